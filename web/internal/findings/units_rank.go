package findings

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/findings"
	"github.com/coilwatch/coilwatch/web/internal/equipment"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// severity orders the reasons why a unit is among the worst.
type severity int

const (
	minorAlarm    severity = iota // low or medium
	sharedFinding                 // it is one of several units in a finding about the room
	oddFigure
	pastAlarm // high or critical, at some time in the period
	ownFinding
	notWorking
	urgentAlarm // high or critical, and active now
)

// The figures that make a unit stand out. The temperatures allow about 1 K for the error of a sensor.
const (
	maxDistance   = 2.0  // K above the setpoint
	minShortfall  = 3.0  // K by which a difference is below that of the other units
	minPeers      = 3    // units needed to work out a typical temperature difference
	maxOutputLoad = 80.0 // %
)

// The keys by which the table sorts, besides the ids of its figures. Without a key the worst comes first.
const (
	byName     = "name"
	byAlarms   = "alarms"
	byFindings = "findings"
)

// reason is why a unit is among the worst.
type reason struct {
	severity severity
	size     float64 // orders reasons of one severity
	words    string
	path     string // of a page that tells more, or ""
	column   string // the id of the figure that it is about, or ""
}

func compareReasons(a, b reason) int {
	return cmp.Or(cmp.Compare(a.severity, b.severity), cmp.Compare(a.size, b.size))
}

// rank works out why each unit stands out, and sorts the worst first. Rows are compared by their most severe
// reason, then by the next, and finally by the first figure.
func (t *unitsTable) rank(ctx context.Context) {
	usual := t.median(findings.Difference)
	for _, row := range t.rows {
		row.reasons = slices.Concat(t.stateReasons(ctx, row), t.findingReasons(ctx, row), t.figureReasons(ctx, row, usual))
		slices.SortStableFunc(row.reasons, func(a, b reason) int { return compareReasons(b, a) })
	}

	slices.SortStableFunc(t.rows, func(a, b *unitRow) int {
		order := slices.CompareFunc(b.reasons, a.reasons, compareReasons)
		if order == 0 && len(t.columns) > 0 {
			order = compareCells(a.cells[0], b.cells[0], !t.columns[0].LowIsBad)
		}
		return order
	})

	if len(t.rows) > 0 && len(t.rows[0].reasons) > 0 {
		t.worst = t.rows[0]
	}
}

func (t *unitsTable) stateReasons(ctx context.Context, row *unitRow) []reason {
	var reasons []reason
	switch mode := row.state.Mode(); {
	case mode == equipment.Offline:
		reasons = append(reasons, reason{severity: notWorking, size: 1, words: mode.Words(ctx)})
	case mode == equipment.Stopped && t.kind == meaning.CoolingUnit: // a generator is meant to stand still
		reasons = append(reasons, reason{severity: notWorking, words: mode.Words(ctx)})
	}
	if row.alarms == 0 {
		return reasons
	}

	r := reason{severity: minorAlarm, size: float64(row.worstPriority)}
	priority := i18n.T(ctx, "priority."+row.worstPriority.String())
	urgent := pastAlarm
	r.words = i18n.T(ctx, "units.had_alarms", "count", strconv.Itoa(row.alarms), "priority", priority)
	if t.period.isNow() {
		urgent = urgentAlarm
		r.words = i18n.T(ctx, "units.in_alarm", "message", ui.Local(ctx, row.state.Worst().Message))
		r.path = "/alarms/" + row.state.Worst().ID + "/detail"
	}
	if row.worstPriority >= devicedefs.High {
		r.severity = urgent
	}
	return append(reasons, r)
}

func (t *unitsTable) findingReasons(ctx context.Context, row *unitRow) []reason {
	var reasons []reason
	for _, f := range row.findings {
		r := reason{severity: ownFinding, size: -float64(f.Rank), words: f.Title.For(ctx), path: pathOf(f, !t.period.isNow())}
		if f.Room != "" {
			r.severity = sharedFinding
		}
		reasons = append(reasons, r)
	}
	return reasons
}

func (t *unitsTable) figureReasons(ctx context.Context, row *unitRow, usualDifference float64) []reason {
	var reasons []reason
	for i, column := range t.columns {
		cell := row.cells[i]
		if cell.State != findings.Known {
			continue
		}

		add := func(size float64, message string) {
			words := i18n.T(ctx, message, "figure", figureWords(ctx, column, cell.Number), "usual", figureWords(ctx, column, usualDifference))
			reasons = append(reasons, reason{severity: oddFigure, size: size, words: words, column: column.ID})
		}

		switch {
		case column.ID == findings.Distance && cell.Number > maxDistance:
			add(cell.Number, "units.too_warm")
		case column.ID == findings.Difference && usualDifference-cell.Number > max(minShortfall, usualDifference/2):
			add((usualDifference-cell.Number)/usualDifference, "units.weak")
		case column.ID == string(meaning.OutputLoad) && cell.Number > maxOutputLoad:
			add(cell.Number, "units.loaded")
		case column.ID == string(meaning.InletTemperature) && cell.Number > t.room.InletLimit:
			add(cell.Number, "units.hot_inlet")
		}
	}
	return reasons
}

// median returns the middle one of a column's known figures, or NaN if there are too few.
func (t *unitsTable) median(id string) float64 {
	index := t.columnIndex(id)

	var numbers []float64
	for _, row := range t.rows {
		if index >= 0 && row.cells[index].State == findings.Known {
			numbers = append(numbers, row.cells[index].Number)
		}
	}
	if len(numbers) < minPeers {
		return math.NaN()
	}

	slices.Sort(numbers)
	return numbers[len(numbers)/2]
}

func (t *unitsTable) columnIndex(id string) int {
	return slices.IndexFunc(t.columns, func(c findings.Column) bool { return c.ID == id })
}

// compareCells puts cells without a number last, in either direction.
func compareCells(a, b findings.Cell, descending bool) int {
	if a.State != findings.Known || b.State != findings.Known {
		return cmp.Compare(b.State, a.State)
	}
	if descending {
		return cmp.Compare(b.Number, a.Number)
	}
	return cmp.Compare(a.Number, b.Number)
}

// sortKey returns the key that the address asks for. A minus sign before it asks for descending order.
func (r unitsRequest) sortKey() (key string, descending bool) {
	return strings.CutPrefix(r.query.Get("sort"), "-")
}

// sort orders the ranked rows as the address asks. Equal rows stay worst first.
func (t *unitsTable) sort(ctx context.Context) {
	key, descending := t.sortKey()
	index := t.columnIndex(key)

	cellOf := func(row *unitRow) findings.Cell {
		switch {
		case index >= 0:
			return row.cells[index]
		case key == byAlarms:
			return findings.Cell{State: findings.Known, Number: float64(row.alarms)}
		case key == byFindings:
			return findings.Cell{State: findings.Known, Number: float64(len(row.findings))}
		default:
			return findings.Cell{}
		}
	}
	slices.SortStableFunc(t.rows, func(a, b *unitRow) int { return compareCells(cellOf(a), cellOf(b), descending) })

	if key == byName {
		slices.SortStableFunc(t.rows, func(a, b *unitRow) int {
			return compareNames(ui.Local(ctx, a.device.Name), ui.Local(ctx, b.device.Name))
		})
		if descending {
			slices.Reverse(t.rows)
		}
	}
}

// compareNames puts "CRAC 2" before "CRAC 10".
func compareNames(a, b string) int {
	const digits = "0123456789"
	return cmp.Or(cmp.Compare(strings.TrimRight(a, digits), strings.TrimRight(b, digits)), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}
