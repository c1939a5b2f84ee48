package plant

import (
	"context"
	"errors"
	"net"
	"os"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbusdriver"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/modbus"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
	"github.com/coilwatch/coilwatch/store"
)

const oneProbe = `
buses: [{id: line, address: "127.0.0.1:1"}]
devices: [{id: probe, interval: 1s, points: [{key: temp, ref: 40001}]}]
`

// folder is a data folder on which a server has run before.
type folder struct {
	t    *testing.T
	dir  string
	path string
	disk *faultydisk.Disk
}

func withFolder(t *testing.T, name string, test func(*testing.T, *folder)) {
	t.Run(name, func(t *testing.T) {
		synctest.Test(t, func(t *testing.T) {
			f := &folder{t: t, dir: t.TempDir(), disk: faultydisk.New(t)}
			f.path = filepath.Join(f.dir, store.FileName)
			must(t, os.WriteFile(filepath.Join(f.dir, "site.yaml"), []byte(oneProbe), 0o600))
			must(t, f.start().Stop())
			test(t, f)
		})
	})
}

func (f *folder) start() *Plant {
	f.t.Helper()
	loaded, err := site.Load(filepath.Join(f.dir, "site.yaml"))
	must(f.t, err)

	line, err := wire.NewLine(wire.Config{Mode: modbus.TCP, Handler: sim.New(loaded.Devices[0])})
	must(f.t, err)
	f.t.Cleanup(line.Close)
	inMemory := modbusdriver.KindWithDialer(func(ctx context.Context, _ string) (net.Conn, error) { return line.Dial(ctx) })

	p, err := Start(f.disk.Context(f.t.Context()), Options{Site: loaded, DataDir: f.dir, Drivers: []driver.Kind{inMemory}})
	must(f.t, err)
	f.t.Cleanup(func() { _ = p.Stop() }) // it reports the readings that it could not keep
	return p
}

func wantAlarm(t *testing.T, p *Plant, name string, priority devicedefs.Priority) {
	t.Helper()
	if found, _ := p.Alarms.Get(alarm.SystemID(name)); !found.Active || found.Priority != priority {
		t.Fatalf("%s is not raised as %v: %+v; health %+v", name, priority, found, p.Store.Health())
	}
}

func wantNoAlarm(t *testing.T, p *Plant) {
	t.Helper()
	for _, found := range p.Alarms.All() {
		if found.Active {
			t.Errorf("%s is active: %s", found.ID, found.Message.En)
		}
	}
}

func appendEntry(ctx context.Context, p *Plant) error {
	_, err := p.Store.AppendAudit(ctx, records.AuditEntry{Time: time.Now()})
	return err
}

var losses = map[string]func(path string) error{
	"deleted": os.Remove,
	"emptied": func(path string) error { return os.Truncate(path, 0) },
}

func TestADatabaseThatVanishesUnderTheServerIsAnAlarmAndTakesNoWrites(t *testing.T) {
	for name, lose := range map[string]func(string) error{
		"deleted":         losses["deleted"],
		"emptied":         losses["emptied"],
		"its log deleted": func(path string) error { return os.Remove(path + "-wal") },
		"replaced": func(path string) error {
			return errors.Join(sqlitefile.Create(context.Background(), path+".other"), os.Rename(path+".other", path))
		},
	} {
		withFolder(t, name, func(t *testing.T, f *folder) {
			p := f.start()
			time.Sleep(2500 * time.Millisecond)
			must(t, lose(f.path))

			if err := appendEntry(t.Context(), p); !errors.Is(err, records.ErrUnavailable) {
				t.Errorf("a write into nothing gave %v", err)
			}
			time.Sleep(2 * time.Second)
			wantAlarm(t, p, missingAlarm, devicedefs.Critical)
		})
	}
}

func TestADatabaseLostWhileStoppedIsAnAlarmUntilItIsAcknowledged(t *testing.T) {
	for name, lose := range losses {
		withFolder(t, name, func(t *testing.T, f *folder) {
			must(t, lose(f.path))
			must(t, f.start().Stop())

			p := f.start()
			time.Sleep(time.Second)
			wantAlarm(t, p, lostAlarm, devicedefs.Critical)

			must(t, p.Alarms.Acknowledge(t.Context(), []string{alarm.SystemID(lostAlarm)}, engineer, ""))
			time.Sleep(3 * time.Second)
			must(t, p.Stop())

			p = f.start()
			time.Sleep(time.Second)
			wantNoAlarm(t, p)
		})
	}
}

