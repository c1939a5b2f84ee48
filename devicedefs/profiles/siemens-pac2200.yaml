# Siemens SENTRON PAC2200. The mbmd and OpenEMS projects agree on these registers. Only one of them
# has the frequency, so it is left out.
id: siemens-pac2200
name: {en: Siemens PAC2200 power meter, zh: 西门子 PAC2200 电力仪表}
extends: meter
evidence: two_sources
summary: [total_power, import_energy, l1_voltage]
signature: [import_energy, l1_voltage]

points:
  - {key: total_power, address: 65, type: float32, decimals: 0}
  - {key: import_energy, address: 801, type: float64, decimals: 0, unit: Wh, min: 0, default: 1000000}
  - {key: export_energy, address: 809, type: float64, decimals: 0, unit: Wh}
  - {key: l1_voltage, address: 1, type: float32, decimals: 1}
  - {key: l2_voltage, address: 3, type: float32, decimals: 1}
  - {key: l3_voltage, address: 5, type: float32, decimals: 1}
  - {key: l1_current, address: 13, type: float32, decimals: 2}
  - {key: l2_current, address: 15, type: float32, decimals: 2}
  - {key: l3_current, address: 17, type: float32, decimals: 2}
  - {key: l1_power, address: 25, type: float32, decimals: 0}
  - {key: l2_power, address: 27, type: float32, decimals: 0}
  - {key: l3_power, address: 29, type: float32, decimals: 0}
  - {key: supply_lost}
  - {key: phase_lost}
