package values

import (
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// Stand-ins among the readings of a case.
const (
	fault = -1 // a bad reading
	gap   = -2 // half an hour in which nothing polled
)

func TestARuleIsTriedOnThePastWithItsDeadbandAndDelays(t *testing.T) {
	thirty, two := new(devicedefs.WholeDecimal(30)), devicedefs.WholeDecimal(2)
	for name, c := range map[string]struct {
		rule     devicedefs.AlarmRule
		unit     string // of the readings; the rule's is °C
		readings []int  // one a minute
		raised   int
	}{
		"each crossing":                {devicedefs.AlarmRule{Above: thirty}, "°C", []int{29, 31, 30, 31, 29, 31}, 3},
		"at the limit":                 {devicedefs.AlarmRule{Above: thirty}, "°C", []int{30, 30}, 0},
		"a deadband":                   {devicedefs.AlarmRule{Above: thirty, Deadband: two}, "°C", []int{31, 29, 31, 28, 31}, 2},
		"below":                        {devicedefs.AlarmRule{Below: thirty, Deadband: two}, "°C", []int{29, 31, 29, 33, 29}, 2},
		"a peak within the delay":      {devicedefs.AlarmRule{Above: thirty, OnDelay: 3 * time.Minute}, "°C", []int{31, 31, 29, 31, 31, 29}, 0},
		"a delay between two readings": {devicedefs.AlarmRule{Above: thirty, OnDelay: 30 * time.Second}, "°C", []int{29, 31, 29}, 1},
		"an off delay":                 {devicedefs.AlarmRule{Above: thirty, OffDelay: 2 * time.Minute}, "°C", []int{31, 29, 31, 29, 29, 29, 31}, 2},
		"a fault does not clear":       {devicedefs.AlarmRule{Above: thirty}, "°C", []int{31, fault, 31}, 1},
		"a fault does not raise":       {devicedefs.AlarmRule{Above: thirty, OnDelay: 2 * time.Minute}, "°C", []int{31, fault, fault, fault, 29}, 0},
		"nor does a gap":               {devicedefs.AlarmRule{Above: thirty, OnDelay: 2 * time.Minute}, "°C", []int{29, 31, gap, 29}, 0},
		"stored in °F":                 {devicedefs.AlarmRule{Above: thirty}, "°F", []int{80, 86, 80, 87}, 1},
		"stored as another quantity":   {devicedefs.AlarmRule{Above: thirty}, "V", []int{230}, 0},
		"a state":                      {devicedefs.AlarmRule{Equals: &two}, "°C", []int{1, 2, 3, 2}, 2},
		"a flag":                       {devicedefs.AlarmRule{Bit: new(1)}, "°C", []int{1, 2, 3, 4, 6}, 2},
	} {
		periods, _, err := rehearse(&c.rule, "°C", func(yield func(history.Sample, error) bool) {
			point, at := devicedefs.Point{Type: devicedefs.Uint16}, time.Unix(1e9, 0)
			for _, raw := range c.readings {
				at = at.Add(time.Minute)
				reading := devicedefs.Reading{Raw: uint64(max(raw, 0)), Quality: devicedefs.Good}
				if raw == fault {
					reading.Quality = devicedefs.SensorFault
				}

				if raw == gap {
					at = at.Add(30 * time.Minute)
				} else if !yield(history.Sample{Time: at, Value: point.Value(reading, ""), Unit: c.unit}, nil) {
					return
				}
			}
		})
		if err != nil || len(periods) != c.raised {
			t.Errorf("%s: raised %d times, want %d (%v)", name, len(periods), c.raised, err)
		}
	}
}

func TestALimitIsTypedInTheUnitThatTheValueIsShownIn(t *testing.T) {
	power := &devicedefs.Point{Type: devicedefs.Uint32, Unit: "W"}
	shown := unitFor(t.Context(), power, 18603)
	sent, known := unitNamed(t.Context(), power, shown.name)

	limit, err := sent.parse("20.5")
	if shown.name != "kW" || !known || err != nil || limit.String() != "20500" {
		t.Errorf("20.5 %s is %s W (%v)", shown.name, limit, err)
	}
}
