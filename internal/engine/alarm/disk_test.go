package alarm

import (
	"errors"
	"log/slog"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
	"github.com/coilwatch/coilwatch/store"
)

var errGone = &sqlitefile.Error{State: sqlitefile.Missing, Err: errors.New("the database was deleted")}

// diskFaults lists disk faults that each prevent an operator's action from being recorded.
var diskFaults = map[string]func(*faultydisk.Disk){
	"fsync hangs": func(d *faultydisk.Disk) { d.Hang(faultydisk.Commits) },
	"frozen":      func(d *faultydisk.Disk) { d.Hang(faultydisk.All) },
	"locked":      func(d *faultydisk.Disk) { d.Fail(faultydisk.Writes, faultydisk.ErrLocked) },
	"full":        func(d *faultydisk.Disk) { d.Fail(faultydisk.Commits, faultydisk.ErrFull) },
	"damaged log": func(d *faultydisk.Disk) { d.Fail(faultydisk.SQL("alarm_events"), faultydisk.ErrDamaged) },
	"gone":        func(d *faultydisk.Disk) { d.Fail(faultydisk.All, errGone) },
}

// dutySite returns a site with one notification channel, which is notified of every alarm.
func dutySite() Config {
	config := site()
	config.Routes = []Route{{Channel: "duty", Cleared: true}}
	return config
}

// send marks the duty channel's pending notices as delivered, and returns their ids.
func (r *rig) send() (ids []int64) {
	notices, _ := r.Outbox().Waiting("duty")
	for _, notice := range notices {
		ids = append(ids, notice.ID)
	}
	r.Outbox().Complete("duty", ids...)
	return ids
}

// losses returns the comments of the alarm log's events that report lost records.
func (r *rig) losses() (comments []string) {
	r.wait(2 * retryGap)
	for _, event := range r.events(SystemID(logAlarm)) {
		if event.Kind == EventLost {
			comments = append(comments, event.Comment)
		}
	}
	return comments
}

func TestAlarmsGoOutDuringADiskFaultAndAreStoredOnceAfterIt(t *testing.T) {
	for name, fault := range diskFaults {
		t.Run(name, func(t *testing.T) {
			timeline(t, dutySite(), func(r *rig) {
				fault(r.disk)
				r.scan("a", "leak=1")
				r.expect("a.leak unacknowledged")
				r.told("duty", "a.leak raised")

				r.wait(11 * time.Second)
				r.told("duty", "alarm-log~system raised")
				if lag := r.journal.Lag(); lag.Behind < 7*time.Second && lag.Err == nil || lag.Events != 2 {
					t.Errorf("the lag is %+v", lag)
				}

				r.reload(dutySite())
				r.scan("a", "leak=0", "fan=1")
				r.told("duty", "a.leak cleared", "a.fan raised")
				r.send()

				r.disk.Heal()
				r.wait(3 * retryGap)
				r.told("duty", "alarm-log~system cleared")
				r.send()
				if lag := r.journal.Lag(); lag != (Lag{}) {
					t.Errorf("the lag is still %+v", lag)
				}

				r.crash(0, dutySite())
				r.expect("a.leak returned", "a.fan unacknowledged", "alarm-log~system returned")
				r.logged("a.leak", "raised true", "cleared false")
				r.logged("alarm-log~system", "raised", "cleared")
				if again := r.send(); len(again) > 0 {
					t.Errorf("notices %v are sent again", again)
				}
			})
		})
	}
}

func TestAnActionThatCannotBeRecordedIsRefusedInTime(t *testing.T) {
	faults := map[string]func(*faultydisk.Disk){
		"damaged audit log": func(d *faultydisk.Disk) { d.Fail(faultydisk.SQL("audit"), faultydisk.ErrDamaged) },
		"damaged states":    func(d *faultydisk.Disk) { d.Fail(faultydisk.SQL("alarm_states"), faultydisk.ErrDamaged) },
	}
	maps.Copy(faults, diskFaults)

	for name, fault := range faults {
		t.Run(name, func(t *testing.T) {
			timeline(t, site(), func(r *rig) {
				r.scan("a", "leak=1")
				r.wait(retryGap)
				fault(r.disk)

				began := time.Now()
				err := r.Shelve(r.t.Context(), "a.leak", time.Hour, operator, "mopping")
				if !errors.Is(err, ErrNoDisk) || time.Since(began) > 10*time.Second {
					t.Errorf("got %v after %v", err, time.Since(began))
				}
				r.expect("a.leak unacknowledged")

				r.disk.Heal()
				r.wait(retryGap)
				r.acknowledge("a.leak")
				r.logged("", "raised true", "acknowledged true operator")
				if entries, err := r.store.Audit(r.t.Context(), records.AuditQuery{Limit: 10}); len(entries) != 1 {
					t.Errorf("the audit log has %+v, %v", entries, err)
				}
			})
		})
	}
}

