package alarms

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
	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/trends"
)

const (
	recentAlarmEvents = 15
	maxUnitBands      = 8
	trendBefore       = time.Hour
	trendAfter        = 30 * time.Minute
)

var shelfTimes = []time.Duration{15 * time.Minute, time.Hour, 4 * time.Hour, 8 * time.Hour, 24 * time.Hour, 7 * 24 * time.Hour}

func (s *Server) addAlarmDetail() {
	s.Get("/alarms/{id}/detail", auth.Viewer, s.showAlarm)
	for _, action := range alarmActions {
		s.Post("/alarms/{id}/"+action.name, auth.Operator, func(w http.ResponseWriter, r *http.Request) error {
			id, note := chi.URLParam(r, "id"), alarmNote{Comment: r.PostFormValue("comment"), Duration: r.PostFormValue("duration")}
			if err := action.do(s.Alarms, r.Context(), id, auth.From(r.Context()), note); err != nil {
				return alarmError(err)
			}
			return s.Redirect(w, r, Path(id, "detail"))
		})
	}
	s.addAlarmFragment("alarm", func(_ context.Context, a alarm.Alarm) (templ.Component, error) { return s.alarmCard(a), nil })
	s.addAlarmFragment("alarm-title", func(_ context.Context, a alarm.Alarm) (templ.Component, error) { return alarmTitle(a), nil })
	s.AddFragment("alarm-value", s.valueFragment)
	s.addAlarmFragment("alarm-log", func(ctx context.Context, a alarm.Alarm) (templ.Component, error) {
		filter := records.AlarmEventFilter{Alarm: a.ID, Locations: auth.From(ctx).Locations}
		events, _, err := s.alarmEventPage(ctx, filter, recentAlarmEvents)
		return s.alarmEventTable(events, false), err
	})
}

// addAlarmFragment registers a kind of live page fragment whose argument is an alarm's id.
func (s *Server) addAlarmFragment(kind string, content func(context.Context, alarm.Alarm) (templ.Component, error)) {
	s.AddFragment(kind, func(_ context.Context, id string) (core.Fragment, error) {
		return core.Fragment{Version: s.AlarmVersion, Pause: alarmPause, Stored: kind == "alarm-log", Content: func(ctx context.Context) (templ.Component, error) {
			a, err := s.visibleAlarm(ctx, id)
			if err != nil {
				return nil, err
			}
			return content(ctx, a)
		}}, nil
	})
}

// showAlarm shows one alarm, with what happened around its last raise or around the event at ?at=.
func (s *Server) showAlarm(w http.ResponseWriter, r *http.Request) error {
	id := chi.URLParam(r, "id")
	a, err := s.visibleAlarm(r.Context(), id)
	milliseconds, _ := strconv.ParseInt(r.FormValue("at"), 10, 64)
	if err != nil && milliseconds > 0 {
		// The log can still have events of an alarm whose rule has been removed.
		return s.Redirect(w, r, core.WithQuery("/alarms/history", url.Values{"alarm": {id}}))
	} else if err != nil {
		return err
	}

	at := a.Since
	if milliseconds > 0 && milliseconds <= time.Now().UnixMilli() {
		at = time.UnixMilli(milliseconds)
	}
	return s.Render(w, r, core.Page{Title: a.MessageFor(r.Context()), Section: "/alarms", Body: s.alarmPage(a, at)})
}

// alarmTrend draws what the alarm's rule reads, its device's usual trend, and which of its room's units ran,
// around a time. The zero time is now.
func (s *Server) alarmTrend(ctx context.Context, a alarm.Alarm, at time.Time) templ.Component {
	ids := s.Alarms.Inputs(a.ID)
	if snapshot, found := s.Live.Device(a.Device); found {
		for _, key := range snapshot.Device.Profile.Trend {
			if id := a.Device + "." + key; !slices.Contains(ids, id) {
				ids = append(ids, id)
			}
		}
		ids = append(ids, s.runningPointsNear(snapshot.Device, ids)...)
	}
	ids = slices.DeleteFunc(ids, func(id string) bool {
		device, _, _ := strings.Cut(id, ".")
		_, err := s.VisibleDevice(ctx, device)
		return err != nil
	})
	if len(ids) == 0 {
		return templ.NopComponent
	}

	at = cmp.Or(at, time.Now()).In(s.Site.Zone)
	q := trends.Query{Points: ids[:min(len(ids), trends.MaxPoints)], From: at.Add(-trendBefore).Format(time.RFC3339)}
	if end := at.Add(trendAfter); end.Before(time.Now()) {
		q.To = end.Format(time.RFC3339)
	} else {
		q.Fit = true
	}
	return s.trends.Card(q)
}

// runningPointsNear returns the points that say whether the cooling units in a device's room run, except those
// already drawn. It returns none if they are too many to read in a chart, or cooling cannot be the cause.
func (s *Server) runningPointsNear(device *devicedefs.Device, drawn []string) []string {
	room := rooms.Of(s.Site.Rooms, device)
	affected := []devicedefs.DeviceKind{meaning.CoolingUnit, meaning.Sensor, meaning.Room}
	if room == nil || !slices.Contains(affected, device.Kind) {
		return nil
	}

	var ids []string
	for _, unit := range room.Units {
		for _, index := range meaning.Points(unit, meaning.Running) {
			ids = append(ids, unit.PointID(unit.Points[index]))
		}
	}
	if len(ids) > maxUnitBands {
		return nil
	}
	return slices.DeleteFunc(ids, func(id string) bool { return slices.Contains(drawn, id) })
}

// contextArgument is the argument of the fragment "alarm-context", which the shift package draws.
func contextArgument(id string, at time.Time) string {
	return url.Values{"alarm": {id}, "at": {strconv.FormatInt(at.UnixMilli(), 10)}}.Encode()
}
