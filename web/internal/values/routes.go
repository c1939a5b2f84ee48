// Package values has the menu that every live value opens, and the form that adds an alarm to a point.
package values

import (
	"context"
	"net/http"
	"net/url"
	"strings"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/web/internal/config"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/devices"
	"github.com/coilwatch/coilwatch/web/internal/trends"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Alarms  *alarm.Engine
	History *history.History
}

type server struct {
	*core.Server
	Deps
	config  *config.Server
	devices *devices.Server
	trends  *trends.Server
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps, configPages *config.Server, devicePages *devices.Server, trendPages *trends.Server) {
	s := &server{Server: base, Deps: deps, config: configPages, devices: devicePages, trends: trendPages}
	s.Get("/values/{point}", auth.Viewer, s.showMenu)
	s.Get("/values/{point}/alarm", auth.Engineer, s.answerAlarmForm)
	s.Post("/values/{point}/alarm", auth.Engineer, s.answerAlarmForm)
}

func alarmFormPath(point expression.Point) string { return "/values/" + point.ID() + "/alarm" }

// findPoint returns the point that a request's path names, if the caller may see it.
func (s *server) findPoint(r *http.Request) (expression.Point, error) {
	id, key, _ := strings.Cut(chi.URLParam(r, "point"), ".")
	snapshot, point, err := s.VisiblePoint(r.Context(), id, key)
	return expression.Point{Device: snapshot.Device, Index: point.Index}, err
}

// takesAlarm reports whether a rule can watch a point.
func takesAlarm(point *devicedefs.Point) bool {
	return !point.Secret && !point.Command && point.Encoding().Kind != devicedefs.KindText
}

func (s *server) showMenu(w http.ResponseWriter, r *http.Request) error {
	point, err := s.findPoint(r)
	if err != nil {
		return err
	}

	ctx := r.Context()
	return s.Render(w, r, core.Page{Title: ui.Local(ctx, point.Definition().Name), Section: "/", Body: s.menu(point, s.menuItems(ctx, point))})
}

type menuItem struct {
	id, label, path string
	icon            ui.Icon
	inDialog        bool
}

// menuItems returns what the caller's role lets them do with a point.
func (s *server) menuItems(ctx context.Context, point expression.Point) []menuItem {
	definition, id := point.Definition(), url.QueryEscape(point.ID())

	var items []menuItem
	add := func(name string, icon ui.Icon, path string, inDialog bool) {
		items = append(items, menuItem{id: "menu-" + name, label: i18n.T(ctx, "value_menu."+name), path: path, icon: icon, inDialog: inDialog})
	}

	if takesAlarm(definition) {
		add("trend", ui.TrendIcon, "/trends?point="+id, false)
	}
	if takesAlarm(definition) && s.trends.HasLikeUnits(ctx, point) {
		add("compare", ui.CompareIcon, "/trends?like="+id, false)
	}
	add("pin", ui.PinIcon, "/boards/pin?point="+id, true)
	if takesAlarm(definition) && auth.From(ctx).Configures() {
		add("alarm", ui.BellIcon, alarmFormPath(point), false)
	}
	if definition.Writable && s.devices.WriteBan(ctx, point.Device) == "" {
		add("change", ui.EditIcon, devices.WritePath(point.Device, definition), true)
	}
	add("device", ui.DeviceIcon, "/devices/"+point.Device.ID, false)
	return items
}

// alarmsOn returns the alarms whose rules are about a point, whatever their state.
func (s *server) alarmsOn(point expression.Point) []alarm.Alarm {
	var found []alarm.Alarm
	for _, rule := range s.Alarms.RulesReading(point.Device, point.Index) {
		if a, exists := s.Alarms.Get(rule.Alarm); exists && rule.IsSubject {
			found = append(found, a)
		}
	}
	return found
}
