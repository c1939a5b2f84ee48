# Finding SNMP agents, the OID browser, and changes of table rows.
agents.title: {en: "Over SNMP (UPS, PDU, sensors)", zh: "通过 SNMP（UPS、PDU、传感器）"}
agents.addresses_help: {en: "A host, or a range of up to {{.most}} such as 192.168.1.20-40. The port is 161 unless you add one.", zh: "一个主机，或最多 {{.most}} 个地址的范围，如 192.168.1.20-40。不写端口时为 161。"}
agents.credentials: {en: "Credentials", zh: "凭据"}
agents.typed_below: {en: "Typed below", zh: "在下方填写"}
agents.of_bus: {en: "Those of bus {{.bus}}", zh: "使用总线 {{.bus}} 的凭据"}
agents.community_help: {en: "As set in the device. It is sent to every address that you name.", zh: "与设备中的设置一致。它会发送到所填的每个地址。"}
agents.more: {en: "SNMPv3 and version", zh: "SNMPv3 与版本"}
agents.none: {en: "None", zh: "无"}
agents.add: {en: "Add the ticked devices", zh: "添加勾选的设备"}
agents.add_help: {en: "The devices are only monitored until you make them writable in the settings.", zh: "在设置中允许写入之前，这些设备仅用于监视。"}
agents.points: {en: "Points: {{.count}}", zh: "点位：{{.count}}"}
agents.evidence_recording: {en: "This profile was checked against a recording of real equipment.", zh: "此设备模板已用真实设备的记录核对。"}
agents.evidence_two_sources: {en: "This profile rests on two sources that agree. Compare the values with the device's display.", zh: "此设备模板依据两个相互印证的来源。请与设备显示屏上的数值核对。"}
agents.evidence_manual: {en: "This profile rests on one manual. Compare the values with the device's display.", zh: "此设备模板仅依据一份手册。请与设备显示屏上的数值核对。"}
agents.evidence_none: {en: "This profile states no evidence. Compare the values with the device's display.", zh: "此设备模板未注明依据。请与设备显示屏上的数值核对。"}
agents.no_profile: {en: "An agent answers, but no profile fits it.", zh: "有代理应答，但没有匹配的设备模板。"}
agents.no_units: {en: "The card fits {{.profile}}, but lists no unit. Check the cables between the card and its units.", zh: "该通信卡与 {{.profile}} 匹配，但未列出任何机组。请检查通信卡与机组之间的连线。"}
agents.browse: {en: "Save the credentials and browse its objects", zh: "保存凭据并浏览其对象"}
agents.silent_count: {en: "{{.count}} of {{.total}} addresses", zh: "{{.total}} 个地址中的 {{.count}} 个"}

