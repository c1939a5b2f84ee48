package demo

import (
	"time"

	"github.com/coilwatch/coilwatch/internal/field/sim"
)

// The bits of the point "mode", which holds a unit's operating mode.
const (
	modeCooling       = 1 << 0
	modeHumidifying   = 1 << 2
	modeDehumidifying = 1 << 3
	modeTripped       = 1 << 5
	modeStoppedByHand = 1 << 6
)

// crac is one air conditioner and the air around it.
type crac struct {
	device       *sim.Device
	brokenSupply bool    // its supply air sensor has failed
	tripped      bool    // stopped by a fault
	silent       bool    // it does not answer
	phase        float64 // so that no two units swing alike
	returnTemp   float64
	supplyTemp   float64
	humidity     float64
	hoursOfDuty  float64
}

func newCRAC(device *sim.Device) *crac {
	unit := float64(device.Definition().Unit)
	return &crac{
		device: device, phase: 2.3 * unit, hoursOfDuty: 11_000 + 731*unit,
		returnTemp: number(device, "return_temp_setpoint"),
		supplyTemp: number(device, "supply_temp_setpoint"),
		humidity:   number(device, "humidity_setpoint"),
	}
}

// step returns the power that the unit draws, in watts.
func (c *crac) step(at moment) float64 {
	on := number(c.device, "power") == 1 && !c.tripped
	mode, effort := modeStoppedByHand, 0.0
	if c.tripped {
		mode = modeTripped
	}

	if on {
		mode, effort = c.cool(at)
		c.hoursOfDuty += at.length.Hours()
	} else {
		c.returnTemp = approach(c.returnTemp, 32+10*at.load, 90*time.Second)
		c.supplyTemp = approach(c.supplyTemp, c.returnTemp, 30*time.Second)
		c.humidity = approach(c.humidity, 36, 2*time.Minute)
	}

	setBit(c.device, "running", on)
	c.device.SetNumber("mode", float64(mode))
	c.device.SetNumber("run_hours", c.hoursOfDuty)
	c.showAir(at)
	c.showMachinery(at, effort)
	return 60 + 7500*effort
}

// cool moves the temperatures and the humidity towards their setpoints. It returns the bits of the unit's
// operating mode, and its cooling effort from 0 to 1.
func (c *crac) cool(at moment) (mode int, effort float64) {
	swing := at.wave(70*time.Second, c.phase)
	setpoint, wantedHumidity := number(c.device, "return_temp_setpoint"), number(c.device, "humidity_setpoint")
	c.returnTemp = approach(c.returnTemp, setpoint+2*(at.load-0.6)+0.8*swing, 15*time.Second)
	c.supplyTemp = approach(c.supplyTemp, min(number(c.device, "supply_temp_setpoint"), c.returnTemp-1)-0.7*swing, 10*time.Second)
	c.humidity = approach(c.humidity, wantedHumidity+3*at.wave(3*time.Minute, c.phase), 30*time.Second)
	mode = modeCooling
	switch {
	case c.humidity < wantedHumidity-5:
		mode |= modeHumidifying
	case c.humidity > wantedHumidity+5:
		mode |= modeDehumidifying
	}
	return mode, min(max(at.load+0.06*(c.returnTemp-setpoint), 0.2), 1)
}

func (c *crac) showAir(at moment) {
	device := c.device
	// Set the points in a fixed order, so that each gets the same random noise in every run.
	show := func(key string, value float64) { device.SetNumber(key, value+at.noise(0.12)) }
	show("return_temp", c.returnTemp)
	show("room_temp", c.returnTemp-1.4)
	show("average_temp", c.returnTemp-0.6)
	show("return_humidity", c.humidity)
	show("supply_humidity", min(c.humidity+12, 94))
	show("average_humidity", c.humidity+1)
	if !c.brokenSupply {
		show("supply_temp", c.supplyTemp)
	}

	setBit(device, "high_temp_alarm", c.returnTemp > number(device, "high_temp_limit"))
	setBit(device, "low_temp_alarm", c.returnTemp < number(device, "low_temp_limit"))
	setBit(device, "high_humidity_alarm", c.humidity > number(device, "high_humidity_limit"))
	setBit(device, "low_humidity_alarm", c.humidity < number(device, "low_humidity_limit"))
}

func (c *crac) showMachinery(at moment, effort float64) {
	for key, fullSpeed := range map[string]float64{
		"fan_speed": 100, "compressor1_freq": 90, "outdoor1_fan_speed": 50, "outdoor2_fan_speed": 47,
	} {
		c.device.SetNumber(key, fullSpeed*effort)
	}

	setBit(c.device, "compressor1_running", effort > 0)
	// The second compressor comes and goes with the load.
	second := effort > 0 && at.wave(4*time.Minute, c.phase) < 2*effort-0.6
	setBit(c.device, "compressor2_running", second)
	if second {
		c.device.SetNumber("compressor2_freq", 84*effort)
	} else {
		c.device.SetNumber("compressor2_freq", 0)
	}
	c.device.SetNumber("outdoor1_temp", at.outdoor+0.3*at.wave(5*time.Minute, c.phase))
	c.device.SetNumber("outdoor2_temp", at.outdoor+0.4+0.3*at.wave(7*time.Minute, c.phase))
}
