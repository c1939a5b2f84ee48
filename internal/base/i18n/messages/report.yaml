report.title: {en: Reports, zh: 报表}
report.summary: {en: Summary, zh: 概要}
report.day: {en: Day, zh: 日}
report.week: {en: Week, zh: 周}
report.month: {en: Month, zh: 月}
report.range: {en: Any range, zh: 自定义}
report.date: {en: Date, zh: 日期}
report.earlier: {en: Earlier, zh: 上一期}
report.later: {en: Later, zh: 下一期}
report.show: {en: Show, zh: 查看}
report.download: {en: Export Excel, zh: 导出 Excel}
report.period_words: {en: "{{.from}} to {{.to}} ({{.length}})", zh: "{{.from}} 至 {{.to}}（时长 {{.length}}）"}
report.no_role: {en: "No point here has the role {{.role}} in its profile or the site file.", zh: "此处没有在设备模板或站点文件中设为 {{.role}} 角色的点位。"}
report.none: {en: None in this period., zh: 本期无记录。}
report.in_hours: {en: "{{.title}} (h)", zh: "{{.title}}（小时）"}

report.backwards: {en: "The range must end after it starts.", zh: 结束时间必须晚于开始时间。}
report.future: {en: "That period has not begun: choose an earlier one.", zh: 该时段尚未开始，请选择更早的时段。}
report.too_long: {en: "A report covers at most {{.days}} days: shorten the range.", zh: "报表最多涵盖 {{.days}} 天，请缩短时段。"}
report.bad_time: {en: "“{{.text}}” is not a time: write it like 2026-12-01 or 2026-12-01 08:30.", zh: "“{{.text}}”不是有效的时间，请写成 2026-12-01 或 2026-12-01 08:30。"}
report.bad_period: {en: "Give a period (day, week or month) with a date, or else from and to.", zh: 请指定周期（day、week 或 month）和日期，或者指定 from 和 to。}
report.no_location: {en: "No device that you can see is in “{{.location}}”.", zh: "“{{.location}}”中没有您可查看的设备。"}

report.envelope: {en: Envelope, zh: 温湿度范围}
report.envelope_note:
  en: Shares are of the whole period. Time without a good reading never counts as inside.
  zh: 占比以整个时段为基数。没有有效读数的时间不计为达标。
report.no_envelope:
  en: The site file names no envelope points here (reports.envelope). ASHRAE's 18–27 °C applies at the IT inlet, so return air is not judged by it.
  zh: 站点文件未指定此处的考核点位（reports.envelope）。ASHRAE 推荐的 18–27 °C 适用于 IT 设备进风口，不用于评估空调回风。
report.measure_temperature: {en: Temperature, zh: 温度}
report.measure_humidity: {en: Humidity, zh: 湿度}
report.measure_dew_point: {en: Dew point, zh: 露点}
report.between: {en: "{{.measure}} {{.min}} to {{.max}} {{.unit}}", zh: "{{.measure}} {{.min}} 至 {{.max}} {{.unit}}"}
report.at_most: {en: "{{.measure}} at most {{.max}} {{.unit}}", zh: "{{.measure}}不高于 {{.max}} {{.unit}}"}
report.at_least: {en: "{{.measure}} at least {{.min}} {{.unit}}", zh: "{{.measure}}不低于 {{.min}} {{.unit}}"}
report.spread: {en: "Lowest to highest reading of all points, with the limits dashed", zh: 所有点位的最低至最高读数，虚线为限值}

report.excursions: {en: Excursions, zh: 超限记录}
report.excursions_note: {en: "An excursion ends where the reading returns, or where good data stops.", zh: 读数恢复或有效数据中断时，一次超限即告结束。}
report.excursions_cut: {en: "Listed: the {{.shown}} longest of {{.total}}.", zh: "共 {{.total}} 次，仅列出最长的 {{.shown}} 次。"}
report.ending_returned: {en: Returned, zh: 已恢复}
report.ending_no_data: {en: Data stopped, zh: 数据中断}
report.ending_period_end: {en: Still outside at the end, zh: 期末仍超限}
report.ending_approximate: {en: "To the quarter hour: readings purged", zh: 精确到 15 分钟：原始读数已清除}

