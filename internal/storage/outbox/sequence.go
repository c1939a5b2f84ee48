package outbox

import (
	"math/rand/v2"
	"time"
)

const (
	// reservation is how many ids are reserved ahead of their use.
	reservation = 100_000
	// maxClockID leaves room below 2^53, up to which a JSON number is exact in every language.
	maxClockID = 1 << 52
	// maxStoredID is far above any id that this package gives, and still far below 2^53.
	maxStoredID = maxClockID + maxClockID/2
)

// startID returns the id after which a process numbers its notices, unless it can Resume. Three things
// each keep it from repeating an id: the reservation of the process before, the clock, in case that reservation is
// lost or outrun, and a random step, in case the clock is wrong as well.
func startID(reserved int64, now time.Time) int64 {
	step := rand.Int64N(1 << 32) //nolint:gosec // the ids are no secret

	byClock := now.UnixMicro()
	if byClock > reserved && byClock < maxClockID {
		// Limit the random step to under 66 ms of clock time, so that the next start, which takes longer,
		// still gets higher ids.
		return byClock + step%(1<<16)
	}
	return reserved + step
}

// Reserve returns an id that the notices will not reach for a long time. The caller keeps it for [New].
func (o *Outbox) Reserve() int64 { return o.LastID() + reservation }

// LastID returns an id that is at least as large as that of every notice.
func (o *Outbox) LastID() int64 {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.lastID
}

// Resume numbers the notices on from the highest id that is known to be used or reserved, so that
// the ids stay small. Before any is posted, it calls keep with the reservation for [New], and
// changes nothing if that fails.
func (o *Outbox) Resume(keep func(reserved int64) error) {
	o.mu.Lock()
	known := o.knownID
	o.mu.Unlock()
	if keep(known+reservation) != nil {
		return
	}

	o.mu.Lock()
	defer o.mu.Unlock()
	o.lastID = o.knownID
}

// SkipPast makes new ids greater than one that is known to have been used.
func (o *Outbox) SkipPast(id int64) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.skipPast(id)
}

// skipPast ignores an id that only damage can have made, since counting on from it could overflow.
func (o *Outbox) skipPast(id int64) {
	if id < maxStoredID {
		o.lastID = max(o.lastID, id)
		o.knownID = max(o.knownID, id)
	}
}
