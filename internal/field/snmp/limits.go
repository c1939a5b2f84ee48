package snmp

import (
	"slices"
	"time"
)

const (
	// A learnt limit on request size may be due to lost datagrams, so it is tested again after firstRetest.
	// The wait doubles, up to lastRetest, each time the limit is confirmed.
	firstRetest = 10 * time.Minute
	lastRetest  = 24 * time.Hour

	// maxRechecks is how many OIDs that spoil a request are tried again in one Get.
	maxRechecks = 4
	// silentRecheck is the wait before retrying an OID that the agent ignores, since each try costs a timeout.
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

// doubtSilence undoes a reduction of maxOIDs that timeouts caused, if a larger request has worked before.
// Otherwise a lossy network would drive the limit down to 1. If the same happens again, the reduction stays.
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

// divide splits the values into those that can share a request, and those that make requests fail and are due
// to be retried alone. Failing OIDs that are not due keep their last result.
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
