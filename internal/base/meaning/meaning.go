// Package meaning lists the kinds of equipment and what their points can stand for. Rooms, pictures
// and comparisons bind to these, so that they work for any maker's equipment.
package meaning

import (
	"maps"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// The kinds of equipment.
const (
	CoolingUnit    devicedefs.DeviceKind = "cooling"
	UPS            devicedefs.DeviceKind = "ups"
	PDU            devicedefs.DeviceKind = "pdu"
	TransferSwitch devicedefs.DeviceKind = "ats"
	Generator      devicedefs.DeviceKind = "generator"
	Meter          devicedefs.DeviceKind = "meter"
	Sensor         devicedefs.DeviceKind = "sensor"
	Controller     devicedefs.DeviceKind = "controller"
)

// Room is the kind of the device that holds a room's figures. It is not equipment, so Kinds leaves it out.
const Room devicedefs.DeviceKind = "room"

// Kinds returns all kinds of equipment.
func Kinds() []devicedefs.DeviceKind {
	return []devicedefs.DeviceKind{CoolingUnit, UPS, PDU, TransferSwitch, Generator, Meter, Sensor, Controller}
}

// The meanings of cooling units.
const (
	ReturnAirTemperature         devicedefs.Meaning = "return_air_temperature"
	SupplyAirTemperature         devicedefs.Meaning = "supply_air_temperature"
	ReturnAirHumidity            devicedefs.Meaning = "return_air_humidity"
	SupplyAirHumidity            devicedefs.Meaning = "supply_air_humidity"
	ReturnAirTemperatureSetpoint devicedefs.Meaning = "return_air_temperature_setpoint"
	SupplyAirTemperatureSetpoint devicedefs.Meaning = "supply_air_temperature_setpoint"
	ReturnAirHumiditySetpoint    devicedefs.Meaning = "return_air_humidity_setpoint"
	ReturnWaterTemperature       devicedefs.Meaning = "return_water_temperature" // from the load to a chiller
	SupplyWaterTemperature       devicedefs.Meaning = "supply_water_temperature" // from a chiller to the load
	OutdoorTemperature           devicedefs.Meaning = "outdoor_temperature"
	CoolingOutput                devicedefs.Meaning = "cooling_output" // the heat that is being removed
	FanSpeed                     devicedefs.Meaning = "fan_speed"
	Cooling                      devicedefs.Meaning = "cooling"
	Heating                      devicedefs.Meaning = "heating"
	Humidifying                  devicedefs.Meaning = "humidifying"
	Dehumidifying                devicedefs.Meaning = "dehumidifying"
	CompressorRunning            devicedefs.Meaning = "compressor_running"
)

// The meanings of sensors, which other equipment may carry too.
const (
	InletTemperature devicedefs.Meaning = "inlet_temperature" // of the air that IT equipment takes in
	InletHumidity    devicedefs.Meaning = "inlet_humidity"
	Temperature      devicedefs.Meaning = "temperature" // of a probe whose place is not known
	Humidity         devicedefs.Meaning = "humidity"
	Leak             devicedefs.Meaning = "leak"
	Smoke            devicedefs.Meaning = "smoke"
	DoorOpen         devicedefs.Meaning = "door_open"
)

// The meanings of UPSs, PDUs, transfer switches and generators.
const (
	BatteryCharge      devicedefs.Meaning = "battery_charge"
	BatteryRuntime     devicedefs.Meaning = "battery_runtime"
	BatteryVoltage     devicedefs.Meaning = "battery_voltage"
	BatteryTemperature devicedefs.Meaning = "battery_temperature"
	OutputLoad         devicedefs.Meaning = "output_load"
	InputVoltage       devicedefs.Meaning = "input_voltage"
	OutputVoltage      devicedefs.Meaning = "output_voltage"
	BypassVoltage      devicedefs.Meaning = "bypass_voltage"
	OnBattery          devicedefs.Meaning = "on_battery"
	OnBypass           devicedefs.Meaning = "on_bypass"
	OutputOff          devicedefs.Meaning = "output_off"
	OutletOn           devicedefs.Meaning = "outlet_on"
	OutletPower        devicedefs.Meaning = "outlet_power"
	FuelLevel          devicedefs.Meaning = "fuel_level"
)

// The meanings that apply to any equipment. A device's ActivePower points are summed to get its total power,
// and likewise for Energy. A profile must therefore mark either the total or its parts, never both.
const (
	Running     devicedefs.Meaning = "running"
	Available   devicedefs.Meaning = "available"   // it runs, or would start by itself
	SwitchedOn  devicedefs.Meaning = "switched_on" // the setting that starts and stops it: a bit, or a number that is 0 for off
	RunHours    devicedefs.Meaning = "run_hours"
	ActivePower devicedefs.Meaning = "active_power"
	Energy      devicedefs.Meaning = "energy"
	Current     devicedefs.Meaning = "current" // of one phase
	Voltage     devicedefs.Meaning = "voltage" // of one phase
	Frequency   devicedefs.Meaning = "frequency"
)

// standardUnits maps each meaning to its standard unit, which is "" for a bit.
var standardUnits = map[devicedefs.Meaning]string{
	ReturnAirTemperature: "°C", SupplyAirTemperature: "°C", ReturnAirTemperatureSetpoint: "°C", SupplyAirTemperatureSetpoint: "°C",
	ReturnWaterTemperature: "°C", SupplyWaterTemperature: "°C", OutdoorTemperature: "°C",
	InletTemperature: "°C", Temperature: "°C", BatteryTemperature: "°C",

	ReturnAirHumidity: "%RH", SupplyAirHumidity: "%RH", ReturnAirHumiditySetpoint: "%RH", InletHumidity: "%RH", Humidity: "%RH",
	FanSpeed: "%", BatteryCharge: "%", OutputLoad: "%", FuelLevel: "%",

	CoolingOutput: "kW", ActivePower: "kW", OutletPower: "kW", Energy: "kWh",
	BatteryVoltage: "V", InputVoltage: "V", OutputVoltage: "V", BypassVoltage: "V", Voltage: "V",
	Current: "A", Frequency: "Hz", BatteryRuntime: "min", RunHours: "h",

	Running: "", Available: "", SwitchedOn: "", Cooling: "", Heating: "", Humidifying: "", Dehumidifying: "", CompressorRunning: "",
	Leak: "", Smoke: "", DoorOpen: "", OnBattery: "", OnBypass: "", OutputOff: "", OutletOn: "",
}

// All returns every meaning, sorted.
func All() []devicedefs.Meaning { return slices.Sorted(maps.Keys(standardUnits)) }

// Unit returns the unit in which Number gives the values of a meaning; "" for a bit.
func Unit(means devicedefs.Meaning) string { return standardUnits[means] }

// Points returns the indexes of the device's points that have a meaning. There may be several, such
// as one for each phase or probe.
func Points(device *devicedefs.Device, means devicedefs.Meaning) []int {
	var indexes []int
	for index, point := range device.Points {
		if point.Means == means {
			indexes = append(indexes, index)
		}
	}
	return indexes
}

// Number returns a value of a point in the Unit of its meaning, with 0 and 1 for a bit. It reports
// false unless the point has a meaning and the reading is good.
func Number(point *devicedefs.Point, value devicedefs.Value) (float64, bool) {
	number, known := value.Float()
	if !known || value.Quality != devicedefs.Good || point.Means == "" {
		return 0, false
	}
	if Unit(point.Means) == "" {
		return number, true
	}
	return Convert(number, point.Unit, Unit(point.Means))
}
