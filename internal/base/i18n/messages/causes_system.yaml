# The English forms repeat what the operating system, SQLite and our storage say.
cause.dial_tcp: {en: "dial tcp", zh: "建立连接"}
cause.dial_address: {en: "dial tcp {{.address}}", zh: "连接 {{.address}}"}
cause.read_tcp: {en: "read tcp {{.addresses}}", zh: "接收 {{.addresses}}"}
cause.write_tcp: {en: "write tcp {{.addresses}}", zh: "发送 {{.addresses}}"}
cause.lookup: {en: "lookup {{.name}}", zh: "解析 {{.name}}"}
cause.lookup_on: {en: "lookup {{.name}} on {{.server}}", zh: "通过 {{.server}} 解析 {{.name}}"}
cause.connect: {en: "connect", zh: "连接失败"}
cause.read: {en: "read", zh: "读取失败"}
cause.write: {en: "write", zh: "写入失败"}
cause.open_path: {en: "open {{.path}}", zh: "打开 {{.path}}"}
cause.read_path: {en: "read /{{.path}}", zh: "读取 /{{.path}}"}
cause.write_path: {en: "write /{{.path}}", zh: "写入 /{{.path}}"}
cause.mkdir: {en: "mkdir {{.path}}", zh: "创建文件夹 {{.path}}"}
cause.connection_refused: {en: "connection refused", zh: "连接被拒绝"}
cause.connection_reset_by_peer: {en: "connection reset by peer", zh: "连接被对方重置"}
cause.connection_timed_out: {en: "connection timed out", zh: "连接超时"}
cause.io_timeout: {en: "i/o timeout", zh: "等待超时"}
cause.context_deadline_exceeded: {en: "context deadline exceeded", zh: "等待超时"}
cause.context_canceled: {en: "context canceled", zh: "操作已取消"}
cause.no_route_to_host: {en: "no route to host", zh: "无法到达该主机"}
cause.network_unreachable: {en: "network is unreachable", zh: "网络不可达"}
cause.no_such_host: {en: "no such host", zh: "找不到该主机"}
cause.server_misbehaving: {en: "server misbehaving", zh: "DNS 服务器异常"}
cause.broken_pipe: {en: "broken pipe", zh: "连接已断开"}
cause.use_closed_network_connection: {en: "use of closed network connection", zh: "连接已关闭"}
cause.no_such_file_or_directory: {en: "no such file or directory", zh: "文件或文件夹不存在"}
cause.no_such_device: {en: "no such device", zh: "设备不存在"}
cause.no_such_device_or_address: {en: "no such device or address", zh: "设备或地址不存在"}
cause.device_or_resource_busy: {en: "device or resource busy", zh: "设备或资源被占用"}
cause.permission_denied: {en: "permission denied", zh: "没有权限"}
cause.operation_not_permitted: {en: "operation not permitted", zh: "不允许此操作"}
cause.input_output_error: {en: "input/output error", zh: "输入输出错误"}
cause.no_space_left_on_device: {en: "no space left on device", zh: "磁盘已满"}
cause.disk_quota_exceeded: {en: "disk quota exceeded", zh: "已超出磁盘配额"}
cause.read_only_file_system: {en: "read-only file system", zh: "文件系统为只读"}
cause.file_too_large: {en: "file too large", zh: "文件过大"}
cause.too_many_open_files: {en: "too many open files", zh: "打开的文件过多"}
cause.not_directory: {en: "not a directory", zh: "不是文件夹"}
cause.is_a_directory: {en: "is a directory", zh: "这是一个文件夹"}
cause.windows_no_file: {en: "The system cannot find the file specified.", zh: "找不到该文件"}
cause.windows_no_path: {en: "The system cannot find the path specified.", zh: "找不到该路径"}
cause.windows_denied: {en: "Access is denied.", zh: "没有权限"}
cause.windows_disk_full: {en: "There is not enough space on the disk.", zh: "磁盘已满"}
cause.windows_refused:
  en: "No connection could be made because the target machine actively refused it."
  zh: "连接被拒绝"

