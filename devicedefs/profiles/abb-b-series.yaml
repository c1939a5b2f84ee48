# ABB A43, A44, B23 and B24. The mbmd project and Victron's dbus-modbus-client agree on these
# registers. What a meter does not measure is the highest number of its type.
id: abb-b-series
name: {en: ABB A or B series energy meter, zh: ABB A/B 系列电能表}
extends: meter
evidence: two_sources
signature: [frequency, l1_voltage]

points:
  - {key: total_power, address: 0x5B14, type: int32, scale: 0.01, sentinels: {0x7FFFFFFF: no_value}}
  - {key: frequency, address: 0x5B2C, scale: 0.01, sentinels: {0xFFFF: no_value}}
  - {key: total_power_factor, address: 0x5B3A, type: int16, scale: 0.001, sentinels: {0x7FFF: no_value}}
  - {key: import_energy, address: 0x5000, type: uint64, scale: 0.01, sentinels: {0xFFFFFFFFFFFFFFFF: no_value}}
  - {key: export_energy, address: 0x5004, type: uint64, scale: 0.01, sentinels: {0xFFFFFFFFFFFFFFFF: no_value}}
  - {key: l1_voltage, address: 0x5B00, type: uint32, scale: 0.1, sentinels: {0xFFFFFFFF: no_value}}
  - {key: l2_voltage, address: 0x5B02, type: uint32, scale: 0.1, sentinels: {0xFFFFFFFF: no_value}}
  - {key: l3_voltage, address: 0x5B04, type: uint32, scale: 0.1, sentinels: {0xFFFFFFFF: no_value}}
  - {key: l1_current, address: 0x5B0C, type: uint32, scale: 0.01, sentinels: {0xFFFFFFFF: no_value}}
  - {key: l2_current, address: 0x5B0E, type: uint32, scale: 0.01, sentinels: {0xFFFFFFFF: no_value}}
  - {key: l3_current, address: 0x5B10, type: uint32, scale: 0.01, sentinels: {0xFFFFFFFF: no_value}}
  - {key: l1_power, address: 0x5B16, type: int32, scale: 0.01, sentinels: {0x7FFFFFFF: no_value}}
  - {key: l2_power, address: 0x5B18, type: int32, scale: 0.01, sentinels: {0x7FFFFFFF: no_value}}
  - {key: l3_power, address: 0x5B1A, type: int32, scale: 0.01, sentinels: {0x7FFFFFFF: no_value}}
  - {key: supply_lost}
  - {key: phase_lost}
