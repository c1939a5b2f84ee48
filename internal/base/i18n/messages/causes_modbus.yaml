# The errors of modbus/, poller/ and devicedefs/. Those of modbus/ repeat their English in its code.
cause.request: {en: "unit {{.unit}}, {{.what}}", zh: "从站 {{.unit}}，{{.what}}"}
cause.function: {en: "function {{.code}}", zh: "功能码 {{.code}}"}
cause.named_function: {en: "function {{.code}} ({{.what}})", zh: "功能码 {{.code}}（{{.what}}）"}
cause.read_coils: {en: "read coils", zh: "读线圈"}
cause.read_discrete_inputs: {en: "read discrete inputs", zh: "读离散输入"}
cause.read_holding_registers: {en: "read holding registers", zh: "读保持寄存器"}
cause.read_input_registers: {en: "read input registers", zh: "读输入寄存器"}
cause.write_coil: {en: "write coil", zh: "写单个线圈"}
cause.write_register: {en: "write register", zh: "写单个寄存器"}
cause.read_exception_status: {en: "read exception status", zh: "读异常状态"}
cause.diagnostics: {en: "diagnostics", zh: "诊断"}
cause.get_event_counter: {en: "get event counter", zh: "读事件计数器"}
cause.get_event_log: {en: "get event log", zh: "读事件日志"}
cause.write_coils: {en: "write coils", zh: "写多个线圈"}
cause.write_registers: {en: "write registers", zh: "写多个寄存器"}
cause.report_server_id: {en: "report server id", zh: "报告从站标识"}
cause.read_file_records: {en: "read file records", zh: "读文件记录"}
cause.write_file_records: {en: "write file records", zh: "写文件记录"}
cause.mask_write_register: {en: "mask write register", zh: "屏蔽写寄存器"}
cause.read_and_write_registers: {en: "read and write registers", zh: "读写多个寄存器"}
cause.read_fifo_queue: {en: "read FIFO queue", zh: "读 FIFO 队列"}
cause.encapsulated_interface: {en: "encapsulated interface", zh: "封装接口"}

cause.exception: {en: "exception 0x{{.code}}", zh: "异常码 0x{{.code}}"}
cause.named_exception: {en: "exception 0x{{.code}} ({{.what}})", zh: "异常码 0x{{.code}}（{{.what}}）"}
cause.illegal_function: {en: "illegal function", zh: "非法功能码"}
cause.illegal_data_address: {en: "illegal data address", zh: "非法数据地址"}
cause.illegal_data_value: {en: "illegal data value", zh: "非法数据值"}
cause.device_failure: {en: "device failure", zh: "设备故障"}
cause.acknowledged_still_working: {en: "acknowledged, still working", zh: "已确认，仍在处理"}
cause.device_busy: {en: "device busy", zh: "设备忙"}
cause.negative_acknowledge: {en: "negative acknowledge", zh: "否定确认"}
cause.memory_parity_error: {en: "memory parity error", zh: "存储器奇偶校验错误"}
cause.gateway_has_no_path: {en: "the gateway has no path to the unit", zh: "网关没有通往该从站的路径"}
cause.unit_does_not_answer: {en: "the unit does not answer the gateway", zh: "从站未应答网关"}

cause.link_down: {en: "link down", zh: "链路中断"}
cause.other_end_closed: {en: "the other end closed it", zh: "对方关闭了连接"}
cause.takes_no_more_bytes: {en: "it takes no more bytes", zh: "无法再发送数据"}
cause.bus_has_hung:
  en: "the bus has hung (plug its adapter in again, or restart the server)"
  zh: "总线已卡死（请重新插拔其转换器，或重启服务器）"
cause.client_closed: {en: "client closed", zh: "链路已关闭"}
cause.no_answer: {en: "no answer", zh: "无应答"}
cause.no_answer_within: {en: "no answer within {{.time}}", zh: "{{.time}} 内无应答"}
cause.only_copy_request_came:
  en: "only a copy of the request came, which passes for the link's echo"
  zh: "只收到请求的副本，已视为链路回显"
cause.bytes_came_but_no_whole:
  en: "{{.count}} bytes came, but no whole frame (check the mode, baud rate and format)"
  zh: "收到 {{.count}} 个字节，但没有完整的报文（请检查模式、波特率和格式）"
