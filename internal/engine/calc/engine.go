package calc

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// pendingRetry is how soon a device of only calculated points is tried again while its inputs have
// no first reading. Otherwise it would stay pending for its whole interval.
const pendingRetry = 250 * time.Millisecond

// Engine works out the calculated points of one site.
type Engine struct {
	live    *live.Table
	devices map[*devicedefs.Device][]*formula // each after those that it reads
	totals  *Totals
}

// New loads the stored totals and calls NewWith. It suits a program that never reloads its site.
func New(ctx context.Context, table *live.Table, st *records.Store) (*Engine, error) {
	return NewWith(table, LoadTotals(ctx, st))
}

// NewWith compiles the calculated points of a table's devices. It does no I/O.
func NewWith(table *live.Table, totals *Totals) (*Engine, error) {
	compiled := compile(table.Devices())
	if len(compiled.problems) > 0 {
		return nil, fmt.Errorf("%s: %w", compiled.problems[0].Point.ID(), compiled.problems[0].Err)
	}

	e := &Engine{live: table, devices: map[*devicedefs.Device][]*formula{}, totals: totals}
	for _, f := range compiled.ordered {
		e.devices[f.point.Device] = append(e.devices[f.point.Device], f)
	}
	return e, nil
}

// After works out a device's calculated points after a scan of its most often polled points. It
// returns nil for any other scan. The live table must have the scan already. It does no I/O.
func (e *Engine) After(polled *devicedefs.Scan) *devicedefs.Scan {
	if polled.Round != 0 || polled.Device.Rounds[0].Calculated || e.devices[polled.Device] == nil {
		return nil
	}
	scan := e.calculate(polled.Device, polled.Time, polled.Offline)
	scan.LinkDown = polled.LinkDown
	scan.Problem = polled.Problem
	scan.Cause = polled.Cause
	return scan
}

// Run publishes the scans of the devices that have only calculated points, until ctx ends.
func (e *Engine) Run(ctx context.Context, publish func(*devicedefs.Scan)) {
	var running sync.WaitGroup
	defer running.Wait()
	for device := range e.devices {
		if device.Rounds[0].Calculated {
			running.Go(func() { e.repeat(ctx, device, publish) })
		}
	}
}

// Keep stores the totals until ctx ends, and then once more.
func (e *Engine) Keep(ctx context.Context) error { return e.totals.Keep(ctx) }

func (e *Engine) repeat(ctx context.Context, device *devicedefs.Device, publish func(*devicedefs.Scan)) {
	const patience = 10 * time.Second // for the first readings
	interval, began := device.Rounds[0].Interval, time.Now()
	for {
		scan, wait := e.calculate(device, time.Now(), false), interval
		pending := 0
		for _, reading := range scan.Readings {
			if reading.Quality == devicedefs.Pending {
				pending++
			}
		}
		if pending < len(scan.Readings) {
			publish(scan)
		}
		if pending > 0 && time.Since(began) < patience {
			wait = min(wait, pendingRetry)
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(wait):
		}
	}
}

func (e *Engine) calculate(device *devicedefs.Device, at time.Time, offline bool) *devicedefs.Scan {
	formulas := e.devices[device]
	first := len(device.Points) - len(formulas)
	scan := &devicedefs.Scan{
		Device: device, Round: len(device.Rounds) - 1, Time: at, Readings: make([]devicedefs.Reading, len(formulas)), Offline: offline,
	}
	// Take one snapshot of each device, so that all formulas see its values from the same moment.
	snapshots := map[*devicedefs.Device]live.Snapshot{}
	read := func(point expression.Point) (devicedefs.Value, time.Time) {
		if point.Device == device && point.Index >= first {
			return scan.Value(point.Index - first), at
		}

		snapshot, taken := snapshots[point.Device]
		if !taken {
			snapshot, _ = e.live.Device(point.Device.ID)
			snapshots[point.Device] = snapshot
		}
		newest := snapshot.Point(point.Index)
		return newest.Value, newest.Time
	}

	for _, f := range formulas {
		reading := devicedefs.Reading{Quality: devicedefs.Offline}
		if !offline {
			reading = e.evaluate(f, read)
		}
		scan.Readings[f.point.Index-first] = reading
	}
	return scan
}

// evaluate works out a formula. The function read gives a point's newest value and its time.
func (e *Engine) evaluate(f *formula, read func(expression.Point) (devicedefs.Value, time.Time)) devicedefs.Reading {
	lookup := func(point expression.Point) devicedefs.Value {
		value, _ := read(point)
		return value
	}

	quality := devicedefs.Good
	for _, input := range f.Inputs() {
		quality = worse(quality, lookup(input).Quality)
	}

	// Update each total even while another input of the formula is bad, so that no rollover of its counter is
	// missed.
	sums := make([]float64, len(f.terms))
	for i, term := range f.terms {
		value, at := read(term.Counter)
		sum, known := e.totals.advance(term, value, at)
		if !known {
			quality = worse(quality, devicedefs.Pending)
		}
		sums[i] = sum
	}
	if !quality.HasValue() {
		return devicedefs.Reading{Quality: quality}
	}

	number, defined := f.Evaluate(lookup, sums)
	if !defined {
		return devicedefs.Reading{Quality: devicedefs.SensorFault}
	}

	reading := ReadingOf(f.point.Definition(), number)
	reading.Quality = worse(reading.Quality, quality)
	return reading
}
