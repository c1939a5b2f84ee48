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

// isCounter reports whether the cells only number the rows.
func (c cells) isCounter() bool {
	for i, cell := range c {
		if number, ok := parseWhole(cell); !ok || number != int64(i+1) {
			return false
		}
	}
	return true
}

// follows reports whether two columns count the same registers, from different starts.
func (c cells) follows(other cells) bool {
	if len(c) != len(other) || c.distinct() < 2 {
		return false
	}

	differences := map[int64]bool{}
	for i := range c {
		a, okA := parseWhole(c[i])
		b, okB := parseWhole(other[i])
		if !okA || !okB {
			return false
		}
		differences[(b-a)%10000] = true
	}
	return len(differences) == 1
}

var (
	commonUnit      = whole(`(?i)(?:0[.,]0*1 ?)?(?:[mk]?(?:v|a|w|wh|va|vah|var|varh|ah|hz|pa|bar)|°[cf]|%|%rh|rpm|s|min|h|m3/h|ppm)`)
	roundFactor     = whole(`10*(?:[.,]0+)?|0[.,]0*10*`)
	accessLetter    = whole(`r|ro|rw|w|wo|wr|readonly|readwrite|只读|读写|只写`)
	resolutionTitle = whole(`resolution|aufloe?sung|precision|decimals|精度|分辨率`)
	counterTitle    = whole(`no|nr|index|idx|id|pos|lfdnr|序号|编号`)
)

func isType(cell string) bool { _, ok := parseType(cell); return ok }

func isTableName(cell string) bool { return tableNamed(cell) != 0 }

func isAccess(cell string) bool { return accessLetter.MatchString(squeeze(cell)) }

func isWords(cell string) bool { return hasLetter(cell) && !isAddress(cell) }

// recognise assigns each column a role: the user's choice first, then by its title, then by its cells.
func (j *job) recognise(h *Header, titles []string, rows []*record) {
	width := len(titles)
	if titles == nil {
		for _, r := range rows {
			width = max(width, len(r.cells))
		}
	}

	content := sampleColumns(rows, width)
	for i := range width {
		c := Column{Letter: sheet.Letter(i), Role: roleIgnore}
		if titles != nil {
			c.Title, c.words = titles[i], squeeze(titles[i])
			c.twin = slices.Index(titles, c.Title) != i || slices.Contains(titles[i+1:], c.Title)
			c.Role = checkTitle(roleOfTitle(c.Title), content[i])
		}
		if len(content[i]) > 0 {
			c.Sample = shorten(content[i][0], 40)
		}
		h.Columns = append(h.Columns, c)
	}

	j.applyChoices(h)
	findAddressColumn(h, content)
	for _, i := range h.with(roleScale) {
		// If there is a scale column too, a resolution column is not the scale.
		if c := &h.Columns[i]; len(h.with(roleScale)) > 1 && !c.chosen && (resolutionTitle.MatchString(c.words) || len(content[i]) == 0) {
			c.Role = roleIgnore
		}
	}

	for _, kind := range []struct {
		role  Role
		test  func(string) bool
		share float64
	}{
		{roleTable, isTableName, 0.7}, {roleType, isType, 0.7}, {roleAccess, isAccess, 0.7},
		{roleUnit, func(cell string) bool { return commonUnit.MatchString(plain(cell)) }, 0.5},
		{roleScale, roundFactor.MatchString, 0.9},
	} {
		h.guess(kind.role, func(i int) int {
			if content[i].share(kind.test) <= kind.share || (kind.role == roleScale && (content[i].distinct() < 2 && content[i][0] == "1")) {
				return 0
			}
			return len(content[i])
		})
	}

	if h.with(roleDescription) == nil && h.with(roleKey) == nil {
		h.guess(roleName, func(i int) int {
			if !content[i].mostly(isWords) {
				return 0
			}
			return content[i].distinct()
		})
	}
}

func sampleColumns(rows []*record, width int) []cells {
	content := make([]cells, width)
	for _, r := range rows[:min(len(rows), 400)] {
		if r.isTitle() || !slices.ContainsFunc(r.cells, isAddress) {
			continue
		}
		for i, cell := range r.cells[:min(width, len(r.cells))] {
			if given(cell) != "" {
				content[i] = append(content[i], cell)
			}
		}
	}
	return content
}

// checkTitle uses a column's cells to correct the role of a title that vendors use in several senses.
func checkTitle(role Role, content cells) Role {
	switch {
	case len(content) == 0:
	case (role == roleType || role == roleFunction || role == roleAddress) && content.mostly(isTableName) && !content.mostly(isType):
		return roleTable
	case (role == roleType || role == roleTable || role == roleFunction) && content.mostly(isAccess):
		return roleAccess
	case role == roleTable && content.mostly(isType) && !content.mostly(isTableName):
		return roleType
	case role == roleFunction && content.mostly(isWords) && content.share(isFunctionList) < 0.3:
		return roleDescription
	case role == roleAddress && content.share(isAddress) < 0.2:
		return roleIgnore
	case role == roleName && content.share(hasLetter) == 0:
		return roleIgnore
	case role == roleOrder && content.isCounter() && len(content) > 1:
		return roleIgnore
	case role == roleUnit && content.share(func(cell string) bool { _, ok := parseWhole(cell); return ok }) == 1:
		return roleUnitID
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
			j.noted["column "+name] = true
			if c.chosen = true; c.Role == role {
				continue
			}
			for _, other := range h.with(role) {
				if !h.Columns[other].chosen && role != roleNotes {
					h.Columns[other].Role = roleIgnore
				}
			}
			c.Role = role
		}
	}
}

// findAddressColumn picks the address column. It also decides whether a column called offset holds
// addresses or is added to values.
func findAddressColumn(h *Header, content []cells) {
	// If there is a register column too, an Address column that hardly changes holds the unit id.
	varies := func(i int) bool { return content[i].distinct()*2 > len(content[i]) }
	for _, i := range h.with(roleAddress) {
		if len(content[i]) > 0 && !varies(i) && !h.Columns[i].chosen && slices.ContainsFunc(h.with(roleAddress), varies) {
			h.Columns[i].Role = roleUnitID
		}
	}

	addresses := h.with(roleAddress)
	for _, i := range h.with(roleOffset) {
		if !h.Columns[i].chosen && content[i].mostly(isAddress) && varies(i) &&
			(addresses == nil || content[i].follows(content[addresses[0]])) {
			h.Columns[i].Role = roleAddress
		}
	}

	h.guess(roleAddress, func(i int) int {
		switch c := content[i]; {
		case !c.mostly(isAddress) || c.distinct()*2 <= len(c) || counterTitle.MatchString(h.Columns[i].words):
			return 0
		case c.isCounter():
			return 1
		default:
			return 1 + c.distinct()
		}
	})
}

// guess assigns a role that no column has yet to the unassigned column with the best score.
func (h *Header) guess(role Role, score func(column int) int) {
	if h.with(role) != nil {
		return
	}
	best, bestScore := -1, 0
	for _, i := range h.with(roleIgnore) {
		if points := score(i); points > bestScore && !h.Columns[i].chosen {
			best, bestScore = i, points
		}
	}
	if best >= 0 {
		h.Columns[best].Role, h.Columns[best].guessed = role, true
	}
}
