package regmap

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

var (
	wireTitle    = regexp.MustCompile(`0based|zerobased|base0|0basiert|pdu|wire|protocol|协议`)
	fromOneText  = regexp.MustCompile(`(?i)\b(?:1|one)[ -]based|(?:subtract|minus) (?:1|one)\b|减去? ?[1一]`)
	fromOneTitle = regexp.MustCompile(`1based|onebased|base1|1basiert`)
)

// addressCells returns each row's address from the first or the second address column. A second address
// may also be in brackets after the first.
func (j *job) addressCells(second bool) (all []*addressCell, byRecord map[*record]*addressCell) {
	byRecord = map[*record]*addressCell{}
	for _, r := range j.records {
		columns := slices.DeleteFunc(r.header.with(roleAddress), func(i int) bool { return given(r.at(i)) == "" })
		s := &addressCell{record: r, cell: r.at(columns[0]), title: r.header.Columns[columns[0]].words}
		switch {
		case second && len(columns) > 1:
			s.cell, s.title = r.at(columns[1]), r.header.Columns[columns[1]].words
		case second:
			match := inBrackets.FindStringSubmatch(plain(s.cell))
			if match == nil {
				continue
			}
			s.cell, s.title = match[2], ""
		case inBrackets.MatchString(plain(s.cell)):
			s.title = "" // the title describes both addresses, so it says nothing about this one
		}
		var ok bool
		if s.rawAddress, ok = parseAddress(s.cell); ok {
			if end, isEnd := parseAddress(r.cell(roleEnd)); isEnd && !second && s.last == "" {
				s.last = end.first
			}
			all, byRecord[r] = append(all, s), s
		}
	}
	return all, byRecord
}

// readAddresses gives each row its wire address.
func (j *job) readAddresses() error {
	addressCells, byRecord := j.addressCells(false)
	if len(addressCells) == 0 {
		return nil
	}

	doubt := j.readNotation(addressCells, j.Settings[Addresses])
	seconds, secondByRecord := j.addressCells(true)
	secondDoubt := j.readNotation(seconds, "")
	if doubt != nil && secondDoubt == nil && len(seconds) == len(addressCells) && j.Settings[Addresses] == "" {
		// Comparing with the second address column can reveal that the first holds Modicon references.
		trial, trialByRecord := j.addressCells(false)
		j.readNotation(trial, "reference")
		if _, paired := usualDifference(trial, secondByRecord); paired {
			addressCells, byRecord, doubt = trial, trialByRecord, nil
		}
	}

	if doubt != nil {
		doubt()
	}

	difference, paired := usualDifference(addressCells, secondByRecord)
	for i, second := range seconds {
		if !paired && (i == 0 || second.record.header != seconds[i-1].record.header) {
			j.doubtSecondAddress(byRecord[second.record], second)
		}
	}

	bases, err := j.settleBases(addressCells, seconds, difference, paired)
	if err != nil {
		return err
	}

	withBits := slices.ContainsFunc(addressCells, func(s *addressCell) bool { return s.bit != "" })
	j.each(func(r *record) *Remark {
		s := byRecord[r]
		if other := secondByRecord[r]; paired && other != nil {
			if other.notation == unreadable || s.number-other.number != difference {
				return because("", "import.skip.addresses_differ", "cell", s.cell, "other", other.cell)
			}
			s.table = cmp.Or(s.table, other.table)
		}
		if s.decimalZero && withBits {
			s.bit = "0"
		}
		return s.place(bases[s.notation])
	})
	return nil
}

// doubtSecondAddress asks the user, or adds a note, when a row's two addresses do not name the same register.
func (j *job) doubtSecondAddress(first, second *addressCell) {
	r := first.record
	columns := r.header.with(roleAddress)
	switch {
	case first.notation == byReference && first.first == strconv.Itoa(second.number):
		// 40001 beside 0x9C41 is one number in two notations, which may be a wire address and not a reference.
		if j.Settings[Base]+j.Settings[Addresses] == "" {
			j.askReference(first)
		}
	case len(columns) < 2:
		j.note(r, ColumnRole, "import.note.two_addresses", "cell", first.cell, "other", second.cell)
	case !r.header.Columns[columns[0]].chosen:
		column := r.header.Columns[columns[1]]
		q := Question{Setting: ColumnRole, Key: column.Name(), Cells: column.content.samples(), Choices: roleNames([]Role{roleAddress, roleIgnore}), row: r}
		j.add(q, "import.ask.two_addresses", "column", column.Name(), "first", r.header.Columns[columns[0]].Name(), "cell", first.cell, "other", second.cell)
	}
}

