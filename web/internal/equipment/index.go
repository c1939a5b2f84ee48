package equipment

import (
	"slices"
	"sync/atomic"

	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
)

// Index gives the states of a site's devices. It groups the alarms by device once for each change to
// them, however many tiles are drawn.
type Index struct {
	engine  *alarm.Engine
	grouped atomic.Pointer[groupedAlarms]
}

type groupedAlarms struct {
	listing []alarm.Alarm // the engine's, which it replaces at each change
	shown   map[string][]alarm.Alarm
	hidden  map[string]int
}

// NewIndex returns an index of an engine's devices.
func NewIndex(engine *alarm.Engine) *Index { return &Index{engine: engine} }

// StateOf returns a device's present state.
func (x *Index) StateOf(snapshot live.Snapshot) State {
	id := snapshot.Device.ID
	alarms := x.alarms()
	return State{Activity: activityOf(snapshot), Maintenance: x.engine.MaintenanceOf(id), Alarms: alarms.shown[id], Hidden: alarms.hidden[id]}
}

// AlarmsByDevice returns the alarms in the operator's list, in the order of ByUrgency. Callers share the
// result: do not change it.
func (x *Index) AlarmsByDevice() map[string][]alarm.Alarm { return x.alarms().shown }

func (x *Index) alarms() *groupedAlarms {
	listing := x.engine.All()
	if last := x.grouped.Load(); last != nil && sameSlice(last.listing, listing) {
		return last
	}

	grouped := &groupedAlarms{listing: listing, shown: map[string][]alarm.Alarm{}, hidden: map[string]int{}}
	for _, a := range listing {
		if a.State.Shown() {
			grouped.shown[a.Device] = append(grouped.shown[a.Device], a)
		} else {
			grouped.hidden[a.Device]++
		}
	}
	for _, alarms := range grouped.shown {
		slices.SortStableFunc(alarms, ByUrgency)
	}

	x.grouped.Store(grouped)
	return grouped
}

func sameSlice(a, b []alarm.Alarm) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }

// activityOf returns what a device is doing. It uses the same rule as package rooms, so that a tile never
// disagrees with its room's cooling reserve.
func activityOf(snapshot live.Snapshot) Mode {
	if snapshot.Status != live.Online || !rooms.HasState(snapshot.Device) {
		return Mode(snapshot.Status)
	}
	return Mode(rooms.StateOf(snapshot, false))
}
