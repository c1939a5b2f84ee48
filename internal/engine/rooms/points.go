package rooms

import (
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Interval is how often a listed room's figures are published, and its reserve is checked.
const Interval = time.Second

// The keys of the points of the Room.Figures device. A room has only those that can be calculated from its
// equipment.
const (
	KeyReserve         = "cooling_state" // one of the codes below
	KeyRunning         = "units_running"
	KeyAvailable       = "units_available"
	KeyNeeded          = "units_needed"
	KeySpare           = "units_spare"
	KeyAvailableKW     = "cooling_available"
	KeyWarmestInlet    = "warmest_inlet"
	KeyLowestHumidity  = "lowest_humidity"
	KeyHighestHumidity = "highest_humidity"
	KeyITPower         = "it_power"
	KeyFacilityPower   = "facility_power"
	KeyPUE             = "pue"
	KeyOnBattery       = "ups_on_battery"
	KeyRuntime         = "ups_runtime"
	KeyLeak            = "any_leak"
	KeySmoke           = "any_smoke"
)

// The values of the point KeyReserve. They are stored in the history, so they must not change.
const (
	CodeRedundant = 0
	CodeNoSpare   = 1
	CodeShort     = 2
)

var reserveCodes = map[Reserve]int64{Redundant: CodeRedundant, NoSpare: CodeNoSpare, Short: CodeShort}

// bit is the value of figurePoint.decimals that marks a point as boolean.
const bit = -1

// figurePoint declares one point of a room's Figures.
type figurePoint struct {
	key      string
	unit     string
	decimals int
	of       func(Status) Figure
}

var figurePoints = []figurePoint{
	{KeyReserve, "", 0, func(s Status) Figure {
		return s.coolingFigure(float64(reserveCodes[s.Cooling.State]), s.Need.Given(), s.Cooling.State != "")
	}},
	{KeyRunning, "", 0, func(s Status) Figure {
		return s.coolingFigure(float64(s.Cooling.Running), true, !s.Cooling.RunningOpen)
	}},
	{KeyAvailable, "", 0, func(s Status) Figure {
		return s.coolingFigure(float64(s.Cooling.Available), true, !s.Cooling.Pending)
	}},
	{KeyNeeded, "", 0, func(s Status) Figure {
		return s.coolingFigure(float64(s.Cooling.Needed), s.Need.Given(), s.Cooling.Needed > 0)
	}},
	{KeySpare, "", 0, func(s Status) Figure {
		return s.coolingFigure(float64(s.Cooling.Spare()), s.Need.Given(), s.Cooling.Needed > 0 && !s.Cooling.Pending)
	}},
	{KeyAvailableKW, "kW", 1, func(s Status) Figure {
		return s.coolingFigure(s.Cooling.AvailableKW, s.Need.InKW(), !s.Cooling.Pending)
	}},
	{KeyWarmestInlet, "°C", 1, Status.WarmestInlet},
	{KeyLowestHumidity, "%RH", 1, func(s Status) Figure { return s.LowestHumidity }},
	{KeyHighestHumidity, "%RH", 1, func(s Status) Figure { return s.HighestHumidity }},
	{KeyITPower, "kW", 2, func(s Status) Figure { return s.ITKW }},
	{KeyFacilityPower, "kW", 2, func(s Status) Figure { return s.FacilityKW }},
	{KeyPUE, "", 2, func(s Status) Figure { return s.PUE }},
	{KeyOnBattery, "", bit, func(s Status) Figure { return s.UPS.Battery }},
	{KeyRuntime, "min", 0, func(s Status) Figure { return s.UPS.Runtime }},
	{KeyLeak, "", bit, func(s Status) Figure { return s.Wet }},
	{KeySmoke, "", bit, func(s Status) Figure { return s.Fire }},
}

func (s Status) coolingFigure(value float64, exists, known bool) Figure {
	f := Figure{Value: value, Quality: devicedefs.NoValue}
	if !exists || len(s.Units) == 0 {
		return f
	}

	f.Inputs = len(s.Units)
	switch {
	case known:
		f.Quality = devicedefs.Good
	case s.Cooling.Pending || s.Cooling.Load.Quality == devicedefs.Pending:
		f.Quality = devicedefs.Pending
	}
	return f
}

// Figure returns the figure for a key such as KeyPUE. It also works for a room that the site file does not
// list.
func (s Status) Figure(key string) Figure {
	for _, declared := range figurePoints {
		if declared.key == key {
			return declared.of(s)
		}
	}
	return figureOf(nil)
}

// NewFigures returns the virtual device whose points are the room's figures. The device has no points if the
// room has nothing to show.
func (r *Room) NewFigures() *devicedefs.Device {
	device := &devicedefs.Device{
		ID: r.ID, Was: r.Was, Name: r.Name, Kind: meaning.Room, Location: r.Location, Profile: &devicedefs.Profile{},
	}

	unread := r.Read(Readings{
		Value:         func(expression.Point) devicedefs.Value { return devicedefs.Value{} },
		InMaintenance: func(string) bool { return false },
	})
	round := devicedefs.Round{Interval: Interval, Calculated: true}
	for _, declared := range figurePoints {
		if !declared.of(unread).Exists() {
			continue
		}

		round.Points = append(round.Points, len(device.Points))
		device.Points = append(device.Points, declared.point())
		if slices.Contains([]string{KeyReserve, KeyWarmestInlet, KeyITPower, KeyPUE}, declared.key) {
			device.Profile.Summary = append(device.Profile.Summary, declared.key)
		}
		if slices.Contains([]string{KeyAvailable, KeyNeeded, KeyWarmestInlet}, declared.key) {
			device.Profile.Trend = append(device.Profile.Trend, declared.key)
		}
	}

	device.Rounds = []devicedefs.Round{round}
	return device
}

func (p figurePoint) point() *devicedefs.Point {
	// An Expr marks a point as calculated. This one is never compiled, but the history stores it as the source.
	point := &devicedefs.Point{Key: p.key, Name: i18n.Text("room.point." + p.key), Unit: p.unit, Expr: "room()", Type: devicedefs.Bool}
	if p.decimals != bit {
		point.Type = devicedefs.Int64
		point.Scale, _ = devicedefs.ParseDecimal("1e-" + strconv.Itoa(p.decimals)) // always a number
	}

	switch p.key {
	case KeyWarmestInlet:
		point.Degrees = devicedefs.Temperature
	case KeyLeak, KeySmoke:
		point.Labels = map[int64]devicedefs.Text{0: i18n.Text("room." + p.key + "_off"), 1: i18n.Text("room." + p.key + "_on")}
	case KeyReserve:
		point.Labels = map[int64]devicedefs.Text{}
		for state, code := range reserveCodes {
			point.Labels[code] = i18n.Text("room.reserve." + string(state))
		}
	}
	return point
}

// Scan returns the room's figures as a scan of the Room.Figures device, which must not be nil.
func (s Status) Scan(at time.Time) *devicedefs.Scan {
	scan := &devicedefs.Scan{Device: s.Figures, Time: at, Readings: make([]devicedefs.Reading, len(s.Figures.Points))}
	for i, point := range s.Figures.Points {
		figure := s.Figure(point.Key)
		switch {
		case figure.Quality == devicedefs.Pending:
		case !figure.Known():
			// Publish an unknown figure as "no value". "Offline" or "refused" would blame the room for a fault
			// of one of its devices, which has its own alarm.
			scan.Readings[i].Quality = devicedefs.NoValue
		case point.Key == KeyRuntime:
			scan.Readings[i] = calc.ReadingOf(point, math.Floor(figure.Value))
		default:
			scan.Readings[i] = calc.ReadingOf(point, figure.Value)
		}
	}
	return scan
}
