// Package search finds devices, points, alarms and pages, for the search that every page has.
package search

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/alarms"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// How many results of each kind are listed, and how many when only one kind is asked for.
const (
	groupSize    = 6
	oneGroupSize = 100
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Boards *board.Shelf
}

type server struct {
	*core.Server
	Deps
	alarms *alarms.Server
	index  func() *index // built by the first search
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps, alarmPages *alarms.Server) {
	s := &server{Server: base, Deps: deps, alarms: alarmPages}
	s.index = sync.OnceValue(func() *index { return newIndex(s.Site.Devices) })
	s.Get("/search", auth.Viewer, s.showSearch)
}

// group is the results of one kind.
type group struct {
	kind    string
	icon    ui.Icon
	results []result
	count   int // of all that match
	best    int
}

type result struct {
	path, title, detail string
	alarm               *alarm.Alarm // or nil
}

func groupOf[T any](kind string, icon ui.Icon, found ranking[T], describe func(T) result) group {
	g := group{kind: kind, icon: icon, count: found.count, best: found.best()}
	for _, item := range found.items {
		g.results = append(g.results, describe(item))
	}
	return g
}

func (s *server) showSearch(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	typed := strings.TrimSpace(r.Form.Get("q"))
	kind := r.Form.Get("kind")

	most := groupSize
	if kind != "" {
		most = oneGroupSize
	}
	groups := slices.DeleteFunc(s.find(ctx, typed, most), func(g group) bool { return g.count == 0 || kind != "" && g.kind != kind })
	return s.Render(w, r, core.Page{Title: i18n.T(ctx, "common.search"), Body: s.searchPage(typed, groups)})
}

// find puts the kind with the best match first, so that Enter opens what was most likely meant. An empty
// search offers the most pressing alarms and the main pages.
func (s *server) find(ctx context.Context, typed string, most int) []group {
	if typed == "" {
		anything := func(text) int { return 1 }
		return []group{s.findAlarms(ctx, anything, most), s.findPages(ctx, anything, most)}
	}

	q := parseQuery(typed)
	score := func(t text) int { return q.total(q.match(t)) }

	var devices ranking[*devicedefs.Device]
	var points ranking[expression.Point]
	if strings.Contains(typed, "*") {
		devices, points = s.index().findPattern(typed, auth.From(ctx).Rights, most)
	}
	if devices.count+points.count == 0 {
		devices, points = s.index().find(q, auth.From(ctx).Rights, most)
	}

	groups := []group{
		s.findPages(ctx, score, most),
		groupOf("devices", ui.DeviceIcon, devices, func(device *devicedefs.Device) result {
			return result{path: "/devices/" + device.ID, title: ui.Local(ctx, device.Name), detail: ui.LocationWords(device.Location)}
		}),
		s.findAlarms(ctx, score, most),
		groupOf("points", ui.TrendIcon, points, func(point expression.Point) result {
			return result{
				path:  "/trends?point=" + url.QueryEscape(point.ID()),
				title: ui.Local(ctx, point.Definition().Name), detail: ui.Local(ctx, point.Device.Name),
			}
		}),
	}

	slices.SortStableFunc(groups, func(a, b group) int { return cmp.Compare(b.best, a.best) })
	return groups
}

func (s *server) findAlarms(ctx context.Context, score func(text) int, most int) group {
	found := ranking[*alarm.Alarm]{most: most}
	for _, a := range s.alarms.Filtered(ctx, alarms.Filter{}) {
		names := fold(a.ID, a.DeviceName.En, a.DeviceName.Zh, a.Message.En, a.Message.Zh, a.MessageFor(ctx))
		found.add(a, score(text{names: names, detail: fold(a.Location)}))
	}

	return groupOf("alarms", ui.BellIcon, found, func(a *alarm.Alarm) result {
		detail := i18n.T(ctx, "alarm_state."+string(a.State))
		if a.Device != "" {
			detail = ui.Local(ctx, a.DeviceName) + " · " + detail
		}
		return result{path: alarms.Path(a.ID, "detail"), title: a.MessageFor(ctx), detail: detail, alarm: a}
	})
}

func (s *server) findPages(ctx context.Context, score func(text) int, most int) group {
	found := ranking[core.Destination]{most: most}
	for _, page := range slices.Concat(s.Destinations(ctx), s.roomPages(ctx), s.boardPages(ctx)) {
		found.add(page, score(text{names: fold(page.Title.En, page.Title.Zh), detail: fold(page.Within.En, page.Within.Zh, page.Path)}))
	}

	return groupOf("pages", ui.PageIcon, found, func(page core.Destination) result {
		return result{path: page.Path, title: ui.Local(ctx, page.Title), detail: ui.Local(ctx, page.Within)}
	})
}

func (s *server) roomPages(ctx context.Context) []core.Destination {
	who, within := auth.From(ctx), i18n.Text("room.title")

	var pages []core.Destination
	for _, room := range s.Site.Rooms {
		if who.Sees(room.Location) {
			pages = append(pages, core.Destination{Path: "/rooms/" + url.PathEscape(room.ID), Title: room.Name, Within: within})
		}
	}
	return pages
}

func (s *server) boardPages(ctx context.Context) []core.Destination {
	boards, _ := s.Boards.List(ctx) // the rest of the search must work without the store

	var pages []core.Destination
	for _, b := range boards {
		pages = append(pages, core.Destination{
			Path: "/boards/" + strconv.FormatInt(b.ID, 10), Title: devicedefs.Text{En: b.Name}, Within: i18n.Text("board.title"),
		})
	}
	return pages
}
