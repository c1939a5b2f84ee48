package demo

import (
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/sim"
)

// Every incidentEvery, one air conditioner after another has an alarm for incidentLength.
const (
	incidentEvery  = 3 * time.Minute
	incidentLength = 45 * time.Second
)

// incidents lists the alarm points to raise in turn. Every air conditioner in the demo has all of them.
var incidents = []string{"humidifier_alarm", "circuit1_high_pressure", "fan2_feedback_fault", "wet_film_low_water", "outdoor1_drive_fault"}

// model simulates how the readings of the hall's equipment change over time.
type model struct {
	devices map[string]*sim.Device // those that speak Modbus
	power   *power
	cracs   []*crac
	plant   *plant
	meter   *meter
	started time.Time
	random  *rand.Rand
}

// moment holds the conditions during one step of the simulation.
type moment struct {
	load    float64       // of the servers, from 0 to 1
	outdoor float64       // °C
	age     time.Duration // negative in the made-up past
	length  time.Duration
	random  *rand.Rand
}

func newModel(hall *site.Site, now time.Time) (*model, error) {
	power, err := newPower(hall)
	if err != nil {
		return nil, fmt.Errorf("simulate the UPS and the PDUs: %w", err)
	}

	m := &model{devices: make(map[string]*sim.Device), power: power, started: now, random: rand.New(rand.NewPCG(1, 2))} //nolint:gosec // Only noise.
	for _, def := range hall.Devices {
		if power.devices[def.ID] != nil {
			continue
		}
		m.devices[def.ID] = sim.New(def)
		if def.Profile.ID == "haiwu-crac" {
			m.cracs = append(m.cracs, newCRAC(m.devices[def.ID]))
		}
	}
	m.plant, m.meter = newPlant(m.devices["plc-1"]), newMeter(m.devices["meter-1"])
	m.cracs[1].suffer(cloggedFilter, true)
	m.cracs[3].suffer(brokenSensor, true)
	m.step(now)
	return m, nil
}

// read returns what a poll of a point would.
func (m *model) read(device, key string) devicedefs.Value {
	if simulated, isSNMP := m.power.devices[device]; isSNMP {
		return simulated.Get(key)
	}
	return m.devices[device].Get(key)
}

// step moves everything on by stepLength.
func (m *model) step(now time.Time) {
	m.advance(now, stepLength)
	age := now.Sub(m.started)
	turn := int(age / incidentEvery)
	for i, unit := range m.cracs {
		for j, key := range incidents {
			setBit(unit.device, key, i == turn%len(m.cracs) && j == turn%len(incidents) && age%incidentEvery >= incidentEvery-incidentLength)
		}
	}
}

// advance moves the readings on by one step, in which counters count for the given length of time.
func (m *model) advance(now time.Time, length time.Duration) {
	const warmestHour = 15
	hour := float64(now.Hour()) + float64(now.Minute())/60
	daytime := math.Cos(2 * math.Pi * (hour - warmestHour) / 24)
	at := moment{load: 0.6 + 0.2*daytime, outdoor: 21 + 7*daytime, age: now.Sub(m.started), length: length, random: m.random}

	var watts float64
	for _, unit := range m.cracs {
		watts += unit.step(at)
	}
	showInlets(m.devices["inlets"], m.cracs, at)
	m.plant.step(at)
	m.meter.step(at, watts)
	m.power.step(at)
}

// noise returns a number from -size to size.
func (at moment) noise(size float64) float64 { return size * (2*at.random.Float64() - 1) }

// wave swings between -1 and 1. The phase is in radians.
func (at moment) wave(period time.Duration, phase float64) float64 {
	return math.Sin(2*math.Pi*float64(at.age)/float64(period) + phase)
}

// approach moves a value towards a target, as a first-order lag does in one step.
func approach(value, target float64, lag time.Duration) float64 {
	return value + (target-value)*float64(stepLength)/float64(lag)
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