report.availability: {en: Availability, zh: 在线率}
report.availability_note:
  en: Online is while the device answered. No data is while nothing was recorded, as when the server was stopped.
  zh: 在线指设备有应答。无数据指没有任何记录，例如服务器停止期间。
report.duty: {en: Run hours and starts, zh: 运行时长与启动次数}
report.duty_note:
  en: "Only starts that were seen are counted, not any during a time without data."
  zh: 只计入观测到的启动，无数据期间的启动不计。
report.energy: {en: Energy, zh: 能耗}
report.energy_note:
  en: "A meter counts on through a gap. That use belongs to the period in which the gap ends."
  zh: 数据中断期间电表仍在计数，这部分用量计入数据恢复时所在的时段。
report.carried_in:
  en: "{{.used}} {{.unit}} of this was used between {{.since}} and {{.until}}, partly before the period."
  zh: "其中 {{.used}} {{.unit}} 发生在 {{.since}} 至 {{.until}} 之间，部分早于本时段。"
report.counters: {en: Other counters, zh: 其他计数器}
report.counters_note: {en: "The other counters that have a total, counted in the same way as energy.", zh: 其他设有累计值的计数器，计算方法与能耗相同。}
report.breaks: {en: Counter breaks, zh: 计数异常}
report.breaks_note:
  en: "These steps were not counted as use. Where the counter came back, its net rise was counted."
  zh: 这些跳变未计入用量。若计数器随后恢复，则只计入净增量。
report.breaks_cut: {en: "The first {{.shown}} of {{.total}} breaks.", zh: "共 {{.total}} 次异常，仅列出前 {{.shown}} 次。"}
report.break_line: {en: "{{.time}} {{.kind}}: from {{.before}} to {{.reading}}, not counted", zh: "{{.time}} {{.kind}}：从 {{.before}} 变为 {{.reading}}，未计入"}
report.break_approximate: {en: "{{.kind}} (to the quarter hour: readings purged)", zh: "{{.kind}}（精确到 15 分钟：原始读数已清除）"}
report.break_spike: {en: Read too high, zh: 读数突然偏高}
report.break_dip: {en: Read too low, zh: 读数突然偏低}
report.break_zero: {en: Read zero, zh: 读数短暂为零}
report.break_reset: {en: Reset, zh: 清零}
report.break_jump: {en: Went on from a higher count, zh: 从更高的读数继续计数}
report.break_drop: {en: Went on from a lower count, zh: 从更低的读数继续计数}
report.break_too_fast: {en: Faster than max_rate, zh: 增速超过 max_rate}
report.break_changed: {en: "Address, type, scale or unit changed", zh: 地址、类型、倍率或单位已更改}
report.break_unsettled: {en: Not yet explained, zh: 尚待后续读数确认}
report.column_breaks: {en: Breaks, zh: 异常次数}
report.column_break_kind: {en: What happened, zh: 情况}
report.column_break_before: {en: Before, zh: 之前读数}
report.column_break_reading: {en: Reading, zh: 异常读数}
report.column_break_after: {en: Came back at, zh: 恢复读数}
report.energy_parts: {en: Energy over time, zh: 分时能耗}
report.energy_parts_note: {en: What was counted during a gap shows where the gap ends., zh: 中断期间的用量计入数据恢复时所在的时段。}
report.alarm_total: {en: Alarms, zh: 报警}
report.by_priority: {en: "{{.critical}} critical, {{.high}} high, {{.medium}} medium, {{.low}} low", zh: "紧急 {{.critical}}，高 {{.high}}，中 {{.medium}}，低 {{.low}}"}
report.alarms: {en: Most frequent alarms, zh: 最频繁的报警}
report.alarms_note: {en: "Alarms raised while shelved, suppressed or out of service are not counted.", zh: 搁置、抑制或停用期间产生的报警不计入。}
report.changes: {en: Setpoint changes, zh: 设定值变更}
report.changes_note: {en: "Writes that took or may have taken effect, and changes made at the device.", zh: 包括已生效或可能已生效的写入，以及在设备上所作的更改。}
report.changes_cut: {en: "Listed: the newest {{.shown}}. The audit log has all.", zh: "仅列出最近 {{.shown}} 条，全部记录见审计日志。"}
report.outside: {en: Changed outside Coilwatch, zh: 在 Coilwatch 之外更改}
report.legend_good: {en: "Inside, online or running", zh: 达标、在线或运行}
report.legend_bad: {en: Outside or offline, zh: 超限或离线}

