package core

import (
	"net/http"
	"net/http/httptest"
	"testing"
)

func TestAWebsocketHoldsNoCompressor(t *testing.T) {
	for upgrade, want := range map[string]bool{"": true, "websocket": false, "WebSocket": false} {
		request, recorder := httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/live", nil), httptest.NewRecorder()
		request.Header.Set("Accept-Encoding", "gzip")
		request.Header.Set("Upgrade", upgrade)
		var wrapped bool
		compress(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { wrapped = w != recorder })).ServeHTTP(recorder, request)
		if wrapped != want {
			t.Errorf("with Upgrade: %q, a compressor: %t", upgrade, wrapped)
		}
	}
}
