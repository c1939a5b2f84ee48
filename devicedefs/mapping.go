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
}
