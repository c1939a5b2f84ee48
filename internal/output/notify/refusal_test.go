package notify

import (
	"fmt"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const hook = `webhook: {url: "http://127.0.0.1/duty"}`

func TestARefusedTextHoldsUpNothing(t *testing.T) {
	const url = `: {url: "http://127.0.0.1/duty"}`
	for name, c := range map[string]struct {
		settings string
		refusal  response
	}{
		"webhook 400":      {hook, response{status: 400}},
		"webhook 422":      {hook, response{status: 422}},
		"webhook 413":      {hook, response{status: 413}},
		"webhook firewall": {hook, response{status: 403}},
		"webhook crash":    {hook, response{status: 500}},
		"webhook hang":     {hook, response{delay: time.Hour}},
		"slack":            {"slack" + url, response{status: 400, body: "invalid_payload"}},
		"teams":            {"teams" + url, response{status: 200, body: "endpoint returned HTTP error 400"}},
		"dingtalk":         {"dingtalk" + url, response{status: 200, body: `{"errcode":430102}`}},
		"wecom":            {"wecom" + url, response{status: 200, body: `{"errcode":40058}`}},
		"feishu, unlisted": {"feishu" + url, response{status: 200, body: `{"code":77777}`}},
		"telegram": {
			`telegram: {token: x, chat_id: 1, url: "http://127.0.0.1"}`,
			response{status: 400, body: `{"ok":false,"description":"Bad Request: text must be encoded in UTF-8"}`},
		},
	} {
		for arrival, pause := range map[string]time.Duration{"together": 0, "one by one": 7 * time.Second} {
			t.Run(name+"/"+arrival, func(t *testing.T) {
				onFakeTime(t, func(p *plant) {
					service := p.serveHTTP(refusing("poison", c.refusal))
					p.addChannel("duty", c.settings)
					p.start()

					p.raiseSaying("first", "poison")
					for i := range 11 {
						pass(pause)
						p.raiseSaying(fmt.Sprint("later-", i), fmt.Sprintf("Leak %d.", i))
					}
					limit := time.Now().Add(time.Minute + min(c.refusal.delay, 7*time.Minute))
					for p.notifier.Statuses()[0].Waiting > 0 && time.Now().Before(limit) {
						pass(time.Second)
					}

					for i := range 11 {
						service.expect(t, 1, fmt.Sprintf("Leak %d.", i))
					}
					service.expect(t, 1, "first~system", "The full text was refused")
					p.expectReported("only a shortened form was accepted")
					p.expectWaiting(0)
				})
			})
		}
	}
}

func TestWhatIsLeftOutDependsOnWhatIsRefused(t *testing.T) {
	for refused, want := range map[string]string{
		"pages.example": "Water",
		"Water":         "leak~system",
		"leak~system":   "Critical alarm",
		"Hall A":        "Critical alarm",
	} {
		t.Run(refused, func(t *testing.T) {
			onFakeTime(t, func(p *plant) {
				service := p.serveHTTP(refusing(refused, response{status: 400}))
				p.addChannel("duty", hook)
				p.config.Channels[0].Link = "https://pages.example/alarms"
				p.start()

				p.raiseSaying("leak", "Water")
				pass(3 * time.Second)
				service.expect(t, 1, want, `"test":false`)
				p.expectReported("HTTP 400")
				if status := p.notifier.Statuses()[0]; status.Loss.Notices != 1 || status.Waiting != 0 {
					t.Errorf("the status is %+v", status)
				}

				pass(lossAlarmTime)
				if p.isActive("notify.duty") {
					t.Error("the alarm has not cleared")
				}
			})
		})
	}
}

func TestALoneAlarmThatCrashesTheReceiverStillArrives(t *testing.T) {
	onFakeTime(t, func(p *plant) {
		service := p.serveHTTP(refusing("poison", response{status: 500}))
		p.addChannel("duty", hook)
		p.start()

		p.raiseSaying("leak", "poison")
		pass(10 * time.Second)
		service.expect(t, 1, "leak~system")
	})
}

func TestAReceiverThatRefusesEverythingForAWhileLosesNothing(t *testing.T) {
	for _, status := range []int{302, 400, 401, 403, 404, 429, 500, 503} {
		t.Run(fmt.Sprint(status), func(t *testing.T) {
			onFakeTime(t, func(p *plant) {
				var answer atomic.Int32
				answer.Store(int32(status))
				service := p.serveHTTP(func(string) response { return response{status: int(answer.Load())} })
				p.addChannel("duty", hook)
				p.start()

				for i := range 4 {
					p.raiseSaying(fmt.Sprint("leak-", i), fmt.Sprintf("Water %d.", i))
					pass(150 * time.Second)
				}
				p.expectReported(fmt.Sprint("HTTP ", status))
				if requests := service.requests.count(); requests > 60 || p.notifier.Ready() == nil {
					t.Errorf("after %d requests, readiness is %v", requests, p.notifier.Ready())
				}

				answer.Store(0)
				pass(61 * time.Second)
				service.expect(t, 1, "Water 0.", "Water 1.", "Water 2.", "Water 3.")
				service.expect(t, 1)
				if p.isActive("notify.duty") || p.notifier.Ready() != nil {
					t.Errorf("the channel has not recovered: %+v", p.notifier.Statuses())
				}
			})
		})
	}
}

func TestANoticeThatIsRefusedInEveryFormIsGivenUpOnceOthersPass(t *testing.T) {
	onFakeTime(t, func(p *plant) {
		service := p.serveHTTP(refusing("Critical", response{status: 400}))
		p.addChannel("duty", hook)
		p.start()

		p.raise("leak", devicedefs.Critical)
		pass(10 * time.Second)
		p.expectWaiting(1)

		p.raise("warm", devicedefs.High)
		pass(3 * time.Second)
		service.expect(t, 1, "warm")
		p.expectReported("given up")
		p.expectWaiting(0)
	})
}

func TestAFloodOfRefusedTextsCostsFewMessages(t *testing.T) {
	onFakeTime(t, func(p *plant) {
		service := p.serveHTTP(refusing("poison", response{status: 200, body: `{"errcode":430102}`}))
		p.addChannel("duty", `dingtalk: {url: "http://127.0.0.1/duty"}`)
		p.start()

		for i := range 300 {
			p.raiseSaying(fmt.Sprint("leak-", i), "poison")
		}
		pass(3 * time.Minute)
		p.expectWaiting(0)
		if requests := service.requests.count(); requests > 40 {
			t.Errorf("it took %d requests", requests)
		}
	})
}

func TestASlowReceiverGetsEachNoticeOnceAndInOrder(t *testing.T) {
	onFakeTime(t, func(p *plant) {
		service := p.serveHTTP(refusing("raised\",\"time\":\"2000-01-01T00:00:00", response{delay: 45 * time.Second}))
		p.addChannel("duty", hook)
		p.start()

		p.raiseSaying("leak", "Water")
		pass(5 * time.Second)
		p.engine.SetSystem("leak", false, devicedefs.Critical, i18n.Message{})
		p.raiseSaying("smoke", "Smoke")
		pass(10 * time.Second)
		service.expect(t, 1, "Smoke")
		service.expect(t, 0, "Water")

		pass(time.Minute)
		service.requests.expect(t, 3)
		if last := service.all()[2]; !strings.Contains(last, `"event":"cleared"`) || p.isActive("notify.duty") {
			t.Errorf("the last post is %s", last)
		}
	})
}

func TestChannelsThatRefuseEachOthersAlarmsComeToRest(t *testing.T) {
	onFakeTime(t, func(p *plant) {
		service := p.serveHTTP(refusing("Hall A", response{status: 400}))
		p.addChannel("duty", hook)
		p.addChannel("manager", hook)
		p.start()

		p.raise("leak", devicedefs.Critical)
		pass(2 * lossAlarmTime)
		requests := service.requests.count()
		pass(2 * lossAlarmTime)
		service.requests.expect(t, requests)
	})
}

func TestATestThatSucceedsEndsThePause(t *testing.T) {
	withStandIn(t, func(p *plant) {
		p.answerWith(failure{error: ErrUnknown, verdict: addressRefused})
		p.raise("leak", devicedefs.Critical)
		p.after(5*time.Second, "2:1")

		p.answerWith(nil)
		_, err := p.notifier.Test(p.t.Context(), "duty", "admin")
		must(t, err)
		p.after(time.Second, "5:0", "5:1")
	})
}

func TestAWaitThatComesWithARefusedTextDelaysNothing(t *testing.T) {
	withStandIn(t, func(p *plant) {
		p.answer = func(m message) error {
			if strings.Contains(m.subject, "poison") {
				return failure{error: ErrUnknown, verdict: textRefused, wait: time.Minute}
			}
			return nil
		}
		p.raiseSaying("leak", "poison")
		p.after(3*time.Second, "2:1", "2:1")
	})
}
