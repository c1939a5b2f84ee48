package report

import (
	"math"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Table is a section of a report, translated for a page or a sheet.
type Table struct {
	Title   string
	Columns []string
	Rows    [][]Cell
	Note    string // how to read it
	Empty   string // what it means to have no rows

	lead string // a sentence beside the title of its sheet
}

// Cell is a text, a number or a time.
type Cell struct {
	Text   string // as a page shows it
	Kind   CellKind
	Number float64
	Time   time.Time
	Bar    []Share // if not nil, a page draws this beside the text
	Path   string  // if not empty, a page links the text to this path of the site

	id string // if not empty, a sheet holds this in place of the text, for programs
}

// CellKind says how a spreadsheet holds a cell.
type CellKind uint8

// The kinds of cell.
const (
	TextCell CellKind = iota
	NumberCell
	HoursCell   // Number is hours
	PercentCell // Number is from 0 to 1
	TimeCell
)

// Share is one part of a bar.
type Share struct {
	Class string  // good, bad or idle; the rest of the bar is without data
	Part  float64 // from 0 to 1
}

const (
	unknownValue = "–"
	minuteLayout = "2006-01-02 15:04"
	periodLayout = minuteLayout + " MST"
)

// wording translates a report's texts into one language.
type wording struct{ language devicedefs.Language }

func (w wording) say(id string, arguments ...string) string {
	return i18n.In(w.language, "report."+id, arguments...)
}

func (w wording) table(id string, columns ...string) Table {
	t := Table{Title: w.say(id), Note: w.say(id + "_note"), Empty: w.say("none")}
	for _, column := range columns {
		t.Columns = append(t.Columns, w.say("column_"+column))
	}
	return t
}

func (t *Table) add(cells ...Cell) { t.Rows = append(t.Rows, cells) }

func text(words string) Cell { return Cell{Text: words} }

func count(n int) Cell { return amount(new(float64(n))) }

func amount(value *float64) Cell {
	if value == nil {
		return Cell{Text: unknownValue, Kind: NumberCell, Number: math.NaN()}
	}
	return Cell{Text: strconv.FormatFloat(*value, 'f', -1, 64), Kind: NumberCell, Number: *value}
}

func moment(at time.Time) Cell { return Cell{Text: at.Format(time.DateTime), Kind: TimeCell, Time: at} }

// length shows a number of seconds as people write a duration. A sheet holds it exactly, in hours.
func (w wording) length(seconds float64) Cell {
	cell := Cell{Text: "0", Kind: HoursCell, Number: seconds / 3600}
	if seconds > 0 {
		cell.Text = i18n.Duration(w.language, max(time.Duration(seconds*float64(time.Second)), time.Second))
	}
	return cell
}

// percent rounds down, so that only all of a time shows as 100%.
func percent(part, whole float64) string {
	return strconv.FormatFloat(math.Floor(part/whole*1e4+1e-7)/100, 'f', 2, 64) + "%"
}

// share returns a cell that shows good as a percentage of whole. The cell's bar has one segment for good and
// one for rest, and shows the remainder as no data.
func share(good float64, restClass string, rest, whole float64) Cell {
	return Cell{Text: percent(good, whole), Kind: PercentCell, Number: good / whole, Bar: []Share{{"good", good / whole}, {restClass, rest / whole}}}
}
