# The label of a key is the first that exists of config_field.DRIVER.SECTION.KEY,
# config_field.SECTION.KEY and config_field.KEY. Its help is the label's id
# followed by _help. Forms, the JSON Schema and docs/reference/ all show the help.

# Shared by several sections.
config_field.id: {en: "Id", zh: "ID"}
config_field.id_help: {en: "Up to 100 letters, digits, _ and -. Only that of a device can be changed in a form later.", zh: "最多 100 个字母、数字、_ 和 -。只有设备的 ID 之后可以在表单中修改。"}
config_field.key: {en: "Key", zh: "键名"}
config_field.key_help: {en: "Up to 100 letters, digits, _ and -. A point's id is device.key.", zh: "最多 100 个字母、数字、_ 和 -。点位的 ID 为“设备.键名”。"}
config_field.name: {en: "Name", zh: "名称"}
config_field.name_help: {en: "What pages show. By default, the id or key.", zh: "页面上显示的名称，默认为 ID 或键名。"}
config_field.name.zh: {en: "Chinese name", zh: "中文名称"}
config_field.location: {en: "Location", zh: "位置"}
config_field.location_help: {en: "A location, with everything inside it.", zh: "一个位置及其下的所有位置。"}
config_field.min: {en: "Minimum", zh: "下限"}
config_field.min_help: {en: "A lower reading is out of range, and a lower write is refused.", zh: "低于此值的读数为超出量程，写入会被拒绝。"}
config_field.max: {en: "Maximum", zh: "上限"}
config_field.max_help: {en: "A higher reading is out of range, and a higher write is refused.", zh: "高于此值的读数为超出量程，写入会被拒绝。"}
config_field.language: {en: "Language", zh: "语言"}
config_field.language_help: {en: "The language of the messages.", zh: "消息所用的语言。"}
config_field.notify.units: {en: "Temperatures", zh: "温度单位"}
config_field.notify.units_help: {en: "The unit of temperatures in messages and mailed reports.", zh: "消息和邮件报表中温度的单位。"}

# The sections of a site file.
config_field.file.site: {en: "Site", zh: "站点"}
config_field.file.site_help: {en: "The site's name and time zone.", zh: "站点的名称和时区。"}
config_field.file.profiles: {en: "Folder of profiles", zh: "模板文件夹"}
config_field.file.profiles_help: {en: "The folder of the site's own profiles.", zh: "存放本站点自有模板的文件夹。"}
config_field.file.buses: {en: "Buses", zh: "总线"}
config_field.file.buses_help: {en: "The serial lines and network connections to devices. No two may share a port or an address.", zh: "连接设备的串行线路和网络连接。两条总线不能使用同一串口或地址。"}
config_field.file.devices: {en: "Devices", zh: "设备"}
config_field.file.devices_help: {en: "The equipment that is monitored.", zh: "被监控的设备。"}
config_field.file.alarms: {en: "Alarm rules", zh: "报警规则"}
config_field.file.alarms_help: {en: "The site's own alarm rules. Each has exactly one condition.", zh: "站点自己的报警规则，每条只有一个条件。"}
config_field.file.maintenance: {en: "Maintenance windows", zh: "维护时段"}
config_field.file.maintenance_help: {en: "Times in which the alarms of some devices are suppressed.", zh: "在这些时段内，部分设备的报警被抑制。"}
config_field.file.notify: {en: "Notification channels", zh: "通知渠道"}
config_field.file.notify_help: {en: "Who is told of alarms, and how. Each channel has exactly one kind.", zh: "报警通知给谁、如何通知。每个渠道只能是一种类型。"}
config_field.file.heartbeat: {en: "Heartbeat", zh: "心跳"}
config_field.file.heartbeat_help: {en: "A regular request to an outside service, which can tell you when the requests stop.", zh: "定时请求外部服务，请求中断时可由该服务通知您。"}
config_field.file.history: {en: "History", zh: "历史数据"}
config_field.file.history_help: {en: "How long readings are kept.", zh: "读数的保留期限。"}
config_field.file.backup: {en: "Backups", zh: "备份"}
config_field.file.backup_help: {en: "When the server backs itself up, and where to.", zh: "服务器何时自动备份，以及备份到哪里。"}
config_field.file.access: {en: "Access", zh: "访问"}
config_field.file.access_help: {en: "How people reach the server: TLS, proxies and sessions.", zh: "访问服务器的方式：TLS、代理和会话。"}
config_field.file.writes: {en: "Writes", zh: "写入"}
config_field.file.writes_help: {en: "Interlocks, schedules and keepalives for writes.", zh: "写入的联锁、定时计划和保活写入。"}
config_field.file.forward: {en: "Forwarders", zh: "转发"}
config_field.file.forward_help: {en: "The systems that readings and alarms are passed on to. Each forwarder has exactly one kind.", zh: "读数和报警转发到的系统。每个转发器只能是一种类型。"}
config_field.file.reports: {en: "Reports", zh: "报表"}
config_field.file.reports_help: {en: "The envelope that reports judge by, and reports by mail.", zh: "报表所依据的环境范围，以及邮件报表。"}
config_field.site.name: {en: "Name", zh: "名称"}
config_field.site.name_help: {en: "Shown on pages and in messages.", zh: "显示在页面和消息中。"}
config_field.timezone: {en: "Time zone", zh: "时区"}
config_field.timezone_help: {en: "A name from the tz database. By default, the server's own zone.", zh: "tz 数据库中的名称，默认为服务器的时区。"}

