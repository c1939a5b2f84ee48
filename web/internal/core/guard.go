package core

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"net/url"
	"strings"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// guard finds out who is asking, and lets the request through only if its route allows that.
func (s *Server) guard(next http.Handler) http.Handler {
	crossOrigin := http.NewCrossOriginProtection()
	return forgiveAPISlips(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		rule, open := s.ruleFor(r)
		var err error
		if !rule.anonymous {
			var who auth.Principal
			who, err = s.authenticate(r)
			r = r.WithContext(auth.With(r.Context(), who))
		}
		who := auth.From(r.Context())

		limitBody(w, r, rule.maxBody)
		switch {
		case err != nil && (!open || rule.role != Public):
			s.Fail(w, r, uncheckedLogin(err))
		case crossOrigin.Check(r) != nil:
			s.Deny(w, r, Refusal(http.StatusForbidden, "error.cross_site"))
		case open && who.Has(rule.role) && r.ContentLength > rule.maxBody:
			w.Header().Set("Connection", "close")
			s.Fail(w, r, bodyTooLarge(rule.maxBody))
		case open && who.Has(rule.role):
			next.ServeHTTP(w, r)
		case who.Role == auth.Nobody:
			s.askForLogin(w, r)
		case !open:
			s.Deny(w, r, Refusal(http.StatusForbidden, "error.closed"))
		default:
			s.Deny(w, r, Refusal(http.StatusForbidden, "error.role", "role", rule.role.String(), "own", who.Role.String()))
		}
	}))
}

// uncheckedLogin is the answer when the sessions and tokens cannot be read.
func uncheckedLogin(err error) error {
	if errors.Is(err, records.ErrUnavailable) {
		return err
	}

	slog.Error("cannot check a login", "error", err)
	return Refusal(http.StatusServiceUnavailable, "error.no_store")
}

// Deny refuses a request. If a logged-in caller tried to change something, it also writes an audit entry.
func (s *Server) Deny(w http.ResponseWriter, r *http.Request, reason error) {
	if auth.From(r.Context()).Role != auth.Nobody && !OnlyReads(r) {
		s.RecordDenial(r.Context(), r.Method+" "+r.URL.Path, reason)
	}
	s.Fail(w, r, reason)
}

// RecordDenial puts a refused attempt in the audit log.
func (s *Server) RecordDenial(ctx context.Context, attempt string, reason error) {
	entry := auth.From(ctx).Entry(audit.Denied, audit.Shorten(attempt))
	entry.Outcome = "refused"

	detail := i18n.MessageOf(reason)
	if shortened := audit.Shorten(detail.En); shortened != detail.En {
		detail = i18n.Literal(shortened) // its data would hold all that the caller sent
	}
	entry.SetDetail(detail)
	s.deps.Auth.Record(ctx, entry)
}

func (s *Server) askForLogin(w http.ResponseWriter, r *http.Request) {
	if isProgram(r) || !OnlyReads(r) || isDialog(r) || r.Header.Get("Upgrade") != "" || r.Header.Get("Authorization") != "" {
		w.Header().Set("WWW-Authenticate", `Bearer realm="Coilwatch"`)
		s.Fail(w, r, Refusal(http.StatusUnauthorized, "error.login"))
		return
	}
	login := "/login"
	if back := r.URL.RequestURI(); back != "/" {
		login += "?next=" + url.QueryEscape(back)
	}
	http.Redirect(w, r, s.Href(login), http.StatusSeeOther)
}

// OnlyReads reports whether a request's method changes nothing.
func OnlyReads(r *http.Request) bool {
	return r.Method == http.MethodGet || r.Method == http.MethodHead
}

func isAPI(r *http.Request) bool { return strings.HasPrefix(r.URL.Path, "/api/") }

// isProgram reports whether the path is for programs, which should get an error and not a login page.
func isProgram(r *http.Request) bool { return isAPI(r) || r.URL.Path == "/metrics" }

// isDialog reports whether a page's script is asking, to show the answer in a dialog.
func isDialog(r *http.Request) bool { return r.Header.Get("X-Coilwatch-Dialog") != "" }
