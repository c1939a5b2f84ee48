package regmap

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/modbus"
)

// notation is the numbering scheme of an address.
type notation int

const (
	unreadable notation = iota
	inDecimal
	inHex
	byReference // a table's digit, then a number
)

// addressCell is one row's address in one column.
type addressCell struct {
	rawAddress
	record   *record
	cell     string
	title    string // of its column, squeezed
	notation notation
	table    modbus.Table // the table that the reference names
	number   int          // before the base is taken off
	span     int
}

var (
	hexTitle       = regexp.MustCompile(`hex|十六进制|16进制`)
	decimalTitle   = regexp.MustCompile(`de[cz]|十进制|10进制`)
	referenceTitle = regexp.MustCompile(`modicon|plc|^ref(?:erence|erenz)?$`)
	plcName        = whole(`[A-F]\d+`)
)

// nearStart is how close to the start of its table a list must begin to be read as references without
// asking. A list that begins at 41000 is as likely to hold wire addresses.
const nearStart = 500

// readNotation decides the notation of an address column and parses its numbers. If the notation is
// ambiguous, it returns a question for the user.
func (j *job) readNotation(addressCells []*addressCell, chosen string) (doubt func()) {
	var bares, zeroXs []*addressCell
	for _, s := range addressCells {
		switch s.form {
		case bare:
			bares = append(bares, s)
		case zeroX:
			zeroXs = append(zeroXs, s)
		case hex:
			s.notation = inHex
		case prefixed:
			s.notation = byReference
		}
	}

	if !j.settleZeroX(zeroXs, chosen, slices.ContainsFunc(addressCells, func(s *addressCell) bool { return s.form == prefixed })) {
		doubt = func() { j.ask(zeroXs[0].record, Addresses, "import.ask.zero_x", "cell", zeroXs[0].cell) }
	}
	if unsure := settleRadix(bares, chosen); unsure != nil {
		doubt = func() { j.ask(unsure.record, Addresses, "import.ask.radix", "cell", unsure.cell) }
	} else if chosen == "" || chosen == "reference" {
		decimals := slices.DeleteFunc(bares, func(s *addressCell) bool { return s.notation != inDecimal })
		if question := j.settleReferences(decimals, chosen != ""); question != nil {
			doubt = question
		}
	}

	for _, s := range addressCells {
		s.readNumbers()
	}
	return doubt
}

// countsInTens reports whether the addresses step from one ending in 9 to one ending in 0, which suggests
// decimal. In hexadecimal, the next address would end in A.
func countsInTens(addressCells []*addressCell) bool {
	for i := 1; i < len(addressCells); i++ {
		a, errA := strconv.Atoi(addressCells[i-1].first)
		b, errB := strconv.Atoi(addressCells[i].first)
		if errA == nil && errB == nil && a%10 == 9 && b == a+1 {
			return true
		}
	}
	return false
}

// settleZeroX decides whether 0X marks a hexadecimal number or is the table prefix of coils.
func (j *job) settleZeroX(addressCells []*addressCell, chosen string, otherPrefixes bool) (sure bool) {
	canBeCoils := !slices.ContainsFunc(addressCells, func(s *addressCell) bool {
		table := s.record.table
		if !otherPrefixes {
			table = cmp.Or(table, j.chosenTable())
		}
		return hasLetter(s.first+s.last) || hexTitle.MatchString(s.title) || (table != 0 && table != modbus.Coils)
	})
	found := inHex
	sure = true
	switch {
	case len(addressCells) == 0 || !canBeCoils || chosen == "hex":
	case chosen != "" || otherPrefixes || (addressCells[0].capitalX && countsInTens(addressCells)):
		found = byReference
	case addressCells[0].capitalX:
		sure = false
	}

	for _, s := range addressCells {
		s.notation = found
	}
	return sure
}

// settleRadix decides between decimal and unmarked hexadecimal. If it cannot, it returns an ambiguous
// address as an example.
func settleRadix(addressCells []*addressCell, chosen string) (unsure *addressCell) {
	var open, lettered []*addressCell
	for _, s := range addressCells {
		switch {
		case chosen == "hex" || (chosen == "" && hexTitle.MatchString(s.title)):
			s.notation = inHex
		case chosen != "" || decimalTitle.MatchString(s.title):
			s.notation = inDecimal
		default:
			s.notation, open = inDecimal, append(open, s)
			if hasLetter(s.first + s.last) {
				lettered = append(lettered, s)
			}
		}
	}

	// A few letters among otherwise decimal numbers are typing errors, and their rows are skipped.
	if len(lettered) == 0 || (countsInTens(open) && len(lettered)*10 < len(open)) {
		return nil
	}

	padded := !slices.ContainsFunc(open, func(s *addressCell) bool { return len(s.first) != 4 })
	onlyNames := !slices.ContainsFunc(lettered, func(s *addressCell) bool { return !plcName.MatchString(s.first) })
	if onlyNames || countsInTens(open) || (!padded && len(lettered) < 3) {
		return lettered[0]
	}

	for _, s := range open {
		s.notation = inHex
	}
	return nil
}

