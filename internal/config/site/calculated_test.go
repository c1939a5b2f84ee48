package site

import (
	"path/filepath"
	"slices"
	"testing"
	"time"
)

func TestAProfilesCalculatedPointsGoWithTheGroupsThatTheyRead(t *testing.T) {
	loaded, err := Load(filepath.Join(writeFiles(t, map[string]string{
		"profiles/pair.yaml": `
id: pair
points:
  - {key: doubled, expr: both * 2, alarm: {above: 9}}
  - {key: both, expr: first + second}
  - {key: busy, expr: first > 0, role: run_state}
  - {key: first, address: 0}
  - {key: second, address: 1, group: extra}
`,
		"site.yaml": `
buses: [{id: bus, address: "127.0.0.1:502"}]
devices:
  - {id: small, profile: pair, without: [extra], interval: 5s, address_offset: 3}
  - {id: hall, points: [{key: busy, expr: small.busy, type: bool}]}
`,
	}), "site.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	small, hall := loaded.Devices[0], loaded.Devices[1]
	var keys []string
	for _, point := range small.Points {
		keys = append(keys, point.Key)
	}
	if !slices.Equal(keys, []string{"first", "busy"}) || len(small.Alarms) != 0 {
		t.Errorf("the points are %v, with %d alarms", keys, len(small.Alarms))
	}
	if round := small.Rounds[1]; !round.Calculated || round.Interval != 5*time.Second || !slices.Equal(round.Points, []int{1}) {
		t.Errorf("the last round is %+v", round)
	}
	if hall.Bus != "" || len(hall.Polled()) != 0 {
		t.Errorf("a device with only calculated points is on bus %q", hall.Bus)
	}
}
