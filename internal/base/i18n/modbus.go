package i18n

import (
	"fmt"

	"github.com/coilwatch/coilwatch/modbus"
)

var functionMessages = map[modbus.Function]string{
	modbus.FuncReadCoils:            "cause.read_coils",
	modbus.FuncReadDiscreteInputs:   "cause.read_discrete_inputs",
	modbus.FuncReadHoldingRegisters: "cause.read_holding_registers",
	modbus.FuncReadInputRegisters:   "cause.read_input_registers",
	modbus.FuncWriteCoil:            "cause.write_coil",
	modbus.FuncWriteRegister:        "cause.write_register",
	modbus.FuncReadExceptionStatus:  "cause.read_exception_status",
	modbus.FuncDiagnostics:          "cause.diagnostics",
	modbus.FuncEventCounter:         "cause.get_event_counter",
	modbus.FuncEventLog:             "cause.get_event_log",
	modbus.FuncWriteCoils:           "cause.write_coils",
	modbus.FuncWriteRegisters:       "cause.write_registers",
	modbus.FuncReportServerID:       "cause.report_server_id",
	modbus.FuncReadFileRecords:      "cause.read_file_records",
	modbus.FuncWriteFileRecords:     "cause.write_file_records",
	modbus.FuncMaskWriteRegister:    "cause.mask_write_register",
	modbus.FuncReadWriteRegisters:   "cause.read_and_write_registers",
	modbus.FuncReadFIFO:             "cause.read_fifo_queue",
	modbus.FuncEncapsulated:         "cause.encapsulated_interface",
}

var exceptionMessages = map[modbus.Exception]string{
	modbus.IllegalFunction:        "cause.illegal_function",
	modbus.IllegalDataAddress:     "cause.illegal_data_address",
	modbus.IllegalDataValue:       "cause.illegal_data_value",
	modbus.DeviceFailure:          "cause.device_failure",
	modbus.Acknowledge:            "cause.acknowledged_still_working",
	modbus.DeviceBusy:             "cause.device_busy",
	modbus.NegativeAcknowledge:    "cause.negative_acknowledge",
	modbus.MemoryParityError:      "cause.memory_parity_error",
	modbus.GatewayPathUnavailable: "cause.gateway_has_no_path",
	modbus.GatewayTargetSilent:    "cause.unit_does_not_answer",
}

// modbusNode builds message data from the fields of package modbus's exported types. This avoids adding
// an exported method to them that could never be removed.
func modbusNode(value any) (described node, known bool) {
	switch value := value.(type) {
	case *modbus.Error:
		described.add("", newNode("cause.request", []any{"unit", value.Unit, "what", value.Function}))
		described.add(": ", argumentNode(causeArgument, value.Err))
		return described, true
	case modbus.Function:
		return codeNode("cause.function", "cause.named_function", fmt.Sprintf("%02d", uint8(value)), functionMessages[value]), true
	case modbus.Exception:
		return codeNode("cause.exception", "cause.named_exception", fmt.Sprintf("%02X", uint8(value)), exceptionMessages[value]), true
	case modbus.ObjectID:
		return node{Cause: value.String()}, true
	}
	return node{}, false
}

func codeNode(unnamedID, namedID, code, nameID string) node {
	if nameID == "" {
		return node{ID: unnamedID, Arguments: map[string]node{"code": {Text: code}}}
	}
	return node{ID: namedID, Arguments: map[string]node{"code": {Text: code}, "what": {ID: nameID}}}
}
