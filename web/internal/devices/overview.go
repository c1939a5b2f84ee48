package devices

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/equipment"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// maxTiles is the most tiles that a person can take in at a glance. A larger site is summarized by location.
const maxTiles = 48

// overview is a site, or a part of it, at a glance.
type overview struct {
	equipment.Tally
	asked     url.Values
	deadLinks []deadLink
	areas     []area    // a card for each location
	sections  []section // the tiles
	page      int       // from 1
	pages     int       // 0 where the tiles are by location
}

type deadLink struct {
	bus     string
	problem i18n.Message
}

type area struct {
	location string
	equipment.Tally
}

type section struct {
	title string
	tiles []Tile
}

func (s *Server) showOverview(w http.ResponseWriter, r *http.Request) error {
	if len(s.Site.Devices) == 0 && auth.From(r.Context()).Configures() {
		return s.Redirect(w, r, "/setup-guide")
	}
	asked := url.Values{"location": {auth.CleanLocation(r.FormValue("location"))}, "q": {strings.TrimSpace(r.FormValue("q"))}, "page": {r.FormValue("page")}}
	return s.Render(w, r, core.Page{Title: i18n.T(r.Context(), "overview.title"), Section: "/", Body: s.OverviewPage(asked)})
}

func (s *Server) overviewFragment(_ context.Context, query string) (core.Fragment, error) {
	asked, _ := url.ParseQuery(query) // what is malformed is left out
	readings := s.Live.Version
	if location := asked.Get("location"); location != "" {
		// The version counts only the devices in view, so that scans of other devices cause no redraw.
		readings = s.Live.VersionOf(func(device *devicedefs.Device) bool { return expression.Within(device.Location, location) })
	}
	return core.Fragment{
		Version: func() uint64 { return readings() + s.AlarmVersion() },
		Pause:   250 * time.Millisecond,
		Content: func(ctx context.Context) (templ.Component, error) { return s.overviewTiles(s.survey(ctx, asked)), nil },
	}, core.CheckSearch(asked)
}

func (s *Server) survey(ctx context.Context, asked url.Values) overview {
	site := overview{asked: asked}
	tiles, rooms := splitRooms(s.FindTiles(ctx, asked.Get("location"), asked.Get("q")))
	for _, room := range rooms {
		site.AddAlarms(room.State)
	}
	for _, t := range tiles {
		site.Add(t.State)
		if t.LinkDown && !slices.ContainsFunc(site.deadLinks, func(link deadLink) bool { return link.bus == t.Device.Bus }) {
			site.deadLinks = append(site.deadLinks, deadLink{t.Device.Bus, t.Why()})
		}
	}
	if len(tiles) <= maxTiles {
		site.sections = byLocation(ctx, tiles)
		if len(site.sections) > 1 && asked.Get("q") == "" {
			site.areas = withRooms(areasBelow(rollUp(tiles, asked.Get("location")), asked.Get("location")), rooms)
		}
		return site
	}
	title := "overview.worst_first"
	if areas := rollUp(tiles, asked.Get("location")); len(areas) > 1 && asked.Get("q") == "" {
		site.areas = withRooms(areasBelow(areas, asked.Get("location")), rooms)
		tiles = slices.DeleteFunc(tiles, func(t Tile) bool { return t.urgency() == 0 && t.Device.Location != asked.Get("location") })
		title = "overview.attention"
	}
	slices.SortStableFunc(tiles, func(a, b Tile) int { return b.urgency() - a.urgency() })
	number, _ := strconv.Atoi(asked.Get("page"))
	site.pages = (len(tiles) + maxTiles - 1) / maxTiles
	site.page = max(1, min(number, site.pages))
	if len(tiles) > 0 {
		site.sections = []section{{i18n.T(ctx, title), core.PageOf(tiles, (site.page-1)*maxTiles, maxTiles)}}
	}
	return site
}

// splitRooms separates the tiles of equipment from those of rooms. A room has a strip in place of a tile, but
// its alarms count.
func splitRooms(tiles []Tile) (devices, rooms []Tile) {
	for _, t := range tiles {
		if t.Device.Kind == meaning.Room {
			rooms = append(rooms, t)
		} else {
			devices = append(devices, t)
		}
	}
	return devices, rooms
}

// withRooms adds the alarms of each room to the area that it is in.
func withRooms(areas []area, rooms []Tile) []area {
	for _, room := range rooms {
		index := slices.IndexFunc(areas, func(a area) bool { return expression.Within(room.Device.Location, a.location) })
		if index >= 0 {
			areas[index].AddAlarms(room.State)
		}
	}
	return areas
}

func byLocation(ctx context.Context, tiles []Tile) []section {
	var sections []section
	for _, t := range tiles {
		title := cmp.Or(ui.LocationWords(t.Device.Location), i18n.T(ctx, "overview.no_location"))
		place := slices.IndexFunc(sections, func(s section) bool { return s.title == title })
		if place < 0 {
			place, sections = len(sections), append(sections, section{title: title})
		}
		sections[place].tiles = append(sections[place].tiles, t)
	}
	if len(sections) == 1 && tiles[0].Device.Location == "" {
		sections[0].title = ""
	}
	return sections
}

// rollUp groups devices by the first level of location, below the given one, at which they differ.
func rollUp(tiles []Tile, location string) []area {
	var areas []area
	places := map[string]int{}
	for _, t := range tiles {
		below, _, _ := strings.Cut(strings.TrimPrefix(strings.TrimPrefix(t.Device.Location, location), "/"), "/")
		name := strings.Trim(location+"/"+below, "/")
		if _, known := places[name]; !known {
			places[name], areas = len(areas), append(areas, area{location: name})
		}
		areas[places[name]].Add(t.State)
	}
	if len(areas) == 1 && areas[0].location != location {
		if deeper := rollUp(tiles, areas[0].location); !slices.ContainsFunc(deeper, func(a area) bool { return a.location == areas[0].location }) {
			return deeper
		}
	}
	return areas
}

// areasBelow returns the locations one level down. Devices at the location itself get tiles instead.
func areasBelow(areas []area, location string) []area {
	return slices.DeleteFunc(areas, func(a area) bool { return a.location == location })
}
