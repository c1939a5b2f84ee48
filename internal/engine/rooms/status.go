package rooms

import (
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Status is a room's figures at one moment.
type Status struct {
	*Room
	Readings // the readings from which the figures were calculated
	Cooling  Cooling

	Warmest                         Figure // the highest temperature in Room.Air
	LowestHumidity, HighestHumidity Figure

	ITKW, FacilityKW, PUE Figure

	UPS       UPSStatus   // the worst state and the shortest runtime of EachUPS
	EachUPS   []UPSStatus // in the order of Room.UPSes
	Wet, Fire Figure
}

// Read works out the room's figures. It does no I/O.
func (r *Room) Read(readings Readings) Status {
	value := readings.Value
	s := Status{
		Room:            r,
		Readings:        readings,
		Warmest:         highest(r.Air, value),
		LowestHumidity:  lowest(r.Humidity, value),
		HighestHumidity: highest(r.Humidity, value),
		ITKW:            totalPower(r.ITPower, value),
		FacilityKW:      totalPower(r.FacilityPower, value),
		UPS:             readUPS(r.UPSes, value),
		Wet:             anyOn(r.Leaks, value),
		Fire:            anyOn(r.Smoke, value),
	}

	s.PUE = pue(s.FacilityKW, s.ITKW)
	s.Cooling = r.readCooling(readings, s.ITKW)
	for i := range r.UPSes {
		s.EachUPS = append(s.EachUPS, readUPS(r.UPSes[i:i+1], value))
	}
	return s
}

// WarmestInlet returns the highest rack inlet temperature. In a room without inlet probes, the figure does not
// exist.
func (s Status) WarmestInlet() Figure {
	if len(s.Inlets()) == 0 {
		return figureOf(nil)
	}
	return s.Warmest
}

// TooWarm reports whether any inlet is known to be above the limit, even if others are unread.
func (s Status) TooWarm() bool {
	inlet := s.WarmestInlet()
	return inlet.At.Device != nil && inlet.Value > s.InletLimit
}

// UPSState is where a UPS takes its output from. It is "" while that is unknown.
type UPSState string

// The states of a UPS, the worst first.
const (
	OutputOff UPSState = "output_off"
	OnBattery UPSState = "on_battery"
	OnBypass  UPSState = "on_bypass"
	OnMains   UPSState = "normal"
)

// UPSStatus is the state of one UPS, or the worst of several.
type UPSStatus struct {
	State   UPSState
	Battery Figure // a bit: it runs on its battery
	Runtime Figure // in minutes
	Charge  Figure
	Load    Figure
}

func readUPS(devices []*devicedefs.Device, value expression.Lookup) UPSStatus {
	off := anyOn(pointsThatMean(devices, meaning.OutputOff), value)
	bypass := anyOn(pointsThatMean(devices, meaning.OnBypass), value)
	s := UPSStatus{
		Battery: anyOn(pointsOfEach(devices, meaning.OnBattery), value),
		Runtime: lowest(pointsOfEach(devices, meaning.BatteryRuntime), value),
		Charge:  lowest(pointsOfEach(devices, meaning.BatteryCharge), value),
		Load:    highest(pointsOfEach(devices, meaning.OutputLoad), value),
	}

	// The state is "on battery" if any UPS says so, but "normal" only if every UPS reports that it is not on
	// battery.
	battery := anyOn(pointsThatMean(devices, meaning.OnBattery), value)
	switch {
	case off.On():
		s.State = OutputOff
	case battery.On():
		s.State = OnBattery
	case bypass.On():
		s.State = OnBypass
	case s.Battery.Known() && len(off.Unread)+len(bypass.Unread) == 0:
		s.State = OnMains
	}
	return s
}

// pointsOfEach returns the devices' points with a meaning, or nil if any device lacks one. A figure such as
// the shortest runtime would mislead if it covered only some of the UPSs.
func pointsOfEach(devices []*devicedefs.Device, means devicedefs.Meaning) []expression.Point {
	if slices.ContainsFunc(devices, func(device *devicedefs.Device) bool { return len(meaning.Points(device, means)) == 0 }) {
		return nil
	}
	return pointsThatMean(devices, means)
}
