package regmap

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func (j *job) readTypes() {
	rows := map[[2]int]int{} // by register
	for i, r := range j.records {
		if r.typeName = j.chooseTypeName(r); r.typeName == "" {
			r.typeName = j.typeInProse(i)
		}
		rows[r.register()]++
	}

	for _, r := range j.records {
		j.readBitInText(r, rows[r.register()] > 1)

		// Exports fill the bit column with 0 for a value that takes its whole register.
		spec, _, known := j.spec(r.typeName)
		column := r.source(roleBit)
		if column < 0 || r.bits != (devicedefs.BitRange{Count: 1}) || rows[r.register()] > 1 || r.table.HoldsBits() || spec.bits == 1 || r.cell(roleBitCount) != "" {
			continue
		}
		if c := r.header.Columns[column]; len(c.content) < len(r.header.column(roleAddress).content) || c.chosen {
			continue
		} else if !known {
			j.doubtColumn(r, column, "import.ask.bit_zero")
		} else {
			r.bits = devicedefs.BitRange{}
		}
	}

	clues := j.gatherTypeClues()
	j.each(func(r *record) *Remark {
		if r.table.HoldsBits() {
			return j.readBitType(r)
		}
		if reason := j.readType(r, clues); reason != nil {
			return reason
		}
		j.checkSpacing(r, clues)
		j.readPart(r, clues)
		return nil
	})
}

func (r *record) register() [2]int { return [2]int{int(r.table), r.address} }

// readBitInText reads the number of a bit from a type such as "bool (bit 4)", or from the text of a bool. BIT4
// could also be a size, so it counts only if the register has several rows.
func (j *job) readBitInText(r *record, isShared bool) {
	texts := []string{r.typeName}
	if spec, _, _ := j.spec(r.typeName); spec.bits == 1 {
		texts = append(texts, r.prose()...)
	}

	for _, text := range texts {
		match := bitInText.FindStringSubmatch(text)
		if match == nil || r.bits.Count > 0 || r.table.HoldsBits() {
			continue
		}
		if bits, _ := parseBits(match[1]); bits.First < 16 && (isShared || strings.Contains(text, " ")) {
			r.typeName, r.bits = "bool", bits
		}
	}
}

// chooseTypeName returns the row's type as it is written: the most exact one of several columns.
func (j *job) chooseTypeName(r *record) string {
	name := r.cell(roleType)
	first, _, _ := j.spec(name)
	for _, i := range r.header.with(roleType) {
		other, _, ok := j.spec(r.at(i))
		switch {
		case !ok || r.header.column(roleType).chosen || given(r.at(i)) == "":
		case first.bits == 0 && (first.family == "" || first.family == other.family || first.signless):
			name, first = r.at(i), other
		case (other.bits != 0 && other.bits != first.bits && !other.signless) || (other.family != first.family && !other.signless && !first.signless):
			j.doubtColumn(r, i, "import.ask.two_types", "cell", r.at(i), "other", name)
		}
	}
	return name
}

// checkSpacing asks about a type whose size does not suit the distances between its rows' addresses.
func (j *job) checkSpacing(r *record, clues *typeClues) {
	gaps := clues.gaps[squeeze(r.typeName)]
	switch {
	case clues.registers(r) > 0 || r.bits.Count > 0:
	case r.typeName == "" && r.gap == 2 && (clues.longestRun >= 4 || (gaps[2] >= 2 && gaps[2] > 4*gaps[1])):
		j.doubtType(r, noType, "import.ask.steps_by_two")
	case r.kind.width() > 1 && r.kind.family != text && gaps[1] >= 2 && gaps[1] > gaps[r.kind.width()]:
		j.doubtType(r, r.typeName, "import.ask.overlapping")
	}
}

