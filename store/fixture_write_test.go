package store_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"math"
	"net/url"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/output/forward"
	"github.com/coilwatch/coilwatch/internal/storage/backup"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
	"github.com/coilwatch/coilwatch/store"
)

// The data below is in every stored fixture, so add to it but never change it.
const (
	// Thirty hours give a block of rollups, sealed segments after it, and a journal.
	fixtureScans    = 30*12 + 6
	fixtureInterval = 5 * time.Minute
	fixturePassword = "the fixture's password"
	fixtureProfile  = "{id: meter, name: Meter, points: [{key: energy, ref: 40001}]}\n"
	fixtureSite     = `profiles: ./profiles
buses: [{id: row, address: "127.0.0.1:1502"}]
devices: [{id: meter, profile: meter, points: [{key: lifetime, expr: total(energy)}]}]
`
)

var (
	fixtureStart    = time.Date(2026, 12, 1, 0, 0, 0, 0, time.UTC)
	fixtureWidget   = board.Item{Kind: board.Trend, Target: "crac-1.temp", Title: "Return air", Width: 8, Height: 5, Compare: "day"}
	fixtureItem     = board.Item{Kind: board.Value, Target: "crac-1.temp", Wide: true, X: 10, Y: 20}
	fixtureMail     = records.ReportMail{ID: "monthly duty@example.com", Through: time.UnixMilli(fixtureStart.UnixMilli()), Unsure: true}
	fixtureDelivery = records.Delivery{Time: time.UnixMilli(fixtureStart.UnixMilli()), Channel: "duty", Subject: "Leak", Notices: 1, Attempt: 1, Problem: "down"}
	fixtureIdentity = auth.Identity{Issuer: "https://login.example.com", Subject: "1", Name: "night", Rights: auth.Rights{Role: auth.Viewer}}
	fixtureOperator = auth.Principal{Name: "operator", Rights: auth.Rights{Role: auth.Operator}}
	fixtureAlarms   = alarm.Config{Routes: []alarm.Route{{Channel: "duty"}}}
)

func fixtureScan(i int) *devicedefs.Scan {
	tenth, _ := devicedefs.ParseDecimal("0.1")
	device := historytest.Device("crac-1", fixtureInterval,
		&devicedefs.Point{Key: "temp", Name: devicedefs.Text{En: "Return air", Zh: "回风温度"}, Type: devicedefs.Int16, Scale: tenth, Unit: "°C"},
		&devicedefs.Point{Key: "fan", Type: devicedefs.Bool},
		&devicedefs.Point{Key: "energy", Type: devicedefs.Uint64},
		&devicedefs.Point{Key: "power", Type: devicedefs.Float32},
		&devicedefs.Point{Key: "model", Type: devicedefs.String})
	scan := historytest.Scan(device, fixtureStart.Add(time.Duration(i)*fixtureInterval),
		uint64(i%12-2), uint64(i/24%2), math.MaxUint64-uint64(i*i), uint64(math.Float32bits(float32(i)/10)), 0)
	scan.Texts = map[int]string{4: fmt.Sprint("型号 ", i/100)}
	if i%12 == 11 {
		scan.Readings[0] = devicedefs.Reading{Quality: devicedefs.SensorFault}
	}
	return scan
}

// writeFixture writes a database and a backup of it. Packed columns are written by the same code that writes
// them in the server.
func writeFixture(t *testing.T, name string) {
	ctx, dir := t.Context(), t.TempDir()
	sitePath := filepath.Join(dir, "site.yaml")
	must(t, errors.Join(
		os.Mkdir(filepath.Join(dir, "profiles"), 0o700), os.WriteFile(sitePath, []byte(fixtureSite), 0o600),
		os.WriteFile(filepath.Join(dir, "profiles", "meter.yaml"), []byte(fixtureProfile), 0o600)))
	s, err := records.Open(ctx, dir)
	must(t, err)
	h := writeHistory(t, s)
	writeAlarms(t, s)
	writePeople(t, s)
	countEnergy(t, s, sitePath, 100, 10, 11, 12, 13, 14)
	openForwarders(t, s, h)
	writeSchedules(t, s)
	writeRename(t, s, h)
	must(t, errors.Join(s.SaveReportMail(ctx, fixtureMail),
		s.RecordConfigFile(ctx, "site.yaml", fixtureSite, fixtureOperator.Entry("config", "site.yaml")), s.Close()))

	database, err := os.ReadFile(filepath.Join(dir, store.FileName))
	must(t, err)
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err = packer.Write(database)
	must(t, errors.Join(err, packer.Close(), os.WriteFile(name+".db.gz", packed.Bytes(), 0o600), os.RemoveAll(name+".zip")))
	_, err = backup.Create(ctx, dir, sitePath, name+".zip")
	must(t, err)
}

func writeHistory(t *testing.T, s *records.Store) *history.History {
	ctx := t.Context()
	h, err := s.OpenHistory(ctx, history.Options{Retention: history.Retention{MaxBytes: 1}})
	must(t, err)
	purged := historytest.Device("purged", fixtureInterval, &devicedefs.Point{Key: "n", Type: devicedefs.Int16})
	for i := range 30 {
		h.Record(historytest.Scan(purged, fixtureStart.Add(time.Duration(i-30)*fixtureInterval), 1))
	}
	must(t, errors.Join(h.Flush(ctx), h.Maintain(ctx)))
	h.SetRetention(history.Retention{})
	for i := range fixtureScans {
		h.Record(fixtureScan(i))
	}
	must(t, errors.Join(h.Flush(ctx), h.Maintain(ctx)))
	return h
}

