package trends

import (
	"cmp"
	"context"
	"io"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humachi"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/output/export"
	"github.com/coilwatch/coilwatch/internal/output/export/table"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const exportQueueTime = 15 * time.Second

type historyQuery struct {
	Points []string `query:"point,explode" doc:"A point's id, or a pattern such as crac-*.return_temp. It repeats."`
	From   string   `query:"from" doc:"RFC 3339, a date and time in the site's zone, or a distance such as -24h. By default a day before to."`
	To     string   `query:"to" doc:"As from, and not included. By default now."`
	Step   string   `query:"step" doc:"The length of a bucket, such as 5m, 1d or 1mo. Without it, every reading."`
	Format string   `query:"format" enum:"json,csv,xlsx" default:"json"`
	Layout string   `query:"layout" enum:"long,wide" default:"long" doc:"wide gives a table a column for each point."`
	Stat   string   `query:"stat" enum:"avg,min,max,first,last" default:"avg" doc:"What a wide table shows of a bucket."`
	BOM    string   `query:"bom" enum:"true,false" doc:"Whether CSV starts with the byte-order mark that Excel needs. By default it does for a wide table, and in a browser."`
	Units  string   `query:"units" enum:"fahrenheit" doc:"For a file: temperatures in °F. Without it they have the unit of the point, whatever the account has chosen."`
	Words  bool     `query:"words" doc:"For a file: headings and states are words of the caller's language, not the names that programs rely on."`

	Authorization string `header:"Authorization" hidden:"true"`
}

// historyAnswer describes the JSON that package export writes. A test checks that they match.
type historyAnswer struct {
	Series []historySeries `json:"series"`
}

type historySeries struct {
	Point   string          `json:"point"`
	Name    string          `json:"name"`
	Unit    string          `json:"unit"`
	Samples []historySample `json:"samples"`
}

type historySample struct {
	Time      time.Time        `json:"time" doc:"Of the reading, or the start of the bucket."`
	Value     devicedefs.Value `json:"value" doc:"For a bucket, the same as avg."`
	Quality   string           `json:"quality" doc:"A bucket is good if any reading in it is."`
	Unit      string           `json:"unit,omitempty" doc:"Only where the point then had another unit than the series."`
	Min       devicedefs.Value `json:"min" required:"false"`
	Max       devicedefs.Value `json:"max" required:"false"`
	Avg       devicedefs.Value `json:"avg" required:"false" doc:"Weighted by time. For a bit, the share of good time that it was on."`
	First     devicedefs.Value `json:"first" required:"false"`
	Last      devicedefs.Value `json:"last" required:"false"`
	Count     int64            `json:"count,omitempty" doc:"Good readings in the bucket."`
	GoodShare float64          `json:"good_share,omitempty" doc:"The share of the bucket's time that good readings cover, from 0 to 1."`
	OnSeconds float64          `json:"on_seconds,omitempty" doc:"For a bit."`
	Starts    int64            `json:"starts,omitempty" doc:"For a bit, how often it came on."`
}

func (s *Server) getHistory(ctx context.Context, query *historyQuery) (*huma.StreamResponse, error) {
	request, err := s.exportRequest(ctx, query)
	return &huma.StreamResponse{Body: func(answer huma.Context) {
		r, w := humachi.Unwrap(answer)
		if err := s.sendExport(w, r, request); err != nil {
			s.Fail(w, r, err)
		}
	}}, err
}

// exportTrend is the API's export for the trends page's form. It shows errors as pages, not as JSON.
func (s *Server) exportTrend(w http.ResponseWriter, r *http.Request) error {
	query := &historyQuery{
		Points: r.Form["point"], From: r.FormValue("from"), To: r.FormValue("to"),
		Step: r.FormValue("step"), Format: r.FormValue("format"), Layout: r.FormValue("layout"), Units: r.FormValue("units"), Words: true,
	}
	if format := table.Format(query.Format); format != table.CSV && format != table.XLSX {
		return i18n.NewError("history.bad_format")
	}
	request, err := s.exportRequest(r.Context(), query)
	if err != nil {
		return err
	}
	return s.sendExport(w, r, request)
}

func (s *Server) exportRequest(ctx context.Context, query *historyQuery) (r export.Request, err error) {
	if ctx, err = core.InAskedUnits(ctx, query.Format, query.Units, query.Words); err != nil {
		return r, err
	}
	r = export.Request{
		Wide: query.Layout == "wide", Stat: query.Stat, Zone: s.Site.Zone, Language: i18n.Language(ctx),
		Words: query.Words, Fahrenheit: units.WantsFahrenheit(ctx), Present: s.Definition,
	}
	r.BOM = query.BOM == "true" || (query.BOM == "" && (r.Wide || query.Authorization == ""))
	if query.Format != "json" {
		r.Format = table.Format(query.Format)
	}
	if r.From, r.To, err = s.timeRange(query.From, query.To); err != nil {
		return r, err
	}
	if query.Step != "" {
		step, err := timespec.ParseStep(query.Step, s.Site.Zone)
		if err != nil {
			return r, i18n.NewError("history.bad_step", "cause", err.Error())
		}
		r.Step = &step
	}
	r.Describe = func(id string) history.Point { return s.foundPoint(ctx, id).Point }
	if r.Points, err = s.findPoints(ctx, query.Points); err == nil && len(r.Points) == 0 {
		err = i18n.NewError("history.no_points")
	}
	return r, err
}

// sendExport returns an error only while nothing has been sent.
func (s *Server) sendExport(w http.ResponseWriter, r *http.Request, request export.Request) error {
	ctx := r.Context()
	select {
	case s.exports <- struct{}{}:
		defer func() { <-s.exports }()
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(exportQueueTime):
		return core.Refusal(http.StatusTooManyRequests, "history.busy")
	}
	if err := export.Check(ctx, s.History, request); err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/json")
	if request.Format != "" {
		w.Header().Set("Content-Type", request.Format.ContentType())
		w.Header().Set("Content-Disposition", attachment("history", request.From, request.To, string(request.Format)))
	}
	if r.Method == http.MethodHead {
		return nil
	}
	return core.Download(w, func(body io.Writer) error {
		err := export.Write(ctx, body, s.History, request)
		if err != nil {
			return cmp.Or(context.Cause(ctx), err)
		}
		return nil
	})
}

// attachment returns the Content-Disposition of a file that is named after its range.
func attachment(name string, from, to time.Time, extension string) string {
	const stamp = "20060102-1504"
	return `attachment; filename="` + name + "-" + from.Format(stamp) + "-" + to.Format(stamp) + "." + extension + `"`
}
