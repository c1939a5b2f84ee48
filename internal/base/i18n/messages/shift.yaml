timeline.error.cursor: {en: "before must be the next of an earlier answer. Leave it out to get the latest events.", zh: before 须取自上一次应答中的 next。省略它即可得到最新事件。}
timeline.error.range: {en: "The end must be after the start, and at most {{.days}} days after it.", zh: "结束时间须晚于开始时间，且相隔不超过 {{.days}} 天。"}
timeline.error.slow: {en: "The events take too long to read. Choose a shorter time or a smaller location.", zh: 读取事件耗时过长，请缩短时间范围或选择更小的位置。}
timeline.error.empty_note: {en: "The note is empty: write some text.", zh: 留言为空，请填写内容。}
timeline.error.long_note: {en: "A note has at most {{.most}} characters: shorten it, or leave two.", zh: "留言最多 {{.most}} 个字符，请缩短或分成两条。"}
timeline.error.which_location: {en: "Say which location the note is for: {{.locations}}.", zh: "请指明留言的位置：{{.locations}}。"}
timeline.error.no_location: {en: "The note was not saved: there is no device at {{.location}}. Check the location.", zh: "留言未保存：{{.location}} 没有设备，请检查位置。"}

timeline.start: {en: "{{.name}} started", zh: "{{.name}} 启动"}
timeline.stop: {en: "{{.name}} stopped", zh: "{{.name}} 停机"}
timeline.in_gap: {en: "At some time since {{.time}}: there was no good reading in between.", zh: "发生在 {{.time}} 之后的某一时刻，其间没有有效读数。"}
timeline.outside_change: {en: Changed at the device or by another system, zh: 在设备上或由其他系统修改}
timeline.maintenance_started: {en: "{{.name}} in maintenance {{.until}}", zh: "{{.name}} 开始维护 {{.until}}"}
timeline.maintenance_ended: {en: "{{.name}}: maintenance ended early", zh: "{{.name}}：维护提前结束"}
timeline.maintenance_elapsed: {en: "{{.name}}: maintenance ended", zh: "{{.name}}：维护结束"}
timeline.window_started: {en: "The maintenance window {{.name}} opened", zh: "维护时段 {{.name}} 开始"}
timeline.window_elapsed: {en: "The maintenance window {{.name}} closed", zh: "维护时段 {{.name}} 结束"}
timeline.while_hidden: {en: Hidden at the time, zh: 当时已隐藏}
timeline.separator: {en: ", ", zh: 、}
timeline.acknowledged: {en: "acknowledged by {{.name}} at {{.time}}", zh: "{{.name}} 于 {{.time}} 确认"}
timeline.lasted: {en: "after {{.time}}", zh: "历时 {{.time}}"}
timeline.more_like: {en: "{{.count}} more like this", zh: "另有 {{.count}} 条同类事件"}

timeline_kind.alarm: {en: Alarm, zh: 报警}
timeline_kind.write: {en: Write, zh: 写入}
timeline_kind.start: {en: Start, zh: 启动}
timeline_kind.stop: {en: Stop, zh: 停机}
timeline_kind.trap: {en: Trap, zh: Trap}
timeline_kind.maintenance: {en: Maintenance, zh: 维护}
timeline_kind.note: {en: Note, zh: 留言}

timeline_count.alarm: {en: "{{.count}} alarms", one: 1 alarm, zh: "{{.count}} 条报警"}
timeline_count.write: {en: "{{.count}} writes", one: 1 write, zh: "{{.count}} 次写入"}
timeline_count.start: {en: "{{.count}} starts", one: 1 start, zh: "{{.count}} 次启动"}
timeline_count.stop: {en: "{{.count}} stops", one: 1 stop, zh: "{{.count}} 次停机"}
timeline_count.trap: {en: "{{.count}} traps", one: 1 trap, zh: "{{.count}} 条 Trap"}
timeline_count.maintenance: {en: "{{.count}} periods of maintenance", one: 1 period of maintenance, zh: "{{.count}} 项维护"}
timeline_count.note: {en: "{{.count}} notes", one: 1 note, zh: "{{.count}} 条留言"}

