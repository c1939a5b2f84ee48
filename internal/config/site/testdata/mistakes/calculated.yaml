buses:
  - {id: bus, address: "127.0.0.1:502"}
devices:
  - id: crac-1
    profile: haiwu-crac
    writable: true
    without: [circuit2]
    points:
      - {key: typo, expr: return_tmp - 1} # ! crac-1 has no point "return_tmp"
      - {key: nobody, expr: crac-9.return_temp} # ! there is no device "crac-9"
      - {key: nothing, expr: 'mean("rack-*.temp")'} # ! matches no point
      - {key: left_out, expr: compressor2_freq * 2} # ! has no point "compressor2_freq"
      - {key: leak, expr: user_password + 0} # ! is secret
      - {key: leak_by_glob, expr: 'max("user_pass*")'} # ! matches no point
      - {key: itself, expr: itself + 1} # ! in the cycle crac-1.itself → crac-1.itself
      - {key: there, expr: hall.back + 1} # ! crac-1.there → hall.back → crac-1.there
      - {key: constant, expr: 1 + 2} # ! reads no point
      - {key: empty, expr: ""} # ! cannot be read
      - {key: placed, expr: return_temp, address: 7} # ! address has no meaning
      - {key: written, expr: return_temp, writable: true} # ! cannot be writable
      - {key: typed, expr: return_temp, type: int16} # ! the only type
      - {key: no_bit, expr: return_temp, type: bool} # ! is a number where true or false is needed
      - {key: rounded_bit, expr: return_temp > 1, decimals: 1} # ! has no decimals
      - {key: too_fine, expr: return_temp, decimals: 12} # ! decimals
      - {key: sum_of_bit, expr: total(running)} # ! total needs a counter
      - {key: sum_of_sum, expr: total(run_hours + 1)} # ! total takes one counter
      - {key: half_dew, expr: dewpoint(return_temp)} # ! dewpoint takes a temperature
      - {key: room_temp, expr: return_temp} # ! a key of its own
      - {key: supply_temp, decimals: 1} # ! write scale: 0.1
      - {key: fan_speed, role: run_state} # ! a run state is a bit
      - {key: economizer, role: energy} # ! a counter of energy is a number
      - {key: dew_point, decimals: 2, alarm: {above: 15}}
      - {key: fahrenheit, expr: return_temp * 1.8 + 32, unit: °F}
  - id: hall
    points:
      - {key: back, expr: crac-1.there}
alarms:
  - {id: summed, when: total(crac-1.run_hours) > 5} # ! total is for calculated points
writes:
  interlocks:
    - {id: dry, point: crac-1.power, require: crac-1.dew_point < 15} # ! reads the calculated point crac-1.dew_point
notify:
  - {id: duty, email: {host: mail.example.com, from: scada@example.com, to: duty@example.com}}
  - {id: hook, webhook: {url: "http://127.0.0.1:9/"}}
reports:
  envelope:
    - {measure: temperature, points: [crac-1.supply_temp, "crac-*.supply_temp"]}
    - {measure: temperature, points: [crac-1.supply_temp]} # ! in the envelope already
    - {measure: temperature, points: [crac-1.fahrenheit]} # ! give min and max
    - {measure: temperature, points: [crac-1.return_temp, crac-1.return_humidity]} # ! differ in their unit
    - {measure: humidity, points: [crac-1.running]} # ! is a bit
    - {measure: humidity, points: ["rack-*.humidity"]} # ! matches no point
    - {measure: humidity, points: []} # ! covers no points
    - {measure: humidity, points: [crac-1.supply_humidity], min: 60, max: 40} # ! is above max
    - {measure: pressure, points: [crac-1.average_temp]} # ! measure
  mail:
    - {id: fine, every: month, channel: duty}
    - {id: hourly, every: hour, channel: duty} # ! every
    - {id: late, every: day, at: "25:00", channel: duty} # ! not a time of day
    - {id: chat, every: day, channel: hook} # ! unknown email channel
    - {id: lost, every: day, channel: duty, to: [nobody]} # ! not one mail address
