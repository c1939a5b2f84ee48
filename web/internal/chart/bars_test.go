package chart

import (
	"testing"
	"time"
)

func TestABarCoversItsPeriodAndRange(t *testing.T) {
	for name, c := range map[string]struct {
		low, high float64
		limits    []float64
		want      rectangle
	}{
		"an amount":           {0, 30, nil, rectangle{"25.00%", "0.00%", "25.00%", "100.00%"}},
		"a range with limits": {20, 25, []float64{10, 30}, rectangle{"25.00%", "25.00%", "25.00%", "25.00%"}},
		"nothing used":        {0, 0, nil, rectangle{"25.00%", "99.17%", "25.00%", "1.67%"}},
	} {
		bar := Bar{From: start.Add(time.Hour), To: start.Add(2 * time.Hour), Low: c.low, High: c.high}
		bars := Bars{From: start, To: start.Add(4 * time.Hour), Bars: []Bar{bar}, Limits: c.limits}

		if got := bars.rectangleOf(bar, bars.axis()); got != c.want {
			t.Errorf("%s is drawn at %v, want %v", name, got, c.want)
		}
	}
}
