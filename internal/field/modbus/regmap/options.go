package regmap

import (
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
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
	FileName string // the default for ID and Name
	Settings map[Setting]string
	Columns  map[string]Role   // by a column's title or letter
	Types    map[string]string // what the file's own names of types mean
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
