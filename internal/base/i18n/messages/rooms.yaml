# A room's cooling alarm, and the warning before a write.
alarm.says.cooling: {en: "No spare cooling unit", zh: "没有备用空调"}
alarm.says.cooling_short: {en: "Not enough cooling", zh: "制冷能力不足"}
alarm.advice.cooling:
  en: "Open the room's page to see which units are stopped, offline or in maintenance, and bring one back before the room warms."
  zh: "请打开机房页面，查看哪些空调已停机、离线或在维护中，并在机房升温前恢复其中一台。"
room.summary.units:
  en: "Units available: {{.available}} of {{.all}}. Needed: {{.needed}}."
  zh: "{{.all}} 台中 {{.available}} 台可用，需要 {{.needed}} 台。"
room.summary.kw:
  en: "Units available: {{.available}} of {{.all}}, with {{.capacity}} kW. Load: {{.load}} kW."
  zh: "{{.all}} 台中 {{.available}} 台可用，共 {{.capacity}} kW，负荷为 {{.load}} kW。"
room.summary.kw_open:
  en: "Units available: {{.available}} of {{.all}}, with {{.capacity}} kW. The load cannot be read in full."
  zh: "{{.all}} 台中 {{.available}} 台可用，共 {{.capacity}} kW，负荷无法完整读取。"
room.loss.no_spare: {en: "This leaves {{.room}} with no spare cooling unit.", zh: "此操作将使{{.room}}没有备用空调。"}
room.loss.short: {en: "This leaves {{.room}} short of cooling.", zh: "此操作将使{{.room}}制冷不足。"}
room.loss.open:
  en: "This stops a cooling unit in {{.room}}, where missing readings leave the reserve unknown."
  zh: "此操作将停止{{.room}}的空调，而该机房因缺少读数，制冷冗余未知。"
room.loss.unsure:
  en: "If this setting stops the unit, {{.room}} is left without a cooling reserve."
  zh: "如果此设置会使空调停机，{{.room}}将没有制冷冗余。"
room.loss.the_room: {en: "the room", zh: "机房"}

# The room's page and its strip.
room.title: {en: "Rooms", zh: "机房"}
room.all: {en: "All {{.count}} rooms", zh: "全部 {{.count}} 个机房"}
room.unknown: {en: "There is no room {{.id}}.", zh: "没有机房 {{.id}}。"}
room.none:
  en: "No rooms yet. A room appears when cooling units, UPSs, PDUs or probes have a location, such as Hall A/Row 1, and you may see all of it."
  zh: "暂无机房。为空调、UPS、PDU 或探头设置位置（如 A 机房/第 1 列），且您有权查看整个机房时，机房会自动出现。"
room.blank:
  en: "Nothing to show yet. Give this room's devices a kind, or their points a meaning such as “inlet_temperature”."
  zh: "暂无可显示的内容。请为此机房的设备设置类型，或为点位设置含义，如“inlet_temperature”。"
room.shift: {en: "Last shift", zh: "本班记录"}
room.report: {en: "Report", zh: "报表"}
room.open: {en: "Unknown", zh: "未知"}
room.unread_of: {en: "{{.unread}} of {{.all}} unread", zh: "{{.all}} 个中 {{.unread}} 个无读数"}

room.cooling: {en: "Cooling", zh: "制冷"}
room.available_of: {en: "{{.available}} of {{.all}} available", zh: "{{.all}} 台中 {{.available}} 台可用"}
room.available_needed: {en: "{{.available}} available, {{.needed}} needed", zh: "{{.available}} 台可用，需要 {{.needed}} 台"}
room.need_not_set: {en: "Units needed: not set", zh: "所需台数未设置"}
room.count.units_running: {en: "Running", zh: "运行"}
room.count.units_available: {en: "Available", zh: "可用"}
room.count.units_needed: {en: "Needed", zh: "需要"}
room.mark.needed: {en: "{{.needed}} needed", zh: "需要 {{.needed}} 台"}
room.mark.load: {en: "Load {{.load}}", zh: "负荷 {{.load}}"}
room.verdict.not_set:
  en: "The reserve is not watched until the room is told how many units it needs."
  zh: "设置所需台数后，才会监视制冷冗余。"
