package poller_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

func TestEveryHaiwuPointIsReadAsPlannedInEachFraming(t *testing.T) {
	for _, bus := range []string{serialBus, "mode: ascii, baud: 19200, format: 7E1", tcpBus} {
		t.Run(bus, func(t *testing.T) {
			onFakeTime(t, bus, haiwus(1, "1s"), func(r *rig) {
				for i, point := range r.defs[0].Points {
					r.sims["crac-1"].SetNumber(point.Key, float64(i%3*i%41))
				}
				r.start()
				scan, requests := r.settle(5 * time.Second)
				r.check(len(scan.Readings) == 137, "%d readings", len(scan.Readings))
				r.wantTrue(scan, nil)
				var planned []request
				for _, q := range poller.PlanBus(r.bus, r.defs).Rounds[0].Requests {
					planned = append(planned, request{function: q.Table.ReadFunction(), first: int(q.Address), count: q.Count})
				}
				r.check(fmt.Sprint(planned) == fmt.Sprint(requests), "planned %v, sent %v", planned, requests)
				stats := r.Stats()[0].Devices[0]
				r.check(stats.Exceptions == 0 && stats.Scans == 6 && stats.Requests == uint64(6*len(planned)), "%+v", stats)
			})
		})
	}
}

func TestGroupsLeftOutAreNeverCovered(t *testing.T) {
	devices := "- {id: dev, profile: haiwu-crac, interval: 1s, without: [circuit2, outdoor1, pump1], " +
		"points: [{key: spare, table: holding, address: 8054}]}"
	onFakeTime(t, tcpBus, devices, func(r *rig) {
		r.start()
		scan, requests := r.settle(time.Second)
		r.wantTrue(scan, nil)
		r.check(r.Stats()[0].Link.Exceptions == 0, "%v met a refusal", requests)
		r.check(fmt.Sprint(requests[3:]) == "[03:3500+12 03:8000+42 03:8054+1 03:8109+2]", "requests %v", requests)
	})
}

func TestAddressOffsetMovesEveryRequest(t *testing.T) {
	onFakeTime(t, tcpBus, "- {id: dev, profile: haiwu-crac, interval: 1s, writable: true, address_offset: -1}", func(r *rig) {
		r.start()
		scan, _ := r.settle(time.Second)
		r.wantTrue(scan, nil)
		r.write("dev.return_temp_setpoint", "23.3", poller.Confirmed)
		r.wantWrites("dev", "06:3499=[233]")
	})
}

func TestServerIDPointsAreReadByFunction17(t *testing.T) {
	onFakeTime(t, serialBus, "- {id: dev, profile: modicon-984, interval: 1s}", func(r *rig) {
		r.must(r.sims["dev"].Set("stop_code", "512"))
		r.start()
		scan, requests := r.settle(time.Second)
		r.wantTrue(scan, nil)
		r.check(valueIn(scan, "stop_code").String() == "512", "the stop code is %s", valueIn(scan, "stop_code"))
		r.check(len(requests) == 1 && requests[0].function == modbus.FuncReportServerID, "requests %v", requests)
	})
}

func TestASlowGroupKeepsItsOwnInterval(t *testing.T) {
	onFakeTime(t, tcpBus, "- {id: dev, profile: eastron-sdm630, interval: 1s}", func(r *rig) {
		r.start()
		scans, _ := r.watch(time.Minute - time.Millisecond)
		slow := scans.where(func(scan *devicedefs.Scan) bool { return scan.Round == 1 })
		r.check(len(scans) == 66 && len(slow) == 6, "%d scans, %d of them slow", len(scans), len(slow))
		r.check(slices.IsSortedFunc(scans, func(a, b *devicedefs.Scan) int { return a.Time.Compare(b.Time) }), "scans are out of order")
		r.wantTrue(slow[0], nil)
	})
}