func TestADatabaseThatHasLostItsNewestRecordsIsAnAlarm(t *testing.T) {
	for name, test := range map[string]struct {
		harm      func(log string) error
		wantAlarm bool
	}{
		"only a crash":    {func(string) error { return nil }, false},
		"its log deleted": {os.Remove, true},
		"its log cut":     {func(log string) error { return os.Truncate(log, 5000) }, true},
	} {
		withFolder(t, name, func(t *testing.T, f *folder) {
			p := f.start()
			must(t, appendEntry(t.Context(), p))
			time.Sleep(10 * time.Second)
			synctest.Wait()

			// A copy of a running server's folder is what a crash leaves.
			crashed := &folder{t: t, dir: t.TempDir(), disk: f.disk}
			must(t, os.CopyFS(crashed.dir, os.DirFS(f.dir)))
			must(t, p.Stop())
			must(t, test.harm(filepath.Join(crashed.dir, store.FileName+"-wal")))

			p = crashed.start()
			time.Sleep(time.Second)
			if test.wantAlarm {
				wantAlarm(t, p, lostAlarm, devicedefs.Critical)
				if !p.Store.WasRolledBack() {
					t.Error("the whole database is reported as lost")
				}
				must(t, p.Alarms.Acknowledge(t.Context(), []string{alarm.SystemID(lostAlarm)}, engineer, ""))
			}
			time.Sleep(10 * time.Second)
			must(t, p.Stop())

			p = crashed.start()
			time.Sleep(time.Second)
			wantNoAlarm(t, p)
		})
	}
}

func TestTheServerStartsOnABadDiskAndCatchesUp(t *testing.T) {
	for name, fault := range map[string]func(*faultydisk.Disk){
		"frozen":      func(d *faultydisk.Disk) { d.Hang(faultydisk.All) },
		"fsync hangs": func(d *faultydisk.Disk) { d.Hang(faultydisk.Commits) },
		"failing":     func(d *faultydisk.Disk) { d.Fail(faultydisk.All, faultydisk.ErrIO) },
		"unreadable":  func(d *faultydisk.Disk) { d.Fail(faultydisk.Reads, faultydisk.ErrIO) },
		"locked":      func(d *faultydisk.Disk) { d.Fail(faultydisk.Writes, faultydisk.ErrLocked) },
		"full":        func(d *faultydisk.Disk) { d.Fail(faultydisk.Commits, faultydisk.ErrFull) },
	} {
		withFolder(t, name, func(t *testing.T, f *folder) {
			fault(f.disk)
			began := time.Now()
			p := f.start()
			started := time.Now()
			if took := started.Sub(began); took > 10*time.Second {
				t.Errorf("the start took %v", took)
			}

			time.Sleep(10 * time.Second)
			wantAlarm(t, p, unavailableAlarm, devicedefs.High)

			f.disk.Heal()
			time.Sleep(time.Minute)
			wantNoAlarm(t, p)
			must(t, appendEntry(t.Context(), p))
			must(t, p.Stop())

			count := 0
			for _, err := range f.start().History.Samples(t.Context(), "probe.temp", started, started.Add(30*time.Second)) {
				must(t, err)
				count++
			}
			if count < 30 || count > 31 {
				t.Errorf("%d readings of the first 30 seconds are stored", count)
			}
		})
	}
}

func TestAFileThatIsNoDatabaseIsAnAlarmAndStaysAsItIs(t *testing.T) {
	withFolder(t, "header zeroed", func(t *testing.T, f *folder) {
		content, err := os.ReadFile(f.path)
		must(t, err)
		clear(content[:4096])
		must(t, os.WriteFile(f.path, content, 0o600))

		p := f.start()
		time.Sleep(5 * time.Second)
		wantAlarm(t, p, damagedAlarm, devicedefs.Critical)

		_ = p.Stop() // it reports the readings that it could not keep
		if after, err := os.ReadFile(f.path); err != nil || string(after) != string(content) {
			t.Errorf("the file has changed: %v", err)
		}
	})
}

func TestADamagedJournalDoesNotStopTheRecording(t *testing.T) {
	withFolder(t, "history_journal", func(t *testing.T, f *folder) {
		f.disk.Fail(faultydisk.SQL("history_journal"), faultydisk.ErrDamaged)
		p := f.start()
		started := time.Now()
		time.Sleep(90500 * time.Millisecond)
		wantAlarm(t, p, damagedAlarm, devicedefs.Critical)
		must(t, p.Stop())

		count := 0
		for _, err := range f.start().History.Samples(t.Context(), "probe.temp", started, started.Add(90*time.Second)) {
			must(t, err)
			count++
		}
		if count != 90 {
			t.Errorf("%d of 90 readings are stored", count)
		}
	})
}
