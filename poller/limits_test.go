package poller_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/modbus"
)

func holes(addresses ...uint16) (ranges []devicedefs.Range) {
	for _, address := range addresses {
		ranges = append(ranges, devicedefs.Range{Table: modbus.HoldingRegisters, First: address, Last: address})
	}
	return ranges
}

func TestBusyDeviceIsAskedAgainAndThenRefusedNeverZero(t *testing.T) {
	for _, code := range []modbus.Exception{modbus.DeviceBusy, modbus.Acknowledge} {
		onFakeTime(t, serialBus, custom("", counters(2, 500, "uint16")...), func(r *rig) {
			r.sims["dev"].SetFaults(sim.Faults{Exception: code, ExceptionEvery: 2})
			r.start()
			scan, _ := r.settle(time.Second)
			r.wantTrue(scan, nil)

			r.sims["dev"].SetFaults(sim.Faults{Exception: code})
			scan, requests := r.settle(time.Second)
			r.wantTrue(scan, map[string]devicedefs.Quality{"r0": devicedefs.Refused, "r1": devicedefs.Refused})
			r.check(!scan.Offline && len(requests) == 4, "offline %v after %v", scan.Offline, requests)
			r.check(requests[1].at.Sub(requests[0].at) >= 100*time.Millisecond, "no pause before the second try")

			r.sims["dev"].SetFaults(sim.Faults{})
			scans, _ := r.watch(time.Second)
			r.wantTrue(scans[0], nil)
		})
	}
}

func TestOnlyTheUnmappedPointIsRefusedAndRarelyAskedAgain(t *testing.T) {
	onFakeTime(t, tcpBus, custom("", counters(40, 1, "uint16")...), func(r *rig) {
		r.sims["dev"].SetFaults(sim.Faults{Holes: holes(13)})
		r.start()
		scans, _ := r.watch(time.Second / 2)
		r.wantTrue(scans[0], map[string]devicedefs.Quality{"r13": devicedefs.Refused})

		scan, requests := r.settle(time.Second / 2)
		r.wantTrue(scan, map[string]devicedefs.Quality{"r13": devicedefs.Refused})
		r.check(fmt.Sprint(requests) == "[03:0+13 03:14+26]", "requests %v", requests)
		r.check(r.Stats()[0].Devices[0].RefusedPoints == 1, "%+v", r.Stats())

		_, requests = r.watch(30 * time.Minute)
		tries := countOf(requests, func(q request) bool { return q.covers(13) })
		r.check(tries >= 3 && tries <= 7, "%d tries in half an hour", tries)

		r.sims["dev"].SetFaults(sim.Faults{})
		scan, requests = r.settle(11 * time.Minute)
		r.wantTrue(scan, nil)
		r.check(fmt.Sprint(requests) == "[03:0+40]", "requests %v once the point is back", requests)
	})
}

func TestAHoleBetweenPointsCostsOneCutAndNoValue(t *testing.T) {
	onFakeTime(t, tcpBus, custom("", counters(30, 3, "uint16")...), func(r *rig) {
		r.sims["dev"].SetFaults(sim.Faults{Holes: holes(10, 44, 71)})
		r.start()
		scans, _ := r.watch(5 * time.Second)
		for _, scan := range scans {
			r.wantTrue(scan, nil)
		}
		_, requests := r.settle(time.Second)
		r.check(fmt.Sprint(requests) == "[03:0+10 03:12+31 03:45+25 03:72+16]", "requests %v", requests)
	})
}

func TestADeviceThatIgnoresAHoleStaysOnlineAndIsSplitToo(t *testing.T) {
	for _, hole := range []uint16{0, 5} {
		onFakeTime(t, tcpBus, custom("", counters(8, 1, "uint16")...), func(r *rig) {
			r.sims["dev"].SetFaults(sim.Faults{Holes: holes(hole), SilentHoles: true})
			r.start()
			time.Sleep(time.Minute)
			scans, _ := r.watch(20 * time.Minute)
			r.check(len(scans.offline()) == 0 && len(scans) > 1150, "%d scans, %d offline", len(scans), len(scans.offline()))
			for _, scan := range scans {
				r.wantTrue(scan, map[string]devicedefs.Quality{fmt.Sprint("r", hole): devicedefs.Offline})
			}
		})
	}
}

