# Air conditioners, with a schematic of the way of their air.
id: cooling
extends: equipment
kind: cooling
summary: [state, return_temp, supply_temp, return_humidity]
trend: [return_temp, supply_temp]

groups:
  - {key: air, name: {en: Air, zh: 空气}}
  - {key: circuit, name: {en: Refrigeration, zh: 制冷系统}}
  - {key: water, name: {en: Water, zh: 水路}, optional: true}
  - {key: faults, name: {en: Faults, zh: 故障}}
  - {key: about, name: {en: About, zh: 设备信息}, interval: 10m}

point_defaults:
  - {key: state, name: {en: Operating state, zh: 运行状态}, group: status}
  - {key: running, name: {en: Running, zh: 运行中}, group: status, means: running, role: run_state, default: 1}
  - {key: available, name: {en: Runs or would start by itself, zh: 运行中或可自动启动}, group: status, means: available, default: 1}
  - {key: cooling, name: {en: Cooling, zh: 制冷中}, group: status, means: cooling}
  - {key: heating, name: {en: Heating, zh: 加热中}, group: status, means: heating}
  - {key: humidifying, name: {en: Humidifying, zh: 加湿中}, group: status, means: humidifying}
  - {key: dehumidifying, name: {en: Dehumidifying, zh: 除湿中}, group: status, means: dehumidifying}
  - {key: cooling_output, name: {en: Cooling output, zh: 制冷量}, group: status, unit: kW, means: cooling_output, default: 12}

  - {key: return_temp, name: {en: Return air temperature, zh: 回风温度}, group: air, unit: °C, means: return_air_temperature, min: -40, max: 100, default: 26,
     alarm: {above: 40, deadband: 1, priority: high, advice: &too_warm {
       en: "The room is not getting enough cooling. Start a standby unit, and check this one's compressor, water and filters.",
       zh: "机房制冷不足。请启动备用机组，并检查本机的压缩机、供水和滤网。"}}}
  - {key: supply_temp, name: {en: Supply air temperature, zh: 送风温度}, group: air, unit: °C, means: supply_air_temperature, min: -40, max: 100, default: 18,
     alarm: {above: 32, deadband: 1, priority: high, advice: *too_warm}}
  - {key: return_humidity, name: {en: Return air humidity, zh: 回风湿度}, group: air, unit: "%RH", means: return_air_humidity, min: 0, max: 100, default: 45}
  - {key: supply_humidity, name: {en: Supply air humidity, zh: 送风湿度}, group: air, unit: "%RH", means: supply_air_humidity, min: 0, max: 100, default: 60}
  - {key: return_temp_setpoint, name: {en: Return air temperature setpoint, zh: 回风温度设定值}, group: air, unit: °C, means: return_air_temperature_setpoint, default: 24}
  - {key: temp_setpoint, name: {en: Temperature setpoint, zh: 温度设定值}, group: air, unit: °C, default: 22}
  - {key: humidity_setpoint, name: {en: Humidity setpoint, zh: 湿度设定值}, group: air, unit: "%RH", means: return_air_humidity_setpoint, default: 45}
  - {key: room_temp, name: {en: Room temperature, zh: 室内温度}, group: air, unit: °C, default: 24}
  - {key: outdoor_temp, name: {en: Outdoor temperature, zh: 室外温度}, group: air, unit: °C, means: outdoor_temperature, default: 12}
  - {key: fan_speed, name: {en: Fan speed, zh: 风机转速}, group: air, unit: "%", means: fan_speed, default: 70}

  - {key: compressor<row>_running, name: {en: Compressor <index> running, zh: 压缩机 <index> 运行}, group: circuit, means: compressor_running, role: run_state}
  - {key: suction_pressure, name: {en: Suction pressure, zh: 吸气压力}, group: circuit, unit: bar, default: 9}
  - {key: discharge_pressure, name: {en: Discharge pressure, zh: 排气压力}, group: circuit, unit: bar, default: 22}
  - {key: condensing_temp, name: {en: Condensing temperature, zh: 冷凝温度}, group: circuit, unit: °C, default: 40}
  - {key: condenser_fan_speed, name: {en: Condenser fan speed, zh: 冷凝风机转速}, group: circuit, unit: "%", default: 40}

  - {key: filter_clogged, name: {en: Air filter clogged, zh: 滤网堵塞}, group: faults,
     alarm: {priority: low, advice: {
       en: "Clean or replace the air filter.",
       zh: "请清洗或更换空气滤网。"}}}
  - {key: high_pressure, name: {en: High refrigerant pressure, zh: 制冷剂高压}, group: faults,
     alarm: {priority: high, advice: {
       en: "Check that the condenser is clean and that its fans or water run.",
       zh: "请检查冷凝器是否清洁，其风机或冷却水是否正常。"}}}
  - {key: low_pressure, name: {en: Low refrigerant pressure, zh: 制冷剂低压}, group: faults,
     alarm: {priority: high, advice: {
       en: "Check the filter and the fans, then have the circuit checked for a leak.",
       zh: "请先检查滤网和风机，再请人检查制冷系统是否泄漏。"}}}
  - {key: condensate_full, name: {en: Condensate pan full, zh: 冷凝水盘已满}, group: faults,
     alarm: {priority: high, advice: {
       en: "It may overflow. Clear the drain and check the condensate pump.",
       zh: "可能溢水。请疏通排水管并检查冷凝水泵。"}}}
  - {key: stopped_by_fault, name: {en: Stopped by a fault, zh: 故障停机}, group: faults,
     alarm: {priority: critical, advice: {
       en: "The unit is not cooling. Start a standby unit, then read the cause on this one's panel.",
       zh: "机组已停止制冷。先启动备用机组，再在本机面板上查看原因。"}}}

