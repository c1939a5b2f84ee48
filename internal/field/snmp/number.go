package snmp

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	// A number may be followed by a unit of one or two short words without digits, so that a date,
	// a version or "5 min 30 s" is not taken for its first number. A comma before three digits may
	// separate thousands or decimals, and is not read.
	numberWithUnit = regexp.MustCompile(
		`^([+-]?(?:\d+(?:\.\d*|,\d{1,2})?|\.\d+)(?:[eE][+-]?\d{1,3})?)\s*([\pL%°℃℉][\pL%°²³/·.]{0,9}(?: ?\pL{1,2})?)?$`)
	hexNumber = regexp.MustCompile(`^0[xX]([[:xdigit:]]+)$`)
)

// ParseNumber reads a number that an agent sends as text, such as " 23.5 °C".
func ParseNumber(text string) (number, unit string, ok bool) {
	text, _, _ = strings.Cut(text, "\x00")
	text = strings.ToValidUTF8(strings.TrimSpace(text), "°") // as Latin-1 and GBK have it

	if match := hexNumber.FindStringSubmatch(text); match != nil {
		whole, err := strconv.ParseUint(match[1], 16, 64)
		return strconv.FormatUint(whole, 10), "", err == nil
	}

	match := numberWithUnit.FindStringSubmatch(text)
	if match == nil {
		return "", "", false
	}
	return strings.Replace(match[1], ",", ".", 1), match[2], true
}

var unitSpellings = strings.NewReplacer("°", "", " ", "", "degrees", "", "deg", "", "℃", "c", "℉", "f")

// unitsConflict reports whether a text's unit is the point's with another prefix, or the other scale
// of temperature. An agent may change from W to kW as a value grows, or be set to °F at its panel.
func unitsConflict(sent, wanted string) bool {
	if sent == "" || wanted == "" {
		return false
	}

	a := unitSpellings.Replace(strings.ToLower(sent))
	b := unitSpellings.Replace(strings.ToLower(wanted))
	if a+b == "cf" || a+b == "fc" {
		return true
	}
	return a != b && withoutPrefix(a) == withoutPrefix(b)
}

func withoutPrefix(unit string) string {
	if len(unit) > 1 && strings.ContainsRune("kmg", rune(unit[0])) {
		return unit[1:]
	}
	return unit
}
