# Haiwu precision air conditioner, from its Modbus manual; not tried on a real unit.
# English names, alarm priorities and advice are model-labelled. The default of a point that
# cannot be written is a typical reading, for the simulator.
id: haiwu-crac
name: {en: Haiwu precision air conditioner, zh: 海悟精密空调}
kind: cooling
evidence: manual
framings: [rtu]
formats: [8N2]

protocol:
  functions: [1, 2, 3, 4, 5, 6, 15, 16]
  max_write_registers: 120
  ranges:
    coil: [8000-8095, 8100-8163, 8200-8263]
    holding: [3500-3511, 8000-8054, 8100-8105, 8108-8113]

summary: [mode, return_temp, supply_temp, return_humidity]
trend: [return_temp, supply_temp, return_temp_setpoint]

# The manual's 4X8003 is taken as wire address 8002. An error of one would turn a write of
# low_humidity_limit into a write of power, so all settings must be in range before any write.
alignment:
  [return_temp_setpoint, supply_temp_setpoint, remote_temp_setpoint, humidity_setpoint,
   high_temp_limit, low_temp_limit, high_humidity_limit, low_humidity_limit,
   power, local_lock, user_password, start_delay]
ascending:
  - [low_temp_limit, high_temp_limit]
  - [low_humidity_limit, high_humidity_limit]

groups:
  - {key: indoor, name: {en: Indoor unit, zh: 室内机}}
  - {key: circuit1, name: {en: Refrigerant circuit 1, zh: 制冷系统 1}}
  - {key: circuit2, name: {en: Refrigerant circuit 2, zh: 制冷系统 2}, optional: true}
  - {key: outdoor1, name: {en: Outdoor unit 1, zh: 室外机 1}, optional: true}
  - {key: outdoor2, name: {en: Outdoor unit 2, zh: 室外机 2}, optional: true}
  - {key: pump1, name: {en: Refrigerant pump 1, zh: 氟泵柜 1}, optional: true}
  - {key: pump2, name: {en: Refrigerant pump 2, zh: 氟泵柜 2}, optional: true}
  - {key: settings, name: {en: Settings, zh: 参数设置}}

alarms:
  - id: stopped_by_fault
    point: mode
    bit: 5
    priority: critical
    message: {en: Stopped by a fault, zh: 故障停机}
    advice:
      en: The unit is not cooling. Start a standby unit, then find the cause among this unit's other alarms.
      zh: 机组已停止制冷。先启动备用机组，再从本机的其他告警中查找原因。

