package forward

import (
	"bytes"
	"context"
	"encoding/json"
	"slices"
	"strings"
	"time"

	"github.com/klauspost/compress/snappy"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/live"
)

const (
	topicsPart = "topics"

	// refusedRetry is how often a refused topic is tried again. It is shorter than lossQuiet, so the alarm
	// stays active.
	refusedRetry = 30 * time.Second
	// maxConfirmed limits the QoS 1 messages in one burst. Brokers allow few in flight, and all answers must
	// arrive within brokerTimeout.
	maxConfirmed = 100
)

// values publishes the points' values over one connection.
//
// Values go at QoS 0, which a broker may drop without a word. To notice that, the first message on
// each topic and the last of each burst go at QoS 1. If one is refused, the burst is sent again.
type values struct {
	*publisher
	broker  *broker
	devices []publishedDevice

	burst       []retained
	burstPoints []pointRef // for each message of burst
	confirming  int        // how many of burst ask for an answer
	bursts      uint32     // so far

	online      bool
	behindSince time.Time
	retryAt     time.Time // of the refused topics
	refused     int       // topics
	refusal     reasonCode
	dropped     reasonCode // why messages of this pass were dropped for their rate
	sent        int        // since the last report
}

type publishedDevice struct {
	*devicedefs.Device
	version uint64
	resend  bool // some of its points are unsent
	points  []publishedPoint
}

type publishedPoint struct {
	reading   devicedefs.Reading
	text      string
	at        int64  // the reading's time, in Unix milliseconds
	confirmed uint32 // the burst in which the broker last confirmed this topic; 0 if it has not
	sent      bool   // the broker is believed to have the reading
	refused   bool
}

type pointRef struct {
	device *publishedDevice
	*publishedPoint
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
		v.devices = append(v.devices, publishedDevice{Device: device, resend: true, points: make([]publishedPoint, len(device.Points))})
	}
	return v
}

// run publishes until the connection fails.
func (v *values) run(ctx context.Context) error {
	if err := v.clearRemoved(ctx); err != nil {
		return err
	}

	for {
		began := time.Now()
		problem, err := v.pass(ctx)
		if err != nil {
			return err
		}
		v.report(&v.valueState, streamState{through: began, problem: problem}, v.sent)
		v.sent = 0

		wait := v.interval() - time.Since(began)
		if wait > 0 {
			v.behindSince = time.Time{}
		}
		if !timespec.Sleep(ctx, wait) {
			return ctx.Err()
		}
	}
}

// interval returns the time from the start of the last pass to the next.
func (v *values) interval() time.Duration {
	switch {
	case v.dropped != accepted:
		return 0 // the pacer provides the pause
	case v.refused > 0 || !v.online:
		return min(v.target.Interval, refusedRetry)
	}
	return v.target.Interval
}

// pass publishes the values that have changed or are due again. The problem is what the broker
// refused; an error means that the connection has failed.
func (v *values) pass(ctx context.Context) (problem, err error) {
	retry := !time.Now().Before(v.retryAt)
	if retry {
		v.retryAt = time.Now().Add(refusedRetry)
	}
	refusedBefore := v.refused
	v.dropped = accepted

	for i := range v.devices {
		if err := v.publishDevice(ctx, &v.devices[i], retry && refusedBefore > 0); err != nil {
			return nil, err
		}
	}
	if err := v.flush(ctx); err != nil {
		return nil, err
	}

	if v.dropped != accepted {
		v.lost(loss{message: "forward.lost_rate", cause: i18n.MessageOf(v.dropped.err()), ongoing: true})
		return v.dropped.err(), nil
	}
	if v.refused > 0 {
		problem = v.refusal.err()
		if retry || v.refused > refusedBefore {
			v.lost(loss{message: "forward.lost_values", samples: v.refused, cause: i18n.MessageOf(problem), ongoing: true})
		}
	}

	// Announce the site as online only now, after the stale values from an earlier connection have been
	// replaced.
	if !v.online {
		code, err := v.announce(ctx)
		if err != nil || code != accepted {
			return code.err(), err
		}
	}
	return problem, nil
}

func (v *values) announce(ctx context.Context) (reasonCode, error) {
	if err := v.pacer.wait(ctx, 1); err != nil {
		return accepted, err
	}

	code, err := v.broker.confirm(ctx, v.topic(statusTopic), []byte("online"), true)
	if err == nil && code == accepted {
		v.online = true
		v.sent++
	}
	return code, err
}

func (v *values) publishDevice(ctx context.Context, d *publishedDevice, retryRefused bool) error {
	version := v.source.Live.DeviceVersion(d.Device)
	if version == d.version && !d.resend && !retryRefused {
		return nil
	}
	d.version = version
	d.resend = false

	snapshot, _ := v.source.Live.Device(d.ID)
	for index := range d.points {
		point, last := snapshot.Point(index), &d.points[index]
		if point.Secret || last.refused && !retryRefused || last.sent && !v.isNews(point, *last) {
			continue
		}

		v.add(pointRef{d, last}, point)
		if len(v.burst) < v.pacer.burstSize() && v.confirming < maxConfirmed {
			continue
		}
		v.pacer.noteBacklog(&v.behindSince)
		if err := v.flush(ctx); err != nil {
			// Some brokers hang up, or stop answering, when messages come too fast.
			v.pacer.slowDown(lostConnection)
			return err
		}
	}
	return nil
}

