package alarm

import (
	"context"
	"crypto/rand"
	"encoding/hex"
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
)

// The limits on the maintenance that operators start.
const (
	maxMaintenance   = 7 * 24 * time.Hour
	maxWindowDevices = 1000
	maxPatterns      = 100 // globs; each is tried on every device
	maxManualWindows = 200 // open at once
)

// The outcomes of audit entries about maintenance.
const (
	MaintenanceStarted = "started"
	MaintenanceEnded   = "ended"   // early, by an operator
	MaintenanceExpired = "elapsed" // its time was up, or it has left the site
)

// The errors specific to starting or ending maintenance. Those of other operator actions can occur too.
var (
	ErrMaintenanceTime      = i18n.NewError("maintenance.error.time")
	ErrNoDevices            = i18n.NewError("maintenance.error.no_devices")
	ErrTooManyDevices       = i18n.NewError("maintenance.error.many_devices", "most", strconv.Itoa(maxWindowDevices), "patterns", strconv.Itoa(maxPatterns))
	ErrTooManyWindows       = i18n.NewError("maintenance.error.many_windows", "most", strconv.Itoa(maxManualWindows))
	ErrUnknownMaintenance   = i18n.NewError("maintenance.error.unknown")
	ErrScheduledMaintenance = i18n.NewError("maintenance.error.scheduled")
	ErrMaintenanceForbidden = i18n.NewError("maintenance.error.forbidden")
)

// MaintenanceRequest asks for maintenance that starts now. It selects devices in the same way as a Window.
type MaintenanceRequest struct {
	Devices  []string // ids or globs; all at the location if empty
	Location string
	Duration time.Duration
	Comment  string
}

// KeepsSafety reports whether leak and smoke alarms stay on during the maintenance. They do unless the request
// names devices, since work in one part of a hall should not silence the detectors in all of it.
func (r MaintenanceRequest) KeepsSafety() bool { return len(r.Devices) == 0 }

// StartMaintenance suppresses the alarms of some devices for a time, and returns once that is on the disk.
// The devices are picked now, so one that is added to the location later keeps its alarms.
func (e *Engine) StartMaintenance(ctx context.Context, request MaintenanceRequest, by auth.Principal) (Maintenance, error) {
	if !by.Has(auth.Operator) {
		return Maintenance{}, ErrMaintenanceForbidden
	}
	if request.Duration < time.Second || request.Duration > maxMaintenance {
		return Maintenance{}, ErrMaintenanceTime
	}
	comment, err := cleanComment(request.Comment)
	if err != nil {
		return Maintenance{}, err
	}
	devices, err := e.PickDevices(request, by.Rights)
	if err != nil {
		return Maintenance{}, err
	}

	window := &manualWindow{ID: newManualID(), By: by.Name, Comment: comment, KeepsSafety: request.KeepsSafety()}
	for _, d := range devices {
		window.Devices = append(window.Devices, d.ID)
	}

	var started Maintenance
	err = e.changeWindows(ctx, func(now time.Time) error {
		if len(e.journal.manualWindows) >= maxManualWindows {
			return ErrTooManyWindows
		}

		window.Since = clock.Wall(now)
		window.ends = now.Add(request.Duration)
		e.journal.putWindow(window)
		e.logManual(window, MaintenanceStarted, by, now)
		started = *e.describeManual(window, now)
		return nil
	})
	return started, err
}

// EndMaintenance ends an operator's window early. Alarms that are still active are then annunciated.
func (e *Engine) EndMaintenance(ctx context.Context, id string, by auth.Principal) error {
	if err := e.MayEndMaintenance(id, by.Rights); err != nil {
		return err
	}

	return e.changeWindows(ctx, func(now time.Time) error {
		window := e.journal.manualWindows[windowRow(id)]
		if window == nil {
			return ErrUnknownMaintenance
		}

		e.journal.dropWindow(window)
		e.logManual(window, MaintenanceEnded, by, now)
		return nil
	})
}

// MayEndMaintenance returns why rights do not allow ending a window, or nil if they do.
func (e *Engine) MayEndMaintenance(id string, rights auth.Rights) error {
	open := e.maintenance.Load().all
	index := slices.IndexFunc(open, func(window *Maintenance) bool { return window.ID == id })
	if index < 0 {
		return ErrUnknownMaintenance
	}

	window := open[index]
	visible := visibleDevices(window.Devices, rights)
	switch {
	case len(visible) == 0:
		return ErrUnknownMaintenance
	case window.Scheduled:
		return ErrScheduledMaintenance
	case !rights.Has(auth.Operator) || len(visible) < len(window.Devices):
		return ErrMaintenanceForbidden
	}
	return nil
}

