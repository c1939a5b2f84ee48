package site

import (
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

// BusSource is the line and the link of a bus as they appear in the site file.
type BusSource struct {
	Line int
	Link string // its port or address for people to see, with any ${NAME} as written
}

// loadedBus is a bus that has been read from the site file, with its driver.
type loadedBus struct {
	driver.Bus
	driver *profile.Driver // nil if the bus names an unknown one
}

func (l *loader) readBuses() {
	ids := yamlfile.IDs{}
	for _, item := range l.top.Get(busesName).List() {
		d := l.format.profiles.DriverOf(item)
		if d == nil {
			// Without a known driver the bus's other keys cannot be checked, so record only its id.
			id, _ := ids.Add(item.Peek(spec.ID.Name()))
			l.buses[id] = loadedBus{Bus: driver.Bus{ID: id}}
			continue
		}

		m := l.format.bus.For(d.Name).Open(item)
		id, isNew := ids.Add(m.Need(spec.ID))
		settings, link := l.readerOf(d).ReadBus(m, id)
		if isNew {
			bus := driver.Bus{ID: id, Settings: settings}
			l.buses[id] = loadedBus{Bus: bus, driver: d}
			l.site.addBus(bus)
			l.site.BusSources[id] = BusSource{Line: m.Line(), Link: link.Written()}
		}
	}
}

func (l *loader) readerOf(d *profile.Driver) driver.SiteReader {
	if l.readers[d] == nil {
		l.readers[d] = d.Keys.NewSiteReader()
	}
	return l.readers[d]
}
