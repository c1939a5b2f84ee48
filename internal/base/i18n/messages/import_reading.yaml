import.too_large: {en: "The file is larger than {{.limit}} MB. Keep only the register map in it.", zh: "文件超过 {{.limit}} MB，请只保留寄存器表。"}
import.unzips_too_large: {en: "The workbook is larger than {{.limit}} MB when unzipped. Save the register map alone, or as CSV.", zh: "工作簿解压后超过 {{.limit}} MB，请单独保存寄存器表或另存为 CSV。"}
import.too_many_rows: {en: "The file has more than {{.limit}} rows or points. Split it by device.", zh: "文件超过 {{.limit}} 行或点位，请按设备拆分。"}
import.too_wide:
  en: "Row {{.row}} has more than {{.columns}} columns, or a cell of more than {{.size}} KB. Keep only the register map in the file."
  zh: "第 {{.row}} 行超过 {{.columns}} 列，或有单元格超过 {{.size}} KB。请只保留寄存器表。"
import.old_workbook: {en: "This is an old .xls file, or one with a password. Save it as .xlsx or CSV, with no password.", zh: 这是旧版 .xls 文件或带密码的文件，请另存为不带密码的 .xlsx 或 CSV。}
import.bad_workbook: {en: "This is not an XLSX workbook, or it is damaged ({{.cause}}). Save it again as .xlsx or CSV.", zh: "这不是 XLSX 工作簿，或文件已损坏（{{.cause}}）。请重新另存为 .xlsx 或 CSV。"}
import.not_text: {en: "This is neither text nor an XLSX workbook. Copy the table into a spreadsheet, and save it as .xlsx or CSV.", zh: 这既不是文本也不是 XLSX 工作簿。请把表格复制到电子表格，另存为 .xlsx 或 CSV。}
import.unknown_encoding: {en: "The encoding {{.name}} is not known. Use one such as utf-8, gbk, big5 or windows-1252.", zh: "未知编码 {{.name}}，请使用 utf-8、gbk、big5 或 windows-1252 等。"}
import.wrong_encoding: {en: "Line {{.line}} is not {{.name}}. Choose another encoding, or save the file again as UTF-8.", zh: "第 {{.line}} 行不是 {{.name}} 编码。请选择其他编码，或重新另存为 UTF-8。"}
import.bad_choice: {en: "{{.setting}} cannot be “{{.value}}”. Choose from: {{.choices}}.", zh: "{{.setting}} 不能为“{{.value}}”，可选：{{.choices}}。"}
import.bad_id: {en: "“{{.id}}” cannot be a profile's id. Use up to 64 of a-z, A-Z, 0-9, _ and -.", zh: "“{{.id}}”不能作为设备模板的 id，请使用最多 64 个字母、数字、_ 或 -。"}
import.no_such_column: {en: "No column is called “{{.name}}”. Give its title, or its letter such as C.", zh: "没有名为“{{.name}}”的列，请给出列标题或列字母（如 C）。"}
import.no_addresses: {en: "No table with a column of addresses was found. Give that column the title Address, and keep one register to a row.", zh: 未找到带地址列的表格。请将该列标题设为“地址”，且每行一个寄存器。}
import.base_conflict: {en: "Addresses cannot count from 1: row {{.row}} has {{.cell}}. Choose base 0.", zh: "地址不可能从 1 起算：第 {{.row}} 行为 {{.cell}}。请选择从 0 起算。"}
import.refused: {en: "The profile is not valid: {{.mistake}}", zh: "设备模板无效：{{.mistake}}"}
import.merge_refused: {en: "The map does not fit what {{.name}} has already. Mend that, or import under another id: {{.mistake}}", zh: "寄存器表与 {{.name}} 的现有内容冲突。请先修正，或改用其他 id 导入：{{.mistake}}"}
import.bad_yaml: {en: "{{.column}} must hold fields such as {bits: 4-7}, with no alias", zh: "{{.column}} 须为 {bits: 4-7} 这样的字段，且不能含别名"}

