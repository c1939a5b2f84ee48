package snmp

import (
	"crypto/subtle"
	"slices"

	"github.com/gosnmp/gosnmp"
)

// timeWindow is how many seconds old a request may be (RFC 3414, section 2.2.3).
const timeWindow = 150

// Responder checks the credentials of incoming messages and encodes the replies, for an agent or a
// receiver of traps. It is not safe for concurrent use.
type Responder struct {
	settings Settings
	own      *session
}

// NewResponder returns a responder that is the SNMPv3 engine engineID, started for the boots-th time.
func NewResponder(settings Settings, engineID string, boots uint32) (*Responder, error) {
	own, err := newSession(settings, engineID)
	if err != nil {
		return nil, err
	}

	own.boots = boots
	return &Responder{settings: settings, own: own}, nil
}

// Accept returns the message in a datagram, if it has the right credentials. Otherwise it may return
// a report to send back. Data is left as it is.
func (r *Responder) Accept(data []byte) (message *gosnmp.SnmpPacket, report []byte) {
	message, err := decode(slices.Clone(data), r.sessionOf)
	if message.Version != gosnmp.Version3 {
		if err != nil || !r.knowsCommunity(message.Community) {
			return nil, nil
		}
		return message, nil
	}
	if r.settings.Version != V3 {
		return nil, nil
	}

	// For a trap, the sender is the authoritative SNMPv3 engine. For any other message, the responder is.
	isTrap := err == nil && message.PDUType == gosnmp.SNMPv2Trap
	theirs := securityOf(message)
	var complaint string
	switch {
	case !isTrap && theirs.AuthoritativeEngineID != r.own.engineID():
		complaint = reportUnknownEngine
	case theirs.UserName != r.settings.User:
		complaint = reportUnknownUser
	case levelOf(message) != r.settings.level():
		complaint = reportSecurityLevel
	case err != nil:
		complaint = reportWrongDigest
	case !isTrap && r.settings.Auth != "" && !r.isTimely(theirs):
		complaint = reportTimeWindow
	default:
		return message, nil
	}
	return nil, r.report(message, complaint)
}

func (r *Responder) sessionOf(engineID string) *session {
	if engineID == r.own.engineID() {
		return r.own
	}

	sender, _ := newSession(r.settings, engineID) // the same passwords have made keys before
	return sender
}

func (r *Responder) knowsCommunity(given string) bool {
	known := []string{r.settings.Community, r.settings.WriteCommunity, r.settings.TrapCommunity}
	return slices.ContainsFunc(known, func(community string) bool {
		return community != "" && subtle.ConstantTimeCompare([]byte(community), []byte(given)) == 1
	})
}

func (r *Responder) isTimely(theirs *gosnmp.UsmSecurityParameters) bool {
	age := int64(r.own.seconds()) - int64(theirs.AuthoritativeEngineTime)
	return theirs.AuthoritativeEngineBoots == r.own.boots && max(age, -age) <= timeWindow
}

func (r *Responder) report(request *gosnmp.SnmpPacket, counter string) []byte {
	if request.MsgFlags&gosnmp.Reportable == 0 {
		return nil
	}

	report := &gosnmp.SnmpPacket{
		Version: gosnmp.Version3, PDUType: gosnmp.Report, MsgID: request.MsgID, RequestID: request.RequestID,
		ContextEngineID: r.own.engineID(),
		Variables:       []gosnmp.SnmpPDU{{Name: counter, Type: gosnmp.Counter32, Value: uint32(1)}},
	}
	if counter == reportTimeWindow {
		r.own.secure(report, gosnmp.AuthNoPriv) // so that the other side may believe the clock
	} else {
		r.own.secure(report, gosnmp.NoAuthNoPriv)
		securityOf(report).UserName = "" // or anyone could ask for the user's name
	}

	data, _ := report.MarshalMsg() // all of it is well-formed
	return data
}

// Reply encodes the response to an accepted request or inform. Index counts the bindings from 1.
func (r *Responder) Reply(request *gosnmp.SnmpPacket, status gosnmp.SNMPError, index int, bindings []gosnmp.SnmpPDU) ([]byte, error) {
	reply := &gosnmp.SnmpPacket{
		Version: request.Version, Community: request.Community, MsgID: request.MsgID, RequestID: request.RequestID,
		ContextEngineID: request.ContextEngineID, ContextName: request.ContextName,
		PDUType: gosnmp.GetResponse, Error: status, ErrorIndex: uint8(index), Variables: bindings,
	}
	if request.Version == gosnmp.Version3 {
		r.own.secure(reply, levelOf(request))
	}
	return reply.MarshalMsg()
}

// IsDiscovery reports whether a datagram only asks for an engine id, as a sender does before an inform.
func IsDiscovery(data []byte) bool {
	message, err := decode(data, func(string) *session { return nil })
	return err == nil && message.Version == gosnmp.Version3 && message.PDUType == gosnmp.GetRequest && len(message.Variables) == 0
}
