package alarms

import (
	"context"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/equipment"
)

// bannerState is what the banner shows. The horn and the count in the tab's title follow it too.
type bannerState struct {
	worst   *alarm.Alarm // or nil
	shown   int
	waiting int
	loudest devicedefs.Priority // of the unacknowledged alarms
	newest  int64               // the greatest serial of the unacknowledged alarms
}

func (s *Server) addAlarmBanner() {
	s.AddFragment("alarm-banner", func(context.Context, string) (core.Fragment, error) {
		return core.Fragment{Version: s.AlarmVersion, Pause: alarmPause, Content: func(ctx context.Context) (templ.Component, error) {
			return s.alarmSummary(bannerOf(s.Filtered(ctx, Filter{State: statesShown}))), nil
		}}, nil
	})
}

func bannerOf(alarms []*alarm.Alarm) bannerState {
	state := bannerState{shown: len(alarms)}
	for _, a := range alarms {
		if state.worst == nil || outranks(a, state.worst) {
			state.worst = a
		}

		if a.State.Waiting() {
			state.waiting++
			state.loudest = max(state.loudest, a.Priority)
			state.newest = max(state.newest, a.Serial)
		}
	}
	return state
}

// outranks puts an active alarm that nobody has seen before all others.
func outranks(a, other *alarm.Alarm) bool {
	if isNew := a.State == alarm.Unacknowledged; isNew != (other.State == alarm.Unacknowledged) {
		return isNew
	}
	return equipment.ByUrgency(*a, *other) < 0
}
