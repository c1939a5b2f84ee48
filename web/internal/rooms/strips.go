package rooms

import (
	"context"
	"net/url"
	"slices"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const (
	stripsOnOverview = 4
	stripsPerPage    = 30
)

// strip is a room in one line.
type strip struct {
	rooms.Status
	reserve readout
	others  []readout
}

// stripsFragment shows a page of the list of rooms if its query has "page", and otherwise the overview's strips
// for the query's "location".
func (s *server) stripsFragment(_ context.Context, query string) (core.Fragment, error) {
	asked, _ := url.ParseQuery(query) // what is malformed is left out
	return core.Fragment{
		Version: core.Every(rooms.Interval),
		Content: func(ctx context.Context) (templ.Component, error) {
			if asked.Has("page") {
				shown, _ := core.Paginate(s.visibleRooms(ctx), asked.Get("page"), stripsPerPage)
				return s.stripList(s.stripsOf(ctx, shown), 0), nil
			}
			return s.overviewStrips(ctx, asked.Get("location")), nil
		},
	}, nil
}

// overviewStrips shows a summary line for each room that is within a location or contains it. If there are too
// many, it shows the worst.
func (s *server) overviewStrips(ctx context.Context, location string) templ.Component {
	isElsewhere := func(room *rooms.Room) bool {
		return !expression.Within(room.Location, location) && !expression.Within(location, room.Location)
	}
	strips := s.stripsOf(ctx, slices.DeleteFunc(s.visibleRooms(ctx), isElsewhere))
	if len(strips) <= stripsOnOverview {
		return s.stripList(strips, 0)
	}

	slices.SortStableFunc(strips, func(a, b strip) int { return int(b.tone() - a.tone()) })
	return s.stripList(strips[:stripsOnOverview], len(strips))
}

func (s *server) stripsOf(ctx context.Context, shown []*rooms.Room) []strip {
	strips := make([]strip, len(shown))
	for i, room := range shown {
		status := s.Rooms.Status(room)
		others := []readout{airReadout(ctx, status), humidityReadout(ctx, status), itReadout(ctx, status), pueReadout(ctx, status), upsReadout(ctx, status), safetyReadout(ctx, status)}
		strips[i] = strip{
			Status:  status,
			reserve: reserveReadout(ctx, status),
			others:  slices.DeleteFunc(others, func(r readout) bool { return !r.exists() }),
		}
	}
	return strips
}

// tone returns the worst tone of the room's figures.
func (s strip) tone() tone {
	worst := s.reserve.tone
	for _, other := range s.others {
		worst = max(worst, other.tone)
	}
	return worst
}
