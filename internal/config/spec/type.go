package spec

import (
	"iter"
	"strings"

	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Type is a Shape together with the way to read such a value as a T.
type Type[T any] struct {
	shape Shape
	read  func(n yamlfile.Node, fallback T) T // reports a wrong value; also called for a missing one
	show  func(T) string                      // writes a default; nil for fmt.Sprint
}

// Read returns the value of n, or fallback if it is missing. A wrong value is reported.
func (t Type[T]) Read(n yamlfile.Node, fallback T) T { return t.read(n, fallback) }

// Shape returns the description of the type.
func (t Type[T]) Shape() Shape { return t.shape }

// As sets the format of a text type, so that a form can offer a fitting control.
func (t Type[T]) As(format Format) Type[T] {
	t.shape.Format = format
	return t
}

// Matching gives the JSON Schema a regular expression for a text. The loader does not use it.
func (t Type[T]) Matching(expression string) Type[T] {
	t.shape.Regexp = expression
	return t
}

// Convert makes a type that checks or parses the values of another. It calls convert only for a
// value that base accepts. Convert reports its own errors at n, and then returns false.
func Convert[From, To any](base Type[From], convert func(n yamlfile.Node, value From) (To, bool)) Type[To] {
	return Type[To]{shape: base.shape, read: func(n yamlfile.Node, fallback To) To {
		if !n.Present() {
			return fallback
		}

		var zero From
		before := n.MistakeCount()
		value := base.read(n, zero)
		if n.MistakeCount() > before {
			return fallback
		}

		converted, ok := convert(n, value)
		if !ok {
			return fallback
		}
		return converted
	}}
}

// List is a list of values. A single plain value counts as a list of one.
func List[T any](item Type[T]) Type[[]T] {
	list := Type[[]T]{shape: Shape{Kind: KindList, Item: &item.shape}}
	list.read = func(n yamlfile.Node, fallback []T) []T {
		if !n.Present() {
			return fallback
		}

		var zero T
		var values []T
		for _, element := range n.List() {
			values = append(values, item.read(element, zero))
		}
		return values
	}
	list.show = func(values []T) string {
		texts := make([]string, len(values))
		for i, value := range values {
			texts[i] = NewKey("", item).Default(value).field.Default
		}
		return strings.Join(texts, ", ")
	}
	return list
}

// Each is List for a loader that checks the items further. It reads one item at a time, and gives each with
// its position in the file.
func Each[T any](item Type[T]) Type[iter.Seq2[yamlfile.Node, T]] {
	type items = iter.Seq2[yamlfile.Node, T]

	return Type[items]{shape: Shape{Kind: KindList, Item: &item.shape}, read: func(n yamlfile.Node, _ items) items {
		return func(yield func(yamlfile.Node, T) bool) {
			var zero T
			for _, element := range n.List() {
				if !yield(element, item.read(element, zero)) {
					return
				}
			}
		}
	}}
}

// Table is a map whose keys the user chooses. It gives each entry with its value, in the file's order.
func Table[T any](value Type[T]) Type[iter.Seq2[yamlfile.Entry, T]] {
	type entries = iter.Seq2[yamlfile.Entry, T]

	return Type[entries]{shape: Shape{Kind: KindTable, Item: &value.shape}, read: func(n yamlfile.Node, _ entries) entries {
		return func(yield func(yamlfile.Entry, T) bool) {
			var zero T
			for _, entry := range n.Entries() {
				if !yield(entry, value.read(entry.Value, zero)) {
					return
				}
			}
		}
	}}
}

// Nested is a section under a key. If the key is missing, the Map is not Present.
func Nested(section *Section) Type[Map] {
	return Type[Map]{shape: Shape{Kind: KindSection, Section: section}, read: func(n yamlfile.Node, _ Map) Map {
		return section.Open(n)
	}}
}

// Sections is a list of sections, such as the buses.
func Sections(section *Section) Type[iter.Seq2[yamlfile.Node, Map]] { return Each(Nested(section)) }

// NestedOr is the type of a section that may also be written as a single plain value (see Shape.Short). In
// that case IsMap is false, and the caller reads Map.Node with the short type.
func NestedOr[T any](section *Section, short Type[T], shortKey string) Type[Map] {
	shape := Shape{Kind: KindSection, Section: section, Short: &short.shape, ShortKey: shortKey}
	return Type[Map]{shape: shape, read: func(n yamlfile.Node, _ Map) Map {
		if n.IsMap() {
			return section.Open(n)
		}
		return Map{Map: yamlfile.Map{Node: n}, section: section, mistakesBefore: n.MistakeCount()}
	}}
}

// Unopened describes a value like typ, but leaves the reading to the caller. It is for a section
// whose variant depends on other values.
func Unopened[T any](typ Type[T]) Type[yamlfile.Node] {
	return Type[yamlfile.Node]{shape: typ.shape, read: func(n, _ yamlfile.Node) yamlfile.Node { return n }}
}

// Optional reads a value as a pointer, for a key whose absence differs from its zero value.
func Optional[T any](typ Type[T]) Type[*T] {
	return Convert(typ, func(_ yamlfile.Node, value T) (*T, bool) { return &value, true })
}
