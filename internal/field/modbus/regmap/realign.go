package regmap

import (
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap/sheet"
)

// realign moves shifted cells back into their columns, or returns a reason to skip the row.
func (r *record) realign() *Remark {
	width := len(r.header.Columns)
	switch r.header.sheet.Layout {
	case sheet.Grid:
		return nil
	case sheet.Spaced:
		if len(r.cells) != width {
			return because("", "import.skip.spaced")
		}
	case sheet.Ruled:
		for len(r.cells) > width && slices.Contains(r.cells, "") {
			at := slices.Index(r.cells, "")
			r.cells = slices.Delete(r.cells, at, at+1)
		}
	case sheet.Separated:
		if len(r.cells) > width || r.misfits() > 0 {
			joined := *r
			joined.cells = r.joinProse()
			if len(joined.cells) < len(r.cells) && joined.misfits() == 0 {
				r.cells = joined.cells
			}
		}
	}

	if len(r.cells) <= width || (strings.Join(r.cells[width:], "") == "" && r.header.endsRowsWithSeparator) {
		return nil
	}
	// Extra cells are harmless at the end of a last column of prose, or if they are empty.
	last := r.header.Columns[width-1].Role
	if r.misfits() > 0 || (!isProse(last) && last != roleIgnore && strings.Join(r.cells[width:], "") != "") {
		return because("", "import.skip.shifted")
	}
	return nil
}

func isProse(role Role) bool { return role == roleName || role == roleDescription || role == roleNotes }

// joinProse rejoins a sentence that was split into cells at a comma. Such a cell is recognised by its leading
// space.
func (r *record) joinProse() []string {
	var joined []string
	for i, cell := range r.cells {
		last := len(joined) - 1
		if last >= 0 && last < len(r.header.Columns) && isProse(r.header.Columns[last].Role) && cell != "" && strings.HasPrefix(r.raw[i], " ") {
			joined[last] += r.header.sheet.Separator + " " + cell
		} else {
			joined = append(joined, cell)
		}
	}
	return joined
}

// misfits counts the cells that their columns cannot hold.
func (r *record) misfits() int {
	count := 0
	for i, column := range r.header.Columns {
		cell := given(r.at(i))
		fits := true
		switch column.Role {
		case roleAddress:
			fits = isAddress(cell) || namedAddress.MatchString(cell)
		case roleMin, roleMax, roleOffset, roleLength:
			fits = isNumber(cell)
		case roleScale, roleMultiplier, roleDivisor, roleDecimals:
			_, fits = parseFactor(cell, anyStyle)
		case roleType:
			fits = !isNumber(cell) || strings.HasPrefix(cell, "0x")
		case roleUnit:
			fits = (!isNumber(cell) || cell == "1" || strings.HasSuffix(cell, "h")) && !isType(cell)
		}
		if cell != "" && !fits {
			count++
		}
	}
	return count
}
