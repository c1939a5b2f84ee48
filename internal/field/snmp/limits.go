package snmp

import (
	"slices"
	"time"
)

const (
	// A limit may have been learnt from lost datagrams, so it is tested again after a time that
	// doubles whenever it proves true.
	firstRetest = 10 * time.Minute
	lastRetest  = 24 * time.Hour

	// maxRechecks is how many OIDs that spoil a request are tried again in one Get.
	maxRechecks = 4
	// silentRecheck is how long to leave an OID alone that costs a timeout to try.
	silentRecheck = time.Minute
)

// limits is what a client has learnt about its agent.
type limits struct {
	configured  int
	maxOIDs     int
	proven      int // the size of request that is known to work
	retestAt    time.Time
	retestAfter time.Duration

	spoilers map[string]spoiler
}

// spoiler is an OID that makes a whole request fail, and is therefore asked for alone.
type spoiler struct {
	result    Type // Missing or Failed
	recheckAt time.Time
}

func newLimits(maxOIDs int) limits {
	return limits{configured: maxOIDs, maxOIDs: maxOIDs, retestAfter: firstRetest, spoilers: map[string]spoiler{}}
}

func (l *limits) lower(maxOIDs int) {
	l.maxOIDs = min(l.maxOIDs, maxOIDs)
	l.retestAt = time.Now().Add(l.retestAfter)
}

// doubtSilence takes back a limit that rests on timeouts, if a larger request has worked before.
// Otherwise a lossy network would drive the limit down to 1. A second poll like it makes it stay.
func (l *limits) doubtSilence(previousMax int) {
	if l.maxOIDs < min(previousMax, l.proven) {
		l.maxOIDs = previousMax
		l.proven = 0
	}
}

// reset forgets what has gone wrong.
func (l *limits) reset() {
	proven := l.proven
	*l = newLimits(l.configured)
	l.proven = proven
}

func (l *limits) retestIfDue() {
	if l.maxOIDs == l.configured || time.Now().Before(l.retestAt) {
		return
	}

	l.maxOIDs = min(2*l.maxOIDs, l.configured)
	l.retestAt = time.Now().Add(firstRetest)
	l.retestAfter = min(2*l.retestAfter, lastRetest)
}

// divide sorts the values to be read into those that can share requests and the spoilers whose turn
// it is. The other spoilers get their last result.
func (l *limits) divide(values []Value) (together, alone []*Value) {
	now := time.Now()
	together = make([]*Value, 0, len(values))
	for i := range values {
		value := &values[i]
		known, spoils := l.spoilers[value.OID]
		if !spoils {
			together = append(together, value)
			continue
		}

		value.Type = known.result
		if !now.Before(known.recheckAt) {
			alone = append(alone, value)
		}
	}

	slices.SortStableFunc(alone, func(a, b *Value) int {
		return l.spoilers[a.OID].recheckAt.Compare(l.spoilers[b.OID].recheckAt)
	})
	return together, alone[:min(len(alone), maxRechecks)]
}

// isolate records the result of an OID that has spoilt a request.
func (l *limits) isolate(value *Value, result Type, wait time.Duration) {
	value.Type = result
	l.spoilers[value.OID] = spoiler{result: result, recheckAt: time.Now().Add(wait)}
}
