priority.low: {en: Low, zh: 低}
priority.medium: {en: Medium, zh: 中}
priority.high: {en: High, zh: 高}
priority.critical: {en: Critical, zh: 紧急}

notice.raised: {en: "{{.priority}} alarm", zh: "报警（{{.priority}}）"}
notice.escalated: {en: "{{.priority}} alarm, nobody has acknowledged", zh: "报警（{{.priority}}），无人确认，已升级"}
notice.reminder: {en: "{{.priority}} alarm, still unacknowledged", zh: "报警（{{.priority}}），仍未确认"}
notice.brief: {en: "{{.priority}} alarm that came and went", zh: "报警（{{.priority}}），现已恢复"}
notice.cleared: {en: "Cleared ({{.priority}})", zh: "已恢复（{{.priority}}）"}
notice.removed: {en: "No longer watched ({{.priority}})", zh: "已不再监控（{{.priority}}）"}
notice.summary: {en: "{{.active}} active, {{.ended}} cleared. {{.first}}", zh: "{{.active}} 条报警，{{.ended}} 条已恢复。{{.first}}"}
notice.since: {en: "since {{.time}}", zh: "始于 {{.time}}"}
notice.lasted: {en: "from {{.time}} for {{.duration}}", zh: "始于 {{.time}}，持续 {{.duration}}"}
notice.chattering: {en: "It is chattering: no more messages until it settles.", zh: 该报警频繁抖动，稳定之前不再发送消息。}
notice.others: {en: "and {{.count}} more", zh: "等，另有 {{.count}} 条"}
notice.more: {en: "{{.count}} more are on the alarm page.", zh: "另有 {{.count}} 条，请查看报警页面。"}
notice.test: {en: Test message, zh: 测试消息}
notice.test_body: {en: "{{.name}} sent this to test the channel {{.channel}}. Nothing is wrong.", zh: "{{.name}} 发送此消息以测试通道 {{.channel}}，现场并无异常。"}
notice.failing:
  en: "Messages are not getting through on {{.channel}}: see the delivery log in Settings"
  zh: "通知通道 {{.channel}} 发送失败：请查看设置中的发送记录"
notice.losing:
  en: "Some messages on {{.channel}} were refused or given up: see the delivery log in Settings"
  zh: "通知通道 {{.channel}} 有消息被拒收或已放弃：请查看设置中的发送记录"
notice.bare: {en: "The full text was refused: see the alarm page.", zh: 完整内容被拒收，请查看报警页面。}
notice.minimal:
  en: "The details could not be sent: see the alarm page. Alarm events: {{.count}}."
  zh: "详细内容无法发送，请查看报警页面。报警事件：{{.count}} 条。"
channels.add: {en: Add a channel, zh: 添加通道}
channels.add_heartbeat: {en: Set up a heartbeat, zh: 设置心跳}
channels.last_loss: {en: "Last loss, {{.time}}:", zh: "最近一次未完整送达（{{.time}}）："}
notice.heartbeat_failing:
  en: "The heartbeat is not getting through: see the delivery log in Settings"
  zh: 心跳发送失败：请查看设置中的发送记录
notice.no_channel: {en: There is no such channel., zh: 没有这个通知通道。}
notice.test_too_soon: {en: A test was sent a moment ago. Wait a few seconds., zh: 刚刚已发送过测试消息，请稍等几秒。}
