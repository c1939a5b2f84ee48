// Package infer guesses from a point's name and unit what it stands for, and which values it can have. Names may
// be in English, Chinese or German. Its results are only ever shown to the user, who decides.
package infer

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
)

var (
	camelHump  = regexp.MustCompile(`([a-z])([A-Z])`)
	separators = regexp.MustCompile(`[^\pL\d]+`)
	umlauts    = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss")
)

// fold returns a name as the patterns of this package expect it: lower-case words between single spaces, with
// umlauts spelt out.
func fold(name string) string {
	lower := strings.ToLower(camelHump.ReplaceAllString(name, "$1 $2"))
	return strings.TrimSpace(separators.ReplaceAllString(umlauts.Replace(lower), " "))
}

func nameOf(point *devicedefs.Point) string {
	return fold(cmp.Or(point.Name.En+" "+point.Name.Zh, point.Key))
}

// words is a pattern for folded names. The zero value matches nothing.
type words struct{ pattern *regexp.Regexp }

func anyOf(alternatives string) words { return words{regexp.MustCompile(alternatives)} }

func (w words) in(name string) bool { return w.pattern != nil && w.pattern.MatchString(name) }

var (
	temperatureWords = anyOf(`temp|温|溫|luft\b|vorlauf|ruecklauf|\bair\b`)
	angleWords       = anyOf(`angle|phase|phi\b|direction|azimuth|position|itude|winkel|richtung|角`)
	humidityWords    = anyOf(`humid|\brh\b|湿度|濕度|feucht`)
	powerFactorWords = anyOf(`power factor|\bpf\b|cos ?(?:phi|φ)|功率因[数素]|leistungsfaktor`)

	unitNoise = regexp.MustCompile(`[\s.()\[\]~]|(?i:ac|dc|rms|eff)\b`)
)

// spellings maps the ways in which makers write a unit, in lower case, to the usual one.
var spellings = func() map[string]string {
	all := map[string]string{}
	for usual, others := range map[string]string{
		"°C": "℃ c degc ºc oc celsius gradc gradcelsius degreesc degreec degreescelsius 摄氏度", "°F": "℉ f degf ºf fahrenheit degreesf 华氏度",
		"%": "％ percent prozent pct", "%RH": "rh% rh %rf ％rh %hr",
		"V": "volt volts 伏 伏特", "kV": "千伏", "A": "amp amps ampere amperes 安 安培", "Hz": "hertz 赫兹",
		"W": "watt watts 瓦", "kW": "kilowatt kilowatts 千瓦", "VA": "", "kVA": "", "var": "", "kvar": "",
		"Wh": "", "kWh": "千瓦时", "h": "hr hrs hour hours std stunden 小时", "min": "mins minute minutes minuten 分钟",
		"rpm": "r/min u/min 1/min upm 转/分", "bar": "", "kPa": "", "ppm": "",
	} {
		for spelling := range strings.FieldsSeq(others + " " + strings.ToLower(usual)) {
			all[spelling] = usual
		}
	}
	return all
}()

// unitOf returns a point's unit in its usual spelling. The name decides what an ambiguous unit stands for.
func unitOf(point *devicedefs.Point, name string) string {
	written := strings.ToLower(unitNoise.ReplaceAllString(point.Unit, ""))
	isDegrees := slices.Contains([]string{"grad", "deg", "degree", "degrees"}, written) && !angleWords.in(name)
	isAmbiguous := written == "°" || written == "度" // ° is usually an angle, and 度 usually a kWh
	if isDegrees || (isAmbiguous && temperatureWords.in(name)) {
		return "°C"
	}
	return cmp.Or(spellings[written], point.Unit)
}
