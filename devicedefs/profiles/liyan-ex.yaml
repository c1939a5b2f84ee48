# Liyan Ex and Jn PLCs, from their Modbus manual; not tried on a real PLC. What an address means
# depends on the PLC's program, so a site lists its points by name: "address: X17".
id: liyan-ex
name: {en: Liyan Ex or Jn PLC, zh: 力扬 Ex/Jn 系列 PLC}
kind: controller
evidence: manual
framings: [rtu, ascii]

# The manual states no word order, but its write example has the low word first.
order: CDAB

protocol:
  functions: [1, 3, 5, 6, 15, 16]
  gap: 10ms
  ranges:
    coil: [0x0000-0x0BFF, 0x1E00-0x1EFF, 0x2000-0x23E7, 0x3000-0x30FF, 0x3200-0x32FF, 0x3300-0x337F, 0x3400-0x347F]
    holding:
      [0x0000-0x203F, 0xA140-0xA23F, 0xA340-0xA407, 0xA408-0xA477, 0xA478-0xA537, 0xA658-0xA667,
       0xA678-0xA6B7, 0xA778-0xA787, 0xA798-0xA7A7, 0xA7A8-0xA7AF, 0xA7B8-0xA7BF]
  # The manual does not say whether 13 to 15 are decimal or hexadecimal, so both are named.
  exceptions:
    9: {en: checksum error, zh: 校验错误}
    13: &overflow {en: receive buffer overflow, zh: 接收缓冲区溢出}
    14: &character {en: bad character in an ASCII frame, zh: ASCII 帧含非法字符}
    15: &line {en: "parity, overrun or framing error", zh: 奇偶校验、溢出或帧错误}
    0x13: *overflow
    0x14: *character
    0x15: *line

addresses:
  - {prefix: X, last: 177, base: 8, table: coil, at: 0x3400, words_at: 0xA7B8, read_only: true}
  - {prefix: Y, last: 177, base: 8, table: coil, at: 0x3300, words_at: 0xA7A8}
  - {prefix: M, last: 3071, table: coil, at: 0x0000, words_at: 0xA478}
  - {prefix: M, first: 8000, last: 8255, table: coil, at: 0x1E00, words_at: 0xA658}
  - {prefix: S, last: 999, table: coil, at: 0x2000, words_at: 0xA678}
  - {prefix: TS, last: 255, table: coil, at: 0x3000, words_at: 0xA778}
  - {prefix: CS, last: 255, table: coil, at: 0x3200, words_at: 0xA798}
  - {prefix: D, last: 7999, table: holding, at: 0x0000, type: int16}
  - {prefix: D, first: 8000, last: 8255, table: holding, at: 0x1F40, type: int16}
  - {prefix: TN, last: 255, table: holding, at: 0xA140, type: int16}
  - {prefix: CN, last: 199, table: holding, at: 0xA340, type: int16}
  - {prefix: CN, first: 200, last: 255, table: holding, at: 0xA408, type: int32}
