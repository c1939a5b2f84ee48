package modbus

// Diagnostic is a sub-function of function 08.
type Diagnostic uint16

// The sub-functions (section 6.8.1, and the Modicon reference guide for 19 to 21).
const (
	DiagReturnQueryData      Diagnostic = 0
	DiagRestart              Diagnostic = 1
	DiagRegister             Diagnostic = 2
	DiagChangeASCIIDelimiter Diagnostic = 3
	DiagListenOnly           Diagnostic = 4
	DiagClearCounters        Diagnostic = 10
	DiagBusMessages          Diagnostic = 11
	DiagBusErrors            Diagnostic = 12
	DiagExceptions           Diagnostic = 13
	DiagServerMessages       Diagnostic = 14
	DiagNoResponses          Diagnostic = 15
	DiagNAKs                 Diagnostic = 16
	DiagBusy                 Diagnostic = 17
	DiagOverruns             Diagnostic = 18
	DiagIOPOverruns          Diagnostic = 19 // Modicon 884
	DiagClearOverruns        Diagnostic = 20
	DiagPlusStatistics       Diagnostic = 21
)

func isDiagnostic(pdu []byte, sub Diagnostic) bool {
	return len(pdu) >= 3 && Function(pdu[0]) == FuncDiagnostics && Diagnostic(word(pdu, 1)) == sub
}