report.column_point: {en: Point, zh: 点位}
report.column_device: {en: Device, zh: 设备}
report.column_location: {en: Location, zh: 位置}
report.column_inside_share: {en: Share inside, zh: 达标率}
report.column_inside: {en: Inside, zh: 达标}
report.column_above: {en: Above, zh: 偏高}
report.column_below: {en: Below, zh: 偏低}
report.column_no_data: {en: No data, zh: 无数据}
report.column_lowest: {en: Lowest, zh: 最低}
report.column_highest: {en: Highest, zh: 最高}
report.column_excursions: {en: Excursions, zh: 超限次数}
report.column_start: {en: Start, zh: 开始}
report.column_end: {en: End, zh: 结束}
report.column_length: {en: Length, zh: 时长}
report.column_side: {en: Side, zh: 方向}
report.column_peak: {en: Peak, zh: 极值}
report.column_unit: {en: Unit, zh: 单位}
report.column_ending: {en: How it ended, zh: 结束方式}
report.column_online_share: {en: Share online, zh: 在线率}
report.column_online: {en: Online, zh: 在线}
report.column_offline: {en: Offline, zh: 离线}
report.column_outages: {en: Outages, zh: 离线次数}
report.column_running_share: {en: Share running, zh: 运行率}
report.column_running: {en: Running, zh: 运行}
report.column_stopped: {en: Stopped, zh: 停止}
report.column_starts: {en: Starts, zh: 启动次数}
report.column_used: {en: Used, zh: 用量}
report.column_resets: {en: Resets, zh: 清零次数}
report.column_alarm: {en: Alarm, zh: 报警}
report.column_priority: {en: Priority, zh: 级别}
report.column_count: {en: Times raised, zh: 次数}
report.column_time: {en: Time, zh: 时间}
report.column_old: {en: From, zh: 原值}
report.column_new: {en: To, zh: 新值}
report.column_by: {en: By, zh: 操作人}
report.column_outcome: {en: Outcome, zh: 结果}
report.column_reason: {en: Reason, zh: 原因}

report.subject_day: {en: "{{.title}}: report for {{.from}}", zh: "{{.title}}：{{.from}} 日报"}
report.subject_week: {en: "{{.title}}: report for the week from {{.from}}", zh: "{{.title}}：{{.from}} 起的周报"}
report.subject_month: {en: "{{.title}}: report for the month from {{.from}}", zh: "{{.title}}：{{.from}} 起的月报"}
report.mail_attached: {en: The full report is attached., zh: 完整报表见附件。}
report.mail_not_attached: {en: "The mail server refused the attachment: download the report from Reports.", zh: 邮件服务器拒收了附件，请在报表页面下载。}
report.mail_shortened:
  en: "The report {{.id}} from {{.from}} was mailed without its attachment: {{.cause}}"
  zh: "报表 {{.id}}（{{.from}} 起）已发送，但未带附件：{{.cause}}"
report.mail_failing: {en: "The report {{.id}} cannot be mailed: {{.cause}}", zh: "报表 {{.id}} 无法发送：{{.cause}}"}
report.mail_unsure:
  en: "The report {{.id}} from {{.from}} may not have reached recipient {{.recipient}}. It is not sent again: download it from Reports."
  zh: "报表 {{.id}}（{{.from}} 起）可能未送达第 {{.recipient}} 位收件人。不会重发，请在报表页面下载。"
