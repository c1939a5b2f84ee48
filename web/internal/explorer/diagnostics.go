package explorer

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/modbus/commission"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbustool"
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const maxDiagnosisReason = 500

type diagnosticsView struct {
	commission.Diagnosis
	confirm *devicedefs.Device // the device that a disruptive diagnosis will change, once confirmed
	ticket  string             // the token that confirms it
	done    string             // the disruptive action that has just been carried out
	facts   modbustool.Facts
	mistake string
}

// showDiagnostics runs a harmless Modbus diagnostic at once, and asks for confirmation before a disruptive
// one.
func (s *server) showDiagnostics(w http.ResponseWriter, r *http.Request) error {
	view := diagnosticsView{Diagnosis: commission.Diagnosis{Bus: chi.URLParam(r, "id"), Action: r.FormValue("action")}}
	var err error
	view.Unit, err = s.askedUnit(r, view.Bus)
	switch {
	case err != nil:
	case view.Disruptive():
		proposed := view.Diagnosis
		if proposed.Action == "delimiter" {
			proposed.Argument = "0x0A" // a placeholder; the confirmation form asks for the real one
		}
		if view.confirm, err = s.checkDisruption(proposed); err == nil {
			view.ticket, err = s.tickets.Offer(r.Context(), view.Diagnosis)
		}
	case view.Action != "":
		view.facts, err = s.Commission.Diagnose(r.Context(), view.Diagnosis)
	case slices.Contains(commission.DisruptiveDiagnostics, r.FormValue("done")):
		view.done = r.FormValue("done")
	}
	return s.renderDiagnostics(w, r, view, err)
}

func (s *server) renderDiagnostics(w http.ResponseWriter, r *http.Request, view diagnosticsView, err error) error {
	bus, unknown := s.siteBus(view.Bus)
	if unknown != nil {
		return unknown
	}
	status := http.StatusOK
	if err != nil {
		view.confirm = nil
		status, view.mistake = core.Describe(r.Context(), buses.CommissionError(err))
	}
	return s.buses.RenderBus(w, r, bus.ID, buses.DiagnosticsTab, status, s.diagnosticsPage(view))
}

func (s *server) confirmDiagnostic(w http.ResponseWriter, r *http.Request) error {
	d, err := s.tickets.Take(r)
	if err != nil {
		return err
	}
	d.Argument, d.ClearLog = r.PostFormValue("argument"), r.PostFormValue("clear_log") != ""
	if _, err := s.diagnose(r.Context(), d, true, r.PostFormValue("reason")); err != nil {
		return s.renderDiagnostics(w, r, diagnosticsView{Diagnosis: d}, err)
	}
	return s.Redirect(w, r, core.WithQuery(buses.Path(d.Bus, buses.DiagnosticsTab), nil, "unit", strconv.Itoa(int(d.Unit)), "done", d.Action))
}

func (s *server) checkDisruption(d commission.Diagnosis) (*devicedefs.Device, error) {
	device, err := s.Commission.Check(d)
	if s.ReadOnly {
		return device, core.Refusal(http.StatusForbidden, "write.read_only")
	}
	return device, err
}

// diagnose treats a disruptive diagnosis as a write: it is in the audit log before it is sent.
func (s *server) diagnose(ctx context.Context, d commission.Diagnosis, confirmed bool, reason string) (modbustool.Facts, error) {
	if !d.Disruptive() {
		return s.Commission.Diagnose(ctx, d)
	}
	if utf8.RuneCountInString(reason) > maxDiagnosisReason {
		return nil, i18n.NewError("write.reason_length", "max", strconv.Itoa(maxDiagnosisReason))
	}

	device, err := s.checkDisruption(d)
	if err == nil && !confirmed {
		err = i18n.NewError("diagnostic.unconfirmed")
	}

	entry := auth.From(ctx).Entry(audit.WriteIntent, audit.Shorten(d.Bus)+"/"+strconv.Itoa(int(d.Unit)))
	entry.New, entry.Reason = audit.Shorten(strings.TrimSpace(d.Action+" "+d.Argument)), reason
	if d.ClearLog {
		entry.New += " clear_log"
	}

	if device != nil {
		entry.Device, entry.Target = device.ID, device.ID
	}
	var facts modbustool.Facts
	entry.Outcome = "not_sent"
	if err == nil {
		entry.Outcome = ""
		if entry.Intent, err = s.Store.AppendAudit(ctx, entry); err != nil {
			slog.Error("cannot record a diagnostic", "error", err)
			return nil, core.Refusal(http.StatusInsufficientStorage, "write.unrecorded")
		}
		facts, err = s.Commission.Diagnose(ctx, d)
		entry.Outcome = diagnosisOutcome(err)
	}

	entry.Action = audit.Write
	entry.Time = time.Now()
	if mistake, ok := errors.AsType[*i18n.Error](err); ok {
		entry.SetDetail(mistake.Message())
	}
	if _, err := s.Store.AppendAudit(context.WithoutCancel(ctx), entry); err != nil {
		slog.Error("cannot record the outcome of a diagnostic", "device", entry.Target, "outcome", entry.Outcome, "error", err)
	}
	return facts, err
}

func diagnosisOutcome(err error) string {
	switch {
	case err == nil:
		return "ok"
	case !errors.Is(err, commission.ErrNotSent):
		return "unknown"
	case errors.As(err, new(commission.RefusedError)):
		return "refused"
	default:
		return "not_sent"
	}
}

// diagnosticWords returns one of the messages about an action, such as its "name" or "help".
func diagnosticWords(ctx context.Context, action, kind string) string {
	return i18n.T(ctx, "diagnostic."+strings.ReplaceAll(action, "-", "_")+"_"+kind)
}

func factWords(ctx context.Context, name string) string {
	return i18n.Or(ctx, "diagnostic.fact_"+strings.ReplaceAll(strings.ToLower(name), " ", "_"), i18n.Term(i18n.Language(ctx), name))
}
