package forward

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

func TestABadReadingEndsItsSeriesAndGivesItsQuality(t *testing.T) {
	d := newDevice("rack", "in", "out")
	r := newRig(t, d)
	r.record(d, 1, 234, sensorFault)
	r.record(d, 2, 235, sensorFault)
	r.drain()
	r.crash() // what was last sent is known from the store alone
	r.record(d, 3, sensorFault, 51)
	r.record(d, 4, sensorFault, 51)
	high := r.scan(d, 5, 236, 9999)
	high.Readings[1].Quality = devicedefs.OutOfRange
	r.History.Record(high)
	r.drain()
	r.expect(
		"rack.in/sensor_fault: 3=1 4=1 5=stale",
		"rack.in: 1=23.4 2=23.5 3=stale 5=23.6",
		"rack.out/out_of_range: 5=1",
		"rack.out/sensor_fault: 1=1 2=1 3=stale",
		"rack.out: 3=5.1 4=5.1 5=stale",
	)
}

func TestPointsThatLeaveTheSiteAreMarkedStaleOnce(t *testing.T) {
	before, after, gone := newDevice("rack", "in", "out"), newDevice("rack", "in"), newDevice("gone", "in")
	r := newRig(t, before, gone)
	r.record(before, 1, 10, 20)
	r.record(gone, 1, sensorFault)
	r.reload(after)
	r.record(after, 2, 11)
	r.drain()
	r.crash()
	r.drain()
	r.reload()
	r.drain()
	r.expect("gone.in/sensor_fault: 1=1 1.001=stale", "rack.in: 1=1 2=1.1 2.001=stale", "rack.out: 1=2 1.001=stale")
}

func TestSecretsAndTextsAreNotSent(t *testing.T) {
	open, closed := newDevice("ups", "code", "pin", "serial", "load"), newDevice("ups", "code", "pin", "serial", "load")
	open.Points[1].Secret, closed.Points[1].Secret, closed.Points[0].Secret = true, true, true
	open.Points[2].Type = devicedefs.String
	r := newRig(t, closed) // code was public when it was recorded
	scan := r.scan(open, 1, 1234, 0, 0, 400)
	scan.Texts = map[int]string{2: "A-17"}
	r.History.Record(scan)
	r.drain()
	r.expect("ups.code: 1.001=stale", "ups.load: 1=40")
}

func TestOnlyWhatIsOnTheDiskIsSent(t *testing.T) {
	d := newDevice("rack", "in")
	r := newRig(t, d)
	r.record(d, 1, 10)
	r.flush()
	r.record(d, 2, 20)
	must(t, r.writer.step(r.context()))
	r.crash()
	r.record(d, 3, 30)
	r.drain()
	r.expect("rack.in: 1=1 3=3")
}

func TestANewForwarderStartsAtItsBackfill(t *testing.T) {
	d := newDevice("rack", "in")
	r := newRig(t, d)
	for _, second := range []int{-9000, -5000, -4990, -4980, -10} { // the gaps end segments
		r.record(d, second, 10)
	}
	r.flush()
	r.target.ID, r.target.Backfill = "second", 4985*time.Second
	r.reload(d)
	r.drain()
	r.expect("rack.in: -4980=1 -10=1")

	clear(r.receiver.series)
	r.target.ID, r.target.Backfill = "third", 0
	r.reload(d)
	r.record(d, 60, 20)
	r.drain()
	r.expect("rack.in: 60=2")
}

func TestAClockThatStepsBackKeepsTheOrderAndSaysWhatIsLeftOut(t *testing.T) {
	d := newDevice("rack", "in")
	r := newRig(t, d)
	r.record(d, 100, 10)
	r.drain()
	r.crash()
	r.record(d, 98, 20)
	r.record(d, 100, sensorFault)
	r.record(d, 101, sensorFault)
	r.record(d, 102, 30)
	r.drain()
	r.expect("rack.in/sensor_fault: 101=1 102=stale", "rack.in: 100=1 101=stale 102=3")
	if got := r.alarm(LossAlarm("central")); !strings.Contains(got, "stepped back, so 2 readings from "+r.clock(98)+" to "+r.clock(100)) {
		t.Errorf("the alarm says %q", got)
	}
}

func TestScansOfOneMillisecondAreNoStepOfTheClock(t *testing.T) {
	d := newDevice("rack", "in")
	r := newRig(t, d)
	r.record(d, 1, 10)
	r.drain()
	r.record(d, 1, sensorFault)
	r.record(d, 1, 20)
	r.drain()
	r.expect("rack.in/sensor_fault: 1.001=1 1.002=stale", "rack.in: 1=1 1.001=stale 1.002=2")
}

func (r *rig) clock(second int) string {
	return r.epoch.Add(time.Duration(second) * time.Second).UTC().Format(time.DateTime)
}

func TestAClockThatWasFarAheadDoesNotSilenceTheSite(t *testing.T) {
	d := newDevice("rack", "in")
	r := newRig(t, d)
	r.receiver.anyOrder = true
	r.record(d, 900_000, 10)
	r.record(d, 1, 20)
	r.record(d, 2, 30)
	r.drain()
	r.expect("rack.in: 900000=1 1=2 2=3")
}