# Buses.
config_field.driver: {en: "Driver", zh: "驱动"}
config_field.driver_help: {en: "The protocol. It decides which other keys apply.", zh: "所用的协议，它决定其他哪些键有效。"}
config_field.serial: {en: "Serial port", zh: "串口"}
config_field.serial_help: {en: "Such as COM3 on Windows. A bus has either a port or an address.", zh: "在 Windows 上如 COM3。串口与网络地址二选一。"}
config_field.modbus.buses.address: {en: "Network address", zh: "网络地址"}
config_field.modbus.buses.address_help: {en: "host:port. A host alone means port 502.", zh: "主机:端口。只写主机则端口为 502。"}
config_field.mode: {en: "Framing", zh: "帧格式"}
config_field.mode_help: {en: "By default rtu on a port, and tcp on an address. With an address, rtu is RTU over TCP.", zh: "串口默认为 rtu，网络地址默认为 tcp。网络地址配 rtu 即 RTU over TCP。"}
config_field.baud: {en: "Baud rate", zh: "波特率"}
config_field.baud_help: {en: "With an address, the speed of the line behind the gateway, if there is one.", zh: "使用网络地址时，指网关后串行线路（如有）的速率。"}
config_field.format: {en: "Format", zh: "数据格式"}
config_field.format_help: {en: "Data bits (8, or 7 in ASCII), parity (N, E, O, M or S) and stop bits (1 or 2).", zh: "数据位（8，ASCII 可为 7）、校验（N、E、O、M 或 S）和停止位（1 或 2）。"}
config_field.timeout: {en: "Timeout", zh: "超时"}
config_field.timeout_help: {en: "How long a device may take to answer. The time on the wire is added.", zh: "等待设备应答的最长时间，不含线路传输时间。"}
config_field.retries: {en: "Retries", zh: "重试次数"}
config_field.retries_help: {en: "How often an unanswered read is sent again.", zh: "读请求无应答时的重发次数。"}
config_field.gap: {en: "Silence before a request", zh: "请求前静默时间"}
config_field.gap_help: {en: "By default, 3.5 characters on a serial line.", zh: "串行线路上默认为 3.5 个字符时间。"}
config_field.guard: {en: "Guard time", zh: "保护时间"}
config_field.guard_help: {en: "How long late replies are discarded after a timeout. By default, half of the timeout.", zh: "超时后丢弃迟到应答的时长，默认为超时时间的一半。"}
config_field.listen_first: {en: "Listen before the first request", zh: "首次请求前监听"}
config_field.listen_first_help: {en: "How long replies to the line's previous user are discarded after it is opened. By default, the timeout, the guard time and one long frame; none for Modbus TCP.", zh: "打开线路后，丢弃发给上一个使用者的应答的时长。默认为超时时间、保护时间与一个最长报文的时间之和；Modbus TCP 不等待。"}
config_field.connect_pause: {en: "Pause after connecting", zh: "连接后等待"}
config_field.connect_pause_help: {en: "For devices that ignore early requests.", zh: "用于连接后不能立即响应请求的设备。"}
config_field.turnaround: {en: "Wait after a broadcast", zh: "广播后等待"}
config_field.turnaround_help: {en: "The time that devices get to act on a broadcast.", zh: "留给设备处理广播的时间。"}
config_field.ignore_transaction_id: {en: "Accept any transaction id", zh: "忽略事务号"}
config_field.ignore_transaction_id_help: {en: "Accept TCP replies that do not copy the request's id.", zh: "接受未照抄请求事务号的 TCP 应答。"}
config_field.ascii_delimiter: {en: "ASCII end byte", zh: "ASCII 结束字节"}
config_field.ascii_delimiter_help: {en: "The byte that ends an ASCII request, after CR.", zh: "ASCII 请求中 CR 之后的结束字节。"}

