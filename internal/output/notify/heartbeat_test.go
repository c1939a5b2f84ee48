package notify

import (
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

var heartbeat = &Heartbeat{URL: "http://127.0.0.1/beat", Interval: 10 * time.Second}

func TestMissedHeartbeatsRaiseAnAlarm(t *testing.T) {
	onFakeTime(t, func(p *plant) {
		var beats atomic.Int32
		p.serveHTTP(func(string) response {
			if beat := beats.Add(1); beat >= 2 && beat <= 4 {
				return response{status: 502}
			}
			return response{}
		})
		p.config.Heartbeat = heartbeat
		p.start()

		pass(time.Second)
		for beat, want := range []bool{false, false, false, true, false} {
			if p.isActive("heartbeat") != want {
				t.Errorf("after beat %d, want the alarm's activity to be %v", beat+1, want)
			}
			pass(heartbeat.Interval)
		}
	})
}

func TestTheHeartbeatStopsWhenAlarmsCannotGetOut(t *testing.T) {
	const manager = `webhook: {url: "http://127.0.0.1/manager"}`
	for name, c := range map[string]struct {
		duty    response
		prepare func(*plant)
		stall   bool
		want    string // in the reason; "" if the heartbeat goes on
	}{
		"all is well":              {},
		"the only channel is down": {duty: response{status: 503}, want: "channel is down"},
		"the only channel hangs":   {duty: response{delay: time.Hour}, want: "channel is down"},
		"another channel says so":  {duty: response{status: 503}, prepare: func(p *plant) { p.addChannel("manager", manager) }},
		"the other takes only critical alarms": {duty: response{status: 503}, want: "channel is down", prepare: func(p *plant) {
			p.addChannel("manager", manager)
			p.config.Channels[1].Route.MinPriority = devicedefs.Critical
		}},
		"the engine stalls": {stall: true, want: "alarm engine"},
		"no scan arrives": {want: "polling", prepare: func(p *plant) {
			p.config.Devices = []*devicedefs.Device{{Rounds: []devicedefs.Round{{Interval: time.Second}}}}
		}},
		"a slow poll is not yet due": {prepare: func(p *plant) {
			p.config.Devices = []*devicedefs.Device{{Rounds: []devicedefs.Round{{Interval: time.Hour}}}}
		}},
	} {
		t.Run(name, func(t *testing.T) {
			onFakeTime(t, func(p *plant) {
				service := p.serveHTTP(refusing("/duty", c.duty))
				p.addChannel("duty", hook)
				p.config.Heartbeat = heartbeat
				if c.prepare != nil {
					c.prepare(p)
				}
				p.start()
				p.raise("leak", devicedefs.Critical)
				if c.stall {
					p.stopEngine()
				}

				pass(4 * time.Minute)
				beats := service.count("/beat")
				pass(time.Minute)
				if c.want == "" {
					service.expect(t, beats+6, "/beat")
					must(t, p.notifier.Ready())
					return
				}

				service.expect(t, beats, "/beat")
				if got := lastHeartbeat(p).Problem; !strings.Contains(got, c.want) || p.notifier.Ready() == nil {
					t.Errorf("the log says %q, and readiness is %v", got, p.notifier.Ready())
				}
			})
		})
	}
}

func lastHeartbeat(p *plant) records.Delivery {
	for _, delivery := range p.deliveries() {
		if delivery.Channel == HeartbeatChannel {
			return delivery
		}
	}
	return records.Delivery{}
}