func TestAPurgePastTheCursorIsToldAndOneBehindItIsNot(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := newDevice("rack", "in")
		r := newRig(t, d)
		purge := func() {
			r.flush()
			time.Sleep(2 * time.Hour)
			r.flush() // seals what was open
			time.Sleep(2 * time.Hour)
			r.History.SetRetention(history.Retention{Raw: time.Hour})
			must(t, r.History.Maintain(t.Context()))
		}
		r.record(d, 1, 10)
		r.drain()
		purge()
		r.record(d, 20_000, 20)
		r.drain()
		if got := r.alarm(LossAlarm("central")); got != "" {
			t.Fatalf("nothing was lost, but the alarm says %q", got)
		}
		r.record(d, 20_001, 30)
		r.record(d, 30_000, 40)
		purge()
		r.record(d, 40_000, 50)
		r.drain()
		r.expect("rack.in: 1=1 20000=2 40000=5")
		if got := r.alarm(LossAlarm("central")); !strings.Contains(got, "from "+r.clock(20_000)+" to "+r.clock(30_000)+" were purged") {
			t.Errorf("the alarm says %q", got)
		}
	})
}

func TestADamagedPositionIsToldAndForwardingGoesOn(t *testing.T) {
	d := newDevice("rack", "in")
	r := newRig(t, d)
	must(t, r.Store.SaveForwardState(t.Context(), "central", readingsPart, []byte{positionFormat, 2, 0x80}))
	r.crash()
	r.record(d, 60, 10)
	r.drain()
	r.expect("rack.in: 60=1")
	if got := r.alarm(LossAlarm("central")); !strings.Contains(got, "saved position is damaged") {
		t.Errorf("the alarm says %q", got)
	}
}

func TestABacklogGoesInBoundedRequestsWithAllDevicesAbreast(t *testing.T) {
	a, b := newDevice("a", "x", "y"), newDevice("b", "x", "y")
	r := newRig(t, a, b)
	const scans = 5 * 3600 / 10
	for i := range scans {
		r.record(a, i*10, uint64(i), 1)
		r.record(b, i*10, uint64(i), 1)
	}
	r.receiver.answerWith(func(_ *http.Request, samples int) (int, bool) {
		if apart := len(r.receiver.series["a.x"]) - len(r.receiver.series["b.x"]); samples > 1000 || apart > 30 || apart < -30 {
			t.Errorf("a request of %d samples, with the devices %d scans apart", samples, apart)
		}
		return http.StatusOK, true
	})
	r.drain()
	if status := r.writer.Status(); status.Sent != 4*scans || status.Losses != 0 || len(r.receiver.series["b.y"]) != scans {
		t.Errorf("%+v", status)
	}
}

// Whatever faults occur, the receiver must end up with exactly the good samples in the history, each once.
func TestEveryStoredSampleArrivesThroughCrashesEditsAndLostAnswers(t *testing.T) {
	for seed := range uint64(4) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 9))
			devices := []*devicedefs.Device{newDevice("a", "x", "y"), newDevice("b", "x")}
			r := newRig(t, devices...)
			r.target.Protocol = RemoteWrite{MaxSamples: 40}
			second := 0
			for range 150 {
				switch roll := random.IntN(20); {
				case roll < 8:
					second = r.recordSome(random, second)
				case roll < 12:
					r.flush()
				case roll < 16:
					must(t, r.writer.step(r.context()))
				case roll < 17:
					devices[0] = newDevice("a", []string{"x", "y", "z"}[:1+random.IntN(3)]...)
					r.reload(slices.Clone(devices)...)
				case roll < 18:
					r.crash()
				default:
					r.crashInARequest(random.IntN(2) == 0)
				}
			}
			r.drain()
			r.drain()
			for _, point := range []string{"a.x", "a.y", "a.z", "b.x"} {
				r.expectHistory(point)
			}
		})
	}
}

func (r *rig) recordSome(random *rand.Rand, second int) int {
	if random.IntN(8) == 0 {
		second += 1000 // a gap
	}
	for range random.IntN(30) {
		second += 1 + random.IntN(100)
		for _, d := range r.Live.Devices() {
			raws := make([]uint64, len(d.Points))
			for i := range raws {
				raws[i] = []uint64{200, 200, 201, uint64(random.IntN(30000)), sensorFault}[random.IntN(5)]
			}
			r.record(d, second, raws...)
		}
	}
	return second
}

// crashInARequest crashes before the answer comes, whether or not the receiver has the request.
func (r *rig) crashInARequest(arrived bool) {
	ctx, cancel := context.WithCancel(r.context())
	defer cancel()
	r.receiver.answerWith(func(*http.Request, int) (int, bool) {
		cancel()
		return 0, arrived
	})
	_ = r.writer.step(ctx)
	r.receiver.answerWith(nil)
	r.crash()
}

func (r *rig) expectHistory(point string) {
	r.t.Helper()
	var want []sample
	for s, err := range r.History.Samples(r.t.Context(), point, r.epoch, r.epoch.AddDate(1, 0, 0)) {
		must(r.t, err)
		if value, ok := s.Value.Float(); ok {
			want = append(want, sample{s.Time.UnixMilli(), math.Float64bits(value)})
		}
	}
	got := slices.DeleteFunc(r.receiver.series[point], func(s sample) bool { return s.bits == staleMarker })
	if !slices.Equal(got, want) || point == "b.x" && len(want) < 100 {
		r.t.Errorf("%s: the receiver has %d samples and the history %d, or they differ", point, len(got), len(want))
	}
}
