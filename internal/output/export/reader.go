package export

import (
	"context"
	"iter"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/historyunits"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// source supplies samples and buckets. It is either the history itself or a history query that caches what it
// reads.
type source interface {
	Samples(ctx context.Context, id string, from, to time.Time) iter.Seq2[history.Sample, error]
	Buckets(ctx context.Context, id string, from, to time.Time, step timespec.Step) iter.Seq2[history.Bucket, error]
}

// Headings translates the names of columns.
func Headings(language devicedefs.Language, columns ...string) []string {
	headings := make([]string, len(columns))
	for i, column := range columns {
		headings[i] = i18n.In(language, "column."+column)
	}
	return headings
}

func (r Request) headings(columns ...string) []string {
	if r.Words {
		return Headings(r.Language, columns...)
	}
	return columns
}

// series returns the converter of a point's history to °F. It changes nothing unless the request asks for °F.
func (r Request) series(ctx context.Context, id string) *historyunits.Series {
	var present *devicedefs.Point
	if r.Fahrenheit {
		present = r.Present(id)
	}
	return historyunits.NewSeries(units.WithFahrenheit(ctx, r.Fahrenheit), present)
}

func (r Request) samples(ctx context.Context, from source, id string) iter.Seq2[history.Sample, error] {
	samples := from.Samples(ctx, id, r.From, r.To)
	if r.Fahrenheit {
		return converted(samples, r.series(ctx, id).Sample)
	}
	return samples
}

func (r Request) buckets(ctx context.Context, from source, id string) iter.Seq2[history.Bucket, error] {
	buckets := from.Buckets(ctx, id, r.From, r.To, *r.Step)
	if r.Fahrenheit {
		return converted(buckets, r.series(ctx, id).Bucket)
	}
	return buckets
}

func converted[T any](items iter.Seq2[T, error], convert func(T) T) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for item, err := range items {
			if !yield(convert(item), err) {
				return
			}
		}
	}
}
