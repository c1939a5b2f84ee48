# The rooms section of the site file, and the names of a room's points.
config_field.file.rooms: {en: "Rooms", zh: "机房"}
config_field.file.rooms_help: {en: "What each room needs, and the meters that give its power.", zh: "各机房的制冷需求，以及计量其功率的电表。"}
config_field.rooms.location: {en: "Location", zh: "位置"}
config_field.rooms.location_help: {en: "The room has the devices at this location and under it. Without one, it has all devices.", zh: "该位置及其下级的设备都属于此机房。不填则包含所有设备。"}
config_field.rooms.cooling: {en: "Cooling", zh: "制冷"}
config_field.rooms.cooling_help: {en: "What the room needs, in units or in kW. An alarm is raised when no unit is spare.", zh: "机房所需的制冷，按台数或 kW 计。没有备用机组时报警。"}
config_field.cooling.needed: {en: "Units needed", zh: "所需台数"}
config_field.cooling.needed_help: {en: "How many cooling units carry the room's load, without a spare.", zh: "承担机房负荷所需的空调台数，不含备用。"}
config_field.cooling.load: {en: "Load", zh: "热负荷"}
config_field.cooling.load_help: {en: "In place of a number of units: it_power, or a number of kW. Each unit then needs a capacity.", zh: "代替台数：填 it_power 或 kW 数值。此时每台空调都须填写制冷量。"}
config_field.rooms.it_power: {en: "IT power", zh: "IT 功率"}
config_field.rooms.it_power_help: {en: "Points or patterns, which are summed. By default, the output of the room's UPSs, or else its PDUs.", zh: "点位或通配模式，取其总和。默认为机房内各 UPS 的输出，其次为各 PDU。"}
config_field.rooms.facility_power: {en: "Facility power", zh: "总功率"}
config_field.rooms.facility_power_help: {en: "Points or patterns that add up to all that the room draws, IT included.", zh: "点位或通配模式，其总和为机房的全部用电，含 IT 设备。"}
config_field.rooms.inlet_limit: {en: "Inlet limit", zh: "进风温度上限"}
config_field.rooms.inlet_limit_help: {en: "The warmest that a rack's inlet should be, in °C.", zh: "机柜进风温度的上限，单位 °C。"}
config_field.devices.capacity: {en: "Cooling capacity", zh: "额定制冷量"}
config_field.devices.capacity_help: {en: "The sensible heat that a cooling unit can remove, in kW. A room that counts its reserve in kW needs it.", zh: "空调的显冷量，单位 kW。按 kW 计算冗余的机房需要此项。"}

mistake.capacity_kind:
  en: "{{.device}} is not a cooling unit, so its capacity is not used: give it kind: cooling"
  zh: "{{.device}} 不是空调，其 capacity 不会被使用：请为其设置 kind: cooling"
mistake.room_id_taken:
  en: "a device has or had this id, and the room's points need it: give the room another"
  zh: "已有设备使用或曾使用此 ID，而机房的点位需要用它：请为机房另取一个"
mistake.room_empty:
  en: "room {{.room}} has nothing to show: give its devices a kind, or their points a meaning such as means: inlet_temperature"
  zh: "机房 {{.room}} 没有可显示的内容：请为其设备设置 kind，或为点位设置含义，如 means: inlet_temperature"
mistake.room_load:
  en: "the load must be it_power, or a number of kW above 0"
  zh: "负荷须为 it_power，或大于 0 的 kW 数值"
mistake.room_inlet_limit:
  en: "the inlet limit must be from {{.least}} to {{.most}} °C"
  zh: "进风温度上限须在 {{.least}} 至 {{.most}} °C 之间"
mistake.room_needed_and_load:
  en: "the reserve is counted in units or in kW: remove either needed or load"
  zh: "冗余只能按台数或按 kW 计算：请删除 needed 或 load 之一"
mistake.room_no_units:
  en: "the room has no cooling unit: give its units kind: cooling and a location in the room"
  zh: "机房内没有空调：请为空调设置 kind: cooling，并将其位置设在机房内"
mistake.room_no_it_power:
  en: "the room's IT power is not known: list its points under it_power"
  zh: "机房的 IT 功率未知：请在 it_power 中列出其点位"
mistake.room_never_spare:
  en: "the room never has a spare unit, since it has only {{.units}}, so its cooling alarm will stay on"
  zh: "机房只有 {{.units}} 台空调，永远没有备用机组，制冷报警将一直存在"
mistake.room_no_capacity:
  en: "a reserve in kW needs the capacity of each unit: give one to {{.devices}}"
  zh: "按 kW 计算冗余需要每台空调的制冷量：请为 {{.devices}} 设置 capacity"
mistake.room_no_state:
  en: "nothing says whether {{.devices}} can run, so the reserve leaves them out: give a point of each means: running"
  zh: "无法得知 {{.devices}} 能否运行，因此不计入冗余：请为每台的一个点位设置 means: running"
mistake.room_power_unit:
  en: "{{.point}} is in {{.unit}}, which is not a unit of active power: use points in W, kW or MW"
  zh: "{{.point}} 的单位是 {{.unit}}，不是有功功率单位：请使用单位为 W、kW 或 MW 的点位"
mistake.room_power_twice:
  en: "{{.total}} already includes {{.part}}, which would be counted twice: list only one of them"
  zh: "{{.total}} 已包含 {{.part}}，后者会被重复计算：请只列出其中之一"
mistake.room_ups_and_pdu:
  en: "{{.ups}} is of a UPS and {{.pdu}} of a PDU: if the UPS feeds the PDU, that power is counted twice"
  zh: "{{.ups}} 属于 UPS，{{.pdu}} 属于 PDU：若该 PDU 由此 UPS 供电，这部分功率会被重复计算"

room.point.cooling_state: {en: "Cooling reserve", zh: "制冷冗余"}
room.point.units_running: {en: "Units running", zh: "运行台数"}
room.point.units_available: {en: "Units available", zh: "可用台数"}
room.point.units_needed: {en: "Units needed", zh: "所需台数"}
room.point.units_spare: {en: "Spare units", zh: "备用台数"}
room.point.cooling_available: {en: "Cooling available", zh: "可用制冷量"}
room.point.warmest_inlet: {en: "Warmest inlet", zh: "最高进风温度"}
room.point.lowest_humidity: {en: "Lowest humidity", zh: "最低湿度"}
room.point.highest_humidity: {en: "Highest humidity", zh: "最高湿度"}
room.point.it_power: {en: "IT power", zh: "IT 功率"}
room.point.facility_power: {en: "Facility power", zh: "总功率"}
room.point.pue: {en: "PUE", zh: "PUE"}
room.point.ups_on_battery: {en: "A UPS is on battery", zh: "有 UPS 由电池供电"}
room.point.ups_runtime: {en: "Shortest UPS runtime", zh: "UPS 最短后备时间"}
room.point.any_leak: {en: "Leak", zh: "漏水"}
room.point.any_smoke: {en: "Smoke", zh: "烟雾"}

room.reserve.redundant: {en: "Redundant", zh: "有冗余"}
room.reserve.no_spare: {en: "No spare", zh: "无备用"}
room.reserve.short: {en: "Short of cooling", zh: "制冷不足"}
