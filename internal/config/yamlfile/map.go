package yamlfile

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Map is a YAML mapping with a fixed set of keys. The Map of a missing value is empty.
type Map struct {
	Node
	pairs []*yaml.Node
	// absent is a bit set: if a name's keyBit is set, the name is certainly not in pairs. Most keys that a
	// loader asks for are missing, and this saves searching for them.
	absent uint64
	meant  []string // keys that are not reported as missing, since an unknown key may have meant them
	below  *Map     // see Over
}

// Map reads the value as a map, and reports each key that is not among the given ones.
func (n Node) Map(keys ...string) Map { return n.MapFor(keys, nil) }

// MapFor is Map for the keys of one driver. Foreign maps the keys of other drivers to their driver, so that an
// error can explain why such a key does not apply.
func (n Node) MapFor(keys []string, foreign map[string]string) Map {
	m := Map{Node: n, pairs: n.pairs(), absent: math.MaxUint64}
	for i := 0; i < len(m.pairs); i += 2 {
		key := resolve(m.pairs[i])
		m.absent &^= keyBit(key.Value)
		isBlank := isNull(m.pairs[i+1]) && m.pairs[i+1].Value == ""
		if slices.Contains(keys, key.Value) {
			// Warn of a key without a value, such as a forgotten scale, except at the top level, where empty
			// sections are common.
			if isBlank && n.name != rootName {
				m.Get(key.Value).Warn("mistake.blank_value")
			}
			continue
		}
		if driver, isForeign := foreign[key.Value]; isForeign {
			n.file.mistake(key.Line, "mistake.key_of_driver", "name", quote(key.Value), "driver", driver)
			m.meant = append(m.meant, keys...) // with the wrong driver in mind, any key may be missing
			continue
		}

		hint := Suggest(key.Value, keys)
		if meant, ok := closest(key.Value, keys); ok {
			m.meant = append(m.meant, meant)
		} else if n.yaml.Style&yaml.FlowStyle != 0 && isBlank {
			// Within braces, a key without a value is usually the part of a value after a comma. It may be
			// part of a password, so the error does not show it.
			n.file.mistake(key.Line, "mistake.key_without_value", "parent", n.keyInMessage())
			continue
		} else if strings.ContainsAny(key.Value, "\u00A0\u3000") {
			hint = i18n.Text("mistake.hint_spaces_in_key")
		}
		n.file.mistake(key.Line, "mistake.unknown_key", "name", quoteKey(key.Value), "parent", n.keyInMessage(), "hint", hint)
	}
	return m
}

// Peek returns the value of a key without checking the other keys, or that n is a map at all.
func (n Node) Peek(key string) Node {
	m := Map{Node: n}
	if n.IsMap() {
		m.pairs = n.pairs()
	}
	return m.Get(key)
}

// Get returns the value of an optional key.
func (m Map) Get(key string) Node { return m.Lookup(key) }

// Lookup is Get without copying the Map, for the code that runs for every key of every point.
func (m *Map) Lookup(key string) Node {
	if at := m.index(key); at >= 0 {
		return m.file.node(m.pairs[at+1], key, m.pairs[at].Line)
	}
	if m.below != nil && m.below.Get(key).Present() {
		return m.below.Get(key)
	}
	return Node{file: m.file, name: key, line: m.line}
}

// Need returns the value of a key, and reports it if it is missing from a map that is there.
func (m Map) Need(key string) Node {
	value := m.Get(key)
	if m.Lacks(key) {
		value.Mistake("mistake.missing_key", "name", strconv.Quote(key), "parent", m.keyInMessage())
	}
	return value
}

// Lacks reports whether all of the keys are missing, and no reported error, such as a misspelt key, explains
// why.
func (m Map) Lacks(keys ...string) bool {
	if m.below != nil && len(m.below.Given(keys...)) > 0 {
		return false
	}
	return m.IsMap() && !slices.ContainsFunc(keys, func(key string) bool {
		at := m.index(key)
		return slices.Contains(m.meant, key) || (at >= 0 && !isNull(resolve(m.pairs[at+1])))
	})
}

// Given returns those of the keys that have a value.
func (m Map) Given(keys ...string) []string {
	var given []string
	for _, key := range keys {
		if m.Get(key).Present() {
			given = append(given, key)
		}
	}
	return given
}

// keyBit hashes a name to one of 64 bits.
func keyBit(name string) uint64 {
	if name == "" {
		return 1
	}
	return 1 << ((uint(name[0]) + 3*uint(name[len(name)-1]) + 7*uint(len(name))) % 64)
}

// Has reports whether a key has a value.
func (m *Map) Has(key string) bool {
	return (m.index(key) >= 0 || m.below != nil) && m.Lookup(key).Present()
}

func (m *Map) index(key string) int {
	if m.absent&keyBit(key) != 0 {
		return -1
	}

	for i := 0; i < len(m.pairs); i += 2 {
		if resolve(m.pairs[i]).Value == key {
			return i
		}
	}
	return -1
}
