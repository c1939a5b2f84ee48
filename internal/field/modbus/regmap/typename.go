package regmap

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// TypeChoices lists the types that the user is offered for a type name that the importer does not know.
var TypeChoices = []string{"uint16", "int16", "uint32", "int32", "float32", "uint64", "int64", "float64", "float16", "uint48", "int48", "bcd16", "bcd32", "uint8", "int8", "bool", "string"}

// family is a type without its size.
type family string

const (
	unsigned      family = "uint"
	signed        family = "int"
	float         family = "float"
	bcd           family = "bcd"
	text          family = "string"
	signMagnitude family = "sign and magnitude"
)

// typeSpec is what can be told from the name of a type.
type typeSpec struct {
	family   family
	bits     int // 0 if the name leaves it open; 1 for a bool
	count    int // of a string: registers or characters, until the file shows which; then registers
	order    devicedefs.Order
	signless bool     // "16 bit", "integer": a negative minimum makes it signed
	formula  *formula // the scale in a type such as "int16*0.1"
}

var typeNames = []struct {
	pattern wholePattern
	spec    typeSpec
}{
	{whole(`bool(?:ean)?|bit|binary|binar|digital|coil|flag|布尔[型量值]?|位|开关量`), typeSpec{family: unsigned, bits: 1}},
	{whole(`byte|usint|uchar|unsignedchar|(?:无符号)?单?字节`), typeSpec{family: unsigned, bits: 8}},
	{whole(`u?word|ushort|unsigned(?:short(?:int)?|word)|wort|字|无符号短整[型数]`), typeSpec{family: unsigned, bits: 16}},
	{whole(`(?:signed)?short(?:int)?|signedword|sword|(?:有符号)?短整[型数]`), typeSpec{family: signed, bits: 16}},
	{whole(`u?dword|doubleword|udint|ulong|unsignedlong(?:int)?|doppelwort|双字|无符号长整[型数]`), typeSpec{family: unsigned, bits: 32}},
	{whole(`dint|(?:signed|s)?long(?:int)?|(?:有符号)?长整[型数]`), typeSpec{family: signed, bits: 32}},
	{whole(`[lq]word|ulint|u(?:nsigned)?longlong`), typeSpec{family: unsigned, bits: 64}},
	{whole(`lint|longlong`), typeSpec{family: signed, bits: 64}},
	{whole(`half(?:float|precision(?:float)?)?|半精度(?:浮点[型数]?)?`), typeSpec{family: float, bits: 16}},
	{whole(`double|lreal|双精度(?:浮点[型数]?)?`), typeSpec{family: float, bits: 64}},
	{whole(`(?:ieee)?(?:float(?:ing)?(?:point)?|real|single|flt|fp|f)(?:ieee)?|ieee|(?:gleit|fliess)komma(?:zahl)?|(?:单精度)?浮点[型数]?`), typeSpec{family: float}},
	{whole(`u|ui|uint|unit|uin|unt|uns|unsigned(?:int(?:eger)?)?|uinteger|int(?:eger)?unsigned|intu|acc|vorzeichenlos|(?:ganzzahl)?ohnevorzeichen|无符号(?:整[型数形]|数)?`), typeSpec{family: unsigned}},
	{whole(`s|i|si|int|in|itn|sint|signed(?:int(?:eger)?)?|int(?:eger)?signed|ints|(?:ganzzahl)?mitvorzeichen|[有带]符号(?:整[型数形]|数)?`), typeSpec{family: signed}},
	{whole(`integer|ganzzahl|整[型数形]`), typeSpec{family: signed, signless: true}},
	{whole(`|enum(?:eration)?|bit(?:field|map|mask|s)|bitfeld|flags|hex|枚举型?`), typeSpec{family: unsigned, signless: true}},
	{whole(`bcd码?`), typeSpec{family: bcd}},
	{whole(`sm|sign(?:ed|and)?magnitude|原码`), typeSpec{family: signMagnitude}},
	{whole(`str(?:ing)?|ascii(?:string|码)?|text|chars?|utf|zeichenkette|字符串?|字串`), typeSpec{family: text}},
}

var (
	orderInType = regexp.MustCompile(`abcd|cdab|badc|dcba|(?:bigendian|littleendian|wordswap(?:ped)?|swapped|be|le|sw|sb)$`)
	sizeInType  = regexp.MustCompile(`(\d{1,3})(bits?|位|bytes?|字节)?`)
	arrayOf     = regexp.MustCompile(`(?i)\d\s*(?:\[\s*\d+\s*\]|[x*]\s*\d+)`)
	typeOrders  = map[string]devicedefs.Order{
		"abcd": devicedefs.ABCD, "be": devicedefs.ABCD, "bigendian": devicedefs.ABCD,
		"cdab": devicedefs.CDAB, "sw": devicedefs.CDAB, "wordswap": devicedefs.CDAB, "wordswapped": devicedefs.CDAB, "swapped": devicedefs.CDAB,
		"badc": devicedefs.BADC, "sb": devicedefs.BADC, "dcba": devicedefs.DCBA, "le": devicedefs.DCBA, "littleendian": devicedefs.DCBA,
	}
)

