mistake.was_itself:
  en: "{{.id}} is the present id, so it cannot be an earlier one too: take it out of was"
  zh: "{{.id}} 是当前的 ID，不能同时作为曾用 ID：请将它从 was 中删除"
mistake.was_twice:
  en: "{{.other}} already lists {{.id}} under was, and its history can go to only one: take it out of the other list"
  zh: "{{.other}} 已在 was 中列出 {{.id}}，而其历史数据只能归属一方：请从另一方的列表中删除"
mistake.was_in_use:
  en: "{{.owner}} lists {{.id}} under was, but {{.id}} is still in use. To reuse or swap an id, first rename its owner to a free one and let the server apply that; then take the old id out of was"
  zh: "{{.owner}} 在 was 中列出了 {{.id}}，但 {{.id}} 仍在使用。如需重用或互换 ID，请先将原对象改为未使用的 ID 并等服务器生效，再将旧 ID 从 was 中删除"
mistake.pattern_left_behind:
  en: "{{.pattern}} matches the earlier id {{.old}}, but no longer applies to it as {{.new}}. Widen the pattern or, if this is intended, remove was once the server has run with it"
  zh: "{{.pattern}} 匹配旧 ID {{.old}}，但其改名为 {{.new}} 后不再适用。请扩大匹配范围；如确属有意，可在服务器应用改名后删除 was"
mistake.was_in_profile:
  en: "the device's profile has renamed {{.id}} to {{.owner}}: use that key to change the point, or another key for a new point"
  zh: "设备模板已将 {{.id}} 更名为 {{.owner}}：如需修改该点位请使用新键名，如需新增点位请使用其他键名"

config_field.was: {en: "Earlier ids", zh: "曾用 ID"}
config_field.was_help: {en: "History, alarms, totals and boards of these ids belong to this one. Changing the id adds the old one here.", zh: "这些 ID 的历史数据、报警、累计值和看板都归属于当前 ID。更改 ID 时会自动把旧 ID 加到这里。"}
config_field.points.was: {en: "Earlier keys", zh: "曾用键名"}
config_field.points.was_help: {en: "History, alarms, totals and boards of these keys belong to this one. Changing the key adds the old one here.", zh: "这些键名的历史数据、报警、累计值和看板都归属于当前键名。更改键名时会自动把旧键名加到这里。"}

config.rename_empty: {en: "An id cannot be empty.", zh: "ID 不能为空。"}
config.rename_variable: {en: "This id comes from an environment variable. Rename it in the file.", zh: "此 ID 来自环境变量，请直接在文件中更名。"}
config.matches.heading: {en: "This changes what some patterns match", zh: "此更改会改变部分模式的匹配范围"}
config.matches.lost: {en: "No longer matches {{.ids}}", zh: "不再匹配 {{.ids}}"}
config.matches.gained: {en: "Now also matches {{.ids}}", zh: "新增匹配 {{.ids}}"}
config.matches.more: {en: "and {{.count}} more", zh: "及另外 {{.count}} 项"}
config.matches.advice: {en: "Nothing has been saved yet. Go on only if this is what you want, or if you will change these patterns next.", zh: "尚未保存任何内容。请确认这正是您想要的结果，或随后会修改这些模式，再继续。"}
config.matches.save: {en: "Save anyway", zh: "仍然保存"}
config.matches.in_alarms: {en: "Alarm rule", zh: "报警规则"}
config.matches.in_interlocks: {en: "Interlock", zh: "联锁"}
config.matches.in_schedules: {en: "Schedule", zh: "定时计划"}
config.matches.in_maintenance: {en: "Maintenance window", zh: "维护时段"}
config.matches.in_points: {en: "Calculated point", zh: "计算点位"}
config.matches.in_notify: {en: "Notification channel", zh: "通知渠道"}
config.matches.in_mail: {en: "Mailed report", zh: "邮件报表"}
config.matches.in_envelope: {en: "Limits of the reports", zh: "报表限值"}
config.matches.in_oidc_groups: {en: "Group of single sign-on", zh: "单点登录用户组"}
