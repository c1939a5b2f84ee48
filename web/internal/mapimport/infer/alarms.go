package infer

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
)

// The conditions of an Alarm, named as in a rule.
const (
	Above     = "above"
	Below     = "below"
	Equals    = "equals"
	NotEquals = "not_equals"
)

// Alarm is a rule that a point seems to call for. Its numbers are in the point's own unit.
type Alarm struct {
	Condition       string
	Limit, Deadband float64
	Priority        devicedefs.Priority
}

// usualLimits are starting points for a server room, in the unit of each meaning.
var usualLimits = map[devicedefs.Meaning]Alarm{
	meaning.InletTemperature:     {Above, 27, 1, devicedefs.High},
	meaning.SupplyAirTemperature: {Above, 27, 1, devicedefs.High},
	meaning.ReturnAirTemperature: {Above, 35, 1, devicedefs.High},
	meaning.Temperature:          {Above, 32, 1, devicedefs.High},
	meaning.BatteryTemperature:   {Above, 45, 2, devicedefs.Medium},
	meaning.Humidity:             {Above, 80, 3, devicedefs.Medium},
	meaning.InletHumidity:        {Above, 80, 3, devicedefs.Medium},
	meaning.ReturnAirHumidity:    {Above, 80, 3, devicedefs.Medium},
	meaning.BatteryCharge:        {Below, 30, 5, devicedefs.High},
	meaning.OutputLoad:           {Above, 90, 5, devicedefs.High},
	meaning.FuelLevel:            {Below, 25, 5, devicedefs.High},
}

var (
	troubleWords = anyOf(`over ?(?:load|heat|temp|volt|curr)|under ?volt|too (?:high|low|hot)|(?:high|low) (?:temp|press|humid|volt|batt|fuel)|battery low|\bloss\b|\blost\b|` +
		`clogged|dirty|过[载热温压流高低]|欠压|[高低]温|缺相|丢失|堵塞|ueber(?:last|temp|spann)|unterspann|zu (?:hoch|niedrig)`)
	warningWords = anyOf(`warn|filter|service|mainten|预警|滤网|维护|保养|wartung`)
	// recordWords matches names such as "alarm count" or "alarm delay". These points may be non-zero when
	// nothing is wrong.
	recordWords = anyOf(`count|number|\bnum\b|histor|\blast\b|\blog\b|record|time|date|limit|thresh|delay|level|value|\bset|position|distance|mode|config|` +
		`次数|[个总]数|数量|历史|记录|时间|[上下]限|阈值|延时|值|设[定置]|位置|anzahl|zaehler|letzte|zeit|grenz|schwell|verzoeger|wert`)
	normalLabel = anyOf(normalWords.pattern.String() + `|^(?:off|inactive|aus|inaktiv)$`)
)

func isNormal(label devicedefs.Text) bool { return normalLabel.in(fold(label.En + " " + label.Zh)) }

// AlarmFor returns the rule that a point seems to call for, given what it seems to mean.
func AlarmFor(point *devicedefs.Point, guess Meaning) (Alarm, bool) {
	means := cmp.Or(point.Means, guess.Means)
	if alarm, found := usualLimits[means]; found {
		convert := func(number float64) float64 {
			converted, _ := meaning.Convert(number, meaning.Unit(means), cmp.Or(guess.Unit, point.Unit))
			return converted
		}
		if meaning.Unit(means) == "°C" {
			alarm.Limit, alarm.Deadband = math.Round(convert(alarm.Limit)), math.Round(convert(alarm.Deadband)-convert(0))
		}
		return alarm, true
	}

	name := nameOf(point)
	priority := priorityOf(name)
	isBit := point.Encoding().Kind == devicedefs.KindBool
	isCode := point.Type.IsInteger() && point.Unit == "" && point.Scale == (devicedefs.Decimal{}) && !recordWords.in(name)
	isSetting := point.Writable && !isBit && !alarmWords.in(name) && !faultWords.in(name)
	if priority == 0 || point.Secret || point.Command || controlWords.in(name) || isSetting || (!isBit && !isCode) {
		return Alarm{}, false
	}

	normal, isKnown := normalValue(point, name)
	switch {
	case !isKnown:
		return Alarm{}, false
	case isBit:
		return Alarm{Condition: Equals, Limit: float64(1 - normal), Priority: priority}, true
	}
	return Alarm{Condition: NotEquals, Limit: float64(normal), Priority: priority}, true
}

// priorityOf returns the alarm priority that a point's name suggests, or 0 if the name suggests no fault or
// danger.
func priorityOf(name string) devicedefs.Priority {
	isDanger := smokeWords.in(name) || (leakWords.in(name) && !notWaterWords.in(name))
	switch {
	case isDanger && !faultWords.in(name): // a fault of the detector is not a fire
		return devicedefs.Critical
	case warningWords.in(name) && (alarmWords.in(name) || troubleWords.in(name)):
		return devicedefs.Low
	case faultWords.in(name) || onBatteryWords.in(name):
		return devicedefs.High
	case alarmWords.in(name) || troubleWords.in(name):
		return devicedefs.Medium
	}
	return 0
}

// normalValue returns the value that a point has while all is well. Its labels tell that, or else its name.
func normalValue(point *devicedefs.Point, name string) (int64, bool) {
	isBit := point.Encoding().Kind == devicedefs.KindBool
	normal := slices.DeleteFunc(slices.Collect(maps.Keys(point.Labels)), func(value int64) bool { return !isNormal(point.Labels[value]) })

	switch {
	case normalWords.in(name): // "No alarm" may be inverted, but "Alarm: no flow" is not
		return 0, false
	case len(normal) == 1:
		return normal[0], true
	case isBit:
		return 0, true
	}
	_, zeroHasMeaning := point.Labels[0]
	return 0, !zeroHasMeaning
}
