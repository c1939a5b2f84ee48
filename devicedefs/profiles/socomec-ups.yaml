# Socomec UPSs with a Net Vision 7 or 8 card. Checked on a recording of a NETYS RT, which sends 65535
# or ten times that for what it does not measure, and 0 for its battery's temperature and its power.
id: socomec-ups
name: {en: Socomec UPS with a Net Vision card, zh: 溯高美 UPS（Net Vision 卡）}
extends: ups
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.4555.1.1.7

points:
  - {key: model, oid: 1.3.6.1.4.1.4555.1.1.7.1.1.1.0}
  - {key: state, oid: 1.3.6.1.4.1.4555.1.1.7.1.4.1.0, default: 3, labels: {
      1: {en: Unknown, zh: 未知}, 2: {en: On maintenance bypass, zh: 维修旁路}, 3: {en: On inverter, zh: 逆变供电}, 4: {en: Normal, zh: 正常},
      5: {en: Economy mode, zh: 节能模式}, 6: {en: On bypass, zh: 旁路供电}, 7: {en: Standby, zh: 待机}, 8: {en: "Off", zh: 关机},
      9: {en: Line interactive, zh: 在线互动}, 10: {en: Flexible mode, zh: 灵活模式}}}
  - {key: on_bypass, oid: 1.3.6.1.4.1.4555.1.1.7.1.4.1.0, true_if: [6, 2], sentinels: &unknown {1: no_value}}
  - {key: output_off, oid: 1.3.6.1.4.1.4555.1.1.7.1.4.1.0, true_if: [8, 7], sentinels: *unknown}
  - {key: on_battery, oid: 1.3.6.1.4.1.4555.1.1.7.1.6.3.15.0, false_if: 0}
  - {key: overload, oid: 1.3.6.1.4.1.4555.1.1.7.1.6.3.2.0, false_if: 0}
  - {key: overheated, oid: 1.3.6.1.4.1.4555.1.1.7.1.6.3.3.0, false_if: 0}
  - {key: general_alarm, oid: 1.3.6.1.4.1.4555.1.1.7.1.6.3.11.0, false_if: 0}
  - {key: rectifier_warning, oid: 1.3.6.1.4.1.4555.1.1.7.1.6.3.21.0, false_if: 0}
  - {key: inverter_fault, oid: 1.3.6.1.4.1.4555.1.1.7.1.6.3.26.0, false_if: 0}
  - {key: fan_fault, oid: 1.3.6.1.4.1.4555.1.1.7.1.6.3.32.0, false_if: 0}
  - {key: link_lost, oid: 1.3.6.1.4.1.4555.1.1.7.1.6.3.58.0, false_if: 0}
  - {key: battery_state, oid: 1.3.6.1.4.1.4555.1.1.7.1.2.1.0, default: 2, labels: {
      1: {en: Unknown, zh: 未知}, 2: {en: Normal, zh: 正常}, 3: {en: Charging, zh: 充电中}, 4: {en: Being tested, zh: 自检中}, 5: {en: Discharging, zh: 放电中},
      6: {en: Low, zh: 电量低}, 7: {en: Empty, zh: 已耗尽}, 8: {en: Failed, zh: 故障}, 9: {en: Disconnected, zh: 未连接}}}
  - {key: battery_low, oid: 1.3.6.1.4.1.4555.1.1.7.1.2.1.0, true_if: [6, 7], sentinels: *unknown}
  - {key: battery_fault, oid: 1.3.6.1.4.1.4555.1.1.7.1.2.1.0, true_if: [8, 9], sentinels: *unknown}
  - {key: replace_battery, oid: 1.3.6.1.4.1.4555.1.1.7.1.6.3.19.0, false_if: 0}
  - {key: charger_fault, oid: 1.3.6.1.4.1.4555.1.1.7.1.6.3.24.0, false_if: 0}
  - {key: time_on_battery, oid: 1.3.6.1.4.1.4555.1.1.7.1.2.2.0, type: int32, sentinels: &unmeasured {-1: no_value, 65535: no_value, 655350: no_value}}
  - {key: battery_runtime, oid: 1.3.6.1.4.1.4555.1.1.7.1.2.3.0, type: int32, sentinels: *unmeasured}
  - {key: battery_charge, oid: 1.3.6.1.4.1.4555.1.1.7.1.2.4.0, type: int32, sentinels: *unmeasured}
  - {key: battery_voltage, oid: 1.3.6.1.4.1.4555.1.1.7.1.2.5.0, type: int32, scale: 0.1, sentinels: *unmeasured}
  - {key: inside_temp, oid: 1.3.6.1.4.1.4555.1.1.7.1.2.7.0, type: int32, scale: 0.1, sentinels: *unmeasured}
  - {key: input_frequency, oid: 1.3.6.1.4.1.4555.1.1.7.1.3.2.0, type: int32, scale: 0.1, sentinels: *unmeasured}
  - {key: output_frequency, oid: 1.3.6.1.4.1.4555.1.1.7.1.4.2.0, type: int32, scale: 0.1, sentinels: *unmeasured}
  - {key: bypass_frequency, oid: 1.3.6.1.4.1.4555.1.1.7.1.5.1.0, type: int32, scale: 0.1, sentinels: *unmeasured}
  - {key: input_phase_lost}
  - {key: output_phase_lost}
  - {key: output_load, expr: 'max("output_l*_load")', decimals: 0}

tables:
  - key: inputs
    rows: 1
    find: {oid: 1.3.6.1.4.1.4555.1.1.7.1.3.3.1.2.<index>}
    points:
      - {key: input_l<row>_voltage, oid: 1.3.6.1.4.1.4555.1.1.7.1.3.3.1.2.<index>, type: int32, scale: 0.1, sentinels: *unmeasured}
      - {key: input_l<row>_current, oid: 1.3.6.1.4.1.4555.1.1.7.1.3.3.1.3.<index>, type: int32, scale: 0.1, sentinels: *unmeasured}
  - key: outputs
    rows: 1
    find: {oid: 1.3.6.1.4.1.4555.1.1.7.1.4.4.1.2.<index>}
    points:
      - {key: output_l<row>_voltage, oid: 1.3.6.1.4.1.4555.1.1.7.1.4.4.1.2.<index>, type: int32, scale: 0.1, sentinels: *unmeasured}
      - {key: output_l<row>_current, oid: 1.3.6.1.4.1.4555.1.1.7.1.4.4.1.3.<index>, type: int32, scale: 0.1, sentinels: *unmeasured}
      - {key: output_l<row>_load, oid: 1.3.6.1.4.1.4555.1.1.7.1.4.4.1.4.<index>, type: int32, sentinels: *unmeasured}
  - key: bypasses
    find: {oid: 1.3.6.1.4.1.4555.1.1.7.1.5.3.1.2.<index>}
    points:
      - {key: bypass_l<row>_voltage, oid: 1.3.6.1.4.1.4555.1.1.7.1.5.3.1.2.<index>, type: int32, scale: 0.1, sentinels: *unmeasured}
