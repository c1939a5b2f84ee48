package writes

import (
	"context"
	"crypto/rand"
	"maps"
	"net/http"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/control"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const (
	confirmWithin = 2 * time.Minute
	// maxConfirmations bounds memory. No number of operators comes near it.
	maxConfirmations = 1000
)

// confirmations holds the writes that an operator has been shown and may now confirm. Each works
// once and briefly, so that no reload, back button or late delivery can repeat a write, and its
// value stays on the server, so that a secret never returns to the page.
type confirmations struct {
	mu      sync.Mutex
	waiting map[string]confirmation // by ticket
}

type confirmation struct {
	who      string
	requests []control.Request
	expires  time.Time
}

// offer returns the ticket for those of the previewed writes that are ready. Each is tied to the
// old value that the operator is shown.
func (c *confirmations) offer(ctx context.Context, previews []control.Result) (string, error) {
	offer := confirmation{who: auth.From(ctx).Name, expires: time.Now().Add(confirmWithin)}
	for _, preview := range previews {
		if preview.Outcome != control.Ready {
			continue
		}
		if preview.Old.Known() {
			preview.Expect = new(preview.Old.String())
		}
		offer.requests = append(offer.requests, preview.Request)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.waiting == nil {
		c.waiting = map[string]confirmation{}
	}
	maps.DeleteFunc(c.waiting, func(_ string, old confirmation) bool { return time.Now().After(old.expires) })
	if len(c.waiting) >= maxConfirmations {
		return "", core.Refusal(http.StatusTooManyRequests, "write.too_many_open")
	}
	ticket := rand.Text()
	c.waiting[ticket] = offer
	return ticket, nil
}

// take uses up the ticket of a form, and returns its writes with the form's reason.
func (c *confirmations) take(r *http.Request) ([]control.Request, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	ticket := r.PostFormValue("ticket")
	offer := c.waiting[ticket]
	if offer.who != auth.From(r.Context()).Name || time.Now().After(offer.expires) || len(offer.requests) == 0 {
		return nil, core.Refusal(http.StatusConflict, "write.stale_confirmation")
	}
	delete(c.waiting, ticket)
	for i := range offer.requests {
		offer.requests[i].Reason = r.PostFormValue("reason")
	}
	return offer.requests, nil
}
