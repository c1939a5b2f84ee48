mistake.group_left_out:
  en: "the group {{.value}} is left out by without: remove this point, or keep the group"
  zh: "分组 {{.value}} 已被 without 排除：请删除此点位，或保留该分组"
mistake.calculated_key:
  en: "{{.point}} is calculated by expr, so {{.key}} has no meaning: remove it"
  zh: "{{.point}} 由 expr 计算，因此 {{.key}} 没有意义：请将其删除"
mistake.calculated_writable:
  en: "{{.point}} is calculated by expr, so it cannot be writable or secret"
  zh: "{{.point}} 由 expr 计算，因此不能设为 writable 或 secret"
mistake.polled_in_profile:
  en: "{{.point}} is read from the device in its profile: give the calculated point a key of its own"
  zh: "{{.point}} 在设备模板中是从设备读取的：请为计算点位另取一个键名"
mistake.calculated_type:
  en: "the only type of a calculated point is bool: for a number leave it out, and give decimals"
  zh: "计算点位的 type 只能是 bool：若为数值，请去掉 type 并给出 decimals"
mistake.bool_decimals:
  en: "{{.point}} is true or false, which has no decimals: remove them"
  zh: "{{.point}} 的值是 true 或 false，没有小数位：请删除 decimals"
mistake.calculated_guard:
  en: "{{.value}} is calculated, and a write is guarded only by what is read from the device: remove it"
  zh: "{{.value}} 是计算点位，而写入只能用从设备读取的值来校验：请将其删除"
mistake.secret_role:
  en: "{{.point}} is secret, so no report may show it: remove role"
  zh: "{{.point}} 是保密点位，不能出现在报表中：请删除 role"
mistake.run_state:
  en: "a run state is a bit: give the role to a calculated point, such as expr: {{.point}} > 0"
  zh: "运行状态必须是位：请把 role 设在计算点位上，如 expr: {{.point}} > 0"
mistake.energy:
  en: "a counter of energy is a number, which {{.point}} is not: remove role"
  zh: "电能计数必须是数值，而 {{.point}} 不是：请删除 role"
mistake.profile_id:
  en: "{{.file}} has the id {{.value}} too: give each profile its own"
  zh: "{{.file}} 的 ID 也是 {{.value}}：请为每个设备模板取不同的 ID"
mistake.replaces_builtin:
  en: "this profile replaces the built-in {{.profile}}"
  zh: "此设备模板取代了内置的 {{.profile}}"
mistake.unknown_profile:
  en: "unknown profile {{.value}}: {{.hint}}"
  zh: "未知的设备模板 {{.value}}：{{.hint}}"
mistake.ascending:
  en: "each item of ascending is a pair of keys, such as [low_limit, high_limit]"
  zh: "ascending 的每一项都是一对键名，如 [low_limit, high_limit]"
mistake.two_places:
  en: "{{.first}} and {{.key}} both say where the point is: keep one"
  zh: "{{.first}} 和 {{.key}} 都指定了点位的地址：请只保留一个"
mistake.not_address:
  en: "{{.value}} is not an address: {{.mistake}}"
  zh: "{{.value}} 不是地址：{{.mistake}}"
mistake.wrong_table:
  en: "{{.name}} {{.place}} is not in the {{.table}} table: leave table out"
  zh: "{{.name}} {{.place}} 不在 {{.table}} 数据区中：请去掉 table"
mistake.address:
  en: "address must be a wire address from 0 to {{.last}}, such as 107 or 0x006B, not {{.value}}: a reference such as 400108 goes in ref"
  zh: "address 必须是 0 到 {{.last}} 之间的报文地址，如 107 或 0x006B，而不是 {{.value}}：400108 这样的引用地址请写在 ref 中"
mistake.address_like_ref:
  en: "address {{.value}} looks like a reference counted from 1: if it is one, write ref in place of address; if not, give table"
  zh: "address {{.value}} 像是从 1 开始计数的引用地址：如果是，请把 address 改为 ref；如果不是，请给出 table"
