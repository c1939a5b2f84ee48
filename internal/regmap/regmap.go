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
	"github.com/coilwatch/coilwatch/internal/i18n"
	"github.com/coilwatch/coilwatch/internal/regmap/sheet"
)

// Setting names a choice about a file. It is also the name of its flag.
type Setting string

// The settings.
const (
	Base      Setting = "base"
	Table     Setting = "table"
	Addresses Setting = "addresses"
	Factor    Setting = "factor"
	Order     Setting = "order"
	Limits    Setting = "limits"
	CoilBits  Setting = "coil-bits"
	Encoding  Setting = "encoding"
	Sheet     Setting = "sheet"
	UnitID    Setting = "unit-id"

	typeFlag   Setting = "type"
	columnFlag Setting = "column"
)

// Encodings is the usual encodings of text files that are not marked as Unicode.
var Encodings = []string{"gbk", "big5", "windows-1252", "windows-1250", "windows-1251", "shift_jis", "euc-kr"}

// Choices returns the values of a setting that has a fixed list of them.
func (s Setting) Choices() []string {
	return map[Setting][]string{
		Base:      {"0", "1"},
		Table:     {"holding", "input", "coil", "discrete"},
		Addresses: {"reference", "decimal", "hex"},
		Factor:    {"multiply", "divide", "decimals", "exponent"},
		Order:     {"ABCD", "CDAB", "BADC", "DCBA"},
		Limits:    {"raw", "scaled"},
		CoilBits:  {"add"},
	}[s]
}

// Options is what the user has said about a file.
type Options struct {
	ID, Name string // of the profile; an exported one has its own
	FileName string // stands in for both
	Settings map[Setting]string
	Columns  map[string]Role   // by a column's title or letter
	Types    map[string]string // what the file's own names of types mean
}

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

// Result is what Import made of a file.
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

// job is one import on its way.
type job struct {
	Options
	Result
	records []*record
	numbers numberStyle
	noted   map[string]bool
	// tableMayFollow says that the answer to a question about addresses may give the table too.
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

func (o Options) check() error {
	for setting, value := range o.Settings {
		if setting.Choices() == nil && setting != Encoding && setting != Sheet && setting != UnitID {
			return i18n.NewError("import.no_such_setting", "name", string(setting))
		}
		if choices := setting.Choices(); value != "" && choices != nil && !slices.Contains(choices, value) {
			return i18n.NewError("import.bad_choice", "setting", string(setting), "value", value, "choices", strings.Join(choices, ", "))
		}
	}
	for _, role := range o.Columns {
		if !slices.Contains(Roles, role) {
			return i18n.NewError("import.bad_choice", "setting", string(columnFlag), "value", string(role), "choices", roleNames())
		}
	}
	for _, meaning := range o.Types {
		if _, ok := parseType(meaning); !ok {
			return i18n.NewError("import.bad_choice", "setting", string(typeFlag), "value", meaning, "choices", strings.Join(TypeChoices, ", "))
		}
	}
	if o.ID != "" && !validKey.MatchString(o.ID) {
		return i18n.NewError("import.bad_id", "id", o.ID)
	}
	return nil
}
