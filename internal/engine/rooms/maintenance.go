package rooms

import (
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// LossesWithout returns the rooms whose cooling reserve would be lost or unknown if the devices were put in
// maintenance.
func (m *Monitor) LossesWithout(devices []*devicedefs.Device) []Loss {
	isTaken := func(unit *devicedefs.Device) bool { return slices.Contains(devices, unit) }

	var losses []Loss
	for _, room := range m.rooms {
		if !room.Need.Given() || !slices.ContainsFunc(room.Units, isTaken) {
			continue
		}

		loss, lost := m.Status(room).without(isTaken)
		if lost {
			losses = append(losses, loss)
		}
	}
	return losses
}
