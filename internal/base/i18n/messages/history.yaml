export.wide_json:
  en: "layout=wide is for tables: add format=csv or format=xlsx."
  zh: "layout=wide 仅适用于表格：请加上 format=csv 或 format=xlsx。"
export.too_wide:
  en: "A wide table holds at most {{.limit}} points, and this asks for {{.count}}. Choose fewer, or use layout=long."
  zh: "宽表最多容纳 {{.limit}} 个点位，本次请求了 {{.count}} 个。请减少点位，或改用 layout=long。"
export.too_long:
  en: "This is more than the {{.limit}} rows that fit in the workbook. Shorten the range, add a step such as step=5m, or use format=csv."
  zh: "数据超过了工作簿可容纳的 {{.limit}} 行。请缩短时间范围、加上 step=5m 之类的间隔，或改用 format=csv。"

history.no_points:
  en: "Name at least one point, as in point=crac-1.return_temp or point=crac-*.return_temp."
  zh: "请至少指定一个点位，例如 point=crac-1.return_temp 或 point=crac-*.return_temp。"
history.unknown_point:
  en: "No point matches {{.id}}. A point's id is device.key, and * stands for any part of it."
  zh: "没有与 {{.id}} 匹配的点位。点位 ID 的格式为“设备.键”，可用 * 代替其中任意部分。"
history.secret_point: {en: "{{.id}} is secret, so it has no history.", zh: "{{.id}} 是保密点位，不保存历史。"}
history.too_many_names:
  en: "A request takes at most {{.ids}} ids and {{.patterns}} patterns. Use wider patterns, such as crac-*.return_temp."
  zh: "一次请求最多包含 {{.ids}} 个点位 ID 和 {{.patterns}} 个通配写法。请使用范围更大的通配写法，例如 crac-*.return_temp。"
history.bad_time: {en: "{{.name}}: {{.cause}}.", zh: "{{.name}}：{{.cause}}。"}
history.bad_step: {en: "step: {{.cause}}.", zh: "step：{{.cause}}。"}
history.backwards:
  en: "The end, {{.to}}, is not after the start, {{.from}}. A date alone means its first moment, so a whole day ends at the next date."
  zh: "结束时间 {{.to}} 不晚于开始时间 {{.from}}。只写日期表示当天零点，因此查看一整天时结束时间应为次日。"
history.too_long: {en: A range is at most 200 years long., zh: 时间范围最长为 200 年。}
history.busy: {en: Other exports are taking all the room. Try again when one has ended., zh: 同时进行的导出过多，请等待其中一个结束后再试。}
history.bad_format: {en: The format must be csv or xlsx., zh: 格式必须是 csv 或 xlsx。}

chart.label:
  en: Trend. The arrow keys read values; with Shift they select a range, and Enter zooms to it.
  zh: 趋势图。方向键读取数值；按住 Shift 选择范围，按 Enter 放大。
chart.no_values: {en: No good readings in this range, zh: 此范围内没有有效读数}
chart.alarm: {en: Alarm, zh: 报警}
chart.write: {en: Write, zh: 写入}
chart.fault: {en: Bad readings, zh: 无效读数}

trend.recent: {en: Trend, zh: 趋势}
trend.open: {en: Open in Trends, zh: 在趋势页中打开}
trend.ranges: {en: Range, zh: 时间范围}
trend.range_15m: {en: 15 min, zh: 15 分钟}
trend.range_1h: {en: 1 h, zh: 1 小时}
trend.range_8h: {en: 8 h, zh: 8 小时}
trend.range_24h: {en: 24 h, zh: 24 小时}
trend.range_7d: {en: 7 d, zh: 7 天}
trend.range_30d: {en: 30 d, zh: 30 天}
trend.range_1y: {en: 1 y, zh: 1 年}
trend.earlier: {en: Earlier, zh: 向前}
trend.later: {en: Later, zh: 向后}
trend.zoom_out: {en: Zoom out, zh: 缩小}
trend.live: {en: Live, zh: 实时}
trend.live_on: {en: Following the present. Click to pause., zh: 正在跟随当前时间，点击暂停。}
trend.live_off: {en: Paused. Click to follow the present., zh: 已暂停，点击跟随当前时间。}
trend.now: {en: now, zh: 现在}
trend.show: {en: Show, zh: 显示}
trend.points: {en: Points, zh: 点位}
trend.search: {en: Search points, zh: 搜索点位}
trend.remove: {en: "Remove {{.name}}", zh: "移除 {{.name}}"}
trend.empty: {en: Pick points to draw. Search by name or choose a device., zh: 请选择要绘制的点位：按名称搜索，或选择一台设备。}
trend.no_match: {en: No point matches., zh: 没有匹配的点位。}
trend.more: {en: There are more. Type more of the name., zh: 还有更多结果，请输入更完整的名称。}
trend.all_devices: {en: All devices, zh: 全部设备}
trend.retired: {en: no longer polled, zh: 已不再采集}
trend.too_many:
  en: "A chart holds {{.limit}} points, so only the first {{.limit}} are drawn."
  zh: "一张图最多容纳 {{.limit}} 个点位，因此只绘制前 {{.limit}} 个。"
