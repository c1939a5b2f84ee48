package devices

import (
	"context"
	"encoding/json"
	"net/http"
	"slices"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

type deviceJSON struct {
	ID       string                `json:"id"`
	Name     string                `json:"name"`
	Status   live.Status           `json:"status" enum:"online,offline,pending"`
	Problem  string                `json:"problem,omitempty" doc:"Why it is offline."`
	Location string                `json:"location"`
	Profile  string                `json:"profile"`
	Bus      string                `json:"bus"`
	Unit     uint8                 `json:"unit" doc:"Its Modbus unit id; 0 on a bus of another driver."`
	Writable bool                  `json:"writable"`
	Kind     devicedefs.DeviceKind `json:"kind,omitempty" doc:"The kind of equipment, such as cooling, ups or pdu."`
	Evidence devicedefs.Evidence   `json:"evidence,omitempty" doc:"What its profile rests on: recording, two_sources or manual."`

	Maintenance bool `json:"maintenance" doc:"Its alarms are suppressed, by an operator or by a window of the site file."`
}

// PointJSON is a point and its reading as the API gives them.
type PointJSON struct {
	ID       string             `json:"id"`
	Key      string             `json:"key"`
	Name     string             `json:"name"`
	Value    devicedefs.Value   `json:"value" doc:"Null unless the quality is good or out_of_range, and always for a secret point."`
	Labels   []string           `json:"labels,omitempty" doc:"The name of an enumeration's value, or of each bit that is on."`
	Unit     string             `json:"unit"`
	Quality  string             `json:"quality" enum:"good,out_of_range,sensor_fault,no_value,refused,offline,pending"`
	Time     *time.Time         `json:"time" doc:"When it was read; null while it is pending."`
	Group    string             `json:"group,omitempty"`
	Min      *limitJSON         `json:"min,omitempty"`
	Max      *limitJSON         `json:"max,omitempty"`
	Writable bool               `json:"writable" doc:"Both the point and its device are."`
	Critical bool               `json:"critical,omitempty" doc:"A write needs a reason."`
	Secret   bool               `json:"secret,omitempty"`
	Command  bool               `json:"command,omitempty" doc:"A write makes the device act. The point never has a value."`
	Outcome  string             `json:"outcome,omitempty" enum:"confirmed,accepted" doc:"Only in the answer to a write."`
	Warning  string             `json:"warning,omitempty" doc:"Only in the answer to a write: set if that cost a room its cooling reserve."`
	Doubt    *doubtJSON         `json:"doubt,omitempty" doc:"Present while a write may still change the value. Interlocks then count it as unknown."`
	Means    devicedefs.Meaning `json:"means,omitempty" doc:"What the point stands for in any equipment, such as battery_charge."`
	Standard *standardJSON      `json:"standard,omitempty" doc:"A good reading of a number that has means, in the one unit of that meaning."`
}

type standardJSON struct {
	Value float64 `json:"value"`
	Unit  string  `json:"unit"`
}

type doubtJSON struct {
	Written devicedefs.Value `json:"written" doc:"Null for a secret point."`
	Detail  string           `json:"detail"`
}

// limitJSON is a limit as an exact JSON number.
type limitJSON devicedefs.Decimal

// MarshalJSON implements json.Marshaler.
func (l limitJSON) MarshalJSON() ([]byte, error) {
	return json.Marshal(json.Number(devicedefs.Decimal(l).String()))
}

// Schema implements huma.SchemaProvider.
func (limitJSON) Schema(huma.Registry) *huma.Schema { return &huma.Schema{Type: huma.TypeNumber} }

type deviceList struct {
	Devices []deviceJSON `json:"devices" nullable:"false"`
	Total   int          `json:"total" doc:"How many match, on all pages together."`
}

type pointList struct {
	Points []PointJSON `json:"points" nullable:"false"`
	Total  int         `json:"total" doc:"How many match, on all pages together."`
}

type deviceFilter struct {
	Status   string `query:"status" enum:"online,offline,pending"`
	Location string `query:"location" doc:"This location and those below it."`
	Bus      string `query:"bus"`
	Offset   int    `query:"offset" minimum:"0"`
	Limit    int    `query:"limit" minimum:"0" doc:"By default, all."`
}

type pointFilter struct {
	Points  []string `query:"point,explode" maxItems:"100" doc:"An id or a glob, such as Hall A/crac-*.return_temp. May be repeated. By default, all."`
	Quality string   `query:"quality" enum:"good,out_of_range,sensor_fault,no_value,refused,offline,pending"`
	Offset  int      `query:"offset" minimum:"0"`
	Limit   int      `query:"limit" minimum:"1" maximum:"10000" default:"1000"`
}

type devicePath struct {
	ID string `path:"id"`
}

type pointPath struct {
	ID  string `path:"id"`
	Key string `path:"key"`
}

func (s *Server) addDeviceOperations() {
	tags := []string{"Devices"}
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "list-devices", Method: http.MethodGet, Path: "/devices", Tags: tags, Summary: "List the devices",
	}, s.listDevices)
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "get-device", Method: http.MethodGet, Path: "/devices/{id}", Tags: tags, Summary: "Get one device",
	}, s.getDevice)
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "list-points", Method: http.MethodGet, Path: "/devices/{id}/points", Tags: tags, Summary: "List a device's newest readings",
	}, s.listPoints)
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "get-point", Method: http.MethodGet, Path: "/devices/{id}/points/{key}", Tags: tags, Summary: "Get a point's newest reading",
	}, s.getPoint)
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "find-points", Method: http.MethodGet, Path: "/points", Tags: tags, Summary: "List the newest readings of many devices",
	}, s.findLivePoints)
}

