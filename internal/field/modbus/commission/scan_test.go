package commission

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/modbus"
)

// wantFound checks each unit and its best suggestion.
func (r *rig) wantFound(scan Scan, want ...string) {
	r.Helper()
	var got []string
	for _, finding := range scan.Units {
		words := fmt.Sprint(finding.Unit, " ", finding.Device)
		if finding.Garbled {
			words += "garbled"
		}
		if len(finding.Suggestions) > 0 {
			best := finding.Suggestions[0]
			words += fmt.Sprint(best.Profile.ID, " ", best.Confidence, " ", best.Offset, " ", best.Absent)
		}
		got = append(got, strings.TrimSpace(words))
	}
	r.check(scan.State == Finished && fmt.Sprintf("%q", got) == fmt.Sprintf("%q", want), "%s %s with %q, want %q", scan.State, scan.Problem, got, want)
}

func TestAScanSuggestsProfileOffsetAndGroups(t *testing.T) {
	const present = oneHaiwu + `,
		{id: a, unit: 2, profile: haiwu-crac, address_offset: -1, without: [pump1, pump2]},
		{id: b, unit: 4, profile: haiwu-crac, address_offset: 1, without: [circuit2, outdoor2]},
		{id: c, unit: 5, profile: eastron-sdm630, without: [harmonics]},
		{id: d, unit: 6, profile: modicon-984}, {id: e, unit: 7, profile: modicon-584},
		{id: f, unit: 9, points: [{key: k, ref: 40108, default: 5}]}`
	for _, fault := range []string{"stray-bytes", "echo"} {
		onLine(t, rtuBus, strings.ReplaceAll(present, "\n\t\t", " "), "", func(r *rig) {
			r.start(fault)
			r.wantFound(r.scanned(ScanRequest{Units: unitsUpTo(10)}),
				"1 haiwu-crac sure 0 []", "2 haiwu-crac sure -1 [pump1 pump2]", "4 haiwu-crac sure 1 [circuit2 outdoor2]",
				"5 eastron-sdm630 likely 0 [harmonics]", "6 modicon-984 likely 0 []", "7 modicon-584 likely 0 []", "9")
		})
	}
}

func TestAUnitThatAnswersEveryAddressIsNotTakenForAKnownOne(t *testing.T) {
	onLine(t, "mode: rtu", oneHaiwu, "", func(r *rig) {
		units, random := modbus.Units{}, rand.New(rand.NewPCG(1, 2))
		fills := []func() uint16{
			func() uint16 { return 0 }, func() uint16 { return 1 }, func() uint16 { return 0xFFFF },
			func() uint16 { return uint16(random.UintN(1000)) }, func() uint16 { return uint16(random.Uint32()) },
		}
		for i, fill := range fills {
			memory := &modbus.Memory{}
			for address := range uint16(9000) {
				for table := modbus.Coils; table <= modbus.HoldingRegisters; table++ {
					memory.Set(table, address, fill())
				}
			}
			units[uint8(i+1)] = &modbus.Device{Tables: memory}
		}
		r.handler = units
		r.start()
		scan := r.scanned(ScanRequest{Units: unitsUpTo(5)})
		r.check(len(scan.Units) == len(fills), "found %+v", scan.Units)
		for _, finding := range scan.Units {
			for _, s := range finding.Suggestions {
				r.check(s.Confidence == Possible, "unit %d is taken for %s: %s", finding.Unit, s.Profile.ID, s.Confidence)
			}
		}
	})
}

func TestAnOffsetThatCannotBeToldIsNotGuessed(t *testing.T) {
	onLine(t, rtuBus, oneHaiwu, "", func(r *rig) {
		r.must(r.sims["crac"].Set("humidity_setpoint", "1"))
		r.start()
		scan := r.scanned(ScanRequest{Units: unitsUpTo(1)})
		r.wantFound(scan, "1 haiwu-crac possible 0 []")
		r.check(scan.Units[0].Suggestions[0].OffsetUnsure, "the offset passes for sure")
	})
}

func TestASitesOwnProfileIsSuggested(t *testing.T) {
	const points = "points: [{key: volts, ref: 40101, default: 230}, {key: hertz, ref: 40102, default: 50}]"
	onLine(t, rtuBus, "{id: a, unit: 1, "+points+"}", "", func(r *rig) {
		r.site.ProfilesDir = r.TempDir()
		r.must(os.WriteFile(filepath.Join(r.site.ProfilesDir, "ups.yaml"), []byte("id: ups\nname: UPS\n"+points), 0o600))
		r.start()
		r.wantFound(r.scanned(ScanRequest{Units: unitsUpTo(1)}), "1 ups likely 0 []")
	})
}

