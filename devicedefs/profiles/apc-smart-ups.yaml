# APC UPSs with a Network Management Card. Checked on a recording of a Smart-UPS X 750; the battery
# state, the power and the link are from the PowerNet MIB alone.
id: apc-smart-ups
name: {en: APC Smart-UPS with a Network Management Card, zh: APC Smart-UPS（网络管理卡）}
extends: ups
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.318.1.3
  objects: [{oid: 1.3.6.1.4.1.318.1.1.1.4.1.1.0}, {oid: 1.3.6.1.4.1.318.1.1.1.2.3.1.0}]

points:
  - {key: model, oid: 1.3.6.1.4.1.318.1.1.1.1.1.1.0}
  - {key: state, oid: 1.3.6.1.4.1.318.1.1.1.4.1.1.0, default: 2, labels: {
      1: {en: Unknown, zh: 未知}, 2: {en: Normal, zh: 正常}, 3: {en: On battery, zh: 电池供电}, 4: {en: Boosting, zh: 升压},
      5: {en: Asleep, zh: 休眠}, 6: {en: On bypass by command, zh: 软件旁路}, 7: {en: "Off", zh: 关机},
      8: {en: Restarting, zh: 重启中}, 9: {en: On bypass by switch, zh: 手动旁路}, 10: {en: On bypass by a fault, zh: 故障旁路},
      11: {en: Waiting for mains, zh: 等待市电恢复}, 12: {en: Reducing, zh: 降压}, 13: {en: Economy mode, zh: 节能模式},
      14: {en: Hot standby, zh: 热备}, 15: {en: Testing the battery, zh: 电池自检中}, 16: {en: On emergency bypass, zh: 紧急旁路}}}
  - {key: on_battery, oid: 1.3.6.1.4.1.318.1.1.1.4.1.1.0, true_if: 3, sentinels: &unknown {1: no_value}}
  - {key: on_bypass, oid: 1.3.6.1.4.1.318.1.1.1.4.1.1.0, true_if: [6, 9, 10, 16], sentinels: *unknown}
  - {key: output_off, oid: 1.3.6.1.4.1.318.1.1.1.4.1.1.0, true_if: [7, 5, 8, 11], sentinels: *unknown}
  - {key: link_lost, oid: 1.3.6.1.4.1.318.1.1.1.8.1.0, true_if: 2, false_if: 1}
  - {key: battery_low, oid: 1.3.6.1.4.1.318.1.1.1.2.1.1.0, true_if: 3, false_if: [2, 4, 5]}
  - {key: battery_fault, oid: 1.3.6.1.4.1.318.1.1.1.2.1.1.0, true_if: [4, 5], false_if: [2, 3]}
  - {key: replace_battery, oid: 1.3.6.1.4.1.318.1.1.1.2.2.4.0, true_if: 2, false_if: 1}
  - {key: battery_runtime, oid: 1.3.6.1.4.1.318.1.1.1.2.2.3.0, type: int32, scale: 0.01, unit: s, default: 2100, sentinels: &unmeasured {-1: no_value}}
  - {key: battery_charge, oid: 1.3.6.1.4.1.318.1.1.1.2.3.1.0, type: int32, scale: 0.1, sentinels: *unmeasured}
  - {key: battery_temp, oid: 1.3.6.1.4.1.318.1.1.1.2.3.2.0, type: int32, scale: 0.1, sentinels: *unmeasured}
  - {key: battery_voltage, oid: 1.3.6.1.4.1.318.1.1.1.2.3.4.0, type: int32, scale: 0.1, sentinels: *unmeasured}
  - {key: input_l1_voltage, oid: 1.3.6.1.4.1.318.1.1.1.3.3.1.0, type: int32, scale: 0.1, sentinels: *unmeasured}
  - {key: input_frequency, oid: 1.3.6.1.4.1.318.1.1.1.3.3.4.0, type: int32, scale: 0.1, sentinels: *unmeasured}
  - {key: output_l1_voltage, oid: 1.3.6.1.4.1.318.1.1.1.4.3.1.0, type: int32, scale: 0.1, sentinels: *unmeasured}
  - {key: output_frequency, oid: 1.3.6.1.4.1.318.1.1.1.4.3.2.0, type: int32, scale: 0.1, sentinels: *unmeasured}
  - {key: output_load, oid: 1.3.6.1.4.1.318.1.1.1.4.3.3.0, type: int32, scale: 0.1, sentinels: *unmeasured}
  - {key: output_l1_current, oid: 1.3.6.1.4.1.318.1.1.1.4.3.4.0, type: int32, scale: 0.1, sentinels: *unmeasured}
  - {key: output_power, oid: 1.3.6.1.4.1.318.1.1.1.4.2.8.0, type: int32, sentinels: *unmeasured}

tables:
  - key: probes
    find: {oid: 1.3.6.1.4.1.318.1.1.25.1.2.1.10.<index>, is: [2, 3]}
    points:
      - {key: probe_<row>_name, oid: 1.3.6.1.4.1.318.1.1.25.1.2.1.3.<index>}
      - {key: probe_<row>_temp, oid: 1.3.6.1.4.1.318.1.1.25.1.2.1.6.<index>, type: int32, sentinels: *unmeasured}
      - {key: probe_<row>_humidity, oid: 1.3.6.1.4.1.318.1.1.25.1.2.1.7.<index>, type: int32, sentinels: *unmeasured}
      - {key: probe_<row>_alarm, oid: 1.3.6.1.4.1.318.1.1.25.1.2.1.9.<index>, true_if: [2, 3]}
      - {key: probe_<row>_lost, oid: 1.3.6.1.4.1.318.1.1.25.1.2.1.10.<index>, true_if: 3, false_if: 2}
