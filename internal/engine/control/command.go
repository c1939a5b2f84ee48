package control

import (
	"cmp"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

// concludeCommand records the outcome of a command that was sent. A command cannot be read back, so it stays
// in doubt for a fixed time, during which interlocks trust none of the device's states.
func (a *attempt) concludeCommand(answer driver.WriteResult) {
	result := a.result
	doubtFor := lateLimit(a.doubt.settle)

	switch answer.Outcome {
	case driver.Accepted:
		result.Outcome = Accepted
		doubtFor = a.doubt.settle
	case driver.Refused:
		result.Outcome = Refused
		result.Why = a.explainRefusal(answer)
	default:
		result.Outcome = Unknown
		result.Why = i18n.NewMessage("write.command_unknown", "cause", cmp.Or(a.causeOf(answer), i18n.MessageOf(driver.ErrNoAnswer)))
	}

	a.finish(result)
	a.tracker.mu.Lock()
	defer a.tracker.mu.Unlock()
	a.tracker.endAfter(a.doubt, answer.Time, doubtFor)
}

// endAfter schedules the end of the doubt about a write that is not read back: readings are trusted again once
// wait has passed since sentAt. The caller holds the lock.
func (t *tracker) endAfter(d *doubt, sentAt time.Time, wait time.Duration) {
	d.unverified = true
	d.awaited = false
	d.reportLate = false
	d.sentAt = sentAt
	d.endedAt = sentAt.Add(wait)
	t.announce(d)
}