import.ask.encoding: {en: "The file is not UTF-8, and its encoding cannot be told. In which does it read right?", zh: 文件不是 UTF-8，且无法判断其编码。哪一种显示正确？}
import.ask.table: {en: "Which table are the registers in? The file does not say (rows: {{.rows}}).", zh: "这些寄存器位于哪个数据区？文件未说明（{{.rows}} 行）。"}
import.ask.base:
  en: "Do the addresses count from 0 or from 1? From 0, {{.cell}} is wire address {{.address}}; from 1, it is {{.lower}}."
  zh: "地址从 0 还是从 1 起算？从 0 起算，{{.cell}} 即报文地址 {{.address}}；从 1 起算则为 {{.lower}}。"
import.ask.reference:
  en: "Is {{.cell}} the wire address itself (from 0), or a Modicon reference (from 1) to {{.table}} {{.address}}?"
  zh: "{{.cell}} 是报文地址本身（从 0 起算），还是指向 {{.table}} {{.address}} 的 Modicon 编号（从 1 起算）？"
import.ask.mixed:
  en: "{{.cell}} looks like a Modicon reference, but other addresses or choices do not fit that. Is it a reference, or a plain decimal number?"
  zh: "{{.cell}} 像是 Modicon 编号，但其他地址或选项与此不符。它是编号，还是普通十进制数？"
import.ask.zero_x: {en: "Is {{.cell}} hexadecimal, or a reference to a coil, with 0X for its table?", zh: "{{.cell}} 是十六进制数，还是以 0X 表示线圈区的编号？"}
import.ask.radix: {en: "Are the addresses hexadecimal? {{.cell}} could be, but they are not marked so.", zh: "地址是十六进制吗？{{.cell}} 可能是，但文件未标明。"}
import.ask.factor: {en: "The column {{.column}} has {{.cell}}. What does that do to the number in the register?", zh: "“{{.column}}”列中有 {{.cell}}。它对寄存器中的数值起什么作用？"}

import.skip.reserved: {en: Reserved., zh: 保留。}
import.skip.total: {en: "A row of totals. If it is a register, give it a longer name.", zh: 合计行。如果它是寄存器，请改用更完整的名称。}
import.skip.comment: {en: Commented out., zh: 已被注释。}
import.skip.no_address: {en: No address., zh: 没有地址。}
import.skip.bad_minimum: {en: "It has no type, and its minimum “{{.cell}}” is no plain number.", zh: "该行没有类型，且最小值“{{.cell}}”不是普通数字。"}
import.skip.heading: {en: No address. Taken for a heading., zh: 没有地址，按标题处理。}
import.skip.bad_address: {en: "“{{.cell}}” is not an address like the others.", zh: "“{{.cell}}”不是与其他行同类的地址。"}
import.skip.far_address: {en: "{{.cell}} is outside the wire addresses 0 to 65535.", zh: "{{.cell}} 超出报文地址范围 0 至 65535。"}
import.skip.addresses_differ: {en: "Its two addresses, {{.cell}} and {{.other}}, disagree.", zh: "两个地址 {{.cell}} 与 {{.other}} 不一致。"}
import.skip.other_table: {en: "{{.cell}} is not a reference to the {{.table}} table, which the row is in.", zh: "{{.cell}} 不是该行所在数据区 {{.table}} 的编号。"}
import.skip.spaced: {en: Spaces do not show which of its cells are empty. Separate them with tabs or commas., zh: 用空格分隔无法看出哪些单元格为空，请改用制表符或逗号。}
import.skip.shifted: {en: It has more cells than the header. Put quotes around a cell that contains the separator., zh: 单元格多于表头。含分隔符的单元格请加引号。}
import.skip.bad_function: {en: "The function “{{.cell}}” does not name one table.", zh: "功能码“{{.cell}}”无法确定唯一的数据区。"}
import.skip.bad_bit: {en: "“{{.cell}}” is not a bit, such as 3, or a range of bits, such as 4-7.", zh: "“{{.cell}}”不是位号（如 3）或位范围（如 4-7）。"}
import.skip.not_a_bit: {en: "The {{.table}} table holds bits, not {{.cell}}.", zh: "{{.table}} 区只存放位，不能是 {{.cell}}。"}
import.skip.bit_of_bit: {en: It gives a bit offset on an address that is one bit already., zh: 该地址本身已是一个位，却又给出了位偏移。}
import.skip.bad_type: {en: "The type “{{.cell}}” is not known. Say what it means.", zh: "未知类型“{{.cell}}”，请指明其含义。"}
import.skip.open_size: {en: "The size of the type “{{.cell}}” cannot be told. Say what it means.", zh: "无法判断类型“{{.cell}}”的位数，请指明其含义。"}
import.skip.string_length: {en: "The length of “{{.cell}}” in registers cannot be told. Say what it means, as string[8] for 8 registers.", zh: "无法判断“{{.cell}}”占多少个寄存器。请指明，如 string[8] 表示 8 个寄存器。"}
import.skip.size: {en: "The type {{.cell}} does not fit the row's length of {{.registers}}.", zh: "类型 {{.cell}} 与该行长度 {{.registers}} 不符。"}
import.skip.repeated: {en: "The same as row {{.row}}.", zh: "与第 {{.row}} 行重复。"}
import.skip.bad_offset: {en: "“{{.cell}}” cannot be read as an offset. Write it like -40.5.", zh: "“{{.cell}}”无法读作偏移量，请写成 -40.5 的形式。"}
import.skip.scales_differ: {en: "It gives two scales, {{.cell}} and {{.other}}.", zh: "给出了两个不同的系数：{{.cell}} 和 {{.other}}。"}
import.skip.refused: {en: "Not a valid point: {{.mistake}}", zh: "点位无效：{{.mistake}}"}

