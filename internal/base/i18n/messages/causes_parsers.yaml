# The English forms repeat what the readers of YAML, expressions, pictures and times say.
cause.could_not_find_expected: {en: "could not find expected ':'", zh: "缺少冒号"}
cause.did_not_find_expected: {en: "did not find expected ',' or ']'", zh: "缺少逗号或 ]"}
cause.expected_brace: {en: "did not find expected ',' or '}'", zh: "缺少逗号或 }"}
cause.did_not_find_expected_indicator: {en: "did not find expected '-' indicator", zh: "缺少列表项的 -"}
cause.did_not_find_expected_key: {en: "did not find expected key", zh: "此处应为键"}
cause.did_not_find_expected_node: {en: "did not find expected node content", zh: "此处缺少值"}
cause.did_not_find_expected_document: {en: "did not find expected <document start>", zh: "文档结束后还有内容"}
cause.did_not_find_expected_alphabetic: {en: "did not find expected alphabetic or numeric character", zh: "此处应为字母或数字"}
cause.did_not_find_expected_hexdecimal: {en: "did not find expected hexdecimal number", zh: "此处应为十六进制数"}
cause.block_sequence_entries_not_allowed: {en: "block sequence entries are not allowed in this context", zh: "此处不能开始列表项"}
cause.mapping_values_not_allowed: {en: "mapping values are not allowed in this context", zh: "此处不能出现“键: 值”"}
cause.found_tab_character_that_violates: {en: "found a tab character that violates indentation", zh: "缩进中有制表符"}
cause.found_tab_character_where:
  en: "found a tab character where an indentation space is expected"
  zh: "缩进中有制表符"
cause.found_character_that_cannot: {en: "found character that cannot start any token", zh: "此字符不能出现在开头"}
cause.found_unexpected_end_stream: {en: "found unexpected end of stream", zh: "文件意外结束"}
cause.found_unknown_escape_character: {en: "found unknown escape character", zh: "未知的转义字符"}
cause.unknown_anchor_referenced: {en: "unknown anchor {{.name}} referenced", zh: "引用了未知的锚点 {{.name}}"}
cause.exceeded_max_depth: {en: "exceeded max depth of {{.most}}", zh: "嵌套超过 {{.most}} 层"}

cause.unexpected_token: {en: "unexpected token {{.token}}", zh: "意外的符号 {{.token}}"}
cause.unexpected_end_expression: {en: "unexpected end of expression", zh: "表达式不完整"}
cause.unrecognized_character: {en: "unrecognized character", zh: "无法识别的字符"}
cause.literal_not_terminated: {en: "literal not terminated", zh: "引号没有闭合"}
cause.bad_number_syntax: {en: "bad number syntax", zh: "数字写法有误"}
cause.expected_name: {en: "expected name", zh: "此处应为名称"}
cause.expected_at_least_arguments: {en: "expected at least {{.count}} arguments", zh: "至少需要 {{.count}} 个参数"}

cause.larger_than_kib_simplify: {en: "it is larger than {{.size}} KiB: simplify it", zh: "超过 {{.size}} KiB：请简化"}
cause.at_line: {en: "at its line {{.line}}", zh: "其第 {{.line}} 行"}
cause.xml_syntax_error_on_line: {en: "XML syntax error on line {{.line}}", zh: "第 {{.line}} 行的 XML 语法有误"}
cause.not_svg: {en: 'it must be one <svg viewBox="0 0 WIDTH HEIGHT"> element', zh: '它必须是单个 <svg viewBox="0 0 宽 高"> 元素'}
cause.elements_nested_more_than_deep: {en: "elements are nested more than {{.most}} deep", zh: "元素嵌套超过 {{.most}} 层"}
cause.element_not_allowed: {en: "<{{.name}}> is not allowed: use {{.elements}}", zh: "不允许使用 <{{.name}}>：可用的有 {{.elements}}"}
cause.stray_alarms:
  en: 'data-alarms belongs on a <g> that also has data-badge="X Y"'
  zh: 'data-alarms 应写在同时带有 data-badge="X Y" 的 <g> 上'
cause.stray_value: {en: "data-value belongs on a <text> or a <tspan>", zh: "data-value 应写在 <text> 或 <tspan> 上"}
cause.stray_each: {en: "data-each belongs on a <g>", zh: "data-each 应写在 <g> 上"}
cause.write_keys_with_row: {en: "write keys with one # for the row, like outlet_#_on", zh: "请写键名，并用一个 # 代表行，如 outlet_#_on"}
cause.write_whole_number_from_1: {en: "write a whole number from 1", zh: "请写一个不小于 1 的整数"}
cause.write_two_whole_numbers: {en: 'write two whole numbers, like "120 40"', zh: '请写两个整数，如 "120 40"'}
cause.write_key_or_key: {en: "write a key, or a key and a bit from 0 to 63, like mode:2", zh: "请写键名，或键名加 0 到 63 的位号，如 mode:2"}
cause.that_attribute_not_allowed:
  en: "that attribute is not allowed: a picture has only shapes, text, colours and data- bindings"
  zh: "不允许使用该属性：示意图只能包含图形、文字、颜色和 data- 绑定"
cause.write_plain_numbers_names: {en: "write plain numbers, names or colours", zh: "请只写数字、名称或颜色"}

cause.not_a_shift:
  en: '{{.given}} is not days and times: write it like "Mon-Fri 08:00-18:00", "Sat,Sun" or "22:00-06:00"'
  zh: '{{.given}} 不是有效的星期和时段：请写成 "Mon-Fri 08:00-18:00"、"Sat,Sun" 或 "22:00-06:00" 这样的形式'
cause.not_a_time:
  en: "{{.given}} is not a time: write it like 2026-12-01, 2026-12-01 08:30, 2026-12-01T08:30:00+08:00 or -24h"
  zh: "{{.given}} 不是时间：请写成 2026-12-01、2026-12-01 08:30、2026-12-01T08:30:00+08:00 或 -24h 这样的形式"
cause.not_in_calendar:
  en: "{{.given}} is not in the calendar: the order is year, month, day, and hours run to 23"
  zh: "{{.given}} 不是有效的日期：顺序为年、月、日，小时最大为 23"
cause.minutes_or_months:
  en: "{{.given}} could mean minutes or months: write m for minutes, mo for months"
  zh: "{{.given}} 既可指分钟也可指月：分钟请写 m，月请写 mo"
cause.too_many_years: {en: "{{.given}} is longer than 200 years", zh: "{{.given}} 超过了 200 年"}
cause.not_a_duration:
  en: "{{.given}} is not a length of time: write it like 90s, 15m, 24h, 7d or 10y"
  zh: "{{.given}} 不是时长：请写成 90s、15m、24h、7d 或 10y 这样的形式"
cause.step_in_seconds:
  en: "a step of {{.given}} is not a whole number of seconds: use 1s or more, or no step for every reading"
  zh: "间隔 {{.given}} 不是整数秒：请使用 1s 或更长的间隔，若要每个读数则不填"
cause.step_in_days:
  en: "a step of {{.given}} is not a whole number of days: use at most 24h, or a step like 2d"
  zh: "间隔 {{.given}} 不是整数天：请使用不超过 24h 的间隔，或 2d 这样的间隔"
cause.early_end: {en: "unexpected token EOF", zh: "表达式不完整"}
