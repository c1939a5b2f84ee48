package plant

import (
	"context"
	"log/slog"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/storage/backup"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

func (h *Host) startHistory(ctx context.Context, s *site.Site) {
	h.History = h.Store.NewHistory(history.Options{Retention: s.History.Retention, OnHealth: h.reportHistory})

	// Ignore a failure to load the history here. History.Run tries again, and raises an alarm if it cannot.
	loading, cancel := context.WithTimeout(ctx, diskWait)
	defer cancel()
	_ = h.History.Load(loading)
	h.parts.launchFallible(ctx, h.History.Run)

	h.Backups = backup.NewService(h.DataDir, h.site.Load, h.reportBackup)
	h.parts.launch(ctx, h.Backups.Run)
}

func (h *Host) reportBackup(err error) {
	if err != nil {
		slog.Error("the scheduled backup failed", "error", err)
	}
	h.system.set("backup_failed", err != nil, devicedefs.Medium, i18n.NewMessage("plant.backup_failed", "cause", err))
}

var historyPriorities = map[history.Problem]devicedefs.Priority{
	history.NotKept: devicedefs.High, history.UpkeepFailed: devicedefs.Medium, history.Damaged: devicedefs.Medium,
}

// reportHistory turns the historian's troubles into alarms.
func (h *Host) reportHistory(health history.Health) {
	name := string(health.Problem)
	if health.Active {
		slog.Error("history", "problem", name, "cause", health.Cause)
	}
	message := i18n.NewMessage("plant."+name, "cause", health.Why)
	if health.Problem == history.Damaged {
		h.system.announce(name, historyPriorities[health.Problem], message)
		return
	}
	h.system.set(name, health.Active, historyPriorities[health.Problem], message)
}
