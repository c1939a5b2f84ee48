package faultrun

import (
	"flag"
	"fmt"
	"log/slog"
	"os"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
)

var (
	firstSeed = flag.Uint64("first-seed", 1, "the first seed to run")
	seeds     = flag.Uint64("seeds", 0, "how many more seeds to run")
	stride    = flag.Int("stride", 197, "fail and hang every nth call to the storage; 1 for each in turn")
)

func TestMain(m *testing.M) {
	flag.Parse()
	if !testing.Verbose() {
		slog.SetDefault(slog.New(slog.DiscardHandler))
	}
	os.Exit(m.Run())
}

func TestFaultsTogether(t *testing.T) {
	// These seeds once found a bug: a reload that held the scans, notices given up under a wrong
	// clock, a refused text that held up others, and an alarm's end that was never told.
	chosen := []uint64{4, 10, 34, 1707}
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		chosen = append(chosen, seed)
	}

	for _, seed := range chosen {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				w := newWorld(t, seed)
				some := slices.DeleteFunc(slices.Clone(faults), func(action) bool { return w.random.IntN(3) == 0 })

				// Run without faults first, because a running total needs a few correct readings to start
				// from.
				w.run(10*time.Second, everyday)
				w.run(100*time.Second, slices.Concat(everyday, some))
				w.finish()
			})
		})
	}
}

// A leak, a write, a reload and a restart together cause almost every kind of storage call.
func TestEachStorageCallFailsOrHangsInTurn(t *testing.T) {
	for name, inject := range map[string]func(*faultydisk.Disk, faultydisk.Match){
		"fails": func(d *faultydisk.Disk, match faultydisk.Match) { d.Fail(match, faultydisk.ErrIO) },
		"hangs": func(d *faultydisk.Disk, match faultydisk.Match) { d.Hang(faultydisk.And(match, touchesDisk)) },
	} {
		for n, reached := 1, true; reached; n += *stride {
			reached = false
			t.Run(fmt.Sprint("call ", n, " ", name), func(t *testing.T) {
				synctest.Test(t, func(t *testing.T) {
					w := newWorld(t, 0)
					w.run(2*time.Second, nil)

					var calls atomic.Int64
					w.diskFault = func(d *faultydisk.Disk) {
						inject(d, func(call sqlitefile.Call) bool {
							hit := calls.Add(1) == int64(n)
							if hit {
								w.log("this call %s: %+v", name, call)
							}
							return hit
						})
					}
					w.start(w.process.stop())

					w.startLeak()
					w.run(2*time.Second, nil)
					w.ask(write{0, powerAddress, 0}, write{1, powerAddress, 0}, write{2, powerAddress, 0})
					w.run(2*time.Second, nil)
					w.acknowledgeAll()
					w.reloadSite()
					w.run(2*time.Second, nil)
					reached = calls.Load() >= int64(n)

					w.run(12*time.Second, nil)
					w.finish()
				})
			})
		}
	}
}

// touchesDisk leaves out the release of a statement, which only frees memory. Package sql waits for
// that call on a mutex, so a hang in it would stop fake time.
func touchesDisk(call sqlitefile.Call) bool { return call.Op != sqlitefile.OpRelease }

// run lets time pass while some of the actions happen, and keeps checking.
func (w *world) run(length time.Duration, actions []action) {
	const step = 500 * time.Millisecond // on average

	for end := time.Now().Add(length); time.Now().Before(end) && !w.t.Failed(); {
		time.Sleep(w.between(time.Millisecond, 2*step))
		w.checkAlarms()
		w.checkLive()

		for _, a := range actions {
			if w.random.Float64() < a.chance*step.Seconds() {
				a.do(w)
			}
		}
	}
}

// finish ends all faults, and checks that the server catches up.
func (w *world) finish() {
	w.healAll()
	w.run(25*time.Second, nil) // for the devices that restart

	recovered := func() bool {
		online := !slices.ContainsFunc(w.process.Current().Live.Devices(), func(d *devicedefs.Device) bool {
			snapshot, _ := w.process.Current().Live.Device(d.ID)
			return snapshot.Status != live.Online
		})
		return online && w.checkAlarms() && w.totalCaughtUp() && w.process.StorageState() == sqlitefile.OK
	}
	for end := time.Now().Add(recoveryDeadline + time.Minute); !recovered() && time.Now().Before(end) && !w.t.Failed(); {
		w.run(5*time.Second, nil)
	}
	if w.t.Failed() {
		return
	}

	w.checkAlarmLog()
	w.checkWritesRecovered()
	w.checkHistory()
	if used, _ := w.total(); !recovered() {
		w.fail("the server has not recovered: the storage is %s, and the total is %.0f of %d", w.process.StorageState(), used, w.count.Load())
	}
}
