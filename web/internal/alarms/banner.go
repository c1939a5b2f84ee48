package alarms

import (
	"context"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// bannerState is what the banner shows. The horn and the count in the tab's title follow it too.
type bannerState struct {
	first   *alarm.Alarm // the most pressing, or nil
	shown   int
	waiting int
	newest  int64 // the greatest serial of the unacknowledged alarms
}

func (s *Server) addAlarmBanner() {
	s.AddFragment("alarm-banner", func(context.Context, string) (core.Fragment, error) {
		return core.Fragment{Version: s.AlarmVersion, Pause: alarmPause, Content: func(ctx context.Context) (templ.Component, error) {
			var state bannerState
			for _, a := range s.Filtered(ctx, Filter{State: statesShown}) {
				if state.shown++; state.first == nil {
					state.first = a
				}
				if a.State.Waiting() {
					state.waiting, state.newest = state.waiting+1, max(state.newest, a.Serial)
				}
			}
			return s.alarmSummary(state), nil
		}}, nil
	})
}
