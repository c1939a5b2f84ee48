package history

import (
	"context"
	"iter"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/history/codec"
)

// Hold is a time for which a point kept one value, as a reading does until the next scan. Unless
// there is a gap, the next Hold begins at its End. Two in a row may have the same value.
type Hold struct {
	Start, End time.Time
	Value      devicedefs.Value
	Unit       string
	Origin     Origin
}

// Holds yields the holds that touch a range, without cutting them to it. Where
// the clock stepped back they overlap. Keep the range to days: its segments are listed at once.
func (q *Query) Holds(ctx context.Context, pointID string, from, to time.Time) iter.Seq2[Hold, error] {
	return func(yield func(Hold, error) bool) {
		if err := q.eachHold(ctx, q.h.seriesOf(pointID), ceilMilli(from), ceilMilli(to), yield); err != nil {
			yield(Hold{}, err)
		}
	}
}

func (q *Query) eachHold(ctx context.Context, all []series, from, to int64, yield func(Hold, error) bool) error {
	chunks, err := q.chunksBetween(ctx, all, from, to)
	if err != nil {
		return err
	}
	for _, c := range chunks {
		line, chunk, ok, err := q.chunk(ctx, c.span, c.index)
		if err != nil {
			return err
		} else if !ok {
			continue
		}
		column, runs := &c.stream.columns[c.index], codec.NewRuns(chunk, len(line.Times))
		origin := series{c.stream, c.index}.origin()
		for runs.Next() && line.Times[runs.From] < to {
			start, end := line.Times[runs.From], line.Times[min(runs.To, len(line.Times)-1)]
			value := devicedefs.Value{Reading: runs.Reading, Encoding: column.encoding, Text: runs.Text}
			if end >= from && !yield(Hold{time.UnixMilli(start), time.UnixMilli(end), value, column.Unit, origin}, nil) {
				return nil
			}
		}
		q.h.reportDamage(rawTier, c.span, c.index, runs.Err())
	}
	return nil
}
