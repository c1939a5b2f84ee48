package rooms

import (
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/live"
)

// firstReadingWait is how long after a start or a reload a point may stay pending. After that it counts as
// bad, so that a unit that is never read cannot hold back its room's alarm.
const firstReadingWait = 5 * time.Minute

// firstScanWait is how long a room's first scan waits for all of its inputs, so that a start does not show as bad
// readings in the history.
const firstScanWait = 10 * time.Second

// Alarms is what a Monitor needs of the alarm engine.
type Alarms interface {
	InMaintenance(deviceID string) bool
	SetCooling(roomID string, condition alarm.CoolingCondition)
}

// Monitor gives the present figures of a site's rooms. It is safe for concurrent use, and does no I/O.
type Monitor struct {
	rooms   []*Room
	live    *live.Table
	alarms  Alarms
	started time.Time
}

// NewMonitor returns the monitor of one version of a site.
func NewMonitor(rooms []*Room, table *live.Table, alarms Alarms) *Monitor {
	return &Monitor{rooms: rooms, live: table, alarms: alarms, started: time.Now()}
}

func (m *Monitor) readings() Readings {
	readings := Live(m.live, m.alarms.InMaintenance, time.Now())
	if time.Since(m.started) < firstReadingWait {
		return readings
	}

	newest := readings.Value
	readings.Value = func(point expression.Point) devicedefs.Value {
		value := newest(point)
		if value.Quality == devicedefs.Pending {
			value.Quality = devicedefs.NoValue
		}
		return value
	}
	return readings
}

// Status returns a room's figures from the newest readings.
func (m *Monitor) Status(room *Room) Status { return room.Read(m.readings()) }

// watchedRoom is a room that the site file lists, with the last state of its cooling reserve.
type watchedRoom struct {
	*Room
	reserve Reserve
	since   time.Time
}

// Run publishes the figures of the rooms that the site file lists, and updates their cooling alarms, until ctx
// ends.
func (m *Monitor) Run(ctx context.Context, publish func(*devicedefs.Scan)) {
	var listed []*watchedRoom
	for _, room := range m.rooms {
		if room.Listed() {
			listed = append(listed, &watchedRoom{Room: room})
		}
	}
	if len(listed) == 0 {
		return
	}

	timespec.RepeatFromNow(ctx, Interval, func() {
		for _, room := range listed {
			m.check(room, publish)
		}
	})
}

func (m *Monitor) check(room *watchedRoom, publish func(*devicedefs.Scan)) {
	inMaintenance := m.alarms.InMaintenance(room.ID) // before the units are read, in case it ends meanwhile
	status := m.Status(room.Room)
	scan := status.Scan(time.Now())
	isPending := func(reading devicedefs.Reading) bool { return reading.Quality == devicedefs.Pending }
	if time.Since(m.started) >= firstScanWait || !slices.ContainsFunc(scan.Readings, isPending) {
		publish(scan)
	}

	if !room.Need.Given() {
		return
	}
	if status.Cooling.State != room.reserve {
		room.reserve = status.Cooling.State
		room.since = time.Now()
	}

	condition := status.Condition(time.Since(room.since))
	condition.Provisional = condition.Provisional || inMaintenance
	m.alarms.SetCooling(room.ID, condition)
}
