package core

import (
	"net/http"
	"net/http/httptest"
	"testing"
)

func TestASocketPastTheLimitIsRefusedAndAFailedOneGivesUpItsPlace(t *testing.T) {
	s := &Server{sockets: make(chan struct{}, 1)}
	request := httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/live", nil)
	request.Header.Set("Upgrade", "websocket")
	if err := s.ServeSocket(httptest.NewRecorder(), request, nil); err != nil || len(s.sockets) > 0 {
		t.Fatalf("half a handshake gave %v and holds %d places", err, len(s.sockets))
	}
	s.sockets <- struct{}{}
	if status, _ := Describe(t.Context(), s.ServeSocket(httptest.NewRecorder(), request, nil)); status != http.StatusServiceUnavailable {
		t.Errorf("a socket past the limit got %d", status)
	}
}
