package alarm

import (
	"slices"
	"time"

	"github.com/robfig/cron/v3"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Window is a time of maintenance, in which the alarms of some devices are suppressed. It is open
// when each of From, To, Hours and Cron that is set allows it.
type Window struct {
	ID       string
	Devices  []string // ids or globs; all at the location if empty
	Location string

	From, To time.Time
	Hours    Hours
	Cron     cron.Schedule // it opens at these times and stays open For
	For      time.Duration
}

// Covers reports whether the window is for a device.
func (w Window) Covers(device *devicedefs.Device) bool {
	return expression.Within(device.Location, w.Location) &&
		(len(w.Devices) == 0 || slices.ContainsFunc(w.Devices, func(glob string) bool { return expression.Glob(glob, device.ID) }))
}

func (w Window) open(local time.Time) bool {
	if local.Before(w.From) || !w.To.IsZero() && !local.Before(w.To) || !w.Hours.include(local) {
		return false
	}
	if w.Cron == nil {
		return true
	}
	start := timespec.NextRun(w.Cron, local.Add(-w.For), local.Location())
	return !start.IsZero() && !start.After(local)
}

// InMaintenance reports whether a device is in maintenance now. It takes no lock, so it may be called
// while a scan is passed on. Config.OnChange is called after the answer has changed.
func (e *Engine) InMaintenance(deviceID string) bool {
	maintained := e.maintained.Load()
	return maintained != nil && (*maintained)[deviceID]
}

// updateWindows opens and closes the maintenance windows.
func (e *Engine) updateWindows(now time.Time) {
	changed := false
	for i, window := range e.config.Maintenance {
		open := window.open(e.localTime(now))
		changed = changed || open != e.windows[i]
		e.windows[i] = open
	}
	if !changed {
		return
	}

	maintained := map[string]bool{}
	for _, d := range e.devices {
		d.window = ""
		for i, window := range e.config.Maintenance {
			if e.windows[i] && window.Covers(d.Device) {
				d.window = window.ID
				maintained[d.ID] = true
			}
		}
	}
	e.maintained.Store(&maintained)
	e.changed = true

	for _, a := range e.entries {
		e.markDirty(a)
	}
}

// window returns the open window that hides the watch's alarm. One about several devices is hidden
// only when all of them are in maintenance.
func (w *watch) window() string {
	window := ""
	for _, d := range w.devices() {
		window = d.window
		if window == "" {
			break
		}
	}
	return window
}
