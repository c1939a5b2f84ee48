package alarm

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/robfig/cron/v3"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/clocktest"
)

const day = 24 * time.Hour

// noticeKinds returns the kinds of the notices that a channel has been sent about one alarm.
func (r *rig) noticeKinds(channel, id string) (kinds []NoticeKind) {
	waiting, _ := r.Outbox().Waiting(channel)
	for _, posted := range waiting {
		var notice Notice
		r.must(json.Unmarshal(posted.Body, &notice))
		if notice.Alarm.ID == id {
			kinds = append(kinds, notice.Kind)
		}
	}
	return kinds
}

// timedSite returns a site with a timer of each kind, each as long as the quiet time that ends chattering.
func timedSite() Config {
	config := site(
		devicedefs.AlarmRule{ID: "hot", Point: "a.temp", Above: number("30"), OnDelay: chatterQuietTime},
		devicedefs.AlarmRule{ID: "high", Point: "a.setpoint", Above: number("30"), OffDelay: chatterQuietTime},
		devicedefs.AlarmRule{ID: "stuck", Point: "a.mode", Stuck: chatterQuietTime},
	)
	config.Routes = []Route{{Channel: "duty", Repeat: chatterQuietTime}, {Channel: "manager", After: chatterQuietTime}}
	return config
}

func (r *rig) startTimers() {
	r.scan("a", "temp=40", "setpoint=40", "leak=1")
	r.scan("a", "setpoint=20")
	r.scan("b", "leak=1")
	r.must(r.Shelve(r.t.Context(), "b.leak", chatterQuietTime, operator, "mopping"))
	for range quickRaises {
		r.scan("c", "fan=1")
		r.scan("c", "fan=0")
	}
}

func (r *rig) endedTimers() (ended []string) {
	r.scan("a")
	get := func(id string) Alarm {
		a, _ := r.Get(id)
		return a
	}
	outbox, _ := r.Outbox().Waiting("duty")

	for name, hasEnded := range map[string]bool{
		"chatter":    !get("c.fan").Chattering,
		"escalation": slices.Contains(r.noticeKinds("manager", "a.leak"), NoticeEscalated),
		"off delay":  !get("a.setpoint.high").Active,
		"on delay":   get("a.temp.hot").Active,
		"outbox age": time.Since(outbox[0].Posted) >= chatterQuietTime,
		"reminder":   slices.Contains(r.noticeKinds("duty", "a.leak"), NoticeReminder),
		"shelf":      get("b.leak").State != Shelved,
		"stuck":      get("a.mode.stuck").Active,
	} {
		if hasEnded {
			ended = append(ended, name)
		}
	}
	return slices.Sorted(slices.Values(ended))
}

func TestTimersEndOnTimeWhateverTheClockDoes(t *testing.T) {
	for name, c := range map[string]struct {
		step            time.Duration
		restart, reboot bool
		alarm           string
	}{
		"a restart":                {restart: true},
		"a reboot":                 {restart: true, reboot: true},
		"a small correction":       {step: -20 * time.Second},
		"a step back":              {step: -day, alarm: "set back by 1 d"},
		"a step forward":           {step: day, alarm: "set forward by 1 d"},
		"a restart, a day behind":  {step: -day, restart: true, alarm: "set back by 1 d"},
		"a restart, a day ahead":   {step: day, restart: true, alarm: "set forward by 1 d"},
		"a reboot, a day behind":   {step: -day, restart: true, reboot: true, alarm: "1 d behind"},
		"a reboot, decades behind": {step: -9000 * day, restart: true, reboot: true, alarm: "9000 d behind"},
	} {
		t.Run(name, func(t *testing.T) {
			timeline(t, timedSite(), func(r *rig) {
				r.startTimers()
				r.wait(2 * time.Minute)
				r.scan("a")

				if c.restart {
					r.stop()
				}
				clocktest.Step(r.t, c.step)
				if c.reboot {
					clocktest.Reboot(r.t)
				}
				if c.restart {
					r.start(timedSite())
					r.scan("a")
				}

				r.wait(chatterQuietTime - 2*time.Minute - time.Second)
				r.equal("timers that ended early", r.endedTimers(), nil)
				if shelved, _ := r.Get("b.leak"); c.alarm != "" && shelved.ShelvedUntil.Sub(clock.Now()).Abs() > 2*time.Second {
					t.Errorf("at %v the shelf is shown to end at %v", clock.Now(), shelved.ShelvedUntil)
				}

				r.wait(2 * time.Second)
				r.equal("timers that have ended", r.endedTimers(),
					[]string{"chatter", "escalation", "off delay", "on delay", "outbox age", "reminder", "shelf", "stuck"})

				a, _ := r.Get(SystemID(clockAlarm))
				if a.Active != (c.alarm != "") || !strings.Contains(a.Message.En, c.alarm) {
					t.Errorf("the clock's alarm is %s: %q", a.State, a.Message.En)
				}
			})
		})
	}
}

