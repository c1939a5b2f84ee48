# Rittal IT chillers with a Carel pCOWeb card. Checked on a recording of one that was free cooling.
# Its MIB gives no scales, so these are as LibreNMS reads them.
id: rittal-chiller
name: {en: Rittal IT chiller, zh: 威图 IT 冷水机组}
extends: cooling
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.9839.2606.1
summary: [water_out_temp, water_in_temp, cooling_output, power]
trend: [water_out_temp, water_in_temp]

points:
  - {key: running, expr: pump1_speed > 0 or pump2_speed > 0}
  - {key: cooling, expr: cooling_output > 0}
  - {key: cooling_output, oid: 1.3.6.1.4.1.9839.2.1.2.102.0, type: int32, scale: 0.1}
  - {key: power, name: {en: Power drawn, zh: 输入功率}, group: status, oid: 1.3.6.1.4.1.9839.2.1.2.103.0, type: int32, scale: 0.1, unit: kW, means: active_power, default: 4}
  - {key: current, name: {en: Current drawn, zh: 输入电流}, group: status, oid: 1.3.6.1.4.1.9839.2.1.2.74.0, type: int32, scale: 0.1, unit: A, default: 7}
  - {key: outdoor_temp, oid: 1.3.6.1.4.1.9839.2.1.2.140.0, type: int32, scale: 0.1}
  - {key: water_in_temp, name: {en: Water in, zh: 进水温度}, group: water, oid: 1.3.6.1.4.1.9839.2.1.2.136.0, type: int32, scale: 0.1, unit: °C, means: return_water_temperature, default: 20}
  - {key: water_out_temp, name: {en: Water out, zh: 出水温度}, group: water, oid: 1.3.6.1.4.1.9839.2.1.2.137.0, type: int32, scale: 0.1, unit: °C, means: supply_water_temperature, default: 15,
     alarm: {above: 25, deadband: 1, priority: high, advice: {
       en: "The coolers get warm water. Start a standby chiller, and read the cause on this one's panel.",
       zh: "末端空调的供水温度过高。请启动备用冷水机组，并在本机面板上查看原因。"}}}
  - {key: pump1_speed, name: {en: Pump 1 speed, zh: 水泵 1 转速}, group: water, oid: 1.3.6.1.4.1.9839.2.1.2.90.0, type: int32, scale: 0.1, unit: "%", default: 80}
  - {key: pump2_speed, name: {en: Pump 2 speed, zh: 水泵 2 转速}, group: water, oid: 1.3.6.1.4.1.9839.2.1.2.91.0, type: int32, scale: 0.1, unit: "%"}
  - {key: pump_out_pressure, name: {en: Pressure after the pump, zh: 水泵出口压力}, group: water, oid: 1.3.6.1.4.1.9839.2.1.2.133.0, type: int32, scale: 0.1, unit: bar, default: 3.5}
  - {key: pump_in_pressure, name: {en: Pressure before the pump, zh: 水泵入口压力}, group: water, oid: 1.3.6.1.4.1.9839.2.1.2.138.0, type: int32, scale: 0.1, unit: bar, default: 1.5}
  - {key: condensing1_pressure, name: {en: Condensing pressure 1, zh: 冷凝压力 1}, group: circuit, oid: 1.3.6.1.4.1.9839.2.1.2.77.0, type: int32, scale: 0.1, unit: bar, default: 18}
  - {key: condensing2_pressure, name: {en: Condensing pressure 2, zh: 冷凝压力 2}, group: circuit, oid: 1.3.6.1.4.1.9839.2.1.2.78.0, type: int32, scale: 0.1, unit: bar, default: 18}

picture: |
  <svg viewBox="0 0 860 170">
    <path class="pipe" d="M20 90H840"/>
    <text class="heading" x="20" y="56" data-zh="进水">Water in</text>
    <text x="20" y="78" data-value="water_in_temp"/>
    <g data-on="running">
      <circle class="part" cx="240" cy="90" r="28"/>
      <path class="detail" d="M230 74l26 16l-26 16z"/>
      <text class="centred" x="240" y="140" data-zh="水泵">Pumps</text>
      <text x="284" y="78" data-value="pump_out_pressure"/>
    </g>
    <g data-on="cooling">
      <rect class="part" x="420" y="50" width="180" height="80" rx="6"/>
      <text class="centred" x="510" y="38" data-value="cooling_output"/>
      <text class="centred" x="510" y="152" data-zh="冷水机组">Chiller</text>
    </g>
    <g data-alarms="water_out_temp" data-badge="836 50">
      <text class="heading" x="730" y="56" data-zh="出水">Water out</text>
      <text x="730" y="78" data-value="water_out_temp"/>
    </g>
  </svg>