# Devices.
config_field.devices.location: {en: "Location", zh: "位置"}
config_field.devices.location_help: {en: "Levels separated by /.", zh: "各级之间用 / 分隔。"}
config_field.profile: {en: "Profile", zh: "设备模板"}
config_field.profile_help: {en: "Needed unless the device lists all of its points.", zh: "除非设备自行列出全部点位，否则必填。"}
config_field.bus: {en: "Bus", zh: "总线"}
config_field.bus_help: {en: "May be left out if there is only one, or if all points are calculated.", zh: "只有一条总线或全部为计算点位时可省略。"}
config_field.devices.unit: {en: "Unit id", zh: "从站地址"}
config_field.devices.unit_help: {en: "Unique on its bus. 0 only works with Modbus TCP: elsewhere it is a broadcast.", zh: "同一总线上不能重复。0 仅适用于 Modbus TCP，其他情况下是广播地址。"}
config_field.units: {en: "Unit ids", zh: "从站地址"}
config_field.interval: {en: "Read every", zh: "采集间隔"}
config_field.interval_help: {en: "How often the device is read.", zh: "读取设备的间隔。"}
config_field.devices.writable: {en: "May be written", zh: "允许写入"}
config_field.devices.writable_help: {en: "Without it nothing is written to the device, whatever its points allow.", zh: "不开启则不会向设备写入任何内容，无论点位如何设置。"}
config_field.without: {en: "What it lacks", zh: "不具备的部分"}
config_field.without_help: {en: "Optional groups of the profile, or keys of its points with * as a wildcard. These points and their alarms are left out.", zh: "模板中的可选分组，或点位键名（可用 * 作通配符）。这些点位及其报警将被略去。"}
config_field.address_offset: {en: "Address offset", zh: "地址偏移"}
config_field.address_offset_help: {en: "Added to every address.", zh: "加到每个地址上。"}
config_field.summary: {en: "On its tile", zh: "总览卡片显示"}
config_field.summary_help: {en: "The keys of the points on the overview tile.", zh: "总览卡片上显示的点位键名。"}
config_field.trend: {en: "In its trend", zh: "趋势图显示"}
config_field.trend_help: {en: "The keys of the points in the device's trend.", zh: "设备趋势图中显示的点位键名。"}
config_field.points: {en: "Points", zh: "点位"}
config_field.points_help: {en: "A device's points are added to its profile's, or change them by key. Each needs one of address, ref, server_id_byte and expr.", zh: "设备的点位会添加到模板的点位中，或按键名修改它们。每个点位须有 address、ref、server_id_byte、expr 之一。"}
config_field.groups: {en: "Groups", zh: "分组"}
config_field.groups_help: {en: "Headings on the device's page. Without this list, every group that a point names exists and is optional.", zh: "设备页面上的标题。没有此列表时，点位提到的分组都视为存在且可选。"}
config_field.groups.key: {en: "Key", zh: "键名"}
config_field.groups.key_help: {en: "Up to 100 letters, digits, _ and -.", zh: "最多 100 个字母、数字、_ 和 -。"}
config_field.optional: {en: "Optional", zh: "可选"}
config_field.optional_help: {en: "A device may list the group in without.", zh: "设备可在 without 中列出此分组。"}
config_field.groups.interval: {en: "Read every", zh: "采集间隔"}
config_field.groups.interval_help: {en: "A slower interval for its points. One shorter than the device's has no effect.", zh: "该组点位更慢的采集间隔。短于设备间隔时不起作用。"}

# A device's protocol.
config_field.protocol: {en: "Protocol", zh: "协议"}
config_field.protocol_help: {en: "What the device can take. A device changes its profile's, key by key.", zh: "设备的协议能力。设备可逐项修改模板中的设置。"}
config_field.max_read_registers: {en: "Most registers in a read", zh: "单次最多读寄存器数"}
config_field.max_read_registers_help: {en: "Longer ranges are split into several requests.", zh: "更长的范围会拆分为多个请求。"}
config_field.max_read_bits: {en: "Most bits in a read", zh: "单次最多读位数"}
config_field.max_read_bits_help: {en: "Longer ranges are split into several requests.", zh: "更长的范围会拆分为多个请求。"}
config_field.max_write_registers: {en: "Most registers in a write", zh: "单次最多写寄存器数"}
config_field.max_write_registers_help: {en: "The most that the device accepts in one request.", zh: "设备在一个请求中最多接受的数量。"}
config_field.max_write_bits: {en: "Most bits in a write", zh: "单次最多写位数"}
config_field.max_write_bits_help: {en: "The most that the device accepts in one request.", zh: "设备在一个请求中最多接受的数量。"}
config_field.protocol.gap: {en: "Silence before a request", zh: "请求前静默时间"}
config_field.protocol.gap_help: {en: "By default, that of its bus.", zh: "默认与所在总线相同。"}
config_field.settle: {en: "Settling time", zh: "生效等待时间"}
config_field.settle_help: {en: "How long the device may take to show a write.", zh: "写入后，设备最多需要多久才显示新值。"}
config_field.write_with: {en: "Write function", zh: "写入功能码"}
config_field.write_with_help: {en: "By default, either. With single, a longer value is written one register at a time, so the device briefly holds a mix of old and new.", zh: "默认两种都可。选 single 时较长的值逐个寄存器写入，设备中会短暂出现新旧混合的值。"}
config_field.functions: {en: "Function codes", zh: "功能码"}
config_field.functions_help: {en: "Those that the device has, in decimal. By default, the usual ones.", zh: "设备支持的功能码（十进制），默认为常用功能码。"}
config_field.ranges: {en: "Readable addresses", zh: "可读地址"}
config_field.ranges_help: {en: "By table, the addresses that may be read, reserved ones included. By default, any.", zh: "各数据区中可以读取的地址（含保留地址），默认不限。"}
config_field.ranges.coil: {en: "Readable coils", zh: "可读线圈"}
config_field.ranges.coil_help: {en: "Addresses and ranges of addresses.", zh: "地址或地址范围。"}
config_field.ranges.discrete: {en: "Readable discrete inputs", zh: "可读离散输入"}
config_field.ranges.discrete_help: {en: "Addresses and ranges of addresses.", zh: "地址或地址范围。"}
config_field.ranges.input: {en: "Readable input registers", zh: "可读输入寄存器"}
config_field.ranges.input_help: {en: "Addresses and ranges of addresses.", zh: "地址或地址范围。"}
config_field.ranges.holding: {en: "Readable holding registers", zh: "可读保持寄存器"}
config_field.ranges.holding_help: {en: "Addresses and ranges of addresses.", zh: "地址或地址范围。"}
config_field.exceptions: {en: "Names of exception codes", zh: "异常码名称"}
config_field.exceptions_help: {en: "For the device's own codes.", zh: "用于设备自定义的异常码。"}

