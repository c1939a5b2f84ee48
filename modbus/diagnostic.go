package modbus

import (
	"bytes"
	"context"
	"fmt"
)

// Diagnostic is a sub-function of function 08.
type Diagnostic uint16

// The sub-functions (section 6.8.1, and the Modicon reference guide for 19 to 21).
const (
	DiagReturnQueryData Diagnostic = 0
	// DiagRestart clears the counters, and with ClearEventLog the event log. It is the only way out
	// of listen-only mode, and a unit in that mode does not answer it.
	DiagRestart  Diagnostic = 1
	DiagRegister Diagnostic = 2
	// DiagChangeASCIIDelimiter takes the character in the high byte of its data. The Client ends its
	// later requests to that unit with it.
	DiagChangeASCIIDelimiter Diagnostic = 3
	// DiagListenOnly is never answered.
	DiagListenOnly     Diagnostic = 4
	DiagClearCounters  Diagnostic = 10
	DiagBusMessages    Diagnostic = 11
	DiagBusErrors      Diagnostic = 12
	DiagExceptions     Diagnostic = 13
	DiagServerMessages Diagnostic = 14
	DiagNoResponses    Diagnostic = 15
	DiagNAKs           Diagnostic = 16
	DiagBusy           Diagnostic = 17
	DiagOverruns       Diagnostic = 18
	DiagIOPOverruns    Diagnostic = 19 // Modicon 884
	DiagClearOverruns  Diagnostic = 20
	// DiagPlusStatistics clears the Modbus Plus statistics when its data is ClearPlusStatistics.
	// [Client.ReadPlusStatistics] reads them.
	DiagPlusStatistics Diagnostic = 21
)

// Data for [Client.Diagnose].
const (
	ClearEventLog       uint16 = 0xFF00
	ClearPlusStatistics uint16 = 4

	getPlusStatistics uint16 = 3
)

// PlusStatistics is the words that a Modbus Plus node keeps. Package modicon names them.
type PlusStatistics [54]uint16

var diagnosticNames = map[Diagnostic]string{
	DiagReturnQueryData:      "return query data",
	DiagRestart:              "restart communications",
	DiagRegister:             "diagnostic register",
	DiagChangeASCIIDelimiter: "change ASCII delimiter",
	DiagListenOnly:           "force listen-only mode",
	DiagClearCounters:        "clear counters",
	DiagBusMessages:          "bus messages",
	DiagBusErrors:            "bus checksum errors",
	DiagExceptions:           "exceptions sent",
	DiagServerMessages:       "messages to this unit",
	DiagNoResponses:          "messages not answered",
	DiagNAKs:                 "negative acknowledges",
	DiagBusy:                 "busy replies",
	DiagOverruns:             "character overruns",
	DiagIOPOverruns:          "IOP overruns",
	DiagClearOverruns:        "clear overruns",
	DiagPlusStatistics:       "Modbus Plus statistics",
}

// String returns what the sub-function does or counts.
func (d Diagnostic) String() string {
	if name, ok := diagnosticNames[d]; ok {
		return name
	}
	return fmt.Sprintf("sub-function %d", uint16(d))
}

func isDiagnostic(pdu []byte, sub Diagnostic) bool {
	return len(pdu) >= 3 && Function(pdu[0]) == FuncDiagnostics && Diagnostic(word(pdu, 1)) == sub
}

// Diagnose is function 08, for the sub-functions that send one word and get one back: a counter,
// the diagnostic register, or the data that was sent.
func (c *Client) Diagnose(ctx context.Context, unit uint8, sub Diagnostic, data uint16, options ...Option) (uint16, error) {
	reply, err := c.query(ctx, nil, unit, newPDU(FuncDiagnostics, uint16(sub), data), options)
	if err != nil || sub == DiagListenOnly {
		return 0, err
	}
	if len(reply) != 4 {
		return 0, malformed(unit, FuncDiagnostics,
			newError("cause.has_bytes_data_not_one", "it has {count} bytes of data, not one word", "count", len(reply)-2))
	}
	return word(reply, 2), nil
}

// Loopback is function 08, sub-function 00. It fails unless the unit returns the data unchanged.
// Many devices take exactly two bytes.
func (c *Client) Loopback(ctx context.Context, unit uint8, data []byte, options ...Option) error {
	reply, err := c.query(ctx, nil, unit, append(newPDU(FuncDiagnostics, uint16(DiagReturnQueryData)), data...), options)
	if err == nil && !bytes.Equal(reply[2:], data) {
		return malformed(unit, FuncDiagnostics, newError("cause.data_came_back_changed", "the data came back changed"))
	}
	return err
}

// ReadPlusStatistics is function 08, sub-function 21.
func (c *Client) ReadPlusStatistics(ctx context.Context, unit uint8, options ...Option) (statistics PlusStatistics, err error) {
	const size = 2 * len(statistics)
	reply, err := c.query(ctx, nil, unit, newPDU(FuncDiagnostics, uint16(DiagPlusStatistics), getPlusStatistics), options)
	if err != nil {
		return statistics, err
	}
	data, _ := bytes.CutPrefix(reply[2:], appendWords(nil, getPlusStatistics))
	// pymodbus leaves out the byte count. The first word, a node type, is too small to be mistaken for it.
	data, _ = bytes.CutPrefix(data, appendWords(nil, uint16(size)))
	if len(data) < size || word(reply, 2) != getPlusStatistics {
		return statistics, malformed(unit, FuncDiagnostics,
			newError("cause.does_not_hold_bytes", "it does not hold {count} bytes of statistics", "count", size))
	}
	return PlusStatistics(wordsOf(data[:size])), nil
}

// ReadExceptionStatus is function 07: eight coils of the maker's choosing, the first in bit 0.
func (c *Client) ReadExceptionStatus(ctx context.Context, unit uint8, options ...Option) (uint8, error) {
	reply, err := c.query(ctx, nil, unit, newPDU(FuncReadExceptionStatus), options)
	if err != nil {
		return 0, err
	}
	return reply[0], nil
}
