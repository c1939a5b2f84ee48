package chart

import (
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// path builds the d attribute of an SVG path, in whole numbers. Lines are relative, which makes them short
// and compresses well, and consecutive horizontal lines become one. chart-series.js reads this form.
type path struct {
	text   []byte
	x, y   int  // of the pen, after what is written
	level  int  // the length of a horizontal line that is still to be written
	isDot  bool // nothing has been written since the last move
	inLine bool // the last command was l, which need not be repeated
}

func (p *path) write(command byte, numbers ...int) {
	needsSpace := command == 'l' && p.inLine
	if !needsSpace {
		p.text = append(p.text, command)
	}
	p.inLine = command == 'l'
	p.isDot = command == 'M'

	for _, number := range numbers {
		if needsSpace && number >= 0 {
			p.text = append(p.text, ' ')
		}
		p.text = strconv.AppendInt(p.text, int64(number), 10)
		needsSpace = true
	}
}

func (p *path) flush() {
	if p.level != 0 {
		p.write('h', p.level)
	}
	p.x += p.level
	p.level = 0
}

// finish ends a line. One that has no length shows as a dot.
func (p *path) finish() {
	p.flush()
	if p.isDot {
		p.write('h', 0)
	}
}

func round(coordinate float64) int { return int(math.Round(coordinate)) }

func (p *path) move(x, y float64) {
	p.finish()
	p.x, p.y = round(x), round(y)
	p.write('M', p.x, p.y)
}

func (p *path) line(x, y float64) {
	if round(y) == p.y {
		p.level = round(x) - p.x
		return
	}

	p.flush()
	p.write('l', round(x)-p.x, round(y)-p.y)
	p.x, p.y = round(x), round(y)
}

func (p *path) close() {
	p.flush()
	p.write('z')
}

func (p *path) rectangle(left, top, right, bottom float64) {
	p.move(left, bottom)
	p.write('V', round(top))
	p.write('H', round(right))
	p.write('V', round(bottom))
	p.close()
}

func (p *path) String() string {
	p.finish()
	return string(p.text)
}

// runs splits buckets into those that a line may join. It breaks at a bucket without a value,
// and where half a column's time or more is missing between two.
func runs(buckets []history.Bucket) (all [][]history.Bucket) {
	follows := func(i int) bool {
		return i > 0 && i < len(buckets) && buckets[i-1].Last.Known() && buckets[i].Last.Known() && buckets[i-1].End.Equal(buckets[i].Start)
	}
	// A run's first and last buckets are partly in the gap next to them, which is no reason to cut them off.
	missing := func(i int) time.Duration {
		if !follows(i) || !follows(i+1) {
			return 0
		}
		return buckets[i].End.Sub(buckets[i].Start) - buckets[i].Good
	}

	start := 0
	for i, b := range buckets {
		if follows(i) && missing(i-1)+missing(i) < b.End.Sub(b.Start)/2 {
			all[len(all)-1] = buckets[start : i+1]
			continue
		}

		start = i
		if b.Last.Known() {
			all = append(all, buckets[i:i+1])
		}
	}
	return all
}

// xs returns where a bucket is drawn: at its middle, or from end to end if it is wide.
func (c Chart) xs(b history.Bucket) (left, right float64) {
	left, right = c.x(b.Start), c.x(b.End)
	if right-left > 8*width/Columns {
		return left, right
	}
	return (left + right) / 2, (left + right) / 2
}

// lineValue is a bucket's mean, kept within its minimum and maximum. The mean includes the reading held from
// the bucket before, so it can lie outside them.
func lineValue(b history.Bucket) float64 {
	least, _ := b.Min.Float()
	most, _ := b.Max.Float()
	return min(max(b.Mean(), least), most)
}

// line returns the path through the buckets' means.
func (c Chart) line(buckets []history.Bucket, a axis) string {
	var p path
	for _, run := range runs(buckets) {
		for i, b := range run {
			left, right := c.xs(b)
			y := a.y(lineValue(b))
			if i == 0 {
				p.move(left, y)
			}
			p.line(left, y)
			p.line(right, y)
		}
	}
	return p.String()
}

// band returns the area from the buckets' minima to their maxima.
func (c Chart) band(buckets []history.Bucket, a axis) string {
	var p path
	for _, run := range runs(buckets) {
		lows, highs := make([]float64, len(run)), make([]float64, len(run))
		for i, b := range run {
			least, _ := b.Min.Float()
			most, _ := b.Max.Float()
			lows[i], highs[i] = a.y(least), a.y(most)
		}

		if !slices.Equal(lows, highs) {
			c.outline(&p, run, lows, highs)
		}
	}
	return p.String()
}

func (c Chart) outline(p *path, run []history.Bucket, lows, highs []float64) {
	for i, b := range run {
		left, right := c.xs(b)
		if i == 0 {
			p.move(left, highs[i])
		}
		p.line(left, highs[i])
		p.line(right, highs[i])
	}
	for i, b := range slices.Backward(run) {
		left, right := c.xs(b)
		p.line(right, lows[i])
		p.line(left, lows[i])
	}
	p.close()
}

// faults returns rectangles from top to the bottom of a panel, over the buckets with bad readings.
func (c Chart) faults(buckets []history.Bucket, top float64) string {
	var p path
	for i := 0; i < len(buckets); i++ {
		if !isFaulty(buckets[i]) {
			continue
		}

		left := c.x(buckets[i].Start)
		for i+1 < len(buckets) && isFaulty(buckets[i+1]) && buckets[i].End.Equal(buckets[i+1].Start) {
			i++
		}
		p.rectangle(left, top, c.x(buckets[i].End), height)
	}
	return p.String()
}
