package core

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"net/http"
	"net/url"
	"time"
)

// SetCookie sets an HttpOnly cookie for this server. A negative lifetime deletes it.
func (s *Server) SetCookie(w http.ResponseWriter, r *http.Request, name, value string, life time.Duration) {
	s.setNamedCookie(w, r, s.cookieName(r, name), value, life)
}

// CookieValue returns a cookie that SetCookie set, or else one that an earlier release set, or "".
func (s *Server) CookieValue(r *http.Request, name string) string {
	for _, candidate := range []string{s.cookieName(r, name), name} {
		if cookie, err := r.Cookie(candidate); err == nil {
			return cookie.Value
		}
	}
	return ""
}

// cookieName adds a suffix for the port and base path that the browser asked for. Browsers share
// cookies between the ports of a host, so two servers there would overwrite each other's.
func (s *Server) cookieName(r *http.Request, name string) string {
	defaultPort := "80"
	if ClientOf(r).HTTPS {
		defaultPort = "443"
	}
	port := cmp.Or((&url.URL{Host: r.Host}).Port(), defaultPort)

	hash := sha256.Sum256([]byte(port + s.cookiePath()))
	return fmt.Sprintf("%s_%x", name, hash[:4])
}

func (s *Server) setNamedCookie(w http.ResponseWriter, r *http.Request, name, value string, life time.Duration) {
	http.SetCookie(w, &http.Cookie{ //nolint:gosec // Secure would make plain HTTP on a private network unusable.
		Name: name, Value: value, Path: s.cookiePath(), MaxAge: int(life.Seconds()),
		HttpOnly: true, Secure: ClientOf(r).HTTPS, SameSite: http.SameSiteLaxMode,
	})
}

func (s *Server) cookiePath() string { return cmp.Or(s.Site.Access.BasePath, "/") }
