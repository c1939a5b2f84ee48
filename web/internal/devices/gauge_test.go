package devices

import (
	"math"
	"testing"
)

func TestABarStaysWithinWhatThePointCanBe(t *testing.T) {
	inf := math.Inf(1)
	none := span{-inf, inf}
	cases := map[string]struct {
		normal, limits span
		percentage     bool
		want           span
	}{
		"open above, with only a max": {normal: span{90, inf}, limits: span{-inf, 100}, want: span{60, 100}},
		"open below, with only a min": {normal: span{-inf, 30}, limits: span{10, inf}, want: span{10, 40}},
		"open, with both limits":      {normal: span{-inf, 30}, limits: span{-30, 70}, want: span{-30, 70}},
		"open, with no limits":        {normal: span{210, inf}, limits: none, want: span{140, 420}},
		"closed, near a limit":        {normal: span{20, 80}, limits: span{10, 95}, want: span{10, 95}},
		"a battery's charge":          {normal: span{75, inf}, limits: none, percentage: true, want: span{50, 100}},
		"a load alarmed above 105%":   {normal: span{-inf, 105}, limits: none, percentage: true, want: span{0, 140}},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			if got, drawable := scaleAround(c.normal, c.limits, c.percentage); !drawable || got != c.want {
				t.Errorf("the scale is %v, want %v", got, c.want)
			}
		})
	}
}