cause.another_master: {en: "another master is using the line", zh: "另一个主站正在使用该线路"}
cause.may_answer_another_master:
  en: "it may answer another master, whose request was heard on the line"
  zh: "它可能是给另一个主站的应答，线路上出现了该主站的请求"
cause.bad_checksum: {en: "bad checksum", zh: "校验错误"}
cause.reply_does_not_match: {en: "reply does not match the request", zh: "应答与请求不符"}
cause.comes_from_unit: {en: "it comes from unit {{.unit}}", zh: "它来自从站 {{.unit}}"}
cause.other_function: {en: "it is for function {{.function}}", zh: "它对应的是功能码 {{.function}}"}
cause.other_named_function: {en: "it is for function {{.function}} ({{.what}})", zh: "它对应的是功能码 {{.function}}（{{.what}}）"}
cause.header_gives_impossible_length: {en: "its header gives an impossible length", zh: "其报文头给出的长度不合理"}
cause.has_transaction_id_not: {en: "it has transaction id {{.got}}, not {{.wanted}}", zh: "其事务标识是 {{.got}}，而不是 {{.wanted}}"}
cause.device_answers_late_or_does: {en: "the device answers late or does not copy the id", zh: "设备应答过迟，或没有回传事务标识"}
cause.device_always_answers_with_id: {en: "the device always answers with id 0", zh: "设备总是以事务标识 0 应答"}
cause.device_swaps_bytes_id: {en: "the device swaps the bytes of the id", zh: "设备颠倒了事务标识的字节顺序"}
cause.to_accept_any_id: {en: "to accept any id, set ignore_transaction_id", zh: "若要接受任意事务标识，请设置 ignore_transaction_id"}
cause.bytes_not_what_function:
  en: "its {{.count}} bytes are not what its function and byte count call for"
  zh: "其长度（{{.count}} 字节）与功能码和字节计数不符"
cause.has_bytes_where_were: {en: "it has {{.count}} bytes where {{.due}} were due", zh: "其长度为 {{.count}} 字节，应为 {{.due}} 字节"}
cause.confirms_something_other_than_what: {en: "it confirms something other than what was asked", zh: "它确认的内容与请求不同"}
cause.byte_count_and_length: {en: "its byte count and the length of its queue disagree", zh: "其字节计数与队列长度不一致"}
cause.has_bytes_data_not_one: {en: "it has {{.count}} bytes of data, not one word", zh: "其数据为 {{.count}} 字节，而不是一个字"}
cause.data_came_back_changed: {en: "the data came back changed", zh: "回送的数据已改变"}
cause.does_not_hold_bytes: {en: "it does not hold {{.count}} bytes of statistics", zh: "其中没有 {{.count}} 字节的统计数据"}
cause.too_short_to_hold: {en: "it is too short to hold the counters", zh: "其长度不足以容纳计数器"}
cause.part_does_not_hold:
  en: "its part {{.number}} does not hold the {{.count}} records asked for"
  zh: "其第 {{.number}} 部分不含所请求的 {{.count}} 条记录"
cause.says_to_go_on_from_which: {en: "it says to go on from {{.object}}, which would never end", zh: "它要求从 {{.object}} 继续读取，这将永不结束"}
cause.no_object: {en: "it does not hold the {{.object}}", zh: "其中没有 {{.object}}"}

cause.invalid_request: {en: "invalid request", zh: "请求无效"}
cause.unit_0_broadcast_address:
  en: "unit 0 is the broadcast address in {{.mode}} mode, and no device answers it"
  zh: "在 {{.mode}} 模式下从站 0 是广播地址，没有设备会应答"
cause.has_bytes_and_frame: {en: "it has {{.count}} bytes, and a frame holds {{.most}}", zh: "请求有 {{.count}} 字节，而一帧最多容纳 {{.most}} 字节"}
cause.count_outside_1_to: {en: "a count of {{.count}} is outside 1 to {{.most}}", zh: "数量 {{.count}} 不在 1 到 {{.most}} 之间"}
cause.addresses_from_run_past:
  en: "{{.count}} addresses from {{.first}} run past the last one, 65535"
  zh: "从 {{.first}} 开始的 {{.count}} 个地址超出了最后一个地址 65535"
