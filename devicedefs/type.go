package devicedefs

// Type is how a value is laid out in a device's registers.
type Type string

// The types. Each has a row in layouts.
const (
	Bool    Type = "bool"
	Int16   Type = "int16"
	Int32   Type = "int32"
	Int48   Type = "int48"
	Int64   Type = "int64"
	Uint16  Type = "uint16"
	Uint32  Type = "uint32"
	Uint48  Type = "uint48"
	Uint64  Type = "uint64"
	Float16 Type = "float16"
	Float32 Type = "float32"
	Float64 Type = "float64"
	BCD16   Type = "bcd16"
	BCD32   Type = "bcd32"
	String  Type = "string"
)

// layout describes how one Type is stored in registers.
type layout struct {
	name      Type
	registers int  // 0 if the point's Length says
	kind      Kind // of its raw readings
	bcd       bool // each four bits hold a decimal digit
}

// layouts is the one list of types. Files, forms, the importer, the explorer and the command line
// offer them in this order. The first is the default.
var layouts = []layout{
	{name: Uint16, registers: 1, kind: KindUnsigned},
	{name: Int16, registers: 1, kind: KindSigned},
	{name: Bool, registers: 1, kind: KindBool},
	{name: Float32, registers: 2, kind: KindFloat32},
	{name: Uint32, registers: 2, kind: KindUnsigned},
	{name: Int32, registers: 2, kind: KindSigned},
	{name: Float64, registers: 4, kind: KindFloat64},
	{name: Uint64, registers: 4, kind: KindUnsigned},
	{name: Int64, registers: 4, kind: KindSigned},
	{name: Float16, registers: 1, kind: KindFloat32},
	{name: Uint48, registers: 3, kind: KindUnsigned},
	{name: Int48, registers: 3, kind: KindSigned},
	{name: BCD16, registers: 1, kind: KindUnsigned, bcd: true},
	{name: BCD32, registers: 2, kind: KindUnsigned, bcd: true},
	{name: String, kind: KindText},
}

// Types returns all types.
func Types() []Type {
	types := make([]Type, len(layouts))
	for i, layout := range layouts {
		types[i] = layout.name
	}
	return types
}

// layout returns the type's entry in layouts, or the default entry if the type is empty or unknown.
func (t Type) layout() *layout {
	for i := range layouts {
		if layouts[i].name == t {
			return &layouts[i]
		}
	}
	return &layouts[0]
}

// IsInteger reports whether the type is a binary whole number, so that single bits have a meaning.
func (t Type) IsInteger() bool {
	layout := t.layout()
	return (layout.kind == KindSigned || layout.kind == KindUnsigned) && !layout.bcd
}

// IsFloat reports whether the type is a floating-point number.
func (t Type) IsFloat() bool {
	kind := t.layout().kind
	return kind == KindFloat32 || kind == KindFloat64
}

// IsBCD reports whether the type is a binary-coded decimal number.
func (t Type) IsBCD() bool { return t.layout().bcd }
