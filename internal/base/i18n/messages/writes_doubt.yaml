write.interlock_doubt:
  en: "An interlock cannot be checked while an earlier write may still take effect. Try again in a minute: {{.rule}}"
  zh: "先前的写入仍可能生效，暂时无法校验联锁，请一分钟后再试：{{.rule}}"
write.interlock_doubt_on:
  en: "An interlock cannot be checked, because a write to {{.points}} may still take effect. Try again in a minute: {{.rule}}"
  zh: "对 {{.points}} 的写入仍可能生效，暂时无法校验联锁，请一分钟后再试：{{.rule}}"
write.interlock_blind:
  en: "An interlock cannot be checked yet, because writes from before the last restart or reload may still take effect. Try again in a minute: {{.rule}}"
  zh: "重启或重新加载之前的写入仍可能生效，暂时无法校验联锁，请一分钟后再试：{{.rule}}"
write.earlier_in_doubt:
  en: The device has not yet shown an earlier write that this one depends on, so nothing was sent. Try again in a minute.
  zh: 设备尚未显示此写入所依赖的先前写入，因此未发送任何数据。请一分钟后再试。
write.cut_short:
  en: The write was sent, but the site was reloaded or the server stopped before the device showed it. Check the value before you try again.
  zh: 写入已发出，但在设备显示新值之前，站点已重新加载或服务器已停止。请先核对数值再重试。

write.in_doubt: {en: Write in doubt, zh: 写入待定}
write.doubt_title: {en: "{{.name}}: the write of {{.value}} is in doubt.", zh: "{{.name}}：写入 {{.value}} 的结果待定。"}
write.doubt_title_plain: {en: "{{.name}}: a write is in doubt.", zh: "{{.name}}：写入结果待定。"}
write.waiting: {en: "Waiting for the device to show the new value…", zh: 正在等待设备显示新值…}
write.doubt_effect: {en: Interlocks count the point as unknown until a reading settles it., zh: 在读数确定结果之前，联锁将此点位视为未知。}
write.doubt_settling: {en: The device has not shown the new value yet., zh: 设备尚未显示新值。}
write.doubt_not_shown: {en: "The device reads another value, but may still carry out the write.", zh: 设备读到的是其他值，但该写入仍可能生效。}
write.doubt_silent: {en: The device has stopped answering since the write was sent., zh: 写入发出后设备不再响应。}
write.doubt_restart: {en: "The write was sent before the server restarted, and may still take effect.", zh: 该写入在服务器重启之前发出，仍可能生效。}
write.doubt_contested: {en: An earlier write of another value may still take effect., zh: 先前写入的另一个值仍可能生效。}

schedule.missed_several: {en: "The runs from {{.first}} to {{.last}} were missed, and are not made up for.", zh: "错过了 {{.first}} 至 {{.last}} 的各次执行，不会补做。"}
schedule.interrupted: {en: "The server stopped during the run of {{.due}}, which is not resumed.", zh: "服务器在 {{.due}} 的执行过程中停止，该次执行不会继续。"}
schedule.not_written: {en: "Not written: {{.points}}.", zh: "未写入：{{.points}}。"}
schedule.in_doubt: {en: "Sent but not confirmed: {{.points}}.", zh: "已发出但未确认：{{.points}}。"}
schedule.and_more: {en: "{{.points}} and {{.more}} more in the audit log", zh: "{{.points}}，另有 {{.more}} 个见审计日志"}
schedule.skipped: {en: "Schedule {{.id}} did not run earlier. {{.why}}", zh: "定时计划 {{.id}} 此前未能执行。{{.why}}"}
schedule.not_repeated:
  en: "Schedule {{.id}} already made its run of {{.due}} before the clock was set back, and does not repeat it. Check its points."
  zh: "定时计划 {{.id}} 在时钟回拨之前已完成 {{.due}} 的执行，不会重复。请检查其点位。"
