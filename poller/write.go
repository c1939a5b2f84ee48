package poller

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/modbus"
)

// Some devices show a new setting only after a moment, so one that differs is read again.
const (
	readBacks     = 3
	readBackPause = 200 * time.Millisecond
)

// ErrNotWritable says that the device or the point is not marked as writable.
var ErrNotWritable = errors.New("not writable")

// Write is a request to change one point.
type Write struct {
	Device *devicedefs.Device
	Point  int              // an index into Device.Points
	Value  devicedefs.Value // from the point's Parse
	// Expect, if not nil, makes the write conditional: the point is read first, and written only if it
	// matches. An Expect without a value is compared by quality. It is ignored for a secret point.
	Expect *devicedefs.Value
	// ReadBackOnce limits an accepted write to one read-back, which frees the bus sooner. It is for callers
	// that do their own waiting for a slow device.
	ReadBackOnce bool
	// SkipReadBack makes the device's acknowledgement the end of the write, as it is for a command.
	SkipReadBack bool
}

// Outcome is what became of a Write.
type Outcome uint8

// The outcomes. The zero Outcome is none of them.
const (
	Confirmed Outcome = iota + 1 // the new value was read back
	Different                    // the device took the write, but another value was read back
	Refused                      // the device answered with an exception
	NotSent                      // nothing reached the device, and nothing will
	Unknown                      // the device may have carried it out, or may yet
	Changed                      // nothing was sent, because a fresh read differs from Expect
	Accepted                     // the device acknowledged a write that is not read back
)

// String returns "confirmed", "different", "refused", "not_sent", "unknown", "changed" or "accepted".
func (o Outcome) String() string {
	return [...]string{"", "confirmed", "different", "refused", "not_sent", "unknown", "changed", "accepted"}[o]
}

// WriteResult is the result of a Write.
type WriteResult struct {
	Outcome  Outcome
	ReadBack devicedefs.Value // the point as last read; its quality is Pending if it was not
	Time     time.Time        // when the outcome was known
	Err      error            // the cause of Refused, NotSent and Unknown
}

// Write sends a value ahead of the polls, and reads it back before anything else uses the bus.
//
// If ctx is done before the frame leaves, it never does. After that Write goes on until it knows
// the outcome or has run out of tries. A write that may have arrived is never sent again.
func (p *Poller) Write(ctx context.Context, w Write) WriteResult {
	d, err := p.find(w.Device, w.Point)
	if err == nil {
		err = checkWrite(w)
	}
	var result WriteResult
	if err == nil {
		err = d.bus.submit(ctx, d.bus.writes, func() { result = d.writeNow(ctx, w) })
	}
	if err != nil {
		return WriteResult{Outcome: NotSent, Time: time.Now(), Err: err}
	}
	return result
}

func checkWrite(w Write) error {
	point := w.Device.Points[w.Point]
	switch {
	case !w.Device.Writable:
		return fmt.Errorf("device %s is %w: set writable on it in the site file", w.Device.ID, ErrNotWritable)
	case !point.Writable || point.InServerID || !point.WriteAddresses().Table.Writable():
		return fmt.Errorf("point %s is %w", w.Device.PointID(point), ErrNotWritable)
	case w.Value.Quality != devicedefs.Good || w.Value.Encoding != point.Encoding():
		return fmt.Errorf("the value is not one of point %s: make it with the point's Parse", w.Device.PointID(point))
	}

	// Check the point's limits again, whatever the caller has checked.
	visible := w.Value
	visible.Hidden = false
	_, err := point.Parse(visible.String())
	return err
}

// pendingWrite is a write in progress.
type pendingWrite struct {
	device     *device
	point      *devicedefs.Point
	block      *block
	wanted     devicedefs.Value
	once       bool // read an accepted write back only once
	unverified bool // do not read it back at all

	found     devicedefs.Value   // the value at the last read, even that of a secret point
	registers []uint16           // its raw registers at the last read
	exponent  devicedefs.Reading // that of its ScaleFrom at the last read
}

