//go:build linux

package main

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestMissedPollsAreCountedAndLateOnesAreNot(t *testing.T) {
	for name, c := range map[string]struct {
		pollsAt []int // in tenths of a second, of five seconds
		want    int
	}{
		"on time":       {[]int{3, 13, 23, 33, 43}, 0},
		"one late":      {[]int{3, 19, 23, 33, 43}, 0},
		"one left out":  {[]int{3, 13, 33, 43}, 1},
		"a late start":  {[]int{28, 38, 48}, 2},
		"an early stop": {[]int{3, 13}, 3},
		"none":          {nil, 5},
	} {
		synctest.Test(t, func(t *testing.T) {
			d, from := newDevice(1), time.Now()
			for _, at := range c.pollsAt {
				time.Sleep(time.Until(from.Add(time.Duration(at) * time.Second / 10)))
				d.answer(nil, 0, registers)
			}
			if got := d.missed(from, from.Add(5*time.Second)); got != c.want {
				t.Errorf("%s: %d missed, want %d", name, got, c.want)
			}
		})
	}
}

func TestAFifthOfTheRegistersMoveEachSecondByOneToThree(t *testing.T) {
	const seconds = 200
	d, moves := newDevice(1), 0
	for range seconds {
		before := d.values
		d.catchUp(d.movedAt.Add(time.Second))
		for i, value := range d.values {
			if step := value - before[i]; step < -3 || step > 3 {
				t.Fatalf("a step of %d", step)
			} else if step != 0 {
				moves++
			}
		}
	}
	if share := float64(moves) / (seconds * registers); share < 0.19 || share > 0.21 {
		t.Errorf("%.3f of the registers moved", share)
	}
}

func TestAStampTellsItsAgeAcrossTheEndOfItsPeriod(t *testing.T) {
	for _, at := range []int64{0, 12345, stampPeriod - 20} {
		sent := time.UnixMilli(at)
		if age := sinceStamp(stampOf(sent), sent.Add(70*time.Millisecond)); age != 70*time.Millisecond {
			t.Errorf("sent at %d ms: an age of %s", at, age)
		}
	}
}

func TestTheLeastScanTimeOfAHaiwuUnitIsBelowAnyPlainPlan(t *testing.T) {
	hall, err := writeLineSite(t.TempDir(), "/dev/ttyUSB0")
	if err != nil {
		t.Fatal(err)
	}
	var oneByOne, wholeRanges time.Duration
	unit := hall.Devices[0]
	for _, point := range unit.Polled() {
		oneByOne += readTime(point.Table, 1)
	}
	for _, r := range unit.Protocol.Ranges {
		wholeRanges += readTime(r.Table, int(r.Last-r.First)+1)
	}
	if least := leastScanTime(unit); least <= 0 || least >= min(oneByOne, wholeRanges) {
		t.Errorf("%s, against %s point by point and %s range by range", least, oneByOne, wholeRanges)
	}
}
