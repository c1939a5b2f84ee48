# Server Technology PRO1 and PRO2 (Sentry4 MIB). An index starts with the unit and its cord. What the
# MIB calls a line is a phase here, and what it calls a phase is a circuit between two lines. Checked
# on a recording of a linked pair; outlets are from the MIB alone.
id: servertech-pdu
name: {en: Server Technology PRO rack PDU, zh: Server Technology PRO 机架式 PDU}
extends: pdu
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.1718.4

points:
  - {key: total_power}
  - {key: highest_current}

# A status from 7 up is a lost part, a fault or a passed limit.
tables:
  - key: units
    rows: 1
    find: {oid: 1.3.6.1.4.1.1718.4.1.2.3.1.1.<index>, is_not: 7}
    points:
      - {key: unit_<row>_fault, name: {en: Unit <index> fault, zh: 单元 <index> 故障}, group: status, oid: 1.3.6.1.4.1.1718.4.1.2.3.1.1.<index>,
         false_if: &well [0, 1, 2, 5, 6], alarm: &see_pdu {priority: high, advice: {
       en: "The PDU's web page names the fault, or the limit that was passed.",
       zh: "PDU 的网页上会给出具体故障或被超出的限值。"}}}
  - key: inlets
    rows: "1.1"
    find: {oid: 1.3.6.1.4.1.1718.4.1.3.3.1.3.<index>}
    points:
      - {key: inlet_<row>_power, oid: 1.3.6.1.4.1.1718.4.1.3.3.1.3.<index>, type: int32, sentinels: &unmeasured {-1: no_value}}
      - {key: inlet_<row>_va, oid: 1.3.6.1.4.1.1718.4.1.3.3.1.5.<index>, type: int32, sentinels: *unmeasured}
      - {key: inlet_<row>_pf, oid: 1.3.6.1.4.1.1718.4.1.3.3.1.8.<index>, type: int32, scale: 0.01, sentinels: *unmeasured}
      - {key: inlet_<row>_energy, oid: 1.3.6.1.4.1.1718.4.1.3.3.1.10.<index>, type: int64, scale: 0.1, sentinels: {-1: no_value, 4294967295: no_value}}
      - {key: inlet_<row>_frequency, oid: 1.3.6.1.4.1.1718.4.1.3.3.1.11.<index>, type: int32, scale: 0.1, sentinels: *unmeasured}
      - {key: inlet_<row>_imbalance, name: {en: Inlet <index> imbalance, zh: 进线 <index> 不平衡度}, group: inlets, oid: 1.3.6.1.4.1.1718.4.1.3.3.1.12.<index>, type: int32, scale: 0.1, unit: "%", sentinels: *unmeasured}
      - {key: inlet_<row>_live, name: {en: Inlet <index> live, zh: 进线 <index> 有电}, group: inlets, oid: 1.3.6.1.4.1.1718.4.1.3.3.1.1.<index>, true_if: 1, false_if: 2, default: 1,
         alarm: {equals: 0, priority: critical, message: {en: An inlet has no power, zh: 进线断电}, advice: {
       en: "Check the cord and the breaker that feeds it, and that the rack's other feed holds.",
       zh: "请检查电源线及其上级断路器，并确认机柜的另一路供电正常。"}}}
      - {key: inlet_<row>_fault, name: {en: Inlet <index> fault, zh: 进线 <index> 故障}, group: inlets, oid: 1.3.6.1.4.1.1718.4.1.3.3.1.2.<index>, false_if: *well, alarm: *see_pdu}
      - {key: inlet_<row>_power_alarm, name: {en: Inlet <index> power outside its limits, zh: 进线 <index> 功率越限}, group: inlets,
         oid: 1.3.6.1.4.1.1718.4.1.3.3.1.4.<index>, false_if: *well, alarm: *see_pdu}
  - key: phases
    rows: 1.1.1
    find: {oid: 1.3.6.1.4.1.1718.4.1.4.3.1.3.<index>}
    points:
      - {key: phase_<row>_current, oid: 1.3.6.1.4.1.1718.4.1.4.3.1.3.<index>, type: int32, scale: 0.01, sentinels: *unmeasured}
      - {key: phase_<row>_overload, oid: 1.3.6.1.4.1.1718.4.1.4.3.1.4.<index>, true_if: 17}
      - {key: phase_<row>_live, name: {en: Phase <index> live, zh: 第 <index> 相有电}, group: phases, oid: 1.3.6.1.4.1.1718.4.1.4.3.1.1.<index>, true_if: 1, false_if: 2, default: 1}
      - {key: phase_<row>_fault, name: {en: Phase <index> fault, zh: 第 <index> 相故障}, group: phases, oid: 1.3.6.1.4.1.1718.4.1.4.3.1.2.<index>, false_if: *well, alarm: *see_pdu}
  - key: circuits
    find: {oid: 1.3.6.1.4.1.1718.4.1.5.3.1.3.<index>}
    points:
      - {key: circuit_<row>_voltage, name: {en: Circuit <index> voltage, zh: 回路 <index> 电压}, group: phases, oid: 1.3.6.1.4.1.1718.4.1.5.3.1.3.<index>, type: int32,
         scale: 0.1, unit: V, means: voltage, default: 230, sentinels: *unmeasured}
      - {key: circuit_<row>_current, name: {en: Circuit <index> current, zh: 回路 <index> 电流}, group: phases, oid: 1.3.6.1.4.1.1718.4.1.5.3.1.6.<index>, type: int32, scale: 0.01, unit: A, sentinels: *unmeasured}
      - {key: circuit_<row>_power, name: {en: Circuit <index> power, zh: 回路 <index> 功率}, group: phases, oid: 1.3.6.1.4.1.1718.4.1.5.3.1.8.<index>, type: int32, unit: W, sentinels: *unmeasured}
      - {key: circuit_<row>_voltage_alarm, name: {en: Circuit <index> voltage outside its limits, zh: 回路 <index> 电压越限}, group: phases,
         oid: 1.3.6.1.4.1.1718.4.1.5.3.1.4.<index>, false_if: *well, alarm: *see_pdu}
  - key: breakers
    find: {oid: 1.3.6.1.4.1.1718.4.1.6.3.1.1.<index>}
    points:
      - {key: branch_<row>_tripped, oid: 1.3.6.1.4.1.1718.4.1.6.3.1.1.<index>, true_if: [12, 13]}
  - key: branches
    find: {oid: 1.3.6.1.4.1.1718.4.1.7.3.1.1.<index>}
    points:
      - {key: branch_<row>_live, name: {en: Branch <index> live, zh: 支路 <index> 有电}, group: branches, oid: 1.3.6.1.4.1.1718.4.1.7.3.1.1.<index>, true_if: 1, false_if: 2, default: 1}
      - {key: branch_<row>_overload, oid: 1.3.6.1.4.1.1718.4.1.7.3.1.4.<index>, true_if: 17}
  - key: outlets
    find: {oid: 1.3.6.1.4.1.1718.4.1.8.3.1.1.<index>}
    points:
      - {key: outlet_<row>_on, oid: 1.3.6.1.4.1.1718.4.1.8.3.1.1.<index>, true_if: 1, false_if: 2}
      - {key: outlet_<row>_power, oid: 1.3.6.1.4.1.1718.4.1.8.3.1.7.<index>, type: int32, sentinels: *unmeasured}
  - key: thermometers
    find: {oid: 1.3.6.1.4.1.1718.4.1.9.3.1.1.<index>, is_not: -410}
    points:
      - {key: probe_<row>_temp, oid: 1.3.6.1.4.1.1718.4.1.9.3.1.1.<index>, scale: 0.1, sentinels: {-410: no_value},
         unit_from: 1.3.6.1.4.1.1718.4.1.9.1.10.0, units: {0: °C, 1: °F}}
      - {key: probe_<row>_alarm, oid: 1.3.6.1.4.1.1718.4.1.9.3.1.2.<index>, true_if: [17, 14, 15, 16]}
      - {key: probe_<row>_lost, oid: 1.3.6.1.4.1.1718.4.1.9.3.1.2.<index>, true_if: [8, 7, 9, 10]}
  - key: hygrometers
    find: {oid: 1.3.6.1.4.1.1718.4.1.10.3.1.1.<index>, is_not: -1}
    points:
      - {key: probe_<row>_humidity, oid: 1.3.6.1.4.1.1718.4.1.10.3.1.1.<index>, type: int32, sentinels: *unmeasured}
