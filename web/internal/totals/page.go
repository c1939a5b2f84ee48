package totals

import (
	"context"
	"net/http"
	"strconv"

	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// refused is a correction that was not made, to be shown again with the reason.
type refused struct {
	correction
	reason string
}

// of returns r if the refused correction was for this term, and otherwise the zero value.
func (r refused) of(term *calc.Term) refused {
	if r.point != term.Point.ID() || r.counter != term.Counter.ID() {
		return refused{}
	}
	return r
}

func (s *server) showTotals(w http.ResponseWriter, r *http.Request) error {
	return s.RenderSettings(w, r, s.totalsPage(refused{}))
}

func (s *server) postCorrection(w http.ResponseWriter, r *http.Request) error {
	c := correction{point: r.FormValue("point"), counter: r.FormValue("counter"), value: r.FormValue("value"), comment: r.FormValue("comment")}

	_, err := s.correct(r.Context(), c)
	if err == nil {
		return s.Redirect(w, r, pagePath)
	}

	status, reason := core.Describe(r.Context(), err)
	if status == http.StatusNotFound || c.counter == "" { // the page has no form to show it in
		return err
	}
	return s.RenderSettingsWith(w, r, status, s.totalsPage(refused{c, reason}))
}

func nameOf(ctx context.Context, point expression.Point) string {
	return ui.Local(ctx, point.Device.Name) + " · " + ui.Local(ctx, point.Definition().Name)
}

// amount shows a number with its unit, or a dash for none.
func amount(value *float64, unit string) string {
	if value == nil {
		return "–"
	}
	return strconv.FormatFloat(*value, 'f', -1, 64) + " " + unit
}

func inBrackets(unit string) string {
	if unit == "" {
		return ""
	}
	return " (" + unit + ")"
}
