package modbustool

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/modbus/modicon"
)

// Facts is an ordered list of named results. As JSON it is one object, whose keys are the names in snake
// case.
type Facts []fact

type fact struct {
	name  string
	lines []string // for people
	json  string
}

func (f *Facts) text(name, value string) {
	*f = append(*f, fact{name, []string{printable(value)}, jsonOf(value)})
}

func (f *Facts) number(name string, value uint16) {
	digits := strconv.Itoa(int(value))
	*f = append(*f, fact{name, []string{digits}, digits})
}

// bits is a number that people read in hex.
func (f *Facts) bits(name string, value uint16, digits int) {
	*f = append(*f, fact{name, []string{fmt.Sprintf("0x%0*X", digits, value)}, strconv.Itoa(int(value))})
}

func (f *Facts) flag(name string, value bool) {
	*f = append(*f, fact{name, []string{map[bool]string{true: "yes", false: "no"}[value]}, strconv.FormatBool(value)})
}

func (f *Facts) list(name string, values []string) {
	if len(values) == 0 {
		*f = append(*f, fact{name, []string{"none"}, "[]"})
		return
	}
	*f = append(*f, fact{name, values, jsonOf(values)})
}

func (f *Facts) unsupported(name string, why error) {
	*f = append(*f, fact{name, []string{"not available: " + why.Error()}, "null"})
}

func (f *Facts) fields(fields []modicon.Field) {
	for _, field := range fields {
		f.text(field.Name, field.Value)
	}
}

func jsonOf[T string | []string](value T) string {
	encoded, _ := json.Marshal(value) // text always encodes
	return string(encoded)
}

var notKey = regexp.MustCompile(`[^a-z0-9]+`)

// MarshalJSON implements json.Marshaler.
func (f Facts) MarshalJSON() ([]byte, error) {
	members := make([]string, len(f))
	for i, fact := range f {
		key := strings.Trim(notKey.ReplaceAllString(strings.ToLower(fact.name), "_"), "_")
		members[i] = jsonOf(key) + ":" + fact.json
	}
	return []byte("{" + strings.Join(members, ",") + "}"), nil
}

// Rows implements Report.
func (f Facts) Rows() (rows [][]string) {
	for _, fact := range f {
		name := fact.name
		for _, line := range fact.lines {
			rows, name = append(rows, []string{name, line}), ""
		}
	}
	return rows
}
