package alarm

import (
	"errors"
	"path/filepath"
	"testing"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

// fillDisk makes the database refuse the alarms' transaction, until the returned function is called.
func (r *rig) fillDisk() (free func()) {
	execute := func(statement string) {
		db := sqlitefile.Writer(filepath.Join(r.dir, store.FileName))
		_, err := db.ExecContext(r.t.Context(), statement)
		r.must(errors.Join(err, db.Close()))
	}
	execute(`CREATE TRIGGER full BEFORE INSERT ON alarm_events BEGIN SELECT RAISE(ABORT, 'disk is full'); END`)
	return func() {
		execute(`DROP TRIGGER full`)
		r.wait(3 * retryGap)
	}
}

func TestAlarmsGoOnWithAFullDisk(t *testing.T) {
	config := site()
	config.Routes = []Route{{Channel: "duty"}}
	timeline(t, config, func(r *rig) {
		free := r.fillDisk()
		r.scan("a", "leak=1")
		if err := r.Acknowledge(r.t.Context(), []string{"a.leak"}, operator, ""); !errors.Is(err, ErrNotStored) {
			t.Errorf("acknowledging gave %v", err)
		}
		r.expect("a.leak acknowledged", "alarm-log~system unacknowledged")
		r.told("duty")
		if notices, _ := r.Unstored("duty"); len(notices) != 2 {
			t.Errorf("%d notices are offered from memory, want 2", len(notices))
		}
		free()
		r.crash(0, config)
		r.expect("a.leak acknowledged", "alarm-log~system returned")
		r.logged("a.leak", "raised true", "acknowledged true operator")
		r.told("duty", "a.leak raised", "alarm-log~system raised")
	})
}

func TestBacklogIsBoundedAndSaysWhatItDropped(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		r.mu.Lock()
		r.backlog.limit = 100
		r.mu.Unlock()
		free := r.fillDisk()
		for range 100 {
			r.scan("a", "fan=1")
			r.scan("a", "fan=0")
			r.wait(saveGap)
		}
		r.wait(3 * retryGap)
		free()
		// There were 200 changes, the start of chattering, and the alarm about the disk.
		r.logged("alarm-log~system", "raised", "lost 102 events did not fit in memory", "cleared")
		if events := r.events("a.fan"); len(events) != 99 || events[98].Kind != EventCleared {
			t.Errorf("%d events were kept", len(events))
		}
	})
}
