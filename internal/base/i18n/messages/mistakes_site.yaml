mistake.tls_both:
  en: "tls has both generate and files: keep one"
  zh: "tls 同时设置了 generate 和证书文件：请只保留一种"
mistake.tls_files:
  en: "cannot use the certificate and key: {{.cause}}; give two PEM files that belong together, or tls: generate"
  zh: "无法使用该证书和私钥：{{.cause}}；请提供两个相互匹配的 PEM 文件，或改用 tls: generate"
mistake.base_path:
  en: "{{.value}} is not a plain path: write it like /coilwatch"
  zh: "{{.value}} 不是简单路径：请写成 /coilwatch 这样的形式"
mistake.not_network:
  en: "{{.value}} is not an IP address or a network: write it like 127.0.0.1 or 192.0.2.0/24"
  zh: "{{.value}} 不是 IP 地址或网段：请写成 127.0.0.1 或 192.0.2.0/24 这样的形式"
mistake.any_proxy:
  en: "{{.value}} would let anyone claim any address: list only the proxy"
  zh: "{{.value}} 会让任何人都能冒用任意地址：请只列出代理服务器"
mistake.issuer:
  en: "the issuer {{.value}} must be an https:// address, exactly as the provider names itself"
  zh: "issuer {{.value}} 必须是 https:// 地址，且与身份提供方自己声明的完全一致"
mistake.empty_location:
  en: "no device is at the location {{.location}}"
  zh: "位置 {{.location}} 下没有设备"
mistake.no_alarm:
  en: "{{.value}} matches no alarm: an alarm's id starts with that of its device or bus"
  zh: "{{.value}} 没有匹配任何报警：报警 ID 以其设备或总线的 ID 开头"
mistake.bad_pattern:
  en: "{{.pattern}} is not a valid pattern: close each [ with ]"
  zh: "{{.pattern}} 不是有效的通配式：每个 [ 都要有对应的 ]"
mistake.idle_deadband:
  en: "deadband acts only on above, below, deviation and rate: use off_delay here"
  zh: "deadband 只对 above、below、deviation 和 rate 有效：此处请改用 off_delay"
mistake.no_bits:
  en: "{{.point}} is not a whole number, so it has no bits: use equals, above or below"
  zh: "{{.point}} 不是整数，因此没有位：请改用 equals、above 或 below"
mistake.bit_range:
  en: "{{.point}} has bits 0 to {{.last}}"
  zh: "{{.point}} 只有第 0 到 {{.last}} 位"
mistake.bit_state:
  en: "{{.point}} is a bit: compare it with true or false"
  zh: "{{.point}} 是位：请与 true 或 false 比较"
mistake.window_devices:
  en: "{{.value}} matches no device: give ids or globs, such as crac-*, of devices at the window's location"
  zh: "{{.value}} 没有匹配任何设备：请填写该维护时段所在位置内的设备 ID 或通配式，如 crac-*"
mistake.window_cron:
  en: '{{.value}} is not a cron line: give minute, hour, day, month and weekday, such as "0 2 1 * *"'
  zh: '{{.value}} 不是 cron 表达式：请依次给出分、时、日、月、星期，如 "0 2 1 * *"'
mistake.window_scope:
  en: 'the window needs devices or a location; for the whole site, write devices: "*"'
  zh: '维护时段需要 devices 或 location；若针对整个站点，请写 devices: "*"'
mistake.window_endless:
  en: "the window would never end: give from and to, or every, or cron and for"
  zh: "该维护时段永远不会结束：请给出 from 和 to，或 every，或 cron 和 for"
mistake.window_for:
  en: "for goes with cron: give the end of a single window as to"
  zh: "for 须与 cron 一起使用：单次维护时段的结束时间请写在 to 中"
mistake.window_reversed:
  en: "the window ends before it starts"
  zh: "维护时段的结束时间早于开始时间"
mistake.window_time:
  en: "{{.value}} is not a time: write it like 2026-12-01 08:00, in the site's zone"
  zh: "{{.value}} 不是时间：请按站点时区写成 2026-12-01 08:00 这样的形式"
mistake.link_taken:
  en: "bus {{.bus}} already uses {{.value}}, and a link has one master: move this bus's devices to it"
  zh: "总线 {{.bus}} 已使用 {{.value}}，而一条链路只能有一个主站：请把本总线的设备移到该总线上"
