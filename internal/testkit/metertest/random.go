package metertest

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Seeds is how many random meters a test tries.
var Seeds = flag.Int("meters", 100, "how many random meters to try")

// Run is some hours or days of one meter.
type Run struct {
	Point devicedefs.Point
	Polls []Poll
	Used  float64 // what it truly used
	// Unknowable is the part of Used that no reading can show, because the meter was reset or replaced between
	// two polls.
	Unknowable float64
	Faults     int
	Story      string // what happened, for a failure's message
}

// simulation is a true meter, and the faults of its readings. Amounts are in counts of the register.
type simulation struct {
	Run
	random   *rand.Rand
	at       time.Time
	interval time.Duration
	span     uint64  // where the register wraps; 0 for 64 bits
	count    uint64  // the register
	fraction float64 // of a count, not yet in the register
	base     float64 // the usual load, in counts a poll
	load     float64
	used     uint64
	lost     uint64
}

// Random returns a meter with changing loads, wraps, gaps and clock steps. Two seeds in three add faults.
func Random(seed uint64) Run {
	random := rand.New(rand.NewPCG(seed, 32)) //nolint:gosec // A run must be repeatable from its seed.
	s := &simulation{random: random, at: time.Date(2025, time.March, 3, 0, 0, 7, 0, time.UTC)}
	s.chooseMeter()
	s.poll(60)

	for range 12 {
		if seed%3 != 0 && s.random.IntN(2) == 0 {
			s.fault()
		} else {
			s.event()
		}
		s.poll(40 + s.random.IntN(200))
	}

	s.load = s.base
	s.poll(40)

	scale := s.Point.Scale.Float()
	s.Used = float64(s.used) * scale
	s.Unknowable = float64(s.lost) * scale
	return s.Run
}

func (s *simulation) tell(format string, arguments ...any) {
	s.Story += fmt.Sprintf("%d: ", len(s.Polls)) + fmt.Sprintf(format, arguments...) + "; "
}

func (s *simulation) chooseMeter() {
	meters := []struct {
		kind devicedefs.Type
		span uint64
	}{
		{devicedefs.Uint32, 1 << 32}, {devicedefs.Int32, 1 << 32}, {devicedefs.Uint64, 0},
		{devicedefs.Uint32, 100_000_000}, {devicedefs.Float64, 1_000_000_000},
	}
	meter := meters[s.random.IntN(len(meters))]

	s.Point = point(meter.kind, "0.1")
	s.span = meter.span
	s.interval = []time.Duration{2 * time.Second, 20 * time.Second, time.Minute}[s.random.IntN(3)]
	s.base = []float64{0.2, 1, 6}[s.random.IntN(3)]
	s.load = s.base

	s.count = 20_000_000 + s.random.Uint64N(20_000_000)
	if s.random.IntN(2) == 0 { // it wraps during the run
		s.count = s.span - 100 - s.random.Uint64N(2000)
		if meter.kind == devicedefs.Int32 {
			s.count -= s.span / 2
		}
	}
	s.tell("%s up to %d, %v counts every %v", meter.kind, s.span, s.base, s.interval)
}

// pass advances the meter by some polls, and returns how much it counted.
func (s *simulation) pass(polls int) uint64 {
	s.at = s.at.Add(time.Duration(polls) * s.interval)
	s.fraction += s.load * float64(polls) * (0.8 + 0.4*s.random.Float64())

	counts := uint64(s.fraction)
	s.fraction -= float64(counts)
	s.count = s.wrap(s.count + counts)
	if len(s.Polls) > 0 {
		s.used += counts
	}
	return counts
}

func (s *simulation) wrap(count uint64) uint64 {
	if s.span == 0 {
		return count
	}
	return count % s.span
}

func (s *simulation) show(count uint64) {
	raw := s.wrap(count)
	switch s.Point.Type {
	case devicedefs.Int32:
		raw = uint64(int64(int32(uint32(raw))))
	case devicedefs.Float64:
		raw = math.Float64bits(float64(raw))
	default:
	}
	s.Polls = append(s.Polls, Poll{At: s.at, Raw: raw})
}

func (s *simulation) poll(times int) {
	for range times {
		s.pass(1)
		s.show(s.count)
	}
}

// event simulates a random event that is not a fault, such as a change of load.
func (s *simulation) event() {
	switch s.random.IntN(5) {
	case 0:
		s.tell("idle")
		s.load = 0
	case 1, 2:
		s.load = s.base * []float64{1, 3, 100}[s.random.IntN(3)]
		s.tell("load %v", s.load)
	case 3:
		s.tell("gap")
		s.pass(20 + s.random.IntN(600))
	default:
		step := time.Duration(s.random.IntN(40)-20) * time.Minute
		s.tell("clock %v", step)
		s.at = s.at.Add(step)
	}
}

// fault shows wrong readings for some polls, or changes the count for good.
func (s *simulation) fault() {
	const far = 10_000_000 // from 0, from the end of the range, and from the true count
	polls := 1 + s.random.IntN(6)
	garbage := func() uint64 { return s.wrap(s.count + far + s.random.Uint64N(4*far)) }
	nearZero := s.count < far/10 || s.span-s.count < far/10

	var wrong func(first uint64) uint64
	switch kind := s.random.IntN(7); {
	case kind == 0:
		s.tell("stuck at garbage for %d", polls)
		value := garbage()
		wrong = func(uint64) uint64 { return value }
	case kind == 1 || nearZero:
		s.tell("garbage for %d", polls)
		wrong = func(uint64) uint64 { return garbage() }
	case kind == 2:
		torn := []uint64{1 << 20, math.MaxUint64 - 1<<20 + 1}[s.random.IntN(2)]
		s.tell("torn by %d for %d", int64(torn), polls)
		wrong = func(uint64) uint64 { return s.count + s.span + torn }
	case kind == 3:
		s.tell("zero for %d", polls)
		wrong = func(uint64) uint64 { return 0 }
	case kind == 4:
		s.tell("waking for %d", polls)
		wrong = func(first uint64) uint64 { return s.count - first }
	default:
		s.lost += s.pass(1)
		s.count = []uint64{0, garbage()}[kind-5]
		s.tell("goes on from %d", s.count)
		s.show(s.count)
		s.Faults++
		s.load = max(s.load, s.base)
		return
	}

	s.Faults++
	s.pass(1)
	first := s.count
	for range polls {
		s.show(wrong(first))
		s.pass(1)
	}
	s.show(s.count)
}
