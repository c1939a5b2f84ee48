package report

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strconv"
	"time"

	"golang.org/x/text/width"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/output/export/table"
)

// FileName returns a name for the report's workbook.
func (r *Report) FileName() string {
	const layout = "20060102"
	return "report-" + r.From.Format(layout) + "-" + r.To.Add(-time.Millisecond).Format(layout) + ".xlsx"
}

// sheet is a table and the name of its tab.
type sheet struct {
	name string
	Table
}

// Workbook returns the report as an XLSX file, with a sheet for each table.
func (r *Report) Workbook(language devicedefs.Language) ([]byte, error) {
	w := wording{language}
	sheets := w.sheets(r)

	var names []string
	for _, s := range sheets {
		names = append(names, s.name)
	}

	var file bytes.Buffer
	book := table.NewWorkbook(&file, names, table.Options{Zone: r.From.Location()})
	for _, s := range sheets {
		if err := w.writeSheet(book, s.Table); err != nil {
			return nil, err
		}
	}

	err := book.Close()
	return file.Bytes(), err
}

func (w wording) sheets(r *Report) []sheet {
	d := r.Document(w.language, math.MaxInt)

	sheets := []sheet{{w.say("summary"), w.summarySheet(r, d)}}
	for i, t := range d.Envelope {
		sheets = append(sheets, sheet{w.say("envelope") + " " + strconv.Itoa(i+1), t})
	}

	var tables []Table
	if len(d.Envelope) > 0 { // without an envelope, an empty list would read as a clean record
		tables = append(tables, d.Excursions)
	}
	tables = append(tables, d.Availability, d.Duty, d.Energy, w.energyParts(r), d.Alarms, d.Changes, d.Breaks)
	if len(r.Counters) > 0 {
		tables = append(tables, d.Counters)
	}
	if len(r.Rooms) > 0 {
		tables = append(tables, d.Rooms)
	}
	if len(r.Findings) > 0 {
		tables = append(tables, d.Findings)
	}

	for _, t := range tables {
		sheets = append(sheets, sheet{t.Title, t})
	}
	return sheets
}

func (r *Report) changeCount() string {
	if r.MoreChanges {
		return strconv.Itoa(len(r.Changes)) + "+"
	}
	return strconv.Itoa(len(r.Changes))
}

// writeSheet puts a table's title, note and header above its rows.
func (w wording) writeSheet(book *table.Workbook, t Table) error {
	header := make([]Cell, len(t.Columns))
	widths := make([]int, len(t.Columns))
	for i, title := range t.Columns {
		if len(t.Rows) > 0 && i < len(t.Rows[0]) && t.Rows[0][i].Kind == HoursCell {
			title = w.say("in_hours", "title", title)
		}
		header[i] = text(title)

		widest := displayWidth(title)
		for _, row := range t.Rows {
			if len(row) == len(t.Columns) {
				widest = max(widest, displayWidth(row[i].Text))
			}
		}
		widths[i] = min(max(widest+2, 10), 80)
	}

	top := [][]Cell{{text(t.Title)}, {text(t.Note)}, header}
	if t.lead != "" {
		top[0] = append(top[0], text(t.lead))
	}
	textStyles := map[int]table.Style{0: table.Bold, 2: table.Bold} // by row
	if len(t.Rows) == 0 {
		t.add(text(t.Empty))
	}

	book.NextSheet(len(top), widths)
	for i, row := range slices.Concat(top, t.Rows) {
		for _, cell := range row {
			writeCell(book, cell, textStyles[i])
		}
		if err := book.EndRow(); err != nil {
			return err
		}
	}
	return nil
}

func writeCell(book *table.Workbook, cell Cell, textStyle table.Style) {
	switch cell.Kind {
	case TextCell:
		book.StyledText(cmp.Or(cell.id, cell.Text), textStyle)
	case TimeCell:
		book.Time(cell.Time)
	case NumberCell:
		book.Float(cell.Number, table.Plain)
	case HoursCell:
		book.Float(cell.Number, table.ThreeDecimals)
	case PercentCell:
		book.Float(cell.Number, table.Percent)
	}
}

// displayWidth returns the width of a text, in which a Chinese character counts twice.
func displayWidth(text string) int {
	columns := 0
	for _, r := range text {
		columns++
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			columns++
		}
	}
	return columns
}
