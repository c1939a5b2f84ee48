package sqlitefile_test

import (
	"context"
	"database/sql"
	"errors"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
)

const readers = 3

type rig struct {
	*sqlitefile.DB
	t    *testing.T
	disk *faultydisk.Disk
	path string
}

func withRig(t *testing.T, test func(*testing.T, *rig)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		r := &rig{t: t, disk: faultydisk.New(t), path: filepath.Join(t.TempDir(), "test.db")}
		r.must(sqlitefile.Create(t.Context(), r.path))

		r.DB = sqlitefile.Open(r.disk.Context(t.Context()), r.path, readers)
		t.Cleanup(func() { r.must(r.Close()) })

		r.must(r.Write(t.Context(), func(tx *sql.Tx) error {
			_, err := tx.ExecContext(t.Context(), "CREATE TABLE numbers (n)")
			return err
		}))
		test(t, r)
	})
}

func (r *rig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

// insert adds one row, by way of every kind of call.
func (r *rig) insert(ctx context.Context) error {
	return r.Write(ctx, func(tx *sql.Tx) error {
		var n int
		err := tx.QueryRowContext(ctx, "WITH RECURSIVE s(n) AS (SELECT 1 UNION SELECT n + 1 FROM s LIMIT 300) SELECT n FROM s").Scan(&n)
		if err != nil {
			return err
		}

		statement, err := tx.PrepareContext(ctx, "INSERT INTO numbers VALUES (?)")
		if err != nil {
			return err
		}
		defer func() { _ = statement.Close() }()

		_, err = statement.ExecContext(ctx, n)
		return err
	})
}

func (r *rig) count(ctx context.Context) (count int, err error) {
	err = r.Reader.QueryRowContext(ctx, "SELECT count(*) FROM numbers").Scan(&count)
	return count, err
}

func (r *rig) expect(rows int, state sqlitefile.State) {
	r.t.Helper()
	count, err := r.count(r.t.Context())
	if health := r.Health(); err != nil || count != rows || health.State != state {
		r.t.Fatalf("%d rows (%v) and %+v, want %d and %s", count, err, health, rows, state)
	}
}

func TestTheErrorOfAWriteTellsWhetherItWasStored(t *testing.T) {
	faults := map[string]struct {
		begin func(*faultydisk.Disk, faultydisk.Match)
		late  error
	}{
		"fails":                {begin: func(d *faultydisk.Disk, m faultydisk.Match) { d.Fail(m, faultydisk.ErrIO) }},
		"hangs":                {begin: (*faultydisk.Disk).Hang},
		"hangs and then fails": {begin: (*faultydisk.Disk).Hang, late: faultydisk.ErrIO},
	}

	for name, fault := range faults {
		t.Run("each call "+name, func(t *testing.T) {
			withRig(t, func(t *testing.T, r *rig) {
				stored := 0
				for n := 1; r.disk.Hits() == n-1; n++ {
					fault.begin(r.disk, faultydisk.Nth(n, faultydisk.All))
					began := time.Now()
					err := r.insert(t.Context())
					if took := time.Since(began); took >= 10*time.Second || (err != nil && !errors.Is(err, sqlitefile.ErrUnavailable)) {
						t.Fatalf("call %d: %v after %v", n, err, took)
					}

					r.disk.HealWith(fault.late)
					if sqlitefile.Outcome(t.Context(), err) == nil {
						stored++
					}

					synctest.Wait()
					r.must(r.insert(t.Context()))
					stored++
					r.expect(stored, sqlitefile.OK)
				}

				if r.disk.Hits() < 7 {
					t.Errorf("only %d calls were tried", r.disk.Hits())
				}
			})
		})
	}
}

func TestWhileACommitHangsWritesAreRefusedAtOnceAndReadsGoOn(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.disk.Hang(faultydisk.Commits)
		first := r.insert(t.Context())
		if !errors.Is(first, sqlitefile.ErrInDoubt) {
			t.Fatalf("the hanging write: %v", first)
		}

		began := time.Now()
		second := r.insert(t.Context())
		if !errors.Is(second, sqlitefile.ErrUnavailable) || errors.Is(second, sqlitefile.ErrInDoubt) || time.Since(began) > 0 {
			t.Errorf("the next write: %v after %v", second, time.Since(began))
		}
		r.expect(0, sqlitefile.Stalled)

		brief, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		if err := sqlitefile.Outcome(brief, first); !errors.Is(err, sqlitefile.ErrInDoubt) {
			t.Errorf("the outcome while it hangs: %v", err)
		}

		r.disk.Heal()
		r.must(sqlitefile.Outcome(t.Context(), first))
		r.expect(1, sqlitefile.OK)
	})
}

func TestHangingReadsKeepTheirDeadlinesAndDoNotPileUp(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.disk.Hang(faultydisk.All)
		for range 50 {
			began := time.Now()
			ctx, cancel := context.WithTimeout(t.Context(), 700*time.Millisecond)
			_, err := r.count(ctx)
			cancel()
			if err == nil || time.Since(began) > 700*time.Millisecond {
				t.Fatalf("%v after %v", err, time.Since(began))
			}
		}

		if r.disk.Hits() != readers || r.Health().State != sqlitefile.Stalled {
			t.Errorf("%d calls hang, and the health is %+v", r.disk.Hits(), r.Health())
		}

		r.disk.Heal()
		synctest.Wait()
		r.expect(0, sqlitefile.OK)
	})
}

func TestAnotherProcessHoldsTheLock(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		other := sqlitefile.Writer(r.path)
		defer func() { r.must(other.Close()) }()
		tx, err := other.BeginTx(t.Context(), nil)
		r.must(err)

		for _, limit := range []time.Duration{5 * time.Second, 100 * time.Millisecond} {
			began := time.Now()
			err := r.insert(t.Context())
			if sqlitefile.StateOf(err) != sqlitefile.Locked || time.Since(began) > limit {
				t.Errorf("%v after %v, want a refusal within %v", err, time.Since(began), limit)
			}
		}
		r.expect(0, sqlitefile.Locked)

		r.must(tx.Rollback())
		r.must(r.insert(t.Context()))
		r.expect(1, sqlitefile.OK)
	})
}

func TestAFullDiskEndsWithTheNextCommitButDamageStays(t *testing.T) {
	withRig(t, func(t *testing.T, r *rig) {
		r.disk.Fail(faultydisk.Nth(1, faultydisk.Reads), faultydisk.ErrDamaged)
		_, _ = r.count(t.Context())
		r.disk.Fail(faultydisk.Commits, faultydisk.ErrFull)
		_ = r.insert(t.Context())
		r.expect(0, sqlitefile.Full)

		r.disk.Heal()
		r.must(r.insert(t.Context()))
		r.expect(1, sqlitefile.Damaged)
	})
}
