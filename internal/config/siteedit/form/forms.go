package form

import (
	"slices"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/spec"
)

// The forms for the site's name and zone, a bus, a device without its points, a point and a rule.
var (
	Site   = Of(site.Keys.At("site"), "")
	Bus    = Of(site.Keys.At("buses"), "")
	Device = Of(site.Keys.At("devices"), "")
	Point  = Of(site.Keys.At("devices", "points"), "")
	Rule   = Of(site.Keys.At("alarms"), "")
)

// NewDevice also asks for a point, since a device needs a profile or points from the start.
var NewDevice = Form{Kind: Device.Kind, IDKey: Device.IDKey, Sections: slices.Insert(slices.Clone(Device.Sections), 1, Section{
	Title:  "first_point",
	Fields: Point.pick("points.", "key", "table", "address", "type", "scale"),
})}

// Copies is the form for more devices like an existing one. Its field "units" is not a key of a device.
var Copies = Form{Kind: "copies", Sections: []Section{{Fields: slices.Concat(
	[]Field{
		{Name: "units", Label: "config_field.units", Key: spec.Field{Example: "1-12, 15"}},
		{Name: "id", Control: Text, Label: "config_field.id"},
	},
	Device.pick("", "name", "name.zh", "location", "bus"),
)}}}

// Services are the kinds of notification channels.
var Services = site.Keys.At("notify").Kinds()

// Channel returns the form for a notification channel to one of the Services.
func Channel(service string) Form { return Of(site.Keys.At("notify"), service) }
