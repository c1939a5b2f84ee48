# The English forms repeat what diagnostics report. The bits' meanings are Modicon's.
term.yes: {en: "yes", zh: "是"}
term.no: {en: "no", zh: "否"}
term.on: {en: "on", zh: "开"}
term.off: {en: "off", zh: "关"}
term.none: {en: "none", zh: "无"}
term.unknown: {en: "unknown", zh: "未知"}
term.good: {en: "good", zh: "正常"}
term.bad: {en: "bad", zh: "异常"}
term.not_available: {en: "not available: {{.cause}}", zh: "不可用：{{.cause}}"}
term.bit: {en: "bit {{.number}}", zh: "第 {{.number}} 位"}
term.bits: {en: "{{.count}} bits", zh: "{{.count}} 位"}
term.object_0x: {en: "object 0x{{.code}}", zh: "对象 0x{{.code}}"}
term.coil: {en: "coil {{.number}}", zh: "线圈 {{.number}}"}
term.named_coil: {en: "coil {{.number}} ({{.what}})", zh: "线圈 {{.number}}（{{.what}}）"}
term.battery_status: {en: "battery status", zh: "电池状态"}
term.memory_protect_status: {en: "memory protect status", zh: "存储器保护状态"}

term.request_received: {en: "{{.code}} request received", zh: "{{.code}} 收到请求"}
term.request_finished: {en: "{{.code}} request finished", zh: "{{.code}} 请求处理完毕"}
term.entered_listen_only_mode: {en: "{{.code}} entered listen-only mode", zh: "{{.code}} 进入只听模式"}
term.communications_restarted: {en: "{{.code}} communications restarted", zh: "{{.code}} 通信已重启"}
term.unknown_event: {en: "{{.code}} unknown event {{.event}}", zh: "{{.code}} 未知事件 {{.event}}"}
term.communication_error: {en: "communication error", zh: "通信错误"}
term.character_overrun: {en: "character overrun", zh: "字符溢出"}
term.in_listen_only_mode: {en: "in listen-only mode", zh: "处于只听模式"}
term.broadcast: {en: "broadcast", zh: "广播"}
term.exception_1_2_or_3: {en: "exception 1, 2 or 3", zh: "异常码 1、2 或 3"}
term.exception_4: {en: "exception 4", zh: "异常码 4"}
term.exception_5_or_6: {en: "exception 5 or 6", zh: "异常码 5 或 6"}
term.exception_7: {en: "exception 7", zh: "异常码 7"}
term.write_timeout: {en: "write timeout", zh: "写超时"}

term.status_word: {en: "status word", zh: "状态字"}
term.memory_protect: {en: "memory protect", zh: "存储器保护"}
term.serial_number: {en: "serial number", zh: "序列号"}
term.executive_id: {en: "executive id", zh: "执行程序标识"}
term.output_coils: {en: "output coils", zh: "输出线圈"}
term.discrete_inputs: {en: "discrete inputs", zh: "离散输入"}
term.input_registers: {en: "input registers", zh: "输入寄存器"}
term.output_and_holding_registers: {en: "output and holding registers", zh: "输出和保持寄存器"}
term.page_0_memory: {en: "page 0 memory", zh: "第 0 页存储器"}
term.state_ram: {en: "state RAM", zh: "状态 RAM"}
term.logic_segments: {en: "logic segments", zh: "逻辑段数"}
term.power: {en: "power", zh: "电源"}
term.run_light: {en: "run light", zh: "运行指示灯"}
term.battery: {en: "battery", zh: "电池"}
term.node_size: {en: "node size", zh: "节点宽度"}
term.single_sweep: {en: "single sweep", zh: "单次扫描"}
term.constant_sweep: {en: "constant sweep", zh: "恒定扫描"}
term.memory_downsized: {en: "memory downsized", zh: "存储器已缩减"}
term.port_set_up: {en: "port {{.number}} set up", zh: "端口 {{.number}} 已设置"}
term.port_address_set: {en: "port {{.number}} address set", zh: "端口 {{.number}} 地址已设置"}

