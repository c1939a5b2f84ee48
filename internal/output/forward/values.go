package forward

import (
	"bytes"
	"context"
	"encoding/json"
	"strings"
	"time"

	"github.com/klauspost/compress/snappy"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/live"
)

const topicsPart = "topics"

// values is what one connection has published of the points.
type values struct {
	*publisher
	broker  *broker
	devices []publishedDevice
	due     time.Time
}

type publishedDevice struct {
	*devicedefs.Device
	version uint64
	points  []publishedPoint // nil before the first time
}

type publishedPoint struct {
	reading devicedefs.Reading
	text    string
	at      int64 // the reading's time, in Unix milliseconds
}

type valueMessage struct {
	Value   devicedefs.Value `json:"value"`
	Unit    string           `json:"unit"`
	Quality string           `json:"quality"`
	Time    *time.Time       `json:"time"` // null while it is pending
}

func newValues(p *publisher, b *broker) *values {
	v := &values{publisher: p, broker: b}
	for _, device := range p.source.Live.Devices() {
		v.devices = append(v.devices, publishedDevice{Device: device})
	}
	return v
}

// begin replaces what an earlier connection left, and only then says that the site is online.
// It counts the messages.
func (v *values) begin(ctx context.Context) (int, error) {
	if err := v.clearRemoved(ctx); err != nil {
		return 0, err
	}
	count, err := v.publish()
	if err != nil {
		return 0, err
	}
	return count + 1, v.broker.confirm(ctx, v.topic(statusTopic), []byte("online"), true)
}

// clearRemoved takes the points that have left the site off the broker, where their last values
// would stand for ever.
func (v *values) clearRemoved(ctx context.Context) error {
	var list []byte
	current := map[string]bool{}
	for _, d := range v.devices {
		for _, point := range d.Points {
			if !point.Secret {
				topic := v.pointTopic(d.Device, point)
				list, current[topic] = append(append(list, topic...), '\n'), true
			}
		}
	}
	state, err := v.source.Store.ForwardState(ctx, v.target.ID, topicsPart)
	if err != nil {
		return err
	}
	earlier, _ := snappy.Decode(nil, state) // with no list, there is nothing to take off
	cleared := false
	for line := range strings.Lines(string(earlier)) {
		if topic := strings.TrimSuffix(line, "\n"); !current[topic] {
			if err := v.broker.retain(topic, nil); err != nil {
				return err
			}
			cleared = true
		}
	}
	// The answer shows that the broker has seen them all.
	if cleared {
		if err := v.broker.confirm(ctx, v.topic(statusTopic), []byte("offline"), true); err != nil {
			return err
		}
	}
	if !bytes.Equal(list, earlier) {
		v.save(ctx, topicsPart, snappy.Encode(nil, list))
	}
	return nil
}

func (v *values) pointTopic(device *devicedefs.Device, point *devicedefs.Point) string {
	return v.topic(device.ID + "/" + point.Key)
}

// publish sends the values that have changed or are due again, if the interval has passed, and counts them.
func (v *values) publish() (count int, err error) {
	now := time.Now()
	if now.Before(v.due) {
		return 0, nil
	}
	v.due = now.Add(v.target.Interval - min(eventPoll, v.target.Interval)/2) // ticks come a little early or late
	for i := range v.devices {
		d := &v.devices[i]
		version, first := v.source.Live.DeviceVersion(d.Device), d.points == nil
		if first {
			d.points = make([]publishedPoint, len(d.Points))
		} else if version == d.version {
			continue
		}
		d.version = version
		snapshot, _ := v.source.Live.Device(d.ID)
		for index := range d.points {
			point, last := snapshot.Point(index), &d.points[index]
			if point.Secret || !first && !v.isNews(point, *last) {
				continue
			}
			if err := v.publishPoint(d.Device, point); err != nil {
				return count, err
			}
			*last = publishedPoint{point.Value.Reading, point.Value.Text, point.Time.UnixMilli()}
			count++
		}
	}
	return count, v.broker.flush()
}

func (v *values) isNews(point live.Point, last publishedPoint) bool {
	age := point.Time.UnixMilli() - last.at
	return point.Value.Reading != last.reading || point.Value.Text != last.text || age < 0 || age >= v.target.Refresh.Milliseconds()
}

func (v *values) publishPoint(device *devicedefs.Device, point live.Point) error {
	message := valueMessage{Value: point.Value, Unit: point.Unit, Quality: point.Value.Quality.String()}
	if !point.Time.IsZero() {
		message.Time = new(point.Time.Truncate(time.Millisecond).In(v.source.Zone))
	}
	payload, err := json.Marshal(message)
	if err != nil {
		return err
	}
	return v.broker.retain(v.pointTopic(device, point.Point), payload)
}