room.verdict.pending: {en: "Waiting for the first readings.", zh: "正在等待首次读数。"}
room.verdict.redundant:
  en: "Any {{.count}} units can fail, and the room is still cooled."
  one: "Any one unit can fail, and the room is still cooled."
  zh: "任意 {{.count}} 台故障，制冷仍然足够。"
room.verdict.no_spare: {en: "If one more unit stops, the room will warm.", zh: "再停一台，机房就会升温。"}
room.verdict.maintenance:
  en: "A unit in maintenance does not count, even while it runs."
  zh: "维护中的空调即使仍在运行，也不计为可用。"
room.verdict.short:
  en: "{{.count}} more units are needed now. The room will warm."
  one: "One more unit is needed now. The room will warm."
  zh: "现在还缺 {{.count}} 台，机房将会升温。"
room.verdict.open_redundant: {en: "The load cannot be read in full, so the reserve is not known.", zh: "负荷无法完整读取，冗余未知。"}
room.verdict.open_no_spare: {en: "The load cannot be read in full. At best, no unit is spare.", zh: "负荷无法完整读取，最好的情况也没有备用机组。"}
room.verdict.open_short: {en: "Even the part of the load that can be read is too much.", zh: "仅可读取的那部分负荷就已超出制冷能力。"}
room.air.return_air_temperature: {en: "Return", zh: "回风"}
room.air.supply_air_temperature: {en: "Supply", zh: "送风"}
room.capacity: {en: "Capacity", zh: "制冷量"}
room.units_left_out: {en: "Only units that are not running are listed, at most {{.most}}.", zh: "仅列出未运行的机组，最多 {{.most}} 台。"}
room.no_state:
  one: "One unit does not say whether it runs, so it never counts as available. Give one of its points the meaning “running”."
  en: "{{.count}} units do not say whether they run, so they never count as available. Give a point of each the meaning “running”."
  zh: "有 {{.count}} 台空调不报告运行状态，因此不计为可用。请将每台的一个点位的含义设为“running”。"

room.air: {en: "Air", zh: "空气"}
room.warmest.inlet_temperature: {en: "Warmest inlet", zh: "最高进风温度"}
room.warmest.temperature: {en: "Warmest probe", zh: "探头最高温度"}
room.warmest.return_air_temperature: {en: "Warmest return air", zh: "最高回风温度"}
room.limit: {en: "Limit {{.limit}}", zh: "上限 {{.limit}}"}
room.over_limit: {en: "Above {{.limit}}", zh: "超过 {{.limit}}"}
room.at_least: {en: "At least {{.value}}", zh: "至少 {{.value}}"}
room.probes_left_out: {en: "The {{.shown}} warmest of {{.all}}.", zh: "{{.all}} 个中温度最高的 {{.shown}} 个。"}
room.no_inlets.temperature:
  en: "Where these probes hang is not known, so no limit applies. Give those in front of racks the meaning “inlet_temperature”, under Points in the device's settings."
  zh: "这些探头的安装位置未知，因此不适用上限。请在设备设置的点位中，将机柜前方探头的含义设为“inlet_temperature”。"
room.no_inlets.return_air_temperature:
  en: "The room has no inlet probes, so this is the units' return air. A point with the meaning “inlet_temperature” is held against the limit."
  zh: "机房没有进风探头，此处显示空调的回风温度。含义为“inlet_temperature”的点位会与上限比较。"
room.humidity: {en: "Humidity", zh: "湿度"}
room.measured.inlet_humidity: {en: "At the inlets", zh: "机柜进风处"}
room.measured.humidity: {en: "At the probes", zh: "探头处"}
room.measured.return_air_humidity: {en: "In the return air", zh: "回风处"}

