package core

import "github.com/danielgtaylor/huma/v2"

// EnumSchema returns the schema of a string enumeration. It saves repeating a list of names in a struct tag.
func EnumSchema(names []string) *huma.Schema {
	schema := &huma.Schema{Type: huma.TypeString}
	for _, name := range names {
		schema.Enum = append(schema.Enum, name)
	}
	return schema
}
