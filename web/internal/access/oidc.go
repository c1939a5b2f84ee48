package access

import (
	"fmt"
	"log/slog"
	"net/http"
	"net/url"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const (
	attemptCookie = "coilwatch_oidc"
	callbackPath  = "/login/oidc/callback"
)

func (s *server) beginProviderLogin(w http.ResponseWriter, r *http.Request) error {
	if s.provider == nil {
		return core.Refusal(http.StatusNotFound, "error.no_route")
	}
	target, attempt, err := s.provider.Begin(r.Context(), s.callbackURL(r))
	if err != nil {
		return s.providerFailed(w, r, err)
	}
	kept := url.Values{"state": {attempt.State}, "nonce": {attempt.Nonce}, "verifier": {attempt.Verifier}, "next": {r.FormValue("next")}}
	s.SetCookie(w, r, attemptCookie, kept.Encode(), 10*time.Minute)
	http.Redirect(w, r, target, http.StatusSeeOther) //nolint:gosec // The address is the configured provider's.
	return nil
}

func (s *server) finishProviderLogin(w http.ResponseWriter, r *http.Request) error {
	if s.provider == nil {
		return core.Refusal(http.StatusNotFound, "error.no_route")
	}
	kept, _ := url.ParseQuery(s.CookieValue(r, attemptCookie)) // a broken cookie has no state, which Finish refuses
	s.SetCookie(w, r, attemptCookie, "", -time.Second)
	if answer := r.FormValue("error"); answer != "" {
		return s.providerFailed(w, r, fmt.Errorf("the provider answered %s", audit.Shorten(answer)))
	}
	attempt := auth.Attempt{State: kept.Get("state"), Nonce: kept.Get("nonce"), Verifier: kept.Get("verifier")}
	identity, err := s.provider.Finish(r.Context(), attempt, r.FormValue("state"), r.FormValue("code"), s.callbackURL(r))
	if err != nil {
		return s.providerFailed(w, r, err)
	}
	secret, err := s.Auth.LoginExternal(r.Context(), identity, core.ClientOf(r).Address)
	if err != nil {
		return s.renderLogin(w, r, core.WithStatus(err, http.StatusForbidden))
	}
	s.Welcome(w, r, secret)
	return s.Redirect(w, r, kept.Get("next"))
}

func (s *server) providerFailed(w http.ResponseWriter, r *http.Request, err error) error {
	slog.Warn("single sign-on failed", "address", core.ClientOf(r).Address, "error", err)
	return s.renderLogin(w, r, core.Refusal(http.StatusBadGateway, "login.provider_failed"))
}

func (s *server) callbackURL(r *http.Request) string {
	callback := url.URL{Scheme: "http", Host: r.Host, Path: s.Href(callbackPath)}
	if core.ClientOf(r).HTTPS {
		callback.Scheme = "https"
	}
	return callback.String()
}
