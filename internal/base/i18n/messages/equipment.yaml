equipment.running: {en: Running, zh: 运行}
equipment.standby: {en: Standby, zh: 待机}
equipment.ready: {en: Available, zh: 可用}
equipment.stopped: {en: Stopped, zh: 停机}
equipment.unknown: {en: State unknown, zh: 状态未知}
equipment.online: {en: Online, zh: 在线}
equipment.offline: {en: Offline, zh: 离线}
equipment.pending: {en: Waiting, zh: 等待读取}
equipment.maintenance: {en: In maintenance, zh: 维护中}
equipment.hidden: {en: "{{.count}} hidden alarms", one: 1 hidden alarm, zh: "{{.count}} 条报警已隐藏"}
equipment.stopped_count: {en: "{{.count}} stopped", zh: "{{.count}} 台停机"}
equipment.maintenance_count: {en: "{{.count}} in maintenance", zh: "{{.count}} 台维护中"}
equipment.cleared_count: {en: "{{.count}} cleared, unacknowledged", zh: "{{.count}} 台已恢复，未确认"}
