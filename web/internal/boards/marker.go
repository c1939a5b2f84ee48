package boards

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/devices"
	"github.com/coilwatch/coilwatch/web/internal/equipment"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// marker is an item on a floor plan, with its state at one time.
type marker struct {
	board.Item
	path, name, words   string
	notes               []string // the last good value, a doubt, and the alarm
	brief               string   // the reading on a small plan, if it is shorter there
	doubtful            bool
	worst               *alarm.Alarm
	modes               []equipment.Mode
	hidden              int // how many of its alarms are hidden
	minWidth            int
	menu                string // the id of the point whose menu it opens, if any
	fullSlot, briefSlot slot
}

// subject is the device or point that an item on a plan refers to, with its present readings.
type subject struct {
	live.Snapshot
	shown *live.Point // the point whose reading the marker shows, if any
	probe *live.Point // the inlet probe at the marker's place, if any
}

// subjectOf reports false if an item's device or point is not in the site, or not visible to the caller.
func (s *Server) subjectOf(ctx context.Context, item board.Item) (subject, bool) {
	id, key, _ := strings.Cut(item.Target, ".")
	snapshot, err := s.VisibleDevice(ctx, id)
	if err != nil {
		return subject{}, false
	}

	found := subject{Snapshot: snapshot}
	if item.Kind != board.Device {
		point, exists := snapshot.Key(key)
		found.shown = &point
		if exists && point.Means == meaning.InletTemperature {
			found.probe = &point
		}
		return found, exists
	}

	if point, exists := devices.FirstQuantity(devices.SummaryOf(snapshot)); exists {
		found.shown = &point
	}
	// Use a device's inlet probe only if it has exactly one, since one marker cannot give the positions of
	// several.
	if probes := meaning.Points(snapshot.Device, meaning.InletTemperature); len(probes) == 1 {
		found.probe = new(snapshot.Point(probes[0]))
		found.shown = cmp.Or(found.shown, found.probe)
	}
	return found, true
}

// goneMarker returns the placeholder for an item whose device or point cannot be found.
func goneMarker(ctx context.Context, item board.Item) marker {
	return marker{Item: item, path: "/", name: cmp.Or(item.Title, item.Target), words: i18n.T(ctx, "board.gone"), doubtful: true}
}

// marker returns a marker with the subject's name and readings.
func (sub subject) marker(ctx context.Context, item board.Item) marker {
	m := marker{Item: item, path: "/devices/" + sub.Device.ID, name: cmp.Or(item.Title, sub.name(ctx, item))}
	if sub.shown != nil {
		m.words = ui.ReadingWords(ctx, sub.shown.Point, sub.shown.Value)
		m.doubtful = sub.shown.Value.Quality != devicedefs.Good
	}
	if sub.probe == nil {
		return m
	}

	if sub.probe.Index != sub.shown.Index {
		m.notes = append(m.notes, i18n.T(ctx, "heat.inlet", "value", ui.ReadingWords(ctx, sub.probe.Point, sub.probe.Value)))
	} else if number, hasLegendUnit := strings.CutSuffix(m.words, " "+legendView(ctx).Unit()); hasLegendUnit {
		m.brief = number
	}
	return m
}

// name returns a marker's name. That of an inlet probe is kept short, so that the marker covers little of the
// heat map.
func (sub subject) name(ctx context.Context, item board.Item) string {
	deviceName := ui.Local(ctx, sub.Device.Name)
	switch {
	case item.Kind == board.Device:
		return deviceName
	case sub.probe == nil:
		return deviceName + " · " + ui.Local(ctx, sub.shown.Name)
	case len(meaning.Points(sub.Device, meaning.InletTemperature)) > 1:
		return ui.Local(ctx, sub.probe.Name)
	}
	return deviceName
}

// liveMarkers returns a marker for each item, as it is now.
func (s *Server) liveMarkers(ctx context.Context, items []board.Item) []marker {
	markers := make([]marker, len(items))
	for i, item := range items {
		sub, found := s.subjectOf(ctx, item)
		if !found {
			markers[i] = goneMarker(ctx, item)
			continue
		}

		m := sub.marker(ctx, item)
		if item.Kind != board.Device && ui.ValueMenu(sub.Device, sub.shown.Point) != nil {
			m.menu = item.Target
		}
		if sub.shown != nil {
			if last, known := s.LastGood(sub.Snapshot, *sub.shown); known {
				m.notes = append(m.notes, ui.LastGoodWords(ctx, last))
			}
		}
		if _, misaligned := s.Writer.Misalignment(sub.Snapshot); misaligned {
			m.doubtful = true
			m.notes = append(m.notes, i18n.T(ctx, "alignment.doubt"))
		}
		m.addState(ctx, s.devices.StateOf(sub.Snapshot))
		markers[i] = m
	}
	return stacked(markers)
}

