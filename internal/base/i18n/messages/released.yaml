# The sentences that version 0.1 stored without an id, as it worded them. Its rows are recognized by
# this English, so never change or remove it. Nothing new belongs here.

released.audit_detail.expires: {en: "expires {{.time}}", zh: "有效期至 {{.time}}"}
released.audit_detail.no_group: {en: "in no group that has a role", zh: "不属于任何已分配角色的用户组"}
released.audit_detail.new_password: {en: "new password", zh: "已更换密码"}
released.audit_detail.made: {en: "made", zh: "已生成"}
released.audit_detail.downloaded: {en: "downloaded", zh: "已下载"}
released.audit_detail.restored: {en: "restored", zh: "已恢复"}
released.audit_detail.only_layout: {en: "Only comments, layout or masked values differ.", zh: "仅注释、排版或已隐藏的值不同。"}

released.write.read_only: {en: "The server was started with --read-only, so it writes nothing.", zh: "服务器以 --read-only 启动，不会写入任何数据。"}
released.write.role: {en: "Writing needs the operator role for this location. Ask an admin.", zh: "写入需要该位置的操作员角色，请联系管理员。"}
released.write.device_not_writable: {en: "{{.id}} is only monitored. To allow writes, give it writable: true in the site file.", zh: "{{.id}} 仅用于监视。如需写入，请在站点文件中为其设置 writable: true。"}
released.write.point_not_writable: {en: "{{.id}} is not a writable point.", zh: "{{.id}} 不是可写点位。"}
released.write.override_role: {en: "Only an engineer can override the alignment check.", zh: "只有工程师可以跳过地址对齐检查。"}
released.write.expect_secret: {en: "A secret point takes no expected value. Leave it out.", zh: "保密点位不接受期望值，请去掉该项。"}
released.write.reason_needed: {en: "This write needs a reason. Give one.", zh: "此写入必须填写原因。"}
released.write.reason_length: {en: "A reason has at most {{.max}} characters.", zh: "原因最多 {{.max}} 个字符。"}
released.write.expired: {en: "The write could not be sent in time and was dropped. It will not be sent later.", zh: "写入未能及时发出，已丢弃，之后不会补发。"}
released.write.reloaded: {en: "The site file has just changed, or the server is stopping. Nothing was sent. Try again.", zh: "站点文件刚刚变更或服务器正在停止，未发送任何数据，请重试。"}
released.write.unreachable: {en: "The device does not answer, so nothing was sent: {{.cause}}", zh: "设备无响应，未发送任何数据：{{.cause}}"}
released.write.unrecorded: {en: "The write could not be recorded in the audit log, so it was not sent. Check the server's disk.", zh: "无法记入审计日志，因此未发送。请检查服务器磁盘。"}
released.write.changed: {en: "The value is now {{.now}}, not {{.expected}}. Look at it again before you write.", zh: "当前值为 {{.now}}，而不是 {{.expected}}。请重新核对后再写入。"}
released.write.step: {en: "One write may change this by at most {{.limit}}, and it is now {{.now}}.", zh: "单次写入的变化量不得超过 {{.limit}}，当前值为 {{.now}}。"}
released.write.step_unknown: {en: "One write may change this by at most {{.limit}}, and its present value cannot be read.", zh: "单次写入的变化量不得超过 {{.limit}}，但无法读取当前值。"}
released.write.stay_below: {en: "The value must stay below {{.other}}, which is {{.now}}. Change that first.", zh: "该值必须低于“{{.other}}”（当前为 {{.now}}），请先修改后者。"}
released.write.stay_above: {en: "The value must stay above {{.other}}, which is {{.now}}. Change that first.", zh: "该值必须高于“{{.other}}”（当前为 {{.now}}），请先修改后者。"}
released.write.interlock: {en: "An interlock forbids this: {{.rule}}", zh: "联锁禁止此操作：{{.rule}}"}
released.write.interlock_unknown: {en: "An interlock cannot be checked, because a reading that it needs is bad: {{.rule}}", zh: "所需读数无效，无法校验联锁：{{.rule}}"}
released.write.different: {en: "The device took the write but reads back another value. It may limit the value, or be locked at its panel.", zh: "设备已接受写入，但回读值不同。设备可能限制了该值，或已在面板上锁定。"}
released.write.refused: {en: "The device refused the write: {{.cause}}", zh: "设备拒绝了写入：{{.cause}}"}
released.write.unknown: {en: "The write was sent but not confirmed, and will not be repeated. Check the value before you try again: {{.cause}}", zh: "写入已发出但未得到确认，不会重发。请先核对数值再重试：{{.cause}}"}
released.write_log.overridden: {en: "Alignment check overridden.", zh: "已跳过地址对齐检查。"}
released.write_log.read_back: {en: "Read back: {{.value}}.", zh: "回读值：{{.value}}。"}
released.write_log.cut_short: {en: "The server stopped before the outcome was recorded. The write was not repeated.", zh: "服务器在记录结果之前停止，该写入未重发。"}
released.write_log.found_later: {en: "A later poll found the value of a write that was not confirmed at the time.", zh: "该写入当时未得到确认，之后的轮询读到了写入的值。"}
released.value.not_a_number: {en: "That is not a number. Write it like 23.5, with a point and no unit.", zh: "输入的不是数字。请按 23.5 的格式填写，不要带单位。"}
released.value.not_a_bit: {en: "That is neither on nor off. Use true or false, or 1 or 0.", zh: "请输入 true 或 false（或 1、0）。"}
released.value.outside_limits: {en: "That is outside the limits. Use a value from {{.min}} to {{.max}}.", zh: "超出上下限，请输入 {{.min}} 至 {{.max}} 之间的值。"}
released.value.between_steps: {en: "That is between two steps of {{.step}}. Use a value on a step{{.nearest}}.", zh: "该值不是步长 {{.step}} 的整数倍，请改用相邻的有效值{{.nearest}}。"}
released.value.too_precise: {en: "That has more digits than the device can hold. Round it{{.nearest}}.", zh: "位数超出设备精度，请取整{{.nearest}}。"}
released.value.not_a_choice: {en: "That is not one of the choices. Use one of {{.choices}}.", zh: "不是有效选项，请使用以下值之一：{{.choices}}。"}
released.value.reserved: {en: "The device uses that number to say that it has no value. Use another.", zh: "设备用该数值表示“无有效值”，请换一个值。"}
released.value.text_too_long: {en: "The text is too long. The device holds at most {{.bytes}} bytes.", zh: "文本过长，设备最多保存 {{.bytes}} 字节。"}
released.value.text_not_plain: {en: "The text would not read back the same. Leave out control characters, and spaces at its ends.", zh: "文本无法原样回读，请去掉控制字符和首尾空格。"}
released.alignment.failed: {en: "This device's addresses may be shifted, so its readings are in doubt and writes are blocked. These settings are outside their documented ranges: {{.points}}. {{.advice}}", zh: "该设备的地址可能存在偏移，读数不可信，写入已被禁止。以下设定值超出手册范围：{{.points}}。{{.advice}}"}
released.alignment.searching: {en: "Looking for an address_offset that fits.", zh: "正在查找合适的 address_offset。"}
released.alignment.fits: {en: "They all fit with address_offset: {{.offset}}. Set that for {{.id}} in the site file.", zh: "使用 address_offset: {{.offset}} 时全部吻合，请在站点文件中为 {{.id}} 设置该值。"}
released.alignment.nothing_fits: {en: "No address_offset nearby fits. Check the profile, and the settings at the unit's panel.", zh: "附近没有合适的 address_offset。请检查设备模板以及机组面板上的设定值。"}
released.alignment.overriding: {en: "You are overriding the alignment check. If the addresses are shifted, this changes another setting. The override is recorded.", zh: "你正在跳过地址对齐检查。若地址确有偏移，将会改动另一个设定值。此操作会被记录。"}
released.write.critical: {en: "This setting is critical. Say why you are changing it.", zh: "这是关键设定项，请说明修改原因。"}
released.write.confirmed: {en: "The device has the new value: it was read back.", zh: "已回读确认，设备已采用新值。"}
released.write.stale_confirmation: {en: "This confirmation has been used or is out of date, so nothing was sent now. Check the present value and start again.", zh: "此确认已使用或已过期，本次未发送任何数据。请核对当前值后重新操作。"}
released.write.too_many_open: {en: "Too many writes are waiting to be confirmed. Try again in two minutes.", zh: "等待确认的写入过多，请两分钟后再试。"}
released.write.many_none: {en: "Choose at least one device.", zh: "请至少选择一台设备。"}
released.write.too_many: {en: "One request writes to at most {{.max}} points. Split it.", zh: "单次请求最多写入 {{.max}} 个点位，请分批进行。"}
released.write.mixed_keys: {en: "The points have different keys ({{.first}}, {{.second}}). Write each setting in a request of its own.", zh: "点位的键不同（{{.first}}、{{.second}}），请为每个设定项单独发送请求。"}
released.schedule.missed: {en: "The run of {{.due}} was missed, and is not made up for.", zh: "错过了 {{.due}} 的执行，不会补做。"}

