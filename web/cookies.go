package web

import (
	"net/http"
	"time"
)

const (
	sessionCookie     = "coilwatch_session"
	preferencesCookie = "coilwatch_preferences"
)

// setCookie sets a cookie that scripts cannot read. A negative life deletes it.
func (s *server) setCookie(w http.ResponseWriter, r *http.Request, name, value string, life time.Duration) {
	http.SetCookie(w, &http.Cookie{ //nolint:gosec // Secure would make plain HTTP on a private network unusable.
		Name: name, Value: value, Path: s.cookiePath(), MaxAge: int(life.Seconds()),
		HttpOnly: true, Secure: clientOf(r).https, SameSite: http.SameSiteLaxMode,
	})
}

func (s *server) cookiePath() string {
	if base := s.Site.Access.BasePath; base != "" {
		return base
	}
	return "/"
}

func cookieValue(r *http.Request, name string) string {
	cookie, err := r.Cookie(name)
	if err != nil {
		return ""
	}
	return cookie.Value
}
