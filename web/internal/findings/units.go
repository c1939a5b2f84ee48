package findings

import (
	"context"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/a-h/templ"
	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/findings"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/equipment"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

const (
	unitsPerPage = 100
	// unitsRefresh is how often the live table of units is redrawn. Each redraw reads a day of history.
	unitsRefresh = 15 * time.Second
	// totalsWait is how long the live table of units waits for history, before it shows its totals as unknown.
	totalsWait = 5 * time.Second
)

// unitsRequest is what the address of the table asks for.
type unitsRequest struct {
	room   *rooms.Room
	kinds  []devicedefs.DeviceKind // those that the room has
	kind   devicedefs.DeviceKind
	period period
	query  url.Values
}

// unitsTable is a room's units of one kind.
type unitsTable struct {
	unitsRequest
	columns []findings.Column
	rows    []*unitRow
	worst   *unitRow // nil if no unit stands out
	paging  core.Paging

	findingsKnown bool
}

type unitRow struct {
	device   *devicedefs.Device
	state    equipment.State // only in the table of the present
	cells    []findings.Cell
	findings []findings.Finding

	alarms        int // active now, or raised in the period
	worstPriority devicedefs.Priority

	reasons []reason // the weightiest first
}

func (s *Server) readUnitsRequest(ctx context.Context, roomID string, query url.Values) (unitsRequest, error) {
	room, err := s.visibleRoom(ctx, roomID)
	if err != nil {
		return unitsRequest{}, err
	}

	request := unitsRequest{room: room, kind: devicedefs.DeviceKind(query.Get("kind")), query: query}
	for _, kind := range meaning.Kinds() {
		if len(request.devicesOf(kind)) > 0 {
			request.kinds = append(request.kinds, kind)
		}
	}
	if !slices.Contains(request.kinds, request.kind) && len(request.kinds) > 0 {
		request.kind = request.kinds[0]
	}

	request.period, err = s.parsePeriod(query.Get("from"), query.Get("to"))
	return request, err
}

func (r unitsRequest) devicesOf(kind devicedefs.DeviceKind) []*devicedefs.Device {
	return slices.DeleteFunc(slices.Clone(r.room.Devices), func(device *devicedefs.Device) bool { return device.Kind != kind })
}

// path returns the table's address with some changes, as pairs of name and value.
func (r unitsRequest) path(changes ...string) string {
	return core.WithQuery(unitsPath(r.room.ID), r.query, append([]string{"page", ""}, changes...)...)
}

// topic is the argument of the table's fragment.
func (r unitsRequest) topic() string { return r.room.ID + "?" + r.query.Encode() }

func (s *Server) showUnits(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	request, err := s.readUnitsRequest(ctx, chi.URLParam(r, "id"), r.URL.Query())
	if err != nil {
		return err
	}

	title := i18n.T(ctx, "units.compare") + " · " + ui.Local(ctx, request.room.Name)
	return s.Render(w, r, core.Page{Title: title, Section: "/rooms", Body: s.unitsPage(request)})
}

func (s *Server) unitsFragment(ctx context.Context, topic string) (core.Fragment, error) {
	roomID, rawQuery, _ := strings.Cut(topic, "?")
	query, _ := url.ParseQuery(rawQuery) // what is malformed is left out
	request, err := s.readUnitsRequest(ctx, roomID, query)

	version := func() uint64 { return 0 }
	if request.period.isNow() {
		version = core.Every(unitsRefresh)
	}

	return core.Fragment{Stored: true, Version: version, Content: func(ctx context.Context) (templ.Component, error) {
		table, err := s.buildTable(ctx, request)
		return s.unitsTable(table), err
	}}, err
}

func (s *Server) buildTable(ctx context.Context, request unitsRequest) (*unitsTable, error) {
	devices := request.devicesOf(request.kind)
	table := &unitsTable{unitsRequest: request, columns: findings.Columns(devices)}
	for _, device := range devices {
		table.rows = append(table.rows, &unitRow{device: device})
	}

	if request.period.isNow() {
		s.fillPresent(ctx, table, devices)
	} else if err := s.fillPeriod(ctx, table, devices); err != nil {
		return nil, err
	}

	table.rank(ctx)
	table.sort(ctx)
	table.rows, table.paging = core.Paginate(table.rows, request.query.Get("page"), unitsPerPage)
	return table, nil
}

// fillPresent fills the live table of units. Columns of totals cover the last day, and the others show live
// values.
func (s *Server) fillPresent(ctx context.Context, table *unitsTable, devices []*devicedefs.Device) {
	totalColumns := slices.DeleteFunc(slices.Clone(table.columns), func(c findings.Column) bool { return !c.IsTotal() })
	totals, err := bounded.Within(ctx, totalsWait, func(ctx context.Context) ([][]findings.Cell, error) {
		now := time.Now()
		return s.Findings.Figures(ctx, devices, totalColumns, now.Add(-timespec.Day), now)
	})

	for i, row := range table.rows {
		snapshot, _ := s.Live.Device(row.device.ID)
		row.state = s.states.StateOf(snapshot)
		unitState := rooms.StateOf(snapshot, row.state.Maintenance != nil)

		for _, column := range table.columns {
			switch {
			case !column.IsTotal():
				row.cells = append(row.cells, s.Findings.Present(column, snapshot, unitState))
			case err != nil: // the store has an alarm for it, and the live values are still worth showing
				row.cells = append(row.cells, findings.Cell{State: findings.Unknown})
			}
		}
		if err == nil {
			row.cells = append(row.cells, totals[i]...) // the totals are the last columns
		}

		for _, a := range row.state.Alarms {
			if a.Active {
				row.countAlarm(a.Priority)
			}
		}
	}

	status := s.Findings.Latest()
	table.findingsKnown = !status.Time.IsZero()
	table.addFindings(findings.Only(status.Findings, visibleAt(ctx, "")))
}

func (s *Server) fillPeriod(ctx context.Context, table *unitsTable, devices []*devicedefs.Device) error {
	p := table.period
	cells, err := bounded.Within(ctx, historyWait, func(ctx context.Context) ([][]findings.Cell, error) {
		return s.Findings.Figures(ctx, devices, table.columns, p.from, p.to)
	})
	if err != nil {
		return err
	}

	byID := map[string]*unitRow{}
	for i, row := range table.rows {
		row.cells = cells[i]
		byID[row.device.ID] = row
	}

	for event, err := range s.Alarms.Events(ctx, records.AlarmEventFilter{From: p.from, To: p.to, Kind: alarm.EventRaised}) {
		if err != nil {
			return err
		}
		if row := byID[event.Device]; row != nil && event.Annunciated {
			row.countAlarm(event.Priority)
		}
	}

	status, err := s.find(ctx, p, func(device *devicedefs.Device) bool { return byID[device.ID] != nil })
	table.findingsKnown = true
	table.addFindings(status.Findings)
	return err
}

func (r *unitRow) countAlarm(priority devicedefs.Priority) {
	r.alarms++
	r.worstPriority = max(r.worstPriority, priority)
}

func (t *unitsTable) addFindings(all []findings.Finding) {
	for _, row := range t.rows {
		for _, f := range all {
			if f.Concerns(row.device) {
				row.findings = append(row.findings, f)
			}
		}
	}
}
