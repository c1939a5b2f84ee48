package forwarding

import (
	"context"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/output/forward"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type forwarderJSON struct {
	ID         string   `json:"id"`
	Kind       kindJSON `json:"kind"`
	State      string   `json:"state" enum:"starting,sending,failing,stuck"`
	LagSeconds float64  `json:"lag_seconds" doc:"The age of the oldest thing that may not have been sent."`
	Sent       uint64   `json:"sent" doc:"Samples or messages, since the site file was last applied."`
	Problem    string   `json:"problem,omitempty" doc:"Why the last attempt failed."`
	Loss       string   `json:"loss,omitempty" doc:"The last readings or events that had to be left out."`
}

type kindJSON string

// Schema lists the declared kinds.
func (kindJSON) Schema(huma.Registry) *huma.Schema { return core.EnumSchema(forward.Kinds.Names()) }

type forwardersJSON struct {
	Forwarders []forwarderJSON `json:"forwarders" nullable:"false"`
}

// forwarderStatuses returns the status of each forwarder. It refuses accounts that are limited to locations,
// because a receiver's error may name any device.
func (s *server) forwarderStatuses(ctx context.Context) (statuses []forward.Status, err error) {
	if !auth.From(ctx).WholeSite() {
		return nil, core.Refusal(http.StatusForbidden, "forward.whole_site")
	}
	for _, forwarder := range s.Forwarders {
		statuses = append(statuses, forwarder.Status())
	}
	return statuses, nil
}

func (s *server) listForwarders(ctx context.Context, _ *struct{}) (*core.Answer[forwardersJSON], error) {
	statuses, err := s.forwarderStatuses(ctx)
	list := forwardersJSON{Forwarders: []forwarderJSON{}}
	for _, status := range statuses {
		list.Forwarders = append(list.Forwarders, forwarderJSON{
			ID: status.ID, Kind: kindJSON(status.Kind), State: forwarderState(status), LagSeconds: status.Lag.Round(time.Millisecond).Seconds(),
			Sent: status.Sent, Problem: status.Problem.For(ctx), Loss: status.Loss.For(ctx),
		})
	}
	return &core.Answer[forwardersJSON]{Body: list}, err
}

func forwarderState(status forward.Status) string {
	switch {
	case status.Stuck:
		return "stuck"
	case status.Problem.En != "":
		return "failing"
	case status.Reached:
		return "sending"
	}
	return "starting"
}
