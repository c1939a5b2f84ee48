package meaning

import "strconv"

// unit is a unit of a physical quantity. (number - zero) × factor converts a number to the first unit listed
// for that quantity.
type unit struct {
	name         string
	quantity     string
	factor, zero float64
}

// Unit names are case-sensitive, because mW and MW differ.
var knownUnits = []unit{
	{"°C", "temperature", 1, 0}, {"℃", "temperature", 1, 0}, {"C", "temperature", 1, 0}, {"degC", "temperature", 1, 0},
	{"°F", "temperature", 5.0 / 9, 32}, {"℉", "temperature", 5.0 / 9, 32}, {"F", "temperature", 5.0 / 9, 32}, {"degF", "temperature", 5.0 / 9, 32},
	{"K", "temperature", 1, 273.15},

	{"%", "share", 1, 0}, {"％", "share", 1, 0},
	{"%RH", "humidity", 1, 0}, {"%rH", "humidity", 1, 0}, {"% RH", "humidity", 1, 0}, {"RH%", "humidity", 1, 0},
	{"%", "humidity", 1, 0}, {"％", "humidity", 1, 0},

	{"W", "power", 1, 0}, {"mW", "power", 1e-3, 0}, {"kW", "power", 1e3, 0}, {"KW", "power", 1e3, 0}, {"MW", "power", 1e6, 0},
	{"BTU/h", "power", 0.29307107017, 0},
	{"Wh", "energy", 1, 0}, {"kWh", "energy", 1e3, 0}, {"KWh", "energy", 1e3, 0}, {"MWh", "energy", 1e6, 0}, {"GWh", "energy", 1e9, 0},
	{"J", "energy", 1 / 3.6e3, 0}, {"kJ", "energy", 1 / 3.6, 0}, {"MJ", "energy", 1e3 / 3.6, 0},

	{"V", "voltage", 1, 0}, {"mV", "voltage", 1e-3, 0}, {"kV", "voltage", 1e3, 0},
	{"A", "current", 1, 0}, {"mA", "current", 1e-3, 0}, {"kA", "current", 1e3, 0},
	{"Hz", "frequency", 1, 0}, {"mHz", "frequency", 1e-3, 0}, {"kHz", "frequency", 1e3, 0},
	{"s", "time", 1, 0}, {"ms", "time", 1e-3, 0}, {"min", "time", 60, 0}, {"h", "time", 3600, 0}, {"d", "time", 86400, 0},
}

func find(name, quantity string) (unit, bool) {
	for _, known := range knownUnits {
		if known.name == name && (quantity == "" || known.quantity == quantity) {
			return known, true
		}
	}
	return unit{}, false
}

// Convert returns a number in another unit. It reports false if the two are not units of one quantity.
func Convert(number float64, from, to string) (float64, bool) {
	if from == to {
		return number, true
	}

	target, isKnown := find(to, "")
	source, isAlike := find(from, target.quantity)
	if !isKnown || !isAlike {
		return 0, false
	}

	// Rounding removes the noise of binary fractions, so that 77 °F is exactly 25 °C.
	const significantDigits = 14
	converted := (number-source.zero)*source.factor/target.factor + target.zero
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(converted, 'g', significantDigits, 64), 64)
	return rounded, err == nil
}

// Linear returns the factor and the zero by which number × factor + zero converts between two units. It reports
// false if the two are not units of one quantity.
func Linear(from, to string) (factor, zero float64, ok bool) {
	// Derive the factor from a large value, so that Convert's rounding does not affect it.
	const sample = 9e6

	zero, ok = Convert(0, from, to)
	far, _ := Convert(sample, from, to)
	return (far - zero) / sample, zero, ok
}

// UnitsLike returns the units that convert to a unit, in one spelling each.
func UnitsLike(name string) []string {
	target, _ := find(name, "")

	var names []string
	var previous unit
	for _, known := range knownUnits {
		if known.quantity == target.quantity && (known.factor != previous.factor || known.zero != previous.zero) {
			names = append(names, known.name)
			previous = known
		}
	}
	return names
}
