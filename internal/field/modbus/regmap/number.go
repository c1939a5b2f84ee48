package regmap

import (
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap/sheet"
)

// numberStyle records whether a file uses a decimal point or a decimal comma, if its numbers show that.
type numberStyle struct {
	point, comma bool
	stored       bool // the file is a workbook, which stores decimal points whatever it displays
}

var (
	numberInText = regexp.MustCompile(`\d+(?:[.,]\d+)+`)
	grouped      = whole(`[+-]?[1-9]\d{0,2}([.,' ])\d{3}(?:[.,' ]\d{3})*`)
	groupedLong  = whole(`([+-]?[1-9]\d{0,2}(?:[.,' ]\d{3})+)([.,])(\d+)`)
	bareNumber   = whole(`[+-]?(?:\d{1,30}\.?\d{0,30}|\.\d{1,30})(?:[eE][+-]?\d{1,2})?`)
	hexNumber    = whole(`(?i)0x([0-9a-f]{1,15})|(\d[0-9a-f]{1,14})h`)
	accountants  = whole(`\(([\d.,]+)\)|([\d.,]+)-`) // how they write a negative number
	ungroup      = strings.NewReplacer(".", "", ",", "", "'", "", " ", "")
)

func findNumberStyle(records []*record) numberStyle {
	var style numberStyle
	for _, r := range records {
		style.stored = r.header.sheet.Layout == sheet.Grid
		for _, role := range []Role{roleScale, roleMultiplier, roleDivisor, roleOffset, roleMin, roleMax, roleDefault, roleUnit} {
			number := numberInText.FindString(plain(r.cell(role)))
			if mark := strings.LastIndexAny(number, ".,"); mark >= 0 && !grouped.MatchString(number) {
				style.comma = style.comma || number[mark] == ','
				style.point = style.point || number[mark] == '.'
			}
		}
	}
	return style
}

// parse returns nil for text that is not a number, and for a number such as 1,000 if the decimal mark is
// unknown.
func (s numberStyle) parse(text string) *big.Rat {
	text = strings.Replace(strings.TrimSpace(plain(text)), "- ", "-", 1)
	if match := accountants.FindStringSubmatch(text); match != nil {
		text = "-" + match[1] + match[2]
	}

	if match := hexNumber.FindStringSubmatch(text); match != nil {
		number, _ := strconv.ParseInt(match[1]+match[2], 16, 64)
		return big.NewRat(number, 1)
	}

	if match := groupedLong.FindStringSubmatch(text); match != nil && !strings.Contains(match[1], match[2]) {
		text = ungroup.Replace(match[1]) + "." + match[3]
	} else if match := grouped.FindStringSubmatch(text); match != nil {
		switch mark := match[1]; {
		case mark == " " || mark == "'" || strings.Count(text, mark) > 1:
			text = ungroup.Replace(text)
		case s.stored && mark == ".":
		case s.point != s.comma && s.comma == (mark == "."):
			text = ungroup.Replace(text)
		case s.point == s.comma:
			return nil
		}
	}

	if text = strings.Replace(text, ",", ".", 1); !bareNumber.MatchString(text) {
		return nil
	}
	number, _ := new(big.Rat).SetString(text)
	return number
}

// anyStyle accepts either decimal mark. It is for testing whether a cell is a number at all.
var anyStyle = numberStyle{point: true}

func isNumber(text string) bool { return anyStyle.parse(text) != nil }

func parseWhole(text string) (int64, bool) {
	number := anyStyle.parse(text)
	if number == nil || !number.IsInt() || !number.Num().IsInt64() {
		return 0, false
	}
	return number.Num().Int64(), true
}

// decimalText formats a number for a profile, and reports false if a profile cannot hold it. A fraction such
// as 1/3 is rounded to twelve digits.
func decimalText(number *big.Rat) (string, bool) {
	places, exact := number.FloatPrec()
	text := number.FloatString(places)
	if !exact || places > 15 {
		text = strconv.FormatFloat(toFloat(number), 'e', 11, 64)
	}
	decimal, err := devicedefs.ParseDecimal(text)
	return decimal.String(), err == nil
}

func shownNumber(number *big.Rat) string { return strconv.FormatFloat(toFloat(number), 'g', 8, 64) }

func toFloat(number *big.Rat) float64 {
	nearest, _ := number.Float64()
	return nearest
}

var one = big.NewRat(1, 1)

func isOne(number *big.Rat) bool { return number.Cmp(one) == 0 }

// powerOfTen returns 10 to the given power, or nil if the exponent is not plausible for a scale.
func powerOfTen(exponent *big.Rat) *big.Rat {
	if !exponent.IsInt() || new(big.Rat).Abs(exponent).Cmp(big.NewRat(12, 1)) > 0 {
		return nil
	}
	power, _ := new(big.Rat).SetString("1e" + exponent.RatString())
	return power
}
