mistake.not_truth:
  en: "{{.term}} is a number where true or false is needed: compare it, as in {{.term}} > 0"
  zh: "{{.term}} 是数值，而此处需要 true 或 false：请加上比较，如 {{.term}} > 0"
mistake.stray_pattern:
  en: "{{.term}} in quotes is a pattern: give it to count, any, all, min, max, mean or sum"
  zh: "带引号的 {{.term}} 是通配式：请把它交给 count、any、all、min、max、mean 或 sum"
mistake.unusable_term:
  en: "{{.term}} is not something an expression can use: use points, numbers, comparisons, and, or, not"
  zh: "表达式中不能使用 {{.term}}：请使用点位、数字、比较运算以及 and、or、not"
mistake.operator:
  en: "there is no operator {{.operator}}: use + - * / % < <= > >= == != and or not"
  zh: "没有运算符 {{.operator}}：请使用 + - * / % < <= > >= == != and or not"
mistake.long_expression:
  en: "the expression has {{.length}} characters and the limit is {{.most}}: name many points with a pattern"
  zh: "表达式有 {{.length}} 个字符，上限为 {{.most}}：点位较多时请使用通配式"
mistake.deep_expression:
  en: "the expression nests more than {{.most}} brackets: simplify it"
  zh: "表达式的括号嵌套超过 {{.most}} 层：请简化"
mistake.constant_expression:
  en: "the expression reads no point, so it can never change: name one as device.key"
  zh: "表达式没有读取任何点位，结果永远不会变化：请以“设备.键名”的形式指定点位"
mistake.total_in_condition:
  en: "total is for calculated points: make one with it, and name that point here"
  zh: "total 仅用于计算点位：请先用它建立一个计算点位，再在此引用该点位"
mistake.total_of_bit:
  en: "{{.point}} is a bit, and total needs a counter"
  zh: "{{.point}} 是位，而 total 需要计数器"
mistake.total:
  en: 'total takes one counter or a pattern, as in total(water_used) or total("meter-*.import_energy")'
  zh: 'total 接受一个计数器或通配式，如 total(water_used) 或 total("meter-*.import_energy")'
mistake.abs:
  en: "abs takes one number"
  zh: "abs 接受一个数值"
mistake.bit:
  en: "bit takes a point and a bit's number, as in bit(crac-1.mode, 0)"
  zh: "bit 接受一个点位和位号，如 bit(crac-1.mode, 0)"
mistake.dewpoint:
  en: "dewpoint takes a temperature in °C and a relative humidity in %, as in dewpoint(return_temp, return_humidity)"
  zh: "dewpoint 接受温度（°C）和相对湿度（%），如 dewpoint(return_temp, return_humidity)"
mistake.function:
  en: "there is no function {{.function}}: use abs, bit, count, any, all, min, max, mean, sum, pow, round, floor, if, dewpoint or total"
  zh: "没有函数 {{.function}}：请使用 abs、bit、count、any、all、min、max、mean、sum、pow、round、floor、if、dewpoint 或 total"
mistake.no_numbers:
  en: '{{.function}} needs numbers or a pattern, as in {{.function}}("crac-*.return_temp")'
  zh: '{{.function}} 需要数值或通配式，如 {{.function}}("crac-*.return_temp")'
mistake.no_pattern:
  en: '{{.function}} takes a pattern in quotes and a test, as in {{.function}}("crac-*.return_temp", # > 27), and cannot be nested'
  zh: '{{.function}} 接受带引号的通配式和一个判断，如 {{.function}}("crac-*.return_temp", # > 27)，且不能嵌套'
mistake.no_test:
  en: "{{.pattern}} matches numbers, so {{.function}} needs a test, as in {{.function}}({{.pattern}}, # > 0)"
  zh: "{{.pattern}} 匹配的是数值，因此 {{.function}} 需要一个判断，如 {{.function}}({{.pattern}}, # > 0)"
mistake.unknown_device:
  en: "{{.name}}: there is no device {{.device}}"
  zh: "{{.name}}：没有设备 {{.device}}"
mistake.bare_key:
  en: "{{.name}} is not a point: write it as device.key"
  zh: "{{.name}} 不是点位：请写成“设备.键名”"
mistake.no_such_key:
  en: "{{.device}} has no point {{.point}}"
  zh: "{{.device}} 没有点位 {{.point}}"
mistake.bare_pattern:
  en: "{{.pattern}} names no points: write it as device.key, such as crac-*.return_temp"
  zh: "{{.pattern}} 没有指定点位：请写成“设备.键名”，如 crac-*.return_temp"
mistake.no_match:
  en: "{{.pattern}} matches no point of the site: check the location, the device ids and the key"
  zh: "{{.pattern}} 没有匹配站点中的任何点位：请检查位置、设备 ID 和键名"
mistake.secret_in_expression:
  en: "{{.point}} is secret, so no expression may read it"
  zh: "{{.point}} 是保密点位，表达式不能读取"
mistake.text_in_expression:
  en: "{{.point}} is text: an expression needs a number or a bit"
  zh: "{{.point}} 是文本：表达式需要数值或位"
mistake.expression_syntax:
  en: 'the expression cannot be read ({{.cause}}): write it like crac-1.return_temp > 27 and count("crac-*.running") < 3'
  zh: '无法解析表达式（{{.cause}}）：请写成 crac-1.return_temp > 27 and count("crac-*.running") < 3 这样的形式'
mistake.unquoted_pattern:
  en: 'the expression cannot be read ({{.cause}}): put a pattern in quotes, like max("crac-*.return_temp")'
  zh: '无法解析表达式（{{.cause}}）：通配式要加引号，如 max("crac-*.return_temp")'
mistake.cycle:
  en: "it is calculated from itself, in the cycle {{.cycle}}: take one of these steps out"
  zh: "它的计算依赖于自身，形成循环 {{.cycle}}：请去掉其中一环"
mistake.pow:
  en: "pow takes a base and an exponent, as in pow(10, power_sf)"
  zh: "pow 接受底数和指数，如 pow(10, power_sf)"
mistake.floor:
  en: "floor takes one number"
  zh: "floor 接受一个数值"
mistake.round:
  en: "round takes a number, and optionally how many decimals to keep, as in round(power, 1)"
  zh: "round 接受一个数值及可选的小数位数，如 round(power, 1)"
mistake.if:
  en: "if takes a condition and two values, as in if(running, power, 0)"
  zh: "if 接受一个条件和两个值，如 if(running, power, 0)"
