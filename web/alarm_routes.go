package web

import "github.com/a-h/templ"

func (s *server) addAlarmRoutes() {}

// alarmBanner stands under the menu of every page.
func (s *server) alarmBanner() templ.Component { return templ.NopComponent }
