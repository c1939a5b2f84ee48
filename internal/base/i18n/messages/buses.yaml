bus.title: {en: Buses, zh: 总线}
bus.named: {en: "Bus {{.id}}", zh: "总线 {{.id}}"}
bus.none: {en: There is no bus yet., zh: 尚无总线。}
bus.whole_site: {en: "This needs an account for the whole site, since a bus reaches every device on it.", zh: 总线可访问其上的所有设备，因此需要不限位置的账户。}
bus.devices: {en: Devices, zh: 设备}
bus.online: {en: "{{.online}} of {{.all}} online", zh: "{{.online}}/{{.all}} 在线"}
bus.load: {en: Load, zh: 负载}
bus.timeout: {en: "timeout {{.timeout}}", zh: "超时 {{.timeout}}"}
bus.scan: {en: Scan, zh: 扫描}
bus.edit: {en: Edit, zh: 编辑}
bus.state: {en: State, zh: 状态}
bus.empty: {en: "This bus has no devices yet. Scan it, or read its registers and make points of them.", zh: 该总线上尚无设备。可扫描总线，或读取寄存器并将其设为点位。}
bus.all_well: {en: Nothing needs attention., zh: 一切正常，无需处理。}
bus.counted_since: {en: "Counted since {{.time}}, scans included.", zh: "自 {{.time}} 起计数，含扫描。"}
bus.requests: {en: Requests, zh: 请求}
bus.timeouts: {en: Timeouts, zh: 超时}
bus.checksum_errors: {en: Checksum errors, zh: 校验错误}
bus.mismatches: {en: Foreign replies, zh: 应答不符}
bus.exceptions: {en: Exceptions, zh: 异常应答}
bus.foreign_requests: {en: Foreign requests, zh: 其他主站请求}
bus.late_frames: {en: Late replies, zh: 迟到的应答}
bus.discarded_bytes: {en: Discarded bytes, zh: 丢弃的字节}
bus.redials: {en: Reconnections, zh: 重新连接}
bus.response: {en: Response, zh: 响应时间}
bus.slowest: {en: Slowest, zh: 最慢}
bus.bad_frames: {en: Bad frames, zh: 错误报文}
bus.missed: {en: Missed polls, zh: 错过的轮询}
bus.blocks: {en: Reads in use, zh: 当前读取块数}
bus.plan: {en: Read plan, zh: 读取计划}
bus.plan_help:
  en: "As worked out from the site file, with a load of {{.load}}. A read that a device refuses is split."
  zh: "根据站点文件计算，负载为 {{.load}}。设备拒绝的读取会被拆分。"
bus.plan_round:
  en: "{{.count}} reads every {{.interval}}, {{.time}}"
  one: "1 read every {{.interval}}, {{.time}}"
  zh: "每 {{.interval}} 读取 {{.count}} 次，共 {{.time}}"

trace.title: {en: Trace, zh: 报文跟踪}
trace.pause: {en: Pause, zh: 暂停}
trace.resume: {en: Resume, zh: 继续}
trace.none: {en: Nothing has crossed this bus yet., zh: 该总线上尚无报文。}
trace.direction: {en: Direction, zh: 方向}
trace.meaning: {en: Meaning, zh: 含义}
trace.bytes: {en: Bytes, zh: 字节}
trace.sent: {en: → Sent, zh: → 发送}
trace.received: {en: ← Received, zh: ← 接收}
trace.discarded: {en: ✕ Discarded, zh: ✕ 丢弃}

