package ui

import (
	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// ValueMenu returns the attributes that make an element open a point's menu. The menu itself is fetched by
// static/js/menu.js when it is opened, so it adds nothing to pages and live updates.
func ValueMenu(device *devicedefs.Device, point *devicedefs.Point) templ.OrderedAttributes {
	if point.Secret || point.Command {
		return nil // there is nothing to draw or to watch
	}
	return templ.OrderedAttributes{
		{Key: "data-menu", Value: device.PointID(point)},
		{Key: "role", Value: "button"},
		{Key: "tabindex", Value: "0"},
		{Key: "aria-haspopup", Value: "dialog"},
	}
}
