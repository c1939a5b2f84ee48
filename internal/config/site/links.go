package site

import (
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbusdriver"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

// AllBuses returns the buses of all drivers, as driver.Bus values.
func (s *Site) AllBuses() []driver.Bus {
	all := make([]driver.Bus, len(s.Buses))
	for i, bus := range s.Buses {
		all[i] = modbusdriver.Bus(bus)
	}
	return append(all, s.otherBuses...)
}

// addBus adds a bus to the site. Modbus buses are kept in a separate list, in the form that commissioning and
// the simulator use.
func (s *Site) addBus(bus driver.Bus) {
	settings, isModbus := bus.Settings.(modbusdriver.Settings)
	if isModbus {
		s.Buses = append(s.Buses, poller.Bus{ID: bus.ID, Link: settings.Link, Retries: settings.Retries, DialIn: settings.DialIn})
	} else {
		s.otherBuses = append(s.otherBuses, bus)
	}
}

// Bus returns the Modbus bus with an id.
func (s *Site) Bus(id string) (poller.Bus, bool) {
	for _, bus := range s.Buses {
		if bus.ID == id {
			return bus, true
		}
	}
	return poller.Bus{}, false
}

// BusAt returns the bus that uses a link's port or address, however that is spelt.
func (s *Site) BusAt(link modbus.Config) (poller.Bus, bool) {
	wanted := modbusdriver.LinkIdentity(link)
	for _, bus := range s.Buses {
		if modbusdriver.LinkIdentity(bus.Link) == wanted && bus.DialIn.Listen == "" {
			return bus, true
		}
	}
	return poller.Bus{}, false
}
