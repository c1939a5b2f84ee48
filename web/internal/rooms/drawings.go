package rooms

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// How many of each thing a room's page lists. If a room has more, the page shows the worst ones.
const (
	maxUnits  = 24
	maxProbes = 8
	maxUPSes  = 4
	maxUnread = 3
)

// stateOrder is the order of unit states in the cooling reserve's bar. Available units come first, so that the
// bar reads like a gauge.
var stateOrder = []rooms.UnitState{
	rooms.Running, rooms.Ready, rooms.Standby, rooms.Pending, rooms.InMaintenance, rooms.Unknown, rooms.Offline, rooms.Stopped,
}

// reserveBar is a bar with a segment for each cooling unit, and a mark at what the room needs. Lengths are in
// percent.
type reserveBar struct {
	segments []segment
	need     float64 // 0 for no mark
}

type segment struct {
	state        rooms.UnitState
	start, width float64
}

// reserveBarOf draws each unit as wide as its capacity if the room counts in kW. In a large room, the units in one
// state share a segment.
func reserveBarOf(status rooms.Status) reserveBar {
	units := slices.SortedStableFunc(slices.Values(status.Cooling.Units), func(a, b rooms.Unit) int {
		return slices.Index(stateOrder, a.State) - slices.Index(stateOrder, b.State)
	})

	var bar reserveBar
	total := 0.0
	for i, unit := range units {
		if i == 0 || len(units) <= maxUnits || units[i-1].State != unit.State {
			bar.segments = append(bar.segments, segment{state: unit.State, start: total})
		}
		size := pick(status.Need.InKW(), unit.Capacity, 1)
		bar.segments[len(bar.segments)-1].width += size
		total += size
	}

	need := float64(status.Need.Units)
	if status.Cooling.Load.Known() {
		need = status.Cooling.Load.Value
	}

	scale := 100 / max(total, need)
	bar.need = need * scale
	for i := range bar.segments {
		bar.segments[i].start *= scale
		bar.segments[i].width *= scale
	}
	return bar
}

// shownUnits returns all units in the site file's order or, in a large room, those that are not running.
func shownUnits(units []rooms.Unit) []rooms.Unit {
	if len(units) <= maxUnits {
		return units
	}

	idle := slices.DeleteFunc(slices.Clone(units), func(unit rooms.Unit) bool { return unit.State == rooms.Running })
	slices.SortStableFunc(idle, func(a, b rooms.Unit) int {
		return slices.Index(stateOrder, b.State) - slices.Index(stateOrder, a.State)
	})
	return idle[:min(len(idle), maxUnits)]
}

// airOfUnit returns the indexes of a unit's first return air point and first supply air point, omitting any
// that it lacks.
func airOfUnit(unit *devicedefs.Device) []int {
	var indexes []int
	for _, means := range []devicedefs.Meaning{meaning.ReturnAirTemperature, meaning.SupplyAirTemperature} {
		found := meaning.Points(unit, means)
		indexes = append(indexes, found[:min(len(found), 1)]...)
	}
	return indexes
}

// probeChart is the warmest probes as bars on one scale. Lengths are in percent.
type probeChart struct {
	bars  []probeBar
	limit float64 // 0 for no mark
}

type probeBar struct {
	point    expression.Point
	celsius  float64
	width    float64
	tooWarm  bool
	ownLabel bool // the point's own name tells it from the others
}

func probeChartOf(status rooms.Status) probeChart {
	hasLimit := len(status.Inlets()) > 0
	var bars []probeBar
	for _, point := range status.Air {
		celsius, good := meaning.Number(point.Definition(), status.Value(point))
		if good {
			bars = append(bars, probeBar{point: point, celsius: celsius, tooWarm: hasLimit && celsius > status.InletLimit})
		}
	}
	if len(bars) == 0 {
		return probeChart{}
	}

	// Pick the warmest, but keep the site file's order among them, so that the rows do not jump about.
	ranked := slices.SortedStableFunc(slices.Values(bars), func(a, b probeBar) int { return cmp.Compare(b.celsius, a.celsius) })
	ranked = ranked[:min(len(ranked), maxProbes)]
	bars = slices.DeleteFunc(bars, func(bar probeBar) bool { return !slices.Contains(ranked, bar) })

	low := math.Floor(min(ranked[len(ranked)-1].celsius, status.InletLimit-10)) - 2
	high := math.Ceil(max(ranked[0].celsius, status.InletLimit)) + 2
	percent := func(celsius float64) float64 { return 100 * (celsius - low) / (high - low) }

	oneDevice := !slices.ContainsFunc(status.Air, func(point expression.Point) bool { return point.Device != status.Air[0].Device })
	for i := range bars {
		bars[i].width = percent(bars[i].celsius)
		bars[i].ownLabel = oneDevice
	}
	return probeChart{bars: bars, limit: pick(hasLimit, percent(status.InletLimit), 0)}
}

// label is the shortest name that tells a probe from the others.
func (b probeBar) label(ctx context.Context) string {
	definition := b.point.Definition()
	switch {
	case len(meaning.Points(b.point.Device, definition.Means)) == 1:
		return ui.Local(ctx, b.point.Device.Name)
	case b.ownLabel:
		return cmp.Or(ui.Local(ctx, definition.Name), definition.Key)
	default:
		return pointName(ctx, b.point)
	}
}

// shownUPSes returns the indexes of the UPSs to list: those that are not normal first, if there are too many.
func shownUPSes(status rooms.Status) []int {
	indexes := make([]int, len(status.EachUPS))
	for i := range indexes {
		indexes[i] = i
	}
	if len(indexes) <= maxUPSes {
		return indexes
	}

	slices.SortStableFunc(indexes, func(a, b int) int { return int(upsTones[status.EachUPS[b].State] - upsTones[status.EachUPS[a].State]) })
	return indexes[:maxUPSes]
}
