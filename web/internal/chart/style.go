package chart

import "strconv"

// shapes are the paths of the symbols that tell series apart without colour. The style sheet has as many
// colours.
var shapes = [...]string{
	"M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",         // circle
	"M-3.7-3.7h7.4v7.4h-7.4z",                   // square
	"M0-5 5 4H-5z",                              // triangle
	"M0-5.3 5.3 0 0 5.3-5.3 0z",                 // diamond
	"M0 5 5-4H-5z",                              // triangle, pointing down
	"M-2-5h4v3h3v4H2v3h-4V2h-3v-4h3z",           // plus
	"M-5-4.5 0-1.2 5-4.5v9L0 1.2-5 4.5z",        // bow tie
	"M0-6 2-2 6-2 3 1 4 5 0 3-4 5-3 1-6-2-2-2z", // star
}

// Class returns the classes that give the series at an index its colour. Once the colours are used up, lines
// are dashed and their symbols hollow.
func Class(index int) string {
	class := "series-" + strconv.Itoa(index%len(shapes))
	if index >= len(shapes) {
		class += " dashed"
	}
	return class
}

// shape returns a series' symbol. Two series of one colour have different symbols.
func shape(index int) string { return shapes[(index+index/len(shapes))%len(shapes)] }

// position is a place in a panel, in percentages.
type position struct{ x, y string }

const symbolsPerLine = 4

// symbols returns where a line's symbols go. Each line of a panel gets a different offset, so that lines which
// coincide do not hide each other's symbols.
func (s stroke) symbols(turn, turns int) []position {
	if turns == 1 {
		return nil
	}

	const spacing = width / symbolsPerLine
	next := spacing * (float64(turn) + 0.5) / float64(turns)

	var positions []position
	for _, run := range s {
		for _, at := range run {
			if at.right >= next {
				positions = append(positions, position{percent(max(at.left, next) / width), percent(at.mean / height)})
			}
			for next <= at.right {
				next += spacing
			}
		}
	}
	return positions
}
