# APC InRow DX. Checked on a recording of a 300 mm unit. Its agent numbers values differently from
# model to model, so each point is only valid while its row has the expected description.
id: apc-inrow-dx
name: {en: APC InRow DX cooler, zh: APC InRow DX 列间空调}
extends: cooling
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.318.1.3.14
  objects:
    - {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.9, is: Supply Temperature}
    - {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.13, is: Return Temperature}

points:
  - {key: state, oid: 1.3.6.1.4.1.318.1.1.27.1.4.2.2.1.4.1.2,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.2.2.1.2.1.2, is: Mode}, default: 6, labels: {
      0: {en: Unknown, zh: 未知}, 1: {en: Starting, zh: 初始化}, 2: {en: "Off", zh: 关机}, 3: {en: Standby, zh: 待机},
      4: {en: Idle, zh: 空闲}, 5: {en: Waiting to start, zh: 启动延时}, 6: {en: Running, zh: 运行中}, 7: {en: In maintenance, zh: 维护中}}}
  - {key: running, oid: 1.3.6.1.4.1.318.1.1.27.1.4.2.2.1.4.1.2,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.2.2.1.2.1.2, is: Mode}, true_if: 6, false_if: [1, 2, 3, 4, 5, 7]}
  - {key: available, oid: 1.3.6.1.4.1.318.1.1.27.1.4.2.2.1.4.1.2,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.2.2.1.2.1.2, is: Mode}, true_if: [6, 4, 5], false_if: [2, 1, 3, 7]}
  - {key: supply_temp,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.9, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.9,
     unit_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.4.1.9, valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.9, is: Supply Temperature}}
  - {key: return_temp,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.13, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.13,
     unit_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.4.1.13, valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.13, is: Return Temperature}}
  - {key: return_humidity,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.15, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.15,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.15, is: Humidity}}
  - {key: inlet_temp, name: {en: Warmest rack inlet, zh: 机柜最高进风温度}, group: air, unit: °C, means: inlet_temperature, default: 22,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.11, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.11,
     unit_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.4.1.11, valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.11, is: Maximum Rack Inlet Temperature},
     alarm: {above: 32, deadband: 1, priority: high, advice: {
       en: "The racks take in hot air. Check this cooler, and look for gaps in the aisle's containment.",
       zh: "机柜进风过热。请检查本空调，并查看通道封闭是否有缺口。"}}}
  - {key: room_temp,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.16, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.16,
     unit_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.4.1.16, valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.16, is: Room Temperature}}
  - {key: dew_point, name: {en: Dew point, zh: 露点}, group: air, unit: °C, default: 9,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.18, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.18,
     unit_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.4.1.18, valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.18, is: Dew Point Temperature}}
  - {key: airflow, name: {en: Airflow, zh: 风量}, group: air, unit: L/s, default: 1000,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.20, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.20,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.20, is: Airflow},
     unit_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.4.1.20}
  - {key: cooling_demand, name: {en: Cooling demand, zh: 制冷需求}, group: status, unit: kW, default: 12,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.24, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.24,
     unit_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.4.1.24, valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.24, is: Cool Demand}}
  - {key: cooling_output,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.25, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.25,
     unit_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.4.1.25, valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.25, is: Cool Output}}
  - {key: cooling, expr: cooling_output > 0}
  - {key: suction_pressure,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.42, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.42,
     unit_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.4.1.42, valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.42, is: Suction Pressure}}
  - {key: discharge_pressure,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.44, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.44,
     unit_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.4.1.44, valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.44, is: Discharge Pressure}}
  - {key: coil_in_temp, name: {en: Coil inlet temperature, zh: 盘管入口温度}, group: circuit, unit: °C, default: 15,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.50, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.50,
     unit_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.4.1.50, valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.50, is: Inlet Evap Coil Temperature}}
  - {key: coil_out_temp, name: {en: Coil outlet temperature, zh: 盘管出口温度}, group: circuit, unit: °C, default: 20,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.52, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.52,
     unit_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.4.1.52, valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.52, is: Outlet Evap Coil Temperature}}
  - {key: compressor_frequency, name: {en: Compressor frequency, zh: 压缩机频率}, group: circuit, unit: Hz, default: 30,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.64, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.64,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.64, is: Compressor Speed}}
  - {key: compressor1_running, expr: compressor_frequency > 0}
  - {key: condenser_fan_speed,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.66, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.66,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.66, is: Condenser Fan Speed}}
  - {key: run_hours,
     oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.3.1.71, divisor_from: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.5.1.71,
     valid_if: {oid: 1.3.6.1.4.1.318.1.1.27.1.4.1.2.1.2.1.71, is: Unit Run Hours}}
