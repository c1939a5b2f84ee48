package web

import (
	"context"
	"encoding/json"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/i18n"
	"github.com/coilwatch/coilwatch/internal/live"
)

type deviceJSON struct {
	ID       string      `json:"id"`
	Name     string      `json:"name"`
	Status   live.Status `json:"status" enum:"online,offline,pending"`
	Problem  string      `json:"problem,omitempty" doc:"Why it is offline."`
	Location string      `json:"location"`
	Profile  string      `json:"profile"`
	Bus      string      `json:"bus"`
	Unit     uint8       `json:"unit"`
	Writable bool        `json:"writable"`
}

type pointJSON struct {
	ID       string           `json:"id"`
	Key      string           `json:"key"`
	Name     string           `json:"name"`
	Value    devicedefs.Value `json:"value" doc:"Null unless the quality is good or out_of_range, and always for a secret point."`
	Labels   []string         `json:"labels,omitempty" doc:"The name of an enumeration's value, or of each bit that is on."`
	Unit     string           `json:"unit"`
	Quality  string           `json:"quality" enum:"good,out_of_range,sensor_fault,no_value,refused,offline,pending"`
	Time     *time.Time       `json:"time" doc:"When it was read; null while it is pending."`
	Group    string           `json:"group,omitempty"`
	Min      *limitJSON       `json:"min,omitempty"`
	Max      *limitJSON       `json:"max,omitempty"`
	Writable bool             `json:"writable" doc:"Both the point and its device are."`
	Critical bool             `json:"critical,omitempty" doc:"A write needs a reason."`
	Secret   bool             `json:"secret,omitempty"`
}

// limitJSON is a limit as an exact JSON number.
type limitJSON devicedefs.Decimal

// MarshalJSON implements json.Marshaler.
func (l limitJSON) MarshalJSON() ([]byte, error) {
	return json.Marshal(json.Number(devicedefs.Decimal(l).String()))
}

// Schema implements huma.SchemaProvider.
func (limitJSON) Schema(huma.Registry) *huma.Schema { return &huma.Schema{Type: huma.TypeNumber} }

// answer is an operation's output with a JSON body.
type answer[Body any] struct{ Body Body }

type deviceList struct {
	Devices []deviceJSON `json:"devices" nullable:"false"`
}

type pointList struct {
	Points []pointJSON `json:"points" nullable:"false"`
}

type devicePath struct {
	ID string `path:"id"`
}

type pointPath struct {
	ID  string `path:"id"`
	Key string `path:"key"`
}

func (s *server) addDeviceOperations() {
	tags := []string{"Devices"}
	addOperation(s, auth.Viewer, huma.Operation{
		OperationID: "list-devices", Method: http.MethodGet, Path: "/devices", Tags: tags, Summary: "List the devices",
	}, s.listDevices)
	addOperation(s, auth.Viewer, huma.Operation{
		OperationID: "get-device", Method: http.MethodGet, Path: "/devices/{id}", Tags: tags, Summary: "Get one device",
	}, s.getDevice)
	addOperation(s, auth.Viewer, huma.Operation{
		OperationID: "list-points", Method: http.MethodGet, Path: "/devices/{id}/points", Tags: tags, Summary: "List a device's newest readings",
	}, s.listPoints)
	addOperation(s, auth.Viewer, huma.Operation{
		OperationID: "get-point", Method: http.MethodGet, Path: "/devices/{id}/points/{key}", Tags: tags, Summary: "Get a point's newest reading",
	}, s.getPoint)
}

func (s *server) listDevices(ctx context.Context, _ *struct{}) (*answer[deviceList], error) {
	list := deviceList{Devices: []deviceJSON{}}
	for _, device := range s.visibleDevices(ctx) {
		snapshot, _ := s.Live.Device(device.ID)
		list.Devices = append(list.Devices, describeDevice(ctx, snapshot))
	}
	return &answer[deviceList]{list}, nil
}

func (s *server) getDevice(ctx context.Context, path *devicePath) (*answer[deviceJSON], error) {
	snapshot, err := s.device(ctx, path.ID)
	if err != nil {
		return nil, err
	}
	return &answer[deviceJSON]{describeDevice(ctx, snapshot)}, nil
}

func (s *server) listPoints(ctx context.Context, path *devicePath) (*answer[pointList], error) {
	snapshot, err := s.device(ctx, path.ID)
	if err != nil {
		return nil, err
	}
	list := pointList{Points: []pointJSON{}}
	for _, point := range snapshot.Points() {
		list.Points = append(list.Points, s.describePoint(ctx, snapshot.Device, point))
	}
	return &answer[pointList]{list}, nil
}

func (s *server) getPoint(ctx context.Context, path *pointPath) (*answer[pointJSON], error) {
	snapshot, point, err := s.point(ctx, path.ID, path.Key)
	if err != nil {
		return nil, err
	}
	return &answer[pointJSON]{s.describePoint(ctx, snapshot.Device, point)}, nil
}

func describeDevice(ctx context.Context, snapshot live.Snapshot) deviceJSON {
	device := snapshot.Device
	return deviceJSON{
		ID: device.ID, Name: local(ctx, device.Name), Status: snapshot.Status, Problem: snapshot.Problem, Location: device.Location,
		Profile: device.Profile.ID, Bus: device.Bus, Unit: device.Unit, Writable: device.Writable,
	}
}

func (s *server) describePoint(ctx context.Context, device *devicedefs.Device, point live.Point) pointJSON {
	described := pointJSON{
		ID: device.PointID(point.Point), Key: point.Key, Name: local(ctx, point.Name), Unit: point.Unit, Group: point.Group,
		Value: point.Value, Labels: point.LabelsOf(point.Value, i18n.Language(ctx)), Quality: point.Value.Quality.String(),
		Min: (*limitJSON)(point.Min), Max: (*limitJSON)(point.Max),
		Writable: device.Writable && point.Writable, Critical: point.Critical, Secret: point.Secret,
	}
	if !point.Time.IsZero() {
		described.Time = new(s.stamp(point.Time))
	}
	return described
}
