# Eastron SDM630 three-phase energy meter. The addresses are those of the ioBroker modbus-templates
# project, and those below register 80 are checked on a dump of a real meter.
# Names are model-labelled, and each default is a typical
# reading, for the simulator. Energies are in kWh as long as the meter's energy prefix is k, not M.
id: eastron-sdm630
name: {en: Eastron SDM630 energy meter, zh: 东鸿 SDM630 三相电能表}
kind: meter
evidence: recording
framings: [rtu]

protocol:
  functions: [3, 4, 8, 16]
  max_read_registers: 80
  gap: 100ms # it misses a request that follows a reply sooner
  ranges:
    input: [0-107, 200-269, 334-381]

summary: [total_power, import_energy, average_voltage, total_power_factor]
trend: [l1_power, l2_power, l3_power]

groups:
  - {key: totals, name: {en: Totals, zh: 总量}}
  - {key: phases, name: {en: Phases, zh: 分相}}
  - {key: lines, name: {en: Lines and neutral, zh: 线电压与中性线}, optional: true}
  - {key: energy, name: {en: Energy, zh: 电能}, interval: 10s}
  - {key: phase_energy, name: {en: Energy by phase, zh: 分相电能}, optional: true, interval: 10s}
  - {key: demand, name: {en: Demand, zh: 需量}, optional: true, interval: 10s}
  - {key: harmonics, name: {en: Harmonics, zh: 谐波}, optional: true, interval: 10s}

