config.whole_site: {en: "Only an engineer for the whole site can see or change its configuration.", zh: "只有负责整个站点的工程师才能查看或修改配置。"}
config.not_applied: {en: "The change is saved, but the site still runs as before: {{.mistake}}", zh: "修改已保存，但站点仍按原配置运行：{{.mistake}}"}
config.invalid: {en: "The configuration is not valid like this: {{.mistakes}}", zh: "这样的配置无效：{{.mistakes}}"}
config.shared: {en: "Nothing was saved. This is shared through the YAML anchor &{{.anchor}} ({{.file}}, line {{.line}}), so other items would change too. Change it in the file.", zh: "未保存。此内容通过 YAML 锚点 &{{.anchor}} 共用（{{.file}} 第 {{.line}} 行），修改会影响其他条目。请直接在文件中修改。"}
config.layout: {en: "{{.file}} is laid out at line {{.line}} in a way that cannot be changed safely from here. Change it in the file.", zh: "{{.file}} 第 {{.line}} 行的写法无法在此安全修改。请直接在文件中修改。"}
config.unsaved: {en: "{{.file}} cannot be saved: {{.cause}}. The server needs free space and the right to write the file and its folder. In a container, mount the folder, not the file alone.", zh: "无法保存 {{.file}}：{{.cause}}。服务器需要可用空间，以及对该文件及其所在文件夹的写权限。在容器中请挂载文件夹，而不是单个文件。"}
config.conflict: {en: "Nothing was saved: someone has changed the configuration in the meantime. Look at it again, and repeat your change.", zh: "未保存：配置已被他人修改。请重新查看后再修改。"}
config.file_lost: {en: "The site file is missing or empty, while the site still runs. Put it back, or restore an earlier version.", zh: "站点文件丢失或为空，而站点仍在运行。请放回文件，或恢复到历史版本。"}
config.restore_access: {en: "That version has another access section, so only an admin can restore it.", zh: 该版本的 access 部分不同，只有管理员可以恢复。}
config.for_admins: {en: "Only an admin can see or change {{.section}}.", zh: "只有管理员才能查看或修改 {{.section}}。"}
config.lockout_login: {en: "This could lock every admin out, since they all log in through single sign-on. First add an admin account with a password, under Settings.", zh: "所有管理员都通过单点登录进入，此修改可能使他们都无法登录。请先在“设置”中添加一个使用密码的管理员账户。"}
config.lockout_path: {en: "You come through a proxy, which would no longer reach the pages under another base path. Make this change on a direct connection, or in the site file.", zh: "您正通过代理访问，基础路径改变后代理将无法访问这些页面。请直接连接服务器后再修改，或编辑站点文件。"}
config.lockout_tls: {en: "You come through a proxy, which would no longer reach the server once TLS is turned on or off. Make this change on a direct connection, or in the site file.", zh: "您正通过代理访问，开启或关闭 TLS 后代理将无法连接服务器。请直接连接服务器后再修改，或编辑站点文件。"}
config.lockout_proxy: {en: "You come through the proxy at {{.address}}, and logins through it may fail once it is not trusted. Keep it, or make this change on a direct connection.", zh: "您正通过 {{.address}} 的代理访问，不再信任它后经它登录可能失败。请保留该代理，或直接连接服务器后再修改。"}
config.no_version: {en: "This version is not kept any more, or its file is damaged.", zh: "该版本已不再保留，或其文件已损坏。"}
config.bad_profile_id: {en: "A profile's id is up to 100 of a-z, A-Z, 0-9, _ and -, not starting with -.", zh: "设备模板的 ID 最多 100 个字符，只能含 a-z、A-Z、0-9、_ 和 -，且不能以 - 开头。"}
config.no_item: {en: "The site file has no {{.id}} here. It may have been removed.", zh: "站点文件中没有 {{.id}}，可能已被删除。"}
config.needed: {en: "This is required.", zh: "此项必填。"}
config.taken: {en: "{{.id}} is in use: choose another.", zh: "{{.id}} 已被使用，请另选一个。"}
config.other_id: {en: "The body's {{.field}} differs from the one in the path: leave it out.", zh: "请求体中的 {{.field}} 与路径中的不一致，请将其省略。"}
config.bad_table: {en: "Write “key: value” on each line, and each key once.", zh: "每行写一条“键: 值”，每个键只能出现一次。"}
config.bad_units: {en: "Give unit ids from 0 to 255, such as 1-12, 15.", zh: "请填写 0 到 255 的从站地址，例如 1-12, 15。"}
config.only_own_unit: {en: "That is this device's own unit id: name others.", zh: "这是该设备自身的从站地址，请填写其他从站地址。"}
config.needs_unit_mark: {en: "Each device needs its own id: put {n} where the unit id goes.", zh: "每台设备的 ID 必须不同：请用 {n} 表示从站地址。"}
config.secret_again: {en: "The destination has changed, so enter {{.field}} again, or clear it.", zh: "发送目标已改变，请重新输入 {{.field}} 或将其清空。"}
config.secret_in_part: {en: "Enter the whole of {{.field}}, in place of “(hidden)”.", zh: "请完整输入 {{.field}}，替换掉“(hidden)”。"}
config.secret_variable: {en: "{{.field}} can name an environment variable only in the site file itself. Enter the value, or edit the file.", zh: "{{.field}} 只能在站点文件中引用环境变量。请输入实际值，或直接编辑文件。"}
config.secret_dropped: {en: "Enter this again: a secret is never sent back to the browser.", zh: "请重新输入：机密内容不会回传给浏览器。"}
config.secret_help: {en: "Leave it as it is to keep it, or clear it to remove it.", zh: "保持不变即保留原值，清空即删除。"}
config.conflict_form: {en: "Someone has changed the configuration in the meantime. The form now shows their version with your changes. Check it, and confirm again.", zh: "配置已被他人修改。表单现在显示的是对方的版本加上您的修改。请核对后再次确认。"}
config.changed_meanwhile: {en: "Changed in the meantime to “{{.value}}”.", zh: "已被他人改为“{{.value}}”。"}
config.not_saved: {en: "The change did not go through.", zh: "修改未生效。"}
config.see_fields: {en: "Check the marked fields.", zh: "请检查标出的字段。"}
config.saved: {en: "Saved and applied.", zh: "已保存并生效。"}
config.warnings: {en: "Worth checking:", zh: "建议检查："}
config.file_invalid: {en: "The files on disk have mistakes, so the site runs as it did before. Correct them, or restore an earlier version.", zh: "磁盘上的文件有错误，站点仍按原配置运行。请改正错误，或恢复到历史版本。"}

