package alarms

import (
	"context"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

var alarmTags = []string{"Alarms"}

// AlarmJSON is an alarm as the API and the stream give it.
type AlarmJSON struct {
	ID           string         `json:"id"`
	Device       string         `json:"device" doc:"Empty for an alarm about no one device."`
	Point        string         `json:"point" doc:"The full id, or empty."`
	Location     string         `json:"location"`
	Message      string         `json:"message"`
	Advice       string         `json:"advice,omitempty"`
	Priority     string         `json:"priority" enum:"critical,high,medium,low"`
	State        alarm.State    `json:"state" enum:"normal,unacknowledged,acknowledged,returned,shelved,suppressed,out_of_service"`
	Active       bool           `json:"active"`
	Acknowledged bool           `json:"acknowledged"`
	Since        *time.Time     `json:"since" doc:"When it last became active."`
	Value        alarmValueJSON `json:"value" doc:"The point's value at that time."`
	Unit         string         `json:"unit"`
	Detail       string         `json:"detail,omitempty" doc:"Why a device or a link is lost."`
	By           string         `json:"by,omitempty" doc:"Who last acted on it."`
	Comment      string         `json:"comment,omitempty"`
	ShelvedUntil time.Time      `json:"shelved_until,omitzero"`
	SuppressedBy string         `json:"suppressed_by,omitempty" doc:"The alarm that explains it, if that is within the caller's locations."`
	Maintenance  string         `json:"maintenance,omitempty" doc:"The window that suppresses it."`
	Chattering   bool           `json:"chattering,omitempty"`
	Unconfirmed  bool           `json:"unconfirmed,omitempty" doc:"It is active, and there is no good reading to say whether it still should be."`
}

// alarmValueJSON is the exact value that an alarm or an event keeps as text.
type alarmValueJSON string

// MarshalJSON implements json.Marshaler.
func (v alarmValueJSON) MarshalJSON() ([]byte, error) { return alarm.ValueJSON(string(v)), nil }

// Schema implements huma.SchemaProvider.
func (alarmValueJSON) Schema(registry huma.Registry) *huma.Schema {
	return core.ScalarOrNull("").Schema(registry)
}

type alarmsJSON struct {
	Alarms []AlarmJSON `json:"alarms" nullable:"false"`
}

type alarmRequest struct {
	ID string `path:"id"`
}

type alarmActionRequest struct {
	ID   string `path:"id"`
	Body *alarmNote
}

type acknowledgeMany struct {
	IDs     []string `json:"ids" nullable:"false" doc:"If one is unknown, none is acknowledged."`
	Comment string   `json:"comment,omitempty"`
}

func (s *Server) addAlarmOperations() {
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "list-alarms", Method: http.MethodGet, Path: "/alarms", Tags: alarmTags, Summary: "List the alarms",
		Description: "Without `state`, all that are active or unacknowledged, hidden ones too. The most pressing come first.",
	}, func(ctx context.Context, filter *Filter) (*core.Answer[alarmsJSON], error) {
		list := alarmsJSON{Alarms: []AlarmJSON{}}
		for _, a := range s.Filtered(ctx, *filter) {
			list.Alarms = append(list.Alarms, s.Describe(ctx, *a))
		}
		return &core.Answer[alarmsJSON]{Body: list}, nil
	})
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "get-alarm", Method: http.MethodGet, Path: "/alarms/{id}", Tags: alarmTags, Summary: "Get an alarm, in any state",
	}, func(ctx context.Context, request *alarmRequest) (*core.Answer[AlarmJSON], error) {
		return s.answerAlarm(ctx, request.ID)
	})
	core.AddOperation(s.Server, auth.Operator, huma.Operation{
		OperationID: "ack-alarms", Method: http.MethodPost, Path: "/alarms/ack", Tags: alarmTags, Summary: "Acknowledge several alarms",
	}, func(ctx context.Context, request *core.Answer[acknowledgeMany]) (*struct{}, error) {
		return &struct{}{}, alarmError(s.Alarms.Acknowledge(ctx, request.Body.IDs, auth.From(ctx), request.Body.Comment))
	})
	for _, action := range alarmActions {
		core.AddOperation(s.Server, auth.Operator, huma.Operation{
			OperationID: action.name + "-alarm", Method: http.MethodPost, Path: "/alarms/{id}/" + action.name, Tags: alarmTags, Summary: action.summary,
			Description: "Answers once the change is on the disk. A 503 means that it could not be recorded and was not made. A 507 means that it took effect, but that the disk then failed.",
		}, func(ctx context.Context, request *alarmActionRequest) (*core.Answer[AlarmJSON], error) {
			var note alarmNote
			if request.Body != nil {
				note = *request.Body
			}
			if err := action.do(s.Alarms, ctx, request.ID, auth.From(ctx), note); err != nil {
				return nil, alarmError(err)
			}
			return s.answerAlarm(ctx, request.ID)
		})
	}
}

func (s *Server) answerAlarm(ctx context.Context, id string) (*core.Answer[AlarmJSON], error) {
	a, err := s.visibleAlarm(ctx, id)
	return &core.Answer[AlarmJSON]{Body: s.Describe(ctx, a)}, err
}

// Describe returns an alarm as the API gives it, in the caller's language.
func (s *Server) Describe(ctx context.Context, a alarm.Alarm) AlarmJSON {
	described := AlarmJSON{
		ID: a.ID, Device: a.Device, Point: a.Point, Location: a.Location, Message: ui.Local(ctx, a.Message), Advice: ui.Local(ctx, a.Advice),
		Priority: a.Priority.String(), State: a.State, Active: a.Active, Acknowledged: a.Acknowledged,
		Value: alarmValueJSON(a.Value), Unit: a.Unit, Detail: a.Why().For(ctx), By: a.By, Comment: a.Comment,
		ShelvedUntil: s.Stamp(a.ShelvedUntil), SuppressedBy: s.visibleCause(ctx, a.SuppressedBy), Maintenance: a.Maintenance,
		Chattering: a.Chattering, Unconfirmed: a.Unconfirmed,
	}
	if !a.Since.IsZero() {
		described.Since = new(s.Stamp(a.Since))
	}
	return described
}
