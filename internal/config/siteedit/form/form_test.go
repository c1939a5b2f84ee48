package form

import (
	"fmt"
	"net/url"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/config/site"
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

func TestTheLoaderKnowsEveryFieldAndChoice(t *testing.T) {
	forms := []Form{Site, Bus, NewDevice, Point, Rule}
	for _, service := range Services {
		forms = append(forms, Channel(service))
	}
	for _, f := range forms {
		wrap := map[string]string{"site": `{"site": %s}`, "points": `{"devices": [{"id": "a", "points": [%s]}]}`}[f.Kind]
		if wrap == "" {
			wrap = `{"` + f.Kind + `": [%s]}`
		}
		for _, field := range f.Fields() {
			for _, text := range append([]string{"1: x"}, field.Choices...) {
				value, err := f.Apply(yamledit.Value{}, url.Values{f.IDKey: {"a"}, field.Name: {text}})
				if err != nil {
					t.Fatal(err)
				}
				asJSON, _ := value.MarshalJSON()
				_, err = site.Parse("site.json", fmt.Appendf(nil, wrap, asJSON))
				if words := fmt.Sprint(err); strings.Contains(words, "unknown key") || (text != "1: x" && strings.Contains(words, `"`+text+`":`)) {
					t.Errorf("%s: %v", asJSON, err)
				}
			}
		}
	}
}

func TestShortAndLongFormsOfAValueGiveWayToEachOther(t *testing.T) {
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
		got, err := Point.Apply(item(t, c.before), changes)
		if shown, _ := got.MarshalJSON(); err != nil || !got.Equal(item(t, c.after)) {
			t.Errorf("%s with %s gives %s, %v", c.before, c.changes, shown, err)
		}
	}
	for _, lines := range []string{"Stop", ": a", "1: a\n1: b"} {
		if _, err := Point.Apply(yamledit.Value{}, url.Values{"labels": {lines}}); err == nil {
			t.Errorf("%q was taken", lines)
		}
	}
}
