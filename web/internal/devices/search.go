package devices

import (
	"context"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// FindTiles returns the devices within a location that a search matches, by their own names or a point's.
func (s *Server) FindTiles(ctx context.Context, location, search string) []Tile {
	words := strings.Fields(strings.ToLower(search))
	searched := map[*devicedefs.Point]string{} // devices share their points
	var tiles []Tile
	for _, device := range s.VisibleDevices(ctx) {
		if !expression.Within(device.Location, location) {
			continue
		}
		found, matches := SearchDevice(device, words, summaryLength, searched)
		if matches {
			snapshot, _ := s.Live.Device(device.ID)
			tiles = append(tiles, Tile{Snapshot: snapshot, State: s.StateOf(snapshot), found: found})
		}
	}
	return tiles
}

// SearchDevice matches a search against a device. Words that are not in the device's own names must be in a
// point's.
func SearchDevice(device *devicedefs.Device, words []string, most int, searched map[*devicedefs.Point]string) (points []int, matches bool) {
	if words = lacking(namesOf(device), words); len(words) == 0 {
		return nil, true
	}
	for index, point := range device.Points {
		if searched[point] == "" {
			searched[point] = strings.ToLower(point.Key + "\n" + point.Name.En + "\n" + point.Name.Zh)
		}
		if len(points) < most && strings.Contains(searched[point], words[0]) && len(lacking(searched[point], words)) == 0 {
			points = append(points, index)
		}
	}
	return points, len(points) > 0
}

// HasWords reports whether each word, in lower case, is in a device's id, names or location.
func HasWords(device *devicedefs.Device, words []string) bool {
	return len(words) == 0 || len(lacking(namesOf(device), words)) == 0
}

func namesOf(device *devicedefs.Device) string {
	return strings.ToLower(strings.Join([]string{device.ID, device.Name.En, device.Name.Zh, device.Location}, "\n"))
}

// lacking returns the words that are not in a text.
func lacking(text string, words []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return strings.Contains(text, word) })
}
