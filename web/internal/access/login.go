package access

import (
	"errors"
	"net/http"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

func (s *server) addLoginRoutes() {
	s.Get("/login", core.Public, s.showLogin)
	s.Post("/login", core.Public, s.login)
	s.Get("/login/oidc", core.Public, s.beginProviderLogin)
	s.Get(callbackPath, core.Public, s.finishProviderLogin)
	s.Post("/logout", core.Public, s.logout)
	s.Get("/setup", core.Public, s.showSetup)
	s.Post("/setup", core.Public, s.finishSetup)
}

type loginForm struct {
	name, next string
	mistake    string
	noAccounts bool
}

func (s *server) showLogin(w http.ResponseWriter, r *http.Request) error {
	return s.renderLogin(w, r, nil)
}

func (s *server) renderLogin(w http.ResponseWriter, r *http.Request, failure error) error {
	noAccounts := s.Auth.AwaitsSetup(r.Context())
	form := loginForm{name: r.PostFormValue("name"), next: core.LocalPath(r.FormValue("next")), noAccounts: noAccounts}
	status := http.StatusOK
	if failure != nil {
		status, form.mistake = core.Describe(r.Context(), failure)
	}
	if throttled, ok := errors.AsType[auth.ThrottledError](failure); ok {
		w.Header().Set("Retry-After", strconv.Itoa(int(throttled.Wait.Seconds())+1))
	}
	return s.Render(w, r, core.Page{Title: i18n.T(r.Context(), "login.title"), Status: status, Body: s.loginPage(form)})
}

func (s *server) login(w http.ResponseWriter, r *http.Request) error {
	// Trim the name, because phone keyboards add a space after a word that they complete.
	name := strings.TrimSpace(r.PostFormValue("name"))
	if err := s.startSession(w, r, name, r.PostFormValue("password")); err != nil {
		return s.renderLogin(w, r, err)
	}
	return s.Redirect(w, r, r.PostFormValue("next"))
}

func (s *server) startSession(w http.ResponseWriter, r *http.Request, name, password string) error {
	secret, err := s.Auth.Login(r.Context(), name, password, core.ClientOf(r).Address)
	if err == nil {
		s.Welcome(w, r, secret)
	}
	return err
}

func (s *server) logout(w http.ResponseWriter, r *http.Request) error {
	s.Logout(w, r)
	return s.Redirect(w, r, "/login")
}

func (s *server) showSetup(w http.ResponseWriter, r *http.Request) error {
	return s.renderSetup(w, r, nil)
}

func (s *server) renderSetup(w http.ResponseWriter, r *http.Request, failure error) error {
	secret := r.FormValue("token")
	if err := s.Auth.CheckSetup(r.Context(), secret); err != nil {
		return err
	}
	status, mistake := http.StatusOK, ""
	if failure != nil {
		status, mistake = core.Describe(r.Context(), failure)
	}
	return s.Render(w, r, core.Page{Title: i18n.T(r.Context(), "setup.title"), Status: status, Body: s.setupPage(secret, r.PostFormValue("name"), mistake)})
}

func (s *server) finishSetup(w http.ResponseWriter, r *http.Request) error {
	name := strings.TrimSpace(r.PostFormValue("name"))
	password, err := repeatedPassword(r)
	if err == nil {
		err = s.Auth.FinishSetup(r.Context(), r.PostFormValue("token"), name, password, core.ClientOf(r).Address)
	}
	if err != nil {
		return s.renderSetup(w, r, err)
	}
	if err := s.startSession(w, r, name, password); err != nil {
		return err
	}
	return s.Redirect(w, r, "/")
}

// repeatedPassword returns the password of a form that asks for it twice.
func repeatedPassword(r *http.Request) (string, error) {
	password := r.PostFormValue("password")
	if password != r.PostFormValue("repeat") {
		return "", i18n.NewError("account.passwords_differ")
	}
	return password, nil
}
