package web

import (
	"net/http"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/auth"
)

// public is the role of the few routes that need no login.
const public = auth.Nobody

// pageHandler answers a request, or returns an error for the error page.
type pageHandler func(http.ResponseWriter, *http.Request) error

// routeRule is what a request must meet before its handler runs.
type routeRule struct {
	role    auth.Role // and those above it
	maxBody int64
}

// route adds a page or a form's target.
func (s *server) route(method, pattern string, rule routeRule, handler pageHandler) {
	s.rules[method+" "+pattern] = rule
	s.router.MethodFunc(method, pattern, func(w http.ResponseWriter, r *http.Request) {
		err := readForm(r, rule.maxBody)
		if err == nil {
			err = handler(w, r)
		}
		if err != nil {
			s.fail(w, r, err)
		}
	})
}

func (s *server) get(pattern string, role auth.Role, handler pageHandler) {
	s.route(http.MethodGet, pattern, routeRule{role, maxBodyBytes}, handler)
}

func (s *server) post(pattern string, role auth.Role, handler pageHandler) {
	s.route(http.MethodPost, pattern, routeRule{role, maxBodyBytes}, handler)
}

// postUpload adds the target of a multipart form, whose files are held in memory.
func (s *server) postUpload(pattern string, role auth.Role, maxBytes int64, handler pageHandler) {
	s.route(http.MethodPost, pattern, routeRule{role, maxBytes}, handler)
}

// ruleFor returns the rule of a request's route. A route that was added without one is closed to
// all. A path with no route needs a login, so that strangers learn nothing of the routes.
func (s *server) ruleFor(r *http.Request) (rule routeRule, open bool) {
	path, method := r.URL.RawPath, r.Method
	if path == "" {
		path = r.URL.Path
	}
	if method == http.MethodHead {
		method = http.MethodGet
	}
	pattern := s.router.Find(chi.NewRouteContext(), method, path)
	if pattern == "" {
		return routeRule{auth.Viewer, maxBodyBytes}, true
	}
	rule, open = s.rules[method+" "+pattern]
	return rule, open
}

// href returns the address of one of the server's paths, as the browser must ask for it.
func (s *server) href(path string) string { return s.Site.Access.BasePath + path }

// redirect sends the browser on to a path, which may have come from a form. To a script, it says that a form has done its work.
func (s *server) redirect(w http.ResponseWriter, r *http.Request, path string) error {
	http.Redirect(w, r, s.href(localPath(path)), http.StatusSeeOther) //nolint:gosec // localPath keeps it on this server.
	return nil
}
