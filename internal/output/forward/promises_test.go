package forward

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/live"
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
	withBroker(t, "", checkPromisedTopics)
}

func checkPromisedTopics(r *rig, b *fakeBroker) {
	t := r.t
	// Together, the points and the events cover every type of value.
	read := historytest.Device("DEVICE", time.Minute, &devicedefs.Point{Key: "number", Type: devicedefs.Int16},
		&devicedefs.Point{Key: "bit", Type: devicedefs.Bool}, &devicedefs.Point{Key: "text", Type: devicedefs.String})
	r.Live = live.NewTable([]*devicedefs.Device{read, newDevice("unread", "KEY")})
	r.target.Backfill = time.Hour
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

	_, stop := r.publish()
	pass(time.Second)
	r.Live.Observe(r.scan(read, 2, 235, 0, 0))
	pass(2 * time.Second)
	stop()
	pass(time.Second)

	placeholders := strings.NewReplacer("hall", "TOPIC", "unread", "DEVICE", "number", "KEY", "bit", "KEY", "text", "KEY")
	var lines []string
	for _, message := range b.accepted("") {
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
