package control_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/testkit/clocktest"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
)

const nightly = "\n  schedules: [{id: night, point: crac-*.setpoint, value: 26, at: \"00:01\"}]"

// scheduleAlarm returns the message of the schedule's alarm, or "".
func (h *hall) scheduleAlarm() string {
	for _, a := range h.host.Current().Alarms.List() {
		if strings.Contains(a.ID, "schedule_night") {
			return a.Message.En
		}
	}
	return ""
}

func (h *hall) expectAlarm(parts ...string) {
	h.t.Helper()
	for _, part := range parts {
		if message := h.scheduleAlarm(); !strings.Contains(message, part) {
			h.t.Errorf("the alarm is %q, want %q in it", message, part)
		}
	}
}

func TestARunCutShortByACrashIsAccountedForPointByPoint(t *testing.T) {
	inHall(t, hallYAML(8, nightly), func(h *hall) {
		h.with(2, func(u *unit) { u.lag = time.Second })
		for h.writesReceived() < 2 {
			time.Sleep(7 * time.Millisecond)
		}
		h.crash()
		time.Sleep(10 * time.Second)
		h.restart()
		time.Sleep(3 * time.Minute)

		h.expectAlarm(
			"Not written: crac-3.setpoint, crac-4.setpoint, crac-5.setpoint, crac-6.setpoint, crac-7.setpoint, crac-8.setpoint.",
			"Sent but not confirmed: crac-2.setpoint.",
		)
		want := []string{"crac-1.setpoint confirmed", "crac-2.setpoint unknown"}
		for unit := 3; unit <= 8; unit++ {
			want = append(want, fmt.Sprintf("crac-%d.setpoint not_sent", unit))
		}
		h.expectLog(audit.Write, append(want, "crac-2.setpoint confirmed")...)
		if sent := h.writesReceived(); sent != 2 {
			t.Errorf("%d writes were sent, want 2", sent)
		}
	})
}

func TestARunNamesEachPointThatFailed(t *testing.T) {
	inHall(t, hallYAML(4, nightly), func(h *hall) {
		h.with(1, func(u *unit) { u.lag = 3 * time.Second })
		h.with(2, func(u *unit) { u.forgets = true })
		h.with(3, func(u *unit) { u.downUntil = time.Now().Add(time.Hour) })
		time.Sleep(90 * time.Second)
		h.expectAlarm("did not set 2", "Not written: crac-3.setpoint.", "Sent but not confirmed: crac-2.setpoint.")
	})
}

func TestARunThatCannotBeRecordedIsReportedAndNotMadeUpFor(t *testing.T) {
	inHall(t, hallYAML(2, nightly), func(h *hall) {
		h.disk.Hang(faultydisk.Commits)
		time.Sleep(200 * time.Second)
		h.expectAlarm("could not be recorded", "Not written: crac-1.setpoint, crac-2.setpoint.")

		h.disk.Heal()
		time.Sleep(10 * time.Second)
		h.restart()
		time.Sleep(10 * time.Second)
		h.expectLog(audit.Write, "crac-1.setpoint not_sent", "crac-2.setpoint not_sent")
	})
}

func TestAStepOfTheClockNeitherRepeatsNorInventsARun(t *testing.T) {
	const day = 24 * time.Hour
	for _, test := range []struct {
		name    string
		setTo   []time.Duration // each from midnight, after the run of 00:01; it then runs on for 2 minutes
		restart bool
		writes  int
		alarm   string
	}{
		{name: "back before the run", setTo: []time.Duration{0}, writes: 1},
		{name: "back before the run, and a restart", setTo: []time.Duration{0}, restart: true, writes: 1},
		{name: "back to just after an earlier day's time", setTo: []time.Duration{-day + 90*time.Second}, writes: 1},
		{name: "back a year", setTo: []time.Duration{-365*day + time.Hour}, restart: true, writes: 1},
		{name: "forward over runs", setTo: []time.Duration{3*day + time.Hour}, writes: 1, alarm: "missed"},
		{name: "forward over a run, and back before it", setTo: []time.Duration{day + time.Hour, day}, writes: 2},
		{name: "forward a year, and back to the next run", setTo: []time.Duration{365*day + time.Hour, day}, writes: 2},
	} {
		t.Run(test.name, func(t *testing.T) {
			inHall(t, hallYAML(1, nightly), func(h *hall) {
				midnight := clock.Now().Truncate(day)
				time.Sleep(90 * time.Second)
				for _, offset := range test.setTo {
					clocktest.Step(h.t, midnight.Add(offset).Sub(clock.Now()))
					if test.restart {
						h.restart()
					}
					time.Sleep(2 * time.Minute)
				}

				if sent := h.writesReceived(); sent != test.writes {
					h.t.Errorf("%d writes were sent, want %d", sent, test.writes)
				}
				h.expectAlarm(test.alarm)
			})
		})
	}
}
