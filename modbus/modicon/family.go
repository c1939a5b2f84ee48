// Package modicon puts into words what Modicon controllers answer to functions 07, 08 and 17, after
// the Modicon Modbus Protocol Reference Guide.
package modicon

import (
	"fmt"
	"strings"
)

// Family is a line of controllers. Its value is the first byte of their answer to function 17.
type Family uint8

// The families.
const (
	Micro84  Family = 0
	Model484 Family = 1
	Model384 Family = 2 // and the 184
	Model584 Family = 3
	Model884 Family = 8
	Model984 Family = 9
)

var familyNames = map[Family]string{
	Micro84: "Micro 84", Model484: "484", Model384: "184/384", Model584: "584", Model884: "884", Model984: "984",
}

// ParseFamily reads "micro84", "184", "384", "484", "584", "884" or "984".
func ParseFamily(name string) (Family, error) {
	families := map[string]Family{
		"micro84": Micro84, "184": Model384, "384": Model384, "184/384": Model384,
		"484": Model484, "584": Model584, "884": Model884, "984": Model984,
	}
	if family, ok := families[strings.ToLower(strings.ReplaceAll(name, " ", ""))]; ok {
		return family, nil
	}
	return 0, fmt.Errorf("unknown Modicon family %q: use micro84, 184, 384, 484, 584, 884 or 984", name)
}

// String returns the family's name, as in "984".
func (f Family) String() string {
	if name, ok := familyNames[f]; ok {
		return name
	}
	return fmt.Sprintf("type %d", uint8(f))
}

// Field is one named fact, for people.
type Field struct {
	Name, Value string
}

// bitNames gives the meaning of each bit of a word when it is set, from bit 0.
type bitNames [16]string

func (names bitNames) of(word uint16) []string {
	var set []string
	for bit, name := range names {
		if word>>bit&1 == 0 {
			continue
		}
		if name == "" {
			name = fmt.Sprintf("bit %d", bit)
		}
		set = append(set, name)
	}
	return set
}

func choose(word uint16, bit int, zero, one string) string {
	if word>>bit&1 == 0 {
		return zero
	}
	return one
}

// ExceptionStatus names the eight coils of the answer to function 07.
func (f Family) ExceptionStatus(status uint8) []Field {
	firstCoil, uses := 1, []string(nil)
	if f == Model484 {
		firstCoil, uses = 257, []string{"battery status"}
	}

	if f == Model884 {
		firstCoil, uses = 761, []string{"battery status", "memory protect status"}
	}
	fields := make([]Field, 8)
	for bit := range fields {
		fields[bit] = Field{fmt.Sprintf("coil %d", firstCoil+bit), choose(uint16(status), bit, "off", "on")}
		if bit < len(uses) {
			fields[bit].Name += " (" + uses[bit] + ")"
		}
	}
	return fields
}
