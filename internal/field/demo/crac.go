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
	modeStandby       = 1 << 4
	modeTripped       = 1 << 5
	modeStoppedByHand = 1 << 6
)

const (
	ratedCooling  = 28.0 // kW, with return air at ratedReturn
	ratedReturn   = 24.0 // °C
	gainPerKelvin = 0.03 // of the rated cooling, for each kelvin of warmer return air
	fullAirflow   = 4.6  // kW/K, at full fan speed
	// controlBand is the rise of the return air temperature, in K, that takes a unit from no cooling to full
	// cooling.
	controlBand  = 2.0
	humidityBand = 7.0 // %RH on each side of the setpoint
	cloggedShare = 0.5 // of its airflow and cooling that a unit keeps with a clogged filter
	// shortCycle is how long a compressor that is low on refrigerant runs, and then rests.
	shortCycle = 3 * time.Minute
)

// design is what sets one air conditioner apart from the others.
type design struct {
	x, y       float64 // on the floor plan, in % of its width and height
	heatShare  float64 // how much of the servers' heat is near it; 1 is usual
	efficiency float64 // kW of cooling for each kW that its compressors draw, in mild weather
	runHours   float64
	isStandby  bool // it runs only while another unit does not
}

// designs lists the units in the order of the site file.
var designs = [...]design{
	{x: 15, y: 11, heatShare: 1, efficiency: 3.9, runHours: 11_730},
	{x: 39, y: 11, heatShare: 1.1, efficiency: 3.6, runHours: 12_460},
	{x: 63, y: 11, heatShare: 1.05, efficiency: 3.2, runHours: 21_190},
	{x: 15, y: 89, heatShare: 0.9, efficiency: 3.9, runHours: 11_920},
	{x: 39, y: 89, heatShare: 1, efficiency: 3.7, runHours: 12_650},
	{x: 63, y: 89, heatShare: 0.7, efficiency: 3.3, runHours: 1_380, isStandby: true},
}

// crac is one air conditioner and the zone of air around it.
type crac struct {
	design
	device *sim.Device
	faults faults

	// These fields are derived from the unit's settings and faults by readSettings.
	health                                           float64 // the share of its rated airflow and cooling that it delivers
	switchedOn, isAvailable                          bool
	returnSetpoint, supplySetpoint, humiditySetpoint float64

	running          bool
	secondCompressor bool
	effort, fanSpeed float64 // from 0 to 1
	cooling          float64 // kW
	moisture         float64 // 1 while it humidifies, -1 while it dehumidifies

	returnTemp, supplyTemp float64
}

func newCRAC(device *sim.Device, d design) *crac {
	return &crac{design: d, device: device, faults: faults{}, returnTemp: ratedReturn}
}

// readSettings picks up what has been written to the unit, and its faults.
func (c *crac) readSettings() {
	c.switchedOn = number(c.device, "power") == 1
	c.returnSetpoint = number(c.device, "return_temp_setpoint")
	c.supplySetpoint = number(c.device, "supply_temp_setpoint")
	c.humiditySetpoint = number(c.device, "humidity_setpoint")

	c.isAvailable = c.switchedOn && !c.faults[tripped]
	c.health = 1
	if c.faults[cloggedFilter] {
		c.health = cloggedShare
	}
}

// ratedCooling returns the most heat that the unit now removes from air at the rated temperature, in kW.
func (c *crac) ratedCooling() float64 {
	if !c.running {
		return 0
	}
	return ratedCooling * c.health
}

// draw returns this zone's weight when the servers' heat is divided among the zones.
func (c *crac) draw() float64 {
	if !c.running {
		return c.heatShare * idleDraw
	}
	return c.heatShare
}

// control does the work of the unit's controller. The compressors hold the return air, and the fans hold
// the supply air. A standby unit runs only if it is needed.
func (c *crac) control(isNeeded bool) {
	c.running = c.isAvailable && (isNeeded || !c.isStandby)
	if !c.running {
		c.effort, c.fanSpeed, c.cooling, c.moisture = 0, 0, 0, 0
		c.supplyTemp = c.returnTemp - 5 // its probe is in the floor void, which the other units keep cool
		return
	}

	c.effort = clamp(0.75+(c.returnTemp-c.returnSetpoint)/controlBand, 0, 1)
	c.cooling = c.effort * c.ratedCooling() * (1 + gainPerKelvin*(c.returnTemp-ratedReturn))
	c.secondCompressor = c.effort > 0.55 || c.secondCompressor && c.effort > 0.35

	airflow := fullAirflow * c.health
	c.fanSpeed = clamp(c.cooling/max(c.returnTemp-c.supplySetpoint, 1)/airflow, 0.4, 1)
	if c.effort == 1 {
		c.fanSpeed = 1
	}
	c.supplyTemp = c.returnTemp - c.cooling/(airflow*c.fanSpeed)
}