room.power: {en: "Power", zh: "功率"}
room.measured.ups: {en: "UPS output", zh: "UPS 输出"}
room.measured.pdu: {en: "Sum of the PDUs", zh: "各 PDU 之和"}
room.in_all: {en: "{{.power}} in all", zh: "共 {{.power}}"}
room.pue_help: {en: "Facility ÷ IT, now", zh: "当前总功率 ÷ IT"}
room.pue_below_one: {en: "Facility power is below IT power", zh: "总功率低于 IT 功率"}
room.pue_no_load: {en: "No IT load", zh: "没有 IT 负荷"}
room.negative_power: {en: "A power below zero is not used: check the direction of the meter's current transformers.", zh: "功率为负，未予采用：请检查电表电流互感器的方向。"}
room.no_pue: {en: "A PUE needs both the IT power and the facility's. Choose their meters under Set up.", zh: "计算 PUE 需要 IT 功率和总功率。请在“设置机房”中选择对应的电表。"}
room.share.it: {en: "IT equipment", zh: "IT 设备"}
room.share.other: {en: "Cooling, losses and the rest", zh: "制冷、损耗及其他"}

room.ups: {en: "UPS", zh: "UPS"}
room.ups.normal: {en: "On mains", zh: "市电供电"}
room.ups.on_bypass: {en: "On bypass", zh: "旁路供电"}
room.ups.on_battery: {en: "On battery", zh: "电池供电"}
room.ups.output_off: {en: "Output off", zh: "输出已关闭"}
room.runtime: {en: "{{.time}} of battery", zh: "后备 {{.time}}"}
room.runtime_unknown: {en: "Runtime unknown", zh: "后备时间未知"}
room.ups_silent: {en: "Not reported", zh: "未提供"}
room.ups_state: {en: "State", zh: "状态"}
room.ups_load: {en: "Load", zh: "负载率"}
room.ups_charge: {en: "Charge", zh: "电量"}
room.ups_runtime: {en: "Runtime", zh: "后备时间"}

room.safety: {en: "Leak and smoke", zh: "漏水与烟雾"}
room.safety_clear: {en: "Clear", zh: "正常"}
room.any_leak_on: {en: "Leak", zh: "漏水"}
room.any_leak_off: {en: "Dry", zh: "无漏水"}
room.any_smoke_on: {en: "Smoke", zh: "有烟雾"}
room.any_smoke_off: {en: "Clear", zh: "无烟雾"}
room.detectors: {en: "{{.count}} points watched", one: "1 point watched", zh: "监视 {{.count}} 个点位"}
room.more: {en: "and {{.count}} more", zh: "另有 {{.count}} 个"}

# The short form.
room.setup: {en: "Set up", zh: "设置机房"}
room.setup_title: {en: "Set up {{.room}}", zh: "设置{{.room}}"}
room.setup_help:
  en: "Each answer is optional. Once saved, the room's figures are stored like points, for trends, alarms and reports."
  zh: "各项均可不填。保存后，机房的各项指标会像点位一样存储，可用于趋势、报警和报表。"
room.setup_needed_help:
  en: "How many of the {{.all}} carry the load. An alarm is raised when none is spare."
  zh: "{{.all}} 台中需要几台才能承担负荷。没有备用机组时报警。"
room.setup_in_kw: {en: "This room counts its reserve in kW. Change that under All settings.", zh: "此机房按 kW 计算冗余，可在“全部设置”中修改。"}
room.setup_limit_help: {en: "The warmest that a rack's inlet should be.", zh: "机柜进风温度的上限。"}
room.setup_it_power_help: {en: "Summed. With none ticked: the UPSs' output, or else the PDUs.", zh: "取所选之和。不选则取各 UPS 的输出，其次为各 PDU。"}
room.setup_facility_power_help: {en: "Tick what adds up to all that the room draws, IT included.", zh: "所选之和应为机房的全部用电，含 IT 设备。"}
room.setup_no_points: {en: "No device measures power yet.", zh: "尚无测量功率的设备。"}
room.setup_many_points: {en: "The sum of {{.count}} points. Change them under All settings.", zh: "{{.count}} 个点位之和，可在“全部设置”中修改。"}
room.setup_more: {en: "All settings", zh: "全部设置"}
room.limit_not_number: {en: "The inlet limit must be a number, such as 27.", zh: "进风温度上限须为数字，如 27。"}