func (j *job) readBitType(r *record) *Remark {
	if spec, _, ok := j.spec(r.typeName); ok && r.typeName != "" && (spec.bits > 16 || spec.family == float || spec.family == text) {
		return because(Table, "import.skip.not_a_bit", "cell", r.cell(roleType), "table", r.table.String())
	}
	if r.bits.Count > 1 || (r.bits.First > 0 && j.Settings[CoilBits] == "") {
		return because(CoilBits, "import.skip.bit_of_bit")
	}
	r.address += r.bits.First
	r.kind, r.bits, r.repeat = typeSpec{family: unsigned, bits: 1}, devicedefs.BitRange{}, r.span
	if r.repeat > maxRepeat {
		return because("", "import.skip.size", "cell", "bool", "registers", strconv.Itoa(r.span))
	}
	return nil
}

// maxRepeat is the most points that one row becomes.
const maxRepeat = 128

func (j *job) unknownType(name, id string) *Remark {
	if len(j.UnknownTypes) < 50 && !slices.Contains(j.UnknownTypes, name) {
		j.UnknownTypes = append(j.UnknownTypes, name)
	}
	return because(TypeName, id, "cell", name).about(name)
}

var (
	signedWord   = whole(`s|signed|[有带]符号|mitvorzeichen`)
	unsignedWord = whole(`u|unsigned|无符号|ohnevorzeichen`)
)

func (j *job) readType(r *record, clues *typeClues) *Remark {
	name, registers := r.typeName, clues.registers(r)
	if name == "" && registers > 1 {
		name = strconv.Itoa(registers) + " registers"
	}

	spec, explained, ok := j.spec(name)
	switch {
	case name == "" && (!explained || (spec.width() > 1 && r.isPacked)):
		spec = typeSpec{family: unsigned, bits: 16, signless: true}
		if strings.Contains(squeeze(strings.Join(r.prose(), " ")), "bcd") {
			j.note(r, "", "import.note.bcd")
		} else if r.bits.Count == 0 && r.min == nil {
			j.note(r, "", "import.note.no_type")
		}
	case !ok:
		return j.unknownType(name, "import.skip.bad_type")
	case spec.family == text:
		if spec.count = clues.stringLength(spec.count, registers, explained); spec.count == 0 {
			return j.unknownType(name, "import.skip.string_length")
		}
	case spec.bits == 0:
		if spec.bits = 16 * clues.openWidth(spec, squeeze(name), registers); spec.bits == 0 || !spec.hasLikelySize() {
			return j.unknownType(name, "import.skip.open_size")
		}
	}

	if reason := r.readSign(&spec); reason != nil {
		return reason
	}
	if r.kind = spec; registers == 0 || registers == spec.width() {
		return nil
	}
	// An address range becomes a list of points only if it holds three or more values. Two could be the halves
	// of one number.
	if r.repeat = r.span / spec.width(); r.repeat < 3 || r.repeat > maxRepeat || r.span%spec.width() != 0 || spec.bits < 16 || r.bits.Count > 0 {
		return j.resize(r, name, registers)
	}
	return nil
}

// readSign makes an integer type signed or unsigned, as the sign column says. If neither that nor the type's
// name tells, it goes by the row's minimum and free text.
func (r *record) readSign(spec *typeSpec) *Remark {
	switch sign := squeeze(r.cell(roleSign)); {
	case spec.bits < 8 || (spec.family != signed && spec.family != unsigned):
	case yes.MatchString(sign) || signedWord.MatchString(sign):
		spec.family = signed
	case no.MatchString(sign) || unsignedWord.MatchString(sign):
		spec.family = unsigned
	case sign != "":
		return r.blame(roleSign, "import.skip.bad_type", "cell", r.cell(roleSign))
	case !spec.signless:
	case (r.min != nil && r.min.Sign() < 0) || mentionIn(r.prose(), signedInText) != "":
		spec.family = signed
	case r.min != nil:
		spec.family = unsigned
	}
	return nil
}

