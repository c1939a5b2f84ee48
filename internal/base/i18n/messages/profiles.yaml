# The keys of profiles that say what equipment is, share between models and repeat for rows.
config_field.kind: {en: "Kind of equipment", zh: "设备类别"}
config_field.kind_help: {en: "Rooms, pictures and comparisons go by it. A device has that of its profile by default.", zh: "机房视图、示意图和对比均以此为依据。设备默认沿用其模板的类别。"}
config_field.means: {en: "What it stands for", zh: "含义"}
config_field.means_help: {en: "Rooms and pictures find the point by this. Its unit must be one of that quantity.", zh: "机房视图和示意图据此找到该点位。其单位必须属于对应的物理量。"}
config_field.opt_in: {en: "A write can cut power", zh: "写入可能导致断电"}
config_field.opt_in_help: {en: "No profile can make it writable, only a device of the site. A write then needs a reason.", zh: "模板不能将其设为可写，只能在站点的设备中设置。写入时必须填写原因。"}
config_field.evidence: {en: "Evidence", zh: "依据"}
config_field.evidence_help: {en: "What its addresses and scales rest on: a recording of real equipment, two sources, or one manual.", zh: "其地址和比例的依据：真实设备的记录、两个独立来源，或一份手册。"}
config_field.extends: {en: "Extends", zh: "继承自"}
config_field.extends_help: {en: "The profile or family that this one starts from.", zh: "作为本模板基础的模板或系列。"}
config_field.point_defaults: {en: "Defaults of points", zh: "点位默认值"}
config_field.point_defaults_help: {en: "What a point with each key has, here and in profiles that extend this one, unless it says otherwise.", zh: "在本模板及继承它的模板中，具有相应键名的点位默认采用的设置。"}
config_field.signature: {en: "Signature", zh: "特征点位"}
config_field.signature_help: {en: "Points that are all inside their limits on this model and hardly on another. A Modbus scan recognises it by them.", zh: "在该型号上全部处于限值之内、在其他型号上则几乎不会如此的点位。Modbus 扫描据此识别型号。"}
config_field.tables: {en: "Tables", zh: "表"}
config_field.tables_help: {en: "Points that a device has once for each phase, outlet, probe or unit.", zh: "设备的每一相、每个插座、探头或机组各有一份的点位。"}
config_field.tables.rows: {en: "Usual rows", zh: "默认的行"}
config_field.tables.rows_help: {en: "Those of a device that lists none.", zh: "设备未列出行时采用的行。"}
config_field.device_per_row: {en: "A device for each row", zh: "每行一台设备"}
config_field.device_per_row_help: {en: "For the units behind one card: each device lists exactly one row.", zh: "用于同一块通信卡下的多台机组：每台设备只列出一行。"}
config_field.rows: {en: "Rows of its tables", zh: "各表的行"}
config_field.rows_help: {en: "Which phases, outlets or probes it has, for each table of its profile.", zh: "针对模板中的每个表，列出设备具有的相、插座或探头。"}
config_field.find: {en: "How rows are found", zh: "查找行的方式"}
config_field.find_help: {en: "A column that has an object for each row, and the values that mark a row in use.", zh: "每行各有一个对象的列，以及表示该行在用的值。"}
config_field.oid: {en: "OID", zh: "OID"}
config_field.oid_help: {en: "The object whose value is tested.", zh: "要检验其取值的对象。"}
config_field.find.oid: {en: "Column", zh: "列"}
config_field.find.oid_help: {en: "An OID with `<index>` where a row's index goes.", zh: "OID，其中以 `<index>` 表示行的索引。"}
config_field.identify: {en: "Identification", zh: "识别"}
config_field.identify_help: {en: "How the agents of this model are recognised.", zh: "识别该型号代理的方式。"}
config_field.sys_object_id: {en: "sysObjectID", zh: "sysObjectID"}
config_field.sys_object_id_help: {en: "The agent's is one of these, or under one.", zh: "代理的 sysObjectID 须为其中之一，或位于其下。"}
config_field.objects: {en: "Objects", zh: "对象"}
config_field.objects_help: {en: "The agent has all of these. For a branch, its first object counts.", zh: "代理须具有所有这些对象。若为分支，则以其下第一个对象为准。"}
config_field.is: {en: "Is one of", zh: "取值为"}
config_field.is_help: {en: "Numbers or texts, in any case. A * stands for any characters, and a ? for one.", zh: "数字或文本，不区分大小写。* 表示任意多个字符，? 表示一个字符。"}
config_field.is_not: {en: "Is none of", zh: "取值不为"}
config_field.is_not_help: {en: "Numbers or texts that fail the test.", zh: "不满足条件的数字或文本。"}
config_field.decimals_from: {en: "OID of its decimals", zh: "小数位数的 OID"}
config_field.decimals_from_help: {en: "An object that says how many of the number's digits are decimals.", zh: "给出该数值有几位小数的对象。"}
config_field.divisor_from: {en: "OID of its divisor", zh: "除数的 OID"}
config_field.divisor_from_help: {en: "An object that says what the number is divided by.", zh: "给出该数值除数的对象。"}
config_field.unit_from: {en: "OID of its unit", zh: "单位的 OID"}
config_field.unit_from_help: {en: "An object that says which unit is sent. The number is converted to the point's own.", zh: "给出所发送单位的对象。数值将换算为点位自身的单位。"}
config_field.points.units: {en: "Codes of units", zh: "单位代码"}
config_field.points.units_help: {en: "The unit that each value of that object stands for.", zh: "该对象各取值所代表的单位。"}
config_field.valid_if: {en: "Valid only if", zh: "有效条件"}
config_field.valid_if_help: {en: "The point has no value unless another object passes this test.", zh: "另一对象不满足此条件时，该点位没有数值。"}

