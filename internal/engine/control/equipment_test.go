package control_test

import (
	"context"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/modbus"
)

// equipment is the true state of a hall's units. It fails the test if a write switches off the last one.
type equipment struct {
	t *testing.T

	mu    sync.Mutex
	units []*unit
	cut   bool // no request reaches a unit
}

type unit struct {
	*sim.Device
	behavior
	received  int
	late      []lateWrite // oldest first
	downUntil time.Time
	stoppedAt time.Time // when it was last switched off by something other than a write
}

type behavior struct {
	lag     time.Duration // between acknowledging a write and carrying it out
	forgets bool          // acknowledges a write and never carries it out
	mute    bool          // does not acknowledge a write
	fails   bool          // answers a write with "device failure"
	lies    bool          // gives the wrong power in its next answer
}

type lateWrite struct {
	request       modbus.Request
	received, due time.Time
}

func newEquipment(t *testing.T, devices []*devicedefs.Device) *equipment {
	e := &equipment{t: t}
	for _, device := range devices {
		e.units = append(e.units, &unit{Device: sim.New(device)})
	}
	return e
}

func (e *equipment) Handle(ctx context.Context, request modbus.Request) ([]byte, error) {
	e.mu.Lock()
	defer e.mu.Unlock()

	e.catchUp()
	u := e.units[request.Unit-1]
	switch {
	case e.cut || time.Now().Before(u.downUntil):
		return nil, modbus.ErrNoReply
	case request.Function == modbus.FuncWriteRegister:
		return u.takeWrite(request)
	case u.lies:
		u.lies = false
		u.flip()
		defer u.flip()
	}
	return u.Handle(ctx, request)
}

func (u *unit) takeWrite(request modbus.Request) ([]byte, error) {
	u.received++
	request.Data = slices.Clone(request.Data)
	if !u.forgets {
		u.late = append(u.late, lateWrite{request: request, received: time.Now(), due: time.Now().Add(u.lag)})
	}

	if u.fails {
		return nil, modbus.DeviceFailure
	}
	if u.mute {
		return nil, modbus.ErrNoReply
	}
	return request.Data, nil
}

func (u *unit) on() bool { return u.Get("power").Raw == 1 }

func (u *unit) flip() { u.SetNumber("power", float64(1-u.Get("power").Raw)) }

// catchUp carries out the writes that are due, in the order of their times.
func (e *equipment) catchUp() {
	for {
		var next *unit
		for _, u := range e.units {
			isDue := len(u.late) > 0 && !u.late[0].due.After(time.Now())
			if isDue && (next == nil || u.late[0].due.Before(next.late[0].due)) {
				next = u
			}
		}
		if next == nil {
			return
		}
		e.carryOut(next)
	}
}

func (e *equipment) carryOut(u *unit) {
	write := u.late[0]
	u.late = u.late[1:]

	wasOn := u.on()
	if _, err := u.Handle(context.Background(), write.request); err != nil {
		e.t.Error(err)
	}

	// No server can allow for a unit that stops by itself after the check, which is at most 5 s old.
	excuses := func(other *unit) bool { return other.on() || other.stoppedAt.After(write.received.Add(-5*time.Second)) }
	if wasOn && !u.on() && !slices.ContainsFunc(e.units, excuses) {
		e.t.Errorf("the write that unit %d received at %s switched off the last unit", write.request.Unit, write.received.Format(time.StampMilli))
	}
}

// with gives access to a unit, counted from 1.
func (e *equipment) with(number int, use func(*unit)) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.catchUp()
	use(e.units[number-1])
}

func (e *equipment) behave(b behavior) {
	for i := range e.units {
		e.with(i+1, func(u *unit) { u.behavior = b })
	}
}

func (e *equipment) setCut(cut bool) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.cut = cut
}

// stopAtPanel switches a unit off locally, without the server's knowledge.
func (u *unit) stopAtPanel() {
	u.SetNumber("power", 0)
	u.stoppedAt = time.Now()
}

func (e *equipment) unitsOn() (count int) {
	for i := range e.units {
		e.with(i+1, func(u *unit) {
			if u.on() {
				count++
			}
		})
	}
	return count
}

func (e *equipment) writesReceived() (count int) {
	for i := range e.units {
		e.with(i+1, func(u *unit) { count += u.received })
	}
	return count
}
