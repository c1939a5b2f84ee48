# Geist Watchdog 15 and 100. Checked on a recording of a Watchdog 15. Probe 0 is the built-in one.
id: geist-watchdog
name: {en: Geist Watchdog climate monitor, zh: Geist Watchdog 环境监控器}
extends: sensors
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.21239
  objects: [{oid: 1.3.6.1.4.1.21239.5.1.2.1.5.1}]

points:
  - {key: model, oid: 1.3.6.1.4.1.21239.5.1.1.1.0}
  - {key: probe_0_temp, name: {en: Built-in temperature, zh: 内置温度}, oid: 1.3.6.1.4.1.21239.5.1.2.1.5.1, scale: 0.1,
     unit_from: &scale 1.3.6.1.4.1.21239.5.1.1.7.0, units: &units {0: °F, 1: °C}}
  - {key: probe_0_humidity, name: {en: Built-in humidity, zh: 内置湿度}, oid: 1.3.6.1.4.1.21239.5.1.2.1.6.1, type: int32}
  - {key: highest_temp}
  - {key: highest_humidity}

tables:
  - key: thermometers
    find: {oid: 1.3.6.1.4.1.21239.5.1.4.1.4.<index>}
    points:
      - {key: probe_<row>_name, oid: 1.3.6.1.4.1.21239.5.1.4.1.3.<index>}
      - {key: probe_<row>_temp, oid: 1.3.6.1.4.1.21239.5.1.4.1.5.<index>, scale: 0.1, unit_from: *scale, units: *units,
         valid_if: {oid: 1.3.6.1.4.1.21239.5.1.4.1.4.<index>, is: 1}}
      - {key: probe_<row>_lost, oid: 1.3.6.1.4.1.21239.5.1.4.1.4.<index>, false_if: 1}
