package alarm

import (
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const (
	// refusalWait outlasts a busy device, and the poller's first new try of a refused point.
	refusalWait = time.Minute
	// maxNamed is how many points an alarm's detail names.
	maxNamed = 10
)

// refusals finds the devices that answer, and so are not offline, but withhold their readings.
type refusals struct {
	rounds    []tally
	refused   *watch // it gives no point at all
	unwatched *watch // it withholds a point that a rule reads
}

// tally is what the last scan of a round withheld.
type tally struct {
	counted bool     // it has been scanned since the start, or since the device was offline
	gave    bool     // some polled point was given
	blind   []string // the keys of the withheld points that rules read
}

func (e *Engine) bindRefusals() {
	rule := func(id string, priority devicedefs.Priority, message, advice devicedefs.Text) *devicedefs.AlarmRule {
		return &devicedefs.AlarmRule{ID: id, Priority: priority, OnDelay: refusalWait, Message: message, Advice: advice}
	}
	refused := rule("refused", devicedefs.High, i18n.Text("alarm.says.refused"), i18n.Text("alarm.advice.refused"))
	unwatched := rule("unwatched", devicedefs.Medium, i18n.Text("alarm.says.unwatched"), i18n.Text("alarm.advice.unwatched"))
	for _, d := range e.devices {
		d.refusals = refusals{
			rounds:    make([]tally, len(d.Rounds)),
			refused:   &watch{rule: refused, device: d, point: noPoint, origin: deviceHealth, condition: refusesAll},
			unwatched: &watch{rule: unwatched, device: d, point: noPoint, origin: deviceHealth, condition: blindsRules},
		}
		e.register(d.refusals.refused)
		e.register(d.refusals.unwatched)
	}
}

// observeRefusals is needed only for a round that is not counted, or in which a quality has changed.
func (e *Engine) observeRefusals(d *device, scan *devicedefs.Scan, now time.Time) {
	r := &d.refusals
	if scan.Offline {
		clear(r.rounds)
	} else {
		r.rounds[scan.Round] = d.tally(d.Rounds[scan.Round])
	}
	if holds, known := blindsRules(r.unwatched, now); holds && known {
		e.explain(r.unwatched, r.blindKeys())
	}
	e.evaluate(r.refused, now)
	e.evaluate(r.unwatched, now)
}

func (d *device) tally(round devicedefs.Round) tally {
	t := tally{counted: true}
	for _, index := range round.Points {
		// A polled point is offline by itself where the device ignores requests for it. A calculated
		// one is when another device is, which has its own alarm.
		quality := d.readings[index].Quality
		if withheld := quality == devicedefs.Refused || quality == devicedefs.Offline && !round.Calculated; !withheld {
			t.gave = t.gave || !round.Calculated
		} else if slices.ContainsFunc(d.readers[index], func(w *watch) bool { return w.origin != sensorFault }) {
			t.blind = append(t.blind, d.Points[index].Key)
		}
	}
	return t
}

func refusesAll(w *watch, _ time.Time) (holds, known bool) {
	known = true
	for i, t := range w.device.refusals.rounds {
		if t.gave {
			return false, true
		}
		if round := w.device.Rounds[i]; !round.Calculated && len(round.Points) > 0 {
			holds, known = true, known && t.counted
		}
	}
	return holds, known
}

func blindsRules(w *watch, now time.Time) (holds, known bool) {
	// One cause is one alarm, but one that is on stays so: its points are still withheld.
	if all, known := refusesAll(w, now); all {
		return w.holding(), known
	}
	known = true
	for i, t := range w.device.refusals.rounds {
		if len(t.blind) > 0 {
			return true, true
		}
		known = known && (t.counted || len(w.device.Rounds[i].Points) == 0)
	}
	return false, known
}

func (r *refusals) blindKeys() string {
	var keys []string
	for _, t := range r.rounds {
		keys = append(keys, t.blind...)
	}
	if len(keys) > maxNamed {
		keys = append(keys[:maxNamed], "…")
	}
	return strings.Join(keys, ", ")
}
