bus.unknown: {en: "There is no bus {{.id}}.", zh: "没有总线 {{.id}}。"}

scan.bad_link: {en: "That port or address cannot be used: {{.cause}}", zh: "无法使用该串口或地址：{{.cause}}"}
scan.no_port: {en: "There is no serial port {{.port}}. Check that the adapter is plugged in.", zh: "没有串口 {{.port}}。请检查适配器是否已插好。"}
scan.permission:
  en: "Permission denied for {{.port}}. Run “sudo usermod -aG {{.group}} {{.user}}”, then log in again and restart Coilwatch. In a container, pass the port with --device and its group with --group-add."
  zh: "没有访问 {{.port}} 的权限。请运行“sudo usermod -aG {{.group}} {{.user}}”，然后重新登录并重启 Coilwatch。在容器中，请用 --device 传入串口，用 --group-add 传入其用户组。"
scan.port_in_use: {en: "Another program has {{.port}} open. Close it and try again.", zh: "{{.port}} 已被其他程序占用。请关闭该程序后重试。"}
scan.link_down: {en: "The port or gateway cannot be reached: {{.cause}}. Check its name or address, and its cable.", zh: "无法连接串口或网关：{{.cause}}。请检查名称或地址以及线缆。"}
scan.link_taken: {en: "The bus {{.id}} now uses this port or address. Scan that bus.", zh: "总线 {{.id}} 现已使用该串口或地址。请扫描该总线。"}
scan.busy: {en: "A scan is running. Wait for it, or cancel it.", zh: 已有扫描正在进行。请等待其结束或将其取消。}
scan.sweep_polled:
  en: "The bus {{.id}} is in the site, so its baud rate and format stay as they are. Scan it without trying others."
  zh: "总线 {{.id}} 已在站点中，其波特率和格式不能改变。请不要勾选尝试其他参数。"
scan.bad_units: {en: "Give unit ids from 0 to 255, such as 1-10,17.", zh: "请填写 0 到 255 之间的从站地址，例如 1-10,17。"}
scan.broadcast: {en: "Unit 0 is the broadcast address, which no device answers. Start at 1.", zh: 从站 0 是广播地址，没有设备会应答。请从 1 开始。}

explorer.no_such_address:
  en: "Unit {{.unit}} has none of these addresses. They count from 0, so a manual's 40108 is holding register 107."
  zh: "从站 {{.unit}} 没有这些地址。地址从 0 开始计数，手册中的 40108 即保持寄存器 107。"
explorer.refused: {en: "Unit {{.unit}} refuses this: {{.cause}}.", zh: "从站 {{.unit}} 拒绝了该请求：{{.cause}}。"}
explorer.no_answer: {en: "Unit {{.unit}} gave no usable answer ({{.cause}}). Check its unit id and its wiring.", zh: "从站 {{.unit}} 没有有效应答（{{.cause}}）。请检查从站地址和接线。"}
explorer.invalid: {en: "That cannot be asked: {{.cause}}.", zh: "无法发出该请求：{{.cause}}。"}
explorer.bad_count: {en: "Read from 1 to {{.most}} addresses at a time.", zh: "每次可读取 1 到 {{.most}} 个地址。"}
explorer.table_coil: {en: coils, zh: 线圈}
explorer.table_discrete: {en: discrete inputs, zh: 离散输入}
explorer.table_input: {en: input registers, zh: 输入寄存器}
explorer.table_holding: {en: holding registers, zh: 保持寄存器}

diagnostic.unknown: {en: "There is no such diagnostic. Use one of: {{.known}}.", zh: "没有该诊断功能。可用的有：{{.known}}。"}
diagnostic.stray_argument: {en: "Only delimiter takes an argument, and only restart clears the event log.", zh: 只有 delimiter 接受参数，只有 restart 可以清除事件日志。}
diagnostic.bad_delimiter: {en: "A delimiter is one character other than the colon, or a code such as 0x0A, and only a bus in ASCII mode has one.", zh: 结束符须为冒号以外的一个字符或 0x0A 这样的代码，且仅适用于 ASCII 模式的总线。}
diagnostic.secret: {en: "The answer would hold a secret point of this device, so it is not asked for.", zh: 应答中会包含该设备的保密点位，因此不予读取。}
diagnostic.outcome_unknown: {en: "It was sent, but the unit did not confirm it. It may have been carried out, and is not sent again.", zh: 请求已发出，但从站未确认。它可能已被执行，系统不会重发。}
diagnostic.not_in_site: {en: "Unit {{.unit}} is not in the site. Only a device with writable: true can be changed.", zh: "从站 {{.unit}} 不在站点中。只有设置了 writable: true 的设备才能被更改。"}

