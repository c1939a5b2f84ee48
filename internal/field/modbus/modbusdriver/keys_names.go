package modbusdriver

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
)

const (
	lastAddress = 65535
	bitsPerWord = 16
)

// addressName is a range of the names that the equipment's manual gives its addresses, such as X0 to X177.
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

// place is the Modbus location of a named address, such as X17.
type place struct {
	Table   modbus.Table
	Address uint16
	Type    devicedefs.Type
}

var prefixPattern = regexp.MustCompile(`^[A-Za-z%]+$`)

var (
	namePrefix   = spec.NewKey("prefix", spec.Verbatim).Required().Example("X")
	nameFirst    = spec.NewKey("first", spec.Text).DefaultText("0")
	nameLast     = spec.NewKey("last", spec.Text).Required()
	nameBase     = spec.NewKey("base", spec.Choice("8", "10", "16").Matching("8|10|16")).Default("10")
	nameTable    = spec.NewKey("table", tableValue).Required()
	nameAt       = spec.NewKey("at", spec.Int(0, lastAddress)).Required()
	nameWordsAt  = spec.NewKey("words_at", spec.Int(0, lastAddress))
	nameType     = spec.NewKey("type", spec.Choice(devicedefs.Types()...))
	nameReadOnly = spec.NewKey("read_only", spec.Bool).Default(false)

	addressNameSection = spec.NewSection("addresses",
		namePrefix, nameFirst, nameLast, nameBase, nameTable, nameAt, nameWordsAt, nameType, nameReadOnly,
	)
)

func readAddressNames(profile spec.Map) []addressName {
	var names []addressName
	for _, m := range profileAddresses.Read(profile) {
		clean := m.Clean()
		name := addressName{
			prefix:   strings.ToUpper(namePrefix.Read(m)),
			table:    nameTable.ReadOr(m, modbus.HoldingRegisters),
			at:       nameAt.Read(m),
			wordsAt:  nameWordsAt.ReadOr(m, -1),
			readOnly: nameReadOnly.Read(m),
		}
		name.base, _ = strconv.Atoi(nameBase.Read(m))
		name.kind = nameType.ReadOr(m, defaultType(name.table))
		name.first = name.readNumber(m.Get(nameFirst))
		name.last = name.readNumber(m.Need(nameLast))

		switch {
		case !clean():
		case !prefixPattern.MatchString(name.prefix):
			m.Get(namePrefix).Mistake("mistake.prefix")
		case name.last < name.first:
			m.Get(nameLast).Mistake("mistake.last_below_first")
		case name.table.HoldsBits() != (name.kind == devicedefs.Bool) || name.kind == devicedefs.String:
			m.Get(nameType).Mistake("mistake.names_type", "table", name.table, "type", name.kind)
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

// locate returns the Modbus location of one of the profile's named addresses, such as X17. With asWord, a
// bit's name stands for the register that holds it and the next 15 bits.
func (d *Model) locate(name string, asWord bool) (place, error) {
	if len(d.names) == 0 {
		return place{}, i18n.NewError("mistake.no_names", "last", strconv.Itoa(lastAddress))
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
				return place{}, i18n.NewError("mistake.octal", "prefix", run.prefix)
			}
			number, err = strconv.ParseUint(digits, 8, 16)
		}
		if err == nil && int(number) >= run.first && int(number) <= run.last {
			return run.placeOf(int(number), asWord)
		}
		near = append(near, run.String())
	}
	if len(near) == 0 {
		near = all
	}
	return place{}, i18n.NewError("mistake.known_names", "profile", d.profileID, "names", strings.Join(near, ", "))
}

func (a addressName) placeOf(number int, asWord bool) (place, error) {
	index := number - a.first
	switch {
	case !asWord || !a.table.HoldsBits():
		return place{a.table, uint16(a.at + index*a.stride()), a.kind}, nil
	case a.wordsAt < 0:
		return place{}, i18n.NewError("mistake.single_bits", "names", a.String())
	case index%bitsPerWord != 0:
		return place{}, i18n.NewError("mistake.word_of_bits", "name", a.spell(number-index%bitsPerWord))
	}
	return place{modbus.HoldingRegisters, uint16(a.wordsAt + index/bitsPerWord), devicedefs.Uint16}, nil
}

// readOnlyName returns the read-only range of named addresses that a write to the point would touch, if any.
// It also applies to a point whose address was given as a number.
func (d *Model) readOnlyName(point *devicedefs.Point) (addressName, bool) {
	overlaps := func(table modbus.Table, first, last int) bool {
		written := point.WriteAddresses()
		return written.Table == table && int(written.First) <= last && int(written.Last) >= first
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
