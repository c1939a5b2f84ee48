# A field's label is found as FORM.FIELD, then as FIELD, then by the last part of FIELD.
config_field.id: {en: "Id", zh: "ID"}
config_field.id_help: {en: "Letters, digits, _ and -. It cannot be changed later.", zh: "字母、数字、_ 和 -，之后不能修改。"}
config_field.key: {en: "Key", zh: "键名"}
config_field.key_help: {en: "Letters, digits and _. It cannot be changed later.", zh: "字母、数字和 _，之后不能修改。"}
config_field.name: {en: "Name", zh: "名称"}
config_field.name.zh: {en: "Chinese name", zh: "中文名称"}
config_field.timezone: {en: "Time zone", zh: "时区"}
config_field.timezone_help: {en: "Empty for the server's own.", zh: "留空则使用服务器的时区。"}
config_field.serial: {en: "Serial port", zh: "串口"}
config_field.serial_help: {en: "Either a port or an address.", zh: "串口与网络地址二选一。"}
config_field.buses.address: {en: "Network address", zh: "网络地址"}
config_field.mode: {en: "Framing", zh: "帧格式"}
config_field.mode_help: {en: "By default rtu on a port, and tcp on an address.", zh: "串口默认为 rtu，网络地址默认为 tcp。"}
config_field.baud: {en: "Baud rate", zh: "波特率"}
config_field.format: {en: "Format", zh: "数据格式"}
config_field.format_help: {en: "Data bits, parity and stop bits.", zh: "数据位、校验和停止位。"}
config_field.timeout: {en: "Timeout", zh: "超时"}
config_field.retries: {en: "Retries", zh: "重试次数"}
config_field.gap: {en: "Silence before a request", zh: "请求前静默时间"}
config_field.guard: {en: "Guard time", zh: "保护时间"}
config_field.guard_help: {en: "How long late replies are discarded after a timeout.", zh: "超时后丢弃迟到应答的时长。"}
config_field.connect_pause: {en: "Pause after connecting", zh: "连接后等待"}
config_field.turnaround: {en: "Wait after a broadcast", zh: "广播后等待"}
config_field.ignore_transaction_id: {en: "Accept any transaction id", zh: "忽略事务号"}
config_field.ascii_delimiter: {en: "ASCII end byte", zh: "ASCII 结束字节"}
config_field.location: {en: "Location", zh: "位置"}
config_field.profile: {en: "Profile", zh: "设备模板"}
config_field.bus: {en: "Bus", zh: "总线"}
config_field.devices.unit: {en: "Unit id", zh: "从站地址"}
config_field.units: {en: "Unit ids", zh: "从站地址"}
config_field.copies.id: {en: "Id", zh: "ID"}
config_field.interval: {en: "Read every", zh: "采集间隔"}
config_field.writable: {en: "May be written", zh: "允许写入"}
config_field.without: {en: "Groups it lacks", zh: "不具备的分组"}
config_field.without_help: {en: "Separated by commas.", zh: "用逗号分隔。"}
config_field.address_offset: {en: "Address offset", zh: "地址偏移"}
config_field.address_offset_help: {en: "Added to every address.", zh: "加到每个地址上。"}
config_field.summary: {en: "On its tile", zh: "总览卡片显示"}
config_field.summary_help: {en: "Keys of points, separated by commas.", zh: "点位键名，用逗号分隔。"}
config_field.trend: {en: "In its trend", zh: "趋势图显示"}
config_field.trend_help: {en: "Keys of points, separated by commas.", zh: "点位键名，用逗号分隔。"}
config_field.max_read_registers: {en: "Most registers in a read", zh: "单次最多读寄存器数"}
config_field.max_read_bits: {en: "Most bits in a read", zh: "单次最多读位数"}
config_field.write_with: {en: "Write function", zh: "写入功能码"}
config_field.settle: {en: "Settling time", zh: "生效等待时间"}
config_field.settle_help: {en: "How long the device may take to show a write.", zh: "写入后，设备最多需要多久才显示新值。"}
config_field.table: {en: "Table", zh: "数据区"}
config_field.address: {en: "Address", zh: "地址"}
config_field.address_help: {en: "On the wire, from 0; or the profile's name for it.", zh: "报文中的地址，从 0 开始；或模板中的地址名。"}
config_field.ref: {en: "Reference", zh: "引用地址"}
config_field.ref_help: {en: "In place of table and address, from 1.", zh: "可代替数据区和地址，从 1 开始。"}
config_field.type: {en: "Type", zh: "类型"}
config_field.order: {en: "Byte order", zh: "字节序"}
config_field.scale: {en: "Scale", zh: "系数"}
config_field.scale_help: {en: "value = raw × scale + offset", zh: "数值 = 原始值 × 系数 + 偏移"}
config_field.unit: {en: "Unit", zh: "单位"}
config_field.min: {en: "Minimum", zh: "下限"}
config_field.max: {en: "Maximum", zh: "上限"}
config_field.alarm: {en: "Priority", zh: "优先级"}
config_field.alarm_help: {en: "A bit needs no condition: it alarms when on.", zh: "位类型无需条件：为 1 时报警。"}
config_field.max_step: {en: "Largest step", zh: "单次最大变化"}
config_field.critical: {en: "Needs a reason", zh: "须填写原因"}
config_field.points.secret: {en: "Never shown", zh: "不显示数值"}
config_field.offset: {en: "Offset", zh: "偏移"}
config_field.bit: {en: "Bit", zh: "位"}
config_field.bits: {en: "Bits", zh: "位范围"}
config_field.length: {en: "Length of a string", zh: "字符串长度"}
config_field.length_help: {en: "In registers.", zh: "以寄存器计。"}
config_field.group: {en: "Group", zh: "分组"}
config_field.expr: {en: "Calculation", zh: "计算公式"}
config_field.expr_help: {en: "In place of an address.", zh: "可代替地址。"}
config_field.decimals: {en: "Decimal places", zh: "小数位数"}
config_field.decimals_help: {en: "Of a calculation or a float.", zh: "用于计算点位或浮点数。"}
config_field.role: {en: "Role in reports", zh: "报表中的用途"}
config_field.max_rate: {en: "Most gained in an hour", zh: "每小时最大增量"}
config_field.max_rate_help: {en: "For a counter, in its own unit. A faster step is not counted.", zh: "用于计数器，单位与点位相同。更快的跳变不计入。"}
config_field.sentinels: {en: "Raw values that are no readings", zh: "表示无效的原始值"}
config_field.sentinels_help: {en: "One to a line, with sensor_fault or no_value.", zh: "每行一个，后接 sensor_fault 或 no_value。"}
config_field.labels: {en: "Names of values", zh: "数值名称"}
config_field.labels_help: {en: "One to a line. A Chinese name may follow a bar.", zh: "每行一个，可在竖线后写中文名称。"}
config_field.flags: {en: "Names of bits", zh: "位名称"}
config_field.flags_help: {en: "One to a line, by the bit's number.", zh: "每行一个，以位号开头。"}
config_field.point: {en: "Point", zh: "点位"}
config_field.point_help: {en: "A * makes one alarm for each match.", zh: "用 * 可为每个匹配的点位各生成一条报警。"}
config_field.priority: {en: "Priority", zh: "优先级"}
config_field.above: {en: "Above", zh: "高于"}
config_field.below: {en: "Below", zh: "低于"}
config_field.equals: {en: "Equals", zh: "等于"}
config_field.not_equals: {en: "Is not", zh: "不等于"}
config_field.deadband: {en: "Deadband", zh: "死区"}
config_field.on_delay: {en: "Delay to raise", zh: "报警延时"}
config_field.off_delay: {en: "Delay to clear", zh: "恢复延时"}
config_field.stuck: {en: "Unchanged for", zh: "持续不变"}
config_field.deviation.from: {en: "Deviates from the point", zh: "偏离点位"}
config_field.deviation.by: {en: "By more than", zh: "偏差超过"}
config_field.rate.by: {en: "Changes by more than", zh: "变化超过"}
config_field.rate.per: {en: "Within", zh: "时间窗口"}
config_field.when: {en: "Expression", zh: "表达式"}
config_field.message: {en: "Message", zh: "报警内容"}
config_field.message.zh: {en: "Chinese message", zh: "中文报警内容"}
config_field.advice: {en: "Advice", zh: "处理建议"}
config_field.advice.zh: {en: "Chinese advice", zh: "中文处理建议"}
config_field.latching: {en: "Stays until acknowledged", zh: "保持至确认"}
config_field.suppresses: {en: "Suppresses", zh: "抑制的报警"}
config_field.suppresses_help: {en: "Ids of rules or alarms, separated by commas.", zh: "规则或报警的 ID，用逗号分隔。"}
config_field.url: {en: "Web address", zh: "网址"}
config_field.telegram.url: {en: "Own Bot API server", zh: "自建 Bot API 服务器"}
config_field.telegram.url_help: {en: "Empty for Telegram's.", zh: "留空则使用 Telegram 官方服务器。"}
config_field.secret: {en: "Signing secret", zh: "签名密钥"}
config_field.headers: {en: "Headers", zh: "请求头"}
config_field.headers_help: {en: "One to a line.", zh: "每行一个。"}
config_field.token: {en: "Bot token", zh: "机器人令牌"}
config_field.chat_id: {en: "Chat id", zh: "会话 ID"}
config_field.host: {en: "Mail server", zh: "邮件服务器"}
config_field.port: {en: "Port", zh: "端口"}
config_field.security: {en: "Security", zh: "加密方式"}
config_field.username: {en: "User name", zh: "用户名"}
config_field.password: {en: "Password", zh: "密码"}
config_field.from: {en: "From", zh: "发件人"}
config_field.to: {en: "To", zh: "收件人"}
config_field.to_help: {en: "One address to a line.", zh: "每行一个地址。"}
config_field.ca_file: {en: "Certificates to trust", zh: "信任的证书"}
config_field.ca_file_help: {en: "A PEM file on the server.", zh: "服务器上的 PEM 文件。"}
config_field.min_priority: {en: "Lowest priority", zh: "最低优先级"}
config_field.language: {en: "Language", zh: "语言"}
config_field.locations: {en: "Only these locations", zh: "仅限这些位置"}
config_field.locations_help: {en: "One to a line.", zh: "每行一个。"}
config_field.hours: {en: "Only at these times", zh: "仅限这些时段"}
config_field.hours_help: {en: "One to a line.", zh: "每行一个。"}
config_field.after: {en: "If unacknowledged for", zh: "未确认超过"}
config_field.repeat: {en: "Remind every", zh: "重复提醒间隔"}
config_field.cleared: {en: "Say when it clears", zh: "恢复时通知"}
config_field.link: {en: "Link in each message", zh: "消息中附带的链接"}