mistake.no_link:
  en: "the bus needs a link: add serial (a port such as /dev/ttyUSB0 or COM3) or address (host:port), or listen for a gateway that dials in"
  zh: "总线缺少链路：请添加 serial（串口，如 /dev/ttyUSB0 或 COM3）或 address（主机:端口），若网关主动连入则添加 listen"
mistake.of_point:
  en: "{{.point}}: {{.mistake}}"
  zh: "{{.point}}：{{.mistake}}"
mistake.interlock_calculated:
  en: "the interlock {{.id}} reads the calculated point {{.point}}, which would not show the effect of the write: use its expression instead"
  zh: "联锁 {{.id}} 读取了计算点位 {{.point}}，而它反映不出写入的效果：请直接使用其表达式"
mistake.no_points:
  en: "the device {{.device}} has no points: list them under points, or name a profile that has some"
  zh: "设备 {{.device}} 没有点位：请在 points 下列出，或指定一个含有点位的设备模板"
mistake.profile_driver:
  en: "the profile {{.value}} is for the driver {{.wanted}}, but the device's bus has the driver {{.driver}}: choose another bus or profile"
  zh: "设备模板 {{.value}} 适用于 {{.wanted}} 驱动，而设备所在总线的驱动是 {{.driver}}：请另选总线或模板"
mistake.all_calculated:
  en: "all points of {{.device}} are calculated, so its {{.key}} has no effect"
  zh: "{{.device}} 的点位全部是计算点位，因此其 {{.key}} 不起作用"
mistake.unit_taken:
  en: "{{.other}} and {{.device}} both have unit {{.unit}} on bus {{.bus}}: give each device its own unit id"
  zh: "{{.other}} 和 {{.device}} 在总线 {{.bus}} 上的从站地址都是 {{.unit}}：请为每台设备分配不同的从站地址"
mistake.broadcast_unit:
  en: "unit 0 is the broadcast address of a serial line, which no device answers: use the device's unit id, from 1 to 247"
  zh: "从站地址 0 是串行线路的广播地址，没有设备会应答：请填写设备的从站地址（1 到 247）"
mistake.framing:
  en: "{{.profile}} speaks only {{.framings}}, but bus {{.bus}} has mode {{.mode}}: change the mode, or put the device on another bus"
  zh: "{{.profile}} 只支持 {{.framings}}，而总线 {{.bus}} 的 mode 是 {{.mode}}：请修改 mode，或把设备放到另一条总线上"
mistake.serial_format:
  en: "{{.profile}} uses {{.formats}}, but bus {{.bus}} has the format {{.format}}: give the bus \"format: {{.usual}}\", unless the device was set to {{.format}}"
  zh: "{{.profile}} 使用 {{.formats}}，而总线 {{.bus}} 的格式是 {{.format}}：除非设备已改为 {{.format}}，否则请为总线设置“format: {{.usual}}”"
mistake.offset_range:
  en: "address_offset {{.offset}} moves {{.point}} from address {{.address}} to outside 0 to {{.last}}: correct one of them"
  zh: "address_offset {{.offset}} 会把 {{.point}} 从地址 {{.address}} 移到 0 到 {{.last}} 之外：请修正其中之一"
mistake.forwarder_both:
  en: "a forwarder is of one kind, not {{.kinds}}: make one for each"
  zh: "一个转发器只能是一种类型，不能同时是 {{.kinds}}：请各建一个"
mistake.forwarder_kind:
  en: "the forwarder needs one of {{.kinds}}"
  zh: "转发器需要以下之一：{{.kinds}}"
mistake.broker_url:
  en: "a broker's url ends with its host or port: give the topic as topic"
  zh: "MQTT 代理的 url 应以主机或端口结尾：主题请写在 topic 中"
mistake.topic:
  en: "topic {{.value}} cannot be published to: it has 1 to {{.most}} bytes, no + or #, and no $ at its start"
  zh: "无法向主题 {{.value}} 发布：主题须为 1 到 {{.most}} 个字节，不含 + 或 #，且不以 $ 开头"
mistake.token:
  en: "the token cannot be sent: it has a line break or another control character"
  zh: "令牌无法发送：其中含有换行或其他控制字符"
mistake.two_logins:
  en: "a login is a token, or a username with a password, not both"
  zh: "登录方式只能是 token，或 username 加 password，不能同时使用"
mistake.reserved_header:
  en: "remote write sets the header {{.name}} itself: remove it"
  zh: "远程写入会自行设置请求头 {{.name}}：请将其删除"
