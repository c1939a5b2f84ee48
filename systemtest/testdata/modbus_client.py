"""Tries each function of pymodbus on unit 17: modbus_client.py rtu|ascii|tcp SERIAL_PORT|HOST:PORT.

It prints a line for each, with what pymodbus made of the reply.
"""
import sys

from pymodbus import diag_message as diag
from pymodbus import file_message as files
from pymodbus import other_message as other
from pymodbus.client import ModbusSerialClient, ModbusTcpClient
from pymodbus.mei_message import ReadDeviceInformationRequest
from pymodbus.register_read_message import ReadWriteMultipleRegistersRequest
from pymodbus.register_write_message import MaskWriteRegisterRequest
from pymodbus.transaction import ModbusAsciiFramer, ModbusRtuFramer, ModbusSocketFramer

UNIT = 17
mode, place = sys.argv[1:]
framer = {"rtu": ModbusRtuFramer, "ascii": ModbusAsciiFramer, "tcp": ModbusSocketFramer}[mode]
if place.startswith("/"):
    client = ModbusSerialClient(place, framer=framer, baudrate=9600, timeout=10)
else:
    host, port = place.split(":")
    client = ModbusTcpClient(host, port=int(port), framer=framer, timeout=10)
client.connect()


def ask(request):
    request.unit_id = UNIT
    return client.execute(request)


def show(name, reply, read):
    print(name, reply if reply.isError() else read(reply), flush=True)


def digits(bits):
    return "".join(str(int(bit)) for bit in bits)


show("05", client.write_coil(0, True, slave=UNIT), lambda r: r.value)
show("15", client.write_coils(2, [True, False, True] * 3, slave=UNIT), lambda r: r.count)
show("01", client.read_coils(0, 11, slave=UNIT), lambda r: digits(r.bits[:11]))
show("02", client.read_discrete_inputs(4, 3, slave=UNIT), lambda r: digits(r.bits[:3]))
show("06", client.write_register(0, 0x12, slave=UNIT), lambda r: r.value)
show("16", client.write_registers(1, [2, 3], slave=UNIT), lambda r: r.count)
show("22", ask(MaskWriteRegisterRequest(0, 0xF2, 0x25)), lambda r: r.or_mask)
show("03", client.read_holding_registers(0, 125, slave=UNIT), lambda r: r.registers[:4])
show("04", client.read_input_registers(65534, 2, slave=UNIT), lambda r: r.registers)
both = ReadWriteMultipleRegistersRequest(read_address=1, read_count=3, write_address=3, write_registers=[9])
show("23", ask(both), lambda r: r.registers)
print("exception", client.read_holding_registers(65535, 2, slave=UNIT).exception_code)
show("07", ask(other.ReadExceptionStatusRequest()), lambda r: r.status)
show("17", ask(other.ReportSlaveIdRequest()), lambda r: r.identifier.hex())
show("43", ask(ReadDeviceInformationRequest(read_code=1)), lambda r: b" ".join(r.information.values()).decode())
record = files.FileRecord(file_number=4, record_number=7, record_data=b"\x06\xaf\x04\xbe")
show("21", ask(files.WriteFileRecordRequest([record])), lambda r: r.records[0].record_data.hex())
record = files.FileRecord(file_number=4, record_number=8, record_length=1)
show("20", ask(files.ReadFileRecordRequest([record])), lambda r: r.records[0].record_data.hex())
show("24", ask(files.ReadFifoQueueRequest(100)), lambda r: r.values)
show("08/00", ask(diag.ReturnQueryDataRequest(0xA537)), lambda r: list(r.message))
show("08/02", ask(diag.ReturnDiagnosticRegisterRequest()), lambda r: list(r.message))
show("08/01", ask(diag.RestartCommunicationsOptionRequest(True)), lambda r: list(r.message))
show("12", ask(other.GetCommEventLogRequest()), lambda r: (r.event_count, r.message_count, r.events))
show("08/10", ask(diag.ClearCountersRequest()), lambda r: list(r.message))
for request in (
    diag.ReturnBusMessageCountRequest,
    diag.ReturnBusCommunicationErrorCountRequest,
    diag.ReturnBusExceptionErrorCountRequest,
    diag.ReturnSlaveMessageCountRequest,
    diag.ReturnSlaveNoResponseCountRequest,
    diag.ReturnSlaveNAKCountRequest,
    diag.ReturnSlaveBusyCountRequest,
    diag.ReturnSlaveBusCharacterOverrunCountRequest,
    diag.ReturnIopOverrunCountRequest,
    diag.ClearOverrunCountRequest,
):
    show("08/%d" % request.sub_function_code, ask(request()), lambda r: list(r.message))
show("11", ask(other.GetCommEventCounterRequest()), lambda r: (r.status, r.count))