picture: |
  <svg viewBox="0 0 860 280">
    <g data-alarms="general_alarm alarm_count stopped_by_fault link_lost smoke condensate_full" data-badge="650 30">
      <rect class="case" x="210" y="30" width="440" height="140" rx="6"/>
      <text x="222" y="20" data-value="state"/>
    </g>
    <g data-on="running">
      <path class="flow" d="M130 92h46v-14l26 22l-26 22v-14h-46z"/>
      <path class="flow" d="M660 92h46v-14l26 22l-26 22v-14h-46z"/>
    </g>
    <g data-alarms="return_* room_temp" data-badge="120 56">
      <text class="heading" x="20" y="76" data-zh="回风">Return air</text>
      <text x="20" y="100" data-value="return_temp"/>
      <text x="20" y="122" data-value="return_humidity"/>
    </g>
    <g data-alarms="supply_*" data-badge="840 56">
      <text class="heading" x="746" y="76" data-zh="送风">Supply air</text>
      <text x="746" y="100" data-value="supply_temp"/>
      <text x="746" y="122" data-value="supply_humidity"/>
    </g>
    <g data-alarms="filter_*" data-badge="262 50">
      <rect class="part" x="238" y="50" width="20" height="84"/>
      <text class="centred" x="248" y="156" data-zh="滤网">Filter</text>
    </g>
    <g data-on="cooling">
      <rect class="part" x="305" y="50" width="50" height="84"/>
      <path class="detail" d="M313 58l34 11l-34 11l34 12l-34 11l34 12l-34 11"/>
      <text class="centred" x="368" y="156" data-zh="盘管">Coil</text>
    </g>
    <g data-needs="heating" data-on="heating">
      <rect class="part" x="405" y="50" width="30" height="84"/>
      <text class="centred" x="420" y="156" data-zh="加热">Heater</text>
    </g>
    <g data-needs="humidifying" data-on="humidifying">
      <rect class="part" x="476" y="76" width="36" height="58" rx="10"/>
      <text class="centred" x="494" y="156" data-zh="加湿">Humidifier</text>
    </g>
    <g data-on="running" data-alarms="airflow_*" data-badge="620 58">
      <circle class="part" cx="590" cy="92" r="38"/>
      <path class="detail" d="M590 92v-28M590 92l24 14M590 92l-24 14"/>
      <text class="centred" x="590" y="156" data-zh="风机">Fan</text>
      <text class="centred" x="590" y="192" data-value="fan_speed"/>
    </g>
    <g data-needs="compressor#_running" data-alarms="*_pressure compressor* inverter*" data-badge="352 204">
      <path class="pipe" d="M330 134V206"/>
      <g data-each="compressor#_running" data-step="64 0">
        <g data-on="compressor#_running">
          <circle class="part" cx="330" cy="228" r="22"/>
          <path class="detail" d="M317 242l6 -32M343 242l-6 -32"/>
        </g>
      </g>
      <text x="296" y="270" data-zh="压缩机">Compressor</text>
      <text class="right" x="296" y="222" data-value="discharge_pressure"/>
      <text class="right" x="296" y="244" data-value="suction_pressure"/>
    </g>
  </svg>