mistake.extends_loop:
  en: "{{.value}} already extends this profile: remove one of the two extends"
  zh: "{{.value}} 已继承自本模板：请删除其中一处 extends"
mistake.key_without_row:
  en: "{{.value}} would be the same in every row: put <row> in it once, as in outlet_<row>_current"
  zh: "{{.value}} 在每一行中都相同：请在其中加入一个 <row>，如 outlet_<row>_current"
mistake.no_tables:
  en: "the device's profile has no tables, so it has no rows of {{.value}}: remove them"
  zh: "该设备的模板没有表，因此没有 {{.value}} 的行：请将其删除"
mistake.unknown_table:
  en: "unknown table {{.value}}: {{.hint}}"
  zh: "未知的表 {{.value}}：{{.hint}}"
mistake.one_row:
  en: "each row of {{.table}} is a device of its own: list exactly one under rows, as `coilwatch snmp identify` does"
  zh: "{{.table}} 的每一行都是一台独立的设备：请在 rows 下只列出一行，可参考 `coilwatch snmp identify` 的输出"
mistake.row:
  en: "{{.value}} is not a row: write an index such as 3 or 1.2, or a rising range such as 1-24 or 1.1-24"
  zh: "{{.value}} 不是有效的行：请写索引（如 3 或 1.2），或递增的范围（如 1-24 或 1.1-24）"
mistake.too_many_rows:
  en: "a table can have at most {{.most}} rows: list only those that the device has"
  zh: "一个表最多有 {{.most}} 行：请只列出设备实际具有的行"
mistake.row_twice:
  en: "the row {{.row}} is listed twice: remove one"
  zh: "行 {{.row}} 重复列出：请删除其中一处"
mistake.without_guard:
  en: "{{.point}} guards the device's writes, so it cannot be left out: remove it from without"
  zh: "{{.point}} 用于校验对设备的写入，不能排除：请将其从 without 中删除"
mistake.point_omitted:
  en: "{{.point}} is left out, because the device lacks {{.name}}: remove this point, or change without or rows"
  zh: "设备不具备 {{.name}}，因此 {{.point}} 已被排除：请删除此点位，或修改 without 或 rows"
