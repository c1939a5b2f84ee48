package devicedefs

// Mapping says how the value at a point's Source, which has a type of its own, becomes a raw reading.
// The zero Mapping takes it as it is.
type Mapping struct {
	Char  *int             // the one character of a text that counts, from 0; nil for all of it
	Texts map[string]int64 // the number that each text stands for, whatever its case

	// TrueIf and FalseIf are the numbers that make a Bool point true and false. If one of them is
	// empty, it stands for all other numbers. A write sends the first of its list.
	TrueIf, FalseIf []int64

	SetAs string // the protocol's type for a write; "" for the type in which the value is read

	// These name other sources, which are read with the point's own and say what its number means.
	DecimalsFrom string            // holds how many of its digits are decimals
	DivisorFrom  string            // holds what it is to be divided by
	UnitFrom     string            // holds its unit, from which it is converted to the point's
	Units        map[string]string // the unit that each value at UnitFrom stands for; nil if that is the unit itself
	ValidIf      *Condition        // the point has no value unless this holds
}

// Condition is a test of the value at a source, as text. With neither list, any value passes.
type Condition struct {
	Source    string
	Is, IsNot []string // whatever their case; * stands for any characters, and ? for one
}
