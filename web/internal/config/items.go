package config

import (
	"net/http"
	"net/url"
	"regexp"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/siteedit/form"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// editItem shows and takes the form for an item, new or old.
func (s *Server) editItem(w http.ResponseWriter, r *http.Request) error {
	t, err := s.findTarget(r)
	if err != nil {
		return err
	}
	view := newConfigView(r, t)
	switch {
	case t.id == "" && t.service != "":
		view.title = i18n.T(r.Context(), "config.add_channel", "service", i18n.T(r.Context(), "config_choice."+t.service))
	case t.id == "":
		view.title = i18n.T(r.Context(), "config.add."+t.form.Kind)
	default:
		view.title = i18n.T(r.Context(), "config.edit."+t.form.Kind, "id", t.id)
	}
	return s.answerConfigForm(w, r, view, func(d *siteedit.Draft) error { return t.put(d, view) })
}

func (t *configTarget) put(d *siteedit.Draft, view *configView) error {
	item, isNew := t.item, t.id == ""
	if t.base != nil && !item.Present() {
		item = yamledit.Map(yamledit.Key("key", yamledit.Text(t.id)))
	}
	item, err := t.form.Apply(item, view.changes)
	if err != nil {
		return err
	}
	if isNew {
		view.saved = t.list.To(item.ID())
	}
	if t.service != "" && !item.Get(t.service).Present() {
		item = item.With(yamledit.Path{t.service}, yamledit.Map()) // so that the loader names what it lacks
	}
	switch {
	case isNew && item.ID() == "":
		return siteedit.Mistake(t.form.IDKey, "config.needs_id")
	case isNew && d.Site.Get(view.saved).Present():
		return siteedit.Mistake(t.form.IDKey, "config.taken", "id", item.ID())
	case t.base != nil && len(item.Pairs()) == 1:
		d.Remove(view.saved)
		return nil
	}
	return d.Put(view.saved, item)
}

// answerConfigForm saves a form that was sent, and shows one that was not, or was refused.
func (s *Server) answerConfigForm(w http.ResponseWriter, r *http.Request, view *configView, change func(*siteedit.Draft) error) error {
	if !core.OnlyReads(r) {
		// The change is worked out from the file that was just read, so that must be the one that the user saw.
		err := ExplainEdit(siteedit.ErrConflict)
		if r.PostForm.Get("revision") == view.file.revision {
			err = s.EditSite(r.Context(), view.file.revision, change)
		}
		if err == nil {
			return s.Redirect(w, r, view.listPage()+"?saved")
		}
		view.refuse(r.Context(), err)
	}
	return s.Render(w, r, core.Page{Title: view.title, Section: "/settings", Status: view.status, Body: s.configForm(view, s.configHints(r.Context(), view))})
}

func (s *Server) removeItem(w http.ResponseWriter, r *http.Request) error {
	t, err := s.findTarget(r)
	if err != nil {
		return err
	}
	view := newConfigView(r, t)
	view.form.Sections, view.removes = nil, true
	view.title, view.about = i18n.T(r.Context(), "config.remove_named", "id", t.id), "config.remove."+t.form.Kind
	if t.base != nil {
		view.title, view.about = i18n.T(r.Context(), "config.reset_named", "id", t.id), "config.remove.override"
	}
	return s.answerConfigForm(w, r, view, func(d *siteedit.Draft) error {
		d.Remove(t.path())
		return nil
	})
}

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
	pattern, err := form.Copies.Apply(siteedit.Shown(path, d.Site.Get(path)), changes)
	if err != nil {
		return err
	}
	return d.AddLike(path, pattern.With(yamledit.Path{"units"}, yamledit.Value{}), changes.Get("units"))
}

func (s *Server) copyDevice(w http.ResponseWriter, r *http.Request) error {
	t, err := s.findTarget(r)
	if err != nil {
		return err
	}
	if t.form.Kind != "devices" {
		return core.Refusal(http.StatusNotFound, "error.no_route")
	}
	t.form = form.Copies
	view := newConfigView(r, t)
	if core.OnlyReads(r) {
		view.changes = copyPatterns(t.item)
	}
	view.title, view.about = i18n.T(r.Context(), "config.like_named", "id", t.id), "config.like_help"
	return s.answerConfigForm(w, r, view, func(d *siteedit.Draft) error { return addCopies(d, t.id, view.changes) })
}
