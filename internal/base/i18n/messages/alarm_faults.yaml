alarm.says.clock_unset:
  en: "The server's clock shows a date before this program was built: check its date, time service (NTP) and clock battery"
  zh: 服务器时钟早于本程序的构建日期：请检查日期、时间同步服务（NTP）和时钟电池
alarm.says.clock_behind:
  en: "The server's clock is {{.amount}} behind what was last stored: check its date, time service (NTP) and clock battery, and acknowledge this if it is right"
  zh: 服务器时钟比最后保存的记录慢 {{.amount}}：请检查日期、时间同步服务（NTP）和时钟电池；若时间正确，请确认本报警
alarm.says.clock_set_back:
  en: "The server's clock was set back by {{.amount}}: check its date and time service (NTP), and acknowledge this if it is right"
  zh: 服务器时钟被调慢了 {{.amount}}：请检查日期和时间同步服务（NTP）；若时间正确，请确认本报警
alarm.says.clock_set_forward:
  en: "The server's clock was set forward by {{.amount}}: check its date and time service (NTP), and acknowledge this if it is right"
  zh: 服务器时钟被调快了 {{.amount}}：请检查日期和时间同步服务（NTP）；若时间正确，请确认本报警

alarm.error.no_disk:
  en: "Nothing was done: the disk is not taking writes, so the action could not be recorded. Check the data folder's disk, then try again."
  zh: 未执行：磁盘当前无法写入，操作无法记录。请检查数据目录所在的磁盘后重试。

cause.outbox_full: {en: "given up: more than 50,000 notices were waiting", zh: "已放弃：等待发送的通知超过 50,000 条"}
cause.lost_overflow: {en: "{{.count}} events did not fit in memory", zh: "{{.count}} 条事件因内存不足被丢弃"}
cause.lost_unstored: {en: "{{.count}} events were not stored before the server stopped", zh: "{{.count}} 条事件在服务器停止前未能保存"}
cause.lost_audit: {en: "{{.count}} audit entries were not stored", zh: "{{.count}} 条审计记录未能保存"}
cause.lost_notices: {en: "{{.count}} notices were not sent", zh: "{{.count}} 条通知未能发送"}
cause.lost_states: {en: "{{.count}} alarm states were not kept", zh: "{{.count}} 个报警状态未能保留"}
cause.lost_tables: {en: "{{.count}} tables of alarm states or notices were damaged", zh: "{{.count}} 个报警状态表或通知表已损坏"}
cause.lost_uncounted:
  en: "an unknown number of events were not stored before {{.count}} stops of the server"
  zh: "服务器 {{.count}} 次停止前均有事件未能保存，数量未知"

alarm.says.system_summary:
  en: "The server reports a problem: someone whose account covers the whole site can read what it is"
  zh: 服务器报告了一个问题：拥有全站权限的账户可查看详情
