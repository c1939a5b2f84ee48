package web

import (
	"context"
	"net/http"
	"time"

	"github.com/a-h/templ"
	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/forward"
)

type forwarderJSON struct {
	ID         string       `json:"id"`
	Kind       forward.Kind `json:"kind" enum:"mqtt,remote_write"`
	State      string       `json:"state" enum:"starting,sending,failing,stuck"`
	LagSeconds float64      `json:"lag_seconds" doc:"The age of the oldest thing that may not have been sent."`
	Sent       uint64       `json:"sent" doc:"Samples or messages, since the site file was last applied."`
	Problem    string       `json:"problem,omitempty" doc:"Why the last attempt failed."`
	Loss       string       `json:"loss,omitempty" doc:"The last readings that had to be left out."`
}

type forwardersJSON struct {
	Forwarders []forwarderJSON `json:"forwarders" nullable:"false"`
}

func (s *server) addForwardRoutes() {
	s.get("/metrics", auth.Viewer, s.serveMetrics)
	s.addSettingsCard(auth.Viewer, func(ctx context.Context) (templ.Component, error) {
		if !auth.From(ctx).WholeSite() {
			return templ.NopComponent, nil
		}
		return s.forwardCard(), nil
	})
	s.addFragment("forwarders", func(ctx context.Context, _ string) (fragment, error) {
		_, err := s.forwarderStatuses(ctx)
		return fragment{version: every(2 * time.Second), content: func(ctx context.Context) (templ.Component, error) {
			statuses, err := s.forwarderStatuses(ctx)
			return forwarderList(statuses), err
		}}, err
	})
	addOperation(s, auth.Viewer, huma.Operation{
		OperationID: "list-forwarders", Method: http.MethodGet, Path: "/forwarders", Tags: []string{"Forwarding"},
		Summary: "List the forwarders with their lag",
	}, s.listForwarders)
}

// forwarderStatuses keeps out accounts that are limited to locations: a receiver's words may name any device.
func (s *server) forwarderStatuses(ctx context.Context) (statuses []forward.Status, err error) {
	if !auth.From(ctx).WholeSite() {
		return nil, refusal(http.StatusForbidden, "forward.whole_site")
	}
	for _, forwarder := range s.Forwarders {
		statuses = append(statuses, forwarder.Status())
	}
	return statuses, nil
}

func (s *server) listForwarders(ctx context.Context, _ *struct{}) (*answer[forwardersJSON], error) {
	statuses, err := s.forwarderStatuses(ctx)
	list := forwardersJSON{Forwarders: []forwarderJSON{}}
	for _, status := range statuses {
		list.Forwarders = append(list.Forwarders, forwarderJSON{
			ID: status.ID, Kind: status.Kind, State: forwarderState(status), LagSeconds: status.Lag.Round(time.Millisecond).Seconds(),
			Sent: status.Sent, Problem: causeWords(ctx, status.Problem), Loss: local(ctx, status.Loss),
		})
	}
	return &answer[forwardersJSON]{list}, err
}

func forwarderState(status forward.Status) string {
	switch {
	case status.Stuck:
		return "stuck"
	case status.Problem != "":
		return "failing"
	case status.Reached:
		return "sending"
	}
	return "starting"
}
