package web

import (
	"context"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/i18n"
	"github.com/coilwatch/coilwatch/internal/live"
	"github.com/coilwatch/coilwatch/internal/units"
)

// valueWords returns a value as the reader sees it: its label, or its number and unit.
func valueWords(ctx context.Context, point *devicedefs.Point, value devicedefs.Value) (text, unit string) {
	if value.Hidden {
		return "••••", ""
	}
	if label := point.Label(value, i18n.Language(ctx)); label != "" {
		return label, ""
	}
	switch value.Encoding.Kind {
	case devicedefs.KindBool:
		return bitWords(ctx, value.Raw != 0), ""
	case devicedefs.KindText:
		return value.Text, point.Unit
	case devicedefs.KindSigned, devicedefs.KindUnsigned:
		return units.Of(ctx, point).Rounded(withPlaces(value.String(), max(point.Scale.Places(), point.Offset.Places())))
	default:
		return units.Of(ctx, point).Rounded(value.String())
	}
}

func bitWords(ctx context.Context, on bool) string {
	if on {
		return i18n.T(ctx, "common.on")
	}
	return i18n.T(ctx, "common.off")
}

// readingWords returns a value with its unit or, where there is none, its quality, as one phrase.
// A value out of range gets a question mark.
func readingWords(ctx context.Context, point *devicedefs.Point, value devicedefs.Value) string {
	if !value.Quality.HasValue() {
		return i18n.T(ctx, "quality."+value.Quality.String())
	}
	text, unit := valueWords(ctx, point, value)
	if value.Quality == devicedefs.OutOfRange {
		unit += " ?"
	}
	return strings.TrimSpace(text + " " + unit)
}

// definition returns the point that an id names, or nil if the site no longer has it.
func (s *server) definition(id string) *devicedefs.Point {
	device, key, _ := strings.Cut(id, ".")
	if snapshot, found := s.Live.Device(device); found {
		if index, found := snapshot.Device.PointIndex(key); found {
			return snapshot.Device.Points[index]
		}
	}
	return nil
}

// withPlaces pads with zeros, so that a live value does not jump between 23.9 and 24.
func withPlaces(number string, places int) string {
	whole, fraction, _ := strings.Cut(number, ".")
	if len(fraction) >= places {
		return number
	}
	return whole + "." + fraction + strings.Repeat("0", places-len(fraction))
}

func lastGoodWords(ctx context.Context, last live.Point) string {
	return i18n.T(ctx, "age.last_good", "value", readingWords(ctx, last.Point, last.Value), "age", agoWords(ctx, last.Time))
}

// agoWords is coarse, since a fragment is not drawn again for every second that passes.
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