// Each disk call of a save is faulted in turn. It either fails, or hangs until its caller has given up and
// then succeeds.
func TestNoFaultOfOneCallLosesOrDoublesAnything(t *testing.T) {
	for name, fault := range map[string]func(*faultydisk.Disk, faultydisk.Match){
		"fails": func(d *faultydisk.Disk, call faultydisk.Match) { d.Fail(call, faultydisk.ErrIO) },
		"hangs": (*faultydisk.Disk).Hang,
	} {
		t.Run(name, func(t *testing.T) {
			timeline(t, dutySite(), func(r *rig) {
				var want []string
				for n, hits := 1, -1; r.disk.Hits() > hits; n++ {
					hits = r.disk.Hits()
					fault(r.disk, faultydisk.Nth(n, faultydisk.Writes))
					r.SetSystem(strings.Repeat("x", n), true, 1, i18n.Local(r.config.Devices[0].Points[0].Name))
					want = append(want, SystemID(strings.Repeat("x", n)))
					r.wait(10 * time.Second)
					r.disk.Heal()
					r.wait(2 * retryGap)
				}
				waiting := r.Outbox().Counts()["duty"]
				r.crash(0, dutySite())

				var got []string
				for _, event := range r.events("") {
					if event.Alarm != SystemID(logAlarm) {
						got = append(got, event.Alarm)
					}
				}
				r.equal("logged alarms", got, want)
				if restored := r.Outbox().Counts()["duty"]; len(want) < 5 || restored != waiting {
					t.Errorf("after %d faults, %d of %d notices were restored", len(want), restored, waiting)
				}
			})
		})
	}
}

func TestARestartDuringAFaultSendsTheClearedAndCountsTheLostEvents(t *testing.T) {
	for name, end := range map[string]func(*rig){"killed": (*rig).kill, "stopped": func(r *rig) { r.stop() }} {
		t.Run(name, func(t *testing.T) {
			timeline(t, dutySite(), func(r *rig) {
				r.disk.Fail(faultydisk.Commits, faultydisk.ErrFull)
				r.scan("a", "leak=1", "fan=1")
				r.scan("a", "fan=0")
				r.wait(time.Second)
				r.told("duty", "a.leak raised", "a.fan raised", "a.fan cleared", "alarm-log~system raised")
				used := r.send()
				r.wait(time.Second)

				// The disk is still full at the first restart.
				end(r)
				r.disk.Fail(faultydisk.Commits, faultydisk.ErrFull)
				r.start(dutySite())
				r.wait(time.Second)
				end(r)
				r.disk.Heal()
				r.start(dutySite())

				r.scan("a", "leak=0")
				r.equal("losses", r.losses(), []string{"4 events were not stored before the server stopped"})
				r.expect("a.leak returned", "a.fan returned", "alarm-log~system returned")
				r.told("duty", "a.leak cleared", "alarm-log~system cleared")
				if fresh := r.send(); slices.Min(fresh) <= slices.Max(used) {
					t.Errorf("ids %v follow %v", fresh, used)
				}

				r.crash(0, dutySite())
				if losses := r.losses(); len(losses) != 1 {
					t.Errorf("the losses are reported as %q", losses)
				}
			})
		})
	}
}

func TestALossIsReportedEvenIfTheRescueFileCannotBeWritten(t *testing.T) {
	timeline(t, dutySite(), func(r *rig) {
		r.wait(time.Second)
		r.must(os.Remove(r.store.AlarmRescuePath()))
		r.must(os.Mkdir(r.store.AlarmRescuePath(), 0o700))
		r.disk.Fail(faultydisk.Commits, faultydisk.ErrFull)
		r.scan("a", "leak=1")
		r.wait(time.Second)

		r.crash(0, dutySite())
		r.equal("losses", r.losses(), []string{"an unknown number of events were not stored before 1 stops of the server"})
	})
}

func TestAHealthyCrashReportsNoLossAndRepeatsNoNotice(t *testing.T) {
	timeline(t, dutySite(), func(r *rig) {
		r.scan("a", "leak=1")
		r.wait(time.Second)
		r.send()
		r.crash(0, dutySite())

		r.equal("losses", r.losses(), nil)
		if again := r.send(); len(again) > 0 {
			t.Errorf("notices %v are sent again", again)
		}
	})
}

func TestADeletedDatabaseTakesNeitherActiveAlarmsNorNoticeIDsWithIt(t *testing.T) {
	timeline(t, dutySite(), func(r *rig) {
		r.scan("a", "leak=1")
		r.wait(time.Second)
		r.disk.Fail(faultydisk.All, errGone)
		r.scan("a", "fan=1")
		r.wait(time.Second)
		r.told("duty", "a.leak raised", "a.fan raised", "alarm-log~system raised")
		used := r.send()
		r.wait(time.Second)

		r.kill()
		for _, name := range []string{store.FileName, store.FileName + "-wal"} {
			r.must(os.Remove(filepath.Join(r.dir, name)))
		}
		r.start(dutySite())
		r.scan("a", "leak=0")
		r.wait(2 * retryGap)
		r.told("duty", "a.leak cleared", "alarm-log~system cleared")
		if fresh := r.send(); slices.Min(fresh) <= slices.Max(used) {
			t.Errorf("ids %v follow %v", fresh, used)
		}
	})
}