guide.title: {en: Find devices, zh: 查找设备}
guide.intro: {en: "Say where the equipment is connected, scan, and add what is found. A scan only reads.", zh: 指定设备的连接位置，扫描，然后添加找到的设备。扫描只读取，不写入。}
guide.serial: {en: On a serial port, zh: 通过串口}
guide.gateway: {en: Modbus behind a gateway or on the network, zh: 通过 Modbus 网关或网络}
guide.known_bus: {en: On a bus of this site, zh: 在本站点已有的总线上}
guide.bus: {en: Bus, zh: 总线}
guide.bus_help: {en: Its devices are polled all the while., zh: 扫描期间照常轮询已有设备。}
guide.no_ports: {en: "No serial port was found on the server. Plug in the RS-485 adapter and reload this page, or name the port.", zh: 未在服务器上找到串口。请插入 RS-485 适配器后刷新本页，或直接填写串口名称。}
guide.port: {en: Port, zh: 串口}
guide.other_port: {en: Or another port, zh: 或其他串口}
guide.unstable: {en: This name may pass to another adapter after a restart., zh: 重启后该名称可能会指向另一个适配器。}
guide.baud: {en: Baud rate, zh: 波特率}
guide.format: {en: Format, zh: 格式}
guide.mode: {en: Mode, zh: 模式}
guide.mode_any: {en: Find out, zh: 自动识别}
guide.mode_tcp: {en: Modbus TCP, zh: Modbus TCP}
guide.mode_rtu: {en: RTU over TCP, zh: RTU over TCP（透传）}
guide.mode_ascii: {en: ASCII over TCP, zh: ASCII over TCP（透传）}
guide.sweep: {en: Try other baud rates and formats too, zh: 同时尝试其他波特率和格式}
guide.address: {en: Address, zh: 地址}
guide.address_help: {en: "A host name or IP address. The port is 502 unless you add one.", zh: 主机名或 IP 地址。不写端口时为 502。}
guide.more: {en: More options, zh: 更多选项}
guide.units: {en: Unit ids, zh: 从站地址}
guide.timeout: {en: Wait for each, zh: 每个从站的等待时间}
guide.timeout_example: {en: such as 500ms, zh: 例如 500ms}
guide.probe_table: {en: Ask for, zh: 探测的数据区}
guide.probe_address: {en: At address, zh: 探测的地址}
guide.probe_help: {en: "A refusal counts as an answer. Change the address only for a device that ignores what it does not have.", zh: 拒绝也算作应答。只有当设备对不存在的地址不作应答时，才需要修改地址。}
guide.scan: {en: Scan, zh: 扫描}

scan.running: {en: Scanning…, zh: 正在扫描…}
scan.finished: {en: The scan has finished, zh: 扫描已完成}
scan.cancelled: {en: The scan was stopped, zh: 扫描已停止}
scan.failed: {en: The scan failed, zh: 扫描失败}
scan.cancel: {en: Stop, zh: 停止}
scan.refresh: {en: Refresh, zh: 刷新}
scan.progress: {en: "{{.asked}} of {{.total}} tried", zh: "已尝试 {{.asked}}/{{.total}}"}
scan.none: {en: There has been no scan since the server started., zh: 服务器启动后尚未进行过扫描。}
scan.no_target: {en: "Name one bus, serial port or address to scan.", zh: 请指定一个要扫描的总线、串口或地址。}
scan.bad_timeout: {en: "Give a wait from 10ms to 10s, such as 500ms.", zh: 等待时间须在 10ms 到 10s 之间，例如 500ms。}
scan.replaced: {en: "Another scan has been started since. Look at its findings before you add any.", zh: 此后已开始了另一次扫描。请先查看其结果再添加。}
scan.nothing_chosen: {en: Tick at least one unit., zh: 请至少勾选一个从站。}
scan.not_suggested: {en: "The scan has no such profile for unit {{.unit}}, or the unit is in the site already.", zh: "扫描没有为从站 {{.unit}} 推荐该设备模板，或该从站已在站点中。"}
scan.any_unit: {en: "This device answers to every unit id, so the scan ended at the first.", zh: 该设备对所有从站地址都应答，因此扫描在第一个地址处结束。}
scan.late: {en: "Some replies came too late, so units may be missing. Scan again with a longer wait, under More options.", zh: 有些应答来得太晚，可能遗漏了从站。请在“更多选项”中加长等待时间后重新扫描。}
scan.nothing:
  en: "No unit answered. Check that A and B are not swapped, that Modbus is switched on at the device's panel, and the mode, baud rate and format."
  zh: 没有从站应答。请确认 A、B 线没有接反、设备面板上已启用 Modbus，并检查模式、波特率和格式。