cause.function_codes_run_from_1: {en: "function codes run from 1 to 127", zh: "功能码的范围是 1 到 127"}
cause.needs_at_least_one:
  en: "it needs at least one range, and a reply of at most {{.most}} bytes, not {{.count}}"
  zh: "至少需要一个范围，且应答最多 {{.most}} 字节，而不是 {{.count}} 字节"
cause.has_no_records: {en: "it has no records", zh: "其中没有记录"}
cause.there_no_identification_level: {en: "there is no identification level {{.level}}", zh: "没有标识级别 {{.level}}"}

cause.unknown_mode: {en: "unknown mode {{.mode}}", zh: "未知的模式 {{.mode}}"}
cause.no_mode: {en: "no mode", zh: "未指定模式"}
cause.use_rtu_ascii_or_tcp: {en: "use rtu, ascii or tcp", zh: "请使用 rtu、ascii 或 tcp"}
cause.unknown_table_use_coil:
  en: "unknown table {{.table}}: use coil, discrete, input or holding"
  zh: "未知的数据区 {{.table}}：请使用 coil、discrete、input 或 holding"
cause.both_serial_port_and_network:
  en: "both a serial port and a network address: give one of them"
  zh: "同时给出了串口和网络地址：请只填写一个"
cause.no_link_give_serial: {en: "no link: give a serial port or a network address", zh: "缺少链路：请填写串口或网络地址"}
cause.baud_rate_negative: {en: "baud rate {{.baud}} is negative", zh: "波特率 {{.baud}} 是负数"}
cause.timeout_gap_pause_guard: {en: "a timeout, gap, pause, guard or turnaround is negative", zh: "超时或某个等待时间是负数"}
cause.unknown_serial_format: {en: "unknown serial format {{.format}}", zh: "未知的串口数据格式 {{.format}}"}
cause.serial_format_does_not_exist: {en: "serial format {{.format}} does not exist", zh: "串口数据格式 {{.format}} 不存在"}
cause.format_advice:
  en: "give 7 or 8 data bits, parity N, E, O, M or S, and 1 or 2 stop bits, as in 8N2"
  zh: "请给出 7 或 8 个数据位、校验方式 N、E、O、M 或 S，以及 1 或 2 个停止位，如 8N2"
cause.mode_needs_8_data:
  en: "mode {{.mode}} needs 8 data bits, but format {{.format}} has {{.bits}}"
  zh: "{{.mode}} 模式需要 8 个数据位，而格式 {{.format}} 只有 {{.bits}} 个"
cause.address_not_host_port:
  en: "address {{.address}} is not host:port, with a port from 1 to 65535"
  zh: "地址 {{.address}} 不是“主机:端口”的形式（端口为 1 到 65535）"

cause.serial_port: {en: "serial port {{.port}}", zh: "串口 {{.port}}"}
cause.serial_port_already_open: {en: "serial port {{.port}} is already open as {{.other}}", zh: "串口 {{.port}} 已作为 {{.other}} 打开"}
cause.put_all_devices_on_one: {en: "put all its devices on one bus", zh: "请把它的所有设备放在同一条总线上"}
cause.adapter_plugged_in: {en: "{{.what}} (is the adapter plugged in?)", zh: "{{.what}}（适配器是否已插好？）"}
cause.port_in_use: {en: "{{.what}} (close the other program that has it open)", zh: "{{.what}}（请关闭占用该串口的其他程序）"}
cause.port_group:
  en: "{{.what}} (add this user to the port's group, usually dialout)"
  zh: "{{.what}}（请把此用户加入串口所属的用户组，通常是 dialout）"
cause.serial_port_busy: {en: "Serial port busy", zh: "串口被占用"}
cause.serial_port_not_found: {en: "Serial port not found", zh: "找不到串口"}
cause.invalid_serial_port: {en: "Invalid serial port", zh: "不是有效的串口"}
cause.port_denied: {en: "Permission denied", zh: "没有权限"}
cause.port_speed_invalid_or_not_supported: {en: "Port speed invalid or not supported", zh: "串口不支持该波特率"}
cause.port_data_bits_invalid: {en: "Port data bits invalid or not supported", zh: "串口不支持该数据位数"}
cause.port_parity_invalid_or_not_supported: {en: "Port parity invalid or not supported", zh: "串口不支持该校验方式"}
cause.port_stop_bits_invalid: {en: "Port stop bits invalid or not supported", zh: "串口不支持该停止位数"}
cause.port_has_been_closed: {en: "Port has been closed", zh: "串口已关闭"}

