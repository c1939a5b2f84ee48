# Rittal LCP DX with a Carel pCOWeb card. Checked on a recording of a 3311. Its MIB says in one place
# that the general alarm is 1 and in another that it is 0; the recorded unit has 1 and no error.
id: rittal-lcp-dx
name: {en: Rittal LCP DX cooler, zh: 威图 LCP DX 列间空调}
extends: cooling
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.9839.2606.3311

points:
  - {key: state, oid: 1.3.6.1.4.1.9839.2606.2.1.3.13.0, default: 1, labels: {0: {en: "Off", zh: 关机}, 1: {en: "On", zh: 开机}, 2: {en: Saving energy, zh: 节能}, 3: {en: Automatic, zh: 自动}}}
  - {key: running, oid: 1.3.6.1.4.1.9839.2606.2.1.3.13.0, true_if: [1, 2, 3], false_if: 0}
  - {key: available, oid: 1.3.6.1.4.1.9839.2606.2.1.3.13.0, true_if: [1, 2, 3], false_if: 0}
  - {key: general_alarm, oid: 1.3.6.1.4.1.9839.2606.2.1.1.23.0, true_if: 0, false_if: 1}
  - {key: error_code, name: {en: Error code, zh: 故障代码}, group: status, oid: 1.3.6.1.4.1.9839.2606.2.1.3.3.0, type: int32}
  - {key: return_temp, oid: 1.3.6.1.4.1.9839.2606.2.1.2.21.0, type: int32, scale: 0.1, alarm: {above: 45, deadband: 1, priority: high, advice: {
       en: "The racks are not getting enough cooling. Check the compressor and the outdoor unit.",
       zh: "机柜制冷不足。请检查压缩机和室外机。"}}}
  - {key: supply_temp, oid: 1.3.6.1.4.1.9839.2606.2.1.2.22.0, type: int32, scale: 0.1}
  - {key: temp_setpoint, oid: 1.3.6.1.4.1.9839.2606.2.1.2.48.0, type: int32, scale: 0.1}
  - {key: supply_top_temp, name: {en: "Supply air, top", zh: 送风温度（上）}, group: air, oid: 1.3.6.1.4.1.9839.2606.2.1.2.2.0, type: int32, scale: 0.1, unit: °C, default: 20}
  - {key: supply_middle_temp, name: {en: "Supply air, middle", zh: 送风温度（中）}, group: air, oid: 1.3.6.1.4.1.9839.2606.2.1.2.3.0, type: int32, scale: 0.1, unit: °C, default: 20}
  - {key: supply_bottom_temp, name: {en: "Supply air, bottom", zh: 送风温度（下）}, group: air, oid: 1.3.6.1.4.1.9839.2606.2.1.2.4.0, type: int32, scale: 0.1, unit: °C, default: 20}
  - {key: return_top_temp, name: {en: "Return air, top", zh: 回风温度（上）}, group: air, oid: 1.3.6.1.4.1.9839.2606.2.1.2.6.0, type: int32, scale: 0.1, unit: °C, default: 30}
  - {key: return_middle_temp, name: {en: "Return air, middle", zh: 回风温度（中）}, group: air, oid: 1.3.6.1.4.1.9839.2606.2.1.2.7.0, type: int32, scale: 0.1, unit: °C, default: 30}
  - {key: return_bottom_temp, name: {en: "Return air, bottom", zh: 回风温度（下）}, group: air, oid: 1.3.6.1.4.1.9839.2606.2.1.2.8.0, type: int32, scale: 0.1, unit: °C, default: 30}
  - {key: fan_rpm, name: {en: Fan speed, zh: 风机转速}, group: air, oid: 1.3.6.1.4.1.9839.2606.2.1.3.29.0, type: int32, unit: rpm, default: 1300}
  - {key: discharge_temp, name: {en: Discharge temperature, zh: 排气温度}, group: circuit, oid: 1.3.6.1.4.1.9839.2606.2.1.2.9.0, type: int32, scale: 0.1, unit: °C, default: 70}
  - {key: suction_temp, name: {en: Suction temperature, zh: 吸气温度}, group: circuit, oid: 1.3.6.1.4.1.9839.2606.2.1.2.10.0, type: int32, scale: 0.1, unit: °C, default: 15}
  - {key: discharge_pressure, oid: 1.3.6.1.4.1.9839.2606.2.1.2.11.0, type: int32, scale: 0.1}
  - {key: suction_pressure, oid: 1.3.6.1.4.1.9839.2606.2.1.2.12.0, type: int32, scale: 0.1}
  - {key: evaporating_temp, name: {en: Evaporating temperature, zh: 蒸发温度}, group: circuit, oid: 1.3.6.1.4.1.9839.2606.2.1.2.13.0, type: int32, scale: 0.1, unit: °C, default: 8}
  - {key: condensing_temp, oid: 1.3.6.1.4.1.9839.2606.2.1.2.14.0, type: int32, scale: 0.1}
  - {key: compressor_speed, name: {en: Compressor speed, zh: 压缩机转速}, group: circuit, oid: 1.3.6.1.4.1.9839.2606.2.1.2.45.0, type: int32, scale: 0.1, unit: rps, default: 60}
  - {key: compressor_current, name: {en: Compressor current, zh: 压缩机电流}, group: circuit, oid: 1.3.6.1.4.1.9839.2606.2.1.2.46.0, type: int32, scale: 0.1, unit: A, default: 6}
  - {key: compressor1_running, expr: compressor_speed > 0}
  - {key: cooling, expr: compressor_speed > 0}
  - {key: cooling_level, name: {en: Cooling level, zh: 制冷输出}, group: status, oid: 1.3.6.1.4.1.9839.2606.2.1.3.16.0, type: int32, unit: "%", default: 60}

  - {key: high_pressure, oid: 1.3.6.1.4.1.9839.2606.2.1.1.3.0, type: bool}
  - {key: compressor_overload, name: {en: Compressor overload, zh: 压缩机过载}, group: faults, oid: 1.3.6.1.4.1.9839.2606.2.1.1.2.0, type: bool,
     alarm: &compressor {priority: high, advice: {
       en: "The compressor has stopped or soon will. Start a standby unit and call the service company.",
       zh: "压缩机已停止或即将停止。请启动备用机组并联系维保单位。"}}}
  - {key: inverter_fault, name: {en: Inverter fault, zh: 变频器故障}, group: faults, oid: 1.3.6.1.4.1.9839.2606.2.1.1.11.0, type: bool, alarm: *compressor}
  - {key: inverter_offline, name: {en: Inverter does not answer, zh: 变频器无通信}, group: faults, oid: 1.3.6.1.4.1.9839.2606.2.1.1.12.0, type: bool, alarm: *compressor}
  - {key: compressor_out_of_range, name: {en: Compressor outside its working range, zh: 压缩机超出运行范围}, group: faults, oid: 1.3.6.1.4.1.9839.2606.2.1.1.30.0, type: bool, alarm: *compressor}
  - {key: compressor_no_start, name: {en: Compressor fails to start, zh: 压缩机启动失败}, group: faults, oid: 1.3.6.1.4.1.9839.2606.2.1.1.31.0, type: bool, alarm: *compressor}
  - {key: compressor_too_hot, name: {en: Discharge too hot, zh: 排气温度过高}, group: faults, oid: 1.3.6.1.4.1.9839.2606.2.1.1.33.0, type: bool, alarm: *compressor}
  - {key: compressor_blocked, name: {en: Pressure difference too large to start, zh: 压差过大，无法启动}, group: faults, oid: 1.3.6.1.4.1.9839.2606.2.1.1.35.0, type: bool, alarm: *compressor}
  - {key: compressor_oil, name: {en: Oil does not return, zh: 回油不良}, group: faults, oid: 1.3.6.1.4.1.9839.2606.2.1.1.36.0, type: bool, alarm: *compressor}

tables:
  - key: sensors
    rows: [38-40, 42-48]
    points:
      - {key: sensor_<row>_fault, name: {en: Sensor fault <index>, zh: 传感器故障 <index>}, group: faults, oid: 1.3.6.1.4.1.9839.2606.2.1.1.<index>.0, type: bool,
         alarm: {priority: medium, advice: {
       en: "Have the sensor replaced: 38 to 40 are in the supply air, 42 to 44 in the return air, and 45 to 48 on the compressor.",
       zh: "请更换该传感器：38 至 40 位于送风侧，42 至 44 位于回风侧，45 至 48 位于压缩机上。"}}}
