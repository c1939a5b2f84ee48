package web

import (
	"context"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/alarm"
	"github.com/coilwatch/coilwatch/internal/auth"
)

var alarmTags = []string{"Alarms"}

type alarmJSON struct {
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
	SuppressedBy string         `json:"suppressed_by,omitempty" doc:"The alarm that explains it."`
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
	return scalarOrNull("").Schema(registry)
}

type alarmsJSON struct {
	Alarms []alarmJSON `json:"alarms" nullable:"false"`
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

func (s *server) addAlarmOperations() {
	addOperation(s, auth.Viewer, huma.Operation{
		OperationID: "list-alarms", Method: http.MethodGet, Path: "/alarms", Tags: alarmTags, Summary: "List the alarms",
		Description: "Without `state`, all that are active or unacknowledged, hidden ones too. The most pressing come first.",
	}, func(ctx context.Context, filter *alarmFilter) (*answer[alarmsJSON], error) {
		list := alarmsJSON{Alarms: []alarmJSON{}}
		for _, a := range s.filteredAlarms(ctx, *filter) {
			list.Alarms = append(list.Alarms, s.describeAlarm(ctx, *a))
		}
		return &answer[alarmsJSON]{list}, nil
	})
	addOperation(s, auth.Viewer, huma.Operation{
		OperationID: "get-alarm", Method: http.MethodGet, Path: "/alarms/{id}", Tags: alarmTags, Summary: "Get an alarm, in any state",
	}, func(ctx context.Context, request *alarmRequest) (*answer[alarmJSON], error) {
		return s.answerAlarm(ctx, request.ID)
	})
	addOperation(s, auth.Operator, huma.Operation{
		OperationID: "ack-alarms", Method: http.MethodPost, Path: "/alarms/ack", Tags: alarmTags, Summary: "Acknowledge several alarms",
	}, func(ctx context.Context, request *answer[acknowledgeMany]) (*struct{}, error) {
		return &struct{}{}, alarmError(s.Alarms.Acknowledge(ctx, request.Body.IDs, auth.From(ctx), request.Body.Comment))
	})
	for _, action := range alarmActions {
		addOperation(s, auth.Operator, huma.Operation{
			OperationID: action.name + "-alarm", Method: http.MethodPost, Path: "/alarms/{id}/" + action.name, Tags: alarmTags, Summary: action.summary,
			Description: "Answers once the change is on the disk. A 507 means that it took effect, but that the disk refused it.",
		}, func(ctx context.Context, request *alarmActionRequest) (*answer[alarmJSON], error) {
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

func (s *server) answerAlarm(ctx context.Context, id string) (*answer[alarmJSON], error) {
	a, err := s.visibleAlarm(ctx, id)
	return &answer[alarmJSON]{s.describeAlarm(ctx, a)}, err
}

func (s *server) describeAlarm(ctx context.Context, a alarm.Alarm) alarmJSON {
	described := alarmJSON{
		ID: a.ID, Device: a.Device, Point: a.Point, Location: a.Location, Message: local(ctx, a.Message), Advice: local(ctx, a.Advice),
		Priority: a.Priority.String(), State: a.State, Active: a.Active, Acknowledged: a.Acknowledged,
		Value: alarmValueJSON(a.Value), Unit: a.Unit, Detail: causeWords(ctx, a.Detail), By: a.By, Comment: a.Comment,
		ShelvedUntil: s.stamp(a.ShelvedUntil), SuppressedBy: a.SuppressedBy, Maintenance: a.Maintenance,
		Chattering: a.Chattering, Unconfirmed: a.Unconfirmed,
	}
	if !a.Since.IsZero() {
		described.Since = new(s.stamp(a.Since))
	}
	return described
}