func TestALostRescueFileDoesNotRepeatNoticeIDs(t *testing.T) {
	for name, lose := range map[string]func(path string) error{
		"deleted": os.Remove,
		"damaged": func(path string) error { return os.WriteFile(path, []byte("rubbish"), 0o600) },
	} {
		t.Run(name, func(t *testing.T) {
			timeline(t, dutySite(), func(r *rig) {
				r.must(os.WriteFile(filepath.Join(r.dir, sqlitefile.SitePathName), []byte("site.yaml"), 0o600)) // as a server does
				r.asServer = true
				r.crash(time.Second, dutySite())
				r.scan("a", "leak=1")
				r.scan("b", "leak=1")
				used := r.send()
				r.wait(time.Second)

				r.kill()
				r.must(lose(filepath.Join(r.dir, "alarm-rescue")))
				r.start(dutySite())
				r.scan("c", "leak=1")
				if fresh := r.send(); slices.Min(fresh) <= slices.Max(used) {
					t.Errorf("ids %v follow %v", fresh, used)
				}
			})
		})
	}
}

func TestTheEngineStartsWhileItsTablesCannotBeRead(t *testing.T) {
	for name, fault := range map[string]func(*faultydisk.Disk){
		"reads hang": func(d *faultydisk.Disk) { d.Hang(faultydisk.Reads) },
		"reads fail": func(d *faultydisk.Disk) { d.Fail(faultydisk.Reads, faultydisk.ErrIO) },
	} {
		t.Run(name, func(t *testing.T) {
			timeline(t, dutySite(), func(r *rig) {
				r.scan("a", "leak=1")
				r.scan("b", "leak=1")
				r.must(r.TakeOutOfService(r.t.Context(), "b.leak", operator, "broken probe"))
				r.kill()

				fault(r.disk)
				began := time.Now()
				r.start(dutySite())
				r.scan("a", "leak=0")
				r.scan("b")
				r.scan("c", "leak=1")
				r.expect("b.leak unacknowledged", "c.leak unacknowledged")
				if waiting := r.Outbox().Counts()["duty"]; waiting != 2 || time.Since(began) > 5*time.Second {
					t.Errorf("%d notices wait after %v", waiting, time.Since(began))
				}

				// Once the disk heals, the stored alarm states are merged with the ones in memory.
				r.disk.Heal()
				r.wait(3 * retryGap)
				for id, want := range map[string]State{"a.leak": Returned, "b.leak": OutOfService, "c.leak": Unacknowledged} {
					if a, _ := r.Get(id); a.State != want {
						t.Errorf("%s is %s, want %s", id, a.State, want)
					}
				}
				r.logged("a.leak", "raised true", "cleared false")
			})
		})
	}
}

func TestADamagedTableCostsOnlyItsOwnRows(t *testing.T) {
	for _, table := range []string{"alarm_states", "outbox"} {
		t.Run(table, func(t *testing.T) {
			timeline(t, dutySite(), func(r *rig) {
				r.kill()
				r.disk.Fail(faultydisk.SQL(table), faultydisk.ErrDamaged)
				r.start(dutySite())

				r.scan("a", "leak=1")
				r.equal("losses", r.losses(), []string{"1 tables of alarm states or notices were damaged"})
				r.logged("a.leak", "raised true")
				r.told("duty", "a.leak raised", "alarm-log~system raised")
			})
		})
	}
}

func TestBacklogIsBoundedAndSaysWhatItDropped(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		r.mu.Lock()
		r.journal.events.Limit = 100
		r.mu.Unlock()

		r.disk.Fail(faultydisk.Commits, faultydisk.ErrFull)
		for range 100 {
			r.scan("a", "fan=1")
			r.scan("a", "fan=0")
			r.wait(saveGap)
		}
		r.disk.Heal()

		// The alarm logged 201 events: 200 changes, and one for the start of chattering.
		r.equal("losses", r.losses(), []string{"100 events did not fit in memory"})
		if events := r.events("a.fan"); len(events) != 101 || events[100].Kind != EventCleared {
			t.Errorf("%d events were kept", len(events))
		}
	})
}

// blockedWriter is a log file on a disk that hangs.
type blockedWriter chan struct{}

func (w blockedWriter) Write(line []byte) (int, error) {
	<-w
	return len(line), nil
}

func TestALogThatHangsDoesNotStopTheAlarms(t *testing.T) {
	timeline(t, dutySite(), func(r *rig) {
		log := make(blockedWriter)
		defer close(log)
		config := dutySite()
		config.Log = slog.New(slog.NewTextHandler(log, nil))
		r.crash(0, config)

		r.disk.Fail(faultydisk.Commits, faultydisk.ErrFull)
		r.scan("a", "leak=1")
		r.wait(time.Second)
		r.scan("a", "fan=1")
		r.told("duty", "a.leak raised", "alarm-log~system raised", "a.fan raised")
	})
}
