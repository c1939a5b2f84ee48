package alarm

import (
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const (
	clockAlarm = "clock"
	// clockTolerance is more than a time service corrects on a machine whose clock works.
	clockTolerance = time.Minute
)

// clockMonitor judges whether the wall clock can be believed.
type clockMonitor struct {
	steps    clock.StepDetector
	earliest time.Time     // the clock cannot rightly be before this
	offset   time.Duration // how far the clock is from where it was expected to be
	// Only a lower bound of the right time is known, so a step to any later time is a correction.
	behind bool
}

// compare checks the clock against a stamp of an earlier process. The first fault that is found stands.
func (m *clockMonitor) compare(earlier clock.Stamp) {
	if earlier.Wall.IsZero() || m.offset.Abs() >= clockTolerance {
		return
	}
	now := clock.Mark()
	m.offset = now.Wall.Sub(earlier.Wall) - now.Since(earlier)
	m.behind = m.offset <= -clockTolerance && !now.SameBoot(earlier)
}

// check notes any step since the last call, and returns it.
func (m *clockMonitor) check() time.Duration {
	step := m.steps.Check()
	m.offset += step

	wasUnset := clock.Now().Add(-step).Before(m.earliest)
	if wasUnset || m.behind && m.offset > -clockTolerance {
		m.accept()
	}
	// Small corrections do not add up to a fault.
	if m.offset.Abs() < clockTolerance {
		m.offset = 0
	}
	return step
}

// accept takes the present setting of the clock to be right.
func (m *clockMonitor) accept() {
	m.offset = 0
	m.behind = false
}

// fault returns what is wrong with the clock, or the zero text.
func (m *clockMonitor) fault() devicedefs.Text {
	amount := func() devicedefs.Text { return Spell(m.offset.Abs().Round(time.Minute)) }
	switch {
	case clock.Now().Before(m.earliest):
		return i18n.Text("alarm.says.clock_unset")
	case m.offset == 0:
		return devicedefs.Text{}
	case m.behind:
		return i18n.Phrase("alarm.says.clock_behind", "amount", amount())
	case m.offset < 0:
		return i18n.Phrase("alarm.says.clock_set_back", "amount", amount())
	default:
		return i18n.Phrase("alarm.says.clock_set_forward", "amount", amount())
	}
}

// checkClock keeps the alarm about the clock, and the times at which shelves are shown to end, in
// step with the wall clock.
func (e *Engine) checkClock(now time.Time) {
	monitor := &e.journal.clock
	if a := e.entries[SystemID(clockAlarm)]; a != nil && a.State == Acknowledged && a.expires.IsZero() {
		monitor.accept()
	}

	if monitor.check().Abs() >= time.Second {
		for _, a := range e.entries {
			if !a.ShelfEnds.IsZero() {
				a.shelve(a.ShelfEnds, now)
				e.touch(a)
			}
		}
	}

	fault := monitor.fault()
	e.setSystem(clockAlarm, fault != devicedefs.Text{}, devicedefs.High, fault, now)
}
