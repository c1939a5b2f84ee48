package notify

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/outbox"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	// maxAge is how long a notice is retried.
	maxAge = 7 * 24 * time.Hour
	// leastTrying is how long a worker must have run before it gives up on an old notice, since a wrong clock
	// can make a notice look old.
	leastTrying = time.Hour
)

// The marks that the outbox stores for each recipient, once a notice has been sent to them or given up.
const (
	markSent    = "sent"
	markGivenUp = "given_up"
)

// pending is a notice in the outbox, with the few facts that scheduling needs.
type pending struct {
	outbox.Notice
	alarm    string
	weight   int  // see notice.weight
	critical bool // it announces a critical alarm
}

func (p pending) waitsFor(r *recipient) bool { return p.Progress[r.key] == "" }

func (p pending) reachedSomeone() bool {
	for _, mark := range p.Progress {
		if mark == markSent {
			return true
		}
	}
	return false
}

// progressKey returns the key that identifies a recipient in the outbox. The address itself may come from the
// environment, so it stays out of the database.
func progressKey(address string) string {
	sum := sha256.Sum256([]byte(address))
	return hex.EncodeToString(sum[:6])
}

func idsOf(batch []pending) []int64 {
	ids := make([]int64, len(batch))
	for i, p := range batch {
		ids[i] = p.ID
	}
	return ids
}

func decode(batch []pending) []notice {
	notices := make([]notice, len(batch))
	for i, p := range batch {
		notices[i].id = p.ID
		_ = json.Unmarshal(p.Body, &notices[i].Notice) // readPending has checked it
	}
	return notices
}

func readPending(posted outbox.Notice) (pending, error) {
	var n notice
	err := json.Unmarshal(posted.Body, &n.Notice)
	announces := n.Kind == alarm.NoticeRaised || n.Kind == alarm.NoticeEscalated
	return pending{Notice: posted, alarm: n.Alarm.ID, weight: n.weight(), critical: announces && n.Alarm.Priority == devicedefs.Critical}, err
}

// refresh brings the queue up to date with the outbox, and completes the notices that no recipient
// waits for. It returns a channel that is closed when there are more.
func (w *worker) refresh() <-chan struct{} {
	waiting, more := w.outbox.Waiting(w.id)
	known := w.queue // both are in the order of their ids
	w.queue = make([]pending, 0, len(waiting))

	var done, damaged []int64
	for _, posted := range waiting {
		for len(known) > 0 && known[0].ID < posted.ID {
			known = known[1:]
		}

		var p pending
		var err error
		if len(known) > 0 && known[0].ID == posted.ID {
			p = known[0]
			p.Notice = posted
		} else {
			p, err = readPending(posted)
		}

		switch {
		case err != nil:
			damaged = append(damaged, p.ID)
		case slices.ContainsFunc(w.recipients, p.waitsFor):
			w.queue = append(w.queue, p)
		default:
			done = append(done, p.ID)
		}
	}

	if len(damaged) > 0 {
		w.reportLoss(records.Delivery{Notices: len(damaged)}.WithProblem(i18n.NewMessage("cause.undelivered")), true)
	}
	done = append(done, damaged...)
	if len(done) > 0 {
		w.outbox.Complete(w.id, done...)
	}
	return more
}

// waitingFor returns the notices that are ready to send and that a recipient has not received yet, oldest
// first.
func (w *worker) waitingFor(r *recipient) []pending {
	var waiting []pending
	for _, p := range w.queue {
		if p.ID <= w.released && p.waitsFor(r) {
			waiting = append(waiting, p)
		}
	}
	return waiting
}

// giveUpHopeless gives up a failing recipient's expired or refused notices, and reports whether there were
// any. A refused notice that reached nobody else is kept, so that it is delivered once the settings are fixed.
func (w *worker) giveUpHopeless(r *recipient) bool {
	if r.problem.En == "" {
		return false
	}

	busy := w.alarmsInFlight(r)
	var refused, expired []pending
	for _, p := range w.waitingFor(r) {
		switch {
		case busy[p.alarm]:
		case p.reachedSomeone() && r.refuses(p):
			refused = append(refused, p)
		case time.Since(p.Posted) > maxAge && time.Since(w.started) > leastTrying:
			expired = append(expired, p)
		}
	}

	w.giveUp(r, refused, "cause.given_up")
	w.giveUp(r, expired, "cause.undelivered")
	return len(refused)+len(expired) > 0
}

// giveUp stops delivering some notices to one recipient, and records that in the delivery log.
func (w *worker) giveUp(r *recipient, batch []pending, reason string) {
	if len(batch) == 0 {
		return
	}

	w.outbox.SetProgress(w.id, r.key, markGivenUp, idsOf(batch)...)
	r.forget(batch)
	loss := records.Delivery{Subject: w.writer.compose(decode(batch)).subject, Notices: len(batch)}
	w.reportLoss(loss.WithProblem(w.nameRecipient(r.number, i18n.NewMessage(reason))), !w.onlyAboutChannels(batch))
}

// record adds an entry to the delivery log, and a failure to the server's log too. It
// returns the entry with its channel and time filled in.
func (w *worker) record(delivery records.Delivery) records.Delivery {
	delivery.Channel = w.id
	if delivery.Time.IsZero() {
		delivery.Time = clock.Now()
	}
	w.outbox.Log(delivery)

	if delivery.Problem != "" {
		// The server's log may be on a disk that hangs, and sending must not wait for it.
		go w.config.Log.Warn("a message was not delivered",
			"channel", w.id, "notices", delivery.Notices, "attempt", delivery.Attempt, "error", delivery.Problem)
	}
	return delivery
}
