package poller_test

import (
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

func TestTheFunctionAndTheBytesOfAWrite(t *testing.T) {
	const (
		register = "table: holding, address: 4, scale: 0.1"
		coil     = "table: coil, address: 4"
		wide     = "table: holding, address: 4, type: uint32"
	)
	cases := []struct {
		name, protocol, point, value string
		lacks                        []modbus.Function
		twice                        string // what two such writes send
	}{
		{"exact scaling", "", register, "5.1", nil, "06:4=[51] 06:4=[51]"},
		{"a coil", "", coil, "true", nil, "05:4=[1] 05:4=[1]"},
		{"set to 16", "write_with: multiple", register, "5.1", nil, "16:4=[51] 16:4=[51]"},
		{"set to 15", "write_with: multiple", coil, "true", nil, "15:4=[1] 15:4=[1]"},
		{"set to 06", "write_with: single", wide, "65538", nil, "06:4=[1] 06:5=[2] 06:4=[1] 06:5=[2]"},
		{"falls back to 16 and remembers", "", register, "5.1", []modbus.Function{6}, "06:4=[51] 16:4=[51] 16:4=[51]"},
		{"falls back to 15 and remembers", "", coil, "true", []modbus.Function{5}, "05:4=[1] 15:4=[1] 15:4=[1]"},
		{"32 bits in one frame", "", wide + ", order: CDAB", "65538", nil, "16:4=[2 1] 16:4=[2 1]"},
		{"the last addresses", "", "table: holding, address: 65534, type: int32", "-2", nil, "16:65534=[65535 65534] 16:65534=[65535 65534]"},
		{"above 2^53", "", "table: holding, address: 4, type: uint64", "9007199254740993", nil, "16:4=[32 0 0 1] 16:4=[32 0 0 1]"},
		{"a float", "", "table: holding, address: 4, type: float32", "0.1", nil, "16:4=[15820 52429] 16:4=[15820 52429]"},
		{"text", "", "table: holding, address: 4, type: string, length: 2", "ABC", nil, "16:4=[16706 17152] 16:4=[16706 17152]"},
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			onFakeTime(t, serialBus, custom("protocol: {"+c.protocol+"},", "key: v, writable: true, "+c.point), func(r *rig) {
				r.sims["dev"].SetFaults(sim.Faults{Lacks: c.lacks})
				r.start()
				time.Sleep(time.Second / 2)
				for range 2 {
					result := r.write("dev.v", c.value, poller.Confirmed)
					r.check(result.ReadBack.String() == c.value, "read back %s", result.ReadBack)
				}
				r.wantWrites("dev", strings.Split(strings.ReplaceAll(c.twice, "] ", "]|"), "|")...)
			})
		})
	}
}

func TestAWideValueIsNotWrittenInPiecesUnasked(t *testing.T) {
	onFakeTime(t, tcpBus, custom("", "key: v, table: holding, address: 4, type: uint32, writable: true"), func(r *rig) {
		r.sims["dev"].SetFaults(sim.Faults{Lacks: []modbus.Function{modbus.FuncWriteRegisters}})
		r.start()
		result := r.write("dev.v", "65538", poller.Refused)
		r.check(strings.Contains(result.Err.Error(), "write_with"), "%v names no remedy", result.Err)
		r.wantWrites("dev", "16:4=[1 2]")
	})
}

func TestHalfAValueWrittenIsNotCalledRefused(t *testing.T) {
	onFakeTime(t, tcpBus, custom("protocol: {write_with: single},", "key: v, table: holding, address: 4, type: uint32, writable: true"), func(r *rig) {
		r.onRequest(func(q request) {
			var faults sim.Faults
			if q.first == 5 {
				faults.Exception = modbus.IllegalDataValue
			}
			r.sims["dev"].SetFaults(faults)
		})
		r.start()
		result := r.write("dev.v", "65538", poller.Unknown)
		r.check(result.ReadBack.String() == "65536", "read back %s", result.ReadBack)
	})
}

func TestABitOfARegisterIsWrittenWithoutTouchingTheOthers(t *testing.T) {
	points := []string{"key: flags, table: holding, address: 4", "key: bit, table: holding, address: 4, bit: 3, writable: true"}
	cases := []struct {
		name, protocol string
		lacks          []modbus.Function
		requests       string
	}{
		{"a fresh read", "", nil, "03 06 03"},
		{"function 22", "functions: [3, 6, 22]", nil, "22 03"},
		{"function 22 missing after all", "functions: [3, 6, 22]", []modbus.Function{22}, "22 03 06 03"},
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			onFakeTime(t, serialBus, custom("protocol: {"+c.protocol+"},", points...), func(r *rig) {
				device := r.sims["dev"]
				device.SetFaults(sim.Faults{Lacks: c.lacks})
				r.start()
				r.watch(time.Second / 2)
				r.must(device.Set("flags", "raw:A001")) // since the last scan
				r.write("dev.bit", "true", poller.Confirmed)
				_, requests := r.drain()
				var functions []string
				for _, q := range requests {
					functions = append(functions, q.String()[:2])
				}
				r.check(strings.Join(functions, " ") == c.requests && device.Get("flags").Raw == 0xA009, "%v left %#x", requests, device.Get("flags").Raw)
				r.write("dev.bit", "false", poller.Confirmed)
				r.check(device.Get("flags").Raw == 0xA001, "left %#x", device.Get("flags").Raw)
			})
		})
	}
}

func TestAMakersExceptionIsNamedFromTheProfile(t *testing.T) {
	onFakeTime(t, serialBus, custom("profile: liyan-ex,", "key: v, address: D10, writable: true"), func(r *rig) {
		r.start()
		time.Sleep(time.Second / 2)
		r.sims["dev"].SetFaults(sim.Faults{Exception: 13})
		result := r.write("dev.v", "1", poller.Refused)
		r.check(strings.Contains(result.Err.Error(), "receive buffer overflow"), "error %v", result.Err)
	})
}