func (s *Server) listDevices(ctx context.Context, filter *deviceFilter) (*core.Answer[deviceList], error) {
	list := deviceList{Devices: []deviceJSON{}}
	for _, device := range s.VisibleDevices(ctx) {
		snapshot, _ := s.Live.Device(device.ID)
		if passes(filter.Status, string(snapshot.Status)) && passes(filter.Bus, device.Bus) && expression.Within(device.Location, filter.Location) {
			list.Devices = append(list.Devices, s.describeDevice(ctx, snapshot))
		}
	}
	list.Devices, list.Total = core.PageOf(list.Devices, filter.Offset, filter.Limit), len(list.Devices)
	return &core.Answer[deviceList]{Body: list}, nil
}

// passes reports whether a value matches a filter. An empty filter matches everything.
func passes(filter, value string) bool { return filter == "" || filter == value }

func (s *Server) findLivePoints(ctx context.Context, filter *pointFilter) (*core.Answer[pointList], error) {
	points, err := s.SelectPointsOrAll(ctx, filter.Points)
	if err != nil {
		return nil, err
	}
	points = slices.DeleteFunc(points, func(point expression.Point) bool {
		return !passes(filter.Quality, s.Newest(point).Value.Quality.String())
	})
	list := pointList{Points: []PointJSON{}, Total: len(points)}
	for _, point := range core.PageOf(points, filter.Offset, filter.Limit) {
		list.Points = append(list.Points, s.DescribePoint(ctx, point.Device, s.Newest(point)))
	}
	return &core.Answer[pointList]{Body: list}, nil
}

// Newest returns a point's present reading.
func (s *Server) Newest(point expression.Point) live.Point {
	snapshot, _ := s.Live.Device(point.Device.ID)
	return snapshot.Point(point.Index)
}

func (s *Server) getDevice(ctx context.Context, path *devicePath) (*core.Answer[deviceJSON], error) {
	snapshot, err := s.VisibleDevice(ctx, path.ID)
	if err != nil {
		return nil, err
	}
	return &core.Answer[deviceJSON]{Body: s.describeDevice(ctx, snapshot)}, nil
}

func (s *Server) listPoints(ctx context.Context, path *devicePath) (*core.Answer[pointList], error) {
	snapshot, err := s.VisibleDevice(ctx, path.ID)
	if err != nil {
		return nil, err
	}
	list := pointList{Points: []PointJSON{}, Total: len(snapshot.Device.Points)}
	for _, point := range snapshot.Points() {
		list.Points = append(list.Points, s.DescribePoint(ctx, snapshot.Device, point))
	}
	return &core.Answer[pointList]{Body: list}, nil
}

func (s *Server) getPoint(ctx context.Context, path *pointPath) (*core.Answer[PointJSON], error) {
	snapshot, point, err := s.VisiblePoint(ctx, path.ID, path.Key)
	if err != nil {
		return nil, err
	}
	return &core.Answer[PointJSON]{Body: s.DescribePoint(ctx, snapshot.Device, point)}, nil
}

func (s *Server) describeDevice(ctx context.Context, snapshot live.Snapshot) deviceJSON {
	device := snapshot.Device
	return deviceJSON{
		ID: device.ID, Name: ui.Local(ctx, device.Name), Status: snapshot.Status, Problem: snapshot.Why().For(ctx), Location: device.Location,
		Kind: device.Kind, Evidence: device.Profile.Evidence, Maintenance: s.Alarms.InMaintenance(device.ID),
		Profile: device.Profile.ID, Bus: device.Bus, Unit: device.Unit, Writable: device.Writable,
	}
}

// DescribePoint returns a point as the API gives it, in the caller's language.
func (s *Server) DescribePoint(ctx context.Context, device *devicedefs.Device, point live.Point) PointJSON {
	described := PointJSON{
		ID: device.PointID(point.Point), Key: point.Key, Name: ui.Local(ctx, point.Name), Unit: point.Unit, Group: point.Group,
		Value: point.Value, Labels: point.LabelsOf(point.Value, i18n.Language(ctx)), Quality: point.Value.Quality.String(),
		Min: (*limitJSON)(point.Min), Max: (*limitJSON)(point.Max),
		Writable: device.Writable && point.Writable, Critical: point.Critical, Secret: point.Secret, Command: point.Command,
	}
	described.Means = point.Means
	if number, known := meaning.Number(point.Point, point.Value); known && meaning.Unit(point.Means) != "" {
		described.Standard = &standardJSON{Value: number, Unit: meaning.Unit(point.Means)}
	}
	if !point.Time.IsZero() {
		described.Time = new(s.Stamp(point.Time))
	}
	if doubt, inDoubt := s.Writer.DoubtOn(device, point.Point); inDoubt {
		described.Doubt = &doubtJSON{Written: doubt.Value, Detail: ui.Local(ctx, doubt.Why)}
	}
	return described
}
