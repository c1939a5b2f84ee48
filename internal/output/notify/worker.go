package notify

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	sendTimeout = 20 * time.Second
	// gatherTime lets the other alarms of one cause join the first.
	gatherTime = 2 * time.Second
	// failingAttempts in a row, which take about half a minute, raise the channel's alarm.
	failingAttempts = 6
	maxRetryGap     = time.Minute
	maxAskedGap     = 15 * time.Minute
	floodMemory     = 5 * time.Minute
	criticalPause   = 15 * time.Second // the longest that a critical alarm is held back
)

// floodPauses is the time between messages, by how many were sent within floodMemory.
var floodPauses = [...]time.Duration{0, 0, 5 * time.Second, 15 * time.Second, 30 * time.Second, time.Minute}

// sender hands a message to one service.
type sender func(context.Context, message) error

// refusal is an error that says what to do next.
type refusal struct {
	error
	wait    time.Duration // the service asks for this long before the next attempt
	tooBig  bool          // it may take fewer alarms at a time
	settled bool          // some recipients have the message and the others never will
}

// worker serves one channel, so that a slow one holds up no other.
type worker struct {
	*Notifier
	batchSize int
	id        string
	channel   Channel
	writer    writer
	send      sender
	gap       time.Duration // the least time between attempts
	sent      []time.Time   // the messages within floodMemory

	mu       sync.Mutex
	problem  string
	lastTest time.Time
}

func newWorker(n *Notifier, channel Channel) *worker {
	w := &worker{Notifier: n, id: channel.Route.Channel, channel: channel, writer: writer{n.config.Site, n.config.Zone, channel}}
	w.batchSize = textBatch
	switch channel.Kind {
	case Email:
		w.send = (&mailer{channel: channel, compose: w.writer.compose}).send
	case Webhook:
		w.send, w.batchSize = w.writer.webhook(), webhookBatch
	default:
		w.send, w.gap = chatSender(channel), chatGap
	}
	return w
}

func (w *worker) run(ctx context.Context) {
	// What a restart finds has waited long enough.
	for gather := false; ctx.Err() == nil; {
		batch, more := w.next()
		switch {
		case len(batch) == 0:
			select {
			case <-ctx.Done():
			case <-more:
			}
			gather = true
		case gather:
			w.pace(ctx, batch)
			gather = false
		default:
			// The rest of a flood that one message could not carry follows at once.
			gather = w.deliver(ctx, batch) < w.batchSize
		}
	}
}

// pace waits before a message, longer the more have just been sent, so that a flood becomes a few.
func (w *worker) pace(ctx context.Context, batch []notice) {
	w.sent = slices.DeleteFunc(w.sent, func(at time.Time) bool { return time.Since(at) > floodMemory })
	if !timespec.Sleep(ctx, gatherTime) || len(w.sent) == 0 {
		return
	}
	last, pause := w.sent[len(w.sent)-1], max(w.gap, floodPauses[min(len(w.sent), len(floodPauses)-1)])
	timespec.Sleep(ctx, time.Until(last.Add(min(pause, criticalPause))))
	for end := last.Add(pause); time.Now().Before(end) && !slices.ContainsFunc(batch, notice.critical); {
		if !timespec.Sleep(ctx, min(time.Until(end), gatherTime)) {
			return
		}
		batch, _ = w.next()
	}
}

// deliver tries until the batch, with whatever joins it meanwhile, is accepted. It returns its final size.
func (w *worker) deliver(ctx context.Context, batch []notice) int {
	for attempt := 1; len(batch) > 0; attempt++ {
		delivery, err := w.attempt(ctx, w.writer.compose(batch), attempt)
		if err != nil && ctx.Err() != nil {
			break
		}
		why, _ := errors.AsType[refusal](err)
		lasting := why.settled || attempt >= failingAttempts || why.wait > maxRetryGap
		w.report(alarm.ChannelAlarm(w.id), err != nil, lasting, devicedefs.High, i18n.Text("notice.failing", "channel", w.id))
		if err == nil || why.settled {
			w.complete(batch)
			w.sent = append(w.sent, time.Now())
			w.outbox.Log(delivery)
			break
		}
		w.outbox.Log(delivery)
		w.config.Log.Warn("a message was not delivered", "channel", w.id, "attempt", attempt, "error", delivery.Problem)
		if why.tooBig {
			w.batchSize = max(1, len(batch)/4)
		}
		if !timespec.Sleep(ctx, max(w.gap, min(why.wait, maxAskedGap), min(time.Second<<min(attempt-1, 6), maxRetryGap))) {
			break
		}
		batch, _ = w.next()
	}
	return len(batch)
}

func (w *worker) attempt(ctx context.Context, m message, attempt int) (records.Delivery, error) {
	ctx, cancel := context.WithTimeout(ctx, sendTimeout)
	defer cancel()
	delivery := records.Delivery{Time: time.Now(), Channel: w.id, Subject: m.subject, Notices: len(m.notices), Attempt: attempt}
	err := w.send(ctx, m)
	delivery.Problem = w.channel.explain(err)
	w.mu.Lock()
	defer w.mu.Unlock()
	w.problem = delivery.Problem
	return delivery, err
}

func (w *worker) mayTest() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.gap > 0 && time.Since(w.lastTest) < testGap {
		return false
	}
	w.lastTest = time.Now()
	return true
}
