package calc_test

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// rig is a device with the points a and b, and one calculated point, x.
type rig struct {
	t      *testing.T
	store  *records.Store
	device *devicedefs.Device
	table  *live.Table
	totals *calc.Totals
	engine *calc.Engine
	now    time.Time
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newRig(t *testing.T) *rig {
	t.Helper()
	st, err := records.Open(t.Context(), t.TempDir())
	must(t, err)
	t.Cleanup(func() { must(t, st.Close()) })
	return &rig{t: t, store: st, now: time.Now()}
}

func (r *rig) load(scale, x string) {
	r.t.Helper()
	loaded, err := site.Parse("site.yaml", []byte(`
buses: [{id: bus, address: "127.0.0.1:1"}]
devices:
  - id: d-1
    points:
      - {key: x, `+x+`}
      - {key: twice_a, expr: a * 2}
      - {key: a, address: 0, scale: `+scale+`}
      - {key: b, address: 1, scale: 0.1}
`))
	must(r.t, err)
	r.device, r.table = loaded.Devices[0], live.NewTable(loaded.Devices)
	r.totals = calc.LoadTotals(r.t.Context(), r.store)
	r.engine, err = calc.NewWith(r.table, r.totals)
	must(r.t, err)
}

func (r *rig) stop() {
	ctx, cancel := context.WithCancel(r.t.Context())
	cancel()
	must(r.t, r.engine.Keep(ctx))
}

func good(raw uint64) devicedefs.Reading {
	return devicedefs.Reading{Raw: raw, Quality: devicedefs.Good}
}

// poll returns x after a scan, with its quality unless that is good.
func (r *rig) poll(a, b devicedefs.Reading) string {
	r.now = r.now.Add(time.Second)
	scan := &devicedefs.Scan{Device: r.device, Time: r.now, Readings: []devicedefs.Reading{a, b}}
	r.table.Observe(scan)
	value := r.engine.After(scan).Value(0)
	return strings.TrimSpace(value.String() + " " + strings.TrimPrefix(value.Quality.String(), "good"))
}

func TestValuesAndQualities(t *testing.T) {
	r := newRig(t)
	bad := func(quality devicedefs.Quality) devicedefs.Reading { return devicedefs.Reading{Quality: quality} }
	beyond := devicedefs.Reading{Raw: 900, Quality: devicedefs.OutOfRange}
	for _, c := range []struct {
		x    string
		a, b devicedefs.Reading
		want string
	}{
		{`expr: a - b`, good(234), good(201), "3.3"},
		{`expr: b - a`, good(234), good(234), "0"},
		{`expr: a / b`, good(100), good(30), "3.333333"},
		{`expr: a / b / 1000`, good(100), good(30), "0.00333333"},
		{`expr: a / b, decimals: 2`, good(200), good(30), "6.67"},
		{`expr: a / 100, decimals: 2`, good(1005), good(0), "1.01"},
		{`expr: -a, decimals: 0`, good(25), good(0), "-3"},
		{`expr: twice_a + d-1.b`, good(11), good(1), "2.3"},
		{`expr: 'mean("[ab]")'`, good(201), good(234), "21.75"},
		{`expr: 'max("?")'`, good(201), good(234), "23.4"},
		{`expr: a > b and b > 0`, good(2), good(1), "true"},
		// Psychrometric tables give 13.9 °C and -9.2 °C.
		{`expr: "dewpoint(a, b)", decimals: 1`, good(250), good(500), "13.9"},
		{`expr: "dewpoint(a, b)", decimals: 1`, good(0), good(500), "-9.2"},
		{`expr: "dewpoint(a, b)", decimals: 1`, good(200), good(1003), "20"},
		{`expr: "dewpoint(a, b)"`, good(200), good(0), "sensor_fault"},
		{`expr: a / b`, good(1), good(0), "sensor_fault"},
		{`expr: a * 1e30, decimals: 1`, good(1), good(0), "sensor_fault"},
		{`expr: a + b, max: 5`, good(30), good(30), "6 out_of_range"},
		{`expr: a + b`, beyond, good(1), "90.1 out_of_range"},
		{`expr: a + b`, beyond, bad(devicedefs.Pending), "pending"},
		{`expr: twice_a + b`, bad(devicedefs.NoValue), good(1), "no_value"},
		{`expr: 'min("[ab]")'`, bad(devicedefs.Offline), bad(devicedefs.SensorFault), "offline"},
		{`expr: a > 0 or b > 0`, good(1), bad(devicedefs.Refused), "refused"},
	} {
		r.load("0.1", c.x)
		if got := r.poll(c.a, c.b); got != c.want {
			t.Errorf("%s of %v and %v is %q, want %q", c.x, c.a, c.b, got, c.want)
		}
	}
}

func TestATotalOutlastsWrapsResetsFaultsAndRestarts(t *testing.T) {
	r := newRig(t)
	expect := func(a devicedefs.Reading, want string) {
		t.Helper()
		if got := r.poll(a, good(0)); got != want {
			t.Fatalf("after %v the total is %q, want %q", a, got, want)
		}
	}
	r.load("0.1", "expr: total(a)")
	expect(devicedefs.Reading{Quality: devicedefs.NoValue}, "no_value")
	expect(good(65520), "6552")
	expect(good(65530), "6553")
	r.stop()
	r.load("0.1", "expr: total(a)")
	expect(good(4), "6554") // it wrapped while the server was stopped
	expect(devicedefs.Reading{Raw: 60000, Quality: devicedefs.OutOfRange}, "6554 out_of_range")
	expect(good(14), "6555")
	expect(good(0), "6555")
	expect(good(3), "6555") // it may only be waking up
	r.stop()
	r.load("0.1", "expr: total(a)")
	expect(good(5), "6555.5")
	r.load("0.1", "expr: total(a)") // a crash
	expect(good(7), "6555.7")
	r.stop()
	r.load("10", "expr: total(a)")
	expect(good(7), "6555.7") // a new scale is no consumption
	expect(good(8), "6565.7")
}
