package history

import (
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/history/codec"
)

// Bucket sums up a point's good readings over an interval. A reading holds until the next
// scan; the last before a gap holds for no time.
type Bucket struct {
	Start, End time.Time
	Unit       string
	// Min, Max, First and Last cover the good readings taken in the bucket or, if there are none, the last one
	// before it. Without a good reading they have no value, and their quality says why.
	Min, Max, First, Last devicedefs.Value

	Count  int64         // of good readings taken
	Good   time.Duration // for which a good reading held
	Starts int64         // how often a bit went from a good 0 to a good 1
	// Fault is the worst quality among the bucket's bad readings, or Good if there was none.
	Fault devicedefs.Quality
	// Origin is where the good readings were read from, or "" if they have more than one origin.
	Origin Origin

	mean      float64
	low, high devicedefs.Value // Min and Max, including the last reading before the bucket
}

// Quality is Good if the bucket has any good reading, or else why it has none.
func (b Bucket) Quality() devicedefs.Quality { return b.Last.Quality }

// IsBit reports whether the point was a bit.
func (b Bucket) IsBit() bool { return b.Last.Encoding.Kind == devicedefs.KindBool }

// GoodShare returns the part of the bucket's time for which a good reading held, from 0 to 1.
func (b Bucket) GoodShare() float64 { return min(1, float64(b.Good)/float64(b.End.Sub(b.Start))) }

// On returns the time for which a bit was on.
func (b Bucket) On() time.Duration {
	return time.Duration(math.Round(b.mean*float64(b.Good.Milliseconds()))) * time.Millisecond
}

// Mean returns the time-weighted mean, unrounded. It means nothing unless Last is a known number.
func (b Bucket) Mean() float64 { return b.mean }

// Avg returns the mean for people: rounded so that it shows no noise of floating point.
func (b Bucket) Avg() devicedefs.Value {
	steady, ok := b.Last.Float()
	if !ok {
		return b.Last
	}
	if !b.IsBit() && b.Min == b.Max && math.Abs(b.mean-steady) <= 1e-13*math.Abs(steady) {
		return b.Last // exact even above 2^53
	}
	format, digits := byte('e'), 12
	switch encoding := b.Last.Encoding; encoding.Kind {
	case devicedefs.KindFloat32:
		digits = 6
	case devicedefs.KindFloat64:
	default:
		format, digits = 'f', max(encoding.Scale.Places(), encoding.Offset.Places())+4
	}
	var buffer [48]byte
	rounded, err := strconv.ParseFloat(string(strconv.AppendFloat(buffer[:0], b.mean, format, digits, 64)), 64)
	if err != nil { // it was rounded up past the largest float
		rounded = b.mean
	}
	if rounded == 0 {
		rounded = 0 // not -0
	}
	if !b.IsBit() { // rounding must not carry it past the readings
		if low, _ := b.low.Float(); rounded <= low {
			return b.low
		}
		if high, _ := b.high.Float(); rounded >= high {
			return b.high
		}
	}
	return devicedefs.Value{
		Reading:  devicedefs.Reading{Raw: math.Float64bits(rounded), Quality: devicedefs.Good},
		Encoding: devicedefs.Encoding{Kind: devicedefs.KindFloat64},
	}
}

// Spread returns Min, Avg and Max, such that Min ≤ Avg ≤ Max. If the last reading before the bucket pulls the
// mean beyond Min or Max, that reading replaces the bound.
func (b Bucket) Spread() (lowest, avg, highest devicedefs.Value) {
	lowest, avg, highest = b.Min, b.Avg(), b.Max
	if b.low != lowest && less(avg, lowest) {
		lowest = b.low
	}
	if b.high != highest && less(highest, avg) {
		highest = b.high
	}
	return lowest, avg, highest
}

// scaler turns a series' summaries into buckets.
type scaler struct {
	*column
	scale, offset float64
	origin        Origin
}

func newScaler(of series) scaler {
	c := of.column()
	s := scaler{column: c, origin: of.origin(), scale: c.encoding.Scale.Float(), offset: c.encoding.Offset.Float()}
	if s.scale == 0 {
		s.scale = 1
	}
	return s
}

