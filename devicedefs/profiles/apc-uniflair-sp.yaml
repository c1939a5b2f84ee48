# APC Uniflair SP. Checked on a recording of one unit. Its agent numbers values differently from
# model to model, so each point is only valid while its row has the expected description.
id: apc-uniflair-sp
name: {en: APC Uniflair SP air conditioner, zh: APC Uniflair SP 精密空调}
extends: cooling
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.318.1.3.14
  objects:
    - {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.8, is: Supply Temperature}
    - {oid: 1.3.6.1.4.1.318.1.1.27.1.4.2.2.1.2.1.1, is: Unit State}

points:
  - {key: state, oid: 1.3.6.1.4.1.318.1.1.27.1.4.2.2.1.4.1.1,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.2.2.1.2.1.1, is: Unit State}, default: 6, labels: {
      0: {en: Starting, zh: 初始化}, 1: {en: Waiting to start, zh: 启动延时}, 2: {en: In maintenance, zh: 维护中}, 3: {en: "Off", zh: 关机},
      4: {en: Standby, zh: 待机}, 5: {en: No demand, zh: 无制冷需求}, 6: {en: Cooling, zh: 制冷}, 7: {en: Free cooling, zh: 自然冷却},
      8: {en: Idle, zh: 空闲}, 9: {en: Mixed cooling, zh: 混合制冷}, 10: {en: Emergency, zh: 紧急模式}, 11: {en: Unknown, zh: 未知}}}
  - {key: running, oid: 1.3.6.1.4.1.318.1.1.27.1.4.2.2.1.4.1.1,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.2.2.1.2.1.1, is: Unit State}, true_if: [6, 5, 7, 9, 10], false_if: [3, 0, 1, 2, 4, 8]}
  - {key: available, oid: 1.3.6.1.4.1.318.1.1.27.1.4.2.2.1.4.1.1,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.2.2.1.2.1.1, is: Unit State}, true_if: [6, 1, 4, 5, 7, 9], false_if: [3, 0, 2, 8, 10]}
  - {key: cooling, oid: 1.3.6.1.4.1.318.1.1.27.1.4.2.2.1.4.1.1,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.2.2.1.2.1.1, is: Unit State}, true_if: [6, 7, 9], false_if: [5, 0, 1, 2, 3, 4, 8], default: 1}
  - {key: compressor1_running, oid: 1.3.6.1.4.1.318.1.1.27.1.4.2.2.1.4.1.3,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.2.2.1.2.1.3, is: Compressor}, true_if: 1, false_if: 0}
  - {key: return_temp, name: {en: Room temperature, zh: 室内温度},
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.12, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.12,
     unit_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.4.1.12, valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.12, is: Room Temperature}}
  - {key: supply_temp,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.8, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.8,
     unit_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.4.1.8, valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.8, is: Supply Temperature}}
  - {key: fan_speed,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.5, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.5,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.5, is: Commanded Evap. Fan Speed}}
  - {key: discharge_pressure,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.2, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.2,
     unit_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.4.1.2, valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.2, is: Discharge Pressure}}
  - {key: condensing_temp,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.4, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.4,
     unit_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.4.1.4, valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.4, is: Condensing Temperature}}
  - {key: condenser_fan_speed,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.6, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.6,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.6, is: Commanded Cond. Fan Speed}}
  - {key: run_hours,
     oid: 1.3.6.1.4.1.318.1.1.27.1.6.1.2.1.3.1.1, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.6.1.2.1.5.1.1,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.6.1.2.1.2.1.1, is: System Run Hours}}
  - {key: airflow_good, name: {en: Airflow good, zh: 气流正常}, group: air, oid: 1.3.6.1.4.1.318.1.1.27.1.6.2.2.1.4.1.2,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.6.2.2.1.2.1.2, is: Airflow Good}, true_if: 1, false_if: 0, default: 1}
  - {key: filter_clogged, oid: 1.3.6.1.4.1.318.1.1.27.1.6.2.2.1.4.1.3,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.6.2.2.1.2.1.3, is: Air Filter Clogged}, true_if: 1, false_if: 0}
  - {key: low_pressure, oid: 1.3.6.1.4.1.318.1.1.27.1.6.2.2.1.4.1.5,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.6.2.2.1.2.1.5, is: Low Suction Pressure}, true_if: 1, false_if: 0}
  - {key: smoke, oid: 1.3.6.1.4.1.318.1.1.27.1.6.2.2.1.4.1.6,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.6.2.2.1.2.1.6, is: Smoke/Fire Detected}, true_if: 1, false_if: 0}
  - {key: condensate_full, oid: 1.3.6.1.4.1.318.1.1.27.1.6.2.2.1.4.1.8,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.6.2.2.1.2.1.8, is: Condensate Pan Full}, true_if: 1, false_if: 0}
