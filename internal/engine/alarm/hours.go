package alarm

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const minutesPerDay = 24 * 60

// Hours is a set of weekly shifts, in local time.
type Hours []Shift

// Shift is a stretch of time on some days. One that ends before it starts runs into the next day.
type Shift struct {
	days       [7]bool // by time.Weekday
	start, end int     // minutes after midnight
	text       string
}

// String returns the shift as it was written.
func (s Shift) String() string { return s.text }

var shiftPattern = regexp.MustCompile(`^([a-z, -]*?) *(?:(\d\d?):([0-5]\d) *- *(\d\d?):([0-5]\d))?$`)

// ParseShift reads days, times or both: "Mon-Fri 08:00-18:00", "Sat,Sun", "22:00-06:00".
func ParseShift(text string) (Shift, error) {
	invalid := i18n.NewCause("cause.not_a_shift", "given", strconv.Quote(text))
	parts := shiftPattern.FindStringSubmatch(strings.NewReplacer("–", "-", "：", ":").Replace(strings.ToLower(strings.TrimSpace(text))))
	if parts == nil || parts[0] == "" {
		return Shift{}, invalid
	}
	shift := Shift{end: minutesPerDay, text: text}
	if parts[2] != "" {
		shift.start, shift.end = minutes(parts[2], parts[3]), minutes(parts[4], parts[5])
		if shift.start >= minutesPerDay || shift.end > minutesPerDay {
			return Shift{}, invalid
		}
	}
	if parts[1] == "" {
		parts[1] = "sun-sat"
	}
	for days := range strings.SplitSeq(parts[1], ",") {
		from, to, isRange := strings.Cut(days, "-")
		if !isRange {
			to = from
		}
		first, last := weekday(from), weekday(to)
		if first < 0 || last < 0 {
			return Shift{}, invalid
		}
		for day := first; day <= first+(last-first+7)%7; day++ {
			shift.days[day%7] = true
		}
	}
	return shift, nil
}

func minutes(hour, minute string) int {
	h, _ := strconv.Atoi(hour)
	m, _ := strconv.Atoi(minute)
	return h*60 + m
}

// weekday reads three letters or more of a day's name. It returns -1 for anything else.
func weekday(name string) int {
	name = strings.TrimSpace(name)
	for day := time.Sunday; day <= time.Saturday; day++ {
		if len(name) >= 3 && strings.HasPrefix(strings.ToLower(day.String()), name) {
			return int(day)
		}
	}
	return -1
}

// include reports whether a local time is in one of the shifts. With no shifts, every time is.
func (h Hours) include(local time.Time) bool {
	day, minute := local.Weekday(), local.Hour()*60+local.Minute()
	return len(h) == 0 || slices.ContainsFunc(h, func(s Shift) bool {
		if s.start < s.end {
			return s.days[day] && minute >= s.start && minute < s.end
		}
		return s.days[day] && minute >= s.start || s.days[(day+6)%7] && minute < s.end
	})
}