points:
  - {key: mode, name: {en: Operating mode, zh: 系统运行模式}, group: indoor, table: holding, address: 8000, default: 1,
     labels: {0: {en: Stopped, zh: 停机}},
     flags: {
       0: {en: Cooling, zh: 制冷}, 1: {en: Heating, zh: 加热},
       2: {en: Humidifying, zh: 加湿}, 3: {en: Dehumidifying, zh: 除湿},
       4: {en: Standby, zh: 待机}, 5: {en: Stopped by a fault, zh: 故障停机},
       6: {en: Stopped by hand, zh: 手动停机}, 7: {en: Backup role, zh: 备机},
       8: {en: Network lost, zh: 联网中断}, 9: {en: Stopped by dry contact, zh: 干接点停机}}}
  - {key: smoke_status, name: {en: Smoke status, zh: 烟雾报警}, means: smoke, group: indoor, table: holding, address: 8001, min: 0, max: 1,
     alarm: {not_equals: 0, priority: critical, message: {en: Smoke, zh: 烟雾报警}, advice: &smoke_advice {
       en: "Treat it as a fire and follow the site's fire procedure at once. Do not enter if gas suppression has been released.",
       zh: "按火情处理，立即执行现场消防预案。气体灭火系统已释放时严禁进入。"}}}
  - {key: supply_temp, name: {en: Supply air temperature, zh: 送风温度}, means: supply_air_temperature, group: indoor, table: holding, address: 8002,
     type: int16, scale: 0.1, unit: °C, min: -30, max: 70, default: 18, sentinels: &no_reading {-32768: sensor_fault, -32767: no_value}}
  - {key: room_temp, name: {en: Room temperature, zh: 室内温度}, group: indoor, table: holding, address: 8003,
     type: int16, scale: 0.1, unit: °C, min: -30, max: 70, default: 24, sentinels: *no_reading}
  - {key: return_temp, name: {en: Return air temperature, zh: 回风温度}, means: return_air_temperature, group: indoor, table: holding, address: 8004,
     type: int16, scale: 0.1, unit: °C, min: -30, max: 70, default: 24, sentinels: *no_reading}
  - {key: return_humidity, name: {en: Return air humidity, zh: 回风湿度}, means: return_air_humidity, group: indoor, table: holding, address: 8005,
     type: int16, scale: 0.1, unit: "%RH", min: 10, max: 95, default: 50, sentinels: *no_reading}
  - {key: air_temp_difference, name: {en: Air temperature difference, zh: 送回风温差}, group: indoor,
     expr: return_temp - supply_temp, decimals: 1, unit: K}
  - {key: dew_point, name: {en: Return air dew point, zh: 回风露点}, group: indoor,
     expr: "dewpoint(return_temp, return_humidity)", decimals: 1, unit: °C}
  - {key: mode_cooling, name: {en: Cooling, zh: 制冷中}, means: cooling, group: indoor, expr: "bit(mode, 0)"}
  - {key: mode_heating, name: {en: Heating, zh: 加热中}, means: heating, group: indoor, expr: "bit(mode, 1)"}
  - {key: mode_humidifying, name: {en: Humidifying, zh: 加湿中}, means: humidifying, group: indoor, expr: "bit(mode, 2)"}
  - {key: mode_dehumidifying, name: {en: Dehumidifying, zh: 除湿中}, means: dehumidifying, group: indoor, expr: "bit(mode, 3)"}
  - {key: mode_available, name: {en: Runs or would start by itself, zh: 运行中或可自动启动}, means: available, group: indoor,
     expr: "(running or bit(mode, 4) or bit(mode, 7)) and not (bit(mode, 5) or bit(mode, 6) or bit(mode, 9))"}
  - {key: run_hours, name: {en: Total run time, zh: 机组累计运行时间}, means: run_hours, group: indoor, table: holding, address: 8006,
     unit: h, min: 0, max: 65535}
  - {key: supply_voltage, name: {en: Supply voltage, zh: 电源电压}, group: indoor, table: holding, address: 8013, unit: "%", default: 100}
  - {key: supply_humidity, name: {en: Supply air humidity, zh: 送风湿度}, group: indoor, table: holding, address: 8014,
     type: int16, scale: 0.1, unit: "%RH", min: 10, max: 95, default: 60, sentinels: *no_reading}
  - {key: average_temp, name: {en: Average temperature, zh: 平均温度}, group: indoor, table: holding, address: 8024,
     type: int16, scale: 0.1, unit: °C, min: -30, max: 70, default: 24, sentinels: *no_reading}
  - {key: average_humidity, name: {en: Average humidity, zh: 平均湿度}, group: indoor, table: holding, address: 8025,
     type: int16, scale: 0.1, unit: "%RH", min: 10, max: 95, default: 50, sentinels: *no_reading}
  - {key: fan_speed, name: {en: Indoor fan speed, zh: 内风机风速}, group: indoor, table: holding, address: 8026,
     min: 0, max: 100, default: 70}
  - {key: running, name: {en: Unit on, zh: 开/关状态}, means: running, group: indoor, table: coil, address: 8000, default: 1, role: run_state}
  - {key: remote_switch, name: {en: Remote switch, zh: 远程开关}, group: indoor, table: coil, address: 8009}
  - {key: economizer, name: {en: "Economizer cooling (off: mechanical)", zh: 机械/节能制冷}, group: indoor, table: coil, address: 8011}
  - {key: power_fault, name: {en: Power supply fault, zh: 电源故障}, group: indoor, table: coil, address: 8016,
     alarm: {priority: critical, suppresses: [phase_loss, phase_sequence_fault, "fan?_feedback_fault", "*_drive_comm_fault", "outdoor?_comm_fault", "pump?_comm_fault"], advice: {
       en: "Check the unit's breaker and the supply that feeds it. Start a standby unit until power is back.",
       zh: "检查机组断路器及上级供电。供电恢复前请启动备用机组。"}}}
  - {key: phase_sequence_fault, name: {en: Phase sequence error, zh: 相序错误}, group: indoor, table: coil, address: 8017,
     alarm: {priority: high, advice: &phase_order {
       en: "Have an electrician check the phase order, above all after work on the supply or a switch to the generator. Do not force a start.",
       zh: "请电工检查相序，供电检修或切换至发电机后尤需注意。请勿强行启动。"}}}
  - {key: phase_loss, name: {en: Phase loss, zh: 缺相错误}, group: indoor, table: coil, address: 8018,
     alarm: {priority: high, suppresses: [phase_sequence_fault, "pump?_phase_sequence_fault"], advice: {
       en: "Have an electrician measure all three phases at the unit and check fuses and terminals. Start a standby unit.",
       zh: "请电工在机组端测量三相电压，并检查熔断器和接线端子。请启动备用机组。"}}}
  - {key: heater_protection, name: {en: Electric heater protection, zh: 电加热保护}, group: indoor, table: coil, address: 8019,
     alarm: {priority: high, advice: {
       en: "The heater has overheated. Check the fans and the filter for airflow before you reset its cut-out.",
       zh: "电加热过热。复位保护开关前，先检查风机和滤网，确认风量正常。"}}}
  - {key: humidifier_alarm, name: {en: Humidifier alarm, zh: 加湿器报警}, group: indoor, table: coil, address: 8020,
     alarm: {priority: medium, advice: {
       en: "Check the humidifier's water supply and drain, and its cylinder for scale.",
       zh: "检查加湿器的供水和排水，以及加湿罐是否结垢。"}}}
  # The unit reports smoke in this coil and in smoke_status. Either raises an alarm; both raise one.
  - {key: smoke_alarm, name: {en: Smoke, zh: 烟雾报警}, means: smoke, group: indoor, table: coil, address: 8021,
     alarm: {priority: critical, suppresses: [smoke_status], advice: *smoke_advice}}
  - {key: water_leak, name: {en: Water leak, zh: 水浸报警}, means: leak, group: indoor, table: coil, address: 8022,
     alarm: {priority: critical, advice: {
       en: "Go to the unit now. Shut its water supply, keep water away from cables, and check the condensate drain and the humidifier's pipes.",
       zh: "立即到现场。关闭机组供水，防止积水接触线缆，并检查冷凝水排水管和加湿管路。"}}}
  - {key: wet_film_low_water, name: {en: Wet-film humidifier low water, zh: 湿膜低水位报警}, group: indoor, table: coil, address: 8023,
     alarm: {priority: low, advice: {
       en: "Check that the humidifier's water valve is open and its inlet strainer is clear.",
       zh: "检查加湿器进水阀是否打开，进水过滤器是否堵塞。"}}}
  - {key: wet_film_switch_fault, name: {en: Wet-film level switch fault, zh: 湿膜水位开关故障}, group: indoor, table: coil, address: 8024,
     alarm: {priority: low, advice: {
       en: "Clean the level switch, and check that it moves freely and is plugged in.",
       zh: "清洁水位开关，检查其动作是否灵活、接线是否牢固。"}}}
  - {key: eeprom_fault, name: {en: EEPROM fault, zh: EEPROM 故障}, group: indoor, table: coil, address: 8025,
     alarm: {priority: medium, advice: &eeprom {
       en: "The controller may have lost its settings. Compare them with your records, and call service if the fault returns.",
       zh: "控制器参数可能丢失。请与记录核对；若故障再次出现，请联系维修。"}}}
  - {key: remote_comm_fault, name: {en: Remote communication fault, zh: 远程通讯故障}, group: indoor, table: coil, address: 8026,
     alarm: {priority: low, advice: {
       en: "Check the monitoring cable and its termination, and the unit's address and baud rate.",
       zh: "检查监控通讯线及终端电阻，以及机组的地址和波特率。"}}}
  - {key: panel_comm_fault, name: {en: Control panel communication fault, zh: 手操器通讯故障}, group: indoor, table: coil, address: 8027,
     alarm: {priority: low, advice: {
       en: "Check the cable between the control panel and the main board.",
       zh: "检查手操器与主板之间的连接线。"}}}
  - {key: group_comm_fault, name: {en: Local unit network fault, zh: 本地联网通讯故障}, group: indoor, table: coil, address: 8028,
     alarm: {priority: low, advice: {
       en: "A standby unit may not take over by itself. Check the cable between the units, and that each has its own address.",
       zh: "备用机组可能无法自动接替。检查机组间的联网线，并确认地址没有重复。"}}}
  - {key: expansion_comm_fault, name: {en: Expansion board communication fault, zh: 扩展板通讯故障}, group: indoor, table: coil, address: 8029,
     alarm: {priority: medium, advice: {
       en: "Check the expansion board's power and its cable to the main board.",
       zh: "检查扩展板的电源及其与主板的连接线。"}}}
  - {key: remote_probe_fault, name: {en: Remote room temperature probe fault, zh: 远程内温探头故障}, group: indoor, table: coil, address: 8030,
     alarm: {priority: low, advice: &sensor {
       en: "Check the sensor's plug and cable, and replace it if they are sound. Until then do not rely on what it measures.",
       zh: "检查传感器的插头和线缆，若无异常则更换传感器。修复前请勿依赖其测量值。"}}}
  - {key: filter_clogged, name: {en: Filter clogged, zh: 滤网堵塞报警}, group: indoor, table: coil, address: 8031,
     alarm: {priority: low, advice: {
       en: "Clean or replace the air filter: a clogged one costs cooling and fan power.",
       zh: "清洗或更换滤网：滤网堵塞会降低制冷量并增加风机能耗。"}}}
  - {key: fan1_feedback_fault, name: {en: Fan 1 speed feedback fault, zh: 风机 1 转速反馈故障}, group: indoor, table: coil, address: 8032,
     alarm: {priority: medium, advice: &fan {
       en: "See whether this fan turns. If it does, check its speed signal cable; if not, its supply and its motor.",
       zh: "查看该风机是否运转。若运转，检查转速反馈线；若不转，检查其供电和电机。"}}}
  - {key: fan2_feedback_fault, name: {en: Fan 2 speed feedback fault, zh: 风机 2 转速反馈故障}, group: indoor, table: coil, address: 8033,
     alarm: {priority: medium, advice: *fan}}
  - {key: fan3_feedback_fault, name: {en: Fan 3 speed feedback fault, zh: 风机 3 转速反馈故障}, group: indoor, table: coil, address: 8034,
     alarm: {priority: medium, advice: *fan}}
  - {key: fan4_feedback_fault, name: {en: Fan 4 speed feedback fault, zh: 风机 4 转速反馈故障}, group: indoor, table: coil, address: 8035,
     alarm: {priority: medium, advice: *fan}}
  - {key: fan5_feedback_fault, name: {en: Fan 5 speed feedback fault, zh: 风机 5 转速反馈故障}, group: indoor, table: coil, address: 8036,
     alarm: {priority: medium, advice: *fan}}
  - {key: fan6_feedback_fault, name: {en: Fan 6 speed feedback fault, zh: 风机 6 转速反馈故障}, group: indoor, table: coil, address: 8037,
     alarm: {priority: medium, advice: *fan}}
  - {key: fan7_feedback_fault, name: {en: Fan 7 speed feedback fault, zh: 风机 7 转速反馈故障}, group: indoor, table: coil, address: 8038,
     alarm: {priority: medium, advice: *fan}}
  - {key: fan8_feedback_fault, name: {en: Fan 8 speed feedback fault, zh: 风机 8 转速反馈故障}, group: indoor, table: coil, address: 8039,
     alarm: {priority: medium, advice: *fan}}
  - {key: fan_overload, name: {en: Fan overload, zh: 风机过载故障}, group: indoor, table: coil, address: 8040,
     alarm: {priority: high, advice: {
       en: "Start a standby unit. Isolate this one and look for a blocked or stiff fan before you reset the overload.",
       zh: "请启动备用机组。断电后检查风机是否卡阻，再复位过载保护。"}}}
  - {key: airflow_loss, name: {en: Airflow loss, zh: 气流丢失故障}, group: indoor, table: coil, address: 8041,
     alarm: {priority: critical, suppresses: ["circuit?_evaporator_too_cold"], advice: {
       en: "The unit is not cooling. Start a standby unit, then check the fans, the filter and the airflow switch.",
       zh: "机组已无法制冷。先启动备用机组，再检查风机、滤网和气流开关。"}}}
  - {key: high_temp_alarm, name: {en: High temperature, zh: 高温报警}, group: indoor, table: coil, address: 8042,
     alarm: {priority: critical, advice: {
       en: "Check that the other units in the room are cooling, and start a standby unit. Then look for other alarms on this one and for blocked airflow.",
       zh: "确认机房内其他机组正在制冷，并启动备用机组。然后查看本机的其他告警及气流是否受阻。"}}}
  - {key: low_temp_alarm, name: {en: Low temperature, zh: 低温报警}, group: indoor, table: coil, address: 8043,
     alarm: {priority: medium, advice: &cold {
       en: "Check the setpoints and the fan speed, and whether cold air returns straight to the unit.",
       zh: "检查温度设定值和风机转速，以及冷风是否短路回流至机组。"}}}
  - {key: high_humidity_alarm, name: {en: High humidity, zh: 高湿报警}, group: indoor, table: coil, address: 8044,
     alarm: {priority: medium, advice: {
       en: "Look for open doors, outside air and standing water, and check that no unit humidifies while another dries.",
       zh: "检查是否有门未关、新风渗入或积水，并确认没有机组同时加湿和除湿。"}}}
  - {key: low_humidity_alarm, name: {en: Low humidity, zh: 低湿报警}, group: indoor, table: coil, address: 8045,
     alarm: {priority: medium, advice: {
       en: "Dry air raises the risk of static discharge. Check the humidifier, its water supply and the humidity setpoint.",
       zh: "空气干燥会增加静电风险。检查加湿器、供水及湿度设定值。"}}}
  - {key: supply_high_temp_alarm, name: {en: Supply air high temperature, zh: 送风高温报警}, group: indoor, table: coil, address: 8046,
     alarm: {priority: high, advice: {
       en: "The unit moves air but cools it too little. Check the compressors and the outdoor units, and start a standby unit if the room warms.",
       zh: "机组有送风但制冷不足。检查压缩机和室外机；若室温上升，请启动备用机组。"}}}
  - {key: supply_low_temp_alarm, name: {en: Supply air low temperature, zh: 送风低温报警}, group: indoor, table: coil, address: 8047,
     alarm: {priority: medium, advice: *cold}}
  - {key: return_probe1_fault, name: {en: Return air temperature probe 1 fault, zh: 回风温度探头 1 故障}, group: indoor, table: coil, address: 8048,
     alarm: {priority: low, suppresses: [return_temp~sensor_fault], advice: *sensor}}
  - {key: return_probe2_fault, name: {en: Return air temperature probe 2 fault, zh: 回风温度探头 2 故障}, group: indoor, table: coil, address: 8049,
     alarm: {priority: low, advice: *sensor}}
  - {key: return_probe3_fault, name: {en: Return air temperature probe 3 fault, zh: 回风温度探头 3 故障}, group: indoor, table: coil, address: 8050,
     alarm: {priority: low, advice: *sensor}}
  - {key: return_humidity_probe_fault, name: {en: Return air humidity probe fault, zh: 回风湿度探头故障}, group: indoor, table: coil, address: 8051,
     alarm: {priority: low, suppresses: [return_humidity~sensor_fault], advice: *sensor}}
  - {key: supply_probe1_fault, name: {en: Supply air temperature probe 1 fault, zh: 送风温度 1 探头故障}, group: indoor, table: coil, address: 8052,
     alarm: {priority: low, suppresses: [supply_temp~sensor_fault], advice: *sensor}}
  - {key: supply_probe2_fault, name: {en: Supply air temperature probe 2 fault, zh: 送风温度 2 探头故障}, group: indoor, table: coil, address: 8053,
     alarm: {priority: low, advice: *sensor}}
  - {key: supply_probe3_fault, name: {en: Supply air temperature probe 3 fault, zh: 送风温度 3 探头故障}, group: indoor, table: coil, address: 8054,
     alarm: {priority: low, advice: *sensor}}
  - {key: supply_humidity_probe_fault, name: {en: Supply air humidity probe fault, zh: 送风湿度探头故障}, group: indoor, table: coil, address: 8055,
     alarm: {priority: low, suppresses: [supply_humidity~sensor_fault], advice: *sensor}}

  - {key: compressor1_freq, name: {en: Compressor 1 frequency, zh: 压机 1 运行频率}, group: circuit1, table: holding, address: 8041,
     unit: Hz, min: 0, default: 50}
  - {key: compressor1_running, name: {en: Compressor 1 running, zh: 压缩机 1}, means: compressor_running, group: circuit1, table: coil, address: 8078, default: 1, role: run_state}
  - {key: circuit1_high_pressure, name: {en: Circuit 1 high-pressure protection, zh: 系统 1 高压保护}, group: circuit1, table: coil, address: 8064,
     alarm: {priority: high, advice: &high_pressure {
       en: "Check that the outdoor fan runs and the condenser is clean (water-cooled: that water flows). Do not reset it again and again.",
       zh: "检查室外风机是否运转、冷凝器是否脏堵（水冷机组检查水流量）。请勿反复复位。"}}}
  - {key: circuit1_low_pressure, name: {en: Circuit 1 low-pressure protection, zh: 系统 1 低压保护}, group: circuit1, table: coil, address: 8065,
     alarm: {priority: high, advice: &low_pressure {
       en: "Check the filter and the indoor airflow. If they are sound, call service to look for a refrigerant leak.",
       zh: "检查滤网和室内风量。若均正常，请联系维修检查制冷剂是否泄漏。"}}}
  - {key: circuit1_hp_switch_fault, name: {en: Circuit 1 high-pressure switch fault, zh: 高压开关 1 故障}, group: circuit1, table: coil, address: 8066,
     alarm: {priority: medium, advice: &pressure_switch {
       en: "The compressor may lack this protection. Have service check the pressure switch and its wiring.",
       zh: "压缩机可能失去该项保护。请维修人员检查压力开关及其接线。"}}}
  - {key: circuit1_lp_switch_fault, name: {en: Circuit 1 low-pressure switch fault, zh: 低压开关 1 故障}, group: circuit1, table: coil, address: 8067,
     alarm: {priority: medium, advice: *pressure_switch}}
  - {key: circuit1_coil_probe_fault, name: {en: Circuit 1 indoor coil temperature probe fault, zh: 内管温 1 探头故障}, group: circuit1, table: coil, address: 8068,
     alarm: {priority: low, advice: *sensor}}
  - {key: circuit1_discharge_probe_fault, name: {en: Circuit 1 discharge temperature probe fault, zh: 排气温度 1 探头故障}, group: circuit1, table: coil, address: 8069,
     alarm: {priority: low, advice: *sensor}}
  - {key: circuit1_evaporator_too_cold, name: {en: Circuit 1 evaporating temperature too low, zh: 系统 1 蒸发温度过低}, group: circuit1, table: coil, address: 8070,
     alarm: {priority: medium, advice: &icing {
       en: "The coil may ice up. Check the filter, the fan speed and the setpoint; if they are sound, have the refrigerant charge checked.",
       zh: "蒸发器可能结冰。检查滤网、风机转速和设定值；若均正常，请检查制冷剂充注量。"}}}
  - {key: circuit1_discharge_too_hot, name: {en: Circuit 1 discharge temperature too high, zh: 系统 1 排气高温}, group: circuit1, table: coil, address: 8071,
     alarm: {priority: high, advice: &discharge {
       en: "Check the condenser and its fan, and have the refrigerant charge checked. Let the compressor cool before a restart.",
       zh: "检查冷凝器及其风机，并请维修人员检查制冷剂充注量。待压缩机冷却后再启动。"}}}
  - {key: circuit1_drive_fault, name: {en: Circuit 1 inverter drive fault, zh: 系统 1 变频驱动故障}, group: circuit1, table: coil, address: 8072,
     alarm: {priority: high, advice: &drive {
       en: "Note the code on the drive before you reset it, and check its supply and cooling. Call service if it returns.",
       zh: "复位前先记录驱动器的故障代码，并检查其供电和散热。若再次出现，请联系维修。"}}}
  - {key: circuit1_drive_comm_fault, name: {en: Circuit 1 inverter drive communication fault, zh: 系统 1 变频驱动通讯故障}, group: circuit1, table: coil, address: 8073,
     alarm: {priority: medium, advice: &drive_link {
       en: "Check that the drive has power, and its cable to the controller.",
       zh: "检查驱动器是否有电，以及其与控制器之间的通讯线。"}}}
  - {key: circuit1_pressure_sensor_fault, name: {en: Circuit 1 pressure sensor fault, zh: 系统 1 压力传感器故障}, group: circuit1, table: coil, address: 8074,
     alarm: {priority: low, advice: *sensor}}

  - {key: compressor2_freq, name: {en: Compressor 2 frequency, zh: 压机 2 运行频率}, group: circuit2, table: holding, address: 8050, unit: Hz, min: 0}
  - {key: compressor2_running, name: {en: Compressor 2 running, zh: 压缩机 2}, means: compressor_running, group: circuit2, table: coil, address: 8094, role: run_state}
  - {key: circuit2_high_pressure, name: {en: Circuit 2 high-pressure protection, zh: 系统 2 高压保护}, group: circuit2, table: coil, address: 8080,
     alarm: {priority: high, advice: *high_pressure}}
  - {key: circuit2_low_pressure, name: {en: Circuit 2 low-pressure protection, zh: 系统 2 低压保护}, group: circuit2, table: coil, address: 8081,
     alarm: {priority: high, advice: *low_pressure}}
  - {key: circuit2_hp_switch_fault, name: {en: Circuit 2 high-pressure switch fault, zh: 高压开关 2 故障}, group: circuit2, table: coil, address: 8082,
     alarm: {priority: medium, advice: *pressure_switch}}
  - {key: circuit2_lp_switch_fault, name: {en: Circuit 2 low-pressure switch fault, zh: 低压开关 2 故障}, group: circuit2, table: coil, address: 8083,
     alarm: {priority: medium, advice: *pressure_switch}}
  - {key: circuit2_coil_probe_fault, name: {en: Circuit 2 indoor coil temperature probe fault, zh: 内管温 2 探头故障}, group: circuit2, table: coil, address: 8084,
     alarm: {priority: low, advice: *sensor}}
  - {key: circuit2_discharge_probe_fault, name: {en: Circuit 2 discharge temperature probe fault, zh: 排气温度 2 探头故障}, group: circuit2, table: coil, address: 8085,
     alarm: {priority: low, advice: *sensor}}
  - {key: circuit2_evaporator_too_cold, name: {en: Circuit 2 evaporating temperature too low, zh: 系统 2 蒸发温度过低}, group: circuit2, table: coil, address: 8086,
     alarm: {priority: medium, advice: *icing}}
  - {key: circuit2_discharge_too_hot, name: {en: Circuit 2 discharge temperature too high, zh: 系统 2 排气高温}, group: circuit2, table: coil, address: 8087,
     alarm: {priority: high, advice: *discharge}}
  - {key: circuit2_drive_fault, name: {en: Circuit 2 inverter drive fault, zh: 系统 2 变频驱动故障}, group: circuit2, table: coil, address: 8088,
     alarm: {priority: high, advice: *drive}}
  - {key: circuit2_drive_comm_fault, name: {en: Circuit 2 inverter drive communication fault, zh: 系统 2 变频驱动通讯故障}, group: circuit2, table: coil, address: 8089,
     alarm: {priority: medium, advice: *drive_link}}
  - {key: circuit2_pressure_sensor_fault, name: {en: Circuit 2 pressure sensor fault, zh: 系统 2 压力传感器故障}, group: circuit2, table: coil, address: 8090,
     alarm: {priority: low, advice: *sensor}}

  - {key: outdoor1_fan_speed, name: {en: Outdoor unit 1 fan speed, zh: 外风机转速}, group: outdoor1, table: holding, address: 8101,
     unit: Hz, min: 0, max: 50, default: 30}
  - {key: outdoor1_temp, name: {en: "Outdoor unit 1 air temperature (water-cooled: return water)", zh: "风冷: 室外温度 水冷: 回水水温"}, group: outdoor1, table: holding, address: 8102,
     type: int16, scale: 0.1, unit: °C, min: -30, max: 70, default: 25, sentinels: *no_reading}
  - {key: outdoor1_drive_comm_fault, name: {en: Outdoor unit 1 inverter drive communication fault, zh: 变频驱动通讯故障}, group: outdoor1, table: coil, address: 8103,
     alarm: {priority: medium, message: {en: Outdoor unit 1 inverter drive communication fault, zh: 室外机 1 变频驱动通讯故障}, advice: *drive_link}}
  - {key: outdoor1_temp_sensor_fault, name: {en: Outdoor unit 1 temperature sensor fault, zh: 室外温度传感器故障}, group: outdoor1, table: coil, address: 8104,
     alarm: {priority: low, message: {en: Outdoor unit 1 temperature sensor fault, zh: 室外机 1 室外温度传感器故障}, suppresses: [outdoor1_temp~sensor_fault], advice: *sensor}}
  - {key: outdoor1_pressure_sensor_fault, name: {en: Outdoor unit 1 pressure sensor fault, zh: 压力传感器故障}, group: outdoor1, table: coil, address: 8105,
     alarm: {priority: low, message: {en: Outdoor unit 1 pressure sensor fault, zh: 室外机 1 压力传感器故障}, advice: *sensor}}
  - {key: outdoor1_high_pressure, name: {en: Outdoor unit 1 high-pressure protection, zh: 系统高压保护}, group: outdoor1, table: coil, address: 8106,
     alarm: {priority: high, message: {en: Outdoor unit 1 high-pressure protection, zh: 室外机 1 系统高压保护}, advice: *high_pressure}}
  - {key: outdoor1_low_pressure, name: {en: Outdoor unit 1 low-pressure protection, zh: 系统低压保护}, group: outdoor1, table: coil, address: 8107,
     alarm: {priority: high, message: {en: Outdoor unit 1 low-pressure protection, zh: 室外机 1 系统低压保护}, advice: *low_pressure}}
  - {key: outdoor1_drive_fault, name: {en: Outdoor unit 1 inverter drive fault, zh: 变频驱动故障}, group: outdoor1, table: coil, address: 8111,
     alarm: {priority: high, message: {en: Outdoor unit 1 inverter drive fault, zh: 室外机 1 变频驱动故障}, advice: *drive}}
  - {key: outdoor1_comm_fault, name: {en: Outdoor unit 1 no communication with indoor unit, zh: 与室内机通讯故障}, group: outdoor1, table: coil, address: 8131,
     alarm: {priority: medium, message: {en: Outdoor unit 1 no communication with indoor unit, zh: 室外机 1 与室内机通讯故障}, suppresses: [outdoor1_temp~sensor_fault, outdoor1_drive_comm_fault], advice: &part_link {
       en: "Check this part's power and its cable to the indoor unit. If it is not fitted, name its group under without in the site file.",
       zh: "检查该部件的电源及其与室内机的通讯线。若未安装该部件，请在站点文件的 without 中列出其分组。"}}}

  - {key: outdoor2_fan_speed, name: {en: Outdoor unit 2 fan speed, zh: 外风机转速}, group: outdoor2, table: holding, address: 8109,
     unit: Hz, min: 0, max: 50}
  - {key: outdoor2_temp, name: {en: "Outdoor unit 2 air temperature (water-cooled: return water)", zh: "风冷: 室外温度 水冷: 回水水温"}, group: outdoor2, table: holding, address: 8110,
     type: int16, scale: 0.1, unit: °C, min: -30, max: 70, default: 25, sentinels: *no_reading}
  - {key: outdoor2_drive_comm_fault, name: {en: Outdoor unit 2 inverter drive communication fault, zh: 变频驱动通讯故障}, group: outdoor2, table: coil, address: 8135,
     alarm: {priority: medium, message: {en: Outdoor unit 2 inverter drive communication fault, zh: 室外机 2 变频驱动通讯故障}, advice: *drive_link}}
  - {key: outdoor2_temp_sensor_fault, name: {en: Outdoor unit 2 temperature sensor fault, zh: 室外温度传感器故障}, group: outdoor2, table: coil, address: 8136,
     alarm: {priority: low, message: {en: Outdoor unit 2 temperature sensor fault, zh: 室外机 2 室外温度传感器故障}, suppresses: [outdoor2_temp~sensor_fault], advice: *sensor}}
  - {key: outdoor2_pressure_sensor_fault, name: {en: Outdoor unit 2 pressure sensor fault, zh: 压力传感器故障}, group: outdoor2, table: coil, address: 8137,
     alarm: {priority: low, message: {en: Outdoor unit 2 pressure sensor fault, zh: 室外机 2 压力传感器故障}, advice: *sensor}}
  - {key: outdoor2_high_pressure, name: {en: Outdoor unit 2 high-pressure protection, zh: 系统高压保护}, group: outdoor2, table: coil, address: 8138,
     alarm: {priority: high, message: {en: Outdoor unit 2 high-pressure protection, zh: 室外机 2 系统高压保护}, advice: *high_pressure}}
  - {key: outdoor2_low_pressure, name: {en: Outdoor unit 2 low-pressure protection, zh: 系统低压保护}, group: outdoor2, table: coil, address: 8139,
     alarm: {priority: high, message: {en: Outdoor unit 2 low-pressure protection, zh: 室外机 2 系统低压保护}, advice: *low_pressure}}
  - {key: outdoor2_drive_fault, name: {en: Outdoor unit 2 inverter drive fault, zh: 变频驱动故障}, group: outdoor2, table: coil, address: 8143,
     alarm: {priority: high, message: {en: Outdoor unit 2 inverter drive fault, zh: 室外机 2 变频驱动故障}, advice: *drive}}
  - {key: outdoor2_comm_fault, name: {en: Outdoor unit 2 no communication with indoor unit, zh: 与室内机通讯故障}, group: outdoor2, table: coil, address: 8163,
     alarm: {priority: medium, message: {en: Outdoor unit 2 no communication with indoor unit, zh: 室外机 2 与室内机通讯故障}, suppresses: [outdoor2_temp~sensor_fault, outdoor2_drive_comm_fault], advice: *part_link}}

  - {key: pump1_running, name: {en: Refrigerant pump 1 running, zh: 氟泵}, group: pump1, table: coil, address: 8200}
  - {key: pump1_high_head_lockout, name: {en: Refrigerant pump 1 high head lockout, zh: 氟泵高扬程锁定告警}, group: pump1, table: coil, address: 8213,
     alarm: {priority: medium, message: {en: Refrigerant pump 1 high head lockout, zh: 氟泵柜 1 氟泵高扬程锁定告警}, advice: &high_head {
       en: "The pump has locked out. Have service look for a closed valve or a blocked filter after it, then reset it.",
       zh: "氟泵已锁定。请维修人员检查泵后阀门是否关闭、过滤器是否堵塞，然后复位。"}}}
  - {key: pump1_low_head_lockout, name: {en: Refrigerant pump 1 low head lockout, zh: 氟泵低扬程锁定告警}, group: pump1, table: coil, address: 8214,
     alarm: {priority: medium, message: {en: Refrigerant pump 1 low head lockout, zh: 氟泵柜 1 氟泵低扬程锁定告警}, advice: &starved_pump {
       en: "The pump has locked out. Check that the compressors have taken over, and have service check the refrigerant level and the pump's inlet.",
       zh: "氟泵已锁定。确认压缩机已接替制冷，并请维修人员检查制冷剂液位和泵的进口管路。"}}}
  - {key: pump1_low_flow_lockout, name: {en: Refrigerant pump 1 low flow lockout, zh: 氟泵流量不足锁定告警}, group: pump1, table: coil, address: 8215,
     alarm: {priority: medium, message: {en: Refrigerant pump 1 low flow lockout, zh: 氟泵柜 1 氟泵流量不足锁定告警}, advice: *starved_pump}}
  - {key: pump1_inlet_temp_sensor_fault, name: {en: Refrigerant pump 1 inlet temperature sensor fault, zh: 氟泵进口温感故障}, group: pump1, table: coil, address: 8216,
     alarm: {priority: low, message: {en: Refrigerant pump 1 inlet temperature sensor fault, zh: 氟泵柜 1 氟泵进口温感故障}, advice: *sensor}}
  - {key: pump1_outlet_temp_sensor_fault, name: {en: Refrigerant pump 1 outlet temperature sensor fault, zh: 氟泵出口温感故障}, group: pump1, table: coil, address: 8217,
     alarm: {priority: low, message: {en: Refrigerant pump 1 outlet temperature sensor fault, zh: 氟泵柜 1 氟泵出口温感故障}, advice: *sensor}}
  - {key: pump1_inlet_pressure_sensor_fault, name: {en: Refrigerant pump 1 inlet pressure sensor fault, zh: 氟泵进口压力传感器故障}, group: pump1, table: coil, address: 8218,
     alarm: {priority: low, message: {en: Refrigerant pump 1 inlet pressure sensor fault, zh: 氟泵柜 1 氟泵进口压力传感器故障}, advice: *sensor}}
  - {key: pump1_outlet_pressure_sensor_fault, name: {en: Refrigerant pump 1 outlet pressure sensor fault, zh: 氟泵出口压力传感器故障}, group: pump1, table: coil, address: 8219,
     alarm: {priority: low, message: {en: Refrigerant pump 1 outlet pressure sensor fault, zh: 氟泵柜 1 氟泵出口压力传感器故障}, advice: *sensor}}
  - {key: pump1_phase_sequence_fault, name: {en: Refrigerant pump 1 phase sequence error, zh: 相序错误}, group: pump1, table: coil, address: 8220,
     alarm: {priority: medium, message: {en: Refrigerant pump 1 phase sequence error, zh: 氟泵柜 1 相序错误}, advice: *phase_order}}
  - {key: pump1_low_subcooling_lockout, name: {en: "Refrigerant pump 1 inlet subcooling too low, lockout", zh: 氟泵进口过冷度过小锁定告警}, group: pump1, table: coil, address: 8221,
     alarm: {priority: medium, message: {en: "Refrigerant pump 1 inlet subcooling too low, lockout", zh: 氟泵柜 1 氟泵进口过冷度过小锁定告警}, advice: *starved_pump}}
  - {key: pump1_low_outlet_temp_lockout, name: {en: "Refrigerant pump 1 outlet temperature too low, lockout", zh: 氟泵出口温度过低锁定告警}, group: pump1, table: coil, address: 8222,
     alarm: {priority: medium, message: {en: "Refrigerant pump 1 outlet temperature too low, lockout", zh: 氟泵柜 1 氟泵出口温度过低锁定告警}, advice: &cold_pump {
       en: "The pump has locked out. Check that the compressors have taken over, and have service check the outdoor fan's control.",
       zh: "氟泵已锁定。确认压缩机已接替制冷，并请维修人员检查室外风机的调速控制。"}}}
  - {key: pump1_eeprom_fault, name: {en: Refrigerant pump 1 EEPROM fault, zh: EEPROM 故障}, group: pump1, table: coil, address: 8223,
     alarm: {priority: low, message: {en: Refrigerant pump 1 EEPROM fault, zh: 氟泵柜 1 EEPROM 故障}, advice: *eeprom}}
  - {key: pump1_comm_fault, name: {en: Refrigerant pump 1 no communication with indoor unit, zh: 与室内机通讯故障}, group: pump1, table: coil, address: 8231,
     alarm: {priority: medium, message: {en: Refrigerant pump 1 no communication with indoor unit, zh: 氟泵柜 1 与室内机通讯故障}, advice: *part_link}}

  - {key: pump2_running, name: {en: Refrigerant pump 2 running, zh: 氟泵}, group: pump2, table: coil, address: 8232}
  - {key: pump2_high_head_lockout, name: {en: Refrigerant pump 2 high head lockout, zh: 氟泵高扬程锁定告警}, group: pump2, table: coil, address: 8245,
     alarm: {priority: medium, message: {en: Refrigerant pump 2 high head lockout, zh: 氟泵柜 2 氟泵高扬程锁定告警}, advice: *high_head}}
  - {key: pump2_low_head_lockout, name: {en: Refrigerant pump 2 low head lockout, zh: 氟泵低扬程锁定告警}, group: pump2, table: coil, address: 8246,
     alarm: {priority: medium, message: {en: Refrigerant pump 2 low head lockout, zh: 氟泵柜 2 氟泵低扬程锁定告警}, advice: *starved_pump}}
  - {key: pump2_low_flow_lockout, name: {en: Refrigerant pump 2 low flow lockout, zh: 氟泵流量不足锁定告警}, group: pump2, table: coil, address: 8247,
     alarm: {priority: medium, message: {en: Refrigerant pump 2 low flow lockout, zh: 氟泵柜 2 氟泵流量不足锁定告警}, advice: *starved_pump}}
  - {key: pump2_inlet_temp_sensor_fault, name: {en: Refrigerant pump 2 inlet temperature sensor fault, zh: 氟泵进口温感故障}, group: pump2, table: coil, address: 8248,
     alarm: {priority: low, message: {en: Refrigerant pump 2 inlet temperature sensor fault, zh: 氟泵柜 2 氟泵进口温感故障}, advice: *sensor}}
  - {key: pump2_outlet_temp_sensor_fault, name: {en: Refrigerant pump 2 outlet temperature sensor fault, zh: 氟泵出口温感故障}, group: pump2, table: coil, address: 8249,
     alarm: {priority: low, message: {en: Refrigerant pump 2 outlet temperature sensor fault, zh: 氟泵柜 2 氟泵出口温感故障}, advice: *sensor}}
  - {key: pump2_inlet_pressure_sensor_fault, name: {en: Refrigerant pump 2 inlet pressure sensor fault, zh: 氟泵进口压力传感器故障}, group: pump2, table: coil, address: 8250,
     alarm: {priority: low, message: {en: Refrigerant pump 2 inlet pressure sensor fault, zh: 氟泵柜 2 氟泵进口压力传感器故障}, advice: *sensor}}
  - {key: pump2_outlet_pressure_sensor_fault, name: {en: Refrigerant pump 2 outlet pressure sensor fault, zh: 氟泵出口压力传感器故障}, group: pump2, table: coil, address: 8251,
     alarm: {priority: low, message: {en: Refrigerant pump 2 outlet pressure sensor fault, zh: 氟泵柜 2 氟泵出口压力传感器故障}, advice: *sensor}}
  - {key: pump2_phase_sequence_fault, name: {en: Refrigerant pump 2 phase sequence error, zh: 相序错误}, group: pump2, table: coil, address: 8252,
     alarm: {priority: medium, message: {en: Refrigerant pump 2 phase sequence error, zh: 氟泵柜 2 相序错误}, advice: *phase_order}}
  - {key: pump2_low_subcooling_lockout, name: {en: "Refrigerant pump 2 inlet subcooling too low, lockout", zh: 氟泵进口过冷度过小锁定告警}, group: pump2, table: coil, address: 8253,
     alarm: {priority: medium, message: {en: "Refrigerant pump 2 inlet subcooling too low, lockout", zh: 氟泵柜 2 氟泵进口过冷度过小锁定告警}, advice: *starved_pump}}
  - {key: pump2_low_outlet_temp_lockout, name: {en: "Refrigerant pump 2 outlet temperature too low, lockout", zh: 氟泵出口温度过低锁定告警}, group: pump2, table: coil, address: 8254,
     alarm: {priority: medium, message: {en: "Refrigerant pump 2 outlet temperature too low, lockout", zh: 氟泵柜 2 氟泵出口温度过低锁定告警}, advice: *cold_pump}}
  - {key: pump2_eeprom_fault, name: {en: Refrigerant pump 2 EEPROM fault, zh: EEPROM 故障}, group: pump2, table: coil, address: 8255,
     alarm: {priority: low, message: {en: Refrigerant pump 2 EEPROM fault, zh: 氟泵柜 2 EEPROM 故障}, advice: *eeprom}}
  - {key: pump2_comm_fault, name: {en: Refrigerant pump 2 no communication with indoor unit, zh: 与室内机通讯故障}, group: pump2, table: coil, address: 8263,
     alarm: {priority: medium, message: {en: Refrigerant pump 2 no communication with indoor unit, zh: 氟泵柜 2 与室内机通讯故障}, advice: *part_link}}

  - {key: return_temp_setpoint, name: {en: Return air temperature setpoint, zh: 回风温度设定值}, means: return_air_temperature_setpoint, group: settings, table: holding, address: 3500,
     type: int16, scale: 0.1, unit: °C, min: 10, max: 40, default: 24, writable: true}
  - {key: supply_temp_setpoint, name: {en: Supply air temperature setpoint, zh: 出风温度设定值}, means: supply_air_temperature_setpoint, group: settings, table: holding, address: 3501,
     type: int16, scale: 0.1, unit: °C, min: 10, max: 40, default: 18, writable: true}
  - {key: remote_temp_setpoint, name: {en: Remote temperature setpoint, zh: 远程温度设定值}, group: settings, table: holding, address: 3502,
     type: int16, scale: 0.1, unit: °C, min: 10, max: 40, default: 24, writable: true}
  - {key: humidity_setpoint, name: {en: Humidity setpoint, zh: 设定湿度}, means: return_air_humidity_setpoint, group: settings, table: holding, address: 3503,
     type: int16, scale: 0.1, unit: "%RH", min: 20, max: 80, default: 50, writable: true}
  - {key: high_temp_limit, name: {en: High temperature alarm limit, zh: 高温报警}, group: settings, table: holding, address: 3504,
     type: int16, scale: 0.1, unit: °C, min: 10, max: 50, default: 32, writable: true}
  - {key: low_temp_limit, name: {en: Low temperature alarm limit, zh: 低温报警}, group: settings, table: holding, address: 3505,
     type: int16, scale: 0.1, unit: °C, min: 0, max: 30, default: 15, writable: true}
  - {key: high_humidity_limit, name: {en: High humidity alarm limit, zh: 高湿报警}, group: settings, table: holding, address: 3506,
     type: int16, scale: 0.1, unit: "%RH", min: 10, max: 95, default: 70, writable: true}
  - {key: low_humidity_limit, name: {en: Low humidity alarm limit, zh: 低湿报警}, group: settings, table: holding, address: 3507,
     type: int16, scale: 0.1, unit: "%RH", min: 10, max: 95, default: 30, writable: true}
  - {key: power, name: {en: Unit power, zh: 开/关机}, means: switched_on, group: settings, table: holding, address: 3508,
     min: 0, max: 1, default: 1, writable: true, critical: true,
     labels: {0: {en: "Off", zh: 关机}, 1: {en: "On", zh: 开机}}}
  - {key: local_lock, name: {en: Local operation lock, zh: 本地操作}, group: settings, table: holding, address: 3509,
     min: 0, max: 1, default: 0, writable: true,
     labels: {0: {en: Allowed, zh: 允许}, 1: {en: Locked, zh: 锁定}}}
  - {key: user_password, name: {en: Panel password, zh: 用户密码}, group: settings, table: holding, address: 3510,
     min: 0, max: 9999, default: 0, writable: true, secret: true}
  - {key: start_delay, name: {en: Start delay, zh: 启动延时}, group: settings, table: holding, address: 3511,
     unit: s, min: 0, max: 240, default: 2, writable: true}

