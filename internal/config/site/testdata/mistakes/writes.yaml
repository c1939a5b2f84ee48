buses:
  - {id: row, mode: rtu, address: "127.0.0.1:502"}
devices:
  - {id: crac-1, profile: haiwu-crac, bus: row, unit: 1, writable: true}
  - {id: watched, profile: haiwu-crac, bus: row, unit: 2}
writes:
  interlocks:
    - {id: a, point: crac-1.powr, require: "running"} # ! has no point
    - {id: b, point: crac-1.power, require: "runing"} # ! has no point
    - {id: c, point: crac-1.return_temp, require: "running"} # ! not a writable point
    - {id: d, point: crac-1.power, value: 2, require: "running"} # ! power:
  schedules:
    - {id: a, point: crac-1.return_temp_setpoint, value: 40.1, at: "07:00"} # ! from 10 to 40
    - {id: b, point: crac-1.start_delay, value: 5, at: "24:00"} # ! not a time of day
    - {id: c, point: crac-1.start_delay, value: 5, at: "7:00", days: Mo-Fr} # ! not a day
    - {id: d, point: crac-1.power, value: 1, at: "07:00", days: [Fri-Mon, wednesday]} # ! give the schedule a reason
    - {id: e, point: watched.start_delay, value: 5, at: "07:00"} # ! only monitored
    - {id: f, point: crac-1.user_password, value: 5, at: "07:00"} # ! is secret