mistake.ref:
  en: 'ref must be five or six digits, starting with 0 (coil), 1 (discrete), 3 (input) or 4 (holding), such as 40108 or "00017", not {{.value}}'
  zh: 'ref 必须是五位或六位数字，以 0（线圈）、1（离散输入）、3（输入寄存器）或 4（保持寄存器）开头，如 40108 或 "00017"，而不是 {{.value}}'
mistake.ref_range:
  en: "ref {{.value}} does not exist: references count from 1 to {{.last}}, so the first holding register is 40001"
  zh: "ref {{.value}} 不存在：引用地址的范围是 1 到 {{.last}}，因此第一个保持寄存器是 40001"
mistake.bit_and_bits:
  en: "bit and bits both say which bits to take: keep one"
  zh: "bit 和 bits 都指定了要取的位：请只保留一个"
mistake.already_a_bit:
  en: "an address in the {{.table}} table is one bit already: leave {{.key}} out"
  zh: "{{.table}} 数据区中的每个地址本身就是一位：请去掉 {{.key}}"
mistake.only_bits:
  en: "the {{.table}} table holds only bits, not {{.type}}: use the type bool, or a table of registers"
  zh: "{{.table}} 数据区只能存放位，不能存放 {{.type}}：请使用 bool 类型，或改用寄存器数据区"
mistake.string_length:
  en: "a string needs a length, in registers of two bytes each"
  zh: "字符串需要 length，以寄存器计，每个寄存器两个字节"
mistake.stray_length:
  en: "length is for strings, and {{.type}} always takes {{.width}}: leave it out"
  zh: "length 仅用于字符串，{{.type}} 固定占 {{.width}} 个地址：请将其去掉"
mistake.bits_type:
  en: "these bits cannot be read as {{.type}}: use an integer type such as uint16"
  zh: "这些位不能按 {{.type}} 读取：请使用 uint16 等整数类型"
mistake.bits_range:
  en: "the point has only bits 0 to {{.last}}: count from 0, or use a wider type such as uint32"
  zh: "该点位只有第 0 到 {{.last}} 位：请从 0 开始计数，或使用 uint32 等更宽的类型"
mistake.past_last:
  en: "{{.point}} takes {{.width}} registers, so from address {{.address}} it runs past the last, {{.last}}"
  zh: "{{.point}} 占 {{.width}} 个寄存器，从地址 {{.address}} 开始会超出最后一个地址 {{.last}}"
mistake.flags_type:
  en: "flags name the bits of an integer, not of {{.type}}: use a type such as uint16"
  zh: "flags 用于为整数的各位命名，不适用于 {{.type}}：请使用 uint16 等类型"
mistake.no_name:
  en: "{{.value}} has no name: give one, in quotes if it has a comma"
  zh: "{{.value}} 没有名称：请填写一个，含逗号时请加引号"
mistake.stray_sentinels:
  en: "sentinels are for numbers in registers: remove them"
  zh: "sentinels 仅用于寄存器中的数值：请将其删除"
mistake.sentinel:
  en: "the sentinel {{.value}} does not fit {{.type}}: give the raw number, before any scale"
  zh: "无效值标记 {{.value}} 超出 {{.type}} 的范围：请填写乘系数之前的原始值"
mistake.labels_type:
  en: "labels name the values of an integer or a bit, not of {{.type}}: remove them"
  zh: "labels 用于为整数或位的值命名，不适用于 {{.type}}：请将其删除"
mistake.label:
  en: "a label goes with a raw value of the point: {{.mistake}}"
  zh: "labels 中的每个名称须对应该点位的一个原始值：{{.mistake}}"
mistake.prefix:
  en: "prefix must be letters, such as X or CN"
  zh: "prefix 必须是字母，如 X 或 CN"
mistake.last_below_first:
  en: "last is below first: swap them"
  zh: "last 小于 first：请将两者对调"