normal:
  return_temp: [low_temp_limit, high_temp_limit]
  room_temp: [low_temp_limit, high_temp_limit]
  return_humidity: [low_humidity_limit, high_humidity_limit]

# Air goes from left to right; each refrigerant circuit hangs from the coil.
picture: |
  <svg viewBox="0 0 860 470">
    <g data-alarms="stopped_by_fault mode" data-badge="728 12">
      <rect class="case" x="130" y="12" width="600" height="190" rx="8"/>
      <text class="centred" x="430" y="38" data-value="mode"/>
    </g>
    <g data-on="fan_speed" data-alarms="return_* high_*_alarm low_*_alarm" data-badge="104 72">
      <path class="flow" d="M8 108h78v-14l34 26 -34 26v-14h-78z"/>
      <text class="heading" x="8" y="60" data-zh="回风">Return air</text>
      <text x="8" y="86" data-value="return_temp"/><text x="8" y="168" data-value="return_humidity"/>
    </g>
    <g data-alarms="filter_clogged" data-badge="206 82">
      <rect class="part" x="174" y="80" width="30" height="80" rx="3"/><path class="detail" d="M180 88l18 8 -18 8 18 8 -18 8 18 8 -18 8 18 8 -18 8"/>
      <text class="centred" x="189" y="70" data-zh="滤网">Filter</text>
    </g>
    <g data-on="mode:0" data-alarms="circuit?_coil_probe_fault circuit?_evaporator_too_cold" data-badge="326 82">
      <rect class="part" x="260" y="80" width="64" height="80" rx="3"/>
      <path class="detail" d="M270 92h36a7 7 0 0 1 0 14h-28a7 7 0 0 0 0 14h28a7 7 0 0 1 0 14h-28a7 7 0 0 0 0 14h36"/>
      <text class="centred" x="292" y="70" data-zh="蒸发器">Coil</text>
    </g>
    <g data-on="mode:1" data-alarms="heater_*" data-badge="424 82">
      <rect class="part" x="378" y="80" width="44" height="80" rx="3"/><path class="detail" d="M400 88v10h11v11h-22v11h22v11h-22v11h11v10"/>
      <text class="centred" x="400" y="70" data-zh="电加热">Heater</text>
    </g>
    <g data-on="mode:2" data-alarms="humidifier_* wet_film_*" data-badge="534 82">
      <rect class="part" x="488" y="80" width="44" height="80" rx="3"/><path class="detail" d="M510 102l10 20a11 11 0 1 1 -20 0z"/>
      <text class="centred" x="510" y="70" data-zh="加湿器">Humidifier</text>
    </g>
    <g data-on="fan_speed" data-alarms="fan* airflow_loss" data-badge="676 88">
      <circle class="part" cx="644" cy="120" r="40"/>
      <path class="detail" d="M644 120q-22 -16 0 -31q10 16 0 31q16 -22 31 0q-16 10 -31 0q22 16 0 31q-10 -16 0 -31q-16 22 -31 0q16 -10 31 0"/>
      <text class="centred" x="644" y="70" data-zh="风机">Fans</text><text class="centred" x="644" y="184" data-value="fan_speed"/>
    </g>
    <g data-on="fan_speed" data-alarms="supply_*temp* supply_*probe* supply_humidity" data-badge="846 52">
      <path class="flow" d="M742 108h78v-14l34 26 -34 26v-14h-78z"/>
      <text class="heading" x="742" y="60" data-zh="送风">Supply air</text>
      <text x="742" y="86" data-value="supply_temp"/><text x="742" y="168" data-value="supply_humidity"/>
    </g>
    <g data-alarms="smoke_* water_leak room_* average_* remote_probe_fault" data-badge="228 236">
      <rect class="case" x="8" y="236" width="220" height="104" rx="6"/>
      <text class="heading" x="20" y="259" data-zh="机房">Room</text><text class="right" x="212" y="259" data-value="room_temp"/>
      <text x="20" y="292" data-zh="水浸">Water leak</text><text class="right" x="212" y="292" data-value="water_leak"/>
      <text x="20" y="322" data-zh="烟雾">Smoke</text><text class="right" x="212" y="322" data-value="smoke_alarm"/>
    </g>
    <g data-alarms="power_fault phase_* supply_voltage eeprom_fault remote_comm_fault panel_* group_* expansion_*" data-badge="228 356">
      <rect class="case" x="8" y="356" width="220" height="104" rx="6"/>
      <text class="heading" x="20" y="379" data-zh="电源与控制">Power and control</text>
      <text x="20" y="412" data-zh="电源电压">Voltage</text><text class="right" x="212" y="412" data-value="supply_voltage"/>
      <text x="20" y="442" data-zh="运行时间">Run time</text><text class="right" x="212" y="442" data-value="run_hours"/>
    </g>
    <g data-group="circuit1">
      <path class="pipe" d="M312 160V266H840V328H299V160"/>
      <g data-on="compressor1_running" data-alarms="circuit1_* compressor1_*" data-badge="424 246">
        <circle class="part" cx="400" cy="266" r="25"/><path class="detail" d="M388 249L421 259M388 283L421 273"/>
        <text class="centred" x="400" y="231" data-zh="压缩机 1">Compressor 1</text>
        <text class="centred" x="400" y="312" data-value="compressor1_freq"/>
      </g>
      <g data-group="outdoor1" data-on="outdoor1_fan_speed" data-alarms="outdoor1_*" data-badge="655 244">
        <rect class="part" x="515" y="242" width="140" height="48" rx="4"/>
        <path class="detail" d="M525 266l8 -14 10 28 10 -28 10 28 10 -28 8 14M626 266m-16 0a16 16 0 1 0 32 0a16 16 0 1 0 -32 0M615 255l22 22M637 255l-22 22"/>
        <text class="centred" x="585" y="231" data-zh="室外机 1">Outdoor unit 1</text>
        <text class="right" x="585" y="312" data-value="outdoor1_temp"/><text x="603" y="312" data-value="outdoor1_fan_speed"/>
      </g>
      <g data-group="pump1" data-on="pump1_running" data-alarms="pump1_*" data-badge="782 248">
        <circle class="part" cx="760" cy="266" r="21"/><path class="detail" d="M751 254L773 266L751 278z"/>
        <text class="centred" x="760" y="231" data-zh="氟泵 1">Pump 1</text>
        <text class="centred" x="760" y="312" data-value="pump1_running"/>
      </g>
    </g>
    <g data-group="circuit2">
      <path class="pipe" d="M285 160V396H840V458H272V160"/>
      <g data-on="compressor2_running" data-alarms="circuit2_* compressor2_*" data-badge="424 376">
        <circle class="part" cx="400" cy="396" r="25"/><path class="detail" d="M388 379L421 389M388 413L421 403"/>
        <text class="centred" x="400" y="361" data-zh="压缩机 2">Compressor 2</text>
        <text class="centred" x="400" y="442" data-value="compressor2_freq"/>
      </g>
      <g data-group="outdoor2" data-on="outdoor2_fan_speed" data-alarms="outdoor2_*" data-badge="655 374">
        <rect class="part" x="515" y="372" width="140" height="48" rx="4"/>
        <path class="detail" d="M525 396l8 -14 10 28 10 -28 10 28 10 -28 8 14M626 396m-16 0a16 16 0 1 0 32 0a16 16 0 1 0 -32 0M615 385l22 22M637 385l-22 22"/>
        <text class="centred" x="585" y="361" data-zh="室外机 2">Outdoor unit 2</text>
        <text class="right" x="585" y="442" data-value="outdoor2_temp"/><text x="603" y="442" data-value="outdoor2_fan_speed"/>
      </g>
      <g data-group="pump2" data-on="pump2_running" data-alarms="pump2_*" data-badge="782 378">
        <circle class="part" cx="760" cy="396" r="21"/><path class="detail" d="M751 384L773 396L751 408z"/>
        <text class="centred" x="760" y="361" data-zh="氟泵 2">Pump 2</text>
        <text class="centred" x="760" y="442" data-value="pump2_running"/>
      </g>
    </g>
  </svg>
