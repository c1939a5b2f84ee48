package calc_test

import (
	"context"
	"errors"
	"maps"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/clocktest"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
)

const (
	totalOfA = "expr: total(a)"
	totalID  = "d-1.x d-1.a"
	// releasedState is what version 0.1 stored for a total of 9000.5 whose counter stood at 700.
	releasedState = `{"last":700,"changed":"1999-12-31T23:59:00Z","timed":true,"rate":0.1,"step":0.1,"resets":1,` +
		`"sum":9000.5,"source":"bus 1 holding 0 uint16  {0 0} 0.1 0 \n","started":true}`
)

// inBubble runs a test on fake time, with a database whose disk can be made to fail.
func inBubble(t *testing.T, test func(*rig, *faultydisk.Disk)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		disk := faultydisk.New(t)
		st, err := records.Open(disk.Context(t.Context()), t.TempDir())
		must(t, err)
		defer func() { must(t, st.Close()) }()

		test(&rig{t: t, store: st}, disk)
	})
}

// keep stores the totals in the background until the returned function is called.
func (r *rig) keep() (stop func()) {
	ctx, cancel := context.WithCancel(r.t.Context())
	var running sync.WaitGroup
	running.Go(func() { _ = r.engine.Keep(ctx) }) // the last save fails on a faulty disk

	return func() {
		cancel()
		running.Wait()
	}
}

// expect polls the counter a second later, and checks the total and that the poll took no time.
func (r *rig) expect(raw uint64, want string) {
	r.t.Helper()
	time.Sleep(time.Second)

	began := time.Now()
	r.now = clock.Now().Add(-time.Second)
	if got := r.poll(good(raw), good(0)); got != want || time.Since(began) > 0 {
		r.t.Errorf("after %d the total is %q after %v, want %q at once", raw, got, time.Since(began), want)
	}
}

func (r *rig) stored() map[string]string {
	r.t.Helper()
	states, err := r.store.CounterTotals(r.t.Context())
	must(r.t, err)
	return states
}

func (r *rig) correct(value float64) error {
	term := calc.Terms([]*devicedefs.Device{r.device})[0]
	entry := records.AuditEntry{Time: clock.Now(), Actor: "ann", Action: "total.correct", Outcome: "ok"}
	return r.totals.Correct(r.t.Context(), term, value, entry)
}

func (r *rig) corrections() []records.AuditEntry {
	r.t.Helper()
	entries, err := r.store.Audit(r.t.Context(), records.AuditQuery{Limit: 10})
	must(r.t, err)
	return entries
}

func TestAReleasedTotalKeepsItsValue(t *testing.T) {
	inBubble(t, func(r *rig, _ *faultydisk.Disk) {
		must(r.t, r.store.SaveCounterTotals(r.t.Context(), map[string]string{totalID: releasedState}))

		r.load("0.1", totalOfA)
		r.expect(7003, "9000.8")
	})
}

func TestASpikeAcrossARestartIsNotCounted(t *testing.T) {
	inBubble(t, func(r *rig, _ *faultydisk.Disk) {
		r.load("0.1", totalOfA)
		r.expect(7000, "700")
		r.expect(7002, "700.2")
		r.expect(30_000, "700.2")
		r.stop()

		r.load("0.1", totalOfA)
		r.expect(30_000, "700.2")
		r.expect(7003, "700.3")
	})
}

func TestTotalsGoOnWhileTheDiskHangs(t *testing.T) {
	inBubble(t, func(r *rig, disk *faultydisk.Disk) {
		r.load("0.1", totalOfA)
		stop := r.keep()

		disk.Hang(faultydisk.All)
		r.expect(7000, "700")
		time.Sleep(time.Minute)
		r.expect(7002, "700.2")

		disk.Heal()
		time.Sleep(time.Minute)
		if state := r.stored()[totalID]; !strings.Contains(state, `"sum":700.2,`) {
			r.t.Errorf("once the disk works, it has %s", state)
		}
		stop()
	})
}

