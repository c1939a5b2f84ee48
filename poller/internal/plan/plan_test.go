package plan

import (
	"flag"
	"math"
	"os"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	// Seeded, so that a failure repeats; flags on the command line still win.
	_ = flag.Set("rapid.seed", "1")
	_ = flag.Set("rapid.checks", "2000")
	os.Exit(m.Run())
}

func spans(highest, widest int) *rapid.Generator[Span] {
	return rapid.Custom(func(t *rapid.T) Span {
		first := rapid.IntRange(0, highest).Draw(t, "first")
		return Span{first, first + rapid.IntRange(0, widest-1).Draw(t, "more")}
	})
}

func drawRules(t *rapid.T) Rules {
	perRequest := time.Duration(rapid.IntRange(0, 30).Draw(t, "per request"))
	perByte := rapid.SampledFrom([]int{1, 8}).Draw(t, "addresses in a byte")
	rules := Rules{
		MaxCount: rapid.IntRange(1, 50).Draw(t, "max"),
		Barriers: rapid.SliceOfN(spans(40, 3), 0, 3).Draw(t, "barriers"),
		Cost:     func(count int) time.Duration { return perRequest + time.Duration((count+perByte-1)/perByte) },
	}
	if rapid.Bool().Draw(t, "documented") {
		rules.Ranges = rapid.SliceOfN(spans(40, 25), 1, 3).Draw(t, "ranges")
	}
	return rules
}

// allowed restates the rules, for any set of values in one request.
func allowed(values []Span, rules Rules) (Span, bool) {
	request := values[0]
	for _, value := range values {
		request = Span{min(request.First, value.First), max(request.Last, value.Last)}
	}
	if slices.Contains(values, request) {
		return request, true
	}
	if request.Count() > rules.MaxCount || slices.ContainsFunc(rules.Barriers, request.Contains) {
		return request, false
	}
	if rules.Ranges == nil || slices.ContainsFunc(rules.Ranges, func(r Span) bool { return r.Contains(request) }) {
		return request, true
	}
	for address := request.First; address <= request.Last; address++ {
		if !slices.ContainsFunc(values, Span{address, address}.Overlaps) {
			return request, false
		}
	}
	return request, !slices.ContainsFunc(rules.Ranges, request.Overlaps)
}

// bruteForce tries every partition of the values into requests, not only those of neighbours.
func bruteForce(values []Span, rules Rules) time.Duration {
	best := make([]time.Duration, 1<<len(values))
	for set := 1; set < len(best); set++ {
		best[set] = math.MaxInt32
		for subset := set; subset > 0; subset = (subset - 1) & set {
			var chosen []Span
			for i, value := range values {
				if subset>>i&1 == 1 {
					chosen = append(chosen, value)
				}
			}
			if request, ok := allowed(chosen, rules); ok {
				best[set] = min(best[set], best[set&^subset]+rules.Cost(request.Count()))
			}
		}
	}
	return best[len(best)-1]
}

func TestPlanIsAllowedCompleteAndAsCheapAsBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		values := rapid.SliceOfN(spans(40, 4), 0, 6).Draw(t, "values")
		rules := drawRules(t)
		var cost time.Duration
		var requests []Span
		for _, group := range Cheapest(Outermost(values), rules) {
			request, ok := allowed(group, rules)
			if !ok || request != Extent(group) {
				t.Fatalf("request %v for %v breaks the rules", Extent(group), group)
			}
			requests = append(requests, request)
			cost += rules.Cost(request.Count())
		}
		for _, value := range values {
			if !slices.ContainsFunc(requests, func(r Span) bool { return r.Contains(value) }) {
				t.Fatalf("no request of %v holds all of %v", requests, value)
			}
		}
		if least := bruteForce(values, rules); cost != least {
			t.Fatalf("%v costs %d, the least is %d", requests, cost, least)
		}
	})
}

func TestGapIsBridgedOnlyWhereThatIsCheaper(t *testing.T) {
	rules := Rules{MaxCount: 125, Cost: func(count int) time.Duration { return time.Duration(20 + 2*count) }}
	got := Cheapest([]Span{{0, 0}, {10, 11}, {23, 23}}, rules)
	if len(got) != 2 || Extent(got[0]) != (Span{0, 11}) || Extent(got[1]) != (Span{23, 23}) {
		t.Fatalf("got %v, want 0-11 and 23", got)
	}
}
