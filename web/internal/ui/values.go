// Package ui has the words and small components that many pages show, and that need no server.
package ui

import (
	"cmp"
	"context"
	"io"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/live"
)

// ValueWords returns a value in full, in the reader's language and units: its label, or its number and unit.
// ReadableWords is the shorter form that pages show.
func ValueWords(ctx context.Context, point *devicedefs.Point, value devicedefs.Value) (text, unit string) {
	if value.Hidden {
		return "••••", ""
	}
	if label := point.Label(value, i18n.Language(ctx)); label != "" {
		return label, ""
	}
	switch value.Encoding.Kind {
	case devicedefs.KindBool:
		return StateWords(ctx, point, value.Raw != 0), ""
	case devicedefs.KindText:
		return value.Text, point.Unit
	case devicedefs.KindSigned, devicedefs.KindUnsigned:
		return units.Of(ctx, point).Rounded(withPlaces(value.String(), max(point.Scale.Places(), point.Offset.Places())))
	default:
		text, unit = units.Of(ctx, point).Rounded(value.String())
		return floatWords(text, point), unit
	}
}

// floatWords formats a float with its point's decimals. A setting is never rounded, because an operator
// confirms the value that is shown.
func floatWords(number string, point *devicedefs.Point) string {
	exact, isNumber := new(big.Rat).SetString(number)
	if point.Decimals == nil || !isNumber {
		return number
	}
	places := *point.Decimals
	if own, _ := exact.FloatPrec(); point.Writable {
		places = max(places, own)
	}
	return units.Fixed(exact, places)
}

// BitWords returns the default words for on and off, for a bit that has no labels of its own.
func BitWords(ctx context.Context, on bool) string {
	if on {
		return i18n.T(ctx, "common.on")
	}
	return i18n.T(ctx, "common.off")
}

// ReadingWords returns a value with its unit or, where there is none, its quality, as one phrase.
// A value out of range gets a question mark.
func ReadingWords(ctx context.Context, point *devicedefs.Point, value devicedefs.Value) string {
	if !value.Quality.HasValue() {
		return i18n.T(ctx, "quality."+value.Quality.String())
	}
	text, unit := ReadableWords(ctx, point, value)
	if value.Quality == devicedefs.OutOfRange {
		unit += " ?"
	}
	return strings.TrimSpace(text + " " + unit)
}

// withPlaces pads with zeros, so that a live value does not jump between 23.9 and 24.
func withPlaces(number string, places int) string {
	whole, fraction, _ := strings.Cut(number, ".")
	if len(fraction) >= places {
		return number
	}
	return whole + "." + fraction + strings.Repeat("0", places-len(fraction))
}

// LastGoodWords gives a last good value with its age.
func LastGoodWords(ctx context.Context, last live.Point) string {
	return i18n.T(ctx, "age.last_good", "value", ReadingWords(ctx, last.Point, last.Value), "age", agoWords(ctx, last.Time))
}

// agoWords gives a rough age, because a fragment is not redrawn every second.
func agoWords(ctx context.Context, since time.Time) string {
	switch age := time.Since(since); {
	case age < time.Minute:
		return i18n.T(ctx, "age.moments")
	case age < 2*time.Hour:
		return i18n.T(ctx, "age.minutes", "count", strconv.Itoa(int(age.Minutes())))
	case age < 48*time.Hour:
		return i18n.T(ctx, "age.hours", "count", strconv.Itoa(int(age.Hours())))
	default:
		return i18n.T(ctx, "age.days", "count", strconv.Itoa(int(age.Hours()/24)))
	}
}

// LocationWords formats a location so that a line can break between its levels.
func LocationWords(location string) string { return strings.ReplaceAll(location, "/", " / ") }

// Local returns a name in the reader's language.
func Local(ctx context.Context, text devicedefs.Text) string { return text.In(i18n.Language(ctx)) }

// Percent returns a part as a percentage of a whole, or 0 if the whole is 0.
func Percent(part, whole float64, places int) string {
	return strconv.FormatFloat(100*part/cmp.Or(whole, 1), 'f', places, 64) + "%"
}

// UnconvertedReading is Reading in full and in the point's own unit, for comparing with a manual or a panel.
func UnconvertedReading(point *devicedefs.Point, value devicedefs.Value) templ.Component {
	return templ.ComponentFunc(func(ctx context.Context, w io.Writer) error {
		return ExactReading(point, value).Render(units.WithFahrenheit(ctx, false), w)
	})
}

// SVGPercent returns a length for an SVG attribute.
func SVGPercent(number float64) string { return strconv.FormatFloat(number, 'f', 1, 64) + "%" }
