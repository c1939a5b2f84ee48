package site

import (
	"cmp"
	"net"
	"net/netip"
	"path/filepath"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

// BusSource is how a bus stands in the file.
type BusSource struct {
	Line int
	Link string // its port or address for people to see, with any ${NAME} as written
}

func (l *loader) readBuses() {
	ids := yamlfile.IDs{}
	owners := map[string]string{} // bus ids, by linkIdentity
	for _, item := range l.top.Get("buses").List() {
		m := item.Map("id", "mode", "serial", "address", "baud", "format", "timeout", "retries", "gap",
			"connect_pause", "guard", "turnaround", "ignore_transaction_id", "ascii_delimiter")
		id, isNew := ids.Add(m.Need("id"))
		bus := poller.Bus{ID: id, Link: readLink(m), Retries: m.Get("retries").Int(1, 0, 10)}
		if !isNew {
			continue
		}
		l.site.Buses = append(l.site.Buses, bus)
		n := m.Get("serial").Or(m.Get("address"))
		l.site.BusSources[id] = BusSource{Line: m.Line(), Link: n.Written()}
		link := linkIdentity(bus.Link)
		if owner, taken := owners[link]; taken && link != "" {
			n.Mistake("mistake.link_taken", "bus", owner)
		} else {
			owners[link] = id
		}
	}
}

func readLink(m yamlfile.Map) modbus.Config {
	const longest = time.Minute
	clean := m.Clean()
	link := modbus.Config{
		Baud:                m.Get("baud").Int(0, 50, 4_000_000),
		Timeout:             m.Get("timeout").Duration(modbus.DefaultTimeout, time.Millisecond, longest),
		Gap:                 m.Get("gap").Duration(0, 0, longest),
		ConnectPause:        m.Get("connect_pause").Duration(0, 0, longest),
		Guard:               m.Get("guard").Duration(0, time.Millisecond, longest),
		Turnaround:          m.Get("turnaround").Duration(0, time.Millisecond, longest),
		IgnoreTransactionID: m.Get("ignore_transaction_id").Bool(false),
		ASCIIDelimiter:      byte(m.Get("ascii_delimiter").Int(0, 1, 255)),
	}
	link.Serial, _ = m.Get("serial").Word()
	link.Address, _ = m.Get("address").Word()
	mode := modbus.TCP
	if link.Serial != "" {
		mode, link.Baud = modbus.RTU, cmp.Or(link.Baud, modbus.DefaultBaud)
	}
	link.Mode, _ = modbus.ParseMode(m.Get("mode").Choice(mode.String(), "rtu", "ascii", "tcp")) // Choice has checked it
	if word, given := m.Get("format").Word(); given {
		var err error
		if link.Format, err = modbus.ParseFormat(word); err != nil {
			m.Get("format").Refuse(err)
		}
	}
	if m.Lacks("serial", "address") {
		m.Mistake("mistake.no_link")
	}
	if at := m.Get("address").Or(m.Get("serial")); at.Present() {
		// The link and the format are checked apart, so that each mistake gets its own line.
		if err := (modbus.Config{Mode: link.Mode, Serial: link.Serial, Address: link.Address}).Validate(); err != nil {
			at.Refuse(err)
		} else if err := link.Validate(); err != nil && clean() {
			m.Get("format").Refuse(err)
		}
	}
	return link
}

// linkIdentity is equal for two spellings of one port or address. It asks no name server.
func linkIdentity(link modbus.Config) string {
	if link.Serial != "" {
		if port := strings.ToUpper(strings.TrimPrefix(link.Serial, `\\.\`)); strings.HasPrefix(port, "COM") {
			return port
		}
		port, _ := filepath.Abs(link.Serial)
		if target, err := filepath.EvalSymlinks(port); err == nil {
			return target
		}
		return port
	}
	if link.Address == "" {
		return ""
	}
	host, port, err := net.SplitHostPort(link.Address)
	if err != nil {
		host, port = strings.Trim(link.Address, "[]"), "502"
	}
	host = strings.ToLower(strings.TrimSuffix(host, "."))
	if ip, err := netip.ParseAddr(host); err == nil {
		host = ip.Unmap().String()
	} else if host == "localhost" {
		host = "127.0.0.1"
	}
	return net.JoinHostPort(host, strings.TrimLeft(port, "0"))
}
