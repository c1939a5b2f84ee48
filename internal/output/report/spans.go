package report

import (
	"cmp"
	"slices"
	"time"
)

// span is the time from start up to end, in Unix milliseconds.
type span struct{ start, end int64 }

func spanOf(start, end time.Time) span { return span{start.UnixMilli(), end.UnixMilli()} }

func (s span) length() time.Duration { return time.Duration(s.end-s.start) * time.Millisecond }

// spans is a set of times. Its spans are in order, and no two touch.
type spans []span

// with adds a span that starts no earlier than any in the set.
func (set spans) with(next span) spans {
	last := len(set) - 1

	switch {
	case next.end <= next.start:
	case last >= 0 && next.start <= set[last].end:
		set[last].end = max(set[last].end, next.end)
	default:
		set = append(set, next)
	}
	return set
}

func (set spans) length() (sum time.Duration) {
	for _, s := range set {
		sum += s.length()
	}
	return sum
}

// within returns the part of the set that lies in a span.
func (set spans) within(window span) (part spans) {
	first, _ := slices.BinarySearchFunc(set, window.start, func(s span, at int64) int { return cmp.Compare(s.end, at) })
	for _, s := range set[first:] {
		if s.start >= window.end {
			break
		}
		part = part.with(span{max(s.start, window.start), min(s.end, window.end)})
	}
	return part
}

func (set spans) intersection(other spans) (both spans) {
	for _, s := range other {
		both = append(both, set.within(s)...)
	}
	return both
}

func (set spans) union(other spans) (either spans) {
	if len(other) == 0 {
		return set
	}

	all := slices.Concat(set, other)
	slices.SortFunc(all, func(a, b span) int { return cmp.Compare(a.start, b.start) })
	for _, s := range all {
		either = either.with(s)
	}
	return either
}
