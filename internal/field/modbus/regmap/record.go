package regmap

import (
	"cmp"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

// record is a row of the file while it is being converted to a point.
type record struct {
	Place
	header   *Header
	section  *section
	raw      []string // as in the file
	cells    []string // tidied
	written  string   // the start of the row before its address was split
	footnote string

	unitID         string
	table          modbus.Table
	tableIsAssumed bool // the file does not state it
	writable       bool
	address        int
	span           int  // addresses in the row's range; 0 if it gives one only
	gap            int  // to the next row's address, or -1
	isPacked       bool // its neighbours' addresses leave it one register
	bits           devicedefs.BitRange
	isUnplaced     bool // it takes a part of its register, and does not say which
	typeName       string
	kind           typeSpec
	repeat         int // values in an array

	scale, offset        *big.Rat
	unit                 string
	min, max             *big.Rat
	statedMin, statedMax *big.Rat // as in the file
	writtenMax           string   // the text that gave max
	hasScaledLimits      bool     // the row has a raw range too
	labels, flags        map[int64]string
	sentinels            map[int64]string
}

// section is a heading between rows, or the name of a sheet.
type section struct {
	title      string
	text       string // of the headings directly above its rows
	hasRecords bool
	table      modbus.Table
	writable   bool
}

func (r *record) at(column int) string {
	if column >= 0 && column < len(r.cells) {
		return r.cells[column]
	}
	return ""
}

// cell returns the row's first non-empty cell among the columns of a role.
func (r *record) cell(role Role) string { return r.at(r.source(role)) }

// source returns the column that cell reads, or -1.
func (r *record) source(role Role) int {
	for _, i := range r.header.with(role) {
		if given(r.at(i)) != "" {
			return i
		}
	}
	return -1
}

// all returns the row's cells in all columns of the given roles.
func (r *record) all(roles ...Role) []string {
	var found []string
	for _, i := range r.header.with(roles...) {
		if cell := given(r.at(i)); cell != "" {
			found = append(found, cell)
		}
	}
	return found
}

func (r *record) filled() []string {
	return slices.DeleteFunc(slices.Clone(r.cells), func(cell string) bool { return cell == "" })
}

func (r *record) subject() string {
	return cmp.Or(r.written, shorten(strings.Join(r.filled(), " | "), 60))
}

var commentStart = regexp.MustCompile(`^(?:#(?:[^A-Z0-9]|$)|//)`)

// isTitle reports whether the row is a heading or a comment.
func (r *record) isTitle() bool {
	filled := r.filled()
	return len(filled) == 0 || (len(filled) == 1 && !isAddress(filled[0])) || commentStart.MatchString(r.cells[0])
}

var footnoteMark = regexp.MustCompile(`\s*(?:\^\{([^}]*)\}|<sup>([^<]*)</sup>|[(（\[]((?:注|註|[Nn]ote) ?\d)[)）\]])`)

func (r *record) writtenName() string {
	return cmp.Or(r.cell(roleName), r.cell(roleDescription), r.cell(roleKey))
}

func (r *record) name() string {
	return shorten(strings.TrimSpace(footnoteMark.ReplaceAllString(r.writtenName(), "")), 200)
}

var reservedName = whole(`(?:reserved?|reserviert|rsvd?|spare|unused|notused|frei|nichtbelegt|unbenutzt|保留|预留|备用|未使用|未用)(?:for[a-z]+use|registers?|位|寄存器)?\d*`)

func (j *job) dropReserved(r *record) *Remark {
	isReserved := func(cell string) bool { return reservedName.MatchString(squeeze(cell)) }
	if name := r.name(); isReserved(name) || (name == "" && slices.ContainsFunc(r.cells, isReserved)) {
		return noRegister("import.skip.reserved")
	}
	return nil
}