mistake.receiver_url:
  en: "url is not a receiver's address: write {{.plain}}://HOST:PORT or, for TLS, {{.secure}}://HOST:PORT, with any login as username and password"
  zh: "url 不是接收方的地址：请写成 {{.plain}}://主机:端口，使用 TLS 时写成 {{.secure}}://主机:端口，登录信息写在 username 和 password 中"
mistake.url_login:
  en: "url has a login too: give it in one place"
  zh: "url 中也含有登录信息：请只在一处填写"
mistake.no_username:
  en: "a password needs a username"
  zh: "填写 password 时还需要 username"
mistake.needs_tls:
  en: "{{.key}} is for TLS: start url with {{.secure}}://"
  zh: "{{.key}} 仅用于 TLS：url 请以 {{.secure}}:// 开头"
mistake.ca_file:
  en: "ca_file {{.value}} cannot be read, or holds no certificate in PEM form"
  zh: "ca_file {{.value}} 无法读取，或其中没有 PEM 格式的证书"
mistake.client_certificate:
  en: "cert_file and key_file must be a readable certificate and its key, both in PEM form"
  zh: "cert_file 和 key_file 必须是可读取的证书及其私钥，且均为 PEM 格式"
mistake.short_rollups:
  en: "rollups {{.value}} is shorter than raw ({{.days}} days), and long trends are drawn from rollups: lengthen it, or shorten raw"
  zh: "rollups {{.value}} 短于 raw（{{.days}} 天），而长时间趋势依据汇总数据绘制：请加长 rollups，或缩短 raw"
mistake.max_size:
  en: "max_size {{.value}} is not a size of at least 10MB: write it like 500MB or 1.5GB"
  zh: "max_size {{.value}} 不是至少 10MB 的容量：请写成 500MB 或 1.5GB 这样的形式"
mistake.retention:
  en: "{{.key}} {{.value}} is not a time from an hour to 200 years: write it like 48h, 400d, 6mo or 10y"
  zh: "{{.key}} {{.value}} 不是 1 小时到 200 年之间的时长：请写成 48h、400d、6mo 或 10y 这样的形式"
mistake.backup_schedule:
  en: 'schedule {{.value}} is not a time that comes: write a time of day such as "02:30", or five cron fields such as "30 2 * * sun"'
  zh: 'schedule {{.value}} 不是一个会到来的时间：请写每天的时刻，如 "02:30"，或五个 cron 字段，如 "30 2 * * sun"'
mistake.heartbeat_id:
  en: "the delivery log keeps this id for the heartbeat: choose another"
  zh: "此 ID 在发送记录中留给心跳使用：请另选一个"
mistake.channel_kinds:
  en: "a channel is of one kind, but this has {{.kinds}}: make a channel for each"
  zh: "一个通知通道只能有一种类型，而这里有 {{.kinds}}：请各建一个通道"
mistake.channel_kind:
  en: "the channel needs one of {{.kinds}}"
  zh: "通知通道需要以下之一：{{.kinds}}"
mistake.not_url:
  en: "{{.key}} is not a web address: it starts with https:// or http:// and a host"
  zh: "{{.key}} 不是网址：应以 https:// 或 http:// 加主机名开头"
mistake.header:
  en: "the header {{.value}} cannot be sent: its name takes no spaces and its value no line breaks"
  zh: "请求头 {{.value}} 无法发送：名称不能含空格，值不能含换行"
mistake.mail_host:
  en: "host is a name or an IP address alone: give the port as port"
  zh: "host 只填写主机名或 IP 地址：端口请写在 port 中"
mistake.half_login:
  en: "a login needs both username and password"
  zh: "登录需要同时填写 username 和 password"
mistake.plain_password:
  en: "the password would cross the network unprotected: use starttls or tls"
  zh: "密码将以明文在网络上传输：请使用 starttls 或 tls"
mistake.no_recipients:
  en: "to is empty: list at least one address"
  zh: "to 为空：请至少列出一个地址"
mistake.mailbox:
  en: "{{.value}} is not one mail address: write it like duty@example.com, and several as a list"
  zh: "{{.value}} 不是单个邮件地址：请写成 duty@example.com 这样的形式，多个地址请写成列表"
mistake.envelope_empty:
  en: 'this part of the envelope covers no points: name some, such as points: ["rack-*.inlet_temp"]'
  zh: '这部分环境范围没有涵盖任何点位：请指定点位，如 points: ["rack-*.inlet_temp"]'
