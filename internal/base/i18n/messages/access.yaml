role.viewer: {en: Viewer, zh: 查看员}
role.operator: {en: Operator, zh: 操作员}
role.engineer: {en: Engineer, zh: 工程师}
role.admin: {en: Admin, zh: 管理员}
role.help:
  en: A viewer sees. An operator also acknowledges and writes. An engineer also commissions. An admin also manages access and backups.
  zh: 查看员只能查看；操作员还可确认报警和写入；工程师还可调试；管理员还可管理权限与备份。

login.title: {en: Log in, zh: 登录}
login.name: {en: Name, zh: 用户名}
login.password: {en: Password, zh: 密码}
login.wrong: {en: The name or the password is wrong., zh: 用户名或密码错误。}
login.throttled:
  en: "Too many failed logins. Try again in {{.minutes}} min."
  zh: "登录失败次数过多，请 {{.minutes}} 分钟后再试。"
login.no_accounts:
  en: There is no account yet. Open the set-up link that the server printed when it started.
  zh: 还没有账户。请打开服务器启动时打印的初始化链接。
login.with_provider: {en: Log in with single sign-on, zh: 使用单点登录}
login.no_group:
  en: "{{.name}} is in no group that has a role here. Ask an admin to add you to one."
  zh: "{{.name}} 不属于任何具有角色的组，请联系管理员添加。"
login.provider_failed:
  en: Single sign-on did not succeed. Try again, or log in with a password. The server's log has the cause.
  zh: 单点登录未成功。请重试或使用密码登录，原因见服务器日志。
login.logout: {en: Log out, zh: 退出}

setup.title: {en: Make the first account, zh: 创建第一个账户}
setup.intro: {en: This account is the site's admin. The link works only once., zh: 此账户为站点管理员。该链接只能使用一次。}
setup.submit: {en: Make the account, zh: 创建账户}
setup.used:
  en: This set-up link is used up or out of date. Log in, or use the link from the server's latest start.
  zh: 此初始化链接已使用或已失效。请登录，或使用服务器最近一次启动时打印的链接。

account.title: {en: Accounts, zh: 账户}
account.own: {en: Your account, zh: 我的账户}
account.role: {en: Role, zh: 角色}
account.locations: {en: Locations, zh: 位置范围}
account.locations_help: {en: Tick none for the whole site., zh: 不勾选表示整个站点。}
account.created: {en: Created, zh: 创建时间}
account.add: {en: Add an account, zh: 添加账户}
account.edit: {en: Edit, zh: 编辑}
account.edit_title: {en: "Account {{.name}}", zh: "账户 {{.name}}"}
account.edit_help: {en: Saving logs this account out everywhere., zh: 保存后该账户将在所有位置退出登录。}
account.remove: {en: Remove this account, zh: 删除此账户}
account.remove_named: {en: "Remove {{.name}} for good", zh: "永久删除 {{.name}}"}
account.current_password: {en: Current password, zh: 当前密码}
account.new_password: {en: New password, zh: 新密码}
account.repeat_password: {en: Repeat the password, zh: 再次输入密码}
account.keep_password: {en: Leave the password empty to keep it., zh: 留空则不修改密码。}
account.password_help: {en: "At least {{.min}} characters.", zh: "至少 {{.min}} 个字符。"}
account.change_password: {en: Change the password, zh: 修改密码}
account.passwords_differ: {en: The two passwords differ. Type them again., zh: 两次输入的密码不一致，请重新输入。}
account.password_length:
  en: "A password needs {{.min}} to {{.max}} characters."
  zh: "密码长度须为 {{.min}} 至 {{.max}} 个字符。"
account.bad_name:
  en: "A name starts with a letter or a digit and has at most 64 letters, digits, spaces and . _ @ -"
  zh: "名称须以文字或数字开头，最多 64 个字符，只能包含文字、数字、空格和 . _ @ -"
account.taken: {en: "There is already an account named {{.name}}. Choose another name.", zh: "账户 {{.name}} 已存在，请换一个名称。"}
account.unknown: {en: "There is no account named {{.name}}.", zh: "没有名为 {{.name}} 的账户。"}
account.unknown_role:
  en: "\"{{.role}}\" is not a role. Use viewer, operator, engineer or admin."
  zh: "“{{.role}}”不是有效角色，请使用 viewer、operator、engineer 或 admin。"
account.empty_location: {en: "A location is empty. Name one, or give none for the whole site.", zh: 位置不能为空。请填写位置，或不指定以表示整个站点。}
account.admin_locations:
  en: An admin manages the whole site and cannot be limited to locations. Choose another role, or no location.
  zh: 管理员管理整个站点，不能限定位置。请选择其他角色或不选位置。
account.role_with_locations: {en: "Give role and locations together; locations is [] for the whole site.", zh: "role 与 locations 须同时提供；整个站点请填 []。"}
account.last_admin: {en: "{{.name}} is the last admin. Make another admin first.", zh: "{{.name}} 是最后一位管理员，请先添加另一位管理员。"}

session.title: {en: Open sessions, zh: 当前会话}
session.address: {en: From, zh: 来源地址}
session.end: {en: End, zh: 结束}

token.title: {en: API tokens, zh: API 令牌}
token.none: {en: There are no tokens. Programs need one to use the API., zh: 还没有令牌。程序需要令牌才能使用 API。}
token.create: {en: Create a token, zh: 创建令牌}
token.name: {en: Name, zh: 名称}
token.days: {en: Days until it expires, zh: 有效天数}
token.expires: {en: Expires, zh: 到期时间}
token.expired: {en: Expired, zh: 已过期}
token.revoke: {en: Revoke, zh: 吊销}
token.created: {en: "Token {{.name}}", zh: "令牌 {{.name}}"}
token.copy_now: {en: Copy it now. It cannot be shown again., zh: 请立即复制，此后无法再次显示。}
token.bad_days: {en: "A token lasts from 1 to {{.max}} days.", zh: "令牌有效期须为 1 至 {{.max}} 天。"}
token.unknown: {en: "There is no session or token with the id {{.id}}.", zh: "没有编号为 {{.id}} 的会话或令牌。"}
