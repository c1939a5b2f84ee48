package reports

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/output/report"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const mailSettingsPath = "/settings/config/reports.mail/new"

// visibleMailings returns the mailings of the reports that the viewer may see.
func (s *server) visibleMailings(ctx context.Context) ([]report.Mailing, error) {
	mailings, err := s.Reports.Mailings(ctx, clock.Now())
	return slices.DeleteFunc(mailings, func(m report.Mailing) bool { return !auth.From(ctx).Sees(m.Location) }), err
}

// recipientWords returns a mailing's addresses to users who may change them, and only the number of recipients
// to others.
func recipientWords(ctx context.Context, mailing report.Mailing) string {
	who := auth.From(ctx)
	if who.Has(auth.Admin) && who.WholeSite() {
		return strings.Join(mailing.To, ", ")
	}
	return strconv.Itoa(len(mailing.To))
}

// latestPath returns the path of the newest report that has fallen due.
func latestPath(mailing report.Mailing) string {
	return core.WithQuery(reportsPath, nil,
		"period", string(mailing.Every), "date", mailing.Latest.Format(time.DateOnly), "location", mailing.Location)
}
