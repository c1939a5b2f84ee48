package findings

import (
	"math"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// highestOf returns, for each slot, the highest value among several series. A slot is unknown if too many
// series are unknown in it, since one of those may be the highest.
func highestOf(values []series) series {
	highest := make(series, len(values[0]))
	for i := range highest {
		var top slot
		known := 0
		for _, one := range values {
			if !one[i].known() {
				continue
			}

			known++
			if !top.known() || one[i].mean > top.mean {
				top = one[i]
			}
		}

		if float64(known) >= minCoverage*float64(len(values)) {
			highest[i] = top
		}
	}
	return highest
}

func (s slot) isOn() bool { return s.mean >= 0.5 }

// overlapOf returns 100 for each slot in which the rule's Value is true on one device and its Against on
// another, and otherwise 0.
func overlapOf(members []member, values []series, g grid) series {
	overlap := make(series, g.count)
	var ours, theirs []*devicedefs.Device
	for i := range overlap {
		ours, theirs = ours[:0], theirs[:0]
		for j, m := range members {
			s := values[j][i]
			if s.known() {
				overlap[i] = g.steadySlot(0)
			}

			if s.isOn() && m.isAgainst {
				theirs = append(theirs, m.device)
			} else if s.isOn() {
				ours = append(ours, m.device)
			}
		}

		isOneDevice := len(ours) == 1 && slices.Equal(ours, theirs)
		if len(ours) > 0 && len(theirs) > 0 && !isOneDevice {
			overlap[i] = g.steadySlot(100)
		}
	}
	return overlap
}

func bothSidesCameOn(members []member, values []series) bool {
	cameOn := map[bool]bool{}
	for i, m := range members {
		cameOn[m.isAgainst] = cameOn[m.isAgainst] || slices.ContainsFunc(values[i], slot.isOn)
	}
	return cameOn[true] && cameOn[false]
}

// blameOverlap returns the members that were on during a window's overlap.
func blameOverlap(members []member, values []series, overlap series, first, end int) []member {
	var blamed []member
	for j, m := range members {
		for i := first; i < end; i++ {
			if overlap[i].isOn() && values[j][i].isOn() {
				blamed = append(blamed, m)
				break
			}
		}
	}
	return blamed
}

// newSpreadJudge compares the means of the members that have enough data in a window.
func (e *evaluation) newSpreadJudge(c *check, values []series, g grid) judge {
	longRun := e.newDuty(g)
	scale := 1.0
	if c.isOfBits() {
		scale = 100
	}

	// extremes returns the members with the highest and the lowest mean, or none if fewer than two can be judged.
	extremes := func(first, end int) (pair [2]int, spread float64, found bool) {
		low, high := math.Inf(1), math.Inf(-1)
		count := 0
		for i, one := range values {
			if !one[end-1].known() || !one[first:end].isCovered() {
				continue
			}

			// Skip a permanent standby. Test that last, so that the long history is read only for a unit that
			// ran little.
			mean := one[first:end].mean()
			if c.isOfDuty() && c.rule.isPastLimit(scale*(1-mean)) && longRun.isStandby(c.members[i], g.at(end)) {
				continue
			}

			count++
			if mean > high {
				high, pair[0] = mean, i
			}
			if mean <= low {
				low, pair[1] = mean, i
			}
		}
		return pair, scale * (high - low), count > 1
	}
	membersAt := func(pair [2]int) [2]member { return [2]member{c.members[pair[0]], c.members[pair[1]]} }

	// isRotation reports whether the idle unit has just begun its turn, or the turns even out.
	isRotation := func(pair [2]int, end int) bool {
		hasTakenOver := values[pair[1]][end-1].isOn() && !values[pair[0]][end-1].isOn()
		return hasTakenOver || longRun.evensOut(membersAt(pair), g.at(end), c.rule.Limit)
	}

	return judge{
		verdict: func(first, end int) verdict {
			pair, spread, found := extremes(first, end)
			if !found || !c.rule.isPastLimit(spread) || c.isOfDuty() && isRotation(pair, end) {
				return verdict{judged: found}
			}

			// Date the onset from the first slot with full data, since a long window may start before the
			// history does.
			onset := end - first - 1
			for _, one := range values {
				if i := slices.IndexFunc(one[first:end], g.isFull); i >= 0 {
					onset = min(onset, i)
				}
			}
			return verdict{judged: true, fires: true, figure: spread, onset: onset}
		},
		blame: func(first, end int) []member {
			pair, _, _ := extremes(first, end)
			blamed := membersAt(pair)
			return blamed[:]
		},
	}
}

func (c *check) isOfBits() bool { return len(c.rule.Each) > 0 && isBit(c.rule.Each[0]) }
