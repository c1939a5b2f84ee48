package demo

import (
	"fmt"
	"math"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/sim"
)

// powerFactor matches the typical readings in the meter's profile, so that their phase angles stay valid.
const powerFactor = 0.95

// meter measures the hall's whole feed.
type meter struct {
	device *sim.Device
	energy float64 // kWh
}

func newMeter(device *sim.Device) *meter { return &meter{device: device, energy: 184_520} }

func (m *meter) show(at moment, watts float64) {
	reactiveShare := math.Tan(math.Acos(powerFactor))
	var volts, amperes float64
	for phase, share := range phaseShares {
		prefix := fmt.Sprintf("l%d_", phase+1)
		voltage := 230 + 1.5*at.wave(2*time.Minute, float64(phase)) + at.noise(0.2)
		current := watts * share / powerFactor / voltage
		m.set(prefix+"voltage", voltage, 1)
		m.set(prefix+"current", current, 2)
		m.set(prefix+"power", watts*share, 0)
		m.set(prefix+"apparent_power", watts*share/powerFactor, 0)
		m.set(prefix+"reactive_power", watts*share*reactiveShare, 0)
		m.set(fmt.Sprintf("%sl%d_voltage", prefix, (phase+1)%3+1), voltage*math.Sqrt(3), 1)
		volts, amperes = volts+voltage, amperes+current
	}
	m.set("average_voltage", volts/3, 1)
	m.set("average_line_voltage", volts/3*math.Sqrt(3), 1)
	m.set("average_current", amperes/3, 2)
	m.set("total_current", amperes, 2)
	m.set("neutral_current", 0.018*amperes, 2)
	m.set("frequency", 50+0.03*at.wave(50*time.Second, 0), 2)
	m.set("total_power", watts, 0)
	m.set("total_apparent_power", watts/powerFactor, 0)
	m.set("total_reactive_power", watts*reactiveShare, 0)

	for key, share := range map[string]float64{
		"import_energy": 1, "total_energy": 1, "apparent_energy": 1 / powerFactor, "ampere_hours": 1000 / 230.0 / powerFactor,
		"import_reactive_energy": reactiveShare, "total_reactive_energy": reactiveShare,
	} {
		m.set(key, m.energy*share, 2)
	}
}

// set stores a value, rounded to as many decimals as a meter would display.
func (m *meter) set(key string, value float64, places int) {
	unit := math.Pow10(places)
	m.device.SetNumber(key, math.Round(value*unit)/unit)
}
