# Modicon 984, from the Modbus protocol reference; not tried on a real controller. Names and advice
# are model-labelled. A site adds the points of its own program by reference: "ref: 40108".
id: modicon-984
name: {en: Modicon 984 controller, zh: Modicon 984 控制器}
kind: controller
evidence: manual
framings: [rtu, ascii]

protocol:
  # A 984-785 also has 22, 23 and 24: list them under the device's own protocol.
  functions: [1, 2, 3, 4, 5, 6, 7, 8, 11, 12, 15, 16, 17, 20, 21]
  max_read_bits: 2000
  max_read_registers: 125
  max_write_bits: 800
  max_write_registers: 100

summary: [running, stop_code]

groups:
  - {key: controller, name: {en: Controller, zh: 控制器}, optional: true}

# Function 17's answer: type, run indicator, three sizes, the status word and the stop code.
points:
  - key: controller_type
    name: {en: Controller type, zh: 控制器型号}
    group: controller
    server_id_byte: 0
    bits: 8-15
    default: 9
    labels: {0: Micro 84, 1: "484", 2: 184/384, 3: "584", 8: "884", 9: "984"}
  - key: running
    means: running
    name: {en: Running, zh: 运行状态}
    group: controller
    server_id_byte: 0
    bit: 0 # the run indicator, in the second byte, is 0x00 or 0xFF
    default: 1
    labels: {0: {en: Stopped, zh: 停止}, 1: {en: Running, zh: 运行}}
    alarm:
      equals: false
      priority: critical
      message: {en: Controller stopped, zh: 控制器已停止}
      advice:
        en: The program is not running, so its outputs are not controlled. Read the stop code before you restart it.
        zh: 程序未运行，输出已不受控。重新启动前请先查看停止码。
  - key: stop_code
    name: {en: Stop code, zh: 停止码}
    group: controller
    server_id_byte: 7
    labels: {0: {en: None, zh: 无}}
    # The manual's list of stop codes leaves bits 11 and 13 unnamed. Their names are those
    # of the same bits in the diagnostic register.
    flags:
      0: {en: Illegal configuration, zh: 配置不合法}
      1: {en: Coil disabled while running, zh: 运行中线圈被禁止}
      2: {en: Logic checksum error, zh: 逻辑校验错误}
      3: {en: Invalid node type, zh: 节点类型无效}
      4: {en: S908 remote I/O head failed, zh: S908 远程 I/O 主站故障}
      5: {en: "CPU diagnostic failed, or bad coil-used table", zh: CPU 诊断失败或线圈使用表错误}
      6: {en: Real-time clock error, zh: 实时时钟错误}
      7: {en: Watchdog expired, zh: 看门狗超时}
      8: {en: "No end of logic, or wrong number of segments", zh: 未检测到逻辑结束或段数错误}
      9: {en: State RAM test failed, zh: 状态 RAM 测试失败}
      10: {en: A segment lacks its start node, zh: 段缺少起始节点}
      11: {en: Bad order-of-solve table, zh: 求解顺序表有误}
      12: {en: Illegal peripheral intervention, zh: 外设非法干预}
      13: {en: Not configured (dim awareness), zh: 控制器尚未配置}
      14: {en: Extended memory error, zh: 扩展内存错误}
      15: {en: Stopped from a peripheral port, zh: 由外设端口停机}
    alarm:
      not_equals: 0
      priority: critical
      message: {en: Controller stopped with a stop code, zh: 控制器停机并给出停止码}
      suppresses: [running]
      advice:
        en: Note the stop code and mend its cause before you restart the controller from its programming panel.
        zh: 记录停止码并排除原因后，再通过编程器重新启动控制器。
  - key: battery_low
    name: {en: Memory battery low, zh: 内存电池电量低}
    group: controller
    server_id_byte: 5
    bit: 4
    alarm:
      priority: medium
      advice:
        en: Replace the battery with the power on, or the program may be lost at the next power cut.
        zh: 请在通电状态下更换电池，否则下次断电时程序可能丢失。
  - key: memory_unprotected
    name: {en: Memory protection off, zh: 内存保护已关闭}
    group: controller
    server_id_byte: 5
    bit: 5
  - key: single_sweep
    name: {en: Single sweep, zh: 单次扫描}
    group: controller
    server_id_byte: 5
    bit: 9
  - key: constant_sweep
    name: {en: Constant sweep, zh: 恒定扫描}
    group: controller
    server_id_byte: 5
    bit: 10
