# Standby generators.
id: generator
extends: equipment
kind: generator
summary: [running, automatic, fuel_level, starter_voltage]
trend: [total_power, starter_voltage]

groups:
  - {key: engine, name: {en: Engine, zh: 发动机}}
  - {key: output, name: {en: Output, zh: 输出}}
  - {key: transfer, name: {en: Transfer switch, zh: 转换开关}, optional: true}

point_defaults:
  - {key: running, name: {en: Running, zh: 运行中}, group: status, means: running, role: run_state}
  - {key: automatic, name: {en: Starts by itself, zh: 处于自动模式}, group: status, means: available, default: 1,
     alarm: {equals: 0, priority: high, message: {en: Not in automatic mode, zh: 未处于自动模式}, advice: {
       en: "The generator will not start in a power cut. Put its controller back to automatic once any work is done.",
       zh: "停电时发电机不会启动。作业结束后请将控制器切回自动模式。"}}}
  - {key: fuel_level, name: {en: Fuel level, zh: 燃油液位}, group: engine, unit: "%", means: fuel_level, default: 90,
     alarm: {below: 30, deadband: 3, priority: high, advice: {
       en: "Order fuel, and check the tank for leaks.",
       zh: "请补充燃油，并检查油箱是否泄漏。"}}}
  - {key: starter_voltage, name: {en: Starter battery voltage, zh: 启动电池电压}, group: engine, unit: V, default: 27,
     alarm: {below: 11.5, deadband: 0.5, priority: high, advice: {
       en: "The engine may not start. Check the battery and its charger. For a 24 V battery, raise this limit to 23 V.",
       zh: "发动机可能无法启动。请检查电池及其充电器。若为 24 V 电池，请将此限值调高到 23 V。"}}}
  - {key: engine_speed, name: {en: Engine speed, zh: 发动机转速}, group: engine, unit: rpm}
  - {key: starts, name: {en: Starts, zh: 启动次数}, group: engine}
  - {key: total_power, name: {en: Total active power, zh: 总有功功率}, group: output, unit: kW, means: active_power}
  - {key: energy, name: {en: Energy produced, zh: 累计发电量}, group: output, unit: kWh, means: energy, role: energy}
  - {key: frequency, name: {en: Frequency, zh: 频率}, group: output, unit: Hz, means: frequency}
  - {key: l<row>_voltage, name: {en: L<index> voltage, zh: L<index> 相电压}, group: output, unit: V, means: voltage}
  - {key: l<row>_current, name: {en: L<index> current, zh: L<index> 电流}, group: output, unit: A, means: current}
