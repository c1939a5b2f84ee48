# The built-in rules: a name, a sentence and advice for each.
finding.rule.setpoint_not_held: {en: Setpoint not held, zh: 未能维持设定值}
finding.rule.setpoint_not_held_says:
  en: "{{.subject}} ran {{.figure}} above its setpoint."
  zh: "{{.subject}} 运行时比设定值高 {{.figure}}。"
finding.rule.setpoint_not_held_check:
  en: "Check the air filter, the fans, the condenser and the refrigerant charge or chilled water. If its neighbours are warm too, the room needs more cooling. If only this unit reads high, compare its sensor with a thermometer."
  zh: "请检查空气过滤网、风机、冷凝器，以及制冷剂充注量或冷冻水。若相邻机组同样偏热，说明机房制冷量不足；若仅此机组读数偏高，请用温度计比对其传感器。"
finding.rule.falling_runtime: {en: Falling battery runtime, zh: 电池后备时间下降}
finding.rule.falling_runtime_says:
  en: "{{.subject}} is {{.figure}} lower than it used to be at a like load."
  zh: "{{.subject}} 比此前相近负载下低 {{.figure}}。"
finding.rule.falling_runtime_check:
  en: "The runtime is the UPS's own estimate. Run its battery test, and check the batteries' age, temperature and connections."
  zh: "后备时间是 UPS 自身的估算值。请执行电池测试，并检查电池的使用年限、温度和连接。"
finding.rule.short_cycling: {en: Short cycling, zh: 频繁启停}
finding.rule.short_cycling_says:
  en: "{{.subject}} came on {{.figure}} times an hour."
  zh: "{{.subject}} 每小时启动 {{.figure}} 次。"
finding.rule.short_cycling_check:
  en: "Frequent starts wear a compressor. Check the deadband and the minimum on and off times, look for pressure trips, and see whether supply air flows straight back to the return."
  zh: "频繁启动会加速压缩机磨损。请检查控制死区和最短启停时间，查看是否有高低压保护动作，以及送风是否直接回流到回风口。"
finding.rule.fighting_humidity: {en: Units fighting over humidity, zh: 机组加湿与除湿相互抵消}
finding.rule.fighting_humidity_says:
  en: "{{.one}} humidified while {{.other}} dehumidified, for {{.figure}} of {{.window}}."
  zh: "{{.one}} 加湿的同时 {{.other}} 在除湿，占 {{.window}}的 {{.figure}}。"
finding.rule.fighting_humidity_check:
  en: "Give the units the same humidity setpoint and a wider deadband, and compare their humidity sensors side by side. Use their group control if they have one."
  zh: "请为各机组设置相同的湿度设定值和更宽的死区，并将各自的湿度传感器放在一起比对。如机组支持群控，请启用。"
finding.rule.fighting_temperature: {en: Units fighting over temperature, zh: 机组加热与制冷相互抵消}
finding.rule.fighting_temperature_says:
  en: "{{.one}} heated while {{.other}} cooled, for {{.figure}} of {{.window}}."
  zh: "{{.one}} 加热的同时 {{.other}} 在制冷，占 {{.window}}的 {{.figure}}。"
finding.rule.fighting_temperature_check:
  en: "Give the units the same temperature setpoint, and compare their sensors. See whether one unit draws in another's supply air, and whether the room needs heating at all."
  zh: "请为各机组设置相同的温度设定值，并比对其传感器。查看是否有机组吸入了其他机组的送风，以及机房是否确实需要加热。"
finding.rule.hunting: {en: Hunting, zh: 控制振荡}
finding.rule.hunting_says:
  en: "{{.subject}} swung up and down by more than {{.by}}, {{.figure}} times an hour."
  zh: "{{.subject}} 上下波动超过 {{.by}}，每小时 {{.figure}} 次。"
finding.rule.hunting_check:
  en: "Widen the proportional band or lengthen the integral time. Check for a sticking valve, and for a sensor that sits in the supply air of this or another unit."
  zh: "请加宽比例带或延长积分时间。检查阀门是否卡滞，以及传感器是否处在本机或其他机组的送风中。"
finding.rule.flat_sensor: {en: Flat sensor, zh: 传感器读数不变}
finding.rule.flat_sensor_says:
  en: "{{.subject}} has hardly moved for {{.window}} or more."
  zh: "{{.subject}} 已有至少 {{.window}}几乎没有变化。"
finding.rule.flat_sensor_check:
  en: "A stuck sensor hides a real change from every alarm. Warm the probe in your hand and see whether the reading follows. If not, check its wiring, and whether a gateway repeats an old value."
  zh: "读数卡住的传感器会使报警无法发现真实变化。请用手捂热探头，观察读数是否随之变化；若无变化，请检查接线，以及网关是否在重复旧值。"