released.error.internal: {en: "The server could not do that. Its log has the cause.", zh: "服务器无法完成该操作，原因见服务器日志。"}
released.error.no_store: {en: "The server cannot read its database. Its log has the cause.", zh: "服务器无法读取数据库，原因见服务器日志。"}
released.error.no_route: {en: "There is nothing at this address. Check its spelling.", zh: "该地址不存在，请检查拼写。"}
released.error.no_method: {en: "This address does not take {{.method}}.", zh: "该地址不支持 {{.method}} 请求。"}
released.error.login: {en: "Log in, or send a valid API token as \"Authorization: Bearer TOKEN\".", zh: "请登录，或以“Authorization: Bearer TOKEN”发送有效的 API 令牌。"}
released.error.role: {en: "This needs the role {{.role}}, and yours is {{.own}}. Ask an admin.", zh: "此操作需要 {{.role}} 角色，你的角色是 {{.own}}。请联系管理员。"}
released.error.closed: {en: "No role may use this address.", zh: "任何角色都不能使用该地址。"}
released.error.cross_site: {en: "This request came from a page of another site, so it was refused. Use Coilwatch's own pages.", zh: "该请求来自其他网站的页面，已被拒绝。请使用 Coilwatch 自己的页面。"}
released.error.body_size: {en: "The request is larger than the limit of {{.kib}} KiB.", zh: "请求超过 {{.kib}} KiB 的上限。"}
released.error.long_search: {en: "A search can have at most {{.max}} characters. Shorten it.", zh: "搜索内容最多 {{.max}} 个字符，请缩短后再试。"}
released.error.bad_form: {en: "The request's fields cannot be read. Load the page again and retry.", zh: "无法解析请求字段，请重新加载页面后再试。"}
released.error.sockets: {en: "The server already has its limit of {{.max}} live connections. Close some pages.", zh: "实时连接数已达 {{.max}} 的上限，请关闭部分页面。"}

released.device.unknown: {en: "There is no device {{.id}}.", zh: "没有设备 {{.id}}。"}

