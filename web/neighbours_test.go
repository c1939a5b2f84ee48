package web

import (
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

// browser keeps cookies as browsers do: by host and path, whatever the port.
type browser struct{ jar http.CookieJar }

func newBrowser(t *testing.T) browser {
	jar, err := cookiejar.New(nil)
	must(t, err)
	return browser{jar}
}

// visit makes a GET request, or a POST if there are fields.
func (b browser) visit(r *rig, path string, fields url.Values) reply {
	address, err := url.Parse(r.url + path)
	must(r.t, err)
	var cookies []string
	for _, cookie := range b.jar.Cookies(address) {
		cookies = append(cookies, cookie.String())
	}

	visitor := r.stranger().with("Cookie", strings.Join(cookies, "; "))
	if fields == nil {
		return visitor.read(path)
	}
	answer := visitor.form(path, fields)
	b.jar.SetCookies(address, (&http.Response{Header: answer.header}).Cookies())
	return answer
}

func (b browser) login(r *rig, name string) {
	b.visit(r, "/login", url.Values{"name": {name}, "password": {testPassword}}).is(http.StatusSeeOther)
}

func TestTwoServersOnOneHostKeepTheirCookiesApart(t *testing.T) {
	t.Parallel()
	first, second := newRig(t, twoRooms), newRig(t, twoRooms)
	b := newBrowser(t)
	for _, r := range []*rig{first, second} {
		r.loggedIn(auth.Viewer)
		b.login(r, "viewer")
	}

	b.visit(second, "/preferences", url.Values{"theme": {"dark"}})
	b.visit(first, "/", nil).is(http.StatusOK, `data-theme="system"`)
	b.visit(second, "/", nil).is(http.StatusOK, `data-theme="dark"`)

	b.visit(first, "/logout", url.Values{})
	b.visit(first, "/", nil).is(http.StatusSeeOther)
	b.visit(second, "/", nil).is(http.StatusOK)
}

func TestTheCookiesOfTheFirstReleaseStillWork(t *testing.T) {
	t.Parallel()
	r := newRig(t, twoRooms)
	r.loggedIn(auth.Viewer)
	r.loggedIn(auth.Admin)
	secret, err := r.Auth.Login(t.Context(), "admin", testPassword, "")
	must(t, err)

	b := newBrowser(t)
	address, err := url.Parse(r.url)
	must(t, err)
	b.jar.SetCookies(address, []*http.Cookie{{Name: "coilwatch_session", Value: secret}, {Name: "coilwatch_preferences", Value: "theme=dark"}})
	b.visit(r, accountsPath, nil).is(http.StatusOK, `data-theme="dark"`)

	// The next person to use the browser must never get the previous person's session.
	b.login(r, "viewer")
	b.visit(r, accountsPath, nil).is(http.StatusForbidden)
	b.visit(r, "/logout", url.Values{})
	b.visit(r, "/", nil).is(http.StatusSeeOther)

	cookies := r.stranger().login("viewer", testPassword).header.Values("Set-Cookie")
	if !strings.Contains(strings.Join(cookies, " "), "coilwatch_session=cw_") {
		t.Errorf("a program that looks for the plain name finds %q", cookies)
	}
}
