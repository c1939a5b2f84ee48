overview.title: {en: Overview, zh: 总览}
overview.devices: {en: "{{.count}} devices", one: 1 device, zh: "{{.count}} 台设备"}
overview.offline: {en: "{{.count}} offline", zh: "{{.count}} 台离线"}
overview.alarmed: {en: "{{.count}} in alarm", zh: "{{.count}} 台有报警"}
overview.calm: {en: No alarms, zh: 无报警}
overview.more_alarms: {en: "and {{.count}} more", zh: "另有 {{.count}} 条"}
overview.link_down: {en: "Bus {{.bus}} is down.", zh: "总线 {{.bus}} 已断开。"}
overview.no_location: {en: Elsewhere, zh: 其他位置}
overview.search: {en: Device or point, zh: 设备或点位}
overview.no_match: {en: No device or point has that name. Try fewer words., zh: 没有匹配的设备或点位，请减少关键词。}
overview.attention: {en: Needing attention, zh: 需要关注}
overview.worst_first: {en: "Devices, the most urgent first", zh: 设备（按紧急程度排序）}
overview.pages: {en: Pages, zh: 分页}
overview.last_hour: {en: last hour, zh: 最近 1 小时}
overview.empty:
  en: There are no devices to show. Add some to the site file, or ask an admin for access to their location.
  zh: 没有可显示的设备。请在站点文件中添加设备，或请管理员开通相应位置的权限。

status.online: {en: Online, zh: 在线}
status.offline: {en: Offline, zh: 离线}
status.pending: {en: Waiting, zh: 等待读取}

device.unknown: {en: "There is no device {{.id}}.", zh: "没有设备 {{.id}}。"}
device.unknown_point: {en: "Device {{.id}} has no point {{.key}}.", zh: "设备 {{.id}} 没有点位 {{.key}}。"}
device.wiring: {en: "bus {{.bus}}, unit {{.unit}}", zh: "总线 {{.bus}}，从站 {{.unit}}"}
device.read_at: {en: "read {{.time}}", zh: "读取于 {{.time}}"}
device.settings: {en: Setpoints, zh: 设定值}
device.points: {en: Points, zh: 点位}
device.point_count: {en: "{{.count}} points", one: 1 point, zh: "{{.count}} 个点位"}
device.no_match:
  en: "{{.pattern}} names no point. Write DEVICE.KEY; either may be a glob, as in crac-*.return_temp."
  zh: "{{.pattern}} 未匹配任何点位。请使用 DEVICE.KEY 格式，两部分均可用通配符，例如 crac-*.return_temp。"
device.normal: {en: "normal {{.range}}", zh: "正常范围 {{.range}}"}
device.schematic: {en: Schematic, zh: 原理图}
device.lamps: {en: Inputs and outputs, zh: 输入与输出}
device.events: {en: Recent events, zh: 最近事件}
device.all_events: {en: Alarm history, zh: 报警历史}
device.no_events: {en: "Nothing in the last {{.days}} days.", zh: "最近 {{.days}} 天没有事件。"}
device.configure: {en: Configure, zh: 配置}
