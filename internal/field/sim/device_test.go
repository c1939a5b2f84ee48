package sim_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/testkit/simtest"
	"github.com/coilwatch/coilwatch/modbus"
)

func define(t *testing.T, device string) *devicedefs.Device {
	t.Helper()
	loaded, err := site.Parse("site.yaml", []byte("buses: [{id: b, address: '127.0.0.1:1'}]\ndevices: [{id: dev, "+device+"}]"))
	if err != nil {
		t.Fatal(err)
	}
	return loaded.Devices[0]
}

// ask sends a function with two words, and returns the reply in hexadecimal, or the exception's code.
func ask(t *testing.T, device *sim.Device, function modbus.Function, address, word uint16) string {
	t.Helper()
	reply, err := device.Handle(t.Context(), modbus.Request{
		Unit: 1, Function: function, Data: []byte{byte(address >> 8), byte(address), byte(word >> 8), byte(word)},
	})
	if code, ok := errors.AsType[modbus.Exception](err); ok {
		return fmt.Sprintf("exception %02X", uint8(code))
	} else if err != nil {
		return err.Error()
	}
	return fmt.Sprintf("%X", reply)
}

func TestAHaiwuUnitServesItsDefaultsAndRefusesWhatItLacks(t *testing.T) {
	device := sim.New(define(t, "profile: haiwu-crac, without: [outdoor2]"))
	for _, c := range []struct {
		what          string
		function      modbus.Function
		address, word uint16
		want          string
	}{
		{"defaults", 3, 3500, 2, "0400F000B4"},
		{"a reserved cell", 3, 8054, 1, "020000"},
		{"past a range", 3, 3511, 2, "exception 02"},
		{"a group left out", 3, 8108, 2, "exception 02"},
		{"a function that it lacks", 8, 3500, 1, "exception 01"},
		{"writing a reading", 6, 8002, 1, "exception 02"},
		{"writing past a limit", 6, 3500, 401, "exception 03"},
		{"writing a setting", 6, 3500, 233, "0DAC00E9"},
		{"writing the secret", 6, 3510, 7351, "0DB61CB7"},
	} {
		if got := ask(t, device, c.function, c.address, c.word); got != c.want {
			t.Errorf("%s: got %s, want %s", c.what, got, c.want)
		}
	}
	log := fmt.Sprint(device.Writes())
	if got := device.Get("return_temp_setpoint").String(); got != "23.3" || device.Requests() != 9 {
		t.Errorf("the setpoint is %s after %d requests", got, device.Requests())
	}
	if len(device.Writes()) != 4 || !strings.Contains(log, "holding 3500: [401]") || strings.Contains(log, "7351") {
		t.Errorf("the log is %s", log)
	}
}

func TestEveryBuiltInPointStartsGood(t *testing.T) {
	for _, id := range []string{"haiwu-crac", "eastron-sdm630", "modicon-584", "modicon-984"} {
		def := define(t, "profile: "+id)
		device := sim.New(def)
		for _, point := range def.Polled() {
			value := device.Get(point.Key)
			if value.Quality != devicedefs.Good || point.Default != nil && value.Compare(*point.Default) != 0 {
				t.Errorf("%s: %s starts as %s (%s)", id, point.Key, value, value.Quality)
			}
		}
	}
}

func TestSet(t *testing.T) {
	def := define(t, `points: [{key: t, table: input, address: 0, type: int16, scale: 0.1, max: 70, sentinels: {-32767: no_value}},
		{key: f, table: input, address: 1, type: float32, order: CDAB}, {key: b, table: input, address: 3, bit: 4}]`)
	for _, c := range []struct{ key, text, want string }{
		{"t", "-0.1", "08FFFF000000000000"},
		{"t", "99", "0803DE000000000000"},
		{"t", "no_value", "088001000000000000"},
		{"f", "1.5", "08000000003FC00000"},
		{"f", "sensor_fault", "08000000007FC00000"},
		{"f", "raw:0102ABCD", "0800000102ABCD0000"},
		{"b", "true", "080000000000000010"},
		{"t", "sensor_fault", "not a number"},
		{"t", "3276.8", "3276.7"},
		{"f", "raw:01", "8 hexadecimal digits"},
		{"x", "1", `no point "x"`},
	} {
		device := sim.New(def)
		err := device.Set(c.key, c.text)
		got := ask(t, device, 4, 0, 4)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s = %s: got %s, want %s", c.key, c.text, got, c.want)
		}
	}
}

