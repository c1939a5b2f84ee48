report.heading_day: {en: "Daily report, {{.date}}", zh: "{{.date}} 日报"}
report.heading_week: {en: "Weekly report, from {{.date}}", zh: "{{.date}} 起的周报"}
report.heading_month: {en: "Monthly report, {{.month}} {{.year}}", zh: "{{.year}} 年 {{.month}} 月报表"}
report.heading_range: {en: "Report from {{.date}}", zh: "{{.date}} 起的报表"}
report.month_names:
  en: January February March April May June July August September October November December
  zh: 1 2 3 4 5 6 7 8 9 10 11 12
report.list_separator: {en: ", ", zh: 、}
report.sentence: {en: "{{.words}}.", zh: "{{.words}}。"}
report.and_more: {en: "{{.names}} and {{.count}} more", zh: "{{.names}}及另外 {{.count}} 个"}

report.verdict: {en: Verdict, zh: 结论}
report.verdict_always_inside: {en: "{{.place}} was within its limits the whole time.", zh: "{{.place}} 全程处于限值之内。"}
report.verdict_inside:
  en: "{{.place}} was within its limits whenever it was monitored, which was {{.share}} of the time."
  zh: "{{.place}} 在有监测的时间内均未超限，占本期的 {{.share}}。"
report.verdict_partly_monitored:
  en: "{{.place}} was unmonitored for {{.unmonitored}} of the time. For the other {{.inside}} it was within its limits."
  zh: "{{.place}} 有 {{.unmonitored}} 的时间未监测，其余 {{.inside}}均未超限。"
report.verdict_never_monitored:
  en: "{{.place}} cannot be judged: at no time did all of its probes have a good reading."
  zh: "无法评估 {{.place}}：本期没有任何时刻所有探头都有有效读数。"
report.verdict_outside:
  en: "{{.place}} was outside its limits for {{.outside}}, and wholly within them for {{.share}} of the time."
  zh: "{{.place}} 超限 {{.outside}}，整体达标的时间占 {{.share}}。"
report.verdict_outside_at_least:
  en: "{{.place}} was outside its limits for at least {{.outside}}, and unmonitored for {{.unmonitored}} of the time."
  zh: "{{.place}} 至少超限 {{.outside}}，另有 {{.unmonitored}} 的时间未监测。"
report.verdict_not_judged: {en: "The air in {{.place}} has no limits to be judged by.", zh: "{{.place}} 没有可用于评估的温湿度限值。"}
report.verdict_range:
  en: "The air in {{.place}} read {{.range}}. It has no limits to be judged by."
  zh: "{{.place}} 的温度读数为 {{.range}}，没有可用于评估的限值。"
report.air_range: {en: "{{.lowest}} to {{.highest}} {{.unit}}", zh: "{{.lowest}} 至 {{.highest}} {{.unit}}"}
report.verdict_assumed:
  en: "Inlet probes for which the site file has no envelope are judged from ASHRAE's recommended minimum to their room's limit."
  zh: 站点文件未设考核范围的进风探头，按 ASHRAE 推荐下限至所在机房的限值评估。
report.verdict_worst_above:
  en: "The worst excursion began on {{.start}} and lasted {{.length}}: {{.point}} reached {{.peak}} {{.unit}}, against a limit of {{.limit}} {{.unit}}."
  zh: "最严重的一次超限始于 {{.start}}，持续 {{.length}}：{{.point}} 最高达 {{.peak}} {{.unit}}，限值为 {{.limit}} {{.unit}}。"
report.verdict_worst_below:
  en: "The worst excursion began on {{.start}} and lasted {{.length}}: {{.point}} fell to {{.peak}} {{.unit}}, against a limit of {{.limit}} {{.unit}}."
  zh: "最严重的一次超限始于 {{.start}}，持续 {{.length}}：{{.point}} 最低至 {{.peak}} {{.unit}}，限值为 {{.limit}} {{.unit}}。"
report.verdict_parts: {en: "Limits that were broken: {{.parts}}.", zh: "超出的限值：{{.parts}}。"}
report.verdict_part: {en: "{{.limits}} (for {{.length}})", zh: "{{.limits}}（{{.length}}）"}
report.verdict_unmonitored:
  en: "For {{.length}} at least one probe had no good reading, which does not count as within limits."
  zh: "有 {{.length}}至少一个探头没有有效读数，这段时间不计为达标。"
report.verdict_least_data: {en: "{{.point}} lacked one the longest, for {{.length}}.", zh: "{{.point}} 缺失最久，共 {{.length}}。"}

