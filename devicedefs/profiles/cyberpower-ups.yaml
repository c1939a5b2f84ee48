# CyberPower UPSs with an RMCARD. The maker's MIB and Network UPS Tools agree on these objects.
id: cyberpower-ups
name: {en: CyberPower UPS with an RMCARD, zh: 硕天 UPS（RMCARD 卡）}
extends: ups
driver: snmp
evidence: two_sources
identify:
  sys_object_id: 1.3.6.1.4.1.3808
  objects: [{oid: 1.3.6.1.4.1.3808.1.1.1.4.1.1.0}]

points:
  - {key: state, oid: 1.3.6.1.4.1.3808.1.1.1.4.1.1.0, default: 2, labels: {
      1: {en: Unknown, zh: 未知}, 2: {en: Normal, zh: 正常}, 3: {en: On battery, zh: 电池供电}, 4: {en: Boosting, zh: 升压}, 5: {en: Asleep, zh: 休眠},
      6: {en: "Off", zh: 关机}, 7: {en: Restarting, zh: 重启中}, 8: {en: Economy mode, zh: 节能模式}, 9: {en: On bypass, zh: 旁路供电},
      10: {en: Reducing, zh: 降压}, 11: {en: Overloaded, zh: 过载}}}
  - {key: on_battery, oid: 1.3.6.1.4.1.3808.1.1.1.4.1.1.0, true_if: 3, sentinels: &unknown {1: no_value}}
  - {key: on_bypass, oid: 1.3.6.1.4.1.3808.1.1.1.4.1.1.0, true_if: 9, sentinels: *unknown}
  - {key: output_off, oid: 1.3.6.1.4.1.3808.1.1.1.4.1.1.0, true_if: [6, 5, 7], sentinels: *unknown}
  - {key: overload, oid: 1.3.6.1.4.1.3808.1.1.1.4.1.1.0, true_if: 11, sentinels: *unknown}
  - {key: battery_low, oid: 1.3.6.1.4.1.3808.1.1.1.2.1.1.0, true_if: 3, false_if: [2, 4]}
  - {key: battery_fault, oid: 1.3.6.1.4.1.3808.1.1.1.2.1.1.0, true_if: 4, false_if: [2, 3]}
  - {key: replace_battery, oid: 1.3.6.1.4.1.3808.1.1.1.2.2.5.0, true_if: 2, false_if: 1}
  - {key: battery_charge, oid: 1.3.6.1.4.1.3808.1.1.1.2.2.1.0, type: int32}
  - {key: battery_voltage, oid: 1.3.6.1.4.1.3808.1.1.1.2.2.2.0, type: int32, scale: 0.1}
  - {key: battery_temp, oid: 1.3.6.1.4.1.3808.1.1.1.2.2.3.0, type: int32}
  - {key: battery_runtime, oid: 1.3.6.1.4.1.3808.1.1.1.2.2.4.0, type: int32, scale: 0.01, unit: s, default: 2100}
  - {key: input_l1_voltage, oid: 1.3.6.1.4.1.3808.1.1.1.3.2.1.0, type: int32, scale: 0.1}
  - {key: input_frequency, oid: 1.3.6.1.4.1.3808.1.1.1.3.2.4.0, type: int32, scale: 0.1}
  - {key: output_l1_voltage, oid: 1.3.6.1.4.1.3808.1.1.1.4.2.1.0, type: int32, scale: 0.1}
  - {key: output_frequency, oid: 1.3.6.1.4.1.3808.1.1.1.4.2.2.0, type: int32, scale: 0.1}
  - {key: output_load, oid: 1.3.6.1.4.1.3808.1.1.1.4.2.3.0, type: int32}
  - {key: output_l1_current, oid: 1.3.6.1.4.1.3808.1.1.1.4.2.4.0, type: int32, scale: 0.1}
  - {key: output_power, oid: 1.3.6.1.4.1.3808.1.1.1.4.2.5.0, type: int32}
