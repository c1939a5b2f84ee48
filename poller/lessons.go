package poller

import (
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller/internal/plan"
)

// A value that the device will not give is asked for again after a wait that doubles between these.
const (
	firstRefusalWait = 30 * time.Second
	lastRefusalWait  = 10 * time.Minute
)

// failureCutLife is how long a cut that exception 04 has led to is kept. Some devices mean an
// unmapped address by it and others a passing fault, which must not wear the plan down for good.
const failureCutLife = time.Hour

// lessons is what a device's answers have shown of it beyond its profile.
type lessons struct {
	tables  [modbus.HoldingRegisters + 1]tableLessons
	edition int // grows with each lesson that calls for a new plan
}

type tableLessons struct {
	cuts           []plan.Span // spans that no request may contain
	failureCuts    []plan.Span // likewise, until failureCutsEnd
	failureCutsEnd time.Time
	refusals       map[plan.Span]*refusal
	// The device's limit on a request lies from longestAnswered to below shortestTooLong.
	longestAnswered int
	shortestTooLong int // 0 until one was
}

// refusal is one value that is left out of the plan.
type refusal struct {
	quality devicedefs.Quality
	wait    time.Duration
	retryAt time.Time
}

// maxCount returns the longest request to plan. It halves the doubt about the device's limit,
// so that a few scans find it.
func (t *tableLessons) maxCount(documented int) int {
	if t.shortestTooLong == 0 {
		return documented
	}
	return min(documented, (t.longestAnswered+t.shortestTooLong)/2)
}

func (l *lessons) answered(b *block) {
	table := &l.tables[b.table]
	if b.Count() > table.longestAnswered {
		table.longestAnswered = b.Count()
		if table.shortestTooLong > 0 {
			l.edition++
		}
		if table.shortestTooLong <= b.Count() {
			table.shortestTooLong = 0
		}
	}
	if table.refusals[b.Span] != nil {
		// The device has changed, or was starting up: what else it refused is in doubt too.
		*table = tableLessons{}
		l.edition++
	}
}

// split records that the device answers both halves of a block but not the whole.
func (l *lessons) split(whole, left, right *block, code modbus.Exception) {
	table := &l.tables[whole.table]
	l.edition++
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

// expire drops what is only kept for a while.
func (l *lessons) expire() {
	for i := range l.tables {
		if table := &l.tables[i]; len(table.failureCuts) > 0 && time.Now().After(table.failureCutsEnd) {
			table.failureCuts = nil
			l.edition++
		}
	}
}

// refused records that the device will not give a block of one value.
func (l *lessons) refused(b *block, quality devicedefs.Quality) {
	table := &l.tables[b.table]
	known := table.refusals[b.Span]
	if known == nil {
		if table.refusals == nil {
			table.refusals = make(map[plan.Span]*refusal)
		}
		known = &refusal{}
		table.refusals[b.Span] = known
		l.edition++
	}
	known.quality = quality
	known.wait = min(max(2*known.wait, firstRefusalWait), lastRefusalWait)
	known.retryAt = time.Now().Add(known.wait)
}

// doubtRefusals has each refused value asked for again soon.
func (l *lessons) doubtRefusals() {
	for i := range l.tables {
		for _, known := range l.tables[i].refusals {
			known.wait, known.retryAt = 0, time.Time{}
		}
	}
}
