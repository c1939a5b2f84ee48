package totals

import (
	"context"
	"errors"
	"math"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const (
	maxComment = 500 // characters
	// maxTotal is the largest total that can be set. Up to it, a float64 has enough precision to go on
	// counting.
	maxTotal = 1e15
)

// correction is a request to set a total, as the form and the API give it.
type correction struct{ point, counter, value, comment string }

// correct checks a request and carries it out. It returns the term that was corrected.
func (s *server) correct(ctx context.Context, c correction) (*calc.Term, error) {
	term, err := s.findTerm(ctx, c.point, c.counter)
	if err != nil {
		return nil, err
	}

	value, err := strconv.ParseFloat(strings.TrimSpace(c.value), 64)
	if err != nil || math.IsNaN(value) || math.Abs(value) >= maxTotal {
		return nil, i18n.NewError("total.bad_value", "text", audit.Shorten(c.value))
	}

	comment := strings.TrimSpace(c.comment)
	if comment == "" || utf8.RuneCountInString(comment) > maxComment {
		return nil, i18n.NewError("total.bad_comment", "most", strconv.Itoa(maxComment))
	}

	entry := auth.From(ctx).Entry(audit.TotalCorrection, term.Point.ID())
	entry.Device = term.Point.Device.ID
	entry.Outcome = "changed"
	entry.Reason = comment
	entry.SetDetail(i18n.Literal("total(" + term.Counter.ID() + ")"))

	return term, explain(s.Totals.Correct(ctx, term, value, entry))
}

// findTerm returns the term of a point's total that is to be corrected. The counter's id is needed only if the
// point adds up several counters.
func (s *server) findTerm(ctx context.Context, point, counter string) (*calc.Term, error) {
	terms := slices.DeleteFunc(s.visibleTerms(ctx), func(term *calc.Term) bool {
		return term.Point.ID() != point || (counter != "" && term.Counter.ID() != counter)
	})
	if len(terms) == 0 {
		return nil, core.Refusal(http.StatusNotFound, "total.unknown", "id", audit.Shorten(strings.TrimSpace(point+" "+counter)))
	}

	// Also consider counters that the caller cannot see, since the value may be meant for the sum of all of
	// them.
	hasOthers := slices.ContainsFunc(s.terms, func(term *calc.Term) bool {
		return term.Point == terms[0].Point && term.Counter != terms[0].Counter
	})
	if counter == "" && hasOthers {
		return nil, i18n.NewError("total.which_counter", "id", point, "example", terms[0].Counter.ID())
	}
	return terms[0], nil
}

// explain puts an error of calc.Totals.Correct into the user's words.
func explain(err error) error {
	switch {
	case errors.Is(err, calc.ErrNoReading):
		return core.Refusal(http.StatusConflict, "total.no_reading")
	case errors.Is(err, records.ErrInDoubt):
		return core.Refusal(http.StatusServiceUnavailable, "total.in_doubt")
	case errors.Is(err, records.ErrUnavailable):
		return core.Refusal(http.StatusServiceUnavailable, "total.not_recorded")
	}
	return err
}
