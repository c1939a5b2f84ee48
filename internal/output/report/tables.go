package report

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Document is a report as tables of text in one language.
type Document struct {
	Heading       string // the kind of period and its date
	Title, Period string
	Verdict       Verdict
	Headlines     []Headline
	Rooms         Table
	Findings      Table
	Envelope      []Table // one for each of the report's, and then of the assumed ones
	Excursions    Table
	Availability  Table
	Duty          Table
	Energy        Table
	Counters      Table // without rows if the site has no other counters
	Breaks        Table // without rows if no counter had any
	Alarms        Table
	Changes       Table
}

// Document translates the report. It lists at most the given number of excursions, breaks and changes.
func (r *Report) Document(language devicedefs.Language, most int) Document {
	w := wording{language}
	d := Document{
		Heading: w.heading(r), Verdict: w.verdict(r), Rooms: w.roomTable(r), Findings: w.findingTable(r),
		Title:     strings.Join(append([]string{r.Site}, r.Locations...), " · "),
		Period:    w.say("period_words", "from", r.From.Format(periodLayout), "to", r.To.Format(periodLayout), "length", w.length(r.Seconds).Text),
		Headlines: w.headlines(r), Excursions: w.excursions(r, most), Availability: w.availability(r), Duty: w.duty(r),
		Energy: w.energy(r), Counters: w.meters("counters", r.Counters), Breaks: w.breaks(r, most),
		Alarms: w.alarms(r), Changes: w.changes(r, most),
	}
	for _, result := range r.Envelopes() {
		d.Envelope = append(d.Envelope, w.envelope(result))
	}
	return d
}

func (w wording) heading(r *Report) string {
	month := strings.Fields(w.say("month_names"))[r.From.Month()-1]
	return w.say("heading_"+cmp.Or(string(r.period), "range"),
		"date", r.From.Format(time.DateOnly), "month", month, "year", strconv.Itoa(r.From.Year()))
}

func (w wording) limits(e EnvelopeResult) string {
	id := "between"
	if e.Min == nil {
		id = "at_most"
	} else if e.Max == nil {
		id = "at_least"
	}
	return strings.TrimSpace(w.say(id, "measure", w.say("measure_"+e.Measure), "min", amount(e.Min).Text, "max", amount(e.Max).Text, "unit", e.Unit))
}

func (w wording) envelope(e EnvelopeResult) Table {
	t := w.table("envelope", "point", "location", "inside_share", "inside", "above", "below", "no_data", "lowest", "highest", "excursions")
	t.Title = w.limits(e)
	t.Note = w.sentences(w.say("envelope_together", "length", w.length(e.AllInside).Text), t.Note)
	for _, p := range e.Points {
		t.add(text(p.Name), text(p.Location), share(p.Inside, "bad", p.Above+p.Below, p.Whole()),
			w.length(p.Inside), w.length(p.Above), w.length(p.Below), w.length(p.NoData), amount(p.Lowest), amount(p.Highest), count(p.ExcursionCount))
	}
	return t
}

func (w wording) excursions(r *Report, most int) Table {
	type entry struct {
		Excursion
		name, unit string
	}

	var all []entry
	total := 0
	for _, e := range r.Envelopes() {
		for _, point := range e.Points {
			total += point.ExcursionCount
			for _, excursion := range point.Excursions {
				all = append(all, entry{excursion, point.Name, e.Unit})
			}
		}
	}

	slices.SortStableFunc(all, func(a, b entry) int { return cmp.Compare(b.Seconds, a.Seconds) })
	all = all[:min(most, len(all))]
	slices.SortStableFunc(all, func(a, b entry) int { return a.Start.Compare(b.Start) })

	t := w.table("excursions", "point", "start", "end", "length", "side", "peak", "unit", "ending")
	for _, e := range all {
		t.add(text(e.name), moment(e.Start), moment(e.End), w.length(e.Seconds), text(w.say("column_"+e.Side)), amount(&e.Peak), text(e.unit), text(w.say("ending_"+e.Ending)))
	}
	if len(all) < total {
		t.Note = w.say("excursions_cut", "shown", strconv.Itoa(len(all)), "total", strconv.Itoa(total)) + " " + t.Note
	}
	return t
}

func (w wording) availability(r *Report) Table {
	t := w.table("availability", "device", "location", "online_share", "online", "offline", "no_data", "outages")
	for _, d := range r.Availability {
		t.add(text(d.Name), text(d.Location), share(d.Online, "bad", d.Offline, r.Seconds), w.length(d.Online), w.length(d.Offline), w.length(d.NoData), count(d.Outages))
	}
	return t
}

// duty sorts points with the same key together, which shows how evenly the units share the work.
func (w wording) duty(r *Report) Table {
	t := w.table("duty", "point", "location", "running_share", "running", "stopped", "no_data", "starts")
	t.Empty = w.say("no_role", "role", string(devicedefs.RunState))

	keyOf := func(d Duty) string {
		_, key, _ := strings.Cut(d.ID, ".")
		return key
	}
	firstIndex := map[string]int{}
	for i, d := range slices.Backward(r.Duty) {
		firstIndex[keyOf(d)] = i
	}
	byKey := func(a, b Duty) int { return firstIndex[keyOf(a)] - firstIndex[keyOf(b)] }

	for _, d := range slices.SortedStableFunc(slices.Values(r.Duty), byKey) {
		t.add(text(d.Name), text(d.Location), share(d.Running, "idle", d.Stopped, r.Seconds), w.length(d.Running), w.length(d.Stopped), w.length(d.NoData), count(int(d.Starts)))
	}
	return t
}

func (w wording) alarms(r *Report) Table {
	t := w.table("alarms", "alarm", "device", "priority", "count")
	for _, a := range r.Alarms.Frequent {
		t.add(text(a.Message), Cell{Text: a.DeviceName, id: a.Device}, text(i18n.In(w.language, "priority."+a.Priority)), count(a.Count))
	}
	return t
}

func (w wording) changes(r *Report, most int) Table {
	t := w.table("changes", "time", "point", "old", "new", "unit", "by", "outcome", "reason")
	for _, c := range r.Changes[max(0, len(r.Changes)-most):] {
		outcome := w.say("outside")
		if c.Outcome != outside {
			outcome = i18n.In(w.language, "outcome."+c.Outcome)
		}
		t.add(moment(c.Time), text(c.Name), text(c.oldText), text(c.newText), text(c.Unit), text(c.By), text(outcome), text(c.Reason))
	}
	if r.MoreChanges || len(t.Rows) < len(r.Changes) {
		t.Note = w.say("changes_cut", "shown", strconv.Itoa(len(t.Rows))) + " " + t.Note
	}
	return t
}
