package web

import (
	"cmp"
	"context"
	"net/http"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/i18n"
)

// chooseLanguage follows the browser's preference until the user has chosen.
func chooseLanguage(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		language := i18n.Match(cmp.Or(cookieValue(r, languageCookie), r.Header.Get("Accept-Language")))
		next.ServeHTTP(w, r.WithContext(i18n.WithLanguage(r.Context(), language)))
	})
}

func (s *server) setLanguage(w http.ResponseWriter, r *http.Request) error {
	s.setCookie(w, r, languageCookie, string(i18n.Match(r.PostFormValue("language"))), 365*24*time.Hour)
	return s.redirect(w, r, localPath(r.PostFormValue("next")))
}

// local returns a name in the reader's language.
func local(ctx context.Context, text devicedefs.Text) string { return text.In(i18n.Language(ctx)) }