released.scan.none: {en: "There has been no scan since the server started.", zh: "服务器启动后尚未进行过扫描。"}
released.scan.no_target: {en: "Name one bus, serial port or address to scan.", zh: "请指定一个要扫描的总线、串口或地址。"}
released.scan.bad_timeout: {en: "Give a wait from 10ms to 10s, such as 500ms.", zh: "等待时间须在 10ms 到 10s 之间，例如 500ms。"}
released.scan.replaced: {en: "Another scan has been started since. Look at its findings before you add any.", zh: "此后已开始了另一次扫描。请先查看其结果再添加。"}
released.scan.nothing_chosen: {en: "Tick at least one unit.", zh: "请至少勾选一个从站。"}
released.scan.not_suggested: {en: "The scan has no such profile for unit {{.unit}}, or the unit is in the site already.", zh: "扫描没有为从站 {{.unit}} 推荐该设备模板，或该从站已在站点中。"}
released.scan.any_unit: {en: "This device answers to every unit id, so the scan ended at the first.", zh: "该设备对所有从站地址都应答，因此扫描在第一个地址处结束。"}
released.scan.late: {en: "Some replies came too late, so units may be missing. Scan again with a longer wait, under More options.", zh: "有些应答来得太晚，可能遗漏了从站。请在“更多选项”中加长等待时间后重新扫描。"}
released.scan.nothing: {en: "No unit answered. Check that A and B are not swapped, that Modbus is switched on at the device's panel, and the mode, baud rate and format.", zh: "没有从站应答。请确认 A、B 线没有接反、设备面板上已启用 Modbus，并检查模式、波特率和格式。"}
released.scan.add_help: {en: "Adding ends the scan. The units are only monitored until you make them writable in the settings.", zh: "添加后扫描即结束。在设置中允许写入之前，这些从站仅用于监视。"}
released.scan.garbled: {en: "Only damaged replies came. Two devices may share this unit id.", zh: "只收到损坏的应答。可能有两台设备使用了该从站地址。"}
released.scan.no_profile: {en: "It answers, but no profile fits.", zh: "有应答，但没有匹配的设备模板。"}
released.scan.no_profile_help: {en: "Once the bus is added, import its register map or use the register explorer.", zh: "添加总线后，可导入其寄存器表或使用寄存器浏览器。"}
released.scan.offset: {en: "Its addresses are shifted, so it gets an address offset of {{.offset}}.", zh: "其地址存在偏移，将设置地址偏移 {{.offset}}。"}
released.scan.offset_unsure: {en: "The address offset cannot be told from its settings. Compare these values with the device's display before you trust them.", zh: "无法根据设定值判断地址偏移。请先与设备显示的数值核对，再采信这些数据。"}
released.scan.groups: {en: "Optional parts. Those that answer are ticked; untick any that it does not have.", zh: "可选部件。有应答的已勾选；请取消勾选实际没有的部件。"}
released.explorer.help: {en: "Addresses count from 0, as on the wire: a manual's 40108 is holding register 107, or 0x6B.", zh: "地址与报文一致，从 0 开始：手册中的 40108 即保持寄存器 107（0x6B）。"}
released.explorer.click: {en: "Click a value to make it a point.", zh: "点击数值即可将其设为点位。"}
released.explorer.added: {en: "{{.point}} has been added and is being polled.", zh: "已添加 {{.point}}，正在轮询。"}
released.explorer.no_point: {en: "Click one of the values that were read.", zh: "请点击一个已读取的数值。"}
released.explorer.secret_point: {en: "That address holds a secret point, so it cannot be another one.", zh: "该地址属于保密点位，不能再设为其他点位。"}
released.explorer.bad_number: {en: "“{{.field}}” must be a whole number from 0 to {{.most}}.", zh: "“{{.field}}”须为 0 到 {{.most}} 之间的整数。"}
released.diagnostic.unconfirmed: {en: "This changes the unit, so it must be confirmed.", zh: "该操作会改变从站，必须确认。"}
released.diagnostic.done: {en: "Sent: {{.action}}.", zh: "已发送：{{.action}}。"}
released.diagnostic.restart_help: {en: "The unit restarts its port, clears its counters and leaves listen-only mode. It may not answer for a while.", zh: "从站将重启通信端口、清零计数器并退出只听模式，其间可能暂时无应答。"}
released.diagnostic.listen_only_help: {en: "The unit will answer nothing until its communications are restarted. It goes offline, and its alarms cannot be seen.", zh: "在重启通信之前，从站将不再应答。它会变为离线，其报警也无法看到。"}
released.diagnostic.clear_help: {en: "The unit's counters and its diagnostic register are lost.", zh: "从站的计数器和诊断寄存器将被清零，无法恢复。"}
released.diagnostic.clear_overruns_help: {en: "The unit's overrun counter and flag are lost.", zh: "从站的溢出计数和标志将被清除，无法恢复。"}
released.diagnostic.clear_plus_help: {en: "The unit's Modbus Plus statistics are lost.", zh: "从站的 Modbus Plus 统计将被清除，无法恢复。"}
released.diagnostic.delimiter_help: {en: "The unit will ignore requests that end otherwise. Coilwatch follows it until the bus is changed or the server restarts; after that the bus needs ascii_delimiter.", zh: "从站将忽略以其他字符结束的请求。在总线配置更改或服务器重启之前，Coilwatch 会自动跟随；此后须为总线设置 ascii_delimiter。"}

