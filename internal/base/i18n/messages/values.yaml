value_menu.trend: {en: Show its trend, zh: 查看趋势}
value_menu.compare: {en: Compare on all like units, zh: 在所有同类设备上对比}
value_menu.pin: {en: Pin to a dashboard, zh: 固定到看板}
value_menu.alarm: {en: Add an alarm, zh: 添加报警}
value_menu.change: {en: Change it, zh: 修改}
value_menu.device: {en: Open the device, zh: 打开设备}
