package regmap

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap/sheet"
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
		sheets := j.sheetsWith(sample)
		outcomes := map[string]map[Place]devicedefs.Text{}
		for _, choice := range q.Choices {
			outcomes[choice] = j.try(sheets, q, choice)
		}

		// Show a row that the choices disagree about.
		at := slices.IndexFunc(sample, func(r *record) bool {
			return slices.ContainsFunc(q.Choices, func(choice string) bool { return outcomes[choice][r.Place] != outcomes[q.Choices[0]][r.Place] })
		})
		if at < 0 && q.Setting == ColumnRole && len(j.records) > 0 {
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

// sheetsWith returns the file with only some rows, their headers and the headings that give their tables.
func (j *job) sheetsWith(rows []*record) []sheet.Sheet {
	keep := map[Place]bool{}
	for _, r := range rows {
		for _, row := range []int{r.Row, r.header.Row, r.header.Row + 1, r.section.tableRow} {
			keep[Place{r.Sheet, row}] = true
		}
	}

	sheets := slices.Clone(j.sheets)
	for i, s := range sheets {
		sheets[i].Rows = slices.DeleteFunc(slices.Clone(s.Rows), func(row sheet.Row) bool { return !keep[Place{s.Name, row.Number}] })
	}
	return sheets
}

// try imports some sheets with one more answer, and returns what becomes of each row.
func (j *job) try(sheets []sheet.Sheet, q Question, choice string) map[Place]devicedefs.Text {
	trial := newJob(Options{Answers: j.With(q.Setting, q.Key, choice).With(UnitID, "", "")}, sheets)
	if q.Setting != Factor {
		trial.directions = maps.Clone(j.directions) // the evidence for them may not be in the sample
	}

	outcomes := map[Place]devicedefs.Text{}
	trial.findRecords()
	if err := trial.readRecords(); err != nil {
		for _, r := range trial.rows {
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
