package modbus

import (
	"errors"
	"slices"
)

// diagnostics is what a Device keeps for functions 08, 11 and 12.
type diagnostics struct {
	listenOnly bool
	completed  uint16
	events     []byte // the newest first
	// counters is indexed by sub-function. The message and error counts belong to the whole line, so for those
	// two it holds the line's count when this unit last cleared its counters.
	counters [DiagIOPOverruns + 1]uint16
}

func (d *diagnostics) log(event Event) {
	d.events = slices.Insert(d.events[:min(len(d.events), maxEvents-1)], 0, byte(event))
}

func (d *diagnostics) noteReceived(request Request) {
	d.counters[DiagServerMessages]++
	event := eventReceived
	if request.Broadcast {
		event |= receivedBroadcast
	}
	if d.listenOnly {
		event |= receivedWhileListener
	}
	d.log(event)
}

func (d *diagnostics) noteFinished(request Request, err error) {
	silent := errors.Is(err, ErrNoReply)
	if silent || request.Broadcast {
		d.counters[DiagNoResponses]++
	}

	switch {
	case d.listenOnly: // entering listen-only mode has logged its own event
	case silent:
		d.log(eventSent)
	case err != nil:
		d.noteException(exceptionFor(err))
	default:
		if request.Function != FuncEventCounter && request.Function != FuncEventLog {
			d.completed++
		}
		d.log(eventSent)
	}
}

func (d *diagnostics) noteException(exception Exception) {
	d.counters[DiagExceptions]++
	switch exception {
	case IllegalFunction, IllegalDataAddress, IllegalDataValue:
		d.log(eventSent | sentReadException)
	case DeviceBusy:
		d.counters[DiagBusy]++
		d.log(eventSent | sentBusy)
	case Acknowledge:
		d.log(eventSent | sentBusy)
	case NegativeAcknowledge:
		d.counters[DiagNAKs]++
		d.log(eventSent | sentNAK)
	default:
		d.log(eventSent | sentAbort)
	}
}

func (d *diagnostics) counter(sub Diagnostic, line *lineState) uint16 {
	switch sub {
	case DiagBusMessages:
		return uint16(line.messages.Load()) - d.counters[sub]
	case DiagBusErrors:
		return uint16(line.errors.Load()) - d.counters[sub]
	default:
		return d.counters[sub]
	}
}

func (d *diagnostics) clearCounters(line *lineState) {
	clear(d.counters[:])
	d.completed = 0
	d.counters[DiagBusMessages] = uint16(line.messages.Load())
	d.counters[DiagBusErrors] = uint16(line.errors.Load())
}

func (d *Device) serveDiagnostic(request Request) ([]byte, error) {
	sub := Diagnostic(word(request.Data, 0))
	if _, known := diagnosticNames[sub]; !known {
		return nil, IllegalFunction
	}
	if sub == DiagReturnQueryData {
		return request.Data, nil
	}
	if len(request.Data) != 4 || !sub.takes(word(request.Data, 2)) {
		return nil, IllegalDataValue
	}

	data := word(request.Data, 2)
	switch sub {
	case DiagRestart:
		d.restart(request.line, data == ClearEventLog)
	case DiagRegister:
		data = d.DiagnosticRegister
	case DiagChangeASCIIDelimiter:
		request.line.delimiters.Store(request.Unit, byte(data>>8))
	case DiagListenOnly:
		d.listenOnly = true
		d.log(eventListenOnly)
		return nil, ErrNoReply
	case DiagClearCounters:
		d.clearCounters(request.line)
		d.DiagnosticRegister = 0
	case DiagClearOverruns:
		d.DiagnosticRegister &^= 1 // the 884's overrun flag; this server has no overruns to count
	case DiagPlusStatistics:
		if data == getPlusStatistics {
			header := appendWords(nil, uint16(sub), data, uint16(2*len(d.PlusStatistics)))
			return appendWords(header, d.PlusStatistics[:]...), nil
		}
		d.PlusStatistics = PlusStatistics{}
	default:
		data = d.counter(sub, request.line)
	}
	return appendWords(nil, uint16(sub), data), nil
}

func (d *diagnostics) restart(line *lineState, clearLog bool) {
	d.clearCounters(line)
	d.listenOnly = false
	if clearLog {
		d.events = nil
	}
	d.log(eventRestart)
}

func (d Diagnostic) takes(data uint16) bool {
	switch d {
	case DiagRestart:
		return data == 0 || data == ClearEventLog
	case DiagChangeASCIIDelimiter:
		return validDelimiter(byte(data>>8)) && data&0xFF == 0
	case DiagPlusStatistics:
		return data == getPlusStatistics || data == ClearPlusStatistics
	default:
		return data == 0
	}
}

// validDelimiter rejects characters that occur inside a frame, which would make the unit unreachable.
func validDelimiter(delimiter byte) bool { return delimiter != 0 && delimiter != ':' }
