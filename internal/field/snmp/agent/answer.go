package agent

import (
	"cmp"
	"slices"
	"time"

	"github.com/gosnmp/gosnmp"

	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

// maxBulkValues keeps a reply to GETBULK within a datagram.
const maxBulkValues = 100

// answer is what to send back. Without values, an error repeats the bindings of the request.
type answer struct {
	silent bool
	status gosnmp.SNMPError
	index  int
	values []snmp.Value
}

// handle returns the reply to a datagram, or nil, and how long to wait before sending it.
func (a *Agent) handle(data []byte) (reply []byte, delay time.Duration) {
	a.mu.Lock()
	defer a.mu.Unlock()

	if a.faults.Dead {
		return nil, 0
	}
	request, report := a.responder.Accept(data)
	if request == nil {
		return report, a.faults.Delay
	}
	if request.ContextName != a.settings.Context {
		return nil, 0
	}

	a.counts.Requests++
	if a.faults.DropEvery > 0 && a.counts.Requests%a.faults.DropEvery == 0 {
		return nil, 0
	}
	return a.encode(request, a.answer(request)), a.faults.Delay
}

func (a *Agent) answer(request *gosnmp.SnmpPacket) answer {
	asked := make([]snmp.Value, len(request.Variables))
	for i, binding := range request.Variables {
		asked[i] = snmp.ValueOf(binding)
	}

	switch request.PDUType {
	case gosnmp.GetRequest:
		result := a.faults.spoil(lookUp(asked, a.value))
		a.counts.Values += len(result.values)
		return result
	case gosnmp.GetNextRequest:
		return a.faults.spoil(lookUp(asked, a.after))
	case gosnmp.GetBulkRequest:
		return a.bulk(request, asked)
	case gosnmp.SetRequest:
		return a.set(request, asked)
	default:
		return answer{silent: true}
	}
}

func lookUp(asked []snmp.Value, find func(oid string) snmp.Value) []snmp.Value {
	found := make([]snmp.Value, len(asked))
	for i, value := range asked {
		found[i] = find(value.OID)
	}
	return found
}

func (a *Agent) bulk(request *gosnmp.SnmpPacket, asked []snmp.Value) answer {
	if a.faults.NoBulk || request.Version == gosnmp.Version1 {
		return answer{silent: true}
	}

	single := min(int(request.NonRepeaters), len(asked))
	values := lookUp(asked[:single], a.after)
	row := asked[single:]
	for range request.MaxRepetitions {
		row = lookUp(row, a.after)
		values = append(values, row...)
		if len(values) >= maxBulkValues || !slices.ContainsFunc(row, snmp.Value.Exists) {
			break
		}
	}
	return a.faults.spoil(values)
}

func (a *Agent) set(request *gosnmp.SnmpPacket, values []snmp.Value) answer {
	a.counts.Sets++
	isV1 := request.Version == gosnmp.Version1
	mayWrite := request.Version == gosnmp.Version3 || request.Community == cmp.Or(a.settings.WriteCommunity, a.settings.Community)

	for i, value := range values {
		isWritable := mayWrite && a.writable[value.OID]
		held := a.value(value.OID)
		hasOtherType := held.Exists() && held.Type != snmp.Null && held.Type != value.Type
		switch {
		case !isWritable && isV1:
			return answer{status: gosnmp.NoSuchName, index: i + 1}
		case !isWritable:
			return answer{status: gosnmp.NotWritable, index: i + 1}
		case hasOtherType && isV1:
			return answer{status: gosnmp.BadValue, index: i + 1}
		case hasOtherType:
			return answer{status: gosnmp.WrongType, index: i + 1}
		}
	}

	if !a.faults.ForgetSets {
		a.store(values)
	}
	a.faults.Dead = a.faults.DieAtSet
	return answer{silent: a.faults.MuteSets || a.faults.Dead, values: values}
}

func (a *Agent) store(values []snmp.Value) {
	a.sorted = nil
	for _, value := range values {
		a.objects[value.OID] = value
		if a.OnSet != nil {
			a.OnSet(value)
		}
	}
}

func (a *Agent) encode(request *gosnmp.SnmpPacket, result answer) []byte {
	if result.silent {
		return nil
	}

	bindings := make([]gosnmp.SnmpPDU, len(result.values))
	for i, value := range result.values {
		binding, err := value.Binding()
		if request.Version == gosnmp.Version1 && value.Type == snmp.Missing {
			return a.encode(request, answer{status: gosnmp.NoSuchName, index: i + 1})
		}
		if err != nil {
			return a.encode(request, answer{status: gosnmp.GenErr, index: i + 1})
		}

		if value.Type == snmp.Missing && request.PDUType != gosnmp.GetRequest {
			binding.Type = gosnmp.EndOfMibView
		}
		bindings[i] = binding
	}
	if result.status != gosnmp.NoError && result.status != gosnmp.TooBig {
		bindings = request.Variables
	}

	reply, _ := a.responder.Reply(request, result.status, result.index, bindings) // nil if it cannot be encoded
	return reply
}