func TestUnreadableTotalsAreUnknownAndNotOverwritten(t *testing.T) {
	inBubble(t, func(r *rig, disk *faultydisk.Disk) {
		before := map[string]string{totalID: releasedState}
		must(r.t, r.store.SaveCounterTotals(r.t.Context(), before))

		disk.Fail(faultydisk.And(faultydisk.Reads, faultydisk.SQL("counter_totals")), faultydisk.ErrIO)
		r.load("0.1", totalOfA)
		stop := r.keep()
		defer stop()

		r.expect(7001, "pending")
		time.Sleep(time.Minute)
		r.expect(7002, "pending")
		if err := r.correct(5); !errors.Is(err, records.ErrUnavailable) {
			r.t.Errorf("a correction gave %v", err)
		}

		disk.Heal()
		if after := r.stored(); !maps.Equal(after, before) {
			r.t.Errorf("the stored totals became %v", after)
		}

		time.Sleep(2 * time.Second)
		r.expect(7003, "9000.8")
	})
}

func TestADamagedTotalIsUnknownUntilItIsCorrected(t *testing.T) {
	inBubble(t, func(r *rig, _ *faultydisk.Disk) {
		const damaged = `{"sum":90`
		must(r.t, r.store.SaveCounterTotals(r.t.Context(), map[string]string{totalID: damaged}))

		r.load("0.1", totalOfA)
		r.expect(7000, "pending")
		r.stop()
		if state := r.stored()[totalID]; state != damaged {
			r.t.Errorf("the stored total became %s", state)
		}

		must(r.t, r.correct(9000))
		r.expect(7001, "9000.1")
	})
}

func TestACorrectionIsStoredWithItsAuditEntry(t *testing.T) {
	inBubble(t, func(r *rig, _ *faultydisk.Disk) {
		r.load("0.1", totalOfA)
		if err := r.correct(5); !errors.Is(err, calc.ErrNoReading) {
			r.t.Errorf("before the first reading, a correction gave %v", err)
		}

		r.expect(7000, "700")
		must(r.t, r.correct(12.5))

		r.load("0.1", totalOfA) // a crash
		r.expect(7001, "12.6")
		if entries := r.corrections(); len(entries) != 1 || entries[0].Old != "700" || entries[0].New != "12.5" {
			r.t.Errorf("the audit log has %+v", entries)
		}
	})
}

func TestATotalChangesOnlyIfItsCorrectionIsOnRecord(t *testing.T) {
	for name, c := range map[string]struct {
		hangs   faultydisk.Match
		ends    error // what the hanging call returns at last
		total   string
		entries int
	}{
		"the disk hangs":             {faultydisk.All, nil, "700.2", 0},
		"the commit fails late":      {faultydisk.Commits, faultydisk.ErrIO, "700.2", 0},
		"the commit is stored, late": {faultydisk.Commits, nil, "50.2", 1},
	} {
		t.Run(name, func(t *testing.T) {
			inBubble(t, func(r *rig, disk *faultydisk.Disk) {
				r.load("0.1", totalOfA)
				r.expect(7000, "700")

				disk.Hang(c.hangs)
				began := time.Now()
				if err := r.correct(50); err == nil || time.Since(began) > 10*time.Second {
					r.t.Errorf("the correction gave %v after %v", err, time.Since(began))
				}
				r.expect(7001, "700.1")

				disk.HealWith(c.ends)
				r.expect(7002, c.total)
				if entries := r.corrections(); len(entries) != c.entries {
					r.t.Errorf("the audit log has %+v", entries)
				}
			})
		})
	}
}

func TestAStepOfTheClockIsNoGap(t *testing.T) {
	inBubble(t, func(r *rig, _ *faultydisk.Disk) {
		r.load("0.1", totalOfA)
		r.expect(7000, "700")
		r.expect(7001, "700.1")

		// The clock jumps a day ahead. The rise would be plausible over a real day, but must not be counted
		// here.
		clocktest.Step(r.t, 24*time.Hour)
		r.expect(30_000, "700.1")
		r.expect(30_001, "700.2")

		// Three hours really pass while the clock is set back by as much, so this rise must be counted.
		time.Sleep(3 * time.Hour)
		clocktest.Step(r.t, -3*time.Hour)
		r.expect(40_001, "1700.2")
	})
}
