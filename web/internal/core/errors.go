package core

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// statusError adds an HTTP status to a user's error. Without it, such an error is answered with 422.
type statusError struct {
	error
	status int
}

func (e statusError) Unwrap() error { return e.error }

// WithStatus makes a user's error be answered with the given status in place of 422.
func WithStatus(err error, status int) error { return statusError{err, status} }

// WithStatusOf looks an error up in a table of statuses, and adds the status if it is listed.
func WithStatusOf(err error, statuses map[error]int) error {
	for kind, status := range statuses {
		if errors.Is(err, kind) {
			return WithStatus(err, status)
		}
	}
	return err
}

// Refusal returns an error that pages and the API answer with the given status and message.
func Refusal(status int, message string, arguments ...string) error {
	return WithStatus(i18n.NewError(message, arguments...), status)
}

// Describe gives the status and the message for any error. The text of an unexpected error is
// logged and not shown, since it may name paths and queries.
func Describe(ctx context.Context, err error) (status int, words string) {
	words, isUserError := i18n.Explain(ctx, err)
	switch {
	case isUserError:
	case errors.Is(err, records.ErrUnavailable) || errors.Is(err, records.ErrInDoubt):
		return http.StatusServiceUnavailable, storageMessage(ctx, err) // the store has an alarm for the details
	case errors.Is(err, context.DeadlineExceeded):
		return http.StatusServiceUnavailable, i18n.T(ctx, "error.busy")
	default:
		if ctx.Err() == nil {
			slog.Error("a request failed", "error", err)
		}
		return http.StatusInternalServerError, i18n.T(ctx, "error.internal")
	}

	if known, ok := errors.AsType[statusError](err); ok {
		return known.status, words
	}
	if errors.As(err, new(auth.NotFoundError)) {
		return http.StatusNotFound, words
	}
	if errors.As(err, new(auth.ThrottledError)) {
		return http.StatusTooManyRequests, words
	}
	return http.StatusUnprocessableEntity, words
}

// storageMessage names the cause in fixed words, which may also be shown to someone who has not logged in.
func storageMessage(ctx context.Context, err error) string {
	problem := i18n.Or(ctx, "store."+string(sqlitefile.StateOf(err)), i18n.T(ctx, "store.stalled"))
	switch {
	case errors.As(err, new(auth.UnstoredRevocationError)):
		return i18n.T(ctx, "store.revocation_unstored", "problem", problem)
	case errors.Is(err, records.ErrInDoubt):
		return i18n.T(ctx, "store.in_doubt", "problem", problem)
	}
	return problem
}

// Problem returns an error as an RFC 9457 document.
func Problem(ctx context.Context, err error) *huma.ErrorModel {
	status, words := Describe(ctx, err)
	return &huma.ErrorModel{Status: status, Title: http.StatusText(status), Detail: words}
}

// Fail answers with an error: as a problem document to a program, and as a page to a person.
func (s *Server) Fail(w http.ResponseWriter, r *http.Request, err error) {
	answer := Problem(r.Context(), err)
	if isProgram(r) {
		w.Header().Set("Content-Type", "application/problem+json")
		w.WriteHeader(answer.Status)
		_ = json.NewEncoder(w).Encode(answer) // fails only if the client has gone
		return
	}
	title := i18n.T(r.Context(), errorTitle(answer.Status))
	if err := s.Render(w, r, Page{Title: title, Status: answer.Status, Body: s.errorPage(title, answer.Detail, isDialog(r))}); err != nil {
		http.Error(w, answer.Detail, answer.Status)
	}
}

func errorTitle(status int) string {
	switch {
	case status == http.StatusNotFound:
		return "error.title_not_found"
	case status == http.StatusUnauthorized || status == http.StatusForbidden:
		return "error.title_not_allowed"
	case status >= http.StatusInternalServerError:
		return "error.title_failed"
	default:
		return "error.title_refused"
	}
}

// notFound answers 404. If the path is a page's with trailing slashes, it redirects to that page.
func (s *Server) notFound(w http.ResponseWriter, r *http.Request) {
	path := strings.TrimRight(r.URL.EscapedPath(), "/")
	if path != r.URL.EscapedPath() && OnlyReads(r) && s.Router.Match(chi.NewRouteContext(), http.MethodGet, path) {
		if r.URL.RawQuery != "" {
			path += "?" + r.URL.RawQuery
		}
		_ = s.Redirect(w, r, path) // never fails
		return
	}
	s.Fail(w, r, Refusal(http.StatusNotFound, "error.no_route"))
}

func (s *Server) methodNotAllowed(w http.ResponseWriter, r *http.Request) {
	for _, method := range []string{http.MethodGet, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete} {
		if s.Router.Match(chi.NewRouteContext(), method, r.URL.Path) {
			w.Header().Add("Allow", method)
		}
	}
	s.Fail(w, r, Refusal(http.StatusMethodNotAllowed, "error.no_method", "method", r.Method))
}
