package report_test

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/internal/output/report"
)

// mixedRoom has probes in °C and °F, and powers in W and kW. It names no envelope.
const mixedRoom = `
site: {name: Works, timezone: Europe/Berlin}
buses: [{id: bus, address: "127.0.0.1:1"}]
devices:
  - {id: north, name: North, location: Hall A, unit: 1, interval: 1m, points: [{key: t, name: Inlet, address: 0, type: int16, unit: °C, means: inlet_temperature}]}
  - {id: south, name: South, location: Hall A, unit: 2, interval: 1m, points: [{key: t, name: Inlet, address: 0, type: int16, unit: °F, means: inlet_temperature}]}
  - {id: ups-a, location: Hall A, unit: 3, interval: 1m, points: [{key: p, address: 0, type: int32, unit: W}]}
  - {id: ups-b, location: Hall A, unit: 4, interval: 1m, points: [{key: p, address: 0, type: int32, unit: kW}]}
  - {id: mains, location: Yard, unit: 5, interval: 1m, points: [{key: p, address: 0, type: int32, unit: kW}]}
  - {id: crac, location: Hall A, kind: cooling, unit: 6, points: [{key: on, table: coil, address: 0, means: running}]}
rooms:
  - {id: hall-a, location: Hall A, cooling: {needed: 1}, it_power: ["ups-*.p"], facility_power: [mains.p]}
`

// fault stands for a bad reading, and gap for a minute without a poll.
const fault, gap = math.MinInt32, math.MinInt32 + 1

// put records a scan in which a device's first point has a value. A room's first point is its reserve.
func (r *rig) put(id string, at time.Time, value int) {
	index := slices.IndexFunc(r.Devices, func(device *devicedefs.Device) bool { return device.ID == id })
	device := *r.Devices[index]
	if r.slowed[id] == nil {
		device.Rounds = []devicedefs.Round{{Interval: time.Minute, Points: []int{0}}}
		r.slowed[id] = &device
	}

	reading := devicedefs.Reading{Raw: uint64(value), Quality: devicedefs.Good}
	if value == fault {
		reading = devicedefs.Reading{Quality: devicedefs.SensorFault}
	}
	r.History.Record(&devicedefs.Scan{Device: r.slowed[id], Time: at, Readings: []devicedefs.Reading{reading}})
}

// length is how many seconds of random history the wander helper records.
const length = 40 * 3600

// wander polls a device once a minute, at an offset of its own, with faults and gaps. It returns the value
// that held in each second, or NaN.
func (r *rig) wander(random *rand.Rand, id string, start time.Time, values ...int) []float64 {
	held := slices.Repeat([]float64{math.NaN()}, length)
	value := values[0]

	for second := random.IntN(60); second < length; second += 60 {
		if random.IntN(30) == 0 {
			value = values[random.IntN(len(values))]
		}
		r.put(id, start.Add(time.Duration(second)*time.Second), value)

		if random.IntN(400) == 0 {
			second += 600 + random.IntN(3000) // the last reading before a gap holds for no time
			continue
		}
		for s := second; s < second+60 && second+60 < length && value != fault; s++ {
			held[s] = float64(value)
		}
	}
	return held
}

// roomFigures are times in seconds and energies in kWh.
type roomFigures struct {
	allInside, anyOutside, unmonitored, furthest float64
	redundant, noSpare, short                    float64
	itTime, it, facilityTime, facility           float64
	pueTime, pue                                 float64
}

func (f roomFigures) list() []float64 {
	return []float64{
		f.allInside, f.anyOutside, f.unmonitored, f.furthest, f.redundant, f.noSpare, f.short,
		f.itTime, f.it, f.facilityTime, f.facility, f.pueTime, f.pue,
	}
}