func TestAProfilesGapPrecedesEveryRequest(t *testing.T) {
	devices := custom("protocol: {gap: 30ms},", "key: a, table: holding, address: 0, writable: true", "key: b, table: coil, address: 0")
	onFakeTime(t, serialBus, devices, func(r *rig) {
		r.start("needs-gap:delay=30ms")
		time.Sleep(2020 * time.Millisecond)
		r.write("dev.a", "7", poller.Confirmed)
		r.check(r.Stats()[0].Link.Timeouts == 0, "%+v", r.Stats())
	})
}

func TestAwkwardValuesArriveExactly(t *testing.T) {
	cases := []struct{ name, point, held, json, quality string }{
		{"the last address", "address: 65535", "7", "7", "good"},
		{"the last two addresses", "address: 65534, type: uint32", "4000000000", "4000000000", "good"},
		{"a scaled value", "address: 0, scale: 0.1", "raw:0033", "5.1", "good"},
		{"past its limit", "address: 0, max: 10", "11", "11", "out_of_range"},
		{"NaN", "address: 0, type: float32", "raw:7FC00000", "null", "sensor_fault"},
		{"infinity", "address: 0, type: float64", "raw:FFF0000000000000", "null", "sensor_fault"},
		{"0x8000", "address: 0, type: int16, scale: 0.1, sentinels: {-32768: sensor_fault}", "raw:8000", "null", "sensor_fault"},
		{"0xFFFF", "address: 0, scale: 0.1, sentinels: {65535: no_value}", "raw:FFFF", "null", "no_value"},
		{"a counter above 2^53", "address: 0, type: uint64, order: CDAB", "raw:FFFDFFFFFFFFFFFF", "18446744073709551613", "good"},
		{"text padded with NUL", "address: 0, type: string, length: 3", "raw:414243005858", `"ABC"`, "good"},
		{"text padded with 0xFF", "address: 0, type: string, length: 3", "raw:414243FFFFFF", `"ABC"`, "good"},
		{"text with swapped bytes", "address: 0, type: string, length: 2, order: BADC", "raw:42410043", `"ABC"`, "good"},
		{"text that is no UTF-8", "address: 0, type: string, length: 2", "raw:41C04200", "\"A\uFFFDB\"", "good"},
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			onFakeTime(t, serialBus, custom("", "key: v, table: holding, "+c.point, "key: other, table: holding, address: 65530"), func(r *rig) {
				r.must(r.sims["dev"].Set("v", c.held))
				r.start()
				scan, _ := r.settle(time.Second)
				value := valueIn(scan, "v")
				got, err := json.Marshal(value)
				r.check(err == nil && string(got) == c.json && value.Quality.String() == c.quality, "got %s (%s), error %v", got, value.Quality, err)
			})
		})
	}
}

func TestNewNamesWhatItCannotPoll(t *testing.T) {
	loaded := loadSite(t, serialBus, custom("", "key: v, table: holding, address: 65534, type: uint32"))
	for want, spoil := range map[string]func(*devicedefs.Device, *[]poller.Bus){
		"no bus":                func(d *devicedefs.Device, _ *[]poller.Bus) { d.Bus = "other" },
		"broadcast":             func(d *devicedefs.Device, _ *[]poller.Bus) { d.Unit = 0 },
		"outside the addresses": func(d *devicedefs.Device, _ *[]poller.Bus) { d.AddressOffset = 1 },
		"interval of 0s":        func(d *devicedefs.Device, _ *[]poller.Bus) { d.Rounds = []devicedefs.Round{{}} },
		"two buses":             func(_ *devicedefs.Device, buses *[]poller.Bus) { *buses = append(*buses, (*buses)[0]) },
		"no mode":               func(_ *devicedefs.Device, buses *[]poller.Bus) { (*buses)[0].Link.Mode = 0 },
	} {
		device, buses := *loaded.Devices[0], slices.Clone(loaded.Buses)
		spoil(&device, &buses)
		if _, err := poller.New(buses, []*devicedefs.Device{&device}, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
