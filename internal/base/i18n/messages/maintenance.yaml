maintenance.error.time:
  en: Maintenance lasts from 1 second to 7 days, written like 30m or 2h. For longer, add a window to the site file.
  zh: 维护时长须在 1 秒到 7 天之间，写法如 30m 或 2h。如需更久，请在站点文件中添加维护时段。
maintenance.error.no_devices: {en: "Name the devices, or a location.", zh: 请指定设备或位置。}
maintenance.error.no_match: {en: "Nothing was done: no device matches {{.pattern}}. Check its id.", zh: "未执行：没有与 {{.pattern}} 匹配的设备，请检查其 ID。"}
maintenance.error.no_location: {en: "Nothing was done: there is no device at {{.location}}. Check the location.", zh: "未执行：{{.location}} 没有设备，请检查位置。"}
maintenance.error.many_devices:
  en: "One request covers at most {{.most}} devices, with at most {{.patterns}} patterns. Choose a smaller location, or split the list."
  zh: "一次最多涵盖 {{.most}} 台设备、{{.patterns}} 个通配式。请选择更小的位置，或分批提交。"
maintenance.error.many_windows:
  en: "There are {{.most}} periods of maintenance already. End some, or put several devices in one."
  zh: "已有 {{.most}} 项维护在进行。请先结束一些，或把多台设备合为一项。"
maintenance.error.unknown: {en: There is no such maintenance. It may have ended already., zh: 没有这项维护，可能已经结束。}
maintenance.error.scheduled: {en: "This window comes from the site file: change it there.", zh: 该维护时段来自站点文件，请在站点文件中修改。}
maintenance.error.forbidden: {en: This needs an operator whose locations include all of its devices., zh: 此操作需要操作员权限，且其管辖位置须包含所有相关设备。}

maintenance.button: {en: In maintenance for 2 h, zh: 维护 2 小时}
maintenance.title: {en: "Maintenance: {{.name}}", zh: "维护：{{.name}}"}
maintenance.effect:
  en: "The alarms of these {{.count}} devices are hidden and reach nobody. Maintenance ends by itself, and alarms that still stand are announced then."
  one: "Its alarms are hidden and reach nobody. Maintenance ends by itself, and alarms that still stand are announced then."
  zh: "这 {{.count}} 台设备的报警将被隐藏且不再通知。维护到时自动结束，届时仍存在的报警会重新发出。"
maintenance.keeps_safety: {en: Leak and smoke alarms stay on., zh: 漏水和烟雾报警照常发出。}
maintenance.hides_safety: {en: Leak and smoke alarms are hidden too., zh: 漏水和烟雾报警也被隐藏。}
maintenance.reserve_alarm:
  en: "A unit in maintenance does not count as available, and the room's cooling alarm is not hidden."
  zh: "维护中的空调不计为可用，机房的制冷报警不会被隐藏。"
maintenance.reserve_unknown:
  en: "Missing readings leave it unknown whether {{.room}} keeps a spare cooling unit."
  zh: "因缺少读数，无法确定{{.room}}是否还有备用空调。"
maintenance.duration: {en: For, zh: 时长}
maintenance.comment: {en: What is being done, zh: 维护内容}
maintenance.comment_help: {en: Optional. The next shift will see it., zh: 可不填。下一班可以看到。}
maintenance.start: {en: Start maintenance, zh: 开始维护}
maintenance.end_all: {en: "End for all {{.count}}", one: End now, zh: "结束维护（{{.count}} 台）"}
maintenance.until: {en: "In maintenance until {{.time}}", zh: "维护至 {{.time}}"}
maintenance.scheduled: {en: "In the maintenance window {{.name}}", zh: "处于维护时段 {{.name}}"}
maintenance.more_devices: {en: "and {{.count}} more", zh: "另有 {{.count}} 台"}
maintenance.audit_until: {en: "until {{.time}}", zh: "至 {{.time}}"}

audit_action.maintenance: {en: Maintenance, zh: 维护}
audit_action.note: {en: Shift note, zh: 交班留言}
outcome.ended: {en: Ended, zh: 已结束}
outcome.elapsed: {en: Ended by itself, zh: 已自动结束}
