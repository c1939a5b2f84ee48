# Temperature, humidity and leak sensors. Where a probe hangs is not known, so a site gives
# "means: inlet_temperature" to those in front of racks.
id: sensors
extends: equipment
kind: sensor
summary: [highest_temp, highest_humidity]
trend: [highest_temp, highest_humidity]

groups:
  - {key: probes, name: {en: Probes, zh: 探头}}
  - {key: about, name: {en: About, zh: 设备信息}, interval: 10m}

point_defaults:
  - {key: highest_temp, name: {en: Highest temperature, zh: 最高温度}, group: status, expr: 'max("probe_*_temp")', decimals: 1, unit: °C,
     alarm: {above: 32, deadband: 1, priority: high, advice: {
       en: "Find the warm probe on the device's page, and check the cooling and the airflow there. Raise this limit for probes in a hot aisle.",
       zh: "在设备页面上找到温度高的探头，检查该处的制冷和气流。若探头位于热通道，请调高此限值。"}}}
  - {key: highest_humidity, name: {en: Highest humidity, zh: 最高湿度}, group: status, expr: 'max("probe_*_humidity")', decimals: 1, unit: "%RH",
     alarm: {above: 80, deadband: 3, priority: medium, advice: {
       en: "Water may condense. Check the humidifiers, and look for open doors or outside air.",
       zh: "可能发生结露。请检查加湿器，并查看是否有门未关或室外空气进入。"}}}
