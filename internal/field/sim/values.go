package sim

import (
	"encoding/hex"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Set gives a point a value, as the device's own sensor or panel would, so its limits do not apply.
// The text is a value ("23.4", "true"), the quality of one of the point's sentinels
// ("sensor_fault", "no_value"), or its registers in hexadecimal as on the wire ("raw:7FC00000").
func (d *Device) Set(key, text string) error {
	point := d.points[key]
	if point == nil {
		return fmt.Errorf("%s has no point %q", d.def.ID, key)
	}

	d.mu.Lock()
	defer d.mu.Unlock()
	point = d.image.atPresentScale(point)
	if digits, isRaw := strings.CutPrefix(text, "raw:"); isRaw {
		data, err := hex.DecodeString(digits)
		if err != nil || len(data) != 2*point.Width() {
			return fmt.Errorf("%s: raw: takes %d hexadecimal digits for this point", key, 4*point.Width())
		}
		d.image.setRegisters(point, registersOf(data))
		return nil
	}

	if pattern, ok := patternFor(point, text); ok {
		whole := devicedefs.Point{Type: unsignedTypes[point.Width()], Order: point.Order}
		d.image.setRegisters(point, whole.Encode(devicedefs.Value{Reading: devicedefs.Reading{Raw: pattern}}, nil))
		return nil
	}

	unlimited := *point
	unlimited.Min, unlimited.Max, unlimited.Labels, unlimited.Sentinels = nil, nil, nil, nil
	value, err := unlimited.Parse(text)
	if err != nil {
		return fmt.Errorf("%s: %w", key, err)
	}
	d.image.store(point, value)
	return nil
}

var unsignedTypes = map[int]devicedefs.Type{1: devicedefs.Uint16, 2: devicedefs.Uint32, 3: devicedefs.Uint48, 4: devicedefs.Uint64}

// notANumber is the usual NaN of a float, by its width.
var notANumber = map[int]uint64{1: 0x7E00, 2: 0x7FC0_0000, 4: 0x7FF8_0000_0000_0000}

// patternFor returns the bits by which a point shows the named quality.
func patternFor(point *devicedefs.Point, quality string) (uint64, bool) {
	for _, pattern := range slices.Sorted(maps.Keys(point.Sentinels)) {
		if point.Sentinels[pattern].String() == quality {
			return pattern, true
		}
	}
	if quality == devicedefs.SensorFault.String() && point.Type.IsFloat() {
		return notANumber[point.Width()], true
	}
	return 0, false
}

// SetNumber sets a point to the nearest value that its scale can represent. The number must fit the point's
// type. An unknown point is ignored, because it may be in a group that the device leaves out.
func (d *Device) SetNumber(key string, number float64) {
	if point := d.points[key]; point != nil {
		d.mu.Lock()
		defer d.mu.Unlock()
		point = d.image.atPresentScale(point)
		d.image.store(point, valueNear(point, number))
	}
}

// Get returns the value of a point, even a secret one. It is Pending if there is no such point.
func (d *Device) Get(key string) devicedefs.Value {
	point := d.points[key]
	if point == nil {
		return devicedefs.Value{}
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	value := point.Value(d.image.load(point))
	value.Hidden = false
	return value
}

func initialValue(point *devicedefs.Point) devicedefs.Value {
	var zero devicedefs.Decimal
	start := zero
	switch {
	case point.Default != nil:
		start = *point.Default
	case point.Min != nil && point.Min.Compare(zero) > 0:
		start = *point.Min
	case point.Max != nil && point.Max.Compare(zero) < 0:
		start = *point.Max
	}

	if value, err := point.Parse(start.String()); err == nil && point.Type != devicedefs.String {
		return value
	}
	return valueNear(point, start.Float())
}

func valueNear(point *devicedefs.Point, number float64) devicedefs.Value {
	return point.Value(devicedefs.Reading{Raw: rawNear(point, number), Quality: devicedefs.Good}, "")
}

func rawNear(point *devicedefs.Point, number float64) uint64 {
	steps := number - point.Offset.Float()
	if scale := point.Scale.Float(); scale != 0 {
		steps /= scale
	}

	switch point.Encoding().Kind {
	case devicedefs.KindFloat32:
		return uint64(math.Float32bits(float32(steps)))
	case devicedefs.KindFloat64:
		return math.Float64bits(steps)
	case devicedefs.KindSigned:
		return uint64(int64(math.Round(steps)))
	default:
		return uint64(max(0, math.Round(steps)))
	}
}
