package snmpdriver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

// Some agents show a new setting only after a moment, so one that differs is read again.
const (
	readBacks     = 3
	readBackPause = 200 * time.Millisecond
)

func (d *snmpDriver) Write(ctx context.Context, write driver.Write) driver.WriteResult {
	dev, err := d.find(write.Device, write.Point)
	if err == nil {
		err = checkWrite(write)
	}
	if err == nil {
		err = dev.acquire(ctx)
	}
	if err != nil {
		return driver.WriteResult{Outcome: driver.NotSent, Time: time.Now(), Err: err}
	}
	defer dev.release()

	c := change{device: dev, point: write.Device.Points[write.Point], wanted: write.Value, readBackOnce: write.ReadBackOnce}
	outcome, err := c.carryOut(ctx, write.Expect)
	if outcome != driver.NotSent && outcome != driver.Refused {
		dev.hurry()
	}

	if c.point.Secret {
		c.found = c.point.Value(devicedefs.Reading{Quality: c.found.Quality}, "")
	}
	return driver.WriteResult{Outcome: outcome, ReadBack: c.found, Time: time.Now(), Err: classify(err)}
}

// Holds reads the point of a write, and reports whether it has the written value. It lets a write to a secret
// point be verified later.
func (d *snmpDriver) Holds(ctx context.Context, write driver.Write) (bool, error) {
	dev, err := d.find(write.Device, write.Point)
	if err == nil {
		err = dev.acquire(ctx)
	}
	if err != nil {
		return false, err
	}
	defer dev.release()

	c := change{device: dev, point: write.Device.Points[write.Point]}
	err = c.refresh(ctx)
	return err == nil && sameValue(c.found, write.Value), classify(err)
}

// checkWrite validates a write just before it is sent. It checks the point's limits even if the caller already
// has.
func checkWrite(write driver.Write) error {
	point := write.Device.Points[write.Point]
	id := write.Device.PointID(point)
	if !write.Device.Writable || !point.Writable {
		return fmt.Errorf("point %s is %w", id, driver.ErrNotWritable)
	}
	if write.Value.Quality != devicedefs.Good || write.Value.Encoding != point.Encoding() {
		return fmt.Errorf("the value is not one of point %s: make it with the point's Parse", id)
	}

	_, err := point.Parse(reveal(write.Value))
	return err
}

// change is a write in progress.
type change struct {
	*device
	point        *devicedefs.Point
	wanted       devicedefs.Value
	readBackOnce bool

	current snmp.Value       // the object as last read
	found   devicedefs.Value // the point as last read, a secret's value included
}

// carryOut reads the point and then writes it. The read gives the object's type, and if the agent is dead it
// makes certain that nothing was written.
func (c *change) carryOut(ctx context.Context, expect *devicedefs.Value) (driver.Outcome, error) {
	beforeSending, cancel := c.untilStopped(ctx)
	defer cancel()

	err := c.refresh(beforeSending)
	if err != nil {
		return driver.NotSent, cmp.Or(context.Cause(c.life), err)
	}

	// Ignore the expected value for a secret point, or the outcome would reveal whether a guess was right.
	if expect != nil && !c.point.Secret && !sameValue(c.found, *expect) {
		return driver.Changed, nil
	}

	value, err := snmp.Encode(c.point, c.wanted, c.current)
	if errors.Is(err, snmp.ErrRefused) {
		return driver.Refused, err
	}
	err = cmp.Or(err, ctx.Err(), context.Cause(c.life))
	if err != nil {
		return driver.NotSent, err
	}

	ctx = context.WithoutCancel(ctx)
	err = c.client.Set(ctx, value)
	switch {
	case errors.Is(err, snmp.ErrUnreachable):
		return driver.NotSent, err
	case errors.Is(err, snmp.ErrRefused), errors.Is(err, snmp.ErrDenied):
		return driver.Refused, err
	default:
		return c.verify(ctx, err)
	}
}

// verify reads the point back after a SET that was accepted, or else ended with setErr.
func (c *change) verify(ctx context.Context, setErr error) (driver.Outcome, error) {
	c.found = devicedefs.Value{}
	for try := range readBacks {
		if try > 0 {
			time.Sleep(readBackPause)
		}

		err := c.refresh(ctx)
		if err != nil {
			return driver.Unknown, cmp.Or(setErr, fmt.Errorf("%w: %w", i18n.NewCause("cause.device_took_write_but"), err))
		}
		if sameValue(c.found, c.wanted) {
			return driver.Confirmed, nil
		}
		if c.readBackOnce && setErr == nil {
			break
		}
	}

	if setErr != nil {
		return driver.Unknown, setErr
	}
	return driver.Different, nil
}

func (c *change) refresh(ctx context.Context) error {
	values, err := c.client.Get(ctx, c.point.Source)
	if err != nil {
		return err
	}

	c.current = values[0]
	c.found = c.point.Value(snmp.Decode(c.point, c.current))
	return nil
}

func sameValue(a, b devicedefs.Value) bool {
	if a.Quality.HasValue() && b.Quality.HasValue() {
		return reveal(a) == reveal(b)
	}
	return a.Quality == b.Quality
}

// reveal returns the text of a value, even a secret one.
func reveal(value devicedefs.Value) string {
	value.Hidden = false
	return value.String()
}
