package control

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Interlock is a condition that must hold after a write to one point.
type Interlock struct {
	ID      string
	Point   expression.Point
	Value   *devicedefs.Value // it guards only writes of this value; nil for all
	Require *expression.Condition
	Message devicedefs.Text
}

// values maps points to the values that they will have once some writes have been made.
type values map[expression.Point]devicedefs.Value

// interlocksNear returns the interlocks on a point and on those that share its register.
func (w *Writer) interlocksNear(point expression.Point) []Interlock {
	var near []Interlock
	for _, interlock := range w.interlocks[point.Device] {
		if overlaps(point, interlock.Point) {
			near = append(near, interlock)
		}
	}
	return near
}

// interlockCheck judges one write by the interlocks that guard it.
type interlockCheck struct {
	*batch
	guards  []Interlock
	fresh   readings
	after   values // the points that the write sets
	assumed values // the points that the earlier writes of a preview would set

	unanswered bool // an input is unknown only because it could not be read this time
}

func (b *batch) newInterlockCheck(result Result, fresh readings, assumed values) *interlockCheck {
	c := &interlockCheck{batch: b, fresh: fresh, assumed: assumed, after: values{result.Point: result.New}}
	for point, r := range fresh {
		before, isAssumed := assumed[point]
		if !isAssumed {
			before = r.value
		}
		if point == result.Point || !overlaps(result.Point, point) {
			continue
		}

		after := valueAfter(result.Point, result.New, point, before)
		if !sameValue(before, after) {
			c.after[point] = after
		}
	}

	// A write to a whole register must not get past the interlock on one of its bits.
	for _, interlock := range b.interlocksNear(result.Point) {
		value, isSet := c.after[interlock.Point]
		if isSet && guardsValue(interlock, value) {
			c.guards = append(c.guards, interlock)
		}
	}
	return c
}

func guardsValue(interlock Interlock, value devicedefs.Value) bool {
	if interlock.Value == nil || !value.Quality.HasValue() {
		return true
	}
	return interlock.Value.Raw == value.Raw && interlock.Value.Text == value.Text
}

// trust selects the readings that the evaluation of an interlock may use.
type trust uint8

const (
	trustSettled trust = iota // those that no write in doubt may have changed
	trustFresh                // those of them that were read for this check
	trustLanded               // the settled ones, and written values that have shown but may not stay
)

// verdict is the result of one evaluation.
type verdict struct {
	holds, known bool
	doubts       []*doubt // the writes that made an input unknown
}

// run refuses the write unless every interlock is certain to hold. The caller holds the tracker's lock.
func (c *interlockCheck) run() *rejection {
	now := time.Now()
	var undecided *rejection
	for _, interlock := range c.guards {
		settled := c.evaluate(interlock, trustSettled)
		if settled.holds {
			continue
		}

		// Refuse at once if the rule is broken even with the confirmed writes counted, since waiting for them
		// to settle would not help.
		landed := c.evaluate(interlock, trustLanded)
		switch {
		case landed.known && !landed.holds:
			return rejectBy(interlock, "write.interlock")
		case c.tracker.blind(now):
			undecided = rejectBy(interlock, "write.interlock_blind")
			undecided.retryFor = readAllowance
		case c.unanswered:
			undecided = rejectBy(interlock, "write.interlock_unknown")
			undecided.retryFor = max(silentFor, retryTime(settled.doubts, now))
		case len(settled.doubts) > 0:
			undecided = rejectForDoubt(interlock, settled.doubts)
			undecided.retryFor = retryTime(settled.doubts, now)
		default:
			return rejectBy(interlock, "write.interlock_unknown")
		}
	}
	return undecided
}

func rejectBy(interlock Interlock, message string) *rejection {
	return reject(Precondition, message, "rule", interlock.name())
}

func (i Interlock) name() devicedefs.Text { return cmp.Or(i.Message, devicedefs.Text{En: i.ID}) }

// rejectForDoubt returns the refusal for a write that depends on points in doubt. It names only those at the
// guarded point's location, since the reader may not be allowed to see the others.
func rejectForDoubt(interlock Interlock, doubts []*doubt) *rejection {
	const mostNamed = 5
	var points []string
	for _, d := range doubts {
		visible := expression.Within(d.point.Device.Location, interlock.Point.Device.Location)
		if visible && len(points) < mostNamed && !slices.Contains(points, d.point.ID()) {
			points = append(points, d.point.ID())
		}
	}
	if len(points) == 0 {
		return rejectBy(interlock, "write.interlock_doubt")
	}

	return reject(Precondition, "write.interlock_doubt_on", "points", strings.Join(points, ", "), "rule", interlock.name())
}

// retryTime returns how long a request should wait for the doubts to end: 0 if none will end soon.
func retryTime(doubts []*doubt, now time.Time) time.Duration {
	var longest time.Duration
	for _, d := range doubts {
		// Retry if the doubt ends soon, or has just ended and the point only needs to be read again.
		if d.endsSoon(now) || !d.open() && now.Before(d.endedAt.Add(sendWithin)) {
			// Allow one settle time for the written value to appear, and another to see that it stays.
			longest = max(longest, 2*(d.settle+readAllowance))
		}
	}
	return longest
}

// evaluate judges an interlock with the write in place. The caller holds the tracker's lock.
func (c *interlockCheck) evaluate(interlock Interlock, level trust) verdict {
	var v verdict
	blind := c.tracker.blind(time.Now())
	v.holds, v.known = interlock.Require.Evaluate(func(point expression.Point) devicedefs.Value {
		for _, given := range [...]values{c.after, c.assumed} {
			if value, isGiven := given[point]; isGiven {
				return value
			}
		}

		r, isFresh := c.fresh[point]
		if blind || !isFresh && level == trustFresh {
			return devicedefs.Value{}
		}
		if !isFresh {
			r = c.polled(point)
		}

		doubts := c.tracker.doubtsOn(point, r)
		if level == trustLanded {
			doubts = slices.DeleteFunc(doubts, func(d *doubt) bool { return d.point == point && d.landed() && !r.began.Before(d.shownAt) })
		}
		if len(doubts) > 0 {
			v.doubts = append(v.doubts, doubts...)
			return devicedefs.Value{}
		}
		return r.value
	})
	return v
}

func (w *Writer) polled(point expression.Point) reading {
	snapshot, _ := w.config.Live.Device(point.Device.ID)
	last := snapshot.Point(point.Index)
	return reading{value: last.Value, began: last.Time, ended: last.Time}
}
