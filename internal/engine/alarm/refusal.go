package alarm

import (
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const (
	// refusalWait is how long a device may refuse reads before that raises an alarm. It is longer than a
	// device is normally busy, and lets the poller retry a refused point once.
	refusalWait = time.Minute
	// maxNamed is how many points an alarm's detail names.
	maxNamed = 10
)

// refusals detects a device that answers, and so is not offline, but refuses to give its readings.
type refusals struct {
	rounds    []roundResult
	refused   *watch // it gives no point at all
	unwatched *watch // it withholds a point that a rule reads
}

// roundResult records which points a device returned or refused in the last scan of a polling round.
type roundResult struct {
	scanned  bool     // the round has been scanned since the start, or since the device was offline
	gaveAny  bool     // the device gave at least one polled point
	withheld []string // the keys of the withheld points that rules read
}

func (e *Engine) bindRefusals() {
	rule := func(id string, priority devicedefs.Priority, message, advice devicedefs.Text) *devicedefs.AlarmRule {
		return &devicedefs.AlarmRule{ID: id, Priority: priority, OnDelay: refusalWait, Message: message, Advice: advice}
	}
	refused := rule("refused", devicedefs.High, i18n.Text("alarm.says.refused"), i18n.Text("alarm.advice.refused"))
	unwatched := rule("unwatched", devicedefs.Medium, i18n.Text("alarm.says.unwatched"), i18n.Text("alarm.advice.unwatched"))
	for _, d := range e.devices {
		d.refusals = refusals{
			rounds:    make([]roundResult, len(d.Rounds)),
			refused:   &watch{rule: refused, device: d, point: noPoint, origin: deviceHealth, condition: refusesAll},
			unwatched: &watch{rule: unwatched, device: d, point: noPoint, origin: deviceHealth, condition: withholdsRuleInputs},
		}
		e.register(d.refusals.refused)
		e.register(d.refusals.unwatched)
	}
}

// observeRefusals only needs to be called for a round's first scan, and when a quality has changed.
func (e *Engine) observeRefusals(d *device, scan *devicedefs.Scan, now time.Time) {
	r := &d.refusals
	if scan.Offline {
		clear(r.rounds)
	} else {
		r.rounds[scan.Round] = d.roundResult(d.Rounds[scan.Round])
	}
	if holds, known := withholdsRuleInputs(r.unwatched, now); holds && known {
		e.setDetail(r.unwatched, i18n.Literal(r.withheldKeys()))
	}
	e.evaluate(r.refused, now)
	e.evaluate(r.unwatched, now)
}

func (d *device) roundResult(round devicedefs.Round) roundResult {
	result := roundResult{scanned: true}
	for _, index := range round.Points {
		// A single polled point is offline when the device ignores requests for it. A calculated
		// point is offline when another device is, and that device has its own alarm.
		quality := d.readings[index].Quality
		withheld := quality == devicedefs.Refused || quality == devicedefs.Offline && !round.Calculated
		if !withheld {
			result.gaveAny = result.gaveAny || !round.Calculated
		} else if slices.ContainsFunc(d.readers[index], func(w *watch) bool { return w.origin != sensorFault }) {
			result.withheld = append(result.withheld, d.Points[index].Key)
		}
	}
	return result
}

func refusesAll(w *watch, _ time.Time) (holds, known bool) {
	known = true
	for i, result := range w.device.refusals.rounds {
		if result.gaveAny {
			return false, true
		}
		if round := w.device.Rounds[i]; !round.Calculated && len(round.Points) > 0 {
			holds = true
			known = known && result.scanned
		}
	}
	return holds, known
}

func withholdsRuleInputs(w *watch, now time.Time) (holds, known bool) {
	// If the device refuses every point, leave this alarm unchanged. A separate alarm covers that case.
	if all, known := refusesAll(w, now); all {
		return w.holding(), known
	}
	known = true
	for i, result := range w.device.refusals.rounds {
		if len(result.withheld) > 0 {
			return true, true
		}
		known = known && (result.scanned || len(w.device.Rounds[i].Points) == 0)
	}
	return false, known
}

func (r *refusals) withheldKeys() string {
	var keys []string
	for _, result := range r.rounds {
		keys = append(keys, result.withheld...)
	}
	if len(keys) > maxNamed {
		keys = append(keys[:maxNamed], "…")
	}
	return strings.Join(keys, ", ")
}
