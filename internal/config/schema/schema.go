// Package schema describes site files and profiles in JSON Schema, for editors and generators.
// It knows shapes only: what depends on other values is left to the loader.
package schema

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
)

// Draft 7 is the newest that the YAML plug-ins of editors all understand.
const dialect = "http://json-schema.org/draft-07/schema#"

// shape is a schema or a part of one.
type shape struct {
	Dialect     string           `json:"$schema,omitempty"`
	Title       string           `json:"title,omitempty"`
	Description string           `json:"description,omitempty"`
	Type        []string         `json:"type,omitempty"`
	Enum        []string         `json:"enum,omitempty"`
	Pattern     string           `json:"pattern,omitempty"`
	Minimum     *int             `json:"minimum,omitempty"`
	Maximum     *int             `json:"maximum,omitempty"`
	Items       *shape           `json:"items,omitempty"`
	Required    []string         `json:"required,omitempty"`
	Properties  keys             `json:"properties,omitempty"`
	Closed      *bool            `json:"additionalProperties,omitempty"`
	Values      map[string]shape `json:"patternProperties,omitempty"`
	AnyOf       []shape          `json:"anyOf,omitempty"`
}

// keys are the keys of a map. One that ends in "!" is required.
type keys map[string]shape

// Site returns the schema of a site file.
func Site() []byte { return publish("Coilwatch site file", siteFile()) }

// Profile returns the schema of a profile.
func Profile() []byte { return publish("Coilwatch profile", profileFile()) }

func publish(title string, root shape) []byte {
	root.Dialect, root.Title = dialect, title
	text, _ := json.MarshalIndent(root, "", "  ") // it holds nothing that can fail
	return append(text, '\n')
}

func (s shape) about(description string) shape {
	s.Description = description
	return s
}

func object(groups ...keys) shape {
	s := shape{Type: []string{"object"}, Properties: keys{}, Closed: new(false)}
	for _, group := range groups {
		for _, name := range slices.Sorted(maps.Keys(group)) {
			key, required := strings.CutSuffix(name, "!")
			if s.Properties[key] = group[name]; required {
				s.Required = append(s.Required, key)
			}
		}
	}
	return s
}

// table is a map with keys of the user's choice.
func table(value shape) shape {
	return shape{Type: []string{"object"}, Values: map[string]shape{"": value}}
}

// list takes a single plain value for a list of one, as the loader does.
func list(item shape) shape {
	several := shape{Type: []string{"array"}, Items: &item}
	if item.Properties != nil || item.Items != nil {
		return several
	}
	return either(several, item)
}

func either(shapes ...shape) shape { return shape{AnyOf: shapes} }

// variable is the pattern of a value that reads the environment, which any value may.
const variable = `\$\{\w+\}`

// spelt is a string with a pattern, or a value of one of the other types.
func spelt(pattern string, others ...string) shape {
	return shape{Type: append(others, "string"), Pattern: "^(" + pattern + ")$|" + variable}
}

func choice(names ...string) shape {
	return either(shape{Enum: names}, shape{Type: []string{"string"}, Pattern: variable})
}

func whole(least, most int) shape {
	s := spelt(`[-+]?(\d+|0x[0-9A-Fa-f]+)`, "integer")
	s.Minimum, s.Maximum = &least, &most
	return s
}

var (
	text       = shape{Type: []string{"string", "number", "boolean"}}
	identifier = spelt(`\w[\w-]{0,99}`, "integer")
	number     = spelt(`[-+]?[\d.]+([eE][-+]?\d+)?|0x[0-9A-Fa-f]+`, "number")
	truth      = spelt(`true|false|yes|no|on|off`, "boolean")
	duration   = spelt(`0|( *[\d.]+ *(ns|us|µs|ms|s|m|h|d))+`, "integer")
	bilingual  = either(text, object(keys{"en": text, "zh": text}))
	priority   = choice("critical", "high", "medium", "low")
)
