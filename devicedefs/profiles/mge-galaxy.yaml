# MGE and APC Galaxy UPSs. Checked on a recording of a Galaxy 7000, whose card ends the index of each
# phase in .0, and gives the voltages between phases.
id: mge-galaxy
name: {en: MGE Galaxy UPS, zh: 梅兰日兰 Galaxy UPS}
extends: ups
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.705.1
  objects: [{oid: 1.3.6.1.4.1.705.1.7.2.1.2.1.0}]
summary: [on_battery, battery_charge, battery_runtime, output_load]

points:
  - {key: model, oid: 1.3.6.1.4.1.705.1.1.1.0}
  - {key: on_battery, oid: 1.3.6.1.4.1.705.1.7.3.0, type: bool}
  - {key: on_bypass, oid: 1.3.6.1.4.1.705.1.7.4.0, type: bool}
  - {key: inverter_off, oid: 1.3.6.1.4.1.705.1.7.9.0, type: bool}
  - {key: overload, oid: 1.3.6.1.4.1.705.1.7.10.0, type: bool}
  - {key: overheated, oid: 1.3.6.1.4.1.705.1.7.11.0, type: bool}
  - {key: battery_runtime, oid: 1.3.6.1.4.1.705.1.5.1.0, type: int32, sentinels: &unmeasured {-1: no_value}, unit: s, default: 2100}
  - {key: battery_charge, oid: 1.3.6.1.4.1.705.1.5.2.0, type: int32, sentinels: *unmeasured}
  - {key: battery_voltage, oid: 1.3.6.1.4.1.705.1.5.5.0, type: int32, sentinels: *unmeasured, scale: 0.1}
  - {key: battery_current, oid: 1.3.6.1.4.1.705.1.5.6.0, type: int32, sentinels: *unmeasured, scale: 0.1}
  - {key: battery_temp, oid: 1.3.6.1.4.1.705.1.5.7.0, type: int32}
  - {key: battery_fault, oid: 1.3.6.1.4.1.705.1.5.9.0, type: bool}
  - {key: replace_battery, oid: 1.3.6.1.4.1.705.1.5.11.0, type: bool}
  - {key: battery_low, oid: 1.3.6.1.4.1.705.1.5.14.0, type: bool}
  - {key: charger_fault, oid: 1.3.6.1.4.1.705.1.5.15.0, type: bool}
  - {key: input_bad, oid: 1.3.6.1.4.1.705.1.6.3.0, type: bool}
  - {key: input_phase_lost}
  - {key: output_phase_lost}
  - {key: output_load, expr: 'max("output_l*_load")', decimals: 0}

tables:
  - key: inputs
    rows: 1-3
    find: {oid: 1.3.6.1.4.1.705.1.6.2.1.2.<index>.0}
    points:
      - {key: input_l<row>_voltage, oid: 1.3.6.1.4.1.705.1.6.2.1.2.<index>.0, type: int32, sentinels: *unmeasured, scale: 0.1, default: 400}
      - {key: input_l<row>_frequency, oid: 1.3.6.1.4.1.705.1.6.2.1.3.<index>.0, type: int32, sentinels: *unmeasured, scale: 0.1}
      - {key: input_l<row>_current, oid: 1.3.6.1.4.1.705.1.6.2.1.6.<index>.0, type: int32, sentinels: *unmeasured, scale: 0.1}
  - key: outputs
    rows: 1-3
    find: {oid: 1.3.6.1.4.1.705.1.7.2.1.2.<index>.0}
    points:
      - {key: output_l<row>_voltage, oid: 1.3.6.1.4.1.705.1.7.2.1.2.<index>.0, type: int32, sentinels: *unmeasured, scale: 0.1, default: 400}
      - {key: output_l<row>_frequency, oid: 1.3.6.1.4.1.705.1.7.2.1.3.<index>.0, type: int32, sentinels: *unmeasured, scale: 0.1}
      - {key: output_l<row>_load, oid: 1.3.6.1.4.1.705.1.7.2.1.4.<index>.0, type: int32, sentinels: *unmeasured}
      - {key: output_l<row>_current, oid: 1.3.6.1.4.1.705.1.7.2.1.5.<index>.0, type: int32, sentinels: *unmeasured, scale: 0.1}
