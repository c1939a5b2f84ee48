// Package schema derives the JSON Schemas of site files and profiles from their declared keys, for
// editors and generators. Rules that involve several keys are left to the loader.
package schema

import (
	"encoding/json"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/spec"
)

// Draft 7 is the newest that the YAML plug-ins of editors all understand.
const dialect = "http://json-schema.org/draft-07/schema#"

// node is a schema or a part of one.
type node struct {
	Dialect     string          `json:"$schema,omitempty"`
	Title       string          `json:"title,omitempty"`
	Description string          `json:"description,omitempty"`
	Type        []string        `json:"type,omitempty"`
	Enum        []string        `json:"enum,omitempty"`
	Pattern     string          `json:"pattern,omitempty"`
	Minimum     *int64          `json:"minimum,omitempty"`
	Maximum     *int64          `json:"maximum,omitempty"`
	Items       *node           `json:"items,omitempty"`
	Required    []string        `json:"required,omitempty"`
	Properties  map[string]node `json:"properties,omitempty"`
	OtherKeys   *bool           `json:"additionalProperties,omitempty"`
	Values      map[string]node `json:"patternProperties,omitempty"`
	AnyOf       []node          `json:"anyOf,omitempty"`
}

// Site returns the schema of a site file.
func Site() []byte {
	file := ofSection(site.Keys)

	// Allow null for top-level keys, since files often have a heading with nothing under it.
	for key, section := range file.Properties {
		section.Type = append([]string{"null"}, section.Type...)
		file.Properties[key] = section
	}
	return publish("Coilwatch site file", file)
}

// Profile returns the schema of a profile.
func Profile() []byte { return publish("Coilwatch profile", ofSection(profile.Keys)) }

func publish(title string, root node) []byte {
	root.Dialect = dialect
	root.Title = title
	text, _ := json.MarshalIndent(root, "", "  ") // it holds nothing that can fail
	return append(text, '\n')
}

func ofSection(section *spec.Section) node {
	object := node{Type: []string{"object"}, Properties: map[string]node{}, OtherKeys: new(false)}
	for _, field := range section.Fields {
		property := ofShape(field.Shape)
		property.Description = i18n.In(devicedefs.English, field.HelpID())
		if other, shared := object.Properties[field.Name]; shared {
			property = anyOf(other, property) // two variants have a key of this name
		}
		object.Properties[field.Name] = property

		if field.Required && field.Variant == "" {
			object.Required = append(object.Required, field.Name)
		}
	}
	return object
}

func ofShape(shape spec.Shape) node {
	switch shape.Kind {
	case spec.KindSection:
		if shape.Short != nil {
			return anyOf(ofShape(*shape.Short), ofSection(shape.Section))
		}
		return ofSection(shape.Section)
	case spec.KindList:
		return ofList(*shape.Item)
	case spec.KindTable:
		return node{Type: []string{"object"}, Values: map[string]node{"": ofShape(*shape.Item)}}
	case spec.KindBilingual:
		languages := map[string]node{}
		for _, language := range spec.BilingualKeys {
			languages[language] = text
		}
		return anyOf(text, node{Type: []string{"object"}, Properties: languages, OtherKeys: new(false)})
	default:
		return ofScalar(shape)
	}
}

// ofList accepts a single plain value as a list of one, as the loader does.
func ofList(shape spec.Shape) node {
	item := ofShape(shape)
	array := node{Type: []string{"array"}, Items: &item}
	if shape.Kind == spec.KindSection || shape.Kind == spec.KindList {
		return array
	}
	return anyOf(array, item)
}

func ofScalar(shape spec.Shape) node {
	if shape.Regexp != "" {
		return matching(shape.Regexp, "integer")
	}

	switch shape.Kind {
	case spec.KindID:
		return matching(`\w[\w-]{0,99}`, "integer")
	case spec.KindInt:
		whole := matching(`[-+]?(\d+|0x[0-9A-Fa-f]+)`, "integer")
		whole.Minimum, whole.Maximum = &shape.Min, &shape.Max
		return whole
	case spec.KindNumber:
		return number
	case spec.KindState:
		return anyOf(number, boolean)
	case spec.KindBool:
		return boolean
	case spec.KindDuration:
		return matching(`0|( *[\d.]+ *(ns|us|µs|ms|s|m|h|d))+`, "integer")
	case spec.KindChoice:
		choices := node{Enum: slices.Concat(shape.Choices, shape.Aliases)}
		return anyOf(choices, node{Type: []string{"string"}, Pattern: variable})
	default:
		return text
	}
}

func anyOf(nodes ...node) node { return node{AnyOf: nodes} }

// variable is the regular expression for a value with a ${NAME} environment variable, which is allowed for any
// key.
const variable = `\$\{\w+\}`

// matching returns the schema of a value that is either a string that matches a pattern, or of another JSON
// type.
func matching(pattern, otherType string) node {
	return node{Type: []string{otherType, "string"}, Pattern: "^(" + pattern + ")$|" + variable}
}

var (
	text    = node{Type: []string{"string", "number", "boolean"}}
	number  = matching(`[-+]?[\d.]+([eE][-+]?\d+)?|0x[0-9A-Fa-f]+`, "number")
	boolean = matching(`true|false|yes|no|on|off`, "boolean")
)
