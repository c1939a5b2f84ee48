# APC Smart-UPS with Modbus switched on. Network UPS Tools and apcupsd agree on these registers,
# whose numbers are binary fractions.
id: apc-smart-ups-modbus
name: {en: APC Smart-UPS over Modbus, zh: APC Smart-UPS（Modbus）}
extends: ups
evidence: two_sources
signature: [output_frequency, battery_charge, output_l1_voltage]
summary: [on_battery, battery_charge, battery_runtime, output_load]

protocol:
  ranges: {holding: [0-26, 128-158]}

points:
  - {key: on_battery, address: 1, bit: 2}
  - {key: on_bypass, address: 1, bit: 3}
  - {key: output_off, address: 1, bit: 4}
  - {key: overload, address: 0, bit: 5}
  - {key: battery_low, address: 18, bit: 1}
  - {key: battery_runtime, address: 128, type: uint32, unit: s, default: 2100}
  - {key: battery_charge, address: 130, scale: 0.001953125}
  - {key: battery_voltage, address: 131, type: int16, scale: 0.03125, default: 54}
  - {key: battery_temp, address: 135, type: int16, scale: 0.0078125}
  - {key: output_load, address: 136, scale: 0.00390625}
  - {key: output_l1_current, address: 140, scale: 0.03125}
  - {key: output_l1_voltage, address: 142, scale: 0.015625, min: 0, max: 300}
  - {key: output_frequency, address: 144, scale: 0.0078125, min: 40, max: 70}
  - {key: input_l1_voltage, address: 151, scale: 0.015625, sentinels: {0xFFFF: no_value}}
