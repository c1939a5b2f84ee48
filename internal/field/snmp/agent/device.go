package agent

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

// Device serves the points of a device through an agent, which several devices may share.
type Device struct {
	*Agent
	definition *devicedefs.Device
}

// Definition returns the device that is simulated.
func (d *Device) Definition() *devicedefs.Device { return d.definition }

// Add gives the agent the objects of a device's points, each at its default or a value within its limits.
func (a *Agent) Add(definition *devicedefs.Device) *Device {
	d := &Device{Agent: a, definition: definition}
	points := definition.Polled()

	// Several points may share one object. Store those with a default last, so that their value wins.
	for _, hasDefault := range []bool{false, true} {
		for _, point := range points {
			isPart := point.Bits.Count > 0 || point.Mapping.Char != nil
			if hasDefault == (point.Default != nil) && (hasDefault || isPart || !a.Value(point.Source).Exists()) {
				d.store(point, initialValue(point))
			}
		}
	}

	for _, point := range points {
		a.putNeighbours(point)
		if point.Writable {
			a.AllowSet(point.Source)
		}
	}
	return d
}

func initialValue(point *devicedefs.Point) devicedefs.Value {
	number := 0.0
	switch {
	case point.Type == devicedefs.String:
		return point.Value(devicedefs.Reading{Quality: devicedefs.Good}, point.Key)
	case point.Default != nil:
		number = point.Default.Float()
	case len(point.Labels) > 0:
		first := slices.Min(slices.Collect(maps.Keys(point.Labels)))
		return point.Value(devicedefs.Reading{Raw: uint64(first), Quality: devicedefs.Good}, "")
	case point.Min != nil && point.Min.Float() > 0:
		number = point.Min.Float()
	case point.Max != nil && point.Max.Float() < 0:
		number = point.Max.Float()
	}
	return valueNear(point, number)
}

// valueNear rounds to a whole raw number, which is what most agents send.
func valueNear(point *devicedefs.Point, number float64) devicedefs.Value {
	steps := number - point.Offset.Float()
	if scale := point.Scale.Float(); scale != 0 {
		steps /= scale
	}
	steps = math.Round(steps)

	raw := uint64(max(steps, 0))
	switch point.Encoding().Kind {
	case devicedefs.KindFloat32:
		raw = uint64(math.Float32bits(float32(steps)))
	case devicedefs.KindFloat64:
		raw = math.Float64bits(steps)
	case devicedefs.KindSigned:
		raw = uint64(int64(steps))
	}
	return point.Value(devicedefs.Reading{Raw: raw, Quality: devicedefs.Good}, "")
}

// Set gives a point a value as the device itself would, so its limits do not apply. The text is a
// value, or one of the qualities "no_value" (NULL), "refused" (no such object) and "sensor_fault".
func (d *Device) Set(key, text string) error {
	point := d.point(key)
	if point == nil {
		return fmt.Errorf("%s has no point %q", d.definition.ID, key)
	}

	switch text {
	case devicedefs.NoValue.String():
		d.Put(snmp.Value{OID: point.Source, Type: snmp.Null})
		return nil
	case devicedefs.Refused.String():
		d.Put(snmp.Value{OID: point.Source, Type: snmp.Missing})
		return nil
	}
	for _, pattern := range slices.Sorted(maps.Keys(point.Sentinels)) {
		if point.Sentinels[pattern].String() == text {
			d.storeSentinel(point, pattern)
			return nil
		}
	}

	unlimited := *point
	unlimited.Min, unlimited.Max, unlimited.Labels, unlimited.Sentinels = nil, nil, nil, nil
	value, err := unlimited.Parse(text)
	if err != nil {
		return fmt.Errorf("%s: %w", key, err)
	}
	d.store(point, value)
	return nil
}

// SetNumber sets a point to the nearest value that its scale can represent. An unknown point is ignored.
func (d *Device) SetNumber(key string, number float64) {
	if point := d.point(key); point != nil {
		d.store(point, valueNear(point, number))
	}
}