func TestTheClockAlarmEndsWithACorrectionOrAnAcknowledgement(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		r.wait(time.Second)
		clocktest.Step(r.t, -time.Hour)
		r.wait(time.Second)

		r.stop()
		r.start(site())
		r.wait(time.Second)
		r.expect("clock~system unacknowledged")

		clocktest.Step(r.t, time.Hour)
		r.wait(time.Second)
		r.expect("clock~system returned")

		clocktest.Step(r.t, time.Hour)
		r.wait(time.Second)
		r.acknowledge("clock~system")
		r.wait(time.Second)
		r.expect()
	})
}

func TestAClockBeforeTheProgramExistedIsAnAlarmUntilItIsSet(t *testing.T) {
	defer clock.SetEarliest(clock.Earliest())
	clock.SetEarliest(time.Date(2001, time.January, 1, 0, 0, 0, 0, time.UTC))

	timeline(t, site(), func(r *rig) {
		r.wait(time.Second)
		r.acknowledge("clock~system")
		r.wait(time.Second)
		r.expect("clock~system acknowledged")

		clocktest.Step(r.t, 400*day)
		r.wait(time.Second)
		r.expect()
	})
}

func TestALaterAlarmHasAGreaterSerialAfterTheClockIsSetBack(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		r.scan("a", "leak=1")
		clocktest.Step(r.t, -day)
		r.crash(time.Second, site())
		r.scan("b", "leak=1")

		if list := r.List(); list[0].ID != "b.leak" || list[0].Serial <= list[1].Serial {
			t.Errorf("the list is %+v", list)
		}
	})
}

func TestADelayThatVersion01StoredInTheFutureRunsFromTheStart(t *testing.T) {
	timeline(t, timedSite(), func(r *rig) {
		tomorrow := time.Now().Add(day).Format(time.RFC3339)
		row := fmt.Appendf(nil, `{"id":"a.temp.hot","priority":2,"state":"normal","turning":%q}`, tomorrow)
		r.must(r.store.SaveAlarms(r.t.Context(), records.AlarmChanges{States: map[string][]byte{"a.temp.hot": row}}))
		r.crash(0, timedSite())

		r.scan("a", "temp=40")
		r.wait(chatterQuietTime + time.Second)
		if a, _ := r.Get("a.temp.hot"); !a.Active {
			t.Errorf("the alarm is %s", a.State)
		}
	})
}

func TestACronWindowOpensOnceOnTheDaysTheClocksChange(t *testing.T) {
	zone, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		t.Fatal(err)
	}
	nightly, err := cron.ParseStandard("30 2 * * *")
	if err != nil {
		t.Fatal(err)
	}
	window := Window{Cron: nightly, For: 20 * time.Minute}

	for name, midnight := range map[string]time.Time{
		"spring": time.Date(2026, time.March, 29, 0, 0, 0, 0, zone),
		"autumn": time.Date(2026, time.October, 25, 0, 0, 0, 0, zone),
	} {
		var open time.Duration
		for passed := time.Duration(0); passed < 6*time.Hour; passed += time.Minute {
			if window.open(midnight.Add(passed)) {
				open += time.Minute
			}
		}
		if open != window.For {
			t.Errorf("in %s it is open for %v", name, open)
		}
	}
}
