package findings

import (
	"context"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/findings"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/trends"
)

const (
	findingsPerPage = 6 // each has a chart
	findingsPerCard = 6
)

type listView struct {
	query    url.Values
	period   period
	status   findings.Status // with the findings of this page
	paging   core.Paging
	coverage []findings.Coverage

	isPending bool // the first run has not ended
}

// judgesNothing reports whether no rule has any equipment to check. An empty list of findings then does not
// mean that all is well.
func (v listView) judgesNothing() bool {
	return !slices.ContainsFunc(v.coverage, func(c findings.Coverage) bool { return c.Subjects > 0 })
}

func (s *Server) showList(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	v := listView{query: r.URL.Query()}
	include := visibleAt(ctx, v.query.Get("location"))

	var err error
	v.period, err = s.parsePeriod(v.query.Get("from"), v.query.Get("to"))
	if err != nil {
		return err
	}

	v.isPending = v.period.isNow() && !s.awaitFirstRun(ctx)
	if v.isPending {
		w.Header().Set("Refresh", "5")
	} else if v.status, err = s.find(ctx, v.period, include); err != nil {
		return err
	}

	v.status.Findings, v.paging = core.Paginate(v.status.Findings, v.query.Get("page"), findingsPerPage)
	v.coverage = s.Findings.Coverage(include)
	return s.Render(w, r, core.Page{Title: i18n.T(ctx, "finding.title"), Section: listPath, Body: s.listPage(v)})
}

// awaitFirstRun waits a few seconds for the first evaluation of the rules, and reports whether it finished. On
// a large site it takes longer than a page should wait.
func (s *Server) awaitFirstRun(ctx context.Context) bool {
	const patience = 5 * time.Second

	select {
	case <-s.Findings.Ready():
		return true
	case <-time.After(patience):
	case <-ctx.Done():
	}
	return false
}

func (s *Server) showFinding(w http.ResponseWriter, r *http.Request) error {
	ctx, id := r.Context(), chi.URLParam(r, "id")

	at := time.Now()
	if text := r.FormValue("at"); text != "" {
		var err error
		at, err = s.parseTime("at", text, at)
		if err != nil {
			return err
		}
	}

	found, err := bounded.Within(ctx, historyWait, func(ctx context.Context) ([]findings.Finding, error) {
		return s.Findings.At(ctx, id, at)
	})
	if err != nil {
		return err
	}

	found = findings.Only(found, visibleAt(ctx, ""))
	if len(found) == 0 {
		return core.Refusal(http.StatusNotFound, "finding.unknown", "id", id)
	}

	body := s.findingPage(found[0], r.FormValue("at") != "")
	return s.Render(w, r, core.Page{Title: found[0].Title.For(ctx), Section: listPath, Body: body})
}

func evidenceQuery(f findings.Finding) trends.Query {
	seconds := func(at time.Time) string { return strconv.FormatInt(at.Unix(), 10) }
	return trends.Query{Points: pointIDs(f), From: seconds(f.Evidence.From), To: seconds(f.Evidence.To)}
}

// limitWords says what the rule asks for, such as "above 2 K".
func limitWords(ctx context.Context, e findings.Evidence) string {
	if e.Below {
		return i18n.NewMessage("finding.below", "limit", e.Limit).For(ctx)
	}
	return i18n.NewMessage("finding.above", "limit", e.Limit).For(ctx)
}

// roomFragment lists a room's current findings. It does not read the database.
func (s *Server) roomFragment(ctx context.Context, id string) (core.Fragment, error) {
	room, err := s.visibleRoom(ctx, id)
	return core.Fragment{
		Version: func() uint64 { return s.Findings.Latest().Version },
		Content: func(ctx context.Context) (templ.Component, error) {
			status := s.Findings.Latest()
			status.Findings = findings.Only(status.Findings, visibleAt(ctx, room.Location))
			return s.roomFindings(room, status), nil
		},
	}, err
}
