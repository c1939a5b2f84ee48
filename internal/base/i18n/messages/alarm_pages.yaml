alarm_state.normal: {en: Normal, zh: 正常}
alarm_state.unacknowledged: {en: Unacknowledged, zh: 未确认}
alarm_state.acknowledged: {en: Acknowledged, zh: 已确认}
alarm_state.returned: {en: "Cleared, unacknowledged", zh: 已恢复，未确认}
alarm_state.shelved: {en: Shelved, zh: 已搁置}
alarm_state.suppressed: {en: Suppressed, zh: 已抑制}
alarm_state.out_of_service: {en: Out of service, zh: 已停用}
alarm_state.shown: {en: All current, zh: 全部当前报警}
alarm_state.waiting: {en: All to acknowledge, zh: 全部待确认}
alarm_state.hidden: {en: All hidden, zh: 全部已隐藏}

alarm_event.raised: {en: Raised, zh: 发生}
alarm_event.cleared: {en: Cleared, zh: 恢复}
alarm_event.acknowledged: {en: Acknowledged, zh: 确认}
alarm_event.shelved: {en: Shelved, zh: 搁置}
alarm_event.unshelved: {en: Unshelved, zh: 取消搁置}
alarm_event.suppressed: {en: Suppressed, zh: 抑制}
alarm_event.unsuppressed: {en: No longer suppressed, zh: 解除抑制}
alarm_event.out_of_service: {en: Out of service, zh: 停用}
alarm_event.in_service: {en: Back in service, zh: 恢复使用}
alarm_event.comment: {en: Comment, zh: 备注}
alarm_event.chattering: {en: Chattering, zh: 抖动}
alarm_event.removed: {en: Rule removed, zh: 规则已删除}
alarm_event.lost: {en: Events lost, zh: 记录丢失}

horn.enabled: {en: Horn, zh: 报警声}
horn.silence: {en: Silence, zh: 消音}
horn.blocked: {en: "Sound is blocked: click to allow", zh: 声音被浏览器阻止，点击启用}

alarms.now: {en: Now, zh: 当前}
alarms.history: {en: History, zh: 历史}
alarms.none: {en: No alarms, zh: 无报警}
alarms.waiting: {en: "{{.count}} unacknowledged", zh: "{{.count}} 条未确认"}
alarms.all_acknowledged: {en: "{{.count}} active, acknowledged", zh: "{{.count}} 条报警，均已确认"}
alarms.count: {en: "{{.count}} alarms", one: "{{.count}} alarm", zh: "{{.count}} 条报警"}
alarms.hidden: {en: "{{.count}} shelved, suppressed or out of service", zh: "{{.count}} 条已搁置、抑制或停用"}
alarms.empty: {en: Nothing needs attention., zh: 目前没有需要处理的报警。}
alarms.no_match: {en: No alarm matches these filters., zh: 没有符合筛选条件的报警。}
alarms.show_all: {en: Show all current alarms, zh: 显示全部当前报警}
alarms.alarm: {en: Alarm, zh: 报警}
alarms.state: {en: State, zh: 状态}
alarms.priority: {en: Priority, zh: 优先级}
alarms.location: {en: Location, zh: 位置}
alarms.where: {en: Where, zh: 位置}
alarms.since: {en: Since, zh: 发生时间}
alarms.event: {en: Event, zh: 事件}
alarms.value: {en: Value, zh: 数值}
alarms.who: {en: Who and why, zh: 操作人与备注}
alarms.cause: {en: Cause, zh: 原因}
alarms.id: {en: Id, zh: 编号}
alarms.advice: {en: "What to do:", zh: 处理建议：}
alarms.any: {en: Any, zh: 全部}
alarms.only: {en: "Only {{.name}}", zh: "仅 {{.name}}"}
alarms.at_least_low: {en: Every priority, zh: 所有优先级}
alarms.at_least_medium: {en: Medium and above, zh: 中及以上}
alarms.at_least_high: {en: High and above, zh: 高及以上}
alarms.at_least_critical: {en: Critical only, zh: 仅紧急}
alarms.apply: {en: Apply, zh: 筛选}
alarms.until: {en: "until {{.time}}", zh: "至 {{.time}}"}
alarms.until_now: {en: now, zh: 现在}
alarms.in_maintenance: {en: "maintenance: {{.name}}", zh: "维护时段：{{.name}}"}
alarms.caused_by: {en: by, zh: 起因：}
alarms.still_active: {en: Active, zh: 仍在报警}
alarms.chattering_help: {en: It keeps coming and going. A deadband or a delay usually cures that., zh: 该报警反复出现和消失，通常可通过死区或延时解决。}
alarms.unconfirmed: {en: No reading, zh: 无读数}
alarms.unconfirmed_help: {en: The alarm stays as it was until there is a good reading., zh: 取得有效读数之前，报警保持原状。}
alarms.ack: {en: Acknowledge, zh: 确认}
alarms.ack_shown: {en: "Acknowledge {{.count}} shown", zh: "确认本页 {{.count}} 条"}
alarms.ack_matching: {en: "Acknowledge {{.count}} on all pages", zh: "确认全部 {{.count}} 条"}
alarms.comment: {en: Comment, zh: 备注}
alarms.comment_help: {en: Shelving and taking out of service need a reason., zh: 搁置或停用时必须填写原因。}
alarms.add_comment: {en: Add the comment, zh: 添加备注}
alarms.shelve: {en: Shelve for, zh: 搁置}
alarms.unshelve: {en: Unshelve, zh: 取消搁置}
alarms.take_out: {en: Take out of service, zh: 停用}
alarms.return_to_service: {en: Return to service, zh: 恢复使用}
alarms.recent: {en: Recent events, zh: 最近事件}
alarms.whole_history: {en: Its whole history, zh: 全部历史}
alarms.raised_at: {en: "raised at {{.value}}", zh: "发生时 {{.value}}"}
alarms.no_events: {en: No events., zh: 没有事件。}
alarms.newest_first: {en: Newest first, zh: 最新的在前}
alarms.export_csv: {en: Export CSV, zh: 导出 CSV}
alarms.export_xlsx: {en: Export Excel, zh: 导出 Excel}
alarms.bad_filter:
  en: The filter has an unknown state, priority or kind of event, or too many words. Choose it again on the page.
  zh: 筛选条件中的状态、优先级或事件类型无效，或搜索词过多。请在页面上重新选择。
