// Package regmap turns a vendor's register map into a profile, and a profile into CSV.
//
// It asks about whatever it does not understand. Every column is either used or listed as unread. An unread
// column that could change a value is a Question, and so is a contradiction between columns. A single row that
// cannot be understood is skipped, with its reason.
package regmap

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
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
	Setting Setting // the setting that would change this outcome, if any

	key    string // the column, type or table that Setting would be about
	isLoss bool   // the row seems to describe a register, unlike a heading or a reserved address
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

// job holds the state of one import.
type job struct {
	Options
	Result

	sheets     []sheet.Sheet
	rows       []*record // every row below a header that may describe a register
	records    []*record // those that have not been skipped
	asides     []string  // the text outside those rows
	numbers    numberStyle
	directions map[string]string   // what the numbers of each scale column do, by its title
	hints      map[string]factor   // by text, since texts repeat
	specs      map[string]typeSpec // by name, likewise
	noted      map[string]bool
}

func newJob(options Options, sheets []sheet.Sheet) *job {
	options.Answers = options.Over(options.Saved)
	return &job{Options: options, sheets: sheets, directions: map[string]string{}, hints: map[string]factor{}, specs: map[string]typeSpec{}, noted: map[string]bool{}}
}

// Import reads a register map. An error is about the file or the options as a whole.
func Import(data []byte, options Options) (*Result, error) {
	j := newJob(options, nil)
	if err := j.check(); err != nil {
		return nil, err
	}
	if j.ID != "" && !validKey.MatchString(j.ID) {
		return nil, i18n.NewError("import.bad_id", "id", j.ID)
	}

	file, err := sheet.Read(data, j.Settings[Encoding])
	if doubt, ok := errors.AsType[*sheet.EncodingDoubt](err); ok {
		j.askEncoding(doubt)
		return &j.Result, nil
	} else if err != nil {
		return nil, err
	}
	if j.Encoding = file.Encoding; file.Encoding != "" && !strings.HasPrefix(file.Encoding, "utf") && j.Settings[Encoding] == "" {
		j.note(nil, Encoding, "import.note.encoding", "name", file.Encoding)
	}
	if j.sheets, err = j.chooseSheets(file.Sheets); err != nil {
		return nil, err
	}

	if i := slices.IndexFunc(j.sheets, isExport); i >= 0 {
		err = j.readExport(j.sheets[i])
	} else {
		err = j.readMap(options.Columns)
	}
	slices.SortStableFunc(j.Skipped, func(a, b Remark) int {
		return cmp.Or(cmp.Compare(slices.Index(j.Sheets, a.Sheet), slices.Index(j.Sheets, b.Sheet)), cmp.Compare(a.Row, b.Row))
	})
	return &j.Result, err
}

// readMap reads a vendor's map. The file must have each of the named columns.
func (j *job) readMap(named map[string]Role) error {
	j.findRecords()
	for name := range named {
		if !j.noted["column "+name] {
			return i18n.NewError("import.no_such_column", "name", name)
		}
	}
	if len(j.rows) == 0 {
		return j.noRowsError()
	}

	j.asides = j.findAsides()
	if err := j.readRecords(); err != nil {
		return err
	}
	if j.settleQuestions(); len(j.Questions) > 0 {
		return nil
	}

	j.applyLimits()
	j.each(j.readMeanings)
	return j.assemble()
}

// readRecords decides where each row's value is and how it is decoded. Where it has a question it goes on with a
// provisional answer, so that all questions can be asked at once.
func (j *job) readRecords() error {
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
	j.each(j.readOrder())
	asides := j.hintingAsides()
	j.each(func(r *record) *Remark { return j.readScale(r, asides) })
	j.each(j.checkBits())
	j.each(j.checkOverlap())
	return nil
}
