package writes

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

type scheduleJSON struct {
	ID     string           `json:"id"`
	Points []string         `json:"points"`
	Value  devicedefs.Value `json:"value"`
	Days   []string         `json:"days"`
	At     string           `json:"at" doc:"On the site's wall clock."`
	Reason string           `json:"reason,omitempty"`
	Next   time.Time        `json:"next"`
}

type scheduleList struct {
	Schedules  []scheduleJSON  `json:"schedules" nullable:"false"`
	Keepalives []keepaliveJSON `json:"keepalives,omitempty" nullable:"false"`
}

// visibleSchedules returns the schedules that write within the caller's locations, with only those points.
func (s *server) visibleSchedules(ctx context.Context) []control.Schedule {
	who := auth.From(ctx)
	var schedules []control.Schedule
	for _, schedule := range s.Writer.Schedules() {
		schedule.Points = slices.DeleteFunc(slices.Clone(schedule.Points), func(p expression.Point) bool { return !who.Sees(p.Device.Location) })
		if len(schedule.Points) > 0 {
			schedules = append(schedules, schedule)
		}
	}
	return schedules
}

func (s *server) showSchedules(w http.ResponseWriter, r *http.Request) error {
	return s.RenderSettings(w, r, s.schedulesPage(s.visibleSchedules(r.Context())))
}

func (s *server) listSchedules(ctx context.Context, _ *struct{}) (*core.Answer[scheduleList], error) {
	list := scheduleList{Schedules: []scheduleJSON{}, Keepalives: s.describeKeepalives(ctx)}
	for _, schedule := range s.visibleSchedules(ctx) {
		described := scheduleJSON{
			ID: schedule.ID, Value: scheduledValue(schedule), At: timeOfDay(schedule), Reason: schedule.Reason,
			Next: s.Stamp(schedule.Next(clock.Now(), s.Site.Zone)),
		}
		for _, point := range schedule.Points {
			described.Points = append(described.Points, point.ID())
		}
		for _, day := range schedule.Days {
			described.Days = append(described.Days, day.String())
		}
		list.Schedules = append(list.Schedules, described)
	}
	return &core.Answer[scheduleList]{Body: list}, nil
}

func scheduledValue(schedule control.Schedule) devicedefs.Value {
	value, _ := schedule.Points[0].Definition().Parse(schedule.Value) // the site's loader has checked it
	return value
}

func timeOfDay(schedule control.Schedule) string {
	return fmt.Sprintf("%02d:%02d", schedule.Hour, schedule.Minute)
}
