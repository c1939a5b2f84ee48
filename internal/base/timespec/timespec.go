// Package timespec reads times, lengths of time and bucket steps as people type them, and waits.
package timespec

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/width"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Day is 24 hours. Only a Step follows the calendar's days.
const Day = 24 * time.Hour

// maxText limits the length of the input. It is enough for any valid time, and keeps error messages short.
const maxText = 64

var datePattern = regexp.MustCompile(`^(\d{4})[-/.年](\d{1,2})(?:[-/.月](\d{1,2})日?|月)?` +
	`(?:[t ]?(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?(z|utc|[-+ ]\d\d(?::?\d\d)?)?)?$`)

// Parse reads an RFC 3339 time; a date, with or without a time, in zone ("2026-12-01",
// "2026/12/1 8:30"); "now", "today" or "yesterday"; a distance from now ("-24h", "now-7d");
// or Unix seconds or milliseconds.
func Parse(text string, now time.Time, zone *time.Location) (time.Time, error) {
	plain := normalize(text)
	year, month, day := now.In(zone).Date()
	switch plain {
	case "now":
		return now.In(zone), nil
	case "today":
		return startOfDay(year, month, day, zone), nil
	case "yesterday":
		return startOfDay(year, month, day-1, zone), nil
	}
	if distance := strings.TrimSpace(strings.TrimPrefix(plain, "now")); strings.HasPrefix(distance, "-") || strings.HasPrefix(distance, "+") {
		if capitalM.MatchString(text) {
			distance = "-" + text // to be refused as it was typed
		}
		length, err := ParseDuration(distance[1:])
		if distance[0] == '-' {
			length = -length
		}
		return now.Add(length).In(zone), err
	}
	if unix, err := strconv.ParseInt(plain, 10, 64); err == nil && (len(plain) == 10 || len(plain) == 13) {
		if len(plain) == 10 {
			unix *= 1000
		}
		return time.UnixMilli(unix).In(zone), nil
	}
	if parts := datePattern.FindStringSubmatch(plain); parts != nil {
		if at, ok := date(parts, zone); ok {
			return at.In(zone), nil
		}
		return time.Time{}, invalid("cause.not_in_calendar", text)
	}
	return time.Time{}, invalid("cause.not_a_time", text)
}

// normalize replaces the full-width characters and dashes that keyboards and word processors put into a time.
func normalize(text string) string {
	if len(text) > 4*maxText {
		return ""
	}
	plain := strings.Join(strings.Fields(strings.ToLower(width.Fold.String(text))), " ")
	return strings.NewReplacer("−", "-", "–", "-").Replace(plain)
}

func date(parts []string, zone *time.Location) (time.Time, bool) {
	field := func(i int) int {
		number, _ := strconv.Atoi(parts[i]) // digits, or empty for 0
		return number
	}
	year, month, day := field(1), time.Month(field(2)), field(3)
	if parts[3] == "" {
		day = 1
	}
	hour, minute, second := field(4), field(5), field(6)
	if _, m, d := time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Date(); m != month || d != day {
		return time.Time{}, false
	}
	if minute > 59 || second > 59 || hour*3600+minute*60+second > 24*3600 {
		return time.Time{}, false
	}
	if parts[4] == "" {
		return startOfDay(year, month, day, zone), true
	}
	if offset := parts[8]; offset == "z" || offset == "utc" {
		zone = time.UTC
	} else if offset != "" {
		// Accept a space in place of the plus sign, because an unescaped + in a URL is decoded as a space.
		hhmm, _ := strconv.Atoi((strings.ReplaceAll(offset[1:], ":", "") + "00")[:4])
		if hhmm/100 > 14 || hhmm%100 > 59 {
			return time.Time{}, false
		}
		seconds := hhmm/100*3600 + hhmm%100*60
		if offset[0] == '-' {
			seconds = -seconds
		}
		zone = time.FixedZone("", seconds)
	}
	nanos, _ := strconv.Atoi((parts[7] + "000000000")[:9])
	return time.Date(year, month, day, hour, minute, second, nanos, zone), true
}

// startOfDay returns a day's first instant, also where daylight saving skips or repeats midnight.
func startOfDay(year int, month time.Month, day int, zone *time.Location) time.Time {
	return OnWallClock(time.Date(year, month, day, 0, 0, 0, 0, time.UTC), zone)
}

var (
	termPattern = regexp.MustCompile(`^ ?(\d+(?:\.\d+)?) ?(\pL+)`)
	units       = map[string]time.Duration{
		"ms": time.Millisecond,
		"s":  time.Second, "sec": time.Second, "second": time.Second, "秒": time.Second,
		"m": time.Minute, "min": time.Minute, "minute": time.Minute, "分钟": time.Minute,
		"h": time.Hour, "hr": time.Hour, "hour": time.Hour, "小时": time.Hour,
		"d": Day, "day": Day, "天": Day,
		"w": 7 * Day, "week": 7 * Day, "周": 7 * Day,
		"mo": 30 * Day, "month": 30 * Day,
		"y": 365 * Day, "year": 365 * Day, "年": 365 * Day,
	}
	// capitalM matches the unit M, which is refused because it could mean a month or a minute.
	capitalM = regexp.MustCompile(`\d ?M\b`)
)

// ParseDuration reads a length such as "90s", "1h30m", "400d" or "10 years", of up to 200 years.
// A month is 30 days and a year 365.
func ParseDuration(text string) (time.Duration, error) {
	if capitalM.MatchString(text) {
		return 0, invalid("cause.minutes_or_months", text)
	}
	var total float64
	rest := normalize(text)
	for {
		term := termPattern.FindStringSubmatch(rest)
		if term == nil {
			break
		}
		unit, known := units[term[2]]
		if !known && len(term[2]) > 2 {
			unit, known = units[strings.TrimSuffix(term[2], "s")]
		}
		if !known {
			break
		}
		number, _ := strconv.ParseFloat(term[1], 64) // the pattern allows only numbers
		if total += number * float64(unit); total > float64(200*365*Day) {
			return 0, invalid("cause.too_many_years", text)
		}
		if rest = rest[len(term[0]):]; rest == "" {
			return time.Duration(total + 0.5), nil
		}
	}
	return 0, invalid("cause.not_a_duration", text)
}

// invalid returns the error with the given message id about a user's text, of which it quotes only the start.
func invalid(id, text string) error { return i18n.NewCause(id, "given", fmt.Sprintf("%.64q", text)) }
