package plant

import (
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/live"
)

func (r *running) awaitReturnTemp(id, want string) (snapshot live.Snapshot, point live.Point) {
	r.t.Helper()
	r.eventually("the return air is "+want, func() bool {
		snapshot, _ = r.Current().Live.Device(id)
		point, _ = snapshot.Key("return_temp")
		return point.Value.String() == want || point.Value.Quality.String() == want
	})
	return snapshot, point
}

func TestTheLastGoodReadingOutlastsARestart(t *testing.T) {
	r := run(t)
	must(t, r.sims["steady"].Set("return_temp", "27.3"))
	r.awaitReturnTemp("steady", "27.3")
	must(t, r.sims["steady"].Set("return_temp", "sensor_fault"))
	before, known := r.LastGood(r.awaitReturnTemp("steady", "sensor_fault"))
	if !known || before.Value.String() != "27.3" {
		t.Fatalf("before the restart it is %v, %v", before.Value, known)
	}

	must(t, r.Stop())
	var err error
	r.Plant, err = Start(t.Context(), Options{Site: r.Site, DataDir: r.DataDir})
	must(t, err)
	var after live.Point
	r.eventually("it is recalled", func() bool {
		after, known = r.LastGood(r.awaitReturnTemp("steady", "sensor_fault"))
		return known
	})
	if after.Value != before.Value || after.Time.UnixMilli() != before.Time.UnixMilli() {
		t.Errorf("it was %v at %v, and is %v at %v", before.Value, before.Time, after.Value, after.Time)
	}
}

func TestTheLastGoodReadingIsOnlyOfTheSameSource(t *testing.T) {
	const device = "bus: b, unit: 1, interval: 100ms}"
	const withPoint = "bus: b, unit: 1, interval: 100ms, points: [{key: extra, ref: 40001, type: uint16}]}"
	for name, test := range map[string]struct {
		old, replacement string
		kept             bool
	}{
		"another name":    {"Before", "After", true},
		"another point":   {device, withPoint, true},
		"another unit id": {"bus: b, unit: 1,", "bus: b, unit: 9,", false},
		"an offset":       {"bus: b, unit: 1,", "bus: b, unit: 1, address_offset: 1,", false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := run(t)
			must(t, r.sims["edited"].Set("return_temp", "27.3"))
			r.awaitReturnTemp("edited", "27.3")
			must(t, r.sims["edited"].Set("return_temp", "sensor_fault"))
			r.awaitReturnTemp("edited", "sensor_fault")
			r.edit(test.old, test.replacement)
			must(t, r.Reload(t.Context(), engineer))

			next := r.Current()
			snapshot, _ := next.Live.Device("edited")
			point, _ := snapshot.Key("return_temp")
			point.Value.Quality = devicedefs.Offline
			last, known := snapshot.LastGood(point)
			if inMemory := known && last.Value.String() == "27.3"; inMemory != test.kept {
				t.Errorf("in memory it is %v, %t", last.Value, known)
			}

			stored, known, err := r.History.NewQuery().LastGood(t.Context(), snapshot.Device, point.Point, time.Now().Add(-time.Hour), time.Now())
			must(t, err)
			if recalled := known && stored.Value.String() == "27.3"; recalled != test.kept {
				t.Errorf("the history recalls %v, %t", stored.Value, known)
			}
		})
	}
}

func TestABusWithAnotherAddressHasNoLastGoodReadings(t *testing.T) {
	r := run(t)
	r.edit(r.Site.Buses[1].Link.Address, "127.0.0.1:1")
	must(t, r.Reload(t.Context(), engineer))

	snapshot, point := r.awaitReturnTemp("edited", "offline")
	if last, known := r.Current().LastGood(snapshot, point); known {
		t.Errorf("it was %v at the old address", last.Value)
	}
}
