package report

import (
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/counter"
)

// maxMailedBreaks is how many breaks of one counter a mail's text lists. The workbook has the rest.
const maxMailedBreaks = 5

// allCounters returns the meters of energy and then the other counters.
func (r *Report) allCounters() []MeterEnergy { return slices.Concat(r.Energy, r.Counters) }

func (w wording) energy(r *Report) Table {
	t := w.meters("energy", r.Energy)
	t.Empty = w.say("no_role", "role", string(devicedefs.Energy))
	return t
}

func (w wording) meters(id string, meters []MeterEnergy) Table {
	t := w.table(id, "point", "location", "used", "unit", "resets", "no_data", "breaks")
	for _, m := range meters {
		used := amount(m.Used)
		if grouped, unit := units.Readable(used.Text, m.Unit); unit == m.Unit {
			used.Text = grouped
		}

		t.add(text(m.Name), text(m.Location), used, text(m.Unit), count(m.Resets), w.length(m.NoData), count(m.BreakCount))
		if m.CarriedIn != nil {
			t.Note += " " + m.Name + ": " + w.carriedIn(m)
		}
	}
	return t
}

func (w wording) carriedIn(m MeterEnergy) string {
	gap := m.CarriedIn
	return w.say("carried_in", "used", amount(&gap.Used).Text, "unit", m.Unit,
		"since", gap.Since.Format(time.DateTime), "until", gap.Until.Format(time.DateTime))
}

func (w wording) energyParts(r *Report) Table {
	t := w.table("energy_parts", "point", "start", "end", "used", "unit")
	for _, m := range r.allCounters() {
		for _, part := range m.Parts {
			t.add(text(m.Name), moment(part.Start), moment(part.End), amount(part.Used), text(m.Unit))
		}
	}
	return t
}

// breaks lists at most the given number of breaks, oldest first.
func (w wording) breaks(r *Report, most int) Table {
	t := w.table("breaks", "time", "point", "break_kind", "break_before", "break_reading", "break_after", "unit")

	total := 0
	for _, m := range r.allCounters() {
		total += m.BreakCount
		for _, b := range m.Breaks {
			t.add(moment(b.Time), text(m.Name), text(w.breakKind(b)), amount(&b.Before), amount(&b.Reading), amount(b.After), text(m.Unit))
		}
	}

	slices.SortStableFunc(t.Rows, func(a, b []Cell) int { return a[0].Time.Compare(b[0].Time) })
	t.Rows = t.Rows[:min(most, len(t.Rows))]
	if len(t.Rows) < total {
		t.Note = w.say("breaks_cut", "shown", strconv.Itoa(len(t.Rows)), "total", strconv.Itoa(total)) + " " + t.Note
	}
	return t
}

// BreakName returns the name of a kind of break in a language.
func BreakName(language devicedefs.Language, kind counter.Kind) string {
	return i18n.In(language, "report.break_"+string(kind))
}

func (w wording) breakKind(b CounterBreak) string {
	name := BreakName(w.language, b.Kind)
	if b.Approximate {
		return w.say("break_approximate", "kind", name)
	}
	return name
}

// counterLines describes each counter and its breaks for a mail.
func (w wording) counterLines(r *Report) []string {
	const indent = "    "

	var lines []string
	for _, m := range r.allCounters() {
		lines = append(lines, m.Name+": "+amount(m.Used).Text+" "+m.Unit)
		if m.CarriedIn != nil {
			lines = append(lines, indent+w.carriedIn(m))
		}

		listed := m.Breaks[:min(len(m.Breaks), maxMailedBreaks)]
		for _, b := range listed {
			lines = append(lines, indent+w.say("break_line", "time", b.Time.Format(time.DateTime), "kind", w.breakKind(b),
				"before", amount(&b.Before).Text, "reading", amount(&b.Reading).Text))
		}
		if len(listed) < m.BreakCount {
			lines = append(lines, indent+w.say("breaks_cut", "shown", strconv.Itoa(len(listed)), "total", strconv.Itoa(m.BreakCount)))
		}
	}
	return lines
}