cause.poller_has_stopped: {en: "the poller has stopped", zh: "采集已停止"}
cause.driver_does_not_respond:
  en: "the driver does not respond (restart the server if this lasts)"
  zh: "驱动无响应（若持续如此，请重启服务器）"
cause.there_no_such_bus: {en: "there is no such bus", zh: "没有该总线"}
cause.device_not_one_that_being:
  en: "the device is not one that is being polled: the site may have changed"
  zh: "该设备不在采集之列：站点配置可能已更改"
cause.only_some_registers_value: {en: "only some registers of the value were written", zh: "该值只有部分寄存器被写入"}
cause.functions_and_limits_device:
  en: "the functions and limits of device {{.device}} allow no write of {{.point}}"
  zh: "设备 {{.device}} 的功能码和限制不允许写入 {{.point}}"
cause.to_write_value_register:
  en: "to write the value a register at a time, set the device's protocol.write_with to single"
  zh: "若要逐个寄存器写入，请把设备的 protocol.write_with 设为 single"
cause.other_bits_register_cannot: {en: "the other bits of the register cannot be read", zh: "无法读取该寄存器的其他位"}
cause.device_took_write_but: {en: "the device took the write, but it cannot be read back", zh: "设备已接受写入，但无法回读"}

cause.the_value: {en: "the value", zh: "该值"}
cause.not_a_number:
  en: "{{.what}} is not a number: write it like 23.5, with a point and no unit"
  zh: "{{.what}} 不是数字：请写成 23.5 这样的形式，用小数点，不带单位"
cause.not_a_bit:
  en: "{{.what}} is neither on nor off: use true or false, or 1 or 0"
  zh: "{{.what}} 既不是开也不是关：请使用 true 或 false，或者 1 或 0"
cause.outside_limits:
  en: "{{.what}} is outside the limits: use a value from {{.min}} to {{.max}}"
  zh: "{{.what}} 超出限值：请使用 {{.min}} 到 {{.max}} 之间的值"
cause.between_steps: {en: "{{.what}} is between two steps of {{.step}}", zh: "{{.what}} 不符合步长 {{.step}}"}
cause.too_precise: {en: "{{.what}} has more digits than the device can hold", zh: "{{.what}} 的位数超出了设备的精度"}
cause.use_nearest: {en: "use {{.nearest}}", zh: "请使用 {{.nearest}}"}
cause.use_either: {en: "use {{.below}} or {{.above}}", zh: "请使用 {{.below}} 或 {{.above}}"}
cause.not_a_choice:
  en: "{{.what}} is not one of the point's choices: use one of {{.choices}}"
  zh: "{{.what}} 不是该点位的可选值：可用的有 {{.choices}}"
cause.reserved:
  en: "{{.what}} is what the device sends when it has no value: use another"
  zh: "{{.what}} 是设备表示无数值时发送的值：请换一个"
cause.text_too_long:
  en: "the text is too long: the device holds at most {{.most}} bytes"
  zh: "文本过长：设备最多容纳 {{.most}} 个字节"
cause.text_not_plain:
  en: "the text would not read back the same: leave out control characters, and spaces at its ends"
  zh: "该文本回读时会发生变化：请去掉控制字符和首尾的空格"

cause.for_function: {en: "it is for {{.what}}", zh: "它对应{{.what}}"}
cause.no_table: {en: "there is no table({{.number}})", zh: "没有数据表 {{.number}}"}
cause.wide_address_takes_two_words:
  en: "a wide address takes two words"
  zh: "四字节地址需要两个字"
cause.exponent_is_bad:
  en: "its exponent {{.exponent}} has no usable value, so the value cannot be scaled"
  zh: "其指数 {{.exponent}} 没有可用的值，因此无法换算"
cause.gateway_has_not_dialled_in:
  en: "the gateway has not dialled in (check its server address, its registration and the firewall)"
  zh: "网关尚未连入（请检查其服务器地址、注册包和防火墙）"
