package boards

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// Sizes are in pixels.
const (
	briefHeight = 18
	stackGap    = 2
	// fullFaceTop is how far a full-size marker extends above its origin.
	fullFaceTop = 21
)

// extent is a size in pixels: that of a marker, or of the smallest plan that shows it.
type extent struct{ width, height int }

var (
	smallestFullPlan  = extent{900, 450}
	smallestBriefPlan = extent{330, 165}
)

// slot is a marker's position in a column of stacked markers, in pixels from the column's top.
type slot struct{ top, columnHeight int }

// stacked puts markers that share a place, such as the probes of one rack, in a column. Otherwise a cool
// reading could cover a hot one, or an alarm.
func stacked(markers []marker) []marker {
	const across, down = 1.5, 3 // percent
	var columns [][]*marker
	for i := range markers {
		m := &markers[i]
		index := slices.IndexFunc(columns, func(column []*marker) bool {
			return math.Abs(column[0].X-m.X) < across && math.Abs(column[0].Y-m.Y) < down
		})
		if index < 0 {
			columns = append(columns, []*marker{m})
		} else {
			columns[index] = append(columns[index], m)
		}
	}

	for _, column := range columns {
		slices.SortStableFunc(column, func(a, b *marker) int { return cmp.Compare(a.Y, b.Y) })
		var full, brief int
		for _, m := range column {
			m.fullSlot.top, m.briefSlot.top = full, brief
			full += m.height() + stackGap
			brief += briefHeight + stackGap
		}
		for _, m := range column {
			m.fullSlot.columnHeight, m.briefSlot.columnHeight = full-stackGap, brief-stackGap
		}
	}
	return markers
}

func (m marker) fullTransform() string {
	return m.transform(m.width(), fullFaceTop, m.fullSlot, smallestFullPlan)
}

func (m marker) briefTransform() string {
	return m.transform(m.briefWidth(), briefHeight/2, m.briefSlot, smallestBriefPlan)
}

// transform centres a column of markers on its position, and shifts it away from the plan's edge, which would
// cut digits off the readings.
func (m marker) transform(width, faceTop int, at slot, plan extent) string {
	inward := func(percent float64, length, planLength int) int {
		centre := int(percent * float64(planLength) / 100)
		return max(length/2-centre, 0) - max(centre+length/2-planLength, 0)
	}
	down := inward(m.Y, at.columnHeight, plan.height) - at.columnHeight/2 + at.top + faceTop
	return fmt.Sprintf("translate(%d %d)", inward(m.X, width, plan.width), down)
}
