package regmap

import (
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap/sheet"
)

// each runs a step on every record, and drops those for which it gives a reason.
func (j *job) each(step func(*record) *Remark) {
	var kept []*record
	for _, r := range j.records {
		if reason := step(r); reason == nil {
			kept = append(kept, r)
		} else if reason != leftOut {
			j.skip(r, reason)
		}
	}
	j.records = kept
}

// leftOut is the reason given for a row that the user chose to leave out.
var leftOut = new(Remark)

func because(setting Setting, id string, arguments ...string) *Remark {
	for i := 1; i < len(arguments); i += 2 {
		arguments[i] = shorten(arguments[i], 60)
	}
	return &Remark{Text: i18n.Text(id, arguments...), Setting: setting}
}

func (j *job) skip(r *record, reason *Remark) {
	reason.Place, reason.Subject = r.Place, r.subject()
	j.Skipped = append(j.Skipped, *reason)
}

// note adds one remark for the whole file, at the first row that it applies to, if any.
func (j *job) note(r *record, setting Setting, id string, arguments ...string) {
	key := id + strings.Join(arguments, "\n")
	if j.noted[key] {
		return
	}
	j.noted[key] = true
	remark := because(setting, id, arguments...)
	if r != nil {
		remark.Place = r.Place
	}
	j.Notes = append(j.Notes, *remark)
}

func (j *job) ask(setting Setting, id string, arguments ...string) {
	if !slices.ContainsFunc(j.Questions, func(q Question) bool { return q.Setting == setting }) {
		j.Questions = append(j.Questions, Question{Setting: setting, Text: because(setting, id, arguments...).Text, Choices: setting.Choices()})
	}
}

func (j *job) askEncoding(doubt *sheet.EncodingDoubt) {
	question := Question{Setting: Encoding, Text: i18n.Text("import.ask.encoding"), Samples: map[string]string{}}
	for _, reading := range doubt.Readings {
		question.Choices = append(question.Choices, reading.Encoding)
		question.Samples[reading.Encoding] = reading.Sample
	}
	question.Choices = append(question.Choices, slices.DeleteFunc(slices.Clone(Encodings), func(name string) bool { return slices.Contains(question.Choices, name) })...)
	j.Questions = append(j.Questions, question)
}
