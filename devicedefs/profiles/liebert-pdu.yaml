# Liebert MPH, MPH2 and MPX rack PDUs. Checked on recordings of an MPH and an MPH2. An index starts
# with the PDU's place in its chain.
id: liebert-pdu
name: {en: Liebert MPH rack PDU, zh: 力博特 MPH 机架式 PDU}
extends: pdu
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.476.1.42
  objects: [{oid: 1.3.6.1.4.1.476.1.42.3.8.30.20.1.65}]

points:
  - {key: total_power}
  - {key: highest_current}
  - {key: phase_lost}

tables:
  - key: units
    rows: 1
    find: {oid: 1.3.6.1.4.1.476.1.42.3.8.20.1.25.<index>}
    points:
      - {key: unit_<row>_alarm, name: {en: PDU <index> reports an alarm, zh: PDU <index> 报告告警}, group: status, oid: 1.3.6.1.4.1.476.1.42.3.8.20.1.25.<index>, type: int32, sentinels: &unmeasured {-1: no_value}, bit: 4,
         alarm: {priority: high, advice: &see_pdu {
       en: "The PDU's web page names the fault, or the limit that was passed.",
       zh: "PDU 的网页上会给出具体故障或被超出的限值。"}}}
      - {key: unit_<row>_warning, name: {en: PDU <index> reports a warning, zh: PDU <index> 报告预警}, group: status, oid: 1.3.6.1.4.1.476.1.42.3.8.20.1.25.<index>, type: int32, sentinels: *unmeasured, bit: 3,
         alarm: {priority: low, advice: *see_pdu}}
      - {key: unit_<row>_failed, name: {en: PDU <index> has failed, zh: PDU <index> 运行异常}, group: status, oid: 1.3.6.1.4.1.476.1.42.3.8.20.1.25.<index>, type: int32, sentinels: *unmeasured, bit: 5,
         alarm: {priority: high, advice: *see_pdu}}
  - key: inlets
    rows: "1.1"
    find: {oid: 1.3.6.1.4.1.476.1.42.3.8.30.20.1.65.<index>}
    points:
      - {key: inlet_<row>_power, oid: 1.3.6.1.4.1.476.1.42.3.8.30.20.1.65.<index>, type: int32, sentinels: *unmeasured}
      - {key: inlet_<row>_energy, oid: 1.3.6.1.4.1.476.1.42.3.8.30.20.1.50.<index>, type: int64, sentinels: {-1: no_value, 4294967295: no_value}, scale: 0.1}
      - {key: inlet_<row>_va, oid: 1.3.6.1.4.1.476.1.42.3.8.30.20.1.90.<index>, type: int32, sentinels: *unmeasured}
      - {key: inlet_<row>_neutral, name: {en: Inlet <index> neutral current, zh: 进线 <index> 中性线电流}, group: inlets, oid: 1.3.6.1.4.1.476.1.42.3.8.30.20.1.70.<index>, type: int32, sentinels: *unmeasured, scale: 0.1, unit: A}
  - key: phases
    rows: 1.1.1
    find: {oid: 1.3.6.1.4.1.476.1.42.3.8.30.40.1.22.<index>}
    points:
      - {key: phase_<row>_current, oid: 1.3.6.1.4.1.476.1.42.3.8.30.40.1.22.<index>, type: int32, sentinels: *unmeasured, scale: 0.01}
      - {key: phase_<row>_voltage, oid: 1.3.6.1.4.1.476.1.42.3.8.30.40.1.19.<index>, type: int32, sentinels: *unmeasured, scale: 0.1}
  - key: branches
    find: {oid: 1.3.6.1.4.1.476.1.42.3.8.40.20.1.130.<index>}
    points:
      - {key: branch_<row>_current, oid: 1.3.6.1.4.1.476.1.42.3.8.40.20.1.130.<index>, type: int32, sentinels: *unmeasured, scale: 0.01}
      - {key: branch_<row>_spare, name: {en: Branch <index> current left before its alarm, zh: 支路 <index> 距告警的电流余量}, group: branches,
         oid: 1.3.6.1.4.1.476.1.42.3.8.40.20.1.150.<index>, type: int32, sentinels: *unmeasured, scale: 0.01, unit: A}
      - {key: branch_<row>_load, name: {en: Branch <index> load, zh: 支路 <index> 负载率}, group: branches, oid: 1.3.6.1.4.1.476.1.42.3.8.40.20.1.160.<index>, type: int32, sentinels: *unmeasured, scale: 0.1, unit: "%"}
  - key: outlets
    find: {oid: 1.3.6.1.4.1.476.1.42.3.8.50.20.1.95.<index>}
    points:
      - {key: outlet_<row>_name, oid: 1.3.6.1.4.1.476.1.42.3.8.50.20.1.10.<index>}
      - {key: outlet_<row>_on, oid: 1.3.6.1.4.1.476.1.42.3.8.50.20.1.95.<index>, true_if: 2, false_if: [1, 3]}
      - {key: outlet_<row>_power, oid: 1.3.6.1.4.1.476.1.42.3.8.50.20.1.65.<index>, type: int32, sentinels: *unmeasured}
      - {key: outlet_<row>_current, oid: 1.3.6.1.4.1.476.1.42.3.8.50.20.1.60.<index>, type: int32, sentinels: *unmeasured, scale: 0.1}
      - {key: outlet_<row>_voltage, name: {en: Outlet <index> voltage, zh: 插座 <index> 电压}, group: outlets, oid: 1.3.6.1.4.1.476.1.42.3.8.50.20.1.55.<index>, type: int32, sentinels: *unmeasured, unit: V, default: 230}
      - {key: outlet_<row>_va, name: {en: Outlet <index> apparent power, zh: 插座 <index> 视在功率}, group: outlets, oid: 1.3.6.1.4.1.476.1.42.3.8.50.20.1.70.<index>, type: int32, sentinels: *unmeasured, unit: VA}
      - {key: outlet_<row>_pf, name: {en: Outlet <index> power factor, zh: 插座 <index> 功率因数}, group: outlets, oid: 1.3.6.1.4.1.476.1.42.3.8.50.20.1.75.<index>, type: int32, scale: 0.01}
  - key: thermometers
    find: {oid: 1.3.6.1.4.1.476.1.42.3.8.60.15.1.70.<index>}
    points:
      - {key: probe_<row>_temp, oid: 1.3.6.1.4.1.476.1.42.3.8.60.15.1.70.<index>, type: int32, scale: 0.1}
  - key: hygrometers
    find: {oid: 1.3.6.1.4.1.476.1.42.3.8.60.15.1.95.<index>}
    points:
      - {key: probe_<row>_humidity, oid: 1.3.6.1.4.1.476.1.42.3.8.60.15.1.95.<index>, type: int32, sentinels: *unmeasured, scale: 0.1}
