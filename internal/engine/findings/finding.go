package findings

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

const (
	maxEvidence = 8 // the most points to chart, which is how many colours a chart has
	maxNames    = 3 // the most devices that a finding's message names in one list
)

// Finding is a problem that a rule has found in the history, with advice on what to check.
type Finding struct {
	ID      string // RULE.DEVICE, RULE.DEVICE.KEY or RULE.ROOM
	Rule    string
	Rank    int    // the rule's place in the site's rules; 0 is the most serious
	Room    string // the room's id, if the finding is about a room and not one device
	Devices []*devicedefs.Device

	Since    time.Time
	LastSeen time.Time // the end of the last window in which the rule fired
	Standing bool      // still active at the end of the requested period
	Times    int       // how often it came and went in that period

	Title   i18n.Message // the rule's name
	Subject i18n.Message // the name of the device, the point or the room
	Message i18n.Message // what was seen, as a sentence that names the subject
	Check   i18n.Message // what to do

	Evidence Evidence

	isCurrent bool
}

// Evidence is the data behind a finding: the points and time range to chart, and the measured figure with its
// limit.
type Evidence struct {
	Points   []expression.Point
	From, To time.Time // the time range in which a chart of the points shows the problem

	Figure, Limit i18n.Quantity // in the last window that fired
	Below         bool
	Window        time.Duration
}

// Concerns reports whether the finding is about the device.
func (f Finding) Concerns(device *devicedefs.Device) bool { return slices.Contains(f.Devices, device) }

// IsCurrent reports whether the rule fired in its latest window. A finding stays active for a while after its
// rule stops firing, and is then not current.
func (f Finding) IsCurrent() bool { return f.isCurrent }

func describe(c *check, since time.Time, last episode) Finding {
	rule := c.rule
	f := Finding{
		ID: c.id, Rule: rule.ID, Rank: c.rank, Devices: devicesOf(last.blamed),
		Since: since, LastSeen: last.lastSeen, Standing: last.isOpen,
		Title: rule.Name, Subject: c.subject(), Check: rule.Check, Evidence: evidenceOf(c, last),
	}
	if c.room != nil {
		f.Room = c.room.ID
	}

	ours := slices.DeleteFunc(slices.Clone(last.blamed), func(m member) bool { return m.isAgainst })
	theirs := slices.DeleteFunc(slices.Clone(last.blamed), func(m member) bool { return !m.isAgainst })
	if rule.Measure == Spread {
		ours, theirs = last.blamed[:1], last.blamed[1:]
	}

	side := "finding.above"
	if rule.Below {
		side = "finding.below"
	}

	f.Message = i18n.NewMessage(cmp.Or(rule.Sentence, "finding.measured."+string(rule.Measure)),
		"subject", f.Subject, "figure", f.Evidence.Figure, "window", Length(rule.Window),
		"limit", i18n.NewMessage(side, "limit", f.Evidence.Limit), "by", c.valueQuantity(rule.By, true),
		"one", names(ours), "other", names(theirs))
	return f
}

func (c *check) subject() i18n.Message {
	m := c.members[0]
	switch {
	case c.room != nil:
		return i18n.Local(c.room.Name)
	case m.hasPoint():
		return i18n.Join(" · ", i18n.Local(m.device.Name), i18n.Local(m.point.Definition().Name))
	default:
		return i18n.Local(m.device.Name)
	}
}

// names returns the names of the members' devices, as a list for use in a sentence.
func names(members []member) i18n.Message {
	var list i18n.Message
	for i, device := range devicesOf(members) {
		switch i {
		case 0:
			list = i18n.Local(device.Name)
		case maxNames:
			return i18n.NewMessage("finding.and_others", "list", list)
		default:
			list = i18n.NewMessage("finding.list", "list", list, "next", device.Name)
		}
	}
	return list
}