// addState gives a device's marker its whole state, and a point's marker its own alarm and any maintenance.
func (m *marker) addState(ctx context.Context, state equipment.State) {
	m.worst = devices.WorstOn(state.Alarms, m.Target)
	if state.Maintenance != nil {
		m.modes = append(m.modes, equipment.InMaintenance)
	}
	if m.Kind == board.Device {
		m.worst = state.Worst()
		m.hidden = state.Hidden
		if state.Activity != equipment.Online || m.words == "" {
			m.modes = append(m.modes, state.Activity)
		}
	}

	for _, words := range m.stateWords(ctx) {
		m.minWidth = max(m.minWidth, textWidth(words, 6.4)+30)
	}
	if m.worst == nil {
		return
	}

	m.notes = append(m.notes, clipped(m.worst.MessageFor(ctx)))
	if !m.worst.Active {
		m.notes = append(m.notes, i18n.T(ctx, "alarm_state.returned"))
	}
}

// stateWords returns a line for each of a marker's modes, and one for its hidden alarms.
func (m marker) stateWords(ctx context.Context) (lines []string) {
	for _, mode := range m.modes {
		lines = append(lines, mode.Words(ctx))
	}
	if m.hidden > 0 {
		lines = append(lines, i18n.N(ctx, "equipment.hidden", m.hidden))
	}
	return lines
}

// class returns a marker's CSS classes, which are the same as those of its device on other pages.
func (m marker) class() string {
	if len(m.modes) == 0 {
		return "is-online " + equipment.Tone(m.worst)
	}
	return "is-" + string(m.modes[0]) + " " + equipment.Tone(m.worst)
}

// withoutState returns a marker for the editor's handles, which are not live.
func (m marker) withoutState() marker {
	return marker{Item: m.Item, name: m.name, words: "· · ·", notes: make([]string, m.lines()), minWidth: m.width(), fullSlot: m.fullSlot, briefSlot: m.briefSlot}
}

// label is all that a marker says, for a tooltip and for screen readers.
func (m marker) label(ctx context.Context) string {
	parts := append([]string{m.name + ": " + m.words}, slices.Concat(m.stateWords(ctx), m.notes)...)
	if m.worst != nil {
		message := m.worst.MessageFor(ctx)
		parts = slices.DeleteFunc(parts, func(part string) bool { return part == clipped(message) })
		parts = append(parts, i18n.T(ctx, "priority."+m.worst.Priority.String())+": "+message)
	}
	return strings.Join(parts, "\n")
}

// textWidth estimates the width of a text in pixels, since the server cannot measure it.
func textWidth(text string, perLetter float64) int {
	width := 0.0
	for _, character := range text {
		width += perLetter
		if character >= '⺀' {
			width += perLetter // Chinese is twice as wide
		}
	}
	return int(width)
}

func (m marker) width() int {
	width := max(textWidth(m.name, 6.6), textWidth(m.words, 9))
	for _, note := range m.notes {
		width = max(width, textWidth(note, 6))
	}
	return max(width+14, m.minWidth)
}

// lines counts the small lines under a marker's name and reading.
func (m marker) lines() int {
	lines := len(m.notes) + len(m.modes) + min(m.hidden, 1)
	if m.words == "" && len(m.notes) == 0 {
		lines-- // the state takes the reading's place
	}
	return max(lines, 0)
}

func (m marker) height() int { return 2*fullFaceTop + 15*m.lines() }

// briefWidth is the width of a marker on a small plan, where it shows only its reading.
func (m marker) briefWidth() int { return textWidth(m.briefWords(), 6) + 8 + 12*min(len(m.modes), 1) }

func (m marker) briefWords() string {
	if m.doubtful {
		return "?"
	}
	return cmp.Or(m.brief, m.words)
}

// clipped shortens a long message, so that it does not cover other markers.
func clipped(message string) string {
	const limit = 32
	if letters := []rune(message); len(letters) > limit {
		return string(letters[:limit-1]) + "…"
	}
	return message
}
