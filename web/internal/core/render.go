package core

import (
	"bytes"
	"cmp"
	"net/http"
	"strings"
	"time"

	"github.com/a-h/templ"
)

// Page is what the frame needs to show one page.
type Page struct {
	Title   string
	Section string   // the path of the main menu's entry that it belongs to
	Status  int      // 200 if 0
	Scripts []string // its own modules, by their names in static/js
	Body    templ.Component
}

// Render answers with a whole page, or returns an error having written nothing.
func (s *Server) Render(w http.ResponseWriter, r *http.Request, p Page) error {
	whole := s.frame(p, returnPath(r, p), !OnlyReads(r))
	if isDialog(r) {
		whole = dialogFrame(p.Body)
	}
	var html bytes.Buffer
	if err := whole.Render(r.Context(), &html); err != nil {
		return err
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(cmp.Or(p.Status, http.StatusOK))
	_, _ = html.WriteTo(w) // fails only if the client has gone
	return nil
}

// returnPath is where to come back to after changing the language.
func returnPath(r *http.Request, p Page) string {
	if OnlyReads(r) {
		return r.URL.RequestURI()
	}
	return cmp.Or(p.Section, "/")
}

// LocalPath returns a path that came from a form if it stays on this server, and else the overview.
func LocalPath(path string) string {
	// Browsers read a backslash as a slash, and drop tabs and line breaks.
	if !strings.HasPrefix(path, "/") || strings.HasPrefix(path, "//") ||
		strings.ContainsFunc(path, func(c rune) bool { return c == '\\' || c < ' ' }) {
		return "/"
	}
	return path
}

// Clock formats a time in the site's zone.
func (s *Server) Clock(t time.Time) string { return t.In(s.Site.Zone).Format(time.DateTime) }

// Stamp returns a time for the API: in the site's zone, to the millisecond that history keeps.
func (s *Server) Stamp(t time.Time) time.Time { return t.In(s.Site.Zone).Truncate(time.Millisecond) }

// ZoneName returns the name of the site's zone, or of the machine's if the site sets none.
func (s *Server) ZoneName() string {
	if s.Site.Zone == time.Local {
		return time.Now().Format("MST (-07:00)")
	}
	return s.Site.Zone.String()
}
