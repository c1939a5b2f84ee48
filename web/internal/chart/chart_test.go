package chart

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
)

var start = time.Date(2026, 12, 1, 0, 0, 0, 0, time.UTC)

// plotted draws 2,000 s of one point, two readings to a column.
func plotted(t *testing.T, point *devicedefs.Point, read func(second int) (devicedefs.Reading, bool)) Chart {
	t.Helper()
	h, device := historytest.Open(t, t.TempDir()), historytest.Device("d", time.Second, point)
	c := Chart{From: start, To: start.Add(2000 * time.Second)}
	for second := range 2000 {
		if reading, scanned := read(second); scanned {
			h.Record(&devicedefs.Scan{Device: device, Time: start.Add(time.Duration(second) * time.Second), Readings: []devicedefs.Reading{reading}})
		}
	}
	buckets, err := h.Plot(t.Context(), "d.p", c.From, c.To, Columns, time.UTC)
	if err != nil {
		t.Fatal(err)
	}
	c.Series = []Series{{Title: "<b>", Bit: point.Type == devicedefs.Bool, Buckets: buckets}}
	return c
}

func TestGapsAndFaultsBreakTheLineAndASpikeReachesItsHeight(t *testing.T) {
	c := plotted(t, &devicedefs.Point{Key: "p", Type: devicedefs.Int16}, func(second int) (devicedefs.Reading, bool) {
		switch {
		case second == 201:
			return devicedefs.Reading{Raw: 100, Quality: devicedefs.Good}, true
		case second >= 1400 && second < 1600:
			return devicedefs.Reading{Quality: devicedefs.SensorFault}, true
		}
		return devicedefs.Reading{Quality: devicedefs.Good}, second < 600 || second >= 800
	})
	p := c.panels()[0]
	line, band := c.strokes(p, p.axis())[0].line(), c.strokes(p, p.axis())[0].band()
	if want := "M5 944h990l10-444 10 444h1980M4005 944h2990M8005 944h1990"; line != want {
		t.Errorf("the line is %s, want %s", line, want)
	}
	if !strings.Contains(band, "h990l10-888 10 888") {
		t.Errorf("the band is %s", band)
	}
	if spikes := c.strokes(p, p.axis())[0].spikes(); spikes != "M1005 500l0 444M1005 500l0-444" {
		t.Errorf("the spikes are %s", spikes)
	}
	if faults := c.faults(p.traces[0].Buckets, 970); faults != "M7000 1000V970H8000V1000z" {
		t.Errorf("the faults are %s", faults)
	}
}

func TestASpikeAloneInItsColumnKeepsItsHeight(t *testing.T) {
	c := plotted(t, &devicedefs.Point{Key: "p", Type: devicedefs.Int16}, func(second int) (devicedefs.Reading, bool) {
		return devicedefs.Reading{Raw: map[int]uint64{201: 100}[second], Quality: devicedefs.Good}, second%2 == 1
	})
	p := c.panels()[0]
	if line := c.strokes(p, p.axis())[0].line(); !strings.Contains(line, "h990l10-888") {
		t.Errorf("the line is %s", line)
	}
}

func TestALaneShowsTheShortestPulseAndNamesStayText(t *testing.T) {
	c := plotted(t, &devicedefs.Point{Key: "p", Type: devicedefs.Bool}, func(second int) (devicedefs.Reading, bool) {
		return devicedefs.Reading{Raw: map[int]uint64{201: 1}[second], Quality: devicedefs.Good}, true
	})
	var html strings.Builder
	if err := c.Figure("").Render(t.Context(), &html); err != nil {
		t.Fatal(err)
	}
	if got := html.String(); !strings.Contains(got, `class="state mixed" d="M1000 1000V0H1010V1000z"`) || strings.Contains(got, "<b>") {
		t.Errorf("got %s", got)
	}
}

func labels(ticks []tick) string {
	var all []string
	for _, t := range ticks {
		all = append(all, t.label)
	}
	return strings.Join(all, " ")
}

func TestValueAxes(t *testing.T) {
	for want, a := range map[string]axis{
		"22 23 24 25 26":       newAxis(22.4, 25.3, 0.1),
		"23.3 23.4 23.5":       newAxis(23.4, 23.4, 0.1),
		"0 1":                  newAxis(0, 1, 1),
		"-1 0 1":               newAxis(0, 0, 0),
		"-0.002 0 0.002 0.004": newAxis(-0.002, 0.004, 0),
	} {
		if got := labels(a.ticks); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	for _, a := range []axis{newAxis(-largest, largest, 0), newAxis(0, math.SmallestNonzeroFloat64, 0), newAxis(1<<64-4096, 1<<64, 1)} {
		if text := fmt.Sprint(a.ticks); len(a.ticks) < 2 || len(a.ticks) > 8 || strings.Contains(text, "NaN") || strings.Contains(text, "Inf") {
			t.Errorf("got %v", text)
		}
	}
}

func TestTimeAxes(t *testing.T) {
	for length, want := range map[time.Duration]string{
		time.Minute:          "23:59:10 23:59:20 23:59:30 23:59:40 23:59:50",
		48 * time.Hour:       "06:00 12:00 18:00 11-30 06:00 12:00 18:00",
		365 * 24 * time.Hour: "2026-01 2026-03 2026-05 2026-07 2026-09 2026-11",
	} {
		if got := labels(Chart{From: start.Add(-length), To: start}.timeTicks()); got != want {
			t.Errorf("%v: got %s, want %s", length, got, want)
		}
	}
}

func TestALongNameInAPictureKeepsItsEnds(t *testing.T) {
	got := fitted("Hall 2 "+strings.Repeat("空调", 40)+" Return air", 300, 12)
	if !strings.HasPrefix(got, "Hall 2 ") || !strings.HasSuffix(got, " Return air") || len([]rune(got)) > 35 {
		t.Errorf("got %s", got)
	}
}
