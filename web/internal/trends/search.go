package trends

import (
	"context"
	"path"
	"slices"
	"strings"
)

const (
	maxFoundPoints   = 300
	maxListedDevices = 100
	maxSearchWords   = 20
)

// searchPoints finds points, by device. Without a search it gives one point of each device.
func (s *Server) searchPoints(ctx context.Context, search string) (found [][]pastPoint, more bool) {
	alternatives := parseSearch(search)
	indexes, count := map[string]int{}, 0
	for point := range s.pastPoints(ctx) {
		index, listed := indexes[point.Device]
		if len(alternatives) == 0 && listed {
			continue
		}
		if len(alternatives) > 0 && !slices.ContainsFunc(alternatives, point.matches) {
			continue
		}

		count++
		if count > maxFoundPoints || len(found) > maxListedDevices {
			return found, true
		}

		if !listed {
			index = len(found)
			indexes[point.Device] = index
			found = append(found, nil)
		}
		found[index] = append(found[index], point)
	}
	return found, false
}

// parseSearch splits a search at its commas, as an address is split, and each part into words.
func parseSearch(search string) (alternatives [][]string) {
	left := maxSearchWords
	for part := range strings.SplitSeq(strings.ToLower(search), ",") {
		words := strings.Fields(part)
		words = words[:min(len(words), left)]
		left -= len(words)
		if len(words) > 0 {
			alternatives = append(alternatives, words)
		}
	}
	return alternatives
}

// matches reports whether a point has every word in its id, names or unit. A pattern must match its whole id,
// and a word that ends in a dot is its device's id.
func (p pastPoint) matches(words []string) bool {
	id := strings.ToLower(p.ID())
	text := strings.ToLower(strings.Join([]string{id, p.Name.En, p.Name.Zh, p.DeviceName.En, p.DeviceName.Zh, p.Unit}, "\n"))

	return !slices.ContainsFunc(words, func(word string) bool {
		if strings.HasSuffix(word, ".") {
			word += "*"
		}
		if isPattern(word) {
			matched, _ := path.Match(word, id) // a malformed pattern matches nothing
			return !matched
		}
		return !strings.Contains(text, word)
	})
}
