package forward

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/eclipse/paho.golang/packets"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

func TestValuesAreRetainedWithQualityAndTime(t *testing.T) {
	withBroker(t, "", func(r *rig, b *fakeBroker) {
		d := newDevice("rack", "in", "out", "pin")
		d.Points[2].Secret = true
		r.Live = live.NewTable([]*devicedefs.Device{d})
		r.epoch = time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)
		_, stop := r.publish()
		b.expectRetained("hall/status", "online")
		b.expectRetained("hall/rack/in", `{"value":null,"unit":"°C","quality":"pending","time":null}`)

		r.Live.Observe(r.scan(d, 1, 234, 10, 0))
		b.expectRetained("hall/rack/out", `{"value":1,"unit":"°C","quality":"good","time":"2026-01-01T00:00:01Z"}`)
		r.Live.Observe(r.scan(d, 2, 234, sensorFault, 0))
		b.expectRetained("hall/rack/out", `{"value":null,"unit":"°C","quality":"sensor_fault","time":"2026-01-01T00:00:02Z"}`)
		r.Live.Observe(r.scan(d, 61, 234, sensorFault, 0))
		b.expectRetained("hall/rack/in", `{"value":23.4,"unit":"°C","quality":"good","time":"2026-01-01T00:01:01Z"}`)
		if len(b.accepted("hall/rack/in")) != 3 || len(b.accepted("hall/rack/pin")) != 0 {
			r.t.Error("an unchanged value must go only when it is due, and a secret never")
		}
		stop()
		b.expectRetained("hall/status", "offline")

		r.Live = live.NewTable([]*devicedefs.Device{newDevice("rack", "in")})
		r.publish()
		b.expectRetained("hall/status", "online")
		b.expectRetained("hall/rack/out", "")
	})
}

// addDevices gives the site two devices, rack and ups, which share the given number of points.
func (r *rig) addDevices(points int) {
	keys := make([]string, points/2)
	for i := range keys {
		keys[i] = fmt.Sprint("p", i)
	}
	r.Live = live.NewTable([]*devicedefs.Device{newDevice("rack", keys...), newDevice("ups", keys...)})
}

// setAll gives every point a whole value.
func (r *rig) setAll(value uint64) {
	for _, d := range r.Live.Devices() {
		r.Live.Observe(r.scan(d, int(time.Since(r.epoch)/time.Second), slices.Repeat([]uint64{10 * value}, len(d.Points))...))
	}
}

func (r *rig) logEvents(count int, comment string) {
	event := records.AlarmEvent{Time: time.Now(), Alarm: "rack.hot", Kind: "comment", Priority: devicedefs.High, Comment: comment}
	must(r.t, r.Store.SaveAlarms(r.t.Context(), records.AlarmChanges{Events: &records.Batch[records.AlarmEvent]{Rows: slices.Repeat([]records.AlarmEvent{event}, count)}}))
}

func TestEveryEventArrivesInOrderThroughHangUpsRefusalsAndRestarts(t *testing.T) {
	withBroker(t, "", func(r *rig, b *fakeBroker) {
		b.decideBy(func(*packets.Publish) reasonCode {
			if len(b.arrivals) == 70 {
				return hangUp
			}
			return accepted
		})
		_, stop := r.publish()
		r.logEvents(120, "")
		pass(10 * time.Second)
		b.expectEvents(120)
		stop()

		b.refuse("hall/alarms", notAuthorized)
		r.logEvents(3, "")
		f, _ := r.publish()
		pass(time.Second)
		if status := f.Status(); !strings.Contains(status.Problem.En, "may publish under topic") {
			r.t.Errorf("the status is %+v", status)
		}

		b.decideBy(nil)
		pass(maxPause)
		b.expectEvents(123)
		if status := f.Status(); status.Problem.En != "" {
			r.t.Errorf("afterwards the status is %+v", status)
		}
	})
}

func TestARefusedAlarmTopicDoesNotTakeTheValuesDown(t *testing.T) {
	for name, code := range map[string]reasonCode{"refused": notAuthorized, "hung up on": hangUp, "ignored": ignore} {
		t.Run(name, func(t *testing.T) {
			withBroker(t, "", func(r *rig, b *fakeBroker) {
				r.addDevices(10)
				r.target.StuckAfter = time.Minute
				b.refuse("hall/alarms", code)
				r.publish()
				r.logEvents(2, "")

				for value := range uint64(30) {
					r.setAll(value)
					pass(4 * time.Second)
					b.expectValues("hall/", fmt.Sprint(value), 10)
				}
				if !r.IsRaised(StuckAlarm("central")) {
					r.t.Error("there is no alarm")
				}

				b.decideBy(nil)
				pass(maxEventHold + brokerTimeout)
				b.expectEvents(2)
				if r.IsRaised(StuckAlarm("central")) {
					r.t.Error("the alarm has not cleared")
				}
			})
		})
	}
}

