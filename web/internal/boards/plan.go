package boards

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/devices"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

func planArgument(items []board.Item) string {
	var lines strings.Builder
	for _, item := range items {
		fmt.Fprintf(&lines, "%g %g %s %s;", item.X, item.Y, item.Kind, item.Target)
	}
	return lines.String()
}

// marker is an item on a floor plan, with its current state.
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
	// Sort the markers in reading order, which is the order in which the Tab key visits them.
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

// width estimates a marker's width in pixels, since the server cannot measure text.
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

// inward moves a marker away from the plan's edge, so that it is not cut off even on a small screen.
func (m marker) inward() string {
	const planWidth, planHeight, above = 900, 450, 21
	x, y, half := m.X*planWidth/100, m.Y*planHeight/100, float64(m.width())/2
	across := max(half-x, 0) - max(x+half-planWidth, 0)
	down := max(above-y, 0) - max(y+float64(m.height()-above)-planHeight, 0)
	return fmt.Sprintf("translate(%.0f %.0f)", across, down)
}

// clipped shortens a long message, so that it does not cover other markers.
func clipped(message string) string {
	const most = 40
	if letters := []rune(message); len(letters) > most {
		return string(letters[:most-1]) + "…"
	}
	return message
}

func (s *server) uploadPlanImage(w http.ResponseWriter, r *http.Request) error {
	var content []byte
	if r.PostFormValue("remove") == "" {
		file, _, err := r.FormFile("image")
		if err != nil {
			return i18n.NewError("board.bad_image")
		}
		defer file.Close()
		if content, err = io.ReadAll(file); err != nil || len(content) == 0 {
			return i18n.NewError("board.bad_image")
		}
	}
	if err := s.Boards.SetImage(r.Context(), boardID(r), content); err != nil {
		return boardError(err)
	}
	return s.Redirect(w, r, board.Board{ID: boardID(r)}.Path()+"/edit")
}

func (s *server) servePlanImage(w http.ResponseWriter, r *http.Request) error {
	kind, content, err := s.Boards.Image(r.Context(), boardID(r))
	if err != nil {
		return boardError(err)
	}
	// An SVG runs no scripts inside an <img>. This header also blocks them when someone opens the image's own
	// address.
	w.Header().Set("Content-Security-Policy", "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:")
	w.Header().Set("Content-Type", kind)
	_, _ = w.Write(content) //nolint:gosec // Sandboxed above. It fails only if the client has gone.
	return nil
}
