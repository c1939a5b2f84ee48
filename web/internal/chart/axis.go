package chart

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// tick is a labelled position on an axis.
type tick struct {
	at    string // a percentage
	label string
	value float64 // on an axis of values
}

// axis maps a panel's values to its height.
type axis struct {
	low, high float64
	ticks     []tick
}

// largest limits the magnitude of plotted values, so that an axis's arithmetic cannot overflow.
const largest = 1e300

func (p panel) axis() axis {
	low, high, resolution := math.Inf(1), math.Inf(-1), 0.0
	include := func(buckets []history.Bucket, hasBand bool) {
		var latest *history.Bucket
		for i := range buckets {
			if !buckets[i].Last.Known() {
				continue
			}

			latest = &buckets[i]
			least, mean, most := spread(latest)
			if !hasBand {
				least, most = mean, mean
			}
			low, high = min(low, least), max(high, most)
		}

		if latest != nil {
			resolution = resolutionOf(latest.Last.Encoding)
		}
	}
	for _, t := range p.traces {
		include(t.Earlier, false)
		include(t.Buckets, true)
	}
	if low > high {
		return axis{high: 1}
	}

	low, high = p.widen(low, high, resolution)
	return tightAxis(finite(low), finite(high), resolution)
}

// tightAxis leaves only a small margin around a range, instead of rounding it out to whole steps. If that
// leaves too few ticks it tries finer steps.
func tightAxis(low, high, resolution float64) axis {
	const leastTicks = 3

	margin := (high - low) / 16
	for _, steps := range []float64{usualSteps, 2 * usualSteps} {
		tight := axis{low: low - margin, high: high + margin}
		for _, t := range axisOfSteps(low, high, resolution, steps).ticks {
			if t.value >= tight.low && t.value <= tight.high {
				tight.ticks = append(tight.ticks, tick{at: percent(tight.y(t.value) / height), label: t.label, value: t.value})
			}
		}

		if len(tight.ticks) >= leastTicks {
			return tight
		}
	}
	return newAxis(low, high, resolution)
}

func finite(value float64) float64 { return max(-largest, min(value, largest)) }

const usualSteps = 5

func newAxis(low, high, resolution float64) axis {
	return axisOfSteps(low, high, resolution, usualSteps)
}

// axisOfSteps rounds a range outwards to roughly the given number of steps at most. A step is 1, 2 or 5 times
// a power of ten, and no finer than the readings' resolution.
func axisOfSteps(low, high, resolution, steps float64) axis {
	size := max(math.Abs(low), math.Abs(high))
	rough := max((high-low)/steps, resolution, size*1e-12)
	if high-low <= size*1e-12 { // a steady value lies in the middle
		if resolution == 0 {
			rough = size / 100
		}
		if rough == 0 {
			rough = 1
		}
		low, high = low-rough, high+rough
	}

	power := math.Floor(math.Log10(max(rough, 1/largest)))
	step := math.Pow(10, power)
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= rough*0.999 {
			step *= factor
			break
		}
	}

	const slack = 1e-6 // 0.3 / 0.1 is a little under 3
	first, last := math.Floor(low/step+slack), math.Ceil(high/step-slack)
	last = max(last, first+1)

	a := axis{low: first * step, high: last * step}
	for n := first; n <= last; n++ {
		a.ticks = append(a.ticks, tick{percent(a.y(n*step) / height), tickLabel(n*step, step), n * step})
	}
	return a
}

func tickLabel(value, step float64) string {
	places := -int(math.Floor(math.Log10(step) + 1e-9))
	switch size := math.Abs(value); {
	case size == 0:
		return "0"
	case size >= 1e15 || places > 9:
		return strconv.FormatFloat(value, 'g', max(1, int(math.Log10(size))+places+1), 64)
	}
	return strconv.FormatFloat(value, 'f', max(0, places), 64)
}

func (a axis) y(value float64) float64 {
	return height * min(1, max(0, (a.high-value)/(a.high-a.low)))
}

// holds reports whether a value is on the axis, allowing for the rounding of its ends.
func (a axis) holds(value float64) bool {
	slack := (a.high - a.low) * 1e-6
	return len(a.ticks) > 0 && value >= a.low-slack && value <= a.high+slack
}

// wide reports whether the labels are too long for the margin.
func (a axis) wide() bool {
	return slices.ContainsFunc(a.ticks, func(t tick) bool { return len(t.label) > 6 })
}

// labelX is where the labels end, in pixels from the plot's left edge, or where they start if they are wide.
func (a axis) labelX() string {
	if a.wide() {
		return "-44"
	}
	return "-6"
}

var tickLengths = []time.Duration{
	time.Second, 2 * time.Second, 5 * time.Second, 10 * time.Second, 15 * time.Second, 30 * time.Second,
	time.Minute, 2 * time.Minute, 5 * time.Minute, 10 * time.Minute, 15 * time.Minute, 30 * time.Minute,
	time.Hour, 2 * time.Hour, 3 * time.Hour, 6 * time.Hour, 12 * time.Hour,
	timespec.Day, 2 * timespec.Day, 7 * timespec.Day, 14 * timespec.Day,
}

const maxTimeTicks = 8

func (c Chart) tickStep() (step timespec.Step, layout string) {
	least, zone := c.To.Sub(c.From)/maxTimeTicks, c.From.Location()
	for _, length := range tickLengths {
		switch {
		case length < least:
		case length < time.Minute:
			return timespec.Every(length, zone), time.TimeOnly
		default:
			return timespec.Every(length, zone), "15:04"
		}
	}
	for _, months := range []int{1, 2, 3, 6} {
		if step = timespec.Months(months, zone); step.Length() >= least {
			return step, "2006-01"
		}
	}
	return timespec.Months(12*int(least/(365*timespec.Day)+1), zone), "2006"
}

// timeTicks returns the ticks of the time axis. A tick at midnight is labelled with the date.
func (c Chart) timeTicks() (ticks []tick) {
	step, layout := c.tickStep()
	for _, at := step.Bucket(c.From); at.Before(c.To) && len(ticks) <= maxTimeTicks; _, at = step.Bucket(at) {
		label := at.Format(layout)
		if day, _ := timespec.Every(timespec.Day, at.Location()).Bucket(at); day.Equal(at) && step.Length() < 28*timespec.Day {
			label = at.Format("01-02")
		}
		if x := c.x(at); x > 0.02*width && x < 0.98*width { // else it would hang over the edge
			ticks = append(ticks, tick{at: c.percent(at), label: label})
		}
	}
	return ticks
}

// resolutionOf returns the least difference between two readings, or 0 for floats.
func resolutionOf(encoding devicedefs.Encoding) float64 {
	if encoding.Kind == devicedefs.KindFloat32 || encoding.Kind == devicedefs.KindFloat64 {
		return 0
	}
	return cmp.Or(math.Abs(encoding.Scale.Float()), 1)
}
