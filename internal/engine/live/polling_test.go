package live

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func TestPollingIsStuckWhenOneBusGivesNoScans(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		rounds := []devicedefs.Round{{Interval: time.Second}}
		dead := &devicedefs.Device{ID: "dead", Bus: "a", Rounds: rounds}
		stuck := &devicedefs.Device{ID: "stuck", Bus: "b", Rounds: rounds}
		sums := &devicedefs.Device{ID: "sums", Rounds: []devicedefs.Round{{Calculated: true}}}
		table := NewTable([]*devicedefs.Device{dead, stuck, sums})

		for range 5 {
			table.Observe(&devicedefs.Scan{Device: dead, Offline: true})
			table.Observe(&devicedefs.Scan{Device: stuck})
			time.Sleep(time.Minute)
			if !table.Polling() {
				t.Fatal("an offline device counts as stuck polling")
			}
		}

		time.Sleep(time.Minute)
		if table.Polling() {
			t.Error("a bus that has been silent for 2 minutes counts as polled")
		}
	})
}
