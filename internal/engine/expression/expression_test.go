package expression

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// hall has crac-1 to crac-3 in Hall A and crac-4 in Hall AB.
func hall() *Scope {
	tenth, _ := devicedefs.ParseDecimal("0.1")
	points := []*devicedefs.Point{
		{Key: "temp", Type: devicedefs.Int16, Scale: tenth},
		{Key: "running", Type: devicedefs.Bool},
		{Key: "mode", Type: devicedefs.Uint16},
		{Key: "password", Type: devicedefs.Uint16, Secret: true},
		{Key: "serial", Type: devicedefs.String},
	}
	var devices []*devicedefs.Device
	for i, location := range []string{"Hall A/Row 1", "Hall A/Row 2", "Hall A", "Hall AB"} {
		devices = append(devices, &devicedefs.Device{ID: fmt.Sprint("crac-", i+1), Location: location, Points: points})
	}
	return NewScope(devices)
}

// readings looks raw values up by id. A point that is left out is offline.
func readings(raws map[string]int64) Lookup {
	return func(point Point) devicedefs.Value {
		reading := devicedefs.Reading{Quality: devicedefs.Offline}
		if raw, found := raws[point.ID()]; found {
			reading = devicedefs.Reading{Raw: uint64(raw), Quality: devicedefs.Good}
		}
		return point.Definition().Value(reading, "")
	}
}

func TestEvaluate(t *testing.T) {
	scope := hall()
	lookup := readings(map[string]int64{
		"crac-1.temp": 234, "crac-2.temp": 201, "crac-3.temp": -15,
		"crac-1.running": 1, "crac-2.running": 1, "crac-3.running": 0,
		"crac-1.mode": 5, "crac-2.mode": 2, "crac-3.mode": 0,
	})
	for source, want := range map[string]string{
		`crac-1.temp > 23.3`:                                "true",
		`pow(10, crac-2.mode) * temp == 2340`:               "true",
		`pow(10, -crac-2.mode) == 0.01`:                     "true",
		`pow(crac-3.temp, 0.5) > 0`:                         "unknown",
		`pow(crac-4.temp, 2) > 1`:                           "unknown",
		`crac-1.mode % 2 == 1 && crac-3.temp % 1 == -0.5`:   "true",
		`temp % 0.1 == 0 && temp % 5 == 3.4`:                "true",
		`temp % crac-3.mode == 0`:                           "unknown",
		`crac-4.temp % 2 == 0`:                              "unknown",
		`floor(temp) == 23 && floor(crac-3.temp) == -2`:     "true",
		`floor(crac-2.temp * 10) == 201`:                    "true",
		`round(crac-3.temp) == -2 && round(temp, -1) == 20`: "true",
		`round(crac-2.temp / 20, 2) == 1.01`:                "true",
		`round(crac-4.temp) == 0`:                           "unknown",
		`if(running, temp, crac-4.temp) == 23.4`:            "true",
		`if(crac-3.running, temp, crac-4.temp) > 0`:         "unknown",
		`1 + if(crac-4.running, 1, 2) > 1`:                  "true",
		`if(crac-4.running, 1, 2) == 1`:                     "unknown",
		`if(temp > 30, running, crac-3.running)`:            "false",
		`crac-1.temp > 23.4`:                                "false",
		`crac-1.temp-crac-2.temp == 3.3`:                    "true",
		`30-crac-1.temp == 6.6`:                             "true",
		`1.5-crac-3.temp == 3`:                              "true",
		`temp-crac-2.temp >= 3.3`:                           "true",
		`crac-2.temp * 3 == 60.3`:                           "true",
		`abs(crac-3.temp) == 1.5 && -temp < 0`:              "true",
		`20 < temp < 23`:                                    "false",
		`running and not crac-3.running`:                    "true",
		`running == 1 and running != false`:                 "true",
		`count("Hall A/*.running") == 2`:                    "true",
		`count('Hall A/Row 1/*.running') == 1`:              "true",
		`count("Hall A/*.mode", bit(#, 0)) == 1`:            "true",
		`all("Hall A/*.temp", # <= temp)`:                   "true",
		`mean("Hall A/*.temp") == 14`:                       "true",
		`min("Hall A/*.temp", 0) == -1.5`:                   "true",
		`sum("crac-[12].temp") == 43.5`:                     "true",
		`temp / crac-3.mode > 1`:                            "unknown",
		// crac-4 is offline.
		`crac-4.temp > 0`:                 "unknown",
		`crac-4.temp == crac-4.temp`:      "unknown",
		`not crac-4.running`:              "unknown",
		`bit(crac-4.mode, 0)`:             "unknown",
		`mean("*.temp") > 0`:              "unknown",
		`count("*.running") < 3`:          "unknown",
		`count("*.running") < 2`:          "false",
		`count("*.running") < 4`:          "true",
		`count("*.running") / 4 >= 0.5`:   "true",
		`max("*.temp") > 23`:              "true",
		`max("*.temp") > 24`:              "unknown",
		`any("*.temp", # > 23)`:           "true",
		`running or crac-4.running`:       "true",
		`crac-3.running && crac-4.temp>1`: "false",
	} {
		condition, err := scope.Compile(source, scope.devices[0])
		if err != nil {
			t.Errorf("%s: %v", source, err)
			continue
		}
		got := "unknown"
		if holds, known := condition.Evaluate(lookup); known {
			got = fmt.Sprint(holds)
		}
		if got != want {
			t.Errorf("%s is %s, want %s", source, got, want)
		}
	}
}

