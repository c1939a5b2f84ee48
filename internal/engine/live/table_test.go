package live

import (
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

var start = time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)

func twoRoundDevice() *devicedefs.Device {
	return &devicedefs.Device{
		ID:     "unit",
		Points: []*devicedefs.Point{{Key: "slow", Type: devicedefs.Int16}, {Key: "quick", Type: devicedefs.Int16}},
		Rounds: []devicedefs.Round{{Points: []int{1}}, {Points: []int{0}}},
	}
}

func good(raw uint64) devicedefs.Reading {
	return devicedefs.Reading{Raw: raw, Quality: devicedefs.Good}
}

func quickScan(device *devicedefs.Device, second int, reading devicedefs.Reading) *devicedefs.Scan {
	return &devicedefs.Scan{
		Device: device, Time: start.Add(time.Duration(second) * time.Second),
		Readings: []devicedefs.Reading{reading}, Offline: reading.Quality == devicedefs.Offline,
	}
}

func shown(table *Table, key string) string {
	snapshot, _ := table.Device("unit")
	point, _ := snapshot.Key(key)
	return point.Value.String() + "/" + point.Value.Quality.String()
}

func TestPointsArePendingUntilTheirOwnRoundIsRead(t *testing.T) {
	device := twoRoundDevice()
	table := NewTable([]*devicedefs.Device{device})
	before, _ := table.Device("unit")
	table.Observe(quickScan(device, 0, good(7)))

	if quick, slow := shown(table, "quick"), shown(table, "slow"); quick != "7/good" || slow != "/pending" {
		t.Errorf("quick is %s and slow is %s", quick, slow)
	}
	if before.Status != Pending || before.Point(1).Value.Known() {
		t.Error("a later scan changed an earlier snapshot")
	}
}

func TestReadBackOutlivesAScanThatBeganBeforeIt(t *testing.T) {
	device := twoRoundDevice()
	table := NewTable([]*devicedefs.Device{device})
	table.Set(device, 1, device.Points[1].Value(good(9), ""), start.Add(2*time.Second))

	for _, step := range []struct {
		scan *devicedefs.Scan
		want string
	}{
		{quickScan(device, 1, good(7)), "9/good"},
		{quickScan(device, 1, devicedefs.Reading{Quality: devicedefs.Offline}), "/offline"},
		{quickScan(device, 3, good(8)), "8/good"},
	} {
		table.Observe(step.scan)
		if got := shown(table, "quick"); got != step.want {
			t.Errorf("got %s, want %s", got, step.want)
		}
	}
}

func TestTheLastGoodValueStaysWhileTheReadingIsBad(t *testing.T) {
	device := twoRoundDevice()
	table := NewTable([]*devicedefs.Device{device})
	for second, step := range []struct {
		reading devicedefs.Reading
		want    string
	}{
		{devicedefs.Reading{Quality: devicedefs.NoValue}, ""},
		{good(7), ""},
		{devicedefs.Reading{Quality: devicedefs.SensorFault}, "7 at 00:00:01"},
		{devicedefs.Reading{Quality: devicedefs.Offline}, "7 at 00:00:01"},
		{good(8), ""},
	} {
		table.Observe(quickScan(device, second, step.reading))
		snapshot, _ := table.Device("unit")
		got := ""
		if last, ok := snapshot.LastGood(snapshot.Point(1)); ok {
			got = last.Value.String() + " at " + last.Time.Format(time.TimeOnly)
		}
		if got != step.want {
			t.Errorf("after second %d it is %q, want %q", second, got, step.want)
		}
	}
}
