# Liebert air conditioners with an IntelliSlot card. Checked on a recording of a PEX. A row of
# temperatures or humidities says in another column which air it is for, which each point checks.
id: liebert-cooling
name: {en: Liebert air conditioner with an IntelliSlot card, zh: 力博特精密空调（IntelliSlot 卡）}
extends: cooling
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.476.1.42
  objects: [{oid: 1.3.6.1.4.1.476.1.42.3.4.3.1.0}]

points:
  - {key: model, oid: 1.3.6.1.4.1.476.1.42.2.4.2.1.4.1}
  - {key: state, oid: 1.3.6.1.4.1.476.1.42.3.4.3.1.0, labels: {1: {en: Running, zh: 运行中}, 2: {en: "Off", zh: 关机}, 3: {en: Standby, zh: 待机}}}
  - {key: running, oid: 1.3.6.1.4.1.476.1.42.3.4.3.1.0, true_if: 1, false_if: [2, 3]}
  - {key: available, oid: 1.3.6.1.4.1.476.1.42.3.4.3.1.0, true_if: [1, 3], false_if: 2}
  - {key: cooling, oid: 1.3.6.1.4.1.476.1.42.3.4.3.2.0, type: bool}
  - {key: humidifying, oid: 1.3.6.1.4.1.476.1.42.3.4.3.4.0, type: bool}
  - {key: dehumidifying, oid: 1.3.6.1.4.1.476.1.42.3.4.3.5.0, type: bool}
  - {key: heating, oid: 1.3.6.1.4.1.476.1.42.3.4.3.21.0, type: bool}
  - {key: general_alarm, oid: 1.3.6.1.4.1.476.1.42.3.4.3.8.0, type: bool}
  - {key: alarm_count, oid: 1.3.6.1.4.1.476.1.42.3.2.2.0, type: int32}
  - {key: cooling_level, name: {en: Cooling level, zh: 制冷输出}, group: status, oid: 1.3.6.1.4.1.476.1.42.3.4.3.9.0, type: int32, unit: "%", min: 0, max: 100, default: 50}
  - {key: fan_speed, oid: 1.3.6.1.4.1.476.1.42.3.4.3.16.0, type: int32, min: 0, max: 100}
  - {key: return_temp, oid: 1.3.6.1.4.1.476.1.42.3.4.1.3.3.1.3.3, type: int32,
     valid_if: &return_air {oid: 1.3.6.1.4.1.476.1.42.3.4.1.3.3.1.2.3, is: 1.3.6.1.4.1.476.1.42.3.4.1.1.2}}
  - {key: return_temp_setpoint, oid: 1.3.6.1.4.1.476.1.42.3.4.1.3.3.1.6.3, type: int32, valid_if: *return_air}
  - {key: supply_temp, oid: 1.3.6.1.4.1.476.1.42.3.4.1.3.3.1.3.2, type: int32,
     valid_if: {oid: 1.3.6.1.4.1.476.1.42.3.4.1.3.3.1.2.2, is: 1.3.6.1.4.1.476.1.42.3.4.1.1.3}}
  - {key: return_humidity, oid: 1.3.6.1.4.1.476.1.42.3.4.2.2.3.1.3.2, type: int32,
     valid_if: {oid: 1.3.6.1.4.1.476.1.42.3.4.2.2.3.1.2.2, is: 1.3.6.1.4.1.476.1.42.3.4.2.1.2}}
  - {key: humidity_setpoint, oid: 1.3.6.1.4.1.476.1.42.3.4.2.2.1.0, type: int32}
