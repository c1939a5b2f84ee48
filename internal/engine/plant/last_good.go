package plant

import (
	"context"
	"log/slog"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/live"
)

// lastGoodReach is how far back the history is searched for a last good reading.
const lastGoodReach = 30 * timespec.Day

// recalling finds the last good readings of devices that were already failing when the plant
// started. Only those that someone looks at are searched for: after a power cut all may be failing.
type recalling struct {
	asked  sync.Map // of devices
	wanted chan *devicedefs.Device
}

func (p *Plant) startRecalling(ctx context.Context) error {
	p.recalling.wanted = make(chan *devicedefs.Device, len(p.Site.Devices))
	p.producers.launch(ctx, func(ctx context.Context) {
		for {
			select {
			case <-ctx.Done():
				return
			case device := <-p.recalling.wanted:
				if err := p.recall(ctx, device); err != nil && ctx.Err() == nil {
					slog.Warn("cannot look up the last good readings", "device", device.ID, "error", err)
				}
			}
		}
	})
	return nil
}

// LastGood is [live.Snapshot.LastGood]. Where that knows none it has the history searched, and the
// device's version grows when that is done. It never waits.
func (p *Plant) LastGood(snapshot live.Snapshot, point live.Point) (live.Point, bool) {
	last, known := snapshot.LastGood(point)
	if quality := point.Value.Quality; !known && !quality.HasValue() && quality != devicedefs.Pending {
		if _, asked := p.recalling.asked.LoadOrStore(snapshot.Device, true); !asked {
			p.recalling.wanted <- snapshot.Device // there is room for each device once
		}
	}
	return last, known
}

func (p *Plant) recall(ctx context.Context, device *devicedefs.Device) error {
	snapshot, _ := p.Live.Device(device.ID)
	query, now := p.History.NewQuery(), time.Now()
	var found []live.Point
	for index, point := range device.Points {
		if snapshot.Point(index).Value.Quality == devicedefs.Good {
			continue
		}
		last, known, err := query.LastGood(ctx, device.PointID(point), now.Add(-lastGoodReach), now)
		if err != nil {
			return err
		}
		// A reading from before the point was redefined would be shown in the wrong unit or words.
		if known && last.Unit == point.Unit && last.Value.Encoding == point.Encoding() {
			found = append(found, live.Point{Point: point, Index: index, Value: last.Value, Time: last.Time})
		}
	}
	p.Live.Recall(device, found)
	return nil
}