mistake.names_type:
  en: "names in the {{.table}} table cannot have the type {{.type}}: leave type out"
  zh: "{{.table}} 数据区中的地址名不能使用 {{.type}} 类型：请去掉 type"
mistake.names_past_last:
  en: "{{.names}} run past address {{.last}}: check at and last"
  zh: "{{.names}} 超出了地址 {{.last}}：请检查 at 和 last"
mistake.name_number:
  en: "{{.key}} must be a number as it stands in a name, in base {{.base}}, not {{.value}}"
  zh: "{{.key}} 必须是地址名中所用的 {{.base}} 进制数，而不是 {{.value}}"
mistake.no_names:
  en: "use a wire address from 0 to {{.last}}, or a profile that has names for its addresses"
  zh: "请使用 0 到 {{.last}} 之间的报文地址，或使用定义了地址名的设备模板"
mistake.octal:
  en: "{{.prefix}} is numbered in octal, which has no digit 8 or 9: after {{.prefix}}7 comes {{.prefix}}10"
  zh: "{{.prefix}} 按八进制编号，没有数字 8 和 9：{{.prefix}}7 之后是 {{.prefix}}10"
mistake.known_names:
  en: "{{.profile}} has {{.names}}"
  zh: "{{.profile}} 只有 {{.names}}"
mistake.single_bits:
  en: "{{.names}} are single bits: leave type out"
  zh: "{{.names}} 是单个的位：请去掉 type"
mistake.word_of_bits:
  en: "a word of bits starts at every 16th, such as {{.name}}: use that, or leave type out for one bit"
  zh: "由位组成的字须从每 16 位的第一位开始，如 {{.name}}：请改用该地址，若只取一位则去掉 type"
mistake.normal:
  en: "a normal range is a pair of numbers or keys, such as [18, high_limit]"
  zh: "正常范围是一对数值或键名，如 [18, high_limit]"
mistake.picture:
  en: "the picture cannot be used: {{.cause}}"
  zh: "无法使用该示意图：{{.cause}}"
mistake.picture_point:
  en: "the picture names the unknown point {{.point}}: {{.hint}}"
  zh: "示意图引用了未知的点位 {{.point}}：{{.hint}}"
mistake.picture_group:
  en: "the picture names the unknown group {{.group}}: list it under groups"
  zh: "示意图引用了未知的分组 {{.group}}：请在 groups 下列出"
mistake.point_left_out:
  en: "{{.point}} is in the group {{.group}}, which without leaves out: remove this point, or keep the group"
  zh: "{{.point}} 属于分组 {{.group}}，而该分组已被 without 排除：请删除此点位，或保留该分组"
mistake.no_address:
  en: "the point {{.value}} needs one of {{.keys}}, expr"
  zh: "点位 {{.value}} 需要 {{.keys}}, expr 之一"
mistake.not_in_profile:
  en: "{{.value}} has no address, and is not a point of {{.profile}} to change: {{.hint}}"
  zh: "{{.value}} 没有地址，也不是 {{.profile}} 中可供修改的点位：{{.hint}}"
mistake.stray_decimals:
  en: "decimals rounds a float or a calculated point (expr): for a register that holds tenths, write scale: 0.1"
  zh: "decimals 用于浮点数或计算点位（expr）的舍入：若寄存器以十分之一为单位，请写 scale: 0.1"
mistake.zero_scale:
  en: "a scale of 0 would hide every reading: use 1 for none"
  zh: "系数为 0 会使所有读数失去意义：不需要换算时请填 1"
mistake.only_numbers:
  en: "{{.key}} is for numbers, not for a bit or a string: leave it out, or change the type"
  zh: "{{.key}} 仅用于数值，不适用于位或字符串：请将其去掉，或修改 type"
mistake.server_id_writable:
  en: "function 17's answer cannot be written: remove writable"
  zh: "功能码 17 的应答不可写入：请删除 writable"
mistake.table_writable:
  en: "the {{.table}} table cannot be written: remove writable, or use the coil or holding table"
  zh: "{{.table}} 数据区不可写入：请删除 writable，或改用 coil 或 holding 数据区"