// secondBySecond works out the figures without the history, its rollups or sets of times. A comparison with
// NaN is false, so an unknown reading is neither inside nor outside.
func secondBySecond(held map[string][]float64, from, to int) (f roomFigures) {
	count := func(sum *float64, holds bool) {
		if holds {
			*sum++
		}
	}

	var itWhileBoth, facilityWhileBoth float64
	for s := from; s < to; s++ {
		north, south := held["north"][s], (held["south"][s]-32)/1.8
		isInside := north >= 18 && north <= 27 && south >= 18 && south <= 27
		isOutside := north < 18 || north > 27 || south < 18 || south > 27
		count(&f.allInside, isInside)
		count(&f.anyOutside, isOutside)
		count(&f.unmonitored, !isInside && !isOutside)
		for _, beyond := range [...]float64{18 - north, north - 27, 18 - south, south - 27} {
			if beyond > f.furthest {
				f.furthest = beyond
			}
		}

		count(&f.redundant, held["hall-a"][s] == rooms.CodeRedundant)
		count(&f.noSpare, held["hall-a"][s] == rooms.CodeNoSpare)
		count(&f.short, held["hall-a"][s] == rooms.CodeShort)

		it, facility := held["ups-a"][s]/1000+held["ups-b"][s], held["mains"][s]
		if it >= 0 {
			f.itTime++
			f.it += it / 3600
		}
		if facility >= 0 {
			f.facilityTime++
			f.facility += facility / 3600
		}
		if it >= 0 && facility >= 0 {
			f.pueTime++
			itWhileBoth += it
			facilityWhileBoth += facility
		}
	}

	if f.pueTime > 0 {
		f.pue = facilityWhileBoth / itWhileBoth
	}
	return f
}

func figuresOf(room report.RoomResult) roomFigures {
	f := roomFigures{
		allInside: room.Air.AllInside, anyOutside: room.Air.AnyOutside, unmonitored: room.Air.Unmonitored,
		redundant: room.Reserve.Redundant, noSpare: room.Reserve.NoSpare, short: room.Reserve.Short,
		itTime: room.IT.Seconds, it: room.IT.KWh, facilityTime: room.Facility.Seconds, facility: room.Facility.KWh, pueTime: room.PUESeconds,
	}
	if room.PUE != nil {
		f.pue = *room.PUE
	}
	if worst := room.Air.Worst; worst != nil {
		f.furthest = math.Abs(worst.Peak-worst.Limit) / map[string]float64{"°C": 1, "°F": 1.8}[worst.Unit]
	}
	return f
}

func TestARoomsFiguresEqualThoseWorkedOutSecondBySecond(t *testing.T) {
	start := time.Date(2025, time.March, 29, 0, 0, 0, 0, time.UTC) // summer time begins a day later
	random := rand.New(rand.NewPCG(17, 1))

	r := newRig(t, mixedRoom)
	held := map[string][]float64{
		"north":  r.wander(random, "north", start, 22, 18, 27, 24, 23, 28, 30, 16, fault),
		"south":  r.wander(random, "south", start, 72, 65, 80, 70, 75, 64, 81, 87, fault),
		"ups-a":  r.wander(random, "ups-a", start, 18_603, 21_450, 900, 30_001, fault),
		"ups-b":  r.wander(random, "ups-b", start, 20, 0, 35, 12, fault),
		"mains":  r.wander(random, "mains", start, 70, 95, 110, 81, -70, fault),
		"hall-a": r.wander(random, "hall-a", start, rooms.CodeRedundant, rooms.CodeNoSpare, rooms.CodeShort, fault),
	}
	r.settle()

	for range 6 {
		span := 1 + random.IntN(length/2)
		from := span + random.IntN(length-2*span)
		made := r.report(start.Add(time.Duration(from)*time.Second), start.Add(time.Duration(from+span)*time.Second))

		for name, period := range map[string]struct{ got, want roomFigures }{
			"the period":        {figuresOf(made.Rooms[0]), secondBySecond(held, from, from+span)},
			"the period before": {figuresOf(made.Previous.Rooms[0]), secondBySecond(held, from-span, from)},
		} {
			if !slices.EqualFunc(period.got.list(), period.want.list(), func(a, b float64) bool { return math.Abs(a-b) < 1e-5 }) {
				t.Fatalf("%s, %d s from %d:\n got %+v\nwant %+v", name, span, from, period.got, period.want)
			}
		}
	}
}

// hours records, for each hour from start, a value at every minute.
func (r *rig) hours(id string, start time.Time, values ...int) {
	for minute := range 60*len(values) + 1 {
		if value := values[min(minute/60, len(values)-1)]; value != gap {
			r.put(id, start.Add(time.Duration(minute)*time.Minute), value)
		}
	}
}

