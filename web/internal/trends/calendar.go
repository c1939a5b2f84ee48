package trends

import (
	"time"
)

const monthLayout = "2006-01"

// calendar is a month of links. The first click on a day shows that day, and a second on another extends the
// range to it. Its dates are midnights in UTC, where every day is as long as the next.
type calendar struct {
	view   trendsView
	month  time.Time
	anchor time.Time // the day of the first click, or zero
	today  time.Time
}

func dateOf(at time.Time) time.Time {
	year, month, day := at.Date()
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}

// calendar opens on the month that was asked for, or on the one in which the range ends.
func (v trendsView) calendar(now time.Time) calendar {
	c := calendar{view: v, today: dateOf(now)}
	c.anchor, _ = time.Parse(time.DateOnly, v.anchor) // zero unless it is a date

	month, err := time.Parse(monthLayout, v.month)
	switch {
	case err == nil:
		c.month = month
	case v.problem == "":
		c.month = dateOf(v.to.Add(-time.Millisecond))
	default:
		c.month = c.today
	}
	c.month = c.month.AddDate(0, 0, 1-c.month.Day())
	return c
}

// days returns whole weeks from Monday, which cover the month.
func (c calendar) days() []time.Time {
	const week = 7

	var days []time.Time
	sinceMonday := (int(c.month.Weekday()) + week - 1) % week
	end := c.month.AddDate(0, 1, 0)
	for day := c.month.AddDate(0, 0, -sinceMonday); day.Before(end) || len(days)%week != 0; day = day.AddDate(0, 0, 1) {
		days = append(days, day)
	}
	return days
}

func (c calendar) inRange(day time.Time) bool {
	return c.view.problem == "" && !day.Before(dateOf(c.view.from)) && !day.After(dateOf(c.view.to.Add(-time.Millisecond)))
}

// picking returns the address for a click on a day.
func (c calendar) picking(day time.Time) string {
	first, last := day, day
	switch {
	case c.anchor.IsZero():
	case c.anchor.Before(day):
		first = c.anchor
	default:
		last = c.anchor
	}

	values := c.view.values(c.view.asked.withRange(first.Format(time.DateOnly), last.AddDate(0, 0, 1).Format(time.DateOnly)))
	if c.anchor.IsZero() {
		values.Set("day", day.Format(time.DateOnly))
	}
	return pathWith("/trends", values)
}

// turning returns the address that shows another month, and remembers a first click.
func (c calendar) turning(months int) string {
	values := c.view.values(c.view.asked)
	values.Set("month", c.month.AddDate(0, months, 0).Format(monthLayout))
	if !c.anchor.IsZero() {
		values.Set("day", c.anchor.Format(time.DateOnly))
	}
	return pathWith("/trends", values)
}
