package maintenance

import (
	"context"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

const (
	usualDuration = 2 * time.Hour
	maxNames      = 8 // of devices, in one line
	maxNotices    = 3 // on the page of a location; the shift page has all
)

var durations = []time.Duration{30 * time.Minute, time.Hour, usualDuration, 4 * time.Hour, 8 * time.Hour, 24 * time.Hour, 3 * 24 * time.Hour, 7 * 24 * time.Hour}

// form is the confirmation of maintenance for a device or a location.
type form struct {
	asked   newMaintenance
	devices []*devicedefs.Device
	title   string
	back    string // the page of the device or the location
	problem string // why the last attempt failed
}

func (s *server) readForm(r *http.Request) (form, error) {
	ctx := r.Context()
	f := form{asked: newMaintenance{
		Devices: r.Form["device"], Location: r.FormValue("location"), Duration: r.FormValue("duration"), Comment: r.FormValue("comment"),
	}}

	var err error
	f.devices, err = s.Alarms.PickDevices(f.asked.request(), auth.From(ctx).Rights)
	if err != nil {
		return f, err
	}

	name := deviceNames(ctx, f.devices)
	f.back = "/devices/" + f.devices[0].ID
	if f.asked.Location != "" {
		name = ui.LocationWords(f.asked.Location)
		f.back = core.WithQuery("/", url.Values{"location": {f.asked.Location}})
	}
	f.title = i18n.T(ctx, "maintenance.title", "name", name)
	return f, nil
}

func (s *server) showForm(w http.ResponseWriter, r *http.Request) error {
	f, err := s.readForm(r)
	if err != nil {
		return err
	}

	f.asked.Duration = usualDuration.String()
	return s.Render(w, r, core.Page{Title: f.title, Section: "/", Body: s.formPage(f)})
}

func (s *server) submitForm(w http.ResponseWriter, r *http.Request) error {
	f, err := s.readForm(r)
	if err != nil {
		return err
	}

	if _, err = s.start(r.Context(), f.asked); err == nil {
		return s.Redirect(w, r, f.back)
	}

	// Show the form again, so that the comment is not lost.
	var status int
	status, f.problem = core.Describe(r.Context(), err)
	return s.Render(w, r, core.Page{Title: f.title, Section: "/", Status: status, Body: s.formPage(f)})
}

func (s *server) endFromPage(w http.ResponseWriter, r *http.Request) error {
	if err := s.Alarms.EndMaintenance(r.Context(), chi.URLParam(r, "id"), auth.From(r.Context())); err != nil {
		return withStatus(err)
	}
	return s.Redirect(w, r, r.FormValue("next"))
}

// reserveWarnings names the rooms that would lose their cooling reserve because of the maintenance. An
// operator who sees only part of a room is warned too, but without the room's name.
func (s *server) reserveWarnings(ctx context.Context, devices []*devicedefs.Device) []string {
	var warnings []string
	for _, loss := range s.Rooms.LossesWithout(devices) {
		name := i18n.T(ctx, "room.loss.the_room")
		if auth.From(ctx).Sees(loss.Room.Location) {
			name = ui.Local(ctx, loss.Room.Name)
		}

		id := "maintenance.reserve_unknown"
		if loss.After.State != "" {
			id = "room.loss." + string(loss.After.State)
		}
		warnings = append(warnings, i18n.T(ctx, id, "room", name))
	}
	return warnings
}

func windowsAt(ctx context.Context, engine *alarm.Engine, location string) []alarm.Maintenance {
	isThere := func(device *devicedefs.Device) bool { return expression.Within(device.Location, location) }
	windows := slices.DeleteFunc(engine.OpenMaintenance(auth.From(ctx).Rights), func(window alarm.Maintenance) bool {
		return !slices.ContainsFunc(window.Devices, isThere)
	})
	return windows[:min(len(windows), maxNotices)]
}

// safetyWords says what maintenance does to leak and smoke alarms, or is "" if the devices have no such points.
func safetyWords(ctx context.Context, devices []*devicedefs.Device, keepsSafety bool) string {
	hasDetector := func(device *devicedefs.Device) bool { return slices.ContainsFunc(device.Points, alarm.IsDetector) }
	switch {
	case !slices.ContainsFunc(devices, hasDetector):
		return ""
	case keepsSafety:
		return i18n.T(ctx, "maintenance.keeps_safety")
	default:
		return i18n.T(ctx, "maintenance.hides_safety")
	}
}

// deviceNames names the first few devices, and counts the rest.
func deviceNames(ctx context.Context, devices []*devicedefs.Device) string {
	var names []string
	for _, device := range devices[:min(len(devices), maxNames)] {
		names = append(names, ui.Local(ctx, device.Name))
	}

	words := strings.Join(names, ", ")
	if len(devices) > maxNames {
		words += " " + i18n.N(ctx, "maintenance.more_devices", len(devices)-maxNames)
	}
	return words
}

// endWords says how long a window lasts.
func endWords(ctx context.Context, s *core.Server, window alarm.Maintenance) string {
	if window.Until.IsZero() {
		return i18n.T(ctx, "maintenance.scheduled", "name", window.ID)
	}

	// The date is left out only if the time alone cannot be misread, also once midnight has passed.
	layout := "2006-01-02 15:04"
	if time.Until(window.Until) < 12*time.Hour {
		layout = "15:04"
	}
	return i18n.T(ctx, "maintenance.until", "time", window.Until.In(s.Site.Zone).Format(layout))
}
