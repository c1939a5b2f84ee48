package regmap

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap/sheet"
)

// block is a header row and the rows below it, up to the next header.
type block struct {
	header  *Header
	titles  []string // nil if it has none
	isTable bool     // of registers, unlike the text above it or a table of something else
	rows    []*record
}

// findRecords finds the tables in the sheets, and the rows in them that have an address.
func (j *job) findRecords() {
	sheets := j.sheets
	blocks, titled := make([][]block, len(sheets)), false
	for i := range sheets {
		blocks[i] = splitAtHeaders(&sheets[i], nil)
		titled = titled || slices.ContainsFunc(blocks[i], func(b block) bool { return b.titles != nil })
	}

	for i, s := range sheets {
		if !titled {
			blocks[i] = splitAtFirstAddress(&sheets[i], blocks[i][0])
		}
		before := len(j.records)
		current := (&section{}).next(s.Name)
		for _, b := range blocks[i] {
			if b.isTable {
				j.recognise(b.header, b.titles, b.rows)
				b.header.endsRowsWithSeparator = !slices.ContainsFunc(b.rows, func(r *record) bool { return !r.isTitle() && len(r.cells) != len(b.titles)+1 })
				j.listHeader(b.header)
			}
			current = j.readBlock(b, current, len(blocks[i]) > 1)
		}
		if len(j.records) == before && len(sheets) > 1 && len(s.Rows) > 0 {
			j.note(nil, Sheet, "import.note.no_table", "name", s.Name)
		}
	}
}

// noRowsError says why the file has no row with an address.
func (j *job) noRowsError() error {
	for _, h := range j.Headers {
		if c := h.column(roleAddress); c.Role != "" {
			return i18n.NewError("import.no_rows", "column", c.Name())
		}
		for _, c := range h.Columns {
			if roleOfTitle(c.Title) == roleAddress && !c.chosen && c.Unread() {
				return i18n.NewError("import.not_addresses", "column", c.Name(), "cells", strings.Join(c.content.samples(), ", "))
			}
		}
	}
	return i18n.NewError("import.no_addresses")
}

func tidyAll(raw []string) []string {
	tidied := make([]string, len(raw))
	for i, cell := range raw {
		tidied[i] = tidy(cell)
	}
	return tidied
}

// splitAtHeaders starts a block at each row that has known titles, or the given ones.
func splitAtHeaders(s *sheet.Sheet, titles []string) []block {
	blocks := []block{{header: &Header{Place: Place{Sheet: s.Name}, sheet: s}}}
	for _, row := range s.Rows {
		last := &blocks[len(blocks)-1]
		r := &record{Place: Place{s.Name, row.Number}, header: last.header, raw: row.Cells, cells: tidyAll(row.Cells)}
		if last.titles != nil && last.rows == nil {
			if joined, ok := joinSubtitles(last.titles, r.cells); ok {
				last.titles = joined
				continue
			}
		}
		// A data row without an address can look like a header ("Name, Type, R/W"). So after a header and its
		// rows, a new header must repeat the same titles or name an address column.
		mayStart := last.rows == nil || last.titles == nil || row.IsHead || slices.Equal(r.cells, last.titles)
		switch {
		case slices.Equal(r.cells, titles), isHeader(r.cells) && (mayStart || namesAddress(r.cells)):
			blocks = append(blocks, block{header: &Header{Place: r.Place, sheet: s}, titles: r.cells, isTable: true})
		case row.IsHead && last.isTable && len(r.filled()) == len(r.cells) && !slices.ContainsFunc(r.cells, hasDigit):
			blocks = append(blocks, block{header: &Header{Place: r.Place, sheet: s}})
		default:
			last.rows = append(last.rows, r)
		}
	}
	return blocks
}

func namesAddress(titles []string) bool {
	return slices.ContainsFunc(titles, func(title string) bool { role := roleOfTitle(title); return role == roleAddress || role == roleOffset })
}

// splitAtFirstAddress splits a sheet without recognisable titles at the first row that has an address.
func splitAtFirstAddress(s *sheet.Sheet, all block) []block {
	first := slices.IndexFunc(all.rows, func(r *record) bool {
		return !r.isTitle() && len(r.filled()) > 1 && slices.ContainsFunc(r.cells, isAddress)
	})
	if first < 0 {
		return []block{all}
	}
	if first > 0 && !all.rows[first-1].isTitle() {
		return splitAtHeaders(s, all.rows[first-1].cells)
	}

	table := block{header: &Header{Place: all.rows[first].Place, sheet: s}, rows: all.rows[first:], isTable: true}
	all.rows = all.rows[:first]
	for _, r := range table.rows {
		r.header = table.header
	}
	return []block{all, table}
}

