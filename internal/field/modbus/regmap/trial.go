package regmap

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// withEffects imports a few rows with each choice of each question, to show what the choice does. A question
// about a column is dropped if no choice makes a difference.
func (j *job) withEffects(questions []Question) []Question {
	var kept []Question
	for _, q := range questions {
		if len(kept) == maxQuestions {
			break
		}
		if q.row == nil {
			kept = append(kept, q)
			continue
		}

		sample := j.sampleFor(q)
		outcomes := map[string]map[Place]devicedefs.Text{}
		for _, choice := range q.Choices {
			outcomes[choice] = j.try(sample, q, choice)
		}

		// Show a row that the choices disagree about.
		at := slices.IndexFunc(sample, func(r *record) bool {
			return slices.ContainsFunc(q.Choices, func(choice string) bool { return outcomes[choice][r.Place] != outcomes[q.Choices[0]][r.Place] })
		})
		if at < 0 && q.Setting == ColumnRole {
			continue
		}

		example := sample[max(at, 0)]
		q.Example, q.Effects = example.subject(), map[string]devicedefs.Text{}
		for choice, outcome := range outcomes {
			q.Effects[choice] = outcome[example.Place]
		}
		kept = append(kept, q)
	}
	return kept
}

// sampleFor returns the rows to try a question on: its example, the first rows, and for a column one row with
// each different cell and type. Each comes with the next row, whose address limits its size.
func (j *job) sampleFor(q Question) []*record {
	const firstRows, mostCases = 12, 40
	example := max(slices.Index(j.rows, q.row), 0)
	sample := slices.Concat(j.rows[example:min(example+2, len(j.rows))], j.rows[:min(firstRows, len(j.rows))])

	seen := map[[2]string]bool{}
	for i, r := range j.rows {
		column := slices.IndexFunc(r.header.Columns, func(c Column) bool { return q.Setting == ColumnRole && c.Name() == q.Key })
		if column < 0 || len(seen) == mostCases {
			continue
		}
		if kind := [2]string{r.at(column), r.cell(roleType)}; !seen[kind] {
			seen[kind] = true
			sample = append(sample, j.rows[i:min(i+2, len(j.rows))]...)
		}
	}
	return sample
}

// try reads some rows again with one more answer, and returns what becomes of each. The columns keep the roles
// that the whole file gave them.
func (j *job) try(sample []*record, q Question, choice string) map[Place]devicedefs.Text {
	trial := newJob(Options{Answers: j.With(q.Setting, q.Key, choice).With(UnitID, "", "")}, nil)
	trial.asides, trial.hints = j.hintingAsides(), j.hints
	if q.Setting != Factor {
		trial.directions = maps.Clone(j.directions) // the evidence for them may not be in the sample
	}

	headers := map[*Header]*Header{}
	for _, r := range j.rows {
		if !slices.Contains(sample, r) {
			continue
		}
		if headers[r.header] == nil {
			h := *r.header
			h.Columns, headers[r.header] = slices.Clone(h.Columns), &h
			trial.applyChoices(&h)
		}

		fresh := &record{Place: r.Place, header: headers[r.header], section: r.section, raw: r.raw, cells: tidyAll(r.raw), footnote: r.footnote}
		if reason := cmp.Or(fresh.realign(), trial.splitAddress(fresh), fresh.checkAddress()); reason != nil {
			trial.skip(fresh, reason)
		} else {
			trial.records = append(trial.records, fresh)
		}
	}

	outcomes := map[Place]devicedefs.Text{}
	if err := trial.readRecords(); err != nil {
		for _, r := range sample {
			outcomes[r.Place] = i18n.Words(err)
		}
		return outcomes
	}

	for _, r := range trial.records {
		outcomes[r.Place] = devicedefs.Text{En: r.decoding()}
	}
	for _, reason := range trial.Skipped {
		outcomes[reason.Place] = i18n.Phrase("import.effect.skipped", "reason", reason.Text)
	}
	return outcomes
}

// decoding says where a row's value is and how it is read, as in "holding 310 uint16 × 0.1 V".
func (r *record) decoding() string {
	words := []string{r.table.String(), strconv.Itoa(r.address), r.kind.name(), string(r.kind.order)}
	if r.bits.Count > 0 {
		words = append(words, strings.Join(r.bitsField(), " "))
	}
	if r.scale != nil && !isOne(r.scale) {
		words = append(words, "×", shownNumber(r.scale))
	}
	if r.offset != nil && r.offset.Sign() != 0 {
		words = append(words, strings.Replace("+ "+shownNumber(r.offset), "+ -", "- ", 1))
	}
	return strings.Join(strings.Fields(strings.Join(append(words, r.unit), " ")), " ")
}