// controlHumidity decides whether to humidify or dehumidify. It uses the humidity that the air would have at
// the temperature setpoint, so that a warm zone is not mistaken for a dry one.
func (c *crac) controlHumidity(room *air) {
	excess := room.humidityAt(c.returnSetpoint) - c.humiditySetpoint

	switch {
	case !c.running:
		c.moisture = 0
	case excess < -humidityBand:
		c.moisture = 1
	case excess > humidityBand:
		c.moisture = -1
	case excess*c.moisture > 0: // it has passed the setpoint
		c.moisture = 0
	}
}

// power returns what the unit draws, in kW.
func (c *crac) power(at moment) float64 {
	const controls, fullFans, humidifier = 0.06, 2.6, 3.0

	efficiency := c.efficiency * (1 - 0.025*(at.outdoor-mildOutdoor))
	fans := fullFans * c.fanSpeed * c.fanSpeed * c.fanSpeed
	return controls + fans + c.cooling/efficiency + humidifier*c.moisture*c.moisture
}

func (c *crac) mode() int {
	switch {
	case c.faults[tripped]:
		return modeTripped
	case !c.switchedOn:
		return modeStoppedByHand
	case !c.running:
		return modeStandby
	case c.moisture > 0:
		return modeCooling | modeHumidifying
	case c.moisture < 0:
		return modeCooling | modeDehumidifying
	}
	return modeCooling
}

// show puts the unit's state into its registers.
func (c *crac) show(room *air, at moment) {
	setBit(c.device, "running", c.running)
	c.device.SetNumber("mode", float64(c.mode()))
	c.device.SetNumber("run_hours", c.runHours)
	c.showAir(room, at)
	c.showMachinery(at)
}

func (c *crac) showAir(room *air, at moment) {
	device := c.device
	humidity := room.humidityAt(c.returnTemp)

	show := func(key string, value float64) { device.SetNumber(key, value+at.noise(0.12)) }
	show("return_temp", c.returnTemp)
	show("room_temp", c.returnTemp-1.4)
	show("average_temp", c.returnTemp-0.6)
	show("return_humidity", humidity)
	show("supply_humidity", room.humidityAt(c.supplyTemp))
	show("average_humidity", room.humidityAt(c.returnTemp-0.6))
	if !c.faults[brokenSensor] {
		show("supply_temp", c.supplyTemp)
	}

	setBit(device, "high_temp_alarm", c.returnTemp > number(device, "high_temp_limit"))
	setBit(device, "low_temp_alarm", c.returnTemp < number(device, "low_temp_limit"))
	setBit(device, "high_humidity_alarm", humidity > number(device, "high_humidity_limit"))
	setBit(device, "low_humidity_alarm", humidity < number(device, "low_humidity_limit"))
}

func (c *crac) showMachinery(at moment) {
	c.device.SetNumber("fan_speed", 100*c.fanSpeed)
	c.device.SetNumber("outdoor1_fan_speed", 50*c.effort)
	c.device.SetNumber("outdoor2_fan_speed", 47*c.effort)
	c.device.SetNumber("outdoor1_temp", at.outdoor+at.noise(0.2))
	c.device.SetNumber("outdoor2_temp", at.outdoor+0.4+at.noise(0.2))

	setBit(c.device, "compressor1_running", c.effort > 0)
	c.device.SetNumber("compressor1_freq", 90*c.effort)

	isResting := c.faults[lowRefrigerant] && at.time.Unix()/int64(shortCycle.Seconds())%2 == 0
	frequency := 0.0
	if c.secondCompressor && !isResting {
		frequency = 84 * c.effort
	}
	setBit(c.device, "compressor2_running", frequency > 0)
	c.device.SetNumber("compressor2_freq", frequency)
}
