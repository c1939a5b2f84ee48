package report

import (
	"context"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

// Mailing is the status of a mail schedule: its latest and next report, and how many recipients are still
// waiting.
type Mailing struct {
	Schedule
	Latest time.Time // the start of the newest period whose report has fallen due
	Next   time.Time // when the next report falls due
	Behind int       // how many recipients still lack a report that is due
}

// Mailings returns the state of each schedule at a time.
func (m *Maker) Mailings(ctx context.Context, now time.Time) ([]Mailing, error) {
	if len(m.sources.Mail) == 0 {
		return nil, nil
	}

	stored, err := m.sources.Store.ReportMails(ctx)
	if err != nil {
		return nil, err
	}
	sentThrough := map[string]time.Time{}
	for _, progress := range stored {
		sentThrough[progress.ID] = progress.Through
	}

	zone := m.sources.Zone
	var mailings []Mailing
	for _, s := range m.sources.Mail {
		end := s.lastDue(now, zone)
		_, nextEnd := s.Every.Around(end, zone)
		mailing := Mailing{Schedule: s, Next: s.dueAfter(nextEnd, zone)}
		mailing.Latest, _ = s.Every.Before(end, zone)

		for _, recipient := range s.To {
			through, known := sentThrough[s.progressID(recipient)]
			if known && isBehind(through, end) {
				mailing.Behind++
			}
		}
		mailings = append(mailings, mailing)
	}
	return mailings, nil
}

// dueAfter returns when the report of the period with a given end falls due.
func (s Schedule) dueAfter(end time.Time, zone *time.Location) time.Time {
	year, month, day := end.Date()
	return timespec.OnWallClock(time.Date(year, month, day, s.Hour, s.Minute, 0, 0, time.UTC), zone)
}

// isBehind reports whether a recipient who has had reports up to some time lacks the one with a given end.
// It allows 20 hours, so that a change of the site's time zone, which moves a period's end by less, does
// not resend a report.
func isBehind(sentThrough, end time.Time) bool { return end.Sub(sentThrough) >= 20*time.Hour }
