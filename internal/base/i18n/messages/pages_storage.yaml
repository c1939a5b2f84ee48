# What pages say while the database hangs or fails.
frame.waiting_for_store:
  en: This part is waiting for the database. Live values and alarms do not depend on it.
  zh: 此部分正在等待数据库。实时数值和报警不受影响。
overview.no_history: {en: History unavailable, zh: 历史数据暂不可用}
store.stalled:
  en: The server's disk does not answer. Check the disk of the data folder, and try again.
  zh: 服务器磁盘无响应。请检查数据文件夹所在的磁盘，然后重试。
store.locked:
  en: Another program has locked the server's database. Close that program, and try again.
  zh: 服务器的数据库被其他程序锁定。请关闭该程序，然后重试。
store.full:
  en: The server's disk is full. Free some space, and try again.
  zh: 服务器磁盘已满。请清理空间，然后重试。
store.failing:
  en: The server cannot read or write its disk. Check that the data folder's disk is sound and writable.
  zh: 服务器无法读写磁盘。请确认数据文件夹所在的磁盘正常且可写。
store.damaged:
  en: The server's database is damaged. An administrator can salvage it or restore a backup.
  zh: 服务器的数据库已损坏。管理员可以抢救其中的数据，或从备份恢复。
store.missing:
  en: The server's database file is gone or has been replaced. An administrator can restore a backup.
  zh: 服务器的数据库文件已丢失或被替换。管理员可以从备份恢复。
store.in_doubt:
  en: "{{.problem}} The change may still be stored, so check before you repeat it."
  zh: "{{.problem}}此次更改仍可能被保存，请先核对再重试。"
store.revocation_unstored:
  en: "It is revoked, but would work again if the server restarted before that is stored. {{.problem}}"
  zh: "已撤销，但如果服务器在保存之前重启，它将重新生效。{{.problem}}"
error.busy: {en: The server is too busy to answer in time. Try again., zh: 服务器繁忙，未能及时响应，请重试。}
