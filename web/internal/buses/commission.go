package buses

import (
	"context"
	"errors"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/field/modbus/commission"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// MayCommission refuses an account that is limited to some locations, because commissioning can reach
// every unit on a bus.
func MayCommission(ctx context.Context) error {
	if core.MayConfigure(ctx) != nil {
		return core.Refusal(http.StatusForbidden, "bus.whole_site")
	}
	return nil
}

// CommissionPage adds a page or a form's target for those who may commission.
func (s *Server) CommissionPage(method, pattern string, handler core.PageHandler) {
	s.Handle(method, pattern, auth.Engineer, func(w http.ResponseWriter, r *http.Request) error {
		if err := MayCommission(r.Context()); err != nil {
			s.RecordDenial(r.Context(), r.Method+" "+r.URL.Path, err)
			return err
		}
		return CommissionError(handler(w, r))
	})
}

// CommissionOperation is CommissionPage for the API.
func CommissionOperation[Input, Body any](s *Server, operation huma.Operation, handler func(context.Context, *Input) (Body, error)) {
	operation.Tags = []string{"Commissioning"}
	operation.Description += "\n\nNot for an account that is limited to locations."
	core.AddOperation(s.Server, auth.Engineer, operation, func(ctx context.Context, input *Input) (*core.Answer[Body], error) {
		if err := MayCommission(ctx); err != nil {
			s.RecordDenial(ctx, operation.Summary, err)
			return nil, err
		}
		body, err := handler(ctx, input)
		return &core.Answer[Body]{Body: body}, CommissionError(err)
	})
}

// CommissionError gives the service's failures their HTTP statuses.
func CommissionError(err error) error {
	switch {
	case errors.As(err, new(commission.NoAnswerError)):
		return core.WithStatus(err, http.StatusGatewayTimeout)
	case errors.As(err, new(commission.RefusedError)):
		return core.WithStatus(err, http.StatusBadGateway)
	case errors.As(err, new(commission.ForbiddenError)):
		return core.WithStatus(err, http.StatusForbidden)
	case errors.Is(err, commission.ErrScanRunning):
		return core.WithStatus(err, http.StatusConflict)
	default:
		return err
	}
}