cause.database_or_disk_full: {en: "database or disk is full ({{.code}})", zh: "数据库或磁盘已满（{{.code}}）"}
cause.disk_i_o_error: {en: "disk I/O error ({{.code}})", zh: "磁盘读写错误（{{.code}}）"}
cause.attempt_to_write_readonly: {en: "attempt to write a readonly database ({{.code}})", zh: "数据库为只读（{{.code}}）"}
cause.unable_to_open_database: {en: "unable to open database file ({{.code}})", zh: "无法打开数据库文件（{{.code}}）"}
cause.database_disk_image_malformed: {en: "database disk image is malformed ({{.code}})", zh: "数据库文件已损坏（{{.code}}）"}
cause.free_some_space_on_data: {en: "free some space on the data folder's disk", zh: "请清理数据文件夹所在磁盘的空间"}
cause.check_that_data_folder:
  en: "check that the data folder's disk has room and that this user may write there"
  zh: "请确认数据文件夹所在磁盘有剩余空间，且此用户有写入权限"
cause.database_damaged_put_backup:
  en: "the database is damaged; put a backup in its place with coilwatch restore"
  zh: "数据库已损坏；请用 coilwatch restore 从备份恢复"
cause.disk_too_slow: {en: "the disk is too slow, and readings were dropped", zh: "磁盘太慢，部分读数已被丢弃"}
cause.history_damage:
  en: "{{.what}} cannot be read ({{.cause}}): check the disk; a backup may hold them"
  zh: "{{.what}}无法读取（{{.cause}}）：请检查磁盘；备份中可能还有这些数据"
cause.readings_under_layout: {en: "the readings under layout {{.number}}", zh: "点位布局 {{.number}} 下的读数"}
cause.unsealed_readings: {en: "the unsealed readings of {{.device}}", zh: "{{.device}} 尚未归档的读数"}
cause.unsealed_readings_from_journal: {en: "the unsealed readings from journal row {{.number}} on", zh: "日志第 {{.number}} 行起尚未归档的读数"}
cause.last_unsealed_readings: {en: "the last unsealed readings", zh: "最近尚未归档的读数"}
cause.bytes_not_what_was: {en: "its bytes are not what was written", zh: "其内容与写入时不符"}
cause.readings_of: {en: "the readings of {{.source}} from {{.from}} to {{.to}}", zh: "{{.source}} 在 {{.from}} 至 {{.to}} 的读数"}
cause.rollups_of: {en: "the rollups of {{.source}} from {{.from}} to {{.to}}", zh: "{{.source}} 在 {{.from}} 至 {{.to}} 的汇总数据"}
cause.row_missing: {en: "a row is missing", zh: "缺少一行记录"}
cause.change_cannot_be_recorded: {en: "the change cannot be recorded in the audit log", zh: "无法把此更改记入审计日志"}
cause.server_stopping: {en: "the server is stopping", zh: "服务器正在停止"}

cause.backup_being_made_already: {en: "a backup is being made already: wait for it", zh: "已有备份正在进行：请等待其完成"}
cause.cannot_back_up_site: {en: "cannot back up the site file", zh: "无法备份站点文件"}
cause.copy: {en: "copy {{.path}}", zh: "复制 {{.path}}"}
cause.backup_does_not_read: {en: "the backup does not read back", zh: "备份无法回读"}
cause.check_disk: {en: "check the disk of {{.path}}", zh: "请检查 {{.path}} 所在的磁盘"}
cause.cannot_use_folder: {en: "cannot use the folder {{.path}}", zh: "无法使用文件夹 {{.path}}"}
cause.make_or_choose_another: {en: "make it, or choose another", zh: "请创建该文件夹，或另选一个"}
cause.backup_needs_while_made:
  en: "a backup needs {{.size}} while it is made, and {{.path}} has {{.free}} free: make room, or choose another disk"
  zh: "备份过程需要 {{.size}} 的空间，而 {{.path}} 只剩 {{.free}}：请腾出空间，或改用其他磁盘"
cause.database_cannot_be_checked: {en: "the database cannot be checked", zh: "无法检查数据库"}
cause.database_damaged_use_earlier:
  en: "the database is damaged ({{.cause}}): use an earlier backup"
  zh: "数据库已损坏（{{.cause}}）：请使用更早的备份"
