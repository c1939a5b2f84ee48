package values

import (
	"context"
	"iter"
	"math"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/web/internal/chart"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

const (
	previewRange = 7 * timespec.Day
	previewBars  = 170 // one for each hour

	// previewWait bounds the reading of history, because an alarm can be added without it.
	previewWait = 5 * time.Second
)

// preview is a point's last week, and what a proposed rule would have done in it.
type preview struct {
	unreadable bool
	chart      chart.Bars // without bars if there are no readings

	rehearsed bool // the form had a whole rule
	periods   []alarm.ActivePeriod
	observed  time.Duration // for how long there were good readings to try the rule on
}

func (s *server) previewOf(ctx context.Context, form *alarmForm) preview {
	ctx, cancel := context.WithTimeout(ctx, previewWait)
	defer cancel()

	to := time.Now().In(s.Site.Zone)
	from := to.Add(-previewRange)
	buckets, err := s.History.Plot(ctx, form.point.ID(), from, to, previewBars, s.Site.Zone)
	if err != nil {
		return preview{unreadable: true}
	}

	p := preview{chart: chart.Bars{From: from, To: to, Caption: ui.Local(ctx, form.point.Definition().Name)}}
	if form.isComplete() {
		p.rehearsed = true
		p.periods, p.observed, err = rehearse(&form.rule, form.point.Definition().Unit, s.History.Samples(ctx, form.point.ID(), from, to))
		p.unreadable = err != nil
	}

	p.draw(form, buckets)
	return p
}

// rehearse tries a rule on a point's readings. unit is the point's present one, which the rule's limit is in.
func rehearse(rule *devicedefs.AlarmRule, unit string, samples iter.Seq2[history.Sample, error]) (periods []alarm.ActivePeriod, observed time.Duration, err error) {
	rehearsal := alarm.NewRehearsal(rule)

	var previous history.Sample
	var usualStep time.Duration
	for sample, err := range samples {
		if err != nil {
			return nil, 0, err
		}

		if !previous.Time.IsZero() {
			step := sample.Time.Sub(previous.Time)
			if isGap(step, usualStep) {
				rehearsal.Observe(previous.Time, devicedefs.Value{})
			} else if previous.Value.Known() {
				observed += step
			}
			usualStep = step
		}

		sample.Value = inUnit(sample, unit)
		rehearsal.Observe(sample.Time, sample.Value)
		previous = sample
	}
	return rehearsal.Periods(), observed, nil
}

// isGap reports whether the time between two readings is so long that nothing was polling. A delay does not
// run out in such a time. usualStep is 0 until it is known.
func isGap(step, usualStep time.Duration) bool {
	const longestUsualStep = time.Hour

	return step > longestUsualStep || usualStep > 0 && step > max(3*usualStep, time.Minute)
}

// inUnit converts a reading that was stored in another unit. It is not known if that cannot be done.
func inUnit(sample history.Sample, unit string) devicedefs.Value {
	if sample.Unit == unit {
		return sample.Value
	}

	number, known := sample.Value.Float()
	converted, alike := meaning.Convert(number, sample.Unit, unit)
	if !known || !alike {
		return devicedefs.Value{}
	}
	return devicedefs.Value{
		Reading:  devicedefs.Reading{Raw: math.Float64bits(converted), Quality: devicedefs.Good},
		Encoding: devicedefs.Encoding{Kind: devicedefs.KindFloat64},
	}
}

// draw gives each bucket a bar from its lowest to its highest reading, marked if the alarm would have been active.
func (p *preview) draw(form *alarmForm, buckets []history.Bucket) {
	unit := form.point.Definition().Unit
	for _, b := range buckets {
		low, known := inUnit(history.Sample{Value: b.Min, Unit: b.Unit}, unit).Float()
		high, _ := inUnit(history.Sample{Value: b.Max, Unit: b.Unit}, unit).Float()
		if !known {
			continue
		}

		bar := chart.Bar{From: b.Start, To: b.End, Low: form.unit.shown(low), High: form.unit.shown(high), Class: "calm"}
		if slices.ContainsFunc(p.periods, func(period alarm.ActivePeriod) bool { return period.From.Before(b.End) && !period.To.Before(b.Start) }) {
			bar.Class = "raised"
		}
		p.chart.Bars = append(p.chart.Bars, bar)
	}

	if limit := form.limit(); limit != nil && form.isComplete() {
		p.chart.Limits = []float64{form.unit.shown(limit.Float())}
	}
}

// span returns the lowest and the highest reading, in the form's unit. There must be bars.
func (p *preview) span() (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, bar := range p.chart.Bars {
		low, high = min(low, bar.Low), max(high, bar.High)
	}
	return low, high
}

// activeFor returns for how long the alarm would have been active in all.
func (p *preview) activeFor() (total time.Duration) {
	for _, period := range p.periods {
		total += period.To.Sub(period.From)
	}
	return total
}

// isPartial reports whether so much of the week lacks readings that the count may be too low.
func (p *preview) isPartial() bool { return p.observed < previewRange*95/100 }

// isNoisy reports whether the alarm would come more than about once a day, which teaches people to ignore it.
func (p *preview) isNoisy() bool { return len(p.periods) > int(previewRange/timespec.Day) }
