package devices

import (
	"slices"

	"github.com/coilwatch/coilwatch/internal/engine/alarm"
)

// AlarmsByDevice returns the alarms that call for attention, the most urgent first.
func (s *Server) AlarmsByDevice() map[string][]alarm.Alarm {
	byDevice := map[string][]alarm.Alarm{}
	for _, a := range s.Alarms.List() {
		byDevice[a.Device] = append(byDevice[a.Device], a)
	}
	for _, alarms := range byDevice {
		slices.SortStableFunc(alarms, func(a, b alarm.Alarm) int { return int(b.Priority) - int(a.Priority) })
	}
	return byDevice
}

// WorstOn returns the first of a device's alarms that is about a point, or nil.
func WorstOn(alarms []alarm.Alarm, pointID string) *alarm.Alarm {
	if place := slices.IndexFunc(alarms, func(a alarm.Alarm) bool { return a.Point == pointID }); place >= 0 {
		return &alarms[place]
	}
	return nil
}

// ToneOf returns the CSS class for something with the given worst alarm, which may be nil.
func ToneOf(worst *alarm.Alarm) string {
	if worst == nil {
		return "calm"
	}
	return worst.Priority.String()
}
