package chart

import (
	"encoding/hex"
	"math"
	"regexp"
	"testing"

	"github.com/coilwatch/coilwatch/static"
)

type (
	colour [3]float64
	matrix [3]colour
)

func (m matrix) apply(c colour) (result colour) {
	for i, row := range m {
		result[i] = max(0, row[0]*c[0]+row[1]*c[1]+row[2]*c[2])
	}
	return result
}

// visions are matrices that simulate colour blindness on linear RGB, by the model of Machado, Oliveira and
// Fernandes at full severity.
var visions = map[string]matrix{
	"normal vision": {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
	"protanopia":    {{0.152286, 1.052583, -0.204868}, {0.114503, 0.786281, 0.099216}, {-0.003882, -0.048116, 1.051998}},
	"deuteranopia":  {{0.367322, 0.860646, -0.227968}, {0.280085, 0.672501, 0.047413}, {-0.011820, 0.042940, 0.968881}},
	"tritanopia":    {{1.255528, -0.076749, -0.178779}, {-0.078411, 0.930809, 0.147602}, {0.004733, 0.691367, 0.303900}},
}

// seenLab returns a colour, given as six hex digits, in CIELAB as someone sees it.
func seenLab(digits string, vision matrix) colour {
	var linear colour
	channels, _ := hex.DecodeString(digits)
	for i, channel := range channels {
		linear[i] = math.Pow((float64(channel)/255+0.055)/1.055, 2.4)
	}

	toXYZ := matrix{{0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}} // relative to white
	xyz := toXYZ.apply(vision.apply(linear))
	x, y, z := math.Cbrt(xyz[0]), math.Cbrt(xyz[1]), math.Cbrt(xyz[2])
	return colour{116*y - 16, 500 * (x - y), 200 * (y - z)}
}

func TestSeriesAreToldApartByColourBlindPeople(t *testing.T) {
	const leastDistance = 17 // about 2 can just be noticed

	css, err := static.Files.ReadFile("css/plot.css")
	colours := regexp.MustCompile(`\.series-\d \{ color: light-dark\(#(\w+), #(\w+)\)`).FindAllStringSubmatch(string(css), -1)
	if err != nil || len(colours) != len(shapes) {
		t.Fatalf("%d colours, %v", len(colours), err)
	}

	for name, vision := range visions {
		for theme := 1; theme <= 2; theme++ {
			for i, one := range colours {
				for _, other := range colours[:i] {
					a, b := seenLab(one[theme], vision), seenLab(other[theme], vision)
					if distance := math.Hypot(a[0]-b[0], math.Hypot(a[1]-b[1], a[2]-b[2])); distance < leastDistance {
						t.Errorf("with %s, #%s and #%s are only %.1f apart", name, one[theme], other[theme], distance)
					}
				}
			}
		}
	}

	for i := range shapes {
		if shape(i) == shape(i+len(shapes)) {
			t.Errorf("the two series of colour %d have one symbol", i)
		}
	}
}
