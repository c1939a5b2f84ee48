config.section.snmpv3: {en: "SNMPv3", zh: "SNMPv3"}
config_choice.snmp: {en: "SNMP", zh: "SNMP"}

config_field.snmp.buses.version: {en: "SNMP version", zh: "SNMP 版本"}
config_field.snmp.buses.version_help: {en: "v1 and v2c need a community. v3 needs a user, and is the default where there is one.", zh: "v1 和 v2c 需要团体名。v3 需要用户名，填了用户名时默认为 v3。"}
config_field.snmp.buses.community: {en: "Community", zh: "团体名"}
config_field.snmp.buses.community_help: {en: "The password of v1 and v2c. It crosses the network unencrypted.", zh: "v1 和 v2c 的口令，在网络上以明文传输。"}
config_field.snmp.buses.write_community: {en: "Community for writes", zh: "写团体名"}
config_field.snmp.buses.write_community_help: {en: "Needed if the agents have another one for writing.", zh: "代理写入时使用另一团体名时填写。"}
config_field.snmp.buses.trap_community: {en: "Community of traps", zh: "Trap 团体名"}
config_field.snmp.buses.trap_community_help: {en: "Needed if the agents send their traps with another one.", zh: "代理发送 Trap 时使用另一团体名时填写。"}
config_field.snmp.buses.user: {en: "User", zh: "用户名"}
config_field.snmp.buses.user_help: {en: "The SNMPv3 user, also called the security name.", zh: "SNMPv3 用户，也称安全名。"}
config_field.snmp.buses.auth: {en: "Authentication", zh: "认证协议"}
config_field.snmp.buses.auth_help: {en: "As set for the user in the agent. sha is SHA-1. Leave it out for no authentication.", zh: "与代理中该用户的设置一致。sha 即 SHA-1。不填则不认证。"}
config_field.snmp.buses.auth_password: {en: "Authentication password", zh: "认证密码"}
config_field.snmp.buses.auth_password_help: {en: "At least 8 characters.", zh: "至少 8 个字符。"}
config_field.snmp.buses.privacy: {en: "Privacy", zh: "加密协议"}
config_field.snmp.buses.privacy_help: {en: "The encryption, which needs authentication. aes is AES-128. The names that end in c make their keys as Cisco does.", zh: "加密方式，须同时启用认证。aes 即 AES-128。以 c 结尾的按 Cisco 的方式生成密钥。"}
config_field.snmp.buses.privacy_password: {en: "Privacy password", zh: "加密密码"}
config_field.snmp.buses.privacy_password_help: {en: "At least 8 characters.", zh: "至少 8 个字符。"}
config_field.snmp.buses.context: {en: "Context", zh: "上下文名"}
config_field.snmp.buses.context_help: {en: "The SNMPv3 context name. Most agents have none.", zh: "SNMPv3 上下文名，多数代理不需要。"}
config_field.snmp.buses.timeout: {en: "Timeout", zh: "超时"}
config_field.snmp.buses.timeout_help: {en: "How long an agent may take to answer one request.", zh: "等待代理应答一个请求的最长时间。"}
config_field.snmp.buses.max_oids: {en: "OIDs in a request", zh: "每个请求的 OID 数"}
config_field.snmp.buses.max_oids_help: {en: "The most to ask for at once. An agent that takes fewer is found out by itself.", zh: "一次最多请求的数量。代理的上限更低时会自动适应。"}
config_field.snmp.buses.traps: {en: "Receive traps at", zh: "Trap 接收地址"}
config_field.snmp.buses.traps_help: {en: "An address of this server. A trap from one of the bus's devices has it polled at once.", zh: "本服务器的地址。收到本总线设备的 Trap 后立即采集该设备。"}

config_field.snmp.devices.address: {en: "Network address", zh: "网络地址"}
config_field.snmp.devices.address_help: {en: "host:port of its agent. A host alone means port 161.", zh: "其代理的“主机:端口”。只写主机则端口为 161。"}

