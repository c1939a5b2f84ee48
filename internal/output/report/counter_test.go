package report_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/output/report"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/internal/testkit/metertest"
	"github.com/coilwatch/coilwatch/store"
)

// recordMeter stores a meter's polls, and returns by how much its total() grew from its first reading.
func recordMeter(t *testing.T, point devicedefs.Point, polls []metertest.Poll) (r *rig, grown float64) {
	t.Helper()
	fields := fmt.Sprintf("type: %s, scale: %s", point.Type, point.Scale)
	if point.MaxRate != nil {
		fields += ", max_rate: " + point.MaxRate.String()
	}
	r = newRig(t, `
buses: [{id: bus, address: "127.0.0.1:1"}]
devices:
  - id: meter
    interval: 1m
    points:
      - {key: energy, address: 0, unit: kWh, role: energy, `+fields+`}
      - {key: sum, expr: total(energy)}
`)

	table := live.NewTable(r.Devices)
	engine, err := calc.New(t.Context(), table, r.Store)
	must(t, err)

	var first, last float64
	for i, p := range polls {
		scan := &devicedefs.Scan{Device: r.Devices[0], Time: p.At, Readings: []devicedefs.Reading{{Raw: p.Raw, Quality: devicedefs.Good}}}
		r.History.Record(scan)
		table.Observe(scan)
		last, _ = engine.After(scan).Value(0).Float()
		if i == 0 {
			first = last
		}
	}
	r.settle()
	return r, last - first
}

// purgeReadings leaves only the rollups of what was recorded up to a time.
func (r *rig) purgeReadings(end time.Time) {
	for day := 1; day <= 2; day++ { // later scans get the earlier ones rolled up
		offline := []devicedefs.Reading{{Quality: devicedefs.Offline}}
		r.History.Record(&devicedefs.Scan{Device: r.Devices[0], Time: end.AddDate(0, 0, day), Readings: offline})
	}
	r.settle()

	db := sqlitefile.Writer(filepath.Join(r.dir, store.FileName))
	_, err := db.ExecContext(r.t.Context(), `DELETE FROM history_chunks; DELETE FROM history_segments WHERE rolled`)
	must(r.t, err)
	must(r.t, db.Close())

	r.History, err = r.Store.OpenHistory(r.t.Context(), history.Options{})
	must(r.t, err)
}

// usedBetween adds up the reports of the periods between some times, and lists their breaks' kinds.
func (r *rig) usedBetween(edges ...time.Time) (used float64, kinds string) {
	var all []string
	for i := range len(edges) - 1 {
		meter := r.report(edges[i], edges[i+1]).Energy[0]
		if meter.Used != nil {
			used += *meter.Used
		}
		for _, b := range meter.Breaks {
			all = append(all, string(b.Kind))
		}
	}
	return used, strings.Join(all, " ")
}

func TestAFaultIsNoEnergyWhereverThePeriodEnds(t *testing.T) {
	midnight := time.Date(2025, time.June, 2, 0, 0, 0, 0, time.UTC)
	from, to := midnight.AddDate(0, 0, -1), midnight.AddDate(0, 0, 5)

	for _, c := range metertest.Cases() {
		t.Run(c.Name, func(t *testing.T) {
			polls := c.Polls(midnight.Add(-2*time.Second), 1)
			r, _ := recordMeter(t, c.Point, polls)

			for _, p := range polls[1:min(len(polls), 5)] {
				used, kinds := r.usedBetween(from, p.At, to)
				if math.Abs(used-c.Used) > 1e-6 || kinds != c.Breaks {
					t.Errorf("cut at %v: used %v with breaks %q, want %v with %q", p.At, used, kinds, c.Used, c.Breaks)
				}
			}
		})
	}
}

