# Himoinsa generators with a CEA7 or CEM7 controller, and a CEC7 transfer switch. Checked on a
# recording of a set at rest. The MIB gives no scales, so what the recording lacks is left out.
id: himoinsa-generator
name: {en: Himoinsa generator, zh: 海默因萨发电机组}
extends: generator
driver: snmp
evidence: recording
identify:
  objects: [{oid: 1.3.6.1.4.1.41809.1.46.0}, {oid: 1.3.6.1.4.1.41809.1.29.0}]
trend: [fuel_level, starter_voltage]

points:
  - {key: running, oid: 1.3.6.1.4.1.41809.1.46.0, type: int32, sentinels: &unmeasured {-1: no_value}, bit: 0}
  - {key: automatic, oid: 1.3.6.1.4.1.41809.1.46.0, type: int32, sentinels: *unmeasured, bit: 2}
  - {key: general_alarm, oid: 1.3.6.1.4.1.41809.1.46.0, type: int32, sentinels: *unmeasured, bit: 7}
  - {key: fuel_pump, name: {en: Fuel transfer pump on, zh: 输油泵运行}, group: engine, oid: 1.3.6.1.4.1.41809.1.46.0, type: int32, sentinels: *unmeasured, bit: 6}
  - {key: fuel_level, oid: 1.3.6.1.4.1.41809.1.27.0, type: int32, sentinels: *unmeasured, scale: 0.1}
  - {key: starter_voltage, oid: 1.3.6.1.4.1.41809.1.29.0, type: int32, sentinels: *unmeasured, scale: 0.1}
  - {key: alternator_voltage, name: {en: Charging alternator voltage, zh: 充电发电机电压}, group: engine, oid: 1.3.6.1.4.1.41809.1.28.0, type: int32, sentinels: *unmeasured, scale: 0.1, unit: V}

  - {key: frequency, group: transfer, oid: 1.3.6.1.4.1.41809.1.55.1.9.0, type: int32, sentinels: *unmeasured, scale: 0.1}
  - {key: l1_voltage, group: transfer, oid: 1.3.6.1.4.1.41809.1.55.1.13.0, type: int32, sentinels: *unmeasured}
  - {key: l2_voltage, group: transfer, oid: 1.3.6.1.4.1.41809.1.55.1.14.0, type: int32, sentinels: *unmeasured}
  - {key: l3_voltage, group: transfer, oid: 1.3.6.1.4.1.41809.1.55.1.15.0, type: int32, sentinels: *unmeasured}
  - {key: l1_current, group: transfer, oid: 1.3.6.1.4.1.41809.1.55.1.16.0, type: int32, sentinels: *unmeasured}
  - {key: l2_current, group: transfer, oid: 1.3.6.1.4.1.41809.1.55.1.17.0, type: int32, sentinels: *unmeasured}
  - {key: l3_current, group: transfer, oid: 1.3.6.1.4.1.41809.1.55.1.18.0, type: int32, sentinels: *unmeasured}
  - {key: mains_frequency, name: {en: Mains frequency, zh: 市电频率}, group: transfer, oid: 1.3.6.1.4.1.41809.1.55.1.2.0, type: int32, sentinels: *unmeasured, scale: 0.1, unit: Hz, default: 50}
  - {key: mains_l1_voltage, name: {en: Mains L1 voltage, zh: 市电 L1 相电压}, group: transfer, oid: 1.3.6.1.4.1.41809.1.55.1.6.0, type: int32, sentinels: *unmeasured, unit: V, means: input_voltage, default: 230}
  - {key: mains_l2_voltage, name: {en: Mains L2 voltage, zh: 市电 L2 相电压}, group: transfer, oid: 1.3.6.1.4.1.41809.1.55.1.7.0, type: int32, sentinels: *unmeasured, unit: V, means: input_voltage, default: 230}
  - {key: mains_l3_voltage, name: {en: Mains L3 voltage, zh: 市电 L3 相电压}, group: transfer, oid: 1.3.6.1.4.1.41809.1.55.1.8.0, type: int32, sentinels: *unmeasured, unit: V, means: input_voltage, default: 230}
  - {key: on_generator, name: {en: Load on the generator, zh: 负载由发电机供电}, group: transfer, oid: 1.3.6.1.4.1.41809.1.55.1.28.0, type: int32, sentinels: *unmeasured, bit: 5,
     alarm: {priority: high, advice: {
       en: "Unless this is a test, the mains have failed. Watch the fuel.",
       zh: "若非测试，则表示市电已中断。请关注燃油余量。"}}}
  - {key: transfer_alarm, name: {en: Transfer switch alarm, zh: 转换开关告警}, group: transfer, oid: 1.3.6.1.4.1.41809.1.55.1.28.0, type: int32, sentinels: *unmeasured, bit: 0,
     alarm: {priority: high, advice: {
       en: "Read the alarm on the transfer switch's panel.",
       zh: "请在转换开关的面板上查看告警。"}}}
