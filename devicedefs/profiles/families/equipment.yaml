# What any equipment may have. A profile that lists one of these keys gets its name, unit, meaning
# and alarm from here, and adds only the address. Names and advice are model-labelled.
id: equipment

groups:
  - {key: status, name: {en: State, zh: 状态}}

point_defaults:
  - {key: model, name: {en: Model, zh: 型号}, group: about, type: string}
  - {key: alarm_count, name: {en: Alarms on the device, zh: 设备自身的告警数}, group: status, min: 0,
     alarm: {above: 0, priority: medium, message: {en: The device reports an alarm, zh: 设备报告有告警}, advice: &read_panel {
       en: "Read the alarm on the device's own panel or web page, which names the cause.",
       zh: "请在设备自身的面板或网页上查看告警，其中会给出原因。"}}}
  - {key: general_alarm, name: {en: General alarm, zh: 总告警}, group: status, alarm: {priority: high, advice: *read_panel}}
  - {key: general_warning, name: {en: General warning, zh: 总预警}, group: status, alarm: {priority: low, advice: *read_panel}}
  - {key: link_lost, name: {en: The card has lost the unit, zh: 通信卡与机组失联}, group: status,
     alarm: {priority: high, advice: {
       en: "The other values may be stale. Check that the unit has power, and the cable or slot between it and its card.",
       zh: "其他数值可能已过时。请检查机组是否有电，以及机组与通信卡之间的线缆或插槽。"}}}
  - {key: smoke, name: {en: Smoke or fire, zh: 烟雾或火情}, group: status, means: smoke,
     alarm: {priority: critical, advice: {
       en: "Treat it as a fire and follow the site's fire procedure at once.",
       zh: "按火情处理，立即执行现场消防预案。"}}}
  - {key: run_hours, name: {en: Total run time, zh: 累计运行时间}, group: status, unit: h, means: run_hours}

  - {key: probe_<row>_name, name: {en: Probe <index> name, zh: 探头 <index> 名称}, group: about, type: string}
  - {key: probe_<row>_temp, name: {en: Probe <index> temperature, zh: 探头 <index> 温度}, group: probes, unit: °C, means: temperature, min: -40, max: 125, default: 23}
  - {key: probe_<row>_humidity, name: {en: Probe <index> humidity, zh: 探头 <index> 湿度}, group: probes, unit: "%RH", means: humidity, min: 0, max: 100, default: 45}
  - {key: probe_<row>_alarm, name: {en: Probe <index> outside its limits, zh: 探头 <index> 超出限值}, group: probes,
     alarm: {priority: medium, advice: {
       en: "The reading has passed a limit that is set on the device. Check the cooling and the airflow where the probe is.",
       zh: "读数已超出设备上设定的限值。请检查探头所在位置的制冷和气流。"}}}
  - {key: probe_<row>_lost, name: {en: Probe <index> does not answer, zh: 探头 <index> 无响应}, group: probes,
     alarm: {priority: medium, advice: {
       en: "That place is not being watched. Check the probe's plug and cable.",
       zh: "该位置当前未受监控。请检查探头的插头和线缆。"}}}
  - {key: leak_<row>, name: {en: Water at cable <index>, zh: 检测线 <index> 漏水}, group: probes, means: leak,
     alarm: {priority: critical, advice: {
       en: "Find the water and shut off its source. Keep it away from power cables and sockets.",
       zh: "找到漏水点并关闭水源，防止水接触电缆和插座。"}}}
