package stream

import (
	"context"
	"net/http"
	"reflect"
	"time"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"
	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/web/internal/alarms"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/push"
)

const (
	// streamBatch keeps a message under the 32 KiB that some client libraries take by default.
	streamBatch       = 100
	maxStreamPatterns = 100
)

type streamRequest struct {
	Points []string `query:"point,explode" maxItems:"100" doc:"An id or a glob. May be repeated. By default, all."`
	Alarms bool     `query:"alarms" doc:"Also send the alarm list whenever it changes."`
}

type streamMessage struct {
	Type   string             `json:"type" enum:"points,alarms,heartbeat,error"`
	Points []streamReading    `json:"points,omitempty"`
	Alarms []alarms.AlarmJSON `json:"alarms,omitzero" doc:"The whole list, as GET /alarms gives it."`
	Detail string             `json:"detail,omitempty" doc:"Why a subscription was refused. The one before it goes on."`
}

type streamReading struct {
	ID      string           `json:"id"`
	Value   devicedefs.Value `json:"value"`
	Quality string           `json:"quality"`
	Time    time.Time        `json:"time,omitzero"`
}

// streamedDevice is what a stream last sent for the points of one device.
type streamedDevice struct {
	device  *devicedefs.Device
	version uint64
	sent    map[int]devicedefs.Value
	points  []int
}

func (s *server) addStreamOperation() {
	message := s.API.OpenAPI().Components.Schemas.Schema(reflect.TypeFor[streamMessage](), true, "")
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "stream", Method: http.MethodGet, Path: "/stream", Tags: []string{"Devices"}, Summary: "Follow changes over a websocket",
		Description: "Sends each chosen point once, and again when its value or quality changes. A slow reader gets the newest state, " +
			"not each change. Send `{\"subscribe\": [\"crac-*.return_temp\"]}` to choose other points.",
		DefaultStatus: http.StatusSwitchingProtocols,
		Responses: map[string]*huma.Response{"101": {
			Description: "A websocket of these messages.", Content: map[string]*huma.MediaType{"application/json": {Schema: message}},
		}},
	}, func(ctx context.Context, request *streamRequest) (*huma.StreamResponse, error) {
		points, err := s.SelectPointsOrAll(ctx, request.Points)
		return s.StreamPage(func(w http.ResponseWriter, r *http.Request) error {
			return s.ServeSocket(w, r, func(ctx context.Context, conn *websocket.Conn) error {
				return s.stream(ctx, conn, points, request.Alarms)
			})
		}), err
	})
}

func (s *server) stream(ctx context.Context, conn *websocket.Conn, points []expression.Point, withAlarms bool) error {
	subscriptions := make(chan []string)
	go readSubscriptions(ctx, conn, subscriptions)
	defer func() {
		_ = conn.CloseNow()
		for range subscriptions { // Waits for the reader to end.
		}
	}()

	devices, alarms := byDevice(points), streamedAlarms{wanted: withAlarms}
	look, spoke := time.NewTimer(0), time.Now()
	defer look.Stop()
	var pace push.Pace
	for {
		var messages []streamMessage
		select {
		case patterns, open := <-subscriptions:
			if !open {
				return nil
			}
			if chosen, err := s.SelectPoints(ctx, patterns); err == nil {
				devices = byDevice(chosen)
			} else {
				messages = append(messages, streamMessage{Type: "error", Detail: core.Problem(ctx, err).Detail})
			}
		case <-look.C:
			began := time.Now()
			messages = append(s.changedPoints(devices), alarms.changes(ctx, s)...)
			if len(messages) == 0 && time.Since(spoke) >= core.Heartbeat {
				messages = append(messages, streamMessage{Type: "heartbeat"})
			}
			look.Reset(max(push.CheckInterval, pace.Rest(began, 0)))
		}
		for _, message := range messages {
			if err := core.SendJSON(ctx, conn, message); err != nil {
				return err
			}
			spoke = time.Now()
		}
	}
}

// readSubscriptions closes its channel when the socket or ctx ends.
func readSubscriptions(ctx context.Context, conn *websocket.Conn, subscriptions chan<- []string) {
	defer close(subscriptions)
	for {
		var message struct {
			Subscribe []string `json:"subscribe"`
		}
		if wsjson.Read(ctx, conn, &message) != nil {
			return
		}
		if message.Subscribe == nil || len(message.Subscribe) > maxStreamPatterns {
			_ = conn.Close(websocket.StatusPolicyViolation, `send {"subscribe": [...]} with at most 100 ids or globs`)
			return
		}
		subscriptions <- message.Subscribe
	}
}

// byDevice groups points by their device. They must be in the site's order.
func byDevice(points []expression.Point) []*streamedDevice {
	var devices []*streamedDevice
	for _, point := range points {
		if len(devices) == 0 || devices[len(devices)-1].device != point.Device {
			devices = append(devices, &streamedDevice{device: point.Device, sent: map[int]devicedefs.Value{}})
		}
		last := devices[len(devices)-1]
		last.points = append(last.points, point.Index)
	}
	return devices
}

func (s *server) changedPoints(devices []*streamedDevice) []streamMessage {
	var messages []streamMessage
	for _, d := range devices {
		version := s.Live.DeviceVersion(d.device)
		if version == d.version && len(d.sent) > 0 {
			continue
		}
		d.version = version
		snapshot, _ := s.Live.Device(d.device.ID)
		for _, index := range d.points {
			point := snapshot.Point(index)
			if point.Secret {
				point.Value.Raw, point.Value.Text = 0, "" // or a message would tell whether a write changed it
			}
			if sent, known := d.sent[index]; known && sent == point.Value {
				continue
			}
			d.sent[index] = point.Value
			if len(messages) == 0 || len(messages[len(messages)-1].Points) == streamBatch {
				messages = append(messages, streamMessage{Type: "points"})
			}
			last := &messages[len(messages)-1]
			last.Points = append(last.Points, streamReading{d.device.PointID(point.Point), point.Value, point.Value.Quality.String(), s.Stamp(point.Time)})
		}
	}
	return messages
}

// streamedAlarms is the list of alarms that a stream last sent.
type streamedAlarms struct {
	wanted  bool
	version uint64
	sent    []alarms.AlarmJSON // nil before the first message
}

func (a *streamedAlarms) changes(ctx context.Context, s *server) []streamMessage {
	version := s.AlarmVersion()
	if !a.wanted || (a.sent != nil && version == a.version) {
		return nil
	}
	list := []alarms.AlarmJSON{}
	for _, listed := range s.alarms.Filtered(ctx, alarms.Filter{}) {
		list = append(list, s.alarms.Describe(ctx, *listed))
	}
	if a.version = version; reflect.DeepEqual(list, a.sent) {
		return nil
	}
	a.sent = list
	return []streamMessage{{Type: "alarms", Alarms: list}}
}