released.scan.bad_link: {en: "That port or address cannot be used: {{.cause}}", zh: "无法使用该串口或地址：{{.cause}}"}
released.scan.no_port: {en: "There is no serial port {{.port}}. Check that the adapter is plugged in.", zh: "没有串口 {{.port}}。请检查适配器是否已插好。"}
released.scan.permission: {en: "Permission denied for {{.port}}. Run “sudo usermod -aG {{.group}} {{.user}}”, then log in again and restart Coilwatch. In a container, pass the port with --device and its group with --group-add.", zh: "没有访问 {{.port}} 的权限。请运行“sudo usermod -aG {{.group}} {{.user}}”，然后重新登录并重启 Coilwatch。在容器中，请用 --device 传入串口，用 --group-add 传入其用户组。"}
released.scan.port_in_use: {en: "Another program has {{.port}} open. Close it and try again.", zh: "{{.port}} 已被其他程序占用。请关闭该程序后重试。"}
released.scan.link_down: {en: "The port or gateway cannot be reached: {{.cause}}. Check its name or address, and its cable.", zh: "无法连接串口或网关：{{.cause}}。请检查名称或地址以及线缆。"}
released.scan.link_taken: {en: "The bus {{.id}} now uses this port or address. Scan that bus.", zh: "总线 {{.id}} 现已使用该串口或地址。请扫描该总线。"}
released.scan.busy: {en: "A scan is running. Wait for it, or cancel it.", zh: "已有扫描正在进行。请等待其结束或将其取消。"}
released.scan.sweep_polled: {en: "The bus {{.id}} is in the site, so its baud rate and format stay as they are. Scan it without trying others.", zh: "总线 {{.id}} 已在站点中，其波特率和格式不能改变。请不要勾选尝试其他参数。"}
released.scan.bad_units: {en: "Give unit ids from 0 to 255, such as 1-10,17.", zh: "请填写 0 到 255 之间的从站地址，例如 1-10,17。"}
released.scan.broadcast: {en: "Unit 0 is the broadcast address, which no device answers. Start at 1.", zh: "从站 0 是广播地址，没有设备会应答。请从 1 开始。"}
released.explorer.no_such_address: {en: "Unit {{.unit}} has none of these addresses. They count from 0, so a manual's 40108 is holding register 107.", zh: "从站 {{.unit}} 没有这些地址。地址从 0 开始计数，手册中的 40108 即保持寄存器 107。"}
released.explorer.refused: {en: "Unit {{.unit}} refuses this: {{.cause}}.", zh: "从站 {{.unit}} 拒绝了该请求：{{.cause}}。"}
released.explorer.no_answer: {en: "Unit {{.unit}} gave no usable answer ({{.cause}}). Check its unit id and its wiring.", zh: "从站 {{.unit}} 没有有效应答（{{.cause}}）。请检查从站地址和接线。"}
released.explorer.invalid: {en: "That cannot be asked: {{.cause}}.", zh: "无法发出该请求：{{.cause}}。"}
released.explorer.bad_count: {en: "Read from 1 to {{.most}} addresses at a time.", zh: "每次可读取 1 到 {{.most}} 个地址。"}
released.diagnostic.unknown: {en: "There is no such diagnostic. Use one of: {{.known}}.", zh: "没有该诊断功能。可用的有：{{.known}}。"}
released.diagnostic.stray_argument: {en: "Only delimiter takes an argument, and only restart clears the event log.", zh: "只有 delimiter 接受参数，只有 restart 可以清除事件日志。"}
released.diagnostic.bad_delimiter: {en: "A delimiter is one character other than the colon, or a code such as 0x0A, and only a bus in ASCII mode has one.", zh: "结束符须为冒号以外的一个字符或 0x0A 这样的代码，且仅适用于 ASCII 模式的总线。"}
released.diagnostic.secret: {en: "The answer would hold a secret point of this device, so it is not asked for.", zh: "应答中会包含该设备的保密点位，因此不予读取。"}
released.diagnostic.outcome_unknown: {en: "It was sent, but the unit did not confirm it. It may have been carried out, and is not sent again.", zh: "请求已发出，但从站未确认。它可能已被执行，系统不会重发。"}
released.diagnostic.not_in_site: {en: "Unit {{.unit}} is not in the site. Only a device with writable: true can be changed.", zh: "从站 {{.unit}} 不在站点中。只有设置了 writable: true 的设备才能被更改。"}

released.alarm.says.above: {en: "{{.point}} above {{.value}}", zh: "{{.point}}高于 {{.value}}"}
released.alarm.says.below: {en: "{{.point}} below {{.value}}", zh: "{{.point}}低于 {{.value}}"}
released.alarm.says.is: {en: "{{.point}}: {{.value}}", zh: "{{.point}}：{{.value}}"}
released.alarm.says.is_not: {en: "{{.point}} is not {{.value}}", zh: "{{.point}}不是 {{.value}}"}
released.alarm.says.deviates: {en: "{{.point}} more than {{.value}} from {{.other}}", zh: "{{.point}}偏离{{.other}}超过 {{.value}}"}
released.alarm.says.moved: {en: "{{.point}} moved more than {{.value}} in {{.other}}", zh: "{{.point}}在 {{.other}}内变化超过 {{.value}}"}
released.alarm.error.unknown: {en: "There is no such alarm. Its rule or device may have been removed.", zh: "没有这条报警，其规则或设备可能已被删除。"}
released.alarm.error.forbidden: {en: "This needs an operator whose locations include the whole of the alarm's.", zh: "此操作需要操作员权限，且其管辖位置须包含该报警涉及的全部位置。"}
released.alarm.error.no_reason: {en: "A comment is needed: say why.", zh: "需要填写备注：请说明原因。"}
released.alarm.error.long_comment: {en: "A comment has at most 500 characters: shorten it.", zh: "备注最多 500 个字符，请缩短。"}
released.alarm.error.shelf_time: {en: "An alarm is shelved for 1 second to 7 days, written like 30m or 8h. For longer, take it out of service.", zh: "搁置时间须在 1 秒到 7 天之间，写法如 30m 或 8h。如需更久，请停用该报警。"}
released.alarm.error.disabled: {en: "The alarm is out of service: return it to service first.", zh: "该报警已停用，请先恢复使用。"}
released.alarm.error.stopped: {en: "Nothing was done: the site is being reloaded or stopped. Try again.", zh: "未执行：站点正在重新加载或停止，请重试。"}
released.alarm.error.not_stored: {en: "It is done, but the disk did not take it, so a restart would undo it. Check the data folder's disk.", zh: "操作已生效，但未能写入磁盘，重启后将失效。请检查数据目录所在的磁盘。"}

