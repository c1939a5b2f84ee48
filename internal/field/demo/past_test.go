package demo

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func makePast(t testing.TB, now time.Time, eras []era) (*Past, *site.Site, *model) {
	t.Helper()
	st, err := records.Open(t.Context(), t.TempDir())
	must(t, err)
	t.Cleanup(func() { must(t, st.Close()) })
	past := &Past{Store: st, Operator: auth.Principal{Name: "demo", Rights: auth.Rights{Role: auth.Operator}}}
	past.History, err = st.OpenHistory(t.Context(), HistoryOptions())
	must(t, err)
	hall, err := describedOnce()
	must(t, err)
	m, err := newModel(hall, now)
	must(t, err)
	must(t, past.record(t.Context(), m, hall, eras))
	return past, hall, m
}

// shortPast is a short history, with a tenth of the scans, that includes every fault still active at the
// demo's start. The system tests check the findings of the full history.
var shortPast = []era{{3*day + 3*time.Hour, 3 * time.Hour}, {time.Minute, 20 * time.Second}}

// Generating a history is slow, so these subtests share one.
func TestThePast(t *testing.T) {
	// Pretend that generating the history took half a minute.
	now := time.Now().Truncate(time.Second).Add(-30 * time.Second)
	past, hall, m := makePast(t, now, shortPast)

	t.Run("has alarms and calculated points that agree with its readings", func(t *testing.T) { checkAlarms(t, past, hall, now) })
	t.Run("meets the present without a gap or a jump", func(t *testing.T) { checkSeam(t, past, m) })
}

func checkSeam(t *testing.T, past *Past, m *model) {
	m.step(m.now.Add(stepLength))

	for id, tolerance := range map[string]float64{
		"crac-2.return_temp": 0.4, "inlets.rack4_temp": 0.4, "meter-1.total_power": 500, "meter-1.import_energy": 0.2, "crac-1.run_hours": 1,
	} {
		last := math.NaN()
		for sample, err := range past.History.Samples(t.Context(), id, m.started.Add(28*time.Second), m.now) {
			must(t, err)
			last, _ = sample.Value.Float()
		}

		device, key, _ := strings.Cut(id, ".")
		present, _ := m.read(device, key).Float()
		if isClose := math.Abs(present-last) <= tolerance; !isClose {
			t.Errorf("%s ends at %v, and goes on at %v", id, last, present)
		}
	}
}

func checkAlarms(t *testing.T, past *Past, hall *site.Site, now time.Time) {
	ctx := t.Context()
	readings := func(id string, from, to time.Time) (all []history.Sample) {
		for sample, err := range past.History.Samples(ctx, id, from, to) {
			must(t, err)
			all = append(all, sample)
		}
		return all
	}

	from := now.Add(-32 * day)
	returned, supplied, drops := readings("crac-1.return_temp", from, now), readings("crac-1.supply_temp", from, now), readings("crac-1.air_temp_difference", from, now)
	if len(drops) != len(returned) || now.Sub(drops[0].Time) < 3*day {
		t.Fatalf("%d differences for %d readings", len(drops), len(returned))
	}
	for i := range drops {
		drop, _ := drops[i].Value.Float()
		warm, _ := returned[i].Value.Float()
		if cold, _ := supplied[i].Value.Float(); math.Abs(warm-cold-drop) > 1e-9 {
			t.Fatalf("at %s, %v - %v is stored as %v", drops[i].Time, warm, cold, drop)
		}
	}

	var raised []string
	for event, err := range past.Store.AllAlarmEvents(ctx, records.AlarmEventFilter{Kind: alarm.EventRaised}) {
		must(t, err)
		if raised = append(raised, event.Alarm); event.Point == "" {
			continue
		}
		if then := readings(event.Point, event.Time.Add(-shortPast[0].step), event.Time.Add(time.Millisecond)); !slices.ContainsFunc(then, func(s history.Sample) bool { return s.Value.String() == event.Value }) {
			t.Errorf("%s was raised at %q, but the history has %v", event.Alarm, event.Value, then)
		}
	}
	for _, id := range []string{"crac-2.return_temp.return-air-warm", "crac-2.high_temp_alarm", "crac-1.stopped_by_fault", "crac-5~offline", "hall-a~cooling"} {
		if !slices.Contains(raised, id) {
			t.Errorf("%s was never raised", id)
		}
	}

	engine, err := alarm.New(ctx, past.Store, alarm.Config{Devices: hall.Devices, Rules: hall.Alarms})
	must(t, err)
	var left []string
	for _, a := range engine.All() {
		left = append(left, a.ID)
	}
	if slices.Sort(left); !slices.Equal(left, []string{"crac-2.filter_clogged", "crac-4.supply_temp~sensor_fault"}) {
		t.Errorf("the server starts with %v", left)
	}
	figures, err := engine.Figures(ctx, from, now, nil)
	must(t, err)
	if figures.Total < 20 || figures.Flood > 30*time.Minute || figures.ToAcknowledge.Count != figures.Total-len(left) || figures.ToAcknowledge.Longest > 15*time.Minute || len(figures.Standing) != 1 {
		t.Errorf("%d alarms, %s of flood, %d standing; acknowledged: %+v", figures.Total, figures.Flood, len(figures.Standing), figures.ToAcknowledge)
	}
	entries, err := past.Store.Audit(ctx, records.AuditQuery{Actions: []string{audit.Acknowledge}, From: from, Limit: 1000})
	if must(t, err); len(entries) != figures.ToAcknowledge.Count {
		t.Errorf("%d audit entries in the past for %d acknowledgements", len(entries), figures.ToAcknowledge.Count)
	}
}

func BenchmarkPast(b *testing.B) {
	for b.Loop() {
		makePast(b, time.Now(), twoMonths)
	}
}
