mistake.file_too_large:
  en: "the file is larger than {{.size}} MB: move points that devices share into a profile"
  zh: "文件超过 {{.size}} MB：请把各设备共用的点位移入设备模板"
mistake.damaged_utf16:
  en: "the file starts as UTF-16 or UTF-32 but is damaged: save it again as UTF-8"
  zh: "文件以 UTF-16 或 UTF-32 开头，但已损坏：请重新另存为 UTF-8"
mistake.not_utf8:
  en: "this line is not UTF-8 (it may be GBK, Big5 or Windows-1252, which cannot be told apart): save the file as UTF-8"
  zh: "此行不是 UTF-8 编码（可能是 GBK、Big5 或 Windows-1252，无法区分）：请将文件另存为 UTF-8"
mistake.control_character:
  en: "this line has the control character {{.character}}: remove it, and check that this is a text file"
  zh: "此行含有控制字符 {{.character}}：请将其删除，并确认这是文本文件"
mistake.unreadable_file:
  en: "cannot read the file: {{.cause}}"
  zh: "无法读取文件：{{.cause}}"
mistake.empty_file:
  en: "the file is empty"
  zh: "文件为空"
mistake.second_document:
  en: "a second YAML document starts here: remove the --- above"
  zh: "此处开始了第二个 YAML 文档：请删除上方的 ---"
mistake.blank_value:
  en: "{{.key}} has no value, so it counts as left out: give it one, or remove it"
  zh: "{{.key}} 没有值，视为未填写：请填写一个值，或将其删除"
mistake.file_is_list:
  en: "the file is a list, but it must have keys such as buses and devices: check that it is the right file"
  zh: "该文件是一个列表，而它应由 buses、devices 等键组成：请确认文件是否正确"
mistake.too_many_entries:
  en: "a list or a map has more than {{.most}} entries: check that it is the right file, or divide the points among devices"
  zh: "某个列表或映射超过 {{.most}} 项：请确认文件是否正确，或把点位分到多台设备中"
mistake.too_many_items:
  en: "the lists hold more than {{.most}} plain values: check that it is the right file"
  zh: "各列表中的单个值合计超过 {{.most}} 个：请确认文件是否正确"
mistake.key_without_value:
  en: "a key without a value in {{.parent}}: inside { }, put a space after each colon and quotes around text with a comma, and write 0.5, not 0,5"
  zh: "{{.parent}} 中有一个键没有值：在 { } 内，冒号后要加空格，含逗号的文本要加引号，小数写作 0.5 而不是 0,5"
mistake.unknown_key:
  en: "unknown key {{.name}} in {{.parent}}: {{.hint}}"
  zh: "{{.parent}} 中有未知的键 {{.name}}：{{.hint}}"
mistake.key_of_driver:
  en: "{{.name}} is a key of the driver {{.driver}}: remove it, or give the bus or the profile that driver"
  zh: "{{.name}} 是 {{.driver}} 驱动的键：请将其删除，或让总线或设备模板使用该驱动"
mistake.missing_key:
  en: "{{.name}} is missing in {{.parent}}: add it"
  zh: "{{.parent}} 中缺少 {{.name}}：请补上"
mistake.not_a_list:
  en: "{{.key}} must be a list: start each item with -"
  zh: "{{.key}} 必须是列表：每一项以 - 开头"
mistake.not_a_map:
  en: "{{.key}} takes keys with values (key: value), not {{.value}}"
  zh: "{{.key}} 应由键和值组成（键: 值），而不是 {{.value}}"
mistake.alias_loop:
  en: "the alias *{{.name}} is inside its own anchor: remove it"
  zh: "别名 *{{.name}} 位于它自己的锚点之内：请将其删除"
mistake.aliases_too_large:
  en: "the aliases expand to more than {{.most}} values: move points that devices share into a profile"
  zh: "别名展开后超过 {{.most}} 个值：请把各设备共用的点位移入设备模板"
mistake.key_twice:
  en: "{{.name}} is given twice, here and on line {{.line}}: remove one, or start a new list item with -"
  zh: "{{.name}} 出现了两次（此处和第 {{.line}} 行）：请删除一处，或用 - 开始新的列表项"
mistake.bad_variable:
  en: "a variable is written ${NAME}, with letters, digits and _: write $${ for a plain ${"
  zh: "变量应写作 ${NAME}，只含字母、数字和 _：若要表示 ${ 本身，请写 $${"
mistake.unset_variable:
  en: "the environment variable {{.name}} is not set: set it, or write the value here"
  zh: "环境变量 {{.name}} 未设置：请设置该变量，或在此直接填写值"
mistake.not_single:
  en: "{{.key}} must be a single value, not {{.value}}"
  zh: "{{.key}} 必须是单个值，而不是 {{.value}}"