func (v *values) isNews(point live.Point, last publishedPoint) bool {
	age := point.Time.UnixMilli() - last.at
	return point.Value.Reading != last.reading || point.Value.Text != last.text || age < 0 || age >= v.settings.Refresh.Milliseconds()
}

func (v *values) pointTopic(device *devicedefs.Device, point *devicedefs.Point) string {
	return v.topic(device.ID + "/" + point.Key)
}

// add puts a point's value into the next burst.
func (v *values) add(ref pointRef, point live.Point) {
	value := valueMessage{Value: point.Value, Unit: point.Unit, Quality: point.Value.Quality.String()}
	if !point.Time.IsZero() {
		value.Time = new(point.Time.Truncate(time.Millisecond).In(v.source.Zone))
	}
	payload, _ := json.Marshal(value) // only a year past 9999 could fail, and no payload clears the topic

	message := retained{topic: v.pointTopic(ref.device.Device, point.Point), payload: payload}
	message.confirm = ref.confirmed == 0 || !v.broker.fits(message.topic, payload)
	if message.confirm {
		v.confirming++
	}
	v.burst = append(v.burst, message)
	v.burstPoints = append(v.burstPoints, ref)

	ref.reading = point.Value.Reading
	ref.text = point.Value.Text
	ref.at = point.Time.UnixMilli()
}

// flush publishes the burst, and records the outcome for each point.
func (v *values) flush(ctx context.Context) error {
	if len(v.burst) == 0 {
		return nil
	}
	if v.confirming == 0 {
		v.burst[v.longestUnconfirmed()].confirm = true
	}

	if err := v.pacer.wait(ctx, len(v.burst)); err != nil {
		return err
	}
	if err := v.broker.publishBurst(ctx, v.burst); err != nil {
		return err
	}

	v.bursts++
	inDoubt := slices.ContainsFunc(v.burst, func(m retained) bool { return m.code != accepted })
	for i, message := range v.burst {
		v.settle(v.burstPoints[i], message, inDoubt)
	}
	v.burst, v.burstPoints, v.confirming = v.burst[:0], v.burstPoints[:0], 0
	return nil
}

// longestUnconfirmed returns the index of the burst's message whose topic was confirmed longest ago.
// Confirming that one gives every topic its turn.
func (v *values) longestUnconfirmed() int {
	oldest := 0
	for i, ref := range v.burstPoints {
		if ref.confirmed < v.burstPoints[oldest].confirmed {
			oldest = i
		}
	}
	return oldest
}

// settle records the outcome of publishing one value. InDoubt says that the broker refused some message of the
// same burst.
func (v *values) settle(ref pointRef, message retained, inDoubt bool) {
	if ref.refused {
		ref.refused = false
		v.refused--
	}

	ref.sent = message.code == accepted && (message.confirm || !inDoubt)
	if ref.sent {
		v.sent++
		if message.confirm {
			ref.confirmed = v.bursts
		}
		return
	}

	ref.confirmed = 0
	switch {
	case message.code == accepted:
		ref.device.resend = true
	case message.code.aboutRate():
		ref.device.resend = true
		v.dropped = message.code
		v.pacer.slowDown(refusedForRate)
	default:
		ref.refused = true
		v.refused++
		v.refusal = message.code
	}
}

// clearRemoved deletes the retained values of points that were removed from the site, which the broker would
// otherwise keep for ever. Topics that it cannot clear stay on the saved list for the next connection.
func (v *values) clearRemoved(ctx context.Context) error {
	state, err := v.loadState(ctx, topicsPart)
	if err != nil {
		return ctx.Err() // the values go on without the store
	}
	earlier, _ := snappy.Decode(nil, state) // with no list, there is nothing to take off

	var list []byte
	current := map[string]bool{}
	for _, d := range v.devices {
		for _, point := range d.Points {
			if !point.Secret {
				topic := v.pointTopic(d.Device, point)
				list = append(list, topic+"\n"...)
				current[topic] = true
			}
		}
	}

	var removed []retained
	for line := range strings.Lines(string(earlier)) {
		if topic := strings.TrimSuffix(line, "\n"); !current[topic] {
			removed = append(removed, retained{topic: topic, confirm: true})
		}
	}
	for burst := range slices.Chunk(removed, min(v.pacer.burstSize(), maxConfirmed)) {
		if err := v.pacer.wait(ctx, len(burst)); err != nil {
			return err
		}
		if err := v.broker.publishBurst(ctx, burst); err != nil {
			return err
		}
		for _, message := range burst {
			if message.code != accepted {
				list = append(list, message.topic+"\n"...)
			}
		}
	}

	if !bytes.Equal(list, earlier) {
		v.save(ctx, topicsPart, snappy.Encode(nil, list))
	}
	return nil
}