released.cause.unknown_host: {en: "the server's name was not found: check the address and this machine's DNS", zh: "找不到该服务器的域名：请检查地址和本机的 DNS"}
released.cause.server_silent: {en: "no answer in time: check the address, the port and the firewall", zh: "等待应答超时：请检查地址、端口和防火墙"}
released.cause.unknown_authority: {en: "the server's certificate is from an unknown authority: give that authority's as ca_file", zh: "服务器证书的颁发机构不受信任：请把该机构的证书设为 ca_file"}
released.cause.other_host: {en: "the server's certificate is not for the host in the address", zh: "服务器证书与地址中的主机名不符"}
released.cause.expired_certificate: {en: "the server's certificate has expired or is not valid yet: renew it, or check this machine's clock", zh: "服务器证书已过期或尚未生效：请更新证书，或检查本机时钟"}
released.cause.bad_certificate: {en: "the server's certificate is not accepted: {{.cause}}", zh: "服务器证书未通过验证：{{.cause}}"}
released.cause.no_tls: {en: "the server does not speak TLS on this port: check the address", zh: "服务器在此端口上不使用 TLS：请检查地址"}
released.cause.hung_up: {en: "the server hung up without an answer: check the port, and whether it expects TLS", zh: "服务器未应答就断开了连接：请检查端口，以及它是否要求 TLS"}
released.cause.unreachable: {en: "cannot reach the server: {{.cause}}", zh: "无法连接服务器：{{.cause}}"}
released.cause.http_status: {en: "HTTP {{.status}}", zh: "服务器返回 HTTP {{.status}}"}
released.cause.redirected: {en: "give the address that it redirects to as url", zh: "请把 url 改为重定向后的地址"}
released.cause.check_login: {en: "check the login", zh: "请检查登录信息"}
released.cause.check_path: {en: "check the path in url", zh: "请检查 url 中的路径"}
released.cause.stranger: {en: "the answer is not the service's own: check the URL, and any proxy on the way", zh: "应答并非来自该服务：请检查网址以及途经的代理"}
released.cause.service_says: {en: "the service says: {{.cause}}", zh: "服务方的答复：{{.cause}}"}
released.cause.service_error: {en: "error {{.code}}: {{.cause}}", zh: "错误码 {{.code}}：{{.cause}}"}
released.cause.recipient: {en: "recipient {{.number}}: {{.cause}}", zh: "第 {{.number}} 个收件人：{{.cause}}"}
released.cause.unusable_mailbox: {en: "an address cannot be used", zh: "有一个邮件地址无法使用"}
released.cause.mail_unconfirmed: {en: "the mail server did not say whether it took the mail", zh: "邮件服务器没有答复是否已接收邮件"}
released.cause.mail_login: {en: "SMTP AUTH failed", zh: "登录邮件服务器失败"}
released.cause.mail_dial: {en: "dial failed", zh: "连接邮件服务器失败"}
released.cause.mail_sender: {en: "sending SMTP MAIL FROM command", zh: "邮件服务器不接受发件人"}
released.cause.mail_recipient: {en: "sending SMTP RCPT TO command", zh: "邮件服务器不接受收件人"}
released.cause.channel_removed: {en: "given up: the channel is no longer in the site file", zh: "已放弃：站点文件中已没有该通道"}
released.cause.undelivered: {en: "given up: undelivered for 7 days, or damaged", zh: "已放弃：7 天仍未送达，或已损坏"}
released.cause.too_slow: {en: "it is behind and not catching up", zh: "已滞后且未能追上"}
released.cause.no_broker: {en: "no MQTT 5 broker answers", zh: "没有 MQTT 5 代理应答"}
released.cause.broker_unconfirmed: {en: "the broker did not confirm a message", zh: "MQTT 代理没有确认消息"}
released.cause.broker_ended: {en: "the broker ended the connection ({{.code}}): {{.cause}}", zh: "MQTT 代理断开了连接（{{.code}}）：{{.cause}}"}
released.cause.broker_refused: {en: "the broker refused the connection ({{.code}}): {{.cause}}", zh: "MQTT 代理拒绝了连接（{{.code}}）：{{.cause}}"}
released.cause.broker_refused_message: {en: "the broker refused a message ({{.code}}): {{.cause}}", zh: "MQTT 代理拒绝了消息（{{.code}}）：{{.cause}}"}
released.cause.broker_log: {en: "see its log", zh: "请查看其日志"}
released.cause.broker_version: {en: "it does not speak MQTT 5", zh: "它不支持 MQTT 5"}
released.cause.broker_client_id: {en: "it does not take this client_id", zh: "它不接受此 client_id"}
released.cause.broker_login: {en: "check username and password", zh: "请检查 username 和 password"}
released.cause.broker_rights: {en: "check username and password, and that the account may publish under topic", zh: "请检查 username 和 password，并确认该账户可以向 topic 下的主题发布"}
released.cause.broker_stopping: {en: "it is shutting down", zh: "它正在关闭"}
released.cause.broker_same_id: {en: "another client has the same client_id", zh: "另一个客户端使用了相同的 client_id"}
released.cause.broker_topic: {en: "it does not take this topic", zh: "它不接受此 topic"}
released.cause.broker_quota: {en: "a quota is used up", zh: "配额已用完"}
released.cause.broker_retain: {en: "it keeps no retained messages", zh: "它不支持保留消息"}
released.cause.broker_qos: {en: "it does not offer QoS 1", zh: "它不支持 QoS 1"}

