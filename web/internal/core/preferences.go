package core

import (
	"cmp"
	"context"
	"log/slog"
	"net/http"
	"net/url"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
)

const (
	preferencesCookie = "coilwatch_preferences"
	// preferencesWait is how long a request waits for stored preferences. It is short, because pages use the
	// copy in the browser's cookie.
	preferencesWait = time.Second
)

// preferenceChoices are the values of each preference. The first is the default.
var preferenceChoices = map[string][]string{
	"language": {"", "en", "zh-CN"}, // "" follows the browser
	"units":    {"celsius", "fahrenheit"},
	"theme":    {"system", "light", "dark"},
}

type preferencesKey struct{}

// preferencesFrom returns a value for each preference, taken from the last source that has one.
func preferencesFrom(sources ...url.Values) url.Values {
	chosen := url.Values{}
	for name, choices := range preferenceChoices {
		chosen.Set(name, choices[0])
		for _, source := range sources {
			if source.Has(name) && slices.Contains(choices, source.Get(name)) {
				chosen.Set(name, source.Get(name))
			}
		}
	}
	return chosen
}

func preferences(ctx context.Context) url.Values {
	chosen, _ := ctx.Value(preferencesKey{}).(url.Values)
	return chosen
}

// applyPreferences puts the reader's language, units and theme into the request's context. The API ignores the
// choice of units.
func (s *Server) applyPreferences(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		kept, _ := url.ParseQuery(s.CookieValue(r, preferencesCookie)) // what is malformed gets its default
		chosen := preferencesFrom(kept)
		ctx := context.WithValue(r.Context(), preferencesKey{}, chosen)
		ctx = i18n.WithLanguage(ctx, i18n.Match(cmp.Or(chosen.Get("language"), r.Header.Get("Accept-Language"))))
		next.ServeHTTP(w, r.WithContext(units.WithFahrenheit(ctx, chosen.Get("units") == "fahrenheit" && !isAPI(r))))
	})
}

func (s *Server) setPreferences(w http.ResponseWriter, r *http.Request) error {
	chosen := preferencesFrom(preferences(r.Context()), r.PostForm).Encode()
	s.setPreferencesCookie(w, r, chosen)

	if who := auth.From(r.Context()); who.Has(auth.Viewer) {
		ctx, cancel := context.WithTimeout(r.Context(), preferencesWait)
		defer cancel()
		if err := s.deps.Store.SetPreferences(ctx, who.Name, chosen); err != nil {
			slog.Warn("preferences are kept only in the browser", "error", err)
		}
	}
	return s.Redirect(w, r, r.PostFormValue("next"))
}

func (s *Server) setPreferencesCookie(w http.ResponseWriter, r *http.Request, chosen string) {
	s.SetCookie(w, r, preferencesCookie, chosen, 365*24*time.Hour)
}

// restorePreferences gives a browser the stored preferences of whoever has just logged in. On a shared screen
// it discards the last person's, except the language, which may have been chosen on the login page.
func (s *Server) restorePreferences(w http.ResponseWriter, r *http.Request, who auth.Principal) {
	ctx, cancel := context.WithTimeout(r.Context(), preferencesWait)
	defer cancel()
	stored, _ := s.deps.Store.Preferences(ctx, who.Name) // the defaults will do
	own, _ := url.ParseQuery(stored)

	language := url.Values{"language": preferences(ctx)["language"]}
	s.setPreferencesCookie(w, r, preferencesFrom(language, own).Encode())
}
