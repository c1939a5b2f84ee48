package demo

import (
	"fmt"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/sim"
)

// showInlets sets the probes at the racks, which get the units' supply air, a little warmed. Exhaust
// air reaches the last rack every few minutes, and takes it out of the envelope.
func showInlets(probes *sim.Device, cracs []*crac, at moment) {
	var supply, humidity float64
	for _, unit := range cracs {
		supply += unit.supplyTemp / float64(len(cracs))
		humidity += unit.humidity / float64(len(cracs))
	}

	exhaust := 4.5 * max(0, at.wave(4*time.Minute, 0.8))
	if at.age < -time.Hour {
		// In generated history, whose steps are long, those minutes would become hours. So there it
		// happens only on some busy afternoons.
		exhaust = 4.5 * max(0, (at.load-0.6)/0.2) * (0.7 + 0.3*at.wave(9*day, 0))
	}

	for rack, warming := range [...]float64{2.2, 3, 3.9, 5.2 + exhaust} {
		probes.SetNumber(fmt.Sprintf("rack%d_temp", rack+1), supply+warming+at.noise(0.04))
	}
	probes.SetNumber("inlet_humidity", humidity+3+at.noise(0.1))
}
