package timespec

import (
	"regexp"
	"strconv"
	"strings"
	"time"
)

// Step divides time into buckets that follow a zone's clock. Steps shorter than a day start
// afresh at each midnight, weeks start on Monday, and a day has 23 or 25 hours where it must.
type Step struct {
	length time.Duration // if less than a day
	days   int
	months int
	zone   *time.Location
}

// Every returns the step of a length of at least a millisecond. A day or more counts whole days.
func Every(length time.Duration, zone *time.Location) Step {
	if length >= Day {
		return Step{days: int(length / Day), zone: zone}
	}
	return Step{length: max(length, time.Millisecond), zone: zone}
}

// Months returns the step of a number of calendar months.
func Months(count int, zone *time.Location) Step { return Step{months: count, zone: zone} }

var monthsPattern = regexp.MustCompile(`^([1-9]\d{0,2}) ?(mo|months?|y|years?)$`)

// ParseStep reads a step of at least a second, such as "5m", "1d", "1w", "1mo" or "1y".
func ParseStep(text string, zone *time.Location) (Step, error) {
	if parts := monthsPattern.FindStringSubmatch(normalize(text)); parts != nil {
		count, _ := strconv.Atoi(parts[1]) // the pattern allows only digits
		if strings.HasPrefix(parts[2], "y") {
			count *= 12
		}
		return Months(count, zone), nil
	}
	length, err := ParseDuration(text)
	switch {
	case err != nil:
		return Step{}, err
	case length < time.Second || length%time.Second != 0:
		return Step{}, invalid("cause.step_in_seconds", text)
	case length > Day && length%Day != 0:
		return Step{}, invalid("cause.step_in_days", text)
	}
	return Every(length, zone), nil
}

// Length returns how long a bucket usually is.
func (s Step) Length() time.Duration {
	return s.length + time.Duration(s.days)*Day + time.Duration(min(s.months, 2400))*30*Day
}

// Bucket returns the bucket that holds at: from start up to but not including end.
func (s Step) Bucket(at time.Time) (start, end time.Time) {
	at = at.In(s.zone)
	year, month, day := at.Date()
	switch {
	case s.months > 0:
		month -= time.Month(modulo(year*12+int(month)-1, s.months))
		return startOfDay(year, month, 1, s.zone), startOfDay(year, month+time.Month(s.months), 1, s.zone)
	case s.days > 0:
		const firstMonday = 4 // days after 1 January 1970
		day -= modulo(int(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix()/86400)-firstMonday, s.days)
		return startOfDay(year, month, day, s.zone), startOfDay(year, month, day+s.days, s.zone)
	}
	midnight, nextMidnight := startOfDay(year, month, day, s.zone), startOfDay(year, month, day+1, s.zone)
	if s.length > time.Hour && s.length%time.Hour == 0 {
		return s.shift(at, midnight, nextMidnight)
	}
	start = midnight.Add(at.Sub(midnight).Truncate(s.length))
	if end = start.Add(s.length); end.After(nextMidnight) && nextMidnight.After(at) {
		end = nextMidnight
	}
	return start, end
}

// shift returns the bucket that holds a time, for a step of several hours. The edges are at the same clock
// times every day, also when daylight saving changes.
func (s Step) shift(at, midnight, nextMidnight time.Time) (start, end time.Time) {
	year, month, day := at.Date()
	start = midnight
	hours := int(s.length / time.Hour)
	for hour := hours; hour < 24; hour += hours {
		edge := time.Date(year, month, day, hour, 0, 0, 0, s.zone)
		if edge.After(at) {
			return start, edge
		}
		start = edge
	}
	return start, nextMidnight
}

func modulo(number, divisor int) int { return (number%divisor + divisor) % divisor }