func TestRefusedValuesAreNoticedAndHoldUpNothing(t *testing.T) {
	for name, healthy := range map[string]time.Duration{"from the start": 0, "later": 10 * time.Second} {
		t.Run(name, func(t *testing.T) {
			withBroker(t, "", func(r *rig, b *fakeBroker) {
				r.addDevices(6)
				if healthy == 0 {
					b.refuse("hall/rack/", notAuthorized)
				}
				f, _ := r.publish()
				pass(healthy)
				b.refuse("hall/rack/", notAuthorized)
				r.logEvents(1, "")

				for value := range uint64(100) {
					r.setAll(value)
					pass(time.Second)
					if alarm := r.alarm(LossAlarm("central")); value > 10 && !strings.Contains(alarm, "3 points are not being published") {
						r.t.Fatalf("after %d s the alarm is %q", value, alarm)
					}
				}
				pass(time.Second)
				b.expectValues("hall/ups/", "99", 3)
				b.expectEvents(1)
				if f.Status().Problem.En == "" {
					r.t.Error("the status shows no problem")
				}

				b.decideBy(nil)
				pass(refusedRetry + lossQuiet)
				b.expectValues("hall/", "99", 6)
				if f.Status().Problem.En != "" || r.IsRaised(LossAlarm("central")) {
					r.t.Errorf("afterwards the status is %+v", f.Status())
				}
			})
		})
	}
}

func TestASmallSiteStaysUnderAHundredMessagesASecond(t *testing.T) {
	withBroker(t, "", func(r *rig, b *fakeBroker) {
		r.addDevices(276)
		r.setAll(1)
		b.limit(100, hangUp)
		r.publish()

		pass(5 * time.Second)
		b.expectValues("hall/", "1", 276)
		b.expectRetained("hall/status", "online")
		if b.connections != 1 {
			r.t.Errorf("it took %d connections", b.connections)
		}
	})
}

func TestThePaceAdaptsToTheBroker(t *testing.T) {
	for name, c := range map[string]struct {
		settings string
		limit    int
		excess   reasonCode
		noticed  bool
	}{
		"it refuses the excess":  {limit: 20, excess: quotaExceeded, noticed: true},
		"it hangs up":            {limit: 50, excess: hangUp, noticed: true},
		"it ignores the excess":  {limit: 50, excess: ignore, noticed: true},
		"the limit is declared":  {settings: "max_rate: 20", limit: 20, excess: hangUp},
		"the limit is far above": {limit: 1000, excess: hangUp},
	} {
		t.Run(name, func(t *testing.T) {
			withBroker(t, c.settings, func(r *rig, b *fakeBroker) {
				r.addDevices(120)
				b.limit(c.limit, c.excess)
				f, _ := r.publish()

				noticed := false
				for value := range uint64(30) {
					r.setAll(value)
					for range 10 {
						pass(100 * time.Millisecond)
						noticed = noticed || f.Status().Problem.En != "" || f.Status().Losses > 0
					}
				}
				pass(40 * time.Second)

				b.expectValues("hall/", "29", 120)
				b.expectRetained("hall/status", "online")
				if noticed != c.noticed {
					r.t.Errorf("noticing a loss was %v", noticed)
				}
			})
		})
	}
}

func TestALargeSiteSpeedsUpUntilItKeepsUp(t *testing.T) {
	withBroker(t, "", func(r *rig, b *fakeBroker) {
		r.addDevices(600)
		r.publish()
		for value := range uint64(30) {
			r.setAll(value)
			pass(time.Second)
		}
		pass(time.Second)
		b.expectValues("hall/", "29", 600)
	})
}

func TestAnEventThatIsTooLargeHoldsUpNothing(t *testing.T) {
	withBroker(t, "", func(r *rig, b *fakeBroker) {
		b.maxPacket = 500
		r.publish()
		r.logEvents(1, strings.Repeat("long ", 200))
		r.logEvents(1, "short")

		pass(time.Second)
		b.expectEvents(2)
		if events := b.events(); events[0].Comment != "" || events[1].Comment != "short" {
			r.t.Errorf("the events are %+v", events)
		}
		if alarm := r.alarm(LossAlarm("central")); !strings.Contains(alarm, "without their texts") {
			r.t.Errorf("the alarm is %q", alarm)
		}
	})
}

func TestValuesGoOnWithoutTheStore(t *testing.T) {
	withBroker(t, "", func(r *rig, b *fakeBroker) {
		r.addDevices(2)
		r.setAll(1)
		var err error
		r.Store, err = records.Open(r.t.Context(), r.t.TempDir())
		must(r.t, err)
		must(r.t, r.Store.Close())

		f, _ := r.publish()
		b.expectRetained("hall/status", "online")
		b.expectValues("hall/", "1", 2)
		if f.Status().Problem.En == "" {
			r.t.Error("the status shows no problem")
		}
	})
}