var (
	structCode  = whole(`([<>!])([hHiIlLqQefd])`) // as in Python's struct module
	structTypes = map[string]string{
		"h": "int16", "H": "uint16", "i": "int32", "I": "uint32", "l": "int32", "L": "uint32", "q": "int64", "Q": "uint64",
		"e": "float16", "f": "float32", "d": "float64",
	}
	typeWithScale = whole(`(.+?) ?((?:[*/]| x) ?-?[\d.].*|[+-] ?\d+)`)
)

// parseScaledType reads a type with a formula after it, such as "int16*0.1" or "uint16/10-40".
func parseScaledType(cell string) (typeSpec, bool) {
	match := typeWithScale.FindStringSubmatch(plain(cell))
	if match == nil {
		return typeSpec{}, false
	}
	spec, isType := parseType(match[1])
	f, isFormula := parseFormula("x"+match[2], anyStyle)
	spec.formula = &f
	return spec, isType && isFormula && !f.picksBits()
}

func isScaledType(cell string) bool { _, ok := parseScaledType(cell); return ok }

func parseType(cell string) (typeSpec, bool) {
	if len(cell) > 60 || !hasLetter(cell) {
		return typeSpec{}, false
	}
	if match := structCode.FindStringSubmatch(cell); match != nil {
		return parseType(structTypes[match[2]] + map[string]string{"<": "le", ">": "be", "!": "be"}[match[1]])
	}
	// In a file, only a fraction is taken for a scale: "uint16*4" is an array.
	if spec, ok := parseScaledType(cell); ok && spec.formula.scale.Cmp(one) < 0 {
		return spec, true
	} else if arrayOf.MatchString(cell) {
		return typeSpec{}, false
	}

	words := strings.NewReplacer("ieee754", "ieee", "utf8", "utf").Replace(squeeze(strings.TrimSuffix(cell, "_t")))
	if spec, ok := parseSizedType(words); ok {
		return spec, true
	}
	order := orderInType.FindString(words)
	spec, ok := parseSizedType(strings.Replace(words, order, "", 1))
	spec.order = typeOrders[order]
	return spec, ok
}

func parseSizedType(words string) (typeSpec, bool) {
	size, sizeUnit := 0, ""
	if match := sizeInType.FindStringSubmatch(words); match != nil {
		size, _ = strconv.Atoi(match[1])
		words, sizeUnit = strings.Replace(words, match[0], "", 1), match[2]
	}

	if strings.HasPrefix(words, "sm") {
		words = strings.TrimSuffix(words, "bit")
	}
	for _, name := range typeNames {
		if !name.pattern.MatchString(words) {
			continue
		}
		spec := name.spec
		inBytes := strings.HasPrefix(sizeUnit, "byte") || sizeUnit == "字节"
		switch {
		case spec.family == text:
			spec.count = size
			return spec, true
		case inBytes:
			size *= 8
		case size == 0 && (len(words) < 3 || words == "sint" || words == "unit" || words == "acc"):
			return spec, false // SINT is a byte to IEC 61131, and a signed word to others
		}
		if size != 0 && spec.bits != 0 && size != spec.bits {
			// BIT16 is a field of bits.
			return typeSpec{family: unsigned, bits: size}, words == "bit" && (size == 16 || size == 32)
		}
		spec.bits = cmp.Or(size, spec.bits)
		return spec, spec.hasUsualSize() || (spec.signless && sizeUnit != "" && spec.bits < 16)
	}
	return typeSpec{}, false
}

func (t typeSpec) hasUsualSize() bool {
	switch t.bits {
	case 0, 32:
		return true
	case 1:
		return t.family == unsigned
	case 8:
		return t.family != float
	case 16:
		return true
	case 48:
		return t.family != float && t.family != bcd
	case 64:
		return t.family != bcd
	}
	return false
}

// hasLikelySize is a stricter hasUsualSize, for a size that was inferred and not given by the type's name. It
// rejects a FLOAT in one register, which is usually a scaled integer, and an INT in three, which is often a
// date.
func (t typeSpec) hasLikelySize() bool {
	isHalf := t.family == float && t.bits == 16
	return t.hasUsualSize() && !isHalf && t.bits != 48
}

// width returns how many registers a value takes.
func (t typeSpec) width() int {
	if t.family == text {
		return t.count
	}
	return max(t.bits/16, 1)
}

func (t typeSpec) name() string {
	switch {
	case t.family == text:
		return string(text)
	case t.bits == 1:
		return string(devicedefs.Bool)
	case t.family == signMagnitude:
		return string(signed) + strconv.Itoa(16*t.width())
	}
	return string(t.family) + strconv.Itoa(16*t.width())
}
