package writes

import (
	"context"
	"math"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// A change of at least this much is more often a slip of the finger than a decision.
const (
	largeKelvins      = 4.0  // for a temperature
	largeShareOfRange = 0.25 // for another point that has a min and a max
	largeFactor       = 2.0  // for any other
)

// isLargeChange reports whether a quantity would jump. States, texts and commands never do.
func isLargeChange(point *devicedefs.Point, present, proposed devicedefs.Value) bool {
	from, fromKnown := present.Float()
	to, toKnown := proposed.Float()
	namesStates := point.Encoding().Kind == devicedefs.KindBool || len(point.Flags) > 0 || len(point.Labels) > 0 && point.Unit == ""
	if !fromKnown || !toKnown || from == to || namesStates || point.Command || point.Secret {
		return false
	}

	if fromCelsius, isTemperature := meaning.Convert(from, point.Unit, "°C"); isTemperature {
		toCelsius, _ := meaning.Convert(to, point.Unit, "°C")
		return math.Round(100*math.Abs(toCelsius-fromCelsius)) >= 100*largeKelvins
	}
	if point.Min != nil && point.Max != nil {
		return math.Abs(to-from) >= largeShareOfRange*(point.Max.Float()-point.Min.Float())
	}
	return math.Abs(to-from) >= (largeFactor-1)*min(math.Abs(from), math.Abs(to))
}

// largeChangeWords returns a warning about the first of the writes that is a large change, or "".
func largeChangeWords(ctx context.Context, previews []control.Result) string {
	at := slices.IndexFunc(previews, func(preview control.Result) bool {
		return isLargeChange(preview.Definition(), preview.Old, preview.New)
	})
	if at < 0 {
		return ""
	}

	preview := previews[at]
	return i18n.T(ctx, "write.large_change", "device", ui.Local(ctx, preview.Device.Name),
		"from", ui.ReadingWords(ctx, preview.Definition(), preview.Old), "to", ui.ReadingWords(ctx, preview.Definition(), preview.New))
}
