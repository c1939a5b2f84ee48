package alarms

import (
	"context"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/output/export/table"
	"github.com/coilwatch/coilwatch/internal/storage/records"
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
			Value: alarmValueJSON(e.Value), Unit: e.Unit, By: e.By, Comment: alarm.CommentFor(ctx, e),
		})
	}
	return core.StreamJSON(page), err
}

// checkAlarmExport refuses an XLSX export with more rows than a sheet can hold.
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
	for e, err := range s.Alarms.Events(ctx, filter) {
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
		for _, text := range []string{unit, e.By, alarm.CommentFor(ctx, e)} {
			rows.Text(text)
		}
		if err := rows.EndRow(); err != nil {
			return err
		}
	}
	return nil
}
