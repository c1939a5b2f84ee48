mistake.sign_type:
  en: "sign: magnitude needs a signed integer, and this point is {{.type}}: give a type such as int16, or sign: twos_complement"
  zh: "sign: magnitude 需要有符号整数，而该点位是 {{.type}}：请使用 int16 等类型，或改为 sign: twos_complement"
mistake.scale_from_kind:
  en: "scale_from is for a measured or set quantity: remove it from {{.point}}, which is a bit, a text, a command or has labels or flags"
  zh: "scale_from 仅用于测量值或设定值：{{.point}} 是位、文本、命令或带有标签、标志，请将其删除"
mistake.exponent_missing:
  en: "{{.point}} takes its scale from {{.exponent}}, but the device has no such point: add it, or correct scale_from"
  zh: "{{.point}} 的系数来自 {{.exponent}}，但设备没有该点位：请添加它，或更正 scale_from"
mistake.exponent_kind:
  en: "{{.exponent}} cannot be the exponent of {{.point}}: name a polled integer point that is not secret and has no scale_from itself"
  zh: "{{.exponent}} 不能作为 {{.point}} 的指数：请指定一个轮询的整数点位，它不能保密，自身也不能带 scale_from"
mistake.exponent_table:
  en: "{{.point}} and its exponent {{.exponent}} are in different tables, so one request cannot read both: check their tables, or use a calculated point with pow"
  zh: "{{.point}} 与其指数 {{.exponent}} 位于不同的数据区，无法用一个请求读取：请检查数据区，或改用带 pow 的计算点位"
mistake.exponent_too_far:
  en: "{{.point}} and its exponent {{.exponent}} must come from one request, but that is for {{.addresses}} and a request reads at most {{.most}} addresses: check the addresses and max_read_registers"
  zh: "{{.point}} 与其指数 {{.exponent}} 必须来自同一个请求，但这需要读取 {{.addresses}}，而一个请求最多读取 {{.most}} 个地址：请检查地址和 max_read_registers"
mistake.request_leaves_range:
  en: "{{.point}} needs one request for {{.addresses}}, which no single one of the ranges holds: check the addresses, or widen the range"
  zh: "{{.point}} 需要用一个请求读取 {{.addresses}}，但 ranges 中没有一个范围能完整包含它：请检查地址，或扩大范围"
mistake.whole_range_too_long:
  en: "{{.point}} lies in the range {{.addresses}}, which must be read whole, but a request reads at most {{.most}} addresses: split the range"
  zh: "{{.point}} 位于必须整段读取的范围 {{.addresses}} 内，但一个请求最多读取 {{.most}} 个地址：请拆分该范围"
mistake.whole_ranges_alone:
  en: "whole_ranges needs the ranges to read: add ranges, as in ranges: {coil: [0-7]}"
  zh: "whole_ranges 需要指定读取范围：请添加 ranges，如 ranges: {coil: [0-7]}"
mistake.wide_type:
  en: "{{.point}} is at a wide address, which carries four bytes, and {{.type}} does not fill it: give a 32-bit or 64-bit type, with bit or bits for a part of it"
  zh: "{{.point}} 位于四字节地址，而 {{.type}} 无法占满它：请使用 32 位或 64 位类型，若只取一部分请加上 bit 或 bits"
mistake.wide_mixed:
  en: "the addresses that {{.point}} is read and written at must all be in one range of wide, or all outside them: check its addresses and the ranges"
  zh: "{{.point}} 的读写地址必须全部位于 wide 的同一个范围内，或全部在其外：请检查其地址和范围"
mistake.wide_function:
  en: "{{.point}} is at a wide address, which is only written with function 16: add that to functions, and remove write_with: single"
  zh: "{{.point}} 位于四字节地址，只能用功能码 16 写入：请将其加入 functions，并删除 write_with: single"
mistake.command_writable:
  en: "the command {{.point}} could never be sent: add writable: true"
  zh: "命令 {{.point}} 永远无法发送：请添加 writable: true"
mistake.command_step:
  en: "the command {{.point}} has no value for max_step to start from: remove max_step"
  zh: "命令 {{.point}} 没有可供 max_step 比较的当前值：请删除 max_step"
mistake.command_in_expression:
  en: "{{.point}} is a command, and never has a value: use a point that shows its effect"
  zh: "{{.point}} 是命令，永远没有值：请改用能反映其效果的点位"
mistake.keepalive_one_point:
  en: "a keepalive writes one point, and this matches {{.count}}: add a keepalive for each"
  zh: "一个保活写入只能写一个点位，而此处匹配了 {{.count}} 个：请为每个点位各添加一个"
mistake.keepalive_monitored:
  en: "device {{.device}} is only monitored: set writable: true on it, or remove the keepalive"
  zh: "设备 {{.device}} 仅用于监视：请为其设置 writable: true，或删除该保活写入"
mistake.keepalive_contested:
  en: "a schedule or another keepalive also writes {{.point}}, and each would undo the other: keep one of them"
  zh: "已有定时计划或其他保活写入在写 {{.point}}，它们会互相撤销：请只保留一个"
mistake.keepalive_variable:
  en: "a keepalive's value is shown on pages and in the audit log, so it cannot come from the environment: write it here"
  zh: "保活写入的值会显示在页面和审计日志中，因此不能来自环境变量：请直接写在此处"
mistake.keepalive_reason:
  en: "{{.point}} is critical, so the keepalive needs a reason: add one"
  zh: "{{.point}} 是关键点位，因此保活写入需要原因：请添加 reason"
mistake.gateway_listen:
  en: "listen needs a host and a port from 1 to 65535: write it like 0.0.0.0:6001"
  zh: "listen 需要主机和 1 到 65535 之间的端口：请写成 0.0.0.0:6001 的形式"
mistake.registration:
  en: "a registration is at most {{.most}} bytes: write it as text, or as pairs of digits after hex:"
  zh: "注册包最多 {{.most}} 字节：请写成文本，或在 hex: 之后写成对的十六进制数字"
mistake.registration_taken:
  en: "bus {{.bus}} listens on the same port, and their gateways could not be told apart: give each its own registration"
  zh: "总线 {{.bus}} 监听同一端口，两者的网关无法区分：请为每条总线设置不同的 registration"
mistake.listen_and_link:
  en: "a bus has one link: give only one of serial, address and listen"
  zh: "一条总线只能有一条链路：serial、address 和 listen 只能填写一个"
mistake.registration_alone:
  en: "a registration is for a gateway that dials in: add listen, or remove it"
  zh: "注册包用于主动连入的网关：请添加 listen，或将其删除"
mistake.udp_needs_address:
  en: "transport: udp is only for a bus with an address: remove it"
  zh: "transport: udp 仅用于带 address 的总线：请将其删除"
