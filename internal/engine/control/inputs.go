package control

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/live"
)

const (
	// maxRereadDevices limits how many other devices are read afresh for an interlock. One that needs more
	// uses their last polled values, or each write would take as long as polling them all.
	maxRereadDevices = 8
	// rereadWithin limits the time spent re-reading an interlock's inputs, leaving most of sendWithin for the
	// write. Devices that have not been read by then are judged by their last poll.
	rereadWithin = 2 * time.Second
	// A device that takes longer than silentAfter to answer is skipped for silentFor, so that the next try has
	// time to read the other devices.
	silentAfter = time.Second
	silentFor   = 4 * time.Second
)

// readings maps points to values that were just read from their devices.
type readings map[expression.Point]reading

func (w *Writer) read(ctx context.Context, device *devicedefs.Device, points []int) (readings, error) {
	points = slices.Compact(slices.Sorted(slices.Values(points)))
	began := time.Now()
	found, err := bounded.Await(ctx, func() ([]devicedefs.Value, error) { return w.config.Drivers.Read(ctx, device, points) })
	if err != nil {
		return nil, err
	}

	ended := time.Now()
	fresh := make(readings, len(points))
	for i, index := range points {
		fresh[expression.Point{Device: device, Index: index}] = reading{value: found[i], began: began, ended: ended}
	}
	return fresh, nil
}

// confirm reads some points again, and a third time if the answers differ, so that one wrong answer
// decides nothing.
func (w *Writer) confirm(ctx context.Context, device *devicedefs.Device, points []int, first readings) (readings, error) {
	second, err := w.read(ctx, device, points)
	if err != nil {
		return nil, err
	}

	for point, r := range second {
		if !sameValue(r.value, first[point].value) {
			return w.read(ctx, device, points)
		}
	}
	return second, nil
}

// readOtherDevices reads the inputs that lie on other devices, until the interlock is certain to hold.
// A unit may have been stopped at its panel, or have restarted, since its last poll.
func (c *interlockCheck) readOtherDevices(ctx context.Context) {
	budget, cancel := context.WithTimeout(ctx, rereadWithin)
	defer cancel()

	heldUp := false // a silent device has taken time from the others
	for _, interlock := range c.guards {
		groups := c.unreadInputs(interlock)
		readAll := c.fewSuffice(interlock, groups)

		for _, inputs := range groups {
			if budget.Err() != nil && !heldUp {
				return
			}
			if !c.worthReading(interlock, inputs, readAll) {
				continue
			}

			device := inputs[0].Device
			switch {
			case budget.Err() != nil || time.Now().Before(c.silentUntil[device]):
				c.markUnanswered(inputs)
			case !c.reread(ctx, budget, inputs):
				c.markUnanswered(inputs)
				c.silentUntil[device] = time.Now().Add(silentFor)
				heldUp = true
			}
		}
	}
}

// unreadInputs groups the inputs that have not been read by device. Units that were last seen on
// come first, since they are the ones that usually decide a rule.
func (c *interlockCheck) unreadInputs(interlock Interlock) [][]expression.Point {
	var devices []*devicedefs.Device
	inputs := map[*devicedefs.Device][]expression.Point{}
	for _, input := range interlock.Require.Points() {
		if _, isFresh := c.fresh[input]; isFresh {
			continue
		}
		if inputs[input.Device] == nil {
			devices = append(devices, input.Device)
		}
		inputs[input.Device] = append(inputs[input.Device], input)
	}

	var on, others [][]expression.Point
	for _, device := range devices {
		if isNumber(c.polled(inputs[device][0]).value, 1) {
			on = append(on, inputs[device])
		} else {
			others = append(others, inputs[device])
		}
	}
	return append(on, others...)
}

// fewSuffice reports whether the last polled values of the first maxRereadDevices devices are enough to show
// that the interlock holds. Each group is the inputs of one device.
func (c *interlockCheck) fewSuffice(interlock Interlock, groups [][]expression.Point) bool {
	if len(groups) <= maxRereadDevices {
		return true
	}

	given := values{}
	for point, r := range c.fresh {
		given[point] = r.value
	}
	for _, input := range slices.Concat(groups[:maxRereadDevices]...) {
		given[input] = c.polled(input).value
	}
	maps.Copy(given, c.after)

	holds, _ := interlock.Require.Evaluate(func(point expression.Point) devicedefs.Value { return given[point] })
	return holds
}

// worthReading reports whether re-reading one device's inputs could change the interlock's result. Unless
// readAll is set, only inputs that a write may have changed since their last poll count.
func (c *interlockCheck) worthReading(interlock Interlock, inputs []expression.Point, readAll bool) bool {
	snapshot, _ := c.config.Live.Device(inputs[0].Device.ID)
	if snapshot.Status == live.Offline {
		return false
	}

	c.tracker.mu.Lock()
	defer c.tracker.mu.Unlock()

	useful := slices.ContainsFunc(inputs, func(input expression.Point) bool {
		doubts := c.tracker.doubtsOn(input, c.polled(input))
		outOfDate := len(doubts) > 0
		return (readAll || outOfDate) && !slices.ContainsFunc(doubts, (*doubt).open)
	})
	return useful && !c.evaluate(interlock, trustFresh).holds
}

// reread reads one device's inputs again, and reports false if the device does not answer. When the budget
// ends it stops waiting but does not cancel the read, since an abandoned request holds up the bus for longer.
func (c *interlockCheck) reread(ctx, budget context.Context, inputs []expression.Point) (answers bool) {
	w := c.Writer
	device := inputs[0].Device
	indexes := make([]int, len(inputs))
	for i, input := range inputs {
		indexes[i] = input.Index
	}

	began := time.Now()
	first, err := bounded.Await(budget, func() (readings, error) { return w.read(ctx, device, indexes) })
	if err != nil {
		return budget.Err() != nil && time.Since(began) < silentAfter
	}

	confirmed, err := bounded.Await(budget, func() (readings, error) { return w.confirm(ctx, device, indexes, first) })
	if err == nil {
		maps.Copy(c.fresh, confirmed)
		return true
	}

	// The confirming read did not finish. If time ran out, count the device as answering provided that the
	// first read agrees with the last poll.
	contradicted := func(input expression.Point) bool { return !sameValue(first[input].value, c.polled(input).value) }
	return budget.Err() != nil && !slices.ContainsFunc(inputs, contradicted)
}

func (c *interlockCheck) markUnanswered(inputs []expression.Point) {
	now := time.Now()
	for _, input := range inputs {
		c.fresh[input] = reading{began: now, ended: now}
	}
	c.unanswered = true
}
