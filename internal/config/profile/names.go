package profile

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
)

const (
	lastAddress = 65535
	bitsPerWord = 16
)

// addressName is a run of the equipment's own names, such as X0 to X177.
type addressName struct {
	prefix      string
	first, last int
	base        int // 8, 10 or 16
	table       modbus.Table
	at          int // the wire address of first
	wordsAt     int // the holding register that packs the first 16 of these bits; -1 for none
	kind        devicedefs.Type
	readOnly    bool
}

// Place is where a named address lies.
type Place struct {
	Table   modbus.Table
	Address uint16
	Type    devicedefs.Type
}

var prefixPattern = regexp.MustCompile(`^[A-Za-z%]+$`)

func readAddressNames(list yamlfile.Node) []addressName {
	var names []addressName
	for _, item := range list.List() {
		m := item.Map("prefix", "first", "last", "base", "table", "at", "words_at", "type", "read_only")
		clean := m.Clean()
		name := addressName{
			prefix:   strings.ToUpper(m.Need("prefix").Text()),
			table:    readTable(m.Need("table"), modbus.HoldingRegisters),
			at:       m.Need("at").Int(0, 0, lastAddress),
			wordsAt:  m.Get("words_at").Int(-1, 0, lastAddress),
			readOnly: m.Get("read_only").Bool(false),
		}
		name.base, _ = strconv.Atoi(m.Get("base").Choice("10", "8", "10", "16"))
		name.kind = readType(m.Get("type"), defaultType(name.table))
		name.first, name.last = name.readNumber(m.Get("first")), name.readNumber(m.Need("last"))
		switch {
		case !clean():
		case !prefixPattern.MatchString(name.prefix):
			m.Get("prefix").Mistake("mistake.prefix")
		case name.last < name.first:
			m.Get("last").Mistake("mistake.last_below_first")
		case name.table.HoldsBits() != (name.kind == devicedefs.Bool) || name.kind == devicedefs.String:
			m.Get("type").Mistake("mistake.names_type", "table", name.table, "type", name.kind)
		case name.lastAt() > lastAddress || name.lastWordAt() > lastAddress:
			m.Mistake("mistake.names_past_last", "names", name, "last", lastAddress)
		default:
			names = append(names, name)
		}
	}
	return names
}

func (a addressName) readNumber(n yamlfile.Node) int {
	word, ok := n.Word()
	number, err := strconv.ParseUint(word, a.base, 16)
	if ok && err != nil {
		n.Mistake("mistake.name_number", "base", a.base)
	}
	return int(number)
}

func (a addressName) String() string { return a.spell(a.first) + "-" + a.spell(a.last) }

func (a addressName) spell(number int) string {
	return a.prefix + strings.ToUpper(strconv.FormatInt(int64(number), a.base))
}

func (a addressName) stride() int     { return (&devicedefs.Point{Type: a.kind}).Width() }
func (a addressName) lastAt() int     { return a.at + (a.last-a.first+1)*a.stride() - 1 }
func (a addressName) lastWordAt() int { return a.wordsAt + (a.last-a.first)/bitsPerWord }

// Locate finds one of the profile's own names, such as X17. With asWord, a bit's name stands for
// the register that holds it and the 15 after it.
func (d *Definition) Locate(name string, asWord bool) (Place, error) {
	if len(d.names) == 0 {
		return Place{}, i18n.NewError("mistake.no_names", "last", strconv.Itoa(lastAddress))
	}
	var all, near []string
	for _, run := range d.names {
		all = append(all, run.String())
		digits, found := strings.CutPrefix(strings.ToUpper(name), run.prefix)
		number, err := strconv.ParseUint(digits, max(run.base, 10), 16)
		if !found || (err != nil && !errors.Is(err, strconv.ErrRange)) {
			continue
		}
		if run.base == 8 {
			if strings.ContainsAny(digits, "89") {
				return Place{}, i18n.NewError("mistake.octal", "prefix", run.prefix)
			}
			number, err = strconv.ParseUint(digits, 8, 16)
		}
		if err == nil && int(number) >= run.first && int(number) <= run.last {
			return run.place(int(number), asWord)
		}
		near = append(near, run.String())
	}
	if len(near) == 0 {
		near = all
	}
	return Place{}, i18n.NewError("mistake.known_names", "profile", d.ID, "names", strings.Join(near, ", "))
}

func (a addressName) place(number int, asWord bool) (Place, error) {
	index := number - a.first
	switch {
	case !asWord || !a.table.HoldsBits():
		return Place{a.table, uint16(a.at + index*a.stride()), a.kind}, nil
	case a.wordsAt < 0:
		return Place{}, i18n.NewError("mistake.single_bits", "names", a.String())
	case index%bitsPerWord != 0:
		return Place{}, i18n.NewError("mistake.word_of_bits", "name", a.spell(number-index%bitsPerWord))
	}
	return Place{modbus.HoldingRegisters, uint16(a.wordsAt + index/bitsPerWord), devicedefs.Uint16}, nil
}

// readOnlyName returns the read-only names that a point lies in, however its address was given.
func (d *Definition) readOnlyName(point *devicedefs.Point) (addressName, bool) {
	overlaps := func(table modbus.Table, first, last int) bool {
		return point.Table == table && int(point.Address) <= last && int(point.Address)+point.Width() > first
	}
	for _, run := range d.names {
		inWords := run.wordsAt >= 0 && overlaps(modbus.HoldingRegisters, run.wordsAt, run.lastWordAt())
		if run.readOnly && (inWords || overlaps(run.table, run.at, run.lastAt())) {
			return run, true
		}
	}
	return addressName{}, false
}

func defaultType(table modbus.Table) devicedefs.Type {
	if table.HoldsBits() {
		return devicedefs.Bool
	}
	return devicedefs.Uint16
}