func ended(t *testing.T) context.Context {
	ctx, end := context.WithCancel(t.Context())
	end()
	return ctx
}

func writeAlarms(t *testing.T, s *records.Store) {
	engine, err := alarm.New(t.Context(), s, fixtureAlarms)
	must(t, err)
	engine.Outbox().SkipPast(1) // as if a notice had been sent before
	engine.Outbox().Log(fixtureDelivery)
	engine.SetSystem("leak", true, devicedefs.High, i18n.Local(devicedefs.Text{En: "Leak", Zh: "漏水"}))
	must(t, engine.Acknowledge(t.Context(), []string{alarm.SystemID("leak")}, fixtureOperator, "on my way"))
	engine.Run(ended(t))
}

func writePeople(t *testing.T, s *records.Store) {
	ctx, people := t.Context(), auth.NewService(s)
	must(t, people.AddAccount(ctx, auth.CommandLine(), "operator", fixturePassword, fixtureOperator.Rights))
	_, err := people.CreateToken(ctx, auth.CommandLine(), "export", auth.Rights{Role: auth.Viewer, Locations: []string{"Hall A"}}, 1)
	must(t, err)
	_, err = people.LoginExternal(ctx, fixtureIdentity, "127.0.0.1")
	must(t, err)
	_, err = board.NewShelf(t.Context(), s).Add(auth.With(ctx, fixtureOperator), board.Board{Name: "Floor", Layout: board.Plan, Items: []board.Item{fixtureItem}})
	must(t, err)
	week := board.Board{Name: "Week", Layout: board.Dashboard, Range: "-7d", Items: []board.Item{fixtureWidget}}
	_, err = board.NewShelf(t.Context(), s).Add(auth.With(ctx, fixtureOperator), week)
	must(t, errors.Join(err, s.SetPreferences(ctx, "operator", "theme=dark")))
}

// countEnergy gives the site's meter some readings, and returns its total.
func countEnergy(t *testing.T, s *records.Store, sitePath string, readings ...uint64) (total string) {
	loaded, err := site.Load(sitePath)
	must(t, err)
	table := live.NewTable(loaded.Devices)
	engine, err := calc.New(t.Context(), table, s)
	must(t, err)
	for _, reading := range readings {
		scan := historytest.Scan(loaded.Devices[0], time.Now(), reading)
		table.Observe(scan)
		total = engine.After(scan).Value(0).String()
	}
	must(t, engine.Keep(ended(t)))
	return total
}

// openForwarders opens the forwarders, so that new ones store their positions and existing ones read them
// back. Nothing is sent.
func openForwarders(t *testing.T, s *records.Store, h *history.History) {
	source := forward.Source{
		Zone: time.UTC, Store: s, History: h, Live: live.NewTable(nil), IsRaised: func(string) bool { return false },
		SetAlarm: func(_ string, active bool, message i18n.Message) {
			if active {
				t.Error(message)
			}
		},
	}
	for id, protocol := range map[string]forward.Protocol{"mqtt": forward.MQTT{}, "remote_write": forward.RemoteWrite{}} {
		target := forward.Target{ID: id, Receiver: forward.Receiver{Protocol: protocol, URL: &url.URL{Host: "127.0.0.1"}}}
		if status := forward.New(t.Context(), source, target).Status(); status.Losses > 0 || status.Problem.En != "" {
			t.Errorf("%s has lost its position: %+v", id, status)
		}
	}
}

// writeRename records a device under one id, and gives it another.
func writeRename(t *testing.T, s *records.Store, h *history.History) {
	point := &devicedefs.Point{Key: "n", Type: devicedefs.Int16}
	h.Record(historytest.Scan(historytest.Device("before", fixtureInterval, point), fixtureStart, 7))
	_, err := s.AppendAudit(t.Context(), records.AuditEntry{Time: fixtureStart, Action: "outside_change", Device: "before", Target: "before.n"})
	must(t, err)

	device := historytest.Device("after", fixtureInterval, point)
	device.Was = []string{"before"}
	renames := rename.Of([]*devicedefs.Device{device})
	h.Rename(renames)
	must(t, errors.Join(h.Flush(t.Context()), s.Rename(t.Context(), records.Renaming{Map: renames, BoardItems: board.RenameItems})))
}

var fixtureRun = records.RunClaim{RunID: records.RunID{Schedule: "night", Due: fixtureStart.UnixMilli()}}

// writeSchedules leaves a run that is over, one that was missed, and one that a crash cut short in a write.
func writeSchedules(t *testing.T, s *records.Store) {
	const owner = 1
	missed := records.RunClaim{RunID: records.RunID{Schedule: "missed", Due: fixtureRun.Due}, Late: true}
	cutShort := records.RunClaim{
		RunID:  records.RunID{Schedule: "day", Due: fixtureRun.Due},
		Owner:  owner,
		Points: []records.ScheduledPoint{{Device: "crac-1", Point: "crac-1.setpoint", Value: "23"}},
	}
	for _, claim := range []records.RunClaim{fixtureRun, missed, cutShort} {
		_, err := s.ClaimScheduleRun(t.Context(), claim)
		must(t, err)
	}

	_, err := s.AppendWriteIntent(t.Context(), owner, fixtureOperator.Entry("write_intent", "crac-1.setpoint"), cutShort.RunID)
	must(t, err)
}
