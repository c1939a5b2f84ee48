package poller_test

import (
	"context"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

const asciiBus = "mode: ascii, baud: 9600, format: 7E1"

func TestReplyToAReplacedBusIsNotTakenByItsSuccessor(t *testing.T) {
	points := counters(3, 1, "uint16")
	cases := map[string]func(r *rig){
		"replaced once": func(*rig) {},
		"replaced twice": func(r *rig) {
			r.must(r.Apply([]poller.Bus{r.bus}, loadSite(r, serialBus, custom("", points[1:]...)).Devices))
		},
		"removed and added again": func(r *rig) { r.must(r.Apply(nil, nil)) },
	}
	for name, firstChange := range cases {
		t.Run(name, func(t *testing.T) {
			onFakeTime(t, serialBus, custom("", points[:2]...), func(r *rig) {
				r.think = 400 * time.Millisecond
				r.start("pass-through")
				time.Sleep(100 * time.Millisecond) // a request is on its way
				firstChange(r)
				r.must(r.Apply([]poller.Bus{r.bus}, loadSite(r, serialBus, custom("", points[1:]...)).Devices))

				scans, _ := r.watch(8 * time.Second)
				r.check(len(scans) > 0 && r.Stats()[0].Link.LateFrames == 1, "%d scans, %+v", len(scans), r.Stats()[0].Link)
				for _, scan := range scans {
					r.check(valueIn(scan, "r1").String() == "1001", "r1 is %q", valueIn(scan, "r1"))
				}
			})
		})
	}
}

func TestReplyToThePreviousProcessIsNeitherStoredNorTraced(t *testing.T) {
	device := custom("", "key: level, table: holding, address: 0, default: 5", "key: pin, table: holding, address: 500, default: 4321, secret: true")
	for _, bus := range []string{serialBus, asciiBus} {
		onFakeTime(t, bus, device, func(r *rig) {
			r.think = 700 * time.Millisecond
			r.launch("pass-through")
			r.must(r.Apply(nil, nil))

			previous, err := modbus.NewClient(r.bus.Link)
			r.must(err)
			ctx, cancel := context.WithTimeout(r.Context(), 200*time.Millisecond)
			defer cancel()
			_, _ = previous.ReadHoldingRegisters(ctx, 1, 500, 1) // it ends before the reply
			r.must(previous.Close())

			r.must(r.Apply([]poller.Bus{r.bus}, r.defs))
			scans, _ := r.watch(6 * time.Second)
			r.check(len(scans) > 0 && r.Stats()[0].Devices[0].MissedScans == 0, "%+v", r.Stats())
			for _, scan := range scans {
				r.wantTrue(scan, nil)
			}
			first := r.Trace("line")[0]
			r.check(first.Direction == modbus.Discarded && first.Bytes == nil, "the trace begins with %s", first)
		})
	}
}

func TestSecondMasterCausesNoWrongValueAndNoAlarm(t *testing.T) {
	for _, bus := range []string{serialBus, asciiBus} {
		onFakeTime(t, bus, custom("", counters(4, 200, "uint16")...), func(r *rig) {
			r.think = 30 * time.Millisecond
			r.start("second-master")
			scans, _ := r.watch(2 * time.Minute)

			r.check(len(scans) > 100 && len(scans.offline()) == 0, "%d scans, %d offline", len(scans), len(scans.offline()))
			for _, scan := range scans {
				r.wantTrue(scan, nil)
			}
		})
	}
}

func TestASecondReplyIsNotTakenForTheNextRequests(t *testing.T) {
	for _, bus := range []string{serialBus, asciiBus} {
		onFakeTime(t, bus, custom("", counters(4, 200, "uint16")...), func(r *rig) {
			r.start("answer-twice")
			scans, _ := r.watch(time.Minute)
			r.check(len(scans) >= 59, "%d scans", len(scans))
			for _, scan := range scans {
				r.wantTrue(scan, nil)
			}

			r.lineFaults()
			time.Sleep(11 * time.Minute)
			r.check(r.Stats()[0].Load < 0.3, "the bus still waits for second replies: %+v", r.Stats()[0])
		})
	}
}
