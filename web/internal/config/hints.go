package config

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/siteedit/form"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// maxSuggestions keeps the form of a large site small.
const maxSuggestions = 2000

// configHints is what the running site adds to a form's fields, by their names.
type configHints struct {
	choices     map[string][]string // in place of the field's own
	suggestions map[string][]string
	help        map[string]string
	hasOneBus   bool
	inherited   map[string]string // from the profile; nil for anything but one of its points
}

var commonZones = []string{"Asia/Shanghai", "Asia/Taipei", "Asia/Singapore", "Europe/Berlin", "Europe/London", "America/New_York", "UTC"}

func (s *Server) configHints(ctx context.Context, v *configView) configHints {
	hints := configHints{choices: map[string][]string{}, suggestions: map[string][]string{}, help: map[string]string{}}
	hints.hasOneBus = len(v.file.shown.Get("buses").Items()) == 1
	for _, field := range v.form.Fields() {
		s.addHints(ctx, v, field, hints)
	}

	if v.base != nil {
		hints.inherited = form.Inherited(v.base, s.runningDevice(v.device()).Profile.Alarms)
	}
	return hints
}

// addHints adds suggested values for a field, according to what its declaration says it refers to.
func (s *Server) addHints(ctx context.Context, v *configView, field form.Field, hints configHints) {
	switch shape := field.Key.Innermost(); {
	case shape.Refers == spec.ToBus:
		hints.choices[field.Name] = busesFor(v)
	case shape.Refers == spec.ToProfile:
		s.addProfileHints(ctx, v, hints)
	case shape.Refers == spec.ToMailChannel:
		hints.choices[field.Name] = mailChannels(v)
		if len(hints.choices[field.Name]) == 0 {
			hints.help[field.Name] = i18n.T(ctx, "config.no_mail_channel")
		}
	case shape.Refers == spec.ToLocation:
		hints.suggestions[field.Name] = s.suggest(locationsOf)
	case shape.Refers == spec.ToGroup && field.Control == form.Text:
		hints.suggestions[field.Name] = groupsOf(s.runningDevice(v.device()))
	case shape.Format == spec.FormatTimezone:
		hints.suggestions[field.Name] = commonZones
	case takesLabels(field):
		hints.suggestions[field.Name] = s.labelsOf(ctx, v)
	}
}

// busesFor returns the ids of the buses whose driver the form is for.
func busesFor(v *configView) []string {
	buses, _ := form.Find("buses")

	var ids []string
	for _, bus := range v.file.shown.Get("buses").Items() {
		driver := cmp.Or(buses.ChoiceOf(v.file.shown, bus), buses.Choices()[0])
		if v.form.Choice == "" || v.form.Choice == driver {
			ids = append(ids, bus.Get("id").String())
		}
	}
	return ids
}

func mailChannels(v *configView) []string {
	var ids []string
	for _, channel := range v.file.shown.Get("notify").Items() {
		if channel.Get("email").Present() {
			ids = append(ids, channel.Get("id").String())
		}
	}
	return ids
}

// locationsOf returns a device's location and those that contain it.
func locationsOf(device *devicedefs.Device) []string {
	locations := []string{device.Location}
	for i, character := range device.Location {
		if character == '/' {
			locations = append(locations, device.Location[:i])
		}
	}
	return locations
}

func groupsOf(device *devicedefs.Device) []string {
	if device == nil {
		return nil
	}

	var keys []string
	for _, group := range device.Profile.Groups {
		keys = append(keys, group.Key)
	}
	return keys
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

// fallback returns a field's placeholder: the value that applies if it is left empty, or an example.
func (h configHints) fallback(ctx context.Context, field form.Field) string {
	if h.inherited != nil {
		return h.inherited[field.Name]
	}
	if buses := h.choices[field.Name]; field.Name == "bus" && len(buses) == 1 && h.hasOneBus {
		return buses[0]
	}
	if field.Key.Default == "" && field.Key.Example != "" {
		return i18n.T(ctx, "config.example", "example", field.Key.Example)
	}
	return field.Key.Default
}

// options returns a field's choices. The current value is added if it is not among them.
func (h configHints) options(field form.Field, value string) []string {
	options := slices.Concat(field.Choices, h.choices[field.Name])
	if len(options) > 0 && value != "" && !slices.Contains(options, value) {
		options = append(options, value)
	}
	return options
}
