package findings

import (
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/findings"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// viewOf returns how the reader sees a column's numbers.
func viewOf(ctx context.Context, column findings.Column) units.View {
	var degrees devicedefs.Degrees
	if units.WantsFahrenheit(ctx) {
		degrees = map[string]devicedefs.Degrees{"°C": devicedefs.Temperature, "K": devicedefs.TemperatureDifference}[column.Unit]
	}
	return units.InFahrenheit(column.Unit, degrees)
}

// numberWords formats a figure without its unit. A column's figures all have the same decimals, so that they line up.
func numberWords(ctx context.Context, column findings.Column, number float64) string {
	places := 1
	if slices.Contains([]string{"", "%", "%RH", "min"}, column.Unit) {
		places = 0
	}

	scale := math.Pow10(places)
	rounded := math.Round(viewOf(ctx, column).Number(math.Round(number*1e3)/1e3)*scale)/scale + 0 // adding 0 turns -0 into 0
	return strconv.FormatFloat(rounded, 'f', places, 64)
}

func figureWords(ctx context.Context, column findings.Column, number float64) string {
	return numberWords(ctx, column, number) + " " + viewOf(ctx, column).Unit()
}

// cellWords formats a known cell. A total from part of the period is only a lower bound, and a mean is approximate.
func cellWords(ctx context.Context, column findings.Column, cell findings.Cell) string {
	text := numberWords(ctx, column, cell.Number)
	if column.ID == findings.Distance && text[0] != '-' && text != "0.0" {
		text = "+" + text
	}

	switch {
	case cell.Partial && column.IsTotal():
		return "≥ " + text
	case cell.Partial:
		return "≈ " + text
	default:
		return text
	}
}

// headingNote is the second line of a column's heading: its unit and, for a total in the live table, the
// period that it covers.
func (t *unitsTable) headingNote(ctx context.Context, column findings.Column) string {
	if column.IsTotal() && t.period.isNow() {
		return i18n.T(ctx, "units.in_last_day")
	}
	return viewOf(ctx, column).Unit()
}

// barWidth returns the length of a cell's bar, against the column's largest figure. Temperatures and humidities
// have no zero to draw a bar from.
func (t *unitsTable) barWidth(index int, cell findings.Cell) (string, bool) {
	if unit := t.columns[index].Unit; unit == "°C" || unit == "%RH" {
		return "", false
	}

	largest := 0.0
	if t.columns[index].ID == findings.Distance {
		largest = maxDistance // so that a harmless distance never fills its cell
	} else if t.columns[index].Unit == "%" {
		largest = 100
	}
	for _, row := range t.rows {
		largest = max(largest, math.Abs(row.cells[index].Number))
	}
	if largest == 0 {
		return "", false
	}
	return ui.SVGPercent(100 * math.Abs(cell.Number) / largest), true
}

func (t *unitsTable) hasPartialCells() bool {
	return slices.ContainsFunc(t.rows, func(row *unitRow) bool {
		return slices.ContainsFunc(row.cells, func(cell findings.Cell) bool { return cell.State == findings.Known && cell.Partial })
	})
}

func (r *unitRow) standsOutIn(column findings.Column) bool {
	return slices.ContainsFunc(r.reasons, func(one reason) bool { return one.column == column.ID })
}

// sortLink returns where a heading leads, and its aria-sort. A first click puts the worst end first, and a second
// reverses that.
func (t *unitsTable) sortLink(key string, startsDescending bool) (path, order string) {
	current, descending := t.sortKey()
	next := startsDescending
	if current == key {
		next = !descending
		order = map[bool]string{true: "descending", false: "ascending"}[descending]
	}

	if next {
		key = "-" + key
	}
	return t.path("sort", key), order
}