released.cause.request: {en: "unit {{.unit}}, {{.what}}", zh: "从站 {{.unit}}，{{.what}}"}
released.cause.function: {en: "function {{.code}}", zh: "功能码 {{.code}}"}
released.cause.named_function: {en: "function {{.code}} ({{.what}})", zh: "功能码 {{.code}}（{{.what}}）"}
released.cause.read_coils: {en: "read coils", zh: "读线圈"}
released.cause.read_discrete_inputs: {en: "read discrete inputs", zh: "读离散输入"}
released.cause.read_holding_registers: {en: "read holding registers", zh: "读保持寄存器"}
released.cause.read_input_registers: {en: "read input registers", zh: "读输入寄存器"}
released.cause.write_coil: {en: "write coil", zh: "写单个线圈"}
released.cause.write_register: {en: "write register", zh: "写单个寄存器"}
released.cause.read_exception_status: {en: "read exception status", zh: "读异常状态"}
released.cause.diagnostics: {en: "diagnostics", zh: "诊断"}
released.cause.get_event_counter: {en: "get event counter", zh: "读事件计数器"}
released.cause.get_event_log: {en: "get event log", zh: "读事件日志"}
released.cause.write_coils: {en: "write coils", zh: "写多个线圈"}
released.cause.write_registers: {en: "write registers", zh: "写多个寄存器"}
released.cause.report_server_id: {en: "report server id", zh: "报告从站标识"}
released.cause.read_file_records: {en: "read file records", zh: "读文件记录"}
released.cause.write_file_records: {en: "write file records", zh: "写文件记录"}
released.cause.mask_write_register: {en: "mask write register", zh: "屏蔽写寄存器"}
released.cause.read_and_write_registers: {en: "read and write registers", zh: "读写多个寄存器"}
released.cause.read_fifo_queue: {en: "read FIFO queue", zh: "读 FIFO 队列"}
released.cause.encapsulated_interface: {en: "encapsulated interface", zh: "封装接口"}
released.cause.exception: {en: "exception 0x{{.code}}", zh: "异常码 0x{{.code}}"}
released.cause.named_exception: {en: "exception 0x{{.code}} ({{.what}})", zh: "异常码 0x{{.code}}（{{.what}}）"}
released.cause.illegal_function: {en: "illegal function", zh: "非法功能码"}
released.cause.illegal_data_address: {en: "illegal data address", zh: "非法数据地址"}
released.cause.illegal_data_value: {en: "illegal data value", zh: "非法数据值"}
released.cause.device_failure: {en: "device failure", zh: "设备故障"}
released.cause.acknowledged_still_working: {en: "acknowledged, still working", zh: "已确认，仍在处理"}
released.cause.device_busy: {en: "device busy", zh: "设备忙"}
released.cause.negative_acknowledge: {en: "negative acknowledge", zh: "否定确认"}
released.cause.memory_parity_error: {en: "memory parity error", zh: "存储器奇偶校验错误"}
released.cause.gateway_has_no_path: {en: "the gateway has no path to the unit", zh: "网关没有通往该从站的路径"}
released.cause.unit_does_not_answer: {en: "the unit does not answer the gateway", zh: "从站未应答网关"}
released.cause.link_down: {en: "link down", zh: "链路中断"}
released.cause.other_end_closed: {en: "the other end closed it", zh: "对方关闭了连接"}
released.cause.takes_no_more_bytes: {en: "it takes no more bytes", zh: "无法再发送数据"}
released.cause.bus_has_hung: {en: "the bus has hung (plug its adapter in again, or restart the server)", zh: "总线已卡死（请重新插拔其转换器，或重启服务器）"}
released.cause.client_closed: {en: "client closed", zh: "链路已关闭"}
released.cause.no_answer: {en: "no answer", zh: "无应答"}
released.cause.no_answer_within: {en: "no answer within {{.time}}", zh: "{{.time}} 内无应答"}
released.cause.only_copy_request_came: {en: "only a copy of the request came, which passes for the link's echo", zh: "只收到请求的副本，已视为链路回显"}
released.cause.bytes_came_but_no_whole: {en: "{{.count}} bytes came, but no whole frame (check the mode, baud rate and format)", zh: "收到 {{.count}} 个字节，但没有完整的报文（请检查模式、波特率和格式）"}
released.cause.bad_checksum: {en: "bad checksum", zh: "校验错误"}
released.cause.reply_does_not_match: {en: "reply does not match the request", zh: "应答与请求不符"}
released.cause.comes_from_unit: {en: "it comes from unit {{.unit}}", zh: "它来自从站 {{.unit}}"}
released.cause.other_function: {en: "it is for function {{.function}}", zh: "它对应的是功能码 {{.function}}"}
released.cause.other_named_function: {en: "it is for function {{.function}} ({{.what}})", zh: "它对应的是功能码 {{.function}}（{{.what}}）"}
released.cause.header_gives_impossible_length: {en: "its header gives an impossible length", zh: "其报文头给出的长度不合理"}
released.cause.has_transaction_id_not: {en: "it has transaction id {{.got}}, not {{.wanted}}", zh: "其事务标识是 {{.got}}，而不是 {{.wanted}}"}
released.cause.device_answers_late_or_does: {en: "the device answers late or does not copy the id", zh: "设备应答过迟，或没有回传事务标识"}
released.cause.device_always_answers_with_id: {en: "the device always answers with id 0", zh: "设备总是以事务标识 0 应答"}
released.cause.device_swaps_bytes_id: {en: "the device swaps the bytes of the id", zh: "设备颠倒了事务标识的字节顺序"}
released.cause.to_accept_any_id: {en: "to accept any id, set ignore_transaction_id", zh: "若要接受任意事务标识，请设置 ignore_transaction_id"}
released.cause.bytes_not_what_function: {en: "its {{.count}} bytes are not what its function and byte count call for", zh: "其长度（{{.count}} 字节）与功能码和字节计数不符"}
released.cause.has_bytes_where_were: {en: "it has {{.count}} bytes where {{.due}} were due", zh: "其长度为 {{.count}} 字节，应为 {{.due}} 字节"}
released.cause.confirms_something_other_than_what: {en: "it confirms something other than what was asked", zh: "它确认的内容与请求不同"}
released.cause.byte_count_and_length: {en: "its byte count and the length of its queue disagree", zh: "其字节计数与队列长度不一致"}
released.cause.has_bytes_data_not_one: {en: "it has {{.count}} bytes of data, not one word", zh: "其数据为 {{.count}} 字节，而不是一个字"}
released.cause.data_came_back_changed: {en: "the data came back changed", zh: "回送的数据已改变"}
released.cause.does_not_hold_bytes: {en: "it does not hold {{.count}} bytes of statistics", zh: "其中没有 {{.count}} 字节的统计数据"}
released.cause.too_short_to_hold: {en: "it is too short to hold the counters", zh: "其长度不足以容纳计数器"}
released.cause.part_does_not_hold: {en: "its part {{.number}} does not hold the {{.count}} records asked for", zh: "其第 {{.number}} 部分不含所请求的 {{.count}} 条记录"}
released.cause.says_to_go_on_from_which: {en: "it says to go on from {{.object}}, which would never end", zh: "它要求从 {{.object}} 继续读取，这将永不结束"}
released.cause.no_object: {en: "it does not hold the {{.object}}", zh: "其中没有 {{.object}}"}
released.cause.invalid_request: {en: "invalid request", zh: "请求无效"}
released.cause.unit_0_broadcast_address: {en: "unit 0 is the broadcast address in {{.mode}} mode, and no device answers it", zh: "在 {{.mode}} 模式下从站 0 是广播地址，没有设备会应答"}
released.cause.has_bytes_and_frame: {en: "it has {{.count}} bytes, and a frame holds {{.most}}", zh: "请求有 {{.count}} 字节，而一帧最多容纳 {{.most}} 字节"}
released.cause.count_outside_1_to: {en: "a count of {{.count}} is outside 1 to {{.most}}", zh: "数量 {{.count}} 不在 1 到 {{.most}} 之间"}
released.cause.addresses_from_run_past: {en: "{{.count}} addresses from {{.first}} run past the last one, 65535", zh: "从 {{.first}} 开始的 {{.count}} 个地址超出了最后一个地址 65535"}
released.cause.function_codes_run_from_1: {en: "function codes run from 1 to 127", zh: "功能码的范围是 1 到 127"}
released.cause.needs_at_least_one: {en: "it needs at least one range, and a reply of at most {{.most}} bytes, not {{.count}}", zh: "至少需要一个范围，且应答最多 {{.most}} 字节，而不是 {{.count}} 字节"}
released.cause.has_no_records: {en: "it has no records", zh: "其中没有记录"}
released.cause.there_no_identification_level: {en: "there is no identification level {{.level}}", zh: "没有标识级别 {{.level}}"}
released.cause.unknown_mode: {en: "unknown mode {{.mode}}", zh: "未知的模式 {{.mode}}"}
released.cause.no_mode: {en: "no mode", zh: "未指定模式"}
released.cause.use_rtu_ascii_or_tcp: {en: "use rtu, ascii or tcp", zh: "请使用 rtu、ascii 或 tcp"}
released.cause.unknown_table_use_coil: {en: "unknown table {{.table}}: use coil, discrete, input or holding", zh: "未知的数据区 {{.table}}：请使用 coil、discrete、input 或 holding"}
released.cause.both_serial_port_and_network: {en: "both a serial port and a network address: give one of them", zh: "同时给出了串口和网络地址：请只填写一个"}
released.cause.no_link_give_serial: {en: "no link: give a serial port or a network address", zh: "缺少链路：请填写串口或网络地址"}
released.cause.baud_rate_negative: {en: "baud rate {{.baud}} is negative", zh: "波特率 {{.baud}} 是负数"}
released.cause.timeout_gap_pause_guard: {en: "a timeout, gap, pause, guard or turnaround is negative", zh: "超时或某个等待时间是负数"}
released.cause.unknown_serial_format: {en: "unknown serial format {{.format}}", zh: "未知的串口数据格式 {{.format}}"}
released.cause.serial_format_does_not_exist: {en: "serial format {{.format}} does not exist", zh: "串口数据格式 {{.format}} 不存在"}
released.cause.format_advice: {en: "give 7 or 8 data bits, parity N, E, O, M or S, and 1 or 2 stop bits, as in 8N2", zh: "请给出 7 或 8 个数据位、校验方式 N、E、O、M 或 S，以及 1 或 2 个停止位，如 8N2"}
released.cause.mode_needs_8_data: {en: "mode {{.mode}} needs 8 data bits, but format {{.format}} has {{.bits}}", zh: "{{.mode}} 模式需要 8 个数据位，而格式 {{.format}} 只有 {{.bits}} 个"}
released.cause.address_not_host_port: {en: "address {{.address}} is not host:port, with a port from 1 to 65535", zh: "地址 {{.address}} 不是“主机:端口”的形式（端口为 1 到 65535）"}
released.cause.serial_port: {en: "serial port {{.port}}", zh: "串口 {{.port}}"}
released.cause.serial_port_already_open: {en: "serial port {{.port}} is already open as {{.other}}", zh: "串口 {{.port}} 已作为 {{.other}} 打开"}
released.cause.put_all_devices_on_one: {en: "put all its devices on one bus", zh: "请把它的所有设备放在同一条总线上"}
released.cause.adapter_plugged_in: {en: "{{.what}} (is the adapter plugged in?)", zh: "{{.what}}（适配器是否已插好？）"}
released.cause.port_group: {en: "{{.what}} (add this user to the port's group, usually dialout)", zh: "{{.what}}（请把此用户加入串口所属的用户组，通常是 dialout）"}
released.cause.serial_port_busy: {en: "Serial port busy", zh: "串口被占用"}
released.cause.serial_port_not_found: {en: "Serial port not found", zh: "找不到串口"}
released.cause.invalid_serial_port: {en: "Invalid serial port", zh: "不是有效的串口"}
released.cause.port_denied: {en: "Permission denied", zh: "没有权限"}
released.cause.port_speed_invalid_or_not_supported: {en: "Port speed invalid or not supported", zh: "串口不支持该波特率"}
released.cause.port_data_bits_invalid: {en: "Port data bits invalid or not supported", zh: "串口不支持该数据位数"}
released.cause.port_parity_invalid_or_not_supported: {en: "Port parity invalid or not supported", zh: "串口不支持该校验方式"}
released.cause.port_stop_bits_invalid: {en: "Port stop bits invalid or not supported", zh: "串口不支持该停止位数"}
released.cause.port_has_been_closed: {en: "Port has been closed", zh: "串口已关闭"}
released.cause.poller_has_stopped: {en: "the poller has stopped", zh: "采集已停止"}
released.cause.there_no_such_bus: {en: "there is no such bus", zh: "没有该总线"}
released.cause.device_not_one_that_being: {en: "the device is not one that is being polled: the site may have changed", zh: "该设备不在采集之列：站点配置可能已更改"}
released.cause.only_some_registers_value: {en: "only some registers of the value were written", zh: "该值只有部分寄存器被写入"}
released.cause.functions_and_limits_device: {en: "the functions and limits of device {{.device}} allow no write of {{.point}}", zh: "设备 {{.device}} 的功能码和限制不允许写入 {{.point}}"}
released.cause.to_write_value_register: {en: "to write the value a register at a time, set the device's protocol.write_with to single", zh: "若要逐个寄存器写入，请把设备的 protocol.write_with 设为 single"}
released.cause.other_bits_register_cannot: {en: "the other bits of the register cannot be read", zh: "无法读取该寄存器的其他位"}
released.cause.device_took_write_but: {en: "the device took the write, but it cannot be read back", zh: "设备已接受写入，但无法回读"}
released.cause.the_value: {en: "the value", zh: "该值"}
released.cause.not_a_number: {en: "{{.what}} is not a number: write it like 23.5, with a point and no unit", zh: "{{.what}} 不是数字：请写成 23.5 这样的形式，用小数点，不带单位"}
released.cause.not_a_bit: {en: "{{.what}} is neither on nor off: use true or false, or 1 or 0", zh: "{{.what}} 既不是开也不是关：请使用 true 或 false，或者 1 或 0"}
released.cause.outside_limits: {en: "{{.what}} is outside the limits: use a value from {{.min}} to {{.max}}", zh: "{{.what}} 超出限值：请使用 {{.min}} 到 {{.max}} 之间的值"}
released.cause.between_steps: {en: "{{.what}} is between two steps of {{.step}}", zh: "{{.what}} 不符合步长 {{.step}}"}
released.cause.too_precise: {en: "{{.what}} has more digits than the device can hold", zh: "{{.what}} 的位数超出了设备的精度"}
released.cause.use_nearest: {en: "use {{.nearest}}", zh: "请使用 {{.nearest}}"}
released.cause.use_either: {en: "use {{.below}} or {{.above}}", zh: "请使用 {{.below}} 或 {{.above}}"}
released.cause.not_a_choice: {en: "{{.what}} is not one of the point's choices: use one of {{.choices}}", zh: "{{.what}} 不是该点位的可选值：可用的有 {{.choices}}"}
released.cause.reserved: {en: "{{.what}} is what the device sends when it has no value: use another", zh: "{{.what}} 是设备表示无数值时发送的值：请换一个"}
released.cause.text_too_long: {en: "the text is too long: the device holds at most {{.most}} bytes", zh: "文本过长：设备最多容纳 {{.most}} 个字节"}
released.cause.text_not_plain: {en: "the text would not read back the same: leave out control characters, and spaces at its ends", zh: "该文本回读时会发生变化：请去掉控制字符和首尾的空格"}

