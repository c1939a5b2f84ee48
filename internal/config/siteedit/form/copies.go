package form

import (
	"slices"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/spec"
)

// Copies is the form for more devices like an existing one. Its field "units" is not a key of a device.
var Copies = Form{Kind: "copies", Sections: []Section{{Fields: slices.Concat(
	[]Field{
		{Name: "units", Label: "config_field.units", Key: spec.Field{Example: "1-12, 15", Required: true}},
		{Name: "id", Control: Text, Label: "config_field.id"},
	},
	slices.DeleteFunc(Of(site.Keys.At("devices"), "").Fields(), func(field Field) bool {
		return !slices.Contains([]string{"name", "name.zh", "location", "bus"}, field.Name)
	}),
)}}}
