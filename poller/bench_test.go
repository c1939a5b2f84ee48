package poller_test

import (
	"context"
	"sync"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/testkit/simtest"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

// BenchmarkScan polls 100 registers over loopback as fast as it can. The simulator's time and
// allocations are included, as it runs in the same process.
func BenchmarkScan(b *testing.B) {
	loaded := loadSite(b, tcpBus, custom("", counters(100, 1, "int16")...))
	loaded.Devices[0].Rounds[0].Interval = time.Nanosecond
	loaded.Buses[0].Link, _ = simtest.Serve(b, modbus.TCP, loaded.Devices...)
	ctx, stop := context.WithCancel(b.Context())
	scans := make(chan bool)
	p, err := poller.New(loaded.Buses, loaded.Devices, func(scan *devicedefs.Scan) {
		select {
		case scans <- scan.Offline:
		case <-ctx.Done():
		}
	})
	if err != nil {
		b.Fatal(err)
	}
	var running sync.WaitGroup
	defer running.Wait()
	defer stop()
	running.Go(func() { p.Run(ctx) })
	b.ReportAllocs()
	for b.Loop() {
		if <-scans {
			b.Fatal("the device is offline")
		}
	}
}