func TestTheVerdictSaysWhatHappenedAndWhatIsNotKnown(t *testing.T) {
	start := time.Date(2025, time.June, 2, 8, 0, 0, 0, time.UTC)
	r := newRig(t, mixedRoom)
	r.hours("north", start, 22, 22, 30, 22, 22, 22, 22)
	r.hours("south", start, 70, 70, 70, 82, 70, fault, fault)
	r.hours("ups-a", start, 10_000, 10_000, 10_000, 10_000, 10_000, 10_000, 10_000)
	r.hours("ups-b", start, 30, 30, 30, fault, 30, 30, 30)
	r.hours("mains", start, 56, 56, 60, 500, 60, 60, 30)
	r.hours("hall-a", start, rooms.CodeRedundant, rooms.CodeRedundant, rooms.CodeShort, rooms.CodeNoSpare, rooms.CodeRedundant, gap, gap)
	r.settle()

	hour := func(number int) time.Time { return start.Add(time.Duration(number) * time.Hour) }
	for name, c := range map[string]struct {
		from, to int // hours after the start
		tone     report.Tone
		want     []string
	}{
		"a good time": {0, 2, report.Good, []string{
			"Hall A was within its limits the whole time.", "never seen without a spare", "The facility used 112 kWh.", "The PUE was 1.40.",
		}},
		"two probes outside in turn": {2, 4, report.Bad, []string{
			"outside its limits for 2 h, and wholly within them for 0.00%",
			"began on 2025-06-02 12:00 and lasted 1 h: North · Inlet reached 30 °C, against a limit of 27 °C",
			"no spare unit for 2 h, and for 1 h of that", "The PUE was 1.50 (in the 1 h with data).",
			"The period before had no excursion. The PUE has risen from 1.40 to 1.50.",
		}},
		"a dead probe": {4, 6, report.Doubtful, []string{
			"unmonitored for 50.00% of the time. For the other 1 h it was within", "South · Inlet lacked one the longest", "Its reserve is unknown for",
		}},
		"a meter that misses some load": {6, 7, report.Doubtful, []string{"cannot be judged", "reserve was not recorded", "check the room's meters"}},
		"no data":                       {30, 31, report.Doubtful, []string{"cannot be judged", "never both known"}},
	} {
		verdict := r.report(hour(c.from), hour(c.to)).Document(devicedefs.English, 0).Verdict
		said := verdict.Lead + " " + strings.Join(verdict.Details, " ")
		for _, want := range c.want {
			if verdict.Tone != c.tone || !strings.Contains(said, want) {
				t.Errorf("%s: the %s verdict lacks %q: %s", name, verdict.Tone, want, said)
			}
		}
	}
}

func TestTheWorkbookLeadsWithTheVerdictInItsReadersUnits(t *testing.T) {
	start := time.Date(2025, time.June, 2, 8, 0, 0, 0, time.UTC)
	r := newRig(t, mixedRoom)
	r.hours("north", start, 22, 30)
	r.hours("south", start, 70, 70)

	made, err := report.NewMaker(r.Sources).Make(t.Context(), report.Request{From: start, To: start.Add(2 * time.Hour), Fahrenheit: true})
	must(t, err)
	file, err := made.Workbook(devicedefs.English)
	must(t, err)
	book, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	must(t, err)
	summary, err := fs.ReadFile(book, "xl/worksheets/sheet1.xml")
	must(t, err)

	// The Summary sheet's first rows must not move, because other programs read them by cell position.
	for cell, want := range map[string]string{"A2": "(2:00:00 h)", "A4": "Envelope", "A5": "Availability", "A6": "Alarms", "B6": "0", "A7": "Setpoint changes"} {
		if !regexp.MustCompile(`r="` + cell + `"[^>]*><is><t[^>]*>[^<]*` + regexp.QuoteMeta(want) + `<`).Match(summary) {
			t.Errorf("%s is not %q: %s", cell, want, summary)
		}
	}

	for _, want := range []string{"outside its limits for 1 h, and wholly within them for 50.00%", "reached 86 °F, against a limit of 80.6 °F"} {
		if !bytes.Contains(summary, []byte(want)) {
			t.Errorf("the first sheet lacks %q: %s", want, summary)
		}
	}
}

