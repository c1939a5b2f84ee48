chart.no_values: {en: No good readings in this range, zh: 此范围内没有有效读数}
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
trend.remove: {en: "Remove {{.name}}", zh: "移除 {{.name}}"}
trend.empty: {en: Pick points to draw. Search by name or choose a device., zh: 请选择要绘制的点位：按名称搜索，或选择一台设备。}
trend.no_match: {en: No point matches., zh: 没有匹配的点位。}
trend.more: {en: There are more. Type more of the name., zh: 还有更多结果，请输入更完整的名称。}
trend.all_devices: {en: All devices, zh: 全部设备}
trend.retired: {en: no longer polled, zh: 已不再采集}
trend.text_point: {en: "{{.name}} is text: it can be exported, but not drawn.", zh: "{{.name}} 是文本点位，可以导出，但无法绘制。"}
trend.marks_cut: {en: Only the latest writes are marked. Zoom in to see all., zh: 仅标出了最近的写入，放大后可查看全部。}
trend.counted_alarm: {en: Alarm, zh: 报警}
trend.no_answer: {en: "The server did not answer, so the trend is unchanged. Try again.", zh: 服务器无响应，趋势图未改变。请重试。}
trend.no_reading: {en: No reading, zh: 无读数}
trend.rows: {en: Rows, zh: 数据}
trend.every_reading: {en: Every reading, zh: 全部读数}
trend.mean_1m: {en: By the minute, zh: 每分钟}
trend.mean_15m: {en: By the quarter hour, zh: 每 15 分钟}
trend.mean_1h: {en: By the hour, zh: 每小时}
trend.mean_1d: {en: By the day, zh: 每天}
trend.layout: {en: Layout, zh: 排列}
trend.wide: {en: A column for each point, zh: 每个点位一列}
trend.long: {en: A row for each value, zh: 每个数值一行}
chart.label:
  en: "Trend. ← → read values (with Shift, select; Enter zooms to it). + − zoom, Page Up and Down pan, 0 resets. ↑ ↓ pick a series, Space isolates it."
  zh: "趋势图。← → 读取数值（按住 Shift 选择范围，Enter 放大）；+ − 缩放，Page Up 和 Page Down 平移，0 复位；↑ ↓ 选择曲线，空格单独显示。"
chart.earlier: {en: Earlier period, zh: 对比时段}
trend.hint: {en: "Scroll to zoom, drag to pan, Shift-drag to select, double-click to reset", zh: 滚轮缩放，拖动平移，Shift 加拖动框选，双击复位}
trend.touch_hint: {en: "Tap to read, pinch to zoom, drag to pan, double-tap to reset", zh: 点按读数，双指缩放，拖动平移，双击复位}
trend.too_many:
  en: "A chart holds {{.limit}} points, so only the first {{.limit}} of {{.count}} are drawn."
  zh: "一张图最多容纳 {{.limit}} 个点位，因此只绘制 {{.count}} 个中的前 {{.limit}} 个。"
trend.coarse:
  en: The single readings of this time have expired, so the chart and its figures cover whole quarter hours.
  zh: 这段时间的逐条读数已过期，图表和统计值按完整的 15 分钟计算。
trend.search: {en: Search points to add, zh: 搜索并添加点位}
trend.search_help: {en: "Type a name, or a pattern such as crac-*.return_temp.", zh: "输入名称，或 crac-*.return_temp 这样的通配符。"}
trend.add_all: {en: "Add all {{.count}}", zh: "全部添加（{{.count}} 个）"}
trend.zoom_in: {en: Zoom in, zh: 放大}
trend.series: {en: Point, zh: 点位}
trend.last: {en: Last, zh: 最新值}
trend.minimum: {en: Minimum, zh: 最小值}
trend.mean: {en: Mean, zh: 平均值}
trend.maximum: {en: Maximum, zh: 最大值}
trend.state_share: {en: "{{.state}} {{.percent}}%", zh: "{{.state}} {{.percent}}%"}
trend.good_until: {en: "No good reading after {{.time}}", zh: "{{.time}} 之后没有有效读数"}
trend.like: {en: All like units, zh: 同类设备}
trend.like_help: {en: "{{.name}} on all like units", zh: "所有同类设备的{{.name}}"}
trend.limits: {en: Limits, zh: 限值}
trend.setpoint: {en: "Setpoint {{.value}}", zh: "设定值 {{.value}}"}
trend.low_limit: {en: "Low limit {{.value}}", zh: "下限 {{.value}}"}
trend.high_limit: {en: "High limit {{.value}}", zh: "上限 {{.value}}"}
trend.alarm_below: {en: "Alarm below {{.value}}", zh: "低于 {{.value}} 报警"}
trend.alarm_above: {en: "Alarm above {{.value}}", zh: "高于 {{.value}} 报警"}
trend.compare: {en: Compare, zh: 对比}
trend.compare_day: {en: Day before, zh: 前一天}
trend.compare_week: {en: Week before, zh: 前一周}
trend.compare_none: {en: No comparison, zh: 不对比}
trend.bad_compare: {en: "A trend can be compared with the day or the week before: use compare=day or compare=week.", zh: 趋势只能与前一天或前一周对比：请使用 compare=day 或 compare=week。}
trend.calendar: {en: Calendar, zh: 日历}
trend.month: {en: "{{.month}} {{.year}}", zh: "{{.year}}年{{.month}}"}
trend.months:
  en: January February March April May June July August September October November December
  zh: 1月 2月 3月 4月 5月 6月 7月 8月 9月 10月 11月 12月
trend.weekdays: {en: Mo Tu We Th Fr Sa Su, zh: 一 二 三 四 五 六 日}
trend.month_before: {en: Previous month, zh: 上个月}
trend.month_after: {en: Next month, zh: 下个月}
trend.pick_day: {en: "Pick a day, or the first of several.", zh: 选择一天，或多天中的第一天。}
trend.pick_end: {en: Pick another day to extend the range., zh: 再选一天可扩大范围。}
trend.save: {en: Save, zh: 保存}
trend.save_to_dashboard: {en: Save to a dashboard, zh: 保存到看板}
trend.picture: {en: Download a picture, zh: 下载图片}
trend.export: {en: Export the readings, zh: 导出读数}