// resize handles a type whose size differs from the row's length. If the user has chosen the length column,
// that sets an integer's size and the type gives only its sign. Otherwise the row is skipped.
func (j *job) resize(r *record, name string, registers int) *Remark {
	r.repeat = 0
	column := max(r.source(roleLength), r.source(roleEnd), r.source(roleBitCount))
	isWhole := r.kind.family == signed || r.kind.family == unsigned
	if column >= 0 && isWhole {
		if r.kind.bits = 16 * registers; r.header.Columns[column].chosen && r.kind.hasLikelySize() {
			return nil
		}
		return because(ColumnRole, "import.skip.size", "cell", name, "registers", strconv.Itoa(registers)).about(r.header.Columns[column].Name())
	}
	return because(TypeName, "import.skip.size", "cell", name, "registers", strconv.Itoa(registers)).about(name)
}

// readPart locates a type that is smaller than a register within its register.
func (j *job) readPart(r *record, clues *typeClues) {
	size := r.kind.bits
	switch {
	case size == 16 && mentionIn(r.prose(), halfInText) != "":
		j.note(r, "", "import.note.half")
	case r.kind.family == text || size >= 16:
	case size == 1 && r.bits.Count <= 1:
		r.isUnplaced = r.bits.Count == 0
	case r.bits.Count > 1:
		r.kind.bits = r.bits.Count
	case r.bits.Count == 1:
		r.bits.Count = size
	case size == 8 && mentionIn(r.prose(), highByte) != "":
		r.bits = devicedefs.BitRange{First: 8, Count: 8}
	case size != 8 || r.kind.family != unsigned || clues.shared[r.register()] || mentionIn(r.prose(), lowByte) != "":
		r.bits.Count, r.isUnplaced = size, true
	default:
		j.note(r, "", "import.note.byte", "cell", r.cell(roleType))
	}

	if r.bits.Count == 1 && r.kind.width() == 1 {
		r.kind = typeSpec{family: unsigned, bits: 1}
	}
}

// checkBits returns a step that asks about a bit with a physical unit, and skips bits and bytes that share a
// register without saying where each is.
func (j *job) checkBits() func(*record) *Remark {
	unplaced := map[string]map[string]bool{}
	register := func(r *record) string { return fmt.Sprint(r.unitID, r.register()) }
	for _, r := range j.records {
		if r.isUnplaced {
			if unplaced[register(r)] == nil {
				unplaced[register(r)] = map[string]bool{}
			}
			unplaced[register(r)][r.name()] = true
		}
	}

	return func(r *record) *Remark {
		if r.isUnplaced && len(unplaced[register(r)]) > 1 {
			return because("", "import.skip.which_bit")
		}
		if r.kind.bits != 1 {
			return nil
		}

		if isUnit(r.unit) {
			causes := []int{r.source(roleBit), r.source(roleMask), r.source(roleTable), r.source(roleFunction), r.source(roleType), r.source(roleUnit)}
			if !r.table.HoldsBits() {
				causes = slices.Delete(causes, 2, 4)
			}
			if at := slices.IndexFunc(causes, func(column int) bool { return column >= 0 }); at >= 0 {
				j.doubtColumn(r, causes[at], "import.ask.bit_with_unit", "cell", r.unit)
			}
		}
		r.unit = ""
		return nil
	}
}

// checkOverlap returns a step that drops repeated rows, and points out those that share a register.
func (j *job) checkOverlap() func(*record) *Remark {
	type register struct {
		unitID         string
		table, address int
	}

	users := map[register]*record{}
	return func(r *record) *Remark {
		for i := range min(r.kind.width(), maxRepeat) {
			at := register{r.unitID, int(r.table), r.address + i}
			other := users[at]
			switch users[at] = r; {
			case other == nil:
			case slices.Equal(other.cells, r.cells):
				return noRegister("import.skip.repeated", "row", strconv.Itoa(other.Row))
			case other.bits == r.bits:
				j.note(r, "", "import.note.overlap", "row", strconv.Itoa(other.Row))
			}
		}
		return nil
	}
}
