package devices

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/alarm"
	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/expression"
	"github.com/coilwatch/coilwatch/internal/i18n"
	"github.com/coilwatch/coilwatch/internal/live"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

const (
	// summaryLength is how many points stand for a device whose profile names none.
	summaryLength = 4
	// maxTiles is as many as can be taken in. A larger site is rolled up by location.
	maxTiles = 48
)

// overview is a site, or a part of it, at a glance.
type overview struct {
	tally
	asked     url.Values
	deadLinks []deadLink
	areas     []area    // a card for each location
	sections  []section // the tiles
	page      int       // from 1
	pages     int       // 0 where the tiles are by location
}

// tally sums up some devices.
type tally struct {
	devices, online, offline, alarmed int
	worst                             *alarm.Alarm
}

type deadLink struct{ bus, problem string }

type area struct {
	location string
	tally
}

type section struct {
	title string
	tiles []Tile
}

// Tile is a device on the overview.
type Tile struct {
	live.Snapshot
	Alarms []alarm.Alarm // the most urgent first
	found  []int         // the points that a search matched
}

func (s *Server) showOverview(w http.ResponseWriter, r *http.Request) error {
	if len(s.Site.Devices) == 0 && auth.From(r.Context()).Configures() {
		return s.Redirect(w, r, "/setup-guide")
	}
	asked := url.Values{"location": {auth.CleanLocation(r.FormValue("location"))}, "q": {strings.TrimSpace(r.FormValue("q"))}, "page": {r.FormValue("page")}}
	return s.Render(w, r, core.Page{Title: i18n.T(r.Context(), "overview.title"), Section: "/", Body: s.OverviewPage(asked)})
}