alarms.bad_time: {en: "{{.text}} is not a time. Write it like 2026-12-01, 2026-12-01 08:30 or -24h.", zh: "{{.text}} 不是有效的时间，写法如 2026-12-01、2026-12-01 08:30 或 -24h。"}
alarms.too_many_rows: {en: "A sheet holds at most 1,048,575 rows. Shorten the range, or use CSV.", zh: "一个工作表最多 1,048,575 行。请缩短时间范围，或改用 CSV。"}
alarms.bad_range: {en: The end must come after the start., zh: 结束时间必须晚于开始时间。}
alarms.not_your_location: {en: That location is outside yours., zh: 该位置不在你的管辖范围内。}

figures.title: {en: Figures, zh: 统计}
figures.last_24h: {en: 24 hours, zh: 24 小时}
figures.last_7d: {en: 7 days, zh: 7 天}
figures.last_30d: {en: 30 days, zh: 30 天}
figures.total: {en: Alarms, zh: 报警次数}
figures.total_help: {en: Not counting those raised while hidden., zh: 不含隐藏期间发生的报警。}
figures.rate: {en: Alarms per 10 minutes, zh: 每 10 分钟报警数}
figures.rate_help: {en: "Peak {{.peak}}. Aim for 1; 2 is manageable.", zh: "峰值 {{.peak}}。目标为 1，最多 2。"}
figures.flood: {en: Time in flood, zh: 报警泛滥时间}
figures.flood_help: {en: "{{.time}} in all. Aim for under 1%.", zh: "共 {{.time}}。目标低于 1%。"}
figures.flood_line: {en: Flood above 10, zh: 超过 10 为泛滥}
figures.to_acknowledge: {en: Median time to acknowledge, zh: 确认用时（中位数）}
figures.to_clear: {en: Median time to clear, zh: 恢复用时（中位数）}
figures.times_help: {en: "Mean {{.mean}}, longest {{.longest}}", zh: "平均 {{.mean}}，最长 {{.longest}}"}
figures.too_high: {en: Too high, zh: 偏高}
figures.worst_of: {en: "Each bar is the worst 10 minutes in {{.time}}", zh: "每根柱为 {{.time}}内最多的 10 分钟"}
figures.frequent: {en: The ten most frequent, zh: 最频繁的十条报警}
figures.chattering: {en: Spells of chattering, zh: 抖动次数}
figures.standing: {en: "Standing over 24 hours: {{.count}}", zh: "持续超过 24 小时：{{.count}} 条"}
figures.mix: {en: Priority mix, zh: 优先级分布}
figures.share: {en: Share, zh: 占比}
figures.aim: {en: Aim, zh: 目标}
figures.none: {en: None., zh: 无。}
figures.bad_range: {en: Choose a range that starts in the past and is at most 366 days long., zh: 请选择始于过去、且不超过 366 天的时间范围。}

channels.title: {en: Notifications, zh: 通知}
channels.channels: {en: Channels, zh: 通道}
channels.channel: {en: Channel, zh: 通道}
channels.none:
  en: Nobody is told of alarms, except on these pages.
  zh: 除本系统页面外，报警不会通知任何人。
channels.after: {en: "after {{.time}} unacknowledged", zh: "{{.time}}未确认后发送"}
channels.repeat: {en: "again every {{.time}}", zh: "每 {{.time}}重发"}
channels.waiting: {en: "{{.count}} waiting", zh: "{{.count}} 条待发送"}
channels.heartbeat: {en: "A heartbeat goes out every {{.time}}.", zh: "每 {{.time}}发送一次心跳。"}
channels.no_heartbeat:
  en: There is no heartbeat, so nobody is told if Coilwatch itself stops.
  zh: 未配置心跳，Coilwatch 自身停止时将无人知晓。
channels.test: {en: Send a test, zh: 发送测试}
channels.test_sent: {en: The service accepted the message. Check that it reached the right people., zh: 对方服务已接收消息，请确认相关人员已收到。}
channels.test_failed: {en: "The message was not delivered: {{.cause}}", zh: "消息未送达：{{.cause}}"}
channels.log: {en: Delivery log, zh: 发送记录}
channels.empty_log: {en: Nothing has been sent yet., zh: 尚未发送任何消息。}
channels.message: {en: Message, zh: 消息}
channels.result: {en: Result, zh: 结果}
channels.delivered: {en: Delivered, zh: 已送达}
channels.failed: {en: Failed, zh: 失败}
channels.attempt: {en: "(attempt {{.number}})", zh: "（第 {{.number}} 次尝试）"}
alarms.filter: {en: Filter, zh: 筛选}
alarms.filtered: {en: Filtered, zh: 已筛选}
