// Package findings works out advice from history, such as a unit that does not hold its setpoint, and compares
// units of the same kind.
//
// A rule takes a measure of some readings over a sliding window, and compares it with a limit. Windows lie on a
// fixed grid of time and nothing is stored, so every run, before or after a restart, finds the same.
package findings

import (
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Config is a site's rules, the most serious first.
type Config struct {
	Rules  []*Rule
	Settle time.Duration // how long a unit is left unjudged after a start, maintenance or a change of mode
}

// Measure is how a rule turns a window of readings into one figure.
type Measure string

// The measures of one device.
const (
	Level  Measure = "level"  // the value itself, which must be past the limit for most of the window
	Starts Measure = "starts" // how often a bit turns on, per hour
	Swings Measure = "swings" // up and down again by more than Rule.By, per hour
	Range  Measure = "range"  // the highest reading less the lowest
	Drop   Measure = "drop"   // in percent, from an earlier time at which Rule.Like was about the same
)

// The measures of a room.
const (
	Highest Measure = "highest" // the Level of the highest value in the room
	Spread  Measure = "spread"  // the highest device's mean less the lowest's; for a bit, in percent of the time
	Overlap Measure = "overlap" // the percent of the time in which the value holds on one device, and Rule.Against on another
)

// Measures returns all measures.
func Measures() []Measure {
	return []Measure{Level, Starts, Swings, Range, Drop, Highest, Spread, Overlap}
}

// OfRoom reports whether the measure looks at a room's devices together.
func (m Measure) OfRoom() bool { return m == Highest || m == Spread || m == Overlap }

// NeedsPoints reports whether the measure looks at single readings, and so cannot take a formula.
func (m Measure) NeedsPoints() bool { return m == Starts || m == Swings || m == Range }

// Rule says what to look for. All of its numbers are in the standard units of the meanings.
type Rule struct {
	ID    string
	Name  i18n.Message
	Check i18n.Message // what to do about a finding
	// Sentence is the id of the message that describes a finding, or "" to use the default message for the
	// rule's measure.
	Sentence string
	Chart    []devicedefs.Meaning // more points for the chart of the evidence

	Kind     devicedefs.DeviceKind // "" for any
	Location string
	Devices  []string // ids or globs; all if empty
	Except   []string

	Measure Measure
	// A rule measures either each point that has one of the meanings in Each, or the Value of each device.
	Each    []devicedefs.Meaning
	Value   Alternatives
	Unit    string // of Value
	While   Alternatives
	Against Alternatives // for Overlap
	Like    Alternatives // for Drop
	By      float64      // for Swings

	Limit  float64
	Below  bool // a figure below the limit is a finding, and not one above it
	Window time.Duration

	Alarm devicedefs.Priority // zero for no alarm

	IsListed bool // the site file has an entry for it
}

// Covers reports whether a device is of the rule's kind and within its scope.
func (r *Rule) Covers(device *devicedefs.Device) bool {
	matches := func(glob string) bool { return expression.Glob(glob, device.ID) }

	return (r.Kind == "" || r.Kind == device.Kind) && expression.Within(device.Location, r.Location) &&
		(len(r.Devices) == 0 || slices.ContainsFunc(r.Devices, matches)) && !slices.ContainsFunc(r.Except, matches)
}

func (r *Rule) isPastLimit(figure float64) bool {
	// Allow a small margin, so that rounding error cannot push a figure that equals the limit past it.
	const margin = 10 / precision
	if r.Below {
		return figure < r.Limit-margin
	}
	return figure > r.Limit+margin
}

// baseline is how far back Drop looks for the value to compare with.
const baseline = 90 * timespec.Day

// reach returns how much history the rule needs to evaluate one window.
func (r *Rule) reach() time.Duration {
	if r.Measure == Drop {
		return r.Window + baseline
	}
	return r.Window
}

// step returns the length of the rule's slots. A rule that looks far back uses longer ones, to bound its cost.
func (r *Rule) step() time.Duration {
	switch {
	case r.Measure == Drop:
		return 3 * time.Hour
	case r.Window > 2*timespec.Day:
		return time.Hour
	default:
		return quarter
	}
}