finding.rule.overcooling_unit: {en: Unit overcooling, zh: 机组过度制冷}
finding.rule.overcooling_unit_says:
  en: "{{.subject}} kept cooling with its return air {{.figure}} below the setpoint."
  zh: "{{.subject}} 在回风温度低于设定值 {{.figure}} 时仍持续制冷。"
finding.rule.overcooling_unit_check:
  en: "Check for manual mode, a valve or a contactor that is stuck, and a minimum capacity above the load. A unit that controls its supply air does this by design."
  zh: "请检查是否处于手动模式、阀门或接触器是否卡住，以及最小制冷量是否高于负载。按送风温度控制的机组出现此情况属正常。"
finding.rule.overcooling: {en: Room overcooled, zh: 机房过度制冷}
finding.rule.overcooling_says:
  en: "Even the warmest inlet in {{.subject}} was only {{.figure}}."
  zh: "{{.subject}} 最热的进风温度也只有 {{.figure}}。"
finding.rule.overcooling_check:
  en: "Colder air than the equipment needs costs energy. Raise the setpoints by one degree at a time, and watch the warmest inlet for a day after each step."
  zh: "温度低于设备所需会浪费能源。请每次将设定值提高一度，每次调整后观察最热的进风温度一天。"
finding.rule.uneven_duty: {en: Uneven duty, zh: 运行时间不均}
finding.rule.uneven_duty_says:
  en: "{{.one}} ran for {{.figure}} more of the last {{.window}} than {{.other}}."
  zh: "最近 {{.window}}内，{{.one}} 比 {{.other}} 多运行了 {{.figure}} 的时间。"
finding.rule.uneven_duty_check:
  en: "Check that the units rotate. A standby unit that never runs may not start when it is needed, so run it for a while."
  zh: "请检查机组轮值是否启用。长期不运行的备用机组在需要时可能无法启动，请让其运行一段时间。"

# The sentences of a site's own rules.
finding.measured.level: {en: "{{.subject}} was at {{.figure}}, {{.limit}}, for most of {{.window}}.", zh: "{{.subject}} 在 {{.window}}的大部分时间里为 {{.figure}}，{{.limit}}。"}
finding.measured.starts: {en: "{{.subject}} came on {{.figure}} times an hour, {{.limit}}.", zh: "{{.subject}} 每小时启动 {{.figure}} 次，{{.limit}}。"}
finding.measured.swings: {en: "{{.subject}} swung by more than {{.by}} {{.figure}} times an hour, {{.limit}}.", zh: "{{.subject}} 波动超过 {{.by}} 的次数为每小时 {{.figure}} 次，{{.limit}}。"}
finding.measured.range: {en: "{{.subject}} moved by {{.figure}} in {{.window}}, {{.limit}}.", zh: "{{.subject}} 在 {{.window}}内的变化幅度为 {{.figure}}，{{.limit}}。"}
finding.measured.drop: {en: "{{.subject}} has dropped by {{.figure}} under like conditions, {{.limit}}.", zh: "{{.subject}} 在相近条件下下降了 {{.figure}}，{{.limit}}。"}
finding.measured.highest: {en: "The highest value in {{.subject}} was {{.figure}}, {{.limit}}, for most of {{.window}}.", zh: "{{.subject}} 的最高值在 {{.window}}的大部分时间里为 {{.figure}}，{{.limit}}。"}
finding.measured.spread: {en: "{{.one}} and {{.other}} differed by {{.figure}} over {{.window}}, {{.limit}}.", zh: "{{.one}} 与 {{.other}} 在 {{.window}}内相差 {{.figure}}，{{.limit}}。"}
finding.measured.overlap: {en: "{{.one}} worked against {{.other}} for {{.figure}} of {{.window}}, {{.limit}}.", zh: "{{.one}} 与 {{.other}} 相互抵消的时间占 {{.window}}的 {{.figure}}，{{.limit}}。"}
finding.above: {en: "above {{.limit}}", zh: "高于 {{.limit}}"}
finding.below: {en: "below {{.limit}}", zh: "低于 {{.limit}}"}
finding.list: {en: "{{.list}}, {{.next}}", zh: "{{.list}}、{{.next}}"}
finding.and_others: {en: "{{.list}} and others", zh: "{{.list}} 等"}
finding.days: {en: "{{.count}} days", zh: "{{.count}} 天"}
finding.hours: {en: "{{.count}} hours", zh: "{{.count}} 小时"}
finding.minutes: {en: "{{.count}} minutes", zh: "{{.count}} 分钟"}