points:
  - {key: total_power, name: {en: Total active power, zh: 总有功功率}, means: active_power, group: totals, ref: 30053, type: float32, decimals: 0, unit: W, default: 26220}
  - {key: total_apparent_power, name: {en: Total apparent power, zh: 总视在功率}, group: totals, ref: 30057, type: float32, decimals: 0, unit: VA, default: 27600}
  - {key: total_reactive_power, name: {en: Total reactive power, zh: 总无功功率}, group: totals, ref: 30061, type: float32, decimals: 0, unit: var, default: 8610}
  - {key: total_power_factor, name: {en: Total power factor, zh: 总功率因数}, group: totals, ref: 30063, type: float32, decimals: 2, default: 0.95}
  - {key: total_phase_angle, name: {en: Total phase angle, zh: 总相位角}, group: totals, ref: 30067, type: float32, decimals: 1, unit: °, default: 18}
  - {key: frequency, name: {en: Frequency, zh: 频率}, means: frequency, group: totals, ref: 30071, type: float32, decimals: 2, unit: Hz, default: 50}
  - {key: average_voltage, name: {en: Average phase voltage, zh: 平均相电压}, group: totals, ref: 30043, type: float32, decimals: 1, unit: V, default: 230}
  - {key: average_current, name: {en: Average current, zh: 平均电流}, group: totals, ref: 30047, type: float32, decimals: 2, unit: A, default: 40}
  - {key: total_current, name: {en: Sum of currents, zh: 电流总和}, group: totals, ref: 30049, type: float32, decimals: 2, unit: A, default: 120}

  - {key: l1_voltage, name: {en: L1 voltage, zh: L1 相电压}, means: voltage, group: phases, ref: 30001, type: float32, decimals: 1, unit: V, default: 230}
  - {key: l2_voltage, name: {en: L2 voltage, zh: L2 相电压}, means: voltage, group: phases, ref: 30003, type: float32, decimals: 1, unit: V, default: 230}
  - {key: l3_voltage, name: {en: L3 voltage, zh: L3 相电压}, means: voltage, group: phases, ref: 30005, type: float32, decimals: 1, unit: V, default: 230}
  - {key: l1_current, name: {en: L1 current, zh: L1 电流}, means: current, group: phases, ref: 30007, type: float32, decimals: 2, unit: A, default: 40}
  - {key: l2_current, name: {en: L2 current, zh: L2 电流}, means: current, group: phases, ref: 30009, type: float32, decimals: 2, unit: A, default: 40}
  - {key: l3_current, name: {en: L3 current, zh: L3 电流}, means: current, group: phases, ref: 30011, type: float32, decimals: 2, unit: A, default: 40}
  - {key: l1_power, name: {en: L1 active power, zh: L1 有功功率}, group: phases, ref: 30013, type: float32, decimals: 0, unit: W, default: 8740}
  - {key: l2_power, name: {en: L2 active power, zh: L2 有功功率}, group: phases, ref: 30015, type: float32, decimals: 0, unit: W, default: 8740}
  - {key: l3_power, name: {en: L3 active power, zh: L3 有功功率}, group: phases, ref: 30017, type: float32, decimals: 0, unit: W, default: 8740}
  - {key: l1_apparent_power, name: {en: L1 apparent power, zh: L1 视在功率}, group: phases, ref: 30019, type: float32, decimals: 0, unit: VA, default: 9200}
  - {key: l2_apparent_power, name: {en: L2 apparent power, zh: L2 视在功率}, group: phases, ref: 30021, type: float32, decimals: 0, unit: VA, default: 9200}
  - {key: l3_apparent_power, name: {en: L3 apparent power, zh: L3 视在功率}, group: phases, ref: 30023, type: float32, decimals: 0, unit: VA, default: 9200}
  - {key: l1_reactive_power, name: {en: L1 reactive power, zh: L1 无功功率}, group: phases, ref: 30025, type: float32, decimals: 0, unit: var, default: 2870}
  - {key: l2_reactive_power, name: {en: L2 reactive power, zh: L2 无功功率}, group: phases, ref: 30027, type: float32, decimals: 0, unit: var, default: 2870}
  - {key: l3_reactive_power, name: {en: L3 reactive power, zh: L3 无功功率}, group: phases, ref: 30029, type: float32, decimals: 0, unit: var, default: 2870}
  - {key: l1_power_factor, name: {en: L1 power factor, zh: L1 功率因数}, group: phases, ref: 30031, type: float32, decimals: 2, default: 0.95}
  - {key: l2_power_factor, name: {en: L2 power factor, zh: L2 功率因数}, group: phases, ref: 30033, type: float32, decimals: 2, default: 0.95}
  - {key: l3_power_factor, name: {en: L3 power factor, zh: L3 功率因数}, group: phases, ref: 30035, type: float32, decimals: 2, default: 0.95}
  - {key: l1_phase_angle, name: {en: L1 phase angle, zh: L1 相位角}, group: phases, ref: 30037, type: float32, decimals: 1, unit: °, default: 18}
  - {key: l2_phase_angle, name: {en: L2 phase angle, zh: L2 相位角}, group: phases, ref: 30039, type: float32, decimals: 1, unit: °, default: 18}
  - {key: l3_phase_angle, name: {en: L3 phase angle, zh: L3 相位角}, group: phases, ref: 30041, type: float32, decimals: 1, unit: °, default: 18}

  - {key: l1_l2_voltage, name: {en: L1-L2 voltage, zh: L1-L2 线电压}, group: lines, ref: 30201, type: float32, decimals: 1, unit: V, default: 400}
  - {key: l2_l3_voltage, name: {en: L2-L3 voltage, zh: L2-L3 线电压}, group: lines, ref: 30203, type: float32, decimals: 1, unit: V, default: 400}
  - {key: l3_l1_voltage, name: {en: L3-L1 voltage, zh: L3-L1 线电压}, group: lines, ref: 30205, type: float32, decimals: 1, unit: V, default: 400}
  - {key: average_line_voltage, name: {en: Average line voltage, zh: 平均线电压}, group: lines, ref: 30207, type: float32, decimals: 1, unit: V, default: 400}
  - {key: neutral_current, name: {en: Neutral current, zh: 中性线电流}, group: lines, ref: 30225, type: float32, decimals: 2, unit: A}

  - {key: import_energy, name: {en: Imported energy, zh: 正向有功电能}, means: energy, group: energy, ref: 30073, type: float32, decimals: 2, unit: kWh, role: energy}
  - {key: export_energy, name: {en: Exported energy, zh: 反向有功电能}, group: energy, ref: 30075, type: float32, decimals: 2, unit: kWh}
  - {key: import_reactive_energy, name: {en: Imported reactive energy, zh: 正向无功电能}, group: energy, ref: 30077, type: float32, decimals: 2, unit: kvarh}
  - {key: export_reactive_energy, name: {en: Exported reactive energy, zh: 反向无功电能}, group: energy, ref: 30079, type: float32, decimals: 2, unit: kvarh}
  - {key: apparent_energy, name: {en: Apparent energy, zh: 视在电能}, group: energy, ref: 30081, type: float32, decimals: 2, unit: kVAh}
  - {key: ampere_hours, name: {en: Ampere hours, zh: 安时}, group: energy, ref: 30083, type: float32, decimals: 2, unit: Ah}
  - {key: total_energy, name: {en: Total energy, zh: 总有功电能}, group: energy, ref: 30343, type: float32, decimals: 2, unit: kWh}
  - {key: total_reactive_energy, name: {en: Total reactive energy, zh: 总无功电能}, group: energy, ref: 30345, type: float32, decimals: 2, unit: kvarh}

  - {key: l1_import_energy, name: {en: L1 imported energy, zh: L1 正向有功电能}, group: phase_energy, ref: 30347, type: float32, decimals: 2, unit: kWh}
  - {key: l2_import_energy, name: {en: L2 imported energy, zh: L2 正向有功电能}, group: phase_energy, ref: 30349, type: float32, decimals: 2, unit: kWh}
  - {key: l3_import_energy, name: {en: L3 imported energy, zh: L3 正向有功电能}, group: phase_energy, ref: 30351, type: float32, decimals: 2, unit: kWh}
  - {key: l1_export_energy, name: {en: L1 exported energy, zh: L1 反向有功电能}, group: phase_energy, ref: 30353, type: float32, decimals: 2, unit: kWh}
  - {key: l2_export_energy, name: {en: L2 exported energy, zh: L2 反向有功电能}, group: phase_energy, ref: 30355, type: float32, decimals: 2, unit: kWh}
  - {key: l3_export_energy, name: {en: L3 exported energy, zh: L3 反向有功电能}, group: phase_energy, ref: 30357, type: float32, decimals: 2, unit: kWh}
  - {key: l1_total_energy, name: {en: L1 total energy, zh: L1 总有功电能}, group: phase_energy, ref: 30359, type: float32, decimals: 2, unit: kWh}
  - {key: l2_total_energy, name: {en: L2 total energy, zh: L2 总有功电能}, group: phase_energy, ref: 30361, type: float32, decimals: 2, unit: kWh}
  - {key: l3_total_energy, name: {en: L3 total energy, zh: L3 总有功电能}, group: phase_energy, ref: 30363, type: float32, decimals: 2, unit: kWh}
  - {key: l1_import_reactive_energy, name: {en: L1 imported reactive energy, zh: L1 正向无功电能}, group: phase_energy, ref: 30365, type: float32, decimals: 2, unit: kvarh}
  - {key: l2_import_reactive_energy, name: {en: L2 imported reactive energy, zh: L2 正向无功电能}, group: phase_energy, ref: 30367, type: float32, decimals: 2, unit: kvarh}
  - {key: l3_import_reactive_energy, name: {en: L3 imported reactive energy, zh: L3 正向无功电能}, group: phase_energy, ref: 30369, type: float32, decimals: 2, unit: kvarh}
  - {key: l1_export_reactive_energy, name: {en: L1 exported reactive energy, zh: L1 反向无功电能}, group: phase_energy, ref: 30371, type: float32, decimals: 2, unit: kvarh}
  - {key: l2_export_reactive_energy, name: {en: L2 exported reactive energy, zh: L2 反向无功电能}, group: phase_energy, ref: 30373, type: float32, decimals: 2, unit: kvarh}
  - {key: l3_export_reactive_energy, name: {en: L3 exported reactive energy, zh: L3 反向无功电能}, group: phase_energy, ref: 30375, type: float32, decimals: 2, unit: kvarh}
  - {key: l1_total_reactive_energy, name: {en: L1 total reactive energy, zh: L1 总无功电能}, group: phase_energy, ref: 30377, type: float32, decimals: 2, unit: kvarh}
  - {key: l2_total_reactive_energy, name: {en: L2 total reactive energy, zh: L2 总无功电能}, group: phase_energy, ref: 30379, type: float32, decimals: 2, unit: kvarh}
  - {key: l3_total_reactive_energy, name: {en: L3 total reactive energy, zh: L3 总无功电能}, group: phase_energy, ref: 30381, type: float32, decimals: 2, unit: kvarh}

  - {key: power_demand, name: {en: Power demand, zh: 有功功率需量}, group: demand, ref: 30085, type: float32, decimals: 0, unit: W}
  - {key: max_power_demand, name: {en: Maximum power demand, zh: 最大有功功率需量}, group: demand, ref: 30087, type: float32, decimals: 0, unit: W}
  - {key: apparent_power_demand, name: {en: Apparent power demand, zh: 视在功率需量}, group: demand, ref: 30101, type: float32, decimals: 0, unit: VA}
  - {key: max_apparent_power_demand, name: {en: Maximum apparent power demand, zh: 最大视在功率需量}, group: demand, ref: 30103, type: float32, decimals: 0, unit: VA}
  - {key: neutral_current_demand, name: {en: Neutral current demand, zh: 中性线电流需量}, group: demand, ref: 30105, type: float32, decimals: 2, unit: A}
  - {key: max_neutral_current_demand, name: {en: Maximum neutral current demand, zh: 最大中性线电流需量}, group: demand, ref: 30107, type: float32, decimals: 2, unit: A}
  - {key: l1_current_demand, name: {en: L1 current demand, zh: L1 电流需量}, group: demand, ref: 30259, type: float32, decimals: 2, unit: A}
  - {key: l2_current_demand, name: {en: L2 current demand, zh: L2 电流需量}, group: demand, ref: 30261, type: float32, decimals: 2, unit: A}
  - {key: l3_current_demand, name: {en: L3 current demand, zh: L3 电流需量}, group: demand, ref: 30263, type: float32, decimals: 2, unit: A}
  - {key: l1_max_current_demand, name: {en: L1 maximum current demand, zh: L1 最大电流需量}, group: demand, ref: 30265, type: float32, decimals: 2, unit: A}
  - {key: l2_max_current_demand, name: {en: L2 maximum current demand, zh: L2 最大电流需量}, group: demand, ref: 30267, type: float32, decimals: 2, unit: A}
  - {key: l3_max_current_demand, name: {en: L3 maximum current demand, zh: L3 最大电流需量}, group: demand, ref: 30269, type: float32, decimals: 2, unit: A}

  - {key: l1_voltage_thd, name: {en: L1 voltage THD, zh: L1 相电压总谐波畸变率}, group: harmonics, ref: 30235, type: float32, decimals: 1, unit: "%", default: 2}
  - {key: l2_voltage_thd, name: {en: L2 voltage THD, zh: L2 相电压总谐波畸变率}, group: harmonics, ref: 30237, type: float32, decimals: 1, unit: "%", default: 2}
  - {key: l3_voltage_thd, name: {en: L3 voltage THD, zh: L3 相电压总谐波畸变率}, group: harmonics, ref: 30239, type: float32, decimals: 1, unit: "%", default: 2}
  - {key: l1_current_thd, name: {en: L1 current THD, zh: L1 电流总谐波畸变率}, group: harmonics, ref: 30241, type: float32, decimals: 1, unit: "%", default: 5}
  - {key: l2_current_thd, name: {en: L2 current THD, zh: L2 电流总谐波畸变率}, group: harmonics, ref: 30243, type: float32, decimals: 1, unit: "%", default: 5}
  - {key: l3_current_thd, name: {en: L3 current THD, zh: L3 电流总谐波畸变率}, group: harmonics, ref: 30245, type: float32, decimals: 1, unit: "%", default: 5}
  - {key: average_voltage_thd, name: {en: Average phase voltage THD, zh: 平均相电压总谐波畸变率}, group: harmonics, ref: 30249, type: float32, decimals: 1, unit: "%", default: 2}
  - {key: average_current_thd, name: {en: Average current THD, zh: 平均电流总谐波畸变率}, group: harmonics, ref: 30251, type: float32, decimals: 1, unit: "%", default: 5}
  - {key: l1_l2_voltage_thd, name: {en: L1-L2 voltage THD, zh: L1-L2 线电压总谐波畸变率}, group: harmonics, ref: 30335, type: float32, decimals: 1, unit: "%", default: 2}
  - {key: l2_l3_voltage_thd, name: {en: L2-L3 voltage THD, zh: L2-L3 线电压总谐波畸变率}, group: harmonics, ref: 30337, type: float32, decimals: 1, unit: "%", default: 2}
  - {key: l3_l1_voltage_thd, name: {en: L3-L1 voltage THD, zh: L3-L1 线电压总谐波畸变率}, group: harmonics, ref: 30339, type: float32, decimals: 1, unit: "%", default: 2}
  - {key: average_line_voltage_thd, name: {en: Average line voltage THD, zh: 平均线电压总谐波畸变率}, group: harmonics, ref: 30341, type: float32, decimals: 1, unit: "%", default: 2}