func (j *job) listHeader(h *Header) {
	same := func(a, b Column) bool { return a.Title == b.Title }
	if len(j.Headers) < 50 && !slices.ContainsFunc(j.Headers, func(other Header) bool { return slices.EqualFunc(h.Columns, other.Columns, same) }) {
		j.Headers = append(j.Headers, *h)
	}
	for _, c := range h.Columns {
		if c.guessed {
			j.note(nil, ColumnRole, "import.note.guessed", "column", c.Name(), "role", string(c.Role))
		}
	}
}

var footnote = regexp.MustCompile(`^((?:注|註|[Nn]ote|Anm\.) ?\d)\s*[:：.)]`)

// readBlock adds a block's rows that have an address to the records. It returns the section (heading) that is
// current at the end of the block.
func (j *job) readBlock(b block, current *section, inTable bool) *section {
	var previous *record
	start := len(j.records)
	for _, r := range b.rows {
		text := strings.Join(r.filled(), ", ")
		switch {
		case previous != nil && r.continues():
			previous.extend(r)
		case footnote.MatchString(text):
			for _, above := range j.records[start:] {
				above.addFootnote(footnote.FindStringSubmatch(text)[1], text)
			}
		case r.isTitle() && len(r.filled()) > 2 && slices.ContainsFunc(r.cells, isAddress) && inTable:
			j.skip(r, noRegister("import.skip.comment"))
		case r.isTitle() || (b.header.Columns == nil && !slices.ContainsFunc(r.cells, isAddress)):
			if named, _ := tableInTitle(text); named == 0 && b.header.Columns != nil && text != "" && !commentStart.MatchString(text) {
				j.skip(r, noRegister("import.skip.heading"))
			}
			current, previous = current.next(text), nil
		case b.header.Columns == nil:
			if inTable && len(r.filled()) > 2 {
				j.skip(r, noRegister("import.skip.above_header"))
			}
		default:
			previous, r.section, current.hasRecords = nil, current, true
			reason := cmp.Or(r.realign(), j.splitAddress(r), r.checkAddress(), r.checkTotal(j.records[start:]))
			if reason == nil || reason.isLoss {
				j.rows = append(j.rows, r)
			}
			if reason == nil {
				j.records, previous = append(j.records, r), r
			} else if named, _ := tableInTitle(text); named != 0 && !isAddress(r.cell(roleAddress)) && len(r.filled()) < 4 {
				current = current.next(text)
			} else {
				j.skip(r, reason)
			}
		}
	}
	return current
}

var unitPrefix = whole(`(\d{1,3}) ?[!|] ?(.+)`)

// splitAddress takes a unit id ("1!400001") or the name of a table ("HR100") off the front of a row's address.
func (j *job) splitAddress(r *record) *Remark {
	column := r.source(roleAddress)
	if column < 0 {
		return nil
	}

	r.written = r.subject()
	if match := unitPrefix.FindStringSubmatch(r.cells[column]); match != nil {
		r.unitID, r.cells[column] = match[1], match[2]
	}
	if match := namedAddress.FindStringSubmatch(r.cells[column]); match != nil {
		if r.table = j.tableNamed(match[1]); r.table != 0 {
			r.cells[column] = match[2]
		} else if !isAddress(match[0]) && r.header.Columns[column].content.mostly(namedAddress.MatchString) {
			return because(TableName, "import.skip.bad_table", "cell", match[1]).about(match[1])
		}
	}
	return nil
}

func (r *record) checkAddress() *Remark {
	switch cell := r.cell(roleAddress); {
	case cell == "":
		return noRegister("import.skip.no_address")
	case !hasDigit(cell):
		return noRegister("import.skip.bad_address", "cell", cell)
	case !isAddress(cell):
		return because("", "import.skip.bad_address", "cell", cell)
	}
	return nil
}

// continues reports whether a row continues the one above. Such a row has only remarks, and they are not
// in the first column, where a heading would be.
func (r *record) continues() bool {
	return r.at(0) == "" && len(r.filled()) > 0 && len(r.all(roleNotes, roleValues)) == len(r.filled())
}

func (r *record) extend(more *record) {
	for i, cell := range more.cells {
		if cell != "" && i < len(r.cells) && len(r.cells[i]) < 4096 {
			r.cells[i] = strings.TrimSpace(r.cells[i] + " " + cell)
		}
	}
}

func (r *record) addFootnote(mark, text string) {
	if match := footnoteMark.FindStringSubmatch(r.writtenName()); match != nil && r.footnote == "" && squeeze(strings.Join(match[1:], "")) == squeeze(mark) {
		r.footnote = text
	}
}
