package chart

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// stateRun is a time in which a bit or a mode kept one value, or changed too often to tell.
type stateRun struct {
	left, right float64
	value       devicedefs.Value
	mixed       bool
}

// stateRuns joins neighbouring buckets that have the same state.
func (c Chart) stateRuns(buckets []history.Bucket) []stateRun {
	var all []stateRun
	for _, unbroken := range runs(buckets) {
		for i, b := range unbroken {
			run := stateRun{left: c.x(b.Start), right: c.x(b.End), value: b.Last, mixed: b.Min != b.Max}
			if i > 0 {
				last := &all[len(all)-1]
				if last.mixed == run.mixed && (run.mixed || last.value == run.value) {
					last.right = run.right
					continue
				}
			}
			all = append(all, run)
		}
	}
	return all
}

// stateClass colours a bit like its series while it is on. A mode's colour follows from its number, so that
// it is the same on every unit and in every range.
func stateClass(run stateRun, isBit bool) string {
	switch {
	case run.mixed && isBit:
		return "state mixed"
	case run.mixed:
		return "state mixed neutral" // the series' colour may be that of a state
	case run.value.Raw == 0:
		return "state off"
	case isBit:
		return "state on"
	}
	return "state on series-" + strconv.Itoa(int((run.value.Raw-1)%uint64(len(shapes))))
}

// stateBand is one SVG path that covers all periods of a lane with the same CSS class.
type stateBand struct {
	class string
	path  path
}

// stateBands draws runs between two heights of a lane.
func stateBands(all []stateRun, isBit bool, top, bottom float64) []*stateBand {
	var bands []*stateBand
	for _, run := range all {
		class := stateClass(run, isBit)
		i := slices.IndexFunc(bands, func(band *stateBand) bool { return band.class == class })
		if i < 0 {
			i = len(bands)
			bands = append(bands, &stateBand{class: class})
		}
		bands[i].path.rectangle(run.left, top, run.right, bottom)
	}
	return bands
}

// laneBands returns a trace's bands. The earlier period, if there is one, is a strip along the foot.
func (c Chart) laneBands(t trace, now []stateRun) []*stateBand {
	if len(t.Earlier) == 0 {
		return stateBands(now, t.Bit, 0, height)
	}
	return append(stateBands(now, t.Bit, 0, 0.7*height), stateBands(c.stateRuns(t.Earlier), t.Bit, 0.78*height, height)...)
}

// stateKey is one entry in the legend of a mode's lane.
type stateKey struct{ class, name string }

// stateKeys names the colours of a mode's lane, whose runs may be too short for labels. It returns none if the
// lane has more states than there are colours.
func (c Chart) stateKeys(p panel) []stateKey {
	t := p.traces[0]
	if !p.lane || t.Bit || t.StateName == nil {
		return nil
	}

	var states []stateRun
	for _, run := range c.stateRuns(t.Buckets) {
		if run.mixed || slices.ContainsFunc(states, func(seen stateRun) bool { return seen.value == run.value }) {
			continue
		}
		if len(states) == len(shapes) {
			return nil
		}
		states = append(states, run)
	}
	slices.SortFunc(states, func(a, b stateRun) int { return cmp.Compare(a.value.Raw, b.value.Raw) })

	keys := make([]stateKey, len(states))
	for i, run := range states {
		keys[i] = stateKey{class: stateClass(run, false), name: t.StateName(run.value)}
	}
	return keys
}

// stateLabel is the name of a state, which is cut off at the end of its run.
type stateLabel struct {
	x, width, text string
	needsRoom      bool // it does not fit in a narrow chart
}

func stateLabels(t trace, all []stateRun) []stateLabel {
	if t.StateName == nil {
		return nil
	}

	narrow, medium := markRows[0].pixels, markRows[1].pixels

	var labels []stateLabel
	for _, run := range all {
		share := (run.right - run.left) / width
		if run.mixed || share < 0.04 {
			continue
		}

		if text := shorten(t.StateName(run.value), share*medium); text != "" {
			needsRoom := shorten(text, share*narrow) != text
			labels = append(labels, stateLabel{percent(run.left / width), percent(share), text, needsRoom})
		}
	}
	return labels
}
