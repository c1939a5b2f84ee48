package config

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/siteedit/form"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// maxSuggestions keeps the form of a large site small.
const maxSuggestions = 2000

// configHints is what the running site adds to a form's fields, by their names.
type configHints struct {
	choices     map[string][]string // in place of the field's own
	suggestions map[string][]string
	help        map[string]string
	inherited   map[string]string // from the profile; nil for anything but one of its points
}

func (s *Server) configHints(ctx context.Context, v *configView) configHints {
	hints := configHints{choices: map[string][]string{}, suggestions: map[string][]string{}, help: map[string]string{}}
	switch v.form.Kind {
	case "devices", "copies":
		for _, bus := range v.file.shown.Get("buses").Items() {
			hints.choices["bus"] = append(hints.choices["bus"], bus.Get("id").String())
		}
		hints.suggestions["location"] = s.suggest(func(device *devicedefs.Device) []string { return []string{device.Location} })
		s.addProfileHints(ctx, v, hints)
	case "alarms":
		hints.suggestions["point"] = s.suggest(func(device *devicedefs.Device) (ids []string) {
			for _, point := range device.Points {
				ids = append(ids, device.PointID(point))
			}
			return ids
		})
	case "site":
		hints.suggestions["timezone"] = []string{"Asia/Shanghai", "Asia/Taipei", "Asia/Singapore", "Europe/Berlin", "Europe/London", "America/New_York", "UTC"}
	}
	if v.base != nil {
		hints.inherited = form.Inherited(v.base, s.runningDevice(v.device).Profile.Alarms)
	}
	return hints
}

func (s *Server) suggest(from func(*devicedefs.Device) []string) []string {
	found := map[string]bool{}
	for _, device := range s.Site.Devices {
		if len(found) > maxSuggestions {
			break
		}
		for _, text := range from(device) {
			found[text] = true
		}
	}
	delete(found, "")
	return slices.Sorted(maps.Keys(found))
}

func (s *Server) addProfileHints(ctx context.Context, v *configView, hints configHints) {
	catalogue := profile.NewCatalogue(new(yamlfile.Report))
	_ = catalogue.AddFolder(s.Site.ProfilesDir, s.Site.Path) // a site need not have the folder
	hints.choices["profile"] = catalogue.IDs()
	definition, found := catalogue.Find(v.value(form.Field{Name: "profile"}))
	if !found {
		return
	}
	var optional []string
	for _, group := range definition.Groups {
		if group.Optional {
			optional = append(optional, group.Key)
		}
	}
	if len(optional) > 0 {
		hints.help["without"] = i18n.T(ctx, "config.optional_groups", "groups", strings.Join(optional, ", "))
	}
}

// fallback returns what counts for a field that is left empty, or an example.
func (h configHints) fallback(ctx context.Context, field form.Field) string {
	if h.inherited != nil {
		return h.inherited[field.Name]
	}
	if buses := h.choices[field.Name]; field.Name == "bus" && len(buses) == 1 {
		return buses[0]
	}
	if field.Key.Default == "" && field.Key.Example != "" {
		return i18n.T(ctx, "config.example", "example", field.Key.Example)
	}
	return field.Key.Default
}

// options returns a field's choices, with a value that the file spells in its own way.
func (h configHints) options(field form.Field, value string) []string {
	options := slices.Concat(field.Choices, h.choices[field.Name])
	if len(options) > 0 && value != "" && !slices.Contains(options, value) {
		options = append(options, value)
	}
	return options
}
