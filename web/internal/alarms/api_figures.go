package alarms

import (
	"context"
	"maps"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

type alarmFiguresJSON struct {
	From          time.Time        `json:"from"`
	To            time.Time        `json:"to"`
	Total         int              `json:"total" doc:"Alarms that were annunciated: not those raised while hidden."`
	MeanRate      float64          `json:"mean_per_10_minutes"`
	PeakRate      int              `json:"peak_per_10_minutes"`
	Flood         float64          `json:"flood_seconds" doc:"The time in periods of more than 10 alarms."`
	Periods       []alarmRateJSON  `json:"periods" nullable:"false" doc:"The periods of 10 minutes that had any alarm."`
	ByPriority    map[string]int   `json:"by_priority"`
	Frequent      []alarmTallyJSON `json:"frequent" nullable:"false"`
	Chattering    []alarmTallyJSON `json:"chattering" nullable:"false" doc:"By how often each began to chatter."`
	Standing      []AlarmJSON      `json:"standing" nullable:"false" doc:"Active now, and for more than 24 hours."`
	ToAcknowledge alarmTimesJSON   `json:"time_to_acknowledge"`
	ToClear       alarmTimesJSON   `json:"time_to_clear"`
}

type alarmRateJSON struct {
	Time  time.Time `json:"time"`
	Count int       `json:"count"`
}

type alarmTallyJSON struct {
	Alarm   string `json:"alarm"`
	Message string `json:"message"`
	Count   int    `json:"count"`
}

type alarmTimesJSON struct {
	Count   int     `json:"count"`
	Median  float64 `json:"median_seconds,omitempty"`
	Mean    float64 `json:"mean_seconds,omitempty"`
	Longest float64 `json:"longest_seconds,omitempty"`
}

func (s *Server) getAlarmFigures(ctx context.Context, query *alarmFigureQuery) (*core.Answer[alarmFiguresJSON], error) {
	f, err := s.alarmFigures(ctx, *query)
	if err != nil {
		return nil, err
	}
	seconds := func(duration time.Duration) float64 { return float64(duration.Milliseconds()) / 1000 }
	times := func(t alarm.Times) alarmTimesJSON {
		return alarmTimesJSON{t.Count, seconds(t.Median), seconds(t.Mean), seconds(t.Longest)}
	}
	tallies := func(list []alarm.Tally) []alarmTallyJSON {
		described := []alarmTallyJSON{}
		for _, tally := range list {
			described = append(described, alarmTallyJSON{tally.Alarm, ui.Local(ctx, tally.Message), tally.Count})
		}
		return described
	}
	body := alarmFiguresJSON{
		From: s.Stamp(f.From), To: s.Stamp(f.To), Total: f.Total, MeanRate: f.MeanRate, PeakRate: f.PeakRate, Flood: seconds(f.Flood),
		Periods: []alarmRateJSON{}, ByPriority: map[string]int{}, Frequent: tallies(f.Frequent), Chattering: tallies(f.Chattering),
		Standing: []AlarmJSON{}, ToAcknowledge: times(f.ToAcknowledge), ToClear: times(f.ToClear),
	}
	for _, start := range slices.SortedFunc(maps.Keys(f.Periods), time.Time.Compare) {
		body.Periods = append(body.Periods, alarmRateJSON{s.Stamp(start), f.Periods[start]})
	}
	for priority := devicedefs.Low; priority <= devicedefs.Critical; priority++ {
		body.ByPriority[priority.String()] = f.ByPriority[priority]
	}
	for _, a := range f.Standing {
		body.Standing = append(body.Standing, s.Describe(ctx, a))
	}
	return &core.Answer[alarmFiguresJSON]{Body: body}, nil
}
