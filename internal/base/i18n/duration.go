package i18n

import (
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// durationUnits are the units of Duration, the largest first.
var durationUnits = []struct {
	length time.Duration
	id     string
}{
	{24 * time.Hour, "duration.days"},
	{time.Hour, "duration.hours"},
	{time.Minute, "duration.minutes"},
	{time.Second, "duration.seconds"},
}

// Duration returns a length of time as people read it, rounded to its two largest units: "22 d 5 h", "45 s".
func Duration(lang devicedefs.Language, length time.Duration) string {
	if length <= -time.Second {
		return "-" + Duration(lang, length.Abs())
	}

	for i, small := range durationUnits[1:] {
		large := durationUnits[i]
		finer := durationUnits[min(i+2, len(durationUnits)-1)]
		if length.Round(finer.length) < large.length {
			continue // the next two units can say it
		}

		rounded := length.Round(small.length)
		words := In(lang, large.id, "count", strconv.Itoa(int(rounded/large.length)))
		if rest := rounded % large.length; rest > 0 {
			words += " " + In(lang, small.id, "count", strconv.Itoa(int(rest/small.length)))
		}
		return words
	}
	return In(lang, "duration.seconds", "count", strconv.Itoa(int(length.Round(time.Second).Seconds())))
}
