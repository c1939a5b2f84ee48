// Package heat works out the areas of a floor plan that are equally warm, from the probes on it.
package heat

import (
	"math"
	"slices"
)

// Lengths are in map units. The longer side of a map is longSide units long.
const (
	longSide = 4000
	cellSize = 32
	// A probe's reading covers a circle whose radius follows the spacing of the probes, within these limits.
	minReach = 0.03 * longSide
	maxReach = 0.1 * longSide
	// Probes closer together than this distance are treated as being at different heights of one rack.
	sameSpot = 0.015 * longSide
)

// Edges are the temperatures in °C between the bands. ASHRAE recommends 18 to 27 °C at an inlet, and allows
// up to 32 °C for its strictest class of equipment.
var Edges = [...]float64{18, 21, 24, 27, 32}

// Bands is how many bands there are.
const Bands = len(Edges) + 1

// threshold returns the temperature above which a band begins. Both 18 and 27 °C count as recommended, also
// after the rounding error of a conversion from °F.
func threshold(band int) float64 {
	const margin = 1e-6
	if band == 1 {
		return Edges[0] - margin
	}
	return Edges[band-1] + margin
}

// Band returns the band of a temperature, from 0 for the coldest.
func Band(celsius float64) int {
	band := 0
	for band+1 < Bands && celsius > threshold(band+1) {
		band++
	}
	return band
}

// Probe is a temperature at a place on the plan.
type Probe struct {
	X, Y    float64 // percent from the left and from the top
	Celsius float64
	Good    bool
}

// Map is the heat on a plan, as SVG paths to be filled by the even-odd rule.
type Map struct {
	Width, Height float64
	// Known is the area whose nearest probe is good and within reach. Nothing may be drawn outside it.
	Known string
	// Areas are to be painted in order, each over the one before.
	Areas []Area
}

// Area is where the temperature is in a band or a warmer one.
type Area struct {
	Band int
	Path string
}

// Draw returns the map of a plan whose width is aspect times its height.
func Draw(probes []Probe, aspect float64) Map {
	m := Map{Width: math.Round(longSide * min(aspect, 1)), Height: math.Round(longSide / max(aspect, 1))}
	spots := m.spotsOf(probes)

	coldest, warmest := Bands, -1
	for _, s := range spots {
		if s.good {
			coldest = min(coldest, Band(s.celsius))
			warmest = max(warmest, Band(s.celsius))
		}
	}
	if warmest < 0 {
		return m
	}

	temperature, coverage := m.interpolate(spots, reachOf(spots))
	m.Known = coverage.outline(0)
	m.Areas = []Area{{coldest, m.Known}}
	for band := coldest + 1; band <= warmest; band++ {
		m.Areas = append(m.Areas, Area{band, temperature.outline(threshold(band))})
	}
	return m
}

// spot is one or more probes at a place, in the map's units.
type spot struct {
	x, y, celsius float64
	good          bool
}

// spotsOf merges probes that share a place. The warmest counts, so that a mean cannot hide it, and one bad
// reading leaves the place unknown.
func (m Map) spotsOf(probes []Probe) []spot {
	var spots []spot
	for _, probe := range probes {
		next := spot{probe.X * m.Width / 100, probe.Y * m.Height / 100, probe.Celsius, probe.Good}
		index := slices.IndexFunc(spots, func(s spot) bool { return math.Hypot(s.x-next.x, s.y-next.y) < sameSpot })
		if index < 0 {
			spots = append(spots, next)
			continue
		}
		spots[index].celsius = max(spots[index].celsius, next.celsius)
		spots[index].good = spots[index].good && next.good
	}
	return spots
}

// reachOf returns the radius within which a probe's reading is trusted: enough to close the gaps in a regular
// grid of probes. Spacing is measured to the third nearest probe, because probes often face each other in
// pairs across an aisle. Bad probes count too, so that a fault does not enlarge the radius.
func reachOf(spots []spot) float64 {
	const neighbour = 3
	if len(spots) <= neighbour {
		return maxReach
	}

	spacings := make([]float64, len(spots))
	distances := make([]float64, len(spots))
	for i, s := range spots {
		for j, other := range spots {
			distances[j] = math.Hypot(s.x-other.x, s.y-other.y)
		}
		slices.Sort(distances)
		spacings[i] = distances[neighbour]
	}

	slices.Sort(spacings)
	return min(max(0.75*spacings[len(spacings)/2], minReach), maxReach)
}

// interpolate returns the temperature at each node, and a coverage that is positive where it may be shown.
// It weighs the probes by inverse distance, so no place is warmer or colder than the probes around it.
func (m Map) interpolate(spots []spot, reach float64) (temperature, coverage grid) {
	const noTemperature = -1000
	influence := 1.5*reach + 2*cellSize
	temperature = newGrid(m.Width, m.Height, 0)
	weights := newGrid(m.Width, m.Height, 0)
	toGood := newGrid(m.Width, m.Height, influence)
	toBad := newGrid(m.Width, m.Height, influence)

	for _, s := range spots {
		for node, distance := range temperature.around(s.x, s.y, influence) {
			if !s.good {
				toBad.values[node] = min(toBad.values[node], distance)
				continue
			}
			toGood.values[node] = min(toGood.values[node], distance)
			closeness := (influence - distance) / max(distance*distance, 1)
			weights.values[node] += closeness * closeness
			temperature.values[node] += closeness * closeness * s.celsius
		}
	}

	coverage = newGrid(m.Width, m.Height, 0)
	for node, weight := range weights.values {
		coverage.values[node] = min(reach, toBad.values[node]) - toGood.values[node]
		if weight > 0 {
			temperature.values[node] /= weight
		} else {
			temperature.values[node] = noTemperature
		}
	}
	return temperature, coverage
}
