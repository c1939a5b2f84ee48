package site

import (
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbusdriver"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

// AllBuses returns every bus as its driver takes it.
func (s *Site) AllBuses() []driver.Bus {
	all := make([]driver.Bus, len(s.Buses))
	for i, bus := range s.Buses {
		all[i] = modbusdriver.Bus(bus)
	}
	return all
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
	wanted := linkIdentity(link)
	for _, bus := range s.Buses {
		if linkIdentity(bus.Link) == wanted {
			return bus, true
		}
	}
	return poller.Bus{}, false
}
