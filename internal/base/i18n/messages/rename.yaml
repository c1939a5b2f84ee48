mistake.was_itself:
  en: "{{.id}} is the present id, so it cannot be an earlier one too: take it out of was"
  zh: "{{.id}} 是当前的 ID，不能同时作为曾用 ID：请将它从 was 中删除"
mistake.was_twice:
  en: "{{.other}} already lists {{.id}} under was, and its history can go to only one: take it out of the other list"
  zh: "{{.other}} 已在 was 中列出 {{.id}}，而其历史数据只能归属一方：请从另一方的列表中删除"
mistake.was_in_use:
  en: "{{.owner}} lists {{.id}} under was, but {{.id}} is still in use. To reuse or swap an id, first rename its owner to a free one and let the server apply that; then take the old id out of was"
  zh: "{{.owner}} 在 was 中列出了 {{.id}}，但 {{.id}} 仍在使用。如需重用或互换 ID，请先将原对象改为未使用的 ID 并等服务器生效，再将旧 ID 从 was 中删除"
mistake.was_in_profile:
  en: "the device's profile has renamed {{.id}} to {{.owner}}: use that key to change the point, or another key for a new point"
  zh: "设备模板已将 {{.id}} 更名为 {{.owner}}：如需修改该点位请使用新键名，如需新增点位请使用其他键名"

config_field.was: {en: "Earlier ids", zh: "曾用 ID"}
config_field.was_help: {en: "History, alarms, totals and boards of these ids belong to this one. Changing the id adds the old one here.", zh: "这些 ID 的历史数据、报警、累计值和看板都归属于当前 ID。更改 ID 时会自动把旧 ID 加到这里。"}
config_field.points.was: {en: "Earlier keys", zh: "曾用键名"}
config_field.points.was_help: {en: "History, alarms, totals and boards of these keys belong to this one. Changing the key adds the old one here.", zh: "这些键名的历史数据、报警、累计值和看板都归属于当前键名。更改键名时会自动把旧键名加到这里。"}
