package wire

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// schedule decides which faults to inject into each request.
type schedule struct {
	mode       modbus.Mode
	randomPool []Description

	mu      sync.Mutex
	random  *rand.Rand
	setAt   time.Time
	entries []entry
	counts  map[Kind]int
}

type entry struct {
	Fault
	standing     bool
	seen, struck int
}

// strikes holds the faults to inject into one request, with their delays.
type strikes map[Kind]time.Duration

func (s strikes) has(kind Kind) bool {
	_, ok := s[kind]
	return ok
}

func newSchedule(mode modbus.Mode, seed uint64) *schedule {
	s := &schedule{mode: mode, random: rand.New(rand.NewPCG(seed, 0)), counts: map[Kind]int{}} //nolint:gosec // a run must be repeatable
	for _, d := range descriptions {
		if d.AppliesTo(mode) && !d.Standing && d.Kind != Random {
			s.randomPool = append(s.randomPool, d)
		}
	}
	return s
}

func (s *schedule) set(faults []Fault) error {
	entries := make([]entry, len(faults))
	for i, fault := range faults {
		if err := fault.validate(); err != nil {
			return err
		}
		description, _ := describe(fault.Kind)
		if !description.AppliesTo(s.mode) {
			return fmt.Errorf("fault %s does not exist in %s mode, only in %v", fault.Kind, s.mode, description.Modes)
		}
		fault.Delay = cmp.Or(fault.Delay, description.Delay)
		entries[i] = entry{Fault: fault, standing: description.Standing}
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	s.entries, s.setAt = entries, time.Now()
	return nil
}

func (s *schedule) inForce(e *entry) bool {
	age := time.Since(s.setAt)
	return age >= e.After && (e.For == 0 || age < e.After+e.For)
}

// standing reports whether a fault that is a lasting property of the link is active now, and returns its
// delay.
func (s *schedule) standing(kind Kind) (time.Duration, bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for i := range s.entries {
		if e := &s.entries[i]; e.Kind == kind && s.inForce(e) {
			return e.Delay, true
		}
	}
	return 0, false
}

// draw picks the faults to inject into the next request to a unit.
func (s *schedule) draw(unit uint8) strikes {
	s.mu.Lock()
	defer s.mu.Unlock()
	drawn := strikes{}
	for i := range s.entries {
		e := &s.entries[i]
		if e.standing || !s.inForce(e) || len(e.Units) > 0 && !slices.Contains(e.Units, unit) {
			continue
		}
		e.seen++
		if e.Count > 0 && e.struck >= e.Count || e.Every > 0 && e.seen%e.Every != 0 || e.Chance > 0 && s.random.Float64() >= e.Chance {
			continue
		}
		e.struck++
		kind, delay := e.Kind, e.Delay
		if kind == Random {
			picked := s.randomPool[s.random.IntN(len(s.randomPool))]
			kind, delay = picked.Kind, picked.Delay
		}
		drawn[kind] = delay
		s.counts[kind]++
	}
	return drawn
}

func (s *schedule) note(kind Kind) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.counts[kind]++
}

func (s *schedule) injected() map[Kind]int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return maps.Clone(s.counts)
}

// pick returns a number from 0 to n-1.
func (s *schedule) pick(n int) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.random.IntN(n)
}

func (s *schedule) between(shortest, longest time.Duration) time.Duration {
	s.mu.Lock()
	defer s.mu.Unlock()
	return shortest + time.Duration(s.random.Int64N(int64(longest-shortest)+1))
}
