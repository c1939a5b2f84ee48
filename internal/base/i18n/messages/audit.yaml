audit.title: {en: Audit log, zh: 审计日志}
audit.text: {en: Containing, zh: 包含文字}
audit.action: {en: Event, zh: 事件}
audit.all: {en: All, zh: 全部}
audit.actor: {en: Who, zh: 操作者}
audit.target: {en: What, zh: 对象}
audit.diff: {en: Differences, zh: 差异}
audit.none: {en: No entry matches., zh: 没有符合条件的记录。}
audit.unknown_action: {en: "That is not an action that you may read. Use one of: {{.actions}}.", zh: "该事件类型无效或无权查看，可用的有：{{.actions}}。"}
audit.bad_time:
  en: "\"{{.text}}\" is not a time. Write it like 2026-12-01, 2026-12-01 08:30 or -24h."
  zh: "“{{.text}}”不是有效时间。请按 2026-12-01、2026-12-01 08:30 或 -24h 的格式填写。"
audit.too_slow:
  en: "The search took more than its limit of {{.seconds}} s. Narrow it to a device or an event, or try again."
  zh: "搜索超过 {{.seconds}} 秒的上限。请限定设备或事件类型，或稍后重试。"
audit.role_in: {en: "{{.role}} in {{.locations}}", zh: "{{.role}}（{{.locations}}）"}
audit.shelved_until: {en: "Shelved until {{.time}}", zh: "搁置至 {{.time}}"}

audit_detail.expires: {en: "expires {{.time}}", zh: "有效期至 {{.time}}"}
audit_detail.no_group: {en: in no group that has a role, zh: 不属于任何已分配角色的用户组}
audit_detail.new_password: {en: new password, zh: 已更换密码}
audit_detail.made: {en: made, zh: 已生成}
audit_detail.downloaded: {en: downloaded, zh: 已下载}
audit_detail.restored: {en: restored, zh: 已恢复}
audit_detail.only_layout: {en: "Only comments, layout or masked values differ.", zh: 仅注释、排版或已隐藏的值不同。}

audit_action.write_intent: {en: Write requested, zh: 请求写入}
audit_action.write: {en: Write, zh: 写入}
audit_action.outside_change: {en: Outside change, zh: 外部修改}
audit_action.acknowledge: {en: Acknowledgement, zh: 确认报警}
audit_action.alarm: {en: Alarm handling, zh: 报警处理}
audit_action.total_correction: {en: Total corrected, zh: 修正累计值}
audit_action.config: {en: Configuration, zh: 配置}
audit_action.login: {en: Login, zh: 登录}
audit_action.logout: {en: Logout, zh: 退出登录}
audit_action.denied: {en: Request denied, zh: 请求被拒}
audit_action.account: {en: Account, zh: 账户}
audit_action.token: {en: API token, zh: API 令牌}
audit_action.session: {en: Session, zh: 会话}
audit_action.backup: {en: Backup, zh: 备份}

outcome.ok: {en: OK, zh: 成功}
outcome.failed: {en: Failed, zh: 失败}
outcome.throttled: {en: Throttled, zh: 已限流}
outcome.added: {en: Added, zh: 已添加}
outcome.changed: {en: Changed, zh: 已修改}
outcome.removed: {en: Removed, zh: 已删除}
outcome.created: {en: Created, zh: 已创建}
outcome.revoked: {en: Revoked, zh: 已吊销}
