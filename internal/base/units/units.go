// Package units shows temperatures in °F to those who choose it. Devices, history, rules and the
// API keep the unit of the point.
package units

import (
	"context"
	"math/big"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// The units of converted values. A temperature difference has its own unit, so that it is not mistaken for a
// temperature or drawn on a temperature axis.
const (
	Fahrenheit           = "°F"
	fahrenheitDifference = "Δ°F"
)

type fahrenheitKey struct{}

// WithFahrenheit returns a context whose reader has chosen °F, or not.
func WithFahrenheit(ctx context.Context, chosen bool) context.Context {
	return context.WithValue(ctx, fahrenheitKey{}, chosen)
}

// WantsFahrenheit reports the reader's choice.
func WantsFahrenheit(ctx context.Context) bool {
	chosen, _ := ctx.Value(fahrenheitKey{}).(bool)
	return chosen
}

// IsCelsius reports whether a unit is °C.
func IsCelsius(unit string) bool { return unit == "°C" || unit == "℃" }

// View converts the numbers of one point to the unit that one reader has chosen.
type View struct {
	own       string             // the point's unit
	converted devicedefs.Degrees // zero if the numbers stay as they are
}

// Of returns the reader's view of a point. A point is converted only if it is known to be a temperature or a
// temperature difference, because a register in K may be either.
func Of(ctx context.Context, point *devicedefs.Point) View {
	if !WantsFahrenheit(ctx) {
		return View{own: point.Unit}
	}
	return InFahrenheit(point.Unit, DegreesOf(point))
}

// InFahrenheit returns the view of numbers in a unit for a reader who has chosen °F.
func InFahrenheit(unit string, degrees devicedefs.Degrees) View {
	return View{own: unit, converted: degrees}
}

// DegreesOf returns whether a point's values are temperatures or temperature differences, or zero if they are
// never converted.
func DegreesOf(point *devicedefs.Point) devicedefs.Degrees {
	switch kind := point.Encoding().Kind; {
	case kind == devicedefs.KindBool || kind == devicedefs.KindText || len(point.Labels)+len(point.Flags) > 0:
		return 0
	case point.Calculated():
		return point.Degrees
	case IsCelsius(point.Unit):
		return devicedefs.Temperature
	}
	return 0
}

// OfStored returns the view of numbers that were stored with a unit. They are converted only if the point
// still exists (is not nil) and has that unit, because only the point tells a temperature from a difference.
func OfStored(ctx context.Context, present *devicedefs.Point, unit string) View {
	if present == nil || present.Unit != unit && (!IsCelsius(unit) || !IsCelsius(present.Unit)) {
		return View{own: unit}
	}
	return View{own: unit, converted: Of(ctx, present).converted}
}

// Differences returns the view of a distance between two of the point's values, such as a step.
func (v View) Differences() View {
	if v.Converts() {
		v.converted = devicedefs.TemperatureDifference
	}
	return v
}

// Converts reports whether the view converts the point's numbers to another unit.
func (v View) Converts() bool { return v.converted != 0 }

// Unit returns the unit that the reader sees.
func (v View) Unit() string {
	switch v.converted {
	case devicedefs.Temperature:
		return Fahrenheit
	case devicedefs.TemperatureDifference:
		return fahrenheitDifference
	}
	return v.own
}

// Exact converts a decimal number without rounding. Other text keeps the point's unit.
func (v View) Exact(number string) (text, unit string) {
	decimal, err := devicedefs.ParseDecimal(number)
	if err != nil || !v.Converts() {
		return number, v.own
	}
	return plain(v.convert(decimal.Rat())), v.Unit()
}

// Words converts a number as Exact does, and returns it followed by its unit.
func (v View) Words(number string) string {
	text, unit := v.Exact(number)
	return strings.TrimSpace(text + " " + unit)
}

// Readable is Words in the unit that suits the number's size: "18.603 kW".
func (v View) Readable(number string) string {
	text, unit := v.Exact(number)
	texts, unit := Rescaled(unit, text)
	return strings.TrimSpace(texts[0] + " " + unit)
}

// Rounded converts a reading to as many places as it had, and at least one, so that it claims no
// precision that the sensor lacks.
func (v View) Rounded(number string) (text, unit string) {
	if !v.Converts() {
		return number, v.own
	}
	exact, isNumber := new(big.Rat).SetString(number)
	if !isNumber {
		return number, v.own
	}
	_, fraction, _ := strings.Cut(number, ".")
	return Fixed(v.convert(exact), max(len(fraction), 1)), v.Unit()
}

// Fixed rounds a number to so many places, and never gives -0.
func Fixed(number *big.Rat, places int) string {
	text := number.FloatString(places)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

// Number converts the decimal that a float prints as, so that 23.3 gives 73.94 and not 73.94000000000001.
func (v View) Number(number float64) float64 {
	if !v.Converts() {
		return number
	}
	exact, finite := new(big.Rat).SetString(strconv.FormatFloat(number, 'g', -1, 64))
	if finite {
		number, _ = v.convert(exact).Float64()
	}
	return number
}

// Encoding returns an encoding that turns raw readings into exact values in the reader's unit. If no encoding
// can do that exactly, it returns the given one and false.
func (v View) Encoding(own devicedefs.Encoding) (devicedefs.Encoding, bool) {
	if !v.Converts() {
		return own, true
	}
	scale, scaleErr := devicedefs.ParseDecimal(plain(v.Differences().convert(stepOf(own))))
	offset, offsetErr := devicedefs.ParseDecimal(plain(v.convert(own.Offset.Rat())))
	if scaleErr != nil || offsetErr != nil || own.Kind == devicedefs.KindBool || own.Kind == devicedefs.KindText {
		return own, false
	}
	return devicedefs.Encoding{Kind: own.Kind, Scale: scale, Offset: offset}, true
}

// Entered converts what the reader typed to the point's own unit. A temperature in °F is seldom a whole step
// in °C, so it returns the nearest step, and the confirmation shows both.
func Entered(ctx context.Context, typed string, point *devicedefs.Point) string {
	if Of(ctx, point).converted != devicedefs.Temperature {
		return typed
	}
	fahrenheit, err := devicedefs.ParseDecimal(typed)
	if err != nil {
		// Add the unit to text that is not a decimal number, so that it is rejected later and never parsed as
		// °C.
		return typed + " " + Fahrenheit
	}
	celsius := new(big.Rat).Sub(fahrenheit.Rat(), big.NewRat(32, 1))
	celsius.Mul(celsius, big.NewRat(5, 9))
	if kind := point.Encoding().Kind; kind == devicedefs.KindFloat32 || kind == devicedefs.KindFloat64 {
		return celsius.FloatString(2)
	}
	step := stepOf(point.Encoding())
	steps := celsius.Quo(celsius.Sub(celsius, point.Offset.Rat()), step)
	steps.SetString(steps.FloatString(0)) // rounds to a whole number
	return plain(steps.Add(steps.Mul(steps, step), point.Offset.Rat()))
}

func stepOf(encoding devicedefs.Encoding) *big.Rat {
	if encoding.Scale == (devicedefs.Decimal{}) {
		return big.NewRat(1, 1)
	}
	return encoding.Scale.Rat()
}

func (v View) convert(own *big.Rat) *big.Rat {
	scaled := new(big.Rat).Mul(own, big.NewRat(9, 5))
	if v.converted == devicedefs.Temperature {
		scaled.Add(scaled, big.NewRat(32, 1))
	}
	return scaled
}

func plain(number *big.Rat) string {
	places, _ := number.FloatPrec()
	return number.FloatString(places)
}
