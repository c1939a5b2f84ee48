# Rack power distribution units, with their phases and outlets. Apparent powers end in _va, so that
# a sum over *_power leaves them out.
id: pdu
extends: equipment
kind: pdu
summary: [total_power, highest_current]
trend: [total_power, highest_current]

groups:
  - {key: inlets, name: {en: Inlets, zh: 进线}}
  - {key: phases, name: {en: Phases, zh: 各相}}
  - {key: branches, name: {en: Branches, zh: 支路}, optional: true}
  - {key: outlets, name: {en: Outlets, zh: 插座}, optional: true, interval: 10s}
  - {key: probes, name: {en: Probes, zh: 探头}, optional: true}
  - {key: about, name: {en: About, zh: 设备信息}, interval: 10m}

point_defaults:
  - {key: total_power, name: {en: Total power, zh: 总功率}, group: status, expr: 'sum("inlet_*_power")', decimals: 0, unit: W, means: active_power}
  - {key: highest_current, name: {en: Highest phase current, zh: 最大相电流}, group: status, expr: 'max("phase_*_current")', decimals: 2, unit: A}
  - {key: phase_lost, name: {en: Phase lost, zh: 缺相}, group: status, expr: 'max("phase_*_voltage") > 80 and min("phase_*_voltage") < 50',
     alarm: {priority: critical, advice: {
       en: "The outlets on one phase have no power. Check the breaker and the plug that feed the PDU.",
       zh: "某一相上的插座已断电。请检查为 PDU 供电的断路器和插头。"}}}

  - {key: inlet_<row>_power, name: {en: Inlet <index> power, zh: 进线 <index> 功率}, group: inlets, unit: W, default: 1800}
  - {key: inlet_<row>_va, name: {en: Inlet <index> apparent power, zh: 进线 <index> 视在功率}, group: inlets, unit: VA, default: 1900}
  - {key: inlet_<row>_pf, name: {en: Inlet <index> power factor, zh: 进线 <index> 功率因数}, group: inlets, default: 0.95}
  - {key: inlet_<row>_energy, name: {en: Inlet <index> energy, zh: 进线 <index> 电能}, group: inlets, unit: kWh, means: energy, role: energy, default: 1000}
  - {key: inlet_<row>_frequency, name: {en: Inlet <index> frequency, zh: 进线 <index> 频率}, group: inlets, unit: Hz, means: frequency, default: 50}

  - {key: phase_<row>_current, name: {en: Phase <index> current, zh: 第 <index> 相电流}, group: phases, unit: A, means: current, default: 8}
  - {key: phase_<row>_voltage, name: {en: Phase <index> voltage, zh: 第 <index> 相电压}, group: phases, unit: V, means: voltage, default: 230}
  - {key: phase_<row>_power, name: {en: Phase <index> power, zh: 第 <index> 相功率}, group: phases, unit: W, default: 1800}
  - {key: phase_<row>_overload, name: {en: Phase <index> overloaded, zh: 第 <index> 相过载}, group: phases,
     alarm: &overload {priority: high, advice: {
       en: "A breaker may trip. Move load to another phase or PDU, and plug in nothing more.",
       zh: "断路器可能跳闸。请将负载转移到其他相或 PDU，不要再接入设备。"}}}
  - {key: phase_<row>_near_overload, name: {en: Phase <index> nearly overloaded, zh: 第 <index> 相接近过载}, group: phases,
     alarm: {priority: low, advice: {
       en: "Check that this PDU could still carry the rack if its partner failed.",
       zh: "请确认另一路 PDU 故障时，本 PDU 仍能带起整个机柜。"}}}

  - {key: branch_<row>_current, name: {en: Branch <index> current, zh: 支路 <index> 电流}, group: branches, unit: A, default: 4}
  - {key: branch_<row>_overload, name: {en: Branch <index> overloaded, zh: 支路 <index> 过载}, group: branches, alarm: *overload}
  - {key: branch_<row>_tripped, name: {en: Branch <index> breaker open, zh: 支路 <index> 断路器断开}, group: branches,
     alarm: {priority: critical, advice: {
       en: "Its outlets have no power. Find the faulty or excess load before you reset the breaker.",
       zh: "该支路的插座已断电。请先找出故障或过量的负载，再合上断路器。"}}}

  - {key: outlet_<row>_name, name: {en: Outlet <index> name, zh: 插座 <index> 名称}, group: about, type: string}
  - {key: outlet_<row>_on, name: {en: Outlet <index> on, zh: 插座 <index> 通电}, group: outlets, means: outlet_on, opt_in: true, default: 1}
  - {key: outlet_<row>_power, name: {en: Outlet <index> power, zh: 插座 <index> 功率}, group: outlets, unit: W, means: outlet_power, default: 220}
  - {key: outlet_<row>_current, name: {en: Outlet <index> current, zh: 插座 <index> 电流}, group: outlets, unit: A, default: 1}

picture: |
  <svg viewBox="0 0 860 60">
    <g data-alarms="general_* inlet_* unit_*" data-badge="300 26">
      <text class="heading" x="20" y="32" data-zh="总功率">Total power</text>
      <text x="130" y="32" data-value="total_power"/>
    </g>
    <g transform="translate(20 50)" data-each="phase_#_current" data-step="138 84" data-columns="6">
      <g data-alarms="phase_#_*" data-badge="120 6">
        <rect class="case" width="128" height="74" rx="4"/>
        <text class="heading" x="10" y="20" data-zh="第 # 相">Phase #</text>
        <text x="10" y="43" data-value="phase_#_current"/>
        <text x="10" y="64" data-value="phase_#_voltage"/>
      </g>
    </g>
    <g transform="translate(20 56)" data-each="outlet_#_on outlet_#_power" data-step="69 78" data-columns="12">
      <g data-on="outlet_#_on">
        <rect class="part" x="10" width="40" height="30" rx="6"/>
        <path class="detail" d="M22 11v8M38 11v8M30 8v8"/>
        <text class="centred" x="30" y="46">#</text>
        <text class="centred" x="30" y="65" data-value="outlet_#_power"/>
      </g>
    </g>
  </svg>
