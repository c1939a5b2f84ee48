package push

import "time"

// CheckInterval is how often a source's version is polled. That takes a few atomic loads, and means that
// producers need not know about viewers.
const CheckInterval = 20 * time.Millisecond

// burstCredit is how much of the pause between renders can be postponed. Readings come in bursts, and the last
// reading of a burst should not wait for the pause that the first one caused.
const burstCredit = time.Second

// Pace limits how often work is done on average. The zero Pace is ready for use.
type Pace struct{ restedAt time.Time }

// Rest returns how long to wait after work that began at a time and has just ended. On average that
// is at least pause, and enough that the work takes no more than a tenth of a core.
func (p *Pace) Rest(began time.Time, pause time.Duration) time.Duration {
	now := time.Now()
	if p.restedAt.Before(began) {
		p.restedAt = began
	}
	p.restedAt = p.restedAt.Add(max(pause, 10*now.Sub(began)))
	return max(0, p.restedAt.Sub(now)-burstCredit)
}
