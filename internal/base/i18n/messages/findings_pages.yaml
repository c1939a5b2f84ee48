finding.title: {en: Findings, zh: 诊断建议}
finding.caution:
  en: "Findings are advice from simple rules over the recorded readings. They can be wrong and can miss faults, so check on site before you act."
  zh: "诊断建议由简单规则根据历史读数得出，可能有误，也可能漏掉故障。采取措施前请先到现场核实。"
finding.none: {en: "Nothing was found in the readings that could be judged.", zh: "在可供评判的读数中未发现问题。"}
finding.no_subjects:
  en: "No rule has anything to judge here. Give the devices a kind, and their points a meaning, in Settings › Configuration."
  zh: "此处没有可供规则评判的对象。请在“设置 › 配置”中为设备指定类别，并为点位指定含义。"
finding.working: {en: "The history is being read…", zh: "正在读取历史数据…"}
finding.failed: {en: "The history cannot be read, so the findings are unknown.", zh: "无法读取历史数据，诊断建议未知。"}
finding.stale: {en: "The history cannot be read. These are the findings of {{.time}}.", zh: "无法读取历史数据，以下为 {{.time}} 的诊断建议。"}
finding.unknown:
  en: "There is no finding “{{.id}}” at this time. If it has ended, Findings lists it under a past period."
  zh: "此时没有诊断建议“{{.id}}”。若其已结束，可在“诊断建议”中选择过去的时段查看。"
finding.unknown_room: {en: "There is no room “{{.id}}”.", zh: "机房“{{.id}}”不存在。"}
finding.long_period: {en: "The period is longer than {{.most}} days. Choose a shorter one.", zh: "时段超过 {{.most}} 天，请选择更短的时段。"}
finding.everywhere: {en: Show all locations, zh: 显示所有位置}
finding.see_all: {en: "All {{.count}} findings", zh: "全部 {{.count}} 条建议"}

finding.period: {en: Period, zh: 时段}
finding.now: {en: Now, zh: 当前}
finding.last_day: {en: 24 hours, zh: 24 小时}
finding.last_week: {en: 7 days, zh: 7 天}
finding.last_month: {en: 30 days, zh: 30 天}
finding.other_period: {en: Another period, zh: 其他时段}
finding.show: {en: Show, zh: 显示}

finding.since: {en: "Since {{.time}}", zh: "始于 {{.time}}"}
finding.seen: {en: "From {{.from}}, last seen {{.to}}", zh: "始于 {{.from}}，最近一次出现于 {{.to}}"}
finding.times: {en: "{{.count}} separate times", zh: "共出现 {{.count}} 次"}
finding.ended: {en: Ended, zh: 已结束}
finding.check: {en: What to check, zh: 检查建议}
finding.evidence: {en: Evidence, zh: 依据}
finding.how: {en: How it was judged, zh: 评判方式}
finding.measured: {en: Measured, zh: 测得数值}
finding.limit: {en: A finding when, zh: 判定条件}
finding.window: {en: Judged over, zh: 评判时段}
finding.rule: {en: Rule, zh: 规则}
finding.rules: {en: What is looked for, zh: 诊断项目}
finding.subjects: {en: "Points, devices or rooms judged", zh: 评判的点位、设备或机房数}
finding.change_rule: {en: Tune or switch off this rule, zh: 调整或停用此规则}
finding.change_rules: {en: Change the rules, zh: 修改规则}

units.compare: {en: Compare units, zh: 同类设备对比}
units.kind: {en: Kind of equipment, zh: 设备类别}
units.kind.cooling: {en: Cooling, zh: 空调}
units.kind.ups: {en: UPSs, zh: UPS}
units.kind.pdu: {en: PDUs, zh: PDU}
units.kind.ats: {en: Transfer switches, zh: 转换开关}
units.kind.generator: {en: Generators, zh: 发电机}
units.kind.meter: {en: Meters, zh: 电表}
units.kind.sensor: {en: Sensors, zh: 传感器}
units.kind.controller: {en: Controllers, zh: 控制器}
units.no_kinds: {en: "No device of this room has a kind. Give them one in Settings › Configuration.", zh: "此机房的设备均未指定类别，请在“设置 › 配置”中指定。"}

units.unit: {en: Unit, zh: 设备}
units.why: {en: What stands out, zh: 异常之处}
units.worst_first: {en: worst first, zh: 最差在前}
units.column.from_setpoint: {en: From setpoint, zh: 偏离设定值}
units.column.difference: {en: Return − supply, zh: 送回温差}
units.column.return_air_temperature: {en: Return air, zh: 回风温度}
units.column.inlet_temperature: {en: Warmest inlet, zh: 最高进风温度}
units.column.inlet_humidity: {en: Inlet humidity, zh: 进风湿度}
units.column.temperature: {en: Temperature, zh: 温度}
units.column.humidity: {en: Humidity, zh: 湿度}
units.column.output_load: {en: Load, zh: 负载率}
units.column.battery_runtime: {en: Runtime, zh: 后备时间}
units.column.battery_charge: {en: Charge, zh: 电池电量}
units.column.battery_temperature: {en: Battery, zh: 电池温度}
units.column.fuel_level: {en: Fuel, zh: 油位}
units.column.active_power: {en: Power, zh: 功率}
units.column.current: {en: Highest current, zh: 最大电流}
units.column.run_hours: {en: Run hours, zh: 运行小时数}
units.column.starts: {en: Starts, zh: 启动次数}
units.in_last_day: {en: last 24 h, zh: 近 24 小时}
units.active: {en: active, zh: 当前}
units.raised: {en: raised, zh: 触发次数}
units.unknown: {en: Unknown, zh: 未知}
units.idle: {en: Not running, zh: 未运行}
units.absent: {en: This device has no such reading., zh: 此设备没有该读数。}
units.means_help:
  en: "Figures are means over the period. Temperature differences count only the time in which a unit ran and had settled."
  zh: "数值为该时段的平均值。温差只统计机组运行且已稳定的时间。"
units.partial_help: {en: "≥ and ≈ mark figures for which readings are missing.", zh: "≥ 和 ≈ 表示该数值所依据的读数有缺失。"}

units.worst: {en: Working worst, zh: 状况最差}
units.none_stands_out: {en: "No unit stands out in what is known.", zh: "就已知数据而言，没有明显异常的设备。"}
units.in_alarm: {en: "Alarm: {{.message}}", zh: "报警：{{.message}}"}
units.had_alarms: {en: "Alarms: {{.count}} (highest: {{.priority}})", zh: "报警 {{.count}} 次（最高：{{.priority}}）"}
units.too_warm: {en: "{{.figure}} above its setpoint", zh: "比设定值高 {{.figure}}"}
units.weak: {en: "Cools by only {{.figure}}, where {{.usual}} is usual", zh: "温差仅 {{.figure}}，其他机组约为 {{.usual}}"}
units.loaded: {en: "Loaded to {{.figure}}", zh: "负载率达 {{.figure}}"}
units.hot_inlet: {en: "An inlet at {{.figure}}", zh: "进风温度达 {{.figure}}"}
