package config

import (
	"context"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/siteedit/form"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// configFile is the site file as it is on disk, without its secrets.
type configFile struct {
	revision string
	shown    yamledit.Value
}

// readConfig returns the sections that the user may see.
func (s *Server) readConfig(ctx context.Context) (configFile, error) {
	snapshot, err := s.Editor().Read()
	if err != nil {
		return configFile{}, ExplainEdit(err)
	}
	shown, err := s.parsed.shown(snapshot)
	if err != nil {
		return configFile{}, ExplainEdit(err)
	}

	file := configFile{revision: snapshot.Revision}
	for _, key := range site.Keys.Fields {
		if mayEdit(ctx, key.Name) == nil {
			file.shown = file.shown.With(yamledit.Path{key.Name}, shown.Get(key.Name))
		}
	}
	return file, nil
}

// mayEdit returns an error if a top-level section of the site file is for admins only and the caller is not
// one.
func mayEdit(ctx context.Context, name string) error {
	key, _ := site.Keys.Field(name)
	if key.ForAdmins && !auth.From(ctx).Has(auth.Admin) {
		return core.Refusal(http.StatusForbidden, "config.for_admins", "section", name)
	}
	return nil
}

// configTarget is what a form edits: an item of a list, or a section that is not a list.
type configTarget struct {
	file configFile
	part form.Part
	id   string // of an item, or its number if items have no ids; "" for a new item
	item yamledit.Value
	form form.Form

	base *devicedefs.Point // the profile's point that this one changes
}

func noSuchItem(id string) error {
	return core.Refusal(http.StatusNotFound, "config.no_item", "id", id)
}

func noSuchPage() error { return core.Refusal(http.StatusNotFound, "error.no_route") }

// findPart returns the part that a request's path names, and the file.
func (s *Server) findPart(r *http.Request) (form.Part, configFile, error) {
	name := chi.URLParam(r, "section")
	if device := chi.URLParam(r, "device"); device != "" {
		name = "devices." + device + ".points"
	} else if name == "" {
		name = "site"
	}

	part, found := form.Find(name)
	if !found {
		return part, configFile{}, noSuchPage()
	}
	if err := mayEdit(r.Context(), part.Path[0]); err != nil {
		if !core.OnlyReads(r) {
			s.RecordDenial(r.Context(), "change the configuration", err)
		}
		return part, configFile{}, err
	}

	file, err := s.readConfig(r.Context())
	if owner := part.Owner(); err == nil && owner != nil && !file.shown.Get(owner...).Present() {
		err = noSuchItem(owner[len(owner)-1])
	}
	return part, file, err
}

// findTarget returns the target of a route for lists, or of one for other parts.
func (s *Server) findTarget(r *http.Request, isList bool) (*configTarget, error) {
	part, file, err := s.findPart(r)
	if err != nil {
		return nil, err
	}
	if part.IsList() != isList {
		return nil, noSuchPage()
	}

	t := &configTarget{file: file, part: part, id: chi.URLParam(r, "id"), form: part.Form("")}
	if !isList {
		t.item = part.Item(file.shown.Get(part.Path...))
		t.form = t.form.WithFirstItems(t.item, false)
		return t, nil
	}

	t.item = file.shown.Get(t.path()...)
	t.base = s.profilePoint(t)
	if t.id != "" && !t.item.Present() && t.base == nil {
		return nil, noSuchItem(t.id)
	}

	choice := part.ChoiceOf(file.shown, t.item)
	if asked := r.Form.Get("service"); t.isNew() && slices.Contains(part.Choices(), asked) {
		choice = asked
	}
	t.form = part.Form(choice)
	if t.isNew() {
		t.form = t.form.WithFirstItems(t.item, part.Kind() == "devices") // a device needs a profile or a point
	}
	return t, nil
}

func (t *configTarget) isNew() bool { return t.part.IsList() && t.id == "" }

// path returns where the target is in the site file.
func (t *configTarget) path() yamledit.Path {
	if !t.part.IsList() {
		return t.part.Path
	}

	if number, err := strconv.Atoi(t.id); err == nil && t.form.IDKey == "" {
		return t.part.Path.To(yamledit.Index(number - 1))
	}
	return t.part.Path.To(t.id)
}

// device returns the id of the device that the target is, or is in, or "".
func (t *configTarget) device() string {
	if path := t.path(); path[0] == "devices" {
		return path[1]
	}
	return ""
}

// partPath returns the start of the paths of a part's pages.
func partPath(part form.Part) string {
	if part.Kind() == "points" && part.Path[0] == "devices" {
		return configPath + "/devices/" + url.PathEscape(part.Path[1]) + "/points"
	}
	return configPath + "/" + url.PathEscape(part.Name())
}

// listPage returns the page that lists the target. A long list has a page of its own.
func (t *configTarget) listPage() string {
	if t.part.IsInItem() || t.part.IsList() && len(t.file.shown.Get(t.part.Path...).Items()) >= rowsInOverview {
		return partPath(t.part)
	}
	return configPath
}

// runningDevice returns nil for a device that is only in a file that has not been applied.
func (s *Server) runningDevice(id string) *devicedefs.Device {
	snapshot, _ := s.Live.Device(id)
	return snapshot.Device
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

// profilePoint returns the point of a profile that the target changes, or nil.
func (s *Server) profilePoint(t *configTarget) *devicedefs.Point {
	if t.part.Kind() != "points" {
		return nil
	}

	for _, point := range s.profilePoints(t.device()) {
		if point.Key == t.id {
			return point
		}
	}
	return nil
}
