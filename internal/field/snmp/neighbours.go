package snmp

import (
	"math"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
)

// Neighbours returns the OIDs that have to be read together with a point's own, because they hold
// its scale or its unit, or say whether it is valid.
func Neighbours(point *devicedefs.Point) []string {
	mapping := &point.Mapping
	oids := []string{mapping.DecimalsFrom, mapping.DivisorFrom, mapping.UnitFrom}
	if mapping.ValidIf != nil {
		oids = append(oids, mapping.ValidIf.Source)
	}
	return slices.DeleteFunc(oids, func(oid string) bool { return oid == "" })
}

// DecodeAmong is Decode with the point's Neighbours applied. ValueAt gives the value of any of these
// OIDs and of the point's own, all from one poll.
func DecodeAmong(point *devicedefs.Point, valueAt func(oid string) Value) (devicedefs.Reading, string) {
	value := valueAt(point.Source)
	mapping := &point.Mapping
	switch {
	case !value.Exists():
		return Decode(point, value)
	case mapping.ValidIf != nil && !Holds(mapping.ValidIf, valueAt(mapping.ValidIf.Source)):
		return noValue, ""
	case mapping.DecimalsFrom == "" && mapping.DivisorFrom == "" && mapping.UnitFrom == "":
		return Decode(point, value)
	}

	// Sentinels apply to the number as it is sent, and limits to what it becomes.
	asSent := *point
	asSent.Min, asSent.Max, asSent.Unit = nil, nil, ""
	reading, _ := Decode(&asSent, value)
	number, known := asSent.Value(reading, "").Float()
	if !known {
		return reading, ""
	}

	number, known = adjust(number, point, valueAt)
	if !known {
		return noValue, ""
	}

	adjusted := *point
	adjusted.Sentinels = nil
	return decodeFloat(&adjusted, unscale(number, point)), ""
}

// adjust applies the scale and the unit that a point's neighbours give.
func adjust(number float64, point *devicedefs.Point, valueAt func(oid string) Value) (float64, bool) {
	const mostDecimals = 9

	mapping := &point.Mapping
	if mapping.DecimalsFrom != "" {
		decimals, err := strconv.Atoi(valueAt(mapping.DecimalsFrom).String())
		if err != nil || decimals < -mostDecimals || decimals > mostDecimals {
			return 0, false
		}
		number /= math.Pow10(decimals)
	}
	if mapping.DivisorFrom != "" {
		divisor, err := strconv.Atoi(valueAt(mapping.DivisorFrom).String())
		if err != nil || divisor <= 0 {
			return 0, false
		}
		number /= float64(divisor)
	}
	if mapping.UnitFrom == "" {
		return number, true
	}

	unit := strings.TrimSpace(valueAt(mapping.UnitFrom).String())
	if mapping.Units != nil {
		unit = mapping.Units[unit]
	}
	converted, known := meaning.Convert(number, unit, point.Unit)
	if unit != point.Unit && strings.ContainsAny(unit+point.Unit, "F℉") {
		converted = math.Round(converted*100) / 100 // ninths never end
	}
	return converted, known
}

// unscale returns the raw number that the point's own scale and offset turn into a number.
func unscale(number float64, point *devicedefs.Point) string {
	number -= point.Offset.Float()
	if point.Scale != (devicedefs.Decimal{}) {
		number /= point.Scale.Float()
	}

	const significantDigits = 14 // which drops the noise of binary fractions
	return strconv.FormatFloat(number, 'g', significantDigits, 64)
}

// Holds reports whether a value passes a condition. One that is missing or NULL passes none.
func Holds(condition *devicedefs.Condition, value Value) bool {
	// Wildcards stop at a slash, which texts may hold.
	normalize := func(text string) string {
		return strings.ReplaceAll(strings.ToLower(strings.TrimSpace(text)), "/", "\x00")
	}
	fits := func(pattern string) bool {
		matched, _ := path.Match(normalize(pattern), normalize(value.String())) // a malformed pattern fits nothing
		return matched || normalize(pattern) == normalize(value.String())
	}

	isListed := len(condition.Is) == 0 || slices.ContainsFunc(condition.Is, fits)
	return value.Exists() && value.Type != Null && isListed && !slices.ContainsFunc(condition.IsNot, fits)
}
