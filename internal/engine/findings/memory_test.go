package findings

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

func TestTheMemoryGivesBackExactlyTheSlotsThatItWasGiven(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	g := grid{start: time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC), step: quarter, count: 100}

	slots := make(series, g.count)
	for i := range 90 {
		if i%7 != 3 {
			mean := rounded(1000 * random.NormFloat64())
			slots[i] = slot{mean: mean, low: rounded(mean - 1), high: rounded(mean + 1), hours: 0.25, events: float64(i % 2)}
		}
	}

	var memory slotMemory
	memory.remember(expression.Point{}, g, slots[:90])

	for name, c := range map[string]struct{ first, count, want int }{
		"the same grid":     {0, 100, 90},
		"a later one":       {20, 100, 70},
		"a part":            {20, 10, 10},
		"an earlier one":    {-1, 100, 0},
		"one after its end": {95, 10, 0},
	} {
		recalled := make(series, c.count)
		got := memory.recall(expression.Point{}, grid{start: g.at(c.first), step: quarter, count: c.count}, recalled)
		if got != c.want || got > 0 && !slices.Equal(recalled[:got], slots[c.first:c.first+got]) {
			t.Errorf("%s: %d slots, %v", name, got, recalled[:got])
		}
	}
}
