package export

import (
	"context"
	"iter"
	"math"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/output/export/table"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

func (r Request) longHeader() []string {
	header := []string{"time", "point", "value", "unit", "quality"}
	if r.Step != nil {
		header = append(header, "min", "max", "avg", "first", "last", "count", "good_share", "on_seconds", "starts")
	}
	if r.hasNames() {
		header = append(header, "name")
	}
	return r.headings(header...)
}

func (r Request) hasNames() bool { return r.Format == table.XLSX || r.Words }

// writeLong writes a row for each reading or bucket, point after point.
func (r Request) writeLong(ctx context.Context, h *history.History, row *rowWriter) error {
	query := h.NewQuery()
	for _, id := range r.Points {
		if err := r.writePoint(ctx, query, row, id); err != nil {
			return err
		}
	}
	return nil
}

func (r Request) writePoint(ctx context.Context, query *history.Query, row *rowWriter, id string) error {
	name := r.Describe(id).Title(r.Language)
	begin := func(at time.Time, value devicedefs.Value, unit string) {
		row.Time(at)
		row.Text(id)
		row.value(value)
		row.Text(unit)
		row.Text(row.quality(value.Quality))
	}
	end := func() error {
		if r.hasNames() {
			row.Text(name)
		}
		return row.EndRow()
	}
	if r.Step == nil {
		return each(r.samples(ctx, query, id), func(s history.Sample) error {
			begin(s.Time, s.Value, s.Unit)
			return end()
		})
	}
	return each(r.buckets(ctx, query, id), func(b history.Bucket) error {
		lowest, avg, highest := b.Spread()
		begin(b.Start, avg, b.Unit)
		for _, value := range [...]devicedefs.Value{lowest, highest, avg, b.First, b.Last} {
			row.value(value)
		}
		row.number(float64(b.Count))
		row.number(goodShare(b))
		if b.IsBit() {
			row.number(onSeconds(b))
			row.number(float64(b.Starts))
		} else {
			row.Text("")
			row.Text("")
		}
		return end()
	})
}

// goodShare returns the fraction of a bucket that has good readings. It rounds down, so that only a bucket
// without any gap shows 1.
func goodShare(b history.Bucket) float64 { return math.Floor(b.GoodShare()*1e6+1e-7) / 1e6 }

func onSeconds(b history.Bucket) float64 { return float64(b.On().Milliseconds()) / 1000 }

// each calls visit for every item, and stops at the first error from the sequence or from visit.
func each[T any](items iter.Seq2[T, error], visit func(T) error) error {
	for item, err := range items {
		if err == nil {
			err = visit(item)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
