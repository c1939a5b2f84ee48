package history

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

var daily = timespec.Every(timespec.Day, time.UTC)

func TestEditingAPointLeavesItsPastAlone(t *testing.T) {
	r := newRig(t)
	tenths := &devicedefs.Point{Key: "t", Type: devicedefs.Int16, Scale: decimal("0.1"), Unit: "°C"}
	for i, edit := range []struct {
		point *devicedefs.Point
		raw   uint64
	}{
		{tenths, 234},
		{&devicedefs.Point{Key: "t", Type: devicedefs.Float32, Unit: "°C"}, uint64(math.Float32bits(30.5))},
		{tenths, 200},
		{&devicedefs.Point{Key: "t", Type: devicedefs.Int16, Unit: "°F", Name: devicedefs.Text{En: "Renamed"}}, 70},
	} {
		r.record(newDevice("d", time.Second, edit.point), start.Add(time.Duration(i)*time.Second), edit.raw)
	}
	r.settle()
	r.restart() // and the device is never heard of again

	if got := r.values("d.t"); got != "23.4°C 30.5°C 20°C 70°F" {
		t.Errorf("got %s", got)
	}
	var got []string
	for _, b := range r.buckets("d.t", dawn, doomsday, daily) {
		got = append(got, fmt.Sprint(b.Min, b.Max, b.First, b.Last, b.Unit))
	}
	if want := []string{"20 30.5 23.4 20°C", "70 70 70 70°F"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if points := slices.Collect(r.Points()); len(points) != 1 || points[0].Name.En != "Renamed" {
		t.Errorf("got %+v", points)
	}
}

func TestASecretPointIsNeverStored(t *testing.T) {
	r := newRig(t)
	secret := &devicedefs.Point{Key: "password", Type: devicedefs.String, Secret: true}
	good := devicedefs.Reading{Quality: devicedefs.Good}
	r.Record(&devicedefs.Scan{
		Device: newDevice("d", time.Second, secret, &devicedefs.Point{Key: "model", Type: devicedefs.String}),
		Time:   start, Readings: []devicedefs.Reading{good, good}, Texts: map[int]string{0: "sesame", 1: "CX-4"},
	})
	r.record(newDevice("vault", time.Second, secret), start, 0)
	r.settle()
	if _, known := r.Point("d.password"); known || r.values("d.model") != "CX-4" {
		t.Errorf("the secret is known: %v; the model is %q", known, r.values("d.model"))
	}
	if r.number(`SELECT count(*) FROM history_journal WHERE instr(data, CAST('sesame' AS BLOB))`) != 0 {
		t.Error("the secret is in the journal")
	}
}

func TestTimeWithoutScansIsAGap(t *testing.T) {
	r := newRig(t)
	device := newDevice("d", time.Second, whole("n"))
	at := r.live(device, start, 11*time.Second)
	r.restart()
	at = r.live(device, at.Add(2*time.Second), 11*time.Second)
	r.live(device, at.Add(time.Minute), 11*time.Second) // the process was suspended
	if b := r.buckets("d.n", dawn, doomsday, daily)[0]; b.Good != 30*time.Second || b.Count != 33 {
		t.Errorf("got %+v", b)
	}
}

func TestDaysAndBitsFollowDaylightSaving(t *testing.T) {
	r := newRig(t)
	device := newDevice("d", 10*time.Minute, &devicedefs.Point{Key: "fan", Type: devicedefs.Bool})
	for i := range 3 * 144 {
		r.record(device, start.Add(time.Duration(i)*10*time.Minute), uint64(i%6/3)) // on for the second half of each hour
	}
	r.settle()
	days := r.buckets("d.fan", dawn, doomsday, timespec.Every(timespec.Day, zoneOf(t, "Europe/Berlin")))
	got := fmt.Sprint(days[1].Start.Format(time.RFC3339), " ", days[1].Good, days[1].On(), days[1].Starts, days[1].GoodShare(), days[1].Avg())
	if want := "2026-03-29T00:00:00+01:00 23h0m0s 11h30m0s 23 1 0.5"; got != want || r.number(`SELECT count(*) FROM history_blocks`) == 0 {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAnAverageShowsNoNoise(t *testing.T) {
	r := newRig(t)
	device := newDevice("d", time.Second,
		&devicedefs.Point{Key: "a", Type: devicedefs.Int16, Scale: decimal("0.1"), Offset: decimal("-40")},
		&devicedefs.Point{Key: "b", Type: devicedefs.Uint64})
	for i := range 3 {
		r.record(device, start.Add(time.Duration(i)*time.Second), uint64(401+i), math.MaxUint64)
	}
	for id, want := range map[string]string{"d.a": "0.15", "d.b": "18446744073709551615"} {
		if got := r.buckets(id, dawn, doomsday, daily)[0].Avg().String(); got != want {
			t.Errorf("%s: got %s, want %s", id, got, want)
		}
	}
}

// run starts Run on the rig, and returns what stops it.
func (r *rig) run() (stop func() error) {
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error)
	go func() { done <- r.Run(ctx) }()
	return func() error {
		cancel()
		return <-done
	}
}

func TestStoppingLosesNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newRig(t)
		stop := r.run()
		device := newDevice("d", time.Second, whole("n"))
		r.record(device, start, 1)
		time.Sleep(1500 * time.Millisecond)
		r.record(device, start.Add(time.Second), 2)
		r.must(stop())
		if r.restart(); r.values("d.n") != "1 2" {
			t.Errorf("got %q", r.values("d.n"))
		}
	})
}

func TestAQuerySeesEachReadingOnceWhileSegmentsAreSealedAndRolledUp(t *testing.T) {
	r := newRig(t)
	device := newDevice("d", 10*time.Minute, whole("n"))
	end := r.live(device, start, time.Hour)
	var recorder sync.WaitGroup
	defer recorder.Wait()
	done := make(chan struct{})
	recorder.Go(func() {
		defer close(done)
		r.live(device, end, 6*timespec.Day)
	})
	for finished := false; !finished; {
		select {
		case <-done:
			finished = true
		default:
		}
		days := r.buckets("d.n", dawn, doomsday, daily)
		for _, b := range days[:max(0, len(days)-2)] {
			if b.Count != 144 {
				t.Fatalf("%v has %d readings", b.Start, b.Count)
			}
		}
	}
}

func TestAChartKeepsASpikeAndFallsBackToRollups(t *testing.T) {
	r := newRig(t)
	device := newDevice("d", 10*time.Second, whole("n"))
	for i := range 1000 {
		r.record(device, start.Add(time.Duration(i)*10*time.Second), map[bool]uint64{true: 99}[i == 500])
	}
	check := func(width time.Duration) {
		t.Helper()
		columns, err := r.Plot(t.Context(), "d.n", start, start.Add(2*time.Hour), 100, time.UTC)
		r.must(err)
		spike := slices.ContainsFunc(columns, func(b Bucket) bool { return b.Max.Raw == 99 })
		if len(columns) != int(2*time.Hour/width) || !spike {
			t.Errorf("got %d columns of %v; spike: %v", len(columns), width, spike)
		}
	}
	check(2 * time.Minute)
	r.SetRetention(Retention{Raw: time.Hour})
	for range 2 {
		r.running.Add(int64(2 * time.Hour))
		r.settle()
	}
	check(15 * time.Minute)
}
