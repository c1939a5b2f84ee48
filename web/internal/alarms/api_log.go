package alarms

import (
	"context"
	"maps"
	"net/http"
	"slices"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/alarm"
	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/export/table"
	"github.com/coilwatch/coilwatch/internal/i18n"
	"github.com/coilwatch/coilwatch/internal/records"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

type alarmEventJSON struct {
	ID       int64          `json:"id"`
	Time     time.Time      `json:"time"`
	Alarm    string         `json:"alarm"`
	Kind     string         `json:"kind" enum:"raised,cleared,acknowledged,shelved,unshelved,suppressed,unsuppressed,out_of_service,in_service,comment,chattering,removed,lost"`
	State    string         `json:"state" doc:"The alarm's state afterwards."`
	Device   string         `json:"device"`
	Point    string         `json:"point"`
	Location string         `json:"location"`
	Message  string         `json:"message"`
	Priority string         `json:"priority" enum:"critical,high,medium,low"`
	Value    alarmValueJSON `json:"value" doc:"The point's value at the time."`
	Unit     string         `json:"unit"`
	By       string         `json:"by" doc:"Empty where no person did it."`
	Comment  string         `json:"comment"`
}

type alarmEventsJSON struct {
	Events []alarmEventJSON `json:"events" nullable:"false" doc:"The newest first."`
	Next   int64            `json:"next,omitempty" doc:"Give it as before to get the next page. Missing on the last."`
}

func (s *Server) addAlarmLogOperations() {
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "list-alarm-events", Method: http.MethodGet, Path: "/alarm-events", Tags: alarmTags, Summary: "Search or export the alarm log",
		Responses: core.JSONOrFile[alarmEventsJSON](s.Server),
	}, s.listAlarmEvents)
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "get-alarm-figures", Method: http.MethodGet, Path: "/alarm-figures", Tags: alarmTags, Summary: "Get the alarm system's figures",
	}, s.getAlarmFigures)
}

var alarmEventColumns = []string{
	"time", "alarm", "kind", "state", "device", "point", "location", "message", "priority", "value", "unit", "by", "comment",
}

func (s *Server) listAlarmEvents(ctx context.Context, query *alarmEventQuery) (*huma.StreamResponse, error) {
	ctx, err := core.InAskedUnits(ctx, query.Format, query.Units, query.Words)
	if err != nil {
		return nil, err
	}
	filter, err := s.alarmEventFilter(ctx, *query)
	if err != nil {
		return nil, err
	}
	if format := table.Format(query.Format); format == table.CSV || format == table.XLSX {
		return s.StreamTable("alarm-events", format, query.BOM, core.TableHeader(ctx, query.Words, alarmEventColumns), func(rows table.Writer) error {
			return s.writeAlarmEvents(ctx, rows, filter, query.Words)
		}), s.checkAlarmExport(ctx, format, filter)
	}
	events, next, err := s.alarmEventPage(ctx, filter, query.Limit)
	page := alarmEventsJSON{Events: []alarmEventJSON{}, Next: next}
	for _, e := range events {
		page.Events = append(page.Events, alarmEventJSON{
			ID: e.ID, Time: s.Stamp(e.Time), Alarm: e.Alarm, Kind: e.Kind, State: e.State, Device: e.Device, Point: e.Point,
			Location: e.Location, Message: ui.Local(ctx, e.Message), Priority: e.Priority.String(),
			Value: alarmValueJSON(e.Value), Unit: e.Unit, By: e.By, Comment: s.eventComment(ctx, e),
		})
	}
	return core.StreamJSON(page), err
}

// checkAlarmExport refuses a sheet that could not be finished.
func (s *Server) checkAlarmExport(ctx context.Context, format table.Format, filter records.AlarmEventFilter) error {
	if format != table.XLSX {
		return nil
	}
	count, err := s.Store.CountAlarmEvents(ctx, filter)
	if count > table.MaxSheetRows {
		return i18n.NewError("alarms.too_many_rows")
	}
	return err
}

func (s *Server) writeAlarmEvents(ctx context.Context, rows table.Writer, filter records.AlarmEventFilter, words bool) error {
	for e, err := range s.Store.AllAlarmEvents(ctx, filter) {
		if err != nil {
			return err
		}
		kind, state, device, priority := e.Kind, e.State, e.Device, e.Priority.String()
		if words {
			kind, state = i18n.T(ctx, "alarm_event."+kind), i18n.T(ctx, "alarm_state."+state)
			device, priority = s.alarmDeviceName(ctx, device), i18n.T(ctx, "priority."+priority)
		}
		rows.Time(e.Time)
		for _, text := range []string{e.Alarm, kind, state, device, e.Point, e.Location, s.EventMessage(ctx, e), priority} {
			rows.Text(text)
		}
		value, unit := s.eventView(ctx, e).Exact(e.Value)
		switch isBit := value == "true" || value == "false"; {
		case value == "":
			rows.Text("")
			unit = s.eventView(ctx, e).Unit()
		case isBit && words:
			rows.Text(ui.BitWords(ctx, value == "true"))
		case isBit:
			rows.Bool(value == "true")
		default:
			rows.Number([]byte(value))
		}
		for _, text := range []string{unit, e.By, s.eventComment(ctx, e)} {
			rows.Text(text)
		}
		if err := rows.EndRow(); err != nil {
			return err
		}
	}
	return nil
}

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
