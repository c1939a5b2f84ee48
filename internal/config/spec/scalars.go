package spec

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Text is a text without the spaces around it. An empty one gives the default.
var Text = Type[string]{shape: Shape{Kind: KindText}, read: func(n yamlfile.Node, fallback string) string {
	word, _ := n.Word()
	return cmp.Or(word, fallback)
}}

// Verbatim is a text exactly as it is written, such as a password. An empty one gives the default.
var Verbatim = Type[string]{shape: Shape{Kind: KindText}, read: func(n yamlfile.Node, fallback string) string {
	return cmp.Or(n.Text(), fallback)
}}

// Identifier is a name of letters, digits, _ and -.
var Identifier = Type[string]{shape: Shape{Kind: KindID}, read: func(n yamlfile.Node, fallback string) string {
	return cmp.Or(n.ID(), fallback)
}}

// Bool is true or false, or yes, no, on or off.
var Bool = Type[bool]{shape: Shape{Kind: KindBool}, read: yamlfile.Node.Bool}

// Int is a whole number from least to most, in decimal or after 0x in hexadecimal.
func Int(least, most int) Type[int] {
	shape := Shape{Kind: KindInt, Min: int64(least), Max: int64(most)}
	return Type[int]{shape: shape, read: func(n yamlfile.Node, fallback int) int { return n.Int(fallback, least, most) }}
}

// Duration is a time from least to most, such as 500ms, 1m30s or 7d.
func Duration(least, most time.Duration) Type[time.Duration] {
	return Type[time.Duration]{
		shape: Shape{Kind: KindDuration, Min: int64(least), Max: int64(most)},
		read:  func(n yamlfile.Node, fallback time.Duration) time.Duration { return n.Duration(fallback, least, most) },
		show:  yamlfile.ShortDuration,
	}
}

// Choice is one of a fixed set of words, in upper or lower case.
func Choice[T ~string](choices ...T) Type[T] {
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = string(choice)
	}
	return Type[T]{shape: Shape{Kind: KindChoice, Choices: names}, read: func(n yamlfile.Node, fallback T) T {
		return T(n.Choice(string(fallback), names...))
	}}
}

// Enum is Choice for values that are written as their String.
func Enum[T interface{ String() string }](values ...T) Type[T] {
	names := make([]string, len(values))
	byName := make(map[string]T, len(values))
	for i, value := range values {
		names[i] = value.String()
		byName[names[i]] = value
	}
	return Convert(Choice(names...), func(_ yamlfile.Node, name string) (T, bool) { return byName[name], true })
}

// Number is an exact decimal number. It is nil if there is none.
var Number = Type[*devicedefs.Decimal]{shape: Shape{Kind: KindNumber}, read: readNumber}

func readNumber(n yamlfile.Node, fallback *devicedefs.Decimal) *devicedefs.Decimal {
	word, ok := n.Word()
	if !ok {
		return fallback
	}

	if strings.HasPrefix(word, "0x") {
		if size, _, whole := yamlfile.ParseWhole(word); whole {
			word = strconv.FormatUint(size, 10)
		}
	}
	number, err := devicedefs.ParseDecimal(word)
	if err != nil {
		n.Mistake("mistake.not_number")
		return fallback
	}
	return &number
}

// Positive is a Number above 0.
var Positive = Convert(Number, func(n yamlfile.Node, number *devicedefs.Decimal) (*devicedefs.Decimal, bool) {
	if number.Compare(devicedefs.Decimal{}) <= 0 {
		n.Mistake("mistake.not_positive")
	}
	return number, true
})

// State is a Number, or true or false for 1 or 0.
var State = Type[*devicedefs.Decimal]{shape: Shape{Kind: KindState}, read: func(n yamlfile.Node, fallback *devicedefs.Decimal) *devicedefs.Decimal {
	word, _ := n.Word()
	switch strings.ToLower(word) {
	case "true", "on":
		return new(devicedefs.WholeDecimal(1))
	case "false", "off":
		return new(devicedefs.Decimal)
	}
	return readNumber(n, fallback)
}}

// Ref names one thing of the site. The loader checks that it exists.
func Ref(target Target) Type[string] {
	ref := Text
	ref.shape.Refers = target
	return ref
}

// Pattern is a Ref that may use * to match several things.
func Pattern(target Target) Type[string] {
	pattern := Ref(target)
	pattern.shape.Pattern = true
	return pattern
}

// Expression is a calculation or a condition. The loader compiles it once all points are known.
var Expression = Text.As(FormatExpression)
