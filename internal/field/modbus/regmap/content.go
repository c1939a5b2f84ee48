package regmap

import (
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap/sheet"
)

// cells is a sample of the non-empty cells of a column.
type cells []string

func (c cells) share(test func(string) bool) float64 {
	count := 0
	for _, cell := range c {
		if test(cell) {
			count++
		}
	}
	return float64(count) / float64(max(len(c), 1))
}

func (c cells) mostly(test func(string) bool) bool { return c.share(test) > 0.7 }

func (c cells) distinct() int { return len(slices.Compact(slices.Sorted(slices.Values(c)))) }

// distinct returns the items without duplicates, keeping the first of each.
func distinct[Item comparable](items []Item) (found []Item) {
	for _, item := range items {
		if !slices.Contains(found, item) {
			found = append(found, item)
		}
	}
	return found
}

func (c cells) varies() bool { return c.distinct()*2 > len(c) }

// within reports whether all cells are whole numbers from least to most.
func (c cells) within(least, most int64) bool {
	return c.share(func(cell string) bool { number, ok := parseWhole(cell); return ok && number >= least && number <= most }) == 1
}

// samples returns the first few different cells.
func (c cells) samples() []string {
	var samples []string
	for _, cell := range distinct(c) {
		samples = append(samples, shorten(cell, 40))
	}
	return samples[:min(len(samples), 4)]
}

// isCounter reports whether the cells only number the rows.
func (c cells) isCounter() bool {
	for i, cell := range c {
		if number, ok := parseWhole(cell); !ok || number != int64(i+1) {
			return false
		}
	}
	return true
}

