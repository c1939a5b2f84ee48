package snmpdriver

import (
	"fmt"
	"log/slog"
	"net/netip"
	"slices"
	"strings"
	"time"

	"github.com/gosnmp/gosnmp"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

const (
	// noticeBacklog is how many traps may wait for the log.
	noticeBacklog = 1000
	// maxLoggedValues bounds the entry of one trap.
	maxLoggedValues = 20
)

var (
	// senderLimit bounds the work that one address can cause.
	senderLimit = rateLimit{burst: 200, every: 20 * time.Millisecond}
	// logLimit bounds a device's entries in the log. A trap beyond it still causes a poll.
	logLimit = rateLimit{burst: 30, every: time.Minute}
)

// sender is the devices at one IP address.
type sender struct {
	devices map[*bus][]*device
	limit   rateLimit
}

func (d *snmpDriver) Notices() <-chan driver.Notice { return d.notices }

// applyListeners gives each address that the buses name a listener, and closes the others.
func (d *snmpDriver) applyListeners() {
	wanted := map[*listener][]*bus{}
	for _, b := range d.buses {
		if b.listener != nil {
			wanted[b.listener] = append(wanted[b.listener], b)
		}
	}

	for address, l := range d.listeners {
		if wanted[l] == nil {
			l.close()
			delete(d.listeners, address)
		}
	}
	for l, buses := range wanted {
		l.setBuses(buses)
		if d.running && l.stop == nil {
			l.start()
		}
	}
}

// listenerAt returns the listener of an address, which may be new and not started, or nil for "".
func (d *snmpDriver) listenerAt(address string) *listener {
	if address != "" && d.listeners[address] == nil {
		d.listeners[address] = newListener(address, d.notices)
	}
	return d.listeners[address]
}

// receive handles a datagram, and returns what to send back. One from an unknown address is not decoded.
func (l *listener) receive(data []byte, from netip.Addr) (reply []byte) {
	if l.stale.Swap(false) {
		l.indexSenders()
	}

	from = plainIP(from)
	s := l.senders[from]
	switch {
	case s == nil:
		l.drop(from, "no device of a bus with traps has that address")
		return nil
	case !s.limit.allow():
		l.drop(from, "the device sends too many")
		return nil
	}

	var report []byte
	accepted := false
	for b, devices := range s.devices {
		responder := l.responders[b.settings]
		message, complaint := responder.Accept(data)
		if message == nil {
			if complaint != nil {
				report = complaint
			}
			continue
		}

		trap, isTrap := snmp.TrapOf(message)
		if !isTrap {
			continue
		}
		accepted = true
		l.deliver(trap, b, devices)
		if message.PDUType == gosnmp.InformRequest {
			reply = acknowledge(responder, message)
		}
	}

	if accepted {
		return reply
	}
	if !snmp.IsDiscovery(data) {
		l.drop(from, "it is damaged, or its community or user is not the bus's (see trap_community)")
	}
	return report
}

// acknowledge repeats the bindings of an inform, or none if they cannot be encoded again.
func acknowledge(responder *snmp.Responder, inform *gosnmp.SnmpPacket) []byte {
	reply, err := responder.Reply(inform, gosnmp.NoError, 0, inform.Variables)
	if err != nil {
		reply, _ = responder.Reply(inform, gosnmp.NoError, 0, nil)
	}
	return reply
}

func plainIP(ip netip.Addr) netip.Addr { return ip.Unmap().WithZone("") }

func (l *listener) indexSenders() {
	l.senders = map[netip.Addr]*sender{}
	l.responders = l.respondersOfBuses()

	for _, b := range *l.buses.Load() {
		for _, dev := range b.devices {
			ip := dev.ip.Load()
			if ip == nil || l.responders[b.settings] == nil {
				continue
			}

			if l.senders[*ip] == nil {
				l.senders[*ip] = &sender{devices: map[*bus][]*device{}, limit: senderLimit}
			}
			s := l.senders[*ip]
			s.devices[b] = append(s.devices[b], dev)
		}
	}
}

// respondersOfBuses returns a responder for the settings of each bus, reusing those that there are.
func (l *listener) respondersOfBuses() map[snmp.Settings]*snmp.Responder {
	responders := map[snmp.Settings]*snmp.Responder{}
	for _, b := range *l.buses.Load() {
		responder := l.responders[b.settings]
		if responder == nil {
			responder, _ = snmp.NewResponder(b.settings, l.engineID, l.boots) // the polls report unusable passwords
		}
		responders[b.settings] = responder
	}
	return responders
}

func (l *listener) drop(from netip.Addr, reason string) {
	total := l.dropped.Add(1)
	if l.complaints.allow() {
		slog.Warn("an SNMP trap is dropped", "from", from, "reason", reason, "dropped_so_far", total)
	}
}

func (l *listener) deliver(trap snmp.Trap, b *bus, devices []*device) {
	b.counters.traps.Add(1)
	detail := describeValues(trap.Values, devices)

	for _, dev := range devices {
		// A trap triggers an early poll, except authenticationFailure: with a wrong community, that poll would
		// cause the same trap again.
		if trap.OID != snmp.AuthenticationFailure {
			dev.hurry()
		}
		if !dev.allowLogEntry() {
			b.counters.unloggedTraps.Add(1)
			continue
		}

		select {
		case l.notices <- driver.Notice{Device: dev.ID, Time: time.Now(), Title: trap.Title(), Detail: detail}:
		default:
			b.counters.unloggedTraps.Add(1)
		}
	}
}

func (d *device) allowLogEntry() bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.logLimit.allow()
}

// describeValues lists the values of a trap, without those of secret points.
func describeValues(values []snmp.Value, devices []*device) string {
	var parts []string
	for _, value := range values[:min(len(values), maxLoggedValues)] {
		isSecret := func(point *devicedefs.Point) bool { return point.Secret && point.Source == value.OID }
		hasSecret := func(dev *device) bool { return slices.ContainsFunc(dev.Points, isSecret) }
		if !slices.ContainsFunc(devices, hasSecret) {
			text := strings.Join(strings.Fields(value.String()), " ")
			parts = append(parts, fmt.Sprintf("%s = %.200s", value.OID, text))
		}
	}
	return strings.Join(parts, "; ")
}
