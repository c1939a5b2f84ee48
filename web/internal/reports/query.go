package reports

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/output/report"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type reportQuery struct {
	Period   string `query:"period" enum:"day,week,month,range" doc:"On the site's calendar; weeks start on Monday. By default day, or range if from is given."`
	Date     string `query:"date" doc:"Any time in the period, such as 2026-12-01 or yesterday. By default now."`
	From     string `query:"from" doc:"The start of a range."`
	To       string `query:"to" doc:"Its end, which is not included. By default now."`
	Location string `query:"location" doc:"With all below it. By default all that the caller may see."`
	Format   string `query:"format" enum:"json,xlsx" default:"json"`
	Units    string `query:"units" enum:"fahrenheit" doc:"For a file: temperatures in °F. Without it they have the unit of the point, whatever the account has chosen."`
}

func (q reportQuery) period() string {
	if q.From != "" || q.To != "" {
		return cmp.Or(q.Period, anyRange)
	}
	return cmp.Or(q.Period, string(report.Day))
}

func (q reportQuery) values() url.Values {
	return url.Values{"period": {q.Period}, "date": {q.Date}, "from": {q.From}, "to": {q.To}, "location": {q.Location}}
}

func (s *server) makeReport(ctx context.Context, q reportQuery, listsOnly bool) (_ *report.Report, err error) {
	request := report.Request{Language: i18n.Language(ctx), Fahrenheit: units.WantsFahrenheit(ctx), ListsOnly: listsOnly}
	if request.From, request.To, err = s.reportRange(q); err != nil {
		return nil, err
	}
	if request.Locations, err = s.reportLocations(ctx, auth.CleanLocation(q.Location)); err != nil {
		return nil, err
	}
	return s.Reports.Make(ctx, request)
}

func (s *server) reportRange(q reportQuery) (from, to time.Time, err error) {
	now := clock.Now()
	read := func(text string) time.Time {
		at, failure := timespec.Parse(cmp.Or(text, "now"), now, s.Site.Zone)
		if failure != nil {
			err = i18n.NewError("report.bad_time", "text", audit.Shorten(text))
		}
		return at
	}
	switch period := report.Period(q.period()); {
	case period == anyRange && q.From != "" && q.Date == "":
		from, to = read(q.From), read(q.To)
	case slices.Contains([]report.Period{report.Day, report.Week, report.Month}, period) && q.From == "" && q.To == "":
		from, to = period.Around(read(q.Date), s.Site.Zone)
	default:
		err = i18n.NewError("report.bad_period")
	}
	return from, to, err
}

// reportLocations narrows a location to the caller's own.
func (s *server) reportLocations(ctx context.Context, area string) ([]string, error) {
	who := auth.From(ctx)
	switch {
	case area == "":
		return who.Locations, nil
	case !slices.ContainsFunc(s.VisibleDevices(ctx), func(device *devicedefs.Device) bool { return expression.Within(device.Location, area) }):
		return nil, core.Refusal(http.StatusNotFound, "report.no_location", "location", audit.Shorten(area))
	}
	return who.Inside(area), nil
}
