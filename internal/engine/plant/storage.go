package plant

import (
	"context"
	"log/slog"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

const (
	// diskWait is how long a start or a reload waits for each optional disk operation before going on without
	// it.
	diskWait = 2 * time.Second

	storageInterval = 500 * time.Millisecond
	// recoveryTime is how long a database must work before its alarm ends. A disk that is nearly
	// full takes some writes and refuses others.
	recoveryTime = 5 * time.Second
)

// The names of the system alarms about the database.
const (
	unavailableAlarm = "database_unavailable"
	damagedAlarm     = "database_damaged"
	missingAlarm     = "database_missing"
	lostAlarm        = "database_lost"
)

// storageWatch turns the health of the database into alarms.
type storageWatch struct {
	host *Host

	problem   sqlitefile.Health // the last one
	problemAt time.Time
}

// StorageState returns the state of the database. A problem is reported until its alarm has ended, so that the
// answer does not flap.
func (h *Host) StorageState() sqlitefile.State {
	state := h.Store.Health().State
	lingering := h.storageProblem.Load()
	if state == sqlitefile.OK && lingering != nil {
		return *lingering
	}
	return state
}

func (h *Host) watchStorage(ctx context.Context) {
	w := &storageWatch{host: h}
	for ctx.Err() == nil {
		health := h.Store.Health()
		w.reportOutage(health)
		w.reportDamage(health)
		w.reportLoss()
		timespec.Sleep(ctx, storageInterval)
	}
}

func (w *storageWatch) reportOutage(health sqlitefile.Health) {
	if health.State != sqlitefile.OK {
		if health.State != w.problem.State {
			slog.Error("the database is in trouble; polling, alarms and notifications go on", "state", health.State, "cause", health.Cause)
			w.problem = health
		}
		w.problemAt = time.Now()
	} else if w.problem.State != "" && time.Since(w.problemAt) >= recoveryTime {
		slog.Info("the database works again")
		w.problem = sqlitefile.Health{}
	}

	state := w.problem.State
	if state == "" {
		w.host.storageProblem.Store(nil)
	} else {
		w.host.storageProblem.Store(&state)
	}

	missing := state == sqlitefile.Missing
	unavailable := state != "" && !missing && state != sqlitefile.Damaged
	w.host.system.set(missingAlarm, missing, devicedefs.Critical, i18n.NewMessage("plant.database_missing"))
	w.host.system.set(unavailableAlarm, unavailable, devicedefs.High, i18n.NewMessage("plant.database_unavailable", "cause", w.problem.Why))
}

func (w *storageWatch) reportDamage(health sqlitefile.Health) {
	// The alarm is never cleared here. One from before a restart stays until the file has been inspected, and
	// then expires by itself.
	if health.Damage != "" {
		w.host.system.set(damagedAlarm, true, devicedefs.Critical, i18n.NewMessage("plant.database_damaged"))
	}
}

// reportLoss keeps the alarm active, across restarts, until someone has acknowledged it.
func (w *storageWatch) reportLoss() {
	store := w.host.Store
	if !store.WasLost() {
		return
	}

	message := i18n.NewMessage("plant.database_lost")
	if store.WasRolledBack() {
		message = i18n.NewMessage("plant.database_rolled_back")
	}

	raised, _ := w.host.Current().Alarms.Get(alarm.SystemID(lostAlarm))
	if raised.State == alarm.Acknowledged {
		store.ForgetLoss()
	}
	w.host.system.set(lostAlarm, store.WasLost(), devicedefs.Critical, message)
}
