package commission

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

const (
	rtuBus   = "mode: rtu, baud: 9600, format: 8N2"
	oneHaiwu = "{id: crac, unit: 1, profile: haiwu-crac}"
)

// rig is a service and one simulated line, on fake time.
type rig struct {
	*testing.T
	*Service
	site *site.Site
	sims map[string]*sim.Device
	line *wire.Line
	link modbus.Config // to the line
	// handler answers on the line. It may be replaced before start.
	handler modbus.Handler

	requests, offlineScans atomic.Int64
	onlyReads              atomic.Bool
}

func loadSite(t *testing.T, bus, devices string) *site.Site {
	t.Helper()
	loaded, err := site.Parse("site.yaml", fmt.Appendf(nil, "buses: [{id: line, address: \"127.0.0.1:1\", %s}]\ndevices: [%s]", bus, devices))
	if err != nil {
		t.Fatal(err)
	}
	return loaded
}

// onLine simulates the devices named in present on one line. The site polls those named in polled, and has no
// bus if there are none.
func onLine(t *testing.T, bus, present, polled string, test func(*rig)) {
	t.Helper()
	world, known := loadSite(t, bus, present), loadSite(t, bus, polled)
	if polled == "" {
		known.Buses = nil
	}
	synctest.Test(t, func(t *testing.T) {
		r := &rig{T: t, site: known, sims: map[string]*sim.Device{}, link: world.Buses[0].Link}
		units := modbus.Units{}
		for _, def := range world.Devices {
			r.sims[def.ID] = sim.New(def)
			units[def.Unit] = r.sims[def.ID]
		}
		r.handler = units
		test(r)
	})
}

func (r *rig) start(faults ...string) {
	r.Helper()
	r.onlyReads.Store(true)
	watched := modbus.HandlerFunc(func(ctx context.Context, request modbus.Request) ([]byte, error) {
		r.requests.Add(1)
		if request.Function > modbus.FuncReadInputRegisters && request.Function != modbus.FuncReportServerID {
			r.onlyReads.Store(false)
		}
		return r.handler.Handle(ctx, request)
	})
	var err error
	r.line, err = wire.NewLine(wire.Config{Mode: r.link.Mode, Handler: watched, Baud: r.link.Baud, Format: r.link.Format, Think: 10 * time.Millisecond, Seed: 1})
	r.must(err)
	r.Cleanup(r.line.Close)
	r.faults(faults...)
	r.link.Dial, r.link.Timeout = r.line.Dial, 0
	for i := range r.site.Buses {
		r.site.Buses[i].Link.Dial = r.line.Dial
	}
	p, err := poller.New(r.site.Buses, r.site.Devices, func(scan *devicedefs.Scan) {
		if scan.Offline {
			r.offlineScans.Add(1)
		}
	})
	r.must(err)
	ctx, cancel := context.WithCancel(context.Background())
	var running sync.WaitGroup
	running.Go(func() { p.Run(ctx) })
	r.Service = New(p, func() *site.Site { return r.site })
	r.Cleanup(func() {
		r.must(r.Close())
		cancel()
		running.Wait()
	})
}

// faults are the names of faults, either of the line or of the devices.
func (r *rig) faults(texts ...string) {
	r.Helper()
	var ofLine []wire.Fault
	for _, text := range texts {
		if fault, err := wire.ParseFault(text); err == nil {
			ofLine = append(ofLine, fault)
			continue
		}
		fault, err := sim.ParseFault(text)
		r.must(err)
		for _, device := range r.sims {
			device.AddFault(fault)
		}
	}
	r.must(r.line.SetFaults(ofLine...))
}

func unitsUpTo(last uint8) (units []uint8) {
	for unit := range last {
		units = append(units, unit+1)
	}
	return units
}

// scanned runs a scan and returns its result. It scans the rig's line unless the request names another target.
func (r *rig) scanned(request ScanRequest) Scan {
	r.Helper()
	if request.Bus == "" && request.Link.Mode == 0 {
		request.Link = r.link
	}
	r.must(r.StartScan(r.Context(), request))
	<-r.scan.ended
	scan, _ := r.Scan()
	r.check(r.onlyReads.Load(), "the scan sent something other than a read")
	return scan
}

func (r *rig) check(holds bool, format string, args ...any) {
	r.Helper()
	if !holds {
		r.Fatalf(format, args...)
	}
}

func (r *rig) must(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}
