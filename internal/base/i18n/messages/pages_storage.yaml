# What pages say while the database hangs or fails.
frame.waiting_for_store:
  en: This part is waiting for the database. Live values and alarms do not depend on it.
  zh: 此部分正在等待数据库。实时数值和告警不受影响。
overview.no_history: {en: History unavailable, zh: 历史数据暂不可用}