func TestReportsAgreeWithTotalsAndAddUp(t *testing.T) {
	for seed := range uint64(*metertest.Seeds / 10) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			run := metertest.Random(seed)
			r, grown := recordMeter(t, run.Point, run.Polls)
			if run.Point.Type == devicedefs.Uint64 { // a total near 2⁶⁴ has no room for tenths
				grown = math.NaN()
			}

			start, end := run.Polls[0].At, run.Polls[len(run.Polls)-1].At
			from, to := start.Add(-12*time.Hour), end.Add(12*time.Hour)
			whole, _ := r.usedBetween(from, to)
			if math.Abs(whole-grown) > 1e-3 || whole > run.Used+1e-3 || whole < run.Used-run.Unknowable-1e-3 {
				t.Errorf("the report has %v and the total %v of %v (%s)", whole, grown, run.Used, run.Story)
			}

			random := rand.New(rand.NewPCG(seed, 1))
			for range 3 {
				cut := run.Polls[random.IntN(len(run.Polls))].At
				if sum, _ := r.usedBetween(from, cut, to); math.Abs(sum-whole) > 1e-3 {
					t.Errorf("cut at %v, the halves make %v of %v (%s)", cut, sum, whole, run.Story)
				}
			}
		})
	}
}

// faultyDay is a meter that gains 0.1 kWh a minute, and from minute 900 on 10 kWh.
func faultyDay(from time.Time) (polls []metertest.Poll) {
	count := uint64(7000)
	for minute := range 1440 {
		count++
		if minute >= 900 {
			count += 99
		}

		raw := count
		switch minute {
		case 100, 209: // inside a quarter hour, and as its last reading
			raw = 2147422772
		case 300, 301:
			raw = 0
		case 500:
			count += 5_000_000
			raw = count
		}
		polls = append(polls, metertest.Poll{At: from.Add(time.Duration(minute) * time.Minute), Raw: raw})
	}
	return polls
}

func TestWithOnlyRollupsLeftFaultsAreStillNoEnergy(t *testing.T) {
	from := time.Date(2025, time.June, 2, 0, 0, 0, 0, time.UTC)
	to := from.AddDate(0, 0, 1)
	r, _ := recordMeter(t, metertest.Cases()[0].Point, faultyDay(from))

	const want, wantKinds = 5489.8, "spike spike zero jump"
	if used, kinds := r.usedBetween(from, to); used != want || kinds != wantKinds {
		t.Errorf("from readings: %v with %q", used, kinds)
	}

	r.purgeReadings(to)

	// The usage in the quarter hour in which the meter was swapped is not counted.
	if used, kinds := r.usedBetween(from, to); used > want || used < want-1.5 || kinds != wantKinds {
		t.Errorf("from rollups: %v with %q", used, kinds)
	}
	for _, b := range r.report(from, to).Energy[0].Breaks {
		if !b.Approximate {
			t.Errorf("%+v passes for exact", b)
		}
	}
}

func TestAGapAcrossTheStartIsCountedAndStated(t *testing.T) {
	from := time.Date(2025, time.June, 2, 0, 0, 0, 0, time.UTC)
	c := metertest.Case{Point: metertest.Cases()[0].Point, Readings: "700.0 700.1 +900h 9000 9000.1"}
	r, _ := recordMeter(t, c.Point, c.Polls(from.Add(-899*time.Hour), 1))

	made := r.report(from, from.AddDate(0, 0, 1))
	meter := made.Energy[0]
	if *meter.Used != 8300 || meter.CarriedIn == nil || meter.CarriedIn.Used != 8299.9 {
		t.Fatalf("used %v, of which %+v is carried in", *meter.Used, meter.CarriedIn)
	}
	if note := made.Document(devicedefs.English, 1).Energy.Note; !strings.Contains(note, "8299.9 kWh of this was used between") {
		t.Errorf("the note is %q", note)
	}
}