mistake.not_bool:
  en: "{{.key}} must be true or false, not {{.value}}"
  zh: "{{.key}} 必须是 true 或 false，而不是 {{.value}}"
mistake.not_whole:
  en: "{{.key}} must be a whole number from {{.least}} to {{.most}}, not {{.value}}"
  zh: "{{.key}} 必须是 {{.least}} 到 {{.most}} 之间的整数，而不是 {{.value}}"
mistake.not_duration:
  en: "{{.key}} must be a time with its unit, such as 500ms, 2s, 5m, 12h or 7d, not {{.value}}"
  zh: "{{.key}} 必须是带单位的时长，如 500ms、2s、5m、12h 或 7d，而不是 {{.value}}"
mistake.duration_range:
  en: "{{.key}} must be from {{.least}} to {{.most}}, not {{.value}}"
  zh: "{{.key}} 必须在 {{.least}} 到 {{.most}} 之间，而不是 {{.value}}"
mistake.bad_id:
  en: "{{.key}} {{.value}} must be up to {{.most}} of a-z, A-Z, 0-9, _ and -, not starting with -"
  zh: "{{.key}} {{.value}} 只能由 a-z、A-Z、0-9、_ 和 - 组成，最多 {{.most}} 个字符，且不能以 - 开头"
mistake.id_taken:
  en: "{{.key}} {{.value}} is already used on line {{.line}}: give each its own"
  zh: "{{.key}} {{.value}} 已在第 {{.line}} 行使用：请勿重复"
mistake.syntax:
  en: "not valid YAML ({{.cause}}): {{.hint}}"
  zh: "不是有效的 YAML（{{.cause}}）：{{.hint}}"
mistake.unknown_choice:
  en: "unknown {{.key}} {{.value}}: {{.hint}}"
  zh: "{{.key}} 的值 {{.value}} 无效：{{.hint}}"
mistake.too_many:
  en: "only the first {{.most}} mistakes are listed"
  zh: "只列出了前 {{.most}} 个错误"

# Parts of the messages above.
mistake.the_file:
  en: "the file"
  zh: "文件"
mistake.a_key_of:
  en: "a key of {{.parent}}"
  zh: "{{.parent}} 的键"
mistake.nothing:
  en: "nothing"
  zh: "空值"
mistake.a_map:
  en: "a map"
  zh: "一组键值"
mistake.a_list:
  en: "a list"
  zh: "列表"
mistake.hint_meant:
  en: "did you mean {{.name}}?"
  zh: "是否应为 {{.name}}？"
mistake.hint_none:
  en: "none is defined"
  zh: "尚未定义任何一项"
mistake.hint_many:
  en: "use one of {{.names}} and {{.more}} more"
  zh: "可用的有 {{.names}} 等，另有 {{.more}} 个"
mistake.hint_choices:
  en: "use one of {{.names}}"
  zh: "可用的有 {{.names}}"
mistake.hint_spaces_in_key:
  en: "it has a no-break or full-width space: type plain ones"
  zh: "其中有不间断空格或全角空格：请改为半角空格"
mistake.hint_above:
  en: "{{.hint}} (on the line above)"
  zh: "{{.hint}}（在上一行）"
mistake.hint_syntax:
  en: "check the indentation, quotes and brackets here and on the line above"
  zh: "请检查此行和上一行的缩进、引号和括号"
mistake.hint_tabs:
  en: "indent with spaces, not tabs"
  zh: "请用空格缩进，不要用制表符"
mistake.hint_space:
  en: "there is a no-break or full-width space: type a plain one"
  zh: "其中有不间断空格或全角空格：请改为半角空格"
mistake.hint_fence:
  en: "remove the lines of ``` that were copied with the text"
  zh: "请删除随文本一起复制来的 ``` 行"
mistake.hint_comment:
  en: "a comment starts with #"
  zh: "注释应以 # 开头"
mistake.hint_wide_colon:
  en: "type a plain colon and a space in place of the full-width ："
  zh: "请把全角冒号“：”改为半角冒号加一个空格"
mistake.hint_variable:
  en: 'inside { } or [ ], put quotes around a value with a variable: "${NAME}"'
  zh: '在 { } 或 [ ] 内，含变量的值要加引号："${NAME}"'
mistake.hint_indicator:
  en: "put quotes around a value that starts with %, * or @"
  zh: "以 %、* 或 @ 开头的值要加引号"
mistake.hint_backslash:
  en: "put a value that has a backslash in single quotes"
  zh: "含反斜杠的值要加单引号"
mistake.hint_colon:
  en: "put quotes around a value that has a colon"
  zh: "含冒号的值要加引号"
mistake.hint_colon_space:
  en: "put a space after the colon"
  zh: "冒号后要加一个空格"
