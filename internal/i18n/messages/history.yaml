export.wide_json:
  en: "layout=wide is for tables: add format=csv or format=xlsx."
  zh: "layout=wide 仅适用于表格：请加上 format=csv 或 format=xlsx。"
export.too_wide:
  en: "A wide table holds at most {{.limit}} points, and this asks for {{.count}}. Choose fewer, or use layout=long."
  zh: "宽表最多容纳 {{.limit}} 个测点，本次请求了 {{.count}} 个。请减少测点，或改用 layout=long。"
export.too_long:
  en: "This is more than the {{.limit}} rows that fit in the workbook. Shorten the range, add a step such as step=5m, or use format=csv."
  zh: "数据超过了工作簿可容纳的 {{.limit}} 行。请缩短时间范围、加上 step=5m 之类的间隔，或改用 format=csv。"
