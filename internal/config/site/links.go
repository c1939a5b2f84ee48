package site

import (
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

// Bus returns the bus with an id.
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
