package spec

import "github.com/coilwatch/coilwatch/internal/config/yamlfile"

// Map is a section in a file. Values are read from it with Key.Read.
type Map struct {
	yamlfile.Map

	section        *Section
	mistakesBefore int
}

// Named is a Key of any type.
type Named interface{ Name() string }

// Name is a key's name, for code that does not have the key's declaration.
type Name string

// Name returns the name as a string.
func (n Name) Name() string { return string(n) }

// Names returns the name of each key. For a value in a file, that is the name of the key that holds it.
func Names[T Named](keys ...T) []string {
	names := make([]string, len(keys))
	for i, key := range keys {
		names[i] = key.Name()
	}
	return names
}

// Get returns where a key's value is, for reporting an error there.
func (m Map) Get(key Named) yamlfile.Node { return m.Lookup(key.Name()) }

// Need is Get, and reports the key if it is missing.
func (m Map) Need(key Named) yamlfile.Node { return m.Map.Need(key.Name()) }

// Has reports whether a key has a value.
func (m Map) Has(key Named) bool { return m.Map.Has(key.Name()) }

// Given returns the values of those keys that have one.
func (m Map) Given(keys ...Named) []yamlfile.Node {
	var given []yamlfile.Node
	for _, key := range keys {
		if name := key.Name(); m.Map.Has(name) {
			given = append(given, m.Lookup(name))
		}
	}
	return given
}

// Lacks reports whether all of the keys are missing, and no reported error, such as a misspelt
// key, explains why.
func (m Map) Lacks(keys ...Named) bool {
	for _, key := range keys {
		if !m.Map.Lacks(key.Name()) {
			return false
		}
	}
	return m.IsMap()
}

// Kinds returns the names of the OneOf keys that have a value. A valid item has exactly one.
func (m Map) Kinds() []string { return m.Map.Given(m.section.Kinds()...) }

// Sound reports whether no error has been found since the map was opened. Checks that only make
// sense on valid values use it, so that one error is not reported twice.
func (m Map) Sound() bool { return m.MistakeCount() == m.mistakesBefore }

// FromHere returns a copy of the map whose Sound method ignores the errors found so far.
func (m Map) FromHere() Map {
	m.mistakesBefore = m.MistakeCount()
	return m
}

// Over returns a map with m's values, which falls back to another map for the keys that m lacks.
func (m Map) Over(below Map) Map {
	m.Map = m.Map.Over(below.Map)
	return m
}
