package notify

import (
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const (
	// failingTime is how long failures must continue before a recipient counts as down.
	failingTime = 30 * time.Second

	// failuresToProbe is the number of unclear failures after which a different message is sent, to test
	// whether the text is the cause.
	failuresToProbe = 3
	probeGap        = 10 * time.Minute // between probes while there is no new alarm to try
)

// recipient is the state of delivery to one address.
type recipient struct {
	number  int // in the site file, from 1
	address string
	key     string // see progressKey

	health
	lastTried time.Time
	separate  bool // it gets its next message by itself
	maxBatch  int  // what the service has taken after a refusal for size; 0 for no such limit

	// overtaken is the first notice of a message that failed for an unclear reason, after which the service
	// accepted a different message. If it fails again, its text is at fault.
	overtaken int64

	groups   map[string]*group // the alarms that are set aside, by id
	parked   *group            // those that were refused in every form
	refusals int               // since the last full text was accepted
	lastTurn int               // see group.turn
}

// health describes a recipient's current series of consecutive failures.
type health struct {
	problem      i18n.Message // of the last attempt
	failures     int
	failingSince time.Time
	down         bool // the failures have lasted, or will
	retry        backoff

	refusedThrough int64 // the last notice for which the address was refused

	suspect      int64 // the first notice of the message that last failed unclearly
	triedThrough int64 // the last notice that needs no probe: it was in the first such message, or in a probe
	probedAt     time.Time
	probeNext    bool
}

func newRecipient(number int, address string) *recipient {
	return &recipient{number: number, address: address, key: progressKey(address), groups: map[string]*group{}}
}

// choose picks the notices for the next message: those that have not been set aside after a refusal, or else
// the first set-aside group that is due for a retry.
func (r *recipient) choose(waiting []pending, reached func(time.Time) bool) *attempt {
	var ordinary []pending
	var first *group
	for _, p := range waiting {
		g := r.groups[p.alarm]
		if g == nil {
			ordinary = append(ordinary, p)
		} else if (first == nil || g.turn < first.turn) && reached(g.due) {
			first = g
		}
	}

	switch {
	case len(ordinary) > 0 && r.probeNext:
		return r.probe(ordinary)
	case len(ordinary) > 0:
		return &attempt{to: []*recipient{r}, batch: ordinary}
	case first != nil:
		batch := slices.DeleteFunc(waiting, func(p pending) bool { return r.groups[p.alarm] != first })
		return &attempt{to: []*recipient{r}, batch: batch, group: first, form: first.form}
	}
	return nil
}

// probe returns a message that tests whether the service is down, without the text that keeps failing. It
// holds the alarms that have come since, or else is in the minimal form.
func (r *recipient) probe(waiting []pending) *attempt {
	tried := map[string]bool{}
	var untried []pending
	for _, p := range waiting {
		if p.ID <= r.triedThrough {
			tried[p.alarm] = true
		} else if !tried[p.alarm] {
			untried = append(untried, p)
		}
	}

	if len(untried) > 0 {
		return &attempt{to: []*recipient{r}, batch: untried, probe: true}
	}
	return &attempt{to: []*recipient{r}, batch: waiting, probe: true, form: minimalForm}
}

// accepted notes that the service took a message.
func (r *recipient) accepted(a *attempt) {
	if r.suspect != 0 {
		r.overtaken = r.suspect
	}
	r.health = health{}
	r.separate = r.separate && time.Since(a.started) >= slowAttempt // it would delay the others again
	if a.form <= noLinkForm {
		r.refusals = 0
	}
	r.unpark()
}

// failed notes a failure that is not blamed on the text.
func (r *recipient) failed(a *attempt, why failure) {
	last := a.batch[len(a.batch)-1].ID
	r.probeNext = false
	if a.probe {
		r.triedThrough = max(r.triedThrough, last)
		r.probedAt = time.Now()
		return
	}

	if r.failures == 0 {
		r.failingSince = a.started
	}
	r.failures++
	lasting := time.Since(r.failingSince) >= failingTime
	r.down = r.down || lasting || why.verdict == addressRefused || why.wait > maxRetryGap

	if why.verdict == addressRefused {
		r.refusedThrough = max(r.refusedThrough, last)
	}
	if why.verdict == unclear {
		if r.suspect == 0 {
			r.triedThrough = last
		}
		r.suspect = a.batch[0].ID
		worthProbing := last > r.triedThrough || time.Since(r.probedAt) >= probeGap
		r.probeNext = worthProbing && (lasting || r.failures >= failuresToProbe)
	}
}

// blamesText reports whether a failure is due to what the message said.
func (r *recipient) blamesText(a *attempt, why verdict) bool {
	if why == unclear {
		return a.group != nil || a.batch[0].ID == r.overtaken
	}
	return why == textRefused || why == tooLarge
}

// refuses reports whether the service has refused a notice for this recipient in a way that retries do not mend.
func (r *recipient) refuses(p pending) bool {
	return p.ID <= r.refusedThrough || r.parked != nil && r.groups[p.alarm] == r.parked
}

// forget removes the alarms of finished notices from the groups that were set aside for retries.
func (r *recipient) forget(batch []pending) {
	for _, p := range batch {
		delete(r.groups, p.alarm)
	}
}

// caughtUp resets the retry state once no notices are waiting for the recipient.
func (r *recipient) caughtUp() {
	clear(r.groups)
	r.parked = nil
	r.refusals = 0
	r.maxBatch = 0
}