agents.bad_address: {en: "The address cannot be read. Write it as 192.168.1.20, ups.example.com or 192.168.1.20:1161. A scan also takes a range such as 192.168.1.20-40.", zh: "无法识别该地址。请写成 192.168.1.20、ups.example.com 或 192.168.1.20:1161。扫描时也可填写范围，如 192.168.1.20-40。"}
agents.not_one_host: {en: "A broadcast or multicast address would send the credentials to every host. Name the devices' own addresses.", zh: "广播或组播地址会把凭据发给所有主机。请填写设备自己的地址。"}
agents.too_many: {en: "A scan asks at most {{.most}} addresses. Name a smaller range.", zh: "一次扫描最多 {{.most}} 个地址。请缩小范围。"}
agents.no_credentials: {en: "Give the community, or an SNMPv3 user.", zh: "请填写团体名或 SNMPv3 用户名。"}
agents.bus_or_credentials: {en: "Choose a bus or type credentials, but not both.", zh: "请选择总线或填写凭据，不能两者都用。"}
agents.mixed_versions: {en: "Versions 1 and 2c take a community, and version 3 a user with its passwords. Fill in only what the version uses.", zh: "v1 和 v2c 使用团体名，v3 使用用户名及其密码。请只填写所选版本需要的内容。"}
agents.too_long: {en: "A community or a password has at most 127 bytes, and a user or a context at most 32.", zh: "团体名或密码最多 127 字节，用户名或上下文最多 32 字节。"}
agents.bad_auth: {en: "Authentication needs its protocol and a password of at least 8 characters, and privacy needs authentication.", zh: "认证需要选择协议并填写至少 8 个字符的密码；加密须同时启用认证。"}
agents.bad_privacy: {en: "Privacy needs its protocol and a password of at least 8 characters.", zh: "加密需要选择协议并填写至少 8 个字符的密码。"}
agents.busy: {en: "Another SNMP scan is running. Try again in half a minute.", zh: "另一次 SNMP 扫描正在进行。请半分钟后重试。"}
agents.search_gone: {en: "The findings of that scan are no longer kept. Scan again.", zh: "该次扫描的结果已不再保留。请重新扫描。"}
agents.nothing_chosen: {en: "Tick at least one device.", zh: "请至少勾选一台设备。"}
agents.cannot_add: {en: "{{.address}} is in the site already, or the scan has identified nothing there.", zh: "{{.address}} 已在站点中，或扫描未在该地址识别出设备。"}
agents.no_bus: {en: "The site has no SNMP bus {{.bus}}.", zh: "站点中没有 SNMP 总线 {{.bus}}。"}
cause.snmp_too_slow: {en: "the agent was not identified in time (scan its address alone, and check the network's delay)", zh: "未能及时识别该代理（请单独扫描其地址，并检查网络延迟）"}
cause.snmp_fell_silent: {en: "the agent answered at first, but not to the end (check the network, and for SNMPv3 the privacy protocol, its password and the context)", zh: "代理起初有应答，但中途停止（请检查网络；SNMPv3 还请检查加密协议、加密密码和上下文）"}

agents.browser: {en: "OID browser", zh: "OID 浏览器"}
agents.browser_help: {en: "Lists an agent's objects with this bus's credentials, 200 at a time. It only reads. A maker's own objects are under 1.3.6.1.4.1.", zh: "使用本总线的凭据列出代理的对象，每次 200 个。只读取，不写入。厂商自定义的对象位于 1.3.6.1.4.1 之下。"}
agents.root: {en: "Under the OID", zh: "起始 OID"}
agents.type: {en: "Type", zh: "类型"}
agents.value: {en: "Value", zh: "值"}
agents.hidden: {en: "Secret", zh: "保密"}
agents.make_point: {en: "Add as {{.type}}", zh: "添加为 {{.type}}"}
agents.no_objects: {en: "The agent lists nothing under this OID. Try a shorter one, and check what the agent lets these credentials see.", zh: "代理在此 OID 下没有对象。请尝试更短的 OID，并检查代理允许该凭据查看的范围。"}
agents.bad_oid: {en: "Write the OID in numbers, such as 1.3.6.1.2.1.33.", zh: "请用数字书写 OID，如 1.3.6.1.2.1.33。"}
agents.no_value: {en: "The agent has no value at {{.oid}} that a point can read. Check the OID, with its index or final .0.", zh: "代理在 {{.oid}} 处没有可供点位读取的值。请检查 OID，包括其索引或末尾的 .0。"}
agents.secret_object: {en: "This object is secret, so it cannot be made a point here.", zh: "该对象是保密的，不能在此添加为点位。"}

audit_action.rows: {en: "Rows differ", zh: "表行有变化"}
rows.appeared: {en: "The equipment has rows in {{.table}} that are not monitored: {{.rows}}. Add them to the rows in the device's settings.", zh: "设备的 {{.table}} 表中有未受监控的行：{{.rows}}。请将其加入设备设置的表行中。"}
rows.vanished: {en: "The equipment no longer lists these rows of {{.table}}: {{.rows}}. Check their plugs and cables, or take them out of the device's settings.", zh: "设备的 {{.table}} 表中已没有这些行：{{.rows}}。请检查其插头和线缆，或将其从设备设置中删除。"}
