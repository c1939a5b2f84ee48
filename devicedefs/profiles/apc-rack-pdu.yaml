# APC rack PDUs of the second generation (AP8000 and later). Checked on a recording of an AP8959EU3;
# banks and metered outlets are from the PowerNet MIB alone. Each PDU of a chain is one inlet.
id: apc-rack-pdu
name: {en: APC rack PDU, zh: APC 机架式 PDU}
extends: pdu
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.318.1.3.4
  objects: [{oid: 1.3.6.1.4.1.318.1.1.26.6.3.1.5}]

points:
  - {key: model, oid: 1.3.6.1.4.1.318.1.1.12.1.5.0}
  - {key: total_power}
  - {key: highest_current}
  - {key: phase_lost}

tables:
  - key: inlets
    rows: 1
    find: {oid: 1.3.6.1.4.1.318.1.1.26.4.3.1.5.<index>}
    points:
      - {key: inlet_<row>_power, oid: 1.3.6.1.4.1.318.1.1.26.4.3.1.5.<index>, type: int32, scale: 10, sentinels: &unmeasured {-1: no_value}}
      - {key: inlet_<row>_energy, oid: 1.3.6.1.4.1.318.1.1.26.4.3.1.9.<index>, type: int64, scale: 0.1, sentinels: {-1: no_value, 4294967295: no_value}}
      - {key: inlet_<row>_va, oid: 1.3.6.1.4.1.318.1.1.26.4.3.1.16.<index>, type: int32, scale: 10, sentinels: *unmeasured}
      - {key: inlet_<row>_pf, oid: 1.3.6.1.4.1.318.1.1.26.4.3.1.17.<index>, type: int32, scale: 0.01, sentinels: *unmeasured}
      - {key: inlet_<row>_overload, name: {en: Inlet <index> overloaded, zh: 进线 <index> 过载}, group: inlets, oid: 1.3.6.1.4.1.318.1.1.26.4.3.1.4.<index>, true_if: 4,
         alarm: {priority: high, advice: {
       en: "The load has passed the limit that is set on the PDU. Move some to another PDU.",
       zh: "负载已超过 PDU 上设定的限值。请将部分负载转移到其他 PDU。"}}}
      - {key: inlet_<row>_supply_fault, name: {en: PDU <index> electronics supply fault, zh: PDU <index> 控制电源故障}, group: inlets,
         oid: 1.3.6.1.4.1.318.1.1.26.4.3.1.12.<index>, true_if: 2, false_if: 1, alarm: {priority: medium, advice: {
       en: "The PDU may stop measuring and switching. Plan to replace it.",
       zh: "PDU 可能无法继续计量和控制。请安排更换。"}}}
  - key: phases
    rows: 1
    find: {oid: 1.3.6.1.4.1.318.1.1.26.6.3.1.5.<index>}
    points:
      - {key: phase_<row>_current, oid: 1.3.6.1.4.1.318.1.1.26.6.3.1.5.<index>, type: int32, scale: 0.1, sentinels: *unmeasured}
      - {key: phase_<row>_voltage, oid: 1.3.6.1.4.1.318.1.1.26.6.3.1.6.<index>, type: int32, sentinels: *unmeasured}
      - {key: phase_<row>_power, oid: 1.3.6.1.4.1.318.1.1.26.6.3.1.7.<index>, type: int32, scale: 10, sentinels: *unmeasured}
      - {key: phase_<row>_overload, oid: 1.3.6.1.4.1.318.1.1.26.6.3.1.4.<index>, true_if: 4, false_if: [2, 1, 3]}
      - {key: phase_<row>_near_overload, oid: 1.3.6.1.4.1.318.1.1.26.6.3.1.4.<index>, true_if: 3, false_if: [2, 1, 4]}
  - key: branches
    find: {oid: 1.3.6.1.4.1.318.1.1.26.8.3.1.5.<index>}
    points:
      - {key: branch_<row>_current, oid: 1.3.6.1.4.1.318.1.1.26.8.3.1.5.<index>, type: int32, scale: 0.1, sentinels: *unmeasured}
      - {key: branch_<row>_overload, oid: 1.3.6.1.4.1.318.1.1.26.8.3.1.4.<index>, true_if: 4, false_if: [2, 1, 3]}
  - key: outlets
    find: {oid: 1.3.6.1.4.1.318.1.1.4.4.2.1.3.<index>}
    points:
      - {key: outlet_<row>_on, oid: 1.3.6.1.4.1.318.1.1.4.4.2.1.3.<index>, true_if: 1, false_if: 2}
      - {key: outlet_<row>_name, oid: 1.3.6.1.4.1.318.1.1.4.4.2.1.4.<index>}
  - key: metered_outlets
    find: {oid: 1.3.6.1.4.1.318.1.1.26.9.4.3.1.7.<index>}
    points:
      - {key: outlet_<row>_current, oid: 1.3.6.1.4.1.318.1.1.26.9.4.3.1.6.<index>, type: int32, scale: 0.1, sentinels: *unmeasured}
      - {key: outlet_<row>_power, oid: 1.3.6.1.4.1.318.1.1.26.9.4.3.1.7.<index>, type: int32, sentinels: *unmeasured}
  - key: probes
    find: {oid: 1.3.6.1.4.1.318.1.1.26.10.2.2.1.6.<index>, is: [2, 3]}
    points:
      - {key: probe_<row>_temp, oid: 1.3.6.1.4.1.318.1.1.26.10.2.2.1.8.<index>, type: int32, scale: 0.1, sentinels: *unmeasured}
      - {key: probe_<row>_humidity, oid: 1.3.6.1.4.1.318.1.1.26.10.2.2.1.10.<index>, type: int32, sentinels: *unmeasured}
      - {key: probe_<row>_alarm, oid: 1.3.6.1.4.1.318.1.1.26.10.2.2.1.9.<index>, true_if: [6, 2, 3, 5], false_if: 4}
      - {key: probe_<row>_lost, oid: 1.3.6.1.4.1.318.1.1.26.10.2.2.1.6.<index>, true_if: [3, 1], false_if: 2}