// Get returns the value of a point, even a secret one. It is Pending if there is no such point.
func (d *Device) Get(key string) devicedefs.Value {
	point := d.point(key)
	if point == nil {
		return devicedefs.Value{}
	}

	value := point.Value(snmp.Decode(point, d.Value(point.Source)))
	value.Hidden = false
	return value
}

// Wander moves about a fifth of the measurements a step up or down, within their limits.
func (d *Device) Wander(random *rand.Rand) {
	for _, point := range d.definition.Polled() {
		old := d.Value(point.Source)
		number, err := strconv.ParseInt(old.Data, 10, 32)
		isMeasured := point.Unit != "" && !point.Writable && d.Get(point.Key).Quality == devicedefs.Good
		if err != nil || !isMeasured || random.IntN(5) > 0 {
			continue
		}

		step := int64(2*random.IntN(2) - 1)
		if point.Role == devicedefs.Energy || number == 0 {
			step = 1
		}
		next := snmp.Value{OID: old.OID, Type: old.Type, Data: strconv.FormatInt(number+step, 10)}
		if reading, _ := snmp.Decode(point, next); reading.Quality == devicedefs.Good {
			d.Put(next)
		}
	}
}

func (d *Device) point(key string) *devicedefs.Point {
	index, found := d.definition.PointIndex(key)
	if !found || d.definition.Points[index].Calculated() {
		return nil
	}
	return d.definition.Points[index]
}

func (d *Device) storeSentinel(point *devicedefs.Point, pattern uint64) {
	bare := &devicedefs.Point{Source: point.Source, Type: point.Type}
	if bare.Type == devicedefs.Bool {
		bare.Type = devicedefs.Int16
	}

	data := binary.BigEndian.AppendUint64(nil, pattern)
	d.store(bare, bare.Value(bare.Decode(data[len(data)-2*bare.Width():])))
}

// store keeps the type of the object if it can hold the value, and else takes the first that can.
func (d *Device) store(point *devicedefs.Point, value devicedefs.Value) {
	current := d.Value(point.Source)
	types := []snmp.Type{current.Type, snmp.Type(point.Mapping.SetAs), snmp.Integer, snmp.Gauge, snmp.Counter64, snmp.OctetString}
	if point.Type == devicedefs.String || point.Mapping.Char != nil || len(point.Mapping.Texts) > 0 {
		types = []snmp.Type{snmp.OctetString}
	}

	for _, as := range types {
		encoded, ok := encodeAs(point, value, as, current)
		if ok {
			d.Put(encoded)
			return
		}
	}
}

func encodeAs(point *devicedefs.Point, value devicedefs.Value, as snmp.Type, current snmp.Value) (snmp.Value, bool) {
	if as == "" || as == snmp.Missing || as == snmp.Null {
		return snmp.Value{}, false
	}
	if current.Type != as {
		current = snmp.Value{Type: as}
		if current.IsNumber() {
			current.Data = "0"
		}
	}

	typed := *point
	typed.Mapping = withBothStates(point.Mapping)
	typed.Mapping.SetAs = string(as)
	encoded, err := snmp.Encode(&typed, value, current)

	if at := point.Mapping.Char; at != nil {
		text := current.Data + strings.Repeat("0", max(0, *at+1-len(current.Data)))
		encoded.Data = text[:*at] + (encoded.Data + " ")[:1] + text[*at+1:]
	}
	return encoded, err == nil
}

// withBothStates fills in a missing true_if or false_if list with the lowest number from 1 that is not in the
// other list. If both are missing, true is 1 and false is 0.
func withBothStates(mapping devicedefs.Mapping) devicedefs.Mapping {
	firstNotIn := func(states []int64) []int64 {
		state := int64(1)
		for slices.Contains(states, state) {
			state++
		}
		return []int64{state}
	}

	if len(mapping.TrueIf)+len(mapping.FalseIf) == 0 {
		mapping.FalseIf = []int64{0}
	}
	if len(mapping.TrueIf) == 0 {
		mapping.TrueIf = firstNotIn(mapping.FalseIf)
	}
	if len(mapping.FalseIf) == 0 {
		mapping.FalseIf = firstNotIn(mapping.TrueIf)
	}
	return mapping
}
