# The UPS MIB of RFC 1628, but for the powers, whose unit some cards get wrong.
id: rfc1628
extends: ups
driver: snmp

points:
  - {key: model, oid: 1.3.6.1.2.1.33.1.1.2.0}
  - {key: state, oid: 1.3.6.1.2.1.33.1.4.1.0, default: 3, labels: {
      1: {en: Other, zh: 其他}, 2: {en: "Off", zh: 无输出}, 3: {en: Normal, zh: 正常}, 4: {en: On bypass, zh: 旁路供电},
      5: {en: On battery, zh: 电池供电}, 6: {en: Boosting, zh: 升压}, 7: {en: Reducing, zh: 降压}}}
  - {key: on_battery, oid: 1.3.6.1.2.1.33.1.4.1.0, true_if: 5, false_if: [3, 2, 4, 6, 7]}
  - {key: on_bypass, oid: 1.3.6.1.2.1.33.1.4.1.0, true_if: 4, false_if: [3, 2, 5, 6, 7]}
  - {key: output_off, oid: 1.3.6.1.2.1.33.1.4.1.0, true_if: 2, false_if: [3, 4, 5, 6, 7]}
  - {key: alarm_count, oid: 1.3.6.1.2.1.33.1.6.1.0, type: int32}
  - {key: battery_state, oid: 1.3.6.1.2.1.33.1.2.1.0, default: 2, labels: {1: {en: Unknown, zh: 未知}, 2: {en: Normal, zh: 正常}, 3: {en: Low, zh: 电量低}, 4: {en: Empty, zh: 已耗尽}}}
  - {key: battery_low, oid: 1.3.6.1.2.1.33.1.2.1.0, true_if: [3, 4], false_if: 2}
  - {key: time_on_battery, oid: 1.3.6.1.2.1.33.1.2.2.0, type: int32, sentinels: &unmeasured {-1: no_value}}
  - {key: battery_runtime, oid: 1.3.6.1.2.1.33.1.2.3.0, type: int32, sentinels: *unmeasured}
  - {key: battery_charge, oid: 1.3.6.1.2.1.33.1.2.4.0, type: int32, sentinels: *unmeasured}
  - {key: battery_voltage, oid: 1.3.6.1.2.1.33.1.2.5.0, type: int32, scale: 0.1, sentinels: *unmeasured}
  - {key: battery_current, oid: 1.3.6.1.2.1.33.1.2.6.0, type: int32, sentinels: *unmeasured, scale: 0.1}
  - {key: battery_temp, oid: 1.3.6.1.2.1.33.1.2.7.0, type: int32, sentinels: *unmeasured}
  - {key: output_frequency, oid: 1.3.6.1.2.1.33.1.4.2.0, type: int32, scale: 0.1, sentinels: *unmeasured}
  - {key: input_phase_lost}
  - {key: output_phase_lost}
  - {key: output_load, expr: 'max("output_l*_load")', decimals: 0}
  - {key: bypass_frequency, oid: 1.3.6.1.2.1.33.1.5.1.0, type: int32, scale: 0.1, sentinels: *unmeasured}

# Some single-phase units list three phases, two of them at 0 V.
tables:
  - key: inputs
    rows: 1
    find: {oid: 1.3.6.1.2.1.33.1.3.3.1.3.<index>, is_not: [0, -1]}
    points:
      - {key: input_l<row>_voltage, oid: 1.3.6.1.2.1.33.1.3.3.1.3.<index>, type: int32, sentinels: *unmeasured}
      - {key: input_l<row>_current, oid: 1.3.6.1.2.1.33.1.3.3.1.4.<index>, type: int32, scale: 0.1, sentinels: *unmeasured}
      - {key: input_l<row>_frequency, oid: 1.3.6.1.2.1.33.1.3.3.1.2.<index>, type: int32, scale: 0.1, sentinels: *unmeasured}
  - key: outputs
    rows: 1
    find: {oid: 1.3.6.1.2.1.33.1.4.4.1.2.<index>, is_not: [0, -1]}
    points:
      - {key: output_l<row>_voltage, oid: 1.3.6.1.2.1.33.1.4.4.1.2.<index>, type: int32, sentinels: *unmeasured}
      - {key: output_l<row>_current, oid: 1.3.6.1.2.1.33.1.4.4.1.3.<index>, type: int32, scale: 0.1, sentinels: *unmeasured}
      - {key: output_l<row>_load, oid: 1.3.6.1.2.1.33.1.4.4.1.5.<index>, type: int32, sentinels: *unmeasured}
  - key: bypasses
    find: {oid: 1.3.6.1.2.1.33.1.5.3.1.2.<index>, is_not: [0, -1]}
    points:
      - {key: bypass_l<row>_voltage, oid: 1.3.6.1.2.1.33.1.5.3.1.2.<index>, type: int32, sentinels: *unmeasured}
      - {key: bypass_l<row>_current, oid: 1.3.6.1.2.1.33.1.5.3.1.3.<index>, type: int32, scale: 0.1, sentinels: *unmeasured}
