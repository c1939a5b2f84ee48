package config

import (
	"cmp"
	"context"
	"io"
	"net/http"
	"net/url"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/siteedit/form"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// editItem shows and handles the form for a new or existing item of a list.
func (s *Server) editItem(w http.ResponseWriter, r *http.Request) error {
	t, err := s.findTarget(r, true)
	if err != nil {
		return err
	}

	view := newConfigView(r, t)
	view.title = itemTitle(r.Context(), t)
	if t.isNew() && t.form.IDKey != "" {
		view.suggestedID = t.form.SuggestID(view.changes, func(id string) bool { return s.isTaken(t, id) })
		view.form = view.form.WithIDLast()
	}
	if t.base != nil {
		view.about = i18n.T(r.Context(), "config.override_help")
	}

	// The page's script requests a new suggested id as the form is filled in.
	if core.OnlyReads(r) && r.Form.Has("suggest") {
		w.Header().Set("Content-Type", "text/plain; charset=utf-8")
		_, err := io.WriteString(w, view.suggestedID)
		return err
	}
	return s.answerConfigForm(w, r, view, func(d *siteedit.Draft) error { return s.putItem(d, view) })
}

func itemTitle(ctx context.Context, t *configTarget) string {
	if !t.isNew() {
		if id := "config.edit." + t.form.Kind; i18n.Or(ctx, id, "") != "" {
			return i18n.T(ctx, id, "id", t.id)
		}
		return i18n.T(ctx, "config.titled", "title", partTitle(ctx, t.part), "detail", t.id)
	}

	title := i18n.Or(ctx, "config.add."+t.form.Kind, partTitle(ctx, t.part))
	if len(t.part.Choices()) > 1 {
		return i18n.T(ctx, "config.titled", "title", title, "detail", choiceWords(ctx, t.form.Choice))
	}
	return title
}

// isTaken reports whether a new item with an id would clash with another, or change a profile's point.
func (s *Server) isTaken(t *configTarget, id string) bool {
	if device := s.runningDevice(t.device()); device != nil && t.part.Kind() == "points" {
		if _, has := device.PointIndex(id); has {
			return true
		}
	}
	return t.file.shown.Get(t.part.Path.To(id)...).Present()
}

func (s *Server) putItem(d *siteedit.Draft, view *configView) error {
	item := view.item
	if view.base != nil && !item.Present() {
		item = yamledit.Map(yamledit.Key("key", yamledit.Text(view.id)))
	}

	var refused siteedit.FieldErrors
	if view.isNew() {
		item, refused = startItem(view)
	}

	changes := s.withLabelsAsNumbers(view)
	changes.Del(view.form.IDKey)
	if view.form.Kind == "devices" {
		replaceGeneratedName(changes, view.current, s.runningDevice(view.id))
	}
	item, unreadable := view.form.Apply(item, changes)
	refused = append(refused, unreadable...)

	if kind := view.form.ItemKind; kind != "" && !item.Get(kind).Present() {
		item = item.With(yamledit.Path{kind}, yamledit.Map()) // so that the loader names what it lacks
	}

	changesNothing := view.base != nil && len(item.Pairs()) == 1
	if changesNothing {
		d.Remove(view.saved)
	} else {
		refused = append(refused, siteedit.FieldErrorsOf(d.Put(view.saved, item))...)
	}
	refused = append(refused, siteedit.FieldErrorsOf(s.renameItem(d, view))...)
	return refused.Err()
}

// startItem returns a new item with its id and its driver, and notes in the view where it will be.
func startItem(view *configView) (item yamledit.Value, refused siteedit.FieldErrors) {
	list := view.part.Path
	item = yamledit.Map()
	view.saved = list.To(yamledit.Index(len(view.file.shown.Get(list...).Items())))
	if view.form.IDKey == "" {
		return item, nil
	}

	id := view.changes.Get(view.form.IDKey)
	if view.file.shown.Get(list.To(id)...).Present() {
		refused = append(refused, siteedit.Mistake(view.form.IDKey, "config.taken", "id", id))
		id = "" // under a free id, the other fields can still be checked
	}
	if id == "" {
		id = view.suggestedID
	}
	item = item.With(yamledit.Path{view.form.IDKey}, yamledit.Text(id))

	for _, field := range view.form.Fields() {
		if field.Key.SelectsVariant && view.form.Choice != field.Key.Default {
			item = item.With(field.Path(), yamledit.Text(view.form.Choice))
		}
	}
	return item, refused
}

// editSection shows and handles the form for a section of the site file that is not a list.
func (s *Server) editSection(w http.ResponseWriter, r *http.Request) error {
	if part, _, err := s.findPart(r); err != nil {
		return err
	} else if part.IsList() && core.OnlyReads(r) {
		return s.showList(w, r)
	}

	t, err := s.findTarget(r, false)
	if err != nil {
		return err
	}

	view := newConfigView(r, t)
	view.title = partTitle(r.Context(), t.part)
	view.about = i18n.T(r.Context(), t.part.Key.HelpID())
	return s.answerConfigForm(w, r, view, func(d *siteedit.Draft) error {
		item, refused := t.form.Apply(t.item, view.changes)
		if t.part.CanBeOff() && len(item.Pairs()) == 0 {
			return missingFields(t.form) // to the loader, an empty section is one that is off
		}
		return append(refused, siteedit.FieldErrorsOf(d.Put(t.path(), t.part.Value(item)))...).Err()
	})
}

func missingFields(f form.Form) error {
	var missing siteedit.FieldErrors
	for _, field := range f.Fields() {
		if field.Key.Required {
			missing = append(missing, siteedit.Mistake(field.Name, "config.needed"))
		}
	}
	return missing.Err()
}

// answerConfigForm saves a submitted form. It shows the form instead if nothing was submitted or the change
// was refused.
func (s *Server) answerConfigForm(w http.ResponseWriter, r *http.Request, view *configView, change func(*siteedit.Draft) error) error {
	needsReview := s.previewMatches(r, view, change)
	isCurrent := r.PostForm.Get("revision") == view.file.revision
	if !core.OnlyReads(r) && (!needsReview || !isCurrent) {
		// The change is worked out from the file that was just read, so that must be the one that the user saw.
		err := ExplainEdit(siteedit.ErrConflict)
		if isCurrent {
			err = s.EditSite(r.Context(), view.file.revision, change)
		}
		if err == nil {
			return s.redirectAfterSave(w, r, view)
		}
		view.refuse(r.Context(), err)
	}

	return s.Render(w, r, core.Page{
		Title: view.title, Section: "/settings", Status: view.status, Scripts: []string{"config.js"},
		Body: s.configForm(view, s.configHints(r.Context(), view)),
	})
}

// redirectAfterSave redirects after a save. It uses the new base path if the save changed it, since this
// server still has the old one.
func (s *Server) redirectAfterSave(w http.ResponseWriter, r *http.Request, view *configView) error {
	page := view.listPage() + "?saved"
	if view.part.Name() == "notify" && !view.removes {
		page += "&test=" + url.QueryEscape(cmp.Or(view.id, view.changes.Get(view.form.IDKey), view.suggestedID))
	}
	if view.part.Name() != "access" {
		return s.Redirect(w, r, page)
	}

	saved, err := site.Load(s.Site.Path)
	if err != nil {
		return err
	}
	http.Redirect(w, r, saved.Access.BasePath+page, http.StatusSeeOther)
	return nil
}

func (s *Server) removeItem(w http.ResponseWriter, r *http.Request) error {
	t, err := s.findTarget(r, true)
	if err != nil {
		return err
	}

	ctx := r.Context()
	if t.base != nil {
		return s.confirmRemoval(w, r, t, i18n.T(ctx, "config.reset_named", "id", t.id), "override")
	}

	name := t.id
	if t.form.IDKey == "" {
		name = summarize(ctx, t.form, t.item)
	}
	return s.confirmRemoval(w, r, t, i18n.T(ctx, "config.remove_named", "id", name), t.form.Kind)
}

func (s *Server) removeSection(w http.ResponseWriter, r *http.Request) error {
	t, err := s.findTarget(r, false)
	if err != nil {
		return err
	}
	if !t.part.CanBeOff() {
		return noSuchPage()
	}

	title := i18n.T(r.Context(), "config.switch_off_named", "title", partTitle(r.Context(), t.part))
	return s.confirmRemoval(w, r, t, title, t.form.Kind)
}

// confirmRemoval shows and handles the confirmation of a removal. The message config.remove.KIND, if there is
// one, explains the consequences.
func (s *Server) confirmRemoval(w http.ResponseWriter, r *http.Request, t *configTarget, title, kind string) error {
	view := newConfigView(r, t)
	view.form.Sections = nil
	view.removes = true
	view.title = title
	view.about = i18n.Or(r.Context(), "config.remove."+kind, "")

	return s.answerConfigForm(w, r, view, func(d *siteedit.Draft) error {
		d.Remove(t.path())
		return nil
	})
}
