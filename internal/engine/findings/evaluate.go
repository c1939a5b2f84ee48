package findings

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
)

const (
	// A finding ends once its rule has evaluated this much usable history without firing. The delay keeps a
	// value near the limit from turning the finding on and off.
	clearAfter = 2 * time.Hour
	// A finding also ends once its rule has not fired for this long, such as on a unit that stays off.
	forgetAfter = timespec.Day
)

// MaintenanceSpans are the times in which devices were in maintenance, by device id.
type MaintenanceSpans = map[string][]alarm.MaintenanceSpan

// MaintenanceSource looks up the maintenance that touches a range of time.
type MaintenanceSource func(ctx context.Context, from, to time.Time) (MaintenanceSpans, error)

// evaluation is one run of some checks over a period.
type evaluation struct {
	*reader
	settle      time.Duration
	reach       map[time.Duration]time.Duration // by slot length, the most history that a rule needs
	maintenance MaintenanceSource
	spans       map[grid]MaintenanceSpans
	earlier     map[string]Finding // those of the last run, by id
	controls    *controlMemory
	devices     []*devicedefs.Device
}

func (e *evaluation) maintenanceOf(device *devicedefs.Device, g grid) []alarm.MaintenanceSpan {
	if _, isRead := e.spans[g]; !isRead && e.err == nil {
		e.spans[g], e.err = e.maintenance(e.ctx, g.start.Add(-e.settle), g.at(g.count))
	}
	return e.spans[g][device.ID]
}

// episode is a period during which a check kept firing.
type episode struct {
	since    time.Time
	lastSeen time.Time // the end of the last window that fired
	figure   float64   // the measured figure in that window
	blamed   []member
	quiet    time.Duration // how much history was evaluated after lastSeen without firing

	isOpen bool // it has not ended
	isCut  bool // it may have begun before the history that was read
}

// episodes returns, in order, the periods during which a check kept firing. It evaluates the sliding windows
// that end between from and to.
func (e *evaluation) episodes(c *check, from, to time.Time) []episode {
	// Start with a placeholder episode. If the check fires before the placeholder ends, the episode may have
	// begun before from, and stays marked as cut.
	found := []episode{{lastSeen: from, isOpen: true, isCut: true}}

	// Read the period in chunks, to limit memory use in a room with many devices.
	step := c.rule.step()
	length := max(e.reach[step], step*time.Duration(maxCachedSlots/len(c.members))).Truncate(step)
	for begin := from.Truncate(step); !begin.After(to) && e.err == nil; begin = begin.Add(length + step) {
		end := begin.Add(length)
		if end.After(to) {
			end = to
		}
		found = e.extend(found, c, begin, end)
	}
	return slices.DeleteFunc(found, func(one episode) bool { return one.since.IsZero() })
}

// gridFor returns the time slots needed to evaluate the rule's windows that end between from and to. Rules
// with the same slot length get the same grid, so that each point is read once.
func (e *evaluation) gridFor(rule *Rule, from, to time.Time) grid {
	step := rule.step()
	return newGrid(from.Truncate(step).Add(-e.reach[step]-e.settle-modeHold), to, step)
}

// extend evaluates the check's windows that end between from and to, inclusive, and adds the results to the
// list of episodes.
func (e *evaluation) extend(found []episode, c *check, from, to time.Time) []episode {
	step := c.rule.step()
	g := e.gridFor(c.rule, from, to)
	width := g.slotsIn(c.rule.Window)
	j := e.newJudge(c, g)

	for end := max(g.index(from), width); end <= g.count; end++ {
		v := j.verdict(end-width, end)
		last := &found[len(found)-1]

		if !v.fires {
			if v.judged {
				last.quiet += step
			}
			last.isOpen = last.isOpen && last.quiet < clearAfter && g.at(end).Sub(last.lastSeen) < forgetAfter
			continue
		}

		if !last.isOpen {
			found = append(found, episode{isOpen: true})
			last = &found[len(found)-1]
		}
		if last.since.IsZero() {
			last.since = g.at(end - width + v.onset)
		}
		last.lastSeen = g.at(end)
		last.figure = v.figure
		last.blamed = c.members
		last.quiet = 0
	}

	for i, one := range found {
		if end := g.index(one.lastSeen); j.blame != nil && !one.since.IsZero() && end >= g.index(from) {
			found[i].blamed = j.blame(end-width, end)
		}
	}
	return found
}

