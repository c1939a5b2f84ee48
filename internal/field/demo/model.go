package demo

import (
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/sim"
)

const (
	day = 24 * time.Hour
	// longestStep is how long the load and the weather are taken as constant.
	longestStep = 5 * time.Minute

	usualITPower = 102.0 // kW
	lighting     = 1.8   // kW
	mildOutdoor  = 21.0  // °C
)

// Every incidentEvery, one air conditioner after another has an alarm for incidentLength.
const (
	incidentEvery  = 3 * time.Minute
	incidentLength = 45 * time.Second
)

// incidents lists the alarm points to raise in turn. Every air conditioner in the demo has all of them.
var incidents = []string{"humidifier_alarm", "circuit1_high_pressure", "fan2_feedback_fault", "wet_film_low_water", "outdoor1_drive_fault"}

// model simulates the hall. The same model runs through the generated past and then on in real time, so
// that the two meet without a jump.
type model struct {
	devices map[string]*sim.Device // those that speak Modbus
	air     air
	cracs   []*crac
	inlets  *inlets
	power   *power
	plant   *plant
	meter   *meter

	started time.Time // where the past ends
	now     time.Time // how far the model has run
	random  *rand.Rand
}

// moment holds the outside conditions at one time, such as the servers' load and the weather.
type moment struct {
	time    time.Time
	age     time.Duration // since the demo started; negative in its past
	itPower float64       // kW
	outdoor float64       // °C
	random  *rand.Rand
}

// newModel returns a healthy hall, for a demo that starts at a given time.
func newModel(hall *site.Site, started time.Time) (*model, error) {
	power, err := newPower(hall)
	if err != nil {
		return nil, fmt.Errorf("simulate the UPS and the PDUs: %w", err)
	}

	m := &model{
		devices: make(map[string]*sim.Device), power: power, air: air{dewPoint: ambientDewPoint},
		started: started, random: rand.New(rand.NewPCG(1, 2)), //nolint:gosec // Only noise.
	}
	for _, def := range hall.Devices {
		if power.devices[def.ID] != nil || def.Kind == meaning.Room {
			continue
		}
		m.devices[def.ID] = sim.New(def)
		if def.Kind == meaning.CoolingUnit {
			m.cracs = append(m.cracs, newCRAC(m.devices[def.ID], designs[len(m.cracs)]))
		}
	}
	m.inlets = newInlets(m.devices["inlets"])
	m.plant = newPlant(m.devices["plc-1"])
	m.meter = newMeter(m.devices["meter-1"])
	return m, nil
}

// settle runs the hall for an hour up to a time, so that its air is in balance by then.
func (m *model) settle(at time.Time) {
	m.now = at.Add(-time.Hour)
	m.advance(at)
	m.show()
}

// skipStory puts the hall into the state in which its simulated past leaves it, without simulating that past.
func (m *model) skipStory() {
	m.settle(m.started.Add(-time.Hour))
	newStory(m).skip()
	m.step(m.started)
}

// read returns what a poll of a point would.
func (m *model) read(device, key string) devicedefs.Value {
	if simulated, isSNMP := m.power.devices[device]; isSNMP {
		return simulated.Get(key)
	}
	return m.devices[device].Get(key)
}

// step brings the running demo up to the present.
func (m *model) step(now time.Time) {
	// If the host was suspended, simulate at most the last hour of the missed time.
	if now.Sub(m.now) > time.Hour {
		m.now = now.Add(-time.Hour)
	}
	m.advance(now)
	m.show()

	age := now.Sub(m.started)
	turn := int(age / incidentEvery)
	isDue := age%incidentEvery >= incidentEvery-incidentLength
	for i, unit := range m.cracs {
		for j, key := range incidents {
			setBit(unit.device, key, isDue && i == turn%len(m.cracs) && j == turn%len(incidents))
		}
	}
}

// advance runs the physics up to a time, in short steps however far that is.
func (m *model) advance(to time.Time) {
	m.readSettings()

	for m.now.Before(to) {
		at := m.moment()
		length := min(longestStep, to.Sub(m.now))
		m.air.balance(m.cracs, at, length)

		humidifiers := 0
		for _, unit := range m.cracs {
			if unit.running {
				unit.runHours += length.Hours()
			}
			if unit.moisture > 0 {
				humidifiers++
			}
		}

		m.inlets.follow(m.cracs, &m.air, at, length)
		m.plant.supply(humidifiers, length)
		m.meter.energy += m.facilityPower(at) * length.Hours()
		m.power.carry(at, length)
		m.now = m.now.Add(length)
	}
}

func (m *model) readSettings() {
	for _, unit := range m.cracs {
		unit.readSettings()
		unit.controlHumidity(&m.air)
	}
	m.plant.refillLevel = number(m.plant.device, "refill_level")
}

// facilityPower returns all that the hall draws from the mains, in kW.
func (m *model) facilityPower(at moment) float64 {
	total := lighting + m.power.input(at)
	for _, unit := range m.cracs {
		total += unit.power(at)
	}
	return total
}

// show puts the model's state into the registers of its devices.
func (m *model) show() {
	at := m.moment()
	m.readSettings()
	controlAll(m.cracs)

	for _, unit := range m.cracs {
		unit.show(&m.air, at)
	}
	m.inlets.show(&m.air, at)
	m.plant.show(at)
	m.meter.show(at, 1000*m.facilityPower(at))
	m.power.show(at)
}

// moment returns the present conditions. The servers are busiest, and the weather warmest, in the afternoon.
func (m *model) moment() moment {
	const warmestHour = 15

	hour, minute, second := m.now.Clock()
	sinceWarmest := float64(hour-warmestHour) + float64(60*minute+second)/3600
	daytime := math.Cos(2 * math.Pi * sinceWarmest / 24)

	at := moment{time: m.now, age: m.now.Sub(m.started), random: m.random}
	at.itPower = usualITPower * (1 + 0.05*daytime + 0.015*at.wave(7*day, 1) + 0.006*at.wave(47*time.Minute, 0))
	at.outdoor = mildOutdoor + 6*daytime + 3*at.wave(11*day, 2)
	return at
}

// noise returns a number from -size to size.
func (at moment) noise(size float64) float64 { return size * (2*at.random.Float64() - 1) }

// wave swings between -1 and 1. The phase is in radians.
func (at moment) wave(period time.Duration, phase float64) float64 {
	return math.Sin(2*math.Pi*float64(at.age)/float64(period) + phase)
}

func number(device *sim.Device, key string) float64 {
	value, _ := device.Get(key).Float() // a simulated setting always has one
	return value
}

func setBit(device *sim.Device, key string, on bool) {
	if on {
		device.SetNumber(key, 1)
	} else {
		device.SetNumber(key, 0)
	}
}
