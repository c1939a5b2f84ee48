package chart

import (
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// path builds the d attribute of an SVG path. It merges consecutive horizontal lines into one.
type path struct {
	text  []byte
	x, y  float64
	level bool // a horizontal line to x is still to be written
}

func (p *path) write(command byte, numbers ...float64) {
	p.text = append(p.text, command)
	for i, number := range numbers {
		if i > 0 {
			p.text = append(p.text, ' ')
		}
		p.text = strconv.AppendFloat(p.text, math.Round(number*10)/10, 'f', -1, 64)
	}
}

func (p *path) flush() {
	if p.level {
		p.write('H', p.x)
	}
	p.level = false
}

// move starts a line, which shows as a dot even if nothing is added to it.
func (p *path) move(x, y float64) {
	p.flush()
	p.x, p.y = x, math.Round(y)
	p.level = true
	p.write('M', p.x, p.y)
}

func (p *path) line(x, y float64) {
	y = math.Round(y)
	if y == p.y {
		p.level = p.level || x != p.x
		p.x = x
		return
	}

	p.flush()
	p.x, p.y = x, y
	p.write('L', x, y)
}

func (p *path) close() {
	p.flush()
	p.write('Z')
}

func (p *path) String() string {
	p.flush()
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
	if right-left > 4 {
		return left, right
	}
	return (left + right) / 2, (left + right) / 2
}

// lineAndBand returns a trace's means, and the band from its minima to its maxima.
func (c Chart) lineAndBand(t trace, a axis) (line, band string) {
	var means, extremes path
	for _, run := range runs(t.Buckets) {
		lows, highs := make([]float64, len(run)), make([]float64, len(run))
		for i, b := range run {
			least, _ := b.Min.Float()
			most, _ := b.Max.Float()
			lows[i], highs[i] = a.y(least), a.y(most)

			// The mean includes the reading held from the bucket before, so it can lie outside this one's range.
			value := min(max(b.Mean(), least), most)
			if t.States {
				value, _ = b.Last.Float()
			}
			left, right := c.xs(b)
			if i == 0 {
				means.move(left, a.y(value))
			}
			means.line(left, a.y(value))
			means.line(right, a.y(value))
		}
		if !slices.Equal(lows, highs) {
			c.outline(&extremes, run, lows, highs)
		}
	}
	return means.String(), extremes.String()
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

// bars returns rectangles from top to the bottom of a panel, over the buckets that are wanted.
func (c Chart) bars(buckets []history.Bucket, top float64, wanted func(history.Bucket) bool) string {
	var p path
	for i := 0; i < len(buckets); i++ {
		if !wanted(buckets[i]) {
			continue
		}
		left := c.x(buckets[i].Start)
		for i+1 < len(buckets) && wanted(buckets[i+1]) && buckets[i].End.Equal(buckets[i+1].Start) {
			i++
		}
		p.write('M', left, height)
		p.write('V', top)
		p.write('H', c.x(buckets[i].End))
		p.write('V', height)
		p.write('Z')
	}
	return p.String()
}

func isKnown(b history.Bucket) bool { return b.Last.Known() }

// wasOn reports whether a bit was on at any time in a bucket, however briefly.
func wasOn(b history.Bucket) bool { return b.Max.Known() && b.Max.Raw != 0 }

func stayedOn(b history.Bucket) bool { return b.Min.Known() && b.Min.Raw != 0 }
