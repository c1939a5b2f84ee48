board.title: {en: Dashboards, zh: 看板}
board.none:
  en: There is no dashboard or floor plan yet. Make one here, or use "Pin" on a device's page.
  zh: 还没有看板或平面图。可在此新建，或在设备页面点击“固定”。
board.empty: {en: Nothing is pinned here yet., zh: 这里还没有内容。}
board.new: {en: Make a new one, zh: 新建}
board.name: {en: Name, zh: 名称}
board.first_name: {en: My dashboard, zh: 我的看板}
board.owner: {en: Owner, zh: 所有者}
board.is_shared: {en: Shared, zh: 已共享}
board.share: {en: Share with everyone, zh: 与所有人共享}
board.layout_dashboard: {en: Dashboard, zh: 看板}
board.layout_plan: {en: Floor plan, zh: 平面图}
board.edit: {en: Arrange, zh: 编排}
board.editing: {en: "Arrange {{.name}}", zh: "编排 {{.name}}"}
board.delete: {en: Delete it, zh: 删除}
board.gone: {en: Not in the site, zh: 已不存在}

board.target: {en: "Point, device or location", zh: 点位、设备或位置}
board.kind: {en: Show as, zh: 显示为}
board.kind_value: {en: Value, zh: 数值}
board.kind_bar: {en: Bar, zh: 条形图}
board.kind_trend: {en: Trend, zh: 趋势}
board.kind_setpoint: {en: Setpoint, zh: 设定值}
board.kind_device: {en: Device, zh: 设备}
board.kind_alarms: {en: Alarm list, zh: 报警列表}
board.everything: {en: The whole site, zh: 整个站点}
board.add: {en: Add, zh: 添加}
board.earlier: {en: Earlier, zh: 前移}
board.later: {en: Later, zh: 后移}
board.wide: {en: Wide, zh: 加宽}
board.remove: {en: Remove, zh: 移除}
board.drag:
  en: Drag a device or a point onto the plan. Or press it, move its marker with the arrow keys, and save with Enter.
  zh: 将设备或点位拖到平面图上；也可以点击添加，再用方向键移动标记，按 Enter 保存。
board.skip_list: {en: Skip the list, zh: 跳过列表}
board.items: {en: What it shows, zh: 显示内容}
board.choose: {en: Nothing yet. Choose devices and points from the list., zh: 还没有内容，请从列表中选择设备和点位。}
board.search_more: {en: Search for any other device or point., zh: 其他设备和点位请搜索。}
board.by_id: {en: Several at once, zh: 一次添加多个}
board.target_help:
  en: A trend takes a glob. An alarm list takes a location, or nothing for the whole site.
  zh: 趋势可使用通配符。报警列表可填写位置，留空表示整个站点。
board.across: {en: "{{.name}}: percent from the left", zh: "{{.name}}：距左侧的百分比"}
board.down: {en: "{{.name}}: percent from the top", zh: "{{.name}}：距顶部的百分比"}
board.image: {en: "Image of the plan (PNG, JPEG, WebP or SVG, up to {{.mib}} MiB)", zh: "平面图图片（PNG、JPEG、WebP 或 SVG，最大 {{.mib}} MiB）"}
board.upload: {en: Upload, zh: 上传}
board.use_grid: {en: Use a plain grid, zh: 使用网格}

board.pin: {en: Pin to a dashboard, zh: 固定到看板}
board.whole_device: {en: The whole device, zh: 整台设备}
board.onto: {en: Onto, zh: 添加到}
board.a_new_one: {en: A new dashboard, zh: 新看板}
board.pinned: {en: Pinned, zh: 已固定}
board.open: {en: Open it, zh: 打开}

board.wall: {en: Wall display, zh: 大屏显示}
board.on_wall: {en: On the wall, zh: 大屏轮播}
board.seconds: {en: Seconds for each, zh: 每页秒数}
board.start_wall: {en: Start the wall display, zh: 开始大屏显示}

board.unknown: {en: "There is no such dashboard, or it is not shared.", zh: 该看板不存在或未共享。}
board.not_owner: {en: Only its owner or an admin can change this dashboard., zh: 只有所有者或管理员可以修改此看板。}
board.conflict: {en: Someone else has changed this dashboard meanwhile. Look at it again and repeat your change., zh: 此看板已被他人修改，请查看后重新操作。}
board.sharing_role: {en: Sharing needs the operator role., zh: 共享需要操作员角色。}
board.bad_name: {en: "Give it a name of at most {{.max}} characters.", zh: "请填写名称，最多 {{.max}} 个字符。"}
board.bad_layout: {en: The layout is dashboard or plan., zh: 布局须为 dashboard 或 plan。}
board.bad_item:
  en: That cannot be shown here. A floor plan takes the kinds value and device. A dashboard also takes bar, trend, setpoint and alarms.
  zh: 无法在此显示该内容。平面图只能放置 value 和 device，看板还可以放置 bar、trend、setpoint 和 alarms。
board.no_target: {en: Name the point or the device to show., zh: 请指定要显示的点位或设备。}
board.long_target: {en: "An id has at most {{.length}} bytes, and a trend takes at most {{.count}} of them.", zh: "ID 最长 {{.length}} 字节，一个趋势最多包含 {{.count}} 个。"}
board.bad_title: {en: "A title has at most {{.max}} characters.", zh: "标题最多 {{.max}} 个字符。"}
board.bad_size: {en: "The width is from 2 to 12 columns, and the height from 2 to 16 rows.", zh: 宽度须为 2 至 12 列，高度须为 2 至 16 行。}
board.bad_compare: {en: "A trend can be compared with day or week.", zh: 趋势的对比只能是 day 或 week。}
board.bad_range: {en: "A board's range goes back by a minute to ten years. Write it like -6h or -7d.", zh: 看板的时间范围须在 1 分钟至 10 年之间，例如 -6h 或 -7d。}
board.bad_place: {en: A place on a plan is from 0 to 100 percent., zh: 平面图上的位置须在 0 至 100 之间。}
board.no_place: {en: "No device or location is named {{.target}}. Leave it empty for all alarms.", zh: "没有名为 {{.target}} 的设备或位置。留空表示全部报警。"}
board.full: {en: "It holds at most {{.max}} items. Make another.", zh: "最多容纳 {{.max}} 项，请新建一个。"}
board.too_many: {en: "One person has at most {{.max}} dashboards. Delete one.", zh: "每人最多 {{.max}} 个看板，请先删除一个。"}
board.not_a_plan: {en: Only a floor plan has an image., zh: 只有平面图可以设置图片。}
board.bad_image: {en: "That is not a PNG, JPEG, GIF, WebP or SVG image. Export the plan as one of those.", zh: 文件不是 PNG、JPEG、GIF、WebP 或 SVG 图片，请先导出为其中一种格式。}
