package regmap

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Setting names an import option, such as the address base. It is also the name of the option's command-line
// flag.
type Setting string

// The settings that have one value for the whole file.
const (
	Base      Setting = "base"
	Table     Setting = "table"
	Addresses Setting = "addresses"
	Factor    Setting = "factor"
	Order     Setting = "order"
	Limits    Setting = "limits"
	CoilBits  Setting = "coil-bits"
	Remarks   Setting = "remarks"
	Skipped   Setting = "skipped"
	Encoding  Setting = "encoding"
	Sheet     Setting = "sheet"
	UnitID    Setting = "unit-id"
)

// The settings that have a value for each column, type or table that the file names.
const (
	ColumnRole Setting = "column"
	TypeName   Setting = "type"
	TableName  Setting = "table-name"
)

// Encodings is the usual encodings of text files that are not marked as Unicode.
var Encodings = []string{"gbk", "big5", "windows-1252", "windows-1250", "windows-1251", "shift_jis", "euc-kr"}

var tableChoices = []string{"holding", "input", "coil", "discrete"}

// Choices returns the values of a setting that has a fixed list of them.
func (s Setting) Choices() []string {
	return map[Setting][]string{
		Base:      {"0", "1"},
		Table:     tableChoices,
		TableName: tableChoices,
		Addresses: {"reference", "decimal", "hex"},
		Factor:    {"multiply", "divide", "decimals", "exponent"},
		Order:     {"ABCD", "CDAB", "BADC", "DCBA"},
		Limits:    {"raw", "scaled"},
		CoilBits:  {"add"},
		Remarks:   {"multiply", "divide", "ignore"},
		Skipped:   {"accept"},
	}[s]
}

// Answers is what the user has said about a file. As JSON it can be saved and used for another file.
type Answers struct {
	Settings map[Setting]string `json:"settings,omitempty"`
	Columns  map[string]Role    `json:"columns,omitempty"` // by a column's title or letter
	Types    map[string]string  `json:"types,omitempty"`   // what the file's own names of types mean
	Tables   map[string]string  `json:"tables,omitempty"`  // what its own names of tables mean
}

// Options say how to import a file.
type Options struct {
	Answers
	// Saved are answers from an earlier import. Answers take precedence, and a column that this file lacks is no
	// error.
	Saved    Answers
	ID, Name string // of the profile; an exported one has its own
	FileName string // the default for ID and Name
}

// ParseAnswers reads answers that were saved as JSON.
func ParseAnswers(data []byte) (Answers, error) {
	var answers Answers
	text, _, err := yamlfile.Unwrap("answers", data)
	if err == nil {
		decoder := json.NewDecoder(bytes.NewBufferString(text))
		decoder.DisallowUnknownFields()
		err = decoder.Decode(&answers)
	}
	if err != nil {
		return Answers{}, i18n.ErrorOf(i18n.NewMessage("import.bad_answers", "cause", err))
	}
	return answers, answers.check()
}

// Over merges two sets of answers into a new one. The receiver's answers take precedence over the earlier
// ones.
func (a Answers) Over(earlier Answers) Answers {
	return Answers{
		Settings: overlay(earlier.Settings, a.Settings), Columns: overlay(earlier.Columns, a.Columns),
		Types: overlay(earlier.Types, a.Types), Tables: overlay(earlier.Tables, a.Tables),
	}
}

func overlay[Key comparable, Value ~string](below, above map[Key]Value) map[Key]Value {
	all := map[Key]Value{}
	maps.Copy(all, below)
	for key, value := range above {
		if value != "" {
			all[key] = value
		}
	}
	return all
}

// With returns a copy of a with one more answer. The key is that of the Question.
func (a Answers) With(setting Setting, key, value string) Answers {
	a = a.Over(Answers{})
	switch setting {
	case ColumnRole:
		a.Columns[key] = Role(value)
	case TypeName:
		a.Types[key] = value
	case TableName:
		a.Tables[key] = value
	default:
		a.Settings[setting] = value
	}
	return a
}

func (a Answers) check() error {
	badChoice := func(setting Setting, value string, choices []string) error {
		return i18n.NewError("import.bad_choice", "setting", string(setting), "value", value, "choices", strings.Join(choices, ", "))
	}

	for setting, value := range a.Settings {
		choices := setting.Choices()
		if choices == nil && setting != Encoding && setting != Sheet && setting != UnitID {
			return i18n.NewError("import.no_such_setting", "name", string(setting))
		}
		if value != "" && choices != nil && !slices.Contains(choices, value) {
			return badChoice(setting, value, choices)
		}
	}
	for _, role := range a.Columns {
		if !slices.Contains(Roles, role) {
			return badChoice(ColumnRole, string(role), roleNames(Roles))
		}
	}
	for _, meaning := range a.Types {
		if !isType(meaning) && !isScaledType(meaning) {
			return badChoice(TypeName, meaning, append(slices.Clone(TypeChoices), "int16*0.1"))
		}
	}
	for _, table := range a.Tables {
		if !slices.Contains(tableChoices, table) {
			return badChoice(TableName, table, tableChoices)
		}
	}
	return nil
}

// answerFor looks a name up without regard to case.
func answerFor(answers map[string]string, name string) (answer string, found bool) {
	if answer, found = answers[name]; found {
		return answer, true
	}
	for own, answer := range answers {
		if strings.EqualFold(own, name) {
			return answer, true
		}
	}
	return "", false
}
