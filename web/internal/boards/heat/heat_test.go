package heat

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

const blank = -1

// contains applies the even-odd rule to a path, as a browser does.
func contains(path string, x, y float64) (inside bool) {
	for _, line := range strings.Split(path, "M")[1:] {
		var xs, ys []float64
		var position [2]float64
		for i, field := range strings.Fields(strings.NewReplacer("l", "", "z", "").Replace(line)) {
			step, _ := strconv.ParseFloat(field, 64)
			position[i%2] += step
			if i%2 == 1 {
				xs, ys = append(xs, position[0]), append(ys, position[1])
			}
		}
		for i := range xs {
			j := (i + 1) % len(xs)
			if (ys[i] > y) != (ys[j] > y) && x < xs[i]+(y-ys[i])*(xs[j]-xs[i])/(ys[j]-ys[i]) {
				inside = !inside
			}
		}
	}
	return inside
}

// bandAt returns the band that is painted at a place, given in percent.
func (m Map) bandAt(x, y float64) int {
	x, y = x*m.Width/100, y*m.Height/100
	band := blank
	for _, area := range m.Areas {
		if contains(m.Known, x, y) && contains(area.Path, x, y) {
			band = area.Band
		}
	}
	return band
}

func TestWhatIsPaintedWhere(t *testing.T) {
	cool, hot := Probe{30, 50, 20, true}, Probe{45, 50, 35, true}
	for name, c := range map[string]struct {
		probes []Probe
		x, y   float64
		want   int
	}{
		"no probes":                        {nil, 50, 50, blank},
		"near a probe":                     {[]Probe{cool}, 39, 50, 1},
		"far from a probe":                 {[]Probe{cool}, 41, 50, blank},
		"the reach is round":               {[]Probe{cool}, 30, 68, 1},
		"in a corner":                      {[]Probe{{100, 100, 20, true}}, 99.9, 99.9, 1},
		"midway between two":               {[]Probe{cool, {45, 50, 31, true}}, 37.5, 50, 3},
		"a bad probe beside a good one":    {[]Probe{cool, {X: 36, Y: 50}}, 34, 50, blank},
		"the good side of a bad probe":     {[]Probe{cool, {X: 36, Y: 50}}, 32, 50, 1},
		"a bad probe's number is not used": {[]Probe{cool, {36, 50, 90, false}}, 32, 50, 1},
		"the warmest of a rack":            {[]Probe{{45, 50.5, 19, true}, hot}, 45, 50.5, 5},
		"a rack with a bad probe":          {[]Probe{hot, {X: 45, Y: 50}}, 45, 50, blank},
		"18 °C is recommended":             {[]Probe{{30, 50, (64.4 - 32) / 1.8, true}}, 30, 50, 1},
		"27 °C is recommended":             {[]Probe{{30, 50, (80.6 - 32) / 1.8, true}}, 30, 50, 3},
		"just too warm among cool ones":    {[]Probe{cool, {45, 50, 27.1, true}, {60, 50, 20, true}}, 47, 50, 4},
	} {
		if got := Draw(c.probes, 2).bandAt(c.x, c.y); got != c.want {
			t.Errorf("%s: band %d, want %d", name, got, c.want)
		}
	}
}

func scattered(random *rand.Rand, columns, rows int) (probes []Probe) {
	for i := range columns * rows {
		probes = append(probes, Probe{
			X:       (float64(i%columns) + 0.25 + random.Float64()/2) * 100 / float64(columns),
			Y:       (float64(i/columns) + 0.25 + random.Float64()/2) * 100 / float64(rows),
			Celsius: 15.5 + float64(random.IntN(20)),
			Good:    random.IntN(5) > 0,
		})
	}
	return probes
}

func TestEveryProbeStandsInItsOwnBand(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, aspect := range []float64{0.5, 1, 3} {
		probes := scattered(random, 5, 3)
		m := Draw(probes, aspect)
		for _, probe := range probes {
			want := blank
			if probe.Good {
				want = Band(probe.Celsius)
			}
			if got := m.bandAt(probe.X, probe.Y); got != want {
				t.Errorf("aspect %v: %+v stands in band %d, want %d", aspect, probe, got, want)
			}
		}
	}
}

func BenchmarkAFullPlan(b *testing.B) {
	probes := scattered(rand.New(rand.NewPCG(1, 2)), 20, 10)
	for b.Loop() {
		Draw(probes, 2)
	}
}