scan.unit: {en: "Unit {{.unit}}", zh: "从站 {{.unit}}"}
scan.name: {en: Name, zh: 名称}
scan.location: {en: Location, zh: 位置}
scan.location_example: {en: Hall A/Row 1, zh: A 机房/第 1 列}
scan.add: {en: Add the ticked units, zh: 添加勾选的从站}
scan.add_help: {en: "Adding ends the scan. The units are only monitored until you make them writable in the settings.", zh: 添加后扫描即结束。在设置中允许写入之前，这些从站仅用于监视。}
scan.add_bus: {en: Add the bus, zh: 添加总线}
scan.in_site: {en: Already in the site as, zh: 已在站点中：}
scan.garbled: {en: "Only damaged replies came. Two devices may share this unit id.", zh: 只收到损坏的应答。可能有两台设备使用了该从站地址。}
scan.no_profile: {en: "It answers, but no profile fits.", zh: 有应答，但没有匹配的设备模板。}
scan.no_profile_help: {en: "Once the bus is added, import its register map or use the register explorer.", zh: 添加总线后，可导入其寄存器表或使用寄存器浏览器。}
scan.by_hand: {en: Add it by hand, zh: 手动添加}
scan.sure: {en: "its settings line up", zh: 各项设定值均吻合}
scan.likely: {en: "likely: its values are typical", zh: 很可能：数值符合典型值}
scan.possible: {en: "possible: compare its values with the device's display", zh: 有可能：请与设备显示的数值核对}
scan.offset: {en: "Its addresses are shifted, so it gets an address offset of {{.offset}}.", zh: "其地址存在偏移，将设置地址偏移 {{.offset}}。"}
scan.offset_unsure:
  en: "The address offset cannot be told from its settings. Compare these values with the device's display before you trust them."
  zh: 无法根据设定值判断地址偏移。请先与设备显示的数值核对，再采信这些数据。
scan.groups: {en: "Optional parts. Those that answer are ticked; untick any that it does not have.", zh: 可选部件。有应答的已勾选；请取消勾选实际没有的部件。}

explorer.title: {en: Register explorer, zh: 寄存器浏览器}
explorer.unit: {en: Unit, zh: 从站}
explorer.table: {en: Table, zh: 数据区}
explorer.address: {en: Address, zh: 地址}
explorer.count: {en: Count, zh: 数量}
explorer.read: {en: Read, zh: 读取}
explorer.next: {en: Next, zh: 下一段}
explorer.help: {en: "Addresses count from 0, as on the wire: a manual's 40108 is holding register 107, or 0x6B.", zh: 地址与报文一致，从 0 开始：手册中的 40108 即保持寄存器 107（0x6B）。}
explorer.click: {en: Click a value to make it a point., zh: 点击数值即可将其设为点位。}
explorer.width: {en: "As {{.bits}}-bit values", zh: "按 {{.bits}} 位解读"}
explorer.reference: {en: Reference, zh: 参考编号}
explorer.point: {en: Point, zh: 点位}
explorer.raw: {en: Raw, zh: 原始值}
explorer.secret: {en: Secret, zh: 保密}
explorer.added: {en: "{{.point}} has been added and is being polled.", zh: "已添加 {{.point}}，正在轮询。"}
explorer.refine: {en: "Give it a name, scale and unit", zh: 设置名称、比例和单位}
explorer.no_point: {en: Click one of the values that were read., zh: 请点击一个已读取的数值。}
explorer.secret_point: {en: "That address holds a secret point, so it cannot be another one.", zh: 该地址属于保密点位，不能再设为其他点位。}
explorer.bad_number: {en: "“{{.field}}” must be a whole number from 0 to {{.most}}.", zh: "“{{.field}}”须为 0 到 {{.most}} 之间的整数。"}

