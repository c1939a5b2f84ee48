package forward

import (
	"context"
	"encoding/json"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	// These have one level, so that no DEVICE/KEY can be taken for them.
	statusTopic = "status"
	alarmsTopic = "alarms"

	eventsPart = "events"
	// eventPage bounds what a crash can make the broker get twice, and how long values wait in a flood.
	eventPage = 50
	// eventPoll is how often the alarm log is looked at.
	eventPoll = 250 * time.Millisecond
)

// publisher keeps a broker's retained values fresh, and gives it every alarm event.
type publisher struct {
	*Forwarder
	lastEvent int64 // the id of the last that the broker has confirmed
}

func (p *publisher) topic(levels string) string { return p.target.Topic + "/" + levels }

func (p *publisher) load(ctx context.Context) error {
	state, err := p.source.Store.ForwardState(ctx, p.target.ID, eventsPart)
	if err != nil {
		return err
	}
	if state != nil {
		p.lastEvent, _ = strconv.ParseInt(string(state), 10, 64) // if it is damaged, all events go again
		return nil
	}
	if p.lastEvent, err = p.source.Store.AlarmEventIDBefore(ctx, time.Now().Add(-p.target.Backfill)); err == nil {
		p.saveLastEvent(ctx)
	}
	return err
}

func (p *publisher) saveLastEvent(ctx context.Context) {
	p.save(ctx, eventsPart, strconv.AppendInt(nil, p.lastEvent, 10))
}

func (p *publisher) run(ctx context.Context) {
	var pause backoff
	for {
		began := time.Now()
		err := p.serve(ctx)
		if ctx.Err() != nil {
			return
		}
		p.failed(err)
		if time.Since(began) > 2*timeout {
			pause = 0
		}
		if !timespec.Sleep(ctx, pause.next()) {
			return
		}
	}
}

// serve uses one connection until it fails.
func (p *publisher) serve(ctx context.Context) error {
	events, err := p.waitingEvents(ctx) // so that the lag counts them while the broker is away
	if err != nil {
		return err
	}
	b, err := p.connect(ctx)
	if err != nil {
		return err
	}
	defer b.close()
	values := newValues(p, b)
	sent, err := values.begin(ctx)
	if err != nil {
		return err
	}
	ticker := time.NewTicker(min(eventPoll, p.target.Interval))
	defer ticker.Stop()
	for ; ; sent = 0 {
		through := time.Now()
		published, err := values.publish()
		if err == nil {
			err = p.publishEvents(ctx, b, events)
		}
		if err != nil {
			return err
		}
		sent += published + len(events)
		if len(events) == eventPage {
			p.advanced(events[len(events)-1].Time, sent)
		} else {
			p.advanced(through, sent)
			select {
			case <-ctx.Done():
				return ctx.Err()
			case err := <-b.ended:
				return err
			case <-ticker.C:
			}
		}
		if events, err = p.waitingEvents(ctx); err != nil {
			return err
		}
	}
}

func (p *publisher) waitingEvents(ctx context.Context) ([]records.AlarmEvent, error) {
	events, err := p.source.Store.AlarmEventsAfter(ctx, p.lastEvent, eventPage)
	if len(events) > 0 && time.Since(events[0].Time) > p.Status().Lag {
		p.waiting(events[0].Time)
	}
	return events, err
}

// eventMessage is an event as the REST API gives it, with its site and both languages.
type eventMessage struct {
	Site      string          `json:"site"`
	ID        int64           `json:"id"`
	Time      time.Time       `json:"time"`
	Alarm     string          `json:"alarm"`
	Kind      string          `json:"kind"`
	State     string          `json:"state"`
	Device    string          `json:"device"`
	Point     string          `json:"point"`
	Location  string          `json:"location"`
	Message   string          `json:"message"`
	MessageZh string          `json:"message_zh,omitempty"`
	Priority  string          `json:"priority"`
	Value     json.RawMessage `json:"value"`
	Unit      string          `json:"unit"`
	By        string          `json:"by"`
	Comment   string          `json:"comment"`
}

func (p *publisher) publishEvents(ctx context.Context, b *broker, events []records.AlarmEvent) error {
	before := p.lastEvent
	defer func() {
		if p.lastEvent != before {
			p.saveLastEvent(ctx)
		}
	}()
	for _, e := range events {
		payload, err := json.Marshal(eventMessage{
			Site: p.source.Site, ID: e.ID, Time: e.Time.In(p.source.Zone), Alarm: e.Alarm, Kind: e.Kind, State: e.State,
			Device: e.Device, Point: e.Point, Location: e.Location, Message: e.Message.String(), MessageZh: e.Message.Zh,
			Priority: e.Priority.String(), Value: alarm.ValueJSON(e.Value), Unit: e.Unit, By: e.By, Comment: e.Comment,
		})
		if err == nil {
			err = b.confirm(ctx, p.topic(alarmsTopic), payload, false)
		}
		if err != nil {
			return err
		}
		p.lastEvent = e.ID
	}
	return nil
}
