package alarm

import (
	"testing"
	"time"
)

func TestAChatteringReserveStillTellsOnceThatTheRoomIsShort(t *testing.T) {
	config := site()
	config.CooledRooms = config.Devices[:1]
	config.Routes = []Route{{Channel: "duty"}}

	timeline(t, config, func(r *rig) {
		pass := func(levels ...CoolingLevel) {
			for _, level := range levels {
				r.SetCooling("a", CoolingCondition{Least: level, Most: level})
				r.wait(time.Second)
			}
		}

		pass(CoolingNoSpare, CoolingRedundant, CoolingNoSpare, CoolingRedundant, CoolingNoSpare)
		r.told("duty", "a~cooling raised", "a~cooling raised", "a~cooling raised")
		pass(CoolingRedundant, CoolingNoSpare)
		r.told("duty")

		pass(CoolingShort)
		r.told("duty", "a~cooling raised")
		pass(CoolingNoSpare, CoolingShort, CoolingRedundant, CoolingShort)
		r.told("duty")
	})
}
