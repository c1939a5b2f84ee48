package plant

import (
	"context"
	"fmt"
	"log/slog"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/history"
	"github.com/coilwatch/coilwatch/internal/i18n"
)

// recording is the parts that keep the readings.
type recording struct {
	History *history.History
}

func (p *Plant) startHistory(ctx context.Context) (err error) {
	p.History, err = p.Store.OpenHistory(ctx, history.Options{OnHealth: p.reportHistory})
	if err != nil {
		return fmt.Errorf("open the history: %w", err)
	}
	p.launchFallible(ctx, p.History.Run)
	return nil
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
