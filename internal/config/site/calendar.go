package site

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
)

// hoursValue is a list of weekly times, such as Mon-Fri 08:00-18:00.
var hoursValue = spec.List(spec.Convert(spec.Verbatim, func(n yamlfile.Node, text string) (alarm.Shift, bool) {
	shift, err := alarm.ParseShift(text)
	if err != nil {
		n.Refuse(err)
	}
	return shift, true
}).As(spec.FormatHours))

// timeOfDay is a time on the site's wall clock.
type timeOfDay struct{ hour, minute int }

func (t timeOfDay) String() string {
	return time.Date(0, 1, 1, t.hour, t.minute, 0, 0, time.UTC).Format("15:04")
}

var timeOfDayValue = spec.Convert(spec.Text, func(n yamlfile.Node, text string) (timeOfDay, bool) {
	clock, err := time.Parse("15:04", text)
	if err != nil {
		n.Mistake("mistake.time_of_day")
	}
	return timeOfDay{clock.Hour(), clock.Minute()}, err == nil
}).As(spec.FormatTimeOfDay)

// daysValue is days and ranges of days, such as [Mon-Fri, Sun] or "Sat,Sun".
var daysValue = spec.Convert(spec.List(spec.Text.As(spec.FormatDays)), func(n yamlfile.Node, items []string) ([]time.Weekday, bool) {
	var days []time.Weekday
	for item := range strings.SplitSeq(strings.Join(items, ","), ",") {
		from, to, isRange := strings.Cut(item, "-")
		if !isRange {
			to = from
		}

		first, firstKnown := parseDay(from)
		last, lastKnown := parseDay(to)
		if !firstKnown || !lastKnown {
			n.Mistake("mistake.day", "day", strconv.Quote(strings.TrimSpace(item)))
			continue
		}
		days = addDays(days, first, last)
	}
	return days, true
})

// addDays adds those of the days from first to last that are not in days yet.
func addDays(days []time.Weekday, first, last time.Weekday) []time.Weekday {
	const week = 7

	for step := range (last-first+week)%week + 1 {
		day := (first + step) % week
		if !slices.Contains(days, day) {
			days = append(days, day)
		}
	}
	return days
}

// parseDay takes the name of a day, or at least its first three letters.
func parseDay(text string) (time.Weekday, bool) {
	const shortName = 3

	text = strings.ToLower(strings.TrimSpace(text))
	for day := time.Sunday; day <= time.Saturday; day++ {
		if len(text) >= shortName && strings.HasPrefix(strings.ToLower(day.String()), text) {
			return day, true
		}
	}
	return 0, false
}
