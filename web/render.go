package web

import (
	"bytes"
	"cmp"
	"net/http"
	"strings"
	"time"

	"github.com/a-h/templ"
)

// page is what the frame needs to show one page.
type page struct {
	title   string
	section string   // the path of the main menu's entry that it belongs to
	status  int      // 200 if 0
	scripts []string // its own modules, by their names in static/js
	body    templ.Component
}

// render answers with a whole page, or returns an error having written nothing.
func (s *server) render(w http.ResponseWriter, r *http.Request, p page) error {
	whole := s.frame(p, returnPath(r, p), !onlyReads(r))
	if isDialog(r) {
		whole = dialogFrame(p.body)
	}
	var html bytes.Buffer
	if err := whole.Render(r.Context(), &html); err != nil {
		return err
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(cmp.Or(p.status, http.StatusOK))
	_, _ = html.WriteTo(w) // fails only if the client has gone
	return nil
}

// returnPath is where to come back to after changing the language.
func returnPath(r *http.Request, p page) string {
	if onlyReads(r) {
		return r.URL.RequestURI()
	}
	return cmp.Or(p.section, "/")
}

// localPath returns a path that came from a form if it stays on this server, and else the overview.
func localPath(path string) string {
	// Browsers read a backslash as a slash, and drop tabs and line breaks.
	if !strings.HasPrefix(path, "/") || strings.HasPrefix(path, "//") ||
		strings.ContainsFunc(path, func(c rune) bool { return c == '\\' || c < ' ' }) {
		return "/"
	}
	return path
}

// clock returns a time as the site's wall clock shows it.
func (s *server) clock(t time.Time) string { return t.In(s.Site.Zone).Format(time.DateTime) }

// stamp returns a time for the API: in the site's zone, to the millisecond that history keeps.
func (s *server) stamp(t time.Time) time.Time { return t.In(s.Site.Zone).Truncate(time.Millisecond) }

// zoneName names the site's zone, also where that is merely the machine's.
func (s *server) zoneName() string {
	if s.Site.Zone == time.Local {
		return time.Now().Format("MST (-07:00)")
	}
	return s.Site.Zone.String()
}
