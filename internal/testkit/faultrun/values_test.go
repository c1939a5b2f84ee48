package faultrun

import (
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// checkLive checks that the link that never fails has fresh values, and that the running total is never too
// large.
func (w *world) checkLive() {
	live := w.process.Current().Live

	floor, _ := live.Device("floor")
	if age := time.Since(latest(floor.Point(0).Time, w.process.started)); age > 3*time.Second {
		w.fail("the live values are %v old", age)
	}

	if used, known := w.total(); known && used > float64(w.count.Load()) {
		w.fail("the total is %.0f, and the meter is at %d", used, w.count.Load())
	}
}

func (w *world) total() (float64, bool) {
	meter, _ := w.process.Current().Live.Device("meter")
	used, _ := meter.Key("used")
	return used.Value.Float()
}

// totalCaughtUp reports whether the total has all that the meter used until a few seconds ago.
func (w *world) totalCaughtUp() bool {
	used, known := w.total()
	return known && used >= float64(w.count.Load()-30)
}

// checkHistory checks that every stored good value is one that its device served at that time.
func (w *world) checkHistory() {
	for unit, d := range w.units {
		for key, address := range map[string]int{"power": powerAddress, "setpoint": setpointAddress, "return": returnAddress, "outdoor": supplyAddress + 2} {
			w.checkStored(unitID(unit)+"."+key, d, address)
		}
	}

	stored := w.checkStored(leakID(0), w.floor, 0)
	if ran := int(time.Since(epoch).Seconds()); w.restarts == 0 && (stored < ran-3 || stored > ran+1+w.revision) {
		w.fail("%d readings are stored for %d seconds", stored, ran)
	}
}

// checkStored returns how many readings are stored.
func (w *world) checkStored(id string, d *device, address int) (count int) {
	for sample, err := range w.process.History.Samples(w.t.Context(), id, epoch, time.Now()) {
		w.must(err)
		if sample.Value.Quality == devicedefs.Good && !d.hasServed(address, uint16(sample.Value.Raw), sample.Time) {
			w.fail("%s is stored as %v at %v, which its device did not say", id, sample.Value, sample.Time.Sub(epoch))
		}
		count++
	}
	return count
}
