// Package live keeps the newest reading of every point.
package live

import (
	"maps"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Table holds the newest scans of a site's devices. It is safe for concurrent use.
type Table struct {
	devices []*devicedefs.Device
	entries map[string]*entry
	version atomic.Uint64
}

type entry struct {
	device   *devicedefs.Device
	mu       sync.Mutex
	snapshot Snapshot
	lastScan time.Time // by the monotonic clock; at first, when the table was made
	version  atomic.Uint64
}

// NewTable returns a table in which every point is pending.
func NewTable(devices []*devicedefs.Device) *Table {
	table := &Table{devices: devices, entries: make(map[string]*entry, len(devices))}
	for _, device := range devices {
		table.entries[device.ID] = &entry{device: device, snapshot: pendingSnapshot(device), lastScan: time.Now()}
	}
	return table
}

// Successor returns a table of other devices. An unchanged device keeps its readings. An edited one
// starts as pending, but its points keep their last good readings if their source is the same.
func (t *Table) Successor(devices []*devicedefs.Device) *Table {
	next := NewTable(devices)
	for _, device := range devices {
		old, existed := t.Device(device.ID)
		entry := next.entries[device.ID]

		switch {
		case t.Has(device):
			entry.snapshot = old
		case existed:
			entry.snapshot.lastGood = old.lastGoodFor(device)
		}
	}
	return next
}

// Has reports whether the table has this device, compared by pointer and not by id.
func (t *Table) Has(device *devicedefs.Device) bool {
	entry, ok := t.entries[device.ID]
	return ok && entry.device == device
}

// Observe takes in a scan. It does no I/O, so it never holds up the poller.
func (t *Table) Observe(scan *devicedefs.Scan) {
	t.change(scan.Device, func(snapshot *Snapshot) {
		t.entries[scan.Device.ID].lastScan = time.Now()
		snapshot.keepLastGood(scan)
		snapshot.scans = append([]*devicedefs.Scan(nil), snapshot.scans...)
		snapshot.scans[scan.Round] = scan
		snapshot.Status, snapshot.LinkDown, snapshot.Problem, snapshot.Time = Online, scan.LinkDown, scan.Problem, scan.Time
		snapshot.cause = scan.Cause
		if scan.Offline {
			snapshot.Status = Offline
		}
	})
}

// Set takes in the value that a write read back. Only a scan that began later replaces it, because a scan that
// was under way during the write still has the old value.
func (t *Table) Set(device *devicedefs.Device, point int, value devicedefs.Value, at time.Time) {
	t.change(device, func(snapshot *Snapshot) {
		readBacks := map[int]Point{}
		maps.Copy(readBacks, snapshot.readBacks)
		readBacks[point] = Point{Point: device.Points[point], Index: point, Value: value, Time: at}
		snapshot.readBacks = readBacks
	})
}

// Recall takes in last good readings from the history. It does not replace newer ones that the table has seen
// itself.
func (t *Table) Recall(device *devicedefs.Device, points []Point) {
	t.change(device, func(snapshot *Snapshot) {
		kept := map[int]Point{}
		maps.Copy(kept, snapshot.lastGood)
		for _, point := range points {
			if point.Time.After(kept[point.Index].Time) {
				kept[point.Index] = point
			}
		}
		snapshot.lastGood = kept
	})
}

// change applies edit to a device's snapshot. Readers share its slices and maps, so edit must replace those
// and not modify them.
func (t *Table) change(device *devicedefs.Device, edit func(*Snapshot)) {
	entry := t.entries[device.ID]
	entry.mu.Lock()
	edit(&entry.snapshot)
	entry.mu.Unlock()
	entry.version.Add(1)
	t.version.Add(1)
}

// Devices returns the devices in the order of the site file.
func (t *Table) Devices() []*devicedefs.Device { return t.devices }

// Device returns the present state of one device.
func (t *Table) Device(id string) (Snapshot, bool) {
	entry, ok := t.entries[id]
	if !ok {
		return Snapshot{}, false
	}
	entry.mu.Lock()
	defer entry.mu.Unlock()
	return entry.snapshot, true
}

// Version grows whenever anything in the table may have changed.
func (t *Table) Version() uint64 { return t.version.Load() }

// VersionOf returns a version that grows whenever one of the chosen devices may have changed.
func (t *Table) VersionOf(chosen func(*devicedefs.Device) bool) func() uint64 {
	var entries []*entry
	for _, entry := range t.entries {
		if chosen(entry.device) {
			entries = append(entries, entry)
		}
	}
	return func() (sum uint64) {
		for _, entry := range entries {
			sum += entry.version.Load()
		}
		return sum
	}
}

// DeviceVersion grows whenever the device may have changed.
func (t *Table) DeviceVersion(device *devicedefs.Device) uint64 {
	return t.entries[device.ID].version.Load()
}
