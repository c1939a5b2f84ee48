package web

import (
	"errors"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/i18n"
)

func (s *server) addLoginRoutes() {
	s.get("/login", public, s.showLogin)
	s.post("/login", public, s.login)
	s.get("/login/oidc", public, s.beginProviderLogin)
	s.get(callbackPath, public, s.finishProviderLogin)
	s.post("/logout", public, s.logout)
	s.get("/setup", public, s.showSetup)
	s.post("/setup", public, s.finishSetup)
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
	noAccounts, err := s.Auth.NeedsSetup(r.Context())
	if err != nil {
		return err
	}
	form := loginForm{name: r.PostFormValue("name"), next: localPath(r.FormValue("next")), noAccounts: noAccounts}
	status := http.StatusOK
	if failure != nil {
		status, form.mistake = describe(r.Context(), failure)
	}
	if throttled, ok := errors.AsType[auth.ThrottledError](failure); ok {
		w.Header().Set("Retry-After", strconv.Itoa(int(throttled.Wait.Seconds())+1))
	}
	return s.render(w, r, page{title: i18n.T(r.Context(), "login.title"), status: status, body: s.loginPage(form)})
}

func (s *server) login(w http.ResponseWriter, r *http.Request) error {
	// Phones add a space after a word that they complete.
	name := strings.TrimSpace(r.PostFormValue("name"))
	if err := s.startSession(w, r, name, r.PostFormValue("password")); err != nil {
		return s.renderLogin(w, r, err)
	}
	return s.redirect(w, r, r.PostFormValue("next"))
}

func (s *server) startSession(w http.ResponseWriter, r *http.Request, name, password string) error {
	secret, err := s.Auth.Login(r.Context(), name, password, clientOf(r).address)
	if err == nil {
		s.welcome(w, r, secret)
	}
	return err
}

func (s *server) logout(w http.ResponseWriter, r *http.Request) error {
	// The cookie goes even if the store fails, so that the next person at this screen is not let in.
	s.setCookie(w, r, sessionCookie, "", -time.Second)
	if err := s.Auth.Logout(r.Context(), auth.From(r.Context())); err != nil {
		return err
	}
	return s.redirect(w, r, "/login")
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
		status, mistake = describe(r.Context(), failure)
	}
	return s.render(w, r, page{title: i18n.T(r.Context(), "setup.title"), status: status, body: s.setupPage(secret, r.PostFormValue("name"), mistake)})
}

func (s *server) finishSetup(w http.ResponseWriter, r *http.Request) error {
	name := strings.TrimSpace(r.PostFormValue("name"))
	password, err := repeatedPassword(r)
	if err == nil {
		err = s.Auth.FinishSetup(r.Context(), r.PostFormValue("token"), name, password, clientOf(r).address)
	}
	if err != nil {
		return s.renderSetup(w, r, err)
	}
	if err := s.startSession(w, r, name, password); err != nil {
		return err
	}
	return s.redirect(w, r, "/")
}

// repeatedPassword returns the password of a form that asks for it twice.
func repeatedPassword(r *http.Request) (string, error) {
	password := r.PostFormValue("password")
	if password != r.PostFormValue("repeat") {
		return "", i18n.NewError("account.passwords_differ")
	}
	return password, nil
}
