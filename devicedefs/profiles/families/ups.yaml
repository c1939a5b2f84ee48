# Uninterruptible power supplies, with their one-line diagram.
id: ups
extends: equipment
kind: ups
summary: [state, battery_charge, battery_runtime, output_load]
trend: [output_load, battery_charge]

groups:
  - {key: battery, name: {en: Battery, zh: 电池}}
  - {key: input, name: {en: Input, zh: 输入}}
  - {key: output, name: {en: Output, zh: 输出}}
  - {key: bypass, name: {en: Bypass, zh: 旁路}, optional: true}
  - {key: probes, name: {en: Probes, zh: 探头}, optional: true}
  - {key: about, name: {en: About, zh: 设备信息}, interval: 10m}

point_defaults:
  - {key: state, name: {en: Operating state, zh: 运行状态}, group: status}
  - {key: on_battery, name: {en: On battery, zh: 电池供电}, group: status, means: on_battery,
     alarm: {priority: high, advice: {
       en: "The mains have failed or are out of tolerance. Watch the remaining runtime, check the input breaker and the generator, and be ready to shed load.",
       zh: "市电中断或超出允许范围。请关注剩余时间，检查输入开关和发电机，并做好减载准备。"}}}
  - {key: on_bypass, name: {en: On bypass, zh: 旁路供电}, group: status, means: on_bypass,
     alarm: {priority: high, advice: {
       en: "The load is on raw mains, with no protection. Unless this is planned work, look for an overload or an inverter fault.",
       zh: "负载由市电直接供电，不受保护。若非计划内作业，请排查过载或逆变器故障。"}}}
  - {key: output_off, name: {en: Output off, zh: 输出已关闭}, group: status, means: output_off,
     alarm: {priority: critical, advice: {
       en: "The load has no power from this UPS. Find out why it stopped before you start it again.",
       zh: "此 UPS 已不再向负载供电。请先查明停机原因，再重新启动。"}}}
  - {key: overload, name: {en: Overload, zh: 过载}, group: status,
     alarm: {priority: critical, advice: {
       en: "Take load off the UPS at once, or it will go to bypass or switch off.",
       zh: "请立即减少 UPS 的负载，否则它将转旁路或关机。"}}}
  - {key: overheated, name: {en: Too hot, zh: 温度过高}, group: status,
     alarm: {priority: high, advice: {
       en: "Check the fans and air inlets of the UPS, and the cooling of its room.",
       zh: "请检查 UPS 的风扇和进风口，以及所在房间的制冷。"}}}
  - {key: fan_fault, name: {en: Fan fault, zh: 风扇故障}, group: status,
     alarm: {priority: medium, advice: &service {
       en: "Call the service company. Until it is repaired, the UPS may not carry the load through a power cut.",
       zh: "请联系维保单位。修复之前，UPS 在停电时可能无法支撑负载。"}}}
  - {key: rectifier_warning, name: {en: Rectifier warning, zh: 整流器预警}, group: status, alarm: {priority: medium, advice: *service}}
  - {key: inverter_fault, name: {en: Inverter fault, zh: 逆变器故障}, group: status, alarm: {priority: high, advice: *service}}
  - {key: inverter_off, name: {en: Inverter off, zh: 逆变器已关闭}, group: status}

  - {key: battery_state, name: {en: Battery state, zh: 电池状态}, group: battery}
  - {key: battery_low, name: {en: Battery low, zh: 电池电量低}, group: battery,
     alarm: {priority: critical, advice: {
       en: "Only minutes are left. If the mains are off, shut the servers down now.",
       zh: "仅剩数分钟。若市电已中断，请立即关闭服务器。"}}}
  - {key: battery_fault, name: {en: Battery fault, zh: 电池故障}, group: battery, alarm: {priority: high, advice: *service}}
  - {key: charger_fault, name: {en: Charger fault, zh: 充电器故障}, group: battery, alarm: {priority: high, advice: *service}}
  - {key: replace_battery, name: {en: Battery needs replacing, zh: 电池需要更换}, group: battery,
     alarm: {priority: medium, advice: {
       en: "Order a new battery. The runtime is shorter than it should be.",
       zh: "请订购新电池，当前后备时间已低于正常值。"}}}
  - {key: battery_charge, name: {en: Battery charge, zh: 电池电量}, group: battery, unit: "%", means: battery_charge, min: 0, max: 100, default: 100}
  - {key: battery_runtime, name: {en: Runtime left, zh: 剩余后备时间}, group: battery, unit: min, means: battery_runtime, min: 0, default: 35}
  - {key: time_on_battery, name: {en: Time on battery, zh: 已放电时间}, group: battery, unit: s}
  - {key: battery_voltage, name: {en: Battery voltage, zh: 电池电压}, group: battery, unit: V, means: battery_voltage, default: 216}
  - {key: battery_current, name: {en: Battery current, zh: 电池电流}, group: battery, unit: A}
  - {key: battery_temp, name: {en: Battery temperature, zh: 电池温度}, group: battery, unit: °C, means: battery_temperature, min: -40, max: 125, default: 25,
     alarm: {above: 45, deadband: 2, priority: medium, advice: {
       en: "Heat shortens a battery's life, and may mean a failing cell. Check the ventilation, and look for swollen blocks.",
       zh: "高温会缩短电池寿命，也可能表示有单体损坏。请检查通风，并查看电池是否鼓包。"}}}
  - {key: inside_temp, name: {en: Temperature at the UPS, zh: UPS 环境温度}, group: status, unit: °C, min: -40, max: 125, default: 25}

  - {key: input_bad, name: {en: Input out of tolerance, zh: 输入超出允许范围}, group: input}
  # One phase far below another, so that neither a single-phase unit nor a power cut counts.
  - {key: input_phase_lost, name: {en: Input phase lost, zh: 输入缺相}, group: input,
     expr: 'max("input_l*_voltage") > 80 and min("input_l*_voltage") < 0.65 * max("input_l*_voltage")',
     alarm: {priority: high, advice: {
       en: "Check the fuses and the breaker that feed the UPS. It may be drawing on its battery, or be left without a bypass.",
       zh: "请检查为 UPS 供电的熔断器和断路器。UPS 可能正在消耗电池，或旁路已不可用。"}}}
  - {key: input_frequency, name: {en: Input frequency, zh: 输入频率}, group: input, unit: Hz, default: 50}
  - {key: input_l<row>_voltage, name: {en: Input L<index> voltage, zh: 输入 L<index> 电压}, group: input, unit: V, means: input_voltage, min: 0, max: 800, default: 230}
  - {key: input_l<row>_current, name: {en: Input L<index> current, zh: 输入 L<index> 电流}, group: input, unit: A, default: 12}
  - {key: input_l<row>_power, name: {en: Input L<index> power, zh: 输入 L<index> 功率}, group: input, unit: W, default: 2600}
  - {key: input_l<row>_frequency, name: {en: Input L<index> frequency, zh: 输入 L<index> 频率}, group: input, unit: Hz, default: 50}

  - {key: output_load, name: {en: Load, zh: 负载率}, group: output, unit: "%", means: output_load, min: 0, default: 40,
     alarm: {above: 90, deadband: 3, priority: medium, advice: {
       en: "Little is left for a surge or a failed partner. Move load to another UPS.",
       zh: "应对冲击或另一台 UPS 故障的余量已很少。请将部分负载转移到其他 UPS。"}}}
  - {key: output_phase_lost, name: {en: Output phase lost, zh: 输出缺相}, group: output,
     expr: 'max("output_l*_voltage") > 80 and min("output_l*_voltage") < 0.65 * max("output_l*_voltage")',
     alarm: {priority: critical, advice: {
       en: "The load on one phase has no power. Check the output fuses, and call the service company.",
       zh: "某一相上的负载已断电。请检查输出熔断器，并联系维保单位。"}}}
  - {key: output_power, name: {en: Output power, zh: 输出功率}, group: output, unit: W, means: active_power, default: 2400}
  - {key: output_frequency, name: {en: Output frequency, zh: 输出频率}, group: output, unit: Hz, means: frequency, default: 50}
  - {key: output_l<row>_voltage, name: {en: Output L<index> voltage, zh: 输出 L<index> 电压}, group: output, unit: V, means: output_voltage, min: 0, max: 800, default: 230}
  - {key: output_l<row>_current, name: {en: Output L<index> current, zh: 输出 L<index> 电流}, group: output, unit: A, means: current, default: 11}
  - {key: output_l<row>_power, name: {en: Output L<index> power, zh: 输出 L<index> 功率}, group: output, unit: W, default: 2400}
  - {key: output_l<row>_load, name: {en: Output L<index> load, zh: 输出 L<index> 负载率}, group: output, unit: "%", min: 0, default: 40}
  - {key: output_l<row>_frequency, name: {en: Output L<index> frequency, zh: 输出 L<index> 频率}, group: output, unit: Hz, default: 50}

  - {key: bypass_frequency, name: {en: Bypass frequency, zh: 旁路频率}, group: bypass, unit: Hz, default: 50}
  - {key: bypass_l<row>_voltage, name: {en: Bypass L<index> voltage, zh: 旁路 L<index> 电压}, group: bypass, unit: V, means: bypass_voltage, min: 0, max: 800, default: 230}
  - {key: bypass_l<row>_current, name: {en: Bypass L<index> current, zh: 旁路 L<index> 电流}, group: bypass, unit: A}
  - {key: bypass_l<row>_power, name: {en: Bypass L<index> power, zh: 旁路 L<index> 功率}, group: bypass, unit: W}

