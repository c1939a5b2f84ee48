// Package equipment gives a device one look for its state, wherever it is drawn: on a tile, its own page,
// a plan or the wall. Each state has its own shape and word, so none depends on colour.
package equipment

import (
	"context"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
)

// Mode is what a device is doing. Its values are used as CSS classes and as the last part of message ids.
type Mode string

// The modes. A device that does not say whether it runs is only Online.
const (
	Running       Mode = "running"
	Standby       Mode = "standby"
	Ready         Mode = "ready" // it runs or is on standby, and no good reading says which
	Stopped       Mode = "stopped"
	Unknown       Mode = "unknown" // it answers, but the reading that says whether it runs is bad
	Online        Mode = "online"
	Offline       Mode = "offline"
	Pending       Mode = "pending"
	InMaintenance Mode = "maintenance"
)

// Words returns the mode in the reader's language.
func (m Mode) Words(ctx context.Context) string { return i18n.T(ctx, "equipment."+string(m)) }

// State is all that decides how a device looks.
type State struct {
	Activity    Mode               // from its readings; never InMaintenance
	Maintenance *alarm.Maintenance // nil unless it is in maintenance
	Alarms      []alarm.Alarm      // those in the operator's list, in the order of ByUrgency; do not change
	Hidden      int                // its alarms that are shelved, suppressed or out of service
}

// Mode returns the one mode to show where there is room for only one.
func (s State) Mode() Mode {
	if s.Maintenance != nil {
		return InMaintenance
	}
	return s.Activity
}

// Worst returns the device's most urgent alarm, or nil.
func (s State) Worst() *alarm.Alarm {
	if len(s.Alarms) == 0 {
		return nil
	}
	return &s.Alarms[0]
}

// InAlarm reports whether the device has an active alarm that is not hidden.
func (s State) InAlarm() bool { return len(s.Alarms) > 0 && s.Alarms[0].Active }

// Class returns the CSS classes of a tile or a marker, such as "is-stopped high".
func (s State) Class() string { return "is-" + string(s.Mode()) + " " + Tone(s.Worst()) }

// Tone returns the CSS class for something with the given worst alarm, which may be nil. Only an active
// alarm gives its priority's colour.
func Tone(worst *alarm.Alarm) string {
	switch {
	case worst == nil:
		return "calm"
	case !worst.Active:
		return "cleared"
	}
	return worst.Priority.String()
}

// ByUrgency orders alarms with the most urgent first: active ones before cleared ones, and then by priority.
func ByUrgency(a, b alarm.Alarm) int {
	switch {
	case a.Active == b.Active:
		return int(b.Priority) - int(a.Priority)
	case a.Active:
		return -1
	}
	return 1
}
