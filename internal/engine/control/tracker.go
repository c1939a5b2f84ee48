package control

import (
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/live"
)

// tracker holds the writes in doubt. It outlives reloads.
//
// A write is judged and becomes a doubt in one hold of the lock, so two requests cannot each count
// on the other's point. The lock is never held during I/O.
type tracker struct {
	log *auditLog

	mu      sync.Mutex
	live    *live.Table
	renames rename.Map
	doubts  map[*devicedefs.Device][]*doubt // oldest first
	changed chan struct{}                   // closed and replaced when a doubt moves on

	// While there may be a write in doubt that cannot be tied to a point, no reading is trusted.
	unreadUntil    time.Time // because those of the last process have not been read from the store
	unmatchedUntil time.Time // because the site no longer has its point
}

func newTracker(log *auditLog) *tracker {
	return &tracker{log: log, changed: make(chan struct{})}
}

// bind moves the doubts to the devices of a new version of the site.
func (t *tracker) bind(table *live.Table, renames rename.Map) {
	t.mu.Lock()
	defer t.mu.Unlock()

	previous := t.doubts
	t.live = table
	t.renames = renames
	t.doubts = map[*devicedefs.Device][]*doubt{}
	for device, doubts := range previous {
		for _, d := range doubts {
			point, found := t.find(device.ID, d.point.Definition().Key)
			if !found {
				t.lose(d)
				continue
			}

			if point.Definition().Encoding() != d.point.Definition().Encoding() {
				// The point's encoding has changed, so forget the old and written values. The doubt can now
				// end only by timing out.
				d.old = devicedefs.Value{}
				d.written = devicedefs.Value{}
			}
			d.point = point
			t.doubts[point.Device] = append(t.doubts[point.Device], d)
		}
	}
}

// find returns a point by its present id or an earlier one.
func (t *tracker) find(deviceID, key string) (expression.Point, bool) {
	deviceID = t.renames.Device(deviceID)
	key = t.renames.Key(deviceID, key)

	snapshot, found := t.live.Device(deviceID)
	if !found {
		return expression.Point{}, false
	}

	index, found := snapshot.Device.PointIndex(key)
	return expression.Point{Device: snapshot.Device, Index: index}, found && !snapshot.Device.Points[index].Calculated()
}

// lose drops a doubt whose point is no longer in the site. The point may have been renamed without "was", so
// no reading is trusted until the write has had time to settle.
func (t *tracker) lose(d *doubt) {
	wait := lateLimit(d.settle)
	if d.landed() {
		wait = time.Until(d.shownAt.Add(d.settle))
	}

	until := time.Now().Add(wait)
	if d.open() && until.After(t.unmatchedUntil) {
		t.unmatchedUntil = until
	}
	t.clear(d)
}

// blind reports whether a write may be in doubt on a point that is not known, in which case no reading can be
// trusted. The caller holds the lock.
func (t *tracker) blind(now time.Time) bool {
	return now.Before(t.unreadUntil) || now.Before(t.unmatchedUntil)
}

// add starts to track a write. The caller holds the lock.
func (t *tracker) add(d *doubt) {
	d.attributed = map[string]bool{}
	for _, earlier := range t.doubts[d.point.Device] {
		if earlier.point == d.point && earlier.open() && !earlier.landed() && !sameValue(earlier.written, d.written) {
			d.contested = true
		}
	}

	t.doubts[d.point.Device] = append(t.doubts[d.point.Device], d)
	t.announce(d)
}

// drop forgets a write that certainly had no effect.
func (t *tracker) drop(d *doubt) {
	t.mu.Lock()
	defer t.mu.Unlock()

	t.doubts[d.point.Device] = slices.DeleteFunc(t.doubts[d.point.Device], func(other *doubt) bool { return other == d })
	t.clear(d)
	t.announce(d)
}

// markSent notes that a write may have reached its device. The caller holds the lock.
func (t *tracker) markSent(d *doubt, at time.Time) {
	d.sentAt = at
	d.lastTried = at
	for _, earlier := range t.doubts[d.point.Device] {
		if earlier == d || earlier.point != d.point {
			continue
		}

		earlier.superseded = earlier.landed()
		if sameValue(earlier.written, d.written) {
			earlier.reportLate = false // the value will be put down to the new write
		}
	}
}

