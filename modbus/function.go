package modbus

import "fmt"

// Function is a function code.
type Function uint8

// The public functions (section 5.1).
const (
	FuncReadCoils            Function = 1
	FuncReadDiscreteInputs   Function = 2
	FuncReadHoldingRegisters Function = 3
	FuncReadInputRegisters   Function = 4
	FuncWriteCoil            Function = 5
	FuncWriteRegister        Function = 6
	FuncReadExceptionStatus  Function = 7
	FuncDiagnostics          Function = 8
	FuncEventCounter         Function = 11
	FuncEventLog             Function = 12
	FuncWriteCoils           Function = 15
	FuncWriteRegisters       Function = 16
	FuncReportServerID       Function = 17
	FuncReadFileRecords      Function = 20
	FuncWriteFileRecords     Function = 21
	FuncMaskWriteRegister    Function = 22
	FuncReadWriteRegisters   Function = 23
	FuncReadFIFO             Function = 24
	FuncEncapsulated         Function = 43
)

// The most that one request can carry.
const (
	MaxReadBits       = 2000 // section 6.1
	MaxReadRegisters  = 125  // section 6.3
	MaxWriteBits      = 1968 // section 6.11
	MaxWriteRegisters = 123  // section 6.12

	maxReadWriteRegisters = 121 // written by function 23: section 6.17
	maxFIFO               = 31  // section 6.18
	maxPDU                = 253 // section 4.1
	addressSpace          = 1 << 16
)

const (
	exceptionFlag = 0x80   // set in the function code of an exception reply
	coilOn        = 0xFF00 // section 6.5
	meiIdentity   = 14     // the kind of function 43 that reads a device's identification
)

var functionNames = map[Function]string{
	FuncReadCoils:            "read coils",
	FuncReadDiscreteInputs:   "read discrete inputs",
	FuncReadHoldingRegisters: "read holding registers",
	FuncReadInputRegisters:   "read input registers",
	FuncWriteCoil:            "write coil",
	FuncWriteRegister:        "write register",
	FuncReadExceptionStatus:  "read exception status",
	FuncDiagnostics:          "diagnostics",
	FuncEventCounter:         "get event counter",
	FuncEventLog:             "get event log",
	FuncWriteCoils:           "write coils",
	FuncWriteRegisters:       "write registers",
	FuncReportServerID:       "report server id",
	FuncReadFileRecords:      "read file records",
	FuncWriteFileRecords:     "write file records",
	FuncMaskWriteRegister:    "mask write register",
	FuncReadWriteRegisters:   "read and write registers",
	FuncReadFIFO:             "read FIFO queue",
	FuncEncapsulated:         "encapsulated interface",
}

// String returns the decimal code and the name, as in "function 03 (read holding registers)".
func (f Function) String() string {
	if name, ok := functionNames[f]; ok {
		return fmt.Sprintf("function %02d (%s)", uint8(f), name)
	}
	return fmt.Sprintf("function %02d", uint8(f))
}

// table returns the table that the function reads or writes, or 0.
func (f Function) table() Table {
	switch f {
	case FuncReadCoils, FuncWriteCoil, FuncWriteCoils:
		return Coils
	case FuncReadDiscreteInputs:
		return DiscreteInputs
	case FuncReadInputRegisters:
		return InputRegisters
	case FuncReadHoldingRegisters, FuncWriteRegister, FuncWriteRegisters, FuncMaskWriteRegister, FuncReadWriteRegisters:
		return HoldingRegisters
	default:
		return 0
	}
}

// onlyReads reports whether a request is known to change nothing, so that it may be sent again.
func onlyReads(request []byte) bool {
	switch Function(request[0]) {
	case FuncReadCoils, FuncReadDiscreteInputs, FuncReadHoldingRegisters, FuncReadInputRegisters,
		FuncReadExceptionStatus, FuncEventCounter, FuncEventLog, FuncReportServerID, FuncReadFileRecords, FuncReadFIFO:
		return true
	case FuncEncapsulated:
		return len(request) > 1 && request[1] == meiIdentity
	default:
		return false
	}
}