// beginning returns the real start of an episode that may have begun before readFrom. It searches earlier
// history, doubling the range each time, until it finds the start.
func (e *evaluation) beginning(c *check, cut episode, readFrom time.Time) time.Time {
	known, found := e.earlier[c.id]
	if found && !known.Since.After(cut.since) && known.LastSeen.After(cut.since) && !known.LastSeen.Before(readFrom) {
		return known.Since
	}

	for length := 4 * timespec.Day; cut.isCut && e.err == nil; length *= 2 {
		// The episode first fired within forgetAfter of readFrom, so later history need not be read again.
		until := readFrom.Add(forgetAfter + c.rule.step())
		if cut.lastSeen.Before(until) {
			until = cut.lastSeen
		}

		readFrom = readFrom.Add(-length)
		earlier := e.episodes(c, readFrom, until)
		index := slices.IndexFunc(earlier, func(one episode) bool { return one.lastSeen.After(cut.since) && !one.since.After(cut.since) })
		if index < 0 {
			break
		}
		cut = earlier[index]
	}
	return cut.since
}

// find returns a check's finding, if the check fired between two times or the finding is still active at the
// end.
func (e *evaluation) find(c *check, from, to time.Time) (Finding, bool) {
	readFrom := from.Add(-forgetAfter)
	episodes := slices.DeleteFunc(e.episodes(c, readFrom, to), func(one episode) bool {
		return !one.isOpen && !one.lastSeen.After(from)
	})
	if len(episodes) == 0 {
		return Finding{}, false
	}

	if episodes[0].isCut {
		episodes[0].since = e.beginning(c, episodes[0], readFrom)
	}

	finding := describe(c, episodes[0].since, episodes[len(episodes)-1])
	finding.Times = len(episodes)
	finding.isCurrent = to.Sub(finding.LastSeen) < c.rule.step()
	return finding, true
}

// roomReads returns, by device, the series that room-wide checks will need, so that they can be prefetched. It
// skips checks that are too large for the cache.
func (e *evaluation) roomReads(checks []*check, from, to time.Time) map[*devicedefs.Device][]seriesKey {
	reads := map[*devicedefs.Device][]seriesKey{}
	for _, c := range checks {
		if c.room == nil {
			continue
		}

		g := e.gridFor(c.rule, from, to)
		if len(c.members)*g.count > maxCachedSlots/8 {
			continue
		}

		for _, m := range c.members {
			for _, point := range m.evidence() {
				reads[m.device] = append(reads[m.device], seriesKey{point, g})
			}
		}
	}
	return reads
}

// findAll returns the findings of some checks, the most serious first.
func (e *evaluation) findAll(checks []*check, from, to time.Time) ([]Finding, error) {
	ahead := e.roomReads(checks, from.Add(-forgetAfter), to)

	var found []Finding
	for _, c := range checks {
		// Prefetch this device's series for the room-wide checks. A device's points share database rows, so it
		// is cheaper to read them all together.
		device := c.members[0].device
		for _, key := range ahead[device] {
			e.point(key.point, key.grid)
		}
		delete(ahead, device)

		finding, fired := e.findByControl(c, from, to)
		if e.err != nil {
			return nil, e.err
		}
		if fired {
			found = append(found, finding)
		}
	}

	slices.SortStableFunc(found, func(a, b Finding) int { return cmp.Compare(a.Rank, b.Rank) })
	return found, nil
}
