package boards

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestTheWallClockTurnsWithTheMinute(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		clock, err := new(Server).clockFragment(t.Context(), "")
		if err != nil {
			t.Fatal(err)
		}
		atTheStart := clock.Version()
		time.Sleep(time.Minute - time.Millisecond)
		atTheEnd := clock.Version()
		time.Sleep(time.Millisecond)
		if atTheEnd != atTheStart || clock.Version() == atTheEnd {
			t.Errorf("versions %d and %d in one minute, and %d in the next", atTheStart, atTheEnd, clock.Version())
		}
	})
}
