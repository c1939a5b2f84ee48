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
	// firstRate stays, with one burst on top, under the 100 that hosted brokers commonly allow a connection.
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

// newPacer returns the pacer for a site of so many points. A maxRate of 0 is no limit.
func newPacer(points, maxRate int) *pacer {
	if maxRate > 0 {
		// A second can hold the rate and one more burst.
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

// wait returns when so many messages may be sent.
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

// slowCause is the sign that messages came too fast.
type slowCause int

const (
	refusedForRate slowCause = iota
	lostConnection
)

// slowDown follows a loss. Losses within a second of each other are one, since a broker counts by the second.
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