mistake.names_writable:
  en: "{{.names}} can only be read: remove writable"
  zh: "{{.names}} 只能读取：请删除 writable"
mistake.stays_secret:
  en: "{{.point}} is secret in its profile, and stays so: remove secret"
  zh: "{{.point}} 在设备模板中是保密点位，不能更改：请删除 secret"
mistake.wider_limit:
  en: "{{.key}} {{.value}} is beyond the profile's {{.limit}}: the limits of a writable point can only be narrowed"
  zh: "{{.key}} {{.value}} 超出了设备模板中的 {{.limit}}：可写点位的限值只能收窄"
mistake.no_function_16:
  en: "without function 16, {{.point}} is written a register at a time, and the device holds a mixed value in between"
  zh: "没有功能码 16 时，{{.point}} 只能逐个寄存器写入，其间设备中的值新旧混杂"
mistake.no_condition:
  en: "the alarm has no condition: give one of {{.conditions}}"
  zh: "报警没有条件：请给出以下之一：{{.conditions}}"
mistake.conditions:
  en: "an alarm has one condition, but this has {{.conditions}}: make an alarm for each, or join them in when"
  zh: "一条报警只能有一个条件，而这里有 {{.conditions}}：请各建一条报警，或在 when 中将它们组合"
mistake.negative_deadband:
  en: "deadband is a distance, so it cannot be negative"
  zh: "deadband 表示差值，不能为负数"
mistake.empty_when:
  en: "when is empty: give an expression"
  zh: "when 为空：请填写表达式"
mistake.alarm_id:
  en: "the point {{.point}} has an alarm, which takes this id: choose another"
  zh: "点位 {{.point}} 的报警已占用此 ID：请另选一个"
mistake.alarm_needs_condition:
  en: "{{.point}} is not a bit, so its alarm needs a condition, such as {above: 27, priority: high}"
  zh: "{{.point}} 不是位，因此其报警需要条件，如 {above: 27, priority: high}"
mistake.not_number:
  en: "{{.key}} must be a number of at most 18 digits, written like 23.5 with a point and no unit, not {{.value}}"
  zh: "{{.key}} 必须是不超过 18 位的数字，写成 23.5 这样的形式（用小数点，不带单位），而不是 {{.value}}"
mistake.min_above_max:
  en: "min ({{.min}}) is above max ({{.max}}): correct one of them"
  zh: "min（{{.min}}）大于 max（{{.max}}）：请修正其中之一"
mistake.not_positive:
  en: "{{.key}} must be above 0, not {{.value}}"
  zh: "{{.key}} 必须大于 0，而不是 {{.value}}"
mistake.not_span:
  en: "{{.key}} must be FIRST-LAST, such as 4-7, within 0 to {{.most}}, not {{.value}}"
  zh: "{{.key}} 必须写成“起始-结束”，如 4-7，且在 0 到 {{.most}} 之内，而不是 {{.value}}"
mistake.unknown_optional_group:
  en: "unknown optional group {{.value}}: {{.hint}}"
  zh: "未知的可选分组 {{.value}}：{{.hint}}"
mistake.unknown_group:
  en: "unknown group {{.value}}: {{.hint}}"
  zh: "未知的分组 {{.value}}：{{.hint}}"
mistake.unknown_point:
  en: "unknown point {{.value}}: {{.hint}}"
  zh: "未知的点位 {{.value}}：{{.hint}}"
mistake.read_function:
  en: "reading {{.point}} takes function {{.function}}, which is not among the device's: check the point, or set protocol.functions"
  zh: "读取 {{.point}} 需要功能码 {{.function}}，而设备不支持该功能码：请检查该点位，或设置 protocol.functions"
mistake.write_function:
  en: "writing {{.point}} takes function {{.function}}, which is not among the device's: check the point, or set protocol.functions"
  zh: "写入 {{.point}} 需要功能码 {{.function}}，而设备不支持该功能码：请检查该点位，或设置 protocol.functions"
