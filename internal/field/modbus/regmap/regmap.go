// Package regmap turns a vendor's register map into a profile, and a profile into CSV.
//
// What a file leaves open becomes a Question, and a row that cannot be understood is skipped with
// its reason. Each rule looks at the whole file before any row is read by it.
package regmap

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap/sheet"
)

// Place is a row of a file.
type Place struct {
	Sheet string
	Row   int // 0 for the file as a whole
}

// Remark is why a row was skipped, or something that was assumed.
type Remark struct {
	Place
	Subject string // the start of the row
	Text    devicedefs.Text
	Setting Setting // the one that changes it, if any
}

// Question is something that the file does not settle.
type Question struct {
	Setting Setting
	Text    devicedefs.Text
	Choices []string
	Samples map[string]string // how the file reads with a choice
}

// Result is the outcome of Import.
type Result struct {
	Questions      []Question
	Profile        *Profile // nil while there are questions, or if no row could be read
	Skipped, Notes []Remark

	Headers      []Header // each different one
	Encoding     string   // "" for a workbook
	Sheets       []string
	UnitIDs      []string
	UnknownTypes []string
}

// job is an import in progress.
type job struct {
	Options
	Result
	records []*record
	numbers numberStyle
	noted   map[string]bool
	// tableMayFollow means that answering a question about addresses may also decide the table.
	tableMayFollow bool
}

// Import reads a register map. An error is about the file or the options as a whole.
func Import(data []byte, options Options) (*Result, error) {
	if err := options.check(); err != nil {
		return nil, err
	}

	j := &job{Options: options, noted: map[string]bool{}}
	file, err := sheet.Read(data, options.Settings[Encoding])
	if doubt, ok := errors.AsType[*sheet.EncodingDoubt](err); ok {
		j.askEncoding(doubt)
		return &j.Result, nil
	} else if err != nil {
		return nil, err
	}

	if j.Encoding = file.Encoding; file.Encoding != "" && !strings.HasPrefix(file.Encoding, "utf") && options.Settings[Encoding] == "" {
		j.note(nil, Encoding, "import.note.encoding", "name", file.Encoding)
	}
	sheets, err := j.chooseSheets(file.Sheets)
	if err != nil {
		return nil, err
	}

	if i := slices.IndexFunc(sheets, isExport); i >= 0 {
		err = j.readExport(sheets[i])
	} else {
		err = j.readMap(sheets)
	}

	slices.SortStableFunc(j.Skipped, func(a, b Remark) int {
		return cmp.Or(cmp.Compare(slices.Index(j.Sheets, a.Sheet), slices.Index(j.Sheets, b.Sheet)), cmp.Compare(a.Row, b.Row))
	})
	return &j.Result, err
}

func (j *job) readMap(sheets []sheet.Sheet) error {
	if err := j.findRecords(sheets); err != nil {
		return err
	}

	j.numbers = findNumberStyle(j.records)
	if err := j.chooseUnit(); err != nil {
		return err
	}

	j.each(j.readTable)
	if err := j.readAddresses(); err != nil {
		return err
	}

	j.each(j.dropReserved)
	j.settleTables()
	j.each(j.readLimits)
	j.readTypes()
	j.readScales()
	if len(j.Questions) > 0 {
		return nil
	}

	j.applyLimits()
	j.each(j.readMeanings)
	return j.assemble()
}
