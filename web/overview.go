package web

import (
	"context"
	"net/http"
	"slices"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/internal/alarm"
	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/i18n"
	"github.com/coilwatch/coilwatch/internal/live"
)

// summaryLength is how many points stand for a device whose profile names none.
const summaryLength = 4

// overview is the whole site at a glance.
type overview struct {
	devices, offline, alarmed int
	deadLinks                 []deadLink
	locations                 []location
}

type deadLink struct{ bus, problem string }

type location struct {
	name  string
	tiles []tile
}

type tile struct {
	live.Snapshot
	summary    []live.Point
	alarms     []alarm.Alarm // the most urgent first
	misaligned bool
}

func (s *server) addDeviceRoutes() {
	s.get("/", auth.Viewer, s.showOverview)
	s.addFragment("overview", func(context.Context, string) (fragment, error) {
		return fragment{
			version: func() uint64 { return s.Live.Version() + s.AlarmVersion() },
			pause:   250 * time.Millisecond,
			content: func(ctx context.Context) (templ.Component, error) { return s.overviewTiles(s.survey(ctx)), nil },
		}, nil
	})
	s.addDevicePage()
	s.addDeviceOperations()
}

func (s *server) showOverview(w http.ResponseWriter, r *http.Request) error {
	if who := auth.From(r.Context()); len(s.Site.Devices) == 0 && who.Has(auth.Engineer) && who.WholeSite() {
		return s.redirect(w, r, "/setup-guide")
	}
	return s.render(w, r, page{title: i18n.T(r.Context(), "overview.title"), section: "/", body: s.live("overview", "")})
}

func (s *server) survey(ctx context.Context) overview {
	var site overview
	alarms, places := s.alarmsByDevice(), map[string]int{}
	for _, device := range s.visibleDevices(ctx) {
		snapshot, _ := s.Live.Device(device.ID)
		t := tile{Snapshot: snapshot, summary: summaryOf(snapshot), alarms: alarms[device.ID]}
		_, t.misaligned = s.Writer.Misalignment(snapshot)
		site.count(t)
		place, known := places[device.Location]
		if !known {
			place, places[device.Location] = len(site.locations), len(site.locations)
			site.locations = append(site.locations, location{name: device.Location})
		}
		site.locations[place].tiles = append(site.locations[place].tiles, t)
	}
	return site
}

func (o *overview) count(t tile) {
	o.devices++
	if t.Status == live.Offline {
		o.offline++
	}
	if len(t.alarms) > 0 {
		o.alarmed++
	}
	if t.LinkDown && !slices.ContainsFunc(o.deadLinks, func(link deadLink) bool { return link.bus == t.Device.Bus }) {
		o.deadLinks = append(o.deadLinks, deadLink{t.Device.Bus, t.Problem})
	}
}

// alarmsByDevice returns the alarms that call for attention, the most urgent first.
func (s *server) alarmsByDevice() map[string][]alarm.Alarm {
	byDevice := map[string][]alarm.Alarm{}
	for _, a := range s.Alarms.List() {
		byDevice[a.Device] = append(byDevice[a.Device], a)
	}
	for _, alarms := range byDevice {
		slices.SortStableFunc(alarms, func(a, b alarm.Alarm) int { return int(b.Priority) - int(a.Priority) })
	}
	return byDevice
}

func summaryOf(snapshot live.Snapshot) []live.Point {
	points := snapshot.Keys(snapshot.Device.Profile.Summary)
	if len(points) == 0 {
		for index := range min(len(snapshot.Device.Points), summaryLength) {
			points = append(points, snapshot.Point(index))
		}
	}
	return points
}
