package writes

import (
	"context"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// writeForm is the first step of a write: asking for the value.
type writeForm struct {
	device      *devicedefs.Device
	point       live.Point
	typed       string
	value       string // what that means, in the unit of the point
	mistake     string
	mayOverride bool
}

// choice is one of the values of a bit or an enumeration.
type choice struct{ value, label string }

func (s *server) readWriteForm(r *http.Request) (writeForm, error) {
	snapshot, point, err := s.VisiblePoint(r.Context(), chi.URLParam(r, "id"), chi.URLParam(r, "key"))
	if err != nil && !core.OnlyReads(r) {
		s.RecordDenial(r.Context(), r.Method+" "+r.URL.Path, err)
	}
	form := writeForm{device: snapshot.Device, point: point, typed: r.PostFormValue("value")}
	if err == nil && point.Type != devicedefs.String {
		form.typed = strings.TrimSpace(form.typed)
	}
	if form.value = form.typed; err == nil {
		// Use the unit that the form showed, even if the user has since chosen another in a second tab.
		form.value = units.Entered(units.WithFahrenheit(r.Context(), r.PostFormValue("unit") == units.Fahrenheit), form.typed, point.Point)
		if r.PostForm.Has("unit") && r.PostFormValue("unit") != units.Of(r.Context(), point.Point).Unit() {
			form.typed = "" // if refused, it would be offered again under the other unit
		}
	}
	return form, err
}

func (f writeForm) target() expression.Point {
	return expression.Point{Device: f.device, Index: f.point.Index}
}

func (s *server) showWriteForm(w http.ResponseWriter, r *http.Request) error {
	form, err := s.readWriteForm(r)
	if err != nil {
		return err
	}
	if why, forbidden := s.Writer.Forbidden(auth.From(r.Context()).Rights, form.target()); forbidden {
		return core.WithStatus(&i18n.Error{Text: why}, http.StatusForbidden)
	}
	if form.point.Command && !form.point.Secret {
		form.typed = usualCommandValue(r.Context(), form.point.Point)
	}
	return s.renderWrite(w, r, http.StatusOK, s.writeFormPage(form))
}

// usualCommandValue returns what the form of a command offers: its default, its only value, or else
// 1. It offers none of several named values, since those are different actions.
func usualCommandValue(ctx context.Context, point *devicedefs.Point) string {
	usual := "1"
	switch {
	case point.Default != nil:
		usual = point.Default.String()
	case len(point.Labels) > 1:
		return ""
	case point.Min != nil && point.Max != nil && *point.Min == *point.Max:
		usual = point.Min.String()
	}

	value, err := point.Parse(usual)
	if err != nil || units.Of(ctx, point).Converts() {
		return ""
	}
	return value.String()
}

func (s *server) proposeWrite(w http.ResponseWriter, r *http.Request) error {
	form, err := s.readWriteForm(r)
	if err != nil {
		return err
	}
	who := auth.From(r.Context())
	preview := s.Writer.Propose(r.Context(), who, control.Request{
		Point: form.target(), Value: form.value, OverrideAlignment: r.PostFormValue("override") != "",
	})
	if preview.Outcome != control.Ready {
		form.mistake = preview.Why.For(r.Context())
		form.mayOverride = preview.Obstacle == control.Misaligned && who.Has(auth.Engineer)
		return s.renderWrite(w, r, writeStatus(preview), s.writeFormPage(form))
	}
	ticket, err := s.offer(r.Context(), []control.Result{preview})
	if err != nil {
		return err
	}
	return s.renderWrite(w, r, http.StatusOK, s.confirmWritePage(preview, ticket))
}

// offer returns the ticket for those of the previewed writes that are ready, or "" if none is. Each
// is tied to the old value that the operator is shown.
func (s *server) offer(ctx context.Context, previews []control.Result) (string, error) {
	var requests []control.Request
	for _, preview := range previews {
		if preview.Outcome != control.Ready {
			continue
		}
		if preview.Old.Known() {
			preview.Expect = new(preview.Old.String())
		}
		requests = append(requests, preview.Request)
	}
	if len(requests) == 0 {
		return "", nil
	}
	return s.tickets.Offer(ctx, requests)
}

func (s *server) confirmWrites(w http.ResponseWriter, r *http.Request) error {
	requests, err := s.tickets.Take(r)
	if err != nil {
		return err
	}
	for i := range requests {
		requests[i].Reason = r.PostFormValue("reason")
	}
	results := s.Writer.WriteMany(r.Context(), auth.From(r.Context()), requests)
	if len(results) > 1 {
		return s.renderWrite(w, r, http.StatusOK, s.manyResultsPage(results))
	}
	return s.renderWrite(w, r, writeStatus(results[0]), s.writeResultPage(results[0]))
}

func (s *server) renderWrite(w http.ResponseWriter, r *http.Request, status int, body templ.Component) error {
	return s.Render(w, r, core.Page{Title: i18n.T(r.Context(), "device.settings"), Section: "/", Status: status, Body: body})
}

// writeStatus returns the HTTP status for the outcome of a write.
func writeStatus(result control.Result) int {
	switch {
	case result.Outcome.Succeeded() || result.Outcome == control.Ready:
		return http.StatusOK
	case result.Outcome == control.Refused:
		return http.StatusBadGateway
	case result.Outcome == control.Unknown || result.Obstacle == control.Unreachable:
		return http.StatusGatewayTimeout
	case result.Obstacle == control.NotAllowed:
		return http.StatusForbidden
	case result.Obstacle == control.BadValue:
		return http.StatusUnprocessableEntity
	case result.Obstacle == control.Unrecorded:
		return http.StatusServiceUnavailable
	default:
		return http.StatusConflict
	}
}

// choicesOf returns the values to pick from, or none for a point whose value is typed.
func choicesOf(ctx context.Context, point *devicedefs.Point) []choice {
	raws := slices.Sorted(maps.Keys(point.Labels))
	if point.Encoding().Kind == devicedefs.KindBool {
		raws = []int64{0, 1}
	} else if len(point.Flags) > 0 || point.Secret {
		return nil
	}
	var choices []choice
	for _, raw := range raws {
		if value, err := point.Parse(strconv.FormatInt(raw, 10)); err == nil {
			label, _ := ui.ValueWords(ctx, point, value)
			choices = append(choices, choice{value.String(), label})
		}
	}
	return choices
}

func rangeWords(ctx context.Context, point *devicedefs.Point) string {
	view := units.Of(ctx, point)
	if point.Min == nil || point.Max == nil {
		return view.Unit()
	}
	least, _ := view.Exact(point.Min.String())
	return i18n.T(ctx, "write.range", "min", least, "max", view.Words(point.Max.String()))
}
