package core

import (
	"net/http"
	"strings"

	"github.com/go-chi/chi/v5/middleware"
)

// compress leaves websockets out: each would hold a compressor of a megabyte, and never use it.
func compress(next http.Handler) http.Handler {
	const quickest = 1
	return middleware.Maybe(
		middleware.Compress(quickest, "text/html", "text/css", "text/javascript", "text/csv", "application/json", "image/svg+xml"),
		func(r *http.Request) bool { return !strings.EqualFold(r.Header.Get("Upgrade"), "websocket") },
	)(next)
}