func TestMistakesAreExplained(t *testing.T) {
	for source, want := range map[string]string{
		``:                              "cannot be read",
		`crac-1.temp >`:                 "cannot be read",
		`crac-1.temp crac-2.temp`:       "crac-2.temp",
		`crac-9.temp > 1`:               `no device "crac-9"`,
		`crac-1.tmp > 1`:                `no point "tmp"`,
		`temp > 1`:                      "device.key",
		`crac-1.temp`:                   "crac-1.temp > 0",
		`crac-1.password == 1`:          "secret",
		`crac-1.serial == 1`:            "is text",
		`max(crac-*.temp) > 1`:          "in quotes",
		`max("ups-*.temp") > 1`:         "matches no point",
		`max("*.password") > 1`:         "matches no point",
		`max("crac-[.temp") > 1`:        "not a valid pattern",
		`count("*.temp") > 1`:           "needs a test",
		`count(crac-1.running) > 1`:     "pattern in quotes",
		`if(crac-1.running, 1) > 1`:     "a condition and two values",
		`if(crac-1.temp, 1, 2) > 1`:     "crac-1.temp > 0",
		`pow(crac-1.temp) > 1`:          "a base and an exponent",
		`round() > crac-1.temp`:         "round takes",
		`max() > 1`:                     "needs numbers",
		`now() > crac-1.temp`:           "no function now",
		`crac-1.temp in 1..99999999999`: "no operator in",
		`1 < 2`:                         "reads no point",
		strings.Repeat("0<(", 99) + "crac-1.temp" + strings.Repeat(")<1", 99): "nests more than 10",
		strings.Repeat("(", 3000): "the limit is 2000",
	} {
		if _, err := hall().Compile(source, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want an error with %q", source, err, want)
		}
	}
}

func TestAKnownAnswerDoesNotDependOnBadReadings(t *testing.T) {
	scope := hall()
	numbers := rapid.SampledFrom([]string{
		`crac-1.temp`, `crac-2.temp`, `0.2`, `count("*.running")`, `max("*.temp")`, `min("*.temp")`,
		`mean("*.running")`, `abs(crac-3.temp)`, `count("*.temp", # > 0)`,
		`if(crac-2.running, crac-1.temp, 1)`, `round(mean("*.running"))`, `floor(abs(crac-2.temp))`,
	})
	rapid.Check(t, func(t *rapid.T) {
		pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "operator") }
		source := fmt.Sprintf("%s %s %s %s %s %s crac-4.running", numbers.Draw(t, "a"), pick("+", "-", "*"),
			numbers.Draw(t, "b"), pick("<", "<=", "==", "!=", ">"), numbers.Draw(t, "c"), pick("and", "or not"))
		condition, err := scope.Compile(source, nil)
		if err != nil {
			t.Fatal(err)
		}
		whole, part := map[string]int64{}, map[string]int64{}
		for _, point := range condition.Points() {
			whole[point.ID()] = rapid.Int64Range(-20, 20).Draw(t, point.ID())
			if point.Definition().Type == devicedefs.Bool {
				whole[point.ID()] &= 1
			}
			if rapid.IntRange(0, 4).Draw(t, "quality") < 4 {
				part[point.ID()] = whole[point.ID()]
			}
		}
		want, settled := condition.Evaluate(readings(whole))
		if got, known := condition.Evaluate(readings(part)); !settled || known && got != want {
			t.Fatalf("%s is %v (known: %v) on all readings and %v on some", source, want, settled, got)
		}
	})
}

func FuzzCompile(f *testing.F) {
	f.Add(`count("Hall A/*.mode", bit(#, 0)) < 3 and 30-crac-1.temp > mean("*.temp")`)
	scope := hall()
	f.Fuzz(func(_ *testing.T, source string) {
		if condition, err := scope.Compile(source, scope.devices[0]); err == nil {
			condition.Evaluate(readings(map[string]int64{"crac-1.temp": 1}))
		}
	})
}
