package history

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/history/codec"
)

// Run is consecutive scans that found the same reading.
type Run struct {
	Times  []int64 // of the scans, in Unix milliseconds; not to be changed
	Value  devicedefs.Value
	Unit   string
	Origin Origin
}

// Runs yields a point's readings from from up to but not including to, in the order in which they
// were recorded, also where the clock stepped back. Keep the range to days: its segments are listed at once.
func (q *Query) Runs(ctx context.Context, pointID string, from, to time.Time) iter.Seq2[Run, error] {
	return func(yield func(Run, error) bool) {
		if err := q.eachRun(ctx, q.h.seriesOf(pointID), ceilMilli(from), ceilMilli(to), yield); err != nil {
			yield(Run{}, err)
		}
	}
}

func (q *Query) eachRun(ctx context.Context, all []series, from, to int64, yield func(Run, error) bool) error {
	chunks, err := q.chunksBetween(ctx, all, from, to)
	if err != nil {
		return err
	}
	slices.SortFunc(chunks, func(a, b pendingChunk) int { return cmp.Compare(a.id, b.id) })

	for _, c := range chunks {
		line, chunk, ok, err := q.chunk(ctx, c.span, c.index)
		if err != nil {
			return err
		}
		if !ok {
			continue
		}

		column := &c.stream.columns[c.index]
		origin := series{c.stream, c.index}.origin()
		first, stop := scansIn(line, from, to)

		runs := codec.NewRuns(chunk, len(line.Times))
		for runs.Next() && runs.From < stop {
			start, end := max(runs.From, first), min(runs.To, stop)
			value := devicedefs.Value{Reading: runs.Reading, Encoding: column.encoding, Text: runs.Text}
			if start < end && !yield(Run{line.Times[start:end], value, column.Unit, origin}, nil) {
				return nil
			}
		}
		q.h.reportDamage(rawTier, c.span, c.index, runs.Err())
	}
	return nil
}
