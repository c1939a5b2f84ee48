package regmap

import (
	"slices"

	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap/sheet"
)

// Role is what a column holds.
type Role string

const (
	roleIgnore      Role = "ignore"
	roleAddress     Role = "address"
	roleEnd         Role = "end" // the last address of a value
	roleName        Role = "name"
	roleKey         Role = "key"
	roleDescription Role = "description"
	roleTable       Role = "table"
	roleFunction    Role = "function"
	roleType        Role = "type"
	roleSign        Role = "signed"
	roleOrder       Role = "order"
	roleLength      Role = "length"
	roleBit         Role = "bit"
	roleBitCount    Role = "bit_count"
	roleMask        Role = "mask"
	roleScale       Role = "scale" // the file or the user says whether it multiplies or divides
	roleMultiplier  Role = "multiplier"
	roleDivisor     Role = "divisor"
	roleDecimals    Role = "decimals"
	roleOffset      Role = "offset"
	roleFormula     Role = "formula"
	roleNegate      Role = "negate"
	roleUnit        Role = "unit"
	roleMin         Role = "min"
	roleMax         Role = "max"
	roleRawMin      Role = "raw_min"
	roleRawMax      Role = "raw_max"
	roleValues      Role = "values"
	roleDefault     Role = "default"
	roleAccess      Role = "access"
	roleUnitID      Role = "unit_id"
	roleGroup       Role = "group"
	roleNotes       Role = "notes"
)

// Roles lists every role that a column can have.
var Roles = []Role{
	roleIgnore, roleAddress, roleEnd, roleName, roleKey, roleDescription, roleTable, roleFunction, roleType, roleSign, roleOrder, roleLength,
	roleBit, roleBitCount, roleMask, roleScale, roleMultiplier, roleDivisor, roleDecimals, roleOffset, roleFormula, roleNegate, roleUnit,
	roleMin, roleMax, roleRawMin, roleRawMax, roleValues, roleDefault, roleAccess, roleUnitID, roleGroup, roleNotes,
}

var scaleRoles = []Role{roleScale, roleMultiplier, roleDivisor, roleDecimals, roleFormula}

func roleNames(roles []Role) []string {
	names := make([]string, len(roles))
	for i, role := range roles {
		names[i] = string(role)
	}
	return names
}

// Header is the columns of a table.
type Header struct {
	Place
	Columns []Column

	sheet                 *sheet.Sheet
	hasScaledUnits        bool // such as 0.1 V
	endsRowsWithSeparator bool // so each has an empty cell more than the header
}

// Column is one column of a table, with the role that it was assigned.
type Column struct {
	Letter, Title string
	Role          Role
	Sample        string

	words      string // the title, as squeeze normalises it
	chosen     bool   // by the user
	twin       bool   // another column has its title
	guessed    bool   // from its cells alone
	superseded bool   // it is unread because another column has the role that its title suggests
	isProse    bool   // it is unread, and its text may say something about a value
	content    cells
}

// Unread reports whether the column has cells that are not used.
func (c Column) Unread() bool { return c.Role == roleIgnore && len(c.content) > 0 }

// Name returns the column's key in Options.Columns.
func (c Column) Name() string {
	if c.Title != "" && !c.twin {
		return c.Title
	}
	return c.Letter
}

const (
	notationWords = `(?:hex(?:adecimal|adezimal)?|de[cz](?:imal)?|[01]based|(?:zero|one)based|base[01]|(?:十六|16|十|10)进制)`
	addressWords  = `(?:modbus|mb|plc|pdu|modicon|protocol|wire|start(?:ing)?|first|data|logical|holding|input|coil|parameter|` + notationWords + `)*` +
		`(?:(?:reg(?:ister)?s?)?(?:start)?(?:add?r(?:ess?e?[sn]?)?|add)|reg(?:ister)?s?(?:no|nr|num(?:ber|mer)?|offset|id)?|ref(?:erence|erenz)?|` +
		`(?:寄存器|暂存器|起始|开始|通[讯信]|协议|数据|资料|参数|变量|点位?|线圈|偏移|首)*[地位]址|[寄暂]存器号?)` + notationWords + `*|` + notationWords
)

