package demo

import (
	"math"
	"slices"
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

func makePast(t testing.TB, now time.Time) (*Past, *site.Site) {
	t.Helper()
	st, err := records.Open(t.Context(), t.TempDir())
	must(t, err)
	t.Cleanup(func() { must(t, st.Close()) })
	past := &Past{Store: st, Operator: auth.Principal{Name: "demo", Rights: auth.Rights{Role: auth.Operator}}}
	past.History, err = st.OpenHistory(t.Context(), HistoryOptions())
	must(t, err)
	hall, err := describe()
	must(t, err)
	m, err := newModel(hall, now)
	must(t, err)
	must(t, past.record(t.Context(), m, hall))
	return past, hall
}

func TestThePastsAlarmsAndCalculatedPointsAgreeWithItsReadings(t *testing.T) {
	ctx, now := t.Context(), time.Now().Truncate(time.Second)
	past, hall := makePast(t, now)
	readings := func(id string, from, to time.Time) (all []history.Sample) {
		for sample, err := range past.History.Samples(ctx, id, from, to) {
			must(t, err)
			all = append(all, sample)
		}
		return all
	}

	from := now.Add(-32 * day)
	returned, supplied, drops := readings("crac-1.return_temp", from, now), readings("crac-1.supply_temp", from, now), readings("crac-1.air_temp_difference", from, now)
	if len(drops) != len(returned) || now.Sub(drops[0].Time) < 30*day {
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
		if then := readings(event.Point, event.Time.Add(-eras[0].step), event.Time.Add(time.Millisecond)); !slices.ContainsFunc(then, func(s history.Sample) bool { return s.Value.String() == event.Value }) {
			t.Errorf("%s was raised at %q, but the history has %v", event.Alarm, event.Value, then)
		}
	}
	for _, id := range []string{"crac-5.return_temp.return-air-warm", "crac-5.high_temp_alarm", "crac-1.stopped_by_fault", "crac-6~offline", "hall-a~cooling", "crac-1.humidifier_alarm"} {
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
	if figures.Total < 60 || figures.Flood > 30*time.Minute || figures.ToAcknowledge.Count != figures.Total-len(left) || figures.ToAcknowledge.Longest > 15*time.Minute || len(figures.Standing) != 1 {
		t.Errorf("%d alarms, %s of flood, %d standing; acknowledged: %+v", figures.Total, figures.Flood, len(figures.Standing), figures.ToAcknowledge)
	}
	entries, err := past.Store.Audit(ctx, records.AuditQuery{Actions: []string{audit.Acknowledge}, From: from, Limit: 1000})
	if must(t, err); len(entries) != figures.ToAcknowledge.Count {
		t.Errorf("%d audit entries in the past for %d acknowledgements", len(entries), figures.ToAcknowledge.Count)
	}
}

func BenchmarkPast(b *testing.B) {
	for b.Loop() {
		makePast(b, time.Now())
	}
}
