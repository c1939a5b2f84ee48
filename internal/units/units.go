// Package units shows temperatures in °F to those who choose it. Devices, history, rules and the
// API keep the unit of the point.
package units

import (
	"context"
	"math/big"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Fahrenheit is the unit that converted values have.
const Fahrenheit = "°F"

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

// Converts reports whether the reader sees values of this unit in °F. A difference of
// temperatures has the unit K, and stays as it is.
func Converts(ctx context.Context, unit string) bool {
	return (unit == "°C" || unit == "℃") && WantsFahrenheit(ctx)
}

// Of returns the unit in which the reader sees values of the given one.
func Of(ctx context.Context, unit string) string {
	if Converts(ctx, unit) {
		return Fahrenheit
	}
	return unit
}

// Number returns a number of the given unit as the reader sees it.
func Number(ctx context.Context, number float64, unit string) float64 {
	if Converts(ctx, unit) {
		return number*1.8 + 32
	}
	return number
}

// Text returns a decimal number as the reader sees it, with its unit. A converted one has as many
// places as it had, and at least one, so that it claims no precision that the sensor lacks.
func Text(ctx context.Context, number, unit string) (string, string) {
	exact, isNumber := new(big.Rat).SetString(number)
	if !isNumber || !Converts(ctx, unit) {
		return number, unit
	}
	_, fraction, _ := strings.Cut(number, ".")
	text := toFahrenheit(exact).FloatString(max(len(fraction), 1))
	if strings.Trim(text, "-0.") == "" {
		text = strings.TrimPrefix(text, "-")
	}
	return text, Fahrenheit
}

// Value returns a temperature in °C as exactly the same one in °F. One whose scale cannot hold
// the result has no value.
func Value(celsius devicedefs.Value) devicedefs.Value {
	scale := new(big.Rat).Mul(stepOf(celsius.Encoding), big.NewRat(9, 5))
	converted := celsius
	var scaleErr, offsetErr error
	converted.Encoding.Scale, scaleErr = devicedefs.ParseDecimal(plain(scale))
	converted.Encoding.Offset, offsetErr = devicedefs.ParseDecimal(plain(toFahrenheit(celsius.Encoding.Offset.Rat())))
	if scaleErr != nil || offsetErr != nil {
		converted.Reading = devicedefs.Reading{Quality: devicedefs.NoValue}
	}
	return converted
}

// Entered returns what the reader typed for a point in the point's own unit. Few temperatures in
// °F are a step in °C, so it gives the nearest step: the confirmation shows both.
func Entered(ctx context.Context, typed string, point *devicedefs.Point) string {
	fahrenheit, err := devicedefs.ParseDecimal(typed)
	if !Converts(ctx, point.Unit) {
		return typed
	}
	if err != nil {
		// Whatever it is, it must not be taken for °C.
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

func toFahrenheit(celsius *big.Rat) *big.Rat {
	scaled := new(big.Rat).Mul(celsius, big.NewRat(9, 5))
	return scaled.Add(scaled, big.NewRat(32, 1))
}

func plain(number *big.Rat) string {
	places, _ := number.FloatPrec()
	return number.FloatString(places)
}