// titles are the patterns for column titles, tried in order on the output of squeeze. Each must match the
// whole title, so that 从机地址 (slave address) is not taken for an address, nor 告警类型 (alarm type) for a type.
var titles = []struct {
	role    Role
	pattern wholePattern
}{
	{roleUnitID, whole(`(?:modbus)?(?:slave|device|server|station|node|unit|gerate?)(?:id|add?r(?:ess?e?)?|no|number)|slave|(?:从机|从站|设备|站)(?:[地位]址|号|id)`)},
	{roleAddress, whole(addressWords)},
	{roleEnd, whole(`(?:end(?:ing)?|last|stop|结束|终止)(?:` + addressWords + `)|(?:` + addressWords + `)end`)},
	{roleFunction, whole(`(?:modbus|read|write|supported)?(?:fun[ck](?:tions?)?(?:codes?)?|fc|fcode)(?:read|write)?|[读写]?(?:功能|命令)码`)},
	{roleTable, whole(`(?:modbus)?(?:table|tabelle|(?:reg(?:ister)?|object|objekt)(?:type?|art|table)|(?:memory|data)?area)|[寄暂]存器(?:类型|区)|存储区|数据区`)},
	{roleType, whole(`(?:data|daten|value|var|variable)?(?:type?|format)|encoding|(?:数据|资料|变量)?(?:类型|格式|型态|型别)|解析码`)},
	{roleSign, whole(`(?:is)?signed|sign|vorzeichen|(?:是否)?[有带]?符号`)},
	{roleOrder, whole(`(?:byte|word|wort)?(?:order|reihenfolge)|endian(?:n?ess)?|(?:word|byte)?swap|字节?顺?序|大小端`)},
	{roleLength, whole(`(?:data|reg(?:ister)?|byte|word)?(?:len(?:gth)?|size|count|lange)(?:in)?(?:bytes?|words?|reg(?:ister)?s?)?|(?:no|num(?:ber)?)(?:of)?(?:reg(?:ister)?s|words|bytes)|words|bytes|quantity|qty|anzahl(?:register)?|(?:数据|资料|字节|[寄暂]存器)?(?:长度|个数|数量)|字节数|字数|字长|[寄暂]存器数`)},
	{roleBit, whole(`(?:start)?bits?(?:no|nr|number|offset|position|pos|index|start)?|(?:起始)?位(?:偏移|号|地址|元)?|比特位?|bit位`)},
	{roleBitCount, whole(`bits?(?:count|len(?:gth)?|width|size)|(?:no|num(?:ber)?|n|len(?:gth)?|size)(?:of|in)?bits|位(?:宽|长度?)`)},
	{roleMask, whole(`(?:bit)?maske?|位?掩码`)},
	{roleMultiplier, whole(`(?:scal(?:e|ing)|value)?(?:multiplier|multiplikator)|mult|multiply(?:by)?|resolution|aufloe?sung|乘(?:系数|因子|数)|分辨率|解析度`)},
	{roleDivisor, whole(`(?:scal(?:e|ing)|value)?(?:divisor|divider)|divided?(?:by)?|teiler|除(?:系数|因子|数)|放大倍数`)},
	{roleDecimals, whole(`decimals|decimal(?:places|points?)|(?:nach)?kommastellen|dezimalstellen|小数点?位数?`)},
	{roleScale, whole(`(?:scal(?:e|ing)|skalierungs?|conversion|umrechnungs?|value)?fa[ck]tor|scal(?:e|ing)|skalierung|gain|sf|ratio|coefficient|precision|exponent|(?:比例|缩放|转换|换算)?(?:系数|因子)|倍[率数]|比例|变比|缩放|增益|精度`)},
	{roleRawMin, whole(`raw(?:low|lo|min(?:imum)?|zero(?:scale)?|range)|(?:min(?:imum)?|low)raw|原始(?:下限|最小值|范围)`)},
	{roleRawMax, whole(`raw(?:high|hi|max(?:imum)?|full(?:scale)?)|(?:max(?:imum)?|high)raw|原始(?:上限|最大值)`)},
	{roleOffset, whole(`(?:value)?offset|bias|versatz|加系数|偏移量?|偏置`)},
	{roleFormula, whole(`formula|formel|conversion|umrechnung|(?:计算|换算)?公式`)},
	{roleNegate, whole(`(?:invert(?:ed|iert)?|inverse|negated?)(?:value|bit|logic)?|(?:是否)?取反`)},
	{roleMin, whole(`min(?:imum|imal)?(?:value|wert)?|low(?:er)?limit|untergrenze|(?:scaled|eng|eu)(?:low|lo|min|zero(?:scale)?)|min(?:scaled|eng|eu)|(?:工程|量程)?(?:最小值?|下限值?)`)},
	{roleMax, whole(`max(?:imum|imal)?(?:value|wert)?|(?:high|upper)limit|obergrenze|(?:scaled|eng|eu)(?:high|hi|max|full(?:scale)?)|max(?:scaled|eng|eu)|(?:工程|量程)?(?:最大值?|上限值?)`)},
	{roleDefault, whole(`default(?:value)?|factory(?:setting|default)|werkseinstellung|standard(?:wert)?|vorgabe|(?:默认|缺省|出厂|预设|初始)值?`)},
	{roleValues, whole(`(?:value|data|valid|setting|scaled|eng|eu)?range|values|enum(?:eration)?s?|states|options|(?:werte|einstell)?bereich|werte|(?:取值|数值|数据|设定|设置)?范围|量程|枚举值?|取值`)},
	{roleAccess, whole(`access(?:type|mode|rights)?|rw|readwrite|writ(?:e?able|e)|readonly|permissions?|attribute?|zugriff(?:sart)?|(?:be)?schreibbar|lesenschreiben|读写(?:属性|权限|类型|特性)?|属性|(?:访问)?权限|可写`)},
	{roleUnit, whole(`[a-z]*units?|uom|unitofmeasure(?:ment)?|(?:mass)?einheit(?:en)?|(?:数据|工程|计量)?单位`)},
	{roleGroup, whole(`(?:group|category|section|[a-z]*service)(?:name)?|gruppe|kategorie|分组|组别|类别|分类`)},
	{roleKey, whole(`key|identifier|variablename|tagname|(?:测点|点位|变量)(?:编码|标识)|标识符?`)},
	{roleName, whole(`[a-z]*name|parameter|signal|label|tag|point|variable|item|measurement|title|bezeichnung|benennung|messwert|messgrosse|datenpunkt|\p{Han}*名称|(?:参数|变量|信号|点位|测点|数据项)名?|点名|项目`)},
	{roleDescription, whole(`[a-z]*description|desc|meaning|definition|content|beschreibung|bedeutung|inhalt|\p{Han}*(?:描述|定义|含义|内容)|(?:参数|功能)?说明`)},
	{roleNotes, whole(`notes?|remarks?|comments?|info(?:rmation)?|details|(?:be|an)merkung(?:en)?|kommentar|hinweise?|备注|注释`)},
}

