package web

import (
	"context"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/i18n"
)

// valueWords returns a value as people read it: its label, or its number and unit.
func valueWords(ctx context.Context, point *devicedefs.Point, value devicedefs.Value) (text, unit string) {
	if value.Hidden {
		return "••••", ""
	}
	if label := point.Label(value, i18n.Language(ctx)); label != "" {
		return label, ""
	}
	switch value.Encoding.Kind {
	case devicedefs.KindBool:
		if value.Raw != 0 {
			return i18n.T(ctx, "common.on"), ""
		}
		return i18n.T(ctx, "common.off"), ""
	case devicedefs.KindSigned, devicedefs.KindUnsigned:
		return withPlaces(value.String(), max(point.Scale.Places(), point.Offset.Places())), point.Unit
	default:
		return value.String(), point.Unit
	}
}

// withPlaces pads with zeros, so that a live value does not jump between 23.9 and 24.
func withPlaces(number string, places int) string {
	whole, fraction, _ := strings.Cut(number, ".")
	if len(fraction) >= places {
		return number
	}
	return whole + "." + fraction + strings.Repeat("0", places-len(fraction))
}
