package notify

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	// gatherTime is how long a new notice waits, so that other alarms with the same cause go in the same
	// message.
	gatherTime  = 2 * time.Second
	floodMemory = 5 * time.Minute

	// A critical alarm skips the flood pause. Only after criticalBurst messages within a minute does
	// it wait, and then for criticalPause.
	criticalBurst = 5
	criticalPause = 15 * time.Second

	// Attempts go one at a time, which keeps them in order. One that lasts longer than turnTime stops
	// holding up other recipients, and after slowAttempt other alarms for its own recipients.
	turnTime    = 2 * time.Second
	slowAttempt = 10 * time.Second
	maxInFlight = 8

	// stopGrace lets an attempt finish at a shutdown or a reload, so that it need not be repeated.
	stopGrace = time.Second
)

// floodPauses is the time between messages, by how many were sent within floodMemory.
var floodPauses = [...]time.Duration{0, 0, 5 * time.Second, 15 * time.Second, 30 * time.Second, time.Minute}

// worker schedules the messages of one channel. Its goroutine never waits for a service: each
// attempt runs in a goroutine of its own.
type worker struct {
	*Notifier
	id      string
	channel Channel
	writer  writer
	started time.Time
	tested  chan struct{} // receives when a test message has reached everyone

	// The following fields are used only by the worker's goroutine.
	recipients  []*recipient
	queue       []pending
	released    int64 // the id up to which notices have waited long enough for others to join them
	lastSent    int64 // what released was at the last entry of sent
	sent        []time.Time
	inFlight    []*attempt
	quietUntil  time.Time // the service's rate limit, or the wait that it asked for
	retry       backoff   // after a failure that concerns all recipients
	wakeAt      time.Time // see reached
	alarmState  alarmState
	unreachable atomic.Bool // no recipient can be reached

	mu       sync.Mutex
	status   Status
	lastTest time.Time
}

// attempt is one message on its way to some recipients.
type attempt struct {
	to    []*recipient
	batch []pending
	group *group // nil unless the batch was set aside
	form  form
	probe bool // see recipient.probe

	started  time.Time
	delivery records.Delivery
	results  []error
}

func newWorker(n *Notifier, channel Channel) *worker {
	w := &worker{
		Notifier: n,
		id:       channel.Route.Channel,
		channel:  channel,
		writer:   writer{site: n.config.Site, zone: n.config.Zone, fahrenheit: channel.Fahrenheit, language: cmp.Or(channel.Language, devicedefs.English), link: channel.Link},
		started:  time.Now(),
		tested:   make(chan struct{}, 1),
		status:   Status{Route: channel.Route, Kind: channel.Kind},
	}
	for i, address := range channel.sender.addresses() {
		w.recipients = append(w.recipients, newRecipient(i+1, address))
	}

	// Notices left over from before a restart are sent at once, without waiting for others to join them.
	w.refresh()
	if len(w.queue) > 0 {
		w.released = w.queue[len(w.queue)-1].ID
	}
	w.resumeAlarm()
	return w
}

func (w *worker) run(ctx context.Context) {
	sending, cancel := outbound.WithGrace(ctx, stopGrace)
	defer cancel()

	finished := make(chan *attempt)
	for ctx.Err() == nil {
		more := w.schedule(sending, finished)

		var timer <-chan time.Time
		if !w.wakeAt.IsZero() {
			timer = time.After(time.Until(w.wakeAt))
		}
		select {
		case <-ctx.Done():
		case <-more:
		case <-timer:
		case <-w.tested:
			w.retryAll()
		case a := <-finished:
			w.finish(a)
		}
	}

	for len(w.inFlight) > 0 {
		a := <-finished
		a.interrupted()
		w.finish(a)
	}
	w.refresh()
}

// schedule starts what is due, and sets wakeAt. It returns the channel that announces new notices,
// or nil while a flood is being gathered.
func (w *worker) schedule(ctx context.Context, finished chan<- *attempt) <-chan struct{} {
	w.wakeAt = time.Time{}
	more := w.refresh()
	for slices.ContainsFunc(w.recipients, w.giveUpHopeless) {
		more = w.refresh()
	}

	if gathering := w.release(); gathering {
		more = nil
		w.reached(time.Now().Add(time.Second)) // to look for critical alarms
	}
	for a := w.next(); a != nil; a = w.next() {
		w.start(ctx, a, finished)
	}

	w.review()
	return more
}

// reached reports whether a time has come. If not, the worker will wake then.
func (w *worker) reached(at time.Time) bool {
	if !time.Now().Before(at) {
		return true
	}
	if w.wakeAt.IsZero() || at.Before(w.wakeAt) {
		w.wakeAt = at
	}
	return false
}

