package core

import (
	"net/http"
	"net/url"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

// Public is the role of the few routes that need no login.
const Public = auth.Nobody

// PageHandler answers a request, or returns an error for the error page.
type PageHandler func(http.ResponseWriter, *http.Request) error

// routeRule is what a request must meet before its handler runs.
type routeRule struct {
	role      auth.Role // and those above it
	maxBody   int64
	anonymous bool // nobody asks who is calling, so the route never waits for the store
}

// route adds a page or a form's target.
func (s *Server) route(method, pattern string, rule routeRule, handler PageHandler) {
	s.rules[method+" "+pattern] = rule
	s.Router.MethodFunc(method, pattern, func(w http.ResponseWriter, r *http.Request) {
		err := readForm(r, rule.maxBody)
		if err == nil {
			err = CheckSearch(r.Form)
		}
		if err == nil {
			err = handler(w, r)
		}
		if err != nil {
			s.Fail(w, r, err)
		}
	})
}

// Handle adds a route like Get or Post, with the HTTP method as a parameter.
func (s *Server) Handle(method, pattern string, role auth.Role, handler PageHandler) {
	s.route(method, pattern, routeRule{role: role, maxBody: MaxBodyBytes}, handler)
}

// Get adds a page, for the given role and those above it.
func (s *Server) Get(pattern string, role auth.Role, handler PageHandler) {
	s.route(http.MethodGet, pattern, routeRule{role: role, maxBody: MaxBodyBytes}, handler)
}

// getAnonymous adds a public route whose answer is the same for everyone.
func (s *Server) getAnonymous(pattern string, handler PageHandler) {
	s.route(http.MethodGet, pattern, routeRule{role: Public, maxBody: MaxBodyBytes, anonymous: true}, handler)
}

// Post adds a form's target, for the given role and those above it.
func (s *Server) Post(pattern string, role auth.Role, handler PageHandler) {
	s.route(http.MethodPost, pattern, routeRule{role: role, maxBody: MaxBodyBytes}, handler)
}

// PostUpload adds the target of a multipart form, whose files are held in memory.
func (s *Server) PostUpload(pattern string, role auth.Role, maxBytes int64, handler PageHandler) {
	s.route(http.MethodPost, pattern, routeRule{role: role, maxBody: maxBytes}, handler)
}

// ruleFor returns the rule of a request's route. A route that was added without one is closed to
// all. A path with no route needs a login, so that strangers learn nothing of the routes.
func (s *Server) ruleFor(r *http.Request) (rule routeRule, open bool) {
	path, method := r.URL.RawPath, r.Method
	if path == "" {
		path = r.URL.Path
	}
	if method == http.MethodHead {
		method = http.MethodGet
	}
	pattern := s.Router.Find(chi.NewRouteContext(), method, path)
	if pattern == "" {
		return routeRule{role: auth.Viewer, maxBody: MaxBodyBytes}, true
	}
	rule, open = s.rules[method+" "+pattern]
	return rule, open
}

// Href returns the address of one of the server's paths, as the browser must ask for it.
func (s *Server) Href(path string) string { return s.Site.Access.BasePath + path }

// Redirect sends the browser to a path, which may have come from a form. A page's script takes a redirect to
// mean that its form succeeded.
func (s *Server) Redirect(w http.ResponseWriter, r *http.Request, path string) error {
	http.Redirect(w, r, s.Href(LocalPath(path)), http.StatusSeeOther) //nolint:gosec // LocalPath keeps it on this server.
	return nil
}

// WithQuery returns a path with a query string. The changes, given as pairs of name and value, override
// values. Empty values are left out.
func WithQuery(path string, values url.Values, changes ...string) string {
	kept := url.Values{}
	for name := range values {
		kept.Set(name, values.Get(name))
	}
	for i := 0; i+1 < len(changes); i += 2 {
		kept.Set(changes[i], changes[i+1])
	}
	for name := range kept {
		if kept.Get(name) == "" {
			kept.Del(name)
		}
	}
	if len(kept) == 0 {
		return path
	}
	return path + "?" + kept.Encode()
}
