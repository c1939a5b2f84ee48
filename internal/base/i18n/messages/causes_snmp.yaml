# The errors of internal/field/snmp.
cause.snmp_silent: {en: "no answer over SNMP (check the address, the community and the version, and that the agent admits this server)", zh: "SNMP 无应答（请检查地址、团体名和版本，并确认代理允许本服务器访问）"}
cause.snmp_silent_v3: {en: "no answer over SNMP (check the address, and that the agent has SNMPv3 on and admits this server)", zh: "SNMP 无应答（请检查地址，并确认代理已启用 SNMPv3 且允许本服务器访问）"}
cause.snmp_silent_user: {en: "the agent speaks SNMPv3 but ignores this user (check privacy, privacy_password and context)", zh: "代理支持 SNMPv3，但不应答此用户（请检查 privacy、privacy_password 和 context）"}
cause.snmp_port_closed: {en: "no SNMP agent can be reached at that address (check the address and the port, and that SNMP is switched on)", zh: "该地址上没有可访问的 SNMP 代理（请检查地址和端口，并确认已启用 SNMP）"}
cause.snmp_unknown_host: {en: "the agent's host name cannot be resolved (check its spelling and the DNS server)", zh: "无法解析代理的主机名（请检查拼写和 DNS 服务器）"}
cause.snmp_unreachable: {en: "the request cannot be sent (check this server's network and firewall): {{.cause}}", zh: "无法发出请求（请检查本服务器的网络和防火墙）：{{.cause}}"}
cause.snmp_address: {en: "the agent's address is neither a host nor host:port", zh: "代理地址既不是主机，也不是“主机:端口”"}
cause.snmp_not_encoded: {en: "the request cannot be encoded (check the OID)", zh: "无法编码请求（请检查 OID）"}

cause.snmp_keys: {en: "no SNMPv3 keys can be made (check that auth and privacy each have a password)", zh: "无法生成 SNMPv3 密钥（请确认 auth 和 privacy 都有密码）"}
cause.snmp_security_level: {en: "the agent wants another security level for this user (check auth and privacy)", zh: "代理要求此用户使用另一安全级别（请检查 auth 和 privacy）"}
cause.snmp_engine: {en: "the agent gives no usable engine id and clock (restart it, and check that no other device has its address)", zh: "代理未给出可用的引擎 ID 和时钟（请重启代理，并确认没有其他设备使用同一地址）"}
cause.snmp_unknown_user: {en: "the agent does not know the user (check user)", zh: "代理不认识此用户（请检查 user）"}
cause.snmp_wrong_digest: {en: "the agent rejects the authentication (check auth and auth_password)", zh: "代理拒绝认证（请检查 auth 和 auth_password）"}
cause.snmp_decryption: {en: "the agent cannot decrypt the request (check privacy and privacy_password)", zh: "代理无法解密请求（请检查 privacy 和 privacy_password）"}
cause.snmp_context: {en: "the agent does not have the context (check context)", zh: "代理没有此上下文（请检查 context）"}
cause.snmp_report: {en: "the agent rejects the request with the report {{.oid}} (check its SNMPv3 settings)", zh: "代理以报告 {{.oid}} 拒绝请求（请检查其 SNMPv3 设置）"}
cause.snmp_no_access: {en: "the agent denies access (check what it allows this community or user, and at which security level)", zh: "代理拒绝访问（请检查它授予此团体名或用户的权限及所需的安全级别）"}

cause.snmp_status: {en: "the agent answers {{.status}} (see its own log)", zh: "代理应答 {{.status}}（请查看其日志）"}
cause.snmp_set_access: {en: "the agent answers {{.status}} (check that the object is writable, and that write_community or the user may write)", zh: "代理应答 {{.status}}（请确认该对象可写，且 write_community 或用户有写权限）"}
cause.snmp_set_value: {en: "the agent answers {{.status}} (check the range and the type that its MIB gives the object)", zh: "代理应答 {{.status}}（请核对 MIB 中该对象的范围和类型）"}
cause.snmp_set_silent: {en: "no answer to the SET (if reads work, check write_community)", zh: "SET 无应答（若读取正常，请检查 write_community）"}
cause.snmp_does_not_fit: {en: "an object of the SNMP type {{.type}} cannot hold the value (check its step, its range and the point's scale)", zh: "SNMP 类型为 {{.type}} 的对象无法容纳该值（请检查步长、范围和点位的倍率）"}
cause.snmp_type_unknown: {en: "the object cannot be read, so its type is unknown (check the OID, or give the point set_as)", zh: "无法读取该对象，因此不知道其类型（请检查 OID，或为点位设置 set_as）"}

cause.snmp_walk_loops: {en: "the agent goes round in a loop at {{.oid}} (walk a branch after it)", zh: "代理在 {{.oid}} 处循环（请遍历其后的分支）"}
cause.snmp_walk_fails: {en: "the agent fails on the object after {{.oid}} (walk a branch after it)", zh: "代理在 {{.oid}} 之后的对象上出错（请遍历其后的分支）"}

cause.snmp_traps_port: {en: "traps cannot be received (check that the address in traps is this server's, and that no other program has the port): {{.cause}}", zh: "无法接收 Trap（请确认 traps 中的地址属于本服务器，且端口未被其他程序占用）：{{.cause}}"}
cause.snmp_traps_permission: {en: "traps cannot be received (use a port above 1023, or give the server CAP_NET_BIND_SERVICE): {{.cause}}", zh: "无法接收 Trap（请使用大于 1023 的端口，或授予服务器 CAP_NET_BIND_SERVICE 权限）：{{.cause}}"}
