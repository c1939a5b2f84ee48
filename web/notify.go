package web

import (
	"context"
	"errors"
	"net/http"
	"strings"
	"time"

	"github.com/a-h/templ"
	"github.com/danielgtaylor/huma/v2"
	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/alarm"
	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/i18n"
	"github.com/coilwatch/coilwatch/internal/notify"
	"github.com/coilwatch/coilwatch/internal/records"
)

const (
	notifyPath      = "/settings/notifications"
	shownDeliveries = 50
)

type channelJSON struct {
	ID      string      `json:"id"`
	Kind    notify.Kind `json:"kind" enum:"email,webhook,slack,teams,telegram,dingtalk,wecom,feishu"`
	Waiting int         `json:"waiting" doc:"Notices in the outbox."`
	Problem string      `json:"problem,omitempty" doc:"Why the last attempt failed."`
}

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

type deliveriesRequest struct {
	Limit int `query:"limit" minimum:"1" maximum:"10000" default:"100"`
}

func (s *server) addNotifyRoutes() {
	s.addSettingsTab(notifyPath, "channels.title", auth.Engineer, func(w http.ResponseWriter, r *http.Request) error {
		if err := mayConfigure(r.Context()); err != nil {
			return err
		}
		return s.renderSettings(w, r, s.live("channels", ""))
	})
	s.post(notifyPath+"/{id}/test", auth.Engineer, func(w http.ResponseWriter, r *http.Request) error {
		delivery, err := s.testChannel(r.Context(), chi.URLParam(r, "id"))
		if err != nil {
			return err
		}
		return s.render(w, r, page{title: i18n.T(r.Context(), "notice.test"), section: "/settings", body: s.channelTested(delivery)})
	})
	s.addFragment("channels", func(ctx context.Context, _ string) (fragment, error) {
		return fragment{version: every(2 * time.Second), content: func(ctx context.Context) (templ.Component, error) {
			statuses, err := s.Notifier.Statuses(ctx)
			deliveries, logErr := s.Store.Deliveries(ctx, shownDeliveries)
			return s.channelSettings(statuses, deliveries), errors.Join(err, logErr)
		}}, mayConfigure(ctx)
	})

	tags := []string{"Notifications"}
	addOperation(s, auth.Engineer, huma.Operation{
		OperationID: "list-channels", Method: http.MethodGet, Path: "/channels", Tags: tags, Summary: "List the notification channels",
	}, s.listChannels)
	addOperation(s, auth.Engineer, huma.Operation{
		OperationID: "test-channel", Method: http.MethodPost, Path: "/channels/{id}/test", Tags: tags, Summary: "Send a test message",
		Description: "Answers 502, with the cause, if it was not accepted.",
	}, s.postChannelTest)
	addOperation(s, auth.Engineer, huma.Operation{
		OperationID: "list-deliveries", Method: http.MethodGet, Path: "/deliveries", Tags: tags, Summary: "Read the delivery log",
	}, s.listDeliveries)
}

func (s *server) testChannel(ctx context.Context, id string) (records.Delivery, error) {
	if err := mayConfigure(ctx); err != nil {
		return records.Delivery{}, err
	}
	delivery, err := s.Notifier.Test(ctx, id, auth.From(ctx).Name)
	if errors.Is(err, notify.ErrUnknown) {
		err = statusError{err, http.StatusNotFound}
	} else if errors.Is(err, notify.ErrTooSoon) {
		err = statusError{err, http.StatusTooManyRequests}
	}
	return delivery, err
}

func (s *server) postChannelTest(ctx context.Context, request *alarmRequest) (*struct{}, error) {
	delivery, err := s.testChannel(ctx, request.ID)
	if delivery.Problem != "" {
		err = refusal(http.StatusBadGateway, "channels.test_failed", "cause", delivery.Problem)
	}
	return &struct{}{}, err
}

func (s *server) listChannels(ctx context.Context, _ *struct{}) (*answer[channelsJSON], error) {
	if err := mayConfigure(ctx); err != nil {
		return nil, err
	}
	statuses, err := s.Notifier.Statuses(ctx)
	list := channelsJSON{Channels: []channelJSON{}}
	for _, status := range statuses {
		list.Channels = append(list.Channels, channelJSON{status.Route.Channel, status.Kind, status.Waiting, causeWords(ctx, status.Problem)})
	}
	return &answer[channelsJSON]{list}, err
}

func (s *server) listDeliveries(ctx context.Context, request *deliveriesRequest) (*answer[deliveriesJSON], error) {
	if err := mayConfigure(ctx); err != nil {
		return nil, err
	}
	deliveries, err := s.Store.Deliveries(ctx, request.Limit)
	list := deliveriesJSON{Deliveries: []deliveryJSON{}}
	for _, d := range deliveries {
		list.Deliveries = append(list.Deliveries, deliveryJSON{s.stamp(d.Time), d.Channel, d.Subject, d.Notices, d.Attempt, causeWords(ctx, d.Problem)})
	}
	return &answer[deliveriesJSON]{list}, err
}

// routeWords says which alarms a channel gets, and when.
func routeWords(ctx context.Context, route alarm.Route) string {
	parts := append([]string{i18n.T(ctx, "alarms.at_least_"+route.MinPriority.String())}, route.Locations...)
	for _, shift := range route.Hours {
		parts = append(parts, shift.String())
	}
	if route.After > 0 {
		parts = append(parts, i18n.T(ctx, "channels.after", "time", local(ctx, alarm.Spell(route.After))))
	}
	if route.Repeat > 0 {
		parts = append(parts, i18n.T(ctx, "channels.repeat", "time", local(ctx, alarm.Spell(route.Repeat))))
	}
	return strings.Join(parts, " · ")
}
