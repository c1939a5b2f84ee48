// Package channels shows and tests the notification channels.
package channels

import (
	"context"
	"net/http"
	"time"

	"github.com/a-h/templ"
	"github.com/danielgtaylor/huma/v2"
	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/output/notify"
	"github.com/coilwatch/coilwatch/internal/storage/outbox"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// Deps are the parts of the running site that this package uses.
type Deps struct {
	Notifier *notify.Notifier
	Outbox   *outbox.Outbox
}

type server struct {
	*core.Server
	Deps
}

// Add adds the routes to a server.
func Add(base *core.Server, deps Deps) {
	s := &server{Server: base, Deps: deps}
	s.AddSettingsTab(notifyPath, "channels.title", auth.Engineer, func(w http.ResponseWriter, r *http.Request) error {
		if err := core.MayConfigure(r.Context()); err != nil {
			return err
		}
		return s.RenderSettings(w, r, s.LivePart("channels", ""))
	})
	s.Post(notifyPath+"/{id}/test", auth.Engineer, func(w http.ResponseWriter, r *http.Request) error {
		delivery, err := s.testChannel(r.Context(), chi.URLParam(r, "id"))
		if err != nil {
			return err
		}
		return s.Render(w, r, core.Page{Title: i18n.T(r.Context(), "notice.test"), Section: "/settings", Body: s.channelTested(delivery)})
	})
	s.AddFragment("channels", func(ctx context.Context, _ string) (core.Fragment, error) {
		return core.Fragment{Version: core.Every(2 * time.Second), Content: func(ctx context.Context) (templ.Component, error) {
			deliveries, err := s.Outbox.Deliveries(ctx, shownDeliveries)
			return s.channelSettings(s.Notifier.Statuses(), deliveries), err
		}}, core.MayConfigure(ctx)
	})

	tags := []string{"Notifications"}
	core.AddOperation(s.Server, auth.Engineer, huma.Operation{
		OperationID: "list-channels", Method: http.MethodGet, Path: "/channels", Tags: tags, Summary: "List the notification channels",
	}, s.listChannels)
	core.AddOperation(s.Server, auth.Engineer, huma.Operation{
		OperationID: "test-channel", Method: http.MethodPost, Path: "/channels/{id}/test", Tags: tags, Summary: "Send a test message",
		Description: "Answers 502, with the cause, if it was not accepted.",
	}, s.postChannelTest)
	core.AddOperation(s.Server, auth.Engineer, huma.Operation{
		OperationID: "list-deliveries", Method: http.MethodGet, Path: "/deliveries", Tags: tags, Summary: "Read the delivery log",
	}, s.listDeliveries)
}
