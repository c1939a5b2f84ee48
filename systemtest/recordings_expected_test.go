//go:build system

package systemtest

import (
	"encoding/csv"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// leastCovered keeps a change from quietly dropping points that the recordings check.
const leastCovered = 793

// expectedValue is a row of expected.csv: a value as the contributors of LibreNMS read it.
type expectedValue struct {
	recording, oid, class, description, function string
	value                                        float64
}

// difference is a value that Coilwatch deliberately reads differently from LibreNMS.
type difference struct {
	recording, oid string  // the OID is a regular expression for its end
	factor         float64 // ours is theirs times this; NaN for no value
	why            string
}

var noValue = math.NaN()

var differences = []difference{
	{"deltaups_rfc1628string", `33\.1\.(3\.3\.1\.3|4\.4\.1\.2|5\.3\.1\.2)\.1`, 0.1, "the card sends tenths: its mains are 236 V, not 2360 V"},
	{"deltaups_rfc1628string", `33\.1\.3\.3\.1\.[45]\.1`, noValue, "NULL is not 0"},
	{"huaweiups_ups2000", `33\.1\.(3\.3\.1\.2\.1|4\.2\.0|5\.1\.0)`, 10, "RFC 1628 has tenths of a hertz: 50 Hz, not 5 Hz"},
	{"huaweiups_ups2000", `33\.1\.2\.3\.0`, noValue, "4294967295 minutes is the marker for not measured"},
	{"netmanplus_204", `33\.1\.(3\.3\.1\.4\.1|2\.6\.0)`, noValue, "-1 is the marker for not measured"},
	{"socomec-ups", `7\.1\.2\.3\.0`, noValue, "65535 minutes is the marker for not measured"},
	{"apc-mgeups_galaxy7000", `705\.1\.7\.2\.1\.4\.\d\.0`, 0.001, "it is the load in percent, as Network UPS Tools reads it, not kVA"},
	{"pcoweb-rittal-lcp-3311_lcp-dx-3311", `2\.1\.3\.16\.0`, 1.0 / 120, "the MIB has a percentage, which LibreNMS takes as a share of 12 kW"},
}

// ourUnits maps a LibreNMS sensor class and one of our units to the factor that converts LibreNMS's value.
var ourUnits = map[[2]string]float64{
	{"power", "kW"}: 1e-3, {"cooling", "kW"}: 1e-3, {"pressure", "bar"}: 1e-2, {"pressure", "Pa"}: 1e3, {"runtime", "s"}: 60,
}

// theirOtherUnits matches the values that LibreNMS leaves in the device's unit instead of its class's usual
// one.
var theirOtherUnits = regexp.MustCompile(`^(apc_inrow-dx power|socomec-ups runtime)`)

// statesOn gives, by a point's key, the states in which its MIB says that it is on. Any other bit is
// on in the state 1 alone.
var statesOn = map[string]map[string][]float64{
	"apc_ap8959eu3":                      {`overload`: {4}, `supply_fault`: {2}},
	"apc_airfm":                          {`compressor`: {2}},
	"apc_ats":                            {`_low`: {2}},
	"apc_smt750x-nmc2":                   {`replace_battery`: {2}},
	"hwg-poseidon":                       {`probe_\d_alarm`: {2, 3}, `_lost`: {0}},
	"hwg-wld_wld2":                       {`_lost`: {2, 3}},
	"liebert":                            {`_alarm`: {16}, `_warning`: {8}, `_failed`: {32}},
	"liebert_mph2rg":                     {`_on`: {2}, `_alarm`: {16}, `_warning`: {8}, `_failed`: {32}},
	"pcoweb-rittal-lcp-3311_lcp-dx-3311": {`general_alarm`: {0}},
}

// maskedStates are the values that LibreNMS takes from a word of flags: the point, and the mask's value when it is on.
var maskedStates = map[string]struct {
	key string
	on  float64
}{
	"motorStatus": {"running", 1}, "modeStatus": {"automatic", 4}, "alarmStatus": {"general_alarm", 128},
	"transferPumpStatus": {"fuel_pump", 64}, "cec7CommStatus": {"on_generator", 32}, "cec7CommAlarmStatus": {"transfer_alarm", 1},
}

func readExpected(t *testing.T) []expectedValue {
	t.Helper()
	file, err := os.Open(sharedFile(t, "recordings/librenms/expected.csv"))
	check(t, err)
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	check(t, err)

	var values []expectedValue
	for _, row := range rows[1:] {
		value, err := strconv.ParseFloat(row[7], 64)
		check(t, err)
		_, function, _ := strings.Cut(row[6], "::")
		values = append(values, expectedValue{row[0], row[1], row[2], row[3], function, value})
	}
	return values
}

// pointsFor returns the points that stand for an expected value: the number at its OID, or else the bits.
func (e expectedValue) pointsFor(all []recordedPoint) []recordedPoint {
	if e.function != "" {
		return slices.DeleteFunc(slices.Clone(all), func(p recordedPoint) bool { return p.Key != maskedStates[e.function].key })
	}

	isNumber := func(p recordedPoint) bool { return p.Encoding().Kind != devicedefs.KindBool }
	if at := slices.IndexFunc(all, isNumber); at >= 0 {
		return all[at : at+1]
	}
	return all
}

// matches reports whether a point has the expected value times a factor.
func (e expectedValue) matches(point recordedPoint, factor float64) bool {
	text := string(point.apiPoint.Value)
	if math.IsNaN(factor) {
		return point.apiPoint.Quality == "no_value"
	}
	if point.Encoding().Kind == devicedefs.KindBool {
		return text == strconv.FormatBool(slices.Contains(e.statesOn(point.Key), e.value))
	}

	conversion, converts := ourUnits[[2]string{e.class, point.Unit}]
	if converts && !theirOtherUnits.MatchString(e.recording+" "+e.class) {
		factor *= conversion
	}
	number, err := strconv.ParseFloat(text, 64)
	return err == nil && math.Abs(number-e.value*factor) < 1e-6
}

func (e expectedValue) statesOn(key string) []float64 {
	if e.function != "" {
		return []float64{maskedStates[e.function].on}
	}
	if strings.HasSuffix(key, "near_overload") {
		return []float64{3}
	}
	for pattern, states := range statesOn[e.recording] {
		if regexp.MustCompile(pattern).MatchString(key) {
			return states
		}
	}
	return []float64{1}
}

func compareWithExpected(t *testing.T, points map[[2]string][]recordedPoint) {
	t.Helper()
	expected := readExpected(t)
	covered, matching := 0, 0
	used := map[difference]bool{}
	for _, e := range expected {
		ours := e.pointsFor(points[[2]string{e.recording, e.oid}])
		if len(ours) == 0 {
			continue
		}
		covered++

		factor := 1.0
		at := slices.IndexFunc(differences, func(d difference) bool {
			return d.recording == e.recording && regexp.MustCompile(`\.`+d.oid+`$`).MatchString(e.oid)
		})
		if at >= 0 {
			factor = differences[at].factor
			used[difference{recording: e.recording, oid: differences[at].oid}] = true
		}

		wrong := slices.IndexFunc(ours, func(point recordedPoint) bool { return !e.matches(point, factor) })
		if wrong >= 0 {
			got := ours[wrong].apiPoint
			t.Errorf("%s is %s %s, where LibreNMS has the %s %q of %v at %s", got.ID, got.Value, got.Unit, e.class, e.description, e.value, e.oid)
		} else if at < 0 {
			matching++
		}
	}

	for _, d := range differences {
		if !used[difference{recording: d.recording, oid: d.oid}] {
			t.Errorf("no value of %s differs because %s", d.recording, d.why)
		}
	}
	t.Logf("of %d expected values, %d are covered: %d match, and %d differ on purpose", len(expected), covered, matching, covered-matching)
	if covered < leastCovered {
		t.Errorf("only %d values are covered", covered)
	}
}