# Points.
config_field.table: {en: "Table", zh: "数据区"}
config_field.table_help: {en: "The Modbus table that the address is in.", zh: "地址所在的 Modbus 数据区。"}
config_field.modbus.points.address: {en: "Address", zh: "地址"}
config_field.modbus.points.address_help: {en: "As on the wire, from 0; or the profile's name for it, such as X17.", zh: "报文中的地址，从 0 开始；或模板中的地址名，如 X17。"}
config_field.ref: {en: "Reference", zh: "引用地址"}
config_field.ref_help: {en: "In place of table and address: five or six digits, from 1. 40108 is holding register 107.", zh: "可代替数据区和地址：五位或六位数字，从 1 开始。40108 即保持寄存器 107。"}
config_field.server_id_byte: {en: "Byte of the server id", zh: "从站 ID 字节"}
config_field.server_id_byte_help: {en: "In place of an address: the offset, from 0, of the value in the data of function 17.", zh: "可代替地址：该值在功能码 17 应答数据中的偏移，从 0 开始。"}
config_field.type: {en: "Type", zh: "类型"}
config_field.type_help: {en: "Coils, discrete inputs and single bits are bool.", zh: "线圈、离散输入和单个位为 bool。"}
config_field.order: {en: "Byte order", zh: "字节序"}
config_field.order_help: {en: "A is the most significant byte. CDAB reverses the registers (never those of a string), BADC swaps the bytes in each, and DCBA does both.", zh: "A 为最高字节。CDAB 颠倒寄存器顺序（字符串除外），BADC 交换每个寄存器内的字节，DCBA 两者兼有。"}
config_field.scale: {en: "Scale", zh: "系数"}
config_field.scale_help: {en: "value = raw × scale + offset", zh: "数值 = 原始值 × 系数 + 偏移"}
config_field.offset: {en: "Offset", zh: "偏移"}
config_field.offset_help: {en: "Added after scaling.", zh: "乘以系数之后再加上。"}
config_field.unit: {en: "Unit", zh: "单位"}
config_field.unit_help: {en: "Such as °C or kW.", zh: "例如 °C 或 kW。"}
config_field.alarm: {en: "Priority", zh: "优先级"}
config_field.alarm_help: {en: "A bit needs only a priority: it alarms when on. none removes the profile's alarm.", zh: "位类型只需优先级：为 1 时报警。none 表示取消模板中的报警。"}
config_field.writable: {en: "May be written", zh: "允许写入"}
config_field.writable_help: {en: "The device must be writable too.", zh: "设备也必须允许写入。"}
config_field.max_step: {en: "Largest step", zh: "单次最大变化"}
config_field.max_step_help: {en: "The most that one write may change the value by.", zh: "一次写入最多可使数值改变多少。"}
config_field.critical: {en: "Needs a reason", zh: "须填写原因"}
config_field.critical_help: {en: "Each write must come with a reason.", zh: "每次写入都必须填写原因。"}
config_field.points.secret: {en: "Never shown", zh: "不显示数值"}
config_field.points.secret_help: {en: "The value is written and verified, but never shown or stored.", zh: "数值可写入并校验，但从不显示或存储。"}
config_field.bit: {en: "Bit", zh: "位"}
config_field.bit_help: {en: "One bit of the value, as true or false. Bit 0 is the least significant.", zh: "取数值中的一位，为真或假。位 0 为最低位。"}
config_field.bits: {en: "Bits", zh: "位范围"}
config_field.bits_help: {en: "A range of bits, as a number.", zh: "取一段连续的位作为数值。"}
config_field.length: {en: "Length of a string", zh: "字符串长度"}
config_field.length_help: {en: "In registers.", zh: "以寄存器计。"}
config_field.group: {en: "Group", zh: "分组"}
config_field.group_help: {en: "The key of its group.", zh: "所属分组的键名。"}
config_field.expr: {en: "Calculation", zh: "计算公式"}
config_field.expr_help: {en: "In place of an address.", zh: "可代替地址。"}
config_field.decimals: {en: "Decimal places", zh: "小数位数"}
config_field.decimals_help: {en: "A calculation is rounded to them. Of a float that is not writable, pages show this many, and everything else keeps all digits.", zh: "计算点位按此舍入。不可写的浮点数仅在页面上按此显示，其他地方保留全部位数。"}
config_field.default: {en: "Typical value", zh: "典型值"}
config_field.default_help: {en: "The factory setting, or a typical reading. The simulator starts from it.", zh: "出厂设定值或典型读数，模拟器以此为初始值。"}
config_field.role: {en: "Role in reports", zh: "报表中的用途"}
config_field.role_help: {en: "run_state is a bit that is on while something runs; energy is a meter's counter.", zh: "run_state 表示运行时为 1 的位；energy 表示电表的累计值。"}
config_field.max_rate: {en: "Most gain in an hour", zh: "每小时最大增量"}
config_field.max_rate_help: {en: "Of a counter, in its own unit. Totals and reports do not count a faster step.", zh: "用于计数器，以其自身单位计。更快的跳变不计入累计值和报表。"}
config_field.sentinels: {en: "Raw values that are no readings", zh: "表示无效的原始值"}
config_field.sentinels_help: {en: "Each means sensor_fault or no_value. They match whole registers, before bits and scale; a bit pattern may be in hexadecimal.", zh: "每个值表示 sensor_fault 或 no_value。按完整寄存器匹配（在取位和换算之前），可用十六进制写出位模式。"}
config_field.labels: {en: "Names of values", zh: "数值名称"}
config_field.labels_help: {en: "By raw value. Only these values can be written, unless the point has flags.", zh: "按原始值命名。除非点位有 flags，否则只能写入这些值。"}
config_field.flags: {en: "Names of bits", zh: "位名称"}
config_field.flags_help: {en: "By the bit's number.", zh: "按位号命名。"}

