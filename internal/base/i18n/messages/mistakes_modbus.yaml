mistake.sign_type:
  en: "sign: magnitude needs a signed integer, and this point is {{.type}}: give a type such as int16, or sign: twos_complement"
  zh: "sign: magnitude 需要有符号整数，而该点位是 {{.type}}：请使用 int16 等类型，或改为 sign: twos_complement"
