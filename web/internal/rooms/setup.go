package rooms

import (
	"context"
	"math"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/web/internal/config"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// maxPowerChoices is the most points that the form lists for one power. A room with more takes patterns, in
// Settings.
const maxPowerChoices = 40

// setupForm is the short form for the room settings that cannot be worked out from its devices.
type setupForm struct {
	room         *rooms.Room
	revision     string // of the site file
	needed       string
	limit, unit  string // as the reader sees them
	it, facility []string
	mistake      string
}

func (s *server) setupOf(ctx context.Context, room *rooms.Room) setupForm {
	view := temperatureView(ctx)
	form := setupForm{room: room, limit: limitText(view, room), unit: view.Unit(), it: room.ITPoints, facility: room.FacilityPoints}
	if room.Need.Units > 0 {
		form.needed = strconv.Itoa(room.Need.Units)
	}
	return form
}

func limitText(view units.View, room *rooms.Room) string {
	return strings.TrimSuffix(fixed(view.Number(room.InletLimit), 1), ".0")
}

// powerChoices returns the points that the form offers for a power: those that are chosen, the room's own, and
// the meters elsewhere. It reports false if even the chosen ones are too many.
func (s *server) powerChoices(room *rooms.Room, chosen []string) ([]expression.Point, bool) {
	var listed, others []expression.Point
	for _, device := range s.Site.Devices {
		isOffered := device.Kind == meaning.Meter || device.Kind != meaning.Room && room.Holds(device)
		for index, point := range device.Points {
			switch {
			case len(chosen) > 0 && slices.Contains(chosen, device.PointID(point)):
				listed = append(listed, expression.Point{Device: device, Index: index})
			case isOffered && (point.Means == meaning.ActivePower || isPlainPower(device, point)):
				others = append(others, expression.Point{Device: device, Index: index})
			}
		}
	}

	// Sort PDUs last, so that they are cut first if the list is too long. They are the most numerous, and are
	// used by default without being chosen.
	isPDU := func(point expression.Point) int { return pick(point.Device.Kind == meaning.PDU, 1, 0) }
	slices.SortStableFunc(others, func(a, b expression.Point) int { return isPDU(a) - isPDU(b) })
	all := slices.Concat(listed, others)
	return all[:min(len(all), maxPowerChoices)], len(listed) <= maxPowerChoices
}

// isPlainPower reports whether a point is in a unit of power, on a device that marks none as its total.
func isPlainPower(device *devicedefs.Device, point *devicedefs.Point) bool {
	_, isPower := meaning.Convert(0, point.Unit, "kW")
	return isPower && point.Means == "" && !point.Secret && !point.Writable && len(meaning.Points(device, meaning.ActivePower)) == 0
}

// configurableRoom returns the room of a request, if the caller may change the site file.
func (s *server) configurableRoom(r *http.Request) (*rooms.Room, error) {
	if err := core.MayConfigure(r.Context()); err != nil {
		return nil, err
	}
	return s.visibleRoom(r.Context(), chi.URLParam(r, "id"))
}

func (s *server) showSetup(w http.ResponseWriter, r *http.Request) error {
	room, err := s.configurableRoom(r)
	if err != nil {
		return err
	}

	// Send the site file's revision with the form, so that a form that was left open cannot undo someone
	// else's later save.
	file, err := s.config.Editor().Read()
	if err != nil {
		return config.ExplainEdit(err)
	}
	form := s.setupOf(r.Context(), room)
	form.revision = file.Revision
	return s.renderSetup(w, r, http.StatusOK, form)
}

func (s *server) renderSetup(w http.ResponseWriter, r *http.Request, status int, form setupForm) error {
	return s.Render(w, r, core.Page{Title: ui.Local(r.Context(), form.room.Name), Section: listPath, Status: status, Body: s.setupCard(form, true)})
}

func (s *server) saveSetup(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	if err := core.MayConfigure(ctx); err != nil {
		s.Deny(w, r, err)
		return nil
	}
	room, err := s.configurableRoom(r)
	if err != nil {
		return err
	}

	form := setupForm{room: room, revision: r.PostFormValue("revision"), unit: r.PostFormValue("unit")}
	form.needed = strings.TrimSpace(r.PostFormValue("needed"))
	form.limit = strings.TrimSpace(r.PostFormValue("inlet_limit"))
	form.it = chosenPower(r, rooms.KeyITPower, room.ITPoints)
	form.facility = chosenPower(r, rooms.KeyFacilityPower, room.FacilityPoints)

	err = s.config.EditSite(ctx, form.revision, form.apply)
	if err == nil {
		return s.Redirect(w, r, pathOf(room))
	}

	status, words := core.Describe(ctx, err)
	form.mistake = words
	return s.renderSetup(w, r, status, form)
}

// chosenPower returns the ticked points, or the present ones if they were too many for the form.
func chosenPower(r *http.Request, name string, present []string) []string {
	if len(present) > maxPowerChoices {
		return present
	}
	return r.PostForm[name]
}

// apply changes only what the form changed, so that patterns and comments in the file stay.
func (f setupForm) apply(draft *siteedit.Draft) error {
	room := f.room
	path := yamledit.Path{"rooms", room.ID}
	item := draft.Site.Get(path)
	if item.Present() && f.revision == "" { // the form was that of a room which was not listed yet
		return siteedit.ErrConflict
	}

	set := func(value yamledit.Value, keys ...string) { item = item.With(keys, value) }
	if !item.Present() {
		set(yamledit.Text(room.ID), "id")
		if room.Location != "" {
			set(yamledit.Text(room.Location), "location")
		}
	}

	switch {
	case room.Need.InKW():
	case f.needed != "":
		set(yamledit.Word(f.needed), "cooling", "needed")
	default:
		set(yamledit.Value{}, "cooling")
	}

	if !sameItems(f.it, room.ITPoints) {
		set(listOrNothing(f.it), rooms.KeyITPower)
	}
	if !sameItems(f.facility, room.FacilityPoints) {
		set(listOrNothing(f.facility), rooms.KeyFacilityPower)
	}

	limit, changed, err := f.newLimit()
	if err != nil {
		return err
	}
	if changed {
		set(limit, "inlet_limit")
	}

	if draft.Site.Get(path).Present() {
		draft.Site.Set(path, item)
	} else {
		draft.Site.Append(path[:1], item)
	}
	return nil
}

// newLimit returns the inlet limit in °C. It reads the text in the unit that the form showed.
func (f setupForm) newLimit() (limit yamledit.Value, changed bool, err error) {
	view := temperatureView(units.WithFahrenheit(context.Background(), f.unit == units.Fahrenheit))
	if f.limit == "" || f.limit == limitText(view, f.room) {
		return limit, f.limit == "", nil
	}

	typed, err := devicedefs.ParseDecimal(f.limit)
	if err != nil {
		return limit, false, i18n.NewError("room.limit_not_number")
	}
	celsius, _ := meaning.Convert(typed.Float(), view.Unit(), "°C")
	return yamledit.Word(strconv.FormatFloat(math.Round(celsius*100)/100, 'f', -1, 64)), true, nil
}

func sameItems(a, b []string) bool {
	return slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
}

func listOrNothing(texts []string) yamledit.Value {
	if len(texts) == 0 {
		return yamledit.Value{}
	}
	return yamledit.Texts(texts...)
}
