package trends

import (
	"context"
	"math"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

func isFloat(encoding devicedefs.Encoding) bool {
	return encoding.Kind == devicedefs.KindFloat32 || encoding.Kind == devicedefs.KindFloat64
}

// placesOf returns how many decimals a reading has, or -1 for a float that may have any number.
func (one series) placesOf(encoding devicedefs.Encoding) int {
	switch present := one.point.present; {
	case !isFloat(encoding):
		return max(encoding.Scale.Places(), encoding.Offset.Places())
	case one.places >= 0:
		return one.places
	case present != nil && present.Decimals != nil:
		return *present.Decimals
	}
	return -1
}

// ownPlaces is placesOf for the latest readings.
func (one series) ownPlaces() int {
	for _, buckets := range [][]history.Bucket{one.buckets, one.earlier} {
		if len(buckets) > 0 {
			return one.placesOf(buckets[len(buckets)-1].Last.Encoding)
		}
	}
	return -1
}

// numberWords formats a number with the given decimals. For -1 it uses the precision of a float32, but keeps
// all digits before the point. It uses an exponent for numbers so large or small that the digits would be
// meaningless or mostly zeros.
func numberWords(number float64, places int) string {
	const significantDigits = 7

	switch size := math.Abs(number); {
	case size >= 1e15, places < 0 && size > 0 && size < 1e-6:
		return strconv.FormatFloat(number, 'g', significantDigits, 64)
	case places < 0 && size >= 1e7:
		places = 0
	case places < 0:
		number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', significantDigits, 64), 64)
	}

	text := strconv.FormatFloat(number, 'f', places, 64)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

// valueWords returns a reading's label, or its number without a unit.
func (one series) valueWords(ctx context.Context, value devicedefs.Value) string {
	if number, known := value.Float(); known && isFloat(value.Encoding) {
		return numberWords(number, one.placesOf(value.Encoding))
	}

	// Use the point's present labels only for values that were stored with its present encoding.
	then := &devicedefs.Point{Scale: value.Encoding.Scale, Offset: value.Encoding.Offset}
	if present := one.point.present; present != nil && present.Encoding() == value.Encoding {
		then = present
	}
	if value.Encoding.Kind == devicedefs.KindBool {
		return ui.StateWords(ctx, then, value.Raw != 0)
	}

	text, _ := ui.ValueWords(units.WithFahrenheit(ctx, false), then, value) // the value is converted already
	return text
}

// meanWords returns a bucket's mean, with some more decimals than its readings if they have few.
func (one series) meanWords(b history.Bucket, morePlaces int) string {
	places := one.placesOf(b.Last.Encoding)
	if places == 0 || places == 1 {
		places += morePlaces
	}
	return numberWords(b.Mean(), places)
}

// shareWords says how much of the time a bit was on. It gives 0% and 100% only if the bit never changed.
func (one series) shareWords(ctx context.Context, b history.Bucket) string {
	percent := strconv.Itoa(int(100*b.Mean() + 0.5))
	switch hasChanged := b.Min != b.Max; {
	case hasChanged && b.Mean() < 0.01:
		percent = "<1"
	case hasChanged && b.Mean() > 0.99:
		percent = ">99"
	}

	on := b.Last
	on.Raw = 1
	return i18n.T(ctx, "trend.state_share", "state", one.valueWords(ctx, on), "percent", percent)
}

func withUnit(number, unit string) string { return strings.TrimSpace(number + " " + unit) }

// readingWords returns a reading's label, or its number and unit.
func (one series) readingWords(ctx context.Context, value devicedefs.Value, unit string) string {
	text := one.valueWords(ctx, value)
	if _, err := strconv.ParseFloat(text, 64); err != nil {
		return text
	}
	return withUnit(text, unit)
}
