# Eastron SDM120. The mbmd and OpenEMS projects agree on the measurements. The energies are from the
# first, at the same addresses as in the SDM630.
id: eastron-sdm120
name: {en: Eastron SDM120 energy meter, zh: 东鸿 SDM120 单相电能表}
extends: meter
evidence: two_sources
framings: [rtu]
signature: [frequency, l1_voltage]

points:
  - {key: total_power, table: input, address: 12, type: float32, decimals: 0, default: 3000}
  - {key: frequency, table: input, address: 70, type: float32, decimals: 2}
  - {key: import_energy, table: input, address: 72, type: float32, decimals: 2}
  - {key: export_energy, table: input, address: 74, type: float32, decimals: 2}
  - {key: l1_voltage, table: input, address: 0, type: float32, decimals: 1}
  - {key: l1_current, table: input, address: 6, type: float32, decimals: 2}
  - {key: supply_lost}