func TestAScanSharesARunningBusAndItsOneConnection(t *testing.T) {
	onLine(t, rtuBus, oneHaiwu+", {id: new, unit: 30, profile: haiwu-crac}", oneHaiwu, func(r *rig) {
		r.start("single-connection")
		time.Sleep(r.link.ReplyWindow())
		start := time.Now()
		// The scan's target has the same address as the site's bus, so the scan goes through that bus.
		scan := r.scanned(ScanRequest{Units: unitsUpTo(40)})
		r.wantFound(scan, "1 crac", "30 haiwu-crac sure 0 []")
		health, due := r.Health()[0], uint64(time.Since(start)/(2*time.Second))
		r.check(scan.Bus == "line" && r.offlineScans.Load() == 0 && health.Link.Redials == 0, "%+v", health)
		r.check(health.Devices[0].Scans >= due && len(health.Advice) == 0, "%d scans were due: %+v", due, health)
	})
}

func TestAGatewaysFramingIsFoundOut(t *testing.T) {
	for _, mode := range []string{"tcp", "rtu"} {
		onLine(t, "mode: "+mode, "{id: a, unit: 3, profile: haiwu-crac}", "", func(r *rig) {
			r.start()
			link := r.link
			link.Mode = modbus.TCP
			scan := r.scanned(ScanRequest{Target: Target{Link: link}, Units: unitsUpTo(6), Sweep: true})
			r.wantFound(scan, "3 haiwu-crac sure 0 []")
			r.check(scan.Link.Mode.String() == mode, "found %s, want %s", scan.Link.Mode, mode)
		})
	}
}

func TestADeviceThatIgnoresTheUnitIDIsFoundOnce(t *testing.T) {
	onLine(t, "mode: tcp", oneHaiwu, "", func(r *rig) {
		r.handler = r.sims["crac"]
		r.start()
		scan := r.scanned(ScanRequest{Units: unitsUpTo(247)})
		r.wantFound(scan, "1 haiwu-crac sure 0 []")
		r.check(scan.AnswersAnyUnit, "that is not said")
	})
}

func TestAScanTellsWhatWasNoProperAnswer(t *testing.T) {
	onLine(t, rtuBus, oneHaiwu+", {id: a, unit: 2, profile: haiwu-crac}, {id: b, unit: 3, profile: haiwu-crac}", "", func(r *rig) {
		r.start("bad-checksum:unit=1", "late:unit=2,delay=300ms")
		r.sims["b"].SetFaults(sim.Faults{Exception: modbus.GatewayTargetSilent})
		scan := r.scanned(ScanRequest{Units: unitsUpTo(4), Timeout: 250 * time.Millisecond})
		r.wantFound(scan, "1 garbled")
		r.check(scan.LateReplies, "the late reply is not told")
	})
}

func TestACancelledScanKeepsItsFindingsAndSendsNoMore(t *testing.T) {
	onLine(t, rtuBus, oneHaiwu, "", func(r *rig) {
		r.start()
		request := ScanRequest{Target: Target{Link: r.link}, Units: unitsUpTo(247)}
		ctx, endRequest := context.WithCancel(r.Context())
		r.must(r.StartScan(ctx, request))
		endRequest()
		time.Sleep(20 * time.Second)
		r.check(errors.Is(r.StartScan(r.Context(), request), ErrScanRunning), "a second scan began")
		_, err := r.Preview(r.Context(), request.Target, 1, r.sims["crac"].Definition().Points, 0)
		r.check(err != nil && strings.Contains(err.Error(), "A scan is running"), "a second client got on the line: %v", err)
		r.CancelScan()
		scan, _ := r.Scan()
		r.check(scan.State == Cancelled && len(scan.Units) == 1 && scan.Asked > 1 && scan.Asked < scan.Total, "%+v", scan)
		time.Sleep(time.Second)
		sent := r.requests.Load()
		time.Sleep(time.Minute)
		r.check(r.requests.Load() == sent, "requests go on")
	})
}

func TestAScanThatCannotBeMadeSaysWhy(t *testing.T) {
	onLine(t, rtuBus, oneHaiwu, oneHaiwu, func(r *rig) {
		r.start()
		for words, request := range map[string]ScanRequest{
			"stay as they are":  {Target: Target{Bus: "line"}, Units: []uint8{1}, Sweep: true},
			"broadcast":         {Target: Target{Bus: "line"}, Units: []uint8{0, 1}},
			"There is no bus":   {Target: Target{Bus: "other"}, Units: []uint8{1}},
			"is not host:port":  {Target: Target{Link: modbus.Config{Mode: modbus.TCP, Address: "127.0.0.0/30"}}, Units: []uint8{1}},
			"is no serial port": {Target: Target{Link: modbus.Config{Mode: modbus.RTU, Serial: r.TempDir()}}, Units: []uint8{1}},
		} {
			err := r.StartScan(r.Context(), request)
			r.check(err != nil && strings.Contains(err.Error(), words), "got %v, want %q", err, words)
		}
		r.line.Unplug()
		scan := r.scanned(ScanRequest{Target: Target{Bus: "line"}, Units: []uint8{2}})
		r.check(scan.State == Failed && strings.Contains(scan.Problem.En, "cannot be reached"), "%+v", scan)
	})
}
