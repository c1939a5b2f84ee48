package chart

import (
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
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
	toX, toY := round(x), round(y)
	if toY == p.y {
		p.level = toX - p.x
		return
	}

	p.flush()
	p.write('l', toX-p.x, toY-p.y)
	p.x, p.y = toX, toY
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
	follows := make([]bool, len(buckets)+1)
	for i := 1; i < len(buckets); i++ {
		before, b := &buckets[i-1], &buckets[i]
		follows[i] = before.Last.Known() && b.Last.Known() && before.End.Equal(b.Start)
	}

	// Ignore the missing time in a run's first and last buckets. They overlap the neighbouring gap, and should
	// still be joined to the line.
	missing := func(i int) time.Duration {
		if !follows[i] || !follows[i+1] {
			return 0
		}
		return buckets[i].End.Sub(buckets[i].Start) - buckets[i].Good
	}

	start := 0
	for i := range buckets {
		b := &buckets[i]
		if follows[i] && missing(i-1)+missing(i) < b.End.Sub(b.Start)/2 {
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

// column is a bucket with a value, in a panel's coordinates.
type column struct {
	left, right     float64 // the same, unless the bucket is wide
	mean, low, high float64
}

// stroke is the columns of a series, in the runs that a line may join. Buckets are large and slow to turn into
// numbers, so that is done once for all that is drawn of them.
type stroke [][]column

func (c Chart) stroke(buckets []history.Bucket, a axis) stroke {
	var all stroke
	for _, run := range runs(buckets) {
		columns := make([]column, len(run))
		for i := range run {
			b := &run[i]
			left, right := c.x(b.Start), c.x(b.End)
			if right-left <= 8*width/Columns {
				left, right = (left+right)/2, (left+right)/2
			}

			least, mean, most := spread(b)
			columns[i] = column{left: left, right: right, mean: a.y(mean), low: a.y(least), high: a.y(most)}
		}
		all = append(all, columns)
	}
	return all
}

func (c Chart) strokes(p panel, a axis) []stroke {
	all := make([]stroke, len(p.traces))
	for i, t := range p.traces {
		all[i] = c.stroke(t.Buckets, a)
	}
	return all
}

// spread returns a bucket's minimum, mean and maximum. The mean is clamped between the other two, because it
// includes the reading carried over from the previous bucket.
func spread(b *history.Bucket) (least, mean, most float64) {
	least, _ = b.Min.Float()
	most, _ = b.Max.Float()
	return least, min(max(b.Mean(), least), most), most
}

// across extends the path with a horizontal line at height y, over the width of one column.
func (p *path) across(from, to, y float64) {
	p.line(from, y)
	if to != from {
		p.line(to, y)
	}
}

// line returns the path through the means.
func (s stroke) line() string {
	var p path
	for _, run := range s {
		p.move(run[0].left, run[0].mean)
		for _, at := range run {
			p.across(at.left, at.right, at.mean)
		}
	}
	return p.String()
}

// band returns the area from the minima to the maxima.
func (s stroke) band() string {
	var p path
	for _, run := range s {
		if !slices.ContainsFunc(run, func(at column) bool { return at.low != at.high }) {
			continue
		}

		p.move(run[0].left, run[0].high)
		for _, at := range run {
			p.across(at.left, at.right, at.high)
		}
		for _, at := range slices.Backward(run) {
			p.across(at.right, at.left, at.low)
		}
		p.close()
	}
	return p.String()
}

// spikes returns a line from the mean to each extreme that stands far out from both its neighbours. The band
// alone is too faint to show a single reading among many series.
func (s stroke) spikes() string {
	const (
		leastHeight = height / 8
		usualSpread = 3 // a spike is this many times further from the mean than its neighbours' extremes
	)

	var p path
	for _, run := range s {
		for i, at := range run {
			around := 0.0
			for _, n := range [...]int{i - 1, i + 1} {
				if n >= 0 && n < len(run) {
					around = max(around, (run[n].low-run[n].high)/2)
				}
			}

			for _, extreme := range [...]float64{at.low, at.high} {
				if math.Abs(extreme-at.mean) > max(leastHeight, usualSpread*around) {
					p.move((at.left+at.right)/2, at.mean)
					p.line((at.left+at.right)/2, extreme)
				}
			}
		}
	}
	return p.String()
}

// faults returns rectangles from top to the bottom of a panel, over the buckets with bad readings.
func (c Chart) faults(buckets []history.Bucket, top float64) string {
	var p path
	for i := 0; i < len(buckets); i++ {
		if buckets[i].Fault == devicedefs.Good {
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