// observe takes in a reading of a point, from a poll or from a read of our own.
func (t *tracker) observe(point expression.Point, r reading) {
	if !answered(r.value) {
		return
	}

	t.mu.Lock()
	defer t.mu.Unlock()
	for _, d := range t.doubts[point.Device] {
		if d.point == point && !d.written.Hidden {
			t.update(d, r, sameValue(r.value, d.written))
		}
	}
}

// observeScan is observe for each point of a scan that is in doubt.
func (t *tracker) observeScan(scan *devicedefs.Scan, now time.Time) {
	t.mu.Lock()
	defer t.mu.Unlock()

	for _, d := range t.doubts[scan.Device] {
		place, inScan := slices.BinarySearch(scan.Device.Rounds[scan.Round].Points, d.point.Index)
		if !inScan || d.written.Hidden {
			continue
		}

		value := scan.Value(place)
		if answered(value) {
			t.update(d, reading{value: value, began: scan.Time, ended: now}, sameValue(value, d.written))
		}
	}
}

func answered(value devicedefs.Value) bool {
	return value.Quality != devicedefs.Pending && value.Quality != devicedefs.Offline
}

// update applies a reading to one doubt. The caller holds the lock.
func (t *tracker) update(d *doubt, r reading, matches bool) {
	if !d.accepts(r) {
		return
	}

	wasOpen, wasShowing := d.open(), d.showing
	d.observe(r, matches)

	if d.showing && d.reportLate {
		d.reportLate = false
		entry := d.intent
		entry.Time = clock.Now()
		entry.Action = audit.Write
		entry.Outcome = string(Confirmed)
		entry.SetDetail(i18n.NewMessage("write_log.found_later"))
		entry.Intent = d.intent.ID
		t.log.add(entry)
	}
	if d.open() != wasOpen || d.showing != wasShowing {
		t.announce(d)
	}
}

// announce wakes the requests that wait and redraws the pages. The caller holds the lock.
func (t *tracker) announce(d *doubt) {
	if t.live.Has(d.point.Device) {
		t.live.Touch(d.point.Device)
	}
	t.wake()
}

func (t *tracker) wake() {
	close(t.changed)
	t.changed = make(chan struct{})
}

func (t *tracker) nextChange() <-chan struct{} {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.changed
}

func (t *tracker) clear(d *doubt) {
	if !d.cleared && d.intent.ID != 0 {
		t.log.settleWrite(d.intent.ID)
	}
	d.cleared = true
}

// prune forgets the doubts that nothing needs any more. The caller holds the lock.
func (t *tracker) prune(now time.Time) {
	for device, doubts := range t.doubts {
		// Keep an ended doubt while any of the device's latest polls is older, so that such a poll is still
		// seen as out of date.
		oldestPoll := now
		snapshot, _ := t.live.Device(device.ID)
		for _, scan := range snapshot.Scans() {
			if scan.Time.Before(oldestPoll) && !device.Rounds[scan.Round].Calculated {
				oldestPoll = scan.Time
			}
		}

		for _, d := range doubts {
			if !d.open() && !now.Before(d.quietAt()) {
				t.clear(d)
			}
		}
		t.doubts[device] = slices.DeleteFunc(doubts, func(d *doubt) bool {
			return d.cleared && !d.recent(now) && oldestPoll.After(d.endedAt)
		})
		if len(t.doubts[device]) == 0 {
			delete(t.doubts, device)
		}
	}
}

// doubtsOn returns the writes that may have changed a point since it was read, or may yet.
// The caller holds the lock.
func (t *tracker) doubtsOn(point expression.Point, r reading) []*doubt {
	var doubts []*doubt
	for _, d := range t.doubts[point.Device] {
		if d.covers(point, r) {
			doubts = append(doubts, d)
		}
	}
	return doubts
}

// explains reports whether a change of a point comes from one of our writes.
func (t *tracker) explains(point expression.Point, from, to devicedefs.Value, at time.Time) bool {
	t.mu.Lock()
	defer t.mu.Unlock()

	explained := false
	for _, d := range t.doubts[point.Device] {
		// Call explains on every doubt, even after a match, so that each uses up its one explanation and
		// cannot claim a later change.
		if d.explains(point, from, to, at) {
			explained = true
		}
	}
	return explained
}
