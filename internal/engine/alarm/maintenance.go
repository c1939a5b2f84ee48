package alarm

import (
	"slices"
	"time"

	"github.com/robfig/cron/v3"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/records"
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

// Maintenance is a window that is open now: one of the site file's, or one that an operator has started.
type Maintenance struct {
	ID        string
	Devices   []*devicedefs.Device
	Scheduled bool // it comes from the site file, and has no Since, By or Comment
	Since     time.Time
	Until     time.Time // zero for a window that repeats
	By        string
	Comment   string
	// KeepsSafety says that leak and smoke alarms stay on.
	KeepsSafety bool
}

// IsDetector reports whether a point tells of a leak or of smoke.
func IsDetector(point *devicedefs.Point) bool {
	return point.Means == meaning.Leak || point.Means == meaning.Smoke
}

// outlasts reports whether m is known to end later than other.
func (m *Maintenance) outlasts(other *Maintenance) bool { return m.Until.After(other.Until) }

// openWindows is the maintenance in force. It is replaced whole, so readers need no lock.
type openWindows struct {
	all      []*Maintenance
	byDevice map[string]*Maintenance // the one that ends last
}

// InMaintenance reports whether a device is in maintenance now. It takes no lock, so it may be called
// while a scan is passed on. Config.OnChange is called after the answer has changed.
func (e *Engine) InMaintenance(deviceID string) bool { return e.MaintenanceOf(deviceID) != nil }

// MaintenanceOf returns the window that keeps a device in maintenance longest, or nil. Do not change it.
func (e *Engine) MaintenanceOf(deviceID string) *Maintenance {
	return e.maintenance.Load().byDevice[deviceID]
}

// OpenMaintenance returns the open windows within the reader's locations, each with only the devices
// that the reader may see.
func (e *Engine) OpenMaintenance(reader auth.Rights) []Maintenance {
	var visible []Maintenance
	for _, window := range e.maintenance.Load().all {
		shown := *window
		shown.Devices = visibleDevices(window.Devices, reader)
		if len(shown.Devices) > 0 {
			visible = append(visible, shown)
		}
	}
	return visible
}

func visibleDevices(devices []*devicedefs.Device, reader auth.Rights) []*devicedefs.Device {
	return slices.DeleteFunc(slices.Clone(devices), func(d *devicedefs.Device) bool { return !reader.Sees(d.Location) })
}

// updateWindows opens and closes the windows whose time has come.
func (e *Engine) updateWindows(now time.Time) {
	changed := e.expireManualWindows(now)

	for i, window := range e.config.Maintenance {
		open := window.open(e.localTime(now))
		if open != e.windows[i] {
			e.windows[i] = open
			e.logScheduled(window.ID, open, now)
			changed = true
		}
	}

	if changed {
		e.applyWindows(now)
	}
}

// takeOverWindows continues the previous engine's maintenance windows after a reload. At startup nothing is
// logged for the site file's windows that are already open, since it is not known when they opened.
func (e *Engine) takeOverWindows(previous *Engine, now time.Time) {
	for i, window := range e.config.Maintenance {
		e.windows[i] = window.open(e.localTime(now))
	}

	if previous != nil {
		before, after := previous.openScheduled(), e.openScheduled()
		for _, id := range before {
			if !slices.Contains(after, id) {
				e.logScheduled(id, false, now)
			}
		}
		for _, id := range after {
			if !slices.Contains(before, id) {
				e.logScheduled(id, true, now)
			}
		}
	}

	e.adoptManualWindows(e.journal.manualWindows, now)
}

func (e *Engine) openScheduled() []string {
	var ids []string
	for i, window := range e.config.Maintenance {
		if e.windows[i] {
			ids = append(ids, window.ID)
		}
	}
	return ids
}

// logScheduled records that a window of the site file has opened or closed. It names no device, since
// a nightly window may cover thousands.
func (e *Engine) logScheduled(id string, open bool, now time.Time) {
	entry := records.AuditEntry{Time: clock.Wall(now), Action: audit.Maintenance, Target: id, Outcome: MaintenanceExpired}
	if open {
		entry.Outcome = MaintenanceStarted
	}
	e.journal.addAudit(entry)
}

// applyWindows puts the devices of all open windows in maintenance, and takes the others out of it.
func (e *Engine) applyWindows(now time.Time) {
	open := &openWindows{byDevice: map[string]*Maintenance{}}
	for i, window := range e.config.Maintenance {
		if e.windows[i] {
			open.all = append(open.all, e.describeScheduled(window))
		}
	}
	for _, window := range e.journal.sortedManualWindows() {
		open.all = append(open.all, e.describeManual(window, now))
	}

	fullWindows := map[string]string{}
	for _, window := range open.all {
		for _, d := range window.Devices {
			if !window.KeepsSafety {
				fullWindows[d.ID] = window.ID
			}
			if present := open.byDevice[d.ID]; present == nil || !present.outlasts(window) {
				open.byDevice[d.ID] = window
			}
		}
	}
	for _, d := range e.devices {
		d.window = ""
		if window := open.byDevice[d.ID]; window != nil {
			d.window = window.ID
			d.reassessed = false
		}
		d.fullWindow = fullWindows[d.ID]
	}

	e.maintenance.Store(open)
	e.changed = true
	signal(e.wake)
	for _, a := range e.entries {
		e.markDirty(a)
	}
}

func (e *Engine) describeScheduled(window Window) *Maintenance {
	described := &Maintenance{ID: window.ID, Scheduled: true}
	if window.Cron == nil && len(window.Hours) == 0 {
		described.Until = window.To
	}
	for _, d := range e.config.Devices {
		if window.Covers(d) {
			described.Devices = append(described.Devices, d)
		}
	}
	return described
}

// window returns the open maintenance window that hides the watch's alarm. An alarm about several devices is
// hidden only when all of them are in maintenance.
func (w *watch) window() string {
	window := ""
	for _, d := range w.devices() {
		window = d.window
		if w.safety {
			window = d.fullWindow
		}
		if window == "" {
			break
		}
	}
	return window
}
