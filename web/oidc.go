package web

import (
	"fmt"
	"log/slog"
	"net/http"
	"net/url"
	"time"

	"github.com/coilwatch/coilwatch/internal/audit"
	"github.com/coilwatch/coilwatch/internal/auth"
)

const (
	attemptCookie = "coilwatch_oidc"
	callbackPath  = "/login/oidc/callback"
)

func (s *server) beginProviderLogin(w http.ResponseWriter, r *http.Request) error {
	if s.provider == nil {
		return refusal(http.StatusNotFound, "error.no_route")
	}
	target, attempt, err := s.provider.Begin(r.Context(), s.callbackURL(r))
	if err != nil {
		return s.providerFailed(w, r, err)
	}
	kept := url.Values{"state": {attempt.State}, "nonce": {attempt.Nonce}, "verifier": {attempt.Verifier}, "next": {r.FormValue("next")}}
	s.setCookie(w, r, attemptCookie, kept.Encode(), 10*time.Minute)
	http.Redirect(w, r, target, http.StatusSeeOther) //nolint:gosec // The address is the configured provider's.
	return nil
}

func (s *server) finishProviderLogin(w http.ResponseWriter, r *http.Request) error {
	if s.provider == nil {
		return refusal(http.StatusNotFound, "error.no_route")
	}
	kept, _ := url.ParseQuery(cookieValue(r, attemptCookie)) // a broken cookie has no state, which Finish refuses
	s.setCookie(w, r, attemptCookie, "", -time.Second)
	if answer := r.FormValue("error"); answer != "" {
		return s.providerFailed(w, r, fmt.Errorf("the provider answered %s", audit.Shorten(answer)))
	}
	attempt := auth.Attempt{State: kept.Get("state"), Nonce: kept.Get("nonce"), Verifier: kept.Get("verifier")}
	identity, err := s.provider.Finish(r.Context(), attempt, r.FormValue("state"), r.FormValue("code"), s.callbackURL(r))
	if err != nil {
		return s.providerFailed(w, r, err)
	}
	secret, err := s.Auth.LoginExternal(r.Context(), identity, clientOf(r).address)
	if err != nil {
		return s.renderLogin(w, r, statusError{err, http.StatusForbidden})
	}
	s.welcome(w, r, secret)
	return s.redirect(w, r, kept.Get("next"))
}

func (s *server) providerFailed(w http.ResponseWriter, r *http.Request, err error) error {
	slog.Warn("single sign-on failed", "address", clientOf(r).address, "error", err)
	return s.renderLogin(w, r, refusal(http.StatusBadGateway, "login.provider_failed"))
}

func (s *server) callbackURL(r *http.Request) string {
	callback := url.URL{Scheme: "http", Host: r.Host, Path: s.href(callbackPath)}
	if clientOf(r).https {
		callback.Scheme = "https"
	}
	return callback.String()
}
