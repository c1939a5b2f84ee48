package core

import "github.com/danielgtaylor/huma/v2"

// EnumSchema describes a text that is one of some names, for lists that a struct tag would have to repeat.
func EnumSchema(names []string) *huma.Schema {
	schema := &huma.Schema{Type: huma.TypeString}
	for _, name := range names {
		schema.Enum = append(schema.Enum, name)
	}
	return schema
}
