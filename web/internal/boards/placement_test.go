package boards

import (
	"testing"

	"github.com/coilwatch/coilwatch/internal/storage/board"
)

func TestMarkersNeitherCoverEachOtherNorCrossTheEdge(t *testing.T) {
	cases := []struct {
		name        string
		x, y        float64
		full, brief string
	}{
		{"alone", 50, 50, "translate(0 0)", "translate(0 0)"},
		{"lower of two", 20, 51, "translate(0 22)", "translate(0 10)"},
		{"upper of two", 20.5, 50, "translate(0 -22)", "translate(0 -10)"},
		{"top left corner", 0, 0, "translate(25 21)", "translate(16 9)"},
		{"upper of two in the bottom right corner", 100, 100, "translate(-25 -65)", "translate(-16 -29)"},
		{"lower of two in the bottom right corner", 100, 100, "translate(-25 -21)", "translate(-16 -9)"},
	}

	var markers []marker
	for _, c := range cases {
		markers = append(markers, marker{Item: board.Item{X: c.x, Y: c.y}, words: "75.2"})
	}
	for i, m := range stacked(markers) {
		if c := cases[i]; m.fullTransform() != c.full || m.briefTransform() != c.brief {
			t.Errorf("%s: moved by %s and %s, want %s and %s", c.name, m.fullTransform(), m.briefTransform(), c.full, c.brief)
		}
	}
}
