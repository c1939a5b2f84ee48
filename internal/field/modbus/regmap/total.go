package regmap

import (
	"slices"
	"strconv"
)

var totalLabel = whole(`(?:grand|sub)?totals?|sum|(?:gesamt|zwischen)?summe|(?:ins)?gesamt|[合总總小共][计計]|总和|总数`)

// checkTotal distinguishes a spreadsheet's row of totals from a register named "Total", using the rows
// above it.
func (r *record) checkTotal(above []*record) *Remark {
	isLabel := func(cell string) bool { return len(cell) < 30 && totalLabel.MatchString(squeeze(cell)) }
	if name := r.name(); len(above) < 2 || !isLabel(name) && (name != "" || !slices.ContainsFunc(r.cells, isLabel)) {
		return nil
	}

	for _, role := range []Role{roleType, roleAccess} {
		if r.cell(role) != "" {
			return nil
		}
	}

	typed := !slices.ContainsFunc(above, func(other *record) bool { return other.cell(roleType) == "" })
	if typed || r.addsUp(above) {
		return noRegister("import.skip.total")
	}
	return nil
}

// addsUp reports whether the row's address counts the rows above or sums the last few, and is not
// simply the next address.
func (r *record) addsUp(above []*record) bool {
	const widestValue = 4 // registers
	number := func(row *record) int {
		n, _ := strconv.Atoi(row.cell(roleAddress)) // a spreadsheet also sums text as 0
		return n
	}

	own, last := number(r), number(above[len(above)-1])
	if own == 0 || own > last && own <= last+widestValue {
		return false
	}

	sum := last
	for _, row := range slices.Backward(above[:len(above)-1]) {
		if sum += number(row); sum == own {
			return true
		}
	}
	return own == len(above)
}
