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
import.device: {en: Id of a new device, zh: 新设备的 ID}
import.device_help: {en: Leave it empty to save only the profile., zh: 留空则只保存设备模板。}
import.merges: {en: "The site has {{.id}} already, so this merges into it: {{.added}} added, {{.changed}} changed, {{.kept}} kept that the map does not have.", zh: "站点已有 {{.id}}，将合并到其中：新增 {{.added}} 个，修改 {{.changed}} 个，保留表中没有的 {{.kept}} 个。"}
import.replaces: {en: "This replaces the built-in {{.id}} for all devices of this site. Change the id to keep both.", zh: "这将对本站点的所有设备替换内置的 {{.id}}。如需两者并存，请修改 ID。"}
import.builtin_id: {en: "{{.id}} is a built-in profile. Choose another id.", zh: "{{.id}} 是内置设备模板，请改用其他 ID。"}
import.read: {en: Read live values, zh: 读取实时值}
import.read_at: {en: "Read from unit {{.unit}} on {{.bus}} at {{.time}}. Nothing is written.", zh: "于 {{.time}} 读自总线 {{.bus}} 上的从站 {{.unit}}，不会写入任何数据。"}
import.save: {en: Save, zh: 保存}
import.no_bus: {en: "With a bus in the site, you could read live values here and add a device.", zh: 站点中有总线后，可在此读取实时值并添加设备。}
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
