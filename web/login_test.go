package web

import (
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

// found returns the pattern's first group in the body.
func (r reply) found(pattern string) string {
	r.t.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(r.body)
	if match == nil {
		r.t.Fatalf("%s: no %s in %s", r.asked, pattern, r.body)
	}
	return match[1]
}

// dataHas reports whether any file of the data folder contains the text.
func (r *rig) dataHas(text string) bool {
	r.t.Helper()
	files, err := filepath.Glob(filepath.Join(r.DataDir, "*.db*"))
	must(r.t, err)
	for _, file := range files {
		content, err := os.ReadFile(file)
		must(r.t, err)
		if strings.Contains(string(content), text) {
			return true
		}
	}
	return false
}

func TestTheSetupLinkMakesOneAdmin(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	fields := url.Values{"token": {""}, "name": {"chief"}, "password": {testPassword}, "repeat": {testPassword}}
	r.stranger().form("/setup", fields).is(http.StatusNotFound)
	secret, err := r.Auth.BeginSetup(t.Context())
	must(t, err)
	r.stranger().read("/login").is(http.StatusOK, "no account yet").lacks(secret)
	r.stranger().read("/setup?token=guess").is(http.StatusNotFound)

	fields.Set("token", secret)
	fields.Set("repeat", "a slip")
	r.stranger().form("/setup", fields).is(http.StatusUnprocessableEntity, "differ")
	fields.Set("repeat", testPassword)
	r.stranger().keeping(r.stranger().form("/setup", fields).is(http.StatusSeeOther)).read(accountsPath).is(http.StatusOK, "chief")
	fields.Set("name", "second")
	r.stranger().form("/setup", fields).is(http.StatusNotFound, "used up")
}

func TestASessionLastsUntilLogoutAndIsStoredOnlyAsAHash(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	viewer := r.loggedIn(auth.Viewer)
	viewer.read("/api/v1/devices").is(http.StatusOK)
	cookie := r.stranger().login(" Viewer ", testPassword).is(http.StatusSeeOther).header.Get("Set-Cookie")
	if !strings.Contains(cookie, "HttpOnly") || !strings.Contains(cookie, "SameSite=Lax") {
		t.Errorf("the cookie is %s", cookie)
	}
	secret := regexp.MustCompile(`cw_\w+`).FindString(cookie)
	if r.dataHas(secret) || r.dataHas(testPassword) || !r.dataHas("$argon2id$") {
		t.Error("the data folder has a secret in clear, or no argon2id hash")
	}
	viewer.form("/logout", nil).is(http.StatusSeeOther)
	viewer.read("/api/v1/devices").is(http.StatusUnauthorized)
}

func TestGuessingIsThrottledAndAnUnknownNameIsNotLogged(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	r.loggedIn(auth.Viewer)
	r.stranger().login("typed-in-the-wrong-field", "x").is(http.StatusUnprocessableEntity, "name or the password is wrong")
	for range 5 {
		r.stranger().login("viewer", "guess").is(http.StatusUnprocessableEntity, "name or the password is wrong")
	}
	if wait := r.stranger().login("VIEWER", testPassword).is(http.StatusTooManyRequests, "15 min").header.Get("Retry-After"); wait == "" {
		t.Error("no Retry-After")
	}
	r.as(auth.Admin).read("/api/v1/audit?action=login").is(http.StatusOK, `"failed"`, `"throttled"`, `"ok"`).lacks("wrong-field")
}

func TestAnotherSitesPageCannotUseTheSession(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	operator := r.loggedIn(auth.Operator)
	for _, foreign := range []*caller{
		operator.with("Sec-Fetch-Site", "cross-site"), operator.with("Sec-Fetch-Site", "same-site"), operator.with("Origin", "http://example.test"),
	} {
		foreign.put("crac-1.return_temp_setpoint", `{"value": 23}`).is(http.StatusForbidden, "another site")
		foreign.form("/devices/crac-1/write/return_temp_setpoint", url.Values{"value": {"23"}}).is(http.StatusForbidden)
		foreign.login("operator", testPassword).is(http.StatusForbidden)
	}
	r.nothingWritten()
	operator.with("Origin", r.url).put("crac-1.return_temp_setpoint", `{"value": 23}`).is(http.StatusOK)
}

func TestAnAdminManagesAccounts(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	admin := r.loggedIn(auth.Admin)
	fields := url.Values{"name": {"夜班"}, "role": {"operator"}, "location": {"Hall A"}, "password": {testPassword}, "repeat": {testPassword}}
	admin.form(accountsPath, fields).is(http.StatusSeeOther)
	admin.form(accountsPath, fields).is(http.StatusUnprocessableEntity, "already an account")
	night := r.stranger().keeping(r.stranger().login("夜班", testPassword))
	night.read("/api/v1/devices").is(http.StatusOK, "crac-1").lacks("crac-2")

	admin.form(accountsPath+"/edit", url.Values{"name": {"夜班"}, "role": {"viewer"}}).is(http.StatusSeeOther)
	night.read("/api/v1/devices").is(http.StatusUnauthorized)
	admin.form(accountsPath+"/edit", url.Values{"name": {"admin"}, "role": {"viewer"}}).is(http.StatusUnprocessableEntity, "last admin")
	admin.form(accountsPath+"/remove", url.Values{"name": {"admin"}}).is(http.StatusUnprocessableEntity, "last admin")
	admin.form(accountsPath+"/remove", url.Values{"name": {"夜班"}}).is(http.StatusSeeOther)
	r.stranger().login("夜班", testPassword).is(http.StatusUnprocessableEntity)
	admin.read("/settings/audit?action=account").is(http.StatusOK, "Operator in Hall A → Viewer", "Removed")
}

func TestChangingOnesPasswordEndsTheOtherSessions(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	here := r.loggedIn(auth.Viewer)
	elsewhere := r.stranger().keeping(r.stranger().login("viewer", testPassword))
	fields := url.Values{"current": {"wrong"}, "password": {"another password"}, "repeat": {"another password"}}
	here.form(passwordPath, fields).is(http.StatusUnprocessableEntity)
	fields.Set("current", testPassword)
	here.keeping(here.form(passwordPath, fields).is(http.StatusSeeOther)).read("/api/v1/devices").is(http.StatusOK)
	elsewhere.read("/api/v1/devices").is(http.StatusUnauthorized)
}

func TestATokenIsShownOnceAndWorksUntilRevoked(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	admin := r.loggedIn(auth.Admin)
	admin.form(tokensPath, url.Values{"name": {"export"}, "role": {"viewer"}, "days": {"0"}}).is(http.StatusUnprocessableEntity, "from 1 to 3650")
	token := admin.form(tokensPath, url.Values{"name": {"export"}, "role": {"viewer"}, "days": {"30"}}).is(http.StatusOK).found(`id="new-token">(\w+)<`)
	program := r.stranger().with("Authorization", "Bearer "+token)
	program.read("/api/v1/devices").is(http.StatusOK)
	if r.dataHas(token) {
		t.Error("the token is stored in clear")
	}
	admin.form(admin.read(tokensPath).lacks(token).found(`action="([^"]+/revoke)"`), nil).is(http.StatusSeeOther)
	program.read("/api/v1/devices").is(http.StatusUnauthorized)
}
