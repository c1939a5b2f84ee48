package profile

import (
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
)

// ReadText reads one text for all languages, or {en: ..., zh: ...}, which keeps the language of
// fallback that it does not give.
func ReadText(n yamlfile.Node, fallback devicedefs.Text) devicedefs.Text {
	if !n.IsMap() {
		if text, _ := n.Word(); text != "" {
			return devicedefs.Text{En: text}
		}
		return fallback
	}
	m := n.Map("en", "zh")
	en, _ := m.Get("en").Word()
	zh, _ := m.Get("zh").Word()
	// A fallback in one language only is a stand-in, such as the key.
	if fallback.Zh == "" && zh != "" {
		fallback.En = ""
	}
	if en != "" {
		fallback.En = en
	}
	if zh != "" {
		fallback.Zh = zh
	}
	return fallback
}

// readDecimal returns fallback if the number is missing or wrong.
func readDecimal(n yamlfile.Node, fallback *devicedefs.Decimal) *devicedefs.Decimal {
	word, ok := n.Word()
	if !ok {
		return fallback
	}
	if strings.HasPrefix(word, "0x") {
		if size, _, whole := yamlfile.ParseWhole(word); whole {
			word = strconv.FormatUint(size, 10)
		}
	}
	number, err := devicedefs.ParseDecimal(word)
	if err != nil {
		n.Mistake("mistake.not_number")
		return fallback
	}
	return &number
}

// ReadLimits reads min and max, in place of those that are given. Nil is no limit.
func ReadLimits(m yamlfile.Map, least, most *devicedefs.Decimal) (_, _ *devicedefs.Decimal) {
	least, most = readDecimal(m.Get("min"), least), readDecimal(m.Get("max"), most)
	if least != nil && most != nil && least.Compare(*most) > 0 {
		m.Get("min").Or(m.Get("max")).Mistake("mistake.min_above_max", "min", least, "max", most)
	}
	return least, most
}

// readPositive is readDecimal for an amount above 0.
func readPositive(n yamlfile.Node, fallback *devicedefs.Decimal) *devicedefs.Decimal {
	number := readDecimal(n, nil)
	if number == nil {
		return fallback
	}
	if number.Compare(devicedefs.Decimal{}) <= 0 {
		n.Mistake("mistake.not_positive")
	}
	return number
}

func orZero(number *devicedefs.Decimal) devicedefs.Decimal {
	if number == nil {
		return devicedefs.Decimal{}
	}
	return *number
}

func readTable(n yamlfile.Node, fallback modbus.Table) modbus.Table {
	name := n.Choice("", "coil", "discrete", "input", "holding")
	if name == "" {
		return fallback
	}
	table, _ := modbus.ParseTable(name) // Choice has checked it
	return table
}

func readOrder(n yamlfile.Node, fallback devicedefs.Order) devicedefs.Order {
	return devicedefs.Order(n.Choice(string(fallback), "ABCD", "CDAB", "BADC", "DCBA"))
}

var typeNames = []string{"bool", "int16", "int32", "int64", "uint16", "uint32", "uint64", "float32", "float64", "bcd16", "bcd32", "string"}

func readType(n yamlfile.Node, fallback devicedefs.Type) devicedefs.Type {
	return devicedefs.Type(n.Choice(string(fallback), typeNames...))
}

// readSpan reads "4-7", or one number, within 0 to most.
func readSpan(n yamlfile.Node, most uint64) (first, last int, ok bool) {
	word, ok := n.Word()
	if !ok {
		return 0, 0, false
	}
	from, to, two := strings.Cut(word, "-")
	if !two {
		to = from
	}
	low, _, lowOK := yamlfile.ParseWhole(strings.TrimSpace(from))
	high, negative, highOK := yamlfile.ParseWhole(strings.TrimSpace(to))
	if !lowOK || !highOK || negative || low > high || high > most {
		n.Mistake("mistake.not_span", "most", most)
		return 0, 0, false
	}
	return int(low), int(high), true
}
