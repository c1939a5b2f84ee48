package alarms

import (
	"context"
	"net/http"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// alarmNote is what an operator gives with an action.
type alarmNote struct {
	Comment  string `json:"comment,omitempty" doc:"At most 500 characters. Needed to shelve, to take out of service and to comment."`
	Duration string `json:"duration,omitempty" doc:"For shelving: from 1s to 7d." example:"8h"`
}

// alarmAction is something that an operator can do to one alarm, from its page or through the API.
type alarmAction struct {
	name, summary string
	do            func(e *alarm.Engine, ctx context.Context, id string, by auth.Principal, note alarmNote) error
}

func withComment(do func(*alarm.Engine, context.Context, string, auth.Principal, string) error) func(*alarm.Engine, context.Context, string, auth.Principal, alarmNote) error {
	return func(e *alarm.Engine, ctx context.Context, id string, by auth.Principal, note alarmNote) error {
		return do(e, ctx, id, by, note.Comment)
	}
}

var alarmActions = []alarmAction{
	{"ack", "Acknowledge an alarm", func(e *alarm.Engine, ctx context.Context, id string, by auth.Principal, note alarmNote) error {
		return e.Acknowledge(ctx, []string{id}, by, note.Comment)
	}},
	{"shelve", "Hide an alarm for a time", func(e *alarm.Engine, ctx context.Context, id string, by auth.Principal, note alarmNote) error {
		duration, err := timespec.ParseDuration(note.Duration)
		if err != nil {
			return alarm.ErrShelfTime
		}
		return e.Shelve(ctx, id, duration, by, note.Comment)
	}},
	{"unshelve", "End an alarm's time on the shelf", withComment((*alarm.Engine).Unshelve)},
	{"out-of-service", "Hide an alarm until it is returned to service", withComment((*alarm.Engine).TakeOutOfService)},
	{"in-service", "Return an alarm to service", withComment((*alarm.Engine).ReturnToService)},
	{"comment", "Add a comment to an alarm's log", withComment((*alarm.Engine).Comment)},
}

// alarmError gives the engine's refusals their HTTP statuses.
func alarmError(err error) error {
	return core.WithStatusOf(err, map[error]int{
		alarm.ErrUnknown:   http.StatusNotFound,
		alarm.ErrForbidden: http.StatusForbidden,
		alarm.ErrDisabled:  http.StatusConflict,
		alarm.ErrStopped:   http.StatusServiceUnavailable,
		alarm.ErrNoDisk:    http.StatusServiceUnavailable,
		alarm.ErrNotStored: http.StatusInsufficientStorage,
	})
}
