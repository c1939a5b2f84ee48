package trends

import (
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// comparisons are the values of Query.Compare, and how many days each looks back.
var comparisons = map[string]int{"": 0, "day": 1, "week": 7}

func daysBack(compare string) (int, error) {
	days, known := comparisons[compare]
	if !known {
		return 0, i18n.NewError("trend.bad_compare")
	}
	return days, nil
}

// earlierRange returns the same clock times some days before. Across a change of daylight saving, that is not
// a multiple of 24 hours.
func earlierRange(from, to time.Time, days int) (earlierFrom, earlierTo time.Time) {
	earlierFrom, earlierTo = from.AddDate(0, 0, -days), to.AddDate(0, 0, -days)
	if !earlierTo.After(earlierFrom) { // the range is within a skipped or repeated hour
		earlierTo = earlierFrom.Add(to.Sub(from))
	}
	return earlierFrom, earlierTo
}

// moveForward returns buckets at the same clock times some days later. It drops those whose time the later
// day skips, and the second pass of an hour that the earlier day repeated.
func moveForward(buckets []history.Bucket, days int) []history.Bucket {
	moved := make([]history.Bucket, 0, len(buckets))
	for _, b := range buckets {
		start, end := b.Start.AddDate(0, 0, days), b.End.AddDate(0, 0, days)
		if length := b.End.Sub(b.Start); length <= time.Hour {
			end = start.Add(length)

			isSkipped := start.Hour() != b.Start.Hour() || start.Minute() != b.Start.Minute()
			isRepeated := len(moved) > 0 && start.Before(moved[len(moved)-1].End)
			if isSkipped || isRepeated {
				continue
			}
		}

		// Scale the good time to the bucket's new length, so that a bucket which daylight saving made an hour
		// longer does not seem to have a gap.
		b.Good = time.Duration(b.GoodShare() * float64(end.Sub(start)))
		b.Start, b.End = start, end
		moved = append(moved, b)
	}
	return moved
}