# The site file.
mistake.finding_unknown:
  en: "{{.value}} is not a built-in rule, and a rule of your own needs value or each: {{.hint}}"
  zh: "{{.value}} 不是内置规则，而自定义规则需要 value 或 each：{{.hint}}"
mistake.finding_formula: {en: "{{.key}} cannot be used: {{.cause}}", zh: "{{.key}} 无法使用：{{.cause}}"}
mistake.finding_meaning:
  en: "“{{.name}}” is not a meaning. Name what points mean, such as return_air_temperature, and not their keys or ids"
  zh: "“{{.name}}”不是点位含义。请填写点位的含义（如 return_air_temperature），而不是点位的键或 ID"
mistake.finding_limit: {en: "a rule needs one limit: give either above or below", zh: "规则需要一个限值：请填写 above 或 below 之一"}
mistake.finding_expression:
  en: "write an expression of meanings, such as return_air_temperature - supply_air_temperature"
  zh: "请用点位含义书写表达式，例如 return_air_temperature - supply_air_temperature"
mistake.finding_character: {en: "it has the character {{.character}}: type plain letters, spaces and signs, such as -", zh: "其中含有字符 {{.character}}：请输入半角字母、空格和符号，例如 -"}
mistake.finding_negative: {en: "the measure {{.measure}} is never below 0: give a limit of 0 or more", zh: "衡量方式 {{.measure}} 不会小于 0：请填写不小于 0 的限值"}
mistake.finding_percent: {en: "the measure {{.measure}} is a percentage: give a limit under 100", zh: "衡量方式 {{.measure}} 是百分比：请填写小于 100 的限值"}
mistake.finding_subject: {en: "a rule measures one thing: give either value or each", zh: "一条规则只衡量一项内容：请填写 value 或 each 之一"}
mistake.finding_needs: {en: "the measure {{.measure}} needs the key {{.needed}}", zh: "衡量方式 {{.measure}} 需要 {{.needed}}"}
mistake.finding_only: {en: "{{.key}} is only for the measure {{.measure}}: remove it, or set that measure", zh: "{{.key}} 仅用于衡量方式 {{.measure}}：请删除它，或改用该衡量方式"}
mistake.finding_bits: {en: "only bits have starts: under each, give meanings such as compressor_running", zh: "只有开关量才有启动次数：请在 each 中填写 compressor_running 等含义"}
mistake.finding_numbers: {en: "a bit has no swings: use the measure starts", zh: "开关量没有波动次数：请改用衡量方式 starts"}
mistake.finding_units: {en: "the meanings under each have different units, so they cannot be compared: make a rule for each", zh: "each 中各含义的单位不同，无法相互比较：请分别建立规则"}
mistake.finding_devices: {en: "{{.value}} matches no device: give ids or globs, such as crac-*", zh: "{{.value}} 没有匹配任何设备：请填写设备 ID 或通配式，如 crac-*"}

