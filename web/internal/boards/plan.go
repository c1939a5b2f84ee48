package boards

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// planArgument describes a plan's items to a fragment, as "X Y KIND TARGET [TITLE];" for each.
func planArgument(items []board.Item) string {
	var lines strings.Builder
	for _, item := range items {
		line := fmt.Sprintf("%g %g %s %s %s", item.X, item.Y, item.Kind, url.QueryEscape(item.Target), url.QueryEscape(item.Title))
		lines.WriteString(strings.TrimSpace(line) + ";")
	}
	return lines.String()
}

// planItems reads a planArgument, and leaves out what is malformed.
func planItems(argument string) []board.Item {
	var items []board.Item
	for line := range strings.SplitSeq(argument, ";") {
		var item board.Item
		count, _ := fmt.Sscan(line, &item.X, &item.Y, &item.Kind, &item.Target, &item.Title) // the title is optional
		item.Target, _ = url.QueryUnescape(item.Target)
		item.Title, _ = url.QueryUnescape(item.Title)
		if count >= 4 && item.IsOnPlan() && len(items) < board.MaxItems {
			items = append(items, item)
		}
	}
	return items
}

// inReadingOrder sorts markers from the top left, which is the order in which the Tab key visits them.
func inReadingOrder(markers []marker) []marker {
	slices.SortStableFunc(markers, func(a, b marker) int { return cmp.Or(cmp.Compare(a.Y, b.Y), cmp.Compare(a.X, b.X)) })
	return markers
}

func (s *Server) planFragment(_ context.Context, argument string) (core.Fragment, error) {
	items := planItems(argument)
	return core.Fragment{
		Version: func() uint64 { return s.Live.Version() + s.AlarmVersion() },
		Pause:   250 * time.Millisecond,
		Content: func(ctx context.Context) (templ.Component, error) {
			return s.planMarkers(inReadingOrder(s.liveMarkers(ctx, items))), nil
		},
	}, nil
}

// RoomPlan is a card with the live plan that has most markers in a location. It shows nothing if the reader
// can see no such plan.
func (s *Server) RoomPlan(location string) templ.Component {
	return templ.ComponentFunc(func(ctx context.Context, w io.Writer) error {
		plan, found := s.planOf(ctx, location)
		if !found {
			return nil
		}
		return s.roomPlan(s.viewOf(ctx, plan)).Render(ctx, w)
	})
}

func (s *Server) planOf(ctx context.Context, location string) (best board.Board, found bool) {
	boards, _ := s.Boards.List(ctx) // the room's page works without a plan
	who := auth.From(ctx)
	most := 0
	for _, b := range boards {
		if b.Layout != board.Plan || !b.Shared && b.Owner != who.Name {
			continue
		}

		count := 0
		for _, item := range b.Items {
			id, _, _ := strings.Cut(item.Target, ".")
			if snapshot, err := s.VisibleDevice(ctx, id); err == nil && expression.Within(snapshot.Device.Location, location) {
				count++
			}
		}
		if count > most {
			best, most = b, count
		}
	}
	return best, most > 0
}
