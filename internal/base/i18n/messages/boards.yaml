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
board.edit: {en: Edit, zh: 编辑}
board.editing: {en: "Edit {{.name}}", zh: "编辑 {{.name}}"}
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
board.remove: {en: Remove, zh: 移除}
board.drag:
  en: Drag a device or a point onto the plan, or press it and move its marker with the arrow keys. Inlet probes show the heat around them.
  zh: 将设备或点位拖到平面图上；也可以点击添加，再用方向键移动标记。进风温度探头会显示周围的温度分布。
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
board.large_image: {en: "The image is larger than {{.mib}} MiB. Export it at a lower resolution.", zh: "图片超过 {{.mib}} MiB，请降低分辨率后重新导出。"}
board.not_a_setpoint: {en: "{{.name}} is read-only, so it cannot be shown as a setpoint. Show it as a value.", zh: "{{.name}} 是只读点位，不能显示为设定值，请改为显示数值。"}
board.bad_draft: {en: The unsaved changes in this browser do not fit this board. Press Cancel to discard them., zh: 此浏览器中未保存的修改与该看板不符，请点击“取消”放弃这些修改。}

board.show: {en: Show, zh: 显示}
board.shown_for: {en: Shown for, zh: 显示设备}
board.not_alike: {en: "This dashboard cannot be shown for {{.id}}. Choose a device of the kind that it was made for.", zh: "此看板无法用于 {{.id}}，请选择同类设备。"}
board.lacks_point: {en: "{{.device}} has no point like “{{.point}}”.", zh: "{{.device}} 没有与“{{.point}}”对应的点位。"}
board.read_only: {en: Read-only, zh: 只读}
board.as_setpoint: {en: "As a setpoint, with a button to change it", zh: 显示为设定值（带修改按钮）}
board.optional_title: {en: Title (optional), zh: 标题（可选）}
board.zoom_in: {en: Zoom in, zh: 放大}
board.zoom_out: {en: Zoom out, zh: 缩小}
board.zoom_fit: {en: Fit, zh: 适应}

board.range: {en: Time range of the charts, zh: 图表的时间范围}
board.range_15m: {en: 15 min, zh: 15 分钟}
board.range_1h: {en: 1 h, zh: 1 小时}
board.range_6h: {en: 6 h, zh: 6 小时}
board.range_24h: {en: 24 h, zh: 24 小时}
board.range_7d: {en: 7 d, zh: 7 天}
board.range_30d: {en: 30 d, zh: 30 天}
board.other_range: {en: Other…, zh: 其他…}
board.past_range: {en: "Charts: {{.from}} to {{.to}}", zh: "图表：{{.from}} 至 {{.to}}"}
board.open_range: {en: "Charts: {{.from}} to now", zh: "图表：{{.from}} 至今"}
board.sparkline_last: {en: "last {{.length}}", zh: "最近 {{.length}}"}
board.sparkline_between: {en: "{{.from}} to {{.to}}", zh: "{{.from}} 至 {{.to}}"}

