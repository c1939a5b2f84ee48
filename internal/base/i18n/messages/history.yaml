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
