package poller_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

// scaledPoints has a power 40 registers from its exponent, and ordinary points between and after them.
var scaledPoints = []string{
	"key: power, address: 0, type: int16, scale_from: sf, writable: true, default: 500",
	"key: between, address: 20, default: 7",
	"key: sf, address: 40, type: int16, sentinels: {-32768: no_value}",
	"key: after, address: 60, default: 8",
}

func (r *rig) set(key, text string) {
	r.Helper()
	r.must(r.sims["dev"].Set(key, text))
}

func (r *rig) wantRequests(got []request, want string) {
	r.Helper()
	r.check(fmt.Sprint(got) == want, "the requests are %v, want %s", got, want)
}

func TestAValueAndItsExponentComeFromOneRequest(t *testing.T) {
	for name, faults := range map[string]sim.Faults{
		"a sound device":             {},
		"a limit that is learnt":     {MaxCount: 45},
		"a hole that splits a block": {Holes: []devicedefs.Range{{Table: modbus.HoldingRegisters, First: 50, Last: 50}}},
	} {
		t.Run(name, func(t *testing.T) {
			onFakeTime(t, tcpBus, custom("", scaledPoints...), func(r *rig) {
				r.sims["dev"].SetFaults(faults)
				random := rand.New(rand.NewPCG(1, 0))
				exponents := map[string]bool{}
				r.onRequest(func(request) { r.sims["dev"].Wander(random) })
				r.start()

				scans, _ := r.watch(time.Minute)
				for _, scan := range scans {
					exponents[valueIn(scan, "sf").String()] = true
					r.check(valueIn(scan, "power").String() == "500", "the power is %q", valueIn(scan, "power"))
				}
				r.check(len(exponents) > 1, "the exponent never moved: %v", exponents)
			})
		})
	}
}

func TestARefusedExponentCostsOnlyItsOwnValue(t *testing.T) {
	onFakeTime(t, tcpBus, custom("", scaledPoints...), func(r *rig) {
		r.sims["dev"].SetFaults(sim.Faults{MaxCount: 30})
		r.start()

		scans, _ := r.watch(time.Minute)
		for _, scan := range scans {
			r.wantTrue(scan, map[string]devicedefs.Quality{"power": devicedefs.Refused})
		}
	})
}

func TestExponents(t *testing.T) {
	onFakeTime(t, tcpBus, custom("", scaledPoints...), func(r *rig) {
		r.set("power", "raw:8001")
		r.start()
		for exponent, want := range map[string]string{
			"0": "-32767 good", "-3": "-32.767 good", "-10": "-0.0000032767 good", "10": "-327670000000000 good",
			"11": " sensor_fault", "-11": " sensor_fault", "no_value": " no_value",
		} {
			r.set("sf", exponent)
			scans, _ := r.watch(2 * time.Second)
			value := valueIn(scans[len(scans)-1], "power")
			r.check(fmt.Sprint(value, " ", value.Quality) == want, "at %s the power is %s (%s), want %s", exponent, value, value.Quality, want)
		}
	})
}

func TestAWriteIsScaledByTheExponentOfThatMoment(t *testing.T) {
	onFakeTime(t, tcpBus, custom("", scaledPoints...), func(r *rig) {
		r.start()
		r.set("sf", "-1")
		r.write("dev.power", "23.4", poller.Confirmed)
		r.write("dev.power", "23.45", poller.NotSent)
		r.write("dev.power", "4000", poller.NotSent)
		r.set("sf", "2")
		r.write("dev.power", "4000", poller.Confirmed)
		r.set("sf", "99")
		r.write("dev.power", "0", poller.NotSent)
		r.wantWrites("dev", "06:0=[234]", "06:0=[40]")
	})
}