// fitsReference reports whether the address can be a Modicon reference whose table agrees with the row's type
// and table.
func (s *addressCell) fitsReference() bool {
	table, _, ok := asReference(s.first)
	if !ok {
		return false
	}
	if kind, known := parseType(s.record.cell(roleType)); table.HoldsBits() && known && kind.bits != 1 {
		return false
	}
	return s.record.table == 0 || s.record.table == table
}

// settleReferences decides whether 40108 means the 108th holding register or wire address 40108.
func (j *job) settleReferences(addressCells []*addressCell, chosen bool) (doubt func()) {
	var fitting []*addressCell
	lowest, registers, proved := 1<<16, false, chosen
	for _, s := range addressCells {
		if s.fitsReference() {
			table, number, _ := asReference(s.first)
			fitting, lowest = append(fitting, s), min(lowest, number)
			registers = registers || !table.HoldsBits()
			proved = proved || referenceTitle.MatchString(s.title) || (len(s.first) == 6 && s.first[0] != '0')
		}
	}

	// A spreadsheet drops the zeros from the reference of a coil.
	others := slices.DeleteFunc(slices.Clone(addressCells), func(s *addressCell) bool { return s.fitsReference() || s.record.table == modbus.Coils })
	most := len(others)*4 <= len(fitting)
	base, table := j.Settings[Base], j.chosenTable()
	if len(fitting) == 0 {
		return nil
	}

	example := fitting[0]
	named, _, _ := asReference(example.first)
	switch {
	case proved:
	case base == "0" || slices.ContainsFunc(addressCells, func(s *addressCell) bool { return s.first == "0" || wireTitle.MatchString(s.title) }):
		return nil
	case !registers && cmp.Or(example.record.table, table, named) != named, !most && lowest > nearStart:
		return nil
	case !most || (base == "1" && (lowest == 0 || (table != 0 && !slices.ContainsFunc(fitting, func(s *addressCell) bool { return referenceTables[s.first[0]] == table })))):
		return func() { j.ask(example.record, Addresses, "import.ask.mixed", "cell", example.cell) }
	case base == "" && (lowest == 0 || lowest > nearStart || (!registers && example.record.table == 0)):
		return func() { j.askReference(example) }
	}

	// Among six-digit references, 16401 may be a coil that has lost its zero or a discrete input.
	hasSixDigits := slices.ContainsFunc(fitting, func(s *addressCell) bool { return len(s.first) == 6 }) &&
		!slices.ContainsFunc(fitting, func(s *addressCell) bool { return len(s.first) == 5 && s.first[0] != '1' })
	for _, s := range addressCells {
		if _, _, shaped := asReference(s.first); hasSixDigits && len(s.first) == 5 && s.record.table == 0 {
			s.notation = unreadable
		} else if shaped || s.record.table == modbus.Coils {
			s.notation = byReference
		} else if most {
			s.notation = unreadable
		}
	}
	return nil
}

func (j *job) askReference(s *addressCell) {
	table, number, _ := asReference(s.first)
	j.ask(s.record, Base, "import.ask.reference", "cell", s.cell, "table", table.String(), "address", strconv.Itoa(max(number-1, 0)))
}

func (s *addressCell) readNumbers() {
	first, last := s.first, s.last
	if len(last) < len(first) && last != "" && s.notation != inHex && s.form == bare && (s.notation == byReference || first[0] == '0') {
		last = first[:len(first)-len(last)] + last // 40001-02
	}

	radix := 10
	_, _, shaped := asReference(first)
	switch {
	case s.notation == inHex:
		radix = 16
	case s.notation != byReference:
	case s.form != bare:
		s.table = referenceTables[s.lead]
	case s.record.table == modbus.Coils && first[0] != '0' && len(first) < 6: // a spreadsheet has dropped its zeros
		s.table = modbus.Coils
	case shaped && (last == "" || last[0] == first[0]):
		s.table, first, last = referenceTables[first[0]], first[1:], last[min(len(last), 1):]
	case shaped:
		s.notation = unreadable
	default:
		s.table = modbus.Coils
	}

	from, err := strconv.ParseUint(first, radix, 24)
	to, errLast := strconv.ParseUint(cmp.Or(last, first), radix, 24)
	if s.number = int(from); err != nil || errLast != nil || to < from {
		s.notation = unreadable
	} else if last != "" {
		s.span = int(to-from) + 1
	}
}
