package devicedefs

// Mapping says how to convert the typed value at a point's Source to a raw reading. The zero Mapping leaves
// the value unchanged.
type Mapping struct {
	Char  *int             // the one character of a text that counts, from 0; nil for all of it
	Texts map[string]int64 // the number that each text stands for, whatever its case

	// TrueIf and FalseIf are the numbers that make a Bool point true and false. If one of them is
	// empty, it stands for all other numbers. A write sends the first of its list.
	TrueIf, FalseIf []int64

	SetAs string // the protocol's type for a write; "" for the type in which the value is read

	// The following fields refer to other sources, which are read together with the point's own source and
	// give the decimals, divisor, unit or validity of its value.
	DecimalsFrom string            // holds how many of its digits are decimals
	DivisorFrom  string            // holds what it is to be divided by
	UnitFrom     string            // holds its unit, from which it is converted to the point's
	Units        map[string]string // the unit that each value at UnitFrom stands for; nil if that is the unit itself
	ValidIf      *Condition        // the point has no value unless this holds
}

// Condition tests the value at a source, compared as text. If Is and IsNot are both empty, any value passes.
type Condition struct {
	Source    string
	Is, IsNot []string // whatever their case; * stands for any characters, and ? for one
}
