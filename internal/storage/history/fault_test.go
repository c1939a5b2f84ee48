package history

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

func TestAFailingDiskIsReportedAndCaughtUpWith(t *testing.T) {
	for name, fault := range map[string]struct{ begin, end, cause string }{
		"full":      {"PRAGMA max_page_count = 1", "PRAGMA max_page_count = 1000000", "free some space"},
		"read-only": {"PRAGMA query_only = 1", "PRAGMA query_only = 0", "may write there"},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				r := newRig(t)
				stop := r.run()
				r.exec(fault.begin)
				device := wideDevice("d", time.Second, 300)
				end := time.Now().Add(10 * time.Second)
				for ; time.Now().Before(end); time.Sleep(time.Second) {
					r.record(device, time.Now(), make([]uint64, 300)...)
				}
				if news := r.heard(); len(news) != 1 || news[0].Problem != NotKept || !strings.Contains(news[0].Cause, fault.cause) {
					t.Errorf("got %+v", news)
				}
				r.exec(fault.end)
				time.Sleep(5 * time.Second)
				if news := r.heard(); len(news) != 2 || news[1] != (Health{Problem: NotKept}) {
					t.Errorf("got %+v", news)
				}
				r.must(stop())
				if r.restart(); len(r.samples("d.r0", dawn, doomsday)) != 10 {
					t.Errorf("got %q", r.values("d.r0"))
				}
			})
		})
	}
}

func TestMemoryIsBoundedWhileTheDiskFailsAndWhatWasDroppedIsAGap(t *testing.T) {
	r := newRig(t)
	r.broken.Store(true)
	text, fan := newDevice("big", time.Second, &devicedefs.Point{Key: "s", Type: devicedefs.String}), wideDevice("d", time.Second, 1)
	r.record(fan, start, 1)
	long := strings.Repeat("x", 1<<20)
	for i := range 100 {
		r.Record(&devicedefs.Scan{
			Device: text, Time: start, Readings: []devicedefs.Reading{{Quality: devicedefs.Good}}, Texts: map[int]string{0: long[i:]},
		})
	}
	r.record(fan, start.Add(time.Second), 2)
	if r.Flush(t.Context()) == nil || r.bufferedBytes > maxBufferedBytes+3<<20 || r.droppedScans == 0 {
		t.Fatalf("%d bytes are held and %d scans were dropped", r.bufferedBytes, r.droppedScans)
	}
	r.release(slices.Clone(r.devices["big"][0].unsealed)) // writing them out would only take time
	r.broken.Store(false)
	r.record(fan, start.Add(2*time.Second), 3)
	r.settle()
	if b := r.buckets("d.r0", dawn, doomsday, daily)[0]; r.values("d.r0") != "1 3" || b.Good != 0 {
		t.Errorf("got %q, good for %v", r.values("d.r0"), b.Good)
	}
}

// Each transaction of a day and a half is tested in turn: as the last one before a crash, and as one that
// commits but reports a failure.
func TestAFaultAtAnyTransactionLosesAndDoublesNothing(t *testing.T) {
	for _, crash := range []bool{true, false} {
		for faulty, met := 1, true; met; faulty++ {
			r := newRig(t)
			intact, count := r.db, 0
			r.db.Write = func(ctx context.Context, change func(*sql.Tx) error) error {
				if count++; crash && count > faulty {
					return errors.New("the process is gone")
				}
				if err := intact.Write(ctx, change); err != nil || crash || count != faulty {
					return err
				}
				return errors.New("the outcome is unknown")
			}
			device, scans := wideDevice("d", 20*time.Minute, 1), 0
			for scans < 108 && (!crash || count < faulty) {
				for range 36 {
					r.record(device, start.Add(time.Duration(scans)*20*time.Minute), uint64(scans))
					scans++
				}
				_, _ = r.Flush(t.Context()), r.Maintain(t.Context()) // one of them meets the fault
			}
			if met = count >= faulty; !crash {
				r.db = intact
				r.settle()
			}
			r.open(intact, Retention{})
			r.settle()
			month := r.buckets("d.r0", dawn, doomsday, timespec.Months(1, time.UTC))[0]
			if got := len(r.samples("d.r0", dawn, doomsday)); got != scans || month.Count != int64(scans) {
				t.Fatalf("crash %v at transaction %d: %d readings, %d in rollups, want %d", crash, faulty, got, month.Count, scans)
			}
		}
	}
}

