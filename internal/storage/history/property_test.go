package history

import (
	"context"
	"flag"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

func TestMain(m *testing.M) {
	// Defaults that the command line can override.
	if flag.Set("rapid.seed", "1") != nil || flag.Set("rapid.checks", "10") != nil || flag.Set("rapid.nofailfile", "true") != nil {
		os.Exit(2)
	}
	os.Exit(m.Run())
}

var everyKind = []*devicedefs.Point{
	{Key: "bit", Type: devicedefs.Bool},
	{Key: "temp", Type: devicedefs.Int16, Scale: decimal("0.1"), Offset: decimal("-40"), Unit: "°C"},
	{Key: "inverse", Type: devicedefs.Int32, Scale: decimal("-2")},
	{Key: "signed", Type: devicedefs.Int64},
	{Key: "counter", Type: devicedefs.Uint64},
	{Key: "single", Type: devicedefs.Float32},
	{Key: "double", Type: devicedefs.Float64},
	{Key: "text", Type: devicedefs.String},
}

// taken is a recorded scan, and whether it followed the previous one without a gap.
type taken struct {
	*devicedefs.Scan
	follows bool
}

func randomReading(random *rand.Rand, point *devicedefs.Point, last devicedefs.Reading) devicedefs.Reading {
	reading := devicedefs.Reading{Quality: devicedefs.Good}
	if random.IntN(8) == 0 {
		if reading.Quality = devicedefs.Quality(random.IntN(7)); !reading.Quality.HasValue() {
			return reading
		}
	}
	switch point.Type {
	case devicedefs.Bool:
		reading.Raw = random.Uint64N(2)
	case devicedefs.Float32:
		reading.Raw = uint64(math.Float32bits(float32(random.NormFloat64() * 100)))
	case devicedefs.Float64:
		reading.Raw = math.Float64bits(math.Ldexp(random.Float64()-0.5, random.IntN(2000)-976))
	case devicedefs.Int64, devicedefs.Uint64:
		reading.Raw = []uint64{random.Uint64(), last.Raw + 1, math.MaxUint64, 1 << 63, 0}[random.IntN(5)]
	case devicedefs.String:
	default:
		reading.Raw = last.Raw + uint64(random.IntN(21)-10)
	}
	return reading
}

// randomLife records a random history: bursts of scans between restarts, outages, steps of the clock and
// maintenance runs.
func randomLife(t *rapid.T, r *rig) (scans []taken) {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	interval := rapid.SampledFrom([]time.Duration{time.Second, time.Minute, 20 * time.Minute}).Draw(t, "interval")
	device := newDevice("d", interval, everyKind...)
	last := &devicedefs.Scan{Time: start, Readings: make([]devicedefs.Reading, len(everyKind))}
	follows := false
	events := []string{"flush", "restart", "outage", "step back", "reload", "roll up"}
	for _, event := range rapid.SliceOfN(rapid.SampledFrom(events), 3, 12).Draw(t, "events") {
		at, restless := last.Time, random.Float64()
		switch event {
		case "flush":
			r.settle()
		case "restart":
			r.must(r.writeJournal(context.Background()))
			r.restart()
			follows = false
		case "outage":
			at, follows = at.Add(2*time.Hour+time.Duration(random.Int64N(20*24*3600))*time.Second), false
		case "step back":
			at, follows = at.Add(-time.Duration(3+random.IntN(100))*interval), false
		case "reload":
			device = newDevice("d", interval, everyKind...)
		case "roll up":
			r.running.Add(int64(2 * time.Hour))
			r.settle()
			r.running.Add(int64(timespec.Day))
			r.settle()
		}
		for range 1 + random.IntN(60) {
			at = at.Add(interval * time.Duration(random.IntN(5)) / 2).Add(time.Duration(random.IntN(3)/2) * 7 * time.Millisecond)
			scan := &devicedefs.Scan{Device: device, Time: at, Readings: slices.Clone(last.Readings), Texts: last.Texts}
			for i, point := range everyKind {
				if random.Float64() < restless*restless {
					scan.Readings[i] = randomReading(random, point, scan.Readings[i])
					if point.Type == devicedefs.String {
						scan.Texts = map[int]string{i: []string{"", "v1.2", "机房\x00"}[random.IntN(3)]}
					}
				}
			}
			r.Record(scan)
			scans, last, follows = append(scans, taken{scan, follows}), scan, true
		}
	}
	return scans
}

func randomRange(t *rapid.T, scans []taken) (from, to time.Time) {
	if rapid.Bool().Draw(t, "everything") {
		return dawn, doomsday
	}
	from, to = rapid.SampledFrom(scans).Draw(t, "from").Time, rapid.SampledFrom(scans).Draw(t, "to").Time
	if to.Before(from) {
		return to, from
	}
	return from, to
}

func TestWhatGoesInComesOut(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := newRig(t)
		scans := randomLife(t, r)
		from, to := randomRange(t, scans)
		r.query = r.NewQuery()
		scans = slices.DeleteFunc(scans, func(s taken) bool { return s.Time.Before(from) || !s.Time.Before(to) })
		slices.SortStableFunc(scans, func(a, b taken) int { return a.Time.Compare(b.Time) })
		for index, point := range everyKind {
			got := r.samples("d."+point.Key, from, to)
			if len(got) != len(scans) {
				t.Fatalf("%s: got %d samples, want %d", point.Key, len(got), len(scans))
			}
			for i, scan := range scans {
				if !got[i].Time.Equal(scan.Time) || got[i].Value != scan.Value(index) || got[i].Unit != point.Unit {
					t.Fatalf("%s, sample %d: got %#v, want %v %#v", point.Key, i, got[i], scan.Time, scan.Value(index))
				}
			}
		}
		if news := r.heard(); len(news) > 0 {
			t.Fatalf("%v", news)
		}
	})
}

