package alarm

import (
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const (
	clockAlarm = "clock"
	// clockTolerance is the smallest clock error that counts as a fault. A time service such as NTP makes
	// smaller corrections on a machine whose clock works.
	clockTolerance = time.Minute
)

// clockError is how far the wall clock is from where it was expected to be.
type clockError struct {
	Offset time.Duration `json:"offset"`
	// AtLeast means that the right time is unknown, except that it is at least -Offset later.
	AtLeast bool `json:"at_least,omitempty"`
}

// clockMonitor judges whether the wall clock is plausible.
type clockMonitor struct {
	clockError
	steps    clock.StepDetector
	earliest time.Time // the clock cannot rightly be before this
}

// resume checks the clock against the previous process's last timestamp. If the machine has not rebooted
// since, it also carries over the clock error that the previous process knew of.
func (m *clockMonitor) resume(lastAlive clock.Stamp, known clockError) {
	m.compare(lastAlive)

	// Keep the known error only within one boot, since the clock may have been corrected during a reboot.
	if known.Offset != 0 && clock.Mark().Follows(lastAlive) {
		m.AtLeast = known.AtLeast
		m.Offset += known.Offset
	}
}

// compare checks the clock against a stamp of an earlier process, unless it is already known to be wrong.
func (m *clockMonitor) compare(earlier clock.Stamp) {
	if earlier.Wall.IsZero() || m.Offset.Abs() >= clockTolerance {
		return
	}
	now := clock.Mark()
	m.Offset = now.Wall.Sub(earlier.Wall) - now.Since(earlier)
	m.AtLeast = m.Offset <= -clockTolerance && !now.Follows(earlier)
}

// check records and returns how far the wall clock has jumped since the last call.
func (m *clockMonitor) check() time.Duration {
	step := m.steps.Check()
	m.Offset += step

	// If the clock jumped from a time that was certainly wrong, accept the new time as correct.
	wasUnset := clock.Now().Add(-step).Before(m.earliest)
	if wasUnset || m.AtLeast && m.Offset > -clockTolerance {
		m.accept()
	}
	// Forget an offset within the tolerance, so that small corrections do not add up to a fault.
	if m.Offset.Abs() < clockTolerance {
		m.Offset = 0
	}
	return step
}

// accept takes the present setting of the clock to be right.
func (m *clockMonitor) accept() { m.clockError = clockError{} }

// fault returns what is wrong with the clock, or the zero message.
func (m *clockMonitor) fault() i18n.Message {
	amount := func() devicedefs.Text { return Spell(m.Offset.Abs().Round(time.Minute)) }
	switch {
	case clock.Now().Before(m.earliest):
		return i18n.NewMessage("alarm.says.clock_unset")
	case m.Offset == 0:
		return i18n.Message{}
	case m.AtLeast:
		return i18n.NewMessage("alarm.says.clock_behind", "amount", amount())
	case m.Offset < 0:
		return i18n.NewMessage("alarm.says.clock_set_back", "amount", amount())
	default:
		return i18n.NewMessage("alarm.says.clock_set_forward", "amount", amount())
	}
}

// checkClock raises and clears the alarm about the clock. After the clock jumps, it also corrects the end
// times shown for shelving and maintenance. Acknowledging the alarm accepts the clock as right.
func (e *Engine) checkClock(now time.Time) {
	monitor := &e.journal.clock
	if a := e.entries[SystemID(clockAlarm)]; a != nil && a.State == Acknowledged && a.expires.IsZero() {
		monitor.accept()
	}

	if monitor.check().Abs() >= time.Second {
		for _, a := range e.entries {
			if !a.ShelfEnds.IsZero() {
				a.shelve(a.ShelfEnds, now)
				e.markDirty(a)
			}
		}
		e.applyWindows(now)
	}

	fault := monitor.fault()
	e.setSystem(clockAlarm, fault != i18n.Message{}, devicedefs.High, fault, now)
}
