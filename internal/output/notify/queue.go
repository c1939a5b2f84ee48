package notify

import (
	"context"
	"encoding/json"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	textBatch    = 20_000 // notices that one message for people sums up
	webhookBatch = 1000   // alarms in one webhook: most receivers take a megabyte
	maxAge       = 7 * 24 * time.Hour
	maxUnlogged  = 100
)

type notice struct {
	alarm.Notice
	id    int64
	brief bool // it ended before its start was told
	early bool // it was taken from memory while the outbox, which may hold older ones, could not be read
}

func (n notice) ended() bool { return n.Kind == alarm.NoticeCleared || n.Kind == alarm.NoticeRemoved }

func (n notice) critical() bool {
	return n.Alarm.Priority == devicedefs.Critical && (n.Kind == alarm.NoticeRaised || n.Kind == alarm.NoticeEscalated)
}

// queue is a worker's place in the outbox. It is kept in memory too, so that a full disk repeats no message.
type queue struct {
	done      int64          // the last notice that needs no more sending
	ahead     map[int64]bool // early notices after that one which need none either
	batchSize int
	unlogged  []records.Delivery
}

// pass notes that a notice needs no more sending.
func (q *queue) pass(n notice) {
	if n.early {
		q.ahead[n.id] = true
	} else {
		q.done = n.id
		delete(q.ahead, n.id)
	}
}

// next returns the oldest notices that are still to be sent, and a channel that is closed when there may be more.
func (w *worker) next(ctx context.Context) ([]notice, <-chan struct{}, error) {
	for {
		// Memory is read first: a notice that moves to the disk in between is then seen twice, never missed.
		unstored, more := w.engine.Unstored(w.id)
		rows, err := w.store.Notices(ctx, w.id, w.done, w.batchSize)
		if len(rows) < w.batchSize { // or else the disk holds more that come first
			rows = append(rows, unstored...)
		}
		var batch []notice
		before, last, dropped := w.done, w.done, 0
		for _, row := range rows {
			if row.ID <= last || len(batch)+dropped == w.batchSize {
				continue
			}
			n := notice{id: row.ID, early: err != nil}
			if last = row.ID; !w.ahead[n.id] && json.Unmarshal(row.Body, &n.Notice) == nil && !w.expired(n) {
				batch = append(batch, n)
			} else if len(batch) == 0 {
				if !w.ahead[n.id] {
					dropped++
				}
				w.pass(n)
			}
		}
		switch {
		case dropped > 0:
			w.log(ctx, records.Delivery{Time: time.Now(), Channel: w.id, Notices: dropped, Problem: i18n.Text("cause.undelivered").En})
		case w.done != before:
			w.log(ctx)
		case len(batch) == 0:
			return nil, more, err
		default:
			return batch, more, nil
		}
	}
}

// expired reports whether a notice is given up. That takes a failed attempt too, so that neither a
// long stop nor a jump of the clock drops what could be delivered.
func (w *worker) expired(n notice) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.problem != "" && time.Since(n.Time) > maxAge
}

// log stores attempts and the worker's place. What the disk refuses is offered again with the next.
func (w *worker) log(ctx context.Context, deliveries ...records.Delivery) {
	w.unlogged = append(w.unlogged[max(0, len(w.unlogged)-maxUnlogged):], deliveries...)
	if w.store.LogDeliveries(context.WithoutCancel(ctx), w.id, w.done, w.unlogged) == nil {
		w.unlogged = nil
	}
}