func (d *device) writeNow(ctx context.Context, w Write) WriteResult {
	point := d.Points[w.Point]
	c := &pendingWrite{device: d, point: point, block: blockOf(d.Device, point), wanted: w.Value, once: w.ReadBackOnce}
	c.unverified = point.Command || w.SkipReadBack
	outcome, err := c.carryOut(ctx, w.Expect)
	if outcome != NotSent && outcome != Refused && !w.SkipReadBack {
		for _, r := range d.rounds {
			if point.Command || slices.Contains(r.points, point) {
				r.pollSoon()
			}
		}
	}

	if d.health.status == Offline && c.found.Quality != devicedefs.Pending {
		d.health.probeAt, d.health.throttled = time.Now(), false
	}
	if point.Secret {
		c.found = point.Value(devicedefs.Reading{Quality: c.found.Quality}, "")
	}
	return WriteResult{Outcome: outcome, ReadBack: c.found, Time: time.Now(), Err: err}
}

func (c *pendingWrite) carryOut(ctx context.Context, expect *devicedefs.Value) (Outcome, error) {
	if c.point.Command {
		return c.carryOutCommand(ctx)
	}
	if c.point.Secret {
		expect = nil // or the outcome would tell whether a guess was right
	}

	// Read an offline device before writing to it. If it does not answer, the outcome is then NotSent instead
	// of Unknown.
	if expect != nil || c.device.health.status == Offline {
		if err := c.read(ctx); unanswered(err) || err != nil && expect != nil {
			return NotSent, err
		}
	}

	if expect != nil && !sameValue(c.found, *expect) {
		return Changed, nil
	}
	if c.unverified {
		return c.sendUnverified(ctx)
	}

	outcome, err := c.send(ctx)
	if outcome == NotSent || outcome == Refused {
		return outcome, err
	}
	return c.verify(context.WithoutCancel(ctx), err)
}

func (c *pendingWrite) carryOutCommand(ctx context.Context) (Outcome, error) {
	// If the device does not answer this read, nothing was written, so the outcome is NotSent and not Unknown.
	if c.device.health.status == Offline {
		if err := c.device.ping(ctx); err != nil {
			return NotSent, err
		}
	}
	return c.sendUnverified(ctx)
}

func (c *pendingWrite) sendUnverified(ctx context.Context) (Outcome, error) {
	outcome, err := c.send(ctx)
	switch {
	case outcome == Unknown && err == nil:
		return Accepted, nil
	case exceptionOf(err) == modbus.DeviceFailure && !errors.Is(err, errPartlyWritten):
		return Refused, err
	default:
		return outcome, err
	}
}

// verify reads the point back. sendErr is the error of the write, or nil if the device acknowledged it.
func (c *pendingWrite) verify(ctx context.Context, sendErr error) (Outcome, error) {
	c.found = devicedefs.Value{}
	for try := 1; ; try++ {
		if err := c.read(ctx); err != nil {
			if sendErr != nil {
				return Unknown, sendErr
			}
			return Unknown, fmt.Errorf("%w: %w", i18n.NewCause("cause.device_took_write_but"), err)
		}
		if sameValue(c.found, c.wanted) {
			return Confirmed, nil
		}
		if try == readBacks || c.once && sendErr == nil {
			break
		}
		c.device.bus.pause(ctx, readBackPause)
	}

	switch {
	case sendErr == nil:
		return Different, nil
	case exceptionOf(sendErr) == modbus.DeviceFailure && !errors.Is(sendErr, errPartlyWritten):
		return Refused, sendErr
	default:
		return Unknown, sendErr
	}
}

func (c *pendingWrite) read(ctx context.Context) error {
	d := c.device
	data, err := d.ask(ctx, c.block, d.AddressOffset, d.bus.Retries, busyRetries)
	if err != nil {
		return err
	}

	c.found = c.point.Value(c.point.DecodeFrom(data, c.block.First))
	if c.point.ScaleFrom != nil {
		c.exponent, _ = c.point.ScaleFrom.DecodeFrom(data, c.block.First)
	}
	if c.sharesRegisters() {
		own := data[len(data)/c.block.Count()*(int(c.point.Address)-c.block.First):]
		c.registers = c.registers[:0]
		for i := range c.point.Width() {
			c.registers = append(c.registers, binary.BigEndian.Uint16(own[2*i:]))
		}
	}

	if scan := d.bus.scanning; scan != nil && scan.device == d {
		scan.refresh(c.block, data)
	}
	return nil
}

func sameValue(a, b devicedefs.Value) bool {
	if !a.Quality.HasValue() || !b.Quality.HasValue() {
		return a.Quality == b.Quality
	}
	a.Hidden, b.Hidden = false, false
	return a.String() == b.String()
}
