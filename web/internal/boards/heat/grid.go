package heat

import (
	"fmt"
	"iter"
	"math"
	"strings"
)

// border is how many nodes lie outside the map on each side. The outermost are never inside an outline, so
// every outline is closed.
const border = 2

// grid holds a number for each node of a square lattice, row by row.
type grid struct {
	columns, rows int
	values        []float64
}

func newGrid(width, height, initial float64) grid {
	g := grid{columns: int(width/cellSize) + 2*border + 1, rows: int(height/cellSize) + 2*border + 1}
	g.values = make([]float64, g.columns*g.rows)
	for node := range g.values {
		g.values[node] = initial
	}
	return g
}

func (g grid) position(node int) (x, y float64) {
	return float64((node%g.columns - border) * cellSize), float64((node/g.columns - border) * cellSize)
}

// around yields the nodes within a radius of a place, each with its distance. It leaves out the outermost nodes.
func (g grid) around(x, y, radius float64) iter.Seq2[int, float64] {
	index := func(length float64, count int) int { return min(max(int(length/cellSize)+border, 1), count-2) }
	return func(yield func(int, float64) bool) {
		for row := index(y-radius, g.rows); row <= index(y+radius, g.rows); row++ {
			for column := index(x-radius, g.columns); column <= index(x+radius, g.columns); column++ {
				dx, dy := float64((column-border)*cellSize)-x, float64((row-border)*cellSize)-y
				distance := math.Sqrt(dx*dx + dy*dy)
				if distance < radius && !yield(row*g.columns+column, distance) {
					return
				}
			}
		}
	}
}

// crossing is where an outline passes between two neighbouring nodes.
type crossing struct{ inside, outside int }

// outline returns the SVG path around the nodes whose values are above a level, by marching squares.
func (g grid) outline(level float64) string {
	var starts []crossing
	next := map[crossing]crossing{}
	for node := range len(g.values) - g.columns - 1 {
		// Walk clockwise round the cell. For each run of corners that are inside the outline, add a segment
		// from the edge before the run to the edge after it.
		corners := [4]int{node, node + 1, node + 1 + g.columns, node + g.columns}
		isInside := func(corner int) bool { return g.values[corners[corner%4]] > level }
		for corner := range 4 {
			if isInside(corner) || !isInside(corner+1) {
				continue
			}
			last := corner + 1
			for isInside(last + 1) {
				last++
			}
			start := crossing{corners[(corner+1)%4], corners[corner]}
			starts = append(starts, start)
			next[start] = crossing{corners[last%4], corners[(last+1)%4]}
		}
	}

	var path strings.Builder
	for _, start := range starts {
		if _, isLeft := next[start]; isLeft {
			g.trace(&path, next, start, level)
		}
	}
	return path.String()
}

// trace writes one closed line, and removes its crossings from next.
func (g grid) trace(path *strings.Builder, next map[crossing]crossing, start crossing, level float64) {
	x, y := g.locate(start, level)
	fmt.Fprintf(path, "M%d %dl", x, y)

	for at := start; ; {
		following := next[at]
		delete(next, at)
		if following == start {
			path.WriteByte('z')
			return
		}

		toX, toY := g.locate(following, level)
		fmt.Fprintf(path, " %d %d", toX-x, toY-y)
		at, x, y = following, toX, toY
	}
}

// locate returns the position between a crossing's two nodes at which the interpolated value equals the level.
func (g grid) locate(c crossing, level float64) (x, y int) {
	share := (g.values[c.inside] - level) / (g.values[c.inside] - g.values[c.outside])
	fromX, fromY := g.position(c.inside)
	toX, toY := g.position(c.outside)
	return int(math.Round(fromX + share*(toX-fromX))), int(math.Round(fromY + share*(toY-fromY)))
}
