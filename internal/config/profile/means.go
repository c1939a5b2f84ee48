package profile

import (
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/config/spec"
)

// Kind is the kind of equipment that a profile or a device is.
var Kind = spec.NewKey("kind", spec.Choice(meaning.Kinds()...))

// readMeans reads a point's meaning, and checks that the point's type and unit suit it.
func readMeans(m spec.Map, point *devicedefs.Point) {
	point.Means = pointMeans.ReadOr(m, point.Means)
	if point.Means == noMeaning {
		point.Means = ""
	}
	if point.Means == "" {
		return
	}

	misfit := misfitOf(point)
	if misfit == "" {
		return
	}

	// A device may change its profile's point so that the inherited meaning no longer fits. That is not an
	// error: the point loads without the meaning.
	arguments := []any{"point", point.Key, "means", point.Means, "units", strings.Join(meaning.UnitsLike(meaning.Unit(point.Means)), ", ")}
	if m.Has(pointMeans) {
		m.Get(pointMeans).Mistake(misfit, arguments...)
	} else if !point.Secret {
		m.Get(pointUnit).Or(m.Get(itemKey)).Warn("mistake.means_lost", arguments...)
	}
	point.Means = ""
}

// misfitOf returns the id of the message that says why a point's type or unit does not suit its meaning, or ""
// if they do.
func misfitOf(point *devicedefs.Point) string {
	unit := meaning.Unit(point.Means)
	_, converts := meaning.Convert(0, point.Unit, unit)
	switch {
	case point.Secret:
		return "mistake.means_secret"
	case point.Means == meaning.SwitchedOn && point.Type != devicedefs.String:
		return ""
	case unit == "" && point.Encoding().Kind != devicedefs.KindBool && !isZeroOrOne(point):
		return "mistake.means_bit"
	case unit != "" && (!isNumeric(point) || !converts):
		return "mistake.means_unit"
	default:
		return ""
	}
}

// isZeroOrOne reports whether a point is a whole register that stands for a bit, as many devices have them.
func isZeroOrOne(point *devicedefs.Point) bool {
	return isNumeric(point) && point.Unit == "" && point.Min != nil && point.Max != nil && point.Min.Float() == 0 && point.Max.Float() == 1
}

// readOptIn reads opt_in, which marks a point that can cut power. Only a site file, not a profile, may make
// such a point writable. An inherited opt_in cannot be turned off.
func (b *builder) readOptIn(m spec.Map, point *devicedefs.Point) {
	point.OptIn = pointOptIn.Read(m) || point.OptIn
	if !point.OptIn || !point.Writable {
		return
	}

	point.Critical = true
	if b.inProfile {
		m.Get(pointWritable).Or(m.Get(pointOptIn)).Mistake("mistake.opt_in", "point", point.Key)
	}
}
