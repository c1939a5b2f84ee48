package alarm

import (
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

func TestRoutesByPriorityLocationAndHours(t *testing.T) {
	config := site()
	config.Routes = []Route{
		{Channel: "urgent", MinPriority: devicedefs.High, Cleared: true},
		{Channel: "row-2", Locations: []string{"Hall A/Row 2"}},
		{Channel: "day", Hours: shifts(t, "00:10-18:00"), Cleared: true},
	}
	timeline(t, config, func(r *rig) {
		r.scan("a", "leak=1", "fan=1")
		r.scan("b", "fan=1")
		r.scan("a", "leak=0")
		r.lose("a", true)
		r.SetSystem(ChannelAlarm("urgent"), true, devicedefs.High, i18n.Literal("Failing"))
		r.told("urgent", "a.leak raised", "a.leak cleared", "row~link raised")
		r.told("row-2", "b.fan raised", "row~link raised", "notify.urgent~system raised")
		r.told("day")
		r.acknowledge("b.fan", "row~link", "notify.urgent~system")
		r.wait(10 * time.Minute)
		r.told("day", "a.fan raised")
	})
}

func TestEscalatesAndRemindsUntilAcknowledged(t *testing.T) {
	config := site()
	config.Routes = []Route{{Channel: "duty", Repeat: 4 * time.Minute}, {Channel: "manager", After: 5 * time.Minute, Cleared: true}}
	timeline(t, config, func(r *rig) {
		r.scan("a", "leak=1", "fan=1")
		r.told("duty", "a.leak raised", "a.fan raised")
		r.acknowledge("a.fan")
		r.crash(3*time.Minute, config)
		r.wait(50 * time.Second)
		r.told("duty")
		r.wait(time.Minute)
		r.told("duty", "a.leak reminder")
		r.told("manager")
		r.wait(11 * time.Second)
		r.told("manager", "a.leak escalated")
		r.acknowledge("a.leak")
		r.wait(10 * time.Minute)
		r.scan("a", "leak=0", "fan=0")
		r.told("duty")
		r.told("manager", "a.leak cleared")
	})
}

func TestChatteringAlarmSendsFewMessagesAndItsLastWord(t *testing.T) {
	config := site()
	config.Routes = []Route{{Channel: "duty", Cleared: true}}
	timeline(t, config, func(r *rig) {
		for range 50 {
			r.poll("a", 5*time.Second, "fan=1")
			r.poll("a", 5*time.Second, "fan=0")
		}
		r.told("duty", "a.fan raised", "a.fan cleared", "a.fan raised", "a.fan cleared", "a.fan raised")
		r.crash(0, config)
		if a, _ := r.Get("a.fan"); !a.Chattering {
			t.Error("it is not marked as chattering")
		}
		r.wait(chatterQuietTime)
		r.told("duty", "a.fan cleared")
	})
}
