"""Serves a register image with pymodbus, as unit 1, and prints each write that arrives.

    image_server.py IMAGE.json tcp PORT | serial PATH

The image maps "coil" and "holding" to {address: value}. It is read again when the file is
replaced. An address that it lacks is refused.
"""

import asyncio
import json
import os
import sys

from pymodbus.datastore import ModbusServerContext
from pymodbus.framer.rtu_framer import ModbusRtuFramer
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer


class Image:
    def __init__(self, path):
        self.path, self.loaded, self.tables = path, None, {}

    def table(self, function):
        status = os.stat(self.path)
        if (status.st_ino, status.st_mtime_ns) != self.loaded:
            with open(self.path, encoding="utf-8") as file:
                self.tables, self.loaded = json.load(file), (status.st_ino, status.st_mtime_ns)
        name = {1: "coil", 5: "coil", 15: "coil", 3: "holding", 6: "holding", 16: "holding"}.get(function)
        return self.tables.get(name, {})

    def validate(self, function, address, count=1):
        table = self.table(function)
        known = all(str(a) in table for a in range(address, address + count))
        if not known:
            print("refused", function, address, count, flush=True)
        return known

    def getValues(self, function, address, count=1):
        table = self.table(function)
        return [table[str(a)] for a in range(address, address + count)]

    def setValues(self, function, address, values):
        print("write", address, list(values), flush=True)
        self.table(function).update({str(address + i): value for i, value in enumerate(values)})


async def serve(path, link, where):
    context = ModbusServerContext(slaves={1: Image(path)}, single=False)
    if link == "tcp":
        server = ModbusTcpServer(context, address=("127.0.0.1", int(where)), allow_reuse_address=True)
        serving = asyncio.create_task(server.serve_forever())
        await server.serving
        where = server.server.sockets[0].getsockname()[1]
    else:
        server = ModbusSerialServer(context, framer=ModbusRtuFramer, port=where, baudrate=9600, stopbits=2)
        await server.start()
        serving = asyncio.create_task(server.serve_forever())
    print("ready", where, flush=True)
    await serving
    await asyncio.Event().wait()


asyncio.run(serve(*sys.argv[1:]))
