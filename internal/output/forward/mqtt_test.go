package forward

import (
	"context"
	"encoding/json"
	"fmt"
	"net"
	"net/url"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/eclipse/paho.golang/packets"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/live"
)

// fakeBroker keeps what it is told, for one client at a time. The system tests use a real one.
type fakeBroker struct {
	t        *testing.T
	mu       sync.Mutex
	retained map[string]string
	counts   map[string]int
	events   []int64
	dropAt   int64 // it hangs up once on this event, without keeping it
	refusal  byte  // of events
}

func (r *rig) startBroker() *fakeBroker {
	listener, err := new(net.ListenConfig).Listen(r.t.Context(), "tcp", "127.0.0.1:0")
	must(r.t, err)
	b := &fakeBroker{t: r.t, retained: map[string]string{}, counts: map[string]int{}}
	var serving sync.WaitGroup
	serving.Go(func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			b.serve(conn)
		}
	})
	r.t.Cleanup(func() {
		must(r.t, listener.Close())
		serving.Wait()
	})
	r.target = Target{
		ID: "broker", Kind: MQTT, URL: &url.URL{Scheme: "mqtt", Host: listener.Addr().String()}, Topic: "hall",
		Interval: 10 * time.Millisecond, Refresh: time.Minute, StuckAfter: time.Minute,
	}
	return b
}

func (b *fakeBroker) serve(conn net.Conn) {
	defer conn.Close()
	for {
		packet, err := packets.ReadPacket(conn)
		if err != nil {
			return
		}
		switch content := packet.Content.(type) {
		case *packets.Connect:
			defer b.take(&packets.Publish{Topic: content.WillTopic, Payload: content.WillMessage, Retain: content.WillRetain})
			_, _ = (&packets.Connack{Properties: &packets.Properties{}}).WriteTo(conn)
		case *packets.Publish:
			code, stay := b.take(content)
			if !stay {
				return
			}
			if content.QoS == 1 {
				_, _ = (&packets.Puback{PacketID: content.PacketID, ReasonCode: code, Properties: &packets.Properties{}}).WriteTo(conn)
			}
		case *packets.Pingreq:
			_, _ = packets.NewControlPacket(packets.PINGRESP).WriteTo(conn)
		default:
			b.t.Errorf("the forwarder sent a %s", packet.PacketType())
		}
	}
}

func (b *fakeBroker) take(message *packets.Publish) (code byte, stay bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.counts[message.Topic]++
	if message.Retain {
		b.retained[message.Topic] = string(message.Payload)
		return 0, true
	}
	var event eventMessage
	if err := json.Unmarshal(message.Payload, &event); err != nil || message.QoS != 1 || message.Topic != "hall/alarms" || event.Site != "Hall A" {
		b.t.Errorf("%s at QoS %d: %s", message.Topic, message.QoS, message.Payload)
	}
	if event.ID == b.dropAt {
		b.dropAt = 0
		return 0, false
	}
	if b.refusal == 0 {
		b.events = append(b.events, event.ID)
	}
	return b.refusal, true
}

// await waits for something that crosses a real socket. holds runs under the broker's lock.
func (b *fakeBroker) await(what string, holds func() bool) {
	b.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(5 * time.Millisecond) {
		b.mu.Lock()
		done, state := holds(), fmt.Sprint(b.retained, b.events)
		b.mu.Unlock()
		if done {
			return
		} else if time.Now().After(deadline) {
			b.t.Fatalf("gave up waiting until %s: %s", what, state)
		}
	}
}

func (b *fakeBroker) awaitRetained(topic, payload string) {
	b.t.Helper()
	b.await(topic+" is "+payload, func() bool { return b.retained[topic] == payload })
}

func (r *rig) publish() (f *Forwarder, stop func()) {
	f, err := New(r.t.Context(), r.Source, r.target)
	must(r.t, err)
	return f, r.run(f)
}

func TestValuesAreRetainedWithQualityAndTime(t *testing.T) {
	d := newDevice("rack", "in", "out", "pin")
	d.Points[2].Secret = true
	r := newRig(t, d)
	r.epoch = time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)
	b := r.startBroker()
	_, stop := r.publish()
	b.awaitRetained("hall/status", "online")
	b.awaitRetained("hall/rack/in", `{"value":null,"unit":"°C","quality":"pending","time":null}`)

	r.Live.Observe(r.scan(d, 1, 234, 10, 0))
	b.awaitRetained("hall/rack/out", `{"value":1,"unit":"°C","quality":"good","time":"2026-01-01T00:00:01Z"}`)
	r.Live.Observe(r.scan(d, 2, 234, sensorFault, 0))
	b.awaitRetained("hall/rack/out", `{"value":null,"unit":"°C","quality":"sensor_fault","time":"2026-01-01T00:00:02Z"}`)
	r.Live.Observe(r.scan(d, 61, 234, sensorFault, 0))
	b.awaitRetained("hall/rack/in", `{"value":23.4,"unit":"°C","quality":"good","time":"2026-01-01T00:01:01Z"}`)
	b.await("an unchanged value went only when it was due, and the secret never", func() bool {
		return b.counts["hall/rack/in"] == 3 && b.counts["hall/rack/pin"] == 0
	})
	stop()
	b.awaitRetained("hall/status", "offline")

	r.Live = live.NewTable([]*devicedefs.Device{newDevice("rack", "in")})
	r.publish()
	b.awaitRetained("hall/status", "online")
	b.awaitRetained("hall/rack/out", "")
}

// logEvents has a real engine raise alarms and store them.
func (r *rig) logEvents(name string, count int) {
	engine, err := alarm.New(r.t.Context(), r.Store, alarm.Config{Zone: time.UTC, OnChange: func() {}})
	must(r.t, err)
	for i := range count {
		engine.SetSystem(fmt.Sprint(name, i), true, devicedefs.High, devicedefs.Text{En: "A test"})
	}
	ended, end := context.WithCancel(r.t.Context())
	end()
	engine.Run(ended)
}

func TestEveryEventArrivesInOrderThroughHangUpsRefusalsAndRestarts(t *testing.T) {
	r := newRig(t)
	b := r.startBroker()
	b.dropAt = 70
	_, stop := r.publish()
	r.logEvents("first", 120)
	b.await("the first events have come", func() bool { return len(b.events) >= 120 })
	stop()

	b.await("it refuses", func() bool {
		b.refusal = 0x87
		return true
	})
	r.logEvents("second", 3)
	f, _ := r.publish()
	b.await("the refusal is told", func() bool { return strings.Contains(f.Status().Problem, "may publish under topic") })
	b.await("the rest have come", func() bool {
		b.refusal = 0
		return slices.Contains(b.events, 123) && f.Status().Problem == ""
	})
	b.await("none was left out", func() bool {
		return slices.IsSorted(b.events) && len(slices.Compact(slices.Clone(b.events))) == 123 && len(b.events) <= 124
	})
}
