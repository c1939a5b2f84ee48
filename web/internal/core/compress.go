package core

import (
	"net/http"
	"strings"

	"github.com/go-chi/chi/v5/middleware"
)

// compress compresses responses, but not websockets: each would hold an unused compressor of a megabyte.
func compress(next http.Handler) http.Handler {
	const quickest = 1
	return middleware.Maybe(
		middleware.Compress(quickest, "text/html", "text/css", "text/javascript", "text/csv", "application/json", "image/svg+xml"),
		func(r *http.Request) bool { return !strings.EqualFold(r.Header.Get("Upgrade"), "websocket") },
	)(next)
}
