package buses

import (
	"cmp"
	"fmt"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/modbus"
)

// UsualFormat is the default serial format. Two stop bits also work with devices that are set to one.
const UsualFormat = "8N2"

// Link is a serial port or a network address that is not yet a bus of the site, as a user has given it.
type Link struct {
	Serial, Address, Mode, Format string
	Baud                          int
}

// Config returns the link's settings, with defaults for those that were left out.
func (l Link) Config() (link modbus.Config, err error) {
	link.Serial, link.Address = l.Serial, l.Address
	if l.Serial == "" {
		link.Mode, err = modbus.ParseMode(cmp.Or(l.Mode, "tcp"))
		return link, err
	}

	const slowest, fastest = 50, 4_000_000
	if link.Baud = cmp.Or(l.Baud, modbus.DefaultBaud); link.Baud < slowest || link.Baud > fastest {
		return link, fmt.Errorf("the baud rate must be from %d to %d", slowest, fastest)
	}
	if link.Mode, err = modbus.ParseMode(cmp.Or(l.Mode, "rtu")); err != nil {
		return link, err
	}
	link.Format, err = modbus.ParseFormat(cmp.Or(l.Format, UsualFormat))
	return link, err
}

// FreeID returns an id for a new bus.
func FreeID(current *site.Site) string {
	for n := len(current.Buses) + 1; ; n++ {
		id := fmt.Sprint("line-", n)
		if _, taken := current.BusSources[id]; !taken {
			return id
		}
	}
}

// Entry returns a Modbus bus as the site file has it.
func Entry(id string, link modbus.Config) yamledit.Value {
	var format, timeout string
	if link.Serial != "" {
		format = FormatOf(link)
	}
	if link.Timeout > modbus.DefaultTimeout {
		timeout = link.Timeout.String()
	}
	return yamledit.Map(
		yamledit.Key("id", yamledit.Text(id)), yamledit.Key("mode", yamledit.Text(link.Mode.String())),
		yamledit.Key("serial", GivenText(link.Serial)), yamledit.Key("address", GivenText(link.Address)),
		yamledit.Key("baud", GivenNumber(link.Baud)), yamledit.Key("format", GivenText(format)), yamledit.Key("timeout", GivenText(timeout)))
}
