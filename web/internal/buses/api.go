package buses

import (
	"context"
	"math"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/poller"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

type busJSON struct {
	ID      string          `json:"id"`
	Driver  string          `json:"driver" example:"modbus"`
	Link    string          `json:"link" doc:"Its port or address, as the site file gives it."`
	Mode    string          `json:"mode" enum:"rtu,ascii,tcp," doc:"Empty unless the bus is Modbus."`
	Status  string          `json:"status" enum:"online,offline,pending" doc:"Of the port or connection, whatever its devices do."`
	Problem string          `json:"problem,omitempty"`
	Load    float64         `json:"load" doc:"The share of its time that the intervals ask for. Above 1 they are stretched."`
	Echo    bool            `json:"echo"`
	Since   time.Time       `json:"since" doc:"When the counting began."`
	Counts  busCountsJSON   `json:"counts" doc:"Of all its frames, those of scans included."`
	Devices []busDeviceJSON `json:"devices" nullable:"false"`
	Advice  []busAdviceJSON `json:"advice" nullable:"false"`
	Traps   *busTrapsJSON   `json:"traps,omitempty" doc:"Only for an SNMP bus that receives traps."`
	Plan    []busRoundJSON  `json:"plan,omitempty" doc:"Only for a single bus: how it is read before anything is learnt."`
}

type busCountsJSON struct {
	Requests        uint64 `json:"requests"`
	Timeouts        uint64 `json:"timeouts"`
	ChecksumErrors  uint64 `json:"checksum_errors"`
	Mismatches      uint64 `json:"mismatches"`
	Exceptions      uint64 `json:"exceptions"`
	LateFrames      uint64 `json:"late_frames"`
	ForeignRequests uint64 `json:"foreign_requests" doc:"Requests heard from another master on the line."`
	DiscardedBytes  uint64 `json:"discarded_bytes"`
	Redials         uint64 `json:"redials"`
}

type busDeviceJSON struct {
	ID          string  `json:"id"`
	Status      string  `json:"status" enum:"online,offline,pending"`
	Problem     string  `json:"problem,omitempty" doc:"Why it is offline."`
	ResponseMS  float64 `json:"response_ms" doc:"The median of the last five."`
	SlowestMS   float64 `json:"slowest_ms"`
	Requests    uint64  `json:"requests"`
	Timeouts    uint64  `json:"timeouts"`
	BadFrames   uint64  `json:"bad_frames"`
	Exceptions  uint64  `json:"exceptions"`
	Scans       uint64  `json:"scans"`
	MissedScans uint64  `json:"missed_scans"`
}

type busAdviceJSON struct {
	Kind    string `json:"kind" example:"late_replies"`
	Trouble bool   `json:"trouble" doc:"Readings are being lost or delayed."`
	Device  string `json:"device,omitempty"`
	Message string `json:"message"`
}

type busRoundJSON struct {
	Device     string           `json:"device"`
	IntervalMS float64          `json:"interval_ms"`
	Requests   []busRequestJSON `json:"requests"`
}

type busRequestJSON struct {
	Table   string  `json:"table,omitempty" doc:"Missing for function 17."`
	Address uint16  `json:"address"`
	Count   int     `json:"count"`
	TimeMS  float64 `json:"time_ms"`
}

type busFrameJSON struct {
	Time      time.Time `json:"time"`
	Direction string    `json:"direction" enum:"sent,received,discarded"`
	Unit      *uint8    `json:"unit,omitempty"`
	Meaning   string    `json:"meaning"`
	Bytes     string    `json:"bytes,omitempty" doc:"Missing where they may hold a secret."`
}

type busListJSON struct {
	Buses []busJSON `json:"buses" nullable:"false"`
}

type busTraceJSON struct {
	Frames []busFrameJSON `json:"frames" nullable:"false"`
}

type busRequest struct {
	ID string `path:"id"`
}

func (s *Server) addBusOperations() {
	tags := []string{"Buses"}
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "list-buses", Method: http.MethodGet, Path: "/buses", Tags: tags, Summary: "List the buses, with their health",
	}, func(ctx context.Context, _ *struct{}) (*core.Answer[busListJSON], error) {
		list := busListJSON{Buses: []busJSON{}}
		for _, bus := range s.visibleBuses(ctx) {
			list.Buses = append(list.Buses, s.describeBus(ctx, bus))
		}
		return &core.Answer[busListJSON]{Body: list}, nil
	})
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "get-bus", Method: http.MethodGet, Path: "/buses/{id}", Tags: tags, Summary: "Get a bus's health and read plan",
	}, func(ctx context.Context, request *busRequest) (*core.Answer[busJSON], error) {
		bus, err := s.visibleBus(ctx, request.ID)
		if err != nil {
			return nil, err
		}
		body := s.describeBus(ctx, bus)
		body.Plan = describePlan(s.readPlan(ctx, bus.ID))
		return &core.Answer[busJSON]{Body: body}, nil
	})
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "get-bus-trace", Method: http.MethodGet, Path: "/buses/{id}/trace", Tags: tags, Summary: "Get a bus's last frames, the oldest first",
	}, func(ctx context.Context, request *busRequest) (*core.Answer[busTraceJSON], error) {
		frames, err := s.busFrames(ctx, request.ID, math.MaxInt)
		trace := busTraceJSON{Frames: []busFrameJSON{}}
		for _, frame := range frames {
			trace.Frames = append(trace.Frames, busFrameJSON{s.Stamp(frame.Time), string(frame.Direction), frame.Unit, frame.Meaning, frame.Bytes})
		}
		return &core.Answer[busTraceJSON]{Body: trace}, err
	})
}

