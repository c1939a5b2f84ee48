// Package plan finds the cheapest set of read requests that covers the wanted addresses of one table.
package plan

import (
	"cmp"
	"slices"
	"time"
)

// Span is a run of addresses, both ends included.
type Span struct {
	First, Last int
}

// Count returns the number of addresses.
func (s Span) Count() int { return s.Last - s.First + 1 }

// Contains reports whether all of other lies in s.
func (s Span) Contains(other Span) bool { return s.First <= other.First && other.Last <= s.Last }

// Overlaps reports whether the two have an address in common.
func (s Span) Overlaps(other Span) bool { return s.First <= other.Last && other.First <= s.Last }

// Rules say which requests a device takes and what they cost. A request for a single value is
// always allowed, since a value read in pieces could be half old and half new.
type Rules struct {
	// MaxCount is the most addresses in one request.
	MaxCount int
	// Ranges are the documented addresses; nil if they are unknown. A request stays inside one,
	// or else lies outside all of them and holds only wanted addresses.
	Ranges []Span
	// Wide are the addresses that count twice towards MaxCount. A request stays inside one such
	// span, or outside all of them.
	Wide []Span
	// Barriers are spans that no request may contain whole. A span of one address is a hole, and a span of two
	// marks a place where requests must be split.
	Barriers []Span
	// Cost is the bus time of a request for count addresses. It must not fall as count grows.
	Cost func(count int) time.Duration
}

// Outermost returns the values that are not contained in another, in address order and without duplicates.
// Reading them reads all the values.
func Outermost(values []Span) []Span {
	sorted := slices.Clone(values)
	slices.SortFunc(sorted, func(a, b Span) int {
		return cmp.Or(cmp.Compare(a.First, b.First), cmp.Compare(b.Last, a.Last))
	})
	outer := sorted[:0]
	for _, value := range sorted {
		if len(outer) == 0 || value.Last > outer[len(outer)-1].Last {
			outer = append(outer, value)
		}
	}
	return outer
}

// Cheapest groups values, as Outermost returns them, into requests of the least total cost.
func Cheapest(values []Span, rules Rules) [][]Span {
	// Dynamic programming over the sorted values: some cheapest plan always groups only neighbours.
	// best[i] is the cheapest plan for values[i:], whose first request ends before values[next].
	type choice struct {
		cost time.Duration
		next int
	}

	best := make([]choice, len(values)+1)
	for i := len(values) - 1; i >= 0; i-- {
		first := values[i].First
		reach, documented := rules.reach(first)
		for j := i; j < len(values); j++ {
			if j > i && (values[j].Last > reach || (!documented && values[j].First > values[j-1].Last+1)) {
				break
			}
			cost := rules.Cost(values[j].Last-first+1) + best[j+1].cost
			if j == i || cost <= best[i].cost {
				best[i] = choice{cost: cost, next: j + 1}
			}
		}
	}

	var requests [][]Span
	for i := 0; i < len(values); i = best[i].next {
		requests = append(requests, values[i:best[i].next])
	}
	return requests
}

// Extent returns the span that covers one group of values from Cheapest.
func Extent(values []Span) Span { return Span{values[0].First, values[len(values)-1].Last} }

// reach returns the last address that a request starting at first may include. It also reports whether the
// request is in a documented range, and so may include unused addresses.
func (r Rules) reach(first int) (last int, documented bool) {
	last = first + r.MaxCount - 1
	for _, wide := range r.Wide {
		if wide.First > first {
			last = min(last, wide.First-1)
		} else if wide.Last >= first {
			last = min(last, wide.Last, first+r.MaxCount/2-1)
		}
	}
	for _, barrier := range r.Barriers {
		if barrier.First >= first {
			last = min(last, barrier.Last-1)
		}
	}

	if r.Ranges == nil {
		return last, true
	}
	rangeEnd, beforeNextRange := -1, last
	for _, known := range r.Ranges {
		if known.First > first {
			beforeNextRange = min(beforeNextRange, known.First-1)
		} else {
			rangeEnd = max(rangeEnd, known.Last)
		}
	}

	if rangeEnd >= first {
		return min(last, rangeEnd), true
	}
	return beforeNextRange, false
}
