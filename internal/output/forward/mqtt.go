package forward

import (
	"cmp"
	"context"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/config/spec"
)

const (
	// These topic names have a single level, so that they cannot collide with a point's DEVICE/KEY topic.
	statusTopic = "status"
	alarmsTopic = "alarms"

	maxTopicLength = 200

	// steadyConnection is how long a connection must last for the reconnect backoff to start over.
	steadyConnection = 30 * time.Second
	// eventsHeadStart is how long values wait for the first alarm events on a new connection. Events
	// then get through even to a broker that hangs up on a value.
	eventsHeadStart = time.Second
)

var (
	mqttInterval = spec.NewKey("interval", spec.Duration(100*time.Millisecond, time.Hour)).Default(time.Second)
	mqttTopic    = spec.NewKey("topic", spec.Text).Default("coilwatch")
	mqttClientID = spec.NewKey("client_id", spec.Text)
	mqttRefresh  = spec.NewKey("refresh", spec.Duration(time.Second, timespec.Day)).Default(time.Minute)
	mqttMaxRate  = spec.NewKey("max_rate", spec.Int(1, fastestRate)).Example("100")

	mqtt = kind{Name: "mqtt", Read: readMQTT, Keys: spec.Group{
		receiverKeys, mqttInterval, mqttTopic, mqttClientID, mqttRefresh, spec.Fold("more", mqttMaxRate), tlsKeys,
	}}
)

// MQTT is the Protocol of an MQTT 5 broker.
type MQTT struct {
	Topic    string
	ClientID string        // "" for one that is made up
	Refresh  time.Duration // after which an unchanged value is published again
	MaxRate  int           // messages a second; 0 to find out what the broker takes
}

func readMQTT(m spec.Map) Receiver {
	topic, given := m.Get(mqttTopic).Word()
	reserved := strings.HasPrefix(topic, "$") || strings.ContainsAny(topic, "+#") || strings.ContainsFunc(topic, unicode.IsControl)
	if given && (topic == "" || len(topic) > maxTopicLength || reserved) {
		m.Get(mqttTopic).Mistake("mistake.topic", "most", maxTopicLength)
	}

	r := readReceiver(m, "mqtt", "mqtts")
	if r.URL != nil && (strings.Trim(r.URL.Path, "/") != "" || r.URL.RawQuery != "") {
		m.Get(receiverURL).Mistake("mistake.broker_url")
	}

	r.Interval = mqttInterval.Read(m)
	r.Protocol = MQTT{
		Topic:    cmp.Or(strings.TrimRight(topic, "/"), mqttTopic.DefaultValue()),
		ClientID: mqttClientID.Read(m),
		Refresh:  mqttRefresh.Read(m),
		MaxRate:  mqttMaxRate.Read(m),
	}
	return r
}

// publisher keeps a broker's retained values fresh, and gives it every alarm event. Values and
// events share a connection but have a goroutine each, so that neither waits for the other.
type publisher struct {
	*Forwarder
	settings MQTT
	pacer    *pacer
	events   events

	mu                     sync.Mutex
	valueState, eventState streamState
}

// streamState is the state of one of the two MQTT streams: values or events.
type streamState struct {
	through time.Time // all before it has been sent
	problem error
}

func (s MQTT) newSender(f *Forwarder) sender {
	points := 0
	for _, device := range f.source.Live.Devices() {
		points += len(device.Points)
	}

	p := &publisher{Forwarder: f, settings: s, pacer: newPacer(points, s.MaxRate)}
	p.events.publisher = p
	p.valueState.through = time.Now()
	p.eventState.through = time.Now()
	return p
}

func (p *publisher) topic(levels string) string { return p.settings.Topic + "/" + levels }

func (p *publisher) load(ctx context.Context) error { return p.events.load(ctx) }

func (p *publisher) run(ctx context.Context) {
	var pause backoff
	for {
		began := time.Now()
		heldBefore := p.events.heldUntil
		err := p.serve(ctx)
		if ctx.Err() != nil {
			return
		}

		p.failed(err)
		// If an event ended the connection, events are held back now and the values can go on.
		if time.Since(began) > steadyConnection || p.events.heldUntil.After(heldBefore) {
			pause = 0
		}
		if !timespec.Sleep(ctx, pause.next()) {
			return
		}
	}
}

// serve uses one connection until it fails.
func (p *publisher) serve(ctx context.Context) error {
	b, err := p.connect(ctx)
	if err != nil {
		p.events.noteOldest(ctx)
		return err
	}

	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)

	var streams sync.WaitGroup
	firstEventsSent := make(chan struct{})
	streams.Go(func() { stop(p.events.run(ctx, b, sync.OnceFunc(func() { close(firstEventsSent) }))) })
	streams.Go(func() {
		select {
		case <-firstEventsSent:
		case <-time.After(eventsHeadStart):
		case <-ctx.Done():
			return
		}
		stop(newValues(p, b).run(ctx))
	})

	select {
	case <-ctx.Done():
	case <-b.ended:
		stop(errConnectionLost)
	}
	err = b.whyEnded(context.Cause(ctx))
	b.close()
	streams.Wait()
	return err
}

var errConnectionLost = i18n.NewCause("cause.broker_lost")

// report notes the state of one stream, and how many more of its messages the broker has taken.
// The forwarder's status shows the worse of the two streams.
func (p *publisher) report(stream *streamState, state streamState, sent int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	mended := stream.problem != nil && state.problem == nil
	*stream = state

	through := p.valueState.through
	if p.eventState.through.Before(through) {
		through = p.eventState.through
	}

	problem := cmp.Or(p.eventState.problem, p.valueState.problem)
	if problem != nil {
		p.failed(problem)
	} else if sent > 0 || mended {
		p.recovered()
	}
	p.advanced(through, sent)
}
