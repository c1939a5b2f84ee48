// Package rooms serves each room's page, the one-line room summaries on the overview, and the rooms API.
package rooms

import (
	"context"
	"net/http"
	"net/url"
	"slices"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/web/internal/config"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/trends"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

const listPath = "/rooms"

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Rooms    *rooms.Monitor
	Alarms   *alarm.Engine
	Findings func(roomID string) templ.Component
	Plan     func(location string) templ.Component
}

type server struct {
	*core.Server
	Deps
	trends *trends.Server
	config *config.Server
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps, trendPages *trends.Server, configPages *config.Server) {
	s := &server{Server: base, Deps: deps, trends: trendPages, config: configPages}
	s.Get(listPath, auth.Viewer, s.showRooms)
	s.Get(listPath+"/{id}", auth.Viewer, s.showRoom)
	s.Get(listPath+"/{id}/setup", auth.Engineer, s.showSetup)
	s.Post(listPath+"/{id}/setup", auth.Engineer, s.saveSetup)
	s.AddFragment("room", s.roomFragment)
	s.AddFragment("room-strips", s.stripsFragment)
	s.addOperations()
}

func pathOf(room *rooms.Room) string { return listPath + "/" + url.PathEscape(room.ID) }

// visibleRooms returns the rooms that the caller may see entirely. The figures of a partly visible room would
// reveal data about hidden devices.
func (s *server) visibleRooms(ctx context.Context) []*rooms.Room {
	who := auth.From(ctx)
	return slices.DeleteFunc(slices.Clone(s.Site.Rooms), func(room *rooms.Room) bool { return !who.Sees(room.Location) })
}

func (s *server) visibleRoom(ctx context.Context, id string) (*rooms.Room, error) {
	for _, room := range s.visibleRooms(ctx) {
		if room.ID == id {
			return room, nil
		}
	}
	return nil, core.Refusal(http.StatusNotFound, "room.unknown", "id", id)
}

func (s *server) showRooms(w http.ResponseWriter, r *http.Request) error {
	visible := s.visibleRooms(r.Context())
	if len(visible) == 1 {
		return s.Redirect(w, r, pathOf(visible[0]))
	}

	_, paging := core.Paginate(visible, r.FormValue("page"), stripsPerPage)
	body := s.roomsPage(len(visible), paging, r.FormValue("page"))
	return s.Render(w, r, core.Page{Title: i18n.T(r.Context(), "room.title"), Section: listPath, Body: body})
}

func (s *server) showRoom(w http.ResponseWriter, r *http.Request) error {
	room, err := s.visibleRoom(r.Context(), chi.URLParam(r, "id"))
	if err != nil {
		return err
	}
	return s.Render(w, r, core.Page{Title: ui.Local(r.Context(), room.Name), Section: listPath, Body: s.roomPage(room)})
}

// roomFragment is redrawn on a timer, since a reading can go stale without any scan.
func (s *server) roomFragment(ctx context.Context, id string) (core.Fragment, error) {
	room, err := s.visibleRoom(ctx, id)
	return core.Fragment{
		Version: core.Every(rooms.Interval),
		Content: func(context.Context) (templ.Component, error) { return s.roomFigures(s.Rooms.Status(room)), nil },
	}, err
}
