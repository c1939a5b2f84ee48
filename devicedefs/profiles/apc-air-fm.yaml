# APC NetworkAIR FM, with its main module. Checked on a recording of one system; its state is from
# the PowerNet MIB alone. Which air the setpoint is for depends on how the unit is set up.
id: apc-air-fm
name: {en: APC NetworkAIR FM air conditioner, zh: APC NetworkAIR FM 精密空调}
extends: cooling
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.318.1.3.14
  objects: [{oid: 1.3.6.1.4.1.318.1.1.13.1.5.2.2.1.5.1}]
summary: [running, return_temp, supply_temp, return_humidity]

points:
  - {key: running, expr: fan1_frequency > 0}
  - {key: available, oid: 1.3.6.1.4.1.318.1.1.13.1.4.1.2.0, true_if: [4, 5, 6], false_if: [8, 7]}
  - {key: stopped_by_fault, oid: 1.3.6.1.4.1.318.1.1.13.1.4.1.2.0, true_if: 7, false_if: [4, 5, 6, 8]}
  - {key: alarm_count, oid: 1.3.6.1.4.1.318.1.1.13.1.6.3.0, type: int32, sentinels: &absent {-2147483648: no_value}}
  - {key: cooling_demand, name: {en: Cooling demand, zh: 制冷需求}, group: status, oid: 1.3.6.1.4.1.318.1.1.13.1.4.2.1.0, type: int32, unit: "%", default: 50, sentinels: *absent}
  - {key: drying_demand, name: {en: Dehumidifying demand, zh: 除湿需求}, group: status, oid: 1.3.6.1.4.1.318.1.1.13.1.4.2.2.0, type: int32, unit: "%", sentinels: *absent}
  - {key: cooling_level, name: {en: Cooling level, zh: 制冷输出}, group: status, oid: 1.3.6.1.4.1.318.1.1.13.1.4.2.3.0, type: int32, unit: "%", default: 50, sentinels: *absent}
  - {key: heating_level, name: {en: Heating level, zh: 加热输出}, group: status, oid: 1.3.6.1.4.1.318.1.1.13.1.4.2.8.0, type: int32, unit: "%", sentinels: *absent}
  - {key: humidifier_level, name: {en: Humidifier level, zh: 加湿输出}, group: status, oid: 1.3.6.1.4.1.318.1.1.13.1.5.5.2.1.4.1, type: int32, unit: "%", sentinels: *absent}
  - {key: cooling, expr: cooling_level > 0}
  - {key: heating, expr: heating_level > 0}
  - {key: humidifying, expr: humidifier_level > 0}
  - {key: dehumidifying, expr: drying_demand > 0 and cooling_level > 0}
  - {key: temp_setpoint, oid: 1.3.6.1.4.1.318.1.1.13.1.4.5.10.0, type: int32, scale: 0.1, sentinels: *absent}
  - {key: humidity_setpoint, oid: 1.3.6.1.4.1.318.1.1.13.1.4.6.3.0, type: int32, scale: 0.1, sentinels: *absent}
  - {key: supply_temp, oid: 1.3.6.1.4.1.318.1.1.13.1.5.2.2.1.2.1, type: int32, scale: 0.1, sentinels: *absent}
  - {key: supply_humidity, oid: 1.3.6.1.4.1.318.1.1.13.1.5.2.2.1.4.1, type: int32, scale: 0.1, sentinels: *absent}
  - {key: return_temp, oid: 1.3.6.1.4.1.318.1.1.13.1.5.2.2.1.5.1, type: int32, scale: 0.1, sentinels: *absent}
  - {key: return_humidity, oid: 1.3.6.1.4.1.318.1.1.13.1.5.2.2.1.7.1, type: int32, scale: 0.1, sentinels: *absent}
  - {key: filter_drop, name: {en: Pressure drop over the filter, zh: 滤网压差}, group: air, oid: 1.3.6.1.4.1.318.1.1.13.1.5.2.2.1.8.1, type: int32, unit: Pa, sentinels: *absent}
  - {key: coil_drop, name: {en: Pressure drop over the coil, zh: 盘管压差}, group: air, oid: 1.3.6.1.4.1.318.1.1.13.1.5.2.2.1.10.1, type: int32, unit: Pa, sentinels: *absent}
  - {key: fan1_frequency, name: {en: Fan 1 frequency, zh: 风机 1 频率}, group: air, oid: 1.3.6.1.4.1.318.1.1.13.1.5.6.2.1.4.1, type: int32, scale: 0.1, unit: Hz, default: 43, sentinels: *absent}
  - {key: fan2_frequency, name: {en: Fan 2 frequency, zh: 风机 2 频率}, group: air, oid: 1.3.6.1.4.1.318.1.1.13.1.5.7.2.1.4.1, type: int32, scale: 0.1, unit: Hz, default: 43, sentinels: *absent}
  - {key: compressor1_running, oid: 1.3.6.1.4.1.318.1.1.13.1.5.4.2.1.2.1, true_if: 2, false_if: 3}
  - {key: compressor2_running, oid: 1.3.6.1.4.1.318.1.1.13.1.5.4.2.1.3.1, true_if: 2, false_if: 3}
  - {key: suction_pressure, oid: 1.3.6.1.4.1.318.1.1.13.1.5.4.2.1.4.1, type: int32, scale: 0.01, sentinels: *absent}
  - {key: discharge_pressure, oid: 1.3.6.1.4.1.318.1.1.13.1.5.4.2.1.6.1, type: int32, scale: 0.01, sentinels: *absent}
