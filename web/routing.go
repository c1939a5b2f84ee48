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

// route adds a page or a form's target, open to the given role and those above it.
func (s *server) route(method, pattern string, role auth.Role, handler pageHandler) {
	s.roles[method+" "+pattern] = role
	s.router.MethodFunc(method, pattern, func(w http.ResponseWriter, r *http.Request) {
		err := readForm(r)
		if err == nil {
			err = handler(w, r)
		}
		if err != nil {
			s.fail(w, r, err)
		}
	})
}

func (s *server) get(pattern string, role auth.Role, handler pageHandler) {
	s.route(http.MethodGet, pattern, role, handler)
}

func (s *server) post(pattern string, role auth.Role, handler pageHandler) {
	s.route(http.MethodPost, pattern, role, handler)
}

// roleFor returns the role that a request needs. A route that was added without one is closed to
// all. A path with no route needs a login, so that strangers learn nothing of the routes.
func (s *server) roleFor(r *http.Request) (role auth.Role, open bool) {
	path, method := r.URL.RawPath, r.Method
	if path == "" {
		path = r.URL.Path
	}
	if method == http.MethodHead {
		method = http.MethodGet
	}
	pattern := s.router.Find(chi.NewRouteContext(), method, path)
	if pattern == "" {
		return auth.Viewer, true
	}
	role, open = s.roles[method+" "+pattern]
	return role, open
}

// href returns the address of one of the server's paths, as the browser must ask for it.
func (s *server) href(path string) string { return s.Site.Access.BasePath + path }

// redirect sends the browser on to a path. To a script, it says that a form has done its work.
func (s *server) redirect(w http.ResponseWriter, r *http.Request, path string) error {
	http.Redirect(w, r, s.href(path), http.StatusSeeOther)
	return nil
}
