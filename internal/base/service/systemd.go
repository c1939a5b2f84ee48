package service

import (
	"context"
	"log/slog"
	"time"

	"github.com/coreos/go-systemd/v22/daemon"
)

// pingsPerPeriod lets a busy machine miss a few.
const pingsPerPeriod = 4

// attendSystemd says nothing where systemd does not listen.
func attendSystemd(ctx context.Context, status string, probe func()) {
	period, err := daemon.SdWatchdogEnabled(false)
	if err != nil {
		slog.Warn("cannot read the setting of systemd's watchdog", "error", err)
	}
	tellSystemd(daemon.SdNotifyReady + "\nSTATUS=" + status)
	if period > 0 {
		pingWhileAlive(ctx, period/pingsPerPeriod, probe, func() { tellSystemd(daemon.SdNotifyWatchdog) })
	}
	<-ctx.Done()
	tellSystemd(daemon.SdNotifyStopping)
}

func tellSystemd(state string) {
	if _, err := daemon.SdNotify(false, state); err != nil {
		slog.Warn("cannot report to systemd", "error", err)
	}
}

// pingWhileAlive hangs with its probe, and that silence is what has the server restarted.
func pingWhileAlive(ctx context.Context, interval time.Duration, probe, ping func()) {
	for {
		probe()
		ping()
		select {
		case <-ctx.Done():
			return
		case <-time.After(interval):
		}
	}
}
