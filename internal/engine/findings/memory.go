package findings

import (
	"encoding/binary"
	"math"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

const (
	// precision sets the rounding of a slot's numbers, to one millionth. They are rounded as they are read, so
	// that a cached slot equals the same slot read again from history.
	precision = 1e6
	// maxRemembered is the largest value that is cached. Much larger ones, multiplied by precision, would not
	// be exact in a float64.
	maxRemembered = 1e9
)

func rounded(number float64) float64 { return math.Round(number*precision) / precision }

// slotMemory keeps the recent slots of each point from one run to the next. The latest day of history has no
// rollups yet, and decoding all of its readings again would be most of the cost of a run.
type slotMemory struct {
	mu     sync.Mutex
	packed map[memoryKey]packedSeries
}

type memoryKey struct {
	point expression.Point
	step  time.Duration
}

// packedSeries holds, for each slot, a byte that says which of its numbers changed, and then those changes.
// A steady point takes one byte for a slot, and a moving one about ten.
type packedSeries struct {
	start time.Time
	data  []byte
}

func (s *slot) numbers() [5]*float64 {
	return [...]*float64{&s.mean, &s.low, &s.high, &s.hours, &s.events}
}

// remember replaces a point's cached slots with the given ones, which begin at the start of the grid. They
// must be final, meaning that no later scan can change them.
func (m *slotMemory) remember(point expression.Point, g grid, slots series) {
	var data []byte
	var previous [5]int64
	for _, s := range slots {
		changed := len(data)
		data = append(data, 0)

		for i, number := range s.numbers() {
			if isSmall := math.Abs(*number) <= maxRemembered; !isSmall {
				return
			}
			if steps := int64(math.Round(*number * precision)); steps != previous[i] {
				data[changed] |= 1 << i
				data = binary.AppendVarint(data, steps-previous[i])
				previous[i] = steps
			}
		}
	}

	m.mu.Lock()
	defer m.mu.Unlock()
	if m.packed == nil {
		m.packed = map[memoryKey]packedSeries{}
	}
	m.packed[memoryKey{point, g.step}] = packedSeries{start: g.start, data: append([]byte(nil), data...)}
}

// recall copies a point's cached slots into the start of slots, and returns how many it filled.
func (m *slotMemory) recall(point expression.Point, g grid, slots series) (count int) {
	m.mu.Lock()
	kept := m.packed[memoryKey{point, g.step}]
	m.mu.Unlock()
	if len(kept.data) == 0 || kept.start.After(g.start) {
		return 0
	}

	var s slot
	var steps [5]int64
	for index, data := g.index(kept.start), kept.data; len(data) > 0 && index < len(slots); index++ {
		changed := data[0]
		data = data[1:]

		for i, number := range s.numbers() {
			if changed&(1<<i) != 0 {
				change, size := binary.Varint(data)
				data = data[size:]
				steps[i] += change
				*number = float64(steps[i]) / precision
			}
		}

		if index >= 0 {
			slots[index] = s
			count = index + 1
		}
	}
	return count
}
