package store_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
	"github.com/coilwatch/coilwatch/store"
)

// checkFixture reads back all that writeFixture stored.
func checkFixture(t *testing.T, dir, sitePath string) {
	ctx := t.Context()
	samples, err := readSamples(t, prepared(t, dir), "crac-1.temp")
	if err != nil || len(samples) != fixtureScans || samples[0].Value.String()+samples[0].Unit != "-0.2°C" || !samples[0].Time.Equal(fixtureStart) {
		t.Errorf("another program gets %d readings, %v", len(samples), err)
	}
	s, err := records.Open(ctx, dir)
	must(t, err)
	defer func() { must(t, s.Close()) }()
	h := historytest.Open(t, dir)
	checkFixtureHistory(t, h)
	checkAlarms(t, s)
	checkPeople(t, s)
	openForwarders(t, s, h)
	if total := countEnergy(t, s, sitePath, 15); total != "105" {
		t.Errorf("the total is %s", total)
	}
	if claim, err := s.ClaimScheduleRun(ctx, fixtureRun); claim.Granted || err != nil {
		t.Errorf("the schedule would run again: %v", err)
	}
	checkUnfinishedWrites(t, s)
	checkRename(t, s, h)
	if mails, err := s.ReportMails(ctx); !slices.Equal(mails, []records.ReportMail{fixtureMail}) {
		t.Errorf("the mails are %+v, %v", mails, err)
	}
	if files, err := s.ConfigFiles(ctx); files["site.yaml"] != fixtureSite {
		t.Errorf("the files are %+v, %v", files, err)
	}
}

// readSamples reads a point's history through the exported API, as another program would.
func readSamples(t *testing.T, dir, pointID string) (samples []store.Sample, err error) {
	h, err := store.OpenHistory(t.Context(), dir)
	must(t, err)
	defer func() { must(t, h.Close()) }()
	if !slices.ContainsFunc(h.Points(), func(point store.Point) bool { return point.ID == pointID }) {
		t.Errorf("the points are %v", h.Points())
	}
	for sample, err := range h.Samples(t.Context(), pointID, time.Time{}, fixtureStart.AddDate(1, 0, 0)) {
		if err != nil {
			return samples, err
		}
		samples = append(samples, sample)
	}
	return samples, nil
}

func checkAlarms(t *testing.T, s *records.Store) {
	ctx := t.Context()
	engine, err := alarm.New(ctx, s, fixtureAlarms)
	must(t, err)
	if a, _ := engine.Get(alarm.SystemID("leak")); !a.Active || a.State != alarm.Acknowledged || a.Priority != devicedefs.High || a.Message.Zh != "漏水" {
		t.Errorf("the alarm is %+v", a)
	}
	if events, err := s.AlarmEvents(ctx, records.AlarmEventFilter{}, 10); len(events) != 2 || events[0].Comment != "on my way" || events[1].Kind != "raised" {
		t.Errorf("the alarm events are %+v, %v", events, err)
	}
	var notice alarm.Notice
	waiting, _ := engine.Outbox().Waiting("duty")
	if len(waiting) == 0 || waiting[0].ID < 2 || json.Unmarshal(waiting[0].Body, &notice) != nil || notice.Kind != alarm.NoticeRaised || notice.Alarm.Message.En != "Leak" {
		t.Errorf("the outbox has %+v, %v", notice, err)
	}
	if deliveries, err := s.Deliveries(ctx, 10); !slices.Equal(deliveries, []records.Delivery{fixtureDelivery}) {
		t.Errorf("the deliveries are %+v, %v", deliveries, err)
	}
}