# Alarm rules.
config_field.alarms.point: {en: "Point", zh: "点位"}
config_field.alarms.point_help: {en: "A pattern with * makes one alarm for each match. It may be left out if the condition is an expression.", zh: "用 * 可为每个匹配的点位各生成一条报警。使用 when 时可省略。"}
config_field.priority: {en: "Priority", zh: "优先级"}
config_field.priority_help: {en: "How urgent the alarm is.", zh: "报警的紧急程度。"}
config_field.above: {en: "Above", zh: "高于"}
config_field.above_help: {en: "Condition: the value is above this limit.", zh: "条件：数值高于此限值。"}
config_field.below: {en: "Below", zh: "低于"}
config_field.below_help: {en: "Condition: the value is below this limit.", zh: "条件：数值低于此限值。"}
config_field.equals: {en: "Equals", zh: "等于"}
config_field.equals_help: {en: "Condition: the value is this. A bit takes true or false.", zh: "条件：数值等于此值。位类型写 true 或 false。"}
config_field.not_equals: {en: "Is not", zh: "不等于"}
config_field.not_equals_help: {en: "Condition: the value is anything else.", zh: "条件：数值不等于此值。"}
config_field.alarms.bit: {en: "Bit", zh: "位"}
config_field.alarms.bit_help: {en: "Condition: this bit of the value is on.", zh: "条件：数值的这一位为 1。"}
config_field.stuck: {en: "Unchanged for", zh: "持续不变"}
config_field.stuck_help: {en: "Condition: the value has not changed for this long.", zh: "条件：数值在这么长时间内没有变化。"}
config_field.deviation: {en: "Deviation", zh: "偏差"}
config_field.deviation_help: {en: "Condition: the value is too far from that of another point.", zh: "条件：数值与另一点位相差过大。"}
config_field.deviation.from: {en: "Deviates from the point", zh: "偏离点位"}
config_field.deviation.from_help: {en: "A key of the same device, or a point's id.", zh: "同一设备的点位键名，或点位 ID。"}
config_field.deviation.by: {en: "By more than", zh: "偏差超过"}
config_field.deviation.by_help: {en: "The largest difference that is allowed.", zh: "允许的最大差值。"}
config_field.rate: {en: "Rate of change", zh: "变化率"}
config_field.rate_help: {en: "Condition: the value changes too quickly.", zh: "条件：数值变化过快。"}
config_field.rate.by: {en: "Changes by more than", zh: "变化超过"}
config_field.rate.by_help: {en: "The largest allowed difference between the highest and the lowest reading.", zh: "最高与最低读数之间允许的最大差值。"}
config_field.rate.per: {en: "Within", zh: "时间窗口"}
config_field.rate.per_help: {en: "How far back readings are compared.", zh: "参与比较的读数的时间范围。"}
config_field.when: {en: "Expression", zh: "表达式"}
config_field.when_help: {en: "Condition: this expression is true.", zh: "条件：此表达式为真。"}
config_field.deadband: {en: "Deadband", zh: "死区"}
config_field.deadband_help: {en: "How far back the value must come to clear above, below, deviation or rate.", zh: "above、below、deviation 或 rate 报警恢复时，数值须回退多少。"}
config_field.on_delay: {en: "Delay to raise", zh: "报警延时"}
config_field.on_delay_help: {en: "How long the condition must hold.", zh: "条件须持续多久才报警。"}
config_field.off_delay: {en: "Delay to clear", zh: "恢复延时"}
config_field.off_delay_help: {en: "How long the condition must be gone.", zh: "条件须消失多久才恢复。"}
config_field.message: {en: "Message", zh: "报警内容"}
config_field.message_help: {en: "By default, the point's name and the condition.", zh: "默认为点位名称和条件。"}
config_field.message.zh: {en: "Chinese message", zh: "中文报警内容"}
config_field.advice: {en: "Advice", zh: "处理建议"}
config_field.advice_help: {en: "What the operator should do.", zh: "操作员应如何处理。"}
config_field.advice.zh: {en: "Chinese advice", zh: "中文处理建议"}
config_field.latching: {en: "Stays until acknowledged", zh: "保持至确认"}
config_field.latching_help: {en: "The alarm stays active until someone acknowledges it.", zh: "报警在有人确认之前保持激活。"}
config_field.suppresses: {en: "Suppresses", zh: "抑制的报警"}
config_field.suppresses_help: {en: "The ids of the rules or alarms that this one explains.", zh: "由本报警引起的规则或报警的 ID。"}

