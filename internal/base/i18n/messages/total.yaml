total.title: {en: Totals, zh: 累计值}
total.help:
  en: "A total follows its counter through wraps, resets and bad readings. Each step that it did not count is listed as a break. A correction changes the total from now on, and leaves history and reports as they are."
  zh: "累计值跟随计数器增长，不受溢出、清零和错误读数的影响，未计入的跳变均会列出。修正只改变此后的累计值，不改变历史数据和报表。"
total.none: {en: "No calculated point that you can see uses total().", zh: "可查看的计算点位中没有使用 total() 的。"}
total.corrections: {en: Past corrections, zh: 修正记录}
total.value: {en: Total, zh: 累计值}
total.counter: {en: Counter, zh: 计数器}
total.reading: {en: Latest reading, zh: 最新读数}
total.unreadable:
  en: "The stored total cannot be read, so it is unknown. If the database is working, correct the total to give it a value again."
  zh: "无法读取已保存的累计值，因此其数值未知。若数据库工作正常，可通过修正重新设定累计值。"
total.correct: {en: Correct this total, zh: 修正此累计值}
total.new_value: {en: Right total, zh: 正确的累计值}
total.comment: {en: "Comment, for the audit log", zh: 备注（记入审计日志）}
total.save: {en: Correct, zh: 修正}

total.unknown: {en: "There is no total “{{.id}}”. Settings › Totals lists them.", zh: "累计值“{{.id}}”不存在，请在“设置 › 累计值”中查看。"}
total.which_counter:
  en: "{{.id}} adds up several counters, each with its own total. Name one as counter, such as {{.example}}."
  zh: "{{.id}} 汇总了多个计数器，每个计数器各有累计值。请用 counter 指定其中一个，例如 {{.example}}。"
total.bad_value:
  en: "“{{.text}}” cannot be a total. Write a number like 1234.5, with at most 15 digits before the point."
  zh: "“{{.text}}”不能作为累计值。请按 1234.5 的格式填写，整数部分最多 15 位。"
total.bad_comment: {en: "Say why the total is corrected, in a comment of at most {{.most}} characters.", zh: "请在备注中说明修正原因，最多 {{.most}} 个字符。"}
total.no_reading: {en: "The counter has had no good reading yet. Correct the total once it has.", zh: "计数器尚无有效读数，请在获得读数后再修正。"}
total.not_recorded:
  en: "The total was not changed, because the correction cannot be recorded. Check the data folder's disk, and try again."
  zh: "无法记录此次修正，累计值未改变。请检查数据目录所在的磁盘后重试。"
total.in_doubt:
  en: "The disk did not confirm the correction in time. The total will change only if the correction reaches the audit log: look there before you try again."
  zh: "磁盘未及时确认此次修正。只有修正写入审计日志后累计值才会改变，重试前请先查看审计日志。"
