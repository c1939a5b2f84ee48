plant.history_not_kept: {en: "History is not being kept: {{.cause}}", zh: "历史数据未能保存：{{.cause}}"}
plant.history_upkeep_failed: {en: "History cannot be summarised or purged: {{.cause}}", zh: "历史数据无法汇总或清理：{{.cause}}"}
plant.history_damaged: {en: "A part of the history is damaged and is left out: {{.cause}}", zh: "部分历史数据已损坏并被跳过：{{.cause}}"}
plant.backup_failed: {en: "The scheduled backup failed: {{.cause}}", zh: "定时备份失败：{{.cause}}"}
