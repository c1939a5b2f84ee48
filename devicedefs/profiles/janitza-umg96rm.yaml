# Janitza UMG 96RM. The mbmd and OpenEMS projects agree on these registers.
id: janitza-umg96rm
name: {en: Janitza UMG 96RM power meter, zh: 捷尼查 UMG 96RM 电力仪表}
extends: meter
evidence: two_sources
signature: [frequency, l1_voltage]

points:
  - {key: total_power, address: 19026, type: float32, decimals: 0}
  - {key: frequency, address: 19050, type: float32, decimals: 2}
  - {key: import_energy, address: 19068, type: float32, decimals: 0, unit: Wh, default: 1000000}
  - {key: export_energy, address: 19076, type: float32, decimals: 0, unit: Wh}
  - {key: l1_voltage, address: 19000, type: float32, decimals: 1}
  - {key: l2_voltage, address: 19002, type: float32, decimals: 1}
  - {key: l3_voltage, address: 19004, type: float32, decimals: 1}
  - {key: l1_current, address: 19012, type: float32, decimals: 2}
  - {key: l2_current, address: 19014, type: float32, decimals: 2}
  - {key: l3_current, address: 19016, type: float32, decimals: 2}
  - {key: l1_power, address: 19020, type: float32, decimals: 0}
  - {key: l2_power, address: 19022, type: float32, decimals: 0}
  - {key: l3_power, address: 19024, type: float32, decimals: 0}
  - {key: supply_lost}
  - {key: phase_lost}
