package boards

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/alarm"
	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/board"
	"github.com/coilwatch/coilwatch/internal/i18n"
	"github.com/coilwatch/coilwatch/internal/live"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/devices"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// The seconds for which a wall display shows each board.
const (
	defaultWallSeconds = 30
	minWallSeconds     = 3
	maxWallSeconds     = 3600
)

const widgetAlarms = 8

// A fragment's argument says all that it shows, so it needs no board, and only the viewer's rights
// decide what they see of it.
func widgetArgument(item board.Item) string { return string(item.Kind) + " " + item.Target }

func planArgument(items []board.Item) string {
	var lines strings.Builder
	for _, item := range items {
		fmt.Fprintf(&lines, "%g %g %s %s;", item.X, item.Y, item.Kind, item.Target)
	}
	return lines.String()
}

// shownItems leaves out what lies outside the viewer's locations. An item whose device has left
// the site stays, and says so.
func (s *server) shownItems(ctx context.Context, b board.Board) []board.Item {
	return slices.DeleteFunc(slices.Clone(b.Items), func(item board.Item) bool {
		return !auth.From(ctx).WholeSite() && s.checkItem(ctx, item) != nil
	})
}

func (s *server) widgetFragment(_ context.Context, argument string) (core.Fragment, error) {
	kind, target, _ := strings.Cut(argument, " ")
	id, key, _ := strings.Cut(target, ".")
	version := s.AlarmVersion
	if snapshot, isDevice := s.Live.Device(id); isDevice {
		version = func() uint64 { return s.Live.DeviceVersion(snapshot.Device) + s.AlarmVersion() }
	}
	return core.Fragment{Version: version, Content: func(ctx context.Context) (templ.Component, error) {
		switch board.Kind(kind) {
		case board.Alarms:
			return s.alarmsWidget(target, s.alarmsAt(ctx, target)), nil
		case board.Device:
			snapshot, err := s.VisibleDevice(ctx, id)
			return s.devices.DeviceTile(devices.Tile{Snapshot: snapshot, Alarms: s.devices.AlarmsByDevice()[id]}, false), err
		default:
			snapshot, point, err := s.VisiblePoint(ctx, id, key)
			return s.pointWidget(board.Kind(kind), snapshot, point), err
		}
	}}, nil
}

// alarmsAt returns the operator's alarms of a device or a location, or all for "".
func (s *server) alarmsAt(ctx context.Context, target string) []alarm.Alarm {
	_, isDevice := s.Live.Device(target)
	return slices.DeleteFunc(slices.Clone(s.Alarms.List()), func(a alarm.Alarm) bool {
		there := target == "" || a.Device == target || (!isDevice && a.At([]string{target}))
		return !there || !a.At(auth.From(ctx).Locations)
	})
}

// marker is an item of a plan as it is now.
type marker struct {
	board.Item
	path, name, words string
	notes             []string // the last good value, a doubt, and the alarm
	doubtful          bool
	worst             *alarm.Alarm
}

func (s *server) planFragment(_ context.Context, argument string) (core.Fragment, error) {
	var items []board.Item
	for line := range strings.SplitSeq(argument, ";") {
		var item board.Item
		if _, err := fmt.Sscan(line, &item.X, &item.Y, &item.Kind, &item.Target); err == nil {
			items = append(items, item)
		}
	}
	// Tab goes through the markers as one reads.
	slices.SortStableFunc(items, func(a, b board.Item) int { return cmp.Or(cmp.Compare(a.Y, b.Y), cmp.Compare(a.X, b.X)) })
	return core.Fragment{
		Version: func() uint64 { return s.Live.Version() + s.AlarmVersion() },
		Pause:   250 * time.Millisecond,
		Content: func(ctx context.Context) (templ.Component, error) {
			return s.planMarkers(s.markersOf(ctx, items)), nil
		},
	}, nil
}

