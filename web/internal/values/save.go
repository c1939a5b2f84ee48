package values

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/web/internal/alarms"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// maxStemLength leaves room, in a rule's id, for its condition and a number.
const maxStemLength = 48

// answerAlarmForm shows the form with its preview, and saves one that is sent complete.
func (s *server) answerAlarmForm(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	if err := core.MayConfigure(ctx); err != nil {
		s.Deny(w, r, err)
		return nil
	}

	point, err := s.findPoint(r)
	if err != nil {
		return err
	}
	if !takesAlarm(point.Definition()) {
		return core.Refusal(http.StatusUnprocessableEntity, "new_alarm.not_for_point", "id", point.ID())
	}

	form := newAlarmForm(ctx, point, unitFor(ctx, point.Definition(), s.sizeOf(point)), r.Form)
	page := core.Page{Title: i18n.T(ctx, "value_menu.alarm"), Section: "/alarms", Scripts: []string{"new_alarm.js"}}
	if !core.OnlyReads(r) {
		page.Status = http.StatusUnprocessableEntity
		if form.isComplete() {
			id, err := s.saveRule(ctx, form)
			if err == nil {
				return s.Redirect(w, r, alarms.Path(point.ID()+"."+id, "detail"))
			}
			page.Status, form.refusal = core.Describe(ctx, err)
		}
	}

	page.Body = s.alarmFormPage(form, s.previewOf(ctx, form), page.Status != 0)
	return s.Render(w, r, page)
}

// sizeOf returns a point's present number, or else its last good one, or 0.
func (s *server) sizeOf(point expression.Point) float64 {
	snapshot, _ := s.Live.Device(point.Device.ID)
	reading := snapshot.Point(point.Index)
	if last, known := s.LastGood(snapshot, reading); known {
		reading = last
	}

	number, _ := reading.Value.Float()
	return number
}

// saveRule adds the form's rule to the site file, and returns its id. A form that is sent twice adds one rule.
func (s *server) saveRule(ctx context.Context, form *alarmForm) (id string, err error) {
	stem := form.point.Device.ID + "-" + form.point.Definition().Key
	stem = stem[:min(len(stem), maxStemLength)] + "-" + map[string]string{"above": "high", "below": "low", "equals": "state", "bit": "flag"}[form.condition().key]

	err = s.config.EditSite(ctx, "", func(d *siteedit.Draft) error {
		id = stem
		for number := 2; ; number++ {
			path, rule := yamledit.Path{"alarms", id}, form.asYAML(id)
			if old := d.Site.Get(path); !old.Present() || old.Equal(rule) {
				return d.Put(path, rule)
			}
			id = stem + "-" + strconv.Itoa(number)
		}
	})
	return id, err
}

// siteKeys returns the rule's keys in the site file, other than its id and point. Defaults are left out.
func (f *alarmForm) siteKeys() []yamledit.Pair {
	chosen := f.condition()
	if limit := f.limit(); limit != nil {
		chosen.value = limit.String()
	}

	pairs := []yamledit.Pair{yamledit.Key(chosen.key, yamledit.Word(chosen.value))}
	if f.rule.Deadband != (devicedefs.Decimal{}) {
		pairs = append(pairs, yamledit.Key("deadband", yamledit.Word(f.rule.Deadband.String())))
	}
	for _, name := range []string{"on_delay", "off_delay"} {
		if delay := cmp.Or(f.fields.Get(name), delays[0]); delay != delays[0] {
			pairs = append(pairs, yamledit.Key(name, yamledit.Word(delay)))
		}
	}
	return append(pairs, yamledit.Key("priority", yamledit.Word(f.rule.Priority.String())))
}

func (f *alarmForm) asYAML(id string) yamledit.Value {
	names := []yamledit.Pair{yamledit.Key("id", yamledit.Text(id)), yamledit.Key("point", yamledit.Text(f.point.ID()))}
	return yamledit.Map(append(names, f.siteKeys()...)...)
}

// fullFormPath returns the configuration's form for a rule, filled in as far as this one is.
func (f *alarmForm) fullFormPath() string {
	query := url.Values{"point": {f.point.ID()}}
	if f.isComplete() {
		for _, pair := range f.siteKeys() {
			query.Set(pair.Key, pair.Value.String())
		}
	}
	return "/settings/config/alarms/new?" + query.Encode()
}
