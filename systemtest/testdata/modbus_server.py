"""Serves unit 17 with pymodbus: modbus_server.py rtu|ascii|tcp [SERIAL_PORT].

Without a port it listens on loopback. It prints "ready" and where it is.
"""
import asyncio
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.device import ModbusDeviceIdentification
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer
from pymodbus.transaction import ModbusAsciiFramer, ModbusRtuFramer, ModbusSocketFramer

FRAMERS = {"rtu": ModbusRtuFramer, "ascii": ModbusAsciiFramer, "tcp": ModbusSocketFramer}
SIZE = 3000


async def serve(mode, port=None):
    unit = ModbusSlaveContext(
        co=ModbusSequentialDataBlock(0, [False] * SIZE),
        di=ModbusSequentialDataBlock(0, [address % 3 == 0 for address in range(SIZE)]),
        ir=ModbusSequentialDataBlock(0, [1000 + address for address in range(SIZE)]),
        hr=ModbusSequentialDataBlock(0, [0] * SIZE),
        zero_mode=True,
    )
    context = ModbusServerContext(slaves={17: unit}, single=False)
    identity = ModbusDeviceIdentification(info={0: "Peer", 1: "P1", 2: "3.0", 5: "Model"})
    if port:
        server = ModbusSerialServer(context, FRAMERS[mode], identity=identity, port=port, baudrate=9600)
        await server.start()
        print("ready", port, flush=True)
        await asyncio.Event().wait()
    server = ModbusTcpServer(context, FRAMERS[mode], identity=identity, address=("127.0.0.1", 0))
    serving = asyncio.create_task(server.serve_forever())
    await server.serving
    print("ready 127.0.0.1:%d" % server.server.sockets[0].getsockname()[1], flush=True)
    await serving


asyncio.run(serve(*sys.argv[1:]))