func TestAfterAPurgeTheRoomNeverLooksBetterThanItWas(t *testing.T) {
	start := time.Date(2025, time.June, 2, 8, 0, 0, 0, time.UTC)
	r := newRig(t, mixedRoom)
	for minute := range 121 {
		north, south := 22, 70
		switch {
		case minute >= 16 && minute < 19:
			north = fault
		case minute >= 18 && minute < 22:
			south = fault
		case minute >= 60 && minute < 90:
			north = 30
		}
		r.put("north", start.Add(time.Duration(minute)*time.Minute), north)
		r.put("south", start.Add(time.Duration(minute)*time.Minute), south)
	}
	r.put("south", start.AddDate(0, 0, 2), 70) // gets its earlier scans rolled up
	r.put("south", start.AddDate(0, 0, 4), 70)

	end := start.Add(2 * time.Hour)
	exact := *r.report(start, end).Air
	r.purgeReadings(end)
	purged := *r.report(start, end).Air

	if exact.AllInside != 84*60 || purged.AllInside > exact.AllInside || purged.AllInside < exact.AllInside-15*60 || purged.AnyOutside != 30*60 {
		t.Errorf("before the purge %+v, and after it %+v", exact, purged)
	}
}

func TestAShortExcursionAndAShortLossOfReserveOutlastAPurge(t *testing.T) {
	start := time.Date(2025, time.June, 2, 0, 0, 0, 0, time.UTC)
	r := newRig(t, mixedRoom)
	for minute := range 30*60 + 1 {
		north, reserve := 22, rooms.CodeRedundant
		if minute >= 62 && minute < 70 {
			north, reserve = 35, rooms.CodeShort
		}
		for id, value := range map[string]int{"north": north, "south": 70, "hall-a": reserve} {
			r.put(id, start.Add(time.Duration(minute)*time.Minute), value)
		}
	}

	end := start.Add(26 * time.Hour) // long enough that a quarter hour is under 1% of the period
	r.purgeReadings(end)
	made := r.report(start, end)

	verdict, reserve := made.Document(devicedefs.English, 0).Verdict, made.Rooms[0].Reserve
	if verdict.Tone != report.Bad || made.Air.AnyOutside != 15*60 || reserve.Short != 15*60 {
		t.Errorf("the %s verdict is %q, with %+v and %+v", verdict.Tone, verdict.Lead, made.Air, reserve)
	}
}

func TestFindingsAreComparedWithThePeriodBefore(t *testing.T) {
	start := time.Date(2025, time.June, 2, 0, 0, 0, 0, time.UTC)
	r := newRig(t, mixedRoom+"findings: {rules: [{id: overcooling, window: 1h}]}")
	r.hours("north", start, 22, 22, 22, 22, 15, 15, 22, 22, 22, 22, 22, 22)
	r.hours("south", start, 70, 70, 70, 70, 59, 59, 70, 70, 70, 70, 70, 70)

	for after, want := range map[time.Duration]string{4 * time.Hour: "only 15 °C. The period before had 0.", 8 * time.Hour: "There are no findings. The period before had 1."} {
		details := r.report(start.Add(after), start.Add(after+4*time.Hour)).Document(devicedefs.English, 0).Verdict.Details
		if said := strings.Join(details, " "); !strings.Contains(said, want) {
			t.Errorf("after %v, the verdict lacks %q: %s", after, want, said)
		}
	}
}

func TestARoomWithOnlyReturnAirGetsItsRangeAndNoJudgement(t *testing.T) {
	start := time.Date(2025, time.June, 2, 8, 0, 0, 0, time.UTC)
	r := newRig(t, strings.ReplaceAll(mixedRoom, "inlet_temperature", "return_air_temperature"))
	r.hours("north", start, 24, 31)
	r.hours("south", start, 68, 70)

	made := r.report(start, start.Add(2*time.Hour))
	if lead := made.Document(devicedefs.English, 0).Verdict.Lead; made.Air != nil || !strings.Contains(lead, "Hall A read 20.0 to 31.0 °C") {
		t.Errorf("the verdict is %q", lead)
	}
	if part := r.report(start, start.Add(time.Hour), "Yard"); len(part.Rooms)+len(part.Previous.Rooms) > 0 {
		t.Errorf("the report of another location has %+v", part.Rooms)
	}
}
