package profile

import (
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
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
	itemKey = spec.NewKey("key", spec.Identifier).Required()

	ownPoint   = spec.Ref(spec.ToOwnPoint)
	tableValue = spec.Enum(modbus.Coils, modbus.DiscreteInputs, modbus.InputRegisters, modbus.HoldingRegisters)
	typeValue  = spec.Choice(devicedefs.Types()...)
	orderValue = spec.Choice(devicedefs.ABCD, devicedefs.CDAB, devicedefs.BADC, devicedefs.DCBA)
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

// span is a range of bits or addresses that includes both ends.
type span struct{ first, last int }

// spanValue reads "4-7", or one number, within 0 to most.
func spanValue(most uint64) spec.Type[*span] {
	return spec.Convert(spec.Text, func(n yamlfile.Node, word string) (*span, bool) {
		from, to, isRange := strings.Cut(word, "-")
		if !isRange {
			to = from
		}

		low, _, lowOK := yamlfile.ParseWhole(strings.TrimSpace(from))
		high, negative, highOK := yamlfile.ParseWhole(strings.TrimSpace(to))
		if !lowOK || !highOK || negative || low > high || high > most {
			n.Mistake("mistake.not_span", "most", most)
			return nil, false
		}
		return &span{int(low), int(high)}, true
	}).As(spec.FormatSpan).Matching(`\w+( *- *\w+)?`)
}
