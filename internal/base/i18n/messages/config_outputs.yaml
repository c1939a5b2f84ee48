# Notification channels, the heartbeat and forwarders.
config_field.url: {en: "Web address", zh: "网址"}
config_field.url_help: {en: "Treated as a secret, since it is often the only credential.", zh: "网址往往是唯一的凭据，因此按机密处理。"}
config_field.ca_file: {en: "Certificates to trust", zh: "信任的证书"}
config_field.ca_file_help: {en: "A PEM file on the server. By default, the machine's authorities.", zh: "服务器上的 PEM 文件，默认使用本机信任的颁发机构。"}
config_field.cert_file: {en: "Client certificate", zh: "客户端证书"}
config_field.cert_file_help: {en: "This site's certificate in PEM, for a receiver that asks for one.", zh: "本站点的 PEM 证书，用于要求客户端证书的接收方。"}
config_field.key_file: {en: "Client key", zh: "客户端私钥"}
config_field.key_file_help: {en: "The PEM file of that certificate's private key.", zh: "该证书私钥的 PEM 文件。"}
config_field.username: {en: "User name", zh: "用户名"}
config_field.username_help: {en: "For the login, if the server needs one.", zh: "服务器需要登录时使用。"}
config_field.password: {en: "Password", zh: "密码"}
config_field.password_help: {en: "Goes with the user name.", zh: "与用户名配合使用。"}
config_field.secret: {en: "Signing secret", zh: "签名密钥"}
config_field.secret_help: {en: "Each message is signed with it.", zh: "用于为每条消息签名。"}
config_field.headers: {en: "Headers", zh: "请求头"}
config_field.headers_help: {en: "Added to each request.", zh: "添加到每个请求中。"}
config_field.notify.email: {en: "Email", zh: "邮件"}
config_field.notify.email_help: {en: "Sends mail through an SMTP server.", zh: "通过 SMTP 服务器发送邮件。"}
config_field.notify.webhook: {en: "Webhook", zh: "Webhook"}
config_field.notify.webhook_help: {en: "Posts JSON to an address.", zh: "向一个网址发送 JSON。"}
config_field.notify.slack: {en: "Slack", zh: "Slack"}
config_field.notify.slack_help: {en: "Posts to an incoming webhook.", zh: "发送到 Incoming Webhook。"}
config_field.notify.teams: {en: "Teams", zh: "Teams"}
config_field.notify.teams_help: {en: "Posts to a Workflows webhook or a connector.", zh: "发送到 Workflows Webhook 或连接器。"}
config_field.notify.telegram: {en: "Telegram", zh: "Telegram"}
config_field.notify.telegram_help: {en: "Sends through a bot.", zh: "通过机器人发送。"}
config_field.notify.dingtalk: {en: "DingTalk", zh: "钉钉"}
config_field.notify.dingtalk_help: {en: "Posts to a group's robot.", zh: "发送到群机器人。"}
config_field.notify.wecom: {en: "WeCom", zh: "企业微信"}
config_field.notify.wecom_help: {en: "Posts to a group's robot.", zh: "发送到群机器人。"}
config_field.notify.feishu: {en: "Feishu", zh: "飞书"}
config_field.notify.feishu_help: {en: "Posts to a group's robot, also in Lark.", zh: "发送到群机器人，也适用于 Lark。"}
config_field.email.host: {en: "Mail server", zh: "邮件服务器"}
config_field.email.host_help: {en: "Its name, without a port.", zh: "服务器名称，不含端口。"}
config_field.email.port: {en: "Port", zh: "端口"}
config_field.email.port_help: {en: "By default 587, 465 or 25, to suit the security.", zh: "根据加密方式默认为 587、465 或 25。"}
config_field.email.security: {en: "Security", zh: "加密方式"}
config_field.email.security_help: {en: "tls is the default on port 465. starttls never falls back to plain text, and none takes no login.", zh: "端口 465 默认为 tls。starttls 不会退回明文，none 不能登录。"}
config_field.email.from: {en: "From", zh: "发件人"}
config_field.email.from_help: {en: "The sender's address.", zh: "发件人地址。"}
config_field.email.to: {en: "To", zh: "收件人"}
config_field.email.to_help: {en: "The recipients' addresses.", zh: "收件人地址。"}
config_field.telegram.token: {en: "Bot token", zh: "机器人令牌"}
config_field.telegram.token_help: {en: "As given by BotFather.", zh: "由 BotFather 提供。"}
config_field.telegram.chat_id: {en: "Chat id", zh: "会话 ID"}
config_field.telegram.chat_id_help: {en: "The chat that gets the messages.", zh: "接收消息的会话。"}
config_field.telegram.url: {en: "Own Bot API server", zh: "自建 Bot API 服务器"}
config_field.telegram.url_help: {en: "By default, Telegram's.", zh: "默认使用 Telegram 官方服务器。"}
config_field.min_priority: {en: "Lowest priority", zh: "最低优先级"}
config_field.min_priority_help: {en: "Less urgent alarms are not sent.", zh: "低于此优先级的报警不发送。"}
config_field.notify.locations: {en: "Only these locations", zh: "仅限这些位置"}
config_field.notify.locations_help: {en: "With everything inside them. The system's own alarms go to every location.", zh: "包含其下的所有位置。系统自身的报警发往所有位置。"}
config_field.hours: {en: "Only at these times", zh: "仅限这些时段"}
config_field.hours_help: {en: "Days, times or both. An alarm that is still active and unacknowledged when they begin is sent then.", zh: "星期、时间或两者。时段开始时仍激活且未确认的报警会在那时发送。"}
config_field.after: {en: "If unacknowledged for", zh: "未确认超过"}
config_field.after_help: {en: "Send only once the alarm has been unacknowledged for this long.", zh: "报警未确认达到此时长后才发送。"}
config_field.repeat: {en: "Remind every", zh: "重复提醒间隔"}
config_field.repeat_help: {en: "While the alarm is active and unacknowledged.", zh: "在报警激活且未确认期间重复提醒。"}
config_field.cleared: {en: "Say when it clears", zh: "恢复时通知"}
config_field.cleared_help: {en: "At any hour, for alarms that this channel was told of.", zh: "对本渠道通知过的报警，不受时段限制。"}
config_field.link: {en: "Link in each message", zh: "消息中附带的链接"}
config_field.link_help: {en: "A last line, such as the address of the alarm page.", zh: "消息的最后一行，如报警页面的网址。"}
config_field.heartbeat.interval: {en: "Send every", zh: "发送间隔"}
config_field.heartbeat.interval_help: {en: "How often the address is requested.", zh: "请求该网址的间隔。"}
config_field.forward.mqtt: {en: "MQTT", zh: "MQTT"}
config_field.forward.mqtt_help: {en: "Publishes to a broker.", zh: "发布到 MQTT 代理。"}
config_field.forward.remote_write: {en: "Remote write", zh: "远程写入"}
config_field.forward.remote_write_help: {en: "Sends to a store that takes Prometheus remote write.", zh: "发送到支持 Prometheus remote write 的存储。"}
config_field.stuck_after: {en: "Stuck after", zh: "停滞报警时间"}
config_field.stuck_after_help: {en: "Raise an alarm when it has made no progress for this long.", zh: "这么长时间没有进展则报警。"}
config_field.backfill: {en: "Backfill", zh: "回填时长"}
config_field.backfill_help: {en: "How far back a forwarder with a new id starts.", zh: "新 ID 的转发器从多久以前开始发送。"}
config_field.mqtt.interval: {en: "Send every", zh: "发送间隔"}
config_field.mqtt.interval_help: {en: "How often readings are sent.", zh: "发送读数的间隔。"}
config_field.mqtt.topic: {en: "Topic", zh: "主题"}
config_field.mqtt.topic_help: {en: "Values go to TOPIC/DEVICE/KEY.", zh: "数值发布到“主题/设备/键名”。"}
config_field.mqtt.max_rate: {en: "Most messages a second", zh: "每秒最多消息数"}
config_field.mqtt.max_rate_help: {en: "The broker's limit, if it has one. By default, the rate adapts to what the broker takes.", zh: "代理的速率上限（如有）。默认根据代理的接收情况自动调整。"}
config_field.mqtt.client_id: {en: "Client id", zh: "客户端 ID"}
config_field.mqtt.client_id_help: {en: "By default, made from the machine, the site and the id.", zh: "默认由机器、站点和 ID 生成。"}
config_field.mqtt.refresh: {en: "Refresh every", zh: "重发间隔"}
config_field.mqtt.refresh_help: {en: "An unchanged value is published again after this long.", zh: "未变化的数值经过此时长后再次发布。"}
config_field.remote_write.interval: {en: "Send every", zh: "发送间隔"}
config_field.remote_write.interval_help: {en: "How often readings are sent.", zh: "发送读数的间隔。"}
config_field.remote_write.token: {en: "Token", zh: "令牌"}
config_field.remote_write.token_help: {en: "A bearer token, in place of a login.", zh: "Bearer 令牌，可代替用户名和密码。"}
config_field.remote_write.max_samples: {en: "Most samples", zh: "最多样本数"}
config_field.remote_write.max_samples_help: {en: "In one request.", zh: "单个请求中的样本数。"}
