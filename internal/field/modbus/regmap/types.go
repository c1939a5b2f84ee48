package regmap

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func (j *job) readTypes() {
	if len(j.Questions) > 0 {
		// While questions about addresses are open, read only the type names. They are enough to ask the
		// question about scale factors at the same time.
		for _, r := range j.records {
			r.kind, _, _ = j.spec(r.cell(roleType))
		}
		return
	}

	clues := j.gatherTypeClues()
	j.each(func(r *record) *Remark {
		if r.table.HoldsBits() {
			return j.readBitType(r)
		}
		if reason := j.readType(r, clues); reason != nil {
			return reason
		}
		j.readPart(r, clues)
		return j.readOrder(r)
	})
	j.each(j.checkOverlap())
}

func (j *job) readBitType(r *record) *Remark {
	if spec, _, ok := j.spec(r.cell(roleType)); ok && (spec.bits > 16 || spec.family == float || spec.family == text) {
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
	return because(typeFlag, id, "cell", name)
}

func (j *job) readType(r *record, clues *typeClues) *Remark {
	name, registers := r.cell(roleType), clues.registers(r)
	if name == "" && registers > 1 {
		name = strconv.Itoa(registers) + " registers"
	}

	spec, explained, ok := j.spec(name)
	switch {
	case name == "":
		spec = typeSpec{family: unsigned, bits: 16, signless: true}
		if strings.Contains(squeeze(strings.Join(r.all(roleNotes, roleDescription), " ")), "bcd") {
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

	if spec.signless && r.min != nil && spec.bits >= 8 {
		if spec.family = unsigned; r.min.Sign() < 0 {
			spec.family = signed
		}
	}

	if r.kind = spec; registers == 0 || registers == spec.width() {
		return nil
	}
	// An address range becomes a list of points only if it holds three or more values. Two could be the halves
	// of one number.
	if r.repeat = r.span / spec.width(); r.repeat < 3 || r.repeat > maxRepeat || r.span%spec.width() != 0 || spec.bits < 16 || r.bits.Count > 0 {
		return because(typeFlag, "import.skip.size", "cell", name, "registers", strconv.Itoa(registers))
	}
	return nil
}

// readPart locates a type that is smaller than a register within its register.
func (j *job) readPart(r *record, clues *typeClues) {
	size := r.kind.bits
	switch {
	case r.kind.family == text || size >= 16 || (size == 1 && r.bits.Count <= 1):
	case r.bits.Count > 1:
		r.kind.bits = r.bits.Count
	case r.bits.Count == 1:
		r.bits.Count = size
	case size != 8 || r.kind.family != unsigned || clues.shared[[2]int{int(r.table), r.address}]:
		r.bits.Count = size
	default:
		j.note(r, "", "import.note.byte", "cell", r.cell(roleType))
	}

	if r.bits.Count == 1 && r.kind.width() == 1 {
		r.kind = typeSpec{family: unsigned, bits: 1}
	}
}

func (j *job) readOrder(r *record) *Remark {
	chosen := devicedefs.Order(j.Settings[Order])
	wide := r.kind.width() > 1 && r.kind.family != text
	if cell := r.cell(roleOrder); cell != "" {
		if r.kind.order = cmp.Or(parseOrder(cell), r.kind.order); r.kind.order == "" && chosen == "" && wide {
			return because(Order, "import.skip.bad_order", "cell", cell)
		}
	}

	switch {
	case wide && r.kind.order == "" && chosen == "":
		r.kind.order = devicedefs.ABCD
		j.note(r, Order, "import.note.order")
	case wide:
		r.kind.order = cmp.Or(r.kind.order, chosen)
	case r.kind.bits != 8 && (r.kind.order == devicedefs.DCBA || r.kind.order == devicedefs.BADC):
		r.kind.order = devicedefs.BADC
	default:
		r.kind.order = ""
	}
	return nil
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
				return because("", "import.skip.repeated", "row", strconv.Itoa(other.Row))
			case other.bits == r.bits:
				j.note(r, "", "import.note.overlap", "row", strconv.Itoa(other.Row))
			}
		}
		return nil
	}
}
