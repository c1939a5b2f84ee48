package alarm

import (
	"maps"
	"slices"
)

// renameStates moves the states of renamed devices and points to their present ids. The old rows
// are deleted in the transaction that stores the new ones.
func (e *Engine) renameStates(states map[string]*entry) {
	renames := e.config.Renames
	if renames.Empty() {
		return
	}

	for _, old := range slices.Sorted(maps.Keys(states)) {
		state := states[old]
		state.SuppressedBy = renames.Alarm(state.SuppressedBy)

		id := renames.Alarm(old)
		if id == old {
			continue
		}

		// The new id already has an alarm state. It belongs to equipment that has left the site, so close that
		// alarm.
		if displaced := states[id]; displaced != nil {
			e.remove(displaced, e.now())
		}

		e.journal.markUnsaved(old)
		state.ID = id
		state.Device = renames.Device(state.Device)
		state.Point = renames.ID(state.Point)
		states[id] = state
		delete(states, old)
	}
}
