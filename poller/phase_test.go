package poller_test

import (
	"context"
	"fmt"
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

func TestManyBusesStartAtOnceAndThenSpreadOverTheSecond(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const count = 256
		var buses []poller.Bus
		var devices []*devicedefs.Device
		for i := range count {
			def := levelGauge(fmt.Sprint("d", i), fmt.Sprint("b", i))
			line, err := wire.NewLine(wire.Config{Mode: modbus.TCP, Handler: sim.New(def)})
			if err != nil {
				t.Fatal(err)
			}
			defer line.Close()
			buses, devices = append(buses, poller.Bus{ID: def.Bus, Link: modbus.Config{Mode: modbus.TCP, Dial: line.Dial}}), append(devices, def)
		}
		var mu sync.Mutex
		start, scansAt, last := time.Now(), map[time.Duration]int{}, map[string]time.Time{}
		p, err := poller.New(buses, devices, func(scan *devicedefs.Scan) {
			mu.Lock()
			defer mu.Unlock()
			if before, seen := last[scan.Device.ID]; seen && scan.Time.Sub(before) > time.Second {
				t.Errorf("%s waited %s for a scan", scan.Device.ID, scan.Time.Sub(before))
			}
			scansAt[scan.Time.Sub(start)]++
			last[scan.Device.ID] = scan.Time
		})
		if err != nil {
			t.Fatal(err)
		}
		ctx, cancel := context.WithTimeout(t.Context(), 3*time.Second+time.Millisecond)
		defer cancel()
		p.Run(ctx)
		if scansAt[0] != count || len(scansAt) != 1+3*16 {
			t.Errorf("scans at each moment: %v", scansAt)
		}
	})
}

func levelGauge(id, bus string) *devicedefs.Device {
	return &devicedefs.Device{
		ID: id, Bus: bus, Unit: 1, Profile: &devicedefs.Profile{},
		Points: []*devicedefs.Point{{Key: "level", Table: modbus.HoldingRegisters, Type: devicedefs.Uint16}},
		Rounds: []devicedefs.Round{{Interval: time.Second, Points: []int{0}}},
	}
}
