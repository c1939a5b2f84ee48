// Package table streams rows as CSV or XLSX, in constant memory, such that a spreadsheet takes
// text as text and numbers as they are.
package table

import (
	"errors"
	"io"
	"time"
)

// Format is a kind of file, named by its extension.
type Format string

// The formats.
const (
	CSV  Format = "csv"
	XLSX Format = "xlsx"
)

// ContentType returns the format's media type.
func (f Format) ContentType() string {
	if f == XLSX {
		return "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
	}
	return "text/csv; charset=utf-8"
}

// MaxSheetRows is how many rows an XLSX file takes below its header.
const MaxSheetRows = 1<<20 - 1

// ErrSheetFull is returned by EndRow for a row past MaxSheetRows.
var ErrSheetFull = errors.New("a sheet holds at most 1,048,575 rows: shorten the range, or use CSV")

// Options describes a table.
type Options struct {
	Header       []string
	Zone         *time.Location
	Milliseconds bool // times show them
	// BOM starts a CSV file with a byte-order mark. Without one Excel misreads Chinese and °C;
	// with one, many programs misread the first title.
	BOM bool
}

// Writer takes a row's cells from left to right. Errors come out of EndRow and Close.
type Writer interface {
	Text(text string)     // "" leaves the cell empty
	Number(digits []byte) // a decimal number as JSON writes it
	Bool(value bool)
	Time(at time.Time)
	EndRow() error
	// Close completes the file. Leave it out after a failure, so that half a file is not taken for a whole one.
	Close() error
}

// New starts a table on w with its header row.
func New(w io.Writer, format Format, options Options) Writer {
	if format == XLSX {
		return newSingleSheet(w, options)
	}
	return newCSV(w, options)
}

// TimeLayout returns RFC 3339, with a fixed number of decimals so that times sort as text.
func TimeLayout(milliseconds bool) string {
	if milliseconds {
		return "2006-01-02T15:04:05.000Z07:00"
	}
	return time.RFC3339
}

// Buffer gathers what is appended to Bytes, and writes it out in large pieces.
type Buffer struct {
	To    io.Writer
	Bytes []byte
	err   error
}

// Spill writes the buffered bytes out once there are enough of them. It returns the first write error so far.
func (b *Buffer) Spill() error {
	if len(b.Bytes) < 32<<10 {
		return b.err
	}
	return b.Flush()
}

// Flush writes Bytes out.
func (b *Buffer) Flush() error {
	if b.err == nil {
		_, b.err = b.To.Write(b.Bytes)
	}
	b.Bytes = b.Bytes[:0]
	return b.err
}
