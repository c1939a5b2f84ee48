alarm.says.sensor_fault: {en: "{{.point}}: sensor fault", zh: "{{.point}}：传感器故障"}
alarm.says.above: {en: "{{.point}} above {{.value}}", zh: "{{.point}}高于 {{.value}}"}
alarm.says.below: {en: "{{.point}} below {{.value}}", zh: "{{.point}}低于 {{.value}}"}
alarm.says.off: {en: "{{.point}}: off", zh: "{{.point}}：关"}
alarm.says.is: {en: "{{.point}}: {{.value}}", zh: "{{.point}}：{{.value}}"}
alarm.says.is_not: {en: "{{.point}} is not {{.value}}", zh: "{{.point}}不是 {{.value}}"}
alarm.says.deviates: {en: "{{.point}} more than {{.value}} from {{.other}}", zh: "{{.point}}偏离{{.other}}超过 {{.value}}"}
alarm.says.moved: {en: "{{.point}} moved more than {{.value}} in {{.other}}", zh: "{{.point}}在 {{.other}}内变化超过 {{.value}}"}
alarm.says.stuck: {en: "{{.point}} unchanged for {{.value}}", zh: "{{.point}}已 {{.value}}无变化"}
alarm.says.offline: {en: Device offline, zh: 设备离线}
alarm.says.refused: {en: "Device answers, but refuses all readings", zh: 设备有应答，但拒绝所有读取}
alarm.says.unwatched: {en: Some alarm rules have no readings, zh: 部分报警规则没有读数}
alarm.says.link: {en: "Bus {{.bus}} is down: its devices are offline", zh: "总线 {{.bus}} 中断：其设备全部离线"}
alarm.says.link_of_one: {en: "Device offline: its bus {{.bus}} is down", zh: "设备离线：其总线 {{.bus}} 中断"}
alarm.says.not_stored:
  en: "Alarms are not being stored: check the data folder's disk"
  zh: 报警未能保存：请检查数据目录所在的磁盘

alarm.advice.sensor_fault:
  en: Check the sensor and its wiring. Rules on this reading cannot act until it is mended.
  zh: 检查传感器及其接线。修复之前，基于该读数的报警规则无法判断。
alarm.advice.offline:
  en: Go and see whether the device has power, then check its cable and unit id. Its other alarms stay as they were until it answers.
  zh: 到现场确认设备是否通电，再检查通讯线和站号。设备恢复应答之前，其他报警保持原状。
alarm.advice.refused:
  en: Check its unit id, profile and address_offset, and whether its controller has been replaced. None of its rules can act until it gives readings.
  zh: 检查其站号、设备模板和 address_offset，并确认控制器是否被更换。恢复读数之前，该设备的报警规则均无法判断。
alarm.advice.unwatched:
  en: The device refuses or ignores these points, so their rules cannot act. Check their addresses. If it lacks that part, add the group to its "without" list.
  zh: 设备拒绝或不应答这些点位，其报警规则无法判断。请检查点位地址；若设备没有该部件，请将该分组加入其 without 列表。
alarm.advice.link:
  en: Check the adapter or gateway, its power and the cable to the first device. Nothing on this bus is being watched.
  zh: 检查转换器或网关、其电源以及到第一台设备的通讯线。该总线上的设备目前均未受监控。

alarm.error.unknown: {en: There is no such alarm. Its rule or device may have been removed., zh: 没有这条报警，其规则或设备可能已被删除。}
alarm.error.forbidden:
  en: This needs an operator whose locations include the whole of the alarm's.
  zh: 此操作需要操作员权限，且其管辖位置须包含该报警涉及的全部位置。
alarm.error.no_reason: {en: "A comment is needed: say why.", zh: 需要填写备注：请说明原因。}
alarm.error.long_comment: {en: "A comment has at most 500 characters: shorten it.", zh: 备注最多 500 个字符，请缩短。}
alarm.error.shelf_time:
  en: An alarm is shelved for 1 second to 7 days, written like 30m or 8h. For longer, take it out of service.
  zh: 搁置时间须在 1 秒到 7 天之间，写法如 30m 或 8h。如需更久，请停用该报警。
alarm.error.disabled: {en: "The alarm is out of service: return it to service first.", zh: 该报警已停用，请先恢复使用。}
alarm.error.stopped: {en: "Nothing was done: the site is being reloaded or stopped. Try again.", zh: 未执行：站点正在重新加载或停止，请重试。}
alarm.error.not_stored:
  en: It is done, but the disk has not taken all of it yet, so a restart might undo it. Check the data folder's disk.
  zh: 操作已生效，但尚未完整写入磁盘，重启后可能失效。请检查数据目录所在的磁盘。
