package rename

import (
	"math"
	"slices"
)

// Open is the value of Entry.Last while the rename's old id has not been reused.
const Open = math.MaxInt64

// Entry records a rename for an append-only table, whose rows keep the old id.
type Entry struct {
	Change
	// Last is the id of the last row that the rename applies to. Later rows with the old id belong to whatever
	// has reused that id since.
	Last int64
}

// Log translates the ids in an append-only table through all past renames, including those that the site file
// no longer lists.
type Log struct {
	entries []Entry // oldest first
	// from and to map a device's id to the indexes of the entries whose old id (from) or new id (to) contains
	// it.
	from, to map[string][]int
	bounds   []int64 // the different values of Last, ascending, and Open
}

// NewLog returns the log of some entries, the oldest first.
func NewLog(entries []Entry) *Log {
	l := &Log{entries: entries, from: map[string][]int{}, to: map[string][]int{}, bounds: []int64{Open}}
	for i, entry := range entries {
		from, to := entry.Old, entry.New
		if entry.Device != "" {
			from, to = entry.Device, entry.Device
		}
		l.from[from] = append(l.from[from], i)
		l.to[to] = append(l.to[to], i)
		l.bounds = append(l.bounds, entry.Last)
	}

	slices.Sort(l.bounds)
	l.bounds = slices.Compact(l.bounds)
	return l
}

// Update compares the log with a version of the site. It returns the indexes of the open entries
// whose old ids are in use again, and the changes that the log lacks.
func (l *Log) Update(m Map) (reused []int, added []Change) {
	for i, entry := range l.entries {
		if entry.Last == Open && m.uses(entry.Change) {
			reused = append(reused, i)
		}
	}

	for _, change := range m.changes {
		if !l.has(change) {
			added = append(added, change)
		}
	}
	return reused, added
}

// uses reports whether the site has a device or a point with a change's old id.
func (m Map) uses(change Change) bool {
	if change.Device == "" {
		return m.devices[change.Old] != nil
	}

	device := m.devices[change.Device]
	if device == nil {
		return false
	}
	_, found := device.PointIndex(change.Old)
	return found
}

// has reports whether the log holds a rename whose new id has not been renamed again since. This keeps a "was"
// that returns when an earlier site file is restored from claiming the rows of other equipment.
func (l *Log) has(change Change) bool {
	device := change.Device
	if device == "" {
		device = change.New
	}

	for _, made := range slices.Backward(l.to[device]) {
		if entry := l.entries[made]; entry.Device == change.Device && entry.Old == change.Old && entry.New == change.New {
			return !slices.ContainsFunc(l.from[device], func(later int) bool {
				return later > made && l.entries[later].Device == change.Device && l.entries[later].Old == change.New
			})
		}
	}
	return false
}

// ID returns the present id of the device or the point that a row names.
func (l *Log) ID(id string, row int64) string { return l.translate(id, false, row) }

// Alarm returns the present id of the alarm that a row names.
func (l *Log) Alarm(id string, row int64) string { return l.translate(id, true, row) }

func (l *Log) translate(id string, isAlarm bool, row int64) string {
	if len(l.entries) == 0 {
		return id
	}

	n := parse(id, isAlarm)
	for next := 0; ; {
		indexes := l.from[n.device]
		at, _ := slices.BinarySearch(indexes, next)
		if at == len(indexes) {
			return n.String()
		}

		if entry := l.entries[indexes[at]]; row <= entry.Last {
			n = entry.apply(n)
		}
		next = indexes[at] + 1
	}
}

// Span is the range of rows, from First to Last, that were stored under an id.
type Span struct {
	ID          string
	First, Last int64
}

// Find says which rows belong to the devices, or the alarms, that now have the given ids: those
// that hold one of the stored ids, and are in none of the excluded spans.
func (l *Log) Find(ids []string, isAlarm bool) (stored []string, excluded []Span) {
	wanted := map[string]bool{}
	for _, id := range ids {
		wanted[id] = true
		stored = l.appendEarlier(stored, parse(id, isAlarm))
	}
	slices.Sort(stored)
	stored = slices.Compact(stored)

	for _, id := range stored {
		var first int64
		for _, last := range l.bounds {
			if !wanted[l.translate(id, isAlarm, last)] {
				excluded = append(excluded, Span{id, first, last})
			}
			first = min(last, Open-1) + 1
		}
	}
	return stored, excluded
}

// appendEarlier appends an id and all of its possible earlier ids.
func (l *Log) appendEarlier(ids []string, present name) []string {
	names := []name{present}
	for i := 0; i < len(names); i++ {
		ids = append(ids, names[i].String())
		for _, index := range l.to[names[i].device] {
			if earlier := l.entries[index].reversed().apply(names[i]); !slices.Contains(names, earlier) {
				names = append(names, earlier)
			}
		}
	}
	return ids
}
