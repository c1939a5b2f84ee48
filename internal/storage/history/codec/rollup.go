package codec

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// The fields of a stored Summary. Each is stored as a difference, which is usually small or zero.
const (
	fieldCount   = iota // from the previous summary's
	fieldFirst          // from the previous summary's Last
	fieldLast           // from First
	fieldMin            // from First
	fieldMax            // from First
	fieldExcess         // the sum in raw × ms, less Min × Good, where that is exact
	fieldGood           // from the previous summary's
	fieldStarts         // as it is
	fieldBad            // from the previous summary's
	fieldSumBits        // the float's bits plus 1, where fieldExcess cannot give it
	fieldLow            // from Min
	fieldHigh           // from Max
	summaryFields
)

// Rollup encodes a point's summaries of consecutive buckets.
func Rollup(kind devicedefs.Kind, summaries []Summary) []byte {
	var dst []byte
	var previous Summary
	for _, s := range summaries {
		fields := [summaryFields]int64{
			fieldCount: s.Count - previous.Count, fieldGood: s.Good - previous.Good,
			fieldFirst: int64(s.First - previous.Last), fieldLast: int64(s.Last - s.First),
			fieldMin: int64(s.Min - s.First), fieldMax: int64(s.Max - s.First),
			fieldLow: int64(s.Low - s.Min), fieldHigh: int64(s.High - s.Max),
			fieldStarts: s.Starts, fieldBad: int64(s.Bad - previous.Bad),
		}
		excess := s.Sum/weightUnit - s.floor(kind)
		if math.Abs(excess) < 1<<53 && s.sumWith(kind, int64(excess)) == s.Sum {
			fields[fieldExcess] = int64(excess)
		} else {
			fields[fieldSumBits] = int64(math.Float64bits(s.Sum) + 1)
		}
		var present uint64
		for i, field := range fields {
			if field != 0 {
				present |= 1 << i
			}
		}
		dst = binary.AppendUvarint(dst, present)
		for _, field := range fields {
			if field != 0 {
				dst = binary.AppendVarint(dst, field)
			}
		}
		previous = s
	}
	return dst
}

// ParseRollup appends to dst the summaries that Rollup encoded.
func ParseRollup(dst []Summary, kind devicedefs.Kind, data []byte) ([]Summary, error) {
	in := reader{rest: data}
	var s Summary
	for in.more() {
		var fields [summaryFields]int64
		present := in.uvarint()
		if present >= 1<<summaryFields {
			return nil, ErrDamaged
		}
		for ; present != 0; present &= present - 1 {
			fields[bits.TrailingZeros64(present)] = in.varint()
		}
		s.First = s.Last + uint64(fields[fieldFirst])
		s.Last = s.First + uint64(fields[fieldLast])
		s.Min = s.First + uint64(fields[fieldMin])
		s.Max = s.First + uint64(fields[fieldMax])
		s.Low = s.Min + uint64(fields[fieldLow])
		s.High = s.Max + uint64(fields[fieldHigh])
		s.Count += fields[fieldCount]
		s.Good += fields[fieldGood]
		s.Bad += uint64(fields[fieldBad])
		s.Starts = fields[fieldStarts]
		if sumBits := fields[fieldSumBits]; sumBits != 0 {
			s.Sum = math.Float64frombits(uint64(sumBits) - 1)
		} else {
			s.Sum = s.sumWith(kind, fields[fieldExcess])
		}
		dst = append(dst, s)
	}
	return dst, in.err()
}

// floor returns Min × Good. The float64 conversion prevents a fused multiply-add, so that all processors give
// the same result.
func (s *Summary) floor(kind devicedefs.Kind) float64 {
	return float64(number(kind, s.Min) * float64(s.Good))
}

func (s *Summary) sumWith(kind devicedefs.Kind, excess int64) float64 {
	return (s.floor(kind) + float64(excess)) * weightUnit
}