diagnostic.title: {en: Diagnostics, zh: 诊断}
diagnostic.harmless: {en: These only read, zh: 只读功能}
diagnostic.disruptive: {en: "These change the unit, and ask first", zh: 以下功能会改变从站，执行前需确认}
diagnostic.unconfirmed: {en: "This changes the unit, so it must be confirmed.", zh: 该操作会改变从站，必须确认。}
diagnostic.done: {en: "Sent: {{.action}}.", zh: "已发送：{{.action}}。"}
diagnostic.reason: {en: "Reason, for the audit log", zh: 原因（记入审计日志）}
diagnostic.clear_log: {en: Clear its event log too, zh: 同时清除事件日志}
diagnostic.character: {en: "The character, or its code", zh: 字符或其代码}
diagnostic.identify_name: {en: Identify, zh: 设备标识}
diagnostic.counters_name: {en: Counters, zh: 计数器}
diagnostic.status_name: {en: Exception status, zh: 异常状态}
diagnostic.events_name: {en: Event log, zh: 事件日志}
diagnostic.register_name: {en: Diagnostic register, zh: 诊断寄存器}
diagnostic.loopback_name: {en: Loopback, zh: 回送测试}
diagnostic.plus_name: {en: Modbus Plus statistics, zh: Modbus Plus 统计}
diagnostic.restart_name: {en: Restart communications, zh: 重启通信}
diagnostic.restart_help: {en: "The unit restarts its port, clears its counters and leaves listen-only mode. It may not answer for a while.", zh: 从站将重启通信端口、清零计数器并退出只听模式，其间可能暂时无应答。}
diagnostic.listen_only_name: {en: Force listen-only, zh: 强制只听模式}
diagnostic.listen_only_help: {en: "The unit will answer nothing until its communications are restarted. It goes offline, and its alarms cannot be seen.", zh: 在重启通信之前，从站将不再应答。它会变为离线，其报警也无法看到。}
diagnostic.clear_name: {en: Clear counters, zh: 清零计数器}
diagnostic.clear_help: {en: The unit's counters and its diagnostic register are lost., zh: 从站的计数器和诊断寄存器将被清零，无法恢复。}
diagnostic.clear_overruns_name: {en: Clear overruns, zh: 清除溢出计数}
diagnostic.clear_overruns_help: {en: The unit's overrun counter and flag are lost., zh: 从站的溢出计数和标志将被清除，无法恢复。}
diagnostic.clear_plus_name: {en: Clear Modbus Plus statistics, zh: 清除 Modbus Plus 统计}
diagnostic.clear_plus_help: {en: The unit's Modbus Plus statistics are lost., zh: 从站的 Modbus Plus 统计将被清除，无法恢复。}
diagnostic.delimiter_name: {en: Change ASCII delimiter, zh: 更改 ASCII 结束符}
diagnostic.delimiter_help:
  en: "The unit will ignore requests that end otherwise. Coilwatch follows it until the bus is changed or the server restarts; after that the bus needs ascii_delimiter."
  zh: 从站将忽略以其他字符结束的请求。在总线配置更改或服务器重启之前，Coilwatch 会自动跟随；此后须为总线设置 ascii_delimiter。
diagnostic.fact_unit: {en: Unit, zh: 从站}
diagnostic.fact_vendor: {en: Vendor, zh: 厂商}
diagnostic.fact_product_code: {en: Product code, zh: 产品代码}
diagnostic.fact_revision: {en: Revision, zh: 版本}
diagnostic.fact_vendor_url: {en: Vendor URL, zh: 厂商网址}
diagnostic.fact_product: {en: Product, zh: 产品}
diagnostic.fact_model: {en: Model, zh: 型号}
diagnostic.fact_application: {en: Application, zh: 应用}
diagnostic.fact_identification: {en: Identification, zh: 设备标识}
diagnostic.fact_server_id: {en: Server id, zh: 从站标识}
diagnostic.fact_server_id_as_text: {en: Server id as text, zh: 从站标识（文本）}
diagnostic.fact_modicon_type: {en: Modicon type, zh: Modicon 型号}
diagnostic.fact_running: {en: Running, zh: 运行中}
diagnostic.fact_stop_code: {en: Stop code, zh: 停止码}
diagnostic.fact_stop_reasons: {en: Stop reasons, zh: 停止原因}
diagnostic.fact_bus_messages: {en: Bus messages, zh: 总线报文数}
diagnostic.fact_bus_checksum_errors: {en: Bus checksum errors, zh: 总线校验错误数}
diagnostic.fact_exceptions_sent: {en: Exceptions sent, zh: 异常应答数}
diagnostic.fact_messages_to_this_unit: {en: Messages to this unit, zh: 发给本站的报文数}
diagnostic.fact_messages_not_answered: {en: Messages not answered, zh: 未应答的报文数}
diagnostic.fact_negative_acknowledges: {en: Negative acknowledges, zh: 否定应答数}
diagnostic.fact_busy_replies: {en: Busy replies, zh: 忙应答数}
diagnostic.fact_character_overruns: {en: Character overruns, zh: 字符溢出数}
diagnostic.fact_iop_overruns: {en: IOP overruns, zh: IOP 溢出数}
diagnostic.fact_exception_status: {en: Exception status, zh: 异常状态}
diagnostic.fact_diagnostic_register: {en: Diagnostic register, zh: 诊断寄存器}
diagnostic.fact_set: {en: Set, zh: 已置位}
diagnostic.fact_busy: {en: Busy, zh: 忙}
diagnostic.fact_event_count: {en: Event count, zh: 事件数}
diagnostic.fact_message_count: {en: Message count, zh: 报文数}
diagnostic.fact_newest_events: {en: Newest events, zh: 最新事件}
diagnostic.fact_returned: {en: Returned, zh: 已回送}
