package siteedit

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
)

// Draft is a site's files while they are being changed.
type Draft struct {
	Site *yamledit.Document

	before    *Snapshot
	documents map[string]*yamledit.Document // by name
	profiles  map[string]string             // the file names of the profiles that have been put, by id
}

func (s *Snapshot) draft() (*Draft, error) {
	document, err := s.Site()
	if err != nil {
		return nil, err
	}
	return &Draft{Site: document, before: s, documents: map[string]*yamledit.Document{siteName: document}, profiles: map[string]string{}}, nil
}

// AddBus adds a bus. Devices that were on the only bus without naming it stay on that one.
func (d *Draft) AddBus(bus yamledit.Value) {
	buses, devices := yamledit.Path{"buses"}, yamledit.Path{"devices"}
	if old := d.Site.Get(buses).Items(); len(old) == 1 && d.Site.Get(devices).Kind() == yamledit.Sequence {
		pinned := slices.Clone(d.Site.Get(devices).Items())
		for i, device := range pinned {
			isPolled := func(point yamledit.Value) bool { return !point.Get("expr").Present() }
			if !device.Get("bus").Present() && (device.Get("profile").Present() || slices.ContainsFunc(device.Get("points").Items(), isPolled)) {
				pinned[i] = device.With(yamledit.Path{"bus"}, old[0].Get("id"))
			}
		}
		d.Site.Set(devices, yamledit.List(pinned...))
	}
	d.Site.Append(buses, bus)
}

// PutProfile replaces the whole file of the site's own profile with an id, or adds one.
// A ${NAME} in the content reads the environment: users' text goes through yamledit.Escape.
func (d *Draft) PutProfile(id string, content []byte) error {
	name, err := d.profileName(id)
	if err != nil {
		return err
	}
	document, err := yamledit.Parse(d.before.pathOf(name), content)
	if err == nil {
		d.documents[name] = document
	}
	return d.before.invalid(err)
}

var profileID = regexp.MustCompile(`^\w[\w-]{0,99}$`)

// profileName returns the file that has a profile, or else a free name for it.
func (d *Draft) profileName(id string) (string, error) {
	if !profileID.MatchString(id) {
		return "", i18n.NewError("config.bad_profile_id")
	}
	if name, known := d.profiles[id]; known {
		return name, nil
	}
	taken := slices.Sorted(maps.Keys(d.before.files))
	for _, name := range taken {
		if name == siteName {
			continue
		}
		if document, err := d.before.parse(name); err == nil && document.Get(nil).ID() == id {
			d.profiles[id] = name
			return name, nil
		}
	}
	taken = slices.AppendSeq(taken, maps.Values(d.profiles))
	// Compare file names without regard to case, as Windows and macOS do.
	isTaken := func(name string) bool {
		return d.before.pathOf(name) == d.before.pathOf(siteName) ||
			slices.ContainsFunc(taken, func(other string) bool { return strings.EqualFold(name, other) })
	}
	stem := profilePrefix + id
	for isTaken(stem + ".yaml") {
		stem += "_"
	}
	d.profiles[id] = stem + ".yaml"
	return d.profiles[id], nil
}

func (d *Draft) result() (files, error) {
	result := files{}
	for name, document := range d.documents {
		content, err := document.Bytes()
		if err != nil {
			return nil, err
		}
		result[name] = content
	}
	if result[siteName] == nil {
		result[siteName] = []byte("buses: []\n") // a profile is only loaded, and so checked, through a site file
	}
	return result, nil
}
