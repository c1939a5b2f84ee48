package service

import (
	"context"
	"log/slog"
	"time"

	"github.com/coreos/go-systemd/v22/daemon"
)

// pingsPerPeriod is how often the watchdog is pinged in each of its periods, so that a busy machine can miss a
// few pings.
const pingsPerPeriod = 4

// attendSystemd reports to systemd. It does nothing if systemd did not start this process.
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

// pingWhileAlive pings the watchdog after each probe. If the probe hangs, the pings stop and systemd restarts
// the server.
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
