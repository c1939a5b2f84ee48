# Deep Sea Electronics controllers (GenComm). Victron's dbus-modbus-client and genmon agree on the
# addresses; where their scales differ, these are Victron's. The eight highest values of a register
# say why there is no reading.
id: dse-generator
name: {en: Generator with a Deep Sea controller, zh: 深海（DSE）控制器的发电机组}
extends: generator
evidence: two_sources
signature: [starter_voltage, mode]

points:
  - {key: mode, name: {en: Mode, zh: 控制模式}, group: status, address: 772, min: 0, max: 7, default: 1, labels: {
      0: {en: Stop, zh: 停止}, 1: {en: Automatic, zh: 自动}, 2: {en: Manual, zh: 手动}, 3: {en: Test on load, zh: 带载测试},
      4: {en: "Automatic, manual return", zh: 自动（手动恢复）}, 5: {en: Being set up, zh: 配置中}, 6: {en: Test off load, zh: 空载测试}, 7: {en: "Off", zh: 关闭}}}
  - {key: automatic, expr: mode == 1 or mode == 4}
  - {key: running, expr: engine_speed > 0}
  - {key: fuel_level, address: 1027, sentinels: &unmeasured {
      0xFFFF: no_value, 0xFFFE: sensor_fault, 0xFFFD: sensor_fault, 0xFFFC: sensor_fault,
      0xFFFB: no_value, 0xFFFA: no_value, 0xFFF9: no_value, 0xFFF8: no_value}}
  - {key: starter_voltage, address: 1029, scale: 0.1, min: 5, max: 40, sentinels: *unmeasured}
  - {key: engine_speed, address: 1030, sentinels: *unmeasured}
  - {key: frequency, address: 1031, scale: 0.1, sentinels: *unmeasured}
  - {key: l1_voltage, address: 1032, type: uint32, scale: 0.1, sentinels: &unmeasured32 {
      0xFFFFFFFF: no_value, 0xFFFFFFFE: no_value, 0xFFFFFFFD: no_value, 0xFFFFFFFC: no_value,
      0xFFFFFFFB: no_value, 0xFFFFFFFA: no_value, 0xFFFFFFF9: no_value, 0xFFFFFFF8: no_value}}
  - {key: total_power, address: 1536, type: int32, unit: W, sentinels: {
      0x7FFFFFFF: no_value, 0x7FFFFFFE: no_value, 0x7FFFFFFD: no_value, 0x7FFFFFFC: no_value,
      0x7FFFFFFB: no_value, 0x7FFFFFFA: no_value, 0x7FFFFFF9: no_value, 0x7FFFFFF8: no_value}}
  - {key: run_hours, address: 1798, type: uint32, unit: s, sentinels: *unmeasured32}