mistake.envelope_unit:
  en: "the usual limits are in {{.usual}}, but the unit of {{.point}} is {{.unit}}: give min and max"
  zh: "默认限值的单位是 {{.usual}}，而 {{.point}} 的单位是 {{.unit}}：请给出 min 和 max"
mistake.envelope_twice:
  en: "{{.point}} is in the envelope already, at line {{.line}}: narrow one of the patterns"
  zh: "{{.point}} 已包含在第 {{.line}} 行的环境范围中：请缩小其中一个通配式"
mistake.envelope_bit:
  en: "{{.point}} is a bit, and the envelope needs numbers: narrow the pattern"
  zh: "{{.point}} 是位，而环境范围需要数值：请缩小通配式"
mistake.envelope_units:
  en: "{{.other}} and {{.point}} differ in their unit, so they cannot share limits: give each unit a part of its own"
  zh: "{{.other}} 和 {{.point}} 的单位不同，不能共用限值：请按单位分别设置"
mistake.no_mail_channel:
  en: "reports go out through the server of an email channel, and notify has none: add one with the id {{.value}}"
  zh: "报表通过邮件通道的服务器发送，而 notify 中没有邮件通道：请添加一个 ID 为 {{.value}} 的邮件通道"
mistake.timezone:
  en: "unknown timezone {{.value}}: use a name of the tz database, such as Asia/Shanghai, Europe/Berlin or UTC"
  zh: "未知的时区 {{.value}}：请使用 tz 数据库中的名称，如 Asia/Shanghai、Europe/Berlin 或 UTC"
mistake.no_folder:
  en: "the folder {{.folder}} does not exist, so there are only the built-in profiles"
  zh: "文件夹 {{.folder}} 不存在，因此只有内置的设备模板"
mistake.unreadable_folder:
  en: "cannot read the folder {{.folder}}: {{.cause}}"
  zh: "无法读取文件夹 {{.folder}}：{{.cause}}"
mistake.schedule_too_large:
  en: "{{.value}} names more than {{.most}} points: split the schedule"
  zh: "{{.value}} 指定的点位超过 {{.most}} 个：请拆分该定时计划"
mistake.schedule_monitored:
  en: "{{.device}} is only monitored: give it writable: true, or leave it out of the schedule"
  zh: "{{.device}} 仅供监视：请为其设置 writable: true，或将其移出定时计划"
mistake.schedule_secret:
  en: "{{.point}} is secret, so a schedule cannot hold its value"
  zh: "{{.point}} 是保密点位，其值不能写在定时计划中"
mistake.schedule_variable:
  en: "a schedule's value is shown and logged, so it cannot come from the environment: write it here"
  zh: "定时计划的值会被显示和记录，因此不能来自环境变量：请在此直接填写"
mistake.schedule_reason:
  en: "{{.point}} is critical: give the schedule a reason"
  zh: "{{.point}} 是关键点位：请为定时计划填写 reason"
mistake.not_writable:
  en: "{{.point}} is not a writable point"
  zh: "{{.point}} 不是可写点位"
mistake.no_point:
  en: "point is empty: name a point, such as crac-1.return_temp_setpoint"
  zh: "point 为空：请指定一个点位，如 crac-1.return_temp_setpoint"
mistake.day:
  en: "{{.day}} is not a day: write days like Mon-Fri or [Sat, Sun]"
  zh: "{{.day}} 不是星期名称：请写成 Mon-Fri 或 [Sat, Sun] 这样的形式"
mistake.time_of_day:
  en: '{{.value}} is not a time of day: write it like "07:30", from 00:00 to 23:59'
  zh: '{{.value}} 不是一天中的时刻：请写成 "07:30" 这样的形式，范围为 00:00 到 23:59'
mistake.unknown_alarm_rule:
  en: "unknown alarm rule {{.value}}: {{.hint}}"
  zh: "未知的报警规则 {{.value}}：{{.hint}}"
mistake.unknown_location:
  en: "unknown location {{.value}}: {{.hint}}"
  zh: "未知的位置 {{.value}}：{{.hint}}"
mistake.unknown_bus:
  en: "unknown bus {{.value}}: {{.hint}}"
  zh: "未知的总线 {{.value}}：{{.hint}}"
mistake.unknown_email_channel:
  en: "unknown email channel {{.value}}: {{.hint}}"
  zh: "未知的邮件通道 {{.value}}：{{.hint}}"
