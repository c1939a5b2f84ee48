package profile

import (
	"errors"
	"maps"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
)

// readMeanings reads what special values of a point stand for. Labels and flags replace the
// profile's. Sentinels are added to the profile's, so that none of those turns into a reading.
func readMeanings(m spec.Map, point *devicedefs.Point) {
	if m.Has(pointSentinels) {
		inherited := point.Sentinels
		point.Sentinels = map[uint64]devicedefs.Quality{}
		maps.Copy(point.Sentinels, inherited)
		for entry, quality := range pointSentinels.Read(m) {
			if quality != devicedefs.NoValue {
				quality = devicedefs.SensorFault // also where the value is left out
			}
			point.Sentinels[readSentinel(entry.Key, point)] = quality
		}
	}

	if m.Has(pointLabels) {
		point.Labels = map[int64]devicedefs.Text{}
		for entry, name := range pointLabels.Read(m) {
			point.Labels[readLabelNumber(entry.Key, point)] = name
			checkNamed(entry)
		}
	}

	if m.Has(pointFlags) {
		if !point.Type.IsInteger() {
			m.Get(pointFlags).Mistake("mistake.flags_type", "type", point.Type)
		}
		point.Flags = map[int]devicedefs.Text{}
		for entry, name := range pointFlags.Read(m) {
			point.Flags[entry.Key.Int(0, 0, bitCount(point)-1)] = name
			checkNamed(entry)
		}
	}
}

func checkNamed(entry yamlfile.Entry) {
	if !entry.Value.Present() {
		entry.Key.Mistake("mistake.no_name")
	}
}

// readSentinel returns the bit pattern of a raw value. A number that the point's type cannot
// hold, or one in hexadecimal, is the pattern itself: 65535 and -1 are the same register.
func readSentinel(n yamlfile.Node, point *devicedefs.Point) uint64 {
	if point.Table.HoldsBits() || point.Type == devicedefs.String {
		n.Mistake("mistake.stray_sentinels")
		return 0
	}

	word, _ := n.Word()
	bare := devicedefs.Point{Table: modbus.HoldingRegisters, Type: point.Type, SignMagnitude: point.SignMagnitude}
	value, err := bare.Parse(word)
	// A float register cannot hold every decimal, so match the nearest float, which is what the device sends.
	if refused, ok := errors.AsType[*devicedefs.ValueError](err); ok && refused.Kind == devicedefs.TooPrecise {
		value, err = bare.Parse(refused.Nearest[0])
	}
	if err == nil {
		var pattern uint64
		for _, register := range bare.Encode(value, nil) {
			pattern = pattern<<bitsPerWord | uint64(register)
		}
		return pattern
	}

	all := uint64(1)<<(bitsPerWord*point.Width()) - 1
	size, negative, ok := yamlfile.ParseWhole(word)
	switch {
	case ok && !negative && size <= all:
		return size
	case ok && negative && size <= all/2+1:
		return -size & all
	}
	n.Mistake("mistake.sentinel", "type", point.Type)
	return 0
}

func readLabelNumber(n yamlfile.Node, point *devicedefs.Point) int64 {
	word, _ := n.Word()
	if strings.HasPrefix(word, "0x") {
		word = orZero(spec.Number.Read(n, nil)).String()
	}
	bare := devicedefs.Point{Table: point.Table, Type: point.Type, Bits: point.Bits, SignMagnitude: point.SignMagnitude}
	if point.Type == devicedefs.String || point.Type.IsFloat() {
		n.Mistake("mistake.labels_type", "type", point.Type)
		return 0
	}
	value, err := bare.Parse(word)
	if err != nil {
		n.Mistake("mistake.label", "mistake", err)
	}
	return int64(value.Raw)
}
