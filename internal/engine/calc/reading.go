package calc

import (
	"encoding/binary"
	"math"
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// severity ranks qualities. Those without a value are worse than those with one.
var severity = [...]int{
	devicedefs.Good: 0, devicedefs.OutOfRange: 1, devicedefs.Pending: 2, devicedefs.NoValue: 3,
	devicedefs.SensorFault: 4, devicedefs.Refused: 5, devicedefs.Offline: 6,
}

func worse(a, b devicedefs.Quality) devicedefs.Quality {
	if severity[b] > severity[a] {
		return b
	}
	return a
}

// ReadingOf converts a calculated number to a reading. It rounds the number to the point's precision, and
// checks it against the point's limits.
func ReadingOf(point *devicedefs.Point, number float64) devicedefs.Reading {
	var raw uint64
	switch point.Type {
	case devicedefs.Bool:
		return point.DecodeBit(number != 0)
	case devicedefs.Int64:
		steps := math.Round(shift(number, point.Scale.Places()))
		if math.Abs(steps) >= 1e18 {
			return devicedefs.Reading{Quality: devicedefs.SensorFault}
		}
		raw = uint64(int64(steps))
	default:
		raw = math.Float64bits(withoutNoise(number))
	}
	var registers [8]byte
	binary.BigEndian.PutUint64(registers[:], raw)
	reading, _ := point.Decode(registers[:])
	return reading
}

// shift multiplies a number by a power of ten in decimal, so that 1.005 becomes 100.5 and not
// 100.49999999999999.
func shift(number float64, places int) float64 {
	var buffer [64]byte
	text := append(strconv.AppendFloat(buffer[:0], number, 'f', -1, 64), 'e')
	shifted, _ := strconv.ParseFloat(string(strconv.AppendInt(text, int64(places), 10)), 64) // infinite if too large
	return shifted
}

// withoutNoise rounds away floating-point error. It keeps six decimals, or six significant digits of a number
// below 1.
func withoutNoise(number float64) float64 {
	format, digits := byte('f'), 6
	if math.Abs(number) < 1 {
		format, digits = 'e', 5
	}
	var buffer [64]byte
	rounded, _ := strconv.ParseFloat(string(strconv.AppendFloat(buffer[:0], number, format, digits, 64)), 64)
	if rounded == 0 {
		return 0 // not -0
	}
	return rounded
}
