package history

import "github.com/coilwatch/coilwatch/devicedefs"

// Converted returns the bucket in another unit. Both functions must apply the same increasing linear
// conversion, one to a value and one to a plain number.
func (b Bucket) Converted(unit string, value func(devicedefs.Value) devicedefs.Value, number func(float64) float64) Bucket {
	b.Unit, b.mean = unit, number(b.mean)
	b.Min, b.Max, b.First, b.Last = value(b.Min), value(b.Max), value(b.First), value(b.Last)
	b.low, b.high = value(b.low), value(b.high)
	return b
}
