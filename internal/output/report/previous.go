package report

import (
	"context"
	"time"
)

// calendarPeriod returns the kind of period if a range is exactly one calendar day, week or month, and
// otherwise "".
func calendarPeriod(from, to time.Time, zone *time.Location) Period {
	for _, period := range []Period{Day, Week, Month} {
		start, end := period.Around(from, zone)
		if start.Equal(from) && end.Equal(to) {
			return period
		}
	}
	return ""
}

// previous works out the summary of the period before. A period that is not over yet is compared with
// the whole of the one before it.
func (j *job) previous(ctx context.Context, r *Report) error {
	request := j.Request
	request.From, request.To = j.From.Add(-j.length()), j.From
	if r.period != "" {
		request.From, request.To = r.period.Before(j.From, j.Zone)
	}

	earlier := newJob(j.Sources, request)
	var made Report
	for _, section := range []section{earlier.envelope, earlier.roomResults, earlier.alarms} {
		if err := section(ctx, &made); err != nil {
			return err
		}
	}

	r.Previous = &Previous{
		From: earlier.From, To: earlier.To, Seconds: seconds(earlier.length()), Summary: made.Summary, Alarms: made.Alarms.Total,
	}

	// Count the previous period's findings only if both periods can be searched in full. Otherwise the counts
	// are not comparable.
	if r.FindingsFrom.After(r.From) || earlier.findingsFrom().After(earlier.From) {
		return nil
	}

	err := earlier.findings(ctx, &made)
	r.Previous.Findings = new(len(made.Findings))
	return err
}
