package siteedit

import (
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
)

// Rename gives the device or the point at a path another id, lists the old one under "was", and
// updates the site file's exact references to it. Devices are those of the running site. Its error
// is a *FieldError.
func (d *Draft) Rename(path yamledit.Path, id string, devices []*devicedefs.Device) error {
	item := d.Site.Get(path)
	change := rename.Change{Old: item.ID(), New: id}
	idKey := "id"
	if isPoint := len(path) > 2; isPoint {
		idKey = "key"
		change.Device = path[1]
		change.WithAlarm = item.Get("alarm").Present()
	}

	switch {
	case item.Get(idKey).HasVariable():
		return Mistake(idKey, "config.rename_variable")
	case d.Site.Get(path[:len(path)-1].To(id)).Present():
		return Mistake(idKey, "config.taken", "id", id)
	}

	was := slices.DeleteFunc(slices.Clone(item.Get(profile.Was.Name()).Items()), func(earlier yamledit.Value) bool {
		return earlier.String() == change.Old || earlier.String() == change.New
	})
	item = item.With(yamledit.Path{idKey}, yamledit.Text(id))
	item = item.With(yamledit.Path{profile.Was.Name()}, yamledit.List(append(was, yamledit.Text(change.Old))...))
	d.Site.Set(path, item)

	r := referenceUpdater{renames: rename.One(change, devices)}
	d.Site.Set(nil, r.section(d.Site.Get(nil), site.Keys))
	return nil
}

// referenceUpdater rewrites the values that the declared keys mark as references or expressions.
type referenceUpdater struct {
	renames rename.Map
	device  string // whose entry is being rewritten; "" outside the list of devices
	home    string // the device whose point a key alone names; "" if there is not just one
}

func (r referenceUpdater) section(value yamledit.Value, section *spec.Section) yamledit.Value {
	if section == site.Keys.At("devices") {
		r.device = value.ID()
		r.home = r.device
	} else if points := value.Get("point").Items(); r.device == "" && len(points) == 1 {
		// A rule or an interlock on one device may name that device's other points by their keys.
		id := points[0].String()
		r.home, _, _ = strings.Cut(id[strings.LastIndexByte(id, '/')+1:], ".")
	}

	for _, pair := range value.Pairs() {
		if field, declared := section.Field(pair.Key); declared {
			value = value.With(yamledit.Path{pair.Key}, r.value(pair.Value, field.Shape))
		}
	}
	return value
}

func (r referenceUpdater) value(value yamledit.Value, shape spec.Shape) yamledit.Value {
	switch {
	case shape.Kind == spec.KindList && value.Kind() == yamledit.Sequence:
		items := slices.Clone(value.Items())
		for i, item := range items {
			items[i] = r.value(item, *shape.Item)
		}
		return yamledit.List(items...)
	case shape.Kind == spec.KindList:
		return r.value(value, *shape.Item)
	case shape.Kind == spec.KindSection:
		return r.section(value, shape.Section)
	case value.Kind() != yamledit.Scalar || value.HasVariable():
		return value
	}

	if text := r.text(value.String(), shape); text != value.String() {
		return yamledit.Text(text)
	}
	return value
}

func (r referenceUpdater) text(text string, shape spec.Shape) string {
	switch {
	case shape.Format == spec.FormatExpression:
		return r.renames.Expression(text, r.home)
	case shape.Refers == spec.ToAlarm:
		return site.Renamed(text, shape.Refers, r.device, r.renames)
	}
	return site.Renamed(text, shape.Refers, r.home, r.renames)
}

// Preview returns the site that a change would give, and writes nothing.
func (e Editor) Preview(change func(*Draft) error) (*site.Site, error) {
	before, err := e.Read()
	if err != nil {
		return nil, err
	}
	draft, err := before.draft()
	if err != nil {
		return nil, err
	}

	if err := change(draft); err != nil {
		return nil, err
	}
	produced, err := draft.result()
	if err != nil {
		return nil, err
	}

	var previewed *site.Site
	e.Accept = func(next *site.Site) error {
		previewed = next
		return nil
	}
	_, _, err = e.check(before, produced)
	return previewed, err
}