// release lets new notices be sent once the flood pause is over, and reports whether any are still held. The
// pause grows with the number of recent messages, so that a flood of alarms becomes a few messages.
func (w *worker) release() (gathering bool) {
	first := slices.IndexFunc(w.queue, func(p pending) bool { return p.ID > w.released })
	if first < 0 {
		return false
	}
	held := w.queue[first:]
	critical := slices.ContainsFunc(held, func(p pending) bool { return p.critical })
	if !w.reached(held[0].Posted.Add(gatherTime)) {
		return true
	}

	w.sent = slices.DeleteFunc(w.sent, func(at time.Time) bool { return time.Since(at) > floodMemory })
	if len(w.sent) > 0 && !w.reached(w.sent[len(w.sent)-1].Add(w.floodPause(critical))) {
		return true
	}

	w.released = held[len(held)-1].ID
	if critical {
		w.retry.hurry()
	}
	// Reset every recipient's backoff, so that those with a backlog are included in each new message.
	// Otherwise the others would use up the service's rate limit.
	for _, r := range w.recipients {
		r.retry = backoff{}
	}
	return false
}

func (w *worker) floodPause(critical bool) time.Duration {
	count := len(w.sent)
	switch {
	case !critical:
		return floodPauses[min(count, len(floodPauses)-1)]
	case count >= criticalBurst && time.Since(w.sent[count-criticalBurst]) < time.Minute:
		return criticalPause
	}
	return 0
}

// next returns the attempt to start now, or nil. The recipient who has waited longest goes first,
// and those who lack the same notices share the message.
func (w *worker) next() *attempt {
	if len(w.queue) == 0 || len(w.inFlight) == maxInFlight || !w.reached(w.quietUntil) || !w.reached(w.retry.until) {
		return nil
	}
	if len(w.inFlight) > 0 && !w.reached(w.inFlight[len(w.inFlight)-1].started.Add(max(turnTime, w.channel.sender.gap))) {
		return nil
	}

	var planned []*attempt
	for _, r := range w.recipients {
		if a := w.plan(r); a != nil {
			planned = append(planned, a)
		}
	}
	if len(planned) == 0 {
		return nil
	}

	slices.SortStableFunc(planned, compareTurns)
	first := planned[0]
	for _, other := range planned[1:] {
		if first.canShare(other) {
			first.to = append(first.to, other.to...)
		}
	}
	return first
}

// compareTurns puts ordinary messages before those that were set aside, and then the oldest notice first.
func compareTurns(a, b *attempt) int {
	switch {
	case a.group == nil && b.group != nil:
		return -1
	case a.group != nil && b.group == nil:
		return 1
	}
	return cmp.Or(cmp.Compare(a.batch[0].ID, b.batch[0].ID), a.to[0].lastTried.Compare(b.to[0].lastTried))
}

func (a *attempt) canShare(other *attempt) bool {
	shareable := func(a *attempt) bool { return a.group == nil && !a.probe && !a.to[0].separate }
	return shareable(a) && shareable(other) && slices.EqualFunc(a.batch, other.batch, func(x, y pending) bool { return x.ID == y.ID })
}

// plan returns what one recipient should be sent now, or nil.
func (w *worker) plan(r *recipient) *attempt {
	for _, a := range w.inFlight {
		if slices.Contains(a.to, r) && !w.reached(a.started.Add(slowAttempt)) {
			return nil
		}
	}

	waiting := w.waitingFor(r)
	if len(waiting) == 0 {
		r.caughtUp()
		return nil
	}
	if !w.reached(r.retry.until) {
		return nil
	}

	// Notices of the same alarm are always sent in order.
	busy := w.alarmsInFlight(r)
	waiting = slices.DeleteFunc(waiting, func(p pending) bool { return busy[p.alarm] })

	a := r.choose(waiting, w.reached)
	if a != nil {
		limit := cmp.Or(r.maxBatch, w.channel.sender.maxBatch, defaultBatch)
		a.batch = a.batch[:min(len(a.batch), limit)]
	}
	return a
}

func (w *worker) alarmsInFlight(r *recipient) map[string]bool {
	alarms := map[string]bool{}
	for _, a := range w.inFlight {
		if slices.Contains(a.to, r) {
			for _, p := range a.batch {
				alarms[p.alarm] = true
			}
		}
	}
	return alarms
}

func (w *worker) start(ctx context.Context, a *attempt, finished chan<- *attempt) {
	a.started = time.Now()
	a.delivery = records.Delivery{Time: clock.Now(), Notices: len(a.batch), Attempt: a.to[0].failures + 1}
	w.inFlight = append(w.inFlight, a)

	addresses := make([]string, len(a.to))
	for i, r := range a.to {
		addresses[i] = r.address
		r.lastTried = a.started
	}

	go func() {
		m := w.writer.composeAs(a.form, decode(a.batch))
		a.delivery.Subject = m.subject
		a.results = w.channel.sender.send(ctx, m, addresses)
		finished <- a
	}()
}

// interrupted leaves out the failures of an attempt that a shutdown may have cut short. Those
// recipients are tried again at the next start.
func (a *attempt) interrupted() {
	var reached []*recipient
	for i, r := range a.to {
		if a.results[i] == nil {
			reached = append(reached, r)
		}
	}
	a.to = reached
	a.results = make([]error, len(reached))
}
