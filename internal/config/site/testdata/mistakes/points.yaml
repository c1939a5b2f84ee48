buses: [{id: line, serial: /dev/ttyUSB0}]
devices:
  - id: own
    points:
      - {key: fine, address: 65534, type: float32}
      - {key: fine, address: 1} # ! already used on line 5
      - {key: a} # ! needs one of address, ref
      - {key: b, address: 65535, type: float32} # ! runs past the last
      - {key: c, address: 65536} # ! from 0 to 65535
      - {key: d, address: 0X8001} # ! from 0 to 65535
      - {key: e, address: X17} # ! a profile that has names
      - {key: f, address: 1, ref: 40002} # ! keep one
      - {key: g, ref: 40000} # ! count from 1
      - {key: h, ref: 4001} # ! five or six digits
      - {key: i, ref: 30001, table: holding} # ! not in the holding table
      - {key: j, ref: 30001, writable: true} # ! the input table cannot be written
      - {key: k, table: coil, address: 1, type: int16} # ! holds only bits
      - {key: l, table: coil, address: 1, bit: 1} # ! one bit already
      - {key: m, address: 1, bit: 16} # ! only bits 0 to 15
      - {key: n, address: 1, bits: 7-4} # ! FIRST-LAST
      - {key: o, address: 1, bit: 1, type: float32} # ! cannot be read as float32
      - {key: p, address: 1, type: string} # ! needs a length
      - {key: q, address: 1, length: 2} # ! length is for strings
      - {key: r, address: 1, type: unit16} # ! did you mean "uint16"?
      - {key: s, address: 1, scale: 0} # ! a scale of 0
      - {key: t, address: 1, min: 5, max: 4} # ! min (5) is above max (4)
      - {key: u, address: 1, bit: 0, scale: 0.1} # ! scale is for numbers
      - {key: v, address: 1, sentinels: {65536: no_value}} # ! does not fit uint16
      - {key: w, address: 1, sentinels: {1: good}} # ! use one of sensor_fault, no_value
      - {key: x, address: 1, labels: {-1: Odd}} # ! from 0 to 65535
      - {key: y, address: 1, flags: {16: Odd}} # ! from 0 to 15
      - {key: z, address: 1, alarm: high} # ! needs a condition
      - {key: sum, expr: a +} # ! the expression cannot be read
      - {key: a/b, address: 1} # ! must be up to 100 of a-z
      - {key: id, server_id_byte: 0, writable: true} # ! cannot be written
  - id: crac
    profile: haiwu-crac
    unit: 2
    without: [pump2]
    points:
      - {key: retrun_temp, max: 50} # ! did you mean "return_temp"?
      - {key: return_temp, max: 90}
      - {key: return_temp_setpoint, max: 41} # ! can only be narrowed
      - {key: user_password, secret: false} # ! stays so
      - {key: pump2_running, name: Pump} # ! which without leaves out
      - {key: extra, address: 1, group: indor} # ! did you mean "indoor"?
  - id: plc
    profile: liyan-ex
    unit: 3
    points:
      - {key: a, address: X8} # ! octal, which has no digit 8 or 9: after X7 comes X10
      - {key: b, address: X200} # ! liyan-ex has X0-X177
      - {key: c, address: M4000} # ! has M0-M3071, M8000-M8255
      - {key: d, address: X1, writable: true} # ! X0-X177 can only be read
      - {key: e, address: 0xA7B8, table: holding, writable: true} # ! X0-X177 can only be read
      - {key: f, address: Y21, type: uint16} # ! such as Y20
      - {key: g, address: D1, table: input} # ! not in the input table
