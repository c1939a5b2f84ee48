package modbusdriver

import (
	"cmp"
	"encoding/hex"
	"net"
	"strings"

	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

const maxRegistration = 256 // bytes

var (
	busListen       = spec.NewKey("listen", spec.Convert(spec.Text, parseListen)).Example("0.0.0.0:6001")
	busRegistration = spec.NewKey("registration", spec.Convert(spec.Verbatim, parseRegistration)).Example("ID=0042")
	busTransport    = spec.NewKey("transport", spec.Choice("tcp", "udp")).Default("tcp")
)

// parseListen returns the address in one spelling, so that buses which share it share a port.
func parseListen(n yamlfile.Node, text string) (string, bool) {
	host, port, err := net.SplitHostPort(text)
	link := modbus.Config{Mode: modbus.TCP, Address: net.JoinHostPort(cmp.Or(host, "0.0.0.0"), port)}
	if err != nil || link.Validate() != nil {
		n.Mistake("mistake.gateway_listen")
		return "", false
	}
	return LinkIdentity(link), true
}

// ParseRegistration returns the bytes of a registration: its text, or after "hex:" its digits.
func ParseRegistration(text string) (string, bool) {
	digits, isHex := strings.CutPrefix(text, "hex:")
	if !isHex {
		return text, len(text) <= maxRegistration
	}

	data, err := hex.DecodeString(strings.ReplaceAll(digits, " ", ""))
	return string(data), err == nil && len(data) > 0 && len(data) <= maxRegistration
}

func parseRegistration(n yamlfile.Node, text string) (string, bool) {
	registration, ok := ParseRegistration(text)
	if !ok {
		n.Mistake("mistake.registration", "most", maxRegistration)
	}
	return registration, ok
}

// checkDialIn checks that a bus's gateway can be told from the others that dial its port.
func (r *siteReader) checkDialIn(m spec.Map, id string, dialIn poller.DialIn) {
	for _, other := range r.listeners[dialIn.Listen] {
		if other.registration == dialIn.Registration || other.registration == "" || dialIn.Registration == "" {
			m.Get(busRegistration).Or(m.Get(busListen)).Mistake("mistake.registration_taken", "bus", other.bus)
			return
		}
	}
	r.listeners[dialIn.Listen] = append(r.listeners[dialIn.Listen], listeningBus{id, dialIn.Registration})
}

type listeningBus struct{ bus, registration string }

func checkKindOfLink(m spec.Map, link modbus.Config) {
	switch {
	case m.Has(busListen) && (m.Has(busSerial) || m.Has(busAddress)):
		m.Get(busListen).Mistake("mistake.listen_and_link")
	case m.Has(busRegistration) && m.Lacks(busListen):
		m.Get(busRegistration).Mistake("mistake.registration_alone")
	case link.UDP && (m.Has(busSerial) || m.Has(busListen)):
		m.Get(busTransport).Mistake("mistake.udp_needs_address")
	}
}
