package snmp

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/gosnmp/gosnmp"
)

const (
	trapOID       = "1.3.6.1.6.3.1.1.4.1.0"
	trapCommunity = "1.3.6.1.6.3.18.1.4.0" // added by a proxy
	standardTraps = "1.3.6.1.6.3.1.1.5"

	// AuthenticationFailure is the trap by which an agent reports a request with wrong credentials.
	AuthenticationFailure = standardTraps + ".5"
)

// trapNames has the traps of RFC 3418, RFC 2863 and RFC 1628.
var trapNames = map[string]string{
	standardTraps + ".1":  "coldStart",
	standardTraps + ".2":  "warmStart",
	standardTraps + ".3":  "linkDown",
	standardTraps + ".4":  "linkUp",
	AuthenticationFailure: "authenticationFailure",
	"1.3.6.1.2.1.33.2.1":  "upsTrapOnBattery",
	"1.3.6.1.2.1.33.2.2":  "upsTrapTestCompleted",
	"1.3.6.1.2.1.33.2.3":  "upsTrapAlarmEntryAdded",
	"1.3.6.1.2.1.33.2.4":  "upsTrapAlarmEntryRemoved",
}

// Trap is a trap or an inform of any version.
type Trap struct {
	OID    string
	Values []Value // without the agent's uptime, the trap's own OID and any community
}

// TrapOf returns the trap in a message, and reports false for any other kind of message.
func TrapOf(message *gosnmp.SnmpPacket) (Trap, bool) {
	var trap Trap
	switch message.PDUType {
	case gosnmp.SNMPv2Trap, gosnmp.InformRequest:
	case gosnmp.Trap:
		// RFC 3584, section 3.1, gives an SNMPv1 trap its OID.
		const enterpriseSpecific = 6
		trap.OID = fmt.Sprintf("%s.%d", standardTraps, message.GenericTrap+1)
		if message.GenericTrap == enterpriseSpecific {
			trap.OID = fmt.Sprintf("%s.0.%d", strings.TrimPrefix(message.Enterprise, "."), message.SpecificTrap)
		}
	default:
		return Trap{}, false
	}

	for _, binding := range message.Variables {
		value := ValueOf(binding)
		switch value.OID {
		case trapOID:
			trap.OID = value.String()
		case SysUpTime, trapCommunity:
		default:
			trap.Values = append(trap.Values, value)
		}
	}
	return trap, true
}

// Title returns the trap's OID, after its name if it is a standard one.
func (t Trap) Title() string {
	// Also look the OID up without the 0 that translation from SNMPv1 puts before its last number.
	name := cmp.Or(trapNames[t.OID], trapNames[strings.Replace(t.OID, ".0.", ".", 1)])
	if name == "" {
		return t.OID
	}
	return name + " (" + t.OID + ")"
}

// EncodeTrap encodes a trap of this responder, in SNMPv3 if its settings are, and else in SNMPv2c.
func (r *Responder) EncodeTrap(trap Trap) ([]byte, error) {
	message := &gosnmp.SnmpPacket{
		Version:   gosnmp.Version2c,
		Community: cmp.Or(r.settings.TrapCommunity, r.settings.Community),
		PDUType:   gosnmp.SNMPv2Trap,
		Variables: []gosnmp.SnmpPDU{
			{Name: SysUpTime, Type: gosnmp.TimeTicks, Value: 100 * r.own.seconds()},
			{Name: trapOID, Type: gosnmp.ObjectIdentifier, Value: trap.OID},
		},
	}
	for _, value := range trap.Values {
		binding, err := value.Binding()
		if err != nil {
			return nil, err
		}
		message.Variables = append(message.Variables, binding)
	}

	if r.settings.Version == V3 {
		message.Version = gosnmp.Version3
		message.ContextEngineID = r.own.engineID()
		r.own.secure(message, r.settings.level())
	}
	return message.MarshalMsg()
}
