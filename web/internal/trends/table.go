package trends

import (
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/web/internal/chart"
)

// tableColumns are the ids of the headings of a row's cells.
var tableColumns = []string{"trend.last", "trend.minimum", "trend.mean", "trend.maximum"}

const noFigure = "–"

// tableRow is the figures of one series over the range. A series has further rows for the period that is
// compared, and for each other unit in which it was recorded.
type tableRow struct {
	chart.Row
	point     pastPoint
	isFurther bool
	lastGood  time.Time // set if good readings ended well before the range does
}

func (t trend) tableRows(ctx context.Context, all []series, titles []string) []tableRow {
	var rows []tableRow
	for i, one := range all {
		addRows := func(title string, buckets []history.Bucket, isFurther bool) {
			for n, cells := range one.figures(ctx, buckets) {
				row := chart.Row{Series: i, Title: title, Cells: cells}
				rows = append(rows, tableRow{Row: row, point: one.point, isFurther: isFurther || n > 0})
			}
		}

		first := len(rows)
		addRows(titles[i], one.buckets, false)
		rows[first].lastGood = t.earlyEnd(one.buckets)
		if t.daysBack > 0 {
			addRows(i18n.T(ctx, "trend.compare_"+t.query.Compare), one.earlier, true)
		}
	}
	return rows
}

// figures returns the cells of a row for each unit that has good readings, the latest unit first. Without
// good readings it returns one empty row.
func (one series) figures(ctx context.Context, buckets []history.Bucket) [][]string {
	var rows [][]string
	for _, total := range slices.Backward(history.Summarize(buckets)) {
		if !total.Last.Known() {
			continue
		}

		last := one.valueWords(ctx, total.Last)
		switch lowest, _, highest := total.Spread(); {
		case total.IsBit():
			rows = append(rows, []string{last, "", one.shareWords(ctx, total), ""})
		case one.point.namesStates():
			rows = append(rows, []string{last})
		default:
			rows = append(rows, []string{
				one.readingWords(ctx, total.Last, total.Unit), one.readingWords(ctx, lowest, total.Unit),
				withUnit(one.meanWords(total, 1), total.Unit), one.readingWords(ctx, highest, total.Unit),
			})
		}
	}

	if rows == nil {
		return [][]string{slices.Repeat([]string{noFigure}, len(tableColumns))}
	}
	return rows
}

// earlyEnd returns roughly when good readings ended, if bad ones or a visible gap follow them. The table shows
// this time, so that the last value is not mistaken for the present one.
func (t trend) earlyEnd(buckets []history.Bucket) time.Time {
	for i, b := range slices.Backward(buckets) {
		if !b.Last.Known() {
			continue
		}

		end := t.to
		if now := time.Now(); now.Before(end) {
			end = now
		}
		if i < len(buckets)-1 || end.Sub(b.End) > max(t.to.Sub(t.from)/50, time.Minute) {
			return b.End
		}
		break
	}
	return time.Time{}
}

// isCoarse reports whether rollups stand in for expired readings, and reach beyond the range.
func (t trend) isCoarse(one series) bool {
	step := history.PlotStep(t.from, t.to, t.columns(), t.from.Location()).Length()
	return step < 15*time.Minute && len(one.buckets) > 0 && one.buckets[0].End.Sub(one.buckets[0].Start) > step
}