term.continue_on_error: {en: "continue on error", zh: "出错后继续运行"}
term.run_light_failed: {en: "run light failed", zh: "运行指示灯故障"}
term.cpu_test_or_run: {en: "CPU test or run light failed", zh: "CPU 测试失败或运行指示灯故障"}
term.t_bus_test_failed: {en: "T-bus test failed", zh: "T 总线测试失败"}
term.asynchronous_bus_test_failed: {en: "asynchronous bus test failed", zh: "异步总线测试失败"}
term.parallel_port_test_failed: {en: "parallel port test failed", zh: "并行端口测试失败"}
term.forced_to_listen_only: {en: "forced to listen only", zh: "被强制为只听模式"}
term.continuous_rom_test_running: {en: "continuous ROM test running", zh: "正在连续测试 ROM"}
term.rom_chip_test_failed: {en: "ROM chip {{.number}} test failed", zh: "ROM 芯片 {{.number}} 测试失败"}
term.rom_test_failed: {en: "ROM {{.range}} test failed", zh: "ROM {{.range}} 测试失败"}
term.ram_test_failed: {en: "RAM {{.range}} test failed", zh: "RAM {{.range}} 测试失败"}
term.ram_even: {en: "RAM {{.range}} test failed at even addresses", zh: "RAM {{.range}} 偶地址测试失败"}
term.ram_odd: {en: "RAM {{.range}} test failed at odd addresses", zh: "RAM {{.range}} 奇地址测试失败"}
term.timer_chip_test_failed: {en: "timer chip test failed", zh: "定时器芯片测试失败"}
term.timer_test_failed: {en: "timer {{.number}} test failed", zh: "定时器 {{.number}} 测试失败"}
term.modbus_iop_overrun: {en: "Modbus IOP overrun", zh: "Modbus IOP 溢出"}
term.modbus_option_overrun: {en: "Modbus option overrun", zh: "Modbus 选件溢出"}
term.modbus_iop_failed: {en: "Modbus IOP failed", zh: "Modbus IOP 故障"}
term.modbus_option_failed: {en: "Modbus option failed", zh: "Modbus 选件故障"}
term.ourbus_iop_failed: {en: "Ourbus IOP failed", zh: "Ourbus IOP 故障"}
term.remote_i_o_failed: {en: "remote I/O failed", zh: "远程 I/O 故障"}
term.main_cpu_failed: {en: "main CPU failed", zh: "主 CPU 故障"}
term.table_ram_checksum_failed: {en: "table RAM checksum failed", zh: "表 RAM 校验失败"}
term.scan_ran_over_time: {en: "scan ran over its time: too much user logic", zh: "扫描超时：用户逻辑过多"}
term.illegal_configuration: {en: "illegal configuration", zh: "配置非法"}
term.backup_checksum_error_in_high: {en: "backup checksum error in high-speed RAM", zh: "高速 RAM 中的备份校验错误"}
term.logic_checksum_error: {en: "logic checksum error", zh: "逻辑校验错误"}
term.invalid_node_type: {en: "invalid node type", zh: "节点类型无效"}
term.invalid_traffic_cop_type: {en: "invalid traffic cop type", zh: "I/O 映射表类型无效"}
term.cpu_diagnostic_failed: {en: "CPU diagnostic failed", zh: "CPU 诊断失败"}
term.real_time_clock_failed: {en: "real-time clock failed", zh: "实时时钟故障"}
term.watchdog_timer_expired: {en: "watchdog timer expired", zh: "看门狗超时"}
term.no_end_logic_or_wrong: {en: "no end of logic, or a wrong number of segments", zh: "缺少逻辑结束标记，或段数有误"}
term.state_ram_test_failed: {en: "state RAM test failed", zh: "状态 RAM 测试失败"}
term.segment_does_not_begin: {en: "a segment does not begin with a start of network", zh: "某个段没有以网络起始标记开头"}
term.bad_order_solve_table: {en: "bad order-of-solve table", zh: "求解顺序表有误"}
term.illegal_peripheral_intervention: {en: "illegal peripheral intervention", zh: "外设非法干预"}
term.dim_awareness: {en: "dim awareness", zh: "控制器尚未配置"}
term.stopped_from_peripheral_port: {en: "stopped from a peripheral port (not an error)", zh: "由外设端口停止（并非故障）"}
term.coil_disabled_in_run: {en: "a coil is disabled in run mode", zh: "运行模式下有线圈被禁用"}
term.s908_remote_i_o: {en: "S908 remote I/O head failed", zh: "S908 远程 I/O 主站模块故障"}
term.cpu_or_coil_table:
  en: "CPU diagnostic failed (984A, B, X) or bad coil-used table (other models)"
  zh: "CPU 诊断失败（984A、B、X）或线圈使用表有误（其他型号）"
term.extended_memory_error: {en: "extended memory error", zh: "扩展存储器错误"}

