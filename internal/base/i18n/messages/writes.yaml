write.read_only: {en: "The server was started with --read-only, so it writes nothing.", zh: 服务器以 --read-only 启动，不会写入任何数据。}
write.role: {en: Writing needs the operator role for this location. Ask an admin., zh: 写入需要该位置的操作员角色，请联系管理员。}
write.device_not_writable:
  en: "{{.id}} is only monitored. To allow writes, an engineer sets “May be written” under Configure (writable: true)."
  zh: "{{.id}} 仅用于监视。如需写入，请由工程师在“配置”中开启“允许写入”（writable: true）。"
write.point_not_writable: {en: "{{.id}} is not a writable point.", zh: "{{.id}} 不是可写点位。"}
write.override_role: {en: Only an engineer can override the alignment check., zh: 只有工程师可以跳过地址对齐检查。}
write.expect_secret: {en: A secret point takes no expected value. Leave it out., zh: 保密点位不接受期望值，请去掉该项。}
write.reason_needed: {en: This write needs a reason. Give one., zh: 此写入必须填写原因。}
write.reason_length: {en: "A reason has at most {{.max}} characters.", zh: "原因最多 {{.max}} 个字符。"}
write.expired: {en: "The write could not be sent in time and was dropped. It will not be sent later.", zh: 写入未能及时发出，已丢弃，之后不会补发。}
write.reloaded: {en: "The site file has just changed, or the server is stopping. Nothing was sent. Try again.", zh: 站点文件刚刚变更或服务器正在停止，未发送任何数据，请重试。}
write.unreachable: {en: "The device does not answer, so nothing was sent: {{.cause}}", zh: "设备无响应，未发送任何数据：{{.cause}}"}
write.unrecorded:
  en: The write could not be recorded in the audit log, so it was not sent. Check the server's disk.
  zh: 无法记入审计日志，因此未发送。请检查服务器磁盘。
write.changed:
  en: "The value is now {{.now}}, not {{.expected}}. Look at it again before you write."
  zh: "当前值为 {{.now}}，而不是 {{.expected}}。请重新核对后再写入。"
write.step: {en: "One write may change this by at most {{.limit}}, and it is now {{.now}}.", zh: "单次写入的变化量不得超过 {{.limit}}，当前值为 {{.now}}。"}
write.step_unknown:
  en: "One write may change this by at most {{.limit}}, and its present value cannot be read."
  zh: "单次写入的变化量不得超过 {{.limit}}，但无法读取当前值。"
write.stay_below: {en: "The value must stay below {{.other}}, which is {{.now}}. Change that first.", zh: "该值必须低于“{{.other}}”（当前为 {{.now}}），请先修改后者。"}
write.stay_above: {en: "The value must stay above {{.other}}, which is {{.now}}. Change that first.", zh: "该值必须高于“{{.other}}”（当前为 {{.now}}），请先修改后者。"}
write.interlock: {en: "An interlock forbids this: {{.rule}}", zh: "联锁禁止此操作：{{.rule}}"}
write.interlock_unknown: {en: "An interlock cannot be checked, because a reading that it needs is bad: {{.rule}}", zh: "所需读数无效，无法校验联锁：{{.rule}}"}
write.different:
  en: The device took the write but reads back another value. It may limit the value, or be locked at its panel.
  zh: 设备已接受写入，但回读值不同。设备可能限制了该值，或已在面板上锁定。
write.refused: {en: "The device refused the write: {{.cause}}", zh: "设备拒绝了写入：{{.cause}}"}
write.unknown:
  en: "The write was sent but not confirmed, and will not be repeated. Check the value before you try again: {{.cause}}"
  zh: "写入已发出但未得到确认，不会重发。请先核对数值再重试：{{.cause}}"

write_log.overridden: {en: Alignment check overridden., zh: 已跳过地址对齐检查。}
write_log.read_back: {en: "Read back: {{.value}}.", zh: "回读值：{{.value}}。"}
write_log.cut_short: {en: The server stopped before the outcome was recorded. The write was not repeated., zh: 服务器在记录结果之前停止，该写入未重发。}
write_log.found_later: {en: A later poll found the value of a write that was not confirmed at the time., zh: 该写入当时未得到确认，之后的轮询读到了写入的值。}
write_log.mark_secret: {en: secret, zh: 保密}

value.not_a_number: {en: "That is not a number. Write it like 23.5, with a point and no unit.", zh: 输入的不是数字。请按 23.5 的格式填写，不要带单位。}
value.not_a_bit: {en: "That is neither on nor off. Use true or false, or 1 or 0.", zh: 请输入 true 或 false（或 1、0）。}
value.outside_limits: {en: "That is outside the limits. Use a value from {{.min}} to {{.max}}.", zh: "超出上下限，请输入 {{.min}} 至 {{.max}} 之间的值。"}
value.between_steps: {en: "That is between two steps of {{.step}}. Use a value on a step{{.nearest}}.", zh: "该值不是步长 {{.step}} 的整数倍，请改用相邻的有效值{{.nearest}}。"}
value.too_precise: {en: "That has more digits than the device can hold. Round it{{.nearest}}.", zh: "位数超出设备精度，请取整{{.nearest}}。"}
value.not_a_choice: {en: "That is not one of the choices. Use one of {{.choices}}.", zh: "不是有效选项，请使用以下值之一：{{.choices}}。"}
value.reserved: {en: The device uses that number to say that it has no value. Use another., zh: 设备用该数值表示“无有效值”，请换一个值。}
value.text_too_long: {en: "The text is too long. The device holds at most {{.bytes}} bytes.", zh: "文本过长，设备最多保存 {{.bytes}} 字节。"}
value.text_not_plain: {en: "The text would not read back the same. Leave out control characters, and spaces at its ends.", zh: 文本无法原样回读，请去掉控制字符和首尾空格。}

