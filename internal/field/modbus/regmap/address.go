package regmap

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

// form is the way in which an address is written: with a hexadecimal mark, a table prefix or neither.
type form int

const (
	bare     form = iota // 107, 0107, 40108, 6B
	hex                  // 006BH, $6B
	zeroX                // 0x006B, but also 0X8001 for a coil
	prefixed             // 4X8003
)

// rawAddress is an address as written in a cell. Its meaning depends on the rest of its column.
type rawAddress struct {
	form        form
	capitalX    bool
	lead        byte   // the table's digit, in the prefixed form
	first, last string // digits; last is "" unless it is a range
	bit         string // "3" or "4-7"
	decimalZero bool   // it ends in .0, which means bit 0 only if other addresses have bit numbers
}

var (
	bitSuffix   = regexp.MustCompile(`(?:[\s.:/_,]+(?:BITS?|B)\s*|\s*BITS?\s*|[.:/])(\d{1,2}(?:\s*[-~]\s*(?:BIT|B)?\d{1,2})?)$`)
	rangeSign   = regexp.MustCompile(`\s*(?:[-~/&+,、至到]|\.{2,3}| TO | BIS )\s*`)
	hexAddress  = whole(`(?:&H|16#|\$|X)([0-9A-F]{1,8})|(?:0X)?([0-9A-F]{1,8}) ?H(?:EX)?`)
	withPrefix  = whole(`(?:([0134]) ?X|([134]):) ?([0-9A-F]{1,8})`)
	bareAddress = whole(`[0-9A-F]{1,7}`)
	thousands   = whole(`[1-9]\d{0,2}[.,' ]\d{3}`)
	rounded     = whole(`[\d.,]+E\+\d+`) // by a spreadsheet: 4.00E+04
	wholeFloat  = regexp.MustCompile(`^(\d+)[.,]00?$`)
	inBrackets  = regexp.MustCompile(`^(.+?)\s*\((.+)\)$`)
)

func isAddress(cell string) bool { _, ok := parseAddress(cell); return ok }

func parseAddress(cell string) (rawAddress, bool) {
	if len(cell) > 60 || !strings.ContainsAny(cell, "0123456789０１２３４５６７８９") {
		return rawAddress{}, false
	}

	cell = plain(cell)
	if match := inBrackets.FindStringSubmatch(cell); match != nil && isAddress(match[2]) {
		cell = match[1]
	}

	if match := unitPrefix.FindStringSubmatch(cell); match != nil {
		cell = match[2]
	}
	text := strings.ToUpper(cell)
	if rounded.MatchString(text) {
		return rawAddress{}, false
	}

	w := rawAddress{capitalX: strings.Contains(cell, "X")}
	if thousands.MatchString(text) {
		text = ungroup.Replace(text)
	} else if match := wholeFloat.FindStringSubmatch(text); match != nil {
		text, w.decimalZero = match[1], true
	} else if at := bitSuffix.FindStringSubmatchIndex(text); at != nil {
		text, w.bit = text[:at[0]], text[at[2]:at[3]]
	}

	ends := rangeSign.Split(text, 3)
	var ok bool
	if w.form, w.lead, w.first, ok = parseEnd(ends[0]); !ok || len(ends) > 2 {
		return w, false
	}

	if len(ends) == 2 {
		var last form
		if last, _, w.last, ok = parseEnd(ends[1]); w.form == bare && last == hex {
			w.form = hex
		}
	}
	return w, ok
}

func parseEnd(text string) (f form, lead byte, digits string, ok bool) {
	if match := withPrefix.FindStringSubmatch(text); match != nil {
		if match[1] == "0" {
			return zeroX, '0', match[3], true
		}
		return prefixed, text[0], match[3], !hasLetter(match[3])
	}
	if match := hexAddress.FindStringSubmatch(text); match != nil && (text[0] != 'X' || len(text) == 5) {
		return hex, 0, match[1] + match[2], true
	}
	return bare, 0, text, bareAddress.MatchString(text)
}

var (
	bitSpan         = whole(`(?i)(?:bits?|b|d)?\s*(\d{1,2})(?:\.0)?(?:\s*(?:[-~:]|\.\.+|to)\s*(?:bit|b|d)?\s*(\d{1,2}))?`)
	referenceTables = map[byte]modbus.Table{'0': modbus.Coils, '1': modbus.DiscreteInputs, '3': modbus.InputRegisters, '4': modbus.HoldingRegisters}
)

func parseBits(text string) (devicedefs.BitRange, bool) {
	match := bitSpan.FindStringSubmatch(plain(text))
	if match == nil {
		return devicedefs.BitRange{}, false
	}
	first, _ := strconv.Atoi(match[1])
	last, err := strconv.Atoi(match[2])
	if err != nil {
		last = first
	}
	return devicedefs.BitRange{First: min(first, last), Count: max(first, last) - min(first, last) + 1}, true
}

// asReference splits a Modicon reference of five or six digits.
func asReference(digits string) (table modbus.Table, number int, ok bool) {
	if len(digits) != 5 && len(digits) != 6 {
		return 0, 0, false
	}
	number, err := strconv.Atoi(digits[1:])
	table = referenceTables[digits[0]]
	return table, number, err == nil && table != 0 && number <= 65536
}
