package writes

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/internal/control"
)

func TestAConfirmationExpires(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var waiting confirmations
		ticket, err := waiting.offer(t.Context(), []control.Result{{Outcome: control.Ready}})
		if err != nil {
			t.Fatal(err)
		}
		time.Sleep(confirmWithin + time.Second)
		request := httptest.NewRequestWithContext(t.Context(), http.MethodPost, "/writes", nil)
		request.PostForm = url.Values{"ticket": {ticket}}
		if requests, err := waiting.take(request); err == nil {
			t.Errorf("a late confirmation gave %v", requests)
		}
	})
}
