package demo

import (
	"math/rand/v2"
	"slices"
	"time"
)

// equipment is something that can have a fault.
type equipment interface {
	id() string
	setFault(fault string, isActive bool)
}

// faults is the set of a device's active faults.
type faults map[string]bool

// The faults that the model can simulate. If a device reports the fault on a point, the value is that point's
// key.
const (
	tripped        = "fan_overload" // stops the unit
	cloggedFilter  = "filter_clogged"
	brokenSensor   = "supply_temp"
	powerCut       = "on_battery"
	doorOpen       = "door_open"
	silent         = "offline"
	lowRefrigerant = "low_refrigerant" // makes the second compressor cycle
	stuckProbe     = "stuck_probe"
)

// episode is one fault in the hall's past. One without an end is still active when the demo starts.
type episode struct {
	unit       equipment
	fault      string
	start, end time.Time
}

// change is a setting that someone changed in the hall's past.
type change struct {
	at     time.Time
	unit   *crac
	key    string
	value  float64
	reason string // "" if it was changed at the unit's panel
}

// note is what the operator wrote for the next shift.
type note struct {
	age  time.Duration // at the demo's start
	text string
}

var notes = []note{
	{5*time.Hour + 45*time.Minute, "CRAC 1 tripped while CRAC 3 was off for its bearing, and rack 4 overheated. Both run again. Keep an eye on CRAC 1's fan."},
	{2 * time.Hour, "New filters for CRAC 2 are on order."},
}

// story is what happened in the hall before the demo started.
type story struct {
	episodes []episode
	changes  []change
}

// newStory plans the faults and changes of settings between the model's present time and the demo's start.
func newStory(m *model) *story {
	const hour, minute, lasting = time.Hour, time.Minute, 0

	s := &story{}
	crac := func(number int) *crac { return m.cracs[number-1] }
	fault := func(age time.Duration, unit equipment, fault string, length time.Duration) {
		e := episode{unit: unit, fault: fault, start: m.started.Add(-age)}
		if length != lasting {
			e.end = e.start.Add(length)
		}
		s.episodes = append(s.episodes, e)
	}
	set := func(age time.Duration, unit int, key string, value float64, reason string) {
		s.changes = append(s.changes, change{m.started.Add(-age), crac(unit), key, value, reason})
	}

	// On two occasions, a dip in the mains trips several units, and the hall overheats.
	fault(41*day+2*hour, crac(2), tripped, 95*minute)
	fault(41*day+2*hour, crac(3), tripped, 70*minute)
	fault(19*day+5*hour, crac(5), tripped, hour)
	fault(19*day+5*hour, crac(4), tripped, 45*minute)
	fault(19*day+5*hour-10*minute, crac(3), tripped, 20*minute)

	fault(11*day+7*hour, crac(6), silent, 95*minute)
	fault(8*day+3*hour, m.inlets, silent, 50*minute)
	fault(5*day+3*hour, m.power, powerCut, 6*minute)
	fault(3*day+2*hour, crac(1), tripped, 25*minute)

	// These faults give the demo its findings and active alarms. The two humidity setpoints are so far apart
	// that one unit humidifies while the other dehumidifies.
	set(2*day+9*hour, 1, "humidity_setpoint", 60, "Static shocks reported in row 1")
	set(2*day+4*hour, 5, "humidity_setpoint", 35, "")
	fault(3*day, m.inlets, stuckProbe, lasting)
	fault(26*hour, crac(2), cloggedFilter, lasting)
	fault(20*hour, crac(4), lowRefrigerant, lasting)
	fault(40*minute, crac(4), brokenSensor, lasting)

	// In the last shift, a unit trips while another is off for repair. That uses up the reserve.
	fault(9*hour+10*minute, m.plant, doorOpen, 4*minute)
	set(9*hour, 3, "power", 0, "Replacing a fan bearing")
	fault(7*hour+20*minute, crac(1), tripped, 38*minute)
	set(6*hour, 3, "power", 1, "Bearing replaced")
	fault(3*hour+30*minute, crac(5), silent, 12*minute)

	random := rand.New(rand.NewPCG(3, 4)) //nolint:gosec // Only a story.
	for age := m.started.Sub(m.now) - hour; age > 2*hour; age -= between(random, 4*hour, 20*hour) {
		// As in a real hall, a few alarms account for most of the alarm events.
		unit := min(random.IntN(len(m.cracs)), random.IntN(len(m.cracs)))
		incident := min(random.IntN(len(incidents)), random.IntN(len(incidents)))
		fault(age, m.cracs[unit], incidents[incident], between(random, 2*minute, 50*minute))
	}
	return s
}

func between(random *rand.Rand, least, most time.Duration) time.Duration {
	return (least + time.Duration(random.Int64N(int64(most-least)))).Truncate(time.Second)
}

// play starts and ends the faults that are due at a time. It returns the changes that are due then, for
// the caller to make.
func (s *story) play(at time.Time) (due []change) {
	for _, e := range s.episodes {
		if at.Equal(e.start) || at.Equal(e.end) {
			e.unit.setFault(e.fault, at.Equal(e.start))
		}
	}

	for _, c := range s.changes {
		if at.Equal(c.at) {
			due = append(due, c)
		}
	}
	return due
}

// skip puts the hall into the state in which the story leaves it.
func (s *story) skip() {
	for _, e := range s.episodes {
		e.unit.setFault(e.fault, e.end.IsZero())
	}
	for _, c := range s.changes {
		c.unit.device.SetNumber(c.key, c.value)
	}
}

// After a unit or the mains stops or starts, the air and the battery change quickly. The generated history
// then has a scan every closeStep, for the duration settling.
const closeStep, settling = 30 * time.Second, 12 * time.Minute

// times returns the times at which extra scans are needed to record the story's faults and changes.
func (s *story) times() []time.Time {
	var times []time.Time
	add := func(at time.Time, followed time.Duration) {
		for after := time.Duration(0); after <= followed && !at.IsZero(); after += closeStep {
			times = append(times, at.Add(after))
		}
	}

	for _, e := range s.episodes {
		if e.fault == tripped || e.fault == powerCut {
			add(e.start, settling)
			add(e.end, settling)
		} else {
			add(e.start, closeStep) // the second scan lets an alarm's on_delay run out
			add(e.end, 0)
		}
	}
	for _, c := range s.changes {
		add(c.at, settling/2)
	}
	return times
}

// isSilent reports whether a device does not answer at a time.
func (s *story) isSilent(device string, at time.Time) bool {
	return slices.ContainsFunc(s.episodes, func(e episode) bool {
		return e.fault == silent && !at.Before(e.start) && at.Before(e.end) && e.unit.id() == device
	})
}

func (c *crac) id() string { return c.device.Definition().ID }

func (c *crac) setFault(fault string, isActive bool) {
	c.faults[fault] = isActive

	if fault != brokenSensor {
		setBit(c.device, fault, isActive) // does nothing for a fault that the unit cannot report
	} else if isActive {
		_ = c.device.Set(brokenSensor, "sensor_fault") // the profile has this sentinel, as a test shows
	}
}

func (p *inlets) id() string { return p.device.Definition().ID }

func (p *inlets) setFault(fault string, isActive bool) { p.faults[fault] = isActive }

func (p *plant) id() string { return p.device.Definition().ID }

func (p *plant) setFault(fault string, isActive bool) { setBit(p.device, fault, isActive) }