func TestRunHoursThatHaveATotalAreReported(t *testing.T) {
	r := newRig(t, strings.Replace(oneUnit, "unit: kWh, role: energy}", "unit: h}\n      - {key: life, expr: total(energy)}", 1))
	from := time.Date(2025, time.June, 2, 0, 0, 0, 0, time.UTC)
	for minute, reading := range []int{500, 501, 60_000, 502} {
		r.record(poll{at: from.Add(time.Duration(minute) * time.Minute), energy: reading})
	}
	r.settle()

	made := r.report(report.Day.Around(from, time.UTC))
	if len(made.Energy) != 0 || len(made.Counters) != 1 || *made.Counters[0].Used != 0.2 || made.Counters[0].BreakCount != 1 {
		t.Errorf("the counters are %+v", made.Counters)
	}
}

func TestTheWorkbookListsBreaks(t *testing.T) {
	from := time.Date(2025, time.June, 2, 0, 0, 0, 0, time.UTC)
	spike := metertest.Cases()[0]
	r, _ := recordMeter(t, spike.Point, spike.Polls(from, 1))

	content, err := r.report(from, from.AddDate(0, 0, 1)).Workbook(devicedefs.English)
	must(t, err)
	book, err := excelize.OpenReader(bytes.NewReader(content))
	must(t, err)
	rows, err := book.GetRows("Counter breaks")
	must(t, err)

	const want = "|meter · energy|Read too high|700.2|214742277.2|700.2|kWh"
	if len(rows) != 4 || !strings.HasSuffix(strings.Join(rows[3], "|"), want) {
		t.Errorf("the sheet has %q", rows)
	}
}

// TestSlowStoriesOverDays checks counter faults and changes of load that last for many polls. It polls a meter
// in tenths of a kWh every minute for three days.
func TestSlowStoriesOverDays(t *testing.T) {
	const day, last = 1440, 3*1440 - 1
	from := time.Date(2025, time.June, 2, 0, 0, 0, 0, time.UTC)
	during := func(minute, start, length int) int { return min(max(minute-start, 0), length) }

	for name, c := range map[string]struct {
		gained func(minute int) int // since the start, as the meter shows it
		used   float64
		breaks string
	}{
		"a generator runs for 40 minutes": {func(m int) int { return 80 * during(m, 2*day, 40) }, 320, ""},
		"a standby unit takes over":       {func(m int) int { return m/60 + 200*during(m, day+7, day) }, 28807.1, ""},
		"it shows only whole 10 kWh":      {func(m int) int { return m / 7 / 100 * 100 }, 60, ""},
		"it is updated every hour":        {func(m int) int { return m / 60 * 3000 }, 21300, ""},
		"a gateway hangs for six hours": {func(m int) int {
			if m > day && m < day+360 {
				return 50 * day
			}
			return 50 * m
		}, 5 * last, ""},
		"it reads 0 over midnight": {func(m int) int {
			if m > day-200 && m < day+200 {
				return -500_000
			}
			return 50 * m
		}, 5 * last, "zero"},
		"it reads too high over midnight": {func(m int) int {
			if m > day-200 && m < day+200 {
				return 90_000_000
			}
			return 50 * m
		}, 5 * last, "spike"},
		"it is reset and left idle": {func(m int) int {
			if m >= day {
				return -500_000
			}
			return m
		}, 143.9, "unsettled"},
	} {
		t.Run(name, func(t *testing.T) {
			var polls []metertest.Poll
			for minute := range last + 1 {
				polls = append(polls, metertest.Poll{At: from.Add(time.Duration(minute) * time.Minute), Raw: uint64(500_000 + c.gained(minute))})
			}

			r, grown := recordMeter(t, metertest.Cases()[0].Point, polls)
			if math.Abs(grown-c.used) > 1e-6 {
				t.Errorf("the total grew by %v, want %v", grown, c.used)
			}

			for _, source := range []string{"readings", "rollups"} {
				used, kinds := r.usedBetween(from, from.AddDate(0, 0, 1), from.AddDate(0, 0, 2), from.AddDate(0, 0, 3))
				if math.Abs(used-c.used) > 1e-6 || kinds != c.breaks {
					t.Errorf("from %s: used %v with breaks %q, want %v with %q", source, used, kinds, c.used, c.breaks)
				}
				r.purgeReadings(from.AddDate(0, 0, 3))
			}
		})
	}
}