# Maintenance windows.
config_field.maintenance.devices: {en: "Devices", zh: "设备"}
config_field.maintenance.devices_help: {en: "Ids or patterns. A window needs devices, a location or both.", zh: "设备 ID 或通配模式。设备和位置至少填一项。"}
config_field.maintenance.from: {en: "From", zh: "开始"}
config_field.maintenance.from_help: {en: "In the site's time zone.", zh: "按站点时区。"}
config_field.maintenance.to: {en: "Until", zh: "结束"}
config_field.maintenance.to_help: {en: "A window needs an end, weekly times or a cron line.", zh: "结束时间、每周时段和 cron 至少填一项。"}
config_field.maintenance.every: {en: "Every week", zh: "每周时段"}
config_field.maintenance.every_help: {en: "Days, times or both.", zh: "星期、时间或两者。"}
config_field.maintenance.cron: {en: "Cron line", zh: "cron 表达式"}
config_field.maintenance.cron_help: {en: "Five cron fields that say when each window starts.", zh: "五个 cron 字段，表示每次开始的时间。"}
config_field.maintenance.for: {en: "Lasts for", zh: "持续时间"}
config_field.maintenance.for_help: {en: "The length of each window that cron starts.", zh: "由 cron 开始的每个时段的长度。"}

# History and backups.
config_field.history.raw: {en: "Keep readings for", zh: "读数保留期限"}
config_field.history.raw_help: {en: "At least 1h.", zh: "至少 1h。"}
config_field.history.rollups: {en: "Keep rollups for", zh: "汇总数据保留期限"}
config_field.history.rollups_help: {en: "At least as long as the readings.", zh: "不得短于读数的保留期限。"}
config_field.history.max_size: {en: "Largest size", zh: "最大容量"}
config_field.history.max_size_help: {en: "At least 10MB. Beyond it, the oldest history is removed.", zh: "至少 10MB。超过后将删除最早的历史数据。"}
config_field.backup.schedule: {en: "Schedule", zh: "备份时间"}
config_field.backup.schedule_help: {en: "A time of day, or five cron fields. Without it no backups are scheduled.", zh: "一天中的时刻或五个 cron 字段。不填则不做定时备份。"}
config_field.backup.folder: {en: "Folder", zh: "文件夹"}
config_field.backup.folder_help: {en: "By default, backups in the data folder.", zh: "默认为数据文件夹中的 backups。"}
config_field.backup.keep: {en: "Backups to keep", zh: "保留份数"}
config_field.backup.keep_help: {en: "Older scheduled backups are removed.", zh: "更早的定时备份将被删除。"}

# Access.
config_field.access.tls: {en: "TLS", zh: "TLS"}
config_field.access.tls_help: {en: "generate makes a self-signed certificate. A change needs a restart.", zh: "generate 表示生成自签名证书。修改后需要重启。"}
config_field.tls.certificate: {en: "Certificate file", zh: "证书文件"}
config_field.tls.certificate_help: {en: "A PEM file. It is read again each minute, so a renewal needs no restart.", zh: "PEM 文件。每分钟重新读取，续期无需重启。"}
config_field.tls.key: {en: "Key file", zh: "私钥文件"}
config_field.tls.key_help: {en: "The PEM file of the certificate's private key.", zh: "证书私钥的 PEM 文件。"}
config_field.tls.generate: {en: "Names to certify", zh: "证书中的名称"}
config_field.tls.generate_help: {en: "More names or addresses for a self-signed certificate, in place of the two files.", zh: "自签名证书中额外的名称或地址，可代替上述两个文件。"}
config_field.access.base_path: {en: "Base path", zh: "基础路径"}
config_field.access.base_path_help: {en: "The path under which a proxy serves the site.", zh: "代理提供本站点时所用的路径。"}
config_field.access.trusted_proxies: {en: "Trusted proxies", zh: "受信任的代理"}
config_field.access.trusted_proxies_help: {en: "The addresses or networks whose X-Forwarded headers are believed.", zh: "信任其 X-Forwarded 请求头的地址或网段。"}
config_field.access.session_idle: {en: "Log out when idle for", zh: "空闲退出时间"}
config_field.access.session_idle_help: {en: "A session that is not used for this long ends.", zh: "会话闲置超过此时长即结束。"}
config_field.access.oidc: {en: "Single sign-on", zh: "单点登录"}
config_field.access.oidc_help: {en: "Login through an OpenID Connect provider.", zh: "通过 OpenID Connect 提供方登录。"}
config_field.oidc.issuer: {en: "Issuer", zh: "签发方"}
config_field.oidc.issuer_help: {en: "The provider's address. It must be https, or on loopback.", zh: "提供方的地址，必须为 https 或本机回环地址。"}
config_field.oidc.client_id: {en: "Client id", zh: "客户端 ID"}
config_field.oidc.client_id_help: {en: "As registered with the provider.", zh: "在提供方注册的 ID。"}
config_field.oidc.client_secret: {en: "Client secret", zh: "客户端密钥"}
config_field.oidc.client_secret_help: {en: "As registered with the provider, if it gave one.", zh: "提供方颁发的密钥（如有）。"}
config_field.oidc.redirect_url: {en: "Redirect address", zh: "回调地址"}
config_field.oidc.redirect_url_help: {en: "By default, it is made from the request.", zh: "默认根据请求生成。"}
config_field.oidc.scopes: {en: "Scopes", zh: "授权范围"}
config_field.oidc.scopes_help: {en: "Some providers need groups here.", zh: "有些提供方需要在此加上 groups。"}
config_field.oidc.groups_claim: {en: "Claim of groups", zh: "用户组声明"}
config_field.oidc.groups_claim_help: {en: "The claim of the ID token that lists a person's groups.", zh: "ID 令牌中列出用户所属组的声明。"}
config_field.oidc.groups: {en: "Groups for single sign-on", zh: "单点登录用户组"}
config_field.oidc.groups_help: {en: "The highest role among a person's groups applies. Someone in none of them is refused.", zh: "取用户所属各组中最高的角色。不属于任何组的用户将被拒绝。"}
config_field.oidc_groups.group: {en: "Group", zh: "用户组"}
config_field.oidc_groups.group_help: {en: "Its name at the provider.", zh: "该组在提供方的名称。"}
config_field.oidc_groups.role: {en: "Role", zh: "角色"}
config_field.oidc_groups.role_help: {en: "What its members may do.", zh: "组内成员的权限。"}
config_field.oidc_groups.locations: {en: "Only these locations", zh: "仅限这些位置"}
config_field.oidc_groups.locations_help: {en: "By default, the whole site.", zh: "默认为整个站点。"}

