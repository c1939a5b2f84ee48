package equipment

import (
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
)

func TestAnActiveAlarmIsHeadlinedOverAHigherOneThatHasCleared(t *testing.T) {
	cleared := alarm.Alarm{Description: alarm.Description{Priority: devicedefs.Medium}}
	active := alarm.Alarm{Description: alarm.Description{Priority: devicedefs.Low}, Active: true}

	var tally Tally
	for _, a := range []alarm.Alarm{cleared, active, cleared} {
		tally.Add(State{Activity: Running, Alarms: []alarm.Alarm{a}})
	}
	if tally.InAlarm != 1 || tally.Cleared != 2 || Tone(tally.Worst) != "low" {
		t.Errorf("%+v, with the tone %s", tally, Tone(tally.Worst))
	}
}

func TestAGroupIsCalmOnlyIfNothingCouldBeHidden(t *testing.T) {
	cases := map[string]struct {
		state State
		calm  bool
	}{
		"running":         {State{Activity: Running}, true},
		"offline":         {State{Activity: Offline}, false},
		"in maintenance":  {State{Activity: Running, Maintenance: &alarm.Maintenance{}}, false},
		"a shelved alarm": {State{Activity: Running, Hidden: 1}, false},
	}
	for name, c := range cases {
		var tally Tally
		tally.Add(c.state)
		if tally.Calm() != c.calm {
			t.Errorf("%s: calm is %t", name, tally.Calm())
		}
	}
}