config_field.snmp.points.oid: {en: "OID", zh: "OID"}
config_field.snmp.points.oid_help: {en: "In numbers, with its instance. That of a single object ends in .0.", zh: "数字形式，含实例号。单个对象的 OID 以 .0 结尾。"}
config_field.snmp.points.true_if: {en: "True for", zh: "为真的取值"}
config_field.snmp.points.true_if_help: {en: "The numbers that make the point true. Writing true sends the first.", zh: "使点位为真的数值。写入真时发送第一个。"}
config_field.snmp.points.false_if: {en: "False for", zh: "为假的取值"}
config_field.snmp.points.false_if_help: {en: "The numbers that make it false. With both lists, any other number is no value.", zh: "使点位为假的数值。两个列表都填写时，其他数值视为无值。"}
config_field.snmp.points.texts: {en: "Texts", zh: "文本对应的数值"}
config_field.snmp.points.texts_help: {en: "The number that each text of the agent stands for, whatever its case.", zh: "代理发送的每个文本所代表的数值，不区分大小写。"}
config_field.snmp.points.bit: {en: "Bit", zh: "位"}
config_field.snmp.points.bit_help: {en: "Bit 0 is the least significant of a number, and the most significant of an OCTET STRING's first byte.", zh: "位 0 是数值的最低位，或 OCTET STRING 首字节的最高位。"}
config_field.snmp.points.char: {en: "Character", zh: "字符位置"}
config_field.snmp.points.char_help: {en: "Reads one character of a text such as 0100, counted from 0.", zh: "只读取文本（如 0100）中的一个字符，从 0 开始计数。"}
config_field.snmp.points.set_as: {en: "Type for writes", zh: "写入类型"}
config_field.snmp.points.set_as_help: {en: "By default, the type in which the agent sends the value.", zh: "默认为代理发送该值时所用的类型。"}

mistake.snmp_too_short: {en: "{{.key}} needs at least {{.least}} characters", zh: "{{.key}} 至少需要 {{.least}} 个字符"}
mistake.snmp_too_long: {en: "{{.key}} may have at most {{.most}} bytes", zh: "{{.key}} 最多 {{.most}} 字节"}
mistake.snmp_address: {en: "{{.key}} must be a host or host:port, such as 192.0.2.20 or ups-1.example:161", zh: "{{.key}} 必须是主机或“主机:端口”，如 192.0.2.20 或 ups-1.example:161"}
mistake.snmp_traps: {en: "{{.key}} must be an address of this server with a port, such as 0.0.0.0:162", zh: "{{.key}} 必须是本服务器的地址和端口，如 0.0.0.0:162"}
mistake.snmp_other_version: {en: "SNMP {{.version}} does not use {{.key}}: remove it, or change the version", zh: "SNMP {{.version}} 不使用 {{.key}}：请删除它，或更改版本"}
mistake.snmp_oid: {en: "{{.key}} must be an OID in numbers, such as 1.3.6.1.2.1.1.3.0: coilwatch snmp walk lists those of a device", zh: "{{.key}} 必须是数字形式的 OID，如 1.3.6.1.2.1.1.3.0：可用 coilwatch snmp walk 列出设备的 OID"}
mistake.snmp_text: {en: "each text needs a number, and may be listed once, whatever its case", zh: "每个文本都需要一个数值，且不论大小写只能出现一次"}
mistake.snmp_type: {en: "an SNMP point cannot have the type {{.type}}: leave the type out", zh: "SNMP 点位不能使用类型 {{.type}}：请去掉类型"}
mistake.snmp_truth_type: {en: "true_if and false_if need the type bool, without bit or bits", zh: "true_if 和 false_if 要求类型为 bool，且不能有 bit 或 bits"}
mistake.snmp_true_and_false: {en: "a number is in both true_if and false_if: remove it from one", zh: "有数值同时出现在 true_if 和 false_if 中：请从其中一个删除"}
mistake.snmp_char_writable: {en: "one character of a text cannot be written: remove writable or char", zh: "不能只写入文本中的一个字符：请去掉 writable 或 char"}
mistake.snmp_truth_writable: {en: "say which numbers to write to {{.point}}, such as true_if: 1 and false_if: 2", zh: "请说明向 {{.point}} 写入的数值，如 true_if: 1 和 false_if: 2"}

snmp.damaged: {en: "Damaged replies", zh: "损坏的应答"}
snmp.bad_replies: {en: "Bad replies", zh: "无效应答"}
snmp.errors: {en: "Error replies", zh: "错误应答"}
snmp.late: {en: "Late replies", zh: "迟到的应答"}
snmp.planned: {en: "Requests per scan", zh: "每轮请求数"}
snmp.traps_accepted: {en: "Traps", zh: "Trap"}
snmp.traps_unlogged: {en: "Traps not logged", zh: "未记录的 Trap"}
snmp.traps_dropped: {en: "Traps dropped", zh: "丢弃的 Trap"}
snmp.problem: {en: "{{.who}}: {{.problem}}", zh: "{{.who}}：{{.problem}}"}
device.on_bus: {en: "bus {{.bus}}", zh: "总线 {{.bus}}"}
audit_action.trap: {en: Trap, zh: Trap 通知}
