package forward

import (
	"context"
	"encoding/json"
	"net"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/eclipse/paho.golang/packets"
)

// What a fakeBroker can do with a message, besides answering with a reason code.
const (
	hangUp reasonCode = 0xFE
	ignore reasonCode = 0xFF

	notAuthorized reasonCode = 0x87
)

// fakeBroker is a broker in memory, for tests on fake time. The system tests use a real one.
type fakeBroker struct {
	t         *testing.T
	maxPacket uint32 // 0 for no limit

	mu          sync.Mutex
	decide      func(*packets.Publish) reasonCode // nil to accept everything
	messages    []*packets.Publish                // those that it accepted, and the wills
	arrivals    []time.Time                       // of all messages
	connections int
}

// withBroker runs a test on fake time, with a target that is a fakeBroker.
func withBroker(t *testing.T, settings string, play func(*rig, *fakeBroker)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		r := newRig(t)
		r.configure(`mqtt: {url: "mqtt://127.0.0.1", topic: hall, ` + settings + "}")

		b := &fakeBroker{t: t}
		r.network.Dial = func(context.Context, string) (net.Conn, error) {
			client, server := net.Pipe()
			go b.serve(server)
			return client, nil
		}
		play(r, b)
	})
}

func (r *rig) publish() (f *Forwarder, stop func()) {
	f = New(r.context(), r.Source, r.target)
	return f, r.run(f)
}

func (b *fakeBroker) serve(conn net.Conn) {
	defer conn.Close()

	// Queue the replies and write them from another goroutine. The pipe has no buffer, and a client blocked on
	// a lock would stop fake time.
	replies := make(chan *packets.ControlPacket, 10_000)
	defer close(replies)
	go func() {
		for reply := range replies {
			_, _ = reply.WriteTo(conn)
		}
	}()

	for {
		packet, err := packets.ReadPacket(conn)
		if err != nil {
			return
		}

		switch content := packet.Content.(type) {
		case *packets.Connect:
			defer b.keep(&packets.Publish{Topic: content.WillTopic, Payload: content.WillMessage, QoS: content.WillQOS, Retain: content.WillRetain})
			replies <- b.connack()
		case *packets.Publish:
			code := b.take(content)
			if code == hangUp {
				return
			}
			if content.QoS == 1 && code != ignore {
				reply := packets.NewControlPacket(packets.PUBACK)
				reply.Content = &packets.Puback{PacketID: content.PacketID, ReasonCode: byte(code), Properties: &packets.Properties{}}
				replies <- reply
			}
		case *packets.Pingreq:
			replies <- packets.NewControlPacket(packets.PINGRESP)
		default:
			b.t.Errorf("the forwarder sent a %s", packet.PacketType())
		}
	}
}

func (b *fakeBroker) connack() *packets.ControlPacket {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.connections++

	properties := &packets.Properties{}
	if b.maxPacket > 0 {
		properties.MaximumPacketSize = &b.maxPacket
	}
	reply := packets.NewControlPacket(packets.CONNACK)
	reply.Content = &packets.Connack{Properties: properties}
	return reply
}

func (b *fakeBroker) take(message *packets.Publish) reasonCode {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.arrivals = append(b.arrivals, time.Now())

	code := accepted
	if b.decide != nil {
		code = b.decide(message)
	}
	if code == accepted {
		b.messages = append(b.messages, message)
	}
	return code
}

func (b *fakeBroker) keep(message *packets.Publish) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.messages = append(b.messages, message)
}

func (b *fakeBroker) decideBy(decide func(*packets.Publish) reasonCode) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.decide = decide
}

// refuse makes the broker respond with code to the topics that start with prefix, and accept the others.
func (b *fakeBroker) refuse(prefix string, code reasonCode) {
	b.decideBy(func(message *packets.Publish) reasonCode {
		if strings.HasPrefix(message.Topic, prefix) {
			return code
		}
		return accepted
	})
}

// limit makes the broker respond with code to messages that exceed perSecond.
func (b *fakeBroker) limit(perSecond int, code reasonCode) {
	b.decideBy(func(*packets.Publish) reasonCode {
		if count := len(b.arrivals); count > perSecond && time.Since(b.arrivals[count-1-perSecond]) < time.Second {
			return code
		}
		return accepted
	})
}

// accepted returns the messages on the topics that start with a prefix.
func (b *fakeBroker) accepted(prefix string) []*packets.Publish {
	b.mu.Lock()
	defer b.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(b.messages), func(m *packets.Publish) bool { return !strings.HasPrefix(m.Topic, prefix) })
}

func (b *fakeBroker) retained(prefix string) map[string]string {
	payloads := map[string]string{}
	for _, message := range b.accepted(prefix) {
		if message.Retain {
			payloads[message.Topic] = string(message.Payload)
		}
	}
	return payloads
}

// expectRetained checks a topic after one more interval.
func (b *fakeBroker) expectRetained(topic, payload string) {
	b.t.Helper()
	pass(time.Second)
	if got := b.retained(topic)[topic]; got != payload {
		b.t.Fatalf("%s is %s, want %s", topic, got, payload)
	}
}

// expectValues checks how many topics under a prefix have a value.
func (b *fakeBroker) expectValues(prefix, value string, want int) {
	b.t.Helper()
	got := 0
	for _, payload := range b.retained(prefix) {
		if strings.HasPrefix(payload, `{"value":`+value+",") {
			got++
		}
	}
	if got != want {
		b.t.Errorf("%d topics under %s have the value %s, want %d", got, prefix, value, want)
	}
}

func (b *fakeBroker) events() []eventMessage {
	var events []eventMessage
	for _, message := range b.accepted("hall/alarms") {
		var event eventMessage
		if err := json.Unmarshal(message.Payload, &event); err != nil || message.QoS != 1 || message.Retain || event.Site != "Hall A" {
			b.t.Errorf("an event at QoS %d: %s", message.QoS, message.Payload)
		}
		events = append(events, event)
	}
	return events
}

// expectEvents checks that the events from 1 have come, once each and in order.
func (b *fakeBroker) expectEvents(count int) {
	b.t.Helper()
	events := b.events()
	for i, event := range events {
		if event.ID != int64(i+1) {
			b.t.Fatalf("event %d has the id %d", i+1, event.ID)
		}
	}
	if len(events) != count {
		b.t.Errorf("%d events have come, want %d", len(events), count)
	}
}
