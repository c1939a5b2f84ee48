import.title: {en: Import, zh: 导入}
import.heading: {en: Import a register map, zh: 导入寄存器表}
import.file: {en: File, zh: 文件}
import.file_help: {en: "CSV, TSV or XLSX, as the vendor sent it. Up to {{.size}} MB.", zh: "厂家提供的 CSV、TSV 或 XLSX 原文件即可，最大 {{.size}} MB。"}
import.paste: {en: Or paste the table, zh: 或粘贴表格}
import.paste_help: {en: "Cells from a spreadsheet or a manual, with their header.", zh: 从电子表格或手册中复制的单元格，请包含表头。}
import.begin: {en: Preview, zh: 预览}
import.nothing: {en: "Choose a file that is not empty, or paste a table.", zh: 请选择非空文件，或粘贴表格。}
import.export: {en: Export a profile, zh: 导出设备模板}
import.export_help: {en: "Edit it in a spreadsheet, and import it again.", zh: 可在电子表格中编辑后再次导入。}
import.saved: {en: "The profile {{.id}} is saved.", zh: "设备模板 {{.id}} 已保存。"}
import.add_with_it: {en: Add a device with it, zh: 用它添加设备}
import.pasted: {en: Pasted table, zh: 粘贴的表格}
import.other_file: {en: Start again, zh: 重新开始}
import.questions: {en: The file leaves this open, zh: 文件未说明以下内容}
import.questions_help: {en: "Not sure? Choose one, then compare the live values with the device's own display.", zh: 不确定时可先选一项，再将实时值与设备自身的显示对照。}
import.continue: {en: Continue, zh: 继续}
import.unanswered: {en: The file leaves something open. Answer that before saving., zh: 文件仍有未明确之处，请先回答再保存。}
import.reading: {en: How the file is read, zh: 文件的解读方式}
import.all: {en: All, zh: 全部}
import.from_file: {en: From the file, zh: 依据文件}
import.change_to: {en: Change to, zh: 改为}
import.type_means: {en: "The type “{{.name}}” is", zh: "类型“{{.name}}”即"}
import.columns: {en: Columns, zh: 各列}
import.apply: {en: Apply, zh: 应用}
import.row: {en: Row, zh: 行}
import.reason: {en: Reason, zh: 原因}
import.content: {en: Content, zh: 内容}
import.id: {en: Profile id, zh: 设备模板 ID}
import.name: {en: Profile name, zh: 设备模板名称}
import.bus: {en: Bus, zh: 总线}
import.device: {en: Id of the new device, zh: 新设备的 ID}
import.device_help: {en: "Only the profile is saved. Give a device's name or id to add the device too, with its bus if that is new.", zh: 只保存设备模板。填写设备名称或 ID 后，将同时添加该设备及其新总线。}
import.merges: {en: "The site has {{.id}} already, so this merges into it: {{.added}} added, {{.changed}} changed, {{.kept}} kept that the map does not have.", zh: "站点已有 {{.id}}，将合并到其中：新增 {{.added}} 个，修改 {{.changed}} 个，保留表中没有的 {{.kept}} 个。"}
import.replaces: {en: "This replaces the built-in {{.id}} for all devices of this site. Change the id to keep both.", zh: "这将对本站点的所有设备替换内置的 {{.id}}。如需两者并存，请修改 ID。"}
import.builtin_id: {en: "{{.id}} is a built-in profile. Choose another id.", zh: "{{.id}} 是内置设备模板，请改用其他 ID。"}
import.read: {en: Read live values, zh: 读取实时值}
import.read_at: {en: "Read from unit {{.unit}} on {{.bus}} at {{.time}}. Nothing is written.", zh: "于 {{.time}} 读自总线 {{.bus}} 上的从站 {{.unit}}，不会写入任何数据。"}
import.save: {en: Save, zh: 保存}
import.preview: {en: Points, zh: 点位}
import.previous: {en: Previous, zh: 上一页}
import.next: {en: Next, zh: 下一页}
import.value: {en: Value, zh: 数值}
import.wire_address: {en: Wire address, zh: 报文地址}
import.bad_unit: {en: A unit id is a number from 0 to 255., zh: 从站地址须为 0 至 255 的数字。}
import.choose_unit: {en: "The map covers the unit ids {{.ids}}. Choose one of them for the file first.", zh: "该表涵盖从站 {{.ids}}，请先为文件选定其中一个。"}
import.no_target: {en: "A device needs a target: its bus and its unit id.", zh: 添加设备需要给出 target：总线和从站地址。}
import.no_profile: {en: "There is no profile {{.id}}.", zh: "没有设备模板 {{.id}}。"}
import.no_such_setting: {en: "There is no setting “{{.name}}”. They have the names of the import command's flags.", zh: "没有“{{.name}}”这项设置，其名称与 import 命令的参数相同。"}
import.setting.sheet: {en: Sheet, zh: 工作表}
import.setting.unit-id: {en: Unit id, zh: 从站地址}
import.setting.table: {en: "Table, if a row names none", zh: 数据区（行内未指明时）}
import.setting.base: {en: Addresses count, zh: 地址起算}
import.setting.addresses: {en: Unmarked addresses are, zh: 未标明的地址为}
import.setting.factor: {en: The scale column, zh: 系数列}
import.setting.order: {en: "Byte order, if none is given", zh: 字节顺序（未给出时）}
import.setting.limits: {en: Limits are, zh: 上下限为}
import.setting.coil-bits: {en: A coil's bit offset, zh: 线圈的位偏移}
import.setting.remarks: {en: Scales that remarks hint at, zh: 备注中暗示的系数}
import.setting.skipped: {en: If many rows are skipped, zh: 许多行被跳过时}
import.setting.encoding: {en: Encoding, zh: 编码}
import.choice.base.0: {en: From 0, zh: 从 0 起算}
import.choice.base.1: {en: From 1, zh: 从 1 起算}
import.choice.table.holding: {en: Holding registers (03), zh: 保持寄存器（03）}
import.choice.table.input: {en: Input registers (04), zh: 输入寄存器（04）}
import.choice.table.coil: {en: Coils (01), zh: 线圈（01）}
import.choice.table.discrete: {en: Discrete inputs (02), zh: 离散输入（02）}
import.choice.addresses.reference: {en: References (40108), zh: 编号（40108）}
import.choice.addresses.decimal: {en: Decimal, zh: 十进制}
import.choice.addresses.hex: {en: Hexadecimal, zh: 十六进制}
import.choice.factor.multiply: {en: Multiplies (10 is × 10), zh: 乘数（10 即 × 10）}
import.choice.factor.divide: {en: Divides (10 is × 0.1), zh: 除数（10 即 × 0.1）}
import.choice.factor.decimals: {en: Counts decimals (2 is × 0.01), zh: 小数位数（2 即 × 0.01）}
import.choice.factor.exponent: {en: Is a power of ten (-1 is × 0.1), zh: 10 的指数（-1 即 × 0.1）}
import.choice.limits.raw: {en: Raw numbers, zh: 原始值}
import.choice.limits.scaled: {en: Scaled values, zh: 换算值}
import.choice.coil-bits.add: {en: Adds to its address, zh: 加到地址上}
import.choice.remarks.multiply: {en: Apply them; x10 multiplies, zh: 采用；x10 表示乘}
import.choice.remarks.divide: {en: Apply them; x10 divides, zh: 采用；x10 表示除}
import.choice.remarks.ignore: {en: Ignore them, zh: 忽略}
import.choice.skipped.accept: {en: Import the rest, zh: 导入其余部分}
import.role.ignore: {en: Not used, zh: 不使用}
import.role.address: {en: Address, zh: 地址}
import.role.end: {en: Last address, zh: 结束地址}
import.role.signed: {en: Signed or not, zh: 有无符号}
import.role.bit_count: {en: Number of bits, zh: 位宽}
import.role.mask: {en: Bit mask, zh: 位掩码}
import.role.multiplier: {en: Multiplier, zh: 乘数}
import.role.divisor: {en: Divisor, zh: 除数}
import.role.decimals: {en: Decimal places, zh: 小数位数}
import.role.raw_min: {en: Raw minimum, zh: 原始最小值}
import.role.raw_max: {en: Raw maximum, zh: 原始最大值}
import.role.name: {en: Name, zh: 名称}
import.role.key: {en: Key, zh: 标识}
import.role.description: {en: Description, zh: 描述}
import.role.table: {en: Table, zh: 数据区}
import.role.function: {en: Function, zh: 功能码}
import.role.type: {en: Type, zh: 类型}
import.role.order: {en: Byte order, zh: 字节顺序}
import.role.length: {en: Length, zh: 长度}
import.role.bit: {en: Bit, zh: 位}
import.role.scale: {en: Scale, zh: 系数}
import.role.offset: {en: Value offset, zh: 数值偏移}
import.role.formula: {en: Formula, zh: 公式}
import.role.unit: {en: Unit, zh: 单位}
import.role.min: {en: Minimum, zh: 最小值}
import.role.max: {en: Maximum, zh: 最大值}
import.role.values: {en: Range or list, zh: 范围或枚举}
import.role.default: {en: Default, zh: 默认值}
import.role.access: {en: Access, zh: 读写}
import.role.unit_id: {en: Unit id, zh: 从站地址}
import.role.group: {en: Group, zh: 分组}
import.role.notes: {en: Remarks, zh: 备注}
import.points: {en: "{{.count}} points", one: 1 point, zh: "{{.count}} 个点位"}
import.skipped: {en: "{{.count}} rows skipped", one: 1 row skipped, zh: "已跳过 {{.count}} 行"}
import.open_questions: {en: "{{.count}} open questions", one: 1 open question, zh: "{{.count}} 个问题待回答"}
import.unread_columns: {en: "{{.count}} columns not read", one: 1 column not read, zh: "{{.count}} 列未读取"}
import.unconfirmed: {en: "{{.count}} proposals to confirm", one: 1 proposal to confirm, zh: "{{.count}} 条建议待确认"}
import.without_limits: {en: "{{.count}} writable points without limits", one: 1 writable point without limits, zh: "{{.count}} 个可写点位没有上下限"}
import.awaited: {en: The points appear once every question is answered., zh: 回答全部问题后即显示点位。}
import.no_answer: {en: "The server did not answer, or your session has ended, so the preview is out of date. Your entries are kept: change a field to try again.", zh: 服务器没有应答或登录已失效，预览不是最新的。已填内容仍保留，修改任一项即可重试。}
import.its_cells: {en: "Its cells:", zh: 其中的内容：}
import.example: {en: "For example, the row", zh: 以此行为例：}
import.other: {en: "Something else:", zh: 其他：}
import.effect.holding: {en: "Holding register {{.address}}, read as {{.layout}}", zh: "保持寄存器 {{.address}}，按 {{.layout}} 读取"}
import.effect.input: {en: "Input register {{.address}}, read as {{.layout}}", zh: "输入寄存器 {{.address}}，按 {{.layout}} 读取"}
import.effect.coil: {en: "Coil {{.address}}, read as {{.layout}}", zh: "线圈 {{.address}}，按 {{.layout}} 读取"}
import.effect.discrete: {en: "Discrete input {{.address}}, read as {{.layout}}", zh: "离散输入 {{.address}}，按 {{.layout}} 读取"}
import.choice.type.uint16: {en: "Unsigned, 16 bits (uint16)", zh: 16 位无符号整数（uint16）}
import.choice.type.int16: {en: "Signed, 16 bits (int16)", zh: 16 位有符号整数（int16）}
import.choice.type.uint32: {en: "Unsigned, 32 bits (uint32)", zh: 32 位无符号整数（uint32）}
import.choice.type.int32: {en: "Signed, 32 bits (int32)", zh: 32 位有符号整数（int32）}
import.choice.type.float32: {en: "Floating point, 32 bits (float32)", zh: 32 位浮点数（float32）}
import.choice.type.bool: {en: On or off (bool), zh: 开关量（bool）}
import.column: {en: Column, zh: 列}
import.first_cell: {en: First cell, zh: 首个单元格}
import.used_as: {en: Used as, zh: 用作}
import.unread: {en: Not read, zh: 未读取}
import.see_question: {en: See its question, zh: 查看问题}
import.table_means: {en: "The table “{{.name}}” is", zh: "数据区“{{.name}}”即"}
import.own_names: {en: Explain a type or a table, zh: 说明某个类型或数据区}
import.own_type: {en: The file's name for a type, zh: 文件中的类型名称}
import.own_type_help: {en: "“none” for rows without a type", zh: "未给出类型的行填“none”"}
import.own_table: {en: The file's name for a table, zh: 文件中的数据区名称}
import.stands_for: {en: Stands for, zh: 含义}
import.add_name: {en: Add, zh: 添加}
import.saved_answers: {en: Save or load the answers, zh: 保存或载入回答}
import.download: {en: Download the answers, zh: 下载回答}
import.answers_file: {en: Saved answers, zh: 已保存的回答}
import.answers_file_help: {en: Optional. From an earlier import of a file like this one., zh: 可选。来自此前对同类文件的导入。}
import.new_network: {en: "New: network", zh: 新建：网络}
import.new_serial: {en: "New: serial port", zh: 新建：串口}
import.bus_id: {en: Bus id, zh: 总线 ID}
import.no_link: {en: Give the new bus's network address or serial port., zh: 请填写新总线的网络地址或串口。}
import.implausible: {en: "{{.count}} values are implausible.", one: 1 value is implausible., zh: "{{.count}} 个数值不合理。"}
import.none_implausible: {en: No value on this page is plainly wrong., zh: 本页没有明显错误的数值。}
import.compare: {en: "A plausible value can still be wrong, so compare with the device's own display.", zh: 合理的数值也可能是错的，请与设备自身的显示对照。}
import.would_mend: {en: "would make {{.count}} of them plausible.", one: would make 1 plausible., zh: "可使其中 {{.count}} 个变得合理。"}
import.implausible_for: {en: "Implausible for {{.unit}}.", zh: "对单位 {{.unit}} 而言不合理。"}
import.implausible_number: {en: Implausible as a measurement., zh: 作为测量值不合理。}
import.maybe_marker: {en: "It may be the device's way to say “no reading”.", zh: "也可能是设备表示“无读数”的方式。"}
import.nothing_fits: {en: "No other order, sign, scale or neighbouring address fits.", zh: 其他字节顺序、符号、系数或相邻地址均不适合。}
import.fix.lower: {en: Every address one lower, zh: 所有地址减 1}
import.fix.higher: {en: Every address one higher, zh: 所有地址加 1}
import.fix.unshifted: {en: The addresses as the file gives them, zh: 按文件给出的地址}
import.fix.order: {en: "Byte order {{.order}}", zh: "字节顺序 {{.order}}"}
import.fix.scale: {en: "Scale × {{.scale}}", zh: "系数 × {{.scale}}"}
import.fix.setting: {en: "{{.setting}}: {{.choice}}", zh: "{{.setting}}：{{.choice}}"}
import.apply_to_map: {en: Apply to the whole map, zh: 应用于整张表}
import.apply_to_point: {en: Apply to this point, zh: 应用于此点位}
import.corrections: {en: Corrections, zh: 已作的修正}
import.corrected: {en: "Corrected:", zh: 已修正：}
import.undo: {en: Undo, zh: 撤销}
import.bad_number: {en: "“{{.value}}” is not a number. Write it like 23.5, with no unit.", zh: "“{{.value}}”不是数字。请写成 23.5 的形式，不带单位。"}
import.no_limits: {en: no limits, zh: 无上下限}
import.limits: {en: Limits of writable points, zh: 可写点位的上下限}
import.limits_warning: {en: "{{.count}} writable points lack a limit. Once the device may be written, a mistyped number would be sent to it.", one: "1 writable point lacks a limit. Once the device may be written, a mistyped number would be sent to it.", zh: "{{.count}} 个可写点位缺少上下限。设备允许写入后，输错的数值也会被发送。"}
import.limits_in_file: {en: "The file gives ranges, but does not say whether they apply before or after scaling. They are:", zh: 文件给出了范围，但未说明是换算前还是换算后的数值。它们是：}
import.limits_reversed: {en: "The minimum of {{.name}}, {{.min}}, is above its maximum, {{.max}}.", zh: "{{.name}} 的最小值 {{.min}} 大于最大值 {{.max}}。"}
import.proposals: {en: Meanings and alarms, zh: 含义与报警}
import.proposals_help: {en: Guessed from names and units. Only what you confirm is saved. Rooms and comparisons go by the kind and the meanings., zh: 根据名称和单位推测，只保存经您确认的项。机房视图和对比依据设备类别和点位含义。}
import.confirm_all: {en: Confirm all shown, zh: 确认所示全部}
import.propose.means: {en: "Means: {{.means}}", zh: "含义：{{.means}}"}
import.propose.means_unit: {en: "Means: {{.means}}, in {{.unit}}", zh: "含义：{{.means}}，单位 {{.unit}}"}
import.propose.bit_true: {en: Alarm when on, zh: 为 1 时报警}
import.propose.bit_false: {en: Alarm when off, zh: 为 0 时报警}
import.propose.above: {en: "Alarm above {{.limit}}", zh: "高于 {{.limit}} 时报警"}
import.propose.below: {en: "Alarm below {{.limit}}", zh: "低于 {{.limit}} 时报警"}
import.propose.not_equals: {en: "Alarm when not {{.limit}}", zh: "不等于 {{.limit}} 时报警"}
import.saving: {en: Profile and device, zh: 设备模板与设备}
import.device_name: {en: Name of the new device, zh: 新设备的名称}
import.location: {en: Its location, zh: 设备位置}
import.adds_device: {en: "This also adds {{.device}}, read-only, as unit {{.unit}} on {{.bus}}.", zh: "同时添加只读设备 {{.device}}，即总线 {{.bus}} 上的从站 {{.unit}}。"}
import.adds_bus: {en: "This also adds a bus at {{.link}}, and {{.device}} on it, read-only, as unit {{.unit}}.", zh: "同时添加位于 {{.link}} 的总线，以及其上的只读设备 {{.device}}（从站 {{.unit}}）。"}
import.no_device: {en: "A name or a location needs a device: give its id.", zh: 名称和位置须对应一台设备，请给出 device。}
import.no_such_correction: {en: "There is no correction “{{.name}}” with the key “{{.key}}”. Only those of a column, a type, a table or a point have a key.", zh: "没有键为“{{.key}}”的修正项“{{.name}}”。只有针对列、类型、数据区或点位的修正才带键。"}
import.no_such_point: {en: "The map has no point “{{.key}}”.", zh: "寄存器表中没有点位“{{.key}}”。"}
import.no_such_proposal: {en: "“{{.id}}” is not proposed for this map. Use an id from proposals.", zh: "该表没有建议“{{.id}}”，请使用 proposals 中的 id。"}
import.kind: {en: Kind of equipment, zh: 设备类别}
import.kind_proposed: {en: "Not set (proposed: {{.kind}})", zh: "未设置（建议：{{.kind}}）"}
import.kind_unchanged: {en: Leave as it is, zh: 保持不变}
import.kind.cooling: {en: Cooling unit, zh: 空调}
import.kind.ups: {en: UPS, zh: UPS}
import.kind.pdu: {en: PDU, zh: PDU}
import.kind.ats: {en: Transfer switch, zh: 转换开关}
import.kind.generator: {en: Generator, zh: 发电机}
import.kind.meter: {en: Meter, zh: 电表}
import.kind.sensor: {en: Sensor, zh: 传感器}
import.kind.controller: {en: Controller, zh: 控制器}
import.means.return_air_temperature: {en: return air temperature, zh: 回风温度}
import.means.supply_air_temperature: {en: supply air temperature, zh: 送风温度}
import.means.return_air_humidity: {en: return air humidity, zh: 回风湿度}
import.means.supply_air_humidity: {en: supply air humidity, zh: 送风湿度}
import.means.return_air_temperature_setpoint: {en: return air setpoint, zh: 回风温度设定}
import.means.supply_air_temperature_setpoint: {en: supply air setpoint, zh: 送风温度设定}
import.means.return_air_humidity_setpoint: {en: humidity setpoint, zh: 回风湿度设定}
import.means.return_water_temperature: {en: return water temperature, zh: 回水温度}
import.means.supply_water_temperature: {en: supply water temperature, zh: 供水温度}
import.means.outdoor_temperature: {en: outdoor temperature, zh: 室外温度}
import.means.cooling_output: {en: cooling output, zh: 制冷量}
import.means.fan_speed: {en: fan speed, zh: 风机转速}
import.means.cooling: {en: is cooling, zh: 正在制冷}
import.means.heating: {en: is heating, zh: 正在加热}
import.means.humidifying: {en: is humidifying, zh: 正在加湿}
import.means.dehumidifying: {en: is dehumidifying, zh: 正在除湿}
import.means.compressor_running: {en: compressor running, zh: 压缩机运行}
import.means.inlet_temperature: {en: rack inlet temperature, zh: 机柜进风温度}
import.means.inlet_humidity: {en: rack inlet humidity, zh: 机柜进风湿度}
import.means.temperature: {en: temperature, zh: 温度}
import.means.humidity: {en: humidity, zh: 湿度}
import.means.leak: {en: water leak, zh: 漏水}
import.means.smoke: {en: smoke, zh: 烟雾}
import.means.door_open: {en: door open, zh: 门已打开}
import.means.battery_charge: {en: battery charge, zh: 电池电量}
import.means.battery_runtime: {en: battery runtime, zh: 电池后备时间}
import.means.battery_voltage: {en: battery voltage, zh: 电池电压}
import.means.battery_temperature: {en: battery temperature, zh: 电池温度}
import.means.output_load: {en: output load, zh: 输出负载率}
import.means.input_voltage: {en: input voltage, zh: 输入电压}
import.means.output_voltage: {en: output voltage, zh: 输出电压}
import.means.bypass_voltage: {en: bypass voltage, zh: 旁路电压}
import.means.on_battery: {en: on battery, zh: 电池供电}
import.means.on_bypass: {en: on bypass, zh: 旁路供电}
import.means.fuel_level: {en: fuel level, zh: 燃油液位}
import.means.running: {en: running, zh: 运行中}
import.means.run_hours: {en: run hours, zh: 运行时间}
import.means.active_power: {en: total active power, zh: 总有功功率}
import.means.energy: {en: total energy, zh: 总电能}
import.means.current: {en: current of a phase, zh: 相电流}
import.means.voltage: {en: voltage of a phase, zh: 相电压}
import.means.frequency: {en: frequency, zh: 频率}
