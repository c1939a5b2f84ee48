package export

import (
	"context"
	"iter"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

func (r Request) wideHeader(ctx context.Context) []string {
	header := r.headings("time")
	for _, id := range r.Points {
		point := r.Describe(id)
		title := point.Title(r.Language)
		if point.Unit != "" {
			title += " (" + r.series(ctx, id).Unit(point.Unit) + ")"
		}
		header = append(header, title+" ["+id+"]")
	}
	return header
}

// column is a cursor over the readings of one column of a wide table.
type column struct {
	unit string
	next func() (history.Sample, error, bool)
	head history.Sample
	more bool
}

func (c *column) advance() (err error) {
	c.head, err, c.more = c.next()
	return err
}

// writeWide writes a row for each time at which any point has a reading. The cells of the other
// points stay empty: an earlier value is never repeated.
func (r Request) writeWide(ctx context.Context, h *history.History, row *rowWriter) error {
	columns := make([]column, len(r.Points))
	for i, id := range r.Points {
		next, stop := iter.Pull2(r.wideCells(ctx, h, id))
		defer stop()
		columns[i] = column{unit: r.series(ctx, id).Unit(r.Describe(id).Unit), next: next}
		if err := columns[i].advance(); err != nil {
			return err
		}
	}

	for {
		var earliest *column
		for i := range columns {
			if c := &columns[i]; c.more && (earliest == nil || c.head.Time.Before(earliest.head.Time)) {
				earliest = c
			}
		}
		if earliest == nil {
			return nil
		}

		at := earliest.head.Time
		row.Time(at)
		for i := range columns {
			c := &columns[i]
			if !c.more || !c.head.Time.Equal(at) {
				row.Text("")
				continue
			}
			c.write(row)
			if err := c.advance(); err != nil {
				return err
			}
		}
		if err := row.EndRow(); err != nil {
			return err
		}
	}
}

// write writes the column's current reading. Only a good reading in the column's unit becomes a numeric cell,
// so that spreadsheet formulas ignore all others.
func (c *column) write(row *rowWriter) {
	switch value := c.head.Value; {
	case value.Quality != devicedefs.Good:
		row.Text(strings.TrimSpace(row.quality(value.Quality) + " " + value.String()))
	case c.head.Unit != c.unit && value.Known():
		row.Text(value.String() + " (" + c.head.Unit + ")")
	default:
		row.value(value)
	}
}

func (r Request) wideCells(ctx context.Context, h *history.History, id string) iter.Seq2[history.Sample, error] {
	if r.Step == nil {
		return r.samples(ctx, h, id)
	}
	return func(yield func(history.Sample, error) bool) {
		for b, err := range r.buckets(ctx, h, id) {
			if !yield(history.Sample{Time: b.Start, Value: r.stat(b), Unit: b.Unit}, err) {
				return
			}
		}
	}
}

func (r Request) stat(b history.Bucket) devicedefs.Value {
	lowest, avg, highest := b.Spread()
	switch r.Stat {
	case "min":
		return lowest
	case "max":
		return highest
	case "first":
		return b.First
	case "last":
		return b.Last
	default:
		return avg
	}
}
