package notify

import (
	"cmp"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Limits on consecutive refusals. Past the limit most texts are probably being refused, so batches are no
// longer halved and the rest are sent in the bare form. A rate-limited service gets a lower limit, since each
// try costs seconds.
const (
	maxRefusals     = 100
	maxSlowRefusals = 12
)

// group is some alarms whose message a service refused. They are retried apart from other alarms,
// and their later notices join them so as to stay in order.
type group struct {
	form   form
	turn   int          // groups are tried from the lowest
	due    time.Time    // zero unless it is parked
	reason i18n.Message // why the full text was refused

	whole      bool // do not halve it: the service has refused everything so far
	lastChance bool // the service has taken another message since it refused this one in every form
}

// setAside plans the next step for a message whose text was refused: to leave out the link, to halve
// it until the alarms at fault are found, or to say less. It reports whether nothing is left to try.
func (r *recipient) setAside(a *attempt, channel Channel) (hopeless bool) {
	next := group{reason: r.problem}
	if a.group != nil {
		next = *a.group
		next.due = time.Time{}
	}
	r.probeNext = false
	r.refusals++

	limit := maxRefusals
	if channel.sender.gap > 0 {
		limit = maxSlowRefusals
	}

	alarms := alarmsByUrgency(a.batch)
	switch {
	case next.form == fullForm && channel.Link != "":
		next.form = noLinkForm
		r.assign(alarms, next)
	case next.form < bareForm && len(alarms) > 1 && !next.whole && r.refusals < limit:
		half := len(alarms) / 2
		for _, part := range [][]string{alarms[:half], alarms[half:]} {
			r.lastTurn++
			next.turn = r.lastTurn
			r.assign(part, next)
		}
	case next.form < minimalForm:
		next.form = max(next.form+1, bareForm)
		r.assign(alarms, next)
	case next.lastChance:
		return true
	default:
		r.park(alarms)
	}
	return false
}

func (r *recipient) assign(alarms []string, g group) {
	for _, id := range alarms {
		r.groups[id] = &g
	}
}

// park sets aside the alarms whose message was refused at every level of detail. The service may be refusing
// everything for a while, so they are retried until it accepts some other message.
func (r *recipient) park(alarms []string) {
	if r.parked == nil {
		r.parked = &group{reason: r.problem, whole: true}
	}
	r.parked.due = time.Now().Add(maxRetryGap)
	r.down = true

	for _, id := range alarms {
		r.groups[id] = r.parked
	}
}

// unpark gives the alarms that park set aside one last try, now that the service has accepted a message.
func (r *recipient) unpark() {
	if r.parked != nil {
		*r.parked = group{reason: r.parked.reason, lastChance: true}
		r.parked = nil
	}
}

// alarmsByUrgency returns the ids of a batch's alarms, the most urgent first.
func alarmsByUrgency(batch []pending) []string {
	sorted := slices.Clone(batch)
	slices.SortStableFunc(sorted, func(a, b pending) int { return cmp.Compare(b.weight, a.weight) })

	var alarms []string
	seen := map[string]bool{}
	for _, p := range sorted {
		if !seen[p.alarm] {
			seen[p.alarm] = true
			alarms = append(alarms, p.alarm)
		}
	}
	return alarms
}