// flip changes one bit of a stored blob.
func (r *rig) flip(table string, id int64, offset int) {
	var data []byte
	r.must(r.writer.QueryRowContext(context.Background(), `SELECT data FROM `+table+` WHERE id = ?`, id).Scan(&data))
	data[offset] ^= 1
	r.exec(`UPDATE `+table+` SET data = ? WHERE id = ?`, data, id)
}

func TestDamageCostsOnlyItsChunkAndIsReportedOnce(t *testing.T) {
	const second = 2 << packBits // the second segment
	for name, test := range map[string]struct {
		damage func(*rig)
		left   string // how many readings r0, r1 and r16 have
		cause  string
	}{
		"a chunk":       {func(r *rig) { r.flip("history_chunks", second|1, 9) }, "180 240 240", "readings of d.r0 from 2026-03-28T01:00:00Z to 2026-03-28T02:00:00Z"},
		"a missing row": {func(r *rig) { r.exec(`DELETE FROM history_chunks WHERE id = ?`, second|1) }, "180 180 240", "a row is missing"},
		"a timeline":    {func(r *rig) { r.flip("history_chunks", second, 9) }, "180 180 180", "readings of d from"},
		"a rollup":      {func(r *rig) { r.flip("history_rollups", 1<<packBits|1, 9) }, "240 240 240", "rollups of d.r0"},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			r.live(wideDevice("d", time.Minute, 17), start, 4*time.Hour)
			r.running.Add(int64(timespec.Day))
			r.settle()
			test.damage(r)
			if damaged, err := CountDamaged(t.Context(), r.db.Reader); err != nil || (damaged != 1 && name != "a missing row") {
				t.Errorf("%d chunks count as damaged, %v", damaged, err)
			}
			for range 2 {
				r.buckets("d.r0", dawn, doomsday, daily)
				left := fmt.Sprint(len(r.samples("d.r0", dawn, doomsday)), len(r.samples("d.r1", dawn, doomsday)), len(r.samples("d.r16", dawn, doomsday)))
				if news := r.heard(); left != test.left || len(news) != 1 || news[0].Problem != Damaged || !strings.Contains(news[0].Cause, test.cause) {
					t.Fatalf("%s readings are left; heard %+v", left, news)
				}
			}
		})
	}
}

func TestADamagedJournalRowEndsItsSegmentsAndInventsNothing(t *testing.T) {
	r := newRig(t)
	device := wideDevice("d", time.Second, 1)
	for i := range 5 {
		r.record(device, start.Add(time.Duration(i)*time.Second), uint64(i))
		r.settle()
	}
	r.flip("history_journal", 3, 3)
	r.restart()
	r.record(device, start.Add(time.Minute), 9)
	if r.settle(); r.values("d.r0") != "0 1 9" || len(r.heard()) != 1 {
		t.Errorf("got %q; heard %+v", r.values("d.r0"), r.heard())
	}
}

func TestScansDroppedForADiskThatIsOnlySlowAreReported(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newRig(t)
		r.bufferedBytes = maxBufferedBytes // as after a write that took minutes, and succeeded
		r.record(wideDevice("d", time.Second, 1), time.Now(), 1)
		r.bufferedBytes = 0
		stop := r.run()
		time.Sleep(10 * time.Second)
		if news := r.heard(); len(news) != 2 || news[0].Problem != NotKept || !news[0].Active || news[1].Active {
			t.Errorf("got %+v", news)
		}
		r.must(stop())
	})
}