func (s scaler) bucket(summary *codec.Summary) Bucket {
	b := Bucket{
		Unit: s.Unit, Origin: s.origin, Count: summary.Count, Starts: summary.Starts, Fault: devicedefs.Good,
		Good: time.Duration(summary.Good) * time.Millisecond,
		mean: max(-math.MaxFloat64, min(summary.Mean(s.Kind)*s.scale+s.offset, math.MaxFloat64)),
	}
	if summary.Bad != 0 {
		b.Fault = devicedefs.Quality(bits.Len64(summary.Bad) - 1)
	}
	// Mark the value Hidden for a string or a bucket with no good reading, so that no number is made up for
	// it.
	value := devicedefs.Value{Encoding: s.encoding, Hidden: !summary.HasValue() || s.Kind == devicedefs.KindText}
	if value.Quality = b.Fault; summary.HasValue() {
		value.Quality = devicedefs.Good
	}
	b.Min, b.Max, b.First, b.Last = value, value, value, value
	b.Min.Raw, b.Max.Raw, b.First.Raw, b.Last.Raw = summary.Min, summary.Max, summary.First, summary.Last
	b.low, b.high = value, value
	b.low.Raw, b.high.Raw = summary.Low, summary.High
	if s.scale < 0 {
		b.Min, b.Max, b.low, b.high = b.Max, b.Min, b.high, b.low
	}
	return b
}

// joins reports whether two buckets can be merged: they have the same unit and are both numbers, bits or
// texts. Their scales and types may differ.
func (b *Bucket) joins(later *Bucket) bool {
	kind, laterKind := b.Last.Encoding.Kind, later.Last.Encoding.Kind
	isNumber := func(kind devicedefs.Kind) bool { return kind != devicedefs.KindBool && kind != devicedefs.KindText }
	return b.Unit == later.Unit && (kind == laterKind || (isNumber(kind) && isNumber(laterKind)))
}

// merge adds a later bucket as codec.Summary.Merge does, but allows their encodings to differ.
func (b *Bucket) merge(later *Bucket) {
	good, laterGood := b.Last.Quality == devicedefs.Good, later.Last.Quality == devicedefs.Good
	if !good {
		b.Origin = later.Origin
	} else if laterGood && later.Origin != b.Origin {
		b.Origin = ""
	}
	if !good || (laterGood && less(later.low, b.low)) {
		b.low = later.low
	}
	if !good || (laterGood && less(b.high, later.high)) {
		b.high = later.high
	}
	switch {
	case good && (!laterGood || (later.Count == 0 && b.Count > 0)):
	case !good || (b.Count == 0 && later.Count > 0):
		b.Min, b.Max, b.First, b.Last = later.Min, later.Max, later.First, later.Last
	default:
		if less(later.Min, b.Min) {
			b.Min = later.Min
		}
		if less(b.Max, later.Max) {
			b.Max = later.Max
		}
		b.Last = later.Last
	}
	if b.Good += later.Good; b.Good > 0 {
		share := float64(later.Good) / float64(b.Good)
		b.mean = b.mean*(1-share) + later.mean*share
	} else if laterGood {
		b.mean = later.mean
	}
	b.Count += later.Count
	b.Starts += later.Starts
	if b.Fault == devicedefs.Good || (later.Fault != devicedefs.Good && later.Fault > b.Fault) {
		b.Fault = later.Fault
	}
}

func less(a, b devicedefs.Value) bool {
	if a == b {
		return false
	}

	if e := a.Encoding; e == b.Encoding && e.Scale.Float() >= 0 && a.Known() && b.Known() {
		return codec.Less(e.Kind, a.Raw, b.Raw)
	}

	// Comparing floats is enough, unless two large numbers round to the same float.
	roughA, aOK := a.Float()
	if roughB, bOK := b.Float(); aOK && bOK && (roughA != roughB || math.Abs(roughA) <= 1) {
		return roughA < roughB
	}
	x, xOK := new(big.Rat).SetString(a.String())
	y, yOK := new(big.Rat).SetString(b.String())
	if !xOK || !yOK { // strings
		return a.Raw < b.Raw
	}
	return x.Cmp(y) < 0
}
