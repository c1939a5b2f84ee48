duration.days: {en: "{{.count}} d", zh: "{{.count}} 天"}
duration.hours: {en: "{{.count}} h", zh: "{{.count}} 小时"}
duration.minutes: {en: "{{.count}} min", zh: "{{.count}} 分钟"}
duration.seconds: {en: "{{.count}} s", zh: "{{.count}} 秒"}

# The states of a bit that has no labels, by what it means. Other meanings read well as "On" and "Off".
bit.leak_on: {en: Leak, zh: 漏水}
bit.leak_off: {en: Dry, zh: 干燥}
bit.smoke_on: {en: Smoke, zh: 有烟}
bit.smoke_off: {en: No smoke, zh: 无烟}
bit.door_open_on: {en: Open, zh: 打开}
bit.door_open_off: {en: Closed, zh: 关闭}
bit.running_on: {en: Running, zh: 运行}
bit.running_off: {en: Stopped, zh: 停止}
bit.compressor_running_on: {en: Running, zh: 运行}
bit.compressor_running_off: {en: Stopped, zh: 停止}
bit.available_on: {en: Available, zh: 可用}
bit.available_off: {en: Unavailable, zh: 不可用}
bit.on_battery_on: {en: On battery, zh: 电池供电}
bit.on_battery_off: {en: Not on battery, zh: 非电池供电}
bit.on_bypass_on: {en: On bypass, zh: 旁路供电}
bit.on_bypass_off: {en: Not on bypass, zh: 非旁路供电}
bit.output_off_on: {en: Output off, zh: 输出关闭}
bit.output_off_off: {en: Output on, zh: 输出开启}

pager.pages: {en: Pages, zh: 分页}
pager.previous: {en: Previous, zh: 上一页}
pager.next: {en: Next, zh: 下一页}
pager.shown: {en: "{{.first}}–{{.last}} of {{.total}}", zh: "第 {{.first}}–{{.last}} 项，共 {{.total}} 项"}

audit.diff_cut: {en: "Lines not shown: {{.count}}. The CSV and Excel files have them.", zh: "另有 {{.count}} 行未显示，可在 CSV 或 Excel 文件中查看。"}
config.diff_cut: {en: "Lines not shown: {{.count}}. Restoring applies those too.", zh: "另有 {{.count}} 行未显示，恢复时同样会生效。"}
bus.more_notices: {en: "And {{.count}} more.", zh: "另有 {{.count}} 条。"}
write.many_search: {en: Name or location, zh: 名称或位置}
write.many_shown: {en: "Showing {{.shown}} of {{.found}}", zh: "显示 {{.shown}} 台，共 {{.found}} 台"}
