# Eaton UPSs whose card has both RFC 1628 and the MGE MIB. Checked on a recording of a 93PS.
id: eaton-ups
name: {en: Eaton UPS with a Network Management Card, zh: 伊顿 UPS（网络管理卡）}
extends: ups-mib
evidence: recording
identify:
  sys_object_id: [1.3.6.1.4.1.705.1, 1.3.6.1.4.1.534]
  objects: [{oid: 1.3.6.1.2.1.33.1.4.1.0}, {oid: 1.3.6.1.2.1.33.1.4.4.1.2.1}]

points:
  - {key: battery_fault, oid: 1.3.6.1.4.1.705.1.5.9.0, type: bool}
  - {key: replace_battery, oid: 1.3.6.1.4.1.705.1.5.11.0, type: bool}
  - {key: charger_fault, oid: 1.3.6.1.4.1.705.1.5.15.0, type: bool}
  - {key: input_bad, oid: 1.3.6.1.4.1.705.1.6.3.0, type: bool}
  - {key: inverter_off, oid: 1.3.6.1.4.1.705.1.7.9.0, type: bool}
  - {key: overload, oid: 1.3.6.1.4.1.705.1.7.10.0, type: bool}
  - {key: overheated, oid: 1.3.6.1.4.1.705.1.7.11.0, type: bool}
  - {key: inside_temp, oid: 1.3.6.1.4.1.534.1.6.1.0, type: int32}
