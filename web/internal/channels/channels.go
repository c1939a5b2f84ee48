package channels

import (
	"context"
	"errors"
	"net/http"
	"strings"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/output/notify"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

const (
	notifyPath      = "/settings/notifications"
	shownDeliveries = 50
)

type channelJSON struct {
	ID      string   `json:"id"`
	Kind    kindJSON `json:"kind"`
	Waiting int      `json:"waiting" doc:"Notices that some recipient still lacks."`
	Problem string   `json:"problem,omitempty" doc:"Why the last attempt failed."`
	Loss    string   `json:"loss,omitempty" doc:"Why a message was last given up or shortened, since the site file was applied."`
}

type kindJSON string

// Schema lists the declared kinds.
func (kindJSON) Schema(huma.Registry) *huma.Schema { return core.EnumSchema(notify.Kinds.Names()) }

type channelsJSON struct {
	Channels []channelJSON `json:"channels" nullable:"false"`
}

type deliveryJSON struct {
	Time    time.Time `json:"time"`
	Channel string    `json:"channel"`
	Subject string    `json:"subject"`
	Notices int       `json:"notices"`
	Attempt int       `json:"attempt"`
	Problem string    `json:"problem,omitempty" doc:"Missing if the message was accepted."`
}

type deliveriesJSON struct {
	Deliveries []deliveryJSON `json:"deliveries" nullable:"false" doc:"The newest first."`
}

type channelRequest struct {
	ID string `path:"id"`
}

type deliveriesRequest struct {
	Limit int `query:"limit" minimum:"1" maximum:"10000" default:"100"`
}

func (s *server) testChannel(ctx context.Context, id string) (records.Delivery, error) {
	if err := core.MayConfigure(ctx); err != nil {
		return records.Delivery{}, err
	}
	delivery, err := s.Notifier.Test(ctx, id, auth.From(ctx).Name)
	if errors.Is(err, notify.ErrUnknown) {
		err = core.WithStatus(err, http.StatusNotFound)
	} else if errors.Is(err, notify.ErrTooSoon) {
		err = core.WithStatus(err, http.StatusTooManyRequests)
	}
	return delivery, err
}

func (s *server) postChannelTest(ctx context.Context, request *channelRequest) (*struct{}, error) {
	delivery, err := s.testChannel(ctx, request.ID)
	if delivery.Problem != "" {
		err = core.WithStatus(i18n.ErrorOf(testFailure(delivery)), http.StatusBadGateway)
	}
	return &struct{}{}, err
}

func testFailure(delivery records.Delivery) i18n.Message {
	return i18n.NewMessage("channels.test_failed", "cause", delivery.Why())
}

func (s *server) listChannels(ctx context.Context, _ *struct{}) (*core.Answer[channelsJSON], error) {
	if err := core.MayConfigure(ctx); err != nil {
		return nil, err
	}

	list := channelsJSON{Channels: []channelJSON{}}
	for _, status := range s.Notifier.Statuses() {
		list.Channels = append(list.Channels, channelJSON{
			ID: status.Route.Channel, Kind: kindJSON(status.Kind), Waiting: status.Waiting,
			Problem: status.Problem.For(ctx), Loss: status.Loss.Why().For(ctx),
		})
	}
	return &core.Answer[channelsJSON]{Body: list}, nil
}

func (s *server) listDeliveries(ctx context.Context, request *deliveriesRequest) (*core.Answer[deliveriesJSON], error) {
	if err := core.MayConfigure(ctx); err != nil {
		return nil, err
	}
	deliveries, err := s.Outbox.Deliveries(ctx, request.Limit)
	list := deliveriesJSON{Deliveries: []deliveryJSON{}}
	for _, d := range deliveries {
		list.Deliveries = append(list.Deliveries, deliveryJSON{s.Stamp(d.Time), d.Channel, d.Subject, d.Notices, d.Attempt, d.Why().For(ctx)})
	}
	return &core.Answer[deliveriesJSON]{Body: list}, err
}

// routeWords says which alarms a channel gets, and when.
func routeWords(ctx context.Context, route alarm.Route) string {
	parts := append([]string{i18n.T(ctx, "alarms.at_least_"+route.MinPriority.String())}, route.Locations...)
	for _, shift := range route.Hours {
		parts = append(parts, shift.String())
	}
	if route.After > 0 {
		parts = append(parts, i18n.T(ctx, "channels.after", "time", ui.Local(ctx, alarm.Spell(route.After))))
	}
	if route.Repeat > 0 {
		parts = append(parts, i18n.T(ctx, "channels.repeat", "time", ui.Local(ctx, alarm.Spell(route.Repeat))))
	}
	return strings.Join(parts, " · ")
}