# Writes.
config_field.writes.interlocks: {en: "Interlocks", zh: "联锁"}
config_field.writes.interlocks_help: {en: "Conditions that a write must meet.", zh: "写入必须满足的条件。"}
config_field.writes.schedules: {en: "Write schedules", zh: "定时写入计划"}
config_field.writes.schedules_help: {en: "Writes at set times.", zh: "在指定时间执行的写入。"}
config_field.interlocks.point: {en: "Guarded points", zh: "受保护的点位"}
config_field.interlocks.point_help: {en: "Ids or patterns of writable points.", zh: "可写点位的 ID 或通配模式。"}
config_field.interlocks.value: {en: "Only for this value", zh: "仅限此值"}
config_field.interlocks.value_help: {en: "Guard only writes of this value. By default, all.", zh: "只检查写入此值的操作，默认检查全部。"}
config_field.interlocks.require: {en: "Requires", zh: "要求"}
config_field.interlocks.require_help: {en: "An expression that must be true with the new value in place. A key alone is a point of the written device.", zh: "代入新值后必须为真的表达式。单独的键名指被写设备的点位。"}
config_field.interlocks.message: {en: "Message", zh: "提示内容"}
config_field.interlocks.message_help: {en: "What the operator is told when a write is refused.", zh: "写入被拒绝时给操作员的提示。"}
config_field.interlocks.message.zh: {en: "Chinese message", zh: "中文提示内容"}
config_field.schedules.point: {en: "Points", zh: "点位"}
config_field.schedules.point_help: {en: "Ids or patterns, for at most 200 points.", zh: "点位 ID 或通配模式，最多 200 个点位。"}
config_field.schedules.value: {en: "Value", zh: "数值"}
config_field.schedules.value_help: {en: "What is written.", zh: "要写入的值。"}
config_field.schedules.at: {en: "At", zh: "时刻"}
config_field.schedules.at_help: {en: "A time of day in the site's zone.", zh: "站点时区中一天的时刻。"}
config_field.schedules.days: {en: "Days", zh: "星期"}
config_field.schedules.days_help: {en: "Days and ranges of days, such as Mon-Fri.", zh: "星期或星期范围，如 Mon-Fri。"}
config_field.schedules.reason: {en: "Reason", zh: "原因"}
config_field.schedules.reason_help: {en: "Required for a critical point.", zh: "关键点位必填。"}

# Reports.
config_field.reports.envelope: {en: "Envelope", zh: "环境范围"}
config_field.reports.envelope_help: {en: "The limits that reports judge by, and the points that they cover.", zh: "报表评判所依据的限值及其适用的点位。"}
config_field.reports.mail: {en: "Reports by mail", zh: "邮件报表"}
config_field.reports.mail_help: {en: "Reports that are sent when their period is over.", zh: "每个周期结束后发送的报表。"}
config_field.envelope.measure: {en: "Measure", zh: "测量量"}
config_field.envelope.measure_help: {en: "Without min and max, ASHRAE's range applies: 18 to 27 °C, at most 60 %RH, or a dew point of -9 to 15 °C.", zh: "不填上下限时采用 ASHRAE 推荐范围：18 至 27 °C、不高于 60 %RH，或露点 -9 至 15 °C。"}
config_field.envelope.points: {en: "Points", zh: "点位"}
config_field.envelope.points_help: {en: "Ids or patterns of points that share one unit.", zh: "点位 ID 或通配模式，各点位单位须相同。"}
config_field.envelope.min: {en: "Minimum", zh: "下限"}
config_field.envelope.min_help: {en: "The lowest value inside the envelope.", zh: "范围内的最低值。"}
config_field.envelope.max: {en: "Maximum", zh: "上限"}
config_field.envelope.max_help: {en: "The highest value inside the envelope.", zh: "范围内的最高值。"}
config_field.mail.every: {en: "Every", zh: "周期"}
config_field.mail.every_help: {en: "The period that each report covers.", zh: "每份报表涵盖的周期。"}
config_field.mail.at: {en: "At", zh: "发送时刻"}
config_field.mail.at_help: {en: "The time on the first day of the next period.", zh: "下一周期第一天的时刻。"}
config_field.mail.channel: {en: "Channel", zh: "渠道"}
config_field.mail.channel_help: {en: "An email channel, whose server, login and sender are used.", zh: "一个邮件渠道，将使用其服务器、账号和发件人。"}
config_field.mail.to: {en: "To", zh: "收件人"}
config_field.mail.to_help: {en: "By default, the channel's recipients.", zh: "默认为该渠道的收件人。"}
config_field.mail.location: {en: "Location", zh: "位置"}
config_field.mail.location_help: {en: "By default, the whole site.", zh: "默认为整个站点。"}
config_field.mail.language: {en: "Language", zh: "语言"}
config_field.mail.language_help: {en: "By default, the channel's.", zh: "默认与该渠道相同。"}

