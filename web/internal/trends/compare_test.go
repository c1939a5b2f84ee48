package trends

import (
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/coilwatch/coilwatch/internal/storage/history"
)

func TestAComparisonKeepsToTheClockAcrossDaylightSaving(t *testing.T) {
	berlin, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		t.Fatal(err)
	}

	for _, test := range []struct {
		name      string
		month     time.Month
		day, days int
		want      string // the hours of the day at which the earlier ones are drawn
	}{
		{"an ordinary day", time.June, 10, 1, "00 01 02 03 04"},
		{"the day that skips an hour", time.March, 29, 1, "00 01 03 04"},
		{"the day after it", time.March, 30, 1, "00 01 03 04"},
		{"the day that repeats an hour", time.October, 25, 1, "00 01 02 03 04"},
		{"a week after it", time.November, 1, 7, "00 01 02 03 04"},
		{"a week that holds the change", time.March, 31, 7, "00 01 02 03 04"},
	} {
		t.Run(test.name, func(t *testing.T) {
			from := time.Date(2026, test.month, test.day, 0, 0, 0, 0, berlin)
			to := time.Date(2026, test.month, test.day, 5, 0, 0, 0, berlin)
			earlierFrom, earlierTo := earlierRange(from, to, test.days)

			var buckets []history.Bucket
			for at := earlierFrom; at.Before(earlierTo); at = at.Add(time.Hour) {
				buckets = append(buckets, history.Bucket{Start: at, End: at.Add(time.Hour), Count: int64(at.Hour())})
			}

			var hours []string
			for _, b := range moveForward(buckets, test.days) {
				hours = append(hours, b.Start.Format("15"))
				if b.Start.Day() != test.day || int64(b.Start.Hour()) != b.Count || b.End.Sub(b.Start) != time.Hour {
					t.Errorf("hour %d is drawn from %v to %v", b.Count, b.Start, b.End)
				}
			}
			if got := strings.Join(hours, " "); got != test.want {
				t.Errorf("got %s, want %s", got, test.want)
			}
		})
	}
}
