package notify

import (
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const (
	maxRetryGap  = time.Minute
	maxAskedGap  = 15 * time.Minute
	refusedGap   = 15 * time.Second // the least pause after an address was refused
	hurriedRetry = 5 * time.Second  // the pause that a new critical alarm cuts a longer one down to
)

// backoff is the pause after a failure.
type backoff struct{ from, until time.Time }

// newBackoff doubles the pause from a second with each failure in a row.
func newBackoff(failures int, why verdict) backoff {
	pause := min(time.Second<<min(max(failures, 1)-1, 6), maxRetryGap)
	if why == addressRefused {
		pause = max(pause, refusedGap)
	}
	return backoff{from: time.Now(), until: time.Now().Add(pause)}
}

func (b *backoff) hurry() {
	if sooner := b.from.Add(hurriedRetry); sooner.Before(b.until) {
		b.until = sooner
	}
}

// finish acts on the results of an attempt.
func (w *worker) finish(a *attempt) {
	w.inFlight = slices.DeleteFunc(w.inFlight, func(other *attempt) bool { return other == a })
	if len(a.to) == 0 {
		return
	}
	w.keepQuiet(w.channel.sender.gap)

	numbers := make([]int, len(a.to))
	for i, r := range a.to {
		numbers[i] = r.number
	}
	a.delivery = a.delivery.WithProblem(w.describe(numbers, a.results))
	w.record(a.delivery)
	w.setTestProblem(i18n.Message{})

	for i, r := range a.to {
		if a.results[i] == nil {
			w.succeeded(a, r)
		} else {
			w.failed(a, r, failureOf(a.results[i]))
		}
	}
}

func (w *worker) keepQuiet(pause time.Duration) {
	if until := time.Now().Add(pause); until.After(w.quietUntil) {
		w.quietUntil = until
	}
}

func (w *worker) succeeded(a *attempt, r *recipient) {
	w.retry = backoff{}
	w.alarmState.known = true
	r.accepted(a)
	if a.probe && a.form == minimalForm {
		return // it said nothing of the notices themselves
	}

	w.outbox.SetProgress(w.id, r.key, markSent, idsOf(a.batch)...)
	r.forget(a.batch)
	if w.lastSent != w.released {
		w.lastSent = w.released
		w.sent = append(w.sent, time.Now())
	}

	if a.form != fullForm {
		shortened := a.delivery.WithProblem(w.nameRecipient(r.number, i18n.NewMessage("cause.shortened", "cause", a.group.reason)))
		shortened.Attempt = 0
		w.reportLoss(shortened, !w.onlyAboutChannels(a.batch))
	}
}

func (w *worker) failed(a *attempt, r *recipient, why failure) {
	r.problem = w.channel.secrets.Explain(why)
	if why.verdict != textRefused { // a wait would only apply to that text, which is not sent again
		w.keepQuiet(min(why.wait, maxAskedGap))
	}

	switch {
	case why.verdict == trySeparately:
		r.separate = true
	case a.probe && a.form == minimalForm:
		w.backOff(a, r, why)
	case why.verdict == tooLarge && len(a.batch) > 1:
		r.maxBatch = max(1, len(a.batch)/4)
	case r.blamesText(a, why.verdict):
		if hopeless := r.setAside(a, w.channel); hopeless {
			w.giveUp(r, a.batch, "cause.given_up")
		}
	default:
		w.backOff(a, r, why)
	}
}

// backOff pauses a recipient after a failure that the message's text did not cause. It pauses the whole
// channel if the failure concerns every recipient.
func (w *worker) backOff(a *attempt, r *recipient, why failure) {
	r.failed(a, why)

	pause := newBackoff(r.failures, why.verdict)
	switch {
	case r.probeNext:
	case why.ofRecipient && len(w.recipients) > 1:
		r.retry = pause
	default:
		w.retry = pause
	}
}

// retryAll ends all retry pauses. It is called after a test message has reached every recipient.
func (w *worker) retryAll() {
	w.retry = backoff{}
	w.alarmState.known = true
	for _, r := range w.recipients {
		r.retry = backoff{}
		if len(w.waitingFor(r)) == 0 {
			r.health = health{}
		}
	}
}

// describe joins the failures among the results for some recipients. It is empty if there are none.
func (w *worker) describe(numbers []int, results []error) i18n.Message {
	problems := make([]i18n.Message, len(results))
	for i, err := range results {
		if err != nil {
			problems[i] = w.channel.secrets.Explain(err)
		}
	}
	return w.joinProblems(numbers, problems)
}

// joinProblems joins the recipients' problems into one text. A problem that all recipients share is stated
// once.
func (w *worker) joinProblems(numbers []int, problems []i18n.Message) i18n.Message {
	const maxNamed = 5
	if len(problems) == len(w.recipients) && len(slices.Compact(slices.Clone(problems))) == 1 {
		return problems[0]
	}

	var named []i18n.Message
	for i, problem := range problems {
		if problem.En != "" && len(named) < maxNamed {
			named = append(named, w.nameRecipient(numbers[i], problem))
		}
	}
	return i18n.Join("; ", named...)
}

func (w *worker) nameRecipient(number int, problem i18n.Message) i18n.Message {
	if len(w.recipients) == 1 {
		return problem
	}
	return i18n.NewMessage("cause.recipient", "number", number, "cause", problem)
}