// differences subtracts another column from this one row by row, and returns the distinct results, or nil
// unless all cells are whole numbers. Results are modulo 10000, to ignore the table digit of a Modicon
// reference.
func (c cells) differences(other cells) []int64 {
	var all []int64
	for i := range c {
		if len(c) != len(other) {
			return nil
		}
		a, okA := parseWhole(c[i])
		b, okB := parseWhole(other[i])
		if !okA || !okB {
			return nil
		}
		all = append(all, (a-b)%10000)
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// follows reports whether two columns differ by a constant, and so number the same registers from different
// starts.
func (c cells) follows(other cells) bool { return c.distinct() > 1 && len(c.differences(other)) == 1 }

// endsRanges reports whether this column could hold the end addresses of ranges whose start addresses are in
// another column.
func (c cells) endsRanges(starts cells) bool {
	sizes := c.differences(starts)
	return len(sizes) > 1 && sizes[0] >= 0 && sizes[len(sizes)-1] < 64
}

var (
	commonUnit      = whole(`(?i)(?:0[.,]0*1 ?)?(?:[mk]?(?:v|a|w|wh|va|vah|var|varh|ah|hz|pa|bar)|°[cf]|%|%rh|rpm|s|min|h|m3/h|ppm)`)
	roundFactor     = whole(`10*(?:[.,]0+)?|0[.,]0*10*`)
	smallFraction   = whole(`0[.,]\d*[1-9]\d*`)
	accessLetter    = whole(`r|ro|rw|w|wo|wr|read|readonly|readwrite|只读|读写|只写`)
	resolutionTitle = whole(`resolution|aufloe?sung|precision|decimals|step(?:size)?|increment|精度|分辨率|步长`)
	namedAddress    = whole(`(%?\pL{1,16})[ :.]?(\d+(?:\.\d+)?)`) // D100, %MW20, HR 5
)

func isType(cell string) bool      { _, ok := parseType(cell); return ok }
func isSizedType(cell string) bool { spec, ok := parseType(cell); return ok && spec.bits > 0 }
func isTableName(cell string) bool { return tableNamed(cell) != 0 }
func isAccess(cell string) bool    { return accessLetter.MatchString(squeeze(cell)) }
func isWords(cell string) bool     { return hasLetter(cell) && !isAddress(cell) }
func isSignWord(cell string) bool {
	return signedWord.MatchString(squeeze(cell)) || unsignedWord.MatchString(squeeze(cell))
}
func isUnit(cell string) bool { return commonUnit.MatchString(plain(cell)) }

// recognisable lists the roles that can be recognised from a column's cells alone, each with the share of
// cells that must match.
var recognisable = []struct {
	role  Role
	fits  func(string) bool
	share float64
}{
	{roleTable, isTableName, 0.7}, {roleFunction, isMarkedFunction, 0.7}, {roleType, isType, 0.7}, {roleSign, isSignWord, 0.9},
	{roleAccess, isAccess, 0.7},
	{roleUnit, isUnit, 0.5}, {roleFormula, isFormula, 0.5}, {roleOrder, whole(`ABCD|CDAB|BADC|DCBA`).MatchString, 0.7},
	{roleScale, roundFactor.MatchString, 0.9},
}

// recognise assigns each column a role: the user's choice first, then by its title, then by its cells.
func (j *job) recognise(h *Header, titles []string, rows []*record) {
	for i, content := range sampleColumns(rows, len(titles)) {
		c := Column{Letter: sheet.Letter(i), Role: roleIgnore, content: content}
		if titles != nil {
			c.Title, c.words = titles[i], squeeze(titles[i])
			c.twin = slices.Index(titles, c.Title) != i || slices.Contains(titles[i+1:], c.Title)
			c.Role = checkTitle(roleOfTitle(c.Title), content)
		}
		if len(content) > 0 {
			c.Sample = shorten(content[0], 40)
		}
		h.Columns = append(h.Columns, c)
	}

	j.applyChoices(h)
	h.findAddressColumn()
	h.dropWeakerColumns()

	for _, kind := range recognisable {
		h.guess(kind.role, func(c Column) int {
			isIdle := c.content.distinct() == 1 && c.content[0] == "1"
			if isIdle || c.content.share(kind.fits) <= kind.share {
				return 0
			}
			// Do not guess that a column holds scales from whole numbers such as 10 and 100 alone. They could
			// be anything, so the user is asked.
			if kind.role == roleScale && (h.with(scaleRoles...) != nil || (c.content.share(smallFraction.MatchString) == 0 && j.Settings[Factor] == "")) {
				return 0
			}
			return len(c.content)
		})
	}
	if h.with(roleDescription, roleKey) == nil {
		h.guess(roleName, func(c Column) int {
			if !c.content.mostly(isWords) || c.content.share(isAnyFormula) > 0.1 {
				return 0
			}
			return c.content.distinct()
		})
	}

	h.hasScaledUnits = slices.ContainsFunc(distinct(h.column(roleUnit).content), isDirectedFactor)
	for _, i := range h.with(roleIgnore) {
		c := &h.Columns[i]
		c.isProse = !c.chosen && !c.superseded && !resolutionTitle.MatchString(c.words) && (!harmlessTitle.MatchString(c.words) || c.content.mostly(workedExample.MatchString))
	}
}

// sampleColumns returns the first cells of each column. Without titles, the widest row gives their number.
func sampleColumns(rows []*record, width int) []cells {
	const mostRows = 400
	hasTitles := width > 0
	for _, r := range rows {
		if !hasTitles {
			width = max(width, len(r.cells))
		}
	}

	// Past the first rows, take only the cells of sparse columns, which may matter for just a few rows.
	content := make([]cells, width)
	for n, r := range rows {
		if r.isTitle() || !slices.ContainsFunc(r.cells, hasDigit) {
			continue
		}
		for i, cell := range r.cells[:min(width, len(r.cells))] {
			if (n < mostRows || len(content[i]) < mostRows/2) && given(cell) != "" {
				content[i] = append(content[i], cell)
			}
		}
	}
	return content
}

// checkTitle uses a column's cells to correct the role that its title suggests.
func checkTitle(role Role, content cells) Role {
	isText := slices.Contains([]Role{roleName, roleKey, roleDescription, roleUnit, roleValues}, role)
	switch {
	case len(content) == 0 || role == roleIgnore:
	case !isText && role != roleAccess && content.mostly(isTableName) && !content.mostly(isType):
		return roleTable
	case (role == roleType || role == roleTable || role == roleFunction) && content.mostly(isAccess):
		return roleAccess
	case !isText && role != roleSign && content.mostly(isType) && !content.mostly(isTableName) && !content.mostly(isSize):
		return roleType
	case role == roleFunction && content.mostly(isWords) && content.share(isFunctionList) < 0.3:
		return roleDescription
	case (role == roleNotes || role == roleValues) && content.mostly(isFormula):
		return roleFormula
	case role == roleAddress && content.share(isAddress) < 0.2 && !content.mostly(namedAddress.MatchString),
		role == roleName && content.share(hasLetter) == 0,
		role == roleOrder && content.isCounter() && len(content) > 1:
		return roleIgnore
	case role == roleUnit && content.distinct() > 1 && content.share(roundFactor.MatchString) == 1 && content.within(1, 1e6):
		return roleIgnore // the column holds scales, which the user will be asked about
	case role == roleUnit && content.within(0, 255):
		return roleUnitID
	case role == roleBit && content.within(1, 64) && content.mostly(whole(`1|16|32|64`).MatchString) && !content.within(1, 15):
		return roleBitCount
	}
	return role
}

func (j *job) applyChoices(h *Header) {
	for name, role := range j.Columns {
		for i := range h.Columns {
			c := &h.Columns[i]
			if !strings.EqualFold(name, c.Title) && (name != c.Letter || slices.ContainsFunc(h.Columns, func(o Column) bool { return o.Title == name })) {
				continue
			}

			j.noted["column "+name], c.chosen, c.isProse = true, true, false
			rivals := []Role{role}
			if slices.Contains(scaleRoles, role) {
				rivals = scaleRoles
			}
			if c.Role == role || (role == roleScale && slices.Contains(scaleRoles, c.Role)) {
				continue
			}
			for _, other := range h.with(rivals...) {
				if !h.Columns[other].chosen && role != roleNotes && role != roleIgnore {
					h.Columns[other].Role, h.Columns[other].superseded = roleIgnore, true
				}
			}
			c.Role = role
		}
	}
}

// findAddressColumn picks the address column. It also decides whether a column called offset holds
// addresses or is added to values.
func (h *Header) findAddressColumn() {
	isPlain := func(i int) bool {
		return h.Columns[i].content.varies() && !h.Columns[i].content.mostly(namedAddress.MatchString)
	}
	for _, i := range h.with(roleAddress) {
		c := &h.Columns[i]
		if !c.chosen && len(h.with(roleAddress)) > 1 && strings.HasSuffix(c.words, "s") && !strings.HasSuffix(c.words, "ss") && c.content.within(1, 64) {
			c.Role = roleLength // "Registers"
			continue
		}
		if len(c.content) == 0 || c.chosen || isPlain(i) || !slices.ContainsFunc(h.with(roleAddress), isPlain) {
			continue
		}

		// If there is also a column of register numbers, a column titled Address may be something else: the
		// unit id if it hardly changes, or a PLC variable name if it looks like "C3" and is not a full
		// hexadecimal address.
		switch {
		case !c.content.varies() && strings.HasPrefix(c.words, "reg"):
			c.Role = roleIgnore
		case !c.content.varies():
			c.Role = roleUnitID
		case !c.content.mostly(whole(`[A-F]\d{3}`).MatchString):
			c.Role, c.superseded = roleIgnore, true
		}
	}

	first := h.column(roleAddress)
	for _, i := range h.with(roleOffset) {
		c := &h.Columns[i]
		if !c.chosen && c.content.mostly(isAddress) && c.content.varies() && (first.Role == "" || c.content.follows(first.content)) {
			c.Role = roleAddress
		} else if !c.chosen && c.content.within(0, 1<<16) && c.content.varies() && c.content.distinct() > 2 {
			c.Role = roleIgnore // probably positions in a block and not amounts to add, so ask the user
		}
	}

	h.guess(roleAddress, func(c Column) int {
		switch {
		case !c.content.mostly(isAddress) || !c.content.varies():
			return 0
		case c.content.isCounter() || harmlessTitle.MatchString(c.words):
			return 1
		default:
			return 1 + c.content.distinct()
		}
	})
}

// dropWeakerColumns ignores a column when a better one has the same role: a resolution column if there is a
// scale column, and a Type column with cells such as "analog" if another has real data types.
func (h *Header) dropWeakerColumns() {
	for _, i := range h.with(scaleRoles...) {
		if c := &h.Columns[i]; len(h.with(scaleRoles...)) > 1 && !c.chosen && (resolutionTitle.MatchString(c.words) || len(c.content) == 0) {
			c.Role, c.superseded = roleIgnore, true
		}
	}

	hasTypes := func(c Column) bool {
		return (c.Role == roleType || c.Role == roleIgnore) && c.content.mostly(isType) && !harmlessTitle.MatchString(c.words)
	}
	for _, i := range h.with(roleType) {
		if c := &h.Columns[i]; !c.chosen && !hasTypes(*c) && slices.ContainsFunc(h.Columns, hasTypes) {
			c.Role = roleIgnore
		}
	}
}

// guess assigns a role that no column has yet to the unassigned column with the best score.
func (h *Header) guess(role Role, score func(Column) int) {
	if h.with(role) != nil {
		return
	}

	best, bestScore := -1, 0
	for _, i := range h.with(roleIgnore) {
		c := h.Columns[i]
		if c.chosen || c.superseded || len(c.content) == 0 || (role != roleName && (role != roleAddress || c.content.isCounter() || !c.content.within(0, 465536)) && harmlessTitle.MatchString(c.words)) {
			continue
		}
		if points := score(c); points > bestScore {
			best, bestScore = i, points
		}
	}
	if best >= 0 {
		h.Columns[best].Role, h.Columns[best].guessed = role, true
	}
}
