package rooms

import (
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// LossesWithout returns the rooms that would have no certain reserve if some devices were in maintenance.
func (m *Monitor) LossesWithout(devices []*devicedefs.Device) []Loss {
	isTaken := func(unit *devicedefs.Device) bool { return slices.Contains(devices, unit) }

	var losses []Loss
	for _, room := range m.rooms {
		if !room.Need.Given() || !slices.ContainsFunc(room.Units, isTaken) {
			continue
		}

		status := m.Status(room)
		loss := Loss{Room: room}
		units := slices.Clone(status.Cooling.Units)
		for i, unit := range units {
			if unit.State.Available() && isTaken(unit.Device) {
				units[i].State = InMaintenance
				loss.Stopped = append(loss.Stopped, unit.Device)
			}
		}

		loss.After = status.Need.assess(units, status.Cooling.Load)
		if len(loss.Stopped) > 0 && loss.After.State != Redundant {
			losses = append(losses, loss)
		}
	}
	return losses
}
