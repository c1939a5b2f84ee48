package findings

import (
	"cmp"
	"context"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/findings"
)

// maxPeriodDays bounds the work of one request.
const maxPeriodDays = 400

// offeredPeriods are the tabs of a page: each one's from, and the message that names it.
var offeredPeriods = [][2]string{{"", "finding.now"}, {"-24h", "finding.last_day"}, {"-7d", "finding.last_week"}, {"-30d", "finding.last_month"}}

// period is a range of time. The zero period is the present.
type period struct{ from, to time.Time }

func (p period) isNow() bool { return p.to.IsZero() }

// parsePeriod reads a range as people type it. With one end only, it ends now or is a day long.
func (s *Server) parsePeriod(fromText, toText string) (period, error) {
	if fromText == "" && toText == "" {
		return period{}, nil
	}

	now := time.Now().In(s.Site.Zone)
	to, err := s.parseTime("to", cmp.Or(toText, "now"), now)
	if err != nil {
		return period{}, err
	}
	if to.After(now) {
		to = now
	}

	from := to.Add(-timespec.Day)
	if fromText != "" {
		from, err = s.parseTime("from", fromText, now)
	}

	switch {
	case err != nil:
		return period{}, err
	case !to.After(from):
		return period{}, i18n.NewError("history.backwards", "from", s.Clock(from), "to", s.Clock(to))
	case to.Sub(from) > maxPeriodDays*timespec.Day:
		return period{}, i18n.NewError("finding.long_period", "most", strconv.Itoa(maxPeriodDays))
	}
	return period{from, to}, nil
}

func (s *Server) parseTime(name, text string, now time.Time) (time.Time, error) {
	at, err := timespec.Parse(text, now, s.Site.Zone)
	if err != nil {
		return at, i18n.NewError("history.bad_time", "name", name, "cause", err.Error())
	}
	return at, nil
}

// find returns the findings of a period among the devices that include accepts. Those of the present come from
// the latest run, so only the first run after a start is waited for.
func (s *Server) find(ctx context.Context, p period, include func(*devicedefs.Device) bool) (findings.Status, error) {
	return bounded.Within(ctx, historyWait, func(ctx context.Context) (findings.Status, error) {
		if !p.isNow() {
			found, err := s.Findings.Period(ctx, p.from, p.to, include)
			return findings.Status{Time: p.to, Findings: found}, err
		}

		select {
		case <-s.Findings.Ready():
		case <-s.Stopping.Done():
			return findings.Status{}, context.DeadlineExceeded // the next server answers a second try
		case <-ctx.Done():
			return findings.Status{}, ctx.Err()
		}

		status := s.Findings.Latest()
		status.Findings = findings.Only(status.Findings, include)
		if status.Time.IsZero() {
			return status, status.Err
		}
		return status, nil
	})
}

// minute formats a time in the site's zone. Findings are judged in quarter hours, so seconds would be false precision.
func (s *Server) minute(at time.Time) string { return at.In(s.Site.Zone).Format("2006-01-02 15:04") }
