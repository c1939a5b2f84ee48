package report

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/findings"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// maxDays is a little over ten years, the usual age of rollups.
const maxDays = 3700

// Sources is what reports are made from.
type Sources struct {
	Config
	Site     string
	Zone     *time.Location
	Devices  []*devicedefs.Device
	Rooms    []*rooms.Room
	History  *history.History
	Store    *records.Store
	Alarms   *alarm.Engine
	Findings *findings.Engine
}

// Maker makes reports. It is safe for concurrent use.
type Maker struct {
	sources Sources
	turn    bounded.Mutex // allows one report at a time, so that reports never take more than one database reader
}

// NewMaker returns the maker of a site's reports.
func NewMaker(sources Sources) *Maker { return &Maker{sources: sources} }

// Request says which report to make.
type Request struct {
	From, To   time.Time
	Locations  []string // empty for the whole site
	Language   devicedefs.Language
	Fahrenheit bool
	// ListsOnly leaves out the findings and the period before, which only the verdict needs.
	ListsOnly bool
}

// job is one report while it is being made.
type job struct {
	*Sources
	Request
	devices []*devicedefs.Device // those in its locations
	rooms   []*roomJob
	query   *history.Query
}

// roomJob is a room that lies wholly in a report's locations.
type roomJob struct {
	*rooms.Room
	air jointAir
}

// section fills in one part of a report.
type section func(context.Context, *Report) error

// Make computes a report. A period that extends into the future is cut off at the present.
func (m *Maker) Make(ctx context.Context, request Request) (*Report, error) {
	j, err := m.plan(request)
	if err != nil {
		return nil, err
	}

	if err := m.turn.Lock(ctx); err != nil {
		return nil, err
	}
	defer m.turn.Unlock()

	ctx = units.WithFahrenheit(i18n.WithLanguage(ctx, cmp.Or(j.Language, devicedefs.English)), j.Fahrenheit)
	r := &Report{Site: j.Site, Locations: append([]string{}, j.Locations...), From: j.From, To: j.To, Seconds: seconds(j.length())}
	r.period = calendarPeriod(request.From, request.To, j.Zone)

	sections := []section{j.envelope, j.roomResults, j.availability, j.duty, j.energy, j.otherCounters, j.alarms, j.changes}
	if !request.ListsOnly {
		sections = append(sections, j.findings, j.previous)
	}
	for _, section := range sections {
		if err := section(ctx, r); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func (m *Maker) plan(request Request) (*job, error) {
	j := newJob(&m.sources, request)

	switch {
	case !request.From.Before(request.To):
		return nil, i18n.NewError("report.backwards")
	case !j.From.Before(j.To):
		return nil, i18n.NewError("report.future")
	case j.length() > maxDays*timespec.Day:
		return nil, i18n.NewError("report.too_long", "days", strconv.Itoa(maxDays))
	}
	return j, nil
}

func newJob(sources *Sources, request Request) *job {
	j := &job{Sources: sources, Request: request, query: sources.History.NewQuery()}
	j.From = j.From.Truncate(time.Millisecond).In(j.Zone)
	j.To = earlier(j.To, clock.Now().Truncate(time.Second)).Truncate(time.Millisecond).In(j.Zone)

	for _, device := range j.Devices {
		if j.covers(device) {
			j.devices = append(j.devices, device)
		}
	}
	for _, room := range j.Rooms {
		if j.coversLocation(room.Location) {
			j.rooms = append(j.rooms, &roomJob{Room: room})
		}
	}
	return j
}

func (j *job) length() time.Duration { return j.To.Sub(j.From) }

func (j *job) covers(device *devicedefs.Device) bool { return j.coversLocation(device.Location) }

func (j *job) coversLocation(location string) bool {
	return len(j.Locations) == 0 || slices.ContainsFunc(j.Locations, func(area string) bool { return expression.Within(location, area) })
}

func (j *job) subject(point expression.Point) Subject {
	name := point.Device.Name.In(j.Language) + " · " + point.Definition().Name.In(j.Language)
	return Subject{ID: point.ID(), Name: name, Location: point.Device.Location}
}

func (j *job) pointsWith(role devicedefs.Role) iter.Seq[expression.Point] {
	return func(yield func(expression.Point) bool) {
		for _, device := range j.devices {
			for index, point := range device.Points {
				if point.Role == role && !yield(expression.Point{Device: device, Index: index}) {
					return
				}
			}
		}
	}
}

func earlier(a, b time.Time) time.Time {
	if b.Before(a) {
		return b
	}
	return a
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}
