package forward

import (
	"context"
	"encoding/json"
	"errors"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	eventsPart = "events"
	// eventPage is how many events are read at a time. It limits how many the broker can receive twice after a
	// crash.
	eventPage = 50
	// eventPoll is how often the alarm log is looked at.
	eventPoll = 250 * time.Millisecond
	// maxEventHold is the longest that events are held back after the broker hung up on one.
	maxEventHold = 2 * time.Minute
)

// events publishes the alarm log in order, and waits for the broker to confirm each event. Its state is kept
// across reconnections.
type events struct {
	*publisher
	loaded bool
	lastID int64 // of the last event that the broker has confirmed

	// Events are held back after a disconnect, because some brokers disconnect on a forbidden topic. Retrying
	// at once would interrupt the values too.
	hold      time.Duration
	heldUntil time.Time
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

func (e *events) load(ctx context.Context) error {
	state, err := e.loadState(ctx, eventsPart)
	if err != nil {
		return err
	}
	if state != nil {
		e.lastID, _ = strconv.ParseInt(string(state), 10, 64) // if it is damaged, all events go again
		e.loaded = true
		return nil
	}

	e.lastID, err = bounded.Within(ctx, storeTimeout, func(ctx context.Context) (int64, error) {
		return e.source.Store.AlarmEventIDBefore(ctx, e.started.Add(-e.target.Backfill))
	})
	if err != nil {
		return err
	}
	e.loaded = true
	e.saveLastID(ctx)
	return nil
}

func (e *events) saveLastID(ctx context.Context) {
	e.save(ctx, eventsPart, strconv.AppendInt(nil, e.lastID, 10))
}

// nextPage returns the oldest events that the broker lacks.
func (e *events) nextPage(ctx context.Context) ([]records.AlarmEvent, error) {
	if !e.loaded {
		if err := e.load(ctx); err != nil {
			return nil, err
		}
	}

	after := e.lastID
	return bounded.Within(ctx, storeTimeout, func(ctx context.Context) ([]records.AlarmEvent, error) {
		return e.source.Store.AlarmEventsAfter(ctx, after, eventPage)
	})
}

// noteOldest records the time of the oldest unsent event, so that the reported lag grows while the broker is
// unreachable.
func (e *events) noteOldest(ctx context.Context) {
	page, _ := e.nextPage(ctx) // the broker's absence is the problem to show
	if len(page) > 0 && time.Since(page[0].Time) > e.Status().Lag {
		e.waiting(page[0].Time)
	}
}

// run publishes events until the connection fails. It calls idle whenever it has nothing more to publish for
// now.
func (e *events) run(ctx context.Context, b *broker, idle func()) error {
	var pause backoff
	var behindSince time.Time
	for wait := time.Until(e.heldUntil); ; {
		if wait > 0 {
			idle()
		}
		if !timespec.Sleep(ctx, wait) {
			return ctx.Err()
		}

		state := streamState{through: time.Now()}
		page, err := e.nextPage(ctx)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		state.problem = err

		done, refusal, err := e.publishPage(ctx, b, page, &behindSince)
		if errors.Is(context.Cause(ctx), context.Canceled) {
			return ctx.Err() // the forwarder is stopping
		}
		if done < len(page) {
			state.through = page[done].Time
		} else if done == eventPage {
			state.through = page[done-1].Time
		}
		if err != nil {
			e.hold = min(max(4*e.hold, time.Second), maxEventHold)
			e.heldUntil = time.Now().Add(e.hold)
			state.problem = b.whyEnded(errConnectionLost)
		} else if refusal != accepted {
			state.problem = refusal.err()
		}

		e.report(&e.eventState, state, done)
		if err != nil {
			return err
		}

		switch {
		case state.problem != nil:
			wait = pause.next()
		case done == eventPage:
			pause, wait = 0, 0
		default:
			pause, wait = 0, min(eventPoll, e.target.Interval)
			behindSince = time.Time{}
		}
	}
}

// publishPage publishes events until the broker temporarily refuses one, and returns how many came before it.
func (e *events) publishPage(ctx context.Context, b *broker, page []records.AlarmEvent, behindSince *time.Time) (done int, refusal reasonCode, err error) {
	defer func() {
		if done > 0 {
			e.hold = 0
			e.saveLastID(ctx)
		}
	}()

	for _, event := range page {
		code, err := e.publishEvent(ctx, b, event)
		if code.aboutRate() {
			e.pacer.slowDown(refusedForRate)
		}
		if err != nil || code != accepted {
			return done, code, err
		}

		e.lastID = event.ID
		done++
		e.pacer.noteBacklog(behindSince)
	}
	return done, accepted, nil
}

// publishEvent tries a bare form of an event whose content is refused. If that is refused too the
// event is left out, so that it does not hold up the later ones.
func (e *events) publishEvent(ctx context.Context, b *broker, event records.AlarmEvent) (reasonCode, error) {
	code, err := e.send(ctx, b, event)
	if err != nil || !code.aboutContent() {
		return code, err
	}
	lost := loss{message: "forward.shortened_events", from: event.Time.UnixMilli(), to: event.Time.UnixMilli(), samples: 1, cause: i18n.MessageOf(code.err())}

	event.Message = devicedefs.Text{}
	event.Location, event.Comment, event.Value, event.Unit = "", "", "", ""
	code, err = e.send(ctx, b, event)
	if code.aboutContent() {
		lost.message = "forward.lost_events"
	} else if err != nil || code != accepted {
		return code, err
	}

	e.lost(lost)
	return accepted, nil
}

func (e *events) send(ctx context.Context, b *broker, event records.AlarmEvent) (reasonCode, error) {
	payload, err := json.Marshal(eventMessage{
		Site: e.source.Site, ID: event.ID, Time: event.Time.In(e.source.Zone), Alarm: event.Alarm, Kind: event.Kind, State: event.State,
		Device: event.Device, Point: event.Point, Location: event.Location, Message: event.Message.String(), MessageZh: event.Message.Zh,
		Priority: event.Priority.String(), Value: alarm.ValueJSON(event.Value), Unit: event.Unit, By: event.By, Comment: event.Comment,
	})
	if err != nil {
		return payloadInvalid, nil //nolint:nilerr // The event is at fault, not the connection.
	}

	if err := e.pacer.wait(ctx, 1); err != nil {
		return accepted, err
	}
	return b.confirm(ctx, e.topic(alarmsTopic), payload, false)
}
