# APC transfer switches: the rack ones, and the InfraStruXure one with its generator. Checked on a
# recording that has both. A standby generator is dead while it waits, so source 2 raises no alarm.
id: apc-ats
name: {en: APC automatic transfer switch, zh: APC 自动转换开关}
extends: equipment
kind: ats
driver: snmp
evidence: recording
identify:
  sys_object_id: [1.3.6.1.4.1.318.1.3.32, 1.3.6.1.4.1.318.1.3.11]
summary: [source, redundancy_lost, room_source, generator_state]

groups:
  - {key: rack, name: {en: Rack switch, zh: 机架式转换开关}, optional: true}
  - {key: room, name: {en: Mains and generator switch, zh: 市电与发电机转换开关}, optional: true}
  - {key: generator, name: {en: Generator, zh: 发电机}, optional: true}

points:
  - {key: source, name: {en: Source in use, zh: 当前电源}, group: rack, oid: 1.3.6.1.4.1.318.1.1.8.5.1.2.0, labels: {1: {en: Source A, zh: A 路}, 2: {en: Source B, zh: B 路}}}
  - {key: redundancy_lost, name: {en: Redundancy lost, zh: 失去冗余}, group: rack, oid: 1.3.6.1.4.1.318.1.1.8.5.1.3.0, true_if: 1, false_if: 2,
     alarm: {priority: high, advice: {
       en: "The load depends on one source. Restore the other before any work on the power.",
       zh: "负载目前只依靠一路电源。请先恢复另一路，再进行任何电气作业。"}}}
  - {key: switch_fault, name: {en: Switch fault, zh: 转换开关故障}, group: rack, oid: 1.3.6.1.4.1.318.1.1.8.5.1.10.0, true_if: 1, false_if: 2,
     alarm: {priority: high, advice: {
       en: "It may not change over when a source fails. Plan to replace it.",
       zh: "电源故障时可能无法切换。请安排更换。"}}}
  - {key: source_a_failed, name: {en: Source A failed, zh: A 路故障}, group: rack, oid: 1.3.6.1.4.1.318.1.1.8.5.1.12.0, true_if: 1, false_if: 2,
     alarm: &source {priority: medium, advice: {
       en: "Check the cord, breaker and UPS that feed this source.",
       zh: "请检查该路电源的电源线、断路器和 UPS。"}}}
  - {key: source_b_failed, name: {en: Source B failed, zh: B 路故障}, group: rack, oid: 1.3.6.1.4.1.318.1.1.8.5.1.13.0, true_if: 1, false_if: 2, alarm: *source}
  - {key: in_phase, name: {en: Sources in phase, zh: 两路同相}, group: rack, oid: 1.3.6.1.4.1.318.1.1.8.5.1.14.0, true_if: 1, false_if: 2, default: 1}
  - {key: overload, name: {en: Overload, zh: 过载}, group: rack, oid: 1.3.6.1.4.1.318.1.1.8.5.1.4.0, true_if: 1, false_if: 2,
     alarm: {priority: high, advice: {
       en: "Move some load off this switch.",
       zh: "请从该转换开关上移走部分负载。"}}}

  - {key: room_source, name: {en: Source in use, zh: 当前电源}, group: room, oid: 1.3.6.1.4.1.318.1.1.17.3.1.1.0, default: 2, labels: {
      1: {en: None, zh: 无}, 2: {en: Source 1, zh: 电源 1}, 3: {en: Source 2, zh: 电源 2}, 4: {en: Fault, zh: 故障}, 5: &unknown {en: Unknown, zh: 未知}}}
  - {key: automatic, name: {en: Changes over by itself, zh: 处于自动模式}, group: room, oid: 1.3.6.1.4.1.318.1.1.17.3.1.2.0, true_if: 1, false_if: [3, 2], default: 1,
     alarm: {equals: 0, priority: high, message: {en: Not in automatic mode, zh: 未处于自动模式}, advice: {
       en: "It will not start the generator in a power cut. Put it back to automatic once any work is done.",
       zh: "停电时不会启动发电机。作业结束后请切回自动模式。"}}}
  - {key: start_signal, name: {en: Calling for the generator, zh: 已发出发电机启动信号}, group: room, oid: 1.3.6.1.4.1.318.1.1.17.3.1.4.0, true_if: 1, false_if: 2}
  - {key: source1_good, name: {en: Source 1 good, zh: 电源 1 正常}, group: room, oid: 1.3.6.1.4.1.318.1.1.17.4.1.4.0, true_if: 1, false_if: [2, 3, 4, 5, 6], default: 1,
     alarm: {equals: 0, priority: high, message: {en: Source 1 has failed, zh: 电源 1 故障}, advice: {
       en: "Check that the generator has started and carries the load.",
       zh: "请确认发电机已启动并带上负载。"}}}
  - {key: source2_good, name: {en: Source 2 good, zh: 电源 2 正常}, group: room, oid: 1.3.6.1.4.1.318.1.1.17.4.2.4.0, true_if: 1, false_if: [2, 3, 4, 5, 6]}
  - {key: source1_switch, name: {en: Source 1 switch, zh: 电源 1 开关}, group: room, oid: 1.3.6.1.4.1.318.1.1.17.4.1.2.0, default: 2,
     labels: &position {1: {en: Open, zh: 分闸}, 2: {en: Closed, zh: 合闸}, 3: {en: Tripped, zh: 跳闸}, 4: *unknown}}
  - {key: source2_switch, name: {en: Source 2 switch, zh: 电源 2 开关}, group: room, oid: 1.3.6.1.4.1.318.1.1.17.4.2.2.0, labels: *position}

  - {key: generator_state, name: {en: Generator state, zh: 发电机状态}, group: generator, oid: 1.3.6.1.4.1.318.1.1.18.1.2.2.0, default: 3, labels: {
      1: {en: No answer, zh: 无通信}, 2: {en: "Off", zh: 关闭}, 3: {en: Ready, zh: 就绪}, 4: {en: Starting, zh: 启动中}, 5: {en: Idling, zh: 怠速},
      6: {en: Running, zh: 运行中}, 7: {en: Stopping, zh: 正常停机}, 8: {en: Emergency stop, zh: 紧急停机},
      9: {en: Not in automatic mode, zh: 未处于自动模式}, 10: {en: Stopped by a fault, zh: 故障停机}, 11: *unknown}}
  - {key: generator_not_ready, name: {en: Generator not ready, zh: 发电机未就绪}, group: generator, oid: 1.3.6.1.4.1.318.1.1.18.1.2.2.0, true_if: [10, 1, 2, 8, 9],
     alarm: &generator {priority: high, advice: {
       en: "The generator may not carry the room through a power cut. Go and see to it.",
       zh: "停电时发电机可能无法支撑机房。请到现场处理。"}}}
  - {key: oil_low, name: {en: Oil low, zh: 机油不足}, group: generator, oid: 1.3.6.1.4.1.318.1.1.18.1.3.5.0, true_if: 2, false_if: 1, alarm: *generator}
  - {key: coolant_low, name: {en: Coolant low, zh: 冷却液不足}, group: generator, oid: 1.3.6.1.4.1.318.1.1.18.1.3.6.0, true_if: 2, false_if: 1, alarm: *generator}
  - {key: starter_voltage, name: {en: Starter battery voltage, zh: 启动电池电压}, group: generator, oid: 1.3.6.1.4.1.318.1.1.18.1.3.1.0, type: int32, scale: 0.1, unit: V, default: 14, sentinels: &unmeasured {-1: no_value}}

tables:
  - key: phases
    find: {oid: 1.3.6.1.4.1.318.1.1.17.4.1.7.1.2.<index>}
    points:
      - {key: source1_l<row>_voltage, name: {en: Source 1 line voltage <index>, zh: 电源 1 线电压 <index>}, group: room, oid: 1.3.6.1.4.1.318.1.1.17.4.1.7.1.2.<index>, type: int32,
         scale: 0.1, unit: V, means: input_voltage, default: 400, sentinels: *unmeasured}
      - {key: source2_l<row>_voltage, name: {en: Source 2 line voltage <index>, zh: 电源 2 线电压 <index>}, group: room, oid: 1.3.6.1.4.1.318.1.1.17.4.2.7.1.2.<index>, type: int32,
         scale: 0.1, unit: V, sentinels: *unmeasured}
      - {key: output_l<row>_voltage, name: {en: Output line voltage <index>, zh: 输出线电压 <index>}, group: room, oid: 1.3.6.1.4.1.318.1.1.17.4.3.12.1.2.<index>, type: int32,
         scale: 0.1, unit: V, means: output_voltage, default: 400, sentinels: *unmeasured}
