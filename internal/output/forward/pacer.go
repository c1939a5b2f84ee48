package forward

import (
	"cmp"
	"context"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

// Rates are in messages a second.
const (
	// firstRate is the starting rate. Even with one extra burst, it stays under the 100 messages a second that
	// hosted brokers commonly allow a connection.
	firstRate   = 75
	slowestRate = 1
	fastestRate = 100_000

	// firstPassTime is about how long a large site may take to publish all its values at the first rate.
	firstPassTime = 10 * time.Second
	// speedUpAfter is how long a backlog must last before the rate doubles.
	speedUpAfter = 5 * time.Second
	// ceilingTime is how long a rate that was too high is remembered.
	ceilingTime = time.Hour

	burstsPerSecond = 10
	maxBurst        = 2000
)

// pacer spreads messages over time. Brokers do not announce their rate limits, so it speeds up
// while there is a backlog, and slows down when messages are lost.
type pacer struct {
	mu        sync.Mutex
	rate      int
	maxRate   int
	ceiling   int // what the last loss suggests as the broker's limit
	slowedAt  time.Time
	nextStart time.Time
}

// newPacer returns a pacer for a site with the given number of points. A maxRate of 0 means no limit.
func newPacer(points, maxRate int) *pacer {
	if maxRate > 0 {
		// Lower the limit, because one second can contain a full rate's worth of messages plus one more burst.
		maxRate = max(slowestRate, maxRate*burstsPerSecond/(burstsPerSecond+1))
	}

	p := &pacer{maxRate: cmp.Or(maxRate, fastestRate)}
	p.rate = min(max(firstRate, points/int(firstPassTime/time.Second)), p.maxRate)
	return p
}

// burstSize returns how many messages may go at once.
func (p *pacer) burstSize() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return min(max(1, p.rate/burstsPerSecond), maxBurst)
}

// wait blocks until the given number of messages may be sent.
func (p *pacer) wait(ctx context.Context, messages int) error {
	p.mu.Lock()
	start := time.Now()
	if p.nextStart.After(start) {
		start = p.nextStart
	}
	p.nextStart = start.Add(time.Duration(messages) * time.Second / time.Duration(p.rate))
	p.mu.Unlock()

	timespec.Sleep(ctx, time.Until(start))
	return ctx.Err()
}

// noteBacklog tells the pacer that a stream still has messages to send. Since is when its backlog began, and
// the stream resets it once it has caught up.
func (p *pacer) noteBacklog(since *time.Time) {
	if since.IsZero() {
		*since = time.Now()
	}
	if time.Since(*since) < speedUpAfter {
		return
	}
	*since = time.Now()

	p.mu.Lock()
	defer p.mu.Unlock()
	p.rate = min(2*p.rate, p.maxRate)
	if time.Since(p.slowedAt) < ceilingTime {
		p.rate = min(p.rate, p.ceiling)
	}
}

// slowCause is the symptom which showed that messages were sent too fast.
type slowCause int

const (
	refusedForRate slowCause = iota
	lostConnection
)

// slowDown lowers the rate after messages were lost. Losses within a second of each other count as one, since
// brokers enforce their limits per second.
func (p *pacer) slowDown(cause slowCause) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if time.Since(p.slowedAt) < time.Second {
		return
	}

	p.slowedAt = time.Now()
	p.ceiling = max(p.rate*2/3, slowestRate)
	if cause == lostConnection {
		p.ceiling = max(p.ceiling, firstRate/2) // the uplink may be to blame, not the rate
	}
	p.rate = max(p.rate/2, slowestRate)
	p.nextStart = time.Now().Add(time.Second)
}