// usualDifference returns the usual difference between the two address columns, if they describe the same
// registers.
func usualDifference(addressCells []*addressCell, seconds map[*record]*addressCell) (difference int, paired bool) {
	counts := map[int]int{}
	for _, s := range addressCells {
		if other := seconds[s.record]; other != nil {
			counts[s.number-other.number]++
		}
	}
	for difference = -1; difference <= 1; difference++ {
		if counts[difference]*2 > len(seconds) {
			return difference, true
		}
	}
	return 0, false
}

// settleBases decides, for each notation in the file, whether addresses count from 0 or from 1.
func (j *job) settleBases(addressCells, seconds []*addressCell, difference int, paired bool) (map[notation]int, error) {
	bases := map[notation]int{}
	chosen, err := strconv.Atoi(j.Settings[Base])
	isChosen := err == nil
	decimals := slices.ContainsFunc(addressCells, func(s *addressCell) bool { return s.notation == inDecimal })
	for _, kind := range []notation{inDecimal, inHex, byReference} {
		own := slices.DeleteFunc(slices.Clone(addressCells), func(s *addressCell) bool { return s.notation != kind })
		if len(own) == 0 {
			continue
		}
		example, twin := own[0], kind
		if paired {
			twin = seconds[0].notation
		}
		zero := slices.IndexFunc(own, func(s *addressCell) bool { return s.number == 0 })
		// If the file mixes notations, the user's choice applies to the ambiguous one.
		applies := isChosen && (kind == inDecimal || !decimals)
		switch {
		case zero >= 0 && applies && chosen == 1 && len(j.Questions) == 0:
			return nil, i18n.NewError("import.base_conflict", "row", strconv.Itoa(own[zero].record.Row), "cell", own[zero].cell)
		case zero >= 0:
		case paired && difference != 0:
			bases[kind] = max(difference, 0)
		case applies:
			bases[kind] = chosen
		case wireTitle.MatchString(example.title):
		case fromOneTitle.MatchString(example.title):
			bases[kind] = 1
		case (kind == inHex && twin != byReference && (paired || mentionIn(j.asides, fromOneText) == "")) || (kind == inDecimal && twin == inHex):
			j.note(nil, Base, "import.note.hex")
		case (kind == byReference && twin != inHex) || (kind == inDecimal && twin == byReference):
			bases[kind] = 1
			j.note(nil, Base, "import.note.reference", "cell", example.cell, "address", strconv.Itoa(example.number-1))
		default:
			j.ask(example.record, Base, "import.ask.base", "cell", example.cell, "address", strconv.Itoa(example.number), "lower", strconv.Itoa(example.number-1))
		}
		if kind == inDecimal && len(example.first) == 4 && example.first[0] == '0' && !paired && !countsInTens(own) && j.Settings[Addresses] == "" {
			j.note(nil, Addresses, "import.note.decimal", "cell", example.cell)
		}
	}
	return bases, nil
}

func (s *addressCell) place(base int) *Remark {
	r := s.record
	r.address, r.span = s.number-base, s.span
	switch {
	case s.notation == unreadable:
		return because(Addresses, "import.skip.bad_address", "cell", s.cell)
	case r.address < 0 || r.address+max(r.span, 1) > 1<<16:
		return because("", "import.skip.far_address", "cell", s.cell)
	case s.table != 0 && r.table != 0 && s.table != r.table:
		return because(Addresses, "import.skip.other_table", "cell", s.cell, "table", r.table.String())
	}

	r.table = cmp.Or(s.table, r.table)
	return r.readBits(s.bit)
}

// readBits reads which bits of the register hold the value, from the address or from columns.
func (r *record) readBits(inAddress string) *Remark {
	if text := cmp.Or(inAddress, r.cell(roleBit)); text != "" {
		var ok bool
		if r.bits, ok = parseBits(text); !ok {
			return r.blame(roleBit, "import.skip.bad_bit", "cell", text)
		}
	}

	if count, ok := parseWhole(r.cell(roleBitCount)); ok && count > 0 && count <= 1024 {
		r.bits.Count = int(count)
		if r.bits.First == 0 && count%16 == 0 {
			r.span, r.bits = int(count/16), devicedefs.BitRange{}
		}
	}

	if cell := r.cell(roleMask); cell != "" {
		mask, isWhole := parseWhole(cell)
		picked, adjacent := formula{mask: uint64(mask)}.bitsIn(32)
		if !isWhole || (mask != 0 && !adjacent) {
			return r.blame(roleMask, "import.skip.bad_bit", "cell", cell)
		}
		if mask != 0 && (picked.First > 0 || picked.Count%16 != 0) {
			r.bits = picked
		}
	}
	return nil
}
