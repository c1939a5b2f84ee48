package profile

import (
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
)

// Interval is how often a device or a group of its points is read.
var Interval = spec.Duration(10*time.Millisecond, 24*time.Hour)

// Name is the name of a profile, a device, a group or a point.
var Name = spec.NewKey("name", spec.Bilingual)

// The limits of a point or of an envelope. See ReadLimits.
var (
	Min = spec.NewKey("min", spec.Number)
	Max = spec.NewKey("max", spec.Number)
)

var (
	itemKey  = spec.NewKey("key", spec.Identifier).Required()
	ownPoint = spec.Ref(spec.ToOwnPoint)
)

// ReadLimits reads Min and Max, which replace the given limits. Nil is no limit.
func ReadLimits(m spec.Map, least, most *devicedefs.Decimal) (_, _ *devicedefs.Decimal) {
	least = Min.ReadOr(m, least)
	most = Max.ReadOr(m, most)
	if least != nil && most != nil && least.Compare(*most) > 0 {
		m.Get(Min).Or(m.Get(Max)).Mistake("mistake.min_above_max", "min", least, "max", most)
	}
	return least, most
}

func orZero(number *devicedefs.Decimal) devicedefs.Decimal {
	if number == nil {
		return devicedefs.Decimal{}
	}
	return *number
}