config_choice.true: {en: "Yes", zh: "是"}
config_choice.false: {en: "No", zh: "否"}
config_choice.none: {en: "None", zh: "无"}
config_choice.en: {en: "English", zh: "English"}
config_choice.zh-CN: {en: "中文", zh: "中文"}
config_choice.single: {en: "05 and 06 (single)", zh: "05 和 06（单个）"}
config_choice.multiple: {en: "15 and 16 (multiple)", zh: "15 和 16（多个）"}
config_choice.coil: {en: "Coil", zh: "线圈"}
config_choice.discrete: {en: "Discrete input", zh: "离散输入"}
config_choice.input: {en: "Input register", zh: "输入寄存器"}
config_choice.holding: {en: "Holding register", zh: "保持寄存器"}
config_choice.email: {en: "Email", zh: "邮件"}
config_choice.webhook: {en: "Webhook", zh: "Webhook"}
config_choice.slack: {en: "Slack", zh: "Slack"}
config_choice.teams: {en: "Teams", zh: "Teams"}
config_choice.telegram: {en: "Telegram", zh: "Telegram"}
config_choice.dingtalk: {en: "DingTalk", zh: "钉钉"}
config_choice.wecom: {en: "WeCom", zh: "企业微信"}
config_choice.feishu: {en: "Feishu", zh: "飞书"}
config_choice.run_state: {en: "Run state", zh: "运行状态"}
config_choice.energy: {en: "Energy counter", zh: "电能计数"}