func checkPeople(t *testing.T, s *records.Store) {
	ctx, people := t.Context(), auth.NewService(s)
	if entries, err := s.Audit(ctx, records.AuditQuery{Actions: []string{"account"}}); len(entries) != 1 || entries[0].Target != "operator" {
		t.Errorf("the audit log is %+v, %v", entries, err)
	}
	_, err := people.Login(ctx, "operator", fixturePassword, "127.0.0.1")
	must(t, err)
	if tokens, err := people.Credentials(ctx, auth.Token); len(tokens) != 1 || tokens[0].String() != "viewer in Hall A" {
		t.Errorf("the tokens are %+v, %v", tokens, err)
	}
	secret, err := people.LoginExternal(ctx, fixtureIdentity, "127.0.0.1")
	must(t, err)
	if who, err := people.Authenticate(ctx, secret, ""); who.Name != "oidc:night" {
		t.Errorf("night is now %s, %v", who.Name, err)
	}
	boards, err := board.NewShelf(t.Context(), s).List(auth.With(ctx, fixtureOperator))
	if len(boards) == 0 || !slices.Equal(boards[0].Items, []board.Item{fixtureItem}) {
		t.Fatalf("the boards are %+v, %v", boards, err)
	}
	// The first release's fixture has only the plan.
	for _, later := range boards[1:] {
		if later.Range != "-7d" || !slices.Equal(later.Items, []board.Item{fixtureWidget}) {
			t.Errorf("the dashboard is %+v", later)
		}
	}
	if choices, err := s.Preferences(ctx, "operator"); choices != "theme=dark" {
		t.Errorf("the preferences are %q, %v", choices, err)
	}
}

func checkFixtureHistory(t *testing.T, h *history.History) {
	end := fixtureStart.AddDate(1, 0, 0)
	h.Record(fixtureScan(fixtureScans)) // recording goes on
	must(t, h.Flush(t.Context()))
	for place, point := range fixtureScan(0).Device.Points {
		i := 0
		for sample, err := range h.Samples(t.Context(), "crac-1."+point.Key, fixtureStart, end) {
			if want := fixtureScan(i); err != nil || !sample.Time.Equal(want.Time) || sample.Value != want.Value(place) || sample.Unit != point.Unit {
				t.Fatalf("%s, reading %d: got %+v, %v", point.Key, i, sample, err)
			}
			i++
		}
		if i != fixtureScans+1 {
			t.Errorf("%s has %d readings", point.Key, i)
		}
	}
	var days []string
	for _, key := range []string{"temp", "fan", "power"} {
		for b, err := range h.Buckets(t.Context(), "crac-1."+key, fixtureStart, fixtureStart.Add(timespec.Day), timespec.Every(timespec.Day, time.UTC)) {
			must(t, err)
			days = append(days, fmt.Sprint(b.Min, b.Max, b.Avg(), b.Count, b.Good, b.Starts, b.Fault))
		}
	}
	want := "-0.2 0.8 0.3 264 22h0m0s 0 sensor_fault; false true 0.5 288 24h0m0s 6 good; 0 28.7 14.35 288 24h0m0s 0 good"
	if got := strings.Join(days, "; "); got != want {
		t.Errorf("the first day is %s, want %s", got, want)
	}
}

// checkRename checks that the renamed point has its new id and its history. The first release's fixture has no
// outside change in its audit log, so there is nothing to check in it.
func checkRename(t *testing.T, s *records.Store, h *history.History) {
	changes, err := s.Audit(t.Context(), records.AuditQuery{Actions: []string{"outside_change"}})
	must(t, err)

	for _, change := range changes {
		if _, recorded := h.Point(change.Target); change.Target != "after.n" || !recorded {
			t.Errorf("the renamed point is %s, and has history: %v", change.Target, recorded)
		}
	}
}

// checkUnfinishedWrites checks the writes that a crash left unfinished. It expects none in the first release's
// fixture, whose audit log has no write.
func checkUnfinishedWrites(t *testing.T, s *records.Store) {
	const nextOwner = 2
	intents, err := s.Audit(t.Context(), records.AuditQuery{Actions: []string{"write_intent"}})
	must(t, err)

	if unsettled, err := s.UnsettledWrites(t.Context(), nextOwner); err != nil || len(unsettled) != len(intents) {
		t.Errorf("the unsettled writes are %+v, %v", unsettled, err)
	}
	if points, err := s.InterruptedSchedulePoints(t.Context(), nextOwner); err != nil || len(points) != len(intents) {
		t.Errorf("the interrupted points are %+v, %v", points, err)
	}
}