trace.withheld: {en: "{{.bytes}} bytes, withheld: they may hold a secret", zh: "{{.bytes}} 字节，可能含有保密内容，不予显示"}
trace.echo: {en: The adapter's echo, zh: 适配器回显}
trace.unusable: {en: "{{.bytes}} bytes: noise, or a damaged or late reply", zh: "{{.bytes}} 字节：干扰、损坏或迟到的应答"}
trace.exception: {en: "Refused: {{.cause}}", zh: "拒绝：{{.cause}}"}
trace.values: {en: "Values {{.values}}", zh: "数值 {{.values}}"}
trace.written: {en: Write confirmed, zh: 写入已确认}
trace.read: {en: "Read {{.table}} {{.addresses}}", zh: "读{{.table}} {{.addresses}}"}
trace.write: {en: "Write {{.table}} {{.addresses}}: {{.values}}", zh: "写{{.table}} {{.addresses}}：{{.values}}"}

advice.gateway_down:
  en: "The gateway cannot be reached ({{.cause}}). Check its address, its power and the network. Some gateways take only one connection, so close other Modbus programs."
  zh: "无法连接网关（{{.cause}}）。请检查地址、供电和网络。有些网关只接受一个连接，请关闭其他 Modbus 程序。"
advice.port_denied:
  en: "Permission denied for the serial port. Add the account that runs Coilwatch to the port's group, usually with “sudo usermod -aG dialout ACCOUNT”, then restart Coilwatch."
  zh: 没有访问串口的权限。请将运行 Coilwatch 的账户加入串口所属的用户组（通常为“sudo usermod -aG dialout 账户名”），然后重启 Coilwatch。
advice.port_down:
  en: "The serial port cannot be opened: {{.cause}}. Check the adapter and its cable; the port is tried again every few seconds."
  zh: "无法打开串口：{{.cause}}。请检查适配器及其线缆；系统每隔几秒会重试一次。"
advice.late_replies:
  en: "Replies arrive after the timeout of {{.timeout}}: raise it to {{.longer}}."
  zh: "应答在超时时间 {{.timeout}} 之后才到达：请将超时调高到 {{.longer}}。"
advice.damaged_replies:
  en: Replies arrive damaged. Check that both ends of the line are terminated, that the shield and ground are connected, and that no two devices share a unit id. A lower baud rate may help.
  zh: 应答数据损坏。请检查线路两端是否有终端电阻、屏蔽层和地线是否接好，以及是否有两台设备使用同一从站地址。降低波特率也可能有帮助。
advice.transaction_ids:
  en: "The device does not copy the request's transaction id. Set ignore_transaction_id: true on this bus."
  zh: "设备没有回传请求的事务标识。请为该总线设置 ignore_transaction_id: true。"
advice.foreign_replies:
  en: Replies come that do not fit the request. Check that no other master uses this line, and that the gateway does not change unit ids.
  zh: 收到与请求不符的应答。请确认线路上没有其他主站，且网关没有改写从站地址。
advice.second_master:
  en: "Another master is using this line: {{.requests}} of its requests were heard in the last minutes. Coilwatch waits for its replies and drops them, but requests that collide are lost. Stop the other master (a panel, a logger or a second Coilwatch), or let both reach the line through a Modbus TCP gateway."
  zh: "另一个主站正在使用该线路：最近几分钟内收到它的 {{.requests}} 个请求。Coilwatch 会等待并丢弃发给它的应答，但相互冲突的请求会丢失。请停用该主站（触摸屏、采集器或另一个 Coilwatch），或让两者都通过 Modbus TCP 网关访问线路。"
advice.unrequested_replies:
  en: "Replies come that Coilwatch did not ask for, and one could be taken for a reading. Check that no two devices share a unit id. If the gateway copies the line to several connections, close the other programs, or set it to Modbus TCP and this bus to mode tcp."
  zh: "收到 Coilwatch 并未请求的应答，它们可能被误当作读数。请确认没有两台设备使用同一从站地址。若网关把线路数据复制给多个连接，请关闭其他程序，或将网关设为 Modbus TCP 并将该总线的 mode 设为 tcp。"
advice.deaf_after_connect:
  en: "The first requests after connecting go unanswered. Unless the devices were switched off, give the bus a connect_pause of {{.pause}}."
  zh: "连接建立后的最初几个请求没有应答。若其间设备没有断电，请为总线设置 {{.pause}} 的 connect_pause。"
advice.no_frames:
  en: "Bytes come back, but they make no frame. Check the mode, the baud rate and the format, and that A and B are not swapped."
  zh: 收到了数据，但无法组成报文。请检查模式、波特率和格式，并确认 A、B 线没有接反。
advice.silent_line:
  en: The port is open, but no device answers. Check that A and B are not swapped, then the baud rate, the format and the unit ids.
  zh: 串口已打开，但没有设备应答。请先确认 A、B 线没有接反，再检查波特率、格式和从站地址。
advice.silent_gateway:
  en: "The gateway is connected, but no device answers in {{.mode}} mode. A Modbus gateway needs tcp and a plain serial server needs rtu. Check also its baud rate, its wiring and the unit ids."
  zh: "网关已连接，但在 {{.mode}} 模式下没有设备应答。Modbus 网关应使用 tcp，透传串口服务器应使用 rtu。另请检查网关的波特率、接线和从站地址。"
advice.silent_device:
  en: "{{.device}} does not answer, while others on this bus do. Check its power, its unit id and its piece of the cable."
  zh: "{{.device}} 无应答，而本总线上的其他设备正常。请检查其供电、从站地址和所在的那段线缆。"
advice.lost_requests:
  en: "{{.device}} has left {{.percent}}% of the last minutes' requests unanswered. Unless it was switched off, give the bus a gap of 50ms, since some devices need a pause between frames, and check the wiring."
  zh: "最近几分钟内 {{.device}} 有 {{.percent}}% 的请求未应答。若其间没有断电，请为总线设置 50ms 的 gap（有些设备在报文之间需要停顿），并检查接线。"
advice.overloaded:
  en: "The bus cannot keep up, so every interval is {{.factor}} times as long as set. Lengthen the intervals, leave out groups, raise the baud rate or split the line."
  zh: "总线已过载，各采集周期都延长为设定值的 {{.factor}} 倍。请加长周期、去掉不需要的分组、提高波特率或拆分线路。"
advice.slow_device:
  en: "{{.device}} takes {{.response}} to answer, which is close to the timeout: raise that to {{.longer}}."
  zh: "{{.device}} 的应答需要 {{.response}}，已接近超时时间：请将超时调高到 {{.longer}}。"
advice.refused_points:
  en: "{{.device}} refuses {{.points}} of its points. If it lacks that equipment, leave the group out; otherwise check the addresses and the address offset."
  zh: "{{.device}} 拒绝了 {{.points}} 个点位。若该设备没有相应部件，请去掉该分组；否则请检查地址和地址偏移。"
advice.echo:
  en: This adapter echoes what it sends. Coilwatch allows for that, so nothing needs doing.
  zh: 该适配器会回显所发送的数据。Coilwatch 已自动处理，无需任何操作。
advice.stray_bytes:
  en: Stray bytes come between frames and are thrown away. On a serial line, bias resistors cure that; on a modem, switch off its heartbeat.
  zh: 报文之间出现多余字节，已被丢弃。串行线路可加装偏置电阻；若使用 DTU，请关闭其心跳包。
advice.redials:
  en: "The link has been reopened {{.times}} times in the last minutes. Look for a loose cable, a short idle timeout in the gateway, or another program that takes its connection."
  zh: "最近几分钟内链路已重新连接 {{.times}} 次。请检查线缆是否松动、网关的空闲超时是否过短，或是否有其他程序抢占连接。"
advice.unstable_name:
  en: This port's name may pass to another adapter after a restart. Use its name under /dev/serial/by-id.
  zh: 重启后该串口名称可能会指向另一个适配器。请改用 /dev/serial/by-id 下的名称。
