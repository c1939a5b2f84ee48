// Package expression is the site-wide language of conditions and calculated points, such as
//
//	count("Hall A/*.running") < 3 and crac-1.return_temp > 27
//
// A bad reading stands for any value at all, so a condition is known only when the good readings
// settle it.
package expression

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
)

// Point is one point of one device.
type Point struct {
	Device *devicedefs.Device
	Index  int // into Device.Points
}

// Definition returns the point as its device describes it.
func (p Point) Definition() *devicedefs.Point { return p.Device.Points[p.Index] }

// ID returns the point's site-wide id.
func (p Point) ID() string { return p.Device.PointID(p.Definition()) }

// Scope is the devices that names can refer to.
type Scope struct {
	devices []*devicedefs.Device
	byID    map[string]*devicedefs.Device
}

// NewScope returns the scope of a site's devices.
func NewScope(devices []*devicedefs.Device) *Scope {
	scope := &Scope{devices: devices, byID: make(map[string]*devicedefs.Device, len(devices))}
	for _, device := range devices {
		scope.byID[device.ID] = device
	}
	return scope
}

// Find returns the point that an id names. Where home is not nil, a key alone names a point of home.
func (s *Scope) Find(name string, home *devicedefs.Device) (Point, error) {
	device, key := home, name
	if id, rest, full := strings.Cut(name, "."); full {
		device, key = s.byID[id], rest
		if device == nil {
			return Point{}, i18n.NewError("mistake.unknown_device", "name", name, "device", strconv.Quote(id))
		}
	}
	if device == nil {
		return Point{}, i18n.NewError("mistake.bare_key", "name", strconv.Quote(name))
	}

	index, found := device.PointIndex(key)
	if !found {
		return Point{}, i18n.NewError("mistake.no_such_key", "device", device.ID, "point", strconv.Quote(key))
	}
	return Point{device, index}, usable(Point{device, index})
}

// Match returns the points that a pattern names: DEVICE.KEY, either of which may be a glob, after
// an optional location and a slash. It is an error to match none. Where home is not nil, a pattern
// with no device names points of home. A pattern takes the figures of rooms only if it matches nothing else,
// so that a sum over equipment does not count a room's total too.
func (s *Scope) Match(pattern string, home *devicedefs.Device) ([]Point, error) {
	location, name := path.Split(pattern)
	if !strings.ContainsAny(pattern, "*?[/") {
		point, err := s.Find(name, home)
		return []Point{point}, err
	}

	deviceGlob, keyGlob, full := strings.Cut(name, ".")
	if !full && home == nil {
		return nil, i18n.NewError("mistake.bare_pattern", "pattern", strconv.Quote(pattern))
	} else if !full {
		deviceGlob, keyGlob = home.ID, name
	}
	if _, err := path.Match(name, ""); err != nil {
		return nil, i18n.NewError("mistake.bad_pattern", "pattern", strconv.Quote(pattern))
	}

	var points []Point
	for _, device := range s.devices {
		if !Glob(deviceGlob, device.ID) || !Within(device.Location, location) {
			continue
		}
		for index, definition := range device.Points {
			if point := (Point{device, index}); Glob(keyGlob, definition.Key) && usable(point) == nil {
				points = append(points, point)
			}
		}
	}
	if len(points) == 0 {
		return nil, i18n.NewError("mistake.no_match", "pattern", strconv.Quote(pattern))
	}

	isFigure := func(point Point) bool { return point.Device.Kind == meaning.Room }
	if slices.ContainsFunc(points, func(point Point) bool { return !isFigure(point) }) {
		points = slices.DeleteFunc(points, isFigure)
	}
	return points, nil
}

func usable(point Point) error {
	switch definition := point.Definition(); {
	case definition.Secret:
		return i18n.NewError("mistake.secret_in_expression", "point", point.ID())
	case definition.Type == devicedefs.String:
		return i18n.NewError("mistake.text_in_expression", "point", point.ID())
	}
	return nil
}

// Glob reports whether a name fits a pattern of path.Match. A malformed pattern fits nothing.
func Glob(pattern, name string) bool {
	matched, _ := path.Match(pattern, name)
	return matched
}

// Within reports whether a location is area or lies inside it. Everything is within "".
func Within(location, area string) bool {
	area = strings.TrimSuffix(area, "/")
	rest, found := strings.CutPrefix(location, area)
	return area == "" || found && (rest == "" || rest[0] == '/')
}