picture: |
  <svg viewBox="0 0 860 290">
    <text class="centred" x="180" y="22" data-zh="电压">Voltage</text><text class="centred" x="330" y="22" data-zh="电流">Current</text>
    <text class="centred" x="480" y="22" data-zh="有功功率">Active power</text><text class="centred" x="630" y="22" data-zh="功率因数">Power factor</text>
    <path class="pipe" d="M44 56H760"/><text class="heading" x="10" y="61">L1</text>
    <g data-alarms="l1_*" data-badge="700 36">
      <rect class="part" x="100" y="36" width="600" height="40" rx="4"/>
      <text class="centred" x="180" y="61" data-value="l1_voltage"/><text class="centred" x="330" y="61" data-value="l1_current"/>
      <text class="centred" x="480" y="61" data-value="l1_power"/><text class="centred" x="630" y="61" data-value="l1_power_factor"/>
    </g>
    <path class="pipe" d="M44 112H760"/><text class="heading" x="10" y="117">L2</text>
    <g data-alarms="l2_*" data-badge="700 92">
      <rect class="part" x="100" y="92" width="600" height="40" rx="4"/>
      <text class="centred" x="180" y="117" data-value="l2_voltage"/><text class="centred" x="330" y="117" data-value="l2_current"/>
      <text class="centred" x="480" y="117" data-value="l2_power"/><text class="centred" x="630" y="117" data-value="l2_power_factor"/>
    </g>
    <path class="pipe" d="M44 168H760"/><text class="heading" x="10" y="173">L3</text>
    <g data-alarms="l3_*" data-badge="700 148">
      <rect class="part" x="100" y="148" width="600" height="40" rx="4"/>
      <text class="centred" x="180" y="173" data-value="l3_voltage"/><text class="centred" x="330" y="173" data-value="l3_current"/>
      <text class="centred" x="480" y="173" data-value="l3_power"/><text class="centred" x="630" y="173" data-value="l3_power_factor"/>
    </g>
    <g data-group="lines">
      <path class="pipe" d="M44 218H760" stroke-dasharray="6 5"/><text class="heading" x="10" y="223">N</text>
      <rect class="part" x="270" y="202" width="120" height="32" rx="4"/><text class="centred" x="330" y="223" data-value="neutral_current"/>
    </g>
    <rect class="case" x="760" y="36" width="92" height="198" rx="6"/><text class="heading centred" x="806" y="140" data-zh="负载">Load</text>
    <text class="centred" x="806" y="164" data-value="frequency"/>
    <text class="heading" x="10" y="272" data-zh="合计">Total</text>
    <text class="centred" x="330" y="272" data-value="total_current"/>
    <text class="centred" x="480" y="272" data-value="total_power"/><text class="centred" x="630" y="272" data-value="total_power_factor"/>
  </svg>
