package profile

import (
	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

const (
	maxDecimals = 9
	maxBit      = 63
	bitsPerWord = 16

	noRole    devicedefs.Role    = "none" // removes the role that a profile gave
	noMeaning devicedefs.Meaning = "none" // likewise
)

// Keys that say how a point's value is decoded or calculated. The driver declares the keys that locate a
// polled point.
var (
	pointType   = driver.PointType
	pointScale  = spec.NewKey("scale", spec.Number).DefaultText("1")
	pointOffset = spec.NewKey("offset", spec.Number).DefaultText("0")
	pointExpr   = spec.NewKey("expr", spec.Expression).Example("return_temp - supply_temp")
)

// Keys that say what a point's values mean.
var (
	pointUnit      = spec.NewKey("unit", spec.Text)
	pointMeans     = spec.NewKey("means", spec.Choice(append(meaning.All(), noMeaning)...))
	pointGroup     = spec.NewKey("group", spec.Ref(spec.ToGroup))
	pointDefault   = spec.NewKey("default", spec.Number)
	pointDecimals  = spec.NewKey("decimals", spec.Int(0, maxDecimals))
	pointRole      = spec.NewKey("role", spec.Choice(devicedefs.RunState, devicedefs.Energy, noRole))
	pointMaxRate   = spec.NewKey("max_rate", spec.Positive)
	pointSentinels = spec.NewKey("sentinels", spec.Table(spec.Enum(devicedefs.SensorFault, devicedefs.NoValue))).Example("-32768: sensor_fault")
	pointLabels    = spec.NewKey("labels", spec.Table(spec.Bilingual)).Example("0: Stop")
	pointFlags     = spec.NewKey("flags", spec.Table(spec.Bilingual))
	pointAlarm     = spec.NewKey("alarm", spec.NestedOr(pointRuleSection, shortAlarm, rulePriority.Name()))
)

// Keys that say how a point may be written.
var (
	pointWritable = driver.PointWritable
	pointOptIn    = spec.NewKey("opt_in", spec.Bool).Default(false)
	pointMaxStep  = spec.NewKey("max_step", spec.Positive)
	pointSettle   = spec.NewKey("settle", settleValue)
	pointCritical = spec.NewKey("critical", spec.Bool).Default(false)
	pointSecret   = spec.NewKey("secret", spec.Bool).Default(false)
)

func newPointSection(key spec.Member, driverKeys spec.Group) *spec.Section {
	return spec.NewSection("points",
		key, Name, driverKeys, pointType, pointScale, pointUnit, pointMeans, Min, Max,
		spec.Fold("alarm", pointAlarm),
		spec.Fold("writing", pointWritable, pointOptIn, pointMaxStep, pointSettle, pointCritical, pointSecret),
		spec.Fold("more",
			pointOffset, pointGroup, pointExpr, pointDecimals, pointDefault,
			pointRole, pointMaxRate, pointSentinels, pointLabels, pointFlags, Was,
		),
	)
}

// polledKeys do not apply to a calculated point, and neither do the keys of its driver.
var polledKeys = []spec.Named{pointScale, pointOffset, pointSentinels, pointFlags, pointMaxStep, pointSettle}
