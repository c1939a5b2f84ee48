package poller_test

import (
	"context"
	"net"
	"sync"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

func freeLoopbackAddress(t *testing.T) string {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	return listener.Addr().String()
}

func TestPollsAndWritesOverRealSockets(t *testing.T) {
	dialIn := func(r *rig) {
		r.bus.DialIn = poller.DialIn{Listen: freeLoopbackAddress(r.T), Registration: "ID=1"}
		r.line.Call(wire.DialIn{Address: r.bus.DialIn.Listen, Registration: "ID=1", Heartbeat: "\xFEPING", HeartbeatEvery: 20 * time.Millisecond})
	}
	udp := func(r *rig) {
		address, err := r.line.ListenUDP("127.0.0.1:0")
		r.must(err)
		r.bus.Link.Address, r.bus.Link.UDP = address.String(), true
	}

	for name, c := range map[string]struct {
		mode    string
		connect func(*rig)
	}{
		"rtu from a gateway that dials in": {"rtu", dialIn},
		"tcp from a gateway that dials in": {"tcp", dialIn},
		"rtu over UDP":                     {"rtu", udp},
		"tcp over UDP":                     {"tcp", udp},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			loaded := loadSite(t, "timeout: 5s, listen_first: 1ms, mode: "+c.mode, custom("", "key: a, address: 0, default: 7, writable: true"))
			device := sim.New(loaded.Devices[0])
			r := &rig{T: t, bus: loaded.Buses[0], sims: map[string]*sim.Device{"dev": device}}

			var err error
			r.line, err = wire.NewLine(wire.Config{Mode: r.bus.Link.Mode, Handler: modbus.Units{1: device}})
			r.must(err)
			defer r.line.Close()
			c.connect(r)

			ctx, stop := context.WithTimeout(t.Context(), time.Minute)
			read, gotScan := context.WithCancel(ctx)
			r.Poller, err = poller.New([]poller.Bus{r.bus}, loaded.Devices, func(scan *devicedefs.Scan) {
				if valueIn(scan, "a").String() == "7" {
					gotScan()
				}
			})
			r.must(err)

			var running sync.WaitGroup
			defer running.Wait()
			defer stop()
			running.Go(func() { r.Poller.Run(ctx) })

			<-read.Done()
			r.must(ctx.Err())
			r.write("dev.a", "8", poller.Confirmed)
			r.wantWrites("dev", "06:0=[8]")
		})
	}
}
