package access

import (
	"context"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const (
	accountsPath = "/settings/accounts"
	tokensPath   = "/settings/tokens"
	passwordPath = "/settings/password"
)

func (s *server) addAccessRoutes() {
	s.AddSettingsTab(accountsPath, "account.title", auth.Admin, s.showAccounts)
	s.Post(accountsPath, auth.Admin, s.addAccount)
	s.Get(accountsPath+"/edit", auth.Admin, s.showAccount)
	s.Post(accountsPath+"/edit", auth.Admin, s.changeAccount)
	s.Post(accountsPath+"/remove", auth.Admin, s.removeAccount)
	s.Post("/settings/sessions/{id}/revoke", auth.Admin, s.revoker(auth.Session, accountsPath))

	s.AddSettingsTab(tokensPath, "token.title", auth.Admin, s.showTokens)
	s.Post(tokensPath, auth.Admin, s.createToken)
	s.Post(tokensPath+"/{id}/revoke", auth.Admin, s.revoker(auth.Token, tokensPath))

	s.AddSettingsTab(passwordPath, "account.own", auth.Viewer, s.showOwnAccount)
	s.Post(passwordPath, auth.Viewer, s.changeOwnPassword)
	s.addAccountOperations()
	s.addCredentialOperations()
}

// accessForm is a form for an account or a token, as it was sent, and what was wrong with it.
type accessForm struct {
	name, role, days string
	locations        []string
	mistake          string
}

func readAccessForm(r *http.Request) accessForm {
	return accessForm{
		name: strings.TrimSpace(r.FormValue("name")), role: r.PostFormValue("role"),
		days: r.PostFormValue("days"), locations: r.PostForm["location"],
	}
}

// refused puts an error into the form, and returns the HTTP status with which to show the form again.
func (f *accessForm) refused(ctx context.Context, failure error) (status int) {
	if failure == nil {
		return http.StatusOK
	}
	status, f.mistake = core.Describe(ctx, failure)
	return status
}

func (s *server) showAccounts(w http.ResponseWriter, r *http.Request) error {
	return s.renderAccounts(w, r, nil)
}

func (s *server) renderAccounts(w http.ResponseWriter, r *http.Request, failure error) error {
	accounts, err := s.Auth.Accounts(r.Context())
	if err != nil {
		return err
	}
	sessions, err := s.Auth.Credentials(r.Context(), auth.Session)
	if err != nil {
		return err
	}
	form := readAccessForm(r)
	status := form.refused(r.Context(), failure)
	return s.RenderSettingsWith(w, r, status, s.accountsPage(accounts, sessions, form))
}

func (s *server) addAccount(w http.ResponseWriter, r *http.Request) error {
	form := readAccessForm(r)
	rights, err := auth.NewRights(form.role, form.locations)
	var password string
	if err == nil {
		password, err = repeatedPassword(r)
	}
	if err == nil {
		err = s.Auth.AddAccount(r.Context(), auth.From(r.Context()), form.name, password, rights)
	}
	if err != nil {
		return s.renderAccounts(w, r, err)
	}
	return s.Redirect(w, r, accountsPath)
}

func (s *server) showAccount(w http.ResponseWriter, r *http.Request) error {
	accounts, err := s.Auth.Accounts(r.Context())
	if err != nil {
		return err
	}
	for _, account := range accounts {
		if account.Name == r.FormValue("name") {
			return s.renderAccount(w, r, accessForm{name: account.Name, role: account.Role.String(), locations: account.Locations}, nil)
		}
	}
	return core.Refusal(http.StatusNotFound, "account.unknown", "name", r.FormValue("name"))
}

func (s *server) renderAccount(w http.ResponseWriter, r *http.Request, form accessForm, failure error) error {
	status := form.refused(r.Context(), failure)
	title := i18n.T(r.Context(), "account.edit_title", "name", form.name)
	return s.Render(w, r, core.Page{Title: title, Section: "/settings", Status: status, Body: s.accountPage(title, form)})
}

func (s *server) changeAccount(w http.ResponseWriter, r *http.Request) error {
	form := readAccessForm(r)
	rights, err := auth.NewRights(form.role, form.locations)
	change := auth.AccountChange{Rights: &rights}
	if err == nil && r.PostFormValue("password")+r.PostFormValue("repeat") != "" {
		change.Password = new(string)
		*change.Password, err = repeatedPassword(r)
	}
	if err == nil {
		err = s.Auth.ChangeAccount(r.Context(), auth.From(r.Context()), form.name, change)
	}
	if err != nil {
		return s.renderAccount(w, r, form, err)
	}
	return s.Redirect(w, r, accountsPath)
}

func (s *server) removeAccount(w http.ResponseWriter, r *http.Request) error {
	if err := s.Auth.RemoveAccount(r.Context(), auth.From(r.Context()), r.PostFormValue("name")); err != nil {
		return err
	}
	return s.Redirect(w, r, accountsPath)
}

func (s *server) revoker(kind auth.Kind, back string) core.PageHandler {
	return func(w http.ResponseWriter, r *http.Request) error {
		id, _ := strconv.ParseInt(chi.URLParam(r, "id"), 10, 64) // no credential has the id 0
		if err := s.Auth.Revoke(r.Context(), auth.From(r.Context()), kind, id); err != nil {
			return err
		}
		return s.Redirect(w, r, back)
	}
}

func (s *server) showOwnAccount(w http.ResponseWriter, r *http.Request) error {
	return s.RenderSettings(w, r, s.ownAccountPage(""))
}

func (s *server) changeOwnPassword(w http.ResponseWriter, r *http.Request) error {
	who := auth.From(r.Context())
	password, err := repeatedPassword(r)
	if err == nil {
		err = s.Auth.ChangeOwnPassword(r.Context(), who, r.PostFormValue("current"), password)
	}
	if err != nil {
		status, words := core.Describe(r.Context(), err)
		return s.RenderSettingsWith(w, r, status, s.ownAccountPage(words))
	}
	// The change ended every session of the account, this one too.
	if err := s.startSession(w, r, who.Account, password); err != nil {
		return err
	}
	return s.Redirect(w, r, "/settings")
}

// locationChoices returns every level of every device's location. It also includes the locations that the
// account already has, even if no device is there now. Otherwise saving the form would drop them, and so widen
// the rights.
func (s *server) locationChoices(given []string) []string {
	choices := map[string]bool{}
	for _, location := range given {
		choices[location] = true
	}
	for _, device := range s.Site.Devices {
		levels := strings.Split(auth.CleanLocation(device.Location), "/")
		for depth := range levels {
			choices[strings.Join(levels[:depth+1], "/")] = true
		}
	}
	delete(choices, "")
	return slices.Sorted(maps.Keys(choices))
}