# Profiles.
config_field.profile.id: {en: "Id", zh: "ID"}
config_field.profile.id_help: {en: "What a device names as its profile.", zh: "设备以此引用该模板。"}
config_field.profile.alarms: {en: "Alarm rules", zh: "报警规则"}
config_field.profile.alarms_help: {en: "Rules that name points by key alone.", zh: "仅以键名引用点位的规则。"}
config_field.profile.order: {en: "Byte order", zh: "字节序"}
config_field.profile.order_help: {en: "The default for numbers that take several registers.", zh: "多寄存器数值的默认字节序。"}
config_field.formats: {en: "Serial formats", zh: "串口格式"}
config_field.formats_help: {en: "Those that its manual gives, such as 8N2. A bus with another format gets a warning.", zh: "手册给出的串口格式，例如 8N2。总线使用其他格式时会给出警告。"}
config_field.framings: {en: "Framings", zh: "帧格式"}
config_field.framings_help: {en: "What it speaks on a serial line. Modbus TCP through a gateway is always allowed.", zh: "设备在串行线路上支持的帧格式。经网关的 Modbus TCP 始终可用。"}
config_field.alignment: {en: "Alignment check", zh: "地址校验点位"}
config_field.alignment_help: {en: "Keys of points that must all be inside their limits before anything is written. This catches addresses that are off by one.", zh: "写入前这些点位都必须在限值之内，用于发现地址错位。"}
config_field.ascending: {en: "Ascending pairs", zh: "递增点位对"}
config_field.ascending_help: {en: "Pairs of keys, [low, high]. A write must leave the first below the second.", zh: "成对的键名 [低, 高]。写入后前者必须低于后者。"}
config_field.normal: {en: "Normal ranges", zh: "正常范围"}
config_field.normal_help: {en: "By key, the low and the high end: numbers, or keys of other points.", zh: "按键名给出下端和上端：数字或其他点位的键名。"}
config_field.picture: {en: "Picture", zh: "示意图"}
config_field.picture_help: {en: "A live schematic in SVG, with data- attributes that bind it to points.", zh: "SVG 实时示意图，通过 data- 属性绑定点位。"}
config_field.addresses: {en: "Address names", zh: "地址名"}
config_field.addresses_help: {en: "Lets points use the names in the equipment's manual, such as X17.", zh: "使点位可以使用设备手册中的地址名，如 X17。"}
config_field.addresses.prefix: {en: "Prefix", zh: "前缀"}
config_field.addresses.prefix_help: {en: "The letters that the names start with.", zh: "地址名开头的字母。"}
config_field.addresses.first: {en: "First number", zh: "起始编号"}
config_field.addresses.first_help: {en: "Written in the base.", zh: "按所用进制书写。"}
config_field.addresses.last: {en: "Last number", zh: "结束编号"}
config_field.addresses.last_help: {en: "Written in the base.", zh: "按所用进制书写。"}
config_field.addresses.base: {en: "Base", zh: "进制"}
config_field.addresses.base_help: {en: "The base in which the names are numbered.", zh: "编号所用的进制。"}
config_field.addresses.at: {en: "First address", zh: "起始地址"}
config_field.addresses.at_help: {en: "The wire address of the first name.", zh: "第一个地址名在报文中的地址。"}
config_field.addresses.words_at: {en: "Address as words", zh: "按字访问的地址"}
config_field.addresses.words_at_help: {en: "The holding register where these bits also lie, 16 to a register.", zh: "这些位同时所在的保持寄存器起始地址，每个寄存器 16 位。"}
config_field.addresses.type: {en: "Type", zh: "类型"}
config_field.addresses.type_help: {en: "The type of each named value. By default uint16, or bool for bits.", zh: "每个值的类型。默认为 uint16，位为 bool。"}
config_field.addresses.read_only: {en: "Read-only", zh: "只读"}
config_field.addresses.read_only_help: {en: "No point at these addresses may be writable.", zh: "这些地址上的点位不得设为可写。"}

config_choice.true: {en: "Yes", zh: "是"}
config_choice.false: {en: "No", zh: "否"}
config_choice.none: {en: "None", zh: "无"}
config_choice.en: {en: "English", zh: "English"}
config_choice.zh-CN: {en: "中文", zh: "中文"}
config_choice.celsius: {en: "°C", zh: "°C"}
config_choice.fahrenheit: {en: "°F", zh: "°F"}
config_choice.modbus: {en: "Modbus", zh: "Modbus"}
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
config_choice.generate: {en: "Self-signed certificate", zh: "自签名证书"}
config_choice.temperature: {en: "Temperature", zh: "温度"}
config_choice.humidity: {en: "Humidity", zh: "湿度"}
config_choice.dew_point: {en: "Dew point", zh: "露点"}
config_choice.day: {en: "Day", zh: "每天"}
config_choice.week: {en: "Week", zh: "每周"}
config_choice.month: {en: "Month", zh: "每月"}
