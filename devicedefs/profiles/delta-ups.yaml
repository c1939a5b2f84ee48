# Delta UPSs whose card gives RFC 1628's voltages in tenths. Checked on a recording of a Mini-SNMP
# card. One that gives whole volts, as the RFC says, fails the test below and gets ups-mib.
id: delta-ups
name: {en: Delta UPS with a Mini-SNMP card, zh: 台达 UPS（Mini-SNMP 卡）}
extends: ups-mib
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.2254.2
  objects: [{oid: 1.3.6.1.2.1.33.1.4.4.1.2.1, is: ["1???", "2???"]}]

tables:
  - {key: inputs, points: [{key: input_l<row>_voltage, scale: 0.1}]}
  - {key: outputs, points: [{key: output_l<row>_voltage, scale: 0.1}]}
  - {key: bypasses, points: [{key: bypass_l<row>_voltage, scale: 0.1}]}
