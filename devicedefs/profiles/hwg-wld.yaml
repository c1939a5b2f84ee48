# HW group water leak detectors. Checked on a recording of a WLD2. An input without a cable is no row.
id: hwg-wld
name: {en: HW group water leak detector, zh: HW group 漏水检测器}
extends: sensors
driver: snmp
evidence: recording
identify:
  sys_object_id: [1.3.6.1.4.1.21796.4.9, 1.3.6.1.4.1.21796.4.5]
  objects: [{oid: 1.3.6.1.4.1.21796.4.5.4.1.6}]
summary: [any_leak]
trend: []

points:
  - {key: any_leak, name: {en: Water leak, zh: 漏水}, group: status, expr: 'count("leak_*") > 0'}

tables:
  - key: cables
    rows: 1
    find: {oid: 1.3.6.1.4.1.21796.4.5.4.1.6.<index>, is: [0, 1]}
    points:
      - {key: leak_<row>, oid: 1.3.6.1.4.1.21796.4.5.4.1.6.<index>, true_if: 1, false_if: 0}
      - {key: probe_<row>_lost, name: {en: Cable <index> disconnected, zh: 检测线 <index> 断开}, oid: 1.3.6.1.4.1.21796.4.5.4.1.6.<index>, true_if: [2, 3], false_if: [0, 1]}
      - {key: probe_<row>_name, name: {en: Cable <index> name, zh: 检测线 <index> 名称}, oid: 1.3.6.1.4.1.21796.4.5.4.1.2.<index>}
