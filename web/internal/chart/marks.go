package chart

import (
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Mark is an event.
type Mark struct {
	Time     time.Time
	Kind     MarkKind
	Priority devicedefs.Priority // of an alarm
	Words    string
	Href     string // of the event's page; "" if it has none

	// Count is set if the mark stands for events that were counted but not read one by one. They lie between
	// Time and Until.
	Count int
	Until time.Time
}

// Summary returns the mark's words, with the number of its events if there are several.
func (m Mark) Summary() string {
	if m.Count > 1 {
		return m.Words + " × " + strconv.Itoa(m.Count)
	}
	return m.Words
}

func countEvents(marks []Mark) (count int) {
	for _, mark := range marks {
		count += max(1, mark.Count)
	}
	return count
}

// MarkKind is what happened. It is also the mark's class.
type MarkKind string

// The kinds of mark.
const (
	Alarm MarkKind = "alarm"
	Write MarkKind = "write"
)

func (m Mark) class() string {
	if m.Priority == 0 {
		return "event " + string(m.Kind)
	}
	return "event " + string(m.Kind) + " " + m.Priority.String()
}

// shape gives each priority the shape that it has in the list of alarms, and a write a pencil.
func (m Mark) shape() string {
	switch {
	case m.Kind == Write:
		return "M-6 6l1-4.5 7.5-7.5L6-2.5-1.5 5z"
	case m.Priority == devicedefs.Critical:
		return "M-5.5-5.5h11v11h-11z"
	case m.Priority == devicedefs.Medium:
		return "M0-7 7 0 0 7-7 0z"
	case m.Priority == devicedefs.Low:
		return "M-5.5 0a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0"
	}
	return "M0-6.5 7 5.5H-7z"
}

// markRow is the marks, laid out for plots of at least some width. The server does not know how wide a chart
// will be, so it draws each row and the style sheet shows the one that fits.
type markRow struct {
	class  string
	pixels float64
}

var markRows = [...]markRow{{"narrow-row", 280}, {"medium-row", 640}, {"wide-row", 1150}}

const (
	markPixels      = 44 // for a symbol with a count, and for a finger
	symbolPixels    = 20
	characterPixels = 7
	maxMarkLines    = 8 // more lines across the panels would bury the readings
)

// markGroup is one or more events that are too close to draw apart.
type markGroup struct {
	Mark          // the most urgent
	all   []Mark  // in order of time
	share float64 // where it is drawn, from 0 to 1
	label string

	labelsLeft bool
}

// markGroups merges the marks that would overlap in a row, and labels those that have room. A group is drawn
// at its first event.
func (c Chart) markGroups(row markRow) []markGroup {
	var groups []markGroup
	for rest := c.Marks; len(rest) > 0; {
		share := c.x(rest[0].Time) / width
		pixelsTo := func(m Mark) float64 { return (c.x(m.Time)/width - share) * row.pixels }
		count := slices.IndexFunc(rest, func(m Mark) bool { return pixelsTo(m) >= markPixels })

		// Merge the last group into this one if its count would fit on neither side of it. Otherwise the two
		// counts would read as one number.
		isCramped := count >= 0 && countEvents(rest[count:]) > 1 &&
			pixelsTo(rest[count]) < 2*markPixels && (1-share)*row.pixels-pixelsTo(rest[count]) < markPixels
		if count < 0 || isCramped {
			count = len(rest)
		}

		urgent := slices.MaxFunc(rest[:count], func(a, b Mark) int { return int(a.Priority) - int(b.Priority) })
		groups = append(groups, markGroup{Mark: urgent, all: rest[:count], share: share})
		rest = rest[count:]
	}

	for i, room := range labelRooms(groups, row) {
		c.finishGroup(&groups[i], room)
	}
	return groups
}

// labelRooms returns how many pixels each group's label may take: up to the next group. The last group, which
// is often at the right edge, turns its label to the left if half the gap on that side is wider.
func labelRooms(groups []markGroup, row markRow) []float64 {
	rooms := make([]float64, len(groups))
	for i := range groups {
		group := &groups[i]
		if i+1 < len(groups) {
			rooms[i] = (groups[i+1].share-group.share)*row.pixels - symbolPixels
			continue
		}

		rooms[i] = (1-group.share)*row.pixels - symbolPixels
		left := group.share*row.pixels - symbolPixels
		if i > 0 {
			left = rooms[i-1] / 2
		}

		crowdsNeighbour := left < markPixels-symbolPixels
		group.labelsLeft = left > rooms[i] && rooms[i] < row.pixels/4 && !crowdsNeighbour
		if group.labelsLeft {
			rooms[i] = left
		}
		if group.labelsLeft && i > 0 {
			rooms[i-1] = left - symbolPixels
		}
	}
	return rooms
}

// finishGroup gives a group its link, and as much of a label as fits.
func (c Chart) finishGroup(group *markGroup, room float64) {
	if len(group.all) == 1 && group.Count == 0 {
		group.label = shorten(group.Words, room)
		return
	}

	count := strconv.Itoa(countEvents(group.all))
	group.label = count
	if words := shorten(group.Words, room-float64(len(count)+3)*characterPixels); words != "" {
		group.label += " · " + words
	}
	if c.GroupLink != nil {
		group.Href = c.GroupLink(group.all)
	}
}

// tooltip lists a group's first few events.
func (c Chart) tooltip(group markGroup) string {
	const maxLines = 5

	var lines []string
	for _, mark := range group.all[:min(len(group.all), maxLines)] {
		lines = append(lines, mark.Time.In(c.From.Location()).Format(time.DateTime)+" "+mark.Summary())
	}
	if len(group.all) > maxLines {
		lines = append(lines, "+"+strconv.Itoa(countEvents(group.all[maxLines:])))
	}
	return strings.Join(lines, "\n")
}

func (c Chart) markLines() []Mark {
	if len(c.Marks) > maxMarkLines {
		return nil
	}
	return c.Marks
}

// shorten cuts a text to about a width in pixels. It returns "" if too little would be left to read.
func shorten(text string, pixels float64) string {
	const firstWideRune, leastPixels = 0x2E80, 6 * characterPixels

	used := 0.0
	for i, r := range text {
		used += characterPixels
		if r >= firstWideRune {
			used += characterPixels
		}

		switch {
		case used <= pixels:
		case pixels < leastPixels:
			return ""
		case utf8.RuneCountInString(text[i:]) == 1: // it is no wider than the ellipsis
			return text
		default:
			return strings.TrimSpace(text[:i]) + "…"
		}
	}
	return text
}
