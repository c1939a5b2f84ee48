package regmap

import (
	"regexp"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

var (
	// harmlessTitle matches the titles of columns that often hold numbers or types, but never say how to read a
	// register.
	harmlessTitle = regexp.MustCompile(`poll|scan(?:rate|time)?$|interval|refresh|period|cycle|timeout|version|firmware|level|priorit|alarm|deadband|` +
		`accura|toleran|hyster|clamp|scaleddatatype|respectdatatype|example|page|^(?:no|nr|index|idx|id|pos|lfdnr)$|序号|编号|周期|间隔|版本|级别|等级|[告报]警|死区|示例`)
	addressHint    = regexp.MustCompile(`add?r|regist|^reg|modbus|[地位]址|寄存器`)
	looseFormula   = regexp.MustCompile(`(?i)(?:^|[^\pL\d_])` + rawNames + ` ?(?:[*&%^]|/ ?(?:[\d(]|\w+_)|>>|<<|[+-] ?\d)|(?:\*|[\d)] ?/) ?` + rawNames + `\b|\w\( ?` + rawNames + ` ?[,)]`)
	notFormula     = regexp.MustCompile(`\pL{4} \pL{4}|^/\pL|\pL{2}/\pL{2}\w*/`)
	looseOrder     = whole(`(?:big|little)(?:endian)?|[bl]e|[ml]s[bw](?:first)?|swap(?:ped)?|[abcd]{4}|[大小]端`)
	typeCode       = whole(`[A-Za-z]{1,2}\d{1,2}|0x[0-9A-Fa-f]{2}`)
	conversionName = whole(`[a-z_]\w+\([\w., -]*\)|\w+_(?:SF|sf)|(?i:kilo|milli|mega)`) // mod10k(), or a register with the scale
	usualSize      = whole(`1|2|4|8|16|32|64`)
	usualFactor    = whole(`(?:0[.,]0*)?(?:[1245]|25)0*`)
	structLetter   = whole(`[hHiIlLfdqQ]`)
)

// isAnyFormula reports whether a cell looks like a formula, linear or not, as opposed to a sentence or a
// path such as /Ac/L1/V.
func isAnyFormula(cell string) bool {
	return looseFormula.MatchString(cell) && !notFormula.MatchString(cell)
}

// suspicions lists the tests for the roles that an unread column may have. A role is suspected if the cells
// look like it, or if the title hints at it and the cells are numbers (or yes and no, for a sign or an order).
var suspicions = []struct {
	roles []Role
	title *regexp.Regexp
	looks func(cells) bool
}{
	{[]Role{roleType}, regexp.MustCompile(`typ|format|^fmt|encod|decod|类型|格式`), func(c cells) bool {
		return c.share(isType) > 0.3 || c.mostly(structLetter.MatchString)
	}},
	{[]Role{roleLength}, regexp.MustCompile(`len|(?:^|[^p])size|width|count|^words|bytes|regs|anzahl|长|[个数]量?$`), func(c cells) bool {
		return c.within(1, 64) && c.mostly(usualSize.MatchString) && !c.isCounter() && !c.within(1, 1)
	}},
	{[]Role{roleFormula}, nil, func(c cells) bool {
		return c.share(isAnyFormula) > 0.1 || c.share(conversionName.MatchString) > 0.1 || c.share(isDirectedFactor) > 0.3
	}},
	{[]Role{roleMultiplier, roleDivisor}, regexp.MustCompile(`sc?al|skal|fa[ck]t|gain|mul|div|coef|koef|ratio|slope|conv|weight|lsb|系数|倍|率|比`), func(c cells) bool {
		return c.mostly(roundFactor.MatchString) || c.mostly(func(cell string) bool { return cell == "1" || smallFraction.MatchString(cell) })
	}},
	{[]Role{roleDecimals}, regexp.MustCompile(`dec|dez|^dps?$|prec|digit|frac|comma|komma|小数|精度`), nil},
	{[]Role{roleScale}, regexp.MustCompile(`exp|pow|指数|幂`), func(c cells) bool { return c.within(-6, 6) && !c.within(0, 6) }},
	{[]Role{roleOffset}, regexp.MustCompile(`offs|bias|intercept|zero|偏|基值`), func(c cells) bool {
		return c.within(-1<<16, 0) && !c.within(-9, 0) && c.share(no.MatchString) >= 0.5
	}},
	{[]Role{roleBit, roleBitCount}, regexp.MustCompile(`bit|shift|位`), nil},
	{[]Role{roleMask}, regexp.MustCompile(`mask|掩码`), nil},
	{[]Role{roleSign}, regexp.MustCompile(`(?:^|is|un)sign(?:ed)?$|vorzeichen|符号`), nil},
	{[]Role{roleOrder}, regexp.MustCompile(`endian|swap|byteorder|wordorder|[节字]序`), func(c cells) bool {
		return c.mostly(func(cell string) bool { return looseOrder.MatchString(squeeze(cell)) })
	}},
	{[]Role{roleRawMin, roleRawMax}, regexp.MustCompile(`^raw|原始`), nil},
	{[]Role{roleTable}, nil, func(c cells) bool { return c.share(isTableName) > 0.3 }},
	{[]Role{roleFunction}, regexp.MustCompile(`fun[ck]|^fc|功能`), func(c cells) bool { return c.share(isMarkedFunction) > 0.3 }},
}

// possibleRoles returns the roles that an unread column may have.
func (h *Header) possibleRoles(index int, tableIsStated bool) []Role {
	c := h.Columns[index]
	if len(c.content) == 0 || harmlessTitle.MatchString(c.words) || (resolutionTitle.MatchString(c.words) && h.with(scaleRoles...) != nil) {
		return nil
	}

	// Beside exact types, "int" and "float" are only what a program converts the values to.
	if h.column(roleType).content.mostly(isType) && c.content.mostly(isType) && c.content.share(isSizedType) == 0 {
		return nil
	}

	isNumeric := c.content.mostly(isNumber)
	isSwitch := c.content.mostly(func(cell string) bool { return yes.MatchString(squeeze(cell)) || no.MatchString(squeeze(cell)) })
	isIdle := c.content.share(func(cell string) bool { return no.MatchString(squeeze(cell)) }) == 1

	var roles []Role
	for _, s := range suspicions {
		fits := isNumeric || (isSwitch && (s.roles[0] == roleSign || s.roles[0] == roleOrder))
		if (s.looks != nil && s.looks(c.content)) || (s.title != nil && s.title.MatchString(c.words) && fits && !isIdle) {
			roles = append(roles, s.roles...)
		}
	}

	return append(roles, h.rolesInGaps(c, tableIsStated)...)
}

// rolesInGaps returns the roles that the file lacks and that a column of small numbers could fill. Such
// columns are common, so they are suspected only of roles that are missing.
func (h *Header) rolesInGaps(c Column, tableIsStated bool) (roles []Role) {
	address := h.column(roleAddress)
	if !tableIsStated && c.content.within(1, 16) && c.content.mostly(func(cell string) bool { table, _ := tableOfFunctions(cell); return table != 0 }) &&
		slices.ContainsFunc(c.content, func(cell string) bool { return strings.ContainsAny(cell, "34") }) && !c.content.isCounter() {
		roles = append(roles, roleFunction)
	}
	if h.with(scaleRoles...) == nil && h.column(roleUnit).content.mostly(isWords) && c.content.distinct() > 1 && !c.content.isCounter() {
		if c.content.within(0, 4) && !c.content.within(0, 1) && !c.content.within(1, 4) {
			roles = append(roles, roleDecimals)
		} else if c.content.share(usualFactor.MatchString) == 1 && !c.content.within(1, 5) && slices.Contains(c.content, "1") {
			roles = append(roles, roleMultiplier, roleDivisor)
		}
	}
	if h.with(roleType) == nil && c.content.mostly(typeCode.MatchString) && c.content.distinct() < len(c.content) {
		roles = append(roles, roleType)
	}
	if address.content.distinct() < len(address.content) && c.content.within(0, 31) && c.content.distinct() > 2 && !c.content.isCounter() && h.with(roleBit) == nil {
		roles = append(roles, roleBit)
	}

	if c.content.mostly(isAddress) && !c.content.mostly(valueRange.MatchString) && c.content.varies() && !c.content.isCounter() && !c.content.follows(address.content) {
		looksMarked := c.content.mostly(func(cell string) bool {
			_, _, shaped := asReference(cell)
			return shaped || hexNumber.MatchString(cell)
		})
		if address.guessed || looksMarked || addressHint.MatchString(c.words) {
			roles = append(roles, roleAddress)
		}
		if c.content.endsRanges(address.content) {
			roles = append(roles, roleEnd)
		}
	}
	return roles
}

// askAboutUnreadColumns lists the columns that are not used, and asks about those that may matter.
func (j *job) askAboutUnreadColumns() {
	tableIsStated := !slices.ContainsFunc(j.records, func(r *record) bool { return r.tableIsAssumed })
	seen := map[string]bool{}
	var names []string

	for i, r := range j.rows {
		if i > 0 && r.header == j.rows[i-1].header {
			continue
		}
		for _, index := range r.header.with(roleIgnore) {
			c := r.header.Columns[index]
			if len(c.content) > 0 && !seen[c.Name()] {
				seen[c.Name()] = true
				names = append(names, shorten(c.Name(), 40))
			}
			if c.chosen || c.superseded {
				continue
			}

			if roles := r.header.possibleRoles(index, tableIsStated); roles != nil {
				choices := roleNames(append(distinct(roles), roleIgnore))
				j.add(Question{Setting: ColumnRole, Key: c.Name(), Cells: c.content.samples(), Choices: choices, row: r}, "import.ask.unread", "column", c.Name())
			}
		}
	}

	if names != nil {
		j.Notes = append(j.Notes, Remark{Setting: ColumnRole, Text: i18n.Text("import.note.unread", "columns", strings.Join(names, ", "))})
	}
}
