package reports

import (
	"cmp"
	"net/url"
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/internal/output/report"
	"github.com/coilwatch/coilwatch/web/internal/chart"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const (
	rowsPerPage = 30
	// maxPlots keeps the report of a site with many meters or limits to a few pages.
	maxPlots = 6
)

// list is one section of the page, cut to one page of its rows.
type list struct {
	report.Table
	name       string // in the address of its other pages
	plots      []chart.Bars
	paging     core.Paging
	worstFirst bool // its rows have been sorted, so that its first page has those that matter
}

// lists returns the sections below the summary, or only the one that the query asks for.
func (v reportView) lists(spreadCaption string) []list {
	d := v.document

	var all []list
	add := func(name string, table report.Table, plots ...chart.Bars) {
		if v.list == "" || v.list == name {
			all = append(all, v.newList(name, table, plots))
		}
	}
	addIfAny := func(name string, table report.Table) {
		if len(table.Rows) > 0 {
			add(name, table)
		}
	}

	if len(v.Rooms) > 1 {
		add("rooms", d.Rooms)
	}
	addIfAny("findings", d.Findings)

	for i, result := range v.Envelopes() {
		var plots []chart.Bars
		if i < maxPlots {
			plots = append(plots, v.spreadPlot(result, spreadCaption+" ("+result.Unit+")"))
		}
		add("envelope-"+strconv.Itoa(i+1), d.Envelope[i], plots...)
	}
	if len(d.Envelope) > 0 {
		add("excursions", d.Excursions)
	}

	add("energy", d.Energy, v.energyPlots()...)
	addIfAny("counters", d.Counters)
	addIfAny("breaks", d.Breaks)
	add("duty", d.Duty)
	add("availability", d.Availability)
	add("alarms", d.Alarms)
	add("changes", d.Changes)
	return all
}

func (v reportView) newList(name string, table report.Table, plots []chart.Bars) list {
	l := list{Table: table, name: name, plots: plots}

	l.worstFirst = len(l.Rows) > rowsPerPage && slices.ContainsFunc(l.Rows, func(row []report.Cell) bool { return judgedBar(row) != nil })
	if l.worstFirst {
		l.Rows = slices.SortedStableFunc(slices.Values(l.Rows), worseFirst)
	}

	page := ""
	if v.list == name {
		page = v.page
	}
	l.Rows, l.paging = core.Paginate(l.Rows, page, rowsPerPage)
	return l
}

// judgedBar returns a row's shares of good and of bad time, or nil if it has none.
func judgedBar(row []report.Cell) []report.Share {
	for _, cell := range row {
		if len(cell.Bar) == 2 && cell.Bar[1].Class == "bad" {
			return cell.Bar
		}
	}
	return nil
}

// worseFirst orders rows by their bad time, and then by their time without data.
func worseFirst(a, b []report.Cell) int {
	first, second := judgedBar(a), judgedBar(b)
	if first == nil || second == nil {
		return len(second) - len(first)
	}
	return cmp.Or(cmp.Compare(second[1].Part, first[1].Part), cmp.Compare(first[0].Part, second[0].Part))
}

// listQuery returns the query of a list's own pages.
func (v reportView) listQuery(l list) url.Values {
	query := v.query.values()
	query.Set("list", l.name)
	return query
}
