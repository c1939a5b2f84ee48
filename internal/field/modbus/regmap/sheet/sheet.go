// Package sheet turns the bytes of a CSV, TSV or XLSX file, or of pasted cells, into rows of text.
package sheet

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// The limits on a file.
const (
	MaxBytes    = 8 << 20
	MaxUnzipped = 32 << 20
	MaxRows     = 20000 // that are not blank, in all sheets together
	MaxColumns  = 128
	maxCell     = 32 << 10 // bytes
)

// Layout is how a sheet's cells are delimited, which determines how they can end up in the wrong column.
type Layout int

// The layouts.
const (
	Grid      Layout = iota // a workbook: every cell is in its column
	Separated               // a separator inside a cell moves the cells after it
	Ruled                   // a table drawn with |, which may gain empty columns at a page break
	Spaced                  // an empty cell leaves no trace
)

// Sheet is one table of text.
type Sheet struct {
	Name      string // "" for a text file
	Hidden    bool
	Layout    Layout
	Separator string
	Rows      []Row // without the blank ones
}

// Row is a line of a text file or a row of a workbook.
type Row struct {
	Number int      // from 1
	Cells  []string // with the spaces around them
	IsHead bool     // a drawn table has a rule below it
}

// File holds the sheets that Read found in a file, and its text encoding.
type File struct {
	Sheets   []Sheet
	Encoding string // "" for a workbook
}

// Read parses a file of any supported format. If no encoding is given, it detects one or fails with an
// *EncodingDoubt.
func Read(data []byte, encoding string) (File, error) {
	switch {
	case len(data) > MaxBytes:
		return File{}, i18n.NewError("import.too_large", "limit", strconv.Itoa(MaxBytes>>20))
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		sheets, err := readWorkbook(data)
		return File{Sheets: sheets}, err
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		return File{}, i18n.NewError("import.old_workbook")
	case bytes.HasPrefix(data, []byte("%PDF-")):
		return File{}, i18n.NewError("import.not_text")
	}

	text, encoding, err := decode(data, encoding)
	if err != nil {
		return File{}, err
	}
	only, err := split(text)
	return File{Sheets: []Sheet{only}, Encoding: encoding}, err
}

// Letter returns what a spreadsheet calls the column with an index from 0.
func Letter(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return Letter(column/26-1) + Letter(column%26)
}

func isBlank(cells []string) bool {
	for _, cell := range cells {
		if strings.TrimSpace(cell) != "" {
			return false
		}
	}
	return true
}

func tooManyRows() error {
	return i18n.NewError("import.too_many_rows", "limit", strconv.Itoa(MaxRows))
}

func tooWide(row int) error {
	return i18n.NewError("import.too_wide", "row", strconv.Itoa(row), "columns", strconv.Itoa(MaxColumns), "size", strconv.Itoa(maxCell>>10))
}