released.cause.free_some_space_on_data: {en: "free some space on the data folder's disk", zh: "请清理数据文件夹所在磁盘的空间"}
released.cause.check_that_data_folder: {en: "check that the data folder's disk has room and that this user may write there", zh: "请确认数据文件夹所在磁盘有剩余空间，且此用户有写入权限"}
released.cause.database_damaged_put_backup: {en: "the database is damaged; put a backup in its place with coilwatch restore", zh: "数据库已损坏；请用 coilwatch restore 从备份恢复"}
released.cause.disk_too_slow: {en: "the disk is too slow, and readings were dropped", zh: "磁盘太慢，部分读数已被丢弃"}
released.cause.history_damage: {en: "{{.what}} cannot be read ({{.cause}}): check the disk; a backup may hold them", zh: "{{.what}}无法读取（{{.cause}}）：请检查磁盘；备份中可能还有这些数据"}
released.cause.readings_under_layout: {en: "the readings under layout {{.number}}", zh: "点位布局 {{.number}} 下的读数"}
released.cause.unsealed_readings: {en: "the unsealed readings of {{.device}}", zh: "{{.device}} 尚未归档的读数"}
released.cause.unsealed_readings_from_journal: {en: "the unsealed readings from journal row {{.number}} on", zh: "日志第 {{.number}} 行起尚未归档的读数"}
released.cause.last_unsealed_readings: {en: "the last unsealed readings", zh: "最近尚未归档的读数"}
released.cause.bytes_not_what_was: {en: "its bytes are not what was written", zh: "其内容与写入时不符"}
released.cause.readings_of: {en: "the readings of {{.source}} from {{.from}} to {{.to}}", zh: "{{.source}} 在 {{.from}} 至 {{.to}} 的读数"}
released.cause.rollups_of: {en: "the rollups of {{.source}} from {{.from}} to {{.to}}", zh: "{{.source}} 在 {{.from}} 至 {{.to}} 的汇总数据"}
released.cause.row_missing: {en: "a row is missing", zh: "缺少一行记录"}
released.cause.change_cannot_be_recorded: {en: "the change cannot be recorded in the audit log", zh: "无法把此更改记入审计日志"}
released.cause.server_stopping: {en: "the server is stopping", zh: "服务器正在停止"}
released.cause.backup_being_made_already: {en: "a backup is being made already: wait for it", zh: "已有备份正在进行：请等待其完成"}
released.cause.cannot_back_up_site: {en: "cannot back up the site file", zh: "无法备份站点文件"}
released.cause.copy: {en: "copy {{.path}}", zh: "复制 {{.path}}"}
released.cause.backup_does_not_read: {en: "the backup does not read back", zh: "备份无法回读"}
released.cause.check_disk: {en: "check the disk of {{.path}}", zh: "请检查 {{.path}} 所在的磁盘"}
released.cause.cannot_use_folder: {en: "cannot use the folder {{.path}}", zh: "无法使用文件夹 {{.path}}"}
released.cause.make_or_choose_another: {en: "make it, or choose another", zh: "请创建该文件夹，或另选一个"}
released.cause.backup_needs_while_made: {en: "a backup needs {{.size}} while it is made, and {{.path}} has {{.free}} free: make room, or choose another disk", zh: "备份过程需要 {{.size}} 的空间，而 {{.path}} 只剩 {{.free}}：请腾出空间，或改用其他磁盘"}
released.cause.database_cannot_be_checked: {en: "the database cannot be checked", zh: "无法检查数据库"}
released.cause.database_damaged_use_earlier: {en: "the database is damaged ({{.cause}}): use an earlier backup", zh: "数据库已损坏（{{.cause}}）：请使用更早的备份"}