board.export: {en: Export, zh: 导出}
board.import: {en: Import, zh: 导入}
board.import_title: {en: Import one, zh: 导入}
board.file: {en: File, zh: 文件}
board.file_help: {en: "An exported dashboard or floor plan, up to {{.mib}} MiB.", zh: "已导出的看板或平面图，最大 {{.mib}} MiB。"}
board.copy_suffix: {en: " (copy)", zh: （副本）}
board.imported: {en: "Imported {{.name}}", zh: "已导入 {{.name}}"}
board.imported_notes: {en: Some of it cannot be shown on this site. You can change that under Edit., zh: 部分内容无法在本站点显示，可在“编辑”中调整。}
board.image_left_out: {en: "The plan's image was left out, because uploading one needs the operator role.", zh: 上传图片需要操作员角色，因此未导入平面图的图片。}
board.in_item: {en: "Item {{.number}}: {{.problem}}", zh: "第 {{.number}} 项：{{.problem}}"}
board.file_empty: {en: The file is empty. Choose one that was made with Export on a board's page., zh: 文件为空，请选择通过看板页面的“导出”生成的文件。}
board.file_foreign: {en: That is not a Coilwatch board. Choose a file that was made with Export on a board's page., zh: 这不是 Coilwatch 看板文件，请选择通过看板页面的“导出”生成的文件。}
board.file_encoding: {en: "The file is not UTF-8 text. If you have edited an exported board, save it again as UTF-8.", zh: 文件不是 UTF-8 文本。如果编辑过导出的看板文件，请以 UTF-8 编码重新保存。}
board.file_newer: {en: The file is from a later version of Coilwatch. Upgrade this server to import it., zh: 该文件来自更新版本的 Coilwatch，请先升级本服务器。}
board.file_syntax:
  en: "The file is not valid JSON at line {{.line}}. Check its commas, quotes and brackets, or export it again."
  zh: "文件第 {{.line}} 行不是有效的 JSON，请检查逗号、引号和括号，或重新导出。"
board.file_type:
  en: "Line {{.line}}: {{.key}} has the wrong type of value. Texts go in quotes and numbers do not, and sizes are whole numbers."
  zh: "第 {{.line}} 行：{{.key}} 的值类型不正确。文本须加引号，数字不加引号，尺寸须为整数。"
board.file_key: {en: "The file has the unknown key {{.key}}. Correct its spelling or remove it.", zh: "文件中有未知的键 {{.key}}，请更正拼写或将其删除。"}
board.file_full: {en: "The file has too many items. A dashboard holds {{.dashboard}}, and a plan {{.plan}}.", zh: "文件中的项目过多。看板最多 {{.dashboard}} 项，平面图最多 {{.plan}} 项。"}

editor.range_dashboard: {en: Charts show, zh: 图表范围}
editor.range_plan: {en: Replay covers, zh: 回放范围}
editor.undo: {en: Undo, zh: 撤销}
editor.redo: {en: Redo, zh: 重做}
editor.unsaved: {en: Not saved yet, zh: 尚未保存}
editor.help:
  en: Drag a widget to move it, and its corner to resize it. With the keyboard, focus its grip or its corner and use the arrow keys.
  zh: 拖动组件可移动位置，拖动右下角可调整大小。使用键盘时，先聚焦拖动柄或右下角，再按方向键。
editor.image_help: {en: The image is stored at once. Your other changes stay as they are., zh: 图片会立即保存，其他修改不受影响。}
editor.move: {en: "Move {{.name}}", zh: "移动 {{.name}}"}
editor.resize: {en: "Resize {{.name}}", zh: "调整 {{.name}} 的大小"}
editor.remove: {en: "Remove {{.name}}", zh: "移除 {{.name}}"}
editor.earlier: {en: "Move {{.name}} earlier", zh: "前移 {{.name}}"}
editor.later: {en: "Move {{.name}} later", zh: "后移 {{.name}}"}
editor.title: {en: "Title of {{.name}}", zh: "{{.name}} 的标题"}
editor.show_as: {en: "Show {{.name}} as", zh: "{{.name}} 显示为"}
editor.position: {en: Position, zh: 位置}
editor.size: {en: Columns and rows, zh: 列数和行数}
editor.discard_title: {en: "Discard your changes?", zh: 放弃修改？}
editor.discard_help: {en: They have not been saved. The board stays as it was., zh: 修改尚未保存，看板将保持原样。}
editor.discard: {en: Discard, zh: 放弃}
editor.keep_editing: {en: Keep editing, zh: 继续编辑}
editor.restored: {en: Your unsaved changes from last time are back. Undo returns to the saved board., zh: 已恢复上次未保存的修改。点击“撤销”可回到已保存的版本。}
editor.logged_out: {en: "Your session has ended, so nothing was saved. This browser keeps your changes.", zh: 会话已结束，修改未保存。此浏览器会保留您的修改。}
editor.log_in: {en: Log in and carry on, zh: 登录后继续}
editor.unanswered: {en: "The server did not answer. This browser keeps your changes until you save them.", zh: 服务器没有响应。在您保存之前，此浏览器会保留您的修改。}
editor.try_again: {en: Try again, zh: 重试}
editor.not_saved: {en: Your changes have not been saved. Choose how to go on., zh: 您的修改尚未保存，请选择如何处理。}
editor.changed: {en: This board has been changed elsewhere since you began., zh: 在您开始编辑之后，此看板已在别处被修改。}
editor.deleted: {en: "This board has been deleted, or is no longer yours to see.", zh: 此看板已被删除，或您已无权查看。}
editor.see_theirs: {en: See that version, zh: 查看该版本}
editor.overwrite: {en: Replace it with mine, zh: 用我的版本替换}
editor.save_copy: {en: Save mine as a copy, zh: 将我的版本另存为副本}

heat.legend: {en: Inlet temperature, zh: 进风温度}
heat.blank: {en: "No probe near, or a bad reading", zh: 附近无探头或读数异常}
heat.inlet: {en: "Inlet {{.value}}", zh: "进风 {{.value}}"}

replay.title: {en: Replay, zh: 回放}
replay.live: {en: Live, zh: 实时}
replay.invite: {en: Slide left to replay the past, zh: 向左拖动可回放历史}
replay.not_live: {en: "Replay, not live", zh: 回放（非实时）}
replay.ago: {en: "{{.age}} ago", zh: "{{.age}}前"}
replay.now: {en: Now, zh: 现在}
replay.play: {en: Play, zh: 播放}
replay.time: {en: Time shown, zh: 显示的时间}
replay.range: {en: How far back the slider goes, zh: 回放的时间范围}
replay.no_record: {en: No record, zh: 无记录}
replay.help: {en: "A replay shows recorded readings at the markers' present places, without alarms or equipment states.", zh: 回放按标记的当前位置显示已记录的读数，不显示报警和设备状态。}
replay.means: {en: "The readings of that time have expired, so these are 15-minute means.", zh: 该时段的原始读数已过期，显示的是 15 分钟平均值。}
replay.open: {en: Open and replay, zh: 打开并回放}
