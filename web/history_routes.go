package web

import (
	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func (s *server) addHistoryRoutes() {}

// deviceTrend is the trend card of a device's page.
func (s *server) deviceTrend(*devicedefs.Device) templ.Component { return templ.Raw("<div></div>") }
