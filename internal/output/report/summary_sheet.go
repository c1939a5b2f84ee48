package report

import (
	"fmt"
	"math"
	"strconv"
)

// summarySheet builds the workbook's Summary sheet. The verdict's first sentence is beside the title, and the
// rest follows the first rows. Other programs read those rows by cell position, so their order and wording are
// fixed.
func (w wording) summarySheet(r *Report, d Document) Table {
	period := w.say("sheet_period", "from", r.From.Format(periodLayout), "to", r.To.Format(periodLayout), "length", clockLength(r.Seconds))
	t := Table{Title: d.Title, Note: period, Columns: []string{w.say("summary"), "", ""}, lead: d.Verdict.Lead}
	for _, row := range w.fixedRows(r) {
		t.add(text(row.Name), text(row.Value), text(row.Detail))
	}

	// A sentence has a row of its own, so that it can run on over the empty cells beside it.
	t.add(text(""))
	for _, sentence := range d.Verdict.Details {
		t.add(text(sentence))
	}
	for _, label := range d.Verdict.Legend {
		t.add(text(label.Text))
	}

	t.add(text(""))
	for _, headline := range d.Headlines {
		t.add(text(headline.Name), text(headline.Value), text(w.sentences(headline.Detail, headline.Before)))
	}
	return t
}

// fixedRows gives each envelope's mean over its points, the availability, the alarms and the changes.
func (w wording) fixedRows(r *Report) (rows []Headline) {
	if len(r.Envelope) == 0 {
		rows = append(rows, Headline{Name: w.say("envelope"), Value: w.say("not_judged"), Detail: w.say("no_envelope")})
	}
	for _, e := range r.Envelope {
		detail := w.say("envelope_rest", "outside", clockLength(e.Above+e.Below), "unknown", percent(e.NoData, e.Whole()))
		rows = append(rows, Headline{Name: w.limits(e), Value: percent(e.Inside, e.Whole()), Detail: detail})
	}

	if whole := r.Seconds * float64(len(r.Availability)); whole > 0 {
		var online, unknown float64
		outages := 0
		for _, device := range r.Availability {
			online += device.Online
			unknown += device.NoData
			outages += device.Outages
		}

		detail := w.say("availability_rest", "outages", strconv.Itoa(outages), "unknown", percent(unknown, whole))
		rows = append(rows, Headline{Name: w.say("availability"), Value: percent(online, whole), Detail: detail})
	}
	return append(rows, w.alarmHeadline(r.Alarms), Headline{Name: w.say("changes"), Value: r.changeCount()})
}

// clockLength writes a number of seconds as hours:minutes:seconds.
func clockLength(seconds float64) string {
	whole := int(math.Round(seconds))
	return fmt.Sprintf("%d:%02d:%02d", whole/3600, whole/60%60, whole%60)
}
