export.files_only:
  en: JSON always has the points' own units and fixed names. Ask for a file with format, or leave out units and words.
  zh: JSON 始终使用点位自身的单位和固定的字段名。请用 format 指定文件格式，或去掉 units 和 words。

column.time: {en: Time, zh: 时间}
column.point: {en: Point, zh: 点位}
column.name: {en: Name, zh: 名称}
column.value: {en: Value, zh: 数值}
column.unit: {en: Unit, zh: 单位}
column.quality: {en: Quality, zh: 数据质量}
column.min: {en: Minimum, zh: 最小值}
column.max: {en: Maximum, zh: 最大值}
column.avg: {en: Mean, zh: 平均值}
column.first: {en: First, zh: 首值}
column.last: {en: Last, zh: 末值}
column.count: {en: Good readings, zh: 有效读数个数}
column.good_share: {en: Share of time covered, zh: 有效时间占比}
column.on_seconds: {en: Seconds on, zh: 开启秒数}
column.starts: {en: Starts, zh: 启动次数}
column.alarm: {en: Alarm, zh: 报警}
column.kind: {en: Event, zh: 事件}
column.state: {en: State afterwards, zh: 事件后状态}
column.device: {en: Device, zh: 设备}
column.location: {en: Location, zh: 位置}
column.message: {en: Message, zh: 内容}
column.priority: {en: Priority, zh: 优先级}
column.by: {en: Who, zh: 操作者}
column.comment: {en: Comment, zh: 备注}
column.id: {en: Number, zh: 编号}
column.actor: {en: Who, zh: 操作者}
column.address: {en: Address, zh: 来源地址}
column.action: {en: Event, zh: 事件}
column.target: {en: What, zh: 对象}
column.old: {en: Before, zh: 原值}
column.new: {en: New value, zh: 新值}
column.outcome: {en: Result, zh: 结果}
column.reason: {en: Reason, zh: 原因}
column.detail: {en: Detail, zh: 详情}
