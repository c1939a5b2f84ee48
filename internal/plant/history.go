package plant

import (
	"context"
	"fmt"
	"log/slog"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/backup"
	"github.com/coilwatch/coilwatch/internal/history"
	"github.com/coilwatch/coilwatch/internal/i18n"
	"github.com/coilwatch/coilwatch/internal/site"
)

// recording is the parts that keep the readings.
type recording struct {
	History *history.History
	Backups *backup.Service
}

func (p *Plant) startHistory(ctx context.Context) (err error) {
	p.History, err = p.Store.OpenHistory(ctx, history.Options{Retention: p.Site.History.Retention, OnHealth: p.reportHistory})
	if err != nil {
		return fmt.Errorf("open the history: %w", err)
	}
	p.launchFallible(ctx, p.History.Run)
	p.Backups = backup.NewService(p.DataDir, func() *site.Site { return p.Site }, p.reportBackup)
	p.launch(ctx, p.Backups.Run)
	return nil
}

func (p *Plant) reportBackup(err error) {
	var cause string
	if err != nil {
		cause = err.Error()
		slog.Error("the scheduled backup failed", "error", err)
	}
	p.Alarms.SetSystem("backup_failed", err != nil, devicedefs.Medium, i18n.Text("plant.backup_failed", "cause", cause))
}

var historyPriorities = map[history.Problem]devicedefs.Priority{
	history.NotKept: devicedefs.High, history.UpkeepFailed: devicedefs.Medium, history.Damaged: devicedefs.Medium,
}

// reportHistory turns the historian's troubles into alarms.
func (p *Plant) reportHistory(health history.Health) {
	name := string(health.Problem)
	if health.Active {
		slog.Error("history", "problem", name, "cause", health.Cause)
	}
	message := i18n.Text("plant."+name, "cause", health.Cause)
	if health.Problem == history.Damaged {
		p.announce(name, historyPriorities[health.Problem], message)
		return
	}
	p.Alarms.SetSystem(name, health.Active, historyPriorities[health.Problem], message)
}
