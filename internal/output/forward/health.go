package forward

import (
	"cmp"
	"log/slog"
	"math"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const (
	// lossQuiet is how long the alarm about lost readings stays active, so that repeated losses raise only one
	// alarm.
	lossQuiet = time.Minute
	logPause  = 10 * time.Minute
)

// StuckAlarm names the alarm of a forwarder that is behind and not catching up.
func StuckAlarm(id string) string { return "forward_stuck_" + id }

// LossAlarm names the alarm of a forwarder that has had to leave readings out.
func LossAlarm(id string) string { return "forward_loss_" + id }

// Status is a forwarder's current state. Its counters start when the site file is applied.
type Status struct {
	ID      string
	Kind    string
	Lag     time.Duration // the age of the oldest thing that may not have been sent
	Reached bool          // the receiver has taken something
	Problem i18n.Message  // why the last attempt failed
	Stuck   bool
	Sent    uint64       // samples or messages
	Losses  uint64       // times that readings had to be left out
	Loss    i18n.Message // what the last run of those was
}

// health is the state from which a forwarder's status and alarms are derived.
type health struct {
	mu       sync.Mutex
	status   Status
	through  time.Time     // all before it has been sent
	wellAt   time.Time     // when it last kept up, or gained ground
	leastLag time.Duration // since it fell behind
	loss     loss
	lostAt   time.Time
	loggedAt time.Time
}

// loss describes readings that will never be sent to the receiver.
type loss struct {
	message  string // the id of the message that says why
	from, to int64  // Unix milliseconds; from is 0 if it is not known
	samples  int
	cause    i18n.Message
	ongoing  bool // it is a state that is reported again while it lasts, so counts do not add up
}

func (h *health) start(stuck bool) {
	h.through, h.wellAt, h.leastLag, h.status.Stuck = time.Now(), time.Now(), math.MaxInt64, stuck
}

// Status returns the forwarder's current state.
func (f *Forwarder) Status() Status {
	f.health.mu.Lock()
	defer f.health.mu.Unlock()
	status := f.health.status
	status.ID, status.Kind, status.Lag = f.target.ID, f.target.Kind, max(0, time.Since(f.health.through))
	return status
}

// waiting notes the time of the oldest thing that is about to be sent.
func (f *Forwarder) waiting(oldest time.Time) {
	f.health.mu.Lock()
	defer f.health.mu.Unlock()
	f.health.through = oldest
}

// advanced records that everything before a time has been sent, and how many samples or messages that took.
func (f *Forwarder) advanced(through time.Time, sent int) {
	h := &f.health
	h.mu.Lock()
	defer h.mu.Unlock()
	h.through = through
	if sent > 0 {
		h.status.Sent += uint64(sent)
		h.status.Reached = true
	}

	switch lag := time.Since(through); {
	case h.status.Problem.En != "":
	case lag < f.target.StuckAfter:
		h.wellAt, h.leastLag, h.status.Stuck = time.Now(), math.MaxInt64, false
	case lag < h.leastLag:
		h.wellAt, h.leastLag, h.status.Stuck = time.Now(), lag, false
	}
}

// recovered notes that the last problem is over.
func (f *Forwarder) recovered() {
	f.health.mu.Lock()
	problem := f.health.status.Problem.En
	f.health.status.Problem = i18n.Message{}
	f.health.mu.Unlock()

	if problem != "" {
		slog.Info("a forwarder is sending again", "forwarder", f.target.ID)
	}
}

func (f *Forwarder) failed(err error) {
	problem := f.target.explain(err)
	f.health.mu.Lock()
	last := f.health.status.Problem
	f.health.status.Problem = problem
	// Log the first problem, and a changed one only after logPause, since a receiver's error text may differ
	// every time.
	worthLogging := last.En == "" || last != problem && time.Since(f.health.loggedAt) > logPause
	if worthLogging {
		f.health.loggedAt = time.Now()
	}
	f.health.mu.Unlock()

	if worthLogging {
		slog.Warn("a forwarder cannot send", "forwarder", f.target.ID, "cause", problem.En)
	}
}

// lost reports readings that were not forwarded. Consecutive losses of the same kind are reported as one.
func (f *Forwarder) lost(l loss) {
	line := f.describeLoss(l).En

	h := &f.health
	h.mu.Lock()
	continues := time.Since(h.lostAt) < lossQuiet && h.loss.message == l.message
	if continues && !l.ongoing {
		l.from = min(l.from, h.loss.from)
		l.to = max(l.to, h.loss.to)
		l.samples += h.loss.samples
	}
	h.loss = l
	h.lostAt = time.Now()
	h.status.Loss = f.describeLoss(l)
	h.status.Losses++
	h.mu.Unlock()

	f.review()
	if !continues || !l.ongoing {
		slog.Error(line)
	}
}

func (f *Forwarder) describeLoss(l loss) i18n.Message {
	clock := func(at int64) string { return time.UnixMilli(at).In(f.source.Zone).Format(time.DateTime) }
	span := i18n.NewMessage("forward.between", "from", clock(l.from), "to", clock(l.to))
	if l.from == 0 {
		span = i18n.NewMessage("forward.until", "to", clock(l.to))
	}
	return i18n.NewMessage(l.message, "id", f.target.ID, "span", span, "count", l.samples, "cause", l.cause)
}

// review raises or clears the forwarder's alarms, by its present lag and losses.
func (f *Forwarder) review() {
	h, id := &f.health, f.target.ID
	h.mu.Lock()
	defer h.mu.Unlock()
	h.status.Stuck = h.status.Stuck || time.Since(h.wellAt) > f.target.StuckAfter+f.target.Interval
	cause := cmp.Or(h.status.Problem, i18n.NewMessage("cause.too_slow"))
	f.source.SetAlarm(StuckAlarm(id), h.status.Stuck, i18n.NewMessage("forward.stuck", "id", id, "cause", cause))
	f.source.SetAlarm(LossAlarm(id), time.Since(h.lostAt) < lossQuiet, h.status.Loss)
}
