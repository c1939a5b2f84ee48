package poller_test

import (
	"context"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

func TestOneLostFrameChangesNothingEvenWithoutRetries(t *testing.T) {
	for _, fault := range []string{"drop", "bad-checksum", "truncate", "hang-up", "late"} {
		t.Run(fault, func(t *testing.T) {
			onFakeTime(t, serialBus+", retries: 0", haiwus(1, "2s"), func(r *rig) {
				r.start(fault + ":every=20")
				scans, _ := r.watch(time.Minute)
				r.check(len(scans) > 15 && r.line.Injected()[wire.Kind(fault)] > 5, "%d scans", len(scans))
				for _, scan := range scans {
					r.wantTrue(scan, nil)
				}
			})
		})
	}
}

func TestADeadUnitIsProbedWithOneRequestAndComesBack(t *testing.T) {
	devices := haiwus(1, "2s") + "- {id: meter, unit: 2, profile: eastron-sdm630, interval: 2s, groups: [{key: energy, interval: 1h}]}"
	for name, death := range map[string]sim.Faults{
		"silent": {Dead: true}, "0x0A": {Exception: modbus.GatewayPathUnavailable}, "0x0B": {Exception: modbus.GatewayTargetSilent},
	} {
		t.Run(name, func(t *testing.T) {
			onFakeTime(t, serialBus, devices, func(r *rig) {
				rounds := len(r.defs[1].Rounds)
				r.start()
				time.Sleep(5900 * time.Millisecond)
				r.sims["meter"].SetFaults(death)
				scans, _ := r.watch(6 * time.Second)
				gone := scans.of("meter")
				r.check(len(gone) >= rounds && len(gone.online()) == 0, "%d scans, %d online", len(gone), len(gone.online()))
				for round, scan := range gone[:rounds] {
					r.check(scan.Round == round && scan.Time.Equal(gone[0].Time) && !scan.LinkDown && scan.Problem != "", "%+v", scan)
					for _, reading := range scan.Readings {
						r.check(reading == devicedefs.Reading{Quality: devicedefs.Offline}, "reading %v", reading)
					}
				}

				time.Sleep(time.Minute)
				scans, requests := r.watch(5 * time.Minute)
				probes := countOf(requests, func(q request) bool { return q.unit == 2 })
				told := len(scans.of("meter")) / rounds
				r.check(probes >= 10 && probes <= 40 && told >= probes-1 && told <= probes+1, "%d probes, told %d times", probes, told)
				r.check(len(scans.of("crac-1").online()) >= 149, "the live unit had %d scans", len(scans.of("crac-1").online()))
				stats := r.Stats()[0]
				r.check(stats.Status == poller.Online && stats.Devices[1].Status == poller.Offline && stats.Devices[1].Timeouts > 0, "%+v", stats)

				r.sims["meter"].SetFaults(sim.Faults{})
				scans, _ = r.watch(30 * time.Second)
				back := scans.of("meter").online()
				seen := map[int]bool{}
				for _, scan := range back.where(func(scan *devicedefs.Scan) bool { return scan.Time.Sub(back[0].Time) < 2*time.Second }) {
					r.wantTrue(scan, nil)
					seen[scan.Round] = true
				}
				r.check(len(seen) == rounds, "of %d rounds, %v were read at once", rounds, seen)
			})
		})
	}
}

func TestAScanCutShortPassesOnNoValue(t *testing.T) {
	onFakeTime(t, serialBus, haiwus(1, "1s"), func(r *rig) {
		r.onRequest(func(q request) {
			if q.first == 3500 {
				r.sims["crac-1"].SetFaults(sim.Faults{Dead: true})
			}
		})
		r.start()
		scans, requests := r.watch(5 * time.Second)
		r.check(len(scans) == 1 && scans[0].Offline, "%d scans", len(scans))
		r.check(countOf(requests, func(q request) bool { return q.first == 8101 }) == 0, "its other blocks were asked for: %v", requests)
	})
}

func TestALostLinkTakesAllItsDevicesAtOnceAndReturns(t *testing.T) {
	devices := haiwus(1, "1s") + "- {id: slow, unit: 2, profile: haiwu-crac, interval: 1h}"
	onFakeTime(t, serialBus, devices, func(r *rig) {
		r.start()
		time.Sleep(2900 * time.Millisecond)
		r.line.Unplug()
		scans, _ := r.watch(time.Second)
		r.check(len(scans) == 2 && scans[0].LinkDown && scans[1].LinkDown && strings.Contains(scans[1].Problem, "unplugged"), "scans %+v", scans)
		stats := r.Stats()[0]
		r.check(stats.Status == poller.Offline && strings.Contains(stats.Problem, "unplugged") && stats.Load == 0, "%+v", stats)

		time.Sleep(time.Hour / 2)
		r.line.Plug()
		scans, _ = r.watch(7 * time.Second)
		r.check(len(scans.of("slow").online()) == 1 && len(scans.of("crac-1").online()) > 0, "%d scans after 7 s", len(scans.online()))
		r.check(r.Stats()[0].Status == poller.Online && r.Stats()[0].Problem == "", "%+v", r.Stats())
	})
}

func TestAGatewaysHabitsTakeNoDeviceOffline(t *testing.T) {
	for _, fault := range []string{"idle-close:delay=500ms", "unplug:delay=50ms,every=30", "single-connection"} {
		t.Run(fault, func(t *testing.T) {
			onFakeTime(t, tcpBus, haiwus(2, "2s"), func(r *rig) {
				r.start(fault)
				scans, _ := r.watch(time.Minute)
				r.check(len(scans) >= 60 && len(scans.offline()) == 0, "%d scans, %d offline", len(scans), len(scans.offline()))
			})
		})
	}
}

func TestALinkThatIsDeafAtFirstOrHalfOpenRecoversByItself(t *testing.T) {
	for _, fault := range []string{"deaf-after-connect:delay=8s", "stall:after=5s,count=1,delay=1h"} {
		t.Run(fault, func(t *testing.T) {
			onFakeTime(t, tcpBus, haiwus(2, "2s"), func(r *rig) {
				r.start(fault)
				time.Sleep(30 * time.Second)
				scans, _ := r.watch(20 * time.Second)
				r.check(len(scans.online()) == 20 && r.Stats()[0].Link.Redials > 0, "%d scans, %+v", len(scans.online()), r.Stats())
			})
		})
	}
}

func TestAMissingPortIsAStateNotAnError(t *testing.T) {
	loaded := loadSite(t, serialBus, haiwus(1, "1s"))
	loaded.Buses[0].Link.Address, loaded.Buses[0].Link.Serial = "", filepath.Join(t.TempDir(), "ttyUSB9")
	ctx, stop := context.WithCancel(t.Context())
	var first *devicedefs.Scan
	p, err := poller.New(loaded.Buses, loaded.Devices, func(scan *devicedefs.Scan) { first = scan; stop() })
	if err != nil {
		t.Fatal(err)
	}
	var running sync.WaitGroup
	running.Go(func() { p.Run(ctx) })
	running.Wait()
	if !first.Offline || !first.LinkDown || !strings.Contains(first.Problem, "ttyUSB9") {
		t.Fatalf("the first scan is %+v", first)
	}
}

func TestStoppingInMidScanReportsNothingOffline(t *testing.T) {
	onFakeTime(t, serialBus, haiwus(1, "1s"), func(r *rig) {
		r.start()
		time.Sleep(1100 * time.Millisecond)
		r.stop()
		scans, _ := r.drain()
		r.check(len(scans) == 1 && !scans[0].Offline, "scans %+v", scans)
	})
}

func TestStatsShowResponseTimesEchoAndLateFrames(t *testing.T) {
	onFakeTime(t, serialBus, custom("", counters(1, 1, "uint16")...), func(r *rig) {
		r.think = 400 * time.Millisecond
		r.start("echo", "late:delay=800ms,after=3s,count=1")
		time.Sleep(20 * time.Second)
		stats := r.Stats()[0]
		device := stats.Devices[0]
		r.check(stats.Link.Echo && stats.Link.LateFrames == 1 && device.Timeouts == 1 && device.Status == poller.Online, "%+v", stats)
		r.check(device.ResponseTime.Round(50*time.Millisecond) == r.think && stats.Load > 0.4 && stats.Load < 0.45, "%+v", stats)
	})
}
