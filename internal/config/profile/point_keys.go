package profile

import (
	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
)

const (
	maxDecimals     = 9
	maxBit          = 63
	maxStringLength = 125 // registers: the most that one read returns
	maxServerIDByte = 249 // function 17's answer has at most 251 bytes of data

	noRole devicedefs.Role = "none" // removes the role that a profile gave
)

// Where a point's value comes from. A point has one of address, ref, server_id_byte and expr.
var (
	pointTable        = spec.NewKey("table", tableValue).DefaultText("holding")
	pointAddress      = spec.NewKey("address", spec.Text.As(spec.FormatWord))
	pointRef          = spec.NewKey("ref", spec.Text.As(spec.FormatWord).Matching(`[0134]\d{4,5}`)).Example("40108")
	pointServerIDByte = spec.NewKey("server_id_byte", spec.Int(0, maxServerIDByte))
	pointExpr         = spec.NewKey("expr", spec.Expression).Example("return_temp - supply_temp")
)

// How its registers are decoded.
var (
	pointType   = spec.NewKey("type", typeValue).DefaultText("uint16")
	pointOrder  = spec.NewKey("order", orderValue).DefaultText("ABCD")
	pointLength = spec.NewKey("length", spec.Int(1, maxStringLength))
	pointBit    = spec.NewKey("bit", spec.Int(0, maxBit))
	pointBits   = spec.NewKey("bits", spanValue(maxBit)).Example("4-7")
	pointScale  = spec.NewKey("scale", spec.Number).DefaultText("1")
	pointOffset = spec.NewKey("offset", spec.Number).DefaultText("0")
)

// What its values mean.
var (
	pointUnit      = spec.NewKey("unit", spec.Text)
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

// How it may be written.
var (
	pointWritable = spec.NewKey("writable", spec.Bool).Default(false)
	pointMaxStep  = spec.NewKey("max_step", spec.Positive)
	pointSettle   = spec.NewKey("settle", settleValue)
	pointCritical = spec.NewKey("critical", spec.Bool).Default(false)
	pointSecret   = spec.NewKey("secret", spec.Bool).Default(false)
)

var pointSection = spec.NewSection("points",
	itemKey, Name, pointTable, pointAddress, pointRef, pointType, pointOrder, pointScale, pointUnit, Min, Max,
	spec.Fold("alarm", pointAlarm),
	spec.Fold("writing", pointWritable, pointMaxStep, pointSettle, pointCritical, pointSecret),
	spec.Fold("more",
		pointOffset, pointBit, pointBits, pointLength, pointServerIDByte, pointGroup, pointExpr, pointDecimals, pointDefault,
		pointRole, pointMaxRate, pointSentinels, pointLabels, pointFlags,
	),
)

var (
	// addressKeys each give the address of a polled point.
	addressKeys = []spec.Named{pointAddress, pointRef, pointServerIDByte}
	// polledKeys do not apply to a calculated point.
	polledKeys = []spec.Named{
		pointAddress, pointRef, pointServerIDByte, pointTable, pointOrder, pointLength, pointBit, pointBits,
		pointScale, pointOffset, pointSentinels, pointFlags, pointMaxStep, pointSettle,
	}
)
