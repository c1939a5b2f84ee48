package plant

import (
	"context"
	"log/slog"
	"maps"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

const (
	// lastGoodReach is how far back the history is searched for a last good reading.
	lastGoodReach = 30 * timespec.Day
	// recallPause is the wait after a failed search, before it can be tried again.
	recallPause = 5 * time.Second
)

// recalling finds the last good readings of devices that were already failing when the plant
// started. Only those that someone looks at are searched for: after a power cut all may be failing.
type recalling struct {
	asked  sync.Map // of devices
	wanted chan *devicedefs.Device
	// rewired is when a reload last gave a bus another address or port, by the bus's id. The history
	// knows a bus only by its id, and older readings may be those of other equipment.
	rewired map[string]time.Time
}

func (p *Plant) startRecalling(ctx context.Context) error {
	p.recalling.wanted = make(chan *devicedefs.Device, len(p.Site.Devices))
	p.noteRewiredBuses()
	p.producers.launch(ctx, p.recallWanted)
	return nil
}

func (p *Plant) noteRewiredBuses() {
	previous := p.Current()
	if previous == nil {
		return
	}

	p.recalling.rewired = map[string]time.Time{}
	maps.Copy(p.recalling.rewired, previous.recalling.rewired)
	oldRoutes := routesOf(previous.Site.AllBuses())
	for id, route := range routesOf(p.Site.AllBuses()) {
		oldRoute, existed := oldRoutes[id]
		if existed && route != oldRoute {
			p.recalling.rewired[id] = time.Now()
		}
	}
}

// routesOf returns where each bus leads, by its id.
func routesOf(buses []driver.Bus) map[string]string {
	routes := make(map[string]string, len(buses))
	for _, bus := range buses {
		routes[bus.ID] = bus.Settings.Driver()
		if routed, ok := bus.Settings.(driver.Routed); ok {
			routes[bus.ID] += " " + routed.Route()
		}
	}
	return routes
}

func (p *Plant) recallWanted(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case device := <-p.recalling.wanted:
			err := p.recall(ctx, device)
			if err == nil || ctx.Err() != nil {
				continue
			}

			slog.Warn("cannot look up the last good readings", "device", device.ID, "error", err)
			timespec.Sleep(ctx, recallPause)
			p.recalling.asked.Delete(device)
		}
	}
}

// LastGood is [live.Snapshot.LastGood], but if that knows no reading it starts a search of the history. It
// never waits: the device's pages are redrawn when the search is done.
func (p *Plant) LastGood(snapshot live.Snapshot, point live.Point) (live.Point, bool) {
	last, known := snapshot.LastGood(point)
	quality := point.Value.Quality
	if !known && !quality.HasValue() && quality != devicedefs.Pending && !point.Command {
		if _, asked := p.recalling.asked.LoadOrStore(snapshot.Device, true); !asked {
			p.recalling.wanted <- snapshot.Device // there is room for each device once
		}
	}
	return last, known && last.Time.After(p.recalling.rewired[snapshot.Device.Bus])
}

func (p *Plant) recall(ctx context.Context, device *devicedefs.Device) error {
	snapshot, _ := p.Live.Device(device.ID)
	query, now := p.History.NewQuery(), time.Now()
	var found []live.Point
	for index, point := range device.Points {
		if snapshot.Point(index).Value.Quality == devicedefs.Good {
			continue
		}
		last, known, err := query.LastGood(ctx, device, point, now.Add(-lastGoodReach), now)
		if err != nil {
			return err
		}
		if known {
			found = append(found, live.Point{Point: point, Index: index, Value: last.Value, Time: last.Time})
		}
	}
	p.Live.Recall(device, found)
	return nil
}