report.verdict_reserve_kept: {en: "The cooling was never seen without a spare unit.", zh: 未出现制冷没有备用机组的情况。}
report.verdict_reserve_lost: {en: "The cooling had no spare unit for {{.lost}}.", zh: "制冷有 {{.lost}}没有备用机组。"}
report.verdict_reserve_short:
  en: "The cooling had no spare unit for {{.lost}}, and for {{.short}} of that it had fewer than it needs."
  zh: "制冷有 {{.lost}}没有备用机组，其中 {{.short}}机组数量不足。"
report.verdict_reserve_unknown: {en: "Its reserve is unknown for {{.length}}.", zh: "有 {{.length}}的冗余状态未知。"}
report.verdict_reserve_no_data: {en: "The cooling reserve was not recorded in this period.", zh: 本期没有制冷冗余的记录。}
report.verdict_reserve_not_set:
  en: "The cooling reserve is not recorded until you say, on the room's page, how much cooling it needs."
  zh: 在机房页面填写所需制冷量后，才会记录制冷冗余。
report.verdict_rooms_outside: {en: "Outside their limits: {{.rooms}}.", zh: "超限的机房：{{.rooms}}。"}
report.verdict_rooms_reserve: {en: "Without a spare cooling unit at some time: {{.rooms}}.", zh: "曾没有备用制冷机组的机房：{{.rooms}}。"}

report.verdict_over: {en: "{{.value}} (in the {{.length}} with data)", zh: "{{.value}}（仅含有数据的 {{.length}}）"}
report.verdict_all_over: {en: "These figures cover only the {{.length}} with data.", zh: "以上仅含有数据的 {{.length}}。"}
report.verdict_facility: {en: "The facility used {{.energy}}.", zh: "机房总用电 {{.energy}}。"}
report.verdict_it: {en: "The IT equipment used {{.energy}}.", zh: "IT 设备用电 {{.energy}}。"}
report.verdict_pue: {en: "The PUE was {{.pue}}.", zh: "PUE 为 {{.pue}}。"}
report.verdict_pue_impossible:
  en: "There is no PUE, because the IT equipment used nothing, or more than the whole facility: check the room's meters."
  zh: IT 用电为零或大于机房总用电，无法计算 PUE，请检查该机房的电表。
report.verdict_pue_no_data: {en: "There is no PUE, because IT and facility power were never both known.", zh: IT 功率与总功率从未同时有效，无法计算 PUE。}
report.verdict_pue_not_set: {en: "For a PUE, choose the points of both IT and facility power on the room's page.", zh: 如需 PUE，请在机房页面同时选择 IT 功率和总功率的点位。}

report.verdict_finding: {en: "There is one finding: {{.message}}", zh: "有 1 项诊断建议：{{.message}}"}
report.verdict_findings: {en: "There are {{.count}} findings. The most serious: {{.message}}", zh: "有 {{.count}} 项诊断建议，最严重的是：{{.message}}"}
report.verdict_no_findings: {en: There are no findings., zh: 没有诊断建议。}

report.before_findings: {en: "The period before had {{.count}}.", zh: "上一期有 {{.count}} 项。"}
report.before_inside: {en: "The period before had no excursion.", zh: 上一期没有超限。}
report.before_outside: {en: "The period before had {{.outside}} outside the limits.", zh: "上一期超限 {{.outside}}。"}
report.before_unmonitored: {en: "It was unmonitored for {{.share}} of the time.", zh: "上一期有 {{.share}} 的时间未监测。"}
report.before_pue_rose: {en: "The PUE has risen from {{.was}} to {{.is}}.", zh: "PUE 从 {{.was}} 升至 {{.is}}。"}
report.before_pue_fell: {en: "The PUE has fallen from {{.was}} to {{.is}}.", zh: "PUE 从 {{.was}} 降至 {{.is}}。"}
report.before_pue_same: {en: "The PUE is unchanged from the period before.", zh: PUE 与上一期持平。}
report.before: {en: "Period before: {{.value}}", zh: "上一期：{{.value}}"}
report.before_partly: {en: "Period before: {{.value}}, with gaps", zh: "上一期：{{.value}}（数据不全）"}

report.bar_good: {en: "All inside: {{.length}} ({{.share}})", zh: "整体达标：{{.length}}（{{.share}}）"}
report.bar_bad: {en: "Outside: {{.length}} ({{.share}})", zh: "超限：{{.length}}（{{.share}}）"}
report.bar_unknown: {en: "Unmonitored: {{.length}} ({{.share}})", zh: "未监测：{{.length}}（{{.share}}）"}

