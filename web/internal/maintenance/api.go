package maintenance

import (
	"context"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type maintenanceJSON struct {
	ID        string    `json:"id"`
	Devices   []string  `json:"devices" nullable:"false" doc:"Those within the caller's locations."`
	Since     time.Time `json:"since,omitzero"`
	Until     time.Time `json:"until,omitzero" doc:"Left out for a window of the site file that repeats."`
	By        string    `json:"by,omitempty"`
	Comment   string    `json:"comment,omitempty"`
	Scheduled bool      `json:"scheduled,omitempty" doc:"It is a window of the site file, and can be ended only there."`

	KeepsSafety bool `json:"keeps_safety,omitempty" doc:"Leak and smoke alarms stay on, because it was started for a location."`
}

type maintenanceList struct {
	Maintenance []maintenanceJSON `json:"maintenance" nullable:"false"`
}

type newMaintenance struct {
	Devices  []string `json:"devices,omitempty" doc:"Ids or globs, for up to 1,000 devices. Each must match one."`
	Location string   `json:"location,omitempty" doc:"All devices within it or, with devices, only those that match both."`
	Duration string   `json:"duration" doc:"From 1s to 7d." example:"2h"`
	Comment  string   `json:"comment,omitempty" doc:"At most 500 characters."`
}

// request converts the API's body to the alarm engine's request. The caller must parse and add the duration.
func (n newMaintenance) request() alarm.MaintenanceRequest {
	return alarm.MaintenanceRequest{Devices: n.Devices, Location: n.Location, Comment: n.Comment}
}

type windowPath struct {
	ID string `path:"id"`
}

func (s *server) addOperations() {
	tags := []string{"Maintenance"}
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "list-maintenance", Method: http.MethodGet, Path: "/maintenance", Tags: tags, Summary: "List the maintenance that is in force",
	}, s.list)

	core.AddOperation(s.Server, auth.Operator, huma.Operation{
		OperationID: "start-maintenance", Method: http.MethodPost, Path: "/maintenance", Tags: tags, Summary: "Put devices in maintenance from now",
		Description:   "Their alarms are suppressed until it ends. Answers once the change is on the disk.",
		DefaultStatus: http.StatusCreated,
	}, func(ctx context.Context, request *core.Answer[newMaintenance]) (*core.Answer[maintenanceJSON], error) {
		started, err := s.start(ctx, request.Body)
		return &core.Answer[maintenanceJSON]{Body: s.describe(started)}, err
	})

	core.AddOperation(s.Server, auth.Operator, huma.Operation{
		OperationID: "end-maintenance", Method: http.MethodDelete, Path: "/maintenance/{id}", Tags: tags, Summary: "End maintenance early",
	}, func(ctx context.Context, path *windowPath) (*struct{}, error) {
		return &struct{}{}, withStatus(s.Alarms.EndMaintenance(ctx, path.ID, auth.From(ctx)))
	})
}

func (s *server) list(ctx context.Context, _ *struct{}) (*core.Answer[maintenanceList], error) {
	list := maintenanceList{Maintenance: []maintenanceJSON{}}
	for _, window := range s.Alarms.OpenMaintenance(auth.From(ctx).Rights) {
		list.Maintenance = append(list.Maintenance, s.describe(window))
	}
	return &core.Answer[maintenanceList]{Body: list}, nil
}

func (s *server) start(ctx context.Context, asked newMaintenance) (alarm.Maintenance, error) {
	duration, err := timespec.ParseDuration(asked.Duration)
	if err != nil {
		return alarm.Maintenance{}, alarm.ErrMaintenanceTime
	}

	request := asked.request()
	request.Duration = duration
	started, err := s.Alarms.StartMaintenance(ctx, request, auth.From(ctx))
	return started, withStatus(err)
}

func (s *server) describe(window alarm.Maintenance) maintenanceJSON {
	described := maintenanceJSON{
		ID: window.ID, Since: s.Stamp(window.Since), Until: s.Stamp(window.Until),
		By: window.By, Comment: window.Comment, Scheduled: window.Scheduled, KeepsSafety: window.KeepsSafety,
	}
	for _, device := range window.Devices {
		described.Devices = append(described.Devices, device.ID)
	}
	return described
}
