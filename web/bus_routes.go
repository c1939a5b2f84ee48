package web

import (
	"context"
	"errors"
	"net/http"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/commission"
)

func (s *server) addBusRoutes() {
	s.addBusPages()
	s.addBusOperations()
	s.addGuideRoutes()
	s.addGuideOperations()
	s.addExplorerRoutes()
	s.addExplorerOperations()
}

// mayCommission refuses an account that is limited to locations: a bus reaches every unit on it.
func mayCommission(ctx context.Context) error {
	if mayConfigure(ctx) != nil {
		return refusal(http.StatusForbidden, "bus.whole_site")
	}
	return nil
}

// commissionPage adds a page or a form's target for those who may commission.
func (s *server) commissionPage(method, pattern string, handler pageHandler) {
	s.route(method, pattern, routeRule{auth.Engineer, maxBodyBytes}, func(w http.ResponseWriter, r *http.Request) error {
		if err := mayCommission(r.Context()); err != nil {
			s.recordDenial(r.Context(), r.Method+" "+r.URL.Path, err)
			return err
		}
		return commissionError(handler(w, r))
	})
}

// commissionOperation is commissionPage for the API.
func commissionOperation[Input, Body any](s *server, operation huma.Operation, handler func(context.Context, *Input) (Body, error)) {
	operation.Tags = []string{"Commissioning"}
	operation.Description += "\n\nNot for an account that is limited to locations."
	addOperation(s, auth.Engineer, operation, func(ctx context.Context, input *Input) (*answer[Body], error) {
		if err := mayCommission(ctx); err != nil {
			s.recordDenial(ctx, operation.Summary, err)
			return nil, err
		}
		body, err := handler(ctx, input)
		return &answer[Body]{body}, commissionError(err)
	})
}

// commissionError gives the service's failures their HTTP statuses.
func commissionError(err error) error {
	switch {
	case errors.As(err, new(commission.NoAnswerError)):
		return statusError{err, http.StatusGatewayTimeout}
	case errors.As(err, new(commission.RefusedError)):
		return statusError{err, http.StatusBadGateway}
	case errors.As(err, new(commission.ForbiddenError)):
		return statusError{err, http.StatusForbidden}
	case errors.Is(err, commission.ErrScanRunning):
		return statusError{err, http.StatusConflict}
	default:
		return err
	}
}