report.none_seen: {en: None seen, zh: 未见}
report.never: {en: None, zh: 无}
report.headline_outside: {en: Time outside limits, zh: 超限时长}
report.headline_outside_detail: {en: At any probe., zh: 任一探头超限即计入。}
report.headline_reserve: {en: Time without reserve, zh: 无冗余时长}
report.headline_reserve_detail: {en: No cooling unit to spare., zh: 没有备用制冷机组。}
report.headline_pue_detail: {en: Facility energy over IT energy., zh: 总用电与 IT 用电之比。}
report.headline_mean_power: {en: "{{.power}} on average", zh: "平均 {{.power}}"}
report.headline_outages: {en: Device outages, zh: 设备离线次数}
report.headline_offline: {en: "Offline for {{.length}} in all.", zh: "累计离线 {{.length}}。"}
report.headline_no_data: {en: "No data for {{.share}} of the time.", zh: "{{.share}} 的时间无数据。"}
report.envelope_together: {en: "All of these points were inside together for {{.length}}.", zh: "这些点位同时达标的时长为 {{.length}}。"}

report.rooms: {en: Rooms, zh: 机房}
report.rooms_note:
  en: Energy is in kWh, and leaves out the time without readings. The PUE covers only the time in which both powers were known.
  zh: 用电量单位为 kWh，不含没有读数的时间。PUE 只统计两种功率同时有效的时间。
report.column_room: {en: Room, zh: 机房}
report.column_all_inside_share: {en: All inside, zh: 整体达标率}
report.column_outside: {en: Outside, zh: 超限}
report.column_unmonitored: {en: Unmonitored, zh: 未监测}
report.column_without_reserve: {en: No reserve, zh: 无冗余}
report.column_reserve_unknown: {en: Reserve unknown, zh: 冗余未知}
report.column_it_energy: {en: IT energy, zh: IT 用电}
report.column_facility_energy: {en: Facility energy, zh: 机房总用电}
report.column_pue: {en: PUE, zh: PUE}
report.column_pue_before: {en: PUE before, zh: 上期 PUE}
report.column_pue_time: {en: PUE covers, zh: PUE 统计时长}

report.findings: {en: Findings, zh: 诊断建议}
report.findings_note: {en: Advice that is worked out from the history. The most serious comes first., zh: 根据历史数据得出的建议，最严重的排在最前。}
report.findings_cut: {en: "Only the time from {{.from}} was searched.", zh: "仅分析了 {{.from}} 之后的数据。"}
report.finding_standing: {en: Still stands, zh: 仍存在}
report.finding_ended: {en: "Last seen {{.time}}", zh: "最后出现于 {{.time}}"}
report.column_finding: {en: Finding, zh: 建议}
report.column_seen: {en: What was seen, zh: 现象}
report.column_finding_state: {en: At the end, zh: 期末状态}

report.print: {en: Print, zh: 打印}
report.shortcuts: {en: Periods that are over, zh: 已结束的时段}
report.last_day: {en: Yesterday, zh: 昨天}
report.last_week: {en: Last week, zh: 上周}
report.last_month: {en: Last month, zh: 上月}
report.whole_report: {en: Back to the whole report, zh: 返回完整报表}
report.worst_first: {en: The worst come first., zh: 最差的排在最前。}

report.mailings: {en: Mailings, zh: 邮件发送}
report.mailings_none: {en: No report is sent by mail., zh: 没有通过邮件发送的报表。}
report.mailings_edit: {en: Add a mailing, zh: 添加邮件发送}
report.mailing_day: {en: Daily, zh: 日报}
report.mailing_week: {en: Weekly, zh: 周报}
report.mailing_month: {en: Monthly, zh: 月报}
report.mailing_whole_site: {en: Whole site, zh: 整个站点}
report.mailing_behind: {en: "Recipients still waiting: {{.count}}", zh: "尚有 {{.count}} 位收件人未送达"}
report.mailing_current: {en: None is waiting, zh: 没有待发邮件}
report.column_mailing: {en: Report, zh: 报表}
report.column_recipients: {en: Recipients, zh: 收件人}
report.column_next_mail: {en: Next mail, zh: 下次发送}
report.column_mail_state: {en: State, zh: 状态}

# The first rows of the workbook's summary, which programs read.
report.sheet_period: {en: "{{.from}} to {{.to}} ({{.length}} h)", zh: "{{.from}} 至 {{.to}}（时长 {{.length}}）"}
report.not_judged: {en: Not judged, zh: 未评估}
report.envelope_rest: {en: "of the time inside. Outside, all points together: {{.outside}} h. No data: {{.unknown}}.", zh: "的时间达标。各点位累计超限 {{.outside}}，无数据 {{.unknown}}。"}
report.availability_rest: {en: "of the time online. Outages: {{.outages}}. No data: {{.unknown}}.", zh: "的时间在线。离线 {{.outages}} 次，无数据 {{.unknown}}。"}
