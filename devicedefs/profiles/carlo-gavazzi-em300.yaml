# Carlo Gavazzi EM330 and EM340. The mbmd and OpenEMS projects agree on these registers.
id: carlo-gavazzi-em300
name: {en: Carlo Gavazzi EM330 or EM340 energy meter, zh: 佳乐 EM330/EM340 电能表}
extends: meter
evidence: two_sources
order: CDAB
signature: [frequency, l1_voltage]

points:
  - {key: total_power, table: input, address: 40, type: int32, scale: 0.1}
  - {key: frequency, table: input, address: 51, type: int16, scale: 0.1}
  - {key: import_energy, table: input, address: 52, type: int32, scale: 0.1}
  - {key: export_energy, table: input, address: 78, type: int32, scale: 0.1}
  - {key: l1_voltage, table: input, address: 0, type: int32, scale: 0.1}
  - {key: l2_voltage, table: input, address: 2, type: int32, scale: 0.1}
  - {key: l3_voltage, table: input, address: 4, type: int32, scale: 0.1}
  - {key: l1_current, table: input, address: 12, type: int32, scale: 0.001}
  - {key: l2_current, table: input, address: 14, type: int32, scale: 0.001}
  - {key: l3_current, table: input, address: 16, type: int32, scale: 0.001}
  - {key: l1_power, table: input, address: 18, type: int32, scale: 0.1}
  - {key: l2_power, table: input, address: 20, type: int32, scale: 0.1}
  - {key: l3_power, table: input, address: 22, type: int32, scale: 0.1}
  - {key: supply_lost}
  - {key: phase_lost}
