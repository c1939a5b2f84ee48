package trends

import (
	"bytes"
	"cmp"
	"net/http"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/web/internal/chart"
)

// downloadPicture answers with a trend and its table as an SVG file. The page's script makes a PNG of it.
func (s *Server) downloadPicture(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	t, err := s.resolveTrend(ctx, readTrendQuery(r.Form))
	if err != nil {
		return err
	}
	if len(t.points) == 0 {
		return i18n.NewError("history.no_points")
	}

	d, err := s.draw(ctx, t, pageLayout)
	if err != nil {
		return err
	}

	// Remove the marks' links, which would not work in a downloaded file.
	d.chart.GroupLink = nil
	for i := range d.chart.Marks {
		d.chart.Marks[i].Href = ""
	}

	table := chart.Table{Notes: d.notes}
	for _, id := range tableColumns {
		table.Headings = append(table.Headings, i18n.T(ctx, id))
	}
	for _, row := range d.rows {
		if t.hides(row.point) {
			continue
		}

		table.Rows = append(table.Rows, row.Row)
		if !row.lastGood.IsZero() {
			table.Notes = append(table.Notes, row.Title+": "+i18n.T(ctx, "trend.good_until", "time", s.Clock(row.lastGood)))
		}
	}

	var svg bytes.Buffer
	if err := d.chart.WritePicture(ctx, &svg, cmp.Or(d.chart.Subject, i18n.T(ctx, "trend.recent")), table); err != nil {
		return err
	}

	w.Header().Set("Content-Type", "image/svg+xml")
	w.Header().Set("Content-Disposition", attachment("trend", t.from, t.to, "svg"))
	w.Header().Set("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'")
	_, _ = svg.WriteTo(w) // fails only if the client has gone
	return nil
}
