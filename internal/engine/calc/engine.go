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

// pendingRetry keeps a slow device with only calculated points from staying pending for a whole interval.
const pendingRetry = 250 * time.Millisecond

// Engine works out the calculated points of one site.
type Engine struct {
	live    *live.Table
	devices map[*devicedefs.Device][]*formula // each after those that it reads
	totals  *totals
}

// New compiles the calculated points of a table's devices, and takes up their stored totals.
func New(ctx context.Context, table *live.Table, st *records.Store) (*Engine, error) {
	compiled := compile(table.Devices())
	if len(compiled.mistakes) > 0 {
		return nil, fmt.Errorf("%s: %w", compiled.mistakes[0].Point.ID(), compiled.mistakes[0].Err)
	}
	kept, err := loadTotals(ctx, st, compiled.ordered)
	if err != nil {
		return nil, fmt.Errorf("read the totals of counters: %w", err)
	}
	e := &Engine{live: table, devices: map[*devicedefs.Device][]*formula{}, totals: kept}
	for _, f := range compiled.ordered {
		e.devices[f.point.Device] = append(e.devices[f.point.Device], f)
	}
	return e, nil
}

// After returns the scan of calculated points that follows a scan of a device's quickest round,
// and nil for any other. The table must have that scan already. It does no I/O.
func (e *Engine) After(polled *devicedefs.Scan) *devicedefs.Scan {
	if polled.Round != 0 || polled.Device.Rounds[0].Calculated || e.devices[polled.Device] == nil {
		return nil
	}
	scan := e.calculate(polled.Device, polled.Time, polled.Offline)
	scan.LinkDown, scan.Problem = polled.LinkDown, polled.Problem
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
func (e *Engine) Keep(ctx context.Context) error { return e.totals.keep(ctx) }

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
	// Each device is looked at once, so that its values are of one moment however often they are read.
	snapshots := map[*devicedefs.Device]live.Snapshot{}
	lookup := func(point expression.Point) devicedefs.Value {
		if point.Device == device && point.Index >= first {
			return scan.Value(point.Index - first)
		}
		snapshot, taken := snapshots[point.Device]
		if !taken {
			snapshot, _ = e.live.Device(point.Device.ID)
			snapshots[point.Device] = snapshot
		}
		return snapshot.Point(point.Index).Value
	}
	for _, f := range formulas {
		reading := devicedefs.Reading{Quality: devicedefs.Offline}
		if !offline {
			reading = e.evaluate(f, lookup, at)
		}
		scan.Readings[f.point.Index-first] = reading
	}
	return scan
}

func (e *Engine) evaluate(f *formula, lookup expression.Lookup, at time.Time) devicedefs.Reading {
	// A counter is followed also while another input is bad, or its wraps would be missed.
	sums := make([]float64, len(f.totals))
	for i, counter := range f.Counters() {
		sums[i] = e.totals.advance(f.totals[i], lookup(counter), at)
	}
	quality := devicedefs.Good
	for _, input := range f.Inputs() {
		quality = graver(quality, lookup(input).Quality)
	}
	if !quality.HasValue() {
		return devicedefs.Reading{Quality: quality}
	}
	number, defined := f.Evaluate(lookup, sums)
	if !defined {
		return devicedefs.Reading{Quality: devicedefs.SensorFault}
	}
	reading := readingOf(f.point.Definition(), number)
	reading.Quality = graver(reading.Quality, quality)
	return reading
}
