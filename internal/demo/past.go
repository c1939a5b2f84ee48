package demo

import (
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/history"
)

// eras make up the hall's past: coarse for a month so that it is made in a moment, and finer
// towards the present, where the pages look first.
var eras = []struct{ length, step time.Duration }{
	{30 * 24 * time.Hour, 30 * time.Minute},
	{23 * time.Hour, 5 * time.Minute},
	{time.Hour, 10 * time.Second},
}

// recordPast runs the model through the month before now, and keeps it as if it had been polled.
func (m *model) recordPast(ctx context.Context, into *history.History, now time.Time) error {
	at := now
	for _, era := range eras {
		at = at.Add(-era.length)
	}
	for _, era := range eras {
		var devices []*devicedefs.Device
		for _, device := range m.devices {
			devices = append(devices, polledEvery(device.Definition(), era.step))
		}
		// The last scan holds for a second, until the first of the next era.
		for end := at.Add(era.length); at.Before(end); at = at.Add(min(era.step, max(end.Sub(at)-time.Second, time.Second))) {
			m.advance(at, min(era.step, end.Sub(at)))
			for _, device := range devices {
				for round := range device.Rounds {
					into.Record(m.scan(device, round, at))
				}
			}
		}
		if err := into.Flush(ctx); err != nil {
			return err
		}
	}
	return into.Tidy(ctx)
}

// polledEvery returns a device with one interval, by which the history tells a gap from a reading that holds.
func polledEvery(device *devicedefs.Device, interval time.Duration) *devicedefs.Device {
	slower := *device
	slower.Rounds = slices.DeleteFunc(slices.Clone(device.Rounds), func(round devicedefs.Round) bool { return round.Calculated })
	for i := range slower.Rounds {
		slower.Rounds[i].Interval = interval
	}
	return &slower
}

func (m *model) scan(device *devicedefs.Device, round int, at time.Time) *devicedefs.Scan {
	points, simulated := device.Rounds[round].Points, m.devices[device.ID]
	scan := &devicedefs.Scan{Device: device, Round: round, Time: at, Readings: make([]devicedefs.Reading, len(points))}
	for place, index := range points {
		scan.Readings[place] = simulated.Get(device.Points[index].Key).Reading
	}
	return scan
}
