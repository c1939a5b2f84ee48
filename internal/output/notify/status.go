package notify

import (
	"cmp"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	channelPriority = devicedefs.High

	// stalledAttempt is how long a service may take to answer before it counts as down.
	stalledAttempt = 90 * time.Second
	// lossAlarmTime is how long a channel's alarm stays active after a notice is lost, so that repeated losses
	// raise only one alarm.
	lossAlarmTime = 5 * time.Minute
)

// Status is how a channel is doing. It holds no address and no secret.
type Status struct {
	Route   alarm.Route
	Kind    string
	Waiting int              // notices that some recipient still lacks
	Problem i18n.Message     // why the last attempt for a recipient failed, if it did
	Loss    records.Delivery // the last message that was given up or shortened; zero if none

	testProblem i18n.Message
}

// alarmState is what a worker needs to keep its channel's system alarm in step.
type alarmState struct {
	known  bool // false after a start, until something shows whether an earlier alarm still holds
	lostAt time.Time
}

// resumeAlarm keeps a channel's alarm active across a restart, for the recipients who still have undelivered
// notices.
func (w *worker) resumeAlarm() {
	earlier, _ := w.engine.Get(alarm.SystemID(alarm.ChannelAlarm(w.id)))
	if !earlier.Active {
		return
	}

	for _, r := range w.recipients {
		r.down = len(w.waitingFor(r)) > 0
	}
	w.unreachable.Store(!slices.ContainsFunc(w.recipients, func(r *recipient) bool { return !r.down }))
}

// reportLoss records notices that a recipient did not get, or not in full.
func (w *worker) reportLoss(loss records.Delivery, raiseAlarm bool) {
	loss = w.record(loss)
	if raiseAlarm {
		w.alarmState.lostAt = time.Now()
	}

	w.mu.Lock()
	defer w.mu.Unlock()
	w.status.Loss = loss
}

// onlyAboutChannels reports whether all notices are about the alarms of channels. Losing those
// raises no alarm, or two channels that refuse each other's would keep raising them in turn.
func (w *worker) onlyAboutChannels(batch []pending) bool {
	return !slices.ContainsFunc(batch, func(p pending) bool {
		return !slices.ContainsFunc(w.config.Channels, func(c Channel) bool {
			return p.alarm == alarm.SystemID(alarm.ChannelAlarm(c.Route.Channel))
		})
	})
}

// review updates the channel's status and its alarm.
func (w *worker) review() {
	numbers := make([]int, len(w.recipients))
	problems := make([]i18n.Message, len(w.recipients))
	down := 0
	for i, r := range w.recipients {
		numbers[i], problems[i] = r.number, r.problem
		if w.isStalled(r) {
			problems[i] = cmp.Or(r.problem, i18n.NewMessage("cause.server_silent"))
			down++
		} else if r.down {
			down++
		}
	}

	w.unreachable.Store(down == len(w.recipients))
	w.mu.Lock()
	w.status.Problem = w.joinProblems(numbers, problems)
	w.mu.Unlock()

	message := "notice.failing"
	if down == 0 {
		message = "notice.losing"
	}
	active := down > 0 || !w.reached(w.alarmState.lostAt.Add(lossAlarmTime))
	w.alarmState.known = w.alarmState.known || active
	if w.alarmState.known {
		w.engine.SetSystem(alarm.ChannelAlarm(w.id), active, channelPriority, i18n.NewMessage(message, "channel", w.id))
	}
}

// isStalled reports whether a recipient has long been waiting for the answer to an attempt.
func (w *worker) isStalled(r *recipient) bool {
	return slices.ContainsFunc(w.inFlight, func(a *attempt) bool {
		return slices.Contains(a.to, r) && w.reached(a.started.Add(stalledAttempt))
	})
}

func (w *worker) setTestProblem(problem i18n.Message) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.status.testProblem = problem
}

// Statuses returns the status of each channel, in the order of the site file.
func (n *Notifier) Statuses() []Status {
	counts := n.outbox.Counts()
	statuses := make([]Status, len(n.workers))
	for i, w := range n.workers {
		w.mu.Lock()
		status := w.status
		w.mu.Unlock()

		status.Waiting = counts[w.id]
		status.Problem = cmp.Or(status.testProblem, status.Problem)
		statuses[i] = status
	}
	return statuses
}