func (s *server) markersOf(ctx context.Context, items []board.Item) []marker {
	alarms := s.devices.AlarmsByDevice()
	markers := make([]marker, len(items))
	for i, item := range items {
		id, key, _ := strings.Cut(item.Target, ".")
		snapshot, err := s.VisibleDevice(ctx, id)
		markers[i] = marker{Item: item, path: "/", name: item.Target, words: i18n.T(ctx, "board.gone"), doubtful: true}
		if err != nil {
			continue
		}
		m := &markers[i]
		m.path, m.name = "/devices/"+id, ui.Local(ctx, snapshot.Device.Name)
		point, found := snapshot.Key(key)
		if item.Kind == board.Device {
			point, found = devices.FirstQuantity(devices.SummaryOf(snapshot))
			m.words, m.doubtful = i18n.T(ctx, "status."+string(snapshot.Status)), snapshot.Status != live.Online
		} else if found {
			m.name += " · " + ui.Local(ctx, point.Name)
		}
		if found {
			m.words, m.doubtful = ui.ReadingWords(ctx, point.Point, point.Value), point.Value.Quality != devicedefs.Good
			if last, known := s.LastGood(snapshot, point); known {
				m.notes = append(m.notes, ui.LastGoodWords(ctx, last))
			}
		}
		if _, misaligned := s.Writer.Misalignment(snapshot); misaligned {
			m.doubtful, m.notes = true, append(m.notes, i18n.T(ctx, "alignment.doubt"))
		}
		if m.worst = devices.WorstOn(alarms[id], item.Target); item.Kind == board.Device && len(alarms[id]) > 0 {
			m.worst = &alarms[id][0]
		}
		if m.worst != nil {
			m.notes = append(m.notes, clipped(m.worst.MessageFor(ctx)))
			if !m.worst.Active {
				m.notes = append(m.notes, i18n.T(ctx, "alarm_state.returned"))
			}
		}
	}
	return markers
}

// width is a guess in pixels, since the server cannot measure text.
func (m marker) width() int {
	guess := func(text string, each int) (width int) {
		for _, character := range text {
			if width += each; character >= '⺀' {
				width += each // Chinese is twice as wide
			}
		}
		return width
	}
	width := max(guess(m.name, 7), guess(m.words, 10))
	for _, note := range m.notes {
		width = max(width, guess(note, 6))
	}
	return width + 14
}

func (m marker) height() int { return 42 + 15*len(m.notes) }

// inward moves a marker that the edge of the plan would cut off, reckoning with a small plan.
func (m marker) inward() string {
	const planWidth, planHeight, above = 900, 450, 21
	x, y, half := m.X*planWidth/100, m.Y*planHeight/100, float64(m.width())/2
	across := max(half-x, 0) - max(x+half-planWidth, 0)
	down := max(above-y, 0) - max(y+float64(m.height()-above)-planHeight, 0)
	return fmt.Sprintf("translate(%.0f %.0f)", across, down)
}

// clipped keeps a long message from covering a marker's neighbours.
func clipped(message string) string {
	const most = 40
	if letters := []rune(message); len(letters) > most {
		return string(letters[:most-1]) + "…"
	}
	return message
}

func (s *server) clockFragment(context.Context, string) (core.Fragment, error) {
	minute := func() uint64 { return uint64(time.Now().Unix() / 60) } // every has a beat of its own
	return core.Fragment{Version: minute, Content: func(context.Context) (templ.Component, error) {
		return wallClock(time.Now().In(s.Site.Zone)), nil
	}}, nil
}

// showWall shows one of the chosen boards, and has its script go on to the next.
func (s *server) showWall(w http.ResponseWriter, r *http.Request) error {
	boards, err := s.boards().List(r.Context())
	if err != nil {
		return err
	}
	if chosen := r.Form["board"]; len(chosen) > 0 {
		boards = slices.DeleteFunc(boards, func(b board.Board) bool { return !slices.Contains(chosen, strconv.FormatInt(b.ID, 10)) })
	}
	seconds := defaultWallSeconds
	if asked, err := strconv.Atoi(r.FormValue("seconds")); err == nil {
		seconds = min(max(asked, minWallSeconds), maxWallSeconds)
	}
	// With no board left, an unattended screen still shows the site.
	body, at := s.devices.OverviewPage(nil), max(0, wholeNumber(r.FormValue("at")))%int64(max(len(boards), 1))
	if len(boards) > 0 {
		body = s.boardPage(boards[at])
	}
	r.Form.Set("at", strconv.FormatInt(at+1, 10))
	return s.Render(w, r, core.Page{
		Title: i18n.T(r.Context(), "board.wall"), Scripts: []string{"wall.js"}, Body: s.wallPage(body, s.Href("/wall?"+r.Form.Encode()), seconds),
	})
}