picture: |
  <svg viewBox="0 0 860 310">
    <path class="pipe" d="M30 130H740"/>
    <g data-needs="on_bypass" data-on="on_bypass" data-alarms="on_bypass" data-badge="445 24">
      <path class="pipe" d="M160 130V44H650V130"/>
      <rect class="part" x="365" y="26" width="80" height="36" rx="4"/>
      <text class="centred" x="405" y="80" data-zh="旁路">Bypass</text>
      <text x="465" y="34" data-value="bypass_l1_voltage"/>
    </g>
    <g data-alarms="on_battery" data-badge="125 100">
      <text class="heading" x="30" y="116" data-zh="市电输入">Mains</text>
      <g data-each="input_l#_voltage" data-step="0 22">
        <text x="30" y="158">L#</text>
        <text x="56" y="158" data-value="input_l#_voltage"/>
      </g>
    </g>
    <g data-alarms="charger_fault rectifier_warning" data-badge="300 100">
      <rect class="part" x="230" y="100" width="70" height="60" rx="4"/>
      <path class="detail" d="M230 160L300 100M238 116q5 -8 10 0t10 0M272 143h20M272 149h20"/>
      <text class="centred" x="265" y="180" data-zh="整流器">Rectifier</text>
    </g>
    <g data-alarms="inverter_fault overheated fan_fault" data-badge="580 100">
      <rect class="part" x="510" y="100" width="70" height="60" rx="4"/>
      <path class="detail" d="M510 160L580 100M518 111h20M518 117h20M552 146q5 -8 10 0t10 0"/>
      <text class="centred" x="545" y="180" data-zh="逆变器">Inverter</text>
    </g>
    <g data-on="on_battery" data-alarms="battery_* replace_battery" data-badge="445 214">
      <path class="pipe" d="M405 130V214"/>
      <rect class="part" x="365" y="214" width="80" height="50" rx="4"/>
      <path class="detail" d="M385 233h40M395 245h20"/>
      <text class="centred" x="405" y="284" data-zh="电池">Battery</text>
      <text x="460" y="226" data-value="battery_charge"/>
      <text x="460" y="248" data-value="battery_runtime"/>
      <text x="460" y="270" data-value="battery_voltage"/>
    </g>
    <g data-alarms="output_* overload" data-badge="830 100">
      <rect class="part" x="740" y="100" width="90" height="60" rx="4"/>
      <text class="centred" x="785" y="122" data-zh="负载">Load</text>
      <text class="centred" x="785" y="146" data-value="output_load"/>
      <text class="centred" x="785" y="88" data-value="output_power"/>
      <g data-each="output_l#_voltage" data-step="0 22">
        <text x="740" y="186">L#</text>
        <text x="766" y="186" data-value="output_l#_voltage"/>
      </g>
    </g>
    <text x="30" y="284" data-value="state"/>
  </svg>
