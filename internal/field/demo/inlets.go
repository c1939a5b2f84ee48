package demo

import (
	"fmt"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/sim"
)

// showInlets sets the rack inlet probes to slightly above the units' supply air temperature. Every few
// minutes, exhaust air reaches the last rack and overheats it.
func showInlets(probes *sim.Device, cracs []*crac, at moment) {
	var supply, humidity float64
	for _, unit := range cracs {
		supply += unit.supplyTemp / float64(len(cracs))
		humidity += unit.humidity / float64(len(cracs))
	}

	exhaust := 4.5 * max(0, at.wave(4*time.Minute, 0.8))
	if at.age < -time.Hour {
		// Generated history has long steps, which would stretch a few minutes of hot air into hours. So in
		// history the last rack overheats only on some busy afternoons.
		exhaust = 4.5 * max(0, (at.load-0.6)/0.2) * (0.7 + 0.3*at.wave(9*day, 0))
	}

	for rack, warming := range [...]float64{2.2, 3, 3.9, 5.2 + exhaust} {
		probes.SetNumber(fmt.Sprintf("rack%d_temp", rack+1), supply+warming+at.noise(0.04))
	}
	probes.SetNumber("inlet_humidity", humidity+3+at.noise(0.1))
}
