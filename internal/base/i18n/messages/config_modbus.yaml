config_field.sign:
  en: "Negative numbers"
  zh: "负数表示"
config_field.sign_help:
  en: "With magnitude, the top bit is the sign and the others are the size: 0x8005 is -5. For signed integer types."
  zh: "设为 magnitude（原码）时，最高位为符号，其余各位为数值大小：0x8005 表示 -5。仅用于有符号整数类型。"
