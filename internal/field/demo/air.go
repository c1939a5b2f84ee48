package demo

import (
	"math"
	"time"
)

// The hall's heat balance. The air is divided into one zone for each air conditioner. A zone gains its
// share of the servers' heat, loses what its unit removes, and mixes with the other zones.
const (
	zoneHeatCapacity = 260.0 // kJ/K, of the air and the metal in it
	zoneMixing       = 2.4   // kW/K, between a zone and the mean of all zones
	// idleDraw is how much of its usual heat a zone gets while its fans stand still. The other units draw the rest.
	idleDraw = 0.3

	ambientDewPoint = 11.6 // °C, to which the room returns when no unit adds or removes water
	moistureLag     = 3 * time.Hour
	moisturePerHour = 0.6 // K of dew point, for each unit that humidifies or dehumidifies

	// heatStep is the time step of the heat simulation. It is well under a zone's time constant, to keep the
	// integration stable.
	heatStep = 10 * time.Second
)

// air is the state that the zones share.
type air struct {
	dewPoint float64 // °C
	// shortfall is the heat that exceeds what the running units are rated for, as a share of all heat. The
	// racks then lack cold air and take in their own exhaust.
	shortfall float64
}

// balance advances the simulation of the hall's air, and of the units that control it, by a length of time.
func (a *air) balance(cracs []*crac, at moment, length time.Duration) {
	for left := length; left > 0; left -= heatStep {
		controlAll(cracs)
		exchangeHeat(cracs, at.itPower, min(left, heatStep))
	}

	var rated, moisture float64
	for _, unit := range cracs {
		rated += unit.ratedCooling()
		moisture += unit.moisture
	}

	a.shortfall = approach(a.shortfall, max(0, 1-rated/at.itPower), length, time.Minute)
	a.dewPoint = approach(a.dewPoint, ambientDewPoint+0.3*at.wave(5*day, 0), length, moistureLag)
	a.dewPoint += moisture * moisturePerHour * length.Hours()
}

// controlAll lets each unit decide what to do. The standby unit takes over from any other that has stopped.
func controlAll(cracs []*crac) {
	isOneOut := false
	for _, unit := range cracs {
		isOneOut = isOneOut || !unit.isStandby && !unit.isAvailable
	}

	for _, unit := range cracs {
		unit.control(isOneOut)
	}
}

// exchangeHeat warms or cools each zone for one short step. The servers' heat is in kW.
func exchangeHeat(cracs []*crac, heat float64, length time.Duration) {
	var mean, draw float64
	for _, unit := range cracs {
		mean += unit.returnTemp / float64(len(cracs))
		draw += unit.draw()
	}

	kelvinPerKW := length.Seconds() / zoneHeatCapacity
	for _, unit := range cracs {
		gain := heat*unit.draw()/draw - unit.cooling + zoneMixing*(mean-unit.returnTemp)
		unit.returnTemp = min(unit.returnTemp+gain*kelvinPerKW, hottestAir)
	}
}

// hottestAir caps the air temperature, in °C. Servers would shut themselves down there, and stop warming the
// room.
const hottestAir = 55

// humidityAt returns the relative humidity of the hall's air at a temperature, by the Magnus formula.
func (a *air) humidityAt(temperature float64) float64 {
	const b, c = 17.625, 243.04
	return clamp(100*math.Exp(b*a.dewPoint/(c+a.dewPoint)-b*temperature/(c+temperature)), 11, 94)
}

// approach moves a value towards a target, as a first-order lag does in some time.
func approach(value, target float64, length, lag time.Duration) float64 {
	return target + (value-target)*math.Exp(-float64(length)/float64(lag))
}

func clamp(value, least, most float64) float64 { return min(max(value, least), most) }
