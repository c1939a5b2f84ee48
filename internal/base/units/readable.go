package units

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

const (
	// prefixedDigits is how many significant digits a number keeps when it moves to a larger unit: 18.6 kW.
	prefixedDigits = 3

	// measuredDigits is how many it keeps when nothing says how precise it is: 231.5 V, 49.98 Hz.
	measuredDigits = 4
)

// largerUnits maps a unit to the one that is a thousand times larger. Energy stops at kWh, in which meters
// count and bills are written.
var largerUnits = map[string]string{
	"W": "kW", "kW": "MW", "VA": "kVA", "kVA": "MVA", "var": "kvar", "kvar": "Mvar",
	"Wh": "kWh", "VAh": "kVAh", "varh": "kvarh",
}

// Prefixed returns the unit in which people read a number of this size, and what to divide by to get there.
// An axis or a column calls it once, with its largest number.
func Prefixed(size float64, unit string) (larger string, divisor float64) {
	const roundsToThousand = 999.5

	divisor = 1
	for largerUnits[unit] != "" && math.Abs(size)/divisor >= roundsToThousand {
		unit = largerUnits[unit]
		divisor *= 1000
	}
	return unit, divisor
}

// Readable returns a decimal number as people read it: 18603 W is 18.6 kW, and 1234567.8 kWh is 1,234,567.8 kWh.
// It rounds only when it changes the unit. A number without a unit may be a code, so it stays as it is.
func Readable(number, unit string) (text, readableUnit string) {
	parsed, err := strconv.ParseFloat(number, 64)
	if err != nil || unit == "" || math.IsInf(parsed, 0) || math.IsNaN(parsed) {
		return number, unit
	}

	larger, divisor := Prefixed(parsed, unit)
	if larger != unit {
		number = significant(parsed/divisor, prefixedDigits)
	}
	return grouped(number), larger
}

// ReadableMeasure is Readable for a number of unknown precision. It rounds only once, so that 18649.6 W does
// not become 18650 W and then 18.7 kW.
func ReadableMeasure(number, unit string) (text, readableUnit string) {
	if text, larger := Readable(number, unit); larger != unit {
		return text, larger
	}
	if unit == "" {
		return Measured(number), unit
	}
	return grouped(Measured(number)), unit
}

// Rescaled moves decimal numbers to the unit that suits the largest, and drops no digit: 18603 W is 18.603 kW.
// It is for limits and the values that crossed them, which rounding could make look equal.
func Rescaled(unit string, numbers ...string) (texts []string, larger string) {
	size := 0.0
	for _, number := range numbers {
		if parsed, err := strconv.ParseFloat(number, 64); err == nil && !math.IsInf(parsed, 0) {
			size = max(size, math.Floor(math.Abs(parsed)))
		}
	}

	larger, divisor := Prefixed(size, unit)
	for _, number := range numbers {
		if exact, isNumber := new(big.Rat).SetString(number); isNumber && larger != unit {
			number = plain(exact.Quo(exact, big.NewRat(int64(divisor), 1)))
		}
		texts = append(texts, number)
	}
	return texts, larger
}

// Measured rounds a decimal number of unknown precision, such as a float or a mean, to four significant
// digits. It never drops a digit before the point, and never adds one after it.
func Measured(number string) string {
	parsed, err := strconv.ParseFloat(number, 64)
	if err != nil || math.IsInf(parsed, 0) || math.IsNaN(parsed) {
		return number
	}

	if rounded := significant(parsed, measuredDigits); len(rounded) < len(number) {
		return rounded
	}
	return number
}

// significant formats a finite number with so many significant digits, or with all those before the point.
func significant(number float64, digits int) string {
	// The exponent is that of the rounded number, so that 9.996 gives 10.0 and not 10.00.
	_, exponentText, _ := strings.Cut(strconv.FormatFloat(number, 'e', digits-1, 64), "e")
	exponent, _ := strconv.Atoi(exponentText)

	decimal, _ := new(big.Rat).SetString(strconv.FormatFloat(number, 'g', -1, 64))
	return Fixed(decimal, max(0, digits-1-exponent))
}

// grouped puts commas between the thousands of a number that has five digits or more before the point.
func grouped(number string) string {
	const fewestDigits = 5

	start := len(number) - len(strings.TrimPrefix(number, "-"))
	end := len(number) - len(strings.TrimLeft(number[start:], "0123456789"))
	if end-start < fewestDigits {
		return number
	}

	for at := end - 3; at > start; at -= 3 {
		number = number[:at] + "," + number[at:]
	}
	return number
}
