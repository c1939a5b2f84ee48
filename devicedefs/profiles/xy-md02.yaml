# The XY-MD02 temperature and humidity transmitter. Its data sheet and the XY-MD02_WebApp project
# agree on these registers.
id: xy-md02
name: {en: XY-MD02 temperature and humidity sensor, zh: XY-MD02 温湿度变送器}
extends: sensors
evidence: two_sources
framings: [rtu]
signature: [humidity, temperature]
summary: [temperature, humidity]
trend: [temperature, humidity]

points:
  - {key: temperature, name: {en: Temperature, zh: 温度}, group: probes, table: input, address: 1, type: int16, scale: 0.1,
     unit: °C, means: temperature, min: -40, max: 85, default: 23,
     alarm: {above: 32, deadband: 1, priority: high, advice: {
       en: "Check the cooling and the airflow where the sensor is. Raise this limit if it hangs in a hot aisle.",
       zh: "请检查传感器所在位置的制冷和气流。若其位于热通道，请调高此限值。"}}}
  - {key: humidity, name: {en: Humidity, zh: 湿度}, group: probes, table: input, address: 2, scale: 0.1,
     unit: "%RH", means: humidity, min: 0.1, max: 100, default: 45}