import.note.encoding: {en: "The file was read as {{.name}}.", zh: "文件按 {{.name}} 编码读取。"}
import.note.hidden_sheet: {en: "The hidden sheet “{{.name}}” was left out.", zh: "已略过隐藏的工作表“{{.name}}”。"}
import.note.no_table: {en: "The sheet “{{.name}}” has no register map.", zh: "工作表“{{.name}}”中没有寄存器表。"}
import.note.guessed: {en: "By its cells, the column {{.column}} was taken for: {{.role}}.", zh: "根据内容，“{{.column}}”列被识别为 {{.role}}。"}
import.note.units:
  en: "The map covers the unit ids {{.ids}}, each now a group. A device is one unit: import one at a time, or leave the other groups out."
  zh: "该表涵盖从站 {{.ids}}，每个从站为一个分组。一台设备只对应一个从站：请逐个导入，或排除其他分组。"
import.note.hex: {en: "Hexadecimal addresses were taken as wire addresses, from 0.", zh: 十六进制地址按报文地址处理，从 0 起算。}
import.note.reference: {en: "Addresses were taken as references, from 1: {{.cell}} is wire address {{.address}}.", zh: "地址按从 1 起算的编号处理：{{.cell}} 即报文地址 {{.address}}。"}
import.note.decimal: {en: "Addresses such as {{.cell}} were taken as decimal.", zh: "{{.cell}} 这类地址按十进制处理。"}
import.note.no_type: {en: "A register with no type and no negative minimum is uint16. Make it int16 if it can go below zero.", zh: 未给出类型且最小值不为负的寄存器按 uint16 处理；若可能为负，请改为 int16。}
import.note.byte: {en: "{{.cell}} does not say which byte, so the whole register is read.", zh: "{{.cell}} 未说明是哪个字节，因此读取整个寄存器。"}
import.note.order: {en: The file gives no word order. The high word was taken to come first (ABCD)., zh: 文件未给出字序，按高字在前（ABCD）处理。}
import.note.overlap: {en: "It shares a register with row {{.row}}. Both were kept.", zh: "与第 {{.row}} 行使用同一寄存器，两者均已保留。"}
import.note.divides: {en: "The column {{.column}} divides, as the ranges show.", zh: "由取值范围可知，“{{.column}}”列为除数。"}
import.note.multiplies: {en: "The column {{.column}} has only fractions such as {{.cell}}, and was taken to multiply.", zh: "“{{.column}}”列只有 {{.cell}} 这类小数，按乘数处理。"}
import.note.limits: {en: "The limits of scaled points were left out: they could be raw or scaled numbers.", zh: 带系数点位的上下限未导入：无法判断是原始值还是换算值。}
import.note.negative: {en: "The minimum is negative, but the type {{.cell}} has no sign. Check the type.", zh: "最小值为负，但类型 {{.cell}} 无符号，请核对类型。"}
import.note.scaled_list: {en: "Every value has a name, so the scale {{.cell}} was left out.", zh: "每个取值都有名称，因此未采用系数 {{.cell}}。"}
import.note.fraction: {en: "A range has fractions, but its row has no scale. Check the scale.", zh: 取值范围含小数，但该行没有系数，请核对。}
import.note.bad_limit: {en: A limit that is no plain number was left out., zh: 不是普通数字的上下限未导入。}
import.note.no_scale: {en: "A row with nothing in the scale column, such as this, is not scaled.", zh: 系数列为空的行（如本行）不作换算。}
import.note.two_addresses: {en: "There are two columns of addresses, and they differ. {{.cell}} was taken, not {{.other}}.", zh: "有两列地址且互不一致，采用的是 {{.cell}} 而非 {{.other}}。"}
import.note.not_writable: {en: "The row is called writable, but the {{.table}} table is not. Check its table.", zh: "该行标为可写，但 {{.table}} 区不可写，请核对数据区。"}