config.add.finding: {en: Change or add a rule, zh: 修改或添加规则}
config.remove.finding: {en: "A built-in rule goes back to its defaults. A rule of your own is removed.", zh: "内置规则将恢复默认设置，自定义规则将被删除。"}
config.section.finding_scope: {en: Which devices, zh: 适用设备}
config.section.finding_own: {en: What the rule measures, zh: 规则衡量的内容}
config_field.file.findings: {en: Findings, zh: 诊断建议}
config_field.file.findings_help: {en: "Advice that is worked out from history.", zh: "根据历史数据得出的建议。"}
config_field.findings.settle: {en: Time to settle, zh: 稳定时间}
config_field.findings.settle_help: {en: "How long a unit is left unjudged after a start, maintenance, or a change of mode or setpoint.", zh: "机组启动、维护结束、模式或设定值改变后，暂不评判的时长。"}
config_field.findings.alarm: {en: Raise alarms, zh: 触发报警}
config_field.findings.alarm_help: {en: "Makes every finding an alarm of this priority. By default a finding notifies nobody.", zh: "使每条诊断建议成为此优先级的报警。默认不通知任何人。"}
config_field.findings.rules: {en: Rules for findings, zh: 诊断规则}
config_field.findings.rules_help: {en: "Changes to the built-in rules, and rules of your own.", zh: "对内置规则的修改，以及自定义规则。"}
config_field.finding.id: {en: Rule, zh: 规则}
config_field.finding.id_help: {en: "A built-in rule's id, as the Findings page lists it, or a new one. For a built-in rule, fill in only what should change.", zh: "内置规则的 ID（见“诊断建议”页面）或新的 ID。对于内置规则，只需填写要修改的项。"}
config_field.finding.enabled: {en: Enabled, zh: 启用}
config_field.finding.enabled_help: {en: "A rule that is not enabled finds nothing.", zh: "未启用的规则不会给出任何建议。"}
config_field.finding.above: {en: Above, zh: 高于}
config_field.finding.above_help: {en: "A figure above this is a finding. Temperatures are in °C, and their differences in K.", zh: "数值高于此值时给出建议。温度以 °C 计，温差以 K 计。"}
config_field.finding.below: {en: Below, zh: 低于}
config_field.finding.below_help: {en: "A figure below this is a finding.", zh: "数值低于此值时给出建议。"}
config_field.finding.window: {en: Window, zh: 评判时段}
config_field.finding.window_help: {en: "The length of time that is judged at once. It is 2h for a rule of your own.", zh: "每次评判的时间长度。自定义规则默认为 2h。"}
config_field.finding.alarm: {en: Raise an alarm, zh: 触发报警}
config_field.finding.alarm_help: {en: "Makes this rule's findings alarms of this priority.", zh: "使此规则的诊断建议成为此优先级的报警。"}
config_field.finding.kind: {en: Kind, zh: 设备类别}
config_field.finding.kind_help: {en: "Judges only equipment of this kind.", zh: "仅评判此类别的设备。"}
config_field.finding.location: {en: Location, zh: 位置}
config_field.finding.location_help: {en: "By default, the whole site.", zh: "默认为整个站点。"}
config_field.finding.devices: {en: Only these devices, zh: 仅限这些设备}
config_field.finding.devices_help: {en: "Ids or globs. By default, every device that has the points.", zh: "设备 ID 或通配式。默认为具有所需点位的所有设备。"}
config_field.finding.except: {en: Except these devices, zh: 排除这些设备}
config_field.finding.except_help: {en: "Ids or globs of devices that the rule leaves alone.", zh: "此规则不评判的设备 ID 或通配式。"}
config_field.finding.name: {en: Name, zh: 名称}
config_field.finding.name_help: {en: "The heading of the rule's findings.", zh: "此规则所给建议的标题。"}
config_field.finding.name.zh: {en: Name in Chinese, zh: 中文名称}
config_field.finding.check: {en: What to check, zh: 检查建议}
config_field.finding.check_help: {en: "The advice that is shown with a finding.", zh: "随诊断结果显示的建议。"}
config_field.finding.check.zh: {en: What to check in Chinese, zh: 中文检查建议}
config_field.finding.measure: {en: Measure, zh: 衡量方式}
config_field.finding.measure_help: {en: "How a window of readings becomes one figure. It is level for a rule of your own.", zh: "如何由一个时段的读数得出一个数值。自定义规则默认为 level。"}
config_field.finding.each: {en: Each point that means, zh: 逐个评判的点位含义}
config_field.finding.each_help: {en: "Measures each point that has one of these meanings. Give this or a value.", zh: "逐个衡量具有这些含义的点位。此项与“数值”二选一。"}
config_field.finding.value: {en: Value, zh: 数值}
config_field.finding.value_help: {en: "An expression over meanings. Of several, a device uses the first for which it has the points.", zh: "由点位含义构成的表达式。若有多个，设备使用其点位齐全的第一个。"}
config_field.finding.unit: {en: Unit, zh: 单位}
config_field.finding.unit_help: {en: "Of the value. Use K for a difference of temperatures.", zh: "数值的单位。温差请用 K。"}
config_field.finding.while: {en: Only while, zh: 评判条件}
config_field.finding.while_help: {en: "A condition over meanings. Other times are not judged.", zh: "由点位含义构成的条件，不满足时不作评判。"}
config_field.finding.against: {en: Against, zh: 相抵条件}
config_field.finding.against_help: {en: "For overlap: the condition on another device of the room.", zh: "用于 overlap：同一机房内另一台设备上的条件。"}
config_field.finding.like: {en: At a like, zh: 相近条件}
config_field.finding.like_help: {en: "For drop: the value that must be about the same, such as output_load.", zh: "用于 drop：须大致相同的数值，如 output_load。"}
config_field.finding.by: {en: Smallest swing, zh: 最小波动幅度}
config_field.finding.by_help: {en: "For swings: the distance from trough to peak that counts.", zh: "用于 swings：计为一次波动的峰谷差。"}
config_field.finding.chart: {en: Also in the chart, zh: 图表中同时显示}
config_field.finding.chart_help: {en: "The meanings of more points to show with the evidence.", zh: "随依据一并显示的其他点位的含义。"}
