package control

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

// watchInterval is how often a point is read while a request waits for it to show a write.
const watchInterval = 200 * time.Millisecond

// watchDoubts reads the points in doubt until ctx ends, since their polls may be far apart.
func (w *Writer) watchDoubts(ctx context.Context) {
	var readers sync.WaitGroup
	defer readers.Wait()

	busy := map[string]*sync.Mutex{}
	for _, device := range w.config.Live.Devices() {
		busy[device.Bus] = &sync.Mutex{}
	}

	timespec.RepeatFromNow(ctx, watchInterval, func() {
		for bus, doubts := range w.tracker.dueByBus(time.Now()) {
			if busy[bus].TryLock() {
				readers.Go(func() {
					defer busy[bus].Unlock()
					w.readDoubts(ctx, doubts)
				})
			}
		}
	})
}

func (t *tracker) dueByBus(now time.Time) map[string][]*doubt {
	t.mu.Lock()
	defer t.mu.Unlock()

	t.prune(now)
	due := map[string][]*doubt{}
	for device, doubts := range t.doubts {
		for _, d := range doubts {
			if d.due(now) {
				due[device.Bus] = append(due[device.Bus], d)
			}
		}
	}

	for _, doubts := range due {
		slices.SortStableFunc(doubts, func(a, b *doubt) int { return a.lastTried.Compare(b.lastTried) })
	}
	return due
}

func (d *doubt) due(now time.Time) bool {
	return d.open() && !d.sentAt.IsZero() && !now.Before(d.nextRead())
}

// readDoubts reads the points of one bus in turn, and leaves half of its time to the polls.
func (w *Writer) readDoubts(ctx context.Context, doubts []*doubt) {
	for _, d := range doubts {
		if ctx.Err() != nil {
			return
		}

		began := time.Now()
		w.tracker.mu.Lock()
		due, point, written := d.due(began), d.point, d.written
		w.tracker.mu.Unlock()
		if !due {
			continue // a poll, or the read for another write, has been quicker
		}

		failure := w.readDoubt(ctx, d, point, written)
		if failure.En != "" {
			w.tracker.mu.Lock()
			d.failure = failure
			d.lastTried = time.Now()
			w.tracker.mu.Unlock()
		}
		timespec.Sleep(ctx, time.Since(began))
	}
}

// readDoubt returns why the point could not be read, or the zero message.
func (w *Writer) readDoubt(ctx context.Context, d *doubt, point expression.Point, written devicedefs.Value) i18n.Message {
	// Do not read an offline device. Its driver already probes it, at a pace that spares the bus.
	snapshot, _ := w.config.Live.Device(point.Device.ID)
	if snapshot.Status == live.Offline {
		return snapshot.Why()
	}

	ctx, cancel := context.WithTimeout(ctx, sendWithin)
	defer cancel()

	var err error
	if written.Hidden {
		err = w.verifySecret(ctx, d, driver.Write{Device: point.Device, Point: point.Index, Value: written})
	} else {
		var fresh readings
		fresh, err = w.read(ctx, point.Device, []int{point.Index})
		if err == nil {
			w.publish(point, fresh[point])
		}
	}

	return w.causeOn(point.Device, err)
}

// verifySecret has the driver do the comparing, since a secret's value never leaves it.
func (w *Writer) verifySecret(ctx context.Context, d *doubt, write driver.Write) error {
	began := time.Now()
	holds, err := bounded.Await(ctx, func() (bool, error) { return w.config.Drivers.Holds(ctx, write) })
	if err != nil {
		return err
	}

	hidden := devicedefs.Value{Reading: devicedefs.Reading{Quality: devicedefs.Good}, Hidden: true}
	w.tracker.mu.Lock()
	defer w.tracker.mu.Unlock()
	w.tracker.update(d, reading{value: hidden, began: began, ended: time.Now()}, holds)
	return nil
}

// publish puts a reading that this package made into the live table, and processes it like a polled one.
func (w *Writer) publish(point expression.Point, r reading) {
	snapshot, _ := w.config.Live.Device(point.Device.ID)
	if !r.ended.Before(snapshot.Point(point.Index).Time) {
		w.config.Live.Set(point.Device, point.Index, r.value, r.ended)
	}
	w.observe(point, r)
}

func (w *Writer) observe(point expression.Point, r reading) {
	// Check for an outside change before updating the tracker, since that check needs the doubts as they were
	// before this reading.
	w.settings.observe(point, r)
	w.tracker.observe(point, r)
}

// Observe takes in a scan, to resolve writes in doubt and to notice changes by someone else.
func (w *Writer) Observe(scan *devicedefs.Scan) {
	now := time.Now()
	w.settings.observeScan(scan, now)
	w.tracker.observeScan(scan, now)
}
