package core

import (
	"net/http"
	"time"
)

// SessionCookie holds the secret of a browser's session.
const SessionCookie = "coilwatch_session"

// SetCookie sets a cookie that scripts cannot read. A negative life deletes it.
func (s *Server) SetCookie(w http.ResponseWriter, r *http.Request, name, value string, life time.Duration) {
	http.SetCookie(w, &http.Cookie{ //nolint:gosec // Secure would make plain HTTP on a private network unusable.
		Name: name, Value: value, Path: s.cookiePath(), MaxAge: int(life.Seconds()),
		HttpOnly: true, Secure: ClientOf(r).HTTPS, SameSite: http.SameSiteLaxMode,
	})
}

func (s *Server) cookiePath() string {
	if base := s.Site.Access.BasePath; base != "" {
		return base
	}
	return "/"
}

// CookieValue returns "" for a cookie that is not there.
func CookieValue(r *http.Request, name string) string {
	cookie, err := r.Cookie(name)
	if err != nil {
		return ""
	}
	return cookie.Value
}
