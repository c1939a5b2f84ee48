package sim

import (
	"math/rand/v2"

	"github.com/coilwatch/coilwatch/devicedefs"
)

const (
	wanderChance = 0.2
	floatStep    = 0.001 // of the value, as a float has no step of its own
)

// Wander moves each measured quantity, with a chance of one in five, by 1 to 3 steps up or down.
// None leaves its limits or its type, and a point that shows no good value stays as it is. An exponent
// moves only together with the registers that it scales.
func (d *Device) Wander(random *rand.Rand) {
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, point := range d.def.Polled() {
		if !measured(point) || random.Float64() >= wanderChance {
			continue
		}
		if len(d.image.scaledBy(point)) > 0 {
			d.image.shiftExponent(point, 1-2*random.IntN(2))
			continue
		}

		point = d.image.atPresentScale(point)
		old := point.Value(d.image.load(point))
		if old.Quality != devicedefs.Good {
			continue
		}
		steps := int64(1+random.IntN(3)) * int64(1-2*random.IntN(2))
		next := old
		next.Raw += uint64(steps)
		if number, _ := old.Float(); point.Type.IsFloat() {
			next = valueNear(point, number*(1+floatStep*float64(steps)))
		} else if old.Encoding.Kind == devicedefs.KindUnsigned && (steps < 0) != (next.Raw < old.Raw) {
			continue
		}
		d.image.store(point, next)
		if reading, _ := d.image.load(point); reading.Quality != devicedefs.Good || reading != next.Reading && !point.Type.IsFloat() {
			d.image.store(point, old)
		}
	}
}

// measured reports whether a point is a measurement, as opposed to a setting, a state or a code.
func measured(point *devicedefs.Point) bool {
	kind := point.Encoding().Kind
	onOrOff := kind == devicedefs.KindBool || point.Max != nil && *point.Max == devicedefs.WholeDecimal(1)
	return !onOrOff && kind != devicedefs.KindText && !point.Writable && !point.Secret && !point.InServerID && len(point.Labels)+len(point.Flags) == 0
}
