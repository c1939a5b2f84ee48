package rooms

import (
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/live"
)

// Monitor gives the present figures of a site's rooms. It is safe for concurrent use, and does no I/O.
type Monitor struct {
	Rooms         []*Room
	Live          *live.Table
	InMaintenance func(deviceID string) bool
}

func (m *Monitor) readings() Readings { return Live(m.Live, m.InMaintenance, time.Now()) }

// Status returns a room's figures from the newest readings.
func (m *Monitor) Status(room *Room) Status { return room.Read(m.readings()) }

// Run publishes the figures of the listed rooms until ctx ends.
func (m *Monitor) Run(ctx context.Context, publish func(*devicedefs.Scan)) {
	listed := slices.DeleteFunc(slices.Clone(m.Rooms), func(room *Room) bool { return !room.Listed() })
	if len(listed) == 0 {
		return
	}

	ticker := time.NewTicker(Interval)
	defer ticker.Stop()
	for {
		for _, room := range listed {
			publish(m.Status(room).Scan(time.Now()))
		}

		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
}