// PickDevices returns the devices that a request covers within the caller's locations. A pattern that
// matches nothing is an error, so that nobody starts work on a unit whose alarms are still on.
// A room is picked only by its exact id, so that its cooling alarm is not hidden along with its units.
func (e *Engine) PickDevices(request MaintenanceRequest, caller auth.Rights) ([]*devicedefs.Device, error) {
	location := auth.CleanLocation(request.Location)
	patterns := request.Devices
	if len(patterns) == 0 && location == "" {
		return nil, ErrNoDevices
	}
	if len(patterns) == 0 {
		patterns = []string{"*"}
	}

	picked := map[*devicedefs.Device]bool{}
	globs := 0
	for _, pattern := range patterns {
		candidates := []*devicedefs.Device{e.byID[pattern]}
		if candidates[0] == nil {
			candidates = e.config.Devices
			globs++
		}

		one := Window{Devices: []string{pattern}, Location: location}
		matched := false
		for _, d := range candidates {
			if one.Covers(d) && caller.Sees(d.Location) && (d.Kind != meaning.Room || d.ID == pattern) {
				picked[d] = true
				matched = true
			}
		}

		switch {
		case !matched && len(request.Devices) == 0:
			return nil, i18n.NewError("maintenance.error.no_location", "location", audit.Shorten(location))
		case !matched:
			return nil, i18n.NewError("maintenance.error.no_match", "pattern", audit.Shorten(pattern))
		case len(picked) > maxWindowDevices || globs > maxPatterns:
			return nil, ErrTooManyDevices
		}
	}
	return slices.DeleteFunc(slices.Clone(e.config.Devices), func(d *devicedefs.Device) bool { return !picked[d] }), nil
}

// changeWindows makes an operator's change to the windows under the lock, and stores it.
func (e *Engine) changeWindows(ctx context.Context, change func(now time.Time) error) error {
	return e.durably(ctx, func() error {
		e.mu.Lock()
		defer e.mu.Unlock()
		if e.stopped {
			return ErrStopped
		}

		now := e.now()
		if err := change(now); err != nil {
			return err
		}
		e.applyWindows(now)
		e.updateDirty(now)
		return nil
	})
}

// expireManualWindows ends the windows whose time is up, and reports whether there were any.
func (e *Engine) expireManualWindows(now time.Time) (expired bool) {
	for _, window := range e.journal.manualWindows {
		if !now.Before(window.ends) {
			e.journal.dropWindow(window)
			e.logManual(window, MaintenanceExpired, auth.Principal{}, now)
			expired = true
		}
	}
	return expired
}

// adoptManualWindows adapts operators' maintenance windows, loaded from disk or from the previous engine, to
// the present site. Removed devices are dropped from them, so that a new device with the same id is not
// suppressed.
func (e *Engine) adoptManualWindows(windows map[string]*manualWindow, now time.Time) {
	for _, window := range windows {
		adopted := *window
		adopted.Devices = nil
		for _, id := range window.Devices {
			if present := e.config.Renames.Device(id); e.byID[present] != nil {
				adopted.Devices = append(adopted.Devices, present)
			}
		}

		if len(adopted.Devices) == 0 {
			e.journal.dropWindow(window)
			e.logManual(window, MaintenanceExpired, auth.Principal{}, now)
		} else {
			e.journal.putWindow(&adopted)
		}
	}

	e.expireManualWindows(now)
	e.applyWindows(now)
}

func (e *Engine) describeManual(window *manualWindow, now time.Time) *Maintenance {
	described := &Maintenance{
		ID: window.ID, Since: window.Since, Until: window.until(now), By: window.By, Comment: window.Comment, KeepsSafety: window.KeepsSafety,
	}
	for _, id := range window.Devices {
		described.Devices = append(described.Devices, e.byID[id])
	}
	return described
}

// logManual makes an audit entry for each of a window's devices, since the log is read by device.
func (e *Engine) logManual(window *manualWindow, outcome string, by auth.Principal, now time.Time) {
	entry := by.Entry(audit.Maintenance, window.ID)
	entry.Time = clock.Wall(now)
	entry.Outcome = outcome
	if outcome == MaintenanceStarted {
		entry.New = window.until(now).In(e.config.Zone).Format(time.RFC3339)
		entry.Reason = window.Comment
	}

	for _, id := range window.Devices {
		entry.Device = id
		e.journal.addAudit(entry)
	}
}

// newManualID returns a random id for a maintenance window, so that ids are not reused after a restore from a
// backup.
func newManualID() string {
	random := make([]byte, manualIDBytes)
	_, _ = rand.Read(random) // it never fails
	return manualIDPrefix + hex.EncodeToString(random)
}
