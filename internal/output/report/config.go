// Package report sums up a period of a site's history for its facility manager, and mails it.
//
// Time without good data is always stated, and never counts as compliant, available or running.
package report

import (
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/output/notify"
)

// Config is the site file's reports section.
type Config struct {
	Envelope []Limits
	Mail     []Schedule
}

// Limits is one part of the environmental envelope: an allowed range, and the points that must stay in it.
type Limits struct {
	Measure  string              // temperature, humidity or dew_point
	Min, Max *devicedefs.Decimal // both are inside; nil for no limit
	Points   []expression.Point  // at least one, all in one unit
}

// Schedule says which report to mail, when and to whom, after each day, week or month ends.
type Schedule struct {
	ID           string
	Every        Period
	Hour, Minute int // on the wall clock of the next period's first day
	Channel      notify.Channel
	To           []string
	Location     string // "" for the whole site
	Language     devicedefs.Language
}

// Period is a kind of calendar period.
type Period string

// The periods. Weeks start on Monday.
const (
	Day   Period = "day"
	Week  Period = "week"
	Month Period = "month"
)

// Around returns the period that holds a time.
func (p Period) Around(at time.Time, zone *time.Location) (from, to time.Time) {
	switch p {
	case Month:
		return timespec.Months(1, zone).Bucket(at)
	case Week:
		return timespec.Every(7*timespec.Day, zone).Bucket(at)
	default:
		return timespec.Every(timespec.Day, zone).Bucket(at)
	}
}

// Before returns the period before the one that holds a time.
func (p Period) Before(at time.Time, zone *time.Location) (from, to time.Time) {
	start, _ := p.Around(at, zone)
	return p.Around(start.Add(-time.Millisecond), zone)
}
