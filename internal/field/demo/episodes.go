package demo

import (
	"math/rand/v2"
	"slices"
	"time"
)

// equipment is something that can have a fault.
type equipment interface {
	id() string
	suffer(fault string, begins bool)
}

// episode is one simulated fault in the hall's generated history.
type episode struct {
	unit       equipment
	fault      string // the key of an alarm bit, or silent or brokenSensor
	start, end time.Time
}

const (
	tripped       = "fan_overload" // stops the unit, so that its air warms up
	silent        = "offline"
	cloggedFilter = "filter_clogged"
	brokenSensor  = "supply_temp"
	powerCut      = "on_battery"

	day = 24 * time.Hour
	// While a unit is tripped or the power is cut, and for the time recovery afterwards, history is generated in steps of
	// closeStep.
	closeStep, recovery = 30 * time.Second, 20 * time.Minute
)

// planEpisodes generates a month of faults. A fault without an end time is still active when the demo starts.
func (m *model) planEpisodes(from, now time.Time) []episode {
	ago := func(unit int, fault string, age, length time.Duration) episode {
		return episode{m.cracs[unit-1], fault, now.Add(-age), now.Add(length - age)}
	}

	episodes := []episode{
		ago(5, tripped, 19*day+5*time.Hour, time.Hour),
		ago(1, tripped, 3*day+2*time.Hour, 25*time.Minute),
		ago(6, silent, 11*day+7*time.Hour, 95*time.Minute),
		ago(3, silent, 9*time.Hour, 12*time.Minute),
		{m.power, powerCut, now.Add(-5*day - 3*time.Hour), now.Add(-5*day - 3*time.Hour + 9*time.Minute)},
		{unit: m.cracs[1], fault: cloggedFilter, start: now.Add(-26 * time.Hour)},
		{unit: m.cracs[3], fault: brokenSensor, start: now.Add(-40 * time.Minute)},
	}

	random := rand.New(rand.NewPCG(3, 4)) //nolint:gosec // Only a story.
	for at := from.Add(time.Hour); at.Before(now.Add(-2 * time.Hour)); at = at.Add(between(random, 2*time.Hour, 14*time.Hour)) {
		// As in a real hall, a few alarms account for most of the alarm events.
		unit, fault := min(random.IntN(len(m.cracs)), random.IntN(len(m.cracs))), min(random.IntN(len(incidents)), random.IntN(len(incidents)))
		episodes = append(episodes, episode{m.cracs[unit], incidents[fault], at, at.Add(between(random, 2*time.Minute, 50*time.Minute))})
	}
	return episodes
}

func between(random *rand.Rand, least, most time.Duration) time.Duration {
	return (least + time.Duration(random.Int64N(int64(most-least)))).Truncate(time.Second)
}

// stage starts and ends the episodes that are due at the given time. It returns the next time at which an
// episode needs a step, or limit if that is earlier.
func stage(episodes []episode, at, limit time.Time) time.Time {
	for _, e := range episodes {
		if at.Equal(e.start) || at.Equal(e.end) {
			e.unit.suffer(e.fault, at.Equal(e.start))
		}
		needed := []time.Time{e.start, e.start.Add(closeStep), e.end} // a step just after the start lets an alarm's on_delay run out
		if (e.fault == tripped || e.fault == powerCut) && !at.Before(e.start) && at.Before(e.end.Add(recovery)) {
			needed = append(needed, at.Add(closeStep))
		}
		if next := slices.DeleteFunc(needed, func(t time.Time) bool { return !t.After(at) || !t.Before(limit) }); len(next) > 0 {
			limit = slices.MinFunc(next, time.Time.Compare)
		}
	}
	return limit
}

func (c *crac) id() string { return c.device.Definition().ID }

func (c *crac) suffer(fault string, begins bool) {
	switch fault {
	case silent:
		c.silent = begins
	case brokenSensor:
		if c.brokenSupply = begins; begins {
			_ = c.device.Set(brokenSensor, "sensor_fault") // the profile has this sentinel, as a test shows
		}
	case tripped:
		c.tripped = begins
		fallthrough
	default:
		setBit(c.device, fault, begins)
	}
}
