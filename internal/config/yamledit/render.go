package yamledit

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"
)

const indentStep = 2

var (
	// plainText matches text that needs no quotes anywhere in YAML, not even within brackets.
	plainText = regexp.MustCompile(`^[\pL\pN/_°]([\pL\pN/_°%().*+ -]*[\pL\pN/_°%().*+-])?$`)
	// Many other tools read YAML 1.1, in which these words are booleans unless they are quoted.
	yaml11Boolean = regexp.MustCompile(`^(?i:y|n|yes|no|on|off)$`)
)

// syntax writes values as YAML or as JSON.
type syntax struct {
	isJSON  bool
	asShown bool // write $${ as ${, for the API
}

func (s syntax) scalar(v Value) string {
	switch text := v.written; {
	case v.bare && jsonLiteral.MatchString(text):
		return text
	case s.asShown:
		return quote(v.String())
	case s.isJSON || !plainText.MatchString(text) || yaml11Boolean.MatchString(text):
	case v.bare || (&yaml.Node{Kind: yaml.ScalarNode, Value: text}).ShortTag() == "!!str":
		return text
	}
	return quote(v.written)
}

// quote uses only the escapes that YAML and JSON share.
func quote(text string) string {
	var quoted strings.Builder
	quoted.WriteByte('"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			quoted.WriteString(`\` + string(r))
		case r == '\n':
			quoted.WriteString(`\n`)
		case r <= 0xFFFF && (!unicode.IsPrint(r) || r == unicode.ReplacementChar):
			fmt.Fprintf(&quoted, `\u%04X`, r)
		default:
			quoted.WriteRune(r)
		}
	}
	return quoted.String() + `"`
}

func (s syntax) key(key string) string {
	if s.isJSON {
		return quote(key)
	}
	return s.scalar(Value{written: key, bare: Word(key).bare})
}

func (s syntax) inline(v Value) string {
	parts := make([]string, 0, v.size())
	switch v.kind {
	case Scalar:
		return s.scalar(v)
	case Sequence:
		for _, item := range v.items {
			parts = append(parts, s.inline(item))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case Mapping:
		for _, pair := range v.pairs {
			parts = append(parts, s.key(pair.Key)+": "+s.inline(pair.Value))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	default:
		return "null"
	}
}

// needsLines reports whether a value holds a list of maps, which one line would make unreadable.
func needsLines(v Value) bool {
	return slices.ContainsFunc(v.items, func(item Value) bool { return item.kind == Mapping }) ||
		slices.ContainsFunc(v.pairs, func(pair Pair) bool { return needsLines(pair.Value) })
}

// block writes a collection as whole lines.
func (s syntax) block(v Value, indent int) string {
	var lines strings.Builder
	for _, item := range v.items {
		// Points and groups, the items with a "key", are easiest to read with one on each line.
		lines.WriteString(s.item(item, indent, item.Get("key").Present()))
	}
	for _, pair := range v.pairs {
		lines.WriteString(strings.Repeat(" ", indent) + s.key(pair.Key) + ":")
		if needsLines(pair.Value) {
			lines.WriteString("\n" + s.block(pair.Value, indent+indentStep))
		} else {
			lines.WriteString(" " + s.inline(pair.Value) + "\n")
		}
	}
	return lines.String()
}

func (s syntax) item(v Value, indent int, preferInline bool) string {
	dash := strings.Repeat(" ", indent) + "- "
	if len(v.pairs) == 0 || (preferInline && !needsLines(v)) {
		return dash + s.inline(v) + "\n"
	}
	return dash + s.block(v, len(dash))[len(dash):]
}
