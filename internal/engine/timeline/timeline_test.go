package timeline

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
)

var operator = auth.Principal{Name: "operator", Address: "192.0.2.9", Rights: auth.Rights{Role: auth.Operator}}

// rig is a timeline on a real database. Its units are u0 in Hall A, u1 in Hall B, and so on in turn.
type rig struct {
	*Timeline
	t     testing.TB
	start time.Time // 12 hours ago
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newRig(t testing.TB, units int) *rig {
	t.Helper()
	store, err := records.Open(t.Context(), t.TempDir())
	must(t, err)
	t.Cleanup(func() { must(t, store.Close()) })

	config := Config{Store: store}
	for i := range units {
		device := historytest.Device(fmt.Sprint("u", i), time.Minute, &devicedefs.Point{Key: "on", Type: devicedefs.Bool, Means: meaning.Running})
		device.Location = []string{"Hall A", "Hall B"}[i%2]
		config.Devices = append(config.Devices, device)
	}
	config.History, err = store.OpenHistory(t.Context(), history.Options{})
	must(t, err)
	config.Alarms, err = alarm.New(t.Context(), store, alarm.Config{Devices: config.Devices})
	must(t, err)
	return &rig{Timeline: New(config), t: t, start: time.Now().Add(-12 * time.Hour).Truncate(time.Minute)}
}

func (r *rig) minute(n int) time.Time { return r.start.Add(time.Duration(n) * time.Minute) }

// record gives a unit a reading for each minute from first on: 1, 0, x for a bad one, or a space for none.
func (r *rig) record(unit, first int, readings string) {
	for i, reading := range readings {
		scan := historytest.Scan(r.config.Devices[unit], r.minute(first+i), uint64(reading&1))
		if reading == 'x' {
			scan.Readings[0].Quality = devicedefs.Offline
		}
		if reading != ' ' {
			r.config.History.Record(scan)
		}
	}
	must(r.t, r.config.History.Flush(r.t.Context()))
}

func (r *rig) as(locations ...string) context.Context {
	return auth.With(r.t.Context(), auth.Principal{Rights: auth.Rights{Role: auth.Viewer, Locations: locations}})
}

func (r *rig) read(ctx context.Context, q Query) Page {
	r.t.Helper()
	q.From = r.start
	q.To = time.Now().Add(time.Second)
	if q.Limit == 0 {
		q.Limit = MaxLimit
	}
	page, err := r.Read(ctx, q)
	must(r.t, err)
	return page
}

func TestOnlyGoodReadingsStartAndStopAUnit(t *testing.T) {
	cases := []struct{ name, readings, want string }{
		{"a stop and a start", "111001", "stop 1, start 3"},
		{"bad readings while it runs", "11xx11", ""},
		{"a gap while it runs", "11      11", ""},
		{"the first reading ever", "    11", ""},
		{"a stop at the start of the range", "110", "stop 0"},
		{"a stop within bad readings", "111xxxxx0", "stop 0 to 6"},
		{"a start in a gap from before the range", "0      1", "start -2 to 5"},
	}

	r := newRig(t, len(cases))
	for unit, c := range cases {
		r.record(unit, -2, c.readings)
	}

	for range 2 { // the second time from the cache
		got := map[string][]string{}
		for _, event := range r.read(r.as(), Query{}).Events {
			when := fmt.Sprint(event.Time.Sub(r.start).Minutes())
			if !event.Earliest.IsZero() {
				when = fmt.Sprint(event.Earliest.Sub(r.start).Minutes(), " to ", when)
			}
			got[event.Device] = append(got[event.Device], string(event.Kind)+" "+when)
		}
		for unit, c := range cases {
			if words := strings.Join(got[fmt.Sprint("u", unit)], ", "); words != c.want {
				t.Errorf("%s: got %q, want %q", c.name, words, c.want)
			}
		}
	}

	r.record(0, 12*60-1, "0")
	if events := r.read(r.as(), Query{}).Events; events[len(events)-1].Device != "u0" {
		t.Error("a stop after the cached part is missing")
	}
}

func TestPagesOfAFloodHaveEveryEventOnceAndInOrder(t *testing.T) {
	const each = 60
	r := newRig(t, 2)
	r.record(0, -1, "1010101")
	r.record(1, -1, "1010101")

	// Many events share a millisecond, and they are stored out of order, as after the clock is set back.
	random := rand.New(rand.NewPCG(1, 2))
	events := records.Spool[records.AlarmEvent]{Limit: each}
	entries := records.Spool[records.AuditEntry]{Limit: each}
	for range each {
		device := r.config.Devices[random.IntN(2)]
		events.Add(records.AlarmEvent{Time: r.minute(random.IntN(6)), Alarm: device.ID + ".leak", Device: device.ID, Location: device.Location})
		entries.Add(records.AuditEntry{Time: r.minute(random.IntN(6)), Action: audit.Write, Device: device.ID})
	}
	var changes records.AlarmChanges
	changes.Events, _ = events.Next()
	changes.Audit, _ = entries.Next()
	must(t, r.config.Store.SaveAlarms(t.Context(), changes))

	if count := len(r.read(r.as(), Query{}).Events); count != 2*each+12 {
		t.Fatalf("there are %d events", count)
	}
	for _, ctx := range []context.Context{r.as(), r.as("Hall B")} {
		whole := r.read(ctx, Query{}).Events
		page := r.read(ctx, Query{Limit: 7})
		paged := page.Events
		for page.Earlier != (Cursor{}) {
			before, err := ParseCursor(page.Earlier.String())
			must(t, err)
			page = r.read(ctx, Query{Limit: 7, Before: before})
			paged = slices.Concat(page.Events, paged)
		}

		if !slices.Equal(paged, whole) || !slices.IsSortedFunc(whole, func(a, b Event) int { return a.Time.Compare(b.Time) }) {
			t.Errorf("the pages have %d events, and the whole %d, or their order differs", len(paged), len(whole))
		}
	}
}

func TestReadersGetOnlyTheirLocationsAndNoAccessEntries(t *testing.T) {
	r := newRig(t, 2)
	for _, location := range []string{"", "Hall A", "Hall B"} {
		_, err := r.AddNote(t.Context(), "for "+location, location, operator)
		must(t, err)
	}
	for _, action := range []string{audit.Login, audit.Config, audit.Trap} {
		_, err := r.config.Store.AppendAudit(t.Context(), records.AuditEntry{Time: time.Now(), Action: action, Device: "u1", Reason: action})
		must(t, err)
	}

	cases := map[string]struct {
		limitedTo      []string
		location, want string
	}{
		"the whole site":    {nil, "", "for,for Hall A,for Hall B,trap"},
		"one hall":          {nil, "Hall A", "for,for Hall A"},
		"a limited account": {[]string{"Hall A"}, "", "for Hall A"},
	}
	for name, c := range cases {
		var got []string
		for _, event := range r.read(r.as(c.limitedTo...), Query{Location: c.location}).Events {
			got = append(got, event.Entry.Reason+event.Entry.Address)
		}
		if strings.Join(got, ",") != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

// BenchmarkShift reads 12 hours of 1,000 units, as the first shift page does and as later ones do.
func BenchmarkShift(b *testing.B) {
	r := newRig(b, 1000)
	for minute := range 12 * 60 {
		for _, device := range r.config.Devices {
			r.config.History.Record(historytest.Scan(device, r.minute(minute), uint64(minute/200%2)))
		}
		if minute%60 == 59 {
			must(b, r.config.History.Flush(b.Context()))
		}
	}

	b.Run("first", func(b *testing.B) {
		for b.Loop() {
			r.Timeline = New(r.config)
			r.read(r.as(), Query{Limit: 200})
		}
	})
	b.Run("again", func(b *testing.B) {
		for b.Loop() {
			r.read(r.as(), Query{Limit: 200})
		}
	})
}
