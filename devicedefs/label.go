package devicedefs

import (
	"math/bits"
	"strconv"
	"strings"
)

// LabelsOf returns the names of a value: its one name in an enumeration, or the names of the bits
// that are on in a bit field. It returns nil for a value that has none.
func (p *Point) LabelsOf(value Value, language Language) []string {
	if !value.Known() {
		return nil
	}
	if label, ok := p.Labels[int64(value.Raw)]; ok {
		return []string{label.In(language)}
	}
	if len(p.Flags) == 0 {
		return nil
	}
	var names []string
	for rest := value.Raw & lowBits(p.bitCount()); rest != 0; rest &= rest - 1 {
		bit := bits.TrailingZeros64(rest)
		name, ok := p.Flags[bit]
		if !ok {
			name = Text{En: "bit " + strconv.Itoa(bit), Zh: "位 " + strconv.Itoa(bit)}
		}
		names = append(names, name.In(language))
	}
	return names
}

// Label returns the names from LabelsOf, joined into one phrase.
func (p *Point) Label(value Value, language Language) string {
	return strings.Join(p.LabelsOf(value, language), Text{En: ", ", Zh: "、"}.In(language))
}
