package modbusdriver

import (
	"cmp"
	"net"
	"net/netip"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

var (
	busSerial  = spec.NewKey("serial", spec.Text).Example("/dev/ttyUSB0")
	busAddress = spec.NewKey("address", spec.Text).Example("192.0.2.10:502")
	busMode    = spec.NewKey("mode", spec.Enum(modbus.RTU, modbus.ASCII, modbus.TCP))
	busBaud    = spec.NewKey("baud", spec.Int(50, 4_000_000)).DefaultText(strconv.Itoa(modbus.DefaultBaud))
	busFormat  = spec.NewKey("format", spec.Convert(spec.Text, parseFormat)).DefaultText("8N1")
	busTimeout = spec.NewKey("timeout", spec.Duration(time.Millisecond, time.Minute)).Default(modbus.DefaultTimeout)
	busRetries = spec.NewKey("retries", spec.Int(0, 10)).Default(1)

	busGap          = spec.NewKey("gap", spec.Duration(0, time.Minute))
	busGuard        = spec.NewKey("guard", spec.Duration(time.Millisecond, time.Minute))
	busListenFirst  = spec.NewKey("listen_first", spec.Duration(time.Millisecond, 5*time.Minute))
	busConnectPause = spec.NewKey("connect_pause", spec.Duration(0, time.Minute)).Default(0)
	busTurnaround   = spec.NewKey("turnaround", spec.Duration(time.Millisecond, time.Minute)).DefaultText(modbus.DefaultTurnaround.String())
	busIgnoreID     = spec.NewKey("ignore_transaction_id", spec.Bool).Default(false)
	busDelimiter    = spec.NewKey("ascii_delimiter", spec.Int(1, 255)).DefaultText("0x0A")

	busKeys = spec.Group{
		busSerial, busAddress, busMode, busBaud, busFormat, busTimeout, busRetries,
		spec.Fold("more", busTransport, busListen, busRegistration),
		spec.Fold("timing", busGap, busGuard, busListenFirst, busConnectPause, busTurnaround, busIgnoreID, busDelimiter),
	}
)

func (r *siteReader) ReadBus(m spec.Map, id string) (driver.Settings, yamlfile.Node) {
	settings := Settings{Link: readLink(m), Retries: busRetries.Read(m)}
	checkKindOfLink(m, settings.Link)
	if m.Has(busListen) {
		settings.DialIn = poller.DialIn{Listen: settings.Link.Address, Registration: busRegistration.Read(m)}
		if m.Sound() {
			r.checkDialIn(m, id, settings.DialIn)
		}
		return settings, m.Get(busListen)
	}

	n := m.Get(busSerial).Or(m.Get(busAddress))

	link := LinkIdentity(settings.Link)
	if owner, taken := r.links[link]; taken && link != "" && owner != id {
		n.Mistake("mistake.link_taken", "bus", owner)
	} else {
		r.links[link] = id
	}
	return settings, n
}

func readLink(m spec.Map) modbus.Config {
	clean := m.Clean()
	link := modbus.Config{
		Serial:              busSerial.Read(m),
		Address:             busAddress.Read(m),
		UDP:                 busTransport.Read(m) == "udp",
		Baud:                busBaud.Read(m),
		Format:              busFormat.Read(m),
		Timeout:             busTimeout.Read(m),
		Gap:                 busGap.Read(m),
		ConnectPause:        busConnectPause.Read(m),
		Guard:               busGuard.Read(m),
		ListenFirst:         busListenFirst.Read(m),
		Turnaround:          busTurnaround.Read(m),
		IgnoreTransactionID: busIgnoreID.Read(m),
		ASCIIDelimiter:      byte(busDelimiter.Read(m)),
	}

	if m.Has(busListen) {
		link.Address = busListen.Read(m) // which only names the link
	}

	usualMode := modbus.TCP
	if link.Serial != "" {
		usualMode = modbus.RTU
		link.Baud = cmp.Or(link.Baud, modbus.DefaultBaud)
	}
	link.Mode = busMode.ReadOr(m, usualMode)

	if m.Lacks(busSerial, busAddress, busListen) {
		m.Mistake("mistake.no_link")
	}
	at := m.Get(busAddress).Or(m.Get(busSerial)).Or(m.Get(busListen))
	if !at.Present() || m.Has(busListen) && (link.Address == "" || link.Serial != "") {
		return link
	}

	// The endpoint is checked before the format, so that each error is reported at its own line.
	endpoint := modbus.Config{Mode: link.Mode, Serial: link.Serial, Address: link.Address}
	if err := endpoint.Validate(); err != nil {
		at.Refuse(err)
	} else if err := link.Validate(); err != nil && clean() {
		m.Get(busFormat).Refuse(err)
	}
	return link
}

func parseFormat(n yamlfile.Node, text string) (modbus.Format, bool) {
	format, err := modbus.ParseFormat(text)
	if err != nil {
		n.Refuse(err)
	}
	return format, err == nil
}

// LinkIdentity is equal for two spellings of one port or address. It makes no DNS query.
func LinkIdentity(link modbus.Config) string {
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