trend.text_point: {en: "{{.name}} is text: it can be exported, but not drawn.", zh: "{{.name}} 是文本点位，可以导出，但无法绘制。"}
trend.marks_cut: {en: Only the latest alarms and writes are marked. Zoom in to see all., zh: 仅标出了最近的报警和写入，放大后可查看全部。}
trend.hint: {en: Drag across the chart to zoom. The address of this page shares the view., zh: 在图上拖动可放大。复制本页地址即可分享当前视图。}
trend.no_reading: {en: No reading, zh: 无读数}
trend.share_on: {en: "{{.percent}}% on", zh: "开 {{.percent}}%"}
trend.export: {en: Export, zh: 导出}
trend.rows: {en: Rows, zh: 数据}
trend.every_reading: {en: Every reading, zh: 全部读数}
trend.mean_1m: {en: By the minute, zh: 每分钟}
trend.mean_15m: {en: By the quarter hour, zh: 每 15 分钟}
trend.mean_1h: {en: By the hour, zh: 每小时}
trend.mean_1d: {en: By the day, zh: 每天}
trend.layout: {en: Layout, zh: 排列}
trend.wide: {en: A column for each point, zh: 每个点位一列}
trend.long: {en: A row for each value, zh: 每个数值一行}

storage.title: {en: History, zh: 历史数据}
storage.size: {en: Database, zh: 数据库大小}
storage.growth: {en: Growth, zh: 增长速度}
storage.per_day: {en: "{{.size}} a day", zh: "每天 {{.size}}"}
storage.measuring: {en: Measured after the first minute, zh: 运行一分钟后给出}
storage.room: {en: Room left, zh: 剩余空间}
storage.on_disk: {en: "{{.size}} on the disk", zh: "磁盘剩余 {{.size}}"}
storage.under_cap: {en: "{{.size}} under the cap of {{.cap}}", zh: "距上限 {{.cap}} 还有 {{.size}}"}
storage.lasts: {en: At this rate, zh: 按当前速度}
storage.days_left: {en: "{{.count}} days left", one: "{{.count}} day left", zh: "还可使用 {{.count}} 天"}
storage.decades_left: {en: Over 20 years left, zh: 还可使用 20 年以上}
storage.raw: {en: Readings kept, zh: 原始读数保留}
storage.rollups: {en: Rollups kept, zh: 汇总数据保留}
storage.days: {en: "{{.count}} days", one: "{{.count}} day", zh: "{{.count}} 天"}
storage.hours: {en: "{{.count}} hours", one: "{{.count}} hour", zh: "{{.count}} 小时"}
storage.years: {en: "{{.count}} years", one: "{{.count}} year", zh: "{{.count}} 年"}
storage.oldest: {en: Oldest reading, zh: 最早的读数}
storage.disk_first:
  en: The disk will be full before readings expire. In the site file, shorten raw or set max_size under history.
  zh: 读数到期之前磁盘就会写满。请在站点文件的 history 中缩短 raw 或设置 max_size。
storage.cap_first:
  en: The cap comes before readings expire, so the oldest are purged early. Their rollups stay.
  zh: 读数到期之前就会达到容量上限，最早的读数将被提前清除，其汇总数据仍会保留。
storage.dropped:
  en: "{{.count}} scans were lost since the server started, while the disk took nothing."
  one: "{{.count}} scan was lost since the server started, while the disk took nothing."
  zh: "自服务器启动以来，因磁盘无法写入而丢失了 {{.count}} 次采集。"

backup.title: {en: Backups, zh: 备份}
backup.help:
  en: A backup holds the history, alarms, audit log and accounts, with the site file and its profiles. Keep a copy off this machine.
  zh: 备份包含历史数据、报警、审计日志和账户，以及站点文件及其设备模板。请在本机之外另存一份。
backup.now: {en: Back up now, zh: 立即备份}
backup.folder: {en: Folder, zh: 文件夹}
backup.next: {en: Next scheduled, zh: 下次定时备份}
backup.unscheduled: {en: "None. Set schedule under backup in the site file.", zh: "无。请在站点文件的 backup 中设置 schedule。"}
backup.restore: {en: To restore, zh: 恢复方法}
backup.none: {en: There is no backup yet., zh: 还没有备份。}
backup.kind: {en: Made, zh: 方式}
backup.scheduled: {en: On schedule, zh: 定时}
backup.manual: {en: On request, zh: 手动}
backup.size: {en: Size, zh: 大小}
backup.download: {en: Download, zh: 下载}
backup.failed: {en: "The backup failed: {{.cause}}", zh: "备份失败：{{.cause}}"}
backup.whole_site: {en: "A backup holds the whole site, and this account is limited to part of it.", zh: "备份包含整个站点，而此账户仅限于部分区域。"}
