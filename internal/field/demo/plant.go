package demo

import (
	"time"

	"github.com/coilwatch/coilwatch/internal/field/sim"
)

// plant is the PLC that keeps the humidifiers' water tank filled.
type plant struct {
	device      *sim.Device
	refillLevel float64 // %, as last read from its register
	level       float64 // %
	used        float64 // litres
	filling     bool
}

func newPlant(device *sim.Device) *plant { return &plant{device: device, level: 72, used: 48_210} }

// supply draws water for a number of humidifiers, and refills the tank.
func (p *plant) supply(humidifiers int, length time.Duration) {
	const full, litresPerPercent = 90, 2
	const flushing, perHumidifier, pump = 1.5, 4, 120 // litres an hour

	drawn := (flushing + perHumidifier*float64(humidifiers)) * length.Hours()
	p.used += drawn
	p.level -= drawn / litresPerPercent

	p.filling = p.level < p.refillLevel || p.filling && p.level < full
	if p.filling {
		p.level += pump * length.Hours() / litresPerPercent
	}
}

func (p *plant) show(at moment) {
	p.device.SetNumber("tank_level", p.level+at.noise(0.1))
	p.device.SetNumber("water_used", p.used)
	setBit(p.device, "pump_running", p.filling)
}
