// Package spec declares the keys of site files and profiles. A key is declared once, with its
// type, range, default and flags. The loader reads its value through that declaration, and the
// JSON Schema, the forms, the masking of secrets and the reference pages are derived from it.
//
//	var (
//		port     = spec.NewKey("port", spec.Int(1, 65535)).Default(587)
//		password = spec.NewKey("password", spec.Verbatim).Secret()
//		server   = spec.NewSection("email", port, password)
//	)
//
//	m := server.Open(node) // reports unknown keys
//	number := port.Read(m) // reports a wrong type or range, and applies the default
//
// Rules that involve several keys stay in the code that reads them.
package spec

import (
	"fmt"

	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Key is the declaration of a key whose value is read as a T. The methods that refine a key
// return a copy, so several sections can share one and refine it differently.
type Key[T any] struct {
	field    Field
	typ      Type[T]
	fallback T
}

// NewKey declares an optional key. It takes effect once a Section lists it.
func NewKey[T any](name string, typ Type[T]) *Key[T] {
	return &Key[T]{field: Field{Name: name, Shape: typ.shape}, typ: typ}
}

// ID is the required "id" of an item in a list.
var ID = NewKey("id", Identifier).Required()

// Required makes it an error to leave the key out.
func (k *Key[T]) Required() *Key[T] {
	refined := *k
	refined.field.Required = true
	return &refined
}

// Default sets the value that Read returns if the key is missing or wrong.
func (k *Key[T]) Default(value T) *Key[T] {
	refined := *k
	refined.fallback = value
	if k.typ.show != nil {
		refined.field.Default = k.typ.show(value)
	} else {
		refined.field.Default = fmt.Sprint(value)
	}
	return &refined
}

// DefaultText documents a default that other code applies. Read still returns the zero value.
func (k *Key[T]) DefaultText(text string) *Key[T] {
	refined := *k
	refined.field.Default = text
	return &refined
}

// Example sets a value for forms and the reference to show.
func (k *Key[T]) Example(text string) *Key[T] {
	refined := *k
	refined.field.Example = text
	return &refined
}

// Secret keeps the value, and all values under it, out of pages, the API, diffs and errors.
func (k *Key[T]) Secret() *Key[T] {
	refined := *k
	refined.field.Secret = true
	return &refined
}

// Destination marks a key that decides who receives the item's secrets, such as a host. A user who
// changes it has to enter those secrets again, and so cannot send them to a server of their own.
func (k *Key[T]) Destination() *Key[T] {
	refined := *k
	refined.field.Destination = true
	return &refined
}

// ForAdmins marks a key at the top of a site file that only an admin may see or change through the server.
func (k *Key[T]) ForAdmins() *Key[T] {
	refined := *k
	refined.field.ForAdmins = true
	return &refined
}

// SelectsVariant marks the key whose value says which Variant of its section applies.
func (k *Key[T]) SelectsVariant() *Key[T] {
	refined := *k
	refined.field.SelectsVariant = true
	return &refined
}

// Name returns the key as it is written in a file.
func (k *Key[T]) Name() string { return k.field.Name }

// DefaultValue returns the value that Default has set.
func (k *Key[T]) DefaultValue() T { return k.fallback }

// Field returns the untyped description of the key.
func (k *Key[T]) Field() Field { return k.field }

func (k *Key[T]) fields() []Field { return []Field{k.field} }

// Read returns the key's value in m, or its default. It reports a value that is wrong, and a
// required one that is missing.
func (k *Key[T]) Read(m Map) T { return k.typ.read(k.node(&m.Map), k.fallback) }

// ReadOr is Read with a default that is only known while loading, such as an inherited value.
func (k *Key[T]) ReadOr(m Map, fallback T) T { return k.typ.read(k.node(&m.Map), fallback) }

// Need is Read for a key that is required only because of other keys in m. It reports an error if the key is
// missing.
func (k *Key[T]) Need(m Map) T { return k.typ.read(m.Map.Need(k.field.Name), k.fallback) }

// Peek is Read for a map that has not been opened, because the value decides which keys it may have.
func (k *Key[T]) Peek(n yamlfile.Node) T { return k.typ.read(n.Peek(k.field.Name), k.fallback) }

func (k *Key[T]) node(m *yamlfile.Map) yamlfile.Node {
	if k.field.Required {
		return m.Need(k.field.Name)
	}
	return m.Lookup(k.field.Name)
}
