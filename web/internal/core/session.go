package core

import (
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

const (
	// sessionCookie starts the name of every cookie that holds a session's secret.
	sessionCookie = "coilwatch_session"
	// maxSessionCookies bounds the checks that one request can cause.
	maxSessionCookies = 8
)

// authenticate returns who holds a request's token or, if it has no such header, its session.
// Other schemes are ignored, since a proxy in front may use Basic for its own login.
func (s *Server) authenticate(r *http.Request) (auth.Principal, error) {
	address := ClientOf(r).Address
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	if strings.EqualFold(scheme, "Bearer") {
		return s.deps.Auth.Authenticate(r.Context(), strings.TrimSpace(token), address)
	}

	for _, cookie := range s.sessionCookies(r) {
		who, err := s.deps.Auth.Authenticate(r.Context(), cookie.Value, address)
		if err != nil || who.Role != auth.Nobody {
			return who, err
		}
	}
	return auth.Principal{Address: address}, nil
}

// sessionCookies returns the cookies that may hold a session here, this server's own first. The others
// are those of an earlier release, of this server on another port, and of other servers on the host.
func (s *Server) sessionCookies(r *http.Request) []*http.Cookie {
	own := s.cookieName(r, sessionCookie)
	others := slices.DeleteFunc(r.Cookies(), func(cookie *http.Cookie) bool {
		return cookie.Name == own || !strings.HasPrefix(cookie.Name, sessionCookie)
	})

	cookies := slices.Concat(r.CookiesNamed(own), others)
	return cookies[:min(len(cookies), maxSessionCookies)]
}

// Welcome gives a browser its new session, and the preferences of whoever logged in.
func (s *Server) Welcome(w http.ResponseWriter, r *http.Request, secret string) {
	s.SetCookie(w, r, sessionCookie, secret, auth.MaxSessionAge)

	// Also set the cookie under its name without a suffix, which programs may expect, unless another server
	// may be using that name.
	plain, err := r.Cookie(sessionCookie)
	if err != nil || plain.Value == s.CookieValue(r, sessionCookie) && auth.From(r.Context()).Role != auth.Nobody {
		s.setNamedCookie(w, r, sessionCookie, secret, auth.MaxSessionAge)
	}

	who, _ := s.deps.Auth.Authenticate(r.Context(), secret, "") // nobody gets the default preferences
	s.restorePreferences(w, r, who)
}

// Logout ends every session that the browser has here, so that the next person at the screen cannot
// fall back on an older one. It leaves the cookies of other servers alone.
func (s *Server) Logout(w http.ResponseWriter, r *http.Request) {
	s.SetCookie(w, r, sessionCookie, "", -time.Second)

	sessions := []auth.Principal{auth.From(r.Context())}
	for _, cookie := range s.sessionCookies(r) {
		who, err := s.deps.Auth.Authenticate(r.Context(), cookie.Value, ClientOf(r).Address)
		if err != nil || who.Role == auth.Nobody {
			continue
		}

		sessions = append(sessions, who)
		if cookie.Name != s.cookieName(r, sessionCookie) {
			s.setNamedCookie(w, r, cookie.Name, "", -time.Second)
		}
	}

	for _, who := range sessions {
		s.deps.Auth.Logout(r.Context(), who)
	}
}
