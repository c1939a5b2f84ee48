package yamlfile

import (
	"fmt"
	"path/filepath"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Node is a value in a file, or the position of an optional value that is missing. Its methods never fail:
// they report a validation error and return a harmless value, so that reading can go on.
type Node struct {
	file  *file
	yaml  *yaml.Node // nil if missing, null, or already reported as unreadable
	name  string     // its key, for messages
	line  int
	isKey bool // the node is a key of the map that is called name
}

func (f *file) node(source *yaml.Node, name string, line int) Node {
	source = resolve(source)
	if isNull(source) || f.unset[source] {
		source = nil
	}
	return Node{file: f, yaml: source, name: name, line: line}
}

// Present reports whether there is a value. A key with nothing after it counts as missing.
func (n Node) Present() bool { return n.yaml != nil }

// IsMap reports whether the value has keys.
func (n Node) IsMap() bool { return n.yaml != nil && n.yaml.Kind == yaml.MappingNode }

// Name returns the key that the value stands under.
func (n Node) Name() string { return n.name }

// Line returns the line of the value's key, or that of its map if it is missing.
func (n Node) Line() int { return n.line }

// Or returns n if it is present, and otherwise other.
func (n Node) Or(other Node) Node {
	if n.Present() {
		return n
	}
	return other
}

// Identity is a comparable key for a value. It is equal for a value and its aliases, and for all missing
// values.
type Identity struct{ yaml *yaml.Node }

// Identity lets the loader read an anchored value once, however many aliases refer to it.
func (n Node) Identity() Identity { return Identity{n.yaml} }

// Mistake reports a validation error at the value's line. The arguments are as for i18n.Phrase, and every
// message can also name the value as {{.value}} and its key as {{.key}}.
func (n Node) Mistake(message string, arguments ...any) {
	n.file.refuse(n.line, n.name, func() devicedefs.Text { return n.phrase(message, arguments) })
}

// Refuse reports a Go error as a validation error at the value's line.
func (n Node) Refuse(err error) {
	n.file.refuse(n.line, n.name, func() devicedefs.Text { return n.withoutSecrets(i18n.Words(err)) })
}

// Warn is like Mistake, but reports a warning, which does not stop the file from loading.
func (n Node) Warn(message string, arguments ...any) {
	n.file.add(&n.file.report.warnings, n.line, "", func() devicedefs.Text { return n.phrase(message, arguments) })
}

func (n Node) phrase(message string, arguments []any) devicedefs.Text {
	text := i18n.Phrase(message, append([]any{"key", n.keyInMessage(), "value", n.valueInMessage()}, arguments...)...)
	if len(arguments) == 0 {
		return text
	}
	return n.withoutSecrets(text)
}

// keyInMessage returns the value's key for a message.
func (n Node) keyInMessage() devicedefs.Text {
	name := devicedefs.Text{En: n.name}
	if n.name == rootName {
		name = i18n.Text("mistake.the_file")
	}
	if n.isKey {
		return i18n.Phrase("mistake.a_key_of", "parent", name)
	}
	return name
}

// Clean returns a function that reports whether no error has been found since this call. Checks that only make
// sense on valid values use it, so that one error is not reported twice.
func (n Node) Clean() func() bool {
	report := n.file.report
	before := report.count
	return func() bool { return report.count == before }
}

// MistakeCount returns how many errors have been reported so far, in all files.
func (n Node) MistakeCount() int { return n.file.report.count }

// ResolvePath resolves a relative path against the folder of the value's file.
func (n Node) ResolvePath(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(n.file.name), path)
}

// valueInMessage returns the value for a message: quoted, shortened, and with any ${NAME} as written.
func (n Node) valueInMessage() devicedefs.Text {
	switch {
	case n.yaml == nil:
		return i18n.Text("mistake.nothing")
	case n.yaml.Kind == yaml.MappingNode:
		return i18n.Text("mistake.a_map")
	case n.yaml.Kind == yaml.SequenceNode:
		return i18n.Text("mistake.a_list")
	case n.file.concealed[n.yaml]:
		return devicedefs.Text{En: Hidden}
	}
	return devicedefs.Text{En: quote(n.yaml.Value)}
}

func quote(text string) string { return fmt.Sprintf("%.60q", text) }

// Written returns a plain value as it stands in the file, with any ${NAME}.
func (n Node) Written() string {
	if n.yaml == nil {
		return ""
	}
	return n.yaml.Value
}

// FromEnvironment reports whether the value has a ${NAME}, and so must not be shown.
func (n Node) FromEnvironment() bool {
	_, expanded := n.file.expanded[n.yaml]
	return expanded
}

// Unknown reports an error for a value that is not in known. The message gets a suggestion as its {{.hint}}.
func (n Node) Unknown(message string, known []string) {
	var hint devicedefs.Text
	if !n.file.report.full() {
		hint = Suggest(n.Text(), known)
	}
	n.Mistake(message, "hint", hint)
}

// List returns the items of a list. A single plain value counts as a list of one.
func (n Node) List() []Node {
	switch {
	case n.yaml == nil:
		return nil
	case n.yaml.Kind == yaml.ScalarNode:
		return []Node{n}
	case n.yaml.Kind == yaml.MappingNode:
		n.Mistake("mistake.not_a_list")
		return nil
	}
	items := make([]Node, 0, len(n.yaml.Content))
	for _, source := range n.yaml.Content {
		if item := n.file.node(source, n.name, source.Line); item.Present() {
			items = append(items, item)
		}
	}
	return items
}

// Len returns how many items a list has, and 0 for any other value.
func (n Node) Len() int {
	if n.yaml == nil || n.yaml.Kind != yaml.SequenceNode {
		return 0
	}
	return len(n.yaml.Content)
}

// Entry is one key of a map with its value.
type Entry struct{ Key, Value Node }

// Entries returns what a map with keys of the user's choice holds, in the file's order.
func (n Node) Entries() []Entry {
	pairs := n.pairs()
	entries := make([]Entry, 0, len(pairs)/2)
	for i := 0; i < len(pairs); i += 2 {
		key := resolve(pairs[i])
		entry := Entry{n.file.node(key, n.name, key.Line), n.file.node(pairs[i+1], key.Value, key.Line)}
		entry.Key.isKey = true
		entries = append(entries, entry)
	}
	return entries
}

// pairs returns the keys and values of a map, alternating, including those that << merges in.
func (n Node) pairs() []*yaml.Node {
	if !n.IsMap() {
		if n.Present() {
			n.Mistake("mistake.not_a_map")
		}
		return nil
	}

	content := n.yaml.Content
	at := slices.IndexFunc(content, func(node *yaml.Node) bool { return node.Tag == "!!merge" })
	if at < 0 || at%2 == 1 {
		return content
	}

	pairs := slices.Concat(content[:at], content[at+2:])
	given := map[string]bool{}
	for i := 0; i < len(pairs); i += 2 {
		given[resolve(pairs[i]).Value] = true
	}

	sources := []Node{n.file.node(content[at+1], "<<", content[at].Line)}
	if !sources[0].IsMap() {
		sources = sources[0].List()
	}
	for _, source := range sources {
		for pair := range slices.Chunk(source.pairs(), 2) {
			if key := resolve(pair[0]).Value; !given[key] {
				given[key] = true
				pairs = append(pairs, pair...)
			}
		}
	}
	return pairs
}
