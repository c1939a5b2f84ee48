package report

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/width"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// FileName returns a name for the report's workbook.
func (r *Report) FileName() string {
	const layout = "20060102"
	return "report-" + r.From.Format(layout) + "-" + r.To.Add(-time.Millisecond).Format(layout) + ".xlsx"
}

// Workbook returns the report as an XLSX file, with a sheet for each table.
func (r *Report) Workbook(language devicedefs.Language) (content []byte, err error) {
	w, d := wording{language}, r.Document(language, math.MaxInt)
	b := &book{File: excelize.NewFile(), wording: w}
	defer func() { err = errors.Join(err, b.Close()) }()
	b.makeStyles()

	summary := Table{Title: d.Title, Note: d.Period, Columns: []string{w.say("summary"), "", ""}}
	for _, headline := range d.Headlines {
		summary.add(text(headline.Name), text(headline.Value), text(headline.Detail))
	}
	b.check(b.SetSheetName(b.GetSheetName(0), w.say("summary")))
	b.sheet(w.say("summary"), summary)
	for i, t := range d.Envelope {
		b.sheet(w.say("envelope")+" "+strconv.Itoa(i+1), t)
	}
	tables := []Table{d.Excursions, d.Availability, d.Duty, d.Energy, w.energyParts(r), d.Alarms, d.Changes, d.Breaks}
	if len(r.Counters) > 0 {
		tables = append(tables, d.Counters)
	}
	if len(d.Envelope) == 0 {
		tables = tables[1:] // an empty list would read as a clean record
	}
	for _, t := range tables {
		b.sheet(t.Title, t)
	}
	file, err := b.WriteToBuffer()
	return file.Bytes(), errors.Join(b.err, err)
}

// book keeps its first error, so that its methods need not return one.
type book struct {
	*excelize.File
	wording
	styles map[CellKind]int
	bold   int
	err    error
}

func (b *book) check(err error) {
	if b.err == nil {
		b.err = err
	}
}

func (b *book) makeStyles() {
	var err error
	b.styles = map[CellKind]int{}
	for kind, format := range map[CellKind]string{HoursCell: "0.000", PercentCell: "0.000%", TimeCell: "yyyy-mm-dd hh:mm:ss"} {
		b.styles[kind], err = b.NewStyle(&excelize.Style{CustomNumFmt: &format})
		b.check(err)
	}
	b.bold, err = b.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	b.check(err)
}

// sheet has a title, a note and a header above its rows.
func (b *book) sheet(name string, t Table) {
	_, err := b.NewSheet(name)
	b.check(err)
	out, err := b.NewStreamWriter(name)
	if b.check(err); b.err != nil {
		return
	}
	header := make([]any, len(t.Columns))
	for i, title := range t.Columns {
		if len(t.Rows) > 0 && t.Rows[0][i].Kind == HoursCell {
			title = b.say("in_hours", "title", title)
		}
		header[i] = excelize.Cell{StyleID: b.bold, Value: title}
		widest := columnsOf(title)
		for _, row := range t.Rows {
			widest = max(widest, columnsOf(row[i].Text))
		}
		b.check(out.SetColWidth(i+1, i+1, float64(min(max(widest+2, 10), 80))))
	}
	top := [][]any{{excelize.Cell{StyleID: b.bold, Value: t.Title}}, {t.Note}, header}
	b.check(out.SetPanes(&excelize.Panes{Freeze: true, YSplit: len(top), TopLeftCell: "A4", ActivePane: "bottomLeft"}))
	for i, row := range top {
		b.check(out.SetRow("A"+strconv.Itoa(i+1), row))
	}
	for i, row := range t.Rows {
		cells := make([]any, len(row))
		for place, cell := range row {
			cells[place] = b.cell(cell)
		}
		b.check(out.SetRow("A"+strconv.Itoa(len(top)+i+1), cells))
	}
	if len(t.Rows) == 0 {
		b.check(out.SetRow("A4", []any{t.Empty}))
	}
	b.check(out.Flush())
}

func (b *book) cell(c Cell) excelize.Cell {
	cell := excelize.Cell{StyleID: b.styles[c.Kind]}
	switch {
	case c.Kind == TextCell:
		cell.Value = c.Text
	case c.Kind == TimeCell:
		cell.Value = c.Time
	case !math.IsNaN(c.Number):
		cell.Value = c.Number
	}
	return cell
}

// columnsOf returns the width of a text, in which a Chinese character counts twice.
func columnsOf(words string) (columns int) {
	for _, r := range words {
		if columns++; slices.Contains([]width.Kind{width.EastAsianWide, width.EastAsianFullwidth}, width.LookupRune(r).Kind()) {
			columns++
		}
	}
	return columns
}