mistake.means_secret:
  en: "{{.point}} is secret, so no room or picture may show it: remove means"
  zh: "{{.point}} 是保密点位，不能出现在机房视图或示意图中：请删除 means"
mistake.means_bit:
  en: "{{.means}} is true or false, which {{.point}} is not: give it to a bit, to a number with min: 0 and max: 1, or to a calculated point such as expr: {{.point}} > 0"
  zh: "{{.means}} 的值为 true 或 false，而 {{.point}} 不是：请将其设在位上、设在 min: 0 且 max: 1 的数值上，或设在计算点位上，如 expr: {{.point}} > 0"
mistake.means_unit:
  en: "{{.point}} means {{.means}}, so it must be a number with one of these units: {{.units}}"
  zh: "{{.point}} 的含义为 {{.means}}，因此必须是数值，且单位为以下之一：{{.units}}"
mistake.means_lost:
  en: "with this unit or type {{.point}} no longer means {{.means}}, so rooms and pictures leave it out: change that back, or add means: none"
  zh: "采用此单位或类型后，{{.point}} 不再表示 {{.means}}，机房视图和示意图将忽略它：请改回原值，或加上 means: none"
mistake.opt_in:
  en: "a write to {{.point}} can cut power, so no profile may allow it: put writable: true on that point of the device, in the site file"
  zh: "写入 {{.point}} 可能导致断电，因此模板不能允许写入：请在站点文件中，为设备的该点位设置 writable: true"
mistake.snmp_column:
  en: "{{.value}} is not a column: write an OID with <index> in place of the row, such as 1.3.6.1.2.1.33.1.4.4.1.2.<index>"
  zh: "{{.value}} 不是有效的列：请写出 OID 并以 <index> 代替行，如 1.3.6.1.2.1.33.1.4.4.1.2.<index>"
mistake.snmp_adjusted:
  en: "{{.point}} takes its scale or unit from another object, so it is a float64 that cannot be written: remove type, labels and writable"
  zh: "{{.point}} 的比例或单位取自另一对象，因此只能是不可写的 float64：请删除 type、labels 和 writable"
mistake.snmp_unit_from:
  en: "{{.point}} needs a unit of its own to be converted to: add unit"
  zh: "{{.point}} 需要有自己的单位才能换算：请加上 unit"
mistake.snmp_units:
  en: "{{.from}} cannot be converted to {{.to}}: list only units of the same quantity"
  zh: "{{.from}} 无法换算为 {{.to}}：请只列出同一物理量的单位"

cause.snmp_too_many_rows:
  en: "the agent has more than {{.most}} rows of {{.table}}: list those that you need by hand"
  zh: "代理的 {{.table}} 超过 {{.most}} 行：请手动列出所需的行"
cause.snmp_no_such_profile:
  en: "there is no SNMP profile {{.profile}}: `coilwatch profiles` lists them"
  zh: "没有名为 {{.profile}} 的 SNMP 模板：可用 `coilwatch profiles` 查看列表"

device.profile_evidence:
  en: "Profile: {{.name}} ({{.id}}). {{.evidence}}"
  zh: "设备模板：{{.name}}（{{.id}}）。{{.evidence}}"
evidence.recording:
  en: "It has been checked on a recording of real equipment."
  zh: "已用真实设备的记录核对。"
evidence.two_sources:
  en: "Two independent sources agree on it, but it has not met real equipment: compare its values with the device's own display."
  zh: "有两个独立来源相互印证，但未在真实设备上验证：请将其数值与设备自身的显示核对。"
evidence.manual:
  en: "It rests on one manual, and has not met real equipment: compare its values with the device's own display."
  zh: "仅依据一份手册，未在真实设备上验证：请将其数值与设备自身的显示核对。"

import.merge_inherits:
  en: "a map cannot be merged into {{.name}}, because one of them has extends, tables or point_defaults: import it as a new profile, or edit the file"
  zh: "无法将点表合并到 {{.name}}，因为其中之一使用了 extends、tables 或 point_defaults：请将其导入为新模板，或直接编辑文件"