func evidenceOf(c *check, last episode) Evidence {
	rule := c.rule
	e := Evidence{
		Points: evidencePoints(rule, last.blamed), Below: rule.Below, Window: rule.Window,
		Figure: c.figureQuantity(last.figure), Limit: c.figureQuantity(rule.Limit),
	}

	// Start the chart before the finding began, for contrast. Keep it short for starts and swings, which blur
	// on a long chart.
	length := min(max(last.lastSeen.Sub(last.since)+rule.Window, 2*rule.Window), max(8*rule.Window, 3*timespec.Day))
	switch rule.Measure {
	case Starts, Swings:
		length = min(length, 3*rule.Window)
	case Spread:
		length = rule.Window
	case Drop:
		length = min(last.lastSeen.Sub(last.since)+baseline/3, baseline)
	default:
	}

	e.From, e.To = last.lastSeen.Add(-length), last.lastSeen
	return e
}

// evidencePoints returns the points that were measured, and then those that put them in context.
func evidencePoints(rule *Rule, blamed []member) []expression.Point {
	// An Overlap rule has two groups of devices, such as heating and cooling ones. Each group may use half of
	// the chart's points, however many devices the other has.
	most := maxEvidence
	if rule.Measure == Overlap {
		most /= 2
	}

	var points []expression.Point
	countBySide := map[bool]int{}
	add := func(m member, more []expression.Point) {
		for _, point := range more {
			if countBySide[m.isAgainst] < most && !slices.Contains(points, point) {
				countBySide[m.isAgainst]++
				points = append(points, point)
			}
		}
	}

	for _, m := range blamed {
		add(m, m.evidence())
	}
	for _, m := range blamed {
		add(m, pointsOf(m.device, rule.Chart...))
		if rule.Measure == Range { // a sensor is easiest to judge beside its neighbours
			neighbours := pointsOf(m.device, m.point.Definition().Means)
			add(m, neighbours[:min(len(neighbours), 2)])
		}
	}
	return points
}

// figureQuantity returns a figure of the check's measure with its unit.
func (c *check) figureQuantity(figure float64) i18n.Quantity {
	switch measure := c.rule.Measure; {
	case measure == Starts || measure == Swings:
		return Quantity(figure, "")
	case measure == Drop || measure == Overlap || measure == Spread && c.isOfBits():
		return Quantity(math.Round(figure), "%")
	default:
		return c.valueQuantity(figure, measure == Range || measure == Spread)
	}
}

// valueQuantity returns a number in the unit of what the check measures, or a distance between two such numbers.
func (c *check) valueQuantity(number float64, isDistance bool) i18n.Quantity {
	unit := c.rule.Unit
	if m := c.members[0]; m.hasPoint() {
		unit = meaning.Unit(m.point.Definition().Means)
	}
	if unit == "°C" && isDistance {
		unit = "K"
	}
	return Quantity(number, unit)
}

// Quantity rounds a number for display. For a reader who has chosen °F, a number in °C is converted as a
// temperature, and one in K as a temperature difference.
func Quantity(number float64, unit string) i18n.Quantity {
	scale := 10.0
	if math.Abs(number) < 1 {
		scale = 100
	}

	rounded := math.Round(number*scale)/scale + 0 // adding 0 turns -0 into 0
	degrees := map[string]string{"°C": "temperature", "K": "difference"}[unit]
	return i18n.Quantity{Number: strconv.FormatFloat(rounded, 'f', -1, 64), Unit: unit, Degrees: degrees}
}

// Length formats a duration in days, hours or minutes. It uses the largest unit that gives a whole number of
// at least 2, so one day is "24 hours".
func Length(length time.Duration) i18n.Message {
	switch {
	case length > timespec.Day && length%timespec.Day == 0:
		return i18n.NewMessage("finding.days", "count", int(length/timespec.Day))
	case length > time.Hour && length%time.Hour == 0:
		return i18n.NewMessage("finding.hours", "count", int(length/time.Hour))
	default:
		return i18n.NewMessage("finding.minutes", "count", int(length/time.Minute))
	}
}
