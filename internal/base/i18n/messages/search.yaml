search.help: {en: "Search devices, points, alarms and pages", zh: 搜索设备、点位、报警和页面}
search.devices: {en: Devices, zh: 设备}
search.points: {en: Points, zh: 点位}
search.alarms: {en: Alarms, zh: 报警}
search.pages: {en: Pages, zh: 页面}
search.results: {en: Results, zh: 搜索结果}
search.all: {en: "Show more of the {{.count}}", zh: "显示更多（共 {{.count}} 项）"}
search.narrow: {en: "{{.count}} more match. Add a word to find them.", zh: "还有 {{.count}} 项匹配，请增加关键词。"}
search.nothing: {en: "Nothing matches “{{.text}}”. Try fewer or shorter words.", zh: "没有与“{{.text}}”匹配的内容。请减少或缩短关键词。"}
search.failed: {en: "The search got no answer. Check the connection, or log in again.", zh: 搜索没有响应。请检查连接或重新登录。}

config.show_all: {en: "Show all {{.count}}", zh: "显示全部 {{.count}} 项"}
config.search_in: {en: "Search: {{.list}}", zh: "搜索{{.list}}"}
config.search_help: {en: "An id, a name or any value", zh: 标识、名称或任意值}
