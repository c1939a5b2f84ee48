buses:
  - {id: row, address: "127.0.0.1:502"}
devices:
  - id: scaled
    unit: 1
    protocol: {max_read_registers: 50}
    points:
      - {key: sf, address: 40, type: int16}
      - {key: ratio, address: 41, type: float32}
      - {key: fine, address: 0, scale_from: sf}
      - {key: a, address: 1, scale_from: fs} # ! no such point
      - {key: b, address: 100, scale_from: sf} # ! must come from one request
      - {key: c, address: 2, table: input, scale_from: sf} # ! different tables
      - {key: d, address: 3, scale_from: ratio} # ! cannot be the exponent
      - {key: e, address: 4, scale_from: e} # ! cannot be the exponent
      - {key: f, address: 5, scale_from: sf, labels: {0: Stop}} # ! a measured or set quantity
      - {key: g, address: 6, sign: magnitude} # ! needs a signed integer
      - {key: h, address: 7, command: true} # ! add writable
      - {key: i, address: 8, command: true, writable: true, max_step: 1} # ! remove max_step
      - {key: k, address: 11, command: true, writable: true, alarm: {above: 1}} # ! never has a value
      - {key: j, address: 9, type: uint32, write_address: 65535, writable: true} # ! 65535
  - id: whole
    unit: 2
    protocol: {whole_ranges: true, ranges: {holding: [0-9, 10-19, 100-300]}}
    points:
      - {key: a, address: 9, type: uint32} # ! no single one of the ranges
      - {key: b, address: 100} # ! split the range
  - id: no-ranges
    unit: 3
    protocol: {whole_ranges: true} # ! add ranges
    points: [{key: a, address: 0}]
  - id: wide
    unit: 4
    protocol: {wide: [7001-7999], write_with: single}
    points:
      - {key: a, address: 7001} # ! does not fill it
      - {key: b, address: 7000, type: uint32} # ! one range of wide
      - {key: c, address: 7999, type: uint64} # ! one range of wide
      - {key: d, address: 7002, type: uint32, writable: true} # ! function 16
      - {key: e, address: 7999, type: uint32}
  - id: plc
    unit: 5
    writable: true
    points:
      - {key: dog, address: 0, writable: true, max: 9}
      - {key: cat, address: 1, writable: true, critical: true}
      - {key: cow, address: 2, writable: true}
      - {key: reset, address: 3, writable: true, command: true}
      - {key: state, address: 4}
      - {key: twice, expr: reset * 2} # ! is a command
  - {id: watched, unit: 6, points: [{key: dog, address: 0, writable: true}]}
alarms:
  - {id: on-a-command, point: plc.reset, above: 0} # ! is a command
  - {id: from-a-command, point: plc.state, deviation: {from: plc.reset, by: 1}} # ! is a command
  - {id: among-others, point: plc.*e*, above: 0}
writes:
  keepalive:
    - {id: a, point: plc.dog, value: 10, every: 1s} # ! outside the limits
    - {id: b, point: plc.dog, value: 1, every: 1s} # ! keep one of them
    - {id: c, point: plc.c*, value: 1, every: 1s} # ! matches 2
    - {id: d, point: plc.cat, value: 1, every: 1s} # ! needs a reason
    - {id: e, point: plc.state, value: 1, every: 1s} # ! not a writable point
    - {id: f, point: watched.dog, value: 1, every: 1s} # ! only monitored
    - {id: g, point: plc.cow, value: 1, every: 1ms} # ! 100ms
