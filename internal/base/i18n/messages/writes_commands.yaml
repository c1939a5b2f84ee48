outcome.accepted:
  en: "Accepted"
  zh: "已接受"
outcome.started:
  en: "Started"
  zh: "已启动"
outcome.resumed:
  en: "Resumed"
  zh: "已恢复"
outcome.stopped:
  en: "Stopped"
  zh: "已停止"
audit_action.keepalive:
  en: "Keepalive"
  zh: "保活写入"
write.send:
  en: "Send"
  zh: "发送"
write.send_named:
  en: "Send {{.name}}"
  zh: "发送{{.name}}"
write.command:
  en: "This is a command. It is sent once, and cannot be read back."
  zh: "这是一条命令，只发送一次，且无法回读。"
write.accepted:
  en: "The device has acknowledged the command."
  zh: "设备已确认收到该命令。"
write.command_unknown:
  en: "The command was sent, but the device did not acknowledge it ({{.cause}}). It may have been carried out, and is not repeated. Check the device before you send it again."
  zh: "命令已发送，但设备未确认（{{.cause}}）。它可能已被执行，且不会重发。再次发送前请先检查设备。"
write.expect_command:
  en: "A command has no value to compare. Leave out expect."
  zh: "命令没有可比较的值，请去掉 expect。"
write.bad_exponent:
  en: "The value cannot be scaled, because its exponent {{.point}} has no usable reading. Check that point."
  zh: "无法换算该值，因为其指数 {{.point}} 没有可用的读数。请检查该点位。"
write.kept_alive:
  en: "Keepalive {{.id}} keeps writing this point, and would undo the change. Change or remove the keepalive instead."
  zh: "保活写入 {{.id}} 会持续写入该点位，并将撤销此更改。请改为修改或删除该保活写入。"
write_log.keepalive_every:
  en: "It is written every {{.every}}."
  zh: "每 {{.every}} 写入一次。"
write_log.keepalive_removed:
  en: "It was changed or removed in the site file."
  zh: "它已在站点文件中被修改或删除。"
write_log.keepalive_shutdown:
  en: "The server was stopped."
  zh: "服务器已停止。"
keepalive.unanswered:
  en: "The device did not acknowledge the write ({{.cause}})."
  zh: "设备未确认该写入（{{.cause}}）。"
keepalive.failing:
  en: "Keepalive {{.id}} cannot write {{.point}}, so the device may fall back. {{.why}}"
  zh: "保活写入 {{.id}} 无法写入 {{.point}}，设备可能会回退到后备状态。{{.why}}"
keepalive.title:
  en: "Keepalives"
  zh: "保活写入"
keepalive.id:
  en: "Keepalive"
  zh: "保活写入"
keepalive.point:
  en: "Point"
  zh: "点位"
keepalive.every:
  en: "Every"
  zh: "间隔"
keepalive.last:
  en: "Last written"
  zh: "上次写入"
config.add.keepalive:
  en: "Add a keepalive"
  zh: "添加保活写入"
config.remove.keepalive:
  en: "It writes nothing more, so its device will fall back."
  zh: "它将不再写入，设备会回退到后备状态。"
