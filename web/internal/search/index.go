package search

import (
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// index holds the texts of a site's devices and points. A large site has a million points but few different
// names, so each name is kept, and matched, only once.
type index struct {
	devices    []indexedDevice
	pointTexts []text
}

type indexedDevice struct {
	*devicedefs.Device
	text   text
	points []int32 // for each of its points, the index in pointTexts
}

func newIndex(devices []*devicedefs.Device) *index {
	ix := &index{}
	byText := map[text]int32{}
	byPoint := map[*devicedefs.Point]int32{} // devices of one profile share their points

	for _, device := range devices {
		indexed := indexedDevice{
			Device: device, points: make([]int32, len(device.Points)),
			text: text{names: fold(device.ID, device.Name.En, device.Name.Zh), detail: fold(device.Location)},
		}

		for i, point := range device.Points {
			if _, known := byPoint[point]; !known {
				t := pointText(point)
				if _, known := byText[t]; !known {
					byText[t] = int32(len(ix.pointTexts))
					ix.pointTexts = append(ix.pointTexts, t)
				}
				byPoint[point] = byText[t]
			}
			indexed.points[i] = byPoint[point]
		}
		ix.devices = append(ix.devices, indexed)
	}
	return ix
}

// pointText is empty for a point that has no history to show.
func pointText(point *devicedefs.Point) text {
	if point.Secret || point.Command {
		return text{}
	}
	return text{names: fold(point.Key, point.Name.En, point.Name.Zh), detail: fold(string(point.Means))}
}

// find ranks the devices and points that the reader may see. A point matches if some word is in its own
// names, and the others are in its device's.
func (ix *index) find(q query, reader auth.Rights, most int) (devices ranking[*devicedefs.Device], points ranking[expression.Point]) {
	devices.most = most
	points.most = most

	pointScores := make([]scores, len(ix.pointTexts))
	for i, t := range ix.pointTexts {
		pointScores[i] = q.match(t)
	}

	for _, device := range ix.devices {
		if !reader.Sees(device.Location) {
			continue
		}

		own := q.match(device.text)
		if device.Kind != meaning.Room { // a room is found as a page
			devices.add(device.Device, q.total(own))
		}

		for i, at := range device.points {
			if pointScores[at] == (scores{}) {
				continue
			}
			if both, addsWord := q.combine(own, pointScores[at]); addsWord {
				points.add(expression.Point{Device: device.Device, Index: i}, q.total(both))
			}
		}
	}
	return devices, points
}

// combine returns the better score for each word, and whether the point has the better one for any but a
// number. If not, the search is for a device: "CRAC 2" does not ask for "Compressor 2" of CRAC 1.
func (q query) combine(device, point scores) (both scores, addsWord bool) {
	for i, word := range q {
		both[i] = max(device[i], point[i])
		addsWord = addsWord || point[i] > device[i] && word[0] > '9'
	}
	return both, addsWord
}

// findPattern lists the points that a pattern such as crac-*.return_temp names or, if it has no dot, the devices.
func (ix *index) findPattern(pattern string, reader auth.Rights, most int) (devices ranking[*devicedefs.Device], points ranking[expression.Point]) {
	const aboveAnyWords = maxWords*wholeWord + 1

	devices.most = most
	points.most = most
	deviceGlob, keyGlob, hasKey := strings.Cut(fold(pattern), ".")

	keyMatches := make([]bool, len(ix.pointTexts))
	for i, t := range ix.pointTexts {
		key, _, _ := strings.Cut(t.names, "\n")
		keyMatches[i] = key != "" && expression.Glob(keyGlob, key)
	}

	for _, device := range ix.devices {
		if !reader.Sees(device.Location) || !expression.Glob(deviceGlob, strings.ToLower(device.ID)) {
			continue
		}

		if !hasKey && device.Kind != meaning.Room {
			devices.add(device.Device, aboveAnyWords)
		}
		for i, at := range device.points {
			if keyMatches[at] {
				points.add(expression.Point{Device: device.Device, Index: i}, aboveAnyWords)
			}
		}
	}
	return devices, points
}
