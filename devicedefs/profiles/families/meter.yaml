# Energy meters. A scan recognises one by its signature, so the limits of the frequency are those of
# live mains. A phase at 0 V is a reading, not an error.
id: meter
extends: equipment
kind: meter
summary: [total_power, import_energy, l1_voltage, frequency]
trend: [total_power]

groups:
  - {key: totals, name: {en: Totals, zh: 总量}}
  - {key: phases, name: {en: Phases, zh: 分相}}
  - {key: energy, name: {en: Energy, zh: 电能}, interval: 10s}

point_defaults:
  - {key: total_power, name: {en: Total active power, zh: 总有功功率}, group: totals, unit: W, means: active_power, default: 9000}
  - {key: total_power_factor, name: {en: Total power factor, zh: 总功率因数}, group: totals, default: 0.95}
  - {key: frequency, name: {en: Frequency, zh: 频率}, group: totals, unit: Hz, means: frequency, min: 40, max: 70, default: 50}
  - {key: l<row>_voltage, name: {en: L<index> voltage, zh: L<index> 相电压}, group: phases, unit: V, means: voltage, min: 0, default: 230}
  - {key: l<row>_current, name: {en: L<index> current, zh: L<index> 电流}, group: phases, unit: A, means: current, default: 14}
  - {key: l<row>_power, name: {en: L<index> active power, zh: L<index> 有功功率}, group: phases, unit: W, default: 3000}
  - {key: import_energy, name: {en: Imported energy, zh: 正向有功电能}, group: energy, unit: kWh, means: energy, role: energy, default: 1000}
  - {key: export_energy, name: {en: Exported energy, zh: 反向有功电能}, group: energy, unit: kWh}
  - {key: supply_lost, name: {en: No voltage, zh: 失压}, group: status, expr: 'max("l*_voltage") < 50',
     alarm: {priority: high, advice: {
       en: "The circuit is dead, or the meter's fuses have blown. Check the breaker that feeds it.",
       zh: "该回路已断电，或电表的熔断器已熔断。请检查为其供电的断路器。"}}}
  - {key: phase_lost, name: {en: A phase is lost, zh: 缺相}, group: status, expr: 'min("l*_voltage") < 0.5 * max("l*_voltage")',
     alarm: {priority: high, advice: {
       en: "Three-phase motors may overheat. Check the fuses and breakers of the supply. If the meter is wired to fewer phases, add phase_lost to the device's without.",
       zh: "三相电机可能过热。请检查电源的熔断器和断路器。若电表未接满三相，请在设备的 without 中加入 phase_lost。"}}}
