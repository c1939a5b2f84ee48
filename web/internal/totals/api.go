package totals

import (
	"context"

	"github.com/coilwatch/coilwatch/internal/engine/calc"
	"github.com/coilwatch/coilwatch/internal/engine/counter"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type totalJSON struct {
	Point      string          `json:"point" doc:"The calculated point that uses total()."`
	Counter    string          `json:"counter"`
	Unit       string          `json:"unit" doc:"The counter's, and so the total's."`
	Value      *float64        `json:"value" doc:"Null while it is unknown."`
	Reading    *float64        `json:"reading" doc:"The counter's newest good reading, believed or not."`
	Unreadable bool            `json:"unreadable" doc:"The stored total could not be read."`
	Breaks     []counter.Break `json:"breaks" nullable:"false" doc:"The latest ten, oldest first, and then any step that is still in doubt."`
}

type totalList struct {
	Totals []totalJSON `json:"totals" nullable:"false"`
}

type totalCorrection struct {
	Value   core.Scalar `json:"value" doc:"The right total, in the counter's unit."`
	Comment string      `json:"comment" doc:"Why, for the audit log."`
	Counter string      `json:"counter,omitempty" doc:"Needed if the point adds up several counters."`
}

type putTotalInput struct {
	Point string `path:"point" doc:"The calculated point, as device.key."`
	Body  totalCorrection
}

func (s *server) describe(term *calc.Term) totalJSON {
	status := s.Totals.Status(term)
	described := totalJSON{
		Point: term.Point.ID(), Counter: term.Counter.ID(), Unit: term.Counter.Definition().Unit,
		Value: status.Total, Reading: status.Reading, Unreadable: status.Unreadable, Breaks: []counter.Break{},
	}

	for _, b := range status.Breaks {
		b.Time = s.Stamp(b.Time)
		described.Breaks = append(described.Breaks, b)
	}
	return described
}

func (s *server) listTotals(ctx context.Context, _ *struct{}) (*core.Answer[totalList], error) {
	list := totalList{Totals: []totalJSON{}}
	for _, term := range s.visibleTerms(ctx) {
		list.Totals = append(list.Totals, s.describe(term))
	}
	return &core.Answer[totalList]{Body: list}, nil
}

func (s *server) putTotal(ctx context.Context, input *putTotalInput) (*core.Answer[totalJSON], error) {
	body := input.Body
	term, err := s.correct(ctx, correction{point: input.Point, counter: body.Counter, value: string(body.Value), comment: body.Comment})
	if err != nil {
		return nil, err
	}
	return &core.Answer[totalJSON]{Body: s.describe(term)}, nil
}
