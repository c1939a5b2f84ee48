package notify

import (
	"encoding/json"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/outbox"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	textBatch    = 20_000 // notices that one message for people sums up
	webhookBatch = 1000   // alarms in one webhook: most receivers take a megabyte
	maxAge       = 7 * 24 * time.Hour
)

type notice struct {
	alarm.Notice
	id    int64
	brief bool // it ended before its start was told
}

func (n notice) ended() bool { return n.Kind == alarm.NoticeCleared || n.Kind == alarm.NoticeRemoved }

func (n notice) critical() bool {
	return n.Alarm.Priority == devicedefs.Critical && (n.Kind == alarm.NoticeRaised || n.Kind == alarm.NoticeEscalated)
}

// next returns the oldest notices that are still to be sent, and a channel that is closed when there may be more.
func (w *worker) next() ([]notice, <-chan struct{}) {
	waiting, more := w.outbox.Waiting(w.id)

	var batch []notice
	var dropped []int64
	for _, posted := range waiting {
		if len(batch) == w.batchSize {
			break
		}
		n := notice{id: posted.ID}
		if json.Unmarshal(posted.Body, &n.Notice) != nil || w.expired(posted) {
			dropped = append(dropped, posted.ID)
		} else {
			batch = append(batch, n)
		}
	}

	if len(dropped) > 0 {
		w.outbox.Complete(w.id, dropped...)
		w.outbox.Log(records.Delivery{Time: clock.Now(), Channel: w.id, Notices: len(dropped), Problem: i18n.Text("cause.undelivered").En})
	}
	return batch, more
}

func (w *worker) complete(batch []notice) {
	ids := make([]int64, len(batch))
	for i, n := range batch {
		ids[i] = n.id
	}
	w.outbox.Complete(w.id, ids...)
}

// expired reports whether a notice is given up. That takes a failed attempt too, so that a long
// stop does not drop what could be delivered.
func (w *worker) expired(n outbox.Notice) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.problem != "" && time.Since(n.Posted) > maxAge
}