import.no_points: {en: "No row could be read as a point. {{.reasons}}", zh: "没有一行能读成测点。{{.reasons}}"}
import.row_reason: {en: "Row {{.row}}: {{.reason}}", zh: "第 {{.row}} 行：{{.reason}}"}
import.no_rows: {en: "The column {{.column}} has no address below its title.", zh: "{{.column}} 列的标题之下没有地址。"}
import.not_addresses:
  en: "The column {{.column}} holds {{.cells}}, which cannot be read as Modbus addresses. Write them like 40001, 107 or 0x006B, or say which other column has them."
  zh: "{{.column}} 列的内容是 {{.cells}}，无法读作 Modbus 地址。请写成 40001、107 或 0x006B 这样的形式，或指明地址在哪一列。"
import.bad_answers:
  en: "These are not saved answers ({{.cause}}). Use a file that the importer has saved."
  zh: "这不是已保存的回答（{{.cause}}）。请使用导入功能保存的文件。"
import.effect.skipped: {en: "skipped: {{.reason}}", zh: "跳过：{{.reason}}"}
import.note.unread: {en: "These columns were not read: {{.columns}}.", zh: "以下各列未被读取：{{.columns}}。"}
import.skip.bad_table: {en: "“{{.cell}}” names no table. Say which table it means.", zh: "“{{.cell}}”不是数据区的名称。请说明它指哪个数据区。"}
import.skip.bad_scale:
  en: "“{{.cell}}” is not a scale, a linear formula or a mask of adjacent bits. Write it like 0.1 or x/10-40."
  zh: "“{{.cell}}”不是系数、线性公式或连续位的掩码。请写成 0.1 或 x/10-40 这样的形式。"

import.ask.unread: {en: "The column {{.column}} was not read, but it may change the values. What does it hold?", zh: "{{.column}} 列未被读取，但它可能影响数值。这一列是什么？"}
import.ask.losses: {en: "Many rows are skipped because of the column {{.column}}. Is it right, or should it be ignored?", zh: "许多行因 {{.column}} 列而被跳过。这一列是对的，还是应当忽略？"}
import.ask.skipped:
  en: "{{.lost}} of {{.rows}} registers were skipped, for the reasons listed. Import the rest without them?"
  zh: "{{.rows}} 个寄存器中有 {{.lost}} 个被跳过，原因已列出。是否只导入其余部分？"
import.ask.type:
  en: "What does the type “{{.cell}}” mean on the wire? It may carry a scale, as in int16*0.1."
  zh: "类型“{{.cell}}”在线路上是什么类型？可以带系数，如 int16*0.1。"
