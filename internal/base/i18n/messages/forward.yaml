forward.title: {en: Forwarding, zh: 数据转发}
forward.none:
  en: Nothing is forwarded to an MQTT broker or a Prometheus remote-write store.
  zh: 未向 MQTT 代理或 Prometheus 远程写入存储转发数据。
forward.add: {en: Add a forwarder, zh: 添加转发器}
forward.state_starting: {en: Starting, zh: 正在启动}
forward.state_sending: {en: Sending, zh: 正在发送}
forward.state_failing: {en: Failing, zh: 发送失败}
forward.state_stuck: {en: Stuck, zh: 已停滞}
forward.lag: {en: Lag, zh: 滞后}
forward.sent_mqtt: {en: Messages sent, zh: 已发送消息}
forward.sent_remote_write: {en: Samples sent, zh: 已发送样本}
forward.whole_site: {en: Forwarding is shown only to accounts that see the whole site., zh: 只有可查看整个站点的账户才能查看数据转发。}
forward.stuck: {en: "Forwarder {{.id}} is stuck: {{.cause}}", zh: "转发器 {{.id}} 已停滞：{{.cause}}"}
forward.between: {en: "from {{.from}} to {{.to}}", zh: "{{.from}} 至 {{.to}}"}
forward.until: {en: "up to {{.to}}", zh: "{{.to}} 之前"}
forward.lost_refused:
  en: "Forwarder {{.id}}: the receiver refused {{.count}} samples {{.span}}, which remain in this site's history: {{.cause}}"
  zh: "转发器 {{.id}}：接收方拒绝了 {{.span}}的 {{.count}} 个样本，它们仍保存在本站历史中：{{.cause}}"
forward.lost_purged:
  en: "Forwarder {{.id}}: readings {{.span}} were purged or damaged before they could be sent"
  zh: "转发器 {{.id}}：{{.span}}的读数在发送前已被清理或损坏"
forward.lost_clock:
  en: "Forwarder {{.id}}: the clock stepped back, so {{.count}} readings {{.span}} are older than some already sent, and remain only in this site's history"
  zh: "转发器 {{.id}}：时钟回拨，{{.span}}的 {{.count}} 个读数早于已发送的读数，仅保存在本站历史中"
forward.lost_values:
  en: "Forwarder {{.id}}: the values of {{.count}} points are not being published: {{.cause}}"
  zh: "转发器 {{.id}}：{{.count}} 个测点的数值未能发布：{{.cause}}"
forward.lost_rate:
  en: "Forwarder {{.id}}: the broker dropped values, which are sent again more slowly. Set max_rate to its limit: {{.cause}}"
  zh: "转发器 {{.id}}：代理丢弃了部分数值，现已降速重发。请把 max_rate 设为代理的上限：{{.cause}}"
forward.shortened_events:
  en: "Forwarder {{.id}}: {{.count}} alarm events {{.span}} were published without their texts: {{.cause}}"
  zh: "转发器 {{.id}}：{{.span}}的 {{.count}} 条报警事件发布时未带文字内容：{{.cause}}"
forward.lost_events:
  en: "Forwarder {{.id}}: {{.count}} alarm events {{.span}} were left out, and remain in this site's alarm log: {{.cause}}"
  zh: "转发器 {{.id}}：{{.span}}的 {{.count}} 条报警事件未能发布，仍保存在本站报警记录中：{{.cause}}"
forward.lost_position:
  en: "Forwarder {{.id}}: its saved position is damaged, so readings {{.span}} may not have been sent"
  zh: "转发器 {{.id}}：保存的发送位置已损坏，{{.span}}的读数可能未发送"
