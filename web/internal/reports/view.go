package reports

import (
	"time"

	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/output/report"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// reportView is a report, or the error that is shown in its place.
type reportView struct {
	*report.Report
	query      reportQuery
	list, page string // if list is not empty, only that page of that list is shown
	document   report.Document
	mailings   []report.Mailing
	errorText  string
}

// day returns the date of the report, or of the query if it has failed.
func (v reportView) day() string {
	if v.Report == nil {
		return v.query.Date
	}
	return v.From.Format(time.DateOnly)
}

// as returns the path of the report for the same location and date, but another kind of period.
func (v reportView) as(period string) string {
	if period != anyRange {
		date := v.query.Date
		if v.query.period() == anyRange {
			date = v.day()
		}
		return core.WithQuery(reportsPath, nil, "period", period, "date", date, "location", v.query.Location)
	}
	from, to := "today", ""
	if v.Report != nil {
		from, to = v.From.Format("2006-01-02 15:04"), v.To.Format("2006-01-02 15:04")
	}
	return core.WithQuery(reportsPath, nil, "from", from, "to", to, "location", v.query.Location)
}

// last returns the path of the newest period of a kind that is over, for the same location.
func (v reportView) last(period report.Period, zone *time.Location) string {
	start, _ := period.Before(clock.Now(), zone)
	return core.WithQuery(reportsPath, nil, "period", string(period), "date", start.Format(time.DateOnly), "location", v.query.Location)
}

// neighbours returns the paths of the periods before and after; "" where there is none.
func (v reportView) neighbours() (earlier, later string) {
	if v.Report == nil || v.query.period() == anyRange {
		return "", ""
	}
	period := report.Period(v.query.period())
	before, _ := period.Before(v.From, v.From.Location())
	if _, end := period.Around(v.From, v.From.Location()); end.Before(clock.Now()) {
		later = core.WithQuery(reportsPath, v.query.values(), "date", end.Format(time.DateOnly))
	}
	return core.WithQuery(reportsPath, v.query.values(), "date", before.Format(time.DateOnly)), later
}

// barStart returns where one part of a bar begins.
func barStart(bar []report.Share, index int) string {
	var before float64
	for _, share := range bar[:index] {
		before += share.Part
	}
	return ui.Percent(before, 1, 2)
}

// unknownPart returns the fraction of a bar that none of its shares covers.
func unknownPart(bar []report.Share) float64 {
	rest := 1.0
	for _, share := range bar {
		rest -= share.Part
	}
	return rest
}

func isFigure(cell report.Cell) bool {
	return cell.Kind != report.TextCell && cell.Kind != report.TimeCell
}
