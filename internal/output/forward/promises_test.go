package forward

import (
	"encoding/json"
	"fmt"
	"net"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/eclipse/paho.golang/packets"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
	"github.com/coilwatch/coilwatch/internal/testkit/promisetest"
)

func TestPromisedSeries(t *testing.T) {
	d := newDevice("rack", "in")
	r := newRig(t, d)
	r.record(d, 1, 234)
	r.record(d, 2, sensorFault)
	r.drain()
	var lines []string
	for _, request := range r.receiver.seen() {
		for _, series := range fields([]byte(request.body), requestSeries) {
			var metric string
			var labels []string
			for _, label := range fields(series, seriesLabel) {
				if name := string(fields(label, labelName)[0]); name == "__name__" {
					metric = string(fields(label, labelValue)[0])
				} else {
					labels = append(labels, name)
				}
			}
			lines = append(lines, promisetest.SeriesLine(metric, labels))
		}
	}
	promisetest.Check(t, "../../../promises/remote-write.txt", lines)
}

func TestPromisedTopicsAndPayloads(t *testing.T) {
	// Between them, the points and the events have each type of value.
	read := historytest.Device("DEVICE", time.Minute, &devicedefs.Point{Key: "number", Type: devicedefs.Int16},
		&devicedefs.Point{Key: "bit", Type: devicedefs.Bool}, &devicedefs.Point{Key: "text", Type: devicedefs.String})
	r := newRig(t, read, newDevice("unread", "KEY"))
	r.Live.Observe(r.scan(read, 1, 234, 1, 0))
	var events []records.AlarmEvent
	for _, value := range []string{"27.1", "true", ""} {
		events = append(events, records.AlarmEvent{
			Time: time.Now(), Alarm: "DEVICE.hot", Kind: "raised", State: "unacknowledged", Device: "DEVICE", Point: "DEVICE.number",
			Location: "Row 1", Priority: devicedefs.High, Message: devicedefs.Text{En: "Hot", Zh: "过热"}, Value: value, Unit: "°C",
			By: "ann", Comment: "Seen",
		})
	}
	must(t, r.Store.SaveAlarms(t.Context(), records.AlarmChanges{Events: &records.Batch[records.AlarmEvent]{Rows: events}}))

	placeholders := strings.NewReplacer("unread", "DEVICE", "number", "KEY", "bit", "KEY", "text", "KEY")
	var lines []string
	for _, message := range r.publishedUpTo(len(events)) {
		topic := placeholders.Replace(message.Topic)
		lines = append(lines, fmt.Sprintf("%s qos %d", topic, message.QoS), fmt.Sprintf("%s retained %t", topic, message.Retain))
		if json.Valid(message.Payload) {
			lines = append(lines, promisetest.JSONLines(t, topic+" payload", message.Payload)...)
		} else {
			lines = append(lines, fmt.Sprintf("%s payload = %s", topic, message.Payload))
		}
	}
	promisetest.Check(t, "../../../promises/mqtt.txt", lines)
}

// publishedUpTo acts as a broker, and returns the will and every message up to the last of so many
// events. Those are the ones that are not retained, and come after the values and the status.
func (r *rig) publishedUpTo(events int) (messages []*packets.Publish) {
	listener, err := new(net.ListenConfig).Listen(r.t.Context(), "tcp", "127.0.0.1:0")
	must(r.t, err)
	defer listener.Close()
	r.target = Target{
		ID: "broker", Kind: MQTT, URL: &url.URL{Scheme: "mqtt", Host: listener.Addr().String()}, Topic: "TOPIC",
		Interval: time.Minute, Refresh: time.Minute, StuckAfter: time.Minute, Backfill: time.Hour,
	}
	r.publish()
	conn, err := listener.Accept()
	must(r.t, err)
	defer conn.Close()
	must(r.t, conn.SetDeadline(time.Now().Add(time.Minute))) // so that a lost message fails the test, and does not hang it
	for events > 0 {
		packet, err := packets.ReadPacket(conn)
		must(r.t, err)
		switch content := packet.Content.(type) {
		case *packets.Connect:
			messages = append(messages, &packets.Publish{Topic: content.WillTopic, Payload: content.WillMessage, QoS: content.WillQOS, Retain: content.WillRetain})
			_, err = (&packets.Connack{Properties: &packets.Properties{}}).WriteTo(conn)
		case *packets.Publish:
			if messages = append(messages, content); !content.Retain {
				events--
			}
			if content.QoS == 1 {
				_, err = (&packets.Puback{PacketID: content.PacketID, Properties: &packets.Properties{}}).WriteTo(conn)
			}
		}
		must(r.t, err)
	}
	return messages
}