func roleOfTitle(title string) Role {
	if len(title) > 100 {
		return roleIgnore
	}
	words := squeeze(brackets.ReplaceAllString(title, ""))
	for _, known := range titles {
		if known.pattern.MatchString(words) {
			return known.role
		}
	}
	return roleIgnore
}

// isHeader reports whether a row names columns: it has several known titles, and no address.
func isHeader(cells []string) bool {
	if slices.ContainsFunc(cells, isAddress) {
		return false
	}
	roles := map[Role]bool{}
	for _, cell := range cells {
		roles[roleOfTitle(cell)] = true
	}
	delete(roles, roleIgnore)
	return len(roles) >= 3 || (len(roles) == 2 && (roles[roleAddress] || roles[roleOffset]))
}

var subtitle = whole(notationWords + `|min|max|最[大小]值?|read|write`)

// joinSubtitles folds a second row, such as Hex and Dec below Address, into a header.
func joinSubtitles(upper, lower []string) ([]string, bool) {
	if slices.ContainsFunc(lower, isAddress) || !slices.ContainsFunc(lower, func(cell string) bool { return subtitle.MatchString(squeeze(cell)) }) {
		return nil, false
	}
	joined := make([]string, max(len(upper), len(lower)))
	copy(joined, upper)
	for i, cell := range lower {
		if cell != "" && (joined[i] == "" || roleOfTitle(cell) != roleIgnore) {
			joined[i] = cell
		}
	}
	return joined, true
}

// with returns the columns that have one of the roles: first those that the user has chosen, then in the order
// of the roles, and from left to right.
func (h *Header) with(roles ...Role) []int {
	var found []int
	for _, chosen := range []bool{true, false} {
		for _, role := range roles {
			for i := range h.Columns {
				if h.Columns[i].chosen == chosen && h.Columns[i].Role == role {
					found = append(found, i)
				}
			}
		}
	}
	return found
}

// column returns the first column with a role, or an empty one.
func (h *Header) column(role Role) Column {
	if found := h.with(role); found != nil {
		return h.Columns[found[0]]
	}
	return Column{}
}
