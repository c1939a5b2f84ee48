package clock_test

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/testkit/clocktest"
)

func TestAStepMovesOnlyTheWallClock(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var detector clock.StepDetector
		detector.Check()
		began, wall := time.Now(), clock.Now()

		clocktest.Step(t, -time.Hour)
		time.Sleep(time.Minute)

		if passed, moved := time.Since(began), clock.Now().Sub(wall); passed != time.Minute || moved != -59*time.Minute {
			t.Errorf("%v passed, and the wall clock moved by %v", passed, moved)
		}
		if first, second := detector.Check(), detector.Check(); first != -time.Hour || second != 0 {
			t.Errorf("the detector saw %v and then %v", first, second)
		}
	})
}

func TestAgeAcrossARestart(t *testing.T) {
	// The process runs for an hour after the stamp, and is then down for a minute.
	for name, c := range map[string]struct {
		step   time.Duration
		reboot bool
		want   time.Duration
	}{
		"right clock":         {want: 61 * time.Minute},
		"clock behind":        {step: -24 * time.Hour, want: 61 * time.Minute},
		"clock ahead":         {step: 24 * time.Hour, want: 61 * time.Minute},
		"reboot":              {reboot: true, want: 61 * time.Minute},
		"reboot, clock reset": {step: -24 * time.Hour, reboot: true, want: time.Hour},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				stamp := clock.Mark()
				time.Sleep(time.Hour)
				lastAlive := clock.Mark()
				time.Sleep(time.Minute)

				clocktest.Step(t, c.step)
				if c.reboot {
					clocktest.Reboot(t)
				}

				if got := stamp.AgeVia(lastAlive); got != c.want {
					t.Errorf("the age is %v, want %v", got, c.want)
				}
			})
		})
	}
}
