package mapimport

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap"
	"github.com/coilwatch/coilwatch/modbus"
)

// mapPoint is one of the map's points.
type mapPoint struct {
	*devicedefs.Point // as it would be saved, after the merge and the corrections

	mapKey string // a merge may keep another key
	// ref identifies the point from one step to the next. A key cannot, because one like holding_8004 passes to
	// the next row when the address base changes.
	ref string
	// lacksLimits is true for a writable point that had no minimum or no maximum before the user's
	// corrections.
	lacksLimits bool
}

// pairPoints pairs each point of the map with the same point in the profile that would be saved. The two
// differ only if the map was merged into an existing profile.
func pairPoints(ofMap, ofProfile []*devicedefs.Point) []*mapPoint {
	type layout struct {
		table   modbus.Table
		address uint16
		bits    devicedefs.BitRange
		kind    devicedefs.Type
		source  string
	}
	layoutOf := func(p *devicedefs.Point) layout { return layout{p.Table, p.Address, p.Bits, p.Type, p.Source} }

	unpaired := map[layout][]*devicedefs.Point{}
	for _, point := range ofProfile {
		unpaired[layoutOf(point)] = append(unpaired[layoutOf(point)], point)
	}

	points := make([]*mapPoint, len(ofMap))
	namesakes := map[devicedefs.Text]int{}
	for i, point := range ofMap {
		saved := point
		if alike := unpaired[layoutOf(point)]; len(alike) > 0 {
			at := max(slices.IndexFunc(alike, func(other *devicedefs.Point) bool { return other.Key == point.Key || other.Name == point.Name }), 0)
			saved = alike[at]
			unpaired[layoutOf(point)] = slices.Delete(alike, at, at+1)
		}

		name := point.Name
		if name.En == point.Key {
			name = nameWithoutAddress(point)
		}
		namesakes[name]++
		hash := sha256.Sum256(fmt.Append(nil, name.En, "\n", name.Zh, "\n", namesakes[name]))
		points[i] = &mapPoint{Point: saved, mapKey: point.Key, ref: fmt.Sprintf("%x", hash[:6]), lacksLimits: lacksLimits(saved)}
	}
	return points
}

// nameWithoutAddress returns no name for a row that had none, and so was named after its address.
func nameWithoutAddress(point *devicedefs.Point) devicedefs.Text {
	if strings.HasPrefix(point.Key, fmt.Sprintf("%s_%d", point.Table, point.Address)) {
		return devicedefs.Text{}
	}
	return point.Name
}

// lacksLimits reports whether a point could be written with any number that its type holds.
func lacksLimits(point *devicedefs.Point) bool {
	kind := point.Encoding().Kind
	isNumber := kind != devicedefs.KindBool && kind != devicedefs.KindText && len(point.Labels) == 0
	return point.Writable && isNumber && !point.Secret && (point.Min == nil || point.Max == nil)
}

// saidOf returns the value of one of a point's corrections. It looks the point up by ref, and then by key,
// which is what the API uses.
func (d draft) saidOf(point *mapPoint, setting regmap.Setting) string {
	return cmp.Or(d.said[topic{setting, point.ref}], d.said[topic{setting, point.mapKey}])
}

// withoutLimits returns the writable points that would be saved without both limits.
func (m *mapImport) withoutLimits() []*mapPoint {
	return slices.DeleteFunc(slices.Clone(m.points), func(point *mapPoint) bool { return !lacksLimits(point.Point) })
}