// plainBucket is a bucket worked out in the most obvious way.
type plainBucket struct {
	taken, held []float64
	good        time.Duration
	sum, size   float64 // in units of 2^40, not to overflow
	starts      int64
	latest      time.Time
	revisited   bool // the clock stepped back inside it, so first and last are not defined
}

func plainBuckets(scans []taken, index int, from, to time.Time, step timespec.Step) map[int64]*plainBucket {
	buckets := map[int64]*plainBucket{}
	bucketAt := func(at time.Time) (*plainBucket, time.Time) {
		start, end := step.Bucket(at)
		if buckets[start.Unix()] == nil {
			buckets[start.Unix()] = &plainBucket{}
		}
		b := buckets[start.Unix()]
		b.latest, b.revisited = at, b.revisited || at.Before(b.latest)
		return b, end
	}
	for i, scan := range scans {
		value, _ := scan.Value(index).Float()
		good := scan.Readings[index].Quality == devicedefs.Good
		if !scan.Time.Before(from) && scan.Time.Before(to) {
			if b, _ := bucketAt(scan.Time); good {
				b.taken = append(b.taken, value)
				if index == 0 && value == 1 && scan.follows && scans[i-1].Readings[0] == (devicedefs.Reading{Quality: devicedefs.Good}) {
					b.starts++
				}
			}
		}
		if i+1 == len(scans) || !scans[i+1].follows {
			continue
		}
		until := slices.MinFunc([]time.Time{scans[i+1].Time, to}, time.Time.Compare)
		for at := slices.MaxFunc([]time.Time{scan.Time, from}, time.Time.Compare); at.Before(until); {
			b, end := bucketAt(at)
			if held := min(end.Sub(at), until.Sub(at)); good {
				b.held, b.good = append(b.held, value), b.good+held
				b.sum += value * 0x1p-40 * held.Seconds()
				b.size = max(b.size, math.Abs(value))
			}
			at = end
		}
	}
	return buckets
}

