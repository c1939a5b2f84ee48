package commission

import (
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

// serverID is the pseudo-table of points that are read from the answer to function 17.
const serverID modbus.Table = 0

// span is a run of wire addresses, both ends included.
type span struct {
	table       modbus.Table
	first, last int
}

func spanOf(point *devicedefs.Point, offset int) span {
	if point.InServerID {
		return span{table: serverID}
	}
	return spanAt(point.Addresses(), offset)
}

func spanAt(addresses devicedefs.Range, offset int) span {
	return span{addresses.Table, int(addresses.First) + offset, int(addresses.Last) + offset}
}

func (s span) contains(address int) bool { return s.first <= address && address <= s.last }

func (s span) count() int { return s.last - s.first + 1 }

// secrets are addresses whose contents nobody may see.
type secrets []span

// secretsIn returns the secret points' addresses at each offset from lowest to highest.
func secretsIn(points []*devicedefs.Point, lowest, highest int) (found secrets) {
	for _, point := range points {
		if point.Secret {
			s := spanOf(point, lowest)
			s.last = spanOf(point, highest).last
			found = append(found, s)
		}
		if point.Secret && point.WriteAddress != nil {
			s := spanAt(point.WriteAddresses(), lowest)
			s.last += highest - lowest
			found = append(found, s)
		}
	}
	return found
}

// cover reports whether any of the addresses is secret. Many devices serve the same cells as input
// and as holding registers, so both tables count.
func (all secrets) cover(s span) bool {
	return slices.ContainsFunc(all, func(secret span) bool {
		sameCells := secret.table.HoldsBits() == s.table.HoldsBits() && (secret.table == serverID) == (s.table == serverID)
		return sameCells && secret.first <= s.last && s.first <= secret.last
	})
}

// secretsOf returns the secret addresses of a unit id. A Modbus TCP device may answer to any id, so in
// that mode an id that is not in the site gets the secrets of all devices on the bus.
func (l *line) secretsOf(unit uint8) (found secrets) {
	anyID := l.Link.Mode == modbus.TCP && l.device(unit) == nil
	for _, device := range l.service.site().Devices {
		if device.Bus == l.ID && (device.Unit == unit || anyID) {
			// Include the secret addresses of the groups that the site leaves out, since the device may still
			// have them.
			points := slices.Concat(device.Polled(), device.Profile.Points)
			found = append(found, secretsIn(points, device.AddressOffset, device.AddressOffset)...)
		}
	}
	return found
}

// waryReader returns a reader for use without a profile. A unit that is not in the site could be any
// model, so the secret addresses of every profile are hidden.
func (l *line) waryReader(unit uint8) reader {
	r := l.reader(unit)
	if l.device(unit) == nil {
		r.secrets = append(r.secrets, secretsOfAll(candidatesOf(l.service.site()))...)
	}
	return r
}

// IsSecret reports whether a point, at its wire address, would lie on a secret of the site.
func (s *Service) IsSecret(bus string, unit uint8, point *devicedefs.Point) bool {
	config, found := s.site().Bus(bus)
	l := line{Bus: config, service: s}
	return found && l.secretsOf(unit).cover(spanOf(point, 0))
}
