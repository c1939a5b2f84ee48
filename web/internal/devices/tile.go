package devices

import (
	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/web/internal/equipment"
)

// summaryLength is how many points a tile shows if the device's profile has no summary.
const summaryLength = 4

// Tile is a device on the overview or a board.
type Tile struct {
	live.Snapshot
	equipment.State
	Period Period // of its sparkline
	found  []int  // the points that a search matched
}

// TileOf returns a device's tile.
func (s *Server) TileOf(snapshot live.Snapshot) Tile {
	return Tile{Snapshot: snapshot, State: s.StateOf(snapshot)}
}

// urgency ranks tiles, and is 0 for a device that needs no attention. One that is stopped, in maintenance,
// or has only hidden or cleared alarms ranks below any with an active alarm.
func (t Tile) urgency() int {
	var priority devicedefs.Priority
	if t.Mode() == equipment.Offline {
		priority = devicedefs.High
	}
	if t.InAlarm() {
		priority = max(priority, t.Worst().Priority)
	}

	switch {
	case priority > 0:
		return 1 + int(priority)
	case len(t.Alarms) > 0 || t.Hidden > 0 || t.Mode() == equipment.Stopped || t.Mode() == equipment.InMaintenance:
		return 1
	}
	return 0
}

// points returns what a tile shows: what a search found, or else the device's summary.
func (t Tile) points() []live.Point {
	if len(t.found) == 0 {
		return SummaryOf(t.Snapshot)
	}
	var points []live.Point
	for _, index := range t.found {
		points = append(points, t.Point(index))
	}
	return points
}

// sparklinePoint picks the point that a tile draws: one that the search found, or else the device's first
// trend point.
func (t Tile) sparklinePoint() (live.Point, bool) {
	if len(t.found) > 0 {
		return FirstQuantity(t.points())
	}
	return FirstQuantity(append(t.Keys(t.Device.Profile.Trend), t.points()...))
}

// SummaryOf returns the points that a device's tile shows.
func SummaryOf(snapshot live.Snapshot) []live.Point {
	points := snapshot.Keys(snapshot.Device.Profile.Summary)
	if len(points) == 0 {
		for index, point := range snapshot.Device.Points {
			if len(points) == summaryLength {
				break
			}
			if !point.Command {
				points = append(points, snapshot.Point(index))
			}
		}
	}
	return points
}
