package core

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"testing"
	"testing/synctest"
	"time"
)

func TestAConfirmationExpires(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var waiting Tickets[string]
		ticket, err := waiting.Offer(t.Context(), "restart")
		if err != nil {
			t.Fatal(err)
		}
		time.Sleep(confirmWithin + time.Second)
		request := httptest.NewRequestWithContext(t.Context(), http.MethodPost, "/writes", nil)
		request.PostForm = url.Values{"ticket": {ticket}}
		if write, err := waiting.Take(request); err == nil {
			t.Errorf("a late confirmation gave %v", write)
		}
	})
}
