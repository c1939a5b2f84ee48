package rooms

import (
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/live"
)

// staleAfter plus three polling intervals is the age at which a reading is no longer trusted. A silent device
// is reported as offline much sooner, so this matters only if polling itself is stuck.
const staleAfter = 2 * time.Minute

// Readings is what a room's figures are worked out from.
type Readings struct {
	Value         expression.Lookup
	InMaintenance func(deviceID string) bool
}

// Live returns the newest readings of the live table, with those that are stale at now marked offline. The
// result caches each device's snapshot, so that all figures agree. Use it once, from one goroutine.
func Live(table *live.Table, inMaintenance func(deviceID string) bool, now time.Time) Readings {
	snapshots := map[*devicedefs.Device]live.Snapshot{}
	value := func(point expression.Point) devicedefs.Value {
		snapshot, taken := snapshots[point.Device]
		if !taken {
			snapshot, _ = table.Device(point.Device.ID)
			snapshots[point.Device] = snapshot
		}
		return currentValue(snapshot, point.Index, now)
	}
	return Readings{Value: value, InMaintenance: inMaintenance}
}

// currentValue returns a point's newest value. Its quality is offline if the reading is stale, or if the
// device has since failed to answer a poll of other points.
func currentValue(snapshot live.Snapshot, index int, now time.Time) devicedefs.Value {
	point := snapshot.Point(index)
	if snapshot.Status == live.Offline || isStale(snapshot.Device, point, now) {
		return point.Point.Value(devicedefs.Reading{Quality: devicedefs.Offline}, "")
	}
	return point.Value
}

func isStale(device *devicedefs.Device, point live.Point, now time.Time) bool {
	age := now.Sub(point.Time)
	if point.Time.IsZero() || age <= staleAfter {
		return false
	}

	for _, round := range device.Rounds {
		if slices.Contains(round.Points, point.Index) {
			return age > staleAfter+3*round.Interval
		}
	}
	return false
}
