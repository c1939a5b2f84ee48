package config

import (
	"context"
	"errors"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/siteedit/form"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// configView is a form for the site file, as it is shown or was sent.
type configView struct {
	*configTarget
	title   string
	about   string // may be ""
	action  string
	removes bool

	suggestedID string // what a new item is called if its id is left empty

	current url.Values    // the fields as the file has them now
	was     url.Values    // as they were when the user got the form
	changes url.Values    // what the user made of those
	saved   yamledit.Path // where the item stands once it is saved

	preview matchPreview

	status   int
	notices  []string
	mistakes url.Values // by field
}

func newConfigView(r *http.Request, t *configTarget) *configView {
	v := &configView{configTarget: t, action: r.URL.EscapedPath(), current: t.form.Show(t.item), saved: t.path(), mistakes: url.Values{}}
	if core.OnlyReads(r) {
		v.was, v.changes = v.current, t.form.Changes(v.current, r.Form)
		// Ignore secret fields in the query string. The form does not show their values, so a crafted link
		// could otherwise set a destination unseen.
		for _, field := range t.form.Fields() {
			if v.isSecret(field) {
				v.changes.Del(field.Name)
			}
		}
	} else {
		v.was, _ = url.ParseQuery(r.PostForm.Get("shown")) // if it is damaged, more fields count as changed
		v.changes = t.form.Changes(v.was, r.PostForm)
	}

	for _, field := range t.form.Fields() {
		if v.isFixed(field) {
			v.changes.Del(field.Name)
		}
	}
	return v
}

func (v *configView) isSecret(field form.Field) bool {
	return siteedit.IsSecret(v.path().To(field.Path()...))
}

// isFixed reports whether a field cannot be changed. Stored data and other items know an item by its
// id, which only devices and points can change. Its driver decides which fields there are.
func (v *configView) isFixed(field form.Field) bool {
	return field.Key.SelectsVariant || (field.Name == v.form.IDKey && v.id != "" && !v.canRename())
}

// isSuggested reports whether a field is the id of a new item.
func (v *configView) isSuggested(field form.Field) bool {
	return field.Name == v.form.IDKey && v.suggestedID != ""
}

func (v *configView) value(field form.Field) string {
	switch {
	case field.Key.SelectsVariant:
		return v.form.Choice
	case v.isFixed(field):
		return v.id
	case v.changes.Has(field.Name) && (!v.isSecret(field) || v.changes.Get(field.Name) == ""):
		return v.changes.Get(field.Name)
	}
	return v.current.Get(field.Name)
}

func (v *configView) isOpen(section form.Section) bool {
	return section.IsOpen || slices.ContainsFunc(section.Fields, func(field form.Field) bool {
		return v.value(field) != "" || v.mistakes.Has(field.Name) || v.changes.Has(field.Name)
	})
}

// refuse shows each validation error beside its field, or else above the form.
func (v *configView) refuse(ctx context.Context, err error) {
	var words string
	v.status, words = core.Describe(ctx, err)

	refused := siteedit.FieldErrorsOf(err)
	for _, mistake := range refused {
		v.blame(mistake.Field, ui.Local(ctx, mistake.Words.Text))
	}

	invalid, isInvalid := errors.AsType[*siteedit.InvalidError](err)
	switch {
	case isInvalid:
		v.blameProblems(ctx, invalid)
	case len(refused) > 0:
	case errors.Is(err, siteedit.ErrConflict):
		v.notices = append(v.notices, i18n.T(ctx, "config.conflict_form"))
	default:
		v.notices = append(v.notices, words)
	}

	for _, field := range v.form.Fields() {
		switch now := v.current.Get(field.Name); {
		case v.isSecret(field) && v.changes.Get(field.Name) != "":
			v.mistakes.Add(field.Name, i18n.T(ctx, "config.secret_dropped"))
		case now != v.was.Get(field.Name) && errors.Is(err, siteedit.ErrConflict):
			v.mistakes.Add(field.Name, i18n.T(ctx, "config.changed_meanwhile", "value", now))
		}
	}
	if len(v.notices) == 0 {
		v.notices = []string{i18n.T(ctx, "config.see_fields")}
	}
}

// blameProblems shows the loader's errors, except for a field whose text never reached the loader.
func (v *configView) blameProblems(ctx context.Context, invalid *siteedit.InvalidError) {
	refused := maps.Clone(v.mistakes)
	within, others := invalid.Split(v.saved)
	for _, problem := range within {
		if !refused.Has(v.form.FieldFor(problem.Key, v.changes)) {
			v.blame(problem.Key, ui.Local(ctx, problem.Message))
		}
	}
	v.notices = append(v.notices, listMistakes(i18n.Language(ctx), others)...)
}

func (v *configView) blame(key, words string) {
	if name := v.form.FieldFor(key, v.changes); name != "" {
		v.mistakes.Add(name, words)
	} else {
		v.notices = append(v.notices, words)
	}
}

// inputType returns the browser's own control for a time, unless that would lose or rewrite the value.
func inputType(field form.Field, value string) string {
	fits := func(layout string) bool {
		parsed, err := time.Parse(layout, value)
		return value == "" || (err == nil && parsed.Format(layout) == value)
	}

	switch {
	case field.Key.Format == spec.FormatTimeOfDay && fits("15:04"):
		return "time"
	case field.Key.Format == spec.FormatDateTime && fits("2006-01-02T15:04"):
		return "datetime-local"
	default:
		return "text"
	}
}

// separatorHelp says how to separate several values in a field, or returns "".
func separatorHelp(ctx context.Context, field form.Field) string {
	switch field.Control {
	case form.Words:
		return i18n.T(ctx, "config.by_commas")
	case form.Lines:
		return i18n.T(ctx, "config.by_lines")
	case form.Table:
		if field.Key.Innermost().Kind == spec.KindBilingual {
			return i18n.T(ctx, "config.by_lines_bilingual")
		}
		return i18n.T(ctx, "config.by_lines")
	default:
		return ""
	}
}

// choiceWords returns the label of a choice. Technical choices, such as int16, are not translated.
func choiceWords(ctx context.Context, choice string) string {
	for _, prefix := range []string{"config_choice.", "priority.", "role.", "config_field.notify.", "config_field.forward."} {
		if words := i18n.Or(ctx, prefix+choice, ""); words != "" {
			return words
		}
	}
	return choice
}
