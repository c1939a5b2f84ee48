package plant

import (
	"testing"

	"github.com/coilwatch/coilwatch/internal/engine/live"
)

func (r *running) awaitReading(id, key, want string) (snapshot live.Snapshot, point live.Point) {
	r.t.Helper()
	r.eventually(key+" is "+want, func() bool {
		snapshot, _ = r.Current().Live.Device(id)
		point, _ = snapshot.Key(key)
		return point.Value.String() == want || point.Value.Quality.String() == want
	})
	return snapshot, point
}

func TestTheLastGoodReadingOutlastsARestart(t *testing.T) {
	r := run(t)
	must(t, r.sims["steady"].Set("return_temp", "27.3"))
	r.awaitReading("steady", "return_temp", "27.3")
	must(t, r.sims["steady"].Set("return_temp", "sensor_fault"))
	before, known := r.LastGood(r.awaitReading("steady", "return_temp", "sensor_fault"))
	if !known || before.Value.String() != "27.3" {
		t.Fatalf("before the restart it is %v, %v", before.Value, known)
	}

	must(t, r.Stop())
	var err error
	r.Plant, err = Start(t.Context(), Options{Site: r.Site, DataDir: r.DataDir})
	must(t, err)
	var after live.Point
	r.eventually("it is recalled", func() bool {
		after, known = r.LastGood(r.awaitReading("steady", "return_temp", "sensor_fault"))
		return known
	})
	if after.Value != before.Value || after.Time.UnixMilli() != before.Time.UnixMilli() {
		t.Errorf("it was %v at %v, and is %v at %v", before.Value, before.Time, after.Value, after.Time)
	}
}