func TestRefusingEverythingWhileStartingUpLeavesNoTrace(t *testing.T) {
	onFakeTime(t, tcpBus, custom("", counters(20, 1, "uint16")...), func(r *rig) {
		r.sims["dev"].SetFaults(sim.Faults{Exception: modbus.DeviceFailure})
		r.start()
		scan, requests := r.settle(5 * time.Second)
		r.check(!scan.Offline && valueIn(scan, "r7").Quality == devicedefs.Refused && len(requests) == 2, "%v after %v", scan, requests) // one point, and its retry
		r.sims["dev"].SetFaults(sim.Faults{})
		scan, requests = r.settle(time.Second)
		r.wantTrue(scan, nil)
		r.check(len(requests) == 1, "requests %v", requests)
	})
}

func TestTheLongestRequestIsLearntFromException03(t *testing.T) {
	for _, limit := range []int{1, 2, 17, 32, 60, 119} {
		onFakeTime(t, tcpBus, custom("", counters(120, 1, "uint16")...), func(r *rig) {
			r.think = 0
			r.sims["dev"].SetFaults(sim.Faults{MaxCount: limit})
			r.start()
			scans, _ := r.watch(20 * time.Second)
			for _, scan := range scans {
				r.wantTrue(scan, nil)
			}
			_, requests := r.settle(time.Second)
			r.check(len(requests) == (120+limit-1)/limit, "a limit of %d gives %v", limit, requests)
		})
	}
}

func TestASetMaximumHoldsDownToOnePointARequest(t *testing.T) {
	onFakeTime(t, tcpBus, custom("protocol: {max_read_registers: 1},", counters(3, 1, "uint16")...), func(r *rig) {
		r.start()
		_, requests := r.settle(time.Second)
		r.check(fmt.Sprint(requests) == "[03:0+1 03:1+1 03:2+1]", "requests %v", requests)
	})
}

func TestA32BitValueIsNeverCutNotEvenWhenSplitting(t *testing.T) {
	onFakeTime(t, tcpBus, custom("", counters(100, 2, "uint32")...), func(r *rig) {
		r.sims["dev"].SetFaults(sim.Faults{WholeValues: true, MaxCount: 31, Holes: holes(51)})
		r.start()
		scans, requests := r.watch(20 * time.Second)
		for _, scan := range scans {
			r.wantTrue(scan, map[string]devicedefs.Quality{"r25": devicedefs.Refused})
		}
		cut := countOf(requests, func(q request) bool { return q.first%2 == 1 || q.count%2 == 1 })
		r.check(cut == 0, "%d requests cut a value: %v", cut, requests)
	})
}

func TestAPointInsideARefusedOneIsStillRead(t *testing.T) {
	devices := custom("", "key: wide, table: holding, address: 0, type: uint32", "key: high, table: holding, address: 0, default: 9")
	onFakeTime(t, tcpBus, devices, func(r *rig) {
		r.sims["dev"].SetFaults(sim.Faults{Holes: holes(1)})
		r.start()
		scan, _ := r.settle(time.Second)
		r.wantTrue(scan, map[string]devicedefs.Quality{"wide": devicedefs.Refused})
	})
}

func TestAMissingFunctionRefusesItsTableWithoutSplitting(t *testing.T) {
	devices := custom("", "key: a, table: input, address: 0", "key: b, table: input, address: 1", "key: c, table: coil, address: 0")
	onFakeTime(t, serialBus, devices, func(r *rig) {
		r.sims["dev"].SetFaults(sim.Faults{Lacks: []modbus.Function{modbus.FuncReadInputRegisters}})
		r.start()
		scan, requests := r.settle(time.Second)
		r.wantTrue(scan, map[string]devicedefs.Quality{"a": devicedefs.Refused, "b": devicedefs.Refused})
		r.check(len(requests) == 2, "requests %v", requests)
	})
}

func TestAPassingFailureCostsNoValueAndNoLastingCut(t *testing.T) {
	onFakeTime(t, tcpBus, custom("", append(counters(20, 1, "uint16"), "key: alone, table: coil, address: 0")...), func(r *rig) {
		r.start("exception:count=1", "exception:every=4,count=1", "exception:every=3,count=1")
		scans, _ := r.watch(time.Second / 2)
		r.wantTrue(scans[0], nil)
		_, requests := r.settle(time.Second / 2)
		r.check(len(requests) == 3, "requests %v after a block has failed twice", requests)
		_, requests = r.settle(time.Hour + time.Second)
		r.check(len(requests) == 2, "requests %v an hour later", requests)
	})
}
