package config

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/siteedit/form"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// configLists are the lists of the site file that can be edited, beside each device's points.
var configLists = []string{"buses", "devices", "alarms", "notify"}

// configFile is the site file as it is on disk, without its secrets.
type configFile struct {
	revision string
	shown    yamledit.Value
}

func (s *Server) readConfig() (configFile, error) {
	snapshot, err := s.Editor().Read()
	if err != nil {
		return configFile{}, ExplainEdit(err)
	}
	document, err := snapshot.Site()
	if err != nil {
		return configFile{}, ExplainEdit(err)
	}
	file := configFile{revision: snapshot.Revision}
	for _, section := range append([]string{"site"}, configLists...) {
		path := yamledit.Path{section}
		file.shown = file.shown.With(path, siteedit.Shown(path, document.Get(path)))
	}
	return file, nil
}

// configTarget is what a form is about.
type configTarget struct {
	file configFile
	form form.Form
	list yamledit.Path // empty for the site section
	id   string        // "" for a new item
	item yamledit.Value

	service string            // of a channel
	device  string            // of a point
	base    *devicedefs.Point // the profile's point that this one changes
}

func noSuchItem(id string) error {
	return core.Refusal(http.StatusNotFound, "config.no_item", "id", id)
}

func (s *Server) findTarget(r *http.Request) (*configTarget, error) {
	file, err := s.readConfig()
	if err != nil {
		return nil, err
	}
	t := &configTarget{file: file, id: chi.URLParam(r, "id"), device: chi.URLParam(r, "device")}
	switch section := chi.URLParam(r, "section"); {
	case t.device != "":
		if !file.shown.Get("devices", t.device).Present() {
			return nil, noSuchItem(t.device)
		}
		t.list, t.form = yamledit.Path{"devices", t.device, "points"}, form.Point
		points := s.profilePoints(t.device)
		if at := slices.IndexFunc(points, func(point *devicedefs.Point) bool { return point.Key == t.id }); at >= 0 {
			t.base = points[at]
		}
	case section == "":
		t.id, t.form, t.item = "site", form.Site, file.shown.Get("site")
		return t, nil
	case slices.Contains(configLists, section):
		t.list = yamledit.Path{section}
	default:
		return nil, core.Refusal(http.StatusNotFound, "error.no_route")
	}
	if t.item = file.shown.Get(t.path()...); t.id != "" && !t.item.Present() && t.base == nil {
		return nil, noSuchItem(t.id)
	}
	t.chooseForm(r.Form.Get("service"))
	return t, nil
}

func (t *configTarget) chooseForm(service string) {
	switch t.list[len(t.list)-1] {
	case "buses":
		t.form = form.Bus
	case "alarms":
		t.form = form.Rule
	case "devices":
		if t.form = form.Device; t.id == "" {
			t.form = form.NewDevice
		}
	case "notify":
		t.service = cmp.Or(form.Service(t.item), form.Services[max(slices.Index(form.Services, service), 0)])
		t.form = form.Channel(t.service)
	}
}

func (t *configTarget) path() yamledit.Path { return t.list.To(t.id) }

// listPage returns the page that lists the item.
func (t *configTarget) listPage() string {
	if t.device != "" {
		return configPointsPath(t.device)
	}
	return configPath
}

func configPointsPath(device string) string {
	return configPath + "/devices/" + url.PathEscape(device) + "/points"
}

// runningDevice returns nil for a device that is only in a file that has not been applied.
func (s *Server) runningDevice(id string) *devicedefs.Device {
	if at := slices.IndexFunc(s.Site.Devices, func(device *devicedefs.Device) bool { return device.ID == id }); at >= 0 {
		return s.Site.Devices[at]
	}
	return nil
}

// profilePoints returns the points that a running device has from its profile, as they are there.
func (s *Server) profilePoints(id string) []*devicedefs.Point {
	device := s.runningDevice(id)
	if device == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(device.Profile.Points), func(point *devicedefs.Point) bool {
		_, has := device.PointIndex(point.Key)
		return !has
	})
}