func TestBucketsEqualAPlainRecomputation(t *testing.T) {
	zones := []*time.Location{time.UTC, zoneOf(t, "Europe/Berlin"), zoneOf(t, "Asia/Kathmandu"), zoneOf(t, "Australia/Lord_Howe")}
	rapid.Check(t, func(t *rapid.T) {
		r := newRig(t)
		scans := randomLife(t, r)
		from, to := randomRange(t, scans)
		r.query = r.NewQuery()
		for index, point := range everyKind[:len(everyKind)-1] {
			stepText := rapid.SampledFrom([]string{"7m", "15m", "1h", "8h", "1d", "1w", "1mo"}).Draw(t, "step")
			step, err := timespec.ParseStep(stepText, rapid.SampledFrom(zones).Draw(t, "zone"))
			r.must(err)
			got, want := r.buckets("d."+point.Key, from, to, step), plainBuckets(scans, index, from, to, step)
			if len(got) != len(want) {
				t.Fatalf("%s: got %d buckets, want %d", point.Key, len(got), len(want))
			}
			for _, b := range got {
				compareBucket(t, point.Key, b, want[b.Start.Unix()])
			}
		}
	})
}

func compareBucket(t *rapid.T, key string, got Bucket, want *plainBucket) {
	if want == nil || got.Good != want.good || got.Count != int64(len(want.taken)) || got.Starts != want.starts {
		t.Fatalf("%s: got %+v, want %+v", key, got, want)
	}
	values := want.taken
	if len(values) == 0 {
		values = want.held
	}
	if len(values) == 0 {
		if got.Min.Known() || got.Avg().Known() || got.Quality() == devicedefs.Good {
			t.Fatalf("%s: a bucket without a good reading is %+v", key, got)
		}
		return
	}
	for i, value := range []devicedefs.Value{got.Min, got.Max, got.First, got.Last} {
		wanted := []float64{slices.Min(values), slices.Max(values), values[0], values[len(values)-1]}[i]
		if number, ok := value.Float(); !ok || (number != wanted && (i < 2 || !want.revisited)) {
			t.Fatalf("%s at %v: figure %d is %v, want %v", key, got.Start, i, value, wanted)
		}
	}
	lowest, avg, highest := got.Spread()
	least, _ := lowest.Float()
	middle, _ := avg.Float()
	most, _ := highest.Float()
	read := slices.Concat(want.taken, want.held)
	if middle < least || middle > most || less(avg, lowest) || less(highest, avg) || !slices.Contains(read, least) || !slices.Contains(read, most) {
		t.Fatalf("%s at %v: min, avg and max are %v, %v and %v, of %v", key, got.Start, lowest, avg, highest, read)
	}
	mean := want.sum / want.good.Seconds() * 0x1p40
	if want.good > 0 && math.Abs(got.Mean()-mean) > 1e-6*want.size+1e-9 {
		t.Fatalf("%s at %v: the mean is %v, want %v", key, got.Start, got.Mean(), mean)
	}
}

func TestAPlotFromCachedSlotsEqualsOneFromReadings(t *testing.T) {
	zone, cached := zoneOf(t, "Asia/Kathmandu"), 0
	rapid.Check(t, func(t *rapid.T) {
		r := newRig(t)
		scans := randomLife(t, r)
		r.must(r.writeJournal(context.Background()))
		r.restart() // closes the open segment, so that it can be sealed
		r.settle()

		for index, point := range everyKind[:len(everyKind)-1] {
			from := rapid.SampledFrom(scans).Draw(t, "from").Time.Add(-time.Duration(rapid.IntRange(0, 9000).Draw(t, "lead")) * time.Second)
			to := from.Add(rapid.SampledFrom([]time.Duration{3 * time.Hour, 8 * time.Hour, 20 * time.Hour, 900 * time.Hour}).Draw(t, "length"))
			want := plainBuckets(scans, index, from, to, PlotStep(from, to, 100, zone))

			for range 2 { // the first fills the cache
				got, err := r.Plot(context.Background(), "d."+point.Key, from, to, 100, zone)
				r.must(err)
				if len(got) != len(want) {
					t.Fatalf("%s: got %d buckets, want %d", point.Key, len(got), len(want))
				}
				for _, b := range got {
					compareBucket(t, point.Key, b, want[b.Start.Unix()])
				}
			}
		}
		cached += r.slots.count
	})

	if cached == 0 {
		t.Error("no plot used the cache")
	}
}
