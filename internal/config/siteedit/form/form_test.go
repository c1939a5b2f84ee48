package form

import (
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
)

func item(t *testing.T, text string) yamledit.Value {
	t.Helper()
	document, err := yamledit.Parse("item.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return document.Get(nil)
}

// eachForm visits every form that the pages can show, with its part. It uses "a" as the id of every item.
func eachForm(parts []Part, visit func(Part, Form)) {
	for _, part := range parts {
		for _, choice := range append(part.Choices(), "") {
			f := part.Form(choice)
			visit(part, f)

			for _, list := range f.Lists {
				if part.IsList() {
					eachForm([]Part{part.List("a", list)}, visit)
				}
			}
		}
	}
}

func TestEveryKeyOfTheSiteFileHasAField(t *testing.T) {
	fields := map[string]bool{}
	eachForm(Parts(), func(part Part, f Form) {
		if found, ok := Find(part.Name()); !ok || !slices.Equal(found.Path, part.Path) {
			t.Errorf("%s has no page", part.Name())
		}

		prefix := strings.ReplaceAll(part.Name(), ".a.", ".") + "."
		if part.section() == nil {
			prefix = ""
		}
		for _, field := range f.Fields() {
			fields[prefix+field.Name+" "+field.Key.Variant] = true
			fields[prefix+field.Name+"."+field.Leaf+" "+field.Key.Variant] = true
			if i18n.Or(t.Context(), field.Label, "") == "" {
				t.Errorf("there is no message %s", field.Label)
			}
		}
	})

	for parents, key := range site.Keys.All() {
		path := ""
		for _, parent := range parents {
			path += parent.Name + "."
		}
		if key.Innermost().Kind != spec.KindSection && !fields[path+key.Name+" "+key.Variant] {
			t.Errorf("no form has %s", path+key.Name)
		}
	}
}

func TestIDsAreSuggested(t *testing.T) {
	for name, c := range map[string]struct{ part, choice, values, want string }{
		"from a name":          {"devices", "", "name=CRAC+7+(north)&profile=haiwu-crac", "crac-7-north"},
		"from a Chinese name":  {"devices", "", "name=空调&profile=haiwu-crac", "haiwu-crac"},
		"from a rule":          {"alarms", "", "point=crac-*.return_temp&above=30", "return_temp-high"},
		"from a port":          {"buses", "", "serial=/dev/ttyUSB0", "ttyusb0"},
		"from a kind":          {"notify", "slack", "", "slack"},
		"from nothing":         {"writes.interlocks", "", "", "interlock"},
		"past those in use":    {"buses", "", "", "bus-3"},
		"a key has no hyphens": {"devices.a.points", "", "name=Rack inlet", "rack_inlet"},
	} {
		part, _ := Find(c.part)
		values, _ := url.ParseQuery(c.values)
		got := part.Form(c.choice).SuggestID(values, func(id string) bool { return id == "bus" || id == "bus-2" })
		if got != c.want {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestShortAndLongFormsOfAValueGiveWayToEachOther(t *testing.T) {
	point := Of(site.Keys.At("devices", "points"), "")
	for _, c := range []struct{ before, changes, after string }{
		{"{name: A}", "name.zh=甲", "{name: {en: A, zh: 甲}}"},
		{"{name: {en: A, zh: 甲}}", "name=B", "{name: {en: B, zh: 甲}}"},
		{"{name: {en: A, zh: 甲}}", "name=&name.zh=", "{}"},
		{"{name: A}", "name=none&name.zh=无", "{name: {en: none, zh: 无}}"},
		{"{alarm: high}", "alarm.above=3", "{alarm: {priority: high, above: 3}}"},
		{"{alarm: {above: 3, message: Hot}}", "alarm=low", "{alarm: {above: 3, message: Hot, priority: low}}"},
		{"{alarm: {above: 3}}", "alarm=none", "{alarm: none}"},
		{"{labels: {0: {zh: 停}, 1: a | b}}", "labels=0: | 停%0A1: a | b%0A2: c: d", `{labels: {0: {zh: 停}, 1: a | b, 2: "c: d"}}`},
		{"{}", "labels=${HOME}: ${HOME}", `{labels: {"$${HOME}": "$${HOME}"}}`},
	} {
		changes, _ := url.ParseQuery(c.changes)
		got, err := point.Apply(item(t, c.before), changes)
		if shown, _ := got.MarshalJSON(); err != nil || !got.Equal(item(t, c.after)) {
			t.Errorf("%s with %s gives %s, %v", c.before, c.changes, shown, err)
		}
	}
	for _, lines := range []string{"Stop", ": a", "1: a\n1: b"} {
		if _, err := point.Apply(yamledit.Value{}, url.Values{"labels": {lines}}); err == nil {
			t.Errorf("%q was taken", lines)
		}
	}
}
