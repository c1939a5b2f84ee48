package report_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// restartWith carries on with another site file, from what is on the disk.
func (r *rig) restartWith(siteYAML string) {
	loaded, err := site.Parse("site.yaml", []byte(siteYAML))
	must(r.t, err)
	r.settle()
	r.Devices = loaded.Devices
	r.Envelope = nil
	r.History, err = r.Store.OpenHistory(r.t.Context(), history.Options{})
	must(r.t, err)
}

func TestReadingAnotherCounterIsNoEnergy(t *testing.T) {
	for name, edit := range map[string][2]string{
		"unit id": {"interval: 1m", "interval: 1m\n    unit: 2"},
		"offset":  {"interval: 1m", "interval: 1m\n    address_offset: 1"},
		"bus":     {"id: bus", "id: other"},
		"address": {"address: 1,", "address: 2,"},
		"scale":   {"scale: 0.1, unit: kWh", "scale: 0.10001, unit: kWh"},
	} {
		// The site switches to the other counter at the start of a quarter hour, in the middle of one, or for
		// only part of one.
		for _, minutes := range [][2]int{{30, 99}, {37, 99}, {34, 39}} {
			t.Run(fmt.Sprint(name, minutes), func(t *testing.T) {
				r := newRig(t, oneUnit)
				from, energy, changes := time.Date(2026, 1, 5, 0, 0, 0, 0, time.UTC), 1000, 0
				for minute := range 60 {
					switch minute {
					case minutes[0]:
						r.restartWith(strings.Replace(oneUnit, edit[0], edit[1], 1))
						energy, changes = energy+40_000, changes+1
					case minutes[1]:
						r.restartWith(oneUnit)
						energy, changes = energy-40_000, changes+1
					}
					energy += 10
					r.record(poll{at: from.Add(time.Duration(minute) * time.Minute), energy: energy})
				}
				r.settle()
				meter, want := r.report(from, from.Add(time.Hour)).Energy[0], float64(59-changes)
				if *meter.Used < want || *meter.Used > want+0.01 || meter.Resets != 0 {
					t.Errorf("%v kWh with %d resets, want %v", *meter.Used, meter.Resets, want)
				}
			})
		}
	}
}
