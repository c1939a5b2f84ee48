# DEIF AGC 150 generator controllers. Victron's dbus-modbus-client and the Rubin Observatory's
# ts_ess_epm agree on the measurements. The mode is from the first alone, the alarms from the second.
id: deif-agc150
name: {en: Generator with a DEIF AGC 150, zh: DEIF AGC 150 控制器的发电机组}
extends: generator
evidence: two_sources
signature: [starter_voltage, frequency]
summary: [running, automatic, total_power, starter_voltage]

points:
  - {key: running, expr: frequency > 0}
  - {key: automatic, table: input, address: 1019, bit: 3}
  - {key: alarm_count, table: input, address: 558}
  - {key: l1_voltage, table: input, address: 504, type: int16}
  - {key: l2_voltage, table: input, address: 505, type: int16}
  - {key: l3_voltage, table: input, address: 506, type: int16}
  - {key: frequency, table: input, address: 507, type: int16, scale: 0.01, min: 0, max: 70}
  - {key: l1_current, table: input, address: 513, type: int16}
  - {key: l2_current, table: input, address: 514, type: int16}
  - {key: l3_current, table: input, address: 515, type: int16}
  - {key: total_power, table: input, address: 519, type: int16}
  - {key: energy, table: input, address: 536, type: int32}
  - {key: run_hours, table: input, address: 554, type: int32}
  - {key: starts, table: input, address: 566, type: int16}
  - {key: starter_voltage, table: input, address: 567, type: int16, scale: 0.1, min: 5, max: 40}
