package alarm

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/clock"
)

// storedState is the stored form of an entry. Its timers are stored as wall-clock times on the same clock as
// Saved, so their offsets from Saved are right even if that clock was wrong.
type storedState struct {
	entry
	ActiveFrom time.Time   `json:"active_from,omitzero"`
	Saved      clock.Stamp `json:"saved,omitzero"` // zero in a row of version 0.1
	Revision   int64       `json:"revision,omitempty"`
}

// stateChange is a row to store. With neither an entry nor a window, the row is to be deleted.
type stateChange struct {
	id       string
	revision int64
	entry    *entry
	window   *manualWindow
}

// copyState copies the part of an entry that is stored, and passed to the next engine on a reload.
func (a *entry) copyState() *entry {
	copied := &entry{Alarm: a.Alarm, logicState: a.logicState, stored: a.stored}
	copied.Raises = slices.Clone(a.Raises)
	copied.Notified = maps.Clone(a.Notified)
	return copied
}

// convertTimers applies convert to the start time of each of the entry's timers.
func (a *entry) convertTimers(convert func(time.Time) time.Time) {
	moments := []*time.Time{&a.activeFrom, &a.AnnouncedAt, &a.DelayStart, &a.UnackedSince, &a.Unchanged.Since}
	for i := range a.Raises {
		moments = append(moments, &a.Raises[i])
	}

	for _, moment := range moments {
		if !moment.IsZero() {
			*moment = convert(*moment)
		}
	}
	for channel, moment := range a.Notified {
		a.Notified[channel] = convert(moment)
	}
}

func (s stateChange) encode() []byte {
	if s.window != nil {
		return s.window.encode(s.revision)
	}
	if s.entry == nil {
		return nil
	}

	now := time.Now()
	state := storedState{entry: *s.entry.copyState(), Saved: clock.At(now), Revision: s.revision}
	onWallClock := func(moment time.Time) time.Time { return state.Saved.Wall.Add(moment.Sub(now)) }
	state.convertTimers(onWallClock)
	state.ActiveFrom = state.activeFrom
	if !state.ShelfEnds.IsZero() {
		state.ShelfEnds = onWallClock(state.ShelfEnds)
	}

	encoded, _ := json.Marshal(&state) // only a year past 9999 could fail
	return encoded
}

// decodeState parses a stored alarm state, and converts its timers to this process's monotonic clock.
// LastAlive is when the process that stored it was last known to be running.
func decodeState(encoded []byte, lastAlive clock.Stamp) (*storedState, error) {
	state := &storedState{entry: entry{stored: true}}
	if err := json.Unmarshal(encoded, state); err != nil {
		return nil, err
	}
	if state.Priority > devicedefs.Critical {
		return nil, fmt.Errorf("there is no priority %d", state.Priority)
	}

	state.activeFrom = state.ActiveFrom
	if state.Saved.Wall.IsZero() {
		state.upgrade(lastAlive.Wall)
	}

	now := time.Now()
	saved := now.Add(-state.Saved.AgeVia(lastAlive))
	state.convertTimers(func(moment time.Time) time.Time { return saved.Add(min(0, moment.Sub(state.Saved.Wall))) })
	if !state.ShelfEnds.IsZero() {
		state.shelve(saved.Add(min(maxShelf, state.ShelfEnds.Sub(state.Saved.Wall))), now)
	}
	return state, nil
}

// upgrade fills in the fields that a row stored by version 0.1 lacks. Such a row has only wall-clock times, so
// Saved is set to the latest of lastAlive, now and the start times of the row's timers.
func (s *storedState) upgrade(lastAlive time.Time) {
	s.activeFrom = s.Since
	s.AnnouncedAt = s.Annunciated
	s.ShelfEnds = s.ShelvedUntil
	if !s.Annunciated.IsZero() {
		s.Serial = s.Annunciated.UnixMicro()
	}

	s.Saved.Wall = lastAlive
	advance := func(moment time.Time) time.Time {
		if moment.After(s.Saved.Wall) {
			s.Saved.Wall = moment
		}
		return moment
	}
	advance(clock.Now())
	s.convertTimers(advance)
}
