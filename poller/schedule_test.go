package poller_test

import (
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/poller"
)

// leastHaiwuScan works out the quickest scan of a Haiwu unit at 9600 baud 8N2 without the planner,
// by trying every way to cut the runs of wanted addresses in each documented range.
func leastHaiwuScan(r *rig) (total time.Duration) {
	const character = 11 * time.Second / 9600
	def := r.defs[0]
	for _, known := range def.Protocol.Ranges {
		wanted := map[int]bool{}
		for _, point := range def.Points {
			wanted[int(point.Address)] = wanted[int(point.Address)] || point.Table == known.Table
		}
		var runs [][2]int
		for address := int(known.First); address <= int(known.Last); address++ {
			if wanted[address] && wanted[address-1] && len(runs) > 0 {
				runs[len(runs)-1][1] = address
			} else if wanted[address] {
				runs = append(runs, [2]int{address, address})
			}
		}
		least := time.Hour
		for cuts := range 1 << (len(runs) - 1) {
			cost, first := time.Duration(0), 0
			for i, run := range runs {
				if cuts>>i&1 == 0 && i < len(runs)-1 {
					continue
				}
				count := run[1] - runs[first][0] + 1
				data := 2 * count
				if known.Table.HoldsBits() {
					data = (count + 7) / 8
				}
				cost, first = cost+7*character/2+time.Duration(8+5+data)*character+r.think, i+1
			}
			least = min(least, cost)
		}
		total += least
	}
	return total
}

func TestACycleIsWithin5PercentOfTheLeastPossible(t *testing.T) {
	for _, think := range []time.Duration{0, 10 * time.Millisecond, 50 * time.Millisecond} {
		onFakeTime(t, serialBus, haiwus(8, "1s"), func(r *rig) {
			r.think = think
			r.start()
			time.Sleep(30 * time.Second)
			scans, _ := r.watch(time.Minute)
			first := scans.of("crac-1")
			cycle, least := first[len(first)-1].Time.Sub(first[0].Time)/time.Duration(len(first)-1), 8*leastHaiwuScan(r)
			t.Logf("turnaround %v: a cycle takes %v, the least is %v", think, cycle, least)
			r.check(math.Abs(float64(cycle)/float64(least)-1) <= 0.05, "a cycle takes %v, the least is %v", cycle, least)
		})
	}
}

func TestLiveUnitsKeep90PercentOfTheirRateBesideTwoDeadOnes(t *testing.T) {
	for _, interval := range []string{"5s", "2s", "100ms"} {
		t.Run(interval, func(t *testing.T) {
			// Compare with the six live units alone on a line, which is a stricter baseline than eight healthy
			// units.
			rates := func(units int) (perUnit [6]int) {
				onFakeTime(t, serialBus, haiwus(units, interval), func(r *rig) {
					for unit := 7; unit <= units; unit++ {
						r.sims[fmt.Sprint("crac-", unit)].SetFaults(sim.Faults{Dead: true})
					}
					r.start()
					time.Sleep(time.Minute)
					scans, requests := r.watch(4 * time.Minute)
					for i := range perUnit {
						perUnit[i] = len(scans.of(fmt.Sprint("crac-", i+1)).online())
					}
					for unit := 7; unit <= units; unit++ {
						probes := countOf(requests, func(q request) bool { return int(q.unit) == unit })
						r.check(probes >= 4, "unit %d was probed %d times", unit, probes)
					}
				})
				return perUnit
			}
			alone, beside := rates(6), rates(8)
			t.Logf("scans of each: %v alone, %v beside two dead", alone, beside)
			for i := range alone {
				if 10*beside[i] < 9*alone[i] {
					t.Errorf("unit %d fell from %d scans to %d", i+1, alone[i], beside[i])
				}
			}
		})
	}
}

func TestAnOverloadedBusStretchesEveryIntervalAlike(t *testing.T) {
	intervals := []time.Duration{500 * time.Millisecond, 500 * time.Millisecond, time.Second, 2 * time.Second, 10 * time.Second}
	var devices string
	for i, interval := range intervals {
		devices += fmt.Sprintf("- {id: crac-%d, unit: %[1]d, profile: haiwu-crac, interval: %s}\n", i+1, interval)
	}
	onFakeTime(t, serialBus, devices, func(r *rig) {
		const length = 6 * time.Minute
		r.start()
		time.Sleep(30 * time.Second)
		scans, _ := r.watch(length)
		stats, planned := r.Stats()[0], poller.PlanBus(r.bus, r.defs)
		r.check(stats.Stretch > 1.5 && math.Abs(stats.Stretch/planned.Load-1) < 0.02, "a stretch of %v, a planned load of %v", stats.Stretch, planned.Load)
		for i, interval := range intervals {
			stretch := float64(length) / float64(interval) / float64(len(scans.of(r.defs[i].ID)))
			r.check(math.Abs(stretch/stats.Stretch-1) < 0.06, "%v is stretched by %.2f, the bus by %.2f", interval, stretch, stats.Stretch)
		}
	})
}

func TestMissedTurnsAreDroppedNotMadeUp(t *testing.T) {
	onFakeTime(t, tcpBus+", timeout: 20s", custom("", counters(1, 1, "uint16")...), func(r *rig) {
		r.start("late:delay=10500ms,after=2s,count=1")
		time.Sleep(12 * time.Second)
		scans, _ := r.watch(2900 * time.Millisecond)
		missed := r.Stats()[0].Devices[0].MissedScans
		r.check(len(scans) == 4 && missed == 9, "%d scans after the stall, %d missed", len(scans), missed)
	})
}
