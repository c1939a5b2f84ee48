# Stulz units behind a WIB 8000 card. Each is a device of its own, whose row is its bus, its address
# and its module. Checked on a recording of eight units; standby and compressor 2 are
# from the MIB alone. Which air the setpoint is for depends on how the unit is set up.
id: stulz-wib8000
name: {en: Stulz air conditioner behind a WIB 8000, zh: 世图兹精密空调（WIB 8000 卡）}
extends: cooling
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.29462.10
summary: [running, return_temp, supply_temp, return_humidity]

points:
  - {key: available, expr: "not link_lost and (running or standby)"}

tables:
  - key: units
    device_per_row: true
    rows: 1.1.1
    find: {oid: 1.3.6.1.4.1.29462.10.2.1.4.1.1.1.1013.<index>}
    points:
      - {key: running, oid: 1.3.6.1.4.1.29462.10.2.1.4.1.1.1.1013.<index>, true_if: 1, false_if: 0}
      - {key: standby, name: {en: Waiting its turn, zh: 轮值待机}, group: status, oid: 1.3.6.1.4.1.29462.10.2.1.4.2.1.1.1004.<index>, true_if: 1, false_if: 0}
      - {key: general_alarm, oid: 1.3.6.1.4.1.29462.10.2.1.4.2.1.1.8.<index>, false_if: 0}
      - {key: link_lost, oid: 1.3.6.1.4.1.29462.10.2.1.4.1.1.1.10.<index>, false_if: 0}
      - {key: return_temp, oid: 1.3.6.1.4.1.29462.10.2.1.1.1.1.1.1.1.1192.<index>, type: int32, scale: 0.1}
      - {key: supply_temp, oid: 1.3.6.1.4.1.29462.10.2.1.1.1.1.1.1.1.1193.<index>, type: int32, scale: 0.1}
      - {key: temp_setpoint, oid: 1.3.6.1.4.1.29462.10.2.1.1.1.1.1.1.1.1175.<index>, type: int32, scale: 0.1}
      - {key: outdoor_temp, oid: 1.3.6.1.4.1.29462.10.2.1.1.1.1.1.1.1.1196.<index>, type: int32, scale: 0.1}
      - {key: return_humidity, oid: 1.3.6.1.4.1.29462.10.2.1.1.1.1.2.1.1.1194.<index>, type: int32, scale: 0.1}
      - {key: supply_humidity, oid: 1.3.6.1.4.1.29462.10.2.1.1.1.1.2.1.1.1195.<index>, type: int32, scale: 0.1}
      - {key: humidity_setpoint, oid: 1.3.6.1.4.1.29462.10.2.1.1.1.1.2.1.1.1178.<index>, type: int32, scale: 0.1}
      - {key: control_humidity, name: {en: Humidity that it controls by, zh: 控制湿度}, group: air, oid: 1.3.6.1.4.1.29462.10.2.1.1.1.1.2.1.1.1171.<index>, type: int32, scale: 0.1, unit: "%RH", default: 45}
      - {key: discharge_pressure, name: {en: Condensing pressure, zh: 冷凝压力}, oid: 1.3.6.1.4.1.29462.10.2.1.1.1.3.1.1.2235.<index>, type: int32, scale: 0.1}
      - {key: water1_in_temp, name: {en: "Water in, circuit 1", zh: 水路 1 进水温度}, group: water, oid: 1.3.6.1.4.1.29462.10.2.1.1.1.2.1.1.1191.<index>, type: int32, scale: 0.1, unit: °C, default: 10}
      - {key: water1_out_temp, name: {en: "Water out, circuit 1", zh: 水路 1 出水温度}, group: water, oid: 1.3.6.1.4.1.29462.10.2.1.1.1.2.1.1.1206.<index>, type: int32, scale: 0.1, unit: °C, default: 16}
      - {key: water2_in_temp, name: {en: "Water in, circuit 2", zh: 水路 2 进水温度}, group: water, oid: 1.3.6.1.4.1.29462.10.2.1.1.1.2.1.1.1202.<index>, type: int32, scale: 0.1, unit: °C, default: 10}
      - {key: water2_out_temp, name: {en: "Water out, circuit 2", zh: 水路 2 出水温度}, group: water, oid: 1.3.6.1.4.1.29462.10.2.1.1.1.2.1.1.1207.<index>, type: int32, scale: 0.1, unit: °C, default: 16}
      - {key: valve1, name: {en: Water valve 1, zh: 水阀 1 开度}, group: water, oid: 1.3.6.1.4.1.29462.10.2.1.1.2.1.2.2.1.1.5214.<index>, type: int32, unit: "%"}
      - {key: valve2, name: {en: Water valve 2, zh: 水阀 2 开度}, group: water, oid: 1.3.6.1.4.1.29462.10.2.1.1.2.1.2.2.1.1.5224.<index>, type: int32, unit: "%"}
      - {key: free_cooling_valve, name: {en: Free cooling valve, zh: 自然冷却阀开度}, group: water, oid: 1.3.6.1.4.1.29462.10.2.1.1.2.1.2.5.1.2238.<index>, type: int32, unit: "%"}
      - {key: compressor1_running, oid: 1.3.6.1.4.1.29462.10.2.1.1.2.1.1.1.1.4403.<index>, true_if: 1, false_if: 0}
      - {key: compressor2_running, oid: 1.3.6.1.4.1.29462.10.2.1.1.2.1.1.1.1.4503.<index>, true_if: 1, false_if: 0}
      - {key: humidifying, oid: 1.3.6.1.4.1.29462.10.2.1.1.2.3.1.1.6402.<index>, true_if: 1, false_if: 0}
      - {key: dehumidifying, oid: 1.3.6.1.4.1.29462.10.2.1.1.2.3.1.1.6802.<index>, true_if: 1, false_if: 0}
      - {key: fan_running, name: {en: Fan running, zh: 风机运行}, group: air, oid: 1.3.6.1.4.1.29462.10.2.1.1.2.4.1.1.6902.<index>, true_if: 1, false_if: 0, default: 1}
      - {key: fan_speed, oid: 1.3.6.1.4.1.29462.10.2.1.1.2.4.1.1.6932.<index>, type: int32}
