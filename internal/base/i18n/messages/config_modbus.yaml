config_field.sign:
  en: "Negative numbers"
  zh: "负数表示"
config_field.sign_help:
  en: "With magnitude, the top bit is the sign and the others are the size: 0x8005 is -5. For signed integer types."
  zh: "设为 magnitude（原码）时，最高位为符号，其余各位为数值大小：0x8005 表示 -5。仅用于有符号整数类型。"
config_field.scale_from:
  en: "Exponent point"
  zh: "指数点位"
config_field.scale_from_help:
  en: "The key of the point that holds a power of ten: value = raw × scale × 10^exponent + offset. Both are read with one request."
  zh: "保存 10 的幂次的点位键：数值 = 原始值 × 系数 × 10^指数 + 偏移。两者通过同一个请求读取。"
config_field.write_address:
  en: "Write address"
  zh: "写入地址"
config_field.write_address_help:
  en: "The wire address that a write goes to, if it is not the one that the point is read at."
  zh: "写入时使用的报文地址（与读取地址不同时填写）。"
config_field.command:
  en: "Command"
  zh: "命令"
config_field.command_help:
  en: "A write makes the device act, as a reset does. The point is a button, and is never polled or read back."
  zh: "写入会使设备执行动作（如复位）。该点位显示为按钮，不轮询也不回读。"
config_field.whole_ranges:
  en: "Read ranges whole"
  zh: "整段读取"
config_field.whole_ranges_help:
  en: "Read each of the readable ranges exactly as it is given, also before and after a write."
  zh: "严格按所列的可读地址范围整段读取，写入前后也是如此。"
config_field.wide:
  en: "Four-byte addresses"
  zh: "四字节地址"
config_field.wide_help:
  en: "The holding addresses that carry four bytes each, as in Enron and Daniel Modbus."
  zh: "每个地址含四个字节的保持寄存器地址，如 Enron 和 Daniel Modbus。"
config_field.writes.keepalive:
  en: "Keepalives"
  zh: "保活写入"
config_field.writes.keepalive_help:
  en: "Writes that are repeated, for devices that fall back without them."
  zh: "定期重复的写入，用于收不到写入就会回退的设备。"
config_field.keepalive.point:
  en: "Point"
  zh: "点位"
config_field.keepalive.point_help:
  en: "The id of one writable point."
  zh: "一个可写点位的 ID。"
config_field.keepalive.value:
  en: "Value"
  zh: "数值"
config_field.keepalive.value_help:
  en: "What is written each time."
  zh: "每次写入的值。"
config_field.keepalive.every:
  en: "Every"
  zh: "间隔"
config_field.keepalive.every_help:
  en: "The time between two writes. Keep it under half of the device's own timeout."
  zh: "两次写入的间隔，应小于设备自身超时时间的一半。"
config_field.keepalive.reason:
  en: "Reason"
  zh: "原因"
config_field.keepalive.reason_help:
  en: "Required for a critical point."
  zh: "关键点位必填。"
config_field.modbus.buses.listen:
  en: "Listen on"
  zh: "监听地址"
config_field.modbus.buses.listen_help:
  en: "For a gateway that dials in: the host:port that it connects to, in place of a serial port or an address."
  zh: "用于主动连入的网关：它所连接的“主机:端口”，代替串口或网络地址。"
config_field.registration:
  en: "Registration"
  zh: "注册包"
config_field.registration_help:
  en: "What the gateway sends first, as text or as hex:0A1B. It tells the gateways on one port apart. Without it, any connection is accepted."
  zh: "网关连接后首先发送的内容，可写文本或 hex:0A1B。用于区分同一端口上的多个网关。不填则接受任何连接。"
config_field.transport:
  en: "Transport"
  zh: "传输协议"
config_field.transport_help:
  en: "How the frames reach the network address."
  zh: "报文以何种方式发往该网络地址。"