config.title: {en: Configuration, zh: 配置}
config.list.profile_points: {en: As in the profile, zh: 沿用设备模板}
config.none.buses: {en: "None yet. A bus is a serial port or a gateway's address.", zh: "暂无。总线是一个串口或一个网关地址。"}
config.none.devices: {en: None yet., zh: 暂无。}
config.none.alarms: {en: "The site has no rules of its own. Those of profiles and points apply in any case.", zh: "站点没有自己的规则。设备模板和点位中的规则始终有效。"}
config.none.notify: {en: "None, so nobody is told of an alarm unless they look.", zh: "暂无，报警不会主动通知任何人。"}
config.none.points: {en: "This device has no points of its own, and changes none of its profile's.", zh: "该设备没有自己的点位，也未修改模板中的点位。"}
config.add.buses: {en: Add a bus, zh: 添加总线}
config.add.devices: {en: Add a device, zh: 添加设备}
config.add.alarms: {en: Add a rule, zh: 添加规则}
config.add.points: {en: Add a point, zh: 添加点位}
config.add.groups: {en: Add a group, zh: 添加分组}
config.add.notify: {en: Add a channel, zh: 添加通知渠道}
config.add.forward: {en: Add a forwarder, zh: 添加转发}
config.add.maintenance: {en: Add a maintenance window, zh: 添加维护时段}
config.add.interlocks: {en: Add an interlock, zh: 添加联锁}
config.add.schedules: {en: Add a schedule, zh: 添加定时计划}
config.add.envelope: {en: Add limits, zh: 添加限值}
config.add.mail: {en: Add a report, zh: 添加邮件报表}
config.add.oidc_groups: {en: Add a group, zh: 添加用户组}
config.add_item: {en: Add, zh: 添加}
config.titled: {en: "{{.title}}: {{.detail}}", zh: "{{.title}}：{{.detail}}"}
config.title.site: {en: Name and time zone, zh: 名称和时区}
config.edit.buses: {en: "Bus {{.id}}", zh: "总线 {{.id}}"}
config.edit.devices: {en: "Device {{.id}}", zh: "设备 {{.id}}"}
config.edit.alarms: {en: "Rule {{.id}}", zh: "规则 {{.id}}"}
config.edit.notify: {en: "Channel {{.id}}", zh: "通知渠道 {{.id}}"}
config.edit.points: {en: "Point {{.id}}", zh: "点位 {{.id}}"}
config.set_up: {en: Set up, zh: 设置}
config.switch_off: {en: Switch off, zh: 关闭}
config.switch_off_named: {en: "Switch off: {{.title}}?", zh: "关闭{{.title}}？"}
config.is_off: {en: "Off.", zh: "未启用。"}
config.sections: {en: Sections of the configuration, zh: 配置的各个部分}
config.required: {en: required, zh: 必填}
config.id_suggested: {en: "Left empty, it becomes the suggestion shown.", zh: "留空则采用所显示的建议值。"}
config.no_mail_channel: {en: "There is none yet: add an email channel first.", zh: "目前还没有：请先添加一个邮件渠道。"}
config.pick_help: {en: "Type part of a name to search.", zh: "输入名称的一部分即可搜索。"}
config.pick_all: {en: "{{.name}}, on {{.count}} devices", zh: "{{.name}}（{{.count}} 台设备）"}
config.pick_more: {en: "More match. Type more to narrow the list.", zh: "还有更多匹配项，请继续输入以缩小范围。"}
config.pick_none: {en: "Nothing matches.", zh: "没有匹配项。"}
config.picked_more: {en: "and {{.count}} more", zh: "另有 {{.count}} 项"}
config.change: {en: Change, zh: 修改}
config.like: {en: Add more like it, zh: 批量复制}
config.like_named: {en: "Add units like {{.id}}", zh: "添加与 {{.id}} 相同的设备"}
config.like_help: {en: "Each new device gets this one's profile, points and settings, but may not be written to until you allow it. {n} stands for its unit id.", zh: "每台新设备沿用此设备的模板、点位和设置，但在您允许之前不可写入。{n} 代表其从站地址。"}
config.list_of: {en: "{{.list}} of {{.id}}", zh: "{{.id}} 的{{.list}}"}
config.live_values: {en: Live values, zh: 实时数据}
config.override_help: {en: "This point comes from the profile. Fill in only what differs on this device.", zh: "此点位来自设备模板。只需填写本设备与模板不同之处。"}
config.optional_groups: {en: "This profile has {{.groups}}.", zh: "此模板有：{{.groups}}。"}
config.example: {en: "e.g. {{.example}}", zh: "例如 {{.example}}"}
config.default: {en: "{{.value}} (default)", zh: "{{.value}}（默认）"}
config.remove_button: {en: Remove, zh: 删除}
config.remove_named: {en: "Remove {{.id}}?", zh: "删除 {{.id}}？"}
config.reset: {en: Reset, zh: 还原}
config.reset_named: {en: "Remove the changes to {{.id}}?", zh: "删除对 {{.id}} 的修改？"}
config.remove.buses: {en: "Its devices must be moved or removed first.", zh: "须先移走或删除其上的设备。"}
config.remove.devices: {en: "It is no longer read, and raises no more alarms. Its history stays.", zh: "将不再采集该设备，也不再产生其报警。历史数据会保留。"}
config.remove.points: {en: "It is no longer read, and raises no more alarms. Its history stays.", zh: "将不再采集该点位，也不再产生其报警。历史数据会保留。"}
config.remove.override: {en: "The point will again be as its profile has it, with the profile's limits and alarm.", zh: "该点位将恢复为设备模板中的定义，包括上下限和报警。"}
config.remove.alarms: {en: "It raises no more alarms.", zh: "该规则将不再产生报警。"}
config.remove.notify: {en: "It gets no more messages, nor those that are still waiting.", zh: "该渠道将不再收到消息，尚未发出的消息也会放弃。"}
config.remove.groups: {en: "Its points must be moved to another group first, unless the profile has the group too.", zh: "除非设备模板中也有此分组，否则须先把其中的点位移到其他分组。"}
config.remove.maintenance: {en: "It no longer suppresses alarms.", zh: "该时段将不再抑制报警。"}
config.remove.interlocks: {en: "The writes that it guards will no longer be checked against it.", zh: "受它保护的写入将不再经过此项检查。"}
config.remove.schedules: {en: "It writes nothing more. The points keep their present values.", zh: "该计划将不再写入，各点位保持当前值。"}
config.remove.envelope: {en: "Reports no longer judge its points.", zh: "报表将不再评判这些点位。"}
config.remove.mail: {en: "This report is no longer sent.", zh: "该报表将不再发送。"}
config.remove.forward: {en: "Nothing more is sent to this receiver.", zh: "将不再向该接收方发送数据。"}
config.remove.heartbeat: {en: "The outside service will take the silence for a failure, unless you pause it there too.", zh: "除非同时在外部服务中暂停检查，否则它会把心跳中断当作故障。"}
config.remove.oidc: {en: "People can then log in only with a password.", zh: "之后只能用密码登录。"}
config.remove.oidc_groups: {en: "Its members lose this role.", zh: "该组成员将失去此角色。"}
config.by_commas: {en: "Separate several with commas.", zh: "多个值用逗号分隔。"}
config.by_lines: {en: "Write one on each line.", zh: "每行一个。"}
config.by_lines_bilingual: {en: "Write one on each line. A Chinese name may follow a bar: 0: Stop | 停止", zh: "每行一个，可在竖线后写中文名称：0: Stop | 停止"}
config.section.more: {en: More, zh: 更多}
config.section.timing: {en: Timing and quirks, zh: 时序与兼容性}
config.section.first_oidc_groups: {en: "A first group that may log in", zh: 第一个允许登录的用户组}
config.section.first_points: {en: "A first point, for a device without a profile", zh: 第一个点位（无模板的设备必填）}
config.section.protocol: {en: Protocol, zh: 协议}
config.section.alarm: {en: Alarm, zh: 报警}
config.section.writing: {en: Writing, zh: 写入}
config.section.conditions: {en: Other conditions, zh: 其他条件}

config.versions: {en: Earlier versions, zh: 历史版本}
config.versions_help: {en: "The last {{.count}} states of the site file and its profiles are kept.", zh: "保留站点文件及其设备模板的最近 {{.count}} 个版本。"}
config.version: {en: "Version {{.number}}", zh: "版本 {{.number}}"}
config.by_hand: {en: Edited as a file, zh: 直接编辑文件}
config.current: {en: Current, zh: 当前版本}
config.compare: {en: Compare and restore, zh: 对比并恢复}
config.diff_help: {en: "Restoring removes the lines with - and adds those with +. Secrets and comments are restored too, but not shown.", zh: "恢复将删除带 - 的行并添加带 + 的行。机密内容和注释也会恢复，但不显示。"}
config.no_diff: {en: "At most secrets, comments or layout differ from the current files.", zh: "与当前文件相比，最多只有机密内容、注释或排版不同。"}
config.restore: {en: Restore this version, zh: 恢复此版本}
