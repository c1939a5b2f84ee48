# Vertiv Geist rack PDUs. What the MIB calls a line is a phase here, and what it calls a phase is a
# circuit. Checked on a recording of a three-phase unit; outlets are from the MIB alone.
id: vertiv-geist-pdu
name: {en: Vertiv Geist rack PDU, zh: 维谛 Geist 机架式 PDU}
extends: pdu
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.21239
  objects: [{oid: 1.3.6.1.4.1.21239.5.2.3.2.1.4}]

points:
  - {key: model, oid: 1.3.6.1.4.1.21239.5.2.1.8.0}
  - {key: total_power, expr: 'sum("circuit_*_power")'}
  - {key: highest_current, expr: 'max("*_current")'}

tables:
  - key: circuits
    rows: 1
    find: {oid: 1.3.6.1.4.1.21239.5.2.3.2.1.4.<index>}
    points:
      - {key: circuit_<row>_voltage, name: {en: Circuit <index> voltage, zh: 回路 <index> 电压}, group: phases, oid: 1.3.6.1.4.1.21239.5.2.3.2.1.4.<index>, type: int32, sentinels: &unmeasured {-1: no_value},
         scale: 0.1, unit: V, means: voltage, default: 230, alarm: {below: 80, priority: critical, advice: {
       en: "The outlets of this circuit have no power. Check the breaker that feeds the PDU.",
       zh: "该回路的插座已断电。请检查为 PDU 供电的断路器。"}}}
      - {key: circuit_<row>_current, name: {en: Circuit <index> current, zh: 回路 <index> 电流}, group: phases, oid: 1.3.6.1.4.1.21239.5.2.3.2.1.8.<index>, type: int32, sentinels: *unmeasured, scale: 0.01, unit: A, default: 8}
      - {key: circuit_<row>_power, name: {en: Circuit <index> power, zh: 回路 <index> 功率}, group: phases, oid: 1.3.6.1.4.1.21239.5.2.3.2.1.12.<index>, type: int32, sentinels: *unmeasured, unit: W, default: 1800}
      - {key: circuit_<row>_energy, name: {en: Circuit <index> energy, zh: 回路 <index> 电能}, group: phases, oid: 1.3.6.1.4.1.21239.5.2.3.2.1.15.<index>, type: int64, sentinels: {-1: no_value, 4294967295: no_value},
         scale: 0.001, unit: kWh, means: energy, role: energy}
  - key: phases
    find: {oid: 1.3.6.1.4.1.21239.5.2.3.4.1.4.<index>}
    points:
      - {key: phase_<row>_current, oid: 1.3.6.1.4.1.21239.5.2.3.4.1.4.<index>, type: int32, sentinels: *unmeasured, scale: 0.01}
  - key: branches
    find: {oid: 1.3.6.1.4.1.21239.5.2.3.3.1.4.<index>}
    points:
      - {key: branch_<row>_current, oid: 1.3.6.1.4.1.21239.5.2.3.3.1.4.<index>, type: int32, sentinels: *unmeasured, scale: 0.01}
  - key: outlets
    find: {oid: 1.3.6.1.4.1.21239.5.2.3.5.1.4.<index>}
    points:
      - {key: outlet_<row>_on, oid: 1.3.6.1.4.1.21239.5.2.3.5.1.4.<index>, true_if: 1, false_if: 2}
  - key: metered_outlets
    find: {oid: 1.3.6.1.4.1.21239.5.2.3.6.1.12.<index>}
    points:
      - {key: outlet_<row>_power, oid: 1.3.6.1.4.1.21239.5.2.3.6.1.12.<index>, type: int32, sentinels: *unmeasured}
