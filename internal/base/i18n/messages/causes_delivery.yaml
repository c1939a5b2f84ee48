# Why a notification or a forwarder's readings did not get through.
cause.unknown_host:
  en: "the server's name was not found: check the address and this machine's DNS"
  zh: "找不到该服务器的域名：请检查地址和本机的 DNS"
cause.server_silent:
  en: "no answer in time: check the address, the port and the firewall"
  zh: "等待应答超时：请检查地址、端口和防火墙"
cause.unknown_authority:
  en: "the server's certificate is from an unknown authority: give that authority's as ca_file"
  zh: "服务器证书的颁发机构不受信任：请把该机构的证书设为 ca_file"
cause.other_host:
  en: "the server's certificate is not for the host in the address"
  zh: "服务器证书与地址中的主机名不符"
cause.expired_certificate:
  en: "the server's certificate has expired or is not valid yet: renew it, or check this machine's clock"
  zh: "服务器证书已过期或尚未生效：请更新证书，或检查本机时钟"
cause.bad_certificate: {en: "the server's certificate is not accepted: {{.cause}}", zh: "服务器证书未通过验证：{{.cause}}"}
cause.no_tls:
  en: "the server does not speak TLS on this port: check the address"
  zh: "服务器在此端口上不使用 TLS：请检查地址"
cause.hung_up:
  en: "the server hung up without an answer: check the port, and whether it expects TLS"
  zh: "服务器未应答就断开了连接：请检查端口，以及它是否要求 TLS"
cause.unreachable: {en: "cannot reach the server: {{.cause}}", zh: "无法连接服务器：{{.cause}}"}

cause.http_status: {en: "HTTP {{.status}}", zh: "服务器返回 HTTP {{.status}}"}
cause.redirected: {en: "give the address that it redirects to as url", zh: "请把 url 改为重定向后的地址"}
cause.check_login: {en: "check the login", zh: "请检查登录信息"}
cause.check_path: {en: "check the path in url", zh: "请检查 url 中的路径"}
cause.stranger:
  en: "the answer is not the service's own: check the URL, and any proxy on the way"
  zh: "应答并非来自该服务：请检查网址以及途经的代理"
cause.service_says: {en: "the service says: {{.cause}}", zh: "服务方的答复：{{.cause}}"}
cause.service_error: {en: "error {{.code}}: {{.cause}}", zh: "错误码 {{.code}}：{{.cause}}"}
cause.recipient: {en: "recipient {{.number}}: {{.cause}}", zh: "第 {{.number}} 个收件人：{{.cause}}"}
cause.unusable_mailbox: {en: "an address cannot be used", zh: "有一个邮件地址无法使用"}
cause.mail_unconfirmed: {en: "the mail server did not say whether it took the mail", zh: "邮件服务器没有答复是否已接收邮件"}
cause.mail_login: {en: "SMTP AUTH failed", zh: "登录邮件服务器失败"}
cause.mail_dial: {en: "dial failed", zh: "连接邮件服务器失败"}
cause.mail_sender: {en: "sending SMTP MAIL FROM command", zh: "邮件服务器不接受发件人"}
cause.mail_recipient: {en: "sending SMTP RCPT TO command", zh: "邮件服务器不接受收件人"}
cause.mail_content: {en: "the mail server did not take the mail", zh: "邮件服务器未接收该邮件"}
cause.no_starttls:
  en: "the mail server does not offer STARTTLS: check Port, or set Security to tls (port 465) or none (a relay without a login)"
  zh: "邮件服务器不提供 STARTTLS：请检查“端口”，或将“加密方式”设为 tls（端口 465）或 none（无需登录的中继）"
cause.no_mail_login:
  en: "the mail server offers no login by password: remove username, or check port and security"
  zh: "邮件服务器不提供密码登录：请删除 username，或检查 port 和 security"
cause.chat_moved: {en: "the group has become a supergroup: set chat_id to {{.id}}", zh: "该群已升级为超级群：请把 chat_id 改为 {{.id}}"}
cause.shortened: {en: "only a shortened form was accepted: {{.cause}}", zh: "仅简化后的消息被接收：{{.cause}}"}
cause.given_up: {en: "given up: the service refuses it for good", zh: "已放弃：服务方始终拒收"}
cause.heartbeat_withheld: {en: "withheld, because alarms cannot get out: {{.cause}}", zh: "报警无法发出，心跳已暂停：{{.cause}}"}
cause.engine_stalled: {en: "the alarm engine has stalled: restart the server", zh: "报警引擎已停滞：请重启服务器"}
cause.polling_stalled: {en: "polling has stalled: restart the server", zh: "轮询已停滞：请重启服务器"}
cause.channels_down:
  en: "a notification channel is down, and no other can say so: see the delivery log in Settings"
  zh: "有通知通道不可用，且没有其他通道能发出告知：请查看设置中的发送记录"
cause.channel_removed: {en: "given up: the channel is no longer in the site file", zh: "已放弃：站点文件中已没有该通道"}
cause.undelivered: {en: "given up: undelivered for 7 days, or damaged", zh: "已放弃：7 天仍未送达，或已损坏"}

cause.too_slow: {en: "it is behind and not catching up", zh: "已滞后且未能追上"}
cause.no_broker: {en: "no MQTT 5 broker answers", zh: "没有 MQTT 5 代理应答"}
cause.broker_lost: {en: "the connection to the broker was lost", zh: "与 MQTT 代理的连接已中断"}
cause.broker_ended: {en: "the broker ended the connection ({{.code}}): {{.cause}}", zh: "MQTT 代理断开了连接（{{.code}}）：{{.cause}}"}
cause.broker_refused: {en: "the broker refused the connection ({{.code}}): {{.cause}}", zh: "MQTT 代理拒绝了连接（{{.code}}）：{{.cause}}"}
cause.broker_refused_message: {en: "the broker refused a message ({{.code}}): {{.cause}}", zh: "MQTT 代理拒绝了消息（{{.code}}）：{{.cause}}"}
cause.broker_log: {en: "see its log", zh: "请查看其日志"}
cause.broker_version: {en: "it does not speak MQTT 5", zh: "它不支持 MQTT 5"}
cause.broker_client_id: {en: "it does not take this client_id", zh: "它不接受此 client_id"}
cause.broker_login: {en: "check username and password", zh: "请检查 username 和 password"}
cause.broker_rights:
  en: "check username and password, and that the account may publish under topic"
  zh: "请检查 username 和 password，并确认该账户可以向 topic 下的主题发布"
cause.broker_stopping: {en: "it is shutting down", zh: "它正在关闭"}
cause.broker_same_id: {en: "another client has the same client_id", zh: "另一个客户端使用了相同的 client_id"}
cause.broker_topic: {en: "it does not take this topic", zh: "它不接受此 topic"}
cause.broker_size: {en: "it is larger than the broker allows", zh: "消息超出了代理允许的大小"}
cause.broker_rate: {en: "messages come too fast: set max_rate", zh: "消息发送过快：请设置 max_rate"}
cause.broker_quota: {en: "a quota is used up", zh: "配额已用完"}
cause.broker_retain: {en: "it keeps no retained messages", zh: "它不支持保留消息"}
cause.broker_qos: {en: "it does not offer QoS 1", zh: "它不支持 QoS 1"}
