package demo

import "github.com/coilwatch/coilwatch/internal/field/sim"

// plant is the PLC that keeps the humidifiers' water tank filled.
type plant struct {
	device  *sim.Device
	level   float64 // %
	used    float64 // litres
	filling bool
}

func newPlant(device *sim.Device) *plant { return &plant{device: device, level: 72, used: 48_210} }

func (p *plant) step(at moment) {
	const full, litresPerPercent, fillPerStep = 90, 0.5, 1.0
	drawn := 0.15*at.load + at.noise(0.03)
	p.level -= drawn
	p.used += drawn * litresPerPercent
	p.filling = p.level < number(p.device, "refill_level") || p.filling && p.level < full
	if p.filling {
		p.level += fillPerStep
	}
	p.device.SetNumber("tank_level", p.level)
	p.device.SetNumber("water_used", p.used)
	setBit(p.device, "pump_running", p.filling)
}
