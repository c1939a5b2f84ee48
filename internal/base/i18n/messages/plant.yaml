plant.site_file_rejected:
  en: "The changed site file is not applied, and the site runs as before: {{.mistake}}"
  zh: "修改后的站点文件未生效，站点仍按原配置运行：{{.mistake}}"
plant.database_unavailable:
  en: "The database cannot be used, so logins, writes and operators' actions are refused. Polling and notifications go on. Cause: {{.cause}}"
  zh: "数据库不可用，登录、写入和操作员操作将被拒绝。轮询和通知照常进行。原因：{{.cause}}"
plant.database_damaged:
  en: "The database is damaged. Stop the server and run coilwatch database salvage, or restore a backup with coilwatch restore."
  zh: "数据库已损坏。请停止服务器并运行 coilwatch database salvage，或用 coilwatch restore 从备份恢复。"
plant.database_missing:
  en: "The database file has been deleted, emptied or replaced, and nothing is being stored. Stop the server and restore a backup with coilwatch restore, or restart it to go on with what is there."
  zh: "数据库文件已被删除、清空或替换，当前没有保存任何数据。请停止服务器并用 coilwatch restore 从备份恢复，或重启服务器以使用现有的内容继续运行。"
plant.database_rolled_back:
  en: "The database has lost its newest records. Its -wal file was deleted or damaged after a crash, or an older copy was put in its place. Check recent acknowledgements, writes and changes to accounts, then acknowledge this alarm."
  zh: "数据库丢失了最新的记录：其 -wal 文件在崩溃后被删除或损坏，或者数据库被较旧的副本替换。请核对最近的报警确认、写入和账户变更，然后确认此报警。"
plant.database_lost:
  en: "The database had been deleted or emptied, and a new one has been made. To get the history and the accounts back, stop the server and restore a backup with coilwatch restore --force. To go on without them, acknowledge this alarm."
  zh: "数据库曾被删除或清空，现已新建。要找回历史数据和账户，请停止服务器并用 coilwatch restore --force 从备份恢复。如不需要，请确认此报警。"
