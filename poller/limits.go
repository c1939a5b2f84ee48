package poller

import (
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller/internal/plan"
)

// A refused value is asked for again after firstRefusalWait. The wait doubles up to lastRefusalWait.
const (
	firstRefusalWait = 30 * time.Second
	lastRefusalWait  = 10 * time.Minute
)

// failureCutLife is how long a block stays split after exception 04. Some devices use that code for an
// unmapped address, but others for a temporary fault, which must not fragment the plan for good.
const failureCutLife = time.Hour

// learnedLimits is what a device's answers have shown about the requests that it accepts.
type learnedLimits struct {
	tables  [modbus.HoldingRegisters + 1]tableLimits
	version int // incremented by each change that needs a new plan
}

type tableLimits struct {
	cuts           []plan.Span // address spans that no request may contain whole
	failureCuts    []plan.Span // the same, but learned from exception 04, and kept only until failureCutsEnd
	failureCutsEnd time.Time
	refusals       map[plan.Span]*refusal
	// The most addresses that the device reads at once is at least longestAnswered, and less than
	// shortestTooLong.
	longestAnswered int
	shortestTooLong int // 0 until a request has been refused as too long
}

// refusal is the retry state of a value that the device refuses, and that plans leave out.
type refusal struct {
	quality devicedefs.Quality
	wait    time.Duration
	retryAt time.Time
}

// maxCount returns the longest request to plan. It is midway between the longest that was answered and the
// shortest that was refused, so a few scans find the device's limit by bisection.
func (t *tableLimits) maxCount(documented int) int {
	if t.shortestTooLong == 0 {
		return documented
	}
	return min(documented, (t.longestAnswered+t.shortestTooLong)/2)
}

func (l *learnedLimits) answered(b *block) {
	table := &l.tables[b.table]
	if b.Count() > table.longestAnswered {
		table.longestAnswered = b.Count()
		if table.shortestTooLong > 0 {
			l.version++
		}
		if table.shortestTooLong <= b.Count() {
			table.shortestTooLong = 0
		}
	}

	if table.refusals[b.Span] != nil {
		// A value that the device refused now answers. The device has changed or has finished starting, so
		// forget its other refusals too.
		*table = tableLimits{}
		l.version++
	}
}

// split records that the device answers both halves of a block but not the whole.
func (l *learnedLimits) split(whole, left, right *block, code modbus.Exception) {
	table := &l.tables[whole.table]
	l.version++
	if code == modbus.IllegalDataValue && whole.Count() > table.longestAnswered {
		if table.shortestTooLong == 0 || whole.Count() < table.shortestTooLong {
			table.shortestTooLong = whole.Count()
		}
		return
	}

	cut := plan.Span{First: left.Last, Last: right.First}
	if left.Overlaps(right.Span) {
		cut = plan.Span{First: right.First - 1, Last: left.Last + 1}
	}

	if code != modbus.DeviceFailure {
		table.cuts = append(table.cuts, cut)
		return
	}

	if len(table.failureCuts) == 0 {
		table.failureCutsEnd = time.Now().Add(failureCutLife)
	}
	table.failureCuts = append(table.failureCuts, cut)
}

// expire forgets the splits that exception 04 caused, once failureCutLife has passed.
func (l *learnedLimits) expire() {
	for i := range l.tables {
		if table := &l.tables[i]; len(table.failureCuts) > 0 && time.Now().After(table.failureCutsEnd) {
			table.failureCuts = nil
			l.version++
		}
	}
}

// refused records that the device refuses a block of a single value, and schedules the next try.
func (l *learnedLimits) refused(b *block, quality devicedefs.Quality) {
	table := &l.tables[b.table]
	known := table.refusals[b.Span]
	if known == nil {
		if table.refusals == nil {
			table.refusals = make(map[plan.Span]*refusal)
		}
		known = &refusal{}
		table.refusals[b.Span] = known
		l.version++
	}

	known.quality = quality
	known.wait = min(max(2*known.wait, firstRefusalWait), lastRefusalWait)
	known.retryAt = time.Now().Add(known.wait)
}

// retryRefusals makes every refused value due for another try.
func (l *learnedLimits) retryRefusals() {
	for i := range l.tables {
		for _, known := range l.tables[i].refusals {
			known.wait, known.retryAt = 0, time.Time{}
		}
	}
}
