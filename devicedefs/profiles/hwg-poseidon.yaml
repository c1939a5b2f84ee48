# HW group Poseidon. Checked on a recording of a Poseidon 4002.
id: hwg-poseidon
name: {en: HW group Poseidon sensor hub, zh: HW group Poseidon 环境监控主机}
extends: sensors
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.21796.3.3

points:
  - {key: highest_temp}
  - {key: highest_humidity}

tables:
  - key: thermometers
    find: {oid: 1.3.6.1.4.1.21796.3.3.3.1.9.<index>, is: [0, 1, 2]}
    points:
      - {key: probe_<row>_temp, oid: 1.3.6.1.4.1.21796.3.3.3.1.6.<index>, scale: 0.1,
         unit_from: 1.3.6.1.4.1.21796.3.3.3.1.9.<index>, units: {0: °C, 1: °F, 2: K}, valid_if: &valid {oid: 1.3.6.1.4.1.21796.3.3.3.1.4.<index>, is_not: 0}}
      - &name {key: probe_<row>_name, oid: 1.3.6.1.4.1.21796.3.3.3.1.2.<index>}
      - &outside {key: probe_<row>_alarm, oid: 1.3.6.1.4.1.21796.3.3.3.1.4.<index>, true_if: [3, 2], false_if: 1}
      - &lost {key: probe_<row>_lost, oid: 1.3.6.1.4.1.21796.3.3.3.1.4.<index>, true_if: 0, false_if: [1, 2, 3]}
  - key: hygrometers
    find: {oid: 1.3.6.1.4.1.21796.3.3.3.1.9.<index>, is: 3}
    points:
      - {key: probe_<row>_humidity, oid: 1.3.6.1.4.1.21796.3.3.3.1.6.<index>, type: int32, scale: 0.1, valid_if: *valid}
      - *name
      - *outside
      - *lost
  - key: contacts
    find: {oid: 1.3.6.1.4.1.21796.3.3.1.1.2.<index>}
    points:
      - {key: contact_<row>, name: {en: Contact <index>, zh: 干接点 <index>}, group: probes, oid: 1.3.6.1.4.1.21796.3.3.1.1.2.<index>, true_if: 1, false_if: 0}
      - {key: contact_<row>_alarm, name: {en: Contact <index> in alarm, zh: 干接点 <index> 告警}, group: probes, oid: 1.3.6.1.4.1.21796.3.3.1.1.5.<index>, true_if: 1, false_if: 0,
         alarm: {priority: medium, advice: {
       en: "Check what is wired to this contact.",
       zh: "请检查接在该干接点上的设备。"}}}
