package calc

import (
	"cmp"
	"math"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

const (
	// slack is by how much a counter may outrun its recent pace across a fall and still be believed.
	slack = 3
	// fading is what is left of the remembered pace after each rise.
	fading = 0.9
)

// Counter follows a reading that counts up, and may wrap or be reset. Where it cannot tell how much
// was counted, it takes the lesser amount. The zero Counter has seen nothing.
type Counter struct {
	Last    float64   `json:"last"`
	Changed time.Time `json:"changed"` // when Last was first read
	Timed   bool      `json:"timed"`   // Last was seen to begin at Changed, so the next rise shows the pace
	Rate    float64   `json:"rate"`    // a second: the highest of late
	Step    float64   `json:"step"`    // between two readings: the largest of late
	// Before is the reading before a reset or a wrap to 0, until the next change shows whether it was one.
	Before float64 `json:"before,omitempty"`
	Taken  float64 `json:"taken,omitempty"` // what was counted at that fall
	Resets int     `json:"resets"`
}

// Modulus returns by how much a point's value falls when its register wraps, or 0 if it cannot.
func Modulus(point *devicedefs.Point) float64 {
	kind, bits := point.Encoding().Kind, cmp.Or(point.Bits.Count, 16*point.Width())
	if point.Calculated() || (kind != devicedefs.KindSigned && kind != devicedefs.KindUnsigned) {
		return 0
	}
	counts := math.Ldexp(1, bits)
	if point.Type == devicedefs.BCD16 || point.Type == devicedefs.BCD32 {
		counts = math.Pow10(bits / 4)
	}
	return counts * cmp.Or(point.Scale.Float(), 1)
}

// Advance takes a good reading, and returns how much was counted since the one before.
func (c *Counter) Advance(reading float64, at time.Time, modulus float64) (counted float64) {
	if c.Changed.IsZero() {
		c.Last, c.Changed = reading, at
	}
	if reading == c.Last {
		return 0
	}
	seconds := max(at.Sub(c.Changed).Seconds(), 0)
	likely := slack * max(c.Rate*seconds, c.Step)
	rise := expression.Difference(reading, c.Last)
	wrapLimit := min(likely, modulus/4)
	if reading == 0 { // where resets land, and a wrap after a gap hardly ever does
		wrapLimit = min(wrapLimit, slack*c.Step)
	}
	before, taken := c.Before, c.Taken
	c.Before, c.Taken = 0, 0
	switch wrapped := expression.Difference(rise, -modulus); {
	case before > 0 && reading >= before && (rise > likely || c.Last >= before/2):
		// It is back where it was, like a meter that reads 0 while it starts, or that wavers.
		counted = max(0, expression.Difference(reading, before+taken))
		if wasWrap := c.Last == 0 && taken > 0; !wasWrap {
			c.Resets--
		}
	case rise > 0:
		counted = rise
		c.Step = max(rise, c.Step*fading)
		if c.Timed && seconds > 0 {
			c.Rate = max(rise/seconds, c.Rate*fading)
		}
	case wrapped > 0 && wrapped <= wrapLimit:
		if counted = wrapped; reading == 0 {
			c.Before, c.Taken = c.Last, counted
		}
	default:
		// A counter that was only set back a little, or to a large number, did not count up from 0.
		if reading > 0 && reading < c.Last/2 && reading <= likely {
			counted = reading
		}
		c.Before, c.Taken = c.Last, counted
		c.Resets++
	}
	c.Last, c.Changed, c.Timed = reading, at, true
	return counted
}
