"""An independent Modbus server on loopback, with the registers of config/live.toml. Usage: modbus_server.py PORT"""

import sys
import time

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server import StartTcpServer

ALIVE, SPINDLE, VALUE, READ_BACK = 0, 10, 30, 32
REFUSING_CYCLES = range(15, 18)
SLOW_CYCLE = 22


class Plc(ModbusSequentialDataBlock):
    cycle = 0

    def validate(self, address: int, count: int = 1) -> bool:
        if address == ALIVE:
            self.cycle += 1
            self.values[ALIVE] = self.cycle
            self.values[SPINDLE] = 2000 if self.cycle < 3 else 2500
            self.values[READ_BACK : READ_BACK + 2] = self.values[VALUE : VALUE + 2]
            if self.cycle == SLOW_CYCLE:
                time.sleep(1.5)
        return self.cycle not in REFUSING_CYCLES and super().validate(address, count)


if __name__ == "__main__":
    context = ModbusServerContext(slaves=ModbusSlaveContext(hr=Plc(0, [0] * 40), zero_mode=True), single=True)
    StartTcpServer(context=context, address=("127.0.0.1", int(sys.argv[1])))
