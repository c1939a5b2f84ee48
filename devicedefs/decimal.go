package devicedefs

import (
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
)

// maxDecimalDigits is the number of decimal digits that always fits in an int64.
const maxDecimalDigits = 18

// Decimal is an exact decimal number of at most 18 digits, for scales, offsets and limits.
// Equal numbers compare equal with ==. The zero Decimal is 0.
type Decimal struct {
	digits int64
	places uint8
}

// The exponent is kept short so that "1e999999999" cannot ask for a huge number.
var numberPattern = regexp.MustCompile(`^[+-]?(\d{1,400}\.?\d{0,400}|\.\d{1,400})([eE][+-]?\d{1,3})?$`)

// parseNumber reads plain or scientific decimal notation exactly.
func parseNumber(text string) (*big.Rat, bool) {
	if !numberPattern.MatchString(text) {
		return nil, false
	}
	return new(big.Rat).SetString(text)
}

// ParseDecimal reads a number such as "23.4", "-30" or "1e-3".
func ParseDecimal(text string) (Decimal, error) {
	if short, ok := parseShort(text); ok {
		return short, nil
	}
	number, ok := parseNumber(text)
	if !ok {
		return Decimal{}, fmt.Errorf("%q is not a number: write it like 23.5, with a point and no unit", text)
	}
	places, _ := number.FloatPrec()
	plain := strings.Replace(number.FloatString(places), ".", "", 1)
	digits, err := strconv.ParseInt(plain, 10, 64)
	if err != nil || places > maxDecimalDigits || digits >= 1e18 || digits <= -1e18 {
		return Decimal{}, fmt.Errorf("%s has more than %d digits: round it", text, maxDecimalDigits)
	}
	return Decimal{digits: digits, places: uint8(places)}, nil
}

// parseShort is a fast path that parses a short, plain number without big.Rat. A large site has 100,000
// numbers to parse.
func parseShort(text string) (Decimal, bool) {
	whole, fraction, _ := strings.Cut(text, ".")
	fraction = strings.TrimRight(fraction, "0")
	digits, err := strconv.ParseInt(whole+fraction, 10, 64)
	return Decimal{digits: digits, places: uint8(len(fraction))}, err == nil && whole != "" && len(text) <= maxDecimalDigits
}

// WholeDecimal returns n as a Decimal.
func WholeDecimal(n int32) Decimal { return Decimal{digits: int64(n)} }

// String returns the number in plain notation, without trailing zeros.
func (d Decimal) String() string { return string(appendFixed(nil, d.digits, int(d.places))) }

// Float returns the nearest float64.
func (d Decimal) Float() float64 {
	// Both operands are exact as floats, so a single division gives the correctly rounded result.
	if d.digits < 1<<53 && d.digits > -1<<53 {
		return float64(d.digits) / float64(powersOfTen[d.places])
	}
	nearest, _ := d.Rat().Float64()
	return nearest
}

// Rat returns the number for exact arithmetic.
func (d Decimal) Rat() *big.Rat { return big.NewRat(d.digits, powersOfTen[d.places]) }

// Places returns the number of digits after the decimal point.
func (d Decimal) Places() int { return int(d.places) }

var powersOfTen = func() (powers [maxDecimalDigits + 1]int64) {
	powers[0] = 1
	for i := 1; i < len(powers); i++ {
		powers[i] = powers[i-1] * 10
	}
	return powers
}()

// appendFixed appends digits / 10^places without trailing zeros.
func appendFixed(dst []byte, digits int64, places int) []byte {
	for places > 0 && digits%10 == 0 {
		digits /= 10
		places--
	}
	if places == 0 {
		return strconv.AppendInt(dst, digits, 10)
	}
	if digits < 0 {
		dst = append(dst, '-')
		digits = -digits
	}
	unit := powersOfTen[places]
	dst = strconv.AppendInt(dst, digits/unit, 10)
	// Adding a power of ten keeps the fraction's leading zeros. Its leading 1 is then replaced by the decimal
	// point.
	point := len(dst)
	dst = strconv.AppendInt(dst, digits%unit+unit, 10)
	dst[point] = '.'
	return dst
}
