# What packages sqlitefile and store say about a database in trouble.
cause.storage_stalled: {en: "the disk of the data folder does not answer", zh: "数据文件夹所在的磁盘没有响应"}
cause.storage_timed_out: {en: "the database did not answer in time", zh: "数据库未及时响应"}
cause.storage_in_doubt: {en: "the change may still be stored", zh: "此更改仍可能被保存"}
cause.storage_locked_remedy: {en: "another program holds the database's lock; close that program", zh: "另一个程序占用了数据库的锁；请关闭该程序"}
cause.storage_damaged_remedy:
  en: "the database is damaged; run coilwatch database salvage, or put a backup in its place with coilwatch restore"
  zh: "数据库已损坏；请运行 coilwatch database salvage，或用 coilwatch restore 从备份恢复"
cause.storage_unavailable: {en: "the database is unavailable", zh: "数据库不可用"}
cause.storage_opening: {en: "the database is still being opened", zh: "数据库仍在打开中"}
cause.storage_history_unread: {en: "the history has not been read yet", zh: "历史数据尚未读取"}
cause.storage_missing:
  en: "the database file was deleted, emptied or replaced; stop the server and restore a backup, or restart it to go on with what is there"
  zh: "数据库文件已被删除、清空或替换；请停止服务器并从备份恢复，或重启服务器以使用现有的内容继续运行"
cause.history_counters: {en: "the history's counters", zh: "历史数据的计数器"}
cause.history_renames: {en: "the history's renames", zh: "历史数据的更名记录"}
