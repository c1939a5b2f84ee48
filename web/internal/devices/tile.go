package devices

import (
	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/live"
)

// summaryLength is how many points a tile shows if the device's profile has no summary.
const summaryLength = 4

// Tile is a device on the overview.
type Tile struct {
	live.Snapshot
	Alarms []alarm.Alarm // the most urgent first
	found  []int         // the points that a search matched
}

// urgency is 0 for a device that needs no attention.
func (t Tile) urgency() int {
	urgency := 0
	if t.Status == live.Offline {
		urgency = int(devicedefs.High)
	}
	if len(t.Alarms) > 0 {
		urgency = max(urgency, int(t.Alarms[0].Priority))
	}
	return urgency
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

func (t Tile) worstAlarm() *alarm.Alarm {
	if len(t.Alarms) == 0 {
		return nil
	}
	return &t.Alarms[0]
}