func TestWholeRangesAreReadExactlyAlsoAroundAWrite(t *testing.T) {
	protocol := "protocol: {whole_ranges: true, ranges: {coil: [0-7, 8-15], holding: [10-19]}},"
	points := []string{
		"key: relay, table: coil, address: 3, writable: true",
		"key: lamp, table: coil, address: 8",
		"key: word, address: 12, default: 256",
		"key: flag, address: 12, bit: 1, writable: true",
	}
	onFakeTime(t, serialBus, custom(protocol, points...), func(r *rig) {
		r.start()
		scan, requests := r.settle(2 * time.Second)
		r.wantTrue(scan, nil)
		r.wantRequests(requests, "[01:0+8 01:8+8 03:10+10]")

		r.write("dev.relay", "true", poller.Confirmed)
		r.write("dev.flag", "true", poller.Confirmed)
		r.wantWrites("dev", "05:3=[1]", "06:12=[258]")
	})
}

func TestWideAddressesCarryFourBytes(t *testing.T) {
	points := []string{
		"key: before, address: 7000, default: 1",
		"key: flow, address: 7001, type: float32, default: 1.5, writable: true",
		"key: total, address: 7002, type: uint64, default: 5000000000",
		"key: flag, address: 7004, type: uint32, bit: 20, writable: true",
		"key: word, address: 7004, type: uint32, default: 3",
		"key: far, address: 7070, type: int32, order: CDAB, default: -2",
		"key: after, address: 7071, default: 9",
	}
	for _, bus := range []string{tcpBus, "mode: rtu", "mode: ascii"} {
		t.Run(bus, func(t *testing.T) {
			onFakeTime(t, bus, custom("protocol: {wide: [7001-7070]},", points...), func(r *rig) {
				r.start()
				scan, requests := r.settle(2 * time.Second)
				r.wantTrue(scan, nil)
				r.check(valueIn(scan, "total").String() == "5000000000", "the total is %s", valueIn(scan, "total"))
				r.wantRequests(requests, "[03:7000+1 03:7001+4 03:7070+1 03:7071+1]")

				r.write("dev.flow", "2.5", poller.Confirmed)
				r.write("dev.flag", "true", poller.Confirmed)
				r.wantWrites("dev", "16:7001=[16416 0]", "16:7004=[16 3]")
			})
		})
	}
}

func TestAWriteGoesToTheWriteAddress(t *testing.T) {
	points := []string{
		"key: limit, address: 20, write_address: 120, writable: true",
		"key: speed, table: input, address: 5, type: uint32, write_address: 130, writable: true",
		"key: fan, table: discrete, address: 1, write_address: 9, writable: true",
	}
	onFakeTime(t, tcpBus, custom("address_offset: 1,", points...), func(r *rig) {
		r.start()
		r.write("dev.limit", "7", poller.Confirmed)
		r.write("dev.speed", "65537", poller.Confirmed)
		r.write("dev.fan", "true", poller.Confirmed)
		r.wantWrites("dev", "06:121=[7]", "16:131=[1 1]", "05:10=[1]")
	})
}

func TestACommandIsSentOnceAndNeverRead(t *testing.T) {
	points := []string{"key: reset, address: 1, command: true, writable: true", "key: a, address: 0", "key: b, address: 2"}
	for name, c := range map[string]struct {
		faults sim.Faults
		want   poller.Outcome
	}{
		"acknowledged":   {sim.Faults{}, poller.Accepted},
		"no reply":       {sim.Faults{MuteWrites: true}, poller.Unknown},
		"busy":           {sim.Faults{Exception: modbus.DeviceBusy}, poller.Refused},
		"device failure": {sim.Faults{Exception: modbus.DeviceFailure}, poller.Refused},
	} {
		t.Run(name, func(t *testing.T) {
			onFakeTime(t, tcpBus, custom("", points...), func(r *rig) {
				r.start()
				time.Sleep(time.Second / 2)
				r.sims["dev"].SetFaults(c.faults)
				r.write("dev.reset", "1", c.want)

				r.sims["dev"].SetFaults(sim.Faults{Dead: true}) // the probes must leave it alone too
				time.Sleep(time.Minute)
				r.write("dev.reset", "1", poller.NotSent)

				r.wantWrites("dev", "06:1=[1]")
				_, requests := r.drain()
				read := slices.IndexFunc(requests, func(q request) bool { return strings.HasPrefix(q.String(), "03") && q.covers(1) })
				r.check(read < 0, "it was read: %v", requests)
			})
		})
	}
}
