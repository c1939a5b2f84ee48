# A comment that starts with an exclamation mark quotes the mistake on its line.
site: {timezone: Beijing} # ! unknown timezone "Beijing"
device: [] # ! did you mean "devices"?
buses:
  - {id: a, serial: /dev/ttyUSB0}
  - {id: a, serial: /dev/ttyUSB1} # ! already used on line 5
  - {id: b, serial: /dev/../dev/ttyUSB0} # ! bus a already uses
  - {id: c, address: "LocalHost:502"}
  - {id: d, address: 127.0.0.1} # ! bus c already uses
  - {id: e} # ! needs a link
  - {id: f, serail: COM1} # ! did you mean "serial"?
  - {id: g, serial: COM2, address: "127.0.0.1:1"} # ! both a serial port and a network address
  - {id: h, serial: COM3, mode: rut} # ! did you mean "rtu"?
  - {id: i, serial: com3} # ! bus h already uses
  - {id: j, serial: COM4, format: 8X1} # ! 8X1
  - {id: k, serial: COM5, format: 7E1} # ! needs 8 data bits
  - {id: l, serial: COM6, timeout: 1000} # ! a time with its unit
  - {id: m, address: "127.0.0.1:99999"} # ! 99999
  - {serial: COM7} # ! "id" is missing
