package yamledit

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Kind is the shape of a Value.
type Kind int

// The kinds of values. A key with no value counts as left out.
const (
	Nothing Kind = iota
	Scalar
	Sequence
	Mapping
)

// Value is a piece of a file, with its aliases resolved. It is never changed. The zero Value is Nothing.
type Value struct {
	kind    Kind
	written string // as in the file, with any ${NAME} and $${
	bare    bool   // a number or a boolean, which is written without quotes
	items   []Value
	pairs   []Pair
}

// Pair is one key of a map with its value.
type Pair struct {
	Key   string
	Value Value
}

// Key returns a Pair. Its key is escaped, so that it reads no environment variable.
func Key(key string, value Value) Pair { return Pair{Escape(key), value} }

// Escape escapes a text so that a ${NAME} in it is not expanded as an environment variable.
func Escape(text string) string {
	return strings.ReplaceAll(strings.ToValidUTF8(text, "\uFFFD"), "${", "$${")
}

// Text returns a value that loads as exactly this text, whatever it looks like.
func Text(text string) Value { return Value{kind: Scalar, written: Escape(text)} }

var (
	jsonLiteral = regexp.MustCompile(`^(true|false|-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?)$`)
	hexadecimal = regexp.MustCompile(`^0x[[:xdigit:]]+$`)
)

// Word is Text, but a number, true or false is written without quotes.
func Word(word string) Value {
	value := Text(word)
	value.bare = jsonLiteral.MatchString(word) || hexadecimal.MatchString(word)
	return value
}

// Int returns a whole number.
func Int(number int) Value { return Word(strconv.Itoa(number)) }

// Bool returns true or false.
func Bool(value bool) Value { return Word(strconv.FormatBool(value)) }

// List returns a list of those items that are not Nothing.
func List(items ...Value) Value {
	return Value{kind: Sequence, items: slices.DeleteFunc(slices.Clone(items), func(item Value) bool { return !item.Present() })}
}

// Texts returns a list of texts, or Nothing for none.
func Texts(texts ...string) Value {
	var list Value
	for _, text := range texts {
		list.kind = Sequence
		list.items = append(list.items, Text(text))
	}
	return list
}

// Map returns a map of those pairs whose value is not Nothing.
func Map(pairs ...Pair) Value {
	return Value{kind: Mapping, pairs: slices.DeleteFunc(slices.Clone(pairs), func(pair Pair) bool { return !pair.Value.Present() })}
}

// Kind returns the value's shape.
func (v Value) Kind() Kind { return v.kind }

// Present reports whether the value is not Nothing.
func (v Value) Present() bool { return v.kind != Nothing }

// HasVariable reports whether a scalar reads the environment.
func (v Value) HasVariable() bool {
	return strings.Contains(strings.ReplaceAll(v.written, "$${", ""), "${")
}

// String returns the text of a scalar, and "" for anything else. One that reads the environment
// is returned as it is written.
func (v Value) String() string {
	if v.HasVariable() {
		return v.written
	}
	return strings.ReplaceAll(v.written, "$${", "${")
}

// Written returns a scalar as it is in the file, without expanding ${NAME} or the escape $${.
func (v Value) Written() string { return v.written }

// Literal returns the scalar with each ${NAME} turned into plain text.
func (v Value) Literal() Value {
	v.written = Escape(v.String())
	return v
}

// Items returns the items of a list. A scalar counts as a list of one, as it does for the loader.
func (v Value) Items() []Value {
	if v.kind == Scalar {
		return []Value{v}
	}
	return slices.Clip(v.items)
}

// Pairs returns what a map holds, in the file's order.
func (v Value) Pairs() []Pair { return slices.Clip(v.pairs) }

// ID returns the "id" of an item of a list, or else its "key". A Path names the item by it.
func (v Value) ID() string {
	if v.kind != Mapping {
		return ""
	}
	if id := v.Get("id"); id.Present() {
		return id.written
	}
	return v.Get("key").written
}

// Path leads to a value. A step into a map is a key, and one into a list is an item's ID or
// its Index.
type Path []string

// Index returns the step to an item of a list by its index, for items that have no ID.
func Index(index int) string { return indexMark + strconv.Itoa(index) }

const indexMark = "#" // which no valid ID contains

// To returns the path with further steps.
func (p Path) To(steps ...string) Path { return slices.Concat(p, steps) }

// Get returns the value at a path, or Nothing.
func (v Value) Get(path ...string) Value {
	for _, step := range path {
		switch at := v.index(step); {
		case at < 0:
			return Value{}
		case v.kind == Sequence:
			v = v.items[at]
		default:
			v = v.pairs[at].Value
		}
	}
	return v
}

func (v Value) index(step string) int {
	if v.kind != Sequence {
		return slices.IndexFunc(v.pairs, func(pair Pair) bool { return pair.Key == step })
	}

	if digits, isIndex := strings.CutPrefix(step, indexMark); isIndex {
		index, err := strconv.Atoi(digits)
		if err == nil && index < len(v.items) {
			return index
		}
	}
	return slices.IndexFunc(v.items, func(item Value) bool { return step != "" && item.ID() == step })
}

// With returns a copy that has value at path, and creates the maps on the way there.
// A value of the kind Nothing removes what is at path.
func (v Value) With(path Path, value Value) Value {
	if len(path) == 0 {
		return value
	}

	at := v.index(path[0])
	inner := v.Get(path[0]).With(path[1:], value)
	switch {
	case at < 0 && !inner.Present():
		return v
	case at < 0 && v.kind == Sequence:
		return List(append(v.Items(), inner)...)
	case at < 0:
		return Map(append(v.Pairs(), Key(path[0], inner))...)
	case v.kind == Sequence:
		return List(slices.Replace(slices.Clone(v.items), at, at+1, inner)...)
	}
	return Map(slices.Replace(slices.Clone(v.pairs), at, at+1, Pair{path[0], inner})...)
}

// Equal reports whether two values mean the same to the loader. Quotes and the order of keys do not count.
func (v Value) Equal(other Value) bool {
	if v.kind != other.kind || v.written != other.written || len(v.pairs) != len(other.pairs) {
		return false
	}
	for i, pair := range v.pairs {
		theirs := other.pairs[i]
		if theirs.Key != pair.Key {
			theirs.Value = other.Get(pair.Key)
		}
		if !pair.Value.Equal(theirs.Value) {
			return false
		}
	}
	return slices.EqualFunc(v.items, other.items, Value.Equal)
}

func (v Value) size() int { return len(v.items) + len(v.pairs) }