func (s *Server) describeBus(ctx context.Context, bus busView) busJSON {
	link := bus.Counters
	body := busJSON{
		ID: bus.ID, Link: s.Site.BusSources[bus.ID].Link, Driver: bus.Driver, Status: bus.Status.String(),
		Problem: ui.ErrorText(ctx, bus.Problem), Load: math.Round(bus.Load*1000) / 1000, Echo: bus.Echo, Since: s.Stamp(bus.Started),
		Counts: busCountsJSON{
			Requests: link.Requests, Timeouts: link.Timeouts, ChecksumErrors: link.DamagedReplies, Mismatches: link.Mismatches,
			Exceptions: link.Refusals, LateFrames: link.LateReplies, DiscardedBytes: link.DiscardedBytes, Redials: link.Reconnections,
			ForeignRequests: link.ForeignRequests,
		},
		Devices: []busDeviceJSON{}, Advice: []busAdviceJSON{}, Traps: describeTraps(ctx, bus.Traps),
	}

	modbusBus, isModbus := s.Site.Bus(bus.ID)
	if isModbus {
		body.Mode = modbusBus.Link.Mode.String()
	}

	for _, d := range bus.Devices {
		body.Devices = append(body.Devices, busDeviceJSON{
			ID: d.ID, Status: d.Status.String(), ResponseMS: milliseconds(d.ResponseTime), SlowestMS: milliseconds(d.SlowestResponse),
			Requests: d.Requests, Timeouts: d.Timeouts, BadFrames: d.BadReplies, Exceptions: d.Refusals, Scans: d.Scans, MissedScans: d.MissedScans,
			Problem: ui.ErrorText(ctx, d.Problem),
		})
	}

	for _, advice := range bus.Advice {
		body.Advice = append(body.Advice, busAdviceJSON{advice.Kind, advice.Trouble, advice.Device, ui.Local(ctx, advice.Text)})
	}
	return body
}

func describePlan(plan poller.Plan) (rounds []busRoundJSON) {
	for _, round := range plan.Rounds {
		described := busRoundJSON{Device: round.Device.ID, IntervalMS: milliseconds(round.Device.Rounds[round.Round].Interval)}
		for _, request := range round.Requests {
			read := busRequestJSON{Address: request.Address, Count: request.Count, TimeMS: milliseconds(request.Time)}
			if request.Table != 0 {
				read.Table = request.Table.String()
			}
			described.Requests = append(described.Requests, read)
		}
		rounds = append(rounds, described)
	}
	return rounds
}
