package core

import (
	"context"
	"crypto/rand"
	"maps"
	"net/http"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

const (
	confirmWithin = 2 * time.Minute
	// maxTickets bounds the memory of open confirmations. Real operators never come near it.
	maxTickets = 1000
)

// Tickets holds the writes that someone has been shown and may now confirm. A ticket works once and expires
// soon, so reloading a page or going back cannot repeat a write. The value stays on the server, so a secret
// never returns to the page. The zero Tickets is ready for use.
type Tickets[Write any] struct {
	mu      sync.Mutex
	waiting map[string]offer[Write] // by ticket
}

type offer[Write any] struct {
	who     string
	write   Write
	expires time.Time
}

// Offer stores writes for confirmation, and returns the value for the confirming form's "ticket" field.
func (t *Tickets[Write]) Offer(ctx context.Context, write Write) (string, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.waiting == nil {
		t.waiting = map[string]offer[Write]{}
	}
	maps.DeleteFunc(t.waiting, func(_ string, old offer[Write]) bool { return time.Now().After(old.expires) })
	if len(t.waiting) >= maxTickets {
		return "", Refusal(http.StatusTooManyRequests, "write.too_many_open")
	}
	ticket := rand.Text()
	t.waiting[ticket] = offer[Write]{auth.From(ctx).Name, write, time.Now().Add(confirmWithin)}
	return ticket, nil
}

// Take uses up the ticket of a form.
func (t *Tickets[Write]) Take(r *http.Request) (write Write, err error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	ticket := r.PostFormValue("ticket")
	offered, found := t.waiting[ticket]
	if !found || offered.who != auth.From(r.Context()).Name || time.Now().After(offered.expires) {
		return write, Refusal(http.StatusConflict, "write.stale_confirmation")
	}
	delete(t.waiting, ticket)
	return offered.write, nil
}