func TestEachFaultByItsName(t *testing.T) {
	def := define(t, "points: [{key: a, table: holding, address: 0, writable: true}, {key: w, table: holding, address: 2, type: uint32}]")
	// The requests are: read 0-1, read 2, write 7 to 0, read 0.
	const sound = "0400000000 020000 00000007 020007"
	cases := map[string]string{
		"dead":                           "no reply no reply no reply no reply",
		"dead:unit=2":                    sound,
		"gateway-no-path":                "exception 0A exception 0A exception 0A exception 0A",
		"gateway-no-answer:every=4":      "0400000000 020000 00000007 exception 0B",
		"busy:every=2":                   "0400000000 exception 06 00000007 exception 06",
		"acknowledge:every=3":            "0400000000 020000 exception 05 020000",
		"hole:address=1-2":               "exception 02 exception 02 00000007 020007",
		"hole:address=1,table=input":     sound,
		"sparse":                         "exception 02 020000 00000007 020007",
		"silent-holes;hole:address=2":    "0400000000 no reply 00000007 020007",
		"short-reads:max=1":              "exception 03 020000 00000007 020007",
		"whole-values":                   "0400000000 exception 02 00000007 020007",
		"lacks:function=06,function=16":  "0400000000 020000 exception 01 020000",
		"forget-writes":                  "0400000000 020000 00000007 020000",
		"slow-writes":                    "0400000000 020000 00000007 020000",
		"slow-writes:delay=500ms":        sound,
		"mute-writes":                    "0400000000 020000 no reply 020007",
		"dead:after=500ms,for=2s,unit=1": "0400000000 no reply no reply 020000",
	}
	for texts, want := range cases {
		synctest.Test(t, func(t *testing.T) {
			device := sim.New(def)
			for text := range strings.SplitSeq(texts, ";") {
				fault, err := sim.ParseFault(text)
				if err != nil {
					t.Fatal(err)
				}
				device.AddFault(fault)
			}
			var got []string
			for _, request := range [][3]uint16{{3, 0, 2}, {3, 2, 1}, {6, 0, 7}, {3, 0, 1}} {
				got = append(got, ask(t, device, modbus.Function(request[0]), request[1], request[2]))
				time.Sleep(time.Second)
			}
			if strings.Join(got, " ") != want {
				t.Errorf("%s: got %v, want %s", texts, got, want)
			}
		})
	}
}

func TestABadFaultIsExplained(t *testing.T) {
	for text, want := range map[string]string{
		"sleepy": "unknown fault", "hole": "hole:address=N", "hole:address=9-3": "rising run", "dead:every=2": "it takes unit, after, for",
		"busy:every=0": "from 1", "dead:for=soon": "30s", "dead:unit=256": "0 to 255", "hole:address=1,table=x": "use coil",
	} {
		if _, err := sim.ParseFault(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestWanderMovesOnlyReadingsAndKeepsThemInBounds(t *testing.T) {
	device := sim.New(define(t, `points: [{key: free, table: input, address: 0}, {key: wide, table: input, address: 4, type: uint64},
		{key: tight, table: input, address: 1, min: 5, max: 9}, {key: setting, table: holding, address: 0, writable: true},
		{key: broken, table: input, address: 2, sentinels: {65535: sensor_fault}}]`))
	if err := device.Set("broken", "sensor_fault"); err != nil {
		t.Fatal(err)
	}
	random, seen := rand.New(rand.NewPCG(1, 1)), map[string]bool{}
	for range 500 {
		device.Wander(random)
		seen[device.Get("tight").String()] = true
		if device.Get("free").Raw > 1500 || device.Get("wide").Raw > 1500 || device.Get("tight").Quality != devicedefs.Good {
			t.Fatalf("free %s, wide %s, tight %s", device.Get("free"), device.Get("wide"), device.Get("tight"))
		}
	}
	if len(seen) != 5 || device.Get("setting").Raw != 0 || device.Get("broken").Quality != devicedefs.SensorFault {
		t.Fatalf("tight took %v, the setting is %s, the broken sensor %s", seen, device.Get("setting"), device.Get("broken").Quality)
	}
}

func TestAPLCTakesWritesAnywhereInItsMemoryOverLoopback(t *testing.T) {
	link, sims := simtest.Serve(t, modbus.ASCII, define(t, "profile: liyan-ex, points: [{key: input, address: X0}]"))
	client, err := modbus.NewClient(link)
	if err != nil {
		t.Fatal(err)
	}
	defer client.Close()
	err = errors.Join(client.WriteCoils(t.Context(), 1, 0x3300, []bool{true, false, true}), client.WriteRegisters(t.Context(), 1, 100, []uint16{5, 6}))
	registers, readErr := client.ReadHoldingRegisters(t.Context(), 1, 100, 2)
	if got := fmt.Sprint(registers, sims["dev"].Writes()[0].Values); err != nil || readErr != nil || got != "[5 6] [1 0 1]" {
		t.Fatalf("got %s, errors %v and %v", got, err, readErr)
	}
	if err := client.WriteCoil(t.Context(), 1, 0x3400, true); !errors.Is(err, modbus.IllegalDataAddress) {
		t.Fatalf("writing an input gave %v", err)
	}
}
