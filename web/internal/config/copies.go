package config

import (
	"maps"
	"net/http"
	"net/url"
	"regexp"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/siteedit/form"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

var trailingNumber = regexp.MustCompile(`\d+(\D*)$`)

// numbered turns "CRAC 1" into a pattern for its siblings.
func numbered(text, joint string) string {
	if trailingNumber.MatchString(text) {
		return trailingNumber.ReplaceAllString(text, siteedit.UnitMark+"$1")
	}
	return text + joint + siteedit.UnitMark
}

// copyPatterns returns the id and the names that a device's copies get unless they are told otherwise.
func copyPatterns(device yamledit.Value) url.Values {
	patterns, own := url.Values{}, form.Copies.Show(device)
	for field, joint := range map[string]string{"id": "-", "name": " ", "name.zh": " "} {
		if own.Has(field) {
			patterns.Set(field, numbered(own.Get(field), joint))
		}
	}
	return patterns
}

func addCopies(d *siteedit.Draft, id string, changes url.Values) error {
	path := yamledit.Path{"devices", id}
	if !d.Site.Get(path).Present() {
		return noSuchItem(id)
	}
	pattern, refused := form.Copies.Apply(siteedit.Shown(path, d.Site.Get(path)), changes)
	if refused != nil {
		return refused
	}
	return d.AddLike(path, pattern.With(yamledit.Path{"units"}, yamledit.Value{}), changes.Get("units"))
}

func (s *Server) copyDevice(w http.ResponseWriter, r *http.Request) error {
	t, err := s.findTarget(r, true)
	if err != nil {
		return err
	}
	if t.form.Kind != "devices" {
		return noSuchPage()
	}
	t.form = form.Copies
	view := newConfigView(r, t)
	if core.OnlyReads(r) {
		view.changes = copyPatterns(t.item)
	}
	view.title, view.about = i18n.T(r.Context(), "config.like_named", "id", t.id), i18n.T(r.Context(), "config.like_help")
	return s.answerConfigForm(w, r, view, func(d *siteedit.Draft) error {
		changes := maps.Clone(view.changes)
		replaceGeneratedName(changes, copyPatterns(t.item), s.runningDevice(t.id))
		return addCopies(d, t.id, changes)
	})
}
