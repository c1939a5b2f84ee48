value_menu.trend: {en: Show its trend, zh: 查看趋势}
value_menu.compare: {en: Compare on all like units, zh: 在所有同类设备上对比}
value_menu.pin: {en: Pin to a dashboard, zh: 固定到看板}
value_menu.alarm: {en: Add an alarm, zh: 添加报警}
value_menu.change: {en: Change it, zh: 修改}
value_menu.device: {en: Open the device, zh: 打开设备}

new_alarm.when: {en: When the value, zh: 当数值}
new_alarm.above: {en: is above, zh: 高于}
new_alarm.below: {en: is below, zh: 低于}
new_alarm.is: {en: "is {{.state}}", zh: "为“{{.state}}”"}
new_alarm.limit: {en: Limit, zh: 限值}
new_alarm.priority: {en: Priority, zh: 优先级}
new_alarm.on_delay: {en: Raise it, zh: 触发时机}
new_alarm.on_delay_help: {en: A delay ignores brief peaks., zh: 延时可忽略短暂的波动。}
new_alarm.deadband: {en: Deadband, zh: 死区}
new_alarm.deadband_help: {en: How far the value must come back before the alarm clears., zh: 数值须回到限值以内多少，报警才会恢复。}
new_alarm.off_delay: {en: Clear it, zh: 恢复时机}
new_alarm.off_delay_help: {en: A delay joins alarms that follow closely., zh: 延时可合并接连出现的报警。}
new_alarm.at_once: {en: At once, zh: 立即}
new_alarm.after: {en: "After {{.time}}", zh: "持续 {{.time}}后"}
new_alarm.save: {en: Add the alarm, zh: 添加报警}
new_alarm.try: {en: Try it on the last week, zh: 用最近一周的数据试算}
new_alarm.full_form: {en: More options, zh: 更多选项}
new_alarm.present: {en: This point already has these alarms, zh: 该点位已有以下报警}

new_alarm.no_limit: {en: Type a limit to see how often the alarm would have been raised., zh: 请输入限值，即可看到报警会触发多少次。}
new_alarm.not_a_number: {en: "Write a number like 23.5, with a point and no unit.", zh: 请输入数字，如 23.5，使用小数点且不带单位。}
new_alarm.negative_deadband: {en: A deadband cannot be negative. Type 0 or more., zh: 死区不能为负数，请输入 0 或更大的值。}
new_alarm.choose: {en: Choose one from the list., zh: 请从列表中选择。}
new_alarm.unit_changed: {en: The point's unit has changed. Check the limit and save again., zh: 点位的单位已更改，请核对限值后重新保存。}
new_alarm.not_for_point:
  en: "{{.id}} is a text, a secret or a command, so no alarm can watch it. Choose another point."
  zh: "{{.id}} 是文本、密码或命令，无法设置报警。请选择其他点位。"

new_alarm.never: {en: It would not have been raised in the last 7 days., zh: 最近 7 天内不会触发。}
new_alarm.raised:
  en: "It would have been raised {{.count}} times in the last 7 days."
  one: It would have been raised once in the last 7 days.
  zh: "最近 7 天内会触发 {{.count}} 次。"
new_alarm.active_for: {en: "It would have been active for {{.time}} in all.", zh: "累计持续 {{.time}}。"}
new_alarm.partial: {en: "Only {{.time}} of that week had readings to try it on.", zh: "这一周中只有 {{.time}}的读数可供试算。"}
new_alarm.noisy: {en: "That is often: try a wider limit, a delay or a deadband.", zh: 触发过于频繁：可放宽限值，或设置延时、死区。}
new_alarm.no_history: {en: The last 7 days have no readings to try it on., zh: 最近 7 天没有可供试算的读数。}
new_alarm.unreadable: {en: The history cannot be read just now. You can still add the alarm., zh: 暂时无法读取历史数据，但仍可添加报警。}
new_alarm.span: {en: "Lowest {{.low}}, highest {{.high}}", zh: "最低 {{.low}}，最高 {{.high}}"}
new_alarm.raised_key: {en: Hours in which it would have been active, zh: 报警会处于触发状态的时段}
new_alarm.stored_as: {en: "The site file keeps the limit as {{.limit}}.", zh: "限值在站点文件中保存为 {{.limit}}。"}

write.large_change:
  en: "This is a large change: from {{.from}} to {{.to}} on {{.device}}. Check the new value before you confirm."
  zh: "此次改动幅度较大：{{.device}} 将从 {{.from}} 改为 {{.to}}。确认前请核对新值。"
