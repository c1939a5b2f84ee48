package regmap

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// typeClues is the evidence in the whole file about the sizes of its types.
type typeClues struct {
	lengthBits    map[*Header]int         // what 1 in the length column stands for
	widths        map[string]map[int]bool // by ambiguous type name: the widths in registers that its rows state
	gaps          map[string]map[int]int  // by type name: how many of its rows have each distance to the next address
	hasShort      bool                    // the file uses C's type names, so an int has 32 bits
	stringsInRegs int                     // above 0 if string[6] is six registers, below if six characters
	longestRun    int                     // the longest run of untyped rows whose addresses step by two
	shared        map[[2]int]bool         // registers that have a row for some of their bits
}

// spec returns the row's type as written, or as the user has explained it.
func (j *job) spec(name string) (spec typeSpec, explained, ok bool) {
	meaning, explained := answerFor(j.Types, cmp.Or(name, noType))
	if spec, ok = j.specs[name]; ok {
		return spec, explained, true
	}

	if spec, ok = parseType(cmp.Or(meaning, name)); !ok && explained {
		spec, ok = parseScaledType(meaning)
	}
	if ok {
		j.specs[name] = spec
	}
	return spec, explained, ok
}

// noType is the name under which the user can give a type to the rows that have none.
const noType = "none"

func isSize(cell string) bool { return lengthCell.MatchString(plain(cell)) }

var (
	bytesTitle = regexp.MustCompile(`byte|字节`)
	lengthCell = whole(`(\d{1,4})(?:[.,]0+)? ?(?i:(bytes?|字节)|(words?|reg(?:ister)?s?|字))?`)
)

// length returns the number in the row's length column, and its unit in bits: 8 for bytes, 16 for registers,
// or 0 if the file does not say.
func (r *record) length() (count, bits int) {
	match := lengthCell.FindStringSubmatch(plain(r.cell(roleLength)))
	if match == nil {
		return 0, 0
	}
	count, _ = strconv.Atoi(match[1])
	if match[2] != "" || (match[3] == "" && bytesTitle.MatchString(r.header.column(roleLength).words)) {
		return count, 8
	} else if match[3] != "" || strings.HasSuffix(r.header.column(roleLength).words, "words") {
		return count, 16
	}
	return count, 0
}

// registers returns the number of registers that the row says its value takes, or 0.
func (c *typeClues) registers(r *record) int {
	count, bits := r.length()
	return cmp.Or(r.span, (count*cmp.Or(bits, c.lengthBits[r.header], 16)+15)/16)
}

func (j *job) gatherTypeClues() *typeClues {
	c := &typeClues{lengthBits: map[*Header]int{}, widths: map[string]map[int]bool{}, gaps: map[string]map[int]int{}, shared: map[[2]int]bool{}}
	votes := map[*Header]map[int]int{}
	for i, r := range j.records {
		spec, _, _ := j.spec(r.typeName)
		count, _ := r.length()
		bits := spec.bits
		if bits == 0 && spec.family != text {
			bits = 16 * j.gapAfter(i)
		}
		if count == 0 || bits < 16 || bits%count != 0 || !slices.Contains([]int{1, 8, 16}, bits/count) {
			continue
		}
		if votes[r.header] == nil {
			votes[r.header] = map[int]int{}
		}
		tally := votes[r.header]
		if tally[bits/count]++; tally[bits/count] > tally[cmp.Or(c.lengthBits[r.header], 16)] {
			c.lengthBits[r.header] = bits / count
		}
	}

	run := 0
	for i, r := range j.records {
		name, gap := squeeze(r.typeName), j.gapAfter(i)
		r.gap, r.isPacked = gap, gap == 1 || (i > 0 && j.gapAfter(i-1) == 1 && gap != 2)
		if run++; gap != 2 || name != "" || r.table.HoldsBits() || c.registers(r) > 0 {
			run = 0
		}
		c.longestRun = max(c.longestRun, run)

		if c.widths[name] == nil {
			c.widths[name], c.gaps[name] = map[int]bool{}, map[int]int{}
		}
		if width := c.registers(r); width > 0 {
			c.widths[name][width] = true
		}
		c.gaps[name][gap]++
		c.hasShort = c.hasShort || strings.Contains(name, "short")
		if spec, _, _ := j.spec(r.typeName); spec.count > 1 && gap == spec.count {
			c.stringsInRegs++
		} else if spec.count > 1 && gap == (spec.count+1)/2 {
			c.stringsInRegs--
		}
		if r.bits.Count > 0 || gap == 0 {
			c.shared[r.register()] = true
		}
	}
	return c
}

// gapAfter returns how far the next row's address is from a row's, or -1.
func (j *job) gapAfter(i int) int {
	if i+1 == len(j.records) || j.records[i+1].table != j.records[i].table || j.records[i+1].unitID != j.records[i].unitID {
		return -1
	}
	return j.records[i+1].address - j.records[i].address
}

func (c *typeClues) stringLength(count, registers int, explained bool) int {
	switch {
	case registers > 0:
		return registers
	case explained || c.stringsInRegs > 0:
		return count
	case c.stringsInRegs < 0:
		return (count + 1) / 2
	}
	return 0
}

// openWidth infers how many registers a type of unstated size, such as INT, takes. It returns 0 if the file
// does not show that.
func (c *typeClues) openWidth(spec typeSpec, name string, registers int) int {
	switch gaps := c.gaps[name]; {
	case registers > 0:
		return registers
	case len(c.widths[name]) == 1:
		for width := range c.widths[name] {
			return width
		}
	case spec.family == float:
		return 2
	case gaps[1] > 0:
		return 1
	case c.hasShort && gaps[2] > 0:
		return 2
	case !c.hasShort && gaps[2] == 0 && len(c.widths[name]) == 0:
		return 1
	}
	return 0
}
