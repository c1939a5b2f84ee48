common.on: {en: "On", zh: 开}
common.off: {en: "Off", zh: 关}
common.close: {en: Close, zh: 关闭}
common.cancel: {en: Cancel, zh: 取消}
common.save: {en: Save, zh: 保存}
common.search: {en: Search, zh: 搜索}
common.from: {en: From, zh: 开始}
common.to: {en: To, zh: 结束}
common.time: {en: Time, zh: 时间}
common.device: {en: Device, zh: 设备}
common.older: {en: Older, zh: 更早}
common.actions: {en: Actions, zh: 操作}

frame.skip: {en: Skip to the content, zh: 跳到正文}
frame.menu: {en: Main menu, zh: 主菜单}
frame.alarms: {en: Alarms, zh: 报警}
frame.trends: {en: Trends, zh: 趋势}
frame.reports: {en: Reports, zh: 报表}
frame.buses: {en: Buses, zh: 总线}
frame.demo: {en: Demo, zh: 演示}
frame.demo_help: {en: Simulated equipment. Nothing here is real., zh: 模拟设备，数据均非真实。}
frame.lost: {en: No connection to the server., zh: 与服务器的连接已断开。}
frame.lost_help: {en: "The values below are not live. Reconnecting. Last update:", zh: 以下数值不是实时数据，正在重新连接。最后更新：}
frame.overdue:
  en: The server is slow to draw this part, so its old values are hidden. If that lasts, check its disk and load.
  zh: 服务器未能及时绘制此部分，旧数值已隐藏。如果持续出现，请检查服务器的磁盘和负载。
frame.not_sent: {en: Not sent, zh: 未发送}
frame.not_sent_help:
  en: There is no connection to the server, so nothing was sent and nothing will be. Try again when the connection is back.
  zh: 与服务器的连接已断开，请求未发送，之后也不会补发。请在连接恢复后重试。
frame.no_answer: {en: No answer, zh: 无响应}
frame.no_answer_help:
  en: The server did not answer. It may or may not have acted, and the request will not be repeated. Check the present state before you try again.
  zh: 服务器没有响应，操作可能已执行也可能未执行，请求不会重发。请先核对当前状态再重试。

login.demo:
  en: This is a demo with simulated equipment. Its name and password are in the terminal that started it.
  zh: 这是使用模拟设备的演示。用户名和密码显示在启动它的终端中。

quality.good: {en: Good, zh: 正常}
quality.out_of_range: {en: Out of range, zh: 超出量程}
quality.sensor_fault: {en: Sensor fault, zh: 传感器故障}
quality.no_value: {en: No value yet, zh: 暂无数值}
quality.refused: {en: Refused, zh: 设备拒绝}
quality.offline: {en: Offline, zh: 离线}
quality.pending: {en: Waiting, zh: 等待读取}
quality_help.out_of_range: {en: The reading is outside this point's limits., zh: 读数超出该点位的上下限。}
quality_help.sensor_fault: {en: The device reports that this sensor is faulty., zh: 设备报告该传感器故障。}
quality_help.no_value: {en: The device has measured nothing yet., zh: 设备尚未测得有效值。}
quality_help.refused: {en: "The device does not have this point, or refuses to read it.", zh: "设备没有此点位，或拒绝读取。"}
quality_help.offline: {en: The device does not answer., zh: 设备无响应。}
quality_help.pending: {en: Not read since the server started., zh: 服务器启动后尚未读取。}

settings.title: {en: Settings, zh: 设置}
settings.general: {en: General, zh: 常规}
settings.site: {en: Site, zh: 站点}
settings.site_name: {en: Name, zh: 名称}
settings.zone: {en: Time zone, zh: 时区}
settings.devices: {en: Devices, zh: 设备数}
settings.version: {en: Version, zh: 版本}

error.title_not_found: {en: Not found, zh: 未找到}
error.title_not_allowed: {en: Not allowed, zh: 没有权限}
error.title_refused: {en: That did not work, zh: 操作未完成}
error.title_failed: {en: Something went wrong, zh: 出现错误}
error.to_overview: {en: Go to the overview, zh: 返回总览}
error.internal: {en: The server could not do that. Its log has the cause., zh: 服务器无法完成该操作，原因见服务器日志。}
error.no_store: {en: The server cannot read its database. Its log has the cause., zh: 服务器无法读取数据库，原因见服务器日志。}
error.no_route: {en: There is nothing at this address. Check its spelling., zh: 该地址不存在，请检查拼写。}
error.no_method: {en: "This address does not take {{.method}}.", zh: "该地址不支持 {{.method}} 请求。"}
error.login:
  en: "Log in, or send a valid API token as \"Authorization: Bearer TOKEN\"."
  zh: "请登录，或以“Authorization: Bearer TOKEN”发送有效的 API 令牌。"
error.role: {en: "This needs the role {{.role}}, and yours is {{.own}}. Ask an admin.", zh: "此操作需要 {{.role}} 角色，你的角色是 {{.own}}。请联系管理员。"}
error.closed: {en: No role may use this address., zh: 任何角色都不能使用该地址。}
error.cross_site:
  en: This request came from a page of another site, so it was refused. Use Coilwatch's own pages.
  zh: 该请求来自其他网站的页面，已被拒绝。请使用 Coilwatch 自己的页面。
error.body_size: {en: "The request is larger than the limit of {{.kib}} KiB.", zh: "请求超过 {{.kib}} KiB 的上限。"}
error.long_search: {en: "A search can have at most {{.max}} characters. Shorten it.", zh: "搜索内容最多 {{.max}} 个字符，请缩短后再试。"}
error.bad_form: {en: The request's fields cannot be read. Load the page again and retry., zh: 无法解析请求字段，请重新加载页面后再试。}
error.sockets: {en: "The server already has its limit of {{.max}} live connections. Close some pages.", zh: "实时连接数已达 {{.max}} 的上限，请关闭部分页面。"}

preference.title: {en: Your display, zh: 显示偏好}
preference.language: {en: Language, zh: 语言}
preference.language_: {en: As the browser asks, zh: 跟随浏览器}
preference.language_en: {en: English, zh: English}
preference.language_zh-CN: {en: 中文, zh: 中文}
preference.units: {en: Temperatures, zh: 温度单位}
preference.units_celsius: {en: °C, zh: °C}
preference.units_fahrenheit: {en: °F, zh: °F}
preference.theme: {en: Theme, zh: 主题}
preference.theme_system: {en: As the system has it, zh: 跟随系统}
preference.theme_light: {en: Light, zh: 浅色}
preference.theme_dark: {en: Dark, zh: 深色}

age.last_good: {en: "was {{.value}}, {{.age}}", zh: "{{.age}}为 {{.value}}"}
age.never_good: {en: no good reading is known, zh: 没有已知的有效读数}
age.moments: {en: under a minute ago, zh: 不到 1 分钟前}
age.minutes: {en: "{{.count}} min ago", zh: "{{.count}} 分钟前"}
age.hours: {en: "{{.count}} h ago", zh: "{{.count}} 小时前"}
age.days: {en: "{{.count}} days ago", zh: "{{.count}} 天前"}
