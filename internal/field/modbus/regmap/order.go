package regmap

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
)

var orderNames = []struct {
	order   devicedefs.Order
	pattern wholePattern
}{
	{devicedefs.ABCD, whole(`ab|abcd(?:efgh)?|be|big\w*|msw(?:first)?|msbfirst|high(?:word)?first|hilo|大端|高[位字]在前|no?|none|false|0`)},
	{devicedefs.CDAB, whole(`cdab|ghefcdab|sw|word(?:swap(?:ped)?)?|lsw(?:first)?|lowwordfirst|低字在前`)},
	{devicedefs.BADC, whole(`ba|badc(?:fehg)?|byte(?:swap(?:ped)?)?`)},
	{devicedefs.DCBA, whole(`(?:hgfe)?dcba`)},
}

var (
	reversed   = whole(`little\w*|le|swap(?:ped)?|yes|y|true|小端`)
	wordsTitle = regexp.MustCompile(`wor[dt]|mixed|字序`)
	// otherOrder matches text that mentions a byte or word order other than the default, ABCD.
	otherOrder = regexp.MustCompile(`(?i)\b(?:low(?:er)?|least.significant)[ -](?:order |16.bit )?(?:word|register)s?(?: is| comes| sent| stored)* first|\blsw first|` +
		`little[ _-]?endian|\bword[ _-]?swap|\bswapped\b|\b(?:cd ?ab|dc ?ba|ba ?dc)\b|低(?:位|字|16位)在前|先低|小端|^(?:3412|2143|4321)$`)
)

// parseOrder reads a cell of an order column. "Little endian" alone is not enough, since vendors use it for both
// CDAB and DCBA: the title must say that it is about words, or another column must give the order of the words.
func parseOrder(cell, title string, isOneOfTwo bool) devicedefs.Order {
	words := squeeze(cell)
	for _, name := range orderNames {
		if name.pattern.MatchString(words) && (words != "0" || strings.Contains(title, "swap")) {
			return name.order
		}
	}

	switch {
	case !reversed.MatchString(words) && (words != "1" || !strings.Contains(title, "swap")):
	case wordsTitle.MatchString(title):
		return devicedefs.CDAB
	case isOneOfTwo:
		return devicedefs.BADC
	}
	return ""
}

// orderInColumns returns the order that a row's columns give together, and a cell that it could not read.
func (r *record) orderInColumns() (order devicedefs.Order, unclear string) {
	columns := r.header.with(roleOrder)
	for _, i := range columns {
		switch next := parseOrder(r.at(i), r.header.Columns[i].words, len(columns) > 1); {
		case given(r.at(i)) == "":
		case next == "":
			return "", r.at(i)
		case order == "" || order == devicedefs.ABCD:
			order = next
		case next != order && next != devicedefs.ABCD:
			order = devicedefs.DCBA
		}
	}
	return order, ""
}

// readOrder returns a step that sets each row's byte order. A row that states none gets ABCD, and the user is
// asked if the file's text mentions another order.
func (j *job) readOrder() func(*record) *Remark {
	aside := mentionIn(j.asides, otherOrder)
	return func(r *record) *Remark {
		stated, unclear := r.orderInColumns()
		r.kind.order = cmp.Or(stated, r.kind.order)

		switch isLong := r.kind.width() > 1 && r.kind.family != text; {
		case isLong && (r.kind.order != "" || j.Settings[Order] != ""):
			r.kind.order = cmp.Or(r.kind.order, devicedefs.Order(j.Settings[Order]))
		case isLong:
			r.kind.order = devicedefs.ABCD
			if mention := cmp.Or(unclear, mentionIn(r.prose(), otherOrder), aside); mention != "" {
				j.ask(r, Order, "import.ask.order", "cell", mention)
			} else {
				j.note(r, Order, "import.note.order")
			}
		case r.kind.bits != 8 && (r.kind.order == devicedefs.DCBA || r.kind.order == devicedefs.BADC):
			r.kind.order = devicedefs.BADC
		default:
			r.kind.order = ""
		}
		return nil
	}
}
