package devices

import (
	"slices"

	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/web/internal/equipment"
)

// StateOf returns what decides how a device looks. It changes with the device's readings and with AlarmVersion.
func (s *Server) StateOf(snapshot live.Snapshot) equipment.State { return s.states.StateOf(snapshot) }

// AlarmsByDevice returns the alarms that call for attention, active ones first. Do not change the result.
func (s *Server) AlarmsByDevice() map[string][]alarm.Alarm { return s.states.AlarmsByDevice() }

// WorstOn returns the first of a device's alarms that is about a point, or nil.
func WorstOn(alarms []alarm.Alarm, pointID string) *alarm.Alarm {
	index := slices.IndexFunc(alarms, func(a alarm.Alarm) bool { return a.Point == pointID })
	if index < 0 {
		return nil
	}
	return &alarms[index]
}

// ToneOf is [equipment.Tone].
func ToneOf(worst *alarm.Alarm) string { return equipment.Tone(worst) }