term.node_type: {en: "node type", zh: "节点类型"}
term.controller: {en: "controller", zh: "控制器"}
term.modbus_bridge: {en: "Modbus bridge", zh: "Modbus 网桥"}
term.host_computer: {en: "host computer", zh: "主机"}
term.bridge_plus: {en: "bridge plus", zh: "Modbus Plus 网桥"}
term.peer_i_o: {en: "peer I/O", zh: "对等 I/O"}
term.software_version: {en: "software version", zh: "软件版本"}
term.network_address: {en: "network address", zh: "网络地址"}
term.mac_state: {en: "MAC state", zh: "MAC 状态"}
term.powering_up: {en: "powering up", zh: "正在上电"}
term.monitoring_offline: {en: "monitoring offline", zh: "离线监听"}
term.duplicate_offline: {en: "duplicate offline", zh: "地址重复而离线"}
term.idle: {en: "idle", zh: "空闲"}
term.using_token: {en: "using the token", zh: "正在使用令牌"}
term.work_response: {en: "work response", zh: "工作应答"}
term.passing_token: {en: "passing the token", zh: "正在传递令牌"}
term.soliciting_response: {en: "soliciting a response", zh: "正在征求应答"}
term.checking_pass: {en: "checking the pass", zh: "正在检查令牌传递"}
term.claiming_token: {en: "claiming the token", zh: "正在申请令牌"}
term.claim_response: {en: "claim response", zh: "申请应答"}
term.peer_status: {en: "peer status", zh: "对等状态"}
term.monitoring_link: {en: "monitoring the link", zh: "正在监听链路"}
term.normal: {en: "normal", zh: "正常"}
term.never_gets_token: {en: "never gets the token", zh: "始终得不到令牌"}
term.sole_station: {en: "sole station", zh: "唯一的站"}
term.duplicate_station: {en: "duplicate station", zh: "站地址重复"}
term.token_passes: {en: "token passes", zh: "令牌传递次数"}
term.token_rotation_time: {en: "token rotation time", zh: "令牌循环时间"}
term.data_master_failed_while: {en: "data master failed while holding the token", zh: "持有令牌期间失败的数据主路径"}
term.program_master_failed_while: {en: "program master failed while holding the token", zh: "持有令牌期间失败的编程主路径"}
term.data_master_token_owners: {en: "data master token owners", zh: "持有令牌的数据主路径"}
term.program_master_token_owners: {en: "program master token owners", zh: "持有令牌的编程主路径"}
term.data_slave_token_owners: {en: "data slave token owners", zh: "持有令牌的数据从路径"}
term.program_slave_token_owners: {en: "program slave token owners", zh: "持有令牌的编程从路径"}
term.data_slave_command_transfer: {en: "data slave command transfer requests", zh: "数据从路径的命令传送请求"}
term.program_master_response_transfer: {en: "program master response transfer requests", zh: "编程主路径的应答传送请求"}
term.program_slave_command_transfer: {en: "program slave command transfer requests", zh: "编程从路径的命令传送请求"}
term.program_master_connections: {en: "program master connections", zh: "编程主路径的连接"}
term.program_slave_automatic_logouts: {en: "program slave automatic logouts", zh: "编程从路径的自动注销"}
term.pretransmit_deferral_errors: {en: "pretransmit deferral errors", zh: "发送前延迟错误数"}
term.receive_buffer_overruns: {en: "receive buffer overruns", zh: "接收缓冲区溢出数"}
term.repeated_commands_received: {en: "repeated commands received", zh: "收到的重复命令数"}
term.frame_size_errors: {en: "frame size errors", zh: "帧长度错误数"}
term.cable_errors: {en: "cable {{.cable}} errors", zh: "电缆 {{.cable}} 错误数"}
term.receiver_collision_aborts: {en: "receiver collision aborts", zh: "接收冲突中止数"}
term.receiver_alignment_errors: {en: "receiver alignment errors", zh: "接收对齐错误数"}
term.receiver_crc_errors: {en: "receiver CRC errors", zh: "接收 CRC 错误数"}
term.bad_packet_lengths: {en: "bad packet lengths", zh: "包长度错误数"}
term.bad_link_addresses: {en: "bad link addresses", zh: "链路地址错误数"}
term.transmit_buffer_underruns: {en: "transmit buffer underruns", zh: "发送缓冲区欠载数"}
term.bad_internal_packet_lengths: {en: "bad internal packet lengths", zh: "内部包长度错误数"}
term.bad_mac_function_codes: {en: "bad MAC function codes", zh: "MAC 功能码错误数"}
term.communication_retries: {en: "communication retries", zh: "通信重试数"}
term.communication_failures: {en: "communication failures", zh: "通信失败数"}
term.good_packets_received: {en: "good packets received", zh: "正确接收的包数"}
term.no_response_errors: {en: "no-response errors", zh: "无应答错误数"}
term.exception_responses_received: {en: "exception responses received", zh: "收到的异常应答数"}
term.unexpected_paths: {en: "unexpected paths", zh: "意外路径数"}
term.unexpected_responses: {en: "unexpected responses", zh: "意外应答数"}
term.forgotten_transactions: {en: "forgotten transactions", zh: "被遗忘的事务数"}
term.active_stations: {en: "active stations", zh: "活动的站"}
term.token_stations: {en: "token stations", zh: "参与令牌传递的站"}
term.stations_with_global_data: {en: "stations with global data", zh: "有全局数据的站"}
term.receive_buffers_in_use: {en: "receive buffers in use", zh: "使用中的接收缓冲区"}
term.station_management_commands: {en: "station management commands", zh: "站管理命令数"}
term.commands_on_data_master: {en: "commands on data master paths {{.paths}}", zh: "数据主路径 {{.paths}} 上的命令数"}
term.commands_on_data_slave: {en: "commands on data slave paths {{.paths}}", zh: "数据从路径 {{.paths}} 上的命令数"}
term.commands_on_program_master: {en: "commands on program master paths {{.paths}}", zh: "编程主路径 {{.paths}} 上的命令数"}
term.commands_on_program_slave: {en: "commands on program slave paths {{.paths}}", zh: "编程从路径 {{.paths}} 上的命令数"}