func (s *Server) survey(ctx context.Context, asked url.Values) overview {
	site, tiles := overview{asked: asked}, s.FindTiles(ctx, asked.Get("location"), asked.Get("q"))
	for _, t := range tiles {
		site.count(t)
		if t.LinkDown && !slices.ContainsFunc(site.deadLinks, func(link deadLink) bool { return link.bus == t.Device.Bus }) {
			site.deadLinks = append(site.deadLinks, deadLink{t.Device.Bus, t.Problem})
		}
	}
	if len(tiles) <= maxTiles {
		site.sections = byLocation(ctx, tiles)
		if len(site.sections) > 1 && asked.Get("q") == "" {
			site.areas = areasBelow(rollUp(tiles, asked.Get("location")), asked.Get("location"))
		}
		return site
	}
	title := "overview.worst_first"
	if areas := rollUp(tiles, asked.Get("location")); len(areas) > 1 && asked.Get("q") == "" {
		site.areas = areasBelow(areas, asked.Get("location"))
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

// FindTiles returns the devices within a location that a search matches, by their own names or a point's.
func (s *Server) FindTiles(ctx context.Context, location, search string) []Tile {
	alarms, words := s.AlarmsByDevice(), strings.Fields(strings.ToLower(search))
	searched := map[*devicedefs.Point]string{} // devices share their points
	var tiles []Tile
	for _, device := range s.VisibleDevices(ctx) {
		if !expression.Within(device.Location, location) {
			continue
		}
		found, matches := SearchDevice(device, words, summaryLength, searched)
		if matches {
			snapshot, _ := s.Live.Device(device.ID)
			tiles = append(tiles, Tile{Snapshot: snapshot, Alarms: alarms[device.ID], found: found})
		}
	}
	return tiles
}

// SearchDevice looks among the points for those words that the device's own names lack.
func SearchDevice(device *devicedefs.Device, words []string, most int, searched map[*devicedefs.Point]string) (points []int, matches bool) {
	lacking := func(text string, words []string) []string {
		return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return strings.Contains(text, word) })
	}
	if words = lacking(strings.ToLower(strings.Join([]string{device.ID, device.Name.En, device.Name.Zh, device.Location}, "\n")), words); len(words) == 0 {
		return nil, true
	}
	for index, point := range device.Points {
		if searched[point] == "" {
			searched[point] = strings.ToLower(point.Key + "\n" + point.Name.En + "\n" + point.Name.Zh)
		}
		if len(points) < most && strings.Contains(searched[point], words[0]) && len(lacking(searched[point], words)) == 0 {
			points = append(points, index)
		}
	}
	return points, len(points) > 0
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

// rollUp sums devices by the first level below a location at which they differ.
func rollUp(tiles []Tile, location string) []area {
	var areas []area
	places := map[string]int{}
	for _, t := range tiles {
		below, _, _ := strings.Cut(strings.TrimPrefix(strings.TrimPrefix(t.Device.Location, location), "/"), "/")
		name := strings.Trim(location+"/"+below, "/")
		if _, known := places[name]; !known {
			places[name], areas = len(areas), append(areas, area{location: name})
		}
		areas[places[name]].count(t)
	}
	if len(areas) == 1 && areas[0].location != location {
		if deeper := rollUp(tiles, areas[0].location); !slices.ContainsFunc(deeper, func(a area) bool { return a.location == areas[0].location }) {
			return deeper
		}
	}
	return areas
}

// areasBelow leaves out what lies at the location itself, which has tiles and no card.
func areasBelow(areas []area, location string) []area {
	return slices.DeleteFunc(areas, func(a area) bool { return a.location == location })
}

func (t *tally) count(device Tile) {
	t.devices++
	if device.Status == live.Online {
		t.online++
	}
	if device.Status == live.Offline {
		t.offline++
	}
	if len(device.Alarms) > 0 {
		if t.alarmed++; t.worst == nil || device.Alarms[0].Priority > t.worst.Priority {
			t.worst = &device.Alarms[0]
		}
	}
}

// urgency is 0 for a device that needs no attention.
func (t Tile) urgency() int {
	urgency := 0
	if t.Status == live.Offline {
		urgency = int(devicedefs.High)
	}
	if len(t.Alarms) > 0 {
		urgency = max(urgency, int(t.Alarms[0].Priority))
	}
	return urgency
}

// points returns what a tile shows: what a search found, or else the device's summary.
func (t Tile) points() []live.Point {
	if len(t.found) == 0 {
		return SummaryOf(t.Snapshot)
	}
	var points []live.Point
	for _, index := range t.found {
		points = append(points, t.Point(index))
	}
	return points
}

// sparklinePoint picks the point whose course says most about a device, or about what was searched for.
func (t Tile) sparklinePoint() (live.Point, bool) {
	if len(t.found) > 0 {
		return FirstQuantity(t.points())
	}
	return FirstQuantity(append(t.Keys(t.Device.Profile.Trend), t.points()...))
}

// AlarmsByDevice returns the alarms that call for attention, the most urgent first.
func (s *Server) AlarmsByDevice() map[string][]alarm.Alarm {
	byDevice := map[string][]alarm.Alarm{}
	for _, a := range s.Alarms.List() {
		byDevice[a.Device] = append(byDevice[a.Device], a)
	}
	for _, alarms := range byDevice {
		slices.SortStableFunc(alarms, func(a, b alarm.Alarm) int { return int(b.Priority) - int(a.Priority) })
	}
	return byDevice
}

// WorstOn returns the first of a device's alarms that is about a point, or nil.
func WorstOn(alarms []alarm.Alarm, pointID string) *alarm.Alarm {
	if place := slices.IndexFunc(alarms, func(a alarm.Alarm) bool { return a.Point == pointID }); place >= 0 {
		return &alarms[place]
	}
	return nil
}

// SummaryOf returns the points that a device's tile shows.
func SummaryOf(snapshot live.Snapshot) []live.Point {
	points := snapshot.Keys(snapshot.Device.Profile.Summary)
	if len(points) == 0 {
		for index := range min(len(snapshot.Device.Points), summaryLength) {
			points = append(points, snapshot.Point(index))
		}
	}
	return points
}