shift.title: {en: Shift, zh: 交接班}
shift.period: {en: Period, zh: 时间范围}
shift.hours: {en: "Last {{.count}} hours", zh: "最近 {{.count}} 小时"}
shift.show: {en: Show, zh: 显示}
shift.show_all: {en: Everything, zh: 全部事件}
shift.show_alarms: {en: Only alarms, zh: 仅报警}
shift.show_others: {en: All but alarms, zh: 报警以外的事件}
shift.story: {en: What happened, zh: 发生了什么}
shift.quiet: {en: Nothing happened in this time., zh: 这段时间没有事件。}
shift.earlier: {en: Earlier events, zh: 更早的事件}
shift.latest: {en: Back to the latest, zh: 返回最新事件}
shift.cut: {en: "These are the latest {{.count}} events.", zh: "以下是最近的 {{.count}} 条事件。"}
shift.standing: {en: What still stands, zh: 尚未处理完的事项}
shift.nothing_stands: {en: "No alarm stands, and no unit is stopped or offline.", zh: 没有当前报警，也没有停机或离线的设备。}
shift.active_for: {en: "active for {{.time}}", zh: "已持续 {{.time}}"}
shift.just_raised: {en: just raised, zh: 刚刚发生}
shift.hidden: {en: What is hidden, zh: 已隐藏的内容}
shift.nothing_hidden: {en: "No alarm is hidden, and nothing is in maintenance.", zh: 没有隐藏的报警，也没有维护中的设备。}
shift.more: {en: "and {{.count}} more", zh: "另有 {{.count}} 项"}
shift.notes: {en: Notes for the next shift, zh: 交班留言}
shift.no_notes: {en: "No notes in the last {{.count}} days.", zh: "最近 {{.count}} 天没有留言。"}
shift.all_notes: {en: Earlier notes, zh: 更早的留言}
shift.show_notes: {en: Only notes, zh: 仅留言}
shift.days: {en: "Last {{.count}} days", zh: "最近 {{.count}} 天"}
shift.note: {en: Your note, zh: 留言内容}
shift.note_example: {en: "What should the next person know?", zh: 下一班需要知道什么？}
shift.note_for: {en: For, zh: 留给}
shift.whole_site: {en: The whole site, zh: 整个站点}
shift.leave_note: {en: Leave note, zh: 提交留言}

explain.title: {en: What happened around it, zh: 前后发生了什么}
explain.title_in: {en: "What happened around it in {{.name}}", zh: "{{.name}} 前后发生了什么"}
explain.summary: {en: "In the {{.time}} before: {{.events}}.", zh: "此前 {{.time}}内：{{.events}}。"}
explain.nothing: {en: "In the {{.time}} before, nothing was written, started or stopped, and no other alarm came.", zh: "此前 {{.time}}内没有写入、启动或停机，也没有其他报警。"}
explain.busy: {en: "Much happened in the {{.time}} before. These are the nearest events.", zh: "此前 {{.time}}内事件很多，以下是最接近的几条。"}
explain.before: {en: "{{.time}} before", zh: "{{.time}}前"}
explain.after: {en: "{{.time}} after", zh: "{{.time}}后"}
explain.same_time: {en: at the same time, zh: 同时}
explain.this_alarm: {en: This alarm, zh: 本报警}
explain.whole_story: {en: The whole shift, zh: 查看整班记录}
explain.now: {en: Now, zh: 当前值}
explain.above: {en: "{{.by}} above the limit of {{.limit}}", zh: "高于限值 {{.limit}}，超出 {{.by}}"}
explain.below: {en: "{{.by}} below the limit of {{.limit}}", zh: "低于限值 {{.limit}}，相差 {{.by}}"}
explain.at_limit: {en: "At the limit of {{.limit}}", zh: "正好等于限值 {{.limit}}"}
explain.limit: {en: "The limit is {{.limit}}", zh: "限值为 {{.limit}}"}
explain.clears_at: {en: "It clears at {{.value}}.", zh: "回到 {{.value}} 时恢复。"}
explain.apart: {en: "They are {{.by}} apart, and the limit is {{.limit}}", zh: "两者相差 {{.by}}，限值为 {{.limit}}"}
explain.rate: {en: "The limit is a change of {{.limit}} in {{.time}}", zh: "限值为 {{.time}}内变化 {{.limit}}"}
explain.stuck: {en: "The limit is {{.time}} without a change", zh: "限值为 {{.time}}内没有变化"}
explain.on_delay: {en: "It is raised only if its condition lasts {{.time}}.", zh: "条件持续 {{.time}}后才触发。"}
explain.off_delay: {en: "It clears only once its condition has been gone for {{.time}}.", zh: "条件消失 {{.time}}后才恢复。"}
explain.latching: {en: It stays active until it is acknowledged., zh: 确认之前一直保持报警。}
explain.when: {en: "It is raised while", zh: 触发条件：}
