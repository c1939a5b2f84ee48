package report

import (
	"slices"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/counter"
)

func TestAMailListsTheFirstBreaksOfACounter(t *testing.T) {
	spike := counter.Break{Time: time.Date(2025, time.June, 2, 8, 0, 0, 0, time.UTC), Kind: counter.Spike, Before: 700.2, Reading: 9000}
	meter := MeterEnergy{
		Subject: Subject{Name: "Main"}, Unit: "kWh", Used: new(0.3),
		Breaks: slices.Repeat([]CounterBreak{{Break: spike}}, 7), BreakCount: 7,
	}

	want := slices.Concat(
		[]string{"Main: 0.3 kWh"},
		slices.Repeat([]string{"    2025-06-02 08:00:00 Read too high: from 700.2 to 9000, not counted"}, 5),
		[]string{"    The first 5 of 7 breaks."},
	)
	if got := (wording{devicedefs.English}).counterLines(&Report{Energy: []MeterEnergy{meter}}); !slices.Equal(got, want) {
		t.Errorf("the mail has %q", got)
	}
}