import.ask.table_name: {en: "Which table does “{{.cell}}” stand for?", zh: "“{{.cell}}”指哪个数据区？"}
import.ask.steps_by_two:
  en: "The rows have no type, but their addresses step by two, as those of 32-bit values do. What is their type?"
  zh: "这些行没有类型，但地址每次加二，像是 32 位数值。它们是什么类型？"
import.ask.overlapping:
  en: "The type “{{.cell}}” takes several registers, but its rows' addresses step by one. What is it on the wire?"
  zh: "类型“{{.cell}}”占多个寄存器，但这些行的地址每次只加一。它在线路上是什么类型？"
import.ask.two_addresses:
  en: "The columns {{.first}} and {{.column}} give different addresses: {{.cell}} and {{.other}}. Does {{.column}} hold the Modbus address?"
  zh: "{{.first}} 列和 {{.column}} 列给出的地址不同：{{.cell}} 和 {{.other}}。Modbus 地址是否在 {{.column}} 列？"
import.ask.two_types:
  en: "A row has two types: {{.other}}, and {{.cell}} in the column {{.column}}. Does that column give the type on the wire?"
  zh: "同一行有两个类型：{{.other}}，以及 {{.column}} 列的 {{.cell}}。线路上的类型是否以该列为准？"
import.ask.two_scales:
  en: "A row gives its scale in two places, and they differ: {{.cell}} in the column {{.column}}, and {{.other}}. Does that column give the scale?"
  zh: "同一行在两处给出了不同的系数：{{.column}} 列的 {{.cell}}，以及 {{.other}}。系数是否以该列为准？"
import.ask.float_decimals:
  en: "The column {{.column}} has a value for floats too, which need no scale, so it may be only for display. Does it scale the whole numbers?"
  zh: "{{.column}} 列对浮点数也有取值，而浮点数无需系数，因此它可能只用于显示。整数是否要按它换算？"
import.ask.bit_with_unit:
  en: "A row has the unit {{.cell}}, but is read as a single bit. Is the column {{.column}} right, or should it be ignored?"
  zh: "某行的单位是 {{.cell}}，却被读作单个位。{{.column}} 列是对的，还是应当忽略？"
import.ask.bit_zero:
  en: "The column {{.column}} has 0 for a row without a type. Is that bit 0, or should the column be ignored?"
  zh: "某行没有类型，而 {{.column}} 列为 0。这是指第 0 位，还是应当忽略该列？"
import.ask.remarks:
  en: "“{{.cell}}” hints at a scale or an offset that the columns do not give. Apply such hints? If so, does one like x10 multiply or divide?"
  zh: "“{{.cell}}”暗示有各列未给出的系数或偏移量。是否采用这类提示？若采用，x10 这样的写法是乘还是除？"
import.ask.order:
  en: "The file says “{{.cell}}”. In which order do the bytes of a long number come? A is the highest, so low word first is CDAB."
  zh: "文件中写有“{{.cell}}”。多寄存器数值的字节按什么顺序排列？A 为最高字节，低字在前即 CDAB。"
import.skip.which_bit: {en: "Several bits or bytes share this register, and the row does not say which it is.", zh: "多个位或字节共用此寄存器，但该行没有说明是哪一个。"}
import.skip.inverted: {en: "“{{.cell}}” changes a single bit, and a point can only read a bit as it is.", zh: "“{{.cell}}”会改变单个位的值，而点位只能按原样读取位。"}
import.note.bcd: {en: "The remarks mention BCD, but the row has no type and was read as uint16. Check it, and the rows like it.", zh: 备注提到 BCD，但该行未给出类型，已按 uint16 读取。请核对该行及同类各行。}
import.role.negate: {en: Negate, zh: 取反}
import.skip.above_header: {en: Outside a table of registers., zh: 不在寄存器表之内。}
import.note.half: {en: "This row, like any others of its kind, seems to be half of a 32-bit number. Make the first half a uint32 or int32, and remove the second.", zh: 本行及同类各行似乎只是 32 位数值的一半。请将前一半改为 uint32 或 int32，并删除后一半。}
