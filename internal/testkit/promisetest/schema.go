package promisetest

import (
	"encoding/json"
	"fmt"
	"path"
	"slices"
	"strings"
)

// Schema is the part of a JSON Schema that users' files and programs depend on.
type Schema struct {
	Ref        string            `json:"$ref"`
	Type       json.RawMessage   `json:"type"`
	Enum       []json.RawMessage `json:"enum"`
	Default    json.RawMessage   `json:"default"`
	Required   []string          `json:"required"`
	Items      *Schema           `json:"items"`
	Properties map[string]Schema `json:"properties"`
	Patterns   map[string]Schema `json:"patternProperties"`
	Others     json.RawMessage   `json:"additionalProperties"`
	AnyOf      []Schema          `json:"anyOf"`
	OneOf      []Schema          `json:"oneOf"`
}

// Lines gives each key, type and choice a line of its own, so that an addition changes no other.
func (s Schema) Lines(name string) (lines []string) {
	if s.Ref != "" {
		lines = append(lines, name+" "+path.Base(s.Ref))
	}
	for _, kind := range strings.FieldsFunc(string(s.Type), func(r rune) bool { return r < 'a' || r > 'z' }) {
		lines = append(lines, name+" "+kind)
	}
	for _, choice := range s.Enum {
		lines = append(lines, fmt.Sprintf("%s = %s", name, choice))
	}
	if s.Default != nil {
		lines = append(lines, fmt.Sprintf("%s default %s", name, s.Default))
	}
	for _, key := range s.Required {
		lines = append(lines, name+"."+key+" required")
	}
	if s.Items != nil {
		lines = append(lines, s.Items.Lines(name+"[]")...)
	}
	for key, value := range s.Properties {
		lines = append(append(lines, name+"."+key), value.Lines(name+"."+key)...)
	}
	for _, value := range s.Patterns {
		lines = append(lines, value.Lines(name+".*")...)
	}
	if others := new(Schema); json.Unmarshal(s.Others, others) == nil { // it may be a boolean
		lines = append(lines, others.Lines(name+".*")...)
	}
	for _, form := range slices.Concat(s.AnyOf, s.OneOf) {
		lines = append(lines, form.Lines(name)...)
	}
	return lines
}
