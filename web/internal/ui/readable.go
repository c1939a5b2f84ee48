package ui

import (
	"context"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
)

// ReadableWords returns a value as people read it: "18.6" and "kW", "22 d 5 h", or "Dry". A setting keeps every
// digit, because an operator compares it with what they typed.
func ReadableWords(ctx context.Context, point *devicedefs.Point, value devicedefs.Value) (text, unit string) {
	shown := readableOf(ctx, point, value)
	return shown.text, shown.unit
}

// Quantity returns a computed number, such as a sum or a mean, as people read it: "18.6 kW". The number is
// already in the reader's unit.
func Quantity(ctx context.Context, number float64, unit string) string {
	text, unit := QuantityWords(ctx, number, unit)
	return strings.TrimSpace(text + " " + unit)
}

// QuantityWords is Quantity with the number and the unit apart.
func QuantityWords(ctx context.Context, number float64, unit string) (text, readableUnit string) {
	return shorten(ctx, strconv.FormatFloat(number, 'f', -1, 64), unit, units.ReadableMeasure)
}

// Duration returns a length of time as people read it: "22 d 5 h".
func Duration(ctx context.Context, length time.Duration) string {
	return i18n.Duration(i18n.Language(ctx), length)
}

// StateWords returns the word for a state of a bit: the point's own label, or else the word for what the
// point means, such as "Dry" or "Leak", or else "On" or "Off".
func StateWords(ctx context.Context, point *devicedefs.Point, on bool) string {
	raw, state := int64(0), "off"
	if on {
		raw, state = 1, "on"
	}

	if label, isLabelled := point.Labels[raw]; isLabelled {
		return Local(ctx, label)
	}
	if point.Means == "" {
		return BitWords(ctx, on)
	}
	return i18n.Or(ctx, "bit."+string(point.Means)+"_"+state, BitWords(ctx, on))
}

// StateName is StateWords in both languages.
func StateName(point *devicedefs.Point, on bool) devicedefs.Text {
	in := func(language devicedefs.Language) string {
		return StateWords(i18n.WithLanguage(context.Background(), language), point, on)
	}
	return devicedefs.Text{En: in(devicedefs.English), Zh: in(devicedefs.Chinese)}
}

// shownValue is a value in words. inFull is set if text leaves something out.
type shownValue struct{ text, unit, inFull string }

func exactOf(ctx context.Context, point *devicedefs.Point, value devicedefs.Value) shownValue {
	if !value.Quality.HasValue() && !value.Hidden {
		return shownValue{}
	}

	text, unit := ValueWords(ctx, point, value)
	return shownValue{text: text, unit: unit}
}

func readableOf(ctx context.Context, point *devicedefs.Point, value devicedefs.Value) shownValue {
	exact := exactOf(ctx, point, value)
	kind := value.Encoding.Kind
	if point.Writable || kind == devicedefs.KindText || kind == devicedefs.KindBool || point.Label(value, devicedefs.English) != "" {
		return exact
	}

	format := units.Readable
	if isFloat := kind == devicedefs.KindFloat32 || kind == devicedefs.KindFloat64; isFloat && point.Decimals == nil {
		format = units.ReadableMeasure
	}

	var shown shownValue
	shown.text, shown.unit = shorten(ctx, exact.text, exact.unit, format)
	if shown.unit != exact.unit || strings.ReplaceAll(shown.text, ",", "") != exact.text {
		shown.inFull = strings.TrimSpace(exact.text + " " + exact.unit)
	}
	return shown
}

// timeUnits are the units whose large numbers read better as durations. Hours are not among them, because
// run hours and service intervals are counted in hours.
var timeUnits = map[string]time.Duration{"s": time.Second, "min": time.Minute}

// shorten gives a long time as a duration, and leaves any other number to format.
func shorten(ctx context.Context, number, unit string, format func(number, unit string) (string, string)) (text, readableUnit string) {
	const longCount = 120 // "90 min" is clear as it is

	if length, isTime := timeUnits[unit]; isTime {
		count, err := strconv.ParseFloat(number, 64)
		if err == nil && count >= longCount && count < float64(math.MaxInt64/length)/2 {
			return Duration(ctx, time.Duration(count*float64(length))), ""
		}
	}
	return format(number, unit)
}
