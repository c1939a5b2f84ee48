package poller_test

import (
	"fmt"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

func TestApplyChangesOneBusWhileAnotherKeepsItsBeat(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		steady, before, after := levelGauge("steady", "a"), levelGauge("before", "b"), levelGauge("after", "b")
		var buses []poller.Bus
		for _, def := range []*devicedefs.Device{steady, before} {
			line, err := wire.NewLine(wire.Config{Mode: modbus.TCP, Handler: sim.New(def)})
			if err != nil {
				t.Fatal(err)
			}
			defer line.Close()
			buses = append(buses, poller.Bus{ID: def.Bus, Link: modbus.Config{Mode: modbus.TCP, Dial: line.Dial}})
		}

		var mu sync.Mutex
		var scans []string
		start := time.Now()
		p, err := poller.New(buses, []*devicedefs.Device{steady, before}, func(scan *devicedefs.Scan) {
			mu.Lock()
			defer mu.Unlock()
			scans = append(scans, fmt.Sprint(scan.Device.ID, " ", scan.Time.Sub(start).Round(100*time.Millisecond), " ", scan.Offline))
		})
		if err != nil {
			t.Fatal(err)
		}
		go p.Run(t.Context())

		time.Sleep(1500 * time.Millisecond)
		if err := p.Apply(buses[:1], []*devicedefs.Device{steady, after}); err == nil {
			t.Error("a device with no bus was taken")
		}
		if err := p.Apply(buses, []*devicedefs.Device{steady, after}); err != nil {
			t.Fatal(err)
		}
		if _, err := p.Read(t.Context(), before, []int{0}, 0); err == nil {
			t.Error("a device that has left can still be read")
		}
		time.Sleep(700 * time.Millisecond)

		mu.Lock()
		defer mu.Unlock()
		want := []string{"after 1.5s false", "before 0s false", "before 1s false", "steady 0s false", "steady 1s false", "steady 2s false"}
		if slices.Sort(scans); !slices.Equal(scans, want) {
			t.Errorf("the scans were %q", scans)
		}
	})
}
