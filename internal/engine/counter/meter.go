package counter

import (
	"cmp"
	"math"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

const (
	// A decimal roll-over needs a display of at least this many counts.
	smallestDecimalRange = 10_000
	// A decimal range is only a guess, so a roll-over may cover no more than this share of it.
	decimalWrapShare = 0.1
)

// grains gives the equivalent of 0.1 kWh, the smallest amount that matters, in other units of energy. For any
// unit not listed it is 0.1.
var grains = map[string]float64{
	"Wh": 100, "varh": 100, "VAh": 100,
	"MWh": 1e-4, "Mvarh": 1e-4, "MVAh": 1e-4, "GJ": 1e-4, "GWh": 1e-7,
}

// Reading is one good value of a counter.
type Reading struct {
	Raw   uint64    `json:"raw"` // keeps the steps of a 64-bit counter exact
	Value float64   `json:"value"`
	At    time.Time `json:"at"`
}

// Meter is what a point's definition says about its counter.
type Meter struct {
	encoding devicedefs.Encoding
	integer  bool
	scale    float64
	mask     uint64  // the bits of a binary register, or 0 if it has no binary wrap
	tick     float64 // the smallest step of an integer
	grain    float64 // a step too small to matter
	maxRate  float64 // per second, or 0 if not given
	leeway   float64 // by how much a step may exceed maxRate, since meters update in small batches
}

// MeterOf describes a point's counter.
func MeterOf(point *devicedefs.Point) Meter { return MeterAs(point, point.Encoding()) }

// MeterAs describes a point's counter as it was when its readings had the given encoding.
func MeterAs(point *devicedefs.Point, encoding devicedefs.Encoding) Meter {
	m := Meter{
		encoding: encoding,
		integer:  encoding.Kind == devicedefs.KindSigned || encoding.Kind == devicedefs.KindUnsigned,
		scale:    cmp.Or(encoding.Scale.Float(), 1),
	}

	if m.integer {
		m.tick = math.Abs(m.scale)
	}
	unitGrain := cmp.Or(grains[point.Unit], 0.1)
	m.grain = max(m.tick, unitGrain)
	m.leeway = 3 * unitGrain

	isBCD := point.Type == devicedefs.BCD16 || point.Type == devicedefs.BCD32
	if m.integer && !isBCD && !point.Calculated() {
		bits := min(cmp.Or(point.Bits.Count, 16*point.Width()), 64)
		m.mask = math.MaxUint64 >> (64 - bits)
	}

	if point.MaxRate != nil {
		m.maxRate = point.MaxRate.Float() / time.Hour.Seconds()
	}
	return m
}

// ReadingOf returns a value as a reading. It reports false unless the value is a good number.
func ReadingOf(value devicedefs.Value, at time.Time) (Reading, bool) {
	number, ok := value.Float()
	// Strip Go's monotonic clock reading from the time, since it is lost when the counter is stored.
	reading := Reading{Raw: value.Raw, Value: number, At: at.Round(0)}
	return reading, ok && value.Quality == devicedefs.Good
}

// readingAt builds a Reading, including its raw form, from a scaled value.
func (m Meter) readingAt(value float64, at time.Time) Reading {
	raw := (value - m.encoding.Offset.Float()) / m.scale
	reading := Reading{Value: value, At: at}

	switch m.encoding.Kind {
	case devicedefs.KindFloat32:
		reading.Raw = uint64(math.Float32bits(float32(raw)))
	case devicedefs.KindFloat64:
		reading.Raw = math.Float64bits(raw)
	case devicedefs.KindSigned:
		reading.Raw = uint64(int64(math.Round(raw)))
	default:
		reading.Raw = uint64(math.Round(max(raw, 0)))
	}
	return reading
}

// difference returns to - from, without regard to wraps.
func (m Meter) difference(from, to Reading) float64 {
	if !m.integer {
		return expression.Difference(to.Value, from.Value)
	}

	rose := to.Raw >= from.Raw
	if m.encoding.Kind == devicedefs.KindSigned {
		rose = int64(to.Raw) >= int64(from.Raw)
	}
	if rose {
		return m.amount(to.Raw - from.Raw)
	}
	return -m.amount(from.Raw - to.Raw)
}

func (m Meter) amount(counts uint64) float64 { return add(float64(counts)*m.scale, 0) }

// rise returns the least that the counter must have counted to get from one reading to another.
// It is infinite if the counter fell and no wrap explains that.
func (m Meter) rise(from, to Reading) (amount float64, wrapped bool) {
	difference := m.difference(from, to)
	if difference >= 0 {
		return difference, false
	}
	return min(m.binaryWrap(from, to), m.decimalWrap(from, to)), true
}

func (m Meter) binaryWrap(from, to Reading) float64 {
	counts := to.Raw - from.Raw
	if m.scale < 0 {
		counts = -counts
	}

	// Many signed counters go from their highest value to 0, and never turn negative.
	mask := m.mask
	if m.encoding.Kind == devicedefs.KindSigned && int64(from.Raw) >= 0 && int64(to.Raw) >= 0 {
		mask >>= 1
	}

	counts &= mask
	if mask == 0 || counts > mask/2 {
		return math.Inf(1)
	}
	return math.Abs(m.amount(counts))
}

// decimalWrap is for counters that roll over like an odometer, from 99999.9 to 0.
func (m Meter) decimalWrap(from, to Reading) float64 {
	if from.Value <= 0 || to.Value < 0 {
		return math.Inf(1)
	}

	unit := cmp.Or(m.tick, m.grain)
	counts := math.Pow10(int(math.Floor(math.Log10(from.Value/unit+0.5))) + 1)
	span := counts * unit
	amount := add(expression.Difference(span, from.Value), to.Value)
	if counts < smallestDecimalRange || amount > span*decimalWrapShare {
		return math.Inf(1)
	}
	return amount
}

// distance returns how far apart two readings are, in either direction.
func (m Meter) distance(a, b Reading) float64 {
	forwards, _ := m.rise(a, b)
	backwards, _ := m.rise(b, a)
	return min(forwards, backwards)
}

// resolution returns the smallest step that the counter can make from a reading.
func (m Meter) resolution(at Reading) float64 {
	if m.encoding.Kind == devicedefs.KindFloat32 {
		return math.Abs(at.Value) / (1 << 23)
	}
	return m.tick
}

// floor returns the largest rise that is always accepted, whatever the meter's usual rate.
func (m Meter) floor(at Reading) float64 { return floorGrains * max(m.grain, m.resolution(at)) }

// ceiling returns the largest increase that max_rate allows in the time elapsed since a reading.
func (m Meter) ceiling(from Reading, elapsed time.Duration) float64 {
	if m.maxRate == 0 {
		return math.MaxFloat64
	}

	const timingError = 1.1 // a reading is not taken at exactly its time
	return m.maxRate*elapsed.Seconds()*timingError + max(m.leeway, m.resolution(from))
}

// add returns a + b without floating-point rounding error.
func add(a, b float64) float64 { return expression.Difference(a, -b) }
