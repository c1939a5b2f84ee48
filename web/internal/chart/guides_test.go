package chart

import (
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func TestALimitIsDrawnUnlessItWouldFlattenTheReadings(t *testing.T) {
	c := plotted(t, &devicedefs.Point{Key: "p", Type: devicedefs.Int16}, func(second int) (devicedefs.Reading, bool) {
		return devicedefs.Reading{Raw: uint64(20 + second/200), Quality: devicedefs.Good}, true
	})
	buckets := c.Series[0].Buckets
	near, far, target := Guide{Label: "near", Value: 35}, Guide{Label: "far", Value: 500}, Guide{Label: "target", Value: -100, Setpoint: true}

	for _, test := range []struct {
		name        string
		first, next []Guide
		want        string
	}{
		{"a near limit that both have", []Guide{near}, []Guide{near}, "near"},
		{"a far limit", []Guide{near, far}, []Guide{near, far}, "near, ↑ far"},
		{"a far setpoint", []Guide{target}, []Guide{target}, "target"},
		{"limits of one series", []Guide{far}, []Guide{near}, "near (B), ↑ far (A)"},
	} {
		t.Run(test.name, func(t *testing.T) {
			c.Series = []Series{{Title: "A", Buckets: buckets, Guides: test.first}, {Title: "B", Buckets: buckets, Guides: test.next}}
			p := c.panels()[0]

			var labels []string
			for _, line := range c.guideLines(p, p.axis()) {
				labels = append(labels, p.ownedLabel(line.Guide))
			}
			if got := strings.Join(append(labels, p.offAxis(p.axis())...), ", "); got != test.want {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}