alignment.failed:
  en: "This device's addresses may be shifted, so its readings are in doubt and writes are blocked. These settings are outside their documented ranges: {{.points}}. {{.advice}}"
  zh: "该设备的地址可能存在偏移，读数不可信，写入已被禁止。以下设定值超出手册范围：{{.points}}。{{.advice}}"
alignment.searching: {en: Looking for an address_offset that fits., zh: 正在查找合适的 address_offset。}
alignment.fits:
  en: "They all fit with address_offset: {{.offset}}. Set that for {{.id}} in the site file."
  zh: "使用 address_offset: {{.offset}} 时全部吻合，请在站点文件中为 {{.id}} 设置该值。"
alignment.nothing_fits:
  en: No address_offset nearby fits. Check the profile, and the settings at the unit's panel.
  zh: 附近没有合适的 address_offset。请检查设备模板以及机组面板上的设定值。
alignment.doubt: {en: Addresses in doubt, zh: 地址存疑}
alignment.override: {en: Override the check, zh: 跳过检查}
alignment.overriding:
  en: You are overriding the alignment check. If the addresses are shifted, this changes another setting. The override is recorded.
  zh: 你正在跳过地址对齐检查。若地址确有偏移，将会改动另一个设定值。此操作会被记录。

outcome.confirmed: {en: Confirmed, zh: 已确认}
outcome.different: {en: Read back different, zh: 回读值不同}
outcome.refused: {en: Refused, zh: 已拒绝}
outcome.not_sent: {en: Not sent, zh: 未发送}
outcome.unknown: {en: Outcome unknown, zh: 结果未知}
outcome.ready: {en: Ready, zh: 可写入}

write.change: {en: Change, zh: 修改}
write.change_named: {en: "Change {{.name}}", zh: "修改{{.name}}"}
write.setting: {en: Setting, zh: 设定项}
write.present: {en: Now, zh: 当前值}
write.before: {en: Before, zh: 原值}
write.new_value: {en: New value, zh: 新值}
write.read_back: {en: Read back, zh: 回读值}
write.range: {en: "From {{.min}} to {{.max}}", zh: "范围 {{.min}} 至 {{.max}}"}
write.review: {en: Review, zh: 下一步}
write.confirm_title: {en: Confirm the write, zh: 确认写入}
write.confirm: {en: Write, zh: 写入}
write.confirm_many: {en: "Write to {{.count}} devices", one: Write to 1 device, zh: "写入 {{.count}} 台设备"}
write.reason: {en: Reason, zh: 原因}
write.reason_optional: {en: Reason (optional), zh: 原因（可选）}
write.critical: {en: This setting is critical. Say why you are changing it., zh: 这是关键设定项，请说明修改原因。}
write.confirmed: {en: "The device has the new value: it was read back.", zh: 已回读确认，设备已采用新值。}
write.stale_confirmation:
  en: This confirmation has been used or is out of date, so nothing was sent now. Check the present value and start again.
  zh: 此确认已使用或已过期，本次未发送任何数据。请核对当前值后重新操作。
write.too_many_open: {en: Too many writes are waiting to be confirmed. Try again in two minutes., zh: 等待确认的写入过多，请两分钟后再试。}
write.many_title: {en: Write to several devices, zh: 批量写入}
write.many_link: {en: Write this to several devices, zh: 写入多台设备}
write.many_results: {en: Results, zh: 写入结果}
write.many_none: {en: Choose at least one device., zh: 请至少选择一台设备。}
write.too_many: {en: "One request writes to at most {{.max}} points. Split it.", zh: "单次请求最多写入 {{.max}} 个点位，请分批进行。"}
write.mixed_keys: {en: "The points have different keys ({{.first}}, {{.second}}). Write each setting in a request of its own.", zh: "点位的键不同（{{.first}}、{{.second}}），请为每个设定项单独发送请求。"}
write.devices: {en: Devices, zh: 设备}
write.result: {en: Result, zh: 结果}

schedule.title: {en: Schedules, zh: 定时计划}
schedule.none: {en: There are no schedules. An engineer can add them., zh: 没有定时计划。工程师可以添加。}
schedule.add: {en: Add a schedule, zh: 添加定时计划}
schedule.id: {en: Schedule, zh: 计划}
schedule.points: {en: Points, zh: 点位}
schedule.when: {en: When, zh: 时间}
schedule.next: {en: Next run, zh: 下次执行}
schedule.missed: {en: "The run of {{.due}} was missed, and is not made up for.", zh: "错过了 {{.due}} 的执行，不会补做。"}
schedule.failed:
  en: "Schedule {{.id}} did not set {{.count}} of its points. {{.point}}: {{.why}}"
  zh: "定时计划 {{.id}} 有 {{.count}} 个点位未能写入。{{.point}}：{{.why}}"
weekday.0: {en: Sun, zh: 周日}
weekday.1: {en: Mon, zh: 周一}
weekday.2: {en: Tue, zh: 周二}
weekday.3: {en: Wed, zh: 周三}
weekday.4: {en: Thu, zh: 周四}
weekday.5: {en: Fri, zh: 周五}
weekday.6: {en: Sat, zh: 周六}
