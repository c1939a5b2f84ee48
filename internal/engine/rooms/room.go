// Package rooms groups a site's devices into rooms, and works out each room's cooling reserve, air, power and
// safety from the kinds of its devices and the meanings of their points.
//
// A bad reading never makes a room look better. A figure that depends on one is unknown ("open" in some
// names), and is not replaced by the sum or the maximum of the good readings.
package rooms

import (
	"cmp"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// DefaultInletLimit is the top of ASHRAE's recommended range at the inlet of IT equipment, in °C.
const DefaultInletLimit = 27.0

// Config is an entry of the site file's rooms section.
type Config struct {
	ID       string
	InFile   bool // false for a room derived from the devices' locations
	Was      []string
	Name     devicedefs.Text
	Location string // "" for the whole site

	Need       Need
	Capacities map[string]float64 // of cooling units, in kW, by device id
	InletLimit float64            // in °C

	ITPoints, FacilityPoints []string // the ids of the points that are summed
}

// Need is how much cooling a room needs. At most one field is set.
type Need struct {
	Units   int
	KW      float64
	ITPower bool // as many kW as the IT equipment draws
}

// Given reports whether the site file states how much cooling the room needs.
func (n Need) Given() bool { return n != Need{} }

// InKW reports whether the reserve is counted in kW, and not in units.
func (n Need) InKW() bool { return n.KW > 0 || n.ITPower }

// Room is the devices at one location. It does not change once it is made.
type Room struct {
	Config
	// Figures is the device whose points are the room's figures. It has the room's id. It is nil for a room
	// that the site file does not list, or that has no figure to store. Such a room stores nothing and raises no alarm.
	Figures *devicedefs.Device

	Devices      []*devicedefs.Device // without any room's Figures
	Units, UPSes []*devicedefs.Device

	// Air holds the rack inlet temperatures. In a room without any it holds the other temperature probes, or
	// else the units' return air temperatures.
	Air      []expression.Point
	AirMeans devicedefs.Meaning
	// Humidity is chosen in the same way as Air.
	Humidity      []expression.Point
	HumidityMeans devicedefs.Meaning

	// ITPower holds the points that Config.ITPoints names. If it names none, it holds the UPSs' output power,
	// or else the PDUs' power.
	ITPower       []expression.Point
	FacilityPower []expression.Point

	Leaks, Smoke []expression.Point
}

// Blank reports whether the room has nothing to show.
func (r *Room) Blank() bool {
	return len(r.Units)+len(r.UPSes)+len(r.Air)+len(r.Humidity)+len(r.ITPower)+len(r.FacilityPower)+len(r.Leaks)+len(r.Smoke) == 0
}

// Listed reports whether the room has a Figures device, which only rooms that the site file lists can have.
func (r *Room) Listed() bool { return r.Figures != nil }

// Inlets returns the probes at the inlets of the racks.
func (r *Room) Inlets() []expression.Point {
	if r.AirMeans != meaning.InletTemperature {
		return nil
	}
	return r.Air
}

// Holds reports whether a device is in the room.
func (r *Room) Holds(device *devicedefs.Device) bool {
	return device == r.Figures || device.Kind != meaning.Room && expression.Within(device.Location, r.Location)
}

// Of returns the innermost room that holds a device, or nil.
func Of(rooms []*Room, device *devicedefs.Device) *Room {
	var found *Room
	for _, room := range rooms {
		if room.Holds(device) && (found == nil || len(room.Location) > len(found.Location)) {
			found = room
		}
	}
	return found
}

// New returns the room that a Config describes, among all of a site's devices.
func New(config Config, devices []*devicedefs.Device) *Room {
	r := &Room{Config: config}
	for _, device := range devices {
		switch {
		case device.Kind == meaning.Room && device.ID == config.ID:
			r.Figures = device
		case r.Holds(device):
			r.Devices = append(r.Devices, device)
		}
	}

	r.Units = r.ofKind(meaning.CoolingUnit)
	r.UPSes = r.ofKind(meaning.UPS)
	r.Air, r.AirMeans = r.firstOf(meaning.InletTemperature, meaning.Temperature, meaning.ReturnAirTemperature)
	r.Humidity, r.HumidityMeans = r.firstOf(meaning.InletHumidity, meaning.Humidity, meaning.ReturnAirHumidity)
	r.Leaks = pointsThatMean(r.Devices, meaning.Leak)
	r.Smoke = pointsThatMean(r.Devices, meaning.Smoke)

	r.FacilityPower = findPoints(config.FacilityPoints, devices)
	r.ITPower = findPoints(config.ITPoints, devices)
	if len(r.ITPower) == 0 {
		r.ITPower = r.inferITPower()
	}
	return r
}

func (r *Room) ofKind(kind devicedefs.DeviceKind) []*devicedefs.Device {
	return slices.DeleteFunc(slices.Clone(r.Devices), func(device *devicedefs.Device) bool { return device.Kind != kind })
}

// firstOf tries the meanings in order, and returns the room's points for the first meaning that has any.
func (r *Room) firstOf(meanings ...devicedefs.Meaning) ([]expression.Point, devicedefs.Meaning) {
	for _, means := range meanings {
		points := pointsThatMean(r.Devices, means)
		if len(points) > 0 {
			return points, means
		}
	}
	return nil, ""
}

// inferITPower returns the power points of the room's UPSs, or else of its PDUs. It never uses both, since
// UPSs feed PDUs. A kind is used only if all of its devices report power, since a partial sum would be too
// low.
func (r *Room) inferITPower() []expression.Point {
	lacksPower := func(device *devicedefs.Device) bool { return len(meaning.Points(device, meaning.ActivePower)) == 0 }
	for _, devices := range [][]*devicedefs.Device{r.UPSes, r.ofKind(meaning.PDU)} {
		if len(devices) > 0 && !slices.ContainsFunc(devices, lacksPower) {
			return pointsThatMean(devices, meaning.ActivePower)
		}
	}
	return nil
}

func pointsThatMean(devices []*devicedefs.Device, means devicedefs.Meaning) []expression.Point {
	var points []expression.Point
	for _, device := range devices {
		for _, index := range meaning.Points(device, means) {
			points = append(points, expression.Point{Device: device, Index: index})
		}
	}
	return points
}

func findPoints(ids []string, devices []*devicedefs.Device) []expression.Point {
	if len(ids) == 0 {
		return nil
	}

	scope := expression.NewScope(devices)
	var points []expression.Point
	for _, id := range ids {
		point, err := scope.Find(id, nil)
		if err == nil { // the site loader has already rejected unknown ids
			points = append(points, point)
		}
	}
	return points
}

// DefaultName returns the name of a room that has none: the last level of its location.
func DefaultName(location, siteName string) devicedefs.Text {
	return devicedefs.Text{En: cmp.Or(lastLevel(location), siteName)}
}
