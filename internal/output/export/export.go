// Package export streams history as JSON, CSV or XLSX, in constant memory.
package export

import (
	"context"
	"errors"
	"io"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/output/export/table"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

const (
	// MaxWidePoints bounds the memory of a wide table, whose points are all read at once.
	MaxWidePoints = 250
	// maxSheetRows leaves room for the readings that arrive between Check and Write.
	maxSheetRows  = 1_000_000
	maxSheetCells = 20_000_000
)

// Request says what to export.
type Request struct {
	Points   []string // ids
	Describe func(id string) history.Point
	From, To time.Time
	Step     *timespec.Step // nil for every reading
	Format   table.Format   // "" for JSON
	Wide     bool           // a column for each point, in place of a row for each reading
	Stat     string         // what a wide table shows of a bucket: min, max, first, last or else avg
	BOM      bool
	Zone     *time.Location
	Language devicedefs.Language

	// The following fields apply only to CSV and XLSX.
	Words      bool // translate headings and qualities, in place of the fixed names that programs rely on
	Fahrenheit bool
	Present    func(id string) *devicedefs.Point // gives a point's definition, for Fahrenheit; nil if the site no longer has it
}

// Check refuses, with an i18n.Error, a request that is too big for its format.
func Check(ctx context.Context, h *history.History, r Request) error {
	switch {
	case r.Wide && r.Format == "":
		return i18n.NewError("export.wide_json")
	case r.Wide && len(r.Points) > MaxWidePoints:
		return i18n.NewError("export.too_wide", "count", strconv.Itoa(len(r.Points)), "limit", strconv.Itoa(MaxWidePoints))
	case r.Format != table.XLSX:
		return nil
	}
	limit := min(maxSheetRows, maxSheetCells/len(r.header(ctx)))
	err := r.writeRows(ctx, h, &rowCounter{room: limit})
	if errors.Is(err, table.ErrSheetFull) {
		return i18n.NewError("export.too_long", "limit", strconv.Itoa(limit))
	}
	return err
}

// Write streams what a checked request asks for. After an error, what was written is incomplete.
func Write(ctx context.Context, w io.Writer, h *history.History, r Request) error {
	if r.Format == "" {
		return r.writeJSON(ctx, h, w)
	}
	rows := table.New(w, r.Format, table.Options{Header: r.header(ctx), Zone: r.Zone, Milliseconds: r.Step == nil, BOM: r.BOM})
	if err := r.writeRows(ctx, h, rows); err != nil {
		return err
	}
	return rows.Close()
}

func (r Request) header(ctx context.Context) []string {
	if r.Wide {
		return r.wideHeader(ctx)
	}
	return r.longHeader()
}

func (r Request) writeRows(ctx context.Context, h *history.History, rows table.Writer) error {
	row := &rowWriter{Writer: rows, words: r.Words, language: r.Language, qualities: map[devicedefs.Quality]string{}}
	if r.Wide {
		return r.writeWide(ctx, h, row)
	}
	return r.writeLong(ctx, h, row)
}

// rowCounter is a table.Writer that discards its cells, to find out whether the rows would fit a sheet.
type rowCounter struct{ room int }

func (*rowCounter) Text(string)    {}
func (*rowCounter) Number([]byte)  {}
func (*rowCounter) Bool(bool)      {}
func (*rowCounter) Time(time.Time) {}
func (*rowCounter) Close() error   { return nil }

func (c *rowCounter) EndRow() error {
	c.room--
	if c.room < 0 {
		return table.ErrSheetFull
	}
	return nil
}

// rowWriter writes values into a table without allocating.
type rowWriter struct {
	table.Writer
	digits    []byte
	words     bool
	language  devicedefs.Language
	qualities map[devicedefs.Quality]string // a cache of translations
}

func (c *rowWriter) quality(q devicedefs.Quality) string {
	if !c.words {
		return q.String()
	}
	if c.qualities[q] == "" {
		c.qualities[q] = i18n.In(c.language, "quality."+q.String())
	}
	return c.qualities[q]
}

func (c *rowWriter) value(v devicedefs.Value) {
	switch {
	case !v.Known():
		c.Text("")
	case v.Encoding.Kind == devicedefs.KindText:
		c.Text(v.Text)
	case v.Encoding.Kind == devicedefs.KindBool && c.words:
		c.number(float64(v.Raw)) // a spreadsheet can draw and add it, in any language
	case v.Encoding.Kind == devicedefs.KindBool:
		c.Bool(v.Raw != 0)
	default:
		c.digits = v.Append(c.digits[:0])
		c.Number(c.digits)
	}
}

func (c *rowWriter) number(n float64) {
	c.digits = strconv.AppendFloat(c.digits[:0], n, 'f', -1, 64)
	c.Number(c.digits)
}
